"""Least-squares B-splines through sampled values."""

from __future__ import annotations

import numpy as np

from hullsmith.geometry.arrays import Floats
from hullsmith.geometry.splines import basis_matrix, divided


def fit_matrix(knots: Floats, parts: int) -> tuple[Floats, Floats]:
    """Parameters, `parts` to a span, and the matrix from values there to cubic control values.

    The spline passes through the first and last values, and is nearest the rest.
    """
    at = divided(knots, parts)
    basis = basis_matrix(knots, 3, at)
    ends = np.zeros((2, len(at)))
    ends[0, 0] = ends[1, -1] = 1
    inner = np.linalg.pinv(basis[:, 1:-1]) @ (np.eye(len(at)) - basis[:, [0, -1]] @ ends)
    return at, np.vstack([ends[:1], inner, ends[1:]])
