"""The methods that a design may name."""

from __future__ import annotations

from dataclasses import dataclass

from hullsmith.design import parametric
from hullsmith.design.parameter import Parameter


@dataclass(frozen=True)
class Method:
    summary: str
    form: tuple[Parameter, ...] = ()
    starter: tuple[float, float, float, float] | None = None  # lpp, beam, draft, depth


METHODS = {
    "parametric": Method("A whole ship, shaped to meet its targets", parametric.FORM),
    "wigley": Method(
        "Wigley's parabolic hull, wall-sided above the waterline", starter=(100, 10, 6.25, 10)
    ),
    "box": Method("A rectangular barge", starter=(60, 18, 3, 5)),
}

METHOD = Parameter("method", "How the hull is made", "parametric", choices=(*METHODS,))
