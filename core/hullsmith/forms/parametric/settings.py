"""The form parameters in force: as stated, or else from the ship's type and proportions."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from hullsmith.design.design import Design
from hullsmith.design.presets import Preset
from hullsmith.forms.lofted import OutOfReach
from hullsmith.forms.parametric.midship import Midship
from hullsmith.forms.parametric.shape import Frame
from hullsmith.units import LENGTH

LEAST_PARALLEL_CP = 0.665  # a half of the ship that is finer than this has no parallel body
SHALLOW = 5.2  # B/T: such a hull gets no bulb unless it is asked for
_AS_SET = (
    *("fore_sections", "aft_sections", "forefoot", "bow_flare", "bulb_length", "overhang"),
    *("stern", "sternpost", "sheer_forward", "sheer_aft"),
)


def with_waterplane(kind: Preset, excess: float) -> Preset:
    """The type, adapted to a Cwp that exceeds its usual one by so much."""
    deep = float(np.clip(-excess / 0.12, -0.5, 1))
    shrunk = 1 - 0.6 * max(deep, 0)
    return replace(
        kind,
        fore_sections=float(np.clip(kind.fore_sections + 0.8 * deep, -1, 1)),
        forefoot=kind.forefoot * shrunk,
        overhang=kind.overhang * shrunk,
        sternpost=min(kind.sternpost, 0.03) + max(kind.sternpost - 0.03, 0) * shrunk,
        transom_beam=kind.transom_beam * (1 - 0.35 * max(deep, 0)),
    )


def settings_for(
    design: Design, kind: Preset, section: Midship, aft_cp: float, fore_cp: float
) -> tuple[dict[str, Any], tuple[str, ...]]:
    """Every form parameter that has a default, and warnings for stated ones that do nothing."""
    form, lpp, beam, draft = design.form, design.lpp, design.beam, design.draft
    aft = 0.5 - min(1.15 * (aft_cp - LEAST_PARALLEL_CP), 0.28)
    forward = 0.5 + min(1.15 * (fore_cp - LEAST_PARALLEL_CP), 0.36)
    if "entrance_angle" in form:  # a fine entrance needs length, or it becomes a bottle's neck
        needed = 0.4 * beam / lpp / math.tan(math.radians(form["entrance_angle"]))
        forward = min(forward, max(1 - needed, 0.5))
    if forward < aft + 0.03:
        aft = forward = float(np.clip((aft + forward) / 2, 0.45, 0.53))
    if section.cm > 0.93:  # so tight a bilge leaves no room for a fuller section elsewhere
        aft, forward = min(aft, 0.5), max(forward, 0.5)
    length = form.get("parallel_length", (forward - aft) * lpp) / lpp
    centre = form.get("parallel_centre_percent", 50 * (aft + forward - 1)) / 100 + 0.5
    run, entrance = (centre - length / 2) * lpp, (1 - centre - length / 2) * lpp

    freeboard = design.depth - draft
    stern = form.get("stern", kind.stern)
    post = kind.sternpost if stern == kind.stern else {"boss": 0.03}.get(stern, 0.08)
    usual_bulb = kind.bulb_area if beam < SHALLOW * draft or "preset" in form else 0
    wants_bulb = form.get("bulb_length") or form.get("bulb_height")
    defaults = {
        "parallel_length": length * lpp,
        "parallel_centre_percent": 100 * (centre - 0.5),
        **section.particulars(beam / 2, draft),
        "fore_sections": kind.fore_sections,
        "aft_sections": kind.aft_sections,
        "stem_rake": min(kind.stem_rake, math.degrees(math.atan(0.2 * entrance / draft))),
        "forefoot": min(kind.forefoot * lpp, 0.4 * entrance),
        "bow_flare": kind.bow_flare,
        "bulb_area": (usual_bulb or 0.07 * bool(wants_bulb)) * beam * draft * section.cm,
        "bulb_length": min(kind.bulb_length * beam, 0.04 * lpp, 0.18 * entrance),
        "overhang": kind.overhang * lpp,
        "transom_immersion": max(kind.transom_immersion * draft, -0.3 * freeboard),
        "transom_rake": kind.transom_rake,
        "stern": stern,
        "sternpost": min(post * lpp, max(post * lpp * (run / lpp / 0.48) ** 2, 0.03 * lpp)),
        "skeg_width": (kind.skeg_width if stern == kind.stern else 0.045) * beam,
        "sheer_forward": kind.sheer_forward * draft,
        "sheer_aft": max(kind.sheer_aft * draft, -0.1 * freeboard),
    }
    if form.get("transom_area") == 0:
        defaults["transom_immersion"] = min(defaults["transom_immersion"], -0.03 * freeboard)
    settings = {**defaults, **form}
    if not (settings["bulb_area"] and settings["bulb_length"]):
        if form.get("bulb_area") or form.get("bulb_height"):
            raise OutOfReach("a bulb needs both an area and a length")
        settings["bulb_area"] = settings["bulb_length"] = 0.0
    if form.get("transom_area") == 0 and settings["transom_immersion"] > 0:
        raise OutOfReach("an immersed transom has some area")

    return settings, _idle_warnings(design, settings)


def _idle_warnings(design: Design, settings: Mapping[str, Any]) -> tuple[str, ...]:
    reasons = {}
    if design.form.get("bulb_length") and not settings["bulb_area"]:
        reasons["bulb_length"] = "bulb_area is 0"
    if settings["stern"] != "boss":
        reasons["shaft_height"] = "the stern has no boss"
    if settings["stern"] == "open":
        reasons["sternpost"] = reasons["skeg_width"] = "the stern is open"
    return tuple(
        f"[form] {key} = {LENGTH.show(value, design.units)} has no effect, since {reasons[key]}."
        for key, value in design.form.items()
        if key in reasons
    )


def frame_for(design: Design, section: Midship, settings: Mapping[str, Any]) -> Frame:
    centre = design.lpp * (0.5 + settings["parallel_centre_percent"] / 100)
    aft, forward = (centre + way * settings["parallel_length"] / 2 for way in (-1, 1))
    if aft < 0.1 * design.lpp or forward > 0.92 * design.lpp:
        raise OutOfReach("the parallel body leaves no room for the ends")
    if settings["stern"] != "open" and settings["sternpost"] > 0.6 * aft:
        raise OutOfReach("the sternpost is too near the parallel body")
    lowest_deck = design.depth + min(settings["sheer_aft"], settings["sheer_forward"], 0)
    if lowest_deck <= design.draft - min(settings["transom_immersion"], 0) * 1.2:
        raise OutOfReach("the deck comes down to the waterline, or to the foot of the transom")
    return Frame(
        lpp=design.lpp,
        half_beam=design.beam / 2,
        draft=design.draft,
        depth=design.depth,
        parallel_aft=aft,
        parallel_forward=forward,
        floor_rise=section.floor_rise,
        side_inset=section.side_inset,
        stem_slope=math.tan(math.radians(settings["stem_rake"])),
        transom_slope=math.tan(math.radians(settings["transom_rake"])),
        skeg_half_width=settings["skeg_width"] / 2,
        shaft_height=settings.get("shaft_height"),
        **{key: settings[key] for key in _AS_SET},
    )
