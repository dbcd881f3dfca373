"""The skeg or stern boss under the run, and the rake of the transom.

The run is lofted as a canoe body whose keel rises to the transom. Its floor rows are then drawn
down to the baseline as far aft as the sternpost. The outer rows let go first and most gently,
which leaves a fillet that closes round the top of the propeller aperture.
"""

from __future__ import annotations

import numpy as np

from hullsmith.forms.parametric.columns import Columns, sternpost_length
from hullsmith.forms.parametric.curves import SIDING, Curves
from hullsmith.forms.parametric.sections import ON_SIDING, ON_SLOPE, floor
from hullsmith.forms.parametric.shape import Frame
from hullsmith.geometry.arrays import Floats


def _rows(*values: float) -> Floats:
    return np.array(values)[:, None]


_HANG = _rows(1, 1, 0.82, 0.56, 0.29, 0.08, 0.0)  # of the depth of the skeg
_ON_FILLET = _rows(0, 0, 0, 0.01, 0.05, 0.24, 0.62)
_ON_FIN = _rows(0, 0.6, 0.9, 1, 1, 1, 1)
_BOSS_SWELL = _rows(0, 0.1, 0.5, 0.35, -0.1, 0, 0)


def floor_with_skeg(
    frame: Frame, columns: Columns, curves: Curves, end: tuple[Floats, Floats]
) -> tuple[Floats, Floats]:
    """y and z of the floor rows, from the keel to the `end` where the bilge begins."""
    along = (columns.x - frame.sternpost) / sternpost_length(frame)
    # The rows gather into a fin as the siding narrows, and the fin closes towards the sternpost.
    gathered = (1 - curves.siding[:, None] / SIDING) ** 1.5
    closing = 0.3 + 0.7 * np.tanh(np.maximum(along, 0) / 1.5)
    fin = 0.3 * np.tanh(frame.skeg_half_width * closing / (0.3 * end[0] + 1e-300))
    siding = curves.siding[:, None] + fin * gathered
    on_fin = _ON_FIN + _BOSS_SWELL * _smoothstep(along) * (frame.stern == "boss")
    on_siding = ON_SIDING + (on_fin - ON_SIDING) * gathered
    on_slope = ON_SLOPE + (_ON_FILLET - ON_SLOPE) * gathered
    across = on_siding * siding + on_slope * (1 - siding)
    _, z = floor(curves, end, on_siding, on_slope)
    keel = curves.keel[:, None]
    z += (keel + across * (end[1] - keel) - z) * gathered**2
    hang = _HANG * _smoothstep((along + 0.25) / (1.35 + 2.0 * (1 - _HANG) ** 2))
    return across * end[0], z - hang * keel


def stern_shift(frame: Frame, columns: Columns, z: Floats) -> Floats:
    """How far forward each control point moves: aft, to rake the transom and draw out a boss."""
    reach = max(0.5 * columns.x[np.argmax(columns.run == 0)], 1e-9)
    near_transom = np.maximum(1 - (columns.x - columns.x[0]) / reach, 0) ** 3
    shift: Floats = -frame.transom_slope * (z[..., :1] - frame.draft) * near_transom
    if frame.stern == "boss":
        length = sternpost_length(frame)
        along = (columns.x - frame.sternpost) / length - 0.5
        near_post = np.exp(-(np.where(along > 0, along / 3, along / 1.5) ** 2))
        foot = z[:, :1, :1]
        shaft = 0.36 * foot if frame.shaft_height is None else frame.shaft_height
        on_shaft = np.exp(-(((z - shaft) / (0.17 * foot)) ** 2))
        shift = shift - 0.8 * length * near_post * on_shaft * _BOSS_ROWS
    return shift


_BOSS_ROWS = np.vstack([_rows(1, 1, 1, 1, 0.8, 0.3, 0), np.zeros((13, 1))])


def _smoothstep(t: Floats) -> Floats:
    t = np.clip(t, 0, 1)
    return t * t * (3 - 2 * t)
