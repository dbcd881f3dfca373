"""The parametric method: the targets set the curves, and the curves set the surface.

    brief     what to aim for; `settings`, `midship` and `knobs` fill in what the design left out
    columns   where the net's columns stand
    curves    breadth, keel and fullness along the ship
    sections  the family of sections; `bow` and `stern` shape the ends; `loft` joins them up
    solve     tunes the curves until the surface itself meets the targets
    conflict  explains a design that no tuning meets

The net comes straight from a few smooth curves and is never corrected point by point, so
meeting a target cannot leave a ripple.
"""

from __future__ import annotations

from hullsmith.design.design import Design
from hullsmith.errors import DesignError
from hullsmith.forms.parametric.conflict import explain
from hullsmith.forms.parametric.shape import OutOfReach
from hullsmith.forms.parametric.solve import solve
from hullsmith.geometry.patch import Patch


def parametric(design: Design) -> tuple[tuple[Patch, ...], tuple[str, ...]]:
    """The port half of the hull, and any warnings."""
    try:
        patches, brief = solve(design)
    except OutOfReach as failure:
        raise DesignError(explain(design, str(failure))) from None
    return patches, brief.warnings
