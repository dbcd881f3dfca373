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
from hullsmith.offsets.sections import Offset, Section

NAMED = ("chine", "keel", "sheer")
BLOCKS = ("diagonal", "breadths", "heights")
LINES = (*NAMED, "waterline", "buttock")


@dataclass(frozen=True)
class Line:
    """One row of the table, once it has a column for each station."""

    label: str
    block: str | None
    cells: list[Cell]


def grid_sections(rows: Rows, context: Context) -> list[Section]:
    table = _rectangle(rows)
    if _unlabelled(table):
        heading, lines = None, _bare_lines(table, context)
    else:
        if _stations_run_down(table):
            table = [list(column) for column in zip(*table)]
            context.notes.append("Each row is a station.")
        else:
            context.notes.append("Each column is a station.")
        heading, lines = _labelled_lines(table)
    if not lines:
        raise FileError("It has no rows of offsets under its heading.")
    for line in lines:
        wrong = next((cell for cell in line.cells if cell.word), None)
        if wrong:
            raise FileError(f"In {wrong.where}, {wrong.text!r} is no number. Use - for no point.")
    return _sections(_stations(heading, len(lines[0].cells), context), lines, context)


def _rectangle(rows: Rows) -> Rows:
    """The rows that belong to the table, all of one width, without empty columns."""
    filled = [row for row in rows if sum(not cell.blank for cell in row) >= 2]
    numeric = [
        i for i, row in enumerate(filled) if sum(cell.number is not None for cell in row) >= 2
    ]
    if len(numeric) < 2:
        raise FileError("It holds no table of offsets.")
    width = max(max(c.column for c in filled[i] if c.number is not None) for i in numeric) + 1
    first = numeric[0]
    while first and sum(not cell.blank for cell in filled[first - 1]) >= max(width - 2, 3) - (
        width < 5
    ):
        first -= 1
    kept = [row for row in rows if row and row[0].row >= filled[first][0].row]
    kept = [
        row
        for row in kept
        if any(c.number is not None for c in row)
        or row in filled[first : numeric[0]]
        or _titles_a_block(row)
    ]
    # Spaced text has no empty corner, so its heading is short.
    if len(kept[0]) == width - 1 and all(len(row) == width for row in kept[1:3]):
        kept[0] = [Cell("", kept[0][0].row, 0), *kept[0]]
    table = [
        (row + [Cell("", row[0].row, c) for c in range(len(row), width)])[:width] for row in kept
    ]
    before = [row for row in rows if row and row[0].row < kept[0][0].row and _titles_a_block(row)][
        -1:
    ]
    used = [c for c in range(width) if any(row[c].text for row in table) or (c == 0 and width < 3)]
    table = [[row[c] for c in used] for row in table]
    if before and not words.meaning_of(table[0][0].text, *BLOCKS) and table[0][0].number is None:
        table[0][0] = replace(
            table[0][0], text=f"{words.meaning_of(before[0][0].text, *BLOCKS)} {table[0][0].text}"
        )
    return table


def _titles_a_block(row: list[Cell]) -> bool:
    found = [block for block in BLOCKS if words.means(row[0].text, block)]
    return len(found) == 1 and len(row[0].text) < 50


def _unlabelled(table: Rows) -> bool:
    """With a number in the corner, the first row and column are labels if both run in order."""
    if not table[0][0].text or any(cell.word for row in table for cell in row):
        return False
    edges = (
        np.diff([c.number or 0 for c in cells[1:]])
        for cells in (table[0], [row[0] for row in table])
    )
    return not all((steps > 0).all() or (steps < 0).all() for steps in edges)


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


def _stations_run_down(table: Rows) -> bool:
    def lean(cells: list[Cell]) -> int:
        """Above 0 for labels of stations, below for labels of lines."""
        kinds = [
            words.meaning_of(cell.text, *LINES, "station", "position")
            for cell in cells
            if cell.word
        ]
        return sum(1 if kind in ("station", "position") else -1 for kind in kinds if kind)

    down = [cell for row in table[1:] for cell in row[:2]]
    along = [cell for row in table[:2] for cell in row[1:] if cell not in down]
    if votes := lean(down) - lean(along):
        return votes > 0
    # "x \ z" in the corner names the rows and then the columns; one word there names the rows.
    for part in table[0][0].text.replace("\\", "/").split("/"):
        if kind := words.meaning_of(part, "station", "position", "waterline"):
            said = kind != "waterline"
            if said == _looks_down(table):
                return said
    return _looks_down(table)


def _looks_down(table: Rows) -> bool:
    """Half-breadths rise and fall along the ship, but only rise up a section."""
    values = np.array([[cell.number or 0 for cell in row[1:]] for row in table[1:]])

    def hump(axis: int) -> float:
        means = values.mean(axis=axis)
        return float(means.max() - max(means[0], means[-1])) / max(float(means.max()), 1e-300)

    if values.size and abs(hump(1) - hump(0)) > 0.05:
        return hump(1) > hump(0)
    down, along = (
        [number_in(c.text) or 0 for c in cells]
        for cells in ([r[0] for r in table[1:]], table[0][1:])
    )
    return bool(np.ptp(down or [0]) >= np.ptp(along or [0]))


def _labelled_lines(table: Rows) -> tuple[Line, list[Line]]:
    """The line that places the stations, and the lines of offsets."""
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
            better = (
                heading is None
                or words.means(text, "position")
                or not words.means(heading.label, "position")
            )
            heading = Line(text, None, cells) if better else heading
        elif not places and not all(cell.blank for cell in cells):
            repeats = [c.text for c in cells] == [c.text for c in table[0][labels:]]
            if not repeats and block != "diagonal" and not words.means(text, "diagonal"):
                lines.append(Line(row[labels - 1].text, block, cells))
    if heading is None:
        raise FileError("It has no heading.")
    return heading, lines


def _plain_grid(table: Rows, labels: int) -> bool:
    """Then "height" in its corner heads the waterlines' heights, not a block of heights."""
    return not any(words.meaning_of(row[labels - 1].text, *NAMED, "buttock") for row in table[1:])


def _stations(heading: Line | None, count: int, context: Context) -> Floats:
    numbers, unit, certain = None, None, False
    if heading is not None:
        found = [number_in(c.text) if c.number is None else c.number for c in heading.cells]
        ends = {"ap": min, "fp": max}  # a perpendicular is a step beyond the numbered stations
        known = [number for number in found if number is not None]
        for index, cell in enumerate(heading.cells):
            if (
                found[index] is None
                and cell.text.replace(".", "") in ends
                and index in (0, count - 1)
                and len(known) > 2
            ):
                found[index] = float(
                    np.floor(min(known) - 1e-9)
                    if (index == 0) == (known[0] < known[-1])
                    else np.ceil(max(known) + 1e-9)
                )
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


def _sections(x: Floats, lines: list[Line], context: Context) -> list[Section]:
    kinds = [_kind(line) for line in lines]
    waterlines = [line for line, kind in zip(lines, kinds) if kind == "waterline"]
    levels = iter(_levels(waterlines, context) if waterlines else ())
    stations: list[list[Offset]] = [[] for _ in x]
    named: dict[tuple[str, str], dict[str | None, list[Cell]]] = {}
    for line, kind in zip(lines, kinds):
        if kind in NAMED:
            named.setdefault((kind, line.label), {})[line.block] = line.cells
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
