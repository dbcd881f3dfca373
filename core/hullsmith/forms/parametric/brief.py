"""What the design states, with defaults for the rest: the frame, the knobs and the aims."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from hullsmith.design.design import Design, ship_type
from hullsmith.design.presets import Preset
from hullsmith.forms.lofted import OutOfReach
from hullsmith.forms.parametric import midship as midships
from hullsmith.forms.parametric.knobs import knobs_for
from hullsmith.forms.parametric.midship import Midship
from hullsmith.forms.parametric.settings import frame_for, settings_for, with_waterplane
from hullsmith.forms.parametric.shape import Frame
from hullsmith.forms.tuner import Aim, Knob

FULLEST_CM = 0.9998
CP_PER_LCB = 0.021  # how far 1% of LCB moves each half's Cp from the whole ship's


@dataclass(frozen=True)
class Brief:
    frame: Frame
    knobs: Mapping[str, Knob]
    aims: Mapping[str, Aim]  # by the keys of `forms.measures`, all without dimension
    settings: Mapping[str, Any]  # the form parameters in force, stated or not
    warnings: tuple[str, ...]


def brief_for(design: Design, stretch: float = 0.0) -> Brief:
    """`stretch` lengthens each end of a default parallel body by about this much of Lpp."""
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

    # A waterplane smaller than is usual at this Cp leaves the volume low down, in deep, U-shaped
    # ends. A larger one spreads it out, in shallow, V-shaped ends.
    usual_cwp = min(kind.cwp + 0.7 * (cp - kind.cb / kind.cm), 0.96)
    excess = targets.get("cwp", usual_cwp) - usual_cwp
    kind = with_waterplane(kind, excess)
    shoulders = (aft_cp + 0.3 * min(excess, 0) + stretch, fore_cp + stretch)
    settings, warnings = settings_for(design, kind, section, *shoulders)
    frame = frame_for(design, section, settings)
    u_shaped = frame.fore_sections - kind.fore_sections + frame.aft_sections - kind.aft_sections
    midship_area = design.beam * design.draft
    aims = {
        "cb": Aim(cb),
        "cm": Aim(section.cm if cm is None else min(cm, FULLEST_CM)),
        "lcb": Aim(lcb / 100, 0 if "lcb_percent" in targets else 0.001),
        "cwp": Aim(targets["cwp"])
        if "cwp" in targets
        else Aim(usual_cwp - 0.015 * u_shaped, 0.012),
    }
    if "lcf_percent" in targets:
        aims["lcf"] = Aim(targets["lcf_percent"] / 100)
    if "entrance_angle" in form:
        aims["entrance"] = Aim(math.radians(form["entrance_angle"]))
    if frame.bulb_length and "bulb_area" in form:
        aims["bulb_area"] = Aim(form["bulb_area"] / midship_area)
    if "bulb_height" in form:
        aims["bulb_height"] = Aim(form["bulb_height"] / design.draft)
    if form.get("transom_area"):
        aims["transom_area"] = Aim(form["transom_area"] / midship_area)
    for key in ("transom_beam", "transom_waterline_beam"):
        if key in form:  # the stern never quite keeps the full beam
            ratio = form[key] / design.beam
            aims[key] = Aim(0.9995 if abs(ratio - 1) < 5e-4 else ratio)
    knobs = knobs_for(design, kind, section, settings, aft_cp, fore_cp)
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
