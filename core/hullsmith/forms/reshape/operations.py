"""The public transformations. A catamaran is reshaped as one hull, and paired again."""

from __future__ import annotations

import contextlib
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

import numpy as np

from hullsmith.analysis.condition import check_hull, design_draft, number
from hullsmith.analysis.sections import deck_height
from hullsmith.design.tables import TARGETS
from hullsmith.design.volume import VOLUME_KEYS, stated_fullness
from hullsmith.errors import DesignError, GeometryError, suggestion
from hullsmith.forms.lofted import OutOfReach
from hullsmith.forms.reshape import net
from hullsmith.forms.reshape.breadths import with_breadths_for
from hullsmith.forms.reshape.deformation import Figures, deformed, figures
from hullsmith.forms.reshape.lackenby import with_sections_shifted
from hullsmith.forms.reshape.smoothing import without_ripples
from hullsmith.geometry.arrays import Floats
from hullsmith.geometry.folds import folded
from hullsmith.geometry.hull import Hull
from hullsmith.geometry.immersion import facing
from hullsmith.geometry.patch import Patch
from hullsmith.geometry.topology import check_solid
from hullsmith.geometry.twin import demihull, paired
from hullsmith.units import LENGTH

HIGHEST_DEGREE = 7
MOST_CONTROL_POINTS = 20_000
# Beyond these, sections are shifted before any half-breadth is changed.
SMALL_CHANGE = {"volume": 0.015, "lcb_percent": 0.3}
BISECTIONS = 6


def scale(
    hull: Hull,
    *,
    lpp: float | None = None,
    beam: float | None = None,
    draft: float | None = None,
    depth: float | None = None,
) -> Hull:
    """The hull at new dimensions, with its coefficients kept.

    A dimension that is left out stays as it is, but for the depth, which follows the draft.
    """
    stated = {"lpp": lpp, "beam": beam, "draft": draft, "depth": depth}
    size = {key: number(key, v, positive=True) for key, v in stated.items() if v is not None}

    def change(single: Hull) -> Hull:
        now = {
            "lpp": 2 * single.midships,
            "beam": figures(single)["beam"],
            "draft": design_draft(single),
        }
        factors = np.array([size.get(key, value) / value for key, value in now.items()])
        stretched = deformed(single, lambda points: points * factors)
        stretched = replace(
            stretched, lpp=size.get("lpp", single.lpp), draft=size.get("draft", single.draft)
        )
        return _with_depth(stretched, size["depth"]) if "depth" in size else stretched

    return _reshaped(hull, change)


def shift_sections(
    hull: Hull,
    *,
    cp: float | None = None,
    lcb_percent: float | None = None,
    parallel_length: float | None = None,
) -> Hull:
    """Lackenby's shift to a new Cp, LCB or parallel body. Cp and LCB are otherwise held."""
    stated = _checked(
        {k: v for k, v in (("cp", cp), ("lcb_percent", lcb_percent)) if v is not None}
    )

    def change(single: Hull) -> Hull:
        length = None if parallel_length is None else number("parallel length", parallel_length)
        if length is not None and not 0 <= length <= 1.6 * single.midships:
            raise DesignError("The parallel length must be from 0 to 0.8 of Lpp.")
        now = figures(single)
        wanted = {"cp": now["cp"], "lcb_percent": now["lcb_percent"], **stated}
        bendable = net.supple(single)
        return _or_advise(lambda goal: _shift_and_correct(bendable, now, goal, length), now, wanted)

    return _reshaped(hull, change)


def meet_targets(hull: Hull, targets: Mapping[str, float]) -> Hull:
    """The least change that meets targets named as in a design file, in metres and tonnes.

    Length, beam and draft are kept. So are the volume and LCB, unless they are among the targets.
    """
    stated = _checked(targets)

    def change(single: Hull) -> Hull:
        now = figures(single)
        block = 2 * single.midships * now["beam"] * design_draft(single)
        cb, cm, _ = stated_fullness(stated, block * (2 if hull.spacing else 1), hull.density, "m")
        wanted = {key: now[key] for key in ("volume", "lcb_percent", "beam")}
        wanted.update({key: value for key, value in stated.items() if key not in VOLUME_KEYS})
        wanted.update({"cm": cm} if cm else {})
        if cb is not None:
            wanted["volume"] = cb * block
        elif "cp" in stated:
            wanted["cp"], _ = stated["cp"], wanted.pop("volume")
        bendable = net.supple(single)
        return _or_advise(lambda goal: _least_change(bendable, now, goal), now, wanted)

    return _reshaped(hull, change)


def move_points(hull: Hull, positions: Mapping[tuple[int, int, int], Sequence[float]]) -> Hull:
    """Put control points of the port side, each named by (patch, row, column), at new x, y, z.

    The starboard side follows, as does every face that shares the point.
    """

    def change(single: Hull) -> Hull:
        offset = np.array([0, (hull.spacing or 0) / 2, 0])
        local = {
            index: np.subtract(p, offset).tolist() if len(p) == 3 else p
            for index, p in positions.items()
        }
        return replace(single, patches=net.moved(single, local))

    return _reshaped(hull, change)


def refine(hull: Hull) -> Hull:
    """The same shape, with every span of the shell cut in two."""
    return _reshaped(hull, lambda single: replace(single, patches=net.halved(_small(single, 4))))


def raise_degree(hull: Hull, degree: int) -> Hull:
    """The same shape, with the shell of at least this degree each way."""
    if isinstance(degree, bool) or degree not in range(1, HIGHEST_DEGREE + 1):
        raise DesignError(f"The degree must be a whole number from 1 to {HIGHEST_DEGREE}.")

    def change(single: Hull) -> Hull:
        growth = (1 + max(degree - max(single.patches[0].degrees), 0)) ** 2
        return replace(single, patches=net.elevated(_small(single, growth), int(degree)))

    return _reshaped(hull, change)


def fair(hull: Hull) -> Hull:
    """Take out the ripples along the hull, holding its volume, centres, Cm and Cwp."""

    def change(single: Hull) -> Hull:
        wanted = {key: value for key, value in figures(single).items() if key != "cp"}
        smooth = replace(single, patches=without_ripples(single))
        try:
            return with_breadths_for(smooth, wanted)
        except OutOfReach:
            raise GeometryError(f"{hull.name} cannot be faired and keep its figures.") from None

    return _reshaped(hull, change)


def catamaran(hull: Hull, spacing: float) -> Hull:
    """Two of the hull with their centre planes `spacing` apart; or a catamaran at a new spacing."""
    check_hull(hull)
    return _reshaped(
        demihull(hull), lambda single: single, number("spacing", spacing, positive=True)
    )


def _reshaped(hull: Hull, change: Callable[[Hull], Hull], spacing: float | None = None) -> Hull:
    check_hull(hull)
    if hull.mesh is not None:
        raise GeometryError(f"{hull.name} is a mesh. Fit a surface to it first, with fit.")
    if not hull.symmetric:
        raise GeometryError(f"{hull.name} is not symmetric, and only a symmetric hull is reshaped.")
    single, spacing = demihull(hull), spacing or hull.spacing
    result = replace(change(single), design_json=None, warnings=())
    check_solid(result)
    shell = np.flatnonzero(~np.logical_or(*facing(single)))
    if any(_newly_folded(result.patches[k], single.patches[k]) for k in shell):
        raise GeometryError(f"That change would fold the surface of {hull.name} over itself.")
    if spacing is not None and spacing <= 2 * result.bounds[1, 1]:
        least = LENGTH.show(2 * result.bounds[1, 1], hull.units)
        raise GeometryError(f"The two hulls would meet. Their spacing must be over {least}.")
    return result if spacing is None else paired(result, spacing)


def _newly_folded(new: Patch, old: Patch) -> bool:
    """A tunnel or a reversed chine faces inboard on purpose, so only a new fold is a fault."""
    return folded(new) and not folded(old)


def _checked(targets: Mapping[str, float]) -> dict[str, float]:
    declared = {parameter.key: parameter for parameter in TARGETS}
    for key in targets:
        if key not in declared:
            raise DesignError(f"There is no target {key!r}. {suggestion(str(key), declared)}")
    return {key: declared[key].read(value, "", "m", {}) for key, value in targets.items()}


def _small(hull: Hull, growth: int) -> Hull:
    if growth * sum(patch.net[..., 0].size for patch in hull.patches) > MOST_CONTROL_POINTS:
        raise GeometryError(f"That would give over {MOST_CONTROL_POINTS} control points a side.")
    return hull


def _shift_and_correct(hull: Hull, now: Figures, wanted: Figures, length: float | None) -> Hull:
    try:
        return with_sections_shifted(hull, wanted, length)
    except OutOfReach:
        if length is not None:
            raise
    # Shifting does nothing to an end whose sections are all alike, as in a planing boat's run.
    with contextlib.suppress(OutOfReach):
        hull = with_sections_shifted(hull, {"cp": wanted["cp"]}, None)
    return with_breadths_for(hull, {**wanted, "beam": now["beam"]})


def _least_change(hull: Hull, now: Figures, wanted: Figures) -> Hull:
    size = "volume" if "volume" in wanted else "cp"
    fuller = (
        wanted[size] / now[size] * (now["cm"] / wanted.get("cm", now["cm"])) ** (size == "volume")
    )
    shift = wanted["lcb_percent"] - now["lcb_percent"]
    if abs(fuller - 1) > SMALL_CHANGE["volume"] or abs(shift) > SMALL_CHANGE["lcb_percent"]:
        goal = {"cp": now["cp"] * fuller, "lcb_percent": wanted["lcb_percent"]}
        with contextlib.suppress(OutOfReach):
            hull = with_sections_shifted(hull, goal, None)
    return with_breadths_for(hull, wanted)


def _or_advise(meet: Callable[[Figures], Hull], now: Figures, wanted: Figures) -> Hull:
    """What `meet` gives, or an error that says how far towards the wanted figures it can go."""

    def part_way(share: float) -> dict[str, float]:
        return {key: now[key] + share * (value - now[key]) for key, value in wanted.items()}

    try:
        return meet(wanted)
    except OutOfReach as failure:
        reason = str(failure)
    good, bad = 0.0, 1.0
    for _ in range(BISECTIONS):
        try:
            meet(part_way((good + bad) / 2))
            good = (good + bad) / 2
        except OutOfReach:
            bad = (good + bad) / 2
    changed = [key for key in wanted if wanted[key] != now[key]]
    asked, offer = (
        " and ".join(f"{key} = {values[key]:.5g}" for key in changed)
        for values in (wanted, part_way(0.95 * good))
    )
    advice = f" The nearest that works is about {offer}." if good else ""
    raise DesignError(
        f"The hull cannot be given {asked or 'that parallel body'}: {reason}.{advice}"
    )


def _with_depth(hull: Hull, depth: float) -> Hull:
    """Stretch the topsides, and leave the hull under water as it was."""
    draft, before = design_draft(hull), figures(hull)
    if depth <= draft:
        shown = LENGTH.show(draft, hull.units)
        raise DesignError(f"The depth must be more than the draft, {shown}.")
    ease = 0.15 * min(deck_height(hull) - draft, depth - draft)

    def stretched(amount: float) -> Hull:
        def move(points: Floats) -> Floats:
            above = np.maximum(points[..., 2] - draft, 0)
            return np.dstack([points[..., :2], points[..., 2] + amount * above**2 / (above + ease)])

        return deformed(hull, move)

    amount = (depth - deck_height(hull)) / (deck_height(stretched(1)) - deck_height(hull))
    wanted = {key: before[key] for key in ("volume", "lcb_percent", "beam")}
    try:  # points just above the water have some hold on the surface below it
        return with_breadths_for(stretched(amount), wanted)
    except OutOfReach:
        raise GeometryError("That depth would change the hull under water.") from None
