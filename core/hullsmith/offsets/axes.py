"""From a table's labels to positions in metres, or a message that says which option is needed."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from hullsmith.errors import FileError
from hullsmith.geometry.arrays import Floats
from hullsmith.offsets import words
from hullsmith.offsets.cells import unit_in
from hullsmith.offsets.options import Reading
from hullsmith.units import FILE_UNITS


@dataclass
class Context:
    """What is known while one table is read, and what has been said about it."""

    reading: Reading
    text: str  # its titles, notes and headings
    stated: str | None  # the unit that it names
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.unit = self.reading.unit(self.stated, self.notes, self.warnings)

    def metres(self, unit: str | None = None) -> float:
        """The length of a label's own unit, or else of the table's."""
        return FILE_UNITS[unit or self.unit]


def positions(
    context: Context, of: str, labels: Floats | None, count: int, unit: str | None, certain: bool
) -> Floats:
    """x of the stations or z of the waterlines. `certain` says that the labels are lengths."""
    reading = context.reading
    listed, spacing = (
        (reading.stations, reading.station_spacing)
        if of == "station"
        else (reading.waterlines, reading.waterline_spacing)
    )
    if listed is not None:
        if len(listed) != count:
            raise FileError(f"It has {count} {of}s, but --{of}s lists {len(listed)}.")
        labels = np.array(listed)
        if spacing is None:
            return labels
    noted = None if spacing or certain else words.noted_spacing(context.text, of)
    if noted and (labels is None or _like_numbers(labels) or not _evenly(labels, noted[0])):
        spacing = noted[0] * context.metres(unit_in(f"1 {noted[1]}"))
    if spacing is not None:
        context.notes.append(f"The {of}s are numbered, {spacing:.6g} m apart.")
        numbers = np.arange(count) if labels is None else labels
        return numbers * spacing
    if labels is None:
        raise FileError(
            f"It does not say where its {count} {of}s are. Give --{of}-spacing if they are evenly "
            f"spaced, or list them with --{of}s."
        )
    if not certain and _like_numbers(labels):
        raise FileError(
            f"Its {of}s run from {labels.min():g} to {labels.max():g}, which look like numbers, "
            f"not lengths. Give --{of}-spacing; if they are lengths, give 1{context.unit}."
        )
    return labels * context.metres(unit)


def _like_numbers(labels: Floats) -> bool:
    """Every whole number from 0 or 1 up, and perhaps halves and quarters."""
    whole = np.unique(labels[labels == np.rint(labels)])
    counted = len(whole) >= 3 and (np.diff(whole) == 1).all() and -2 <= whole[0] <= 1
    halves = len(labels) >= 2 * len(whole) - 1
    return bool(
        counted and (labels * 4 == np.rint(labels * 4)).all() and not (halves and labels.max() < 8)
    )


def _evenly(labels: Floats, step: float) -> bool:
    return bool(np.isclose(np.median(np.abs(np.diff(labels))), step))
