"""Tune the curves until the surface meets the aims, moving the knobs as little as may be.

Gauss-Newton runs on a polyhedron through the surface, which is cheap enough to difference for
every knob at once. The surface itself is then measured, and its small difference from the
polyhedron is corrected with the same Jacobian.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.special import expit, logit

from hullsmith.forms.parametric.brief import Brief
from hullsmith.forms.parametric.columns import Columns, lay_out
from hullsmith.forms.parametric.estimate import Measures, estimated, measured
from hullsmith.forms.parametric.loft import loft
from hullsmith.forms.parametric.sections import ROW_KNOTS
from hullsmith.forms.parametric.shape import OutOfReach, Tuning
from hullsmith.geometry.arrays import Floats
from hullsmith.geometry.folds import folded
from hullsmith.geometry.hull import Hull, closed_half
from hullsmith.geometry.patch import Patch
from hullsmith.geometry.splines import basis_matrix, divided

TOLERANCE = 5e-7  # on measures without dimension
LOOSER = {"cm": 10, "cwp": 10, "lcf": 2, "entrance": 100, "bulb_height": 100, "bulb_area": 5}
ESTIMATE_TOLERANCE = 3e-4
SETTLING_STEPS = 3  # these also draw the knobs towards their usual values, and the preferences
MAX_ESTIMATES = 16
MAX_MEASUREMENTS = 10
LONGEST_STEP = 1.5
FURTHEST = 9.0  # a knob this far from the middle of its logistic curve is at its limit
DIFFERENCE = 1e-3


@dataclass(frozen=True, eq=False)
class _Model:
    """The brief as arrays. `turns` (trials, free knobs) are 0 where each knob is as usual."""

    brief: Brief
    columns: Columns
    up: Floats  # the basis at the polyhedron's rows and columns
    along: Floats

    @property
    def free(self) -> list[str]:
        return [name for name, knob in self.brief.knobs.items() if knob.ease]

    def nets(self, turns: Floats) -> Floats:
        low, usual, high, ease = np.array(
            [[*vars(k).values()] for k in self.brief.knobs.values()]
        ).T
        position = np.tile(logit((usual - low) / (high - low)), (len(turns), 1))
        position[:, ease > 0] += turns * ease[ease > 0]
        values = low + (high - low) * expit(position)
        tuning = Tuning(**dict(zip(self.brief.knobs, values.T[..., None])))
        return loft(self.brief.frame, self.columns, tuning)

    def estimate(self, turns: Floats) -> Measures:
        return estimated(
            self.brief.frame, self.up @ self.nets(turns) @ self.along.T, self.brief.aims
        )

    def misses(self, measures: Measures) -> Floats:
        """(aims, trials)"""
        return np.array([measures[key] - aim.value for key, aim in self.brief.aims.items()])

    def linearised(self, turns: Floats) -> tuple[Floats, Floats]:
        """The estimated misses and their Jacobian."""
        trials = turns + DIFFERENCE * np.eye(len(turns) + 1, len(turns), -1)
        misses = self.misses(self.estimate(trials))
        return misses[:, 0], (misses[:, 1:] - misses[:, :1]) / DIFFERENCE


def solve(brief: Brief) -> tuple[Patch, ...]:
    """The port half of the hull. Raises OutOfReach if it misses an aim, or folds."""
    columns = lay_out(brief.frame)
    up, along = (basis_matrix(k, 3, divided(k, 2)) for k in (ROW_KNOTS, columns.knots))
    model = _Model(brief, columns, up, along)
    exact = np.array([aim.leeway == 0 for aim in brief.aims.values()])
    turns, jacobian = _approach(model, exact)

    keys = [key for key, aim in brief.aims.items() if not aim.leeway]
    tolerance = TOLERANCE * np.array([LOOSER.get(key, 1) for key in keys])
    wanted = np.array([brief.aims[key].value for key in keys])
    before = np.inf
    for _ in range(MAX_MEASUREMENTS):
        shell = Patch(np.moveaxis(model.nets(turns[None])[:, 0], 0, -1), ROW_KNOTS, columns.knots)
        measures = measured(
            brief.frame,
            Hull(closed_half(shell), lpp=brief.frame.lpp, draft=brief.frame.draft),
            keys,
        )
        miss = np.array([measures[key][0] for key in keys]) - wanted
        worst = np.abs(miss / tolerance).max()
        if worst <= 1:
            if folded(shell):
                raise OutOfReach("the surface would fold over itself")
            stretch = np.array([1, 2 * brief.frame.half_beam / measures["beam"][0], 1])
            return closed_half(shell.moved(shell.net * stretch))
        if worst > before / 3:
            jacobian = model.linearised(turns)[1]
        turns, before = turns + _least_step(jacobian[exact], miss), worst
    raise OutOfReach("no fair hull of this family meets them")


def _approach(model: _Model, exact: Floats) -> tuple[Floats, Floats]:
    """The turns at which the polyhedron meets the aims, and the Jacobian near them."""
    leeway = np.array([aim.leeway for aim in model.brief.aims.values()])
    turns = np.zeros(len(model.free))
    for step in range(MAX_ESTIMATES):
        miss, jacobian = model.linearised(turns)
        if step < SETTLING_STEPS:
            # The least |turns|² + |miss / leeway|², where an exact aim has next to no leeway.
            spread = jacobian @ jacobian.T + np.diag(leeway**2 + 1e-12)
            change = _limited(jacobian.T @ np.linalg.solve(spread, jacobian @ turns - miss) - turns)
        else:
            change = _least_step(jacobian[exact], miss[exact])
        turns = turns + change
        if np.abs(miss[exact]).max() < 10 * ESTIMATE_TOLERANCE and np.abs(change).max() < 0.15:
            return turns, jacobian
        if np.abs(turns).max() > FURTHEST:
            break
    raise OutOfReach("no fair hull of this family meets them")


def _least_step(jacobian: Floats, miss: Floats) -> Floats:
    return _limited(-np.linalg.lstsq(jacobian, miss, rcond=1e-9)[0])


def _limited(step: Floats) -> Floats:
    return step * (LONGEST_STEP / max(float(np.abs(step).max()), LONGEST_STEP))
