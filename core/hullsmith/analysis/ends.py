"""The bulb and the transom, as they are at the design draft."""

from __future__ import annotations

import numpy as np

from hullsmith.analysis.condition import design_draft
from hullsmith.geometry import bernstein
from hullsmith.geometry.hull import Hull
from hullsmith.geometry.planes import axis_planes
from hullsmith.geometry.slicing import section_areas
from hullsmith.geometry.splines import divided

_LEVELS = 24
_TRANSOM_POINTS = 60  # a span


def bulb_section(hull: Hull) -> tuple[float, float]:
    """The immersed area at the forward perpendicular, and the height of its centre (0 if none)."""
    draft = design_draft(hull)
    nodes, weights = bernstein.gauss(_LEVELS)
    levels = axis_planes(2, draft * np.append(nodes, 1))
    *below, area = section_areas(hull, np.array([2 * hull.midships]), levels)[0]
    # By parts, the moment about the waterline is the integral of the Bonjean curve.
    return float(area), float(draft * (1 - weights @ below / area)) if area > 0 else 0.0


def transom_breadths(hull: Hull) -> tuple[float, float]:
    """The breadth of the shell's aft edge at the deck, and at the waterline."""
    shell = hull.patches[0]
    _, y, z = shell.grid(divided(shell.knots_u, _TRANSOM_POINTS), shell.knots_v[:1])[:, 0].T
    return 2 * float(y[-1]), 2 * float(np.interp(design_draft(hull), z, y))
