"""Wigley's hull as a table of offsets, whose volume is known exactly."""

import numpy as np

import hullsmith

X, Z = np.linspace(0, 100, 11), np.linspace(0, 6.25, 6)
Y = 5 * np.outer(1 - (X / 50 - 1) ** 2, 1 - (Z / 6.25 - 1) ** 2)
VOLUME = 4 / 9 * 100 * 10 * 6.25


def grid(corner="x (m) \\ z (m)"):
    rows = [[f"{x:g}", *(f"{y:.4f}" for y in breadths)] for x, breadths in zip(X, Y)]
    return [[corner, *(f"{z:g}" for z in Z)], *rows]


def points():
    return [(f"{x:g}", f"{y:.4f}", f"{z:g}") for x, row in zip(X, Y) for y, z in zip(row, Z)]


def text(rows, separator=","):
    return "".join(separator.join(row) + "\n" for row in rows)


def loaded(folder, content, suffix=".csv", **options):
    path = folder / f"table{suffix}"
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return hullsmith.load(path, **options)
