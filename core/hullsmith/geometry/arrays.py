"""Array types, and the few index tricks that several modules share."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.floating[Any]]
Ints = NDArray[np.integer[Any]]
Bools = NDArray[np.bool_]

MIRROR: Floats = np.array([1.0, -1.0, 1.0])


def frozen(values: ArrayLike) -> Floats:
    """A read-only float copy."""
    array = np.array(values, dtype=float)
    array.flags.writeable = False
    return array


def sum_by(group: Ints, values: Floats, count: int) -> Floats:
    """Add `values` (..., n) within each of `count` groups, giving (count, ...)."""
    rows = values.reshape(int(np.prod(values.shape[:-1])), values.shape[-1])
    sums = np.array([np.bincount(group, row, count) for row in rows], dtype=float)
    return sums.T.reshape(count, *values.shape[:-1])


def runs(counts: Ints) -> tuple[Ints, Ints]:
    """For runs of the given lengths laid end to end: each item's run, and its place in it."""
    run = np.repeat(np.arange(len(counts)), counts)
    return run, np.arange(len(run)) - (np.cumsum(counts) - counts)[run]
