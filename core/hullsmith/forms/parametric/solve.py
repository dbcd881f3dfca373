"""Tune the curves until the surface meets the aims, moving the knobs as little as may be.

Gauss-Newton runs on a polyhedron through the surface, which is cheap enough to difference for
every knob at once. Its error is found from finer ones and allowed for. The surface itself is
then measured, and what little is left is corrected with the same Jacobian.
"""

from __future__ import annotations

import contextlib
from dataclasses import astuple

import numpy as np
from scipy.special import expit, logit

from hullsmith.design.design import Design
from hullsmith.forms.parametric.brief import Brief, brief_for
from hullsmith.forms.parametric.columns import lay_out
from hullsmith.forms.parametric.estimate import Measures, estimated, measured
from hullsmith.forms.parametric.loft import loft
from hullsmith.forms.parametric.sections import ROW_KNOTS
from hullsmith.forms.parametric.shape import OutOfReach, Tuning
from hullsmith.geometry.arrays import Floats
from hullsmith.geometry.folds import folded, widest_below
from hullsmith.geometry.hull import Hull, closed_half
from hullsmith.geometry.patch import Patch
from hullsmith.geometry.splines import basis_matrix, divided

TOLERANCE = 1e-6  # on measures without dimension
TOLERANCE_FACTOR = {
    "cb": 0.6,
    "cm": 4,
    "cwp": 4,
    "entrance": 300,
    "bulb_height": 200,
    "bulb_area": 10,
    "transom_beam": 5,
}
ROUGH, COARSE, FINE = 1, 3, 6  # facets a span on the polyhedra
SETTLING_STEPS = 3  # these also draw the knobs towards their usual values, and the preferences
NEARLY, CLOSE = 0.6, 0.06  # steps this short call for the finer polyhedron, then the surface
MAX_ESTIMATES = 18
MAX_MEASUREMENTS = 10
LONGEST_STEP = 1.8
FURTHEST = 8.0  # a knob turned this far is at its limit
STRETCHES = (0.06, -0.07)  # of the parallel body, tried if the usual one does not serve
DIFFERENCE = 1e-3
NO_HULL = "no fair hull of this family has them"


class _Model:
    """The brief as arrays. `turns` (trials, free knobs) are 0 where each knob is as usual."""

    def __init__(self, brief: Brief) -> None:
        self.brief, self.columns = brief, lay_out(brief.frame)
        self.low, usual, self.high, self.ease = np.array([*map(astuple, brief.knobs.values())]).T
        self.usual = logit((usual - self.low) / (self.high - self.low))
        self.wanted, self.leeway = np.array([*map(astuple, brief.aims.values())]).T
        self.exact = self.leeway == 0
        self.bases = {
            parts: [basis_matrix(k, 3, divided(k, parts)) for k in (ROW_KNOTS, self.columns.knots)]
            for parts in (ROUGH, COARSE, FINE)
        }

    def nets(self, turns: Floats) -> Floats:
        position = np.tile(self.usual, (len(turns), 1))
        position[:, self.ease > 0] += turns * self.ease[self.ease > 0]
        values = self.low + (self.high - self.low) * expit(position)
        tuning = Tuning(**dict(zip(self.brief.knobs, values.T[..., None])))
        return loft(self.brief.frame, self.columns, tuning)

    def misses(self, measures: Measures) -> Floats:
        """(trials, aims)"""
        return np.asarray(np.column_stack([measures[key] for key in self.brief.aims]) - self.wanted)

    def estimated_misses(self, nets: Floats, parts: int) -> Floats:
        up, along = self.bases[parts]
        return self.misses(estimated(self.brief.frame, up @ nets @ along.T, self.brief.aims))

    def linearised(self, turns: Floats, refined: bool = False) -> tuple[Floats, Floats]:
        """The estimated misses and their Jacobian."""
        nets = self.nets(turns + DIFFERENCE * np.eye(len(turns) + 1, len(turns), -1))
        misses = self.estimated_misses(nets, ROUGH)
        miss = self.estimated_misses(nets[:, :1], COARSE)[0]
        if refined:  # Richardson: a polyhedron's error goes as the square of its facets
            fine = self.estimated_misses(nets[:, :1], FINE)[0]
            miss = fine + (fine - miss) / ((FINE / COARSE) ** 2 - 1)
        return miss, (misses[1:] - misses[0]).T / DIFFERENCE


def solve(design: Design) -> tuple[tuple[Patch, ...], Brief]:
    """The port half of the hull, and the brief that gave it. Raises OutOfReach if there is none."""
    brief = brief_for(design)
    try:
        return _meet(brief), brief
    except OutOfReach:
        for stretch in () if "parallel_length" in design.form else STRETCHES:
            with contextlib.suppress(OutOfReach):
                other = brief_for(design, stretch)
                if other.frame != brief.frame:
                    return _meet(other), other
        raise


def _meet(brief: Brief) -> tuple[Patch, ...]:
    model, frame = _Model(brief), brief.frame
    turns, jacobian = _approach(model)
    tolerance = TOLERANCE * np.array([TOLERANCE_FACTOR.get(key, 1) for key in brief.aims])
    before = np.inf
    for _ in range(MAX_MEASUREMENTS):
        net = np.moveaxis(model.nets(turns[None])[:, 0], 0, -1)
        shell = Patch(net, ROW_KNOTS, model.columns.knots)
        hull = Hull(closed_half(shell), lpp=frame.lpp, draft=frame.draft)
        measures = measured(frame, hull, brief.aims)
        miss = model.misses(measures)[0]
        worst = np.abs(miss / tolerance)[model.exact].max()
        if worst <= 1:
            if folded(shell):
                raise OutOfReach("the surface would fold over itself")
            if widest_below(shell, frame.draft) > measures["beam"][0] / 2 * (1 + TOLERANCE):
                raise OutOfReach("the hull would be wider under water than its beam")
            # Without a wall-sided parallel body the spline stays just inside the full beam.
            stretch = np.array([1, 2 * frame.half_beam / measures["beam"][0], 1])
            return closed_half(shell.moved(net * stretch))
        if worst > before / 3:
            jacobian = model.linearised(turns)[1]
        miss *= np.abs(miss) > tolerance / 2  # mending what is met would only disturb the rest
        turns, before = turns + _least_step(jacobian[model.exact], miss[model.exact]), worst
    raise OutOfReach(NO_HULL)


def _approach(model: _Model) -> tuple[Floats, Floats]:
    """The turns at which the polyhedron meets the aims, and the Jacobian near them."""
    turns: Floats = np.zeros(np.count_nonzero(model.ease))
    length = np.inf
    for step in range(MAX_ESTIMATES):
        refined = length < NEARLY
        miss, jacobian = model.linearised(turns, refined)
        if step < SETTLING_STEPS:
            # The least |turns|² + |miss / leeway|², where an exact aim has next to no leeway.
            spread = jacobian @ jacobian.T + np.diag(model.leeway**2 + 1e-12)
            best = jacobian.T @ np.linalg.solve(spread, jacobian @ turns - miss)
            change = _limited(best - turns)
        else:
            change = _least_step(jacobian[model.exact], miss[model.exact])
        turns, length = turns + change, float(np.abs(change).max())
        if refined and length < CLOSE:
            return turns, jacobian
        if np.abs(turns).max() > FURTHEST:
            break
    raise OutOfReach(NO_HULL)


def _least_step(jacobian: Floats, miss: Floats) -> Floats:
    return _limited(-np.linalg.lstsq(jacobian, miss, rcond=1e-9)[0])


def _limited(step: Floats) -> Floats:
    return step * (LONGEST_STEP / max(float(np.abs(step).max()), LONGEST_STEP))
