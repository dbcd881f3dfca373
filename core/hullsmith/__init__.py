"""Hullsmith: from what a ship must be to a fair, closed NURBS hull and its hydrostatics.

The names in `__all__` are the public interface; the modules behind them may change. Each loads
on first use, so that importing the package costs a host or the command line nothing.
"""

from __future__ import annotations

import importlib
from typing import TYPE_CHECKING, Any

__version__ = "0.1.0"

if TYPE_CHECKING:
    from hullsmith.analysis.comparison import Change, compare
    from hullsmith.analysis.fairness import (
        Comb,
        Fairness,
        curvature_combs,
        fairness,
        surface_curvature,
    )
    from hullsmith.analysis.hydrostatics import Hydrostatics, hydrostatic_table, hydrostatics
    from hullsmith.analysis.sections import AreaCurve, BonjeanCurves, area_curve, bonjean_curves
    from hullsmith.design.design import Design
    from hullsmith.drawing.plan import LinesPlan, PlanLine, lines_plan
    from hullsmith.errors import HullsmithError
    from hullsmith.formats.drawings import save_comparison, save_lines, save_plot
    from hullsmith.formats.table import fit, load, load_design, save
    from hullsmith.forms.fitting.method import Fit
    from hullsmith.forms.generate import generate
    from hullsmith.forms.reshape.operations import (
        catamaran,
        fair,
        meet_targets,
        move_points,
        raise_degree,
        refine,
        scale,
        shift_sections,
    )
    from hullsmith.forms.targets import TargetResult, check_targets, design_of
    from hullsmith.geometry.hull import Hull
    from hullsmith.geometry.patch import Patch

__all__ = [
    "AreaCurve",
    "BonjeanCurves",
    "Change",
    "Comb",
    "Design",
    "Fairness",
    "Fit",
    "Hull",
    "HullsmithError",
    "Hydrostatics",
    "LinesPlan",
    "Patch",
    "PlanLine",
    "TargetResult",
    "area_curve",
    "bonjean_curves",
    "catamaran",
    "check_targets",
    "compare",
    "curvature_combs",
    "design_of",
    "fair",
    "fairness",
    "fit",
    "generate",
    "hydrostatic_table",
    "hydrostatics",
    "lines_plan",
    "load",
    "load_design",
    "meet_targets",
    "move_points",
    "raise_degree",
    "refine",
    "save",
    "save_comparison",
    "save_lines",
    "save_plot",
    "scale",
    "shift_sections",
    "surface_curvature",
]

_MODULES = (
    "errors",
    "design.design",
    "geometry.hull",
    "analysis.hydrostatics",
    "analysis.sections",
    "forms.targets",
    "forms.reshape.operations",
    "forms.generate",
    "analysis.fairness",
    "analysis.comparison",
    "drawing.plan",
    "formats.table",
    "formats.drawings",
)


def __getattr__(name: str) -> Any:
    for module in _MODULES if name in __all__ else ():
        found = vars(importlib.import_module(f"{__name__}.{module}")).get(name)
        if found is not None:
            globals()[name] = found
            return found
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
