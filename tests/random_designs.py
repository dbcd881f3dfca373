"""Seeded, plausible designs, with Cm, Cwp and LCB in step with Cb by textbook rules."""

import numpy as np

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
