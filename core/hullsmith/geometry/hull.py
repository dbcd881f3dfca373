"""The one type that every method and reader gives, and every analysis and writer takes."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from hullsmith.geometry.arrays import Floats
from hullsmith.geometry.cells import Cells, bezier_cells
from hullsmith.geometry.patch import Patch, ruled
from hullsmith.geometry.splines import greville
from hullsmith.units import SEA_WATER

ON_CENTRE_PLANE: Floats = np.array([1.0, 0.0, 1.0])


@dataclass(frozen=True, eq=False)
class Hull:
    """A closed, immutable ship, in metres.

    x runs forward from the aft perpendicular, y to port and z up from the baseline. A `symmetric`
    hull holds only its port half: the shell from keel to sheer, with the halves of the deck and
    transom that close it. `faces` gives the whole skin either way.
    """

    patches: tuple[Patch, ...] = field(repr=False)
    symmetric: bool = True
    name: str = "Hull"
    lpp: float | None = None
    draft: float | None = None  # the design draft
    units: str = "m"  # the length unit of its drawings, tables and files
    density: float = SEA_WATER  # of the water, kg/m³
    design_json: str | None = field(default=None, repr=False)  # what it was generated from
    warnings: tuple[str, ...] = ()
    fineness: int = field(default=1, repr=False)  # integrate on cells this many times smaller

    @cached_property
    def faces(self) -> tuple[Patch, ...]:
        images = tuple(patch.mirrored() for patch in self.patches) if self.symmetric else ()
        return self.patches + images

    @cached_property
    def cells(self) -> Cells:
        return bezier_cells(self.patches, self.fineness)

    @cached_property
    def bounds(self) -> Floats:
        """A box that holds the hull closely, as its low and high corners: (2, 3)."""
        points = self.cells.control_points.reshape(3, -1)
        box: Floats = np.array([points.min(axis=1), points.max(axis=1)]) + self.cells.origin
        if self.symmetric:
            box[0, 1] = -box[1, 1]
        return box

    @property
    def size(self) -> float:
        """The length that tolerances are scaled to."""
        return self.cells.size

    @property
    def midships(self) -> float:
        return float(self.bounds[:, 0].mean()) if self.lpp is None else self.lpp / 2


def closed_half(shell: Patch) -> tuple[Patch, ...]:
    """A port shell with the flat deck, and any end faces, that close it on the centre plane.

    The shell's u runs from the keel to the sheer and its v from aft to forward.
    """
    sheer = shell.net[-1]
    patches = [shell, ruled(sheer * ON_CENTRE_PLANE, sheer, shell.knots_v)]
    girth = greville(shell.knots_u, shell.degrees[0])
    fraction = (girth - girth[0]) / (girth[-1] - girth[0])
    for end in (0, -1):
        section = shell.net[:, end]
        if section[:, 1].any():
            # Evenly spaced on the centreline, so that a flat floor gives no sliver of zero area.
            centre = (section[0] + fraction[:, None] * (section[-1] - section[0])) * ON_CENTRE_PLANE
            face = ruled(centre, section, shell.knots_u)
            patches.append(face.flipped() if end else face)
    return tuple(patches)
