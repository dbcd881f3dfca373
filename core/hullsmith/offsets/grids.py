"""Tables with a row or a column for each station: a half-breadth grid, or a builder's table."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, replace

import numpy as np

from hullsmith.errors import FileError
from hullsmith.geometry.arrays import Floats
from hullsmith.offsets import words
from hullsmith.offsets.axes import Context, positions
from hullsmith.offsets.cells import Cell, Rows, number_in, unit_in
from hullsmith.offsets.layout import BLOCKS, LINES, NAMED, stations_run_down, table_in, unlabelled
from hullsmith.offsets.sections import Offset, Section


@dataclass(frozen=True)
class Line:
    """One row of the table, once it has a column for each station."""

    label: str
    block: str | None
    cells: list[Cell]


def grid_sections(rows: Rows, context: Context) -> list[Section]:
    table = table_in(rows, context)
    if unlabelled(table):
        heading, lines = None, _bare_lines(table, context)
    else:
        if stations_run_down(table):
            table = [list(column) for column in zip(*table)]
            context.notes.append("Each row is a station.")
        else:
            context.notes.append("Each column is a station.")
        heading, lines = _labelled_lines(table, bool(context.reading.station_spacing))
    if not lines:
        raise FileError("It has no rows of offsets under its heading.")
    for line in lines:
        wrong = next((cell for cell in line.cells if cell.word), None)
        if wrong:
            raise FileError(f"In {wrong.where}, {wrong.text!r} is no number. Use - for no point.")
    return _sections(_stations(heading, len(lines[0].cells), context), lines, context)


def _bare_lines(table: Rows, context: Context) -> list[Line]:
    reading, by_row = context.reading, len(table) >= len(table[0])
    if reading.stations is not None:
        by_row = len(reading.stations) == len(table)
    elif reading.waterlines is not None:
        by_row = len(reading.waterlines) == len(table[0])
    context.notes.append(
        f"It has no labels. Each {'row' if by_row else 'column'} is taken as a station."
    )
    return [Line("", None, list(cells)) for cells in (zip(*table) if by_row else table)]


def _labelled_lines(table: Rows, numbered: bool) -> tuple[Line, list[Line]]:
    """The line that places the stations, by number if `numbered`, and the lines of offsets."""
    second = [row[1] for row in table[1:] if len(row) > 2 and not row[1].blank]
    labels = 2 if second and sum(cell.word for cell in second) > len(second) / 2 else 1
    if len(table[0]) - labels < 2:
        raise FileError("It has fewer than two stations.")
    heading, block = None, None
    lines: list[Line] = []
    for row in table:
        text, cells = " ".join(cell.text for cell in row[:labels]), row[labels:]
        own = words.meaning_of(row[labels - 1].text, *LINES) if labels == 2 else None
        named = [name for name in BLOCKS if words.means(text, name)]
        if len(named) == 1 and not (
            heading is None and named == ["heights"] and _plain_grid(table, labels)
        ):
            block = named[0]
        places = (
            words.meaning_of(text, "station", "position")
            and not own
            and not words.meaning_of(text, *NAMED)
        )
        if heading is None or (places and not lines):
            wanted = "station" if numbered else "position"
            better = (
                heading is None
                or words.means(text, wanted)
                or not words.means(heading.label, wanted)
            )
            heading = Line(text, None, cells) if better else heading
        elif not places and not (all(cell.blank for cell in cells) and _untitled(row, labels)):
            repeats = [c.text for c in cells] == [c.text for c in table[0][labels:]]
            if not repeats and block != "diagonal" and not words.means(text, "diagonal"):
                lines.append(Line(row[labels - 1].text, block, cells))
    if heading is None:
        raise FileError("It has no heading.")
    return heading, lines


def _untitled(row: list[Cell], labels: int) -> bool:
    """Whether a row without offsets is no waterline either."""
    label = row[labels - 1]
    return label.number is None and not (words.means(label.text, "waterline") and row[-1].text)


def _plain_grid(table: Rows, labels: int) -> bool:
    """Then "height" in its corner heads the waterlines' heights, not a block of heights."""
    return not any(words.meaning_of(row[labels - 1].text, *NAMED, "buttock") for row in table[1:])


def _stations(heading: Line | None, count: int, context: Context) -> Floats:
    numbers, unit, certain = None, None, False
    if heading is not None:
        found = [number_in(c.text) if c.number is None else c.number for c in heading.cells]
        _place_perpendiculars(found, heading.cells)
        if None in found and context.reading.stations is None:
            cell = heading.cells[found.index(None)]
            raise FileError(
                f"The station {cell.text!r} in {cell.where} has no position. "
                "List them all with --stations."
            )
        numbers = None if None in found else np.array(found, dtype=float)
        unit = heading.cells[-1].unit or unit_in(heading.cells[-1].text)
        placed = words.means(f"{heading.label} {heading.cells[-1].text}", "position")
        certain = bool(unit or placed)
        unit = unit or (unit_in(heading.label) if placed else None)
    x = positions(context, "station", numbers, count, unit, certain)
    if not ((np.diff(x) > 0).all() or (np.diff(x) < 0).all()):
        raise FileError(f"Its stations are out of order: {', '.join(f'{v:g}' for v in x[:25])} m.")
    return x


def _place_perpendiculars(found: list[float | None], cells: list[Cell]) -> None:
    """One is at 0, or else a step below the stations. The other is as far above them."""
    known = sorted(number for number in found if number is not None)
    if len(known) < 3:
        return
    step = float(np.median(np.diff(known)))
    low, high = (0, -1) if next(n for n in found if n is not None) == known[0] else (-1, 0)
    below = known[0] if 0 < known[0] <= step else known[1] - known[0]
    for index, at in ((low, known[0] - below), (high, known[-1] + below)):
        if found[index] is None and cells[index].text.replace(".", "") in ("ap", "fp"):
            found[index] = at


def _sections(x: Floats, lines: list[Line], context: Context) -> list[Section]:
    kinds = [_kind(line) for line in lines]
    waterlines = [line for line, kind in zip(lines, kinds) if kind == "waterline"]
    heights_of = _levels(waterlines, context) if waterlines else np.zeros(0)
    levels = iter(heights_of)
    stations: list[list[Offset]] = [[] for _ in x]
    named: dict[tuple[str, str], dict[str | None, list[Cell]]] = {}
    for line, kind in zip(lines, kinds):
        if kind in NAMED:
            named.setdefault((kind, words.without(line.label, *BLOCKS) or kind), {})[line.block] = (
                line.cells
            )
            continue
        level = next(levels) if kind == "waterline" else _label_length(line, context)
        for offsets, cell in zip(stations, line.cells):
            if (value := _length(cell, context, kind == "waterline")) is not None:
                y, z = (value, level) if kind == "waterline" else (level, value)
                offsets.append(Offset(y, z, cell.where, line.label or f"waterline at {level:g} m"))
    chined = any(kind == "chine" for kind, _ in named)
    heights: dict[str, list[float]] = {kind: [] for kind in NAMED}
    for (kind, label), blocks in named.items():
        if "heights" not in blocks or ("breadths" not in blocks and kind != "keel"):
            raise FileError(
                f"The line {label!r} needs a row under both the heights and the half-breadths."
            )
        for index, cell in enumerate(blocks["heights"]):
            across = blocks.get("breadths", blocks["heights"])[index]
            out = _length(across, context, True) if "breadths" in blocks else 0.0
            up = _length(cell, context, False)
            if up is not None and (out is not None or kind == "keel"):
                knuckle = kind == "chine" or (kind == "keel" and chined and "breadths" in blocks)
                where = " and ".join(dict.fromkeys([across.where, cell.where]))
                stations[index].append(Offset(out or 0.0, up, where, label, knuckle))
                heights[kind].append(up)
    _warn_of_empty_edges(x, stations, waterlines, heights_of, context)
    context.notes.append(f"It has {len(x)} stations, and rows for: {_count(kinds, named)}.")
    if _heights_run_down(heights, stations, context):
        top = max(offset.z for offsets in stations for offset in offsets)
        stations = [
            [replace(offset, z=top - offset.z) for offset in offsets] for offsets in stations
        ]
        context.notes.append(
            "Its heights run downward, and are turned to rise from the lowest point."
        )
    return [
        Section(float(at), tuple(sorted(offsets, key=lambda o: (o.z, o.y))))
        for at, offsets in zip(x, stations)
    ]


def _warn_of_empty_edges(
    x: Floats,
    stations: list[list[Offset]],
    waterlines: list[Line],
    levels: Floats,
    context: Context,
) -> None:
    """A dash is no point, so the hull stops short of a line that has only those."""
    empty = [f"station at x = {x[k]:.4g} m" for k in (0, -1) if not stations[k]]
    if waterlines and all(cell.blank for cell in waterlines[int(levels.argmin())].cells):
        empty.append("lowest waterline")
    context.warnings += [
        f"Its {line} has no offsets, so the hull stops short of it. "
        "Write 0 where there is no breadth."
        for line in empty
    ]


def _count(kinds: list[str], named: dict[tuple[str, str], dict[str | None, list[Cell]]]) -> str:
    counts = Counter([kind for kind in kinds if kind not in NAMED] + [kind for kind, _ in named])
    return ", ".join(
        f"{count} {kind}s" if count > 1 else f"a {kind}" for kind, count in counts.items()
    )


def _kind(line: Line) -> str:
    kind = words.meaning_of(line.label, *NAMED)
    if kind and not (line.block != "heights" and words.means(line.label, "waterline")):
        return kind
    return "buttock" if line.block == "heights" or line.label.startswith("butt") else "waterline"


def _levels(waterlines: list[Line], context: Context) -> Floats:
    labels = [line.label for line in waterlines]
    found = [0.0 if label in ("base", "baseline", "bl") else number_in(label) for label in labels]
    if None in found and any(labels) and context.reading.waterlines is None:
        raise FileError(
            f"The row {labels[found.index(None)]!r} has no height. "
            "List the waterlines' with --waterlines."
        )
    unit = unit_in(labels[-1]) or ("ft" if labels[-1].count("-") == 2 else None)
    prefixed = any(
        words.means(label, "waterline") and not label.startswith("z") for label in labels
    )
    numbers = None if None in found else np.array(found, dtype=float)
    levels = positions(context, "waterline", numbers, len(labels), unit, bool(unit) or not prefixed)
    if len(np.unique(levels)) < len(levels):
        raise FileError("Two of its waterlines are at the same height.")
    return levels


def _label_length(line: Line, context: Context) -> float:
    number = number_in(line.label)
    if number is None:
        raise FileError(f"The row {line.label!r} does not say how far off the centreline it is.")
    return number * context.metres(
        unit_in(line.label) or ("ft" if line.label.count("-") == 2 else None)
    )


def _length(cell: Cell, context: Context, is_breadth: bool) -> float | None:
    if cell.number is None:
        return None
    if is_breadth and cell.number < 0:
        raise FileError(f"In {cell.where}, the half-breadth {cell.text} is negative.")
    if is_breadth and context.reading.half_beam:
        return cell.number * context.reading.half_beam
    return cell.number * context.metres(cell.unit)


def _heights_run_down(
    heights: dict[str, list[float]], stations: list[list[Offset]], context: Context
) -> bool:
    if context.reading.heights:
        return context.reading.heights == "down"
    lower = heights["keel"] or heights["chine"]
    if lower and heights["sheer"]:
        return bool(np.mean(lower) > np.mean(heights["sheer"]))
    ends = [(min(o, key=lambda p: p.z).y, max(o, key=lambda p: p.z).y) for o in stations if o]
    if ends and sum(low for low, _ in ends) > 1.3 * sum(high for _, high in ends):
        raise FileError(
            "It is wider at its least height than at its greatest, so its heights may run "
            "downward. Say which with --heights down or --heights up."
        )
    return False
