"""Hydrostatics by another route: triangles, clipped and summed as tetrahedra."""

import numpy as np
import trimesh


def grid_triangles(points):
    a, b, c, d = points[:-1, :-1], points[1:, :-1], points[1:, 1:], points[:-1, 1:]
    return np.stack([a, b, c, a, c, d], axis=2).reshape(-1, 3, 3)


def parameters(knots, parts):
    breaks = np.unique(knots)
    steps = np.arange((len(breaks) - 1) * parts + 1) / parts
    return np.interp(steps, np.arange(len(breaks)), breaks)


def hull_triangles(hull, parts):
    grids = (face.grid(*(parameters(k, parts) for k in face.knots)) for face in hull.faces)
    return np.concatenate([grid_triangles(grid) for grid in grids])


def _below(triangles, axis, level):
    normal = -np.eye(3)[axis]
    indices = np.arange(3 * len(triangles)).reshape(-1, 3)
    vertices, faces, *_ = trimesh.intersections.slice_faces_plane(
        triangles.reshape(-1, 3), indices, normal, -normal * level
    )
    return vertices[faces]


def _area_vectors(triangles):
    return np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]) / 2


def signed_volume(triangles):
    return np.linalg.det(triangles).sum() / 6


def facet_figures(triangles, lpp, draft, trim=0.0, heel=0.0):
    """Turn the ship, so that the water is z = 0, and measure what is under it."""
    turn = trimesh.transformations.euler_matrix(np.radians(heel), -np.radians(trim), 0)[:3, :3]
    pivot = np.array([lpp / 2, 0, draft])
    wet = _below((triangles - pivot) @ turn.T, 2, 0)
    tetrahedra = np.linalg.det(wet) / 6  # with their apex in the waterplane, which so adds none
    buoyancy = tetrahedra @ wet.sum(axis=1) / 4 / tetrahedra.sum() @ turn + pivot
    shadows = -_area_vectors(wet)[:, 2]
    centre = shadows @ wet.mean(axis=1) / shadows.sum() * [1, 1, 0]
    offsets = wet - centre
    second = shadows @ ((offsets**2).sum(axis=1) + offsets.sum(axis=1) ** 2) / 12
    figures = {
        "volume": tetrahedra.sum(),
        **dict(zip(("lcb", "tcb", "kb"), buoyancy)),
        "wetted_area": np.linalg.norm(_area_vectors(wet), axis=1).sum(),
        "waterplane_area": shadows.sum(),
        **dict(zip(("lcf", "tcf"), centre @ turn + pivot)),
        "inertia_t": second[1],
        "inertia_l": second[0],
    }
    if not trim:
        figures["midship_area"] = -_area_vectors(_below(wet, 0, 1e-7 * lpp))[:, 0].sum()
    return figures


def extrapolated(coarse, fine):
    """Richardson's limit of two sets of figures, the second on facets of half the size."""
    return {key: fine[key] + (fine[key] - coarse[key]) / 3 for key in fine}
