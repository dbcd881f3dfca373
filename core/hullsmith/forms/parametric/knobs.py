"""The range of each thing that the solver may adjust, and its usual value for this ship."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from hullsmith.design.design import Design
from hullsmith.design.presets import Preset
from hullsmith.forms.parametric import midship as midships
from hullsmith.forms.parametric.midship import Midship
from hullsmith.forms.tuner import Knob


def knobs_for(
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
        transom_foot = Knob.held(foot)
    elif "transom_area" in form or "transom_waterline_beam" in form:
        area = form.get("transom_area", 0) / (design.beam * design.draft)
        transom_foot = Knob(0.1, float(np.clip(1 - 0.8 * math.sqrt(area), 0.2, 0.92)), 1.0, 0.6)
    else:
        freeboard = (design.depth + min(settings["sheer_aft"], 0)) / design.draft - 1
        transom_foot = Knob(foot - 0.4, foot, foot + min(0.12, 0.2 * freeboard), 0.35)
    breadth = form.get("transom_beam", kind.transom_beam * design.beam) / design.beam
    rise = kind.transom_rise * design.beam / 2 / design.draft * 1.3 ** -settings["aft_sections"]
    hollow = float(np.clip((section.cm - 0.82) / 0.15, 0, 1))  # a full midship section needs it
    boss = settings["stern"] == "boss"
    bulb = float("bulb_area" in form and settings["bulb_length"] > 0)
    placed = float("bulb_height" in form)
    height = form.get("bulb_height", design.draft) / design.draft
    bulb_breadth = 1.45 * settings["bulb_area"] / (design.beam * design.draft)
    return {
        "bilge": Knob(
            midships.LEAST_BILGE, min(0.9 * section.bilge, 0.7), midships.MOST_BILGE, 0.5
        ),
        "entrance_power": Knob(1.5, by_fore(1.8, 2.1 + 0.2 * hollow, 2.6, 2.7), 9, 0.7),
        "entrance_taper": Knob(
            0.42, by_fore(1 + 0.9 * hollow, 0.95 + 0.7 * hollow, 0.9, 0.55), 3.5, 0.6
        ),
        "fore_opening": Knob(0.05, by_fore(3, 2.4, 1.2, 0.6), 9),
        "fore_delay": Knob(1.25, 1.7, 6, 0.7),
        "run_power": Knob(1.6, 1.8 + 2.8 * kind.transom_beam**3, 9, 0.7),
        "aft_opening": Knob(0.2, by_aft(3.4, 2.5, 1.6), 7, 1.0),
        "aft_delay": Knob(1.25, by_aft(1.9, 2.4, 3.2) * (0.75 if boss else 1), 9),
        "transom_breadth": Knob(0.12, min(breadth, 0.96), 1.0, 0.5),
        "tuck": Knob(0.01, 0.025 + 0.7 * (1 - kind.transom_beam) ** 2, 0.8, 1.3),
        "transom_rise": Knob(0.02, min(rise, 0.6), 0.9, 0.5),
        "transom_foot": transom_foot,
        "bulb_breadth": Knob(0.004, float(np.clip(bulb_breadth, 0.01, 0.4)), 0.5, bulb),
        "bulb_top": Knob(0.35, float(np.clip(1.8 * height, 0.4, 0.86)), 0.93, placed),
        "bulb_waist": Knob(0.35, 0.56, 0.8, 0.6 * placed),
    }
