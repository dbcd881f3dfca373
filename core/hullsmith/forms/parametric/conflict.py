"""Say which stated values no hull can meet together, and the nearest value that works.

Every value that is offered has been built first, exactly as it is printed.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any

from hullsmith.design.design import Design
from hullsmith.design.parameter import spelled
from hullsmith.errors import DesignError
from hullsmith.forms.parametric.brief import brief_for
from hullsmith.forms.parametric.shape import OutOfReach
from hullsmith.forms.parametric.solve import solve
from hullsmith.forms.targets import measurable, unit_of
from hullsmith.geometry.hull import Hull

Key = tuple[str, str]  # table and name

BISECTIONS = 7
MOST_OFFERS = 3
# What a designer gives up last comes last.
_DEAREST = ("lcf_percent", "cwp", "lcb_percent", "cm", "cp", "cb", "displacement", "volume")


def explain(design: Design, reason: str) -> str:
    written = design.to_dict()
    keys = [("form", name) for name in written.get("form", {}) if name != "preset"]
    keys += [("targets", name) for name in _DEAREST if name in design.targets]

    # Drop stated values until a hull builds, then restore each one that can be restored.
    dropped: list[Key] = []
    while _built(_without(written, dropped)) is None:
        if len(dropped) == len(keys):
            return (
                f"No parametric hull has these proportions (L/B {design.lpp / design.beam:.3g}, "
                f"B/T {design.beam / design.draft:.3g}, D/T {design.depth / design.draft:.3g}): "
                f"{reason}. It is made for L/B from 3 to 10 and B/T from 2 to 5."
            )
        dropped.append(keys[len(dropped)])
    for key in reversed(dropped[:-1]):
        if _built(_without(written, [other for other in dropped if other != key])):
            dropped.remove(key)

    if len(dropped) > 1:
        conflict, changed = dropped, _without(written, dropped)
        for key in reversed(dropped):
            changed = _with(changed, key, _nearest(written, changed, key))
        offer = " and ".join(_offer(changed, key) for key in dropped)
    else:  # any other value whose removal also helps is the other side of the conflict
        others = [k for k in keys if k not in dropped and _built(_without(written, [k]))]
        conflict = dropped + others
        offer = ", or else ".join(
            _offer(_with(written, key, _nearest(written, _without(written, [key]), key)), key)
            for key in conflict[:MOST_OFFERS]
        )
    rest = [key for key in keys if key[0] == "targets" and key not in conflict]
    stated = " and ".join(_offer(written, key) for key in conflict)
    beside = f" beside {', '.join(_offer(written, key) for key in rest)}" if rest else ""
    together = " together" if len(conflict) > 1 else ""
    return f"{stated} cannot be met{together}{beside}: {reason}. The nearest that works is {offer}."


def _built(written: dict[str, Any]) -> Hull | None:
    try:
        design = Design.from_dict(written)
        return Hull(
            solve(brief_for(design)), lpp=design.lpp, draft=design.draft, density=design.density
        )
    except (OutOfReach, DesignError):
        return None


def _with(written: dict[str, Any], key: Key, value: Any) -> dict[str, Any]:
    """A copy with one value changed, or removed if it is None."""
    table = {**written.get(key[0], {}), key[1]: value}
    return {**written, key[0]: {name: v for name, v in table.items() if v is not None}}


def _without(written: dict[str, Any], keys: list[Key]) -> dict[str, Any]:
    for key in keys:
        written = _with(written, key, None)
    return written


def _offer(written: dict[str, Any], key: Key) -> str:
    value = written.get(key[0], {}).get(key[1])
    return f"{key[1]} left out" if value is None else f"{key[1]} = {spelled(value)}"


def _nearest(asked: dict[str, Any], working: dict[str, Any], key: Key) -> float | None:
    """The value nearest the one asked for that a working design takes, or None if it takes none."""
    wanted, hull = asked[key[0]][key[1]], _built(working)
    if isinstance(wanted, str) or hull is None:
        return None
    design = Design.from_dict(working)
    own = {**brief_for(design).settings, **measurable(hull)}.get(key[1])
    if own is None:
        return None
    good, bad, found = own / unit_of(design, key[1]).factor(design.units), wanted, None
    for trial in _first_trials(good, bad):
        if _built(_with(working, key, trial)):
            good = found = trial
            break
    for _ in range(BISECTIONS if found is not None else 0):
        trial = _rounded((good + bad) / 2, max(abs(good), abs(wanted)))
        if trial in (good, bad):
            break
        if _built(_with(working, key, trial)):
            good = found = trial
        else:
            bad = trial
    return found


def _first_trials(own: float, wanted: float) -> Iterator[float]:
    """The hull's own value, then others near it: stating a value can shift the defaults."""
    for share in (0, -0.1, 0.25):
        yield _rounded(own + share * (wanted - own), max(abs(own), abs(wanted)))


def _rounded(value: float, scale: float) -> float:
    """To about three figures of `scale`."""
    return round(value, 3 - math.ceil(math.log10(scale / 2.5))) + 0.0 if scale else 0.0
