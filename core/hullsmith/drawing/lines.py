"""The stations, waterlines and buttocks of a hull, as curves in space."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from hullsmith.analysis.sections import ordinary_stations
from hullsmith.geometry.arcs import Arcs
from hullsmith.geometry.arrays import Floats
from hullsmith.geometry.hull import Hull
from hullsmith.geometry.immersion import immerse
from hullsmith.geometry.planes import axis_planes
from hullsmith.geometry.slicing import slice_curves

KINDS = ("station", "buttock", "waterline")  # by the axis that each is square to
END_CLEARANCE = 1e-9  # of the hull's size


@dataclass(frozen=True, eq=False)
class Line:
    """Where one plane cuts the hull. That may be in several loops, as through a bulb."""

    kind: str
    position: float  # its x, y or z
    curves: tuple[Arcs, ...]


def usual_stations(hull: Hull) -> Floats:
    """At twentieths, halved at the ends."""
    whole = ordinary_stations(hull)
    return np.sort(np.append(whole, (whole[1:] + whole[:-1])[[0, 1, -2, -1]] / 2))


def default_positions(hull: Hull) -> tuple[Floats, Floats, Floats]:
    """The usual stations, buttocks at fifths of the half-beam, and waterlines at fifths of T."""
    low, high = hull.bounds
    keel = low[2] if hull.lpp is None else 0.0
    draft = (low[2] + high[2]) / 2 if hull.draft is None else hull.draft
    steps = np.append([0.5, 1, 2, 3, 4], np.arange(5, 21))
    waterlines = keel + (draft - keel) * steps / 5
    # One that just touches the deck is no line, but the whole of a flat.
    under, over = (
        immerse(hull, axis_planes(2, waterlines + k * (draft - keel))).deck_wet
        for k in (-0.005, 0.005)
    )
    waterlines = waterlines[(under == over) | (steps == 5)]
    centre = (hull.spacing or 0) / 2
    buttocks = centre + (high[1] - centre) * np.array([-4, -3, -2, -1, 1, 2, 3, 4]) / 5
    return (
        usual_stations(hull),
        np.unique([side * buttocks for side in (-1, 1)]),
        waterlines[waterlines < high[2] - END_CLEARANCE * hull.size],
    )


def hull_lines(hull: Hull) -> list[Line]:
    """The lines at the `default_positions`, leaving out any that miss the hull."""
    lines = []
    for axis, positions in enumerate(default_positions(hull)):
        # A plane in the aftmost face would just miss it.
        inside = np.maximum(positions, hull.bounds[0, axis] + END_CLEARANCE * hull.size)
        for position, curves in zip(positions, slice_curves(hull, axis_planes(axis, inside))):
            reach = [np.ptp(curve.points, axis=(0, 2)) for curve in curves]
            broad = tuple(c for c, r in zip(curves, reach) if np.median(r) > 1e-4 * hull.size)
            if broad:
                lines.append(Line(KINDS[axis], float(position), broad))
    return lines
