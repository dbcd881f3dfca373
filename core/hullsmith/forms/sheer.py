"""The sheer line that the methods share."""

from __future__ import annotations

import numpy as np

from hullsmith.geometry.arrays import Floats
from hullsmith.geometry.splines import basis_matrix


def sheer_line(
    knots: Floats, x: Floats, midships: float, depth: float, aft: float, forward: float
) -> Floats:
    """Control heights for a parabola each side of midships, where the deck is at exactly `depth`.

    `x` holds the columns' positions, and `aft` and `forward` the rise at the first and last.
    """
    ahead = np.maximum(x - midships, 0) / (x[-1] - midships)
    abaft = np.maximum(midships - x, 0) / (midships - x[0])
    shapes = np.column_stack([ahead**2, abaft**2, np.ones_like(x)])
    basis = basis_matrix(knots, 3, np.linspace(knots[0], knots[-1], 800))
    at_midships = [np.interp(midships, basis @ x, shape) for shape in (basis @ shapes).T]
    heights = depth + np.array([forward, aft, 0])
    sheer: Floats = shapes @ np.linalg.solve([shapes[-1], shapes[0], at_midships], heights)
    return sheer
