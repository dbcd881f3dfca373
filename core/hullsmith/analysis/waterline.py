"""The length, breadth and entrance angle of a hull's waterlines."""

from __future__ import annotations

import numpy as np

from hullsmith.geometry.arcs import Arcs
from hullsmith.geometry.arrays import Floats

# The entrance angle is the slope, at the stem, of the parabola through the half-breadths at these
# fractions of Lwl abaft it. That leaves out the rounding of the stem, as the usual definition
# does, and is exact for straight and parabolic waterlines.
ENTRANCE_STATIONS: Floats = np.array([0.01, 0.025, 0.04])
ENTRANCE_SLOPE: Floats = np.linalg.inv(np.vander(ENTRANCE_STATIONS, increasing=True))[1]
SQUARE_END = 1e-7  # of Lwl: a waterline that is already wide this close to its end has no stem


def extent(waterlines: Arcs, direction: Floats, count: int) -> tuple[Floats, Floats]:
    """Where each waterline begins and ends along `direction`."""
    return -waterlines.reach(-direction, count), waterlines.reach(direction, count)


def breadths(waterlines: Arcs, axes: Floats, positions: Floats) -> Floats:
    """The breadth of each waterline at one position along it; a gap between two hulls is none."""
    plane, points, rising = waterlines.crossings(axes[0], positions)
    signed = np.where(rising, -1, 1) * (axes[1] @ points)
    return np.bincount(plane, signed, len(positions)).astype(float)


def entrance_angle(waterlines: Arcs, axes: Floats, stem: Floats, length: Floats) -> Floats:
    """Half the angle of entrance, in degrees."""
    near_stem = waterlines.along(axes[0]).max(axis=0) > (stem - 0.05 * length)[waterlines.plane]
    bows = waterlines.take(np.flatnonzero(near_stem))
    at_end, *abaft = (
        breadths(bows, axes, stem - fraction * length) / 2
        for fraction in (SQUARE_END, *ENTRANCE_STATIONS)
    )
    angle = np.degrees(np.arctan(ENTRANCE_SLOPE @ abaft / length))
    return np.where(at_end > 0.5 * abaft[0], 90.0, np.maximum(angle, 0))
