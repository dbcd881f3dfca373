"""Two hulls' particulars side by side."""

from __future__ import annotations

from dataclasses import dataclass

from hullsmith.analysis.fairness import fairness
from hullsmith.analysis.hydrostatics import hydrostatics
from hullsmith.analysis.quantities import filled_quantities
from hullsmith.geometry.hull import Hull
from hullsmith.units import PERCENT, Unit

LEFT_OUT = ("trim", "heel", "tcb", "tcf")


@dataclass(frozen=True)
class Change:
    """`percent` is None where the first is 0 or missing, or is a percentage itself."""

    key: str
    symbol: str
    unit: Unit
    first: float | None
    second: float | None
    percent: float | None


def compare(first: Hull, second: Hull, *, with_fairness: bool = False) -> list[Change]:
    """Each upright at its own design draft. Fairness takes too long for a live display."""
    changes = []
    for analysis in (hydrostatics, fairness)[: 1 + with_fairness]:
        results = [analysis(hull) for hull in (first, second)]
        for q in filled_quantities(results):
            one, other = (getattr(result, q.key) for result in results)
            known = other is not None and abs(one or 0) > 1e-9 and q.unit != PERCENT
            percent = 100 * (other - one) / abs(one) if known else None
            if q.key not in LEFT_OUT:
                changes.append(Change(q.key, q.symbol, q.unit, one, other, percent))
    return changes
