"""Watertight triangle meshes, in the hull's own length unit."""

from __future__ import annotations

from hullsmith.geometry.hull import Hull
from hullsmith.geometry.meshing import closed_mesh
from hullsmith.optional import require
from hullsmith.units import LENGTH


def write(hull: Hull, file_type: str) -> bytes:
    trimesh = require("trimesh", "Writing a mesh")
    mesh = closed_mesh(hull)
    solid = trimesh.Trimesh(
        mesh.vertices / LENGTH.factor(hull.units), mesh.triangles, process=False
    )
    content = solid.export(file_type=file_type)
    return content.encode() if isinstance(content, str) else bytes(content)
