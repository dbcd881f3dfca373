"""What the design states, with defaults for the rest: the frame, the knobs and the aims."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from hullsmith.design.design import Design, ship_type
from hullsmith.design.presets import Preset
from hullsmith.forms.parametric import midship as midships
from hullsmith.forms.parametric.midship import Midship
from hullsmith.forms.parametric.shape import Frame, OutOfReach
from hullsmith.units import LENGTH

FULLEST_CM = 0.9998
LEAST_PARALLEL_CP = 0.665  # a half of the ship that is finer than this has no parallel body
CP_PER_LCB = 0.021  # how far 1% of LCB moves each half's Cp from the whole ship's


@dataclass(frozen=True)
class Knob:
    """One field of `Tuning`: it stays between its limits, and as near `usual` as the aims allow."""

    low: float
    usual: float
    high: float
    ease: float = 1.0  # how readily it moves; 0 holds it


@dataclass(frozen=True)
class Aim:
    """A measure to reach: exactly, or where it has a `leeway`, as a preference."""

    value: float
    leeway: float = 0.0


@dataclass(frozen=True)
class Brief:
    frame: Frame
    knobs: Mapping[str, Knob]
    aims: Mapping[str, Aim]  # by the keys of `estimate.Measures`, all without dimension
    settings: Mapping[str, Any]  # the form parameters in force, stated or not
    warnings: tuple[str, ...]


def brief_for(design: Design) -> Brief:
    targets, form = design.targets, design.form
    cb, cm = design.fullness
    kind = ship_type(form.get("preset"), design.lpp / design.beam, cb)
    section = _midship(design, kind, cb, cm)
    if cb is None:
        cb = targets.get("cp", _usual_cp(kind, targets)) * section.cm
    cp = cb / section.cm
    usual_lcb = kind.lcb_percent + 17 * (cp - kind.cb / kind.cm)
    lcb = targets.get("lcb_percent", float(np.clip(usual_lcb, -4, 3.5)))
    aft_cp, fore_cp = cp - CP_PER_LCB * lcb, cp + CP_PER_LCB * lcb

    settings, warnings = _settings(design, kind, section, aft_cp, fore_cp)
    frame = _frame(design, section, settings)
    u_shaped = frame.fore_sections - kind.fore_sections + frame.aft_sections - kind.aft_sections
    usual_cwp = kind.cwp + 0.7 * (cp - kind.cb / kind.cm) - 0.015 * u_shaped
    midship_area = design.beam * design.draft
    aims = {
        "cb": Aim(cb),
        "cm": Aim(section.cm if cm is None else min(cm, FULLEST_CM)),
        "lcb": Aim(lcb / 100, 0 if "lcb_percent" in targets else 0.001),
        "cwp": Aim(targets["cwp"]) if "cwp" in targets else Aim(min(usual_cwp, 0.96), 0.012),
    }
    if "lcf_percent" in targets:
        aims["lcf"] = Aim(targets["lcf_percent"] / 100)
    if "entrance_angle" in form:
        aims["entrance"] = Aim(math.radians(form["entrance_angle"]))
    if frame.bulb_length:
        stated = "bulb_area" in form
        aims["bulb_area"] = Aim(settings["bulb_area"] / midship_area, 0 if stated else 0.003)
        if "bulb_height" in form:
            aims["bulb_height"] = Aim(form["bulb_height"] / design.draft)
    if form.get("transom_area"):
        aims["transom_area"] = Aim(form["transom_area"] / midship_area)
    for key in ("transom_beam", "transom_waterline_beam"):
        if key in form:  # the stern never quite keeps the full beam
            ratio = form[key] / design.beam
            aims[key] = Aim(0.9995 if abs(ratio - 1) < 5e-4 else ratio)
    knobs = _knobs(design, kind, section, settings, aft_cp, fore_cp)
    return Brief(frame, knobs, aims, settings, warnings)


def _usual_cp(kind: Preset, targets: Mapping[str, float]) -> float:
    return kind.cb / kind.cm + (targets.get("cwp", kind.cwp) - kind.cwp) / 0.9


def _midship(design: Design, kind: Preset, cb: float | None, cm: float | None) -> Midship:
    form, aspect = design.form, design.beam / 2 / design.draft
    deadrise, flare = form.get("deadrise"), form.get("side_flare")
    if "bilge_radius" in form:

        def with_deadrise(angle: float) -> Midship:
            radius = form["bilge_radius"] / design.draft
            return midships.midship_for_radius(radius, aspect, angle, flare or 0)

        section = with_deadrise(deadrise or 0)
        if cm is not None and deadrise is None:
            for _ in range(8):  # a floor that rises by r takes about r/2 from Cm
                rise = max(section.floor_rise + 2 * (section.cm - cm), 0)
                section = with_deadrise(math.degrees(math.atan(rise / aspect)))
        if cm is not None and abs(section.cm - cm) > 1e-3:
            raise OutOfReach("the bilge radius gives another midship coefficient")
        return section
    if cm is not None:
        return midships.midship_for_cm(cm, aspect, deadrise, flare)

    if cb is None:
        cb = design.targets.get("cp", _usual_cp(kind, design.targets)) * kind.cm
    usual = 1 - (1 - kind.cm) * (max(1 - cb, 0.05) / (1 - kind.cb)) ** 2.5
    usual = min(max(usual, cb / 0.86), cb / 0.54, 0.998)
    return midships.nearest_midship(usual, aspect, deadrise, flare)


def _settings(
    design: Design, kind: Preset, section: Midship, aft_cp: float, fore_cp: float
) -> tuple[dict[str, Any], tuple[str, ...]]:
    """Every form parameter that has a default, and warnings for stated ones that do nothing."""
    form, lpp, beam, draft = design.form, design.lpp, design.beam, design.draft
    aft = 0.5 - min(1.15 * (aft_cp - LEAST_PARALLEL_CP), 0.25)
    forward = 0.5 + min(1.15 * (fore_cp - LEAST_PARALLEL_CP), 0.33)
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
    wants_bulb = form.get("bulb_length") or form.get("bulb_height")
    defaults = {
        "parallel_length": length * lpp,
        "parallel_centre_percent": 100 * (centre - 0.5),
        "fore_sections": kind.fore_sections,
        "aft_sections": kind.aft_sections,
        "stem_rake": min(kind.stem_rake, math.degrees(math.atan(0.2 * entrance / draft))),
        "forefoot": min(kind.forefoot * lpp, 0.4 * entrance),
        "bow_flare": kind.bow_flare,
        "bulb_area": (kind.bulb_area or 0.07 * bool(wants_bulb)) * beam * draft * section.cm,
        "bulb_length": min(kind.bulb_length * beam, 0.04 * lpp, 0.2 * entrance),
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

    idle = {
        "bulb_length": "bulb_area is 0"
        if form.get("bulb_length") != settings["bulb_length"]
        else "",
        "shaft_height": "the stern has no boss" if stern != "boss" else "",
        "sternpost": "the stern is open" if stern == "open" else "",
        "skeg_width": "the stern is open" if stern == "open" else "",
    }
    return settings, tuple(
        f"[form] {key} = {LENGTH.show(form[key], design.units)} has no effect, since {reason}."
        for key, reason in idle.items()
        if reason and key in form
    )


def _frame(design: Design, section: Midship, settings: Mapping[str, Any]) -> Frame:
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


_AS_SET = (
    *("fore_sections", "aft_sections", "forefoot", "bow_flare", "bulb_length", "overhang"),
    *("stern", "sternpost", "sheer_forward", "sheer_aft"),
)


def _knobs(
    design: Design,
    kind: Preset,
    section: Midship,
    settings: Mapping[str, Any],
    aft_cp: float,
    fore_cp: float,
) -> dict[str, Knob]:
    form = design.form

    def by_fore(*values: float) -> float:
        return float(np.interp(fore_cp, (0.52, 0.64, 0.76, 0.89), values))

    def by_aft(*values: float) -> float:
        return float(np.interp(aft_cp, (0.55, 0.68, 0.85), values))

    foot = 1 - settings["transom_immersion"] / design.draft
    if "transom_immersion" in form or form.get("transom_area") == 0:
        transom_foot = Knob(foot - 1, foot, foot + 1, 0)
    elif "transom_area" in form or "transom_waterline_beam" in form:
        area = form.get("transom_area", 0) / (design.beam * design.draft)
        transom_foot = Knob(0.1, float(np.clip(1 - 0.8 * math.sqrt(area), 0.2, 0.92)), 1.0, 0.6)
    else:
        freeboard = (design.depth + min(settings["sheer_aft"], 0)) / design.draft - 1
        transom_foot = Knob(foot - 0.4, foot, foot + min(0.12, 0.2 * freeboard), 0.35)
    breadth = form.get("transom_beam", kind.transom_beam * design.beam) / design.beam
    rise = kind.transom_rise * design.beam / 2 / design.draft * 1.3 ** -settings["aft_sections"]
    hollow = float(np.clip((section.cm - 0.82) / 0.15, 0, 1))  # a full midship section needs it
    bulb = 1.0 if settings["bulb_length"] else 0.0
    height = form.get("bulb_height", design.draft) / design.draft
    bulb_breadth = 1.25 * settings["bulb_area"] / (design.beam * design.draft)
    return {
        "bilge": Knob(midships.LEAST_BILGE, min(section.bilge, 0.78), midships.MOST_BILGE, 0.5),
        "entrance_power": Knob(1.5, by_fore(1.8, 2.1 + 0.2 * hollow, 2.6, 2.7), 9, 0.7),
        "entrance_taper": Knob(
            0.42, by_fore(1 + 0.9 * hollow, 0.95 + 0.7 * hollow, 0.9, 0.55), 3.5, 0.6
        ),
        "fore_opening": Knob(0.05, by_fore(3, 2.4, 1.2, 0.6), 9),
        "fore_delay": Knob(1.1, 1.6, 6, 0.7),
        "run_power": Knob(1.6, 1.8 + 2.8 * kind.transom_beam**3, 9, 0.7),
        "aft_opening": Knob(0.2, by_aft(3, 2.5, 1.6), 7, 0.7),
        "aft_delay": Knob(1.25, by_aft(1.9, 2.4, 3.2), 9),
        "transom_breadth": Knob(0.12, min(breadth, 0.96), 1.0, 0.5),
        "tuck": Knob(0.01, 0.025 + 0.7 * (1 - kind.transom_beam) ** 2, 0.8, 1.3),
        "transom_rise": Knob(0.02, min(rise, 0.6), 0.9, 0.5),
        "transom_foot": transom_foot,
        "bulb_breadth": Knob(0.004, float(np.clip(bulb_breadth, 0.01, 0.4)), 0.5, bulb),
        "bulb_top": Knob(
            0.35, float(np.clip(1.8 * height, 0.4, 0.86)), 0.93, bulb * ("bulb_height" in form)
        ),
        "bulb_waist": Knob(0.35, 0.56, 0.8, 0.6 * bulb * ("bulb_height" in form)),
    }
