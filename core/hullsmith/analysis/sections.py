"""Immersed section areas: the sectional area curve, Bonjean curves and the largest section."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from hullsmith.analysis.condition import check_hull, design_draft, number, numbers, planes_at
from hullsmith.geometry.arrays import Floats, frozen
from hullsmith.geometry.hull import Hull
from hullsmith.geometry.planes import Planes, axis_planes
from hullsmith.geometry.slicing import section_areas, slice_arcs

SEARCH_STATIONS = 20
SEARCH_REFINEMENT = 6
SEARCH_ROUNDS = 4
PARALLEL = 1e-4
PLATEAU = 1e-9
PEAK_TOLERANCE = 4e-5  # on third differences; the vertex is then some ten times closer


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
    check_hull(hull)
    draft = design_draft(hull) if draft is None else number("draft", draft)
    aft, forward = hull.bounds[:, 0]
    xs = np.linspace(aft, forward, 101) if stations is None else numbers("station", stations)
    areas = section_areas(hull, xs, planes_at(hull, np.array([draft]), trim, heel))
    return AreaCurve(draft, frozen(xs), frozen(areas[:, 0]))


def bonjean_curves(
    hull: Hull, drafts: Iterable[float] | None = None, *, stations: Iterable[float] | None = None
) -> BonjeanCurves:
    """Bonjean curves: by default the 21 ordinary stations, at 41 drafts from keel to deck."""
    check_hull(hull)
    keel, deck = hull.bounds[:, 2]
    zs = np.linspace(keel, deck, 41) if drafts is None else numbers("draft", drafts)
    xs = ordinary_stations(hull) if stations is None else numbers("station", stations)
    areas = section_areas(hull, xs, planes_at(hull, zs, 0, 0))
    return BonjeanCurves(frozen(xs), frozen(zs), frozen(areas))


def ordinary_stations(hull: Hull, count: int = 21) -> Floats:
    """Evenly spaced stations between the perpendiculars, or else from end to end."""
    aft, forward = hull.bounds[:, 0] if hull.lpp is None else (0.0, hull.lpp)
    return np.linspace(aft, forward, count)


def deck_height(hull: Hull) -> float:
    """The depth: the top of the midship section."""
    return float(slice_arcs(hull, axis_planes(0, hull.midships)).reach(np.eye(3)[2], 1)[0])


def parallel_body(hull: Hull, draft: float) -> tuple[float, float]:
    """Between which x the section area is within PARALLEL of the largest."""
    x = np.linspace(hull.bounds[0, 0], hull.bounds[1, 0], 801)
    areas = section_areas(hull, x, axis_planes(2, draft))[:, 0]
    full = x[areas >= (1 - PARALLEL) * areas.max()]
    return float(full[0]), float(full[-1])


def midship_depth(hull: Hull, water: Planes) -> Floats:
    """How far the midship section reaches below each of some parallel water planes."""
    forward, *across = water.normals[0]
    tilt = np.hypot(*across)
    section = slice_arcs(hull, axis_planes(0, hull.midships))
    lowest = section.reach(-np.array([0, *across]) / tilt, 1)
    depth: Floats = (water.offsets - forward * hull.midships) / tilt + lowest
    return depth


def midship_and_largest(hull: Hull, water: Planes) -> tuple[Floats, Floats]:
    """The midship and the largest section area below each water plane."""
    aft, forward = hull.bounds[:, 0]
    step = (forward - aft) / SEARCH_STATIONS
    stations = np.append(aft + step * np.arange(SEARCH_STATIONS + 1), hull.midships)
    areas = section_areas(hull, stations, water)
    midship, largest, areas = areas[-1], areas.max(axis=0), areas[:-1]

    # Search more finely on both sides of each peak, unless it is a parallel body's plateau.
    peaked = np.flatnonzero((areas >= largest * (1 - PLATEAU)).sum(axis=0) < 3)
    best = areas[:, peaked].argmax(axis=0)  # in steps from aft
    reach = np.arange(-SEARCH_REFINEMENT, SEARCH_REFINEMENT + 1)[:, None]
    for _ in range(SEARCH_ROUNDS):
        if not peaked.size:
            break
        step, near = step / SEARCH_REFINEMENT, best * SEARCH_REFINEMENT + reach
        fine, place = np.unique(near, return_inverse=True)
        column = np.arange(len(peaked))
        areas = section_areas(hull, aft + step * fine, water.take(peaked))
        areas = areas[place.reshape(near.shape), column]
        largest[peaked] = np.maximum(largest[peaked], areas.max(axis=0))
        # Where five stations lie on a parabola, its vertex is the peak.
        top = np.clip(areas.argmax(axis=0), 2, len(areas) - 3)
        five = areas[top + np.arange(-2, 3)[:, None], column]
        misfit = np.abs(np.diff(five, 3, axis=0)).max(axis=0)
        smooth = misfit <= PEAK_TOLERANCE * largest[peaked]
        bend = np.maximum(2 * five[2] - five[1] - five[3], np.abs(five[3] - five[1]) + 1e-300)
        vertex = five[2] + (five[3] - five[1]) ** 2 / (8 * bend)
        largest[peaked] = np.maximum(largest[peaked], vertex * smooth)
        peaked, best = peaked[~smooth], near[areas.argmax(axis=0), column][~smooth]
    return midship, largest
