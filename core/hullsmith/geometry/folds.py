"""Whether a port shell is a single sheet that a ship could be plated with."""

from __future__ import annotations

import numpy as np

from hullsmith.geometry.patch import Patch
from hullsmith.geometry.splines import divided

PROBES = 4  # a span, each way
ROUND_OFF = 1e-12
FOLD_TOLERANCE = 1e-6  # on a unit normal


def folded(shell: Patch) -> bool:
    """True unless the shell stays to port and nowhere faces inboard.

    A surface that never faces inboard has one half-breadth at each point of the profile, so it
    cannot pass through itself or its mirror image.
    """
    if shell.net[..., 1].min() < -ROUND_OFF * np.ptp(shell.net):
        return True
    u, v = (divided(knots, PROBES) for knots in shell.knots)
    normals = np.cross(*shell.tangents((u[1:] + u[:-1]) / 2, (v[1:] + v[:-1]) / 2))
    sizes = np.linalg.norm(normals, axis=2)
    return bool((normals[..., 1] < -FOLD_TOLERANCE * sizes - ROUND_OFF * sizes.max()).any())


def widest_below(shell: Patch, height: float) -> float:
    """The greatest half-breadth found at or under a height."""
    _, y, z = shell.grid(*(divided(knots, PROBES) for knots in shell.knots)).T
    return float(y[z <= height].max(initial=0))
