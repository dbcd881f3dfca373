"""How far a hull's sections lie from those of a real ship's mesh."""

import numpy as np
import trimesh
from scipy.spatial import KDTree

from hullsmith.geometry.planes import axis_planes
from hullsmith.geometry.slicing import slice_arcs

# Twentieths of Lpp, with half stations at the ends.
STATIONS = np.sort(np.append(np.arange(21), [0.5, 1.5, 18.5, 19.5])) / 20


def evenly(segments, step):
    """Points about `step` apart along segments (n, 2, 2), and the length that each stands for."""
    lengths = np.linalg.norm(segments[:, 1] - segments[:, 0], axis=1)
    counts = np.ceil(lengths / step).astype(int)
    which = np.repeat(np.arange(len(counts)), counts)
    t = (np.arange(len(which)) - (np.cumsum(counts) - counts)[which] + 0.5) / counts[which]
    points = segments[which, 0] + t[:, None] * (segments[which, 1] - segments[which, 0])
    return np.column_stack([np.abs(points[:, 0]), points[:, 1]]), (lengths / np.maximum(counts, 1))[
        which
    ]


def real_sections(mesh, lpp):
    cuts = (
        trimesh.intersections.mesh_plane(mesh, [1, 0, 0], [x + 1e-3, 0, 0]) for x in STATIONS * lpp
    )
    return [evenly(cut[..., 1:], lpp / 4000) for cut in cuts]


def section_distances(hull, real, leave_out=lambda x, z: z < -np.inf):
    """The rms distance, both ways, below the waterline: over the whole ship and at each station."""
    arcs = slice_arcs(hull, axis_planes(0, STATIONS * hull.lpp + 1e-3))
    squares, girths = np.zeros((2, len(STATIONS)))
    for index, theirs in enumerate(real):
        points = arcs.take(np.flatnonzero(arcs.plane == index)).at(np.linspace(0, 1, 4))[:, 1:]
        segments = np.stack([points[:-1], points[1:]]).transpose(1, 3, 0, 2).reshape(-1, 2, 2)
        ours = evenly(segments, hull.lpp / 4000)
        for (these, lengths), (those, _) in ((ours, theirs), (theirs, ours)):
            z = these[:, 1]
            counted = (z < hull.draft) & ~leave_out(STATIONS[index] * hull.lpp, z)
            if counted.any():
                share = lengths[counted] / lengths[z < hull.draft].sum()  # one side or both
                squares[index] += share @ KDTree(those).query(these[counted])[0] ** 2
                girths[index] += share.sum()
    return np.sqrt(squares.sum() / girths.sum()), np.sqrt(squares / np.maximum(girths, 1e-9))
