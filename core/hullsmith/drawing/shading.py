"""Shaded views of a hull, drawn with a depth buffer so that they need no graphics card."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from hullsmith.geometry.arrays import Floats, Ints, runs
from hullsmith.geometry.meshing import Mesh

BOTTOM_PAINT = np.array([0.72, 0.25, 0.20])
TOPSIDES_PAINT = np.array([0.36, 0.47, 0.60])
DECK_PAINT = np.array([0.80, 0.79, 0.72])
LINE_STRENGTH = 0.35
MARGIN = 0.03
SAMPLES = 2  # per pixel, each way
_KEY_LIGHT = np.array([-0.35, 0.30, 0.89])  # to the right, up and towards the eye


def camera(azimuth: float, elevation: float) -> Floats:
    """Right, up and towards the eye. The azimuth is from dead ahead towards port, in degrees."""
    a, e = np.radians([azimuth, elevation])
    eye = np.array([np.cos(e) * np.cos(a), np.cos(e) * np.sin(a), np.sin(e)])
    right = np.array([-np.sin(a), np.cos(a), 0.0])
    return np.array([right, np.cross(eye, right), eye])


def shade(
    faces: Sequence[Mesh],
    view: Floats,
    size: tuple[int, int],
    draft: float,
    lines: Sequence[tuple[int, Floats]] = (),
) -> Floats:
    """An RGB picture (height, width, 3) in bottom paint up to `draft`.

    `lines` are families of planes to trace on the shell, each as (axis, sorted positions).
    """
    width, height = (SAMPLES * side for side in size)
    corners = np.concatenate([face.vertices[face.triangles] for face in faces])
    normals = np.concatenate([face.vertex_normals[face.triangles] for face in faces])
    deck = np.concatenate([np.full(len(face.triangles), _is_deck(face)) for face in faces])
    screen = corners @ view.T
    low, high = screen.min(axis=(0, 1)), screen.max(axis=(0, 1))
    scale = (1 - 2 * MARGIN) * min(np.array([width, height]) / (high - low)[:2])
    screen = (screen - (low + high) / 2) * scale + [width / 2, height / 2, 0]

    pixel, triangle, weights = _visible(screen, width)
    point = np.einsum("pk,pkc->pc", weights, corners[triangle])
    normal = np.einsum("pk,pkc->pc", weights, normals[triangle])
    normal /= np.maximum(np.linalg.norm(normal, axis=1, keepdims=True), 1e-12)
    paint = np.where(point[:, 2:] < draft, BOTTOM_PAINT, TOPSIDES_PAINT)
    paint[deck[triangle]] = DECK_PAINT
    facing = np.maximum(normal @ (_KEY_LIGHT @ view), 0)
    colour = paint * (0.35 + 0.75 * facing)[:, None] + 0.22 * facing[:, None] ** 30
    for axis, positions in lines:
        nearest = positions[np.searchsorted((positions[1:] + positions[:-1]) / 2, point[:, axis])]
        # How fast that coordinate changes from one sample to the next, across this surface.
        slant = normal @ view.T
        rate = view[:2, axis] - slant[:, :2] * view[2, axis] / np.maximum(slant[:, 2:], 0.05)
        apart = np.abs(point[:, axis] - nearest) * scale / np.maximum(np.hypot(*rate.T), 1e-6)
        colour *= 1 - LINE_STRENGTH * (np.clip(1.4 - apart, 0, 1) * ~deck[triangle])[:, None]

    image = np.ones((height * width, 3), dtype=np.float32)
    image[pixel] = np.clip(colour, 0, 1)
    blocks = image.reshape(size[1], SAMPLES, size[0], SAMPLES, 3)
    averaged: Floats = blocks.mean(axis=(1, 3))[::-1]
    return averaged


def _is_deck(face: Mesh) -> bool:
    vectors = face.area_vectors
    return bool(vectors[:, 2].sum() > 0.8 * np.linalg.norm(vectors, axis=1).sum())


def _visible(screen: Floats, width: int) -> tuple[Ints, Ints, Floats]:
    """Each covered pixel, the nearest triangle there, and the weights of its three corners."""
    x, y, depth = np.moveaxis(screen, 2, 0)  # each (triangles, 3)
    # Edge k lies opposite corner k, and a·x + b·y + c is that corner's weight.
    a = np.roll(y, -1, axis=1) - np.roll(y, -2, axis=1)
    b = np.roll(x, -2, axis=1) - np.roll(x, -1, axis=1)
    c = -a * np.roll(x, -1, axis=1) - b * np.roll(y, -1, axis=1)
    area = c.sum(axis=1)
    front = np.flatnonzero(area > 1e-9)

    first_row = np.ceil(y[front].min(axis=1)).astype(int)
    which, place = runs(np.maximum(np.floor(y[front].max(axis=1)).astype(int) - first_row + 1, 0))
    triangle, row = front[which], first_row[which] + place
    slope, offset = a[triangle], b[triangle] * row[:, None] + c[triangle]
    limit = -offset / np.where(slope == 0, 1, slope)
    left = np.ceil(np.where(slope > 0, limit, 0).max(axis=1) - 1e-6).astype(int)
    right = np.floor(np.where(slope < 0, limit, width - 1).min(axis=1) + 1e-6).astype(int)
    span, place = runs(np.maximum(right - left + 1, 0))
    triangle, column = triangle[span], left[span] + place

    weights = (slope[span] * column[:, None] + offset[span]) / area[triangle, None]
    pixel = row[span] * width + column
    order = np.lexsort((-(weights * depth[triangle]).sum(axis=1), pixel))
    nearest = order[np.diff(pixel[order], prepend=-1) != 0]
    return pixel[nearest], triangle[nearest], weights[nearest]
