"""Seeded, plausible designs, with Cm, Cwp and LCB in step with Cb by textbook rules."""

import numpy as np

from hullsmith.forms.series60.tables import lcb_range

CM_RULES = (
    lambda cb: 1 / (1 + (1 - cb) ** 3.5),  # HSVA
    lambda cb: 1.006 - 0.0056 * cb**-3.56,  # Kerlen
    lambda cb: float(np.interp(cb, (0.42, 0.5, 0.6, 0.7, 0.87), (0.73, 0.82, 0.94, 0.985, 0.997))),
)
CWP_RULES = (
    lambda cb, cp: (1 + 2 * cb) / 3,
    lambda cb, cp: 0.18 + 0.86 * cp,
    lambda cb, cp: cb / (0.471 + 0.551 * cb),
    lambda cb, cp: 0.444 + 0.52 * cp,
)


def random_design(seed):
    rng = np.random.default_rng(seed)
    lpp = float(np.exp(rng.uniform(np.log(5), np.log(400))))
    beam = lpp / rng.uniform(3, 10)
    draft = beam / rng.uniform(2, 5)
    cb = rng.uniform(0.42, 0.87)
    cm = CM_RULES[rng.integers(len(CM_RULES))](cb)
    cm = min(cm + rng.uniform(-0.2, 0.2) * (1 - cm), 0.998, cb / 0.52)
    cp = cb / cm
    cwp = max(
        CWP_RULES[rng.integers(len(CWP_RULES))](cb, cp) + rng.uniform(-0.015, 0.015), cp + 0.04
    )
    lcb = -13.5 + 19.4 * cp + rng.uniform(-1, 1)
    targets = {"cb": cb, "cm": cm, "cwp": cwp, "lcb_percent": lcb}
    if rng.random() < 0.3:  # the centre of flotation lies abaft that of buoyancy
        targets["lcf_percent"] = lcb - (cwp - cp) * rng.uniform(15, 30)
    size = {"lpp": lpp, "beam": beam, "draft": draft, "depth": draft * rng.uniform(1.25, 2.0)}
    return {"name": f"Random {seed}", "dimensions": size, "targets": targets}


def _size(rng, lengths, length_beam, beam_draft, depth_draft):
    lpp = float(np.exp(rng.uniform(*np.log(lengths))))
    beam = lpp / rng.uniform(*length_beam)
    draft = beam / rng.uniform(*beam_draft)
    return {"lpp": lpp, "beam": beam, "draft": draft, "depth": draft * rng.uniform(*depth_draft)}


def random_series60(seed):
    rng = np.random.default_rng(seed)
    cb = rng.uniform(0.6, 0.8)
    least, _, most = lcb_range(cb)
    return {
        "method": "series60",
        "dimensions": _size(rng, (2, 300), (5.5, 8.5), (2.3, 3.8), (1.2, 1.9)),
        "targets": {"cb": cb, "lcb_percent": rng.uniform(least, most)},
        "form": {"bilge": ("todd", "none", "kr", "area")[seed % 4]},
    }


def random_curves(seed):
    """Targets as for a parametric ship, and now and then an appendage."""
    data, rng = {**random_design(seed), "method": "curves"}, np.random.default_rng(seed + 1)
    beam = data["dimensions"]["beam"]
    extras = {"skeg_width": 0.04 * beam, "bulb_breadth": 0.13 * beam, "waterline_forward": 0.02}
    data["form"] = {key: value for key, value in extras.items() if rng.random() < 0.25}
    data["targets"] = {k: v for k, v in data["targets"].items() if k == "cb" or rng.random() < 0.7}
    return data


def random_hard_chine(seed):
    """The displacement is what such a midship section gives at an ordinary Cp."""
    rng, preset = np.random.default_rng(seed), ("planing", "workboat", "skiff")[seed % 3]
    beam_draft, depth_draft, deadrise, cp, lcb = {
        "planing": ((3.8, 5.5), (2.2, 3.2), (10, 22), (0.7, 0.82), (-12, -7)),
        "workboat": ((3, 4.5), (1.6, 2.4), (8, 20), (0.58, 0.72), (-6, -1)),
        "skiff": ((6, 9), (2.8, 4), (0, 0), (0.6, 0.72), (-5, -2)),
    }[preset]
    size, angle = _size(rng, (4, 35), (2.8, 4.5), beam_draft, depth_draft), rng.uniform(*deadrise)
    cm = 1 - size["beam"] / size["draft"] * np.tan(np.radians(angle)) / 4
    volume = size["lpp"] * size["beam"] * size["draft"] * cm * rng.uniform(*cp)
    return {
        "method": "hard-chine",
        "dimensions": size,
        "targets": {"volume": volume, "lcb_percent": rng.uniform(*lcb)},
        "form": {"preset": preset, **({"deadrise": angle} if rng.random() < 0.5 else {})},
    }
