"""Results as CSV, one row a condition, in the design's units."""

from __future__ import annotations

import csv
import io
from collections.abc import Sequence
from typing import Any

from hullsmith.analysis.quantities import filled_quantities

_ASCII = str.maketrans({"²": "2", "³": "3", "⁴": "4", "·": "."})  # spreadsheets guess the encoding


def results_csv(rows: Sequence[Any], units: str) -> bytes:
    columns = filled_quantities(rows)
    text = io.StringIO()
    writer = csv.writer(text)
    labels = (column.unit.label(units).translate(_ASCII) for column in columns)
    writer.writerow(f"{c.key} [{label}]" if label else c.key for c, label in zip(columns, labels))
    for row in rows:
        values = (column.of(row, units) for column in columns)
        writer.writerow(
            "" if value is None else f"{round(value, 12) + 0.0:.10g}" for value in values
        )
    return text.getvalue().encode()
