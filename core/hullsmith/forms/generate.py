"""Make the hull that a design asks for, or say why there is none."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from hullsmith.design.design import Design
from hullsmith.errors import DesignError
from hullsmith.forms import exact
from hullsmith.forms.parametric import parametric
from hullsmith.forms.targets import check_targets
from hullsmith.geometry.hull import Hull
from hullsmith.geometry.patch import Patch

FIXED_FORMS: dict[str, Callable[[Design], tuple[Patch, ...]]] = {
    "wigley": exact.wigley,
    "box": exact.box,
}


def generate(design: Design) -> Hull:
    """The closed hull that meets the design's targets. Raises DesignError if none does."""
    if not isinstance(design, Design):
        raise DesignError("generate takes a Design. Make one with Design.from_dict(data).")
    fixed = FIXED_FORMS.get(design.method)
    patches, warnings = (fixed(design), ()) if fixed else parametric(design)
    hull = Hull(
        patches,
        name=design.name,
        lpp=design.lpp,
        draft=design.draft,
        units=design.units,
        density=design.density,
        design_json=design.json,
    )
    if fixed:
        missed = [result for result in check_targets(hull) if not result.met]
        if missed:
            target = missed[0]
            wanted, has = (
                target.unit.show(v, design.units) for v in (target.wanted, target.achieved)
            )
            raise DesignError(
                f"[targets] {target.key} = {wanted} cannot be met: a {design.method} hull's form "
                f"is fixed, and has {target.key} = {has}. Remove the target, or use the "
                "parametric method."
            )
    return replace(hull, warnings=design.warnings + warnings)
