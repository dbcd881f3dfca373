"""How far a hull's sections lie from those of a real ship's mesh."""

import numpy as np
import trimesh
from scipy.spatial import KDTree

import hullsmith
from hullsmith.geometry.planes import axis_planes
from hullsmith.geometry.slicing import slice_arcs
from tests.hulls import sample
from tests.places import opencascade, public_hull

# Wetted area and KMt. KCS's KMt is measured on its IGES surface; none is published for KVLCC2.
PUBLISHED = {"kcs": (9424, 14.95), "kvlcc2": (27194, None), "dtmb5415": (2972.6, 9.493)}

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


def section_distances(hull, real, leave_out):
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


def kcs_mesh(folder):
    """The IGES model at full size, turned bow forward, with the stem at Lpp."""
    reader = opencascade("IGESControl").IGESControl_Reader()
    reader.ReadFile(str(public_hull("kcs.iges")))
    reader.TransferRoots()
    shape = reader.OneShape()
    opencascade("BRepMesh").BRepMesh_IncrementalMesh(shape, 0.3, False, 0.2)
    opencascade("StlAPI").StlAPI_Writer().Write(shape, str(folder / "kcs.stl"))
    mesh = trimesh.load(folder / "kcs.stl")
    mesh.vertices = mesh.vertices * np.array([-31.6, 31.6, 31.6]) / 1000 + np.array([0, 0, 10.8])
    stem = trimesh.intersections.mesh_plane(mesh, [0, 0, 1], [0, 0, 10.8])[..., 0].max()
    return mesh.apply_translation([230 - stem, 0, 0])


def likeness(name, folder):
    """A sample against the real ship: section distances over the half-beam, wetted area, KMt."""
    hull = sample(name)
    files = {"kvlcc2": "kvlcc2_half.stl", "dtmb5415": "dtmb5415.stl"}
    mesh = trimesh.load(public_hull(files[name])) if name in files else kcs_mesh(folder)
    dome = name == "dtmb5415"
    overall, each = section_distances(
        hull, real_sections(mesh, hull.lpp), lambda x, z: (z < 2) & (dome and x > 124)
    )
    afloat = hullsmith.hydrostatics(hull)
    wetted, km = PUBLISHED[name]
    return {
        "sections": overall / (afloat.bwl / 2),
        "worst station": each.max() / (afloat.bwl / 2),
        "wetted area": afloat.wetted_area / wetted - 1,
        "KMt": afloat.kmt / (km or envelope_km(mesh, hull.draft)) - 1,
    }


def envelope_km(mesh, draft):
    """KMt of a half hull whose faces cannot be trusted, from the outlines of its waterplanes."""
    x = np.linspace(*mesh.bounds[:, 0], 1500)
    levels = np.append((np.arange(80) + 0.5) / 80, 1) * draft
    breadths = []
    for z in levels:
        cut = trimesh.intersections.mesh_plane(mesh, [0, 0, 1], [0, 0, z])[..., :2]
        (x0, y0), (x1, y1) = cut.transpose(1, 2, 0)[..., None]
        t = (x - x0) / np.where(x1 == x0, np.nan, x1 - x0)
        breadths.append(2 * np.where((t >= 0) & (t <= 1), y0 + t * (y1 - y0), 0).max(axis=0))
    areas = np.sum(breadths[:-1], axis=1)
    return (levels[:-1] @ areas + (breadths[-1] ** 3).sum() / 12 * 80 / draft) / areas.sum()
