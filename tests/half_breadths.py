"""Half-breadths measured on a hull."""

import numpy as np

from hullsmith.geometry.planes import axis_planes
from hullsmith.geometry.slicing import slice_arcs


def half_breadths(hull, stations, heights):
    """(stations, heights). A waterline in the flat of bottom or the deck is taken just inside."""
    margin = 1e-9 * hull.size
    levels = np.clip(heights, margin, hull.bounds[1, 2] - margin)
    arcs, (along, across, _) = slice_arcs(hull, axis_planes(2, levels)), np.eye(3)
    return np.array([arcs.advance_beyond(along, x + 0 * levels, across) / 2 for x in stations])
