"""The `[form]` table of the Series 60 method."""

from __future__ import annotations

from hullsmith.design.parameter import Parameter

FORM = (
    Parameter(
        "bilge",
        "Todd's bilge, or Redivo's: square, with a radius from Kr, or matched to each area",
        "todd",
        choices=("todd", "none", "kr", "area"),
    ),
)
