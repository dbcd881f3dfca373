"""Immersed section areas: the sectional area curve, Bonjean curves and the largest section."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from hullsmith.analysis.condition import design_draft, number, numbers, planes_at
from hullsmith.geometry.arrays import Floats, frozen
from hullsmith.geometry.hull import Hull
from hullsmith.geometry.planes import Planes
from hullsmith.geometry.slicing import section_areas

SEARCH_STATIONS = 20
SEARCH_REFINEMENT = 8


@dataclass(frozen=True, eq=False)
class AreaCurve:
    """The immersed area of each station, both sides, in one condition."""

    draft: float
    stations: Floats  # x, m
    areas: Floats  # m²


@dataclass(frozen=True, eq=False)
class BonjeanCurves:
    """The area of each station, both sides, up to each level waterline."""

    stations: Floats  # x, m
    drafts: Floats
    areas: Floats  # (stations, drafts), m²


def area_curve(
    hull: Hull,
    draft: float | None = None,
    *,
    stations: Iterable[float] | None = None,
    trim: float = 0.0,
    heel: float = 0.0,
) -> AreaCurve:
    """The sectional area curve: by default at the design draft, on 101 stations end to end."""
    draft = design_draft(hull) if draft is None else number("draft", draft)
    aft, forward = hull.bounds[:, 0]
    xs = np.linspace(aft, forward, 101) if stations is None else numbers("station", stations)
    areas = section_areas(hull, xs, planes_at(hull, np.array([draft]), trim, heel))
    return AreaCurve(draft, frozen(xs), frozen(areas[:, 0]))


def bonjean_curves(
    hull: Hull, drafts: Iterable[float] | None = None, *, stations: Iterable[float] | None = None
) -> BonjeanCurves:
    """Bonjean curves: by default the 21 ordinary stations, at 41 drafts from keel to deck."""
    keel, deck = hull.bounds[:, 2]
    zs = np.linspace(keel, deck, 41) if drafts is None else numbers("draft", drafts)
    xs = ordinary_stations(hull) if stations is None else numbers("station", stations)
    areas = section_areas(hull, xs, planes_at(hull, zs, 0, 0))
    return BonjeanCurves(frozen(xs), frozen(zs), frozen(areas))


def ordinary_stations(hull: Hull, count: int = 21) -> Floats:
    """Evenly spaced stations between the perpendiculars, or else from end to end."""
    aft, forward = hull.bounds[:, 0] if hull.lpp is None else (0.0, hull.lpp)
    return np.linspace(aft, forward, count)


def midship_and_largest(hull: Hull, water: Planes) -> tuple[Floats, Floats]:
    """The midship and the largest section area below each water plane."""
    aft, forward = hull.bounds[:, 0]
    step = (forward - aft) / (SEARCH_STATIONS * SEARCH_REFINEMENT)
    coarse = np.arange(SEARCH_STATIONS + 1) * SEARCH_REFINEMENT
    areas = section_areas(hull, np.append(aft + step * coarse, hull.midships), water)
    midship, areas = areas[-1], areas[:-1]
    largest = np.maximum(midship, areas.max(axis=0))

    # Search more finely on both sides of each peak, unless it is a parallel body's plateau.
    same = 1e-9 * largest
    peaked = np.flatnonzero((areas >= areas.max(axis=0) - same).sum(axis=0) < 3)
    if peaked.size:
        reach = np.arange(-SEARCH_REFINEMENT, SEARCH_REFINEMENT + 1)[:, None]
        near = coarse[areas[:, peaked].argmax(axis=0)] + reach
        fine, place = np.unique(near, return_inverse=True)
        areas = section_areas(hull, aft + step * fine, water.take(peaked))
        column = np.arange(len(peaked))
        areas = areas[place.reshape(near.shape), column]
        best = np.clip(areas.argmax(axis=0), 1, len(areas) - 2)
        before, peak, after = (areas[best + k, column] for k in (-1, 0, 1))
        # A parabola gives the top of a smooth peak, but would overshoot a plateau or an end face.
        smooth = (peak > np.maximum(before, after) + same[peaked]) & (before * after > 0)
        bend = np.where(smooth, 2 * peak - before - after, np.inf)
        top = np.maximum(peak + (after - before) ** 2 / (8 * bend), areas.max(axis=0))
        largest[peaked] = np.maximum(largest[peaked], top)
    return midship, largest
