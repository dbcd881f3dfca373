"""The options that every command which takes a HULL shares."""

from __future__ import annotations

import functools
import inspect
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any, Optional

from typer import Argument, Option

OPTIONS = {
    "units": ("UNIT", "The file's own unit: m, cm, mm, ft or in."),
    "scale": ("K", "Multiply every length, as by 31.6 or 1:50."),
    "bow": ("-x", "The file's bow is towards -x, or its stations count from the bow."),
    "baseline": ("keel", "Put z = 0 at the lowest point."),
    "layer": ("NAME", "The layer of a .3dm, or the sheet of a workbook."),
    "station_spacing": ("D", "A table's stations are numbers, this far apart."),
    "waterline_spacing": ("D", "Its waterlines are numbers, this far apart."),
    "stations": ("X,X,...", "Its stations, where it has no labels."),
    "waterlines": ("Z,Z,...", "Its waterlines, where it has no labels."),
    "half_beam": ("B", "Its half-breadths are fractions of this."),
    "heights": ("down", "Its heights run down from a base above the boat, or up."),
}


@dataclass(frozen=True)
class Source:
    path: Path
    options: dict[str, str]  # as typed


def reads_a_hull(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command the reading options. Its first argument then arrives as a `Source`."""

    @functools.wraps(command)
    def with_source(hull: Path, **arguments: Any) -> None:
        typed = {key: arguments.pop(key) for key in OPTIONS}
        command(
            Source(hull, {key: text for key, text in typed.items() if text is not None}),
            **arguments,
        )

    first, *rest = inspect.signature(command).parameters.values()
    file = Annotated[
        Path, Argument(metavar="HULL", help="A design, or any file that holds a hull.")
    ]
    added = [
        inspect.Parameter(
            key,
            inspect.Parameter.KEYWORD_ONLY,
            default=None,
            annotation=Annotated[
                Optional[str], Option(f"--{key.replace('_', '-')}", metavar=shown, help=meaning)
            ],
        )
        for key, (shown, meaning) in OPTIONS.items()
    ]
    parameters = [first.replace(annotation=file), *rest, *added]
    with_source.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    with_source.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return with_source
