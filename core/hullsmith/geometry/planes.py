"""Batches of planes: water planes at a draft, trim and heel, and the planes of a lines plan."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from hullsmith.geometry.arrays import MIRROR, Floats, Ints


@dataclass(frozen=True, eq=False)
class Planes:
    """The planes normal·P = offset, in the ship's axes. A water plane's normal points up."""

    normals: Floats  # (planes, 3), of unit length
    offsets: Floats  # (planes,)

    def __len__(self) -> int:
        return len(self.offsets)

    def take(self, which: Ints) -> Planes:
        return Planes(self.normals[which], self.offsets[which])

    def with_images(self, which: Ints) -> Planes:
        """These planes, followed by the mirror images of some of them."""
        return Planes(
            np.concatenate([self.normals, self.normals[which] * MIRROR]),
            np.concatenate([self.offsets, self.offsets[which]]),
        )

    def seen_from(self, origin: Floats) -> Planes:
        return Planes(self.normals, self.offsets - self.normals @ origin)


def axis_planes(axis: int, positions: ArrayLike) -> Planes:
    """Stations (axis 0), buttocks (1) or level waterlines (2)."""
    offsets = np.atleast_1d(np.asarray(positions, dtype=float))
    return Planes(np.tile(np.eye(3)[axis], (len(offsets), 1)), offsets)


def water_axes(trim: ArrayLike, heel: ArrayLike) -> Floats:
    """Level forward, level to port and up, in the ship's axes: (..., 3 directions, 3).

    The ship heels to starboard about her own x axis, then trims by the stern about the level
    transverse axis. Both angles are in degrees.
    """
    pitch, roll = np.broadcast_arrays(np.radians(trim), np.radians(heel))
    sin_p, cos_p, sin_r, cos_r = np.sin(pitch), np.cos(pitch), np.sin(roll), np.cos(roll)
    axes = [
        [cos_p, -sin_p * sin_r, -sin_p * cos_r],
        [0 * roll, cos_r, -sin_r],
        [sin_p, cos_p * sin_r, cos_p * cos_r],
    ]
    return np.moveaxis(np.array(axes), (0, 1), (-2, -1))


def water_planes(midships: float, drafts: ArrayLike, trim: float = 0, heel: float = 0) -> Planes:
    """Water planes through the centreline at `midships`, at each of the `drafts`."""
    up = water_axes(trim, heel)[2]
    offsets = up[0] * midships + up[2] * np.atleast_1d(np.asarray(drafts, dtype=float))
    return Planes(np.tile(up, (len(offsets), 1)), offsets)
