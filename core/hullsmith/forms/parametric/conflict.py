"""Say which stated values no hull can meet together, and the nearest value that works.

Every value that is offered has been built first, exactly as it is printed.
"""

from __future__ import annotations

import math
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

    conflict, choices = dropped, [dropped]
    if len(dropped) == 1:  # any other value whose removal also helps is the other side of it
        conflict = dropped + [
            k for k in keys if k not in dropped and _built(_without(written, [k]))
        ]
        choices = [[key] for key in conflict[:MOST_OFFERS]]
    offers = ((_nearest(written, choice), choice) for choice in choices)
    offer = ", or else ".join(
        " and ".join(_offer(o, key) for key in choice) for o, choice in offers
    )
    rest = [key for key in keys if key[0] == "targets" and key not in conflict]
    stated = " and ".join(_offer(written, key) for key in conflict)
    beside = f" beside {', '.join(_offer(written, key) for key in rest)}" if rest else ""
    together = " together" if len(conflict) > 1 else ""
    return f"{stated} cannot be met{together}{beside}: {reason}. The nearest that works is {offer}."


def _built(written: dict[str, Any]) -> Hull | None:
    try:
        design = Design.from_dict(written)
        return Hull(solve(design)[0], lpp=design.lpp, draft=design.draft, density=design.density)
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


def _nearest(asked: dict[str, Any], keys: list[Key]) -> dict[str, Any]:
    """The working design whose values for `keys` are nearest to those asked for.

    It searches the line from what the hull has without them to what was asked.
    """
    working = _without(asked, keys)
    hull, design = _built(working), Design.from_dict(working)
    own = {**brief_for(design).settings, **(measurable(hull) if hull else {})}
    numeric = [key for key in keys if isinstance(own.get(key[1]), (int, float))]

    def trial(share: float) -> dict[str, Any]:
        changed = working
        for key in numeric:
            start = own[key[1]] / unit_of(design, key[1]).factor(design.units)
            end = asked[key[0]][key[1]]
            value = _rounded(start + share * (end - start), max(abs(start), abs(end)))
            changed = _with(changed, key, value)
        return changed

    # Stating a value can shift the defaults, so the hull's own is not sure to work.
    good, bad = next((share for share in (0, -0.1, 0.25) if _built(trial(share))), None), 1.0
    if good is None or not numeric:
        return working
    for _ in range(BISECTIONS):
        middle = (good + bad) / 2
        good, bad = (middle, bad) if _built(trial(middle)) else (good, middle)
    return trial(good)


def _rounded(value: float, scale: float) -> float:
    """To about three figures of `scale`."""
    return round(value, 3 - math.ceil(math.log10(scale / 2.5))) + 0.0 if scale else 0.0
