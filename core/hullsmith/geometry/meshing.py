"""Triangles on a hull's faces, which meet vertex to vertex along every seam."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from hullsmith.geometry.arrays import Floats, Ints
from hullsmith.geometry.hull import SAME_POINT, Hull
from hullsmith.geometry.patch import Patch
from hullsmith.geometry.splines import divided
from hullsmith.geometry.topology import seams

DEFAULT_TOLERANCE = 3e-4
_PROBES = 4  # intervals a span on which its sag is measured


@dataclass(frozen=True, eq=False)
class Mesh:
    vertices: Floats  # (n, 3)
    triangles: Ints  # (m, 3), anticlockwise seen from outside

    @property
    def area_vectors(self) -> Floats:
        a, b, c = self.vertices[self.triangles.T]
        return np.cross(b - a, c - a) / 2

    @property
    def vertex_normals(self) -> Floats:
        normals = np.zeros_like(self.vertices)
        np.add.at(normals, self.triangles, self.area_vectors[:, None])
        normals /= np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-300)
        return normals


def face_meshes(hull: Hull, tolerance: float = DEFAULT_TOLERANCE) -> list[Mesh]:
    """One mesh for each of `hull.faces`, within about `tolerance` times the beam of it."""
    sag = tolerance * float(np.ptp(hull.bounds[:, 1]))
    parts = [_parts_per_span(face, sag) for face in hull.faces]
    pairs, settled = seams(hull), False
    while not settled:  # both faces along a seam take the finer of their two divisions
        settled = True
        for one, other in pairs:
            mine, theirs = parts[one.face][one.direction], parts[other.face][other.direction]
            theirs = theirs[::-1] if one.backward == other.backward else theirs
            if (mine != theirs).any():
                mine[:] = theirs[:] = np.maximum(mine, theirs)
                settled = False
    return [
        _triangulated(face.grid(*map(divided, face.knots, counts)), SAME_POINT * hull.size)
        for face, counts in zip(hull.faces, parts)
    ]


def closed_mesh(hull: Hull, tolerance: float = DEFAULT_TOLERANCE) -> Mesh:
    """The whole hull as one watertight mesh."""
    meshes = face_meshes(hull, tolerance)
    firsts = np.cumsum([0, *(len(mesh.vertices) for mesh in meshes)])
    vertices = np.concatenate([mesh.vertices for mesh in meshes])
    triangles = np.concatenate([mesh.triangles + first for mesh, first in zip(meshes, firsts)])
    return _welded(Mesh(vertices, triangles), SAME_POINT * hull.size)


def _parts_per_span(face: Patch, tolerance: float) -> list[Ints]:
    """How many chords each span needs, in u and in v, from its sag and its twist."""
    u, v = (divided(knots, _PROBES) for knots in face.knots)
    points = face.grid(u, v)
    normals = np.cross(*face.tangents(u, v))
    normals /= np.maximum(np.linalg.norm(normals, axis=2, keepdims=True), 1e-300)
    twist = np.abs((np.diff(np.diff(points, axis=0), axis=1) * normals[:-1, :-1]).sum(axis=2))
    counts = []
    for axis in (0, 1):
        grid = np.moveaxis(points, axis, 0)
        chords = grid[2:] - grid[:-2]
        off_chord = np.linalg.norm(np.cross(grid[1:-1] - grid[:-2], chords), axis=2)
        bend = 2 * off_chord / np.maximum(np.linalg.norm(chords, axis=2), 1e-300)
        # Probes that straddle a knot are left out: a crease there needs no extra chords.
        bend = np.append(bend.max(axis=1), 0).reshape(-1, _PROBES)[:, :-1].max(axis=1)
        warp = twist.max(axis=1 - axis).reshape(-1, _PROBES).max(axis=1)
        sag = _PROBES**2 * np.maximum(bend / 8, warp / 4)  # of one chord across the whole span
        counts.append(np.maximum(np.ceil(np.sqrt(sag / tolerance)), 1).astype(int))
    return counts


def _triangulated(points: Floats, tolerance: float) -> Mesh:
    index = np.arange(points.shape[0] * points.shape[1]).reshape(points.shape[:2])
    corners = index[:-1, :-1], index[1:, :-1], index[1:, 1:], index[:-1, 1:]
    quads = np.stack([corner.ravel() for corner in corners], axis=1)
    vertices = points.reshape(-1, 3)
    # Each corner's diagonal goes through it. The other could join two points of a keel or a stem,
    # and fuse the two sides along it.
    across = [points.shape[1] - 2, len(quads) - points.shape[1] + 1]
    quads[across] = np.roll(quads[across], 1, axis=1)
    return _welded(Mesh(vertices, quads[:, [0, 1, 2, 0, 2, 3]].reshape(-1, 3)), tolerance)


def _welded(mesh: Mesh, tolerance: float) -> Mesh:
    """Merge vertices that coincide, and drop the triangles that this collapses."""
    count = len(mesh.vertices)
    pairs = KDTree(mesh.vertices).query_pairs(tolerance, output_type="ndarray")
    links = coo_matrix((np.ones(len(pairs)), (pairs[:, 0], pairs[:, 1])), shape=(count, count))
    _, group = connected_components(links, directed=False)
    triangles = group[mesh.triangles]
    whole = (triangles != np.roll(triangles, 1, axis=1)).all(axis=1)
    return Mesh(mesh.vertices[np.unique(group, return_index=True)[1]], triangles[whole])
