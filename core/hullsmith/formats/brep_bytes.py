"""A joined solid as the bytes of an openNURBS Brep.

rhino3dm cannot join faces, and giving a face a mesh crashes it later. But it decodes any object
from the archive format, so the solid is assembled in that form. The layout is the one that
opennurbs_brep_io.cpp reads: all little-endian, in chunks that end with a CRC-32.
"""

from __future__ import annotations

import base64
import struct
import uuid
import zlib
from collections.abc import Sequence
from typing import Any

import numpy as np

from hullsmith.formats.rhino_geometry import nurbs_surface, render_mesh, rhino
from hullsmith.geometry.hull import SAME_POINT, Hull
from hullsmith.geometry.meshing import face_meshes
from hullsmith.geometry.topology import Border, borders, seams

RENDER_TOLERANCE = 1e-3  # of the beam
_BREP_CLASS = uuid.UUID("60b5dbc5-e660-11d3-bfe4-0010830122f0")
_OBJECT, _CLASS_ID, _CLASS_DATA, _CLASS_END = 0x27FFA, 0x2FFFB, 0x2FFFC, 0x80027FFF
_BLOCK = 0x40008000
_SHARED_TRIM, _SEAM_TRIM, _COLLAPSED_TRIM = 2, 3, 4
_ISO_FLAG = (4, 5, 6, 3)  # south, east, north and west, in the order of a face's borders
_OUTER_LOOP = 1
_UNSET = -1.23432101234321e308


def joined_solid(hull: Hull, scale: float) -> Any:
    """A `rhino3dm.Brep` with render meshes, with every coordinate multiplied by `scale`."""
    surfaces = [nurbs_surface(face, scale) for face in hull.faces]
    sides = borders(hull.faces)  # trim k is side k % 4 of face k // 4
    pairs = [tuple(4 * b.face + b.side for b in pair) for pair in seams(hull)]
    corners = np.array([side.points[0] for side in sides])
    apart = np.abs(corners[:, None] - corners).max(axis=2)
    firsts, start = np.unique((apart <= SAME_POINT * hull.size).argmax(axis=1), return_inverse=True)
    end = np.roll(start.reshape(-1, 4), -1, axis=1).ravel()

    # An edge runs the way that its first face's parameter does.
    edge_curves, edges, edge_ends, edge_of = [], [], [], {}
    for index, (one, other) in enumerate(pairs):
        side = sides[one]
        uv = _corners_uv(hull, side)
        curve = surfaces[side.face].IsoCurve(side.direction, uv[0][1 - side.direction])
        domain = sorted(corner[side.direction] for corner in uv)
        ends = (end[one], start[one]) if side.backward else (start[one], end[one])
        edge_curves.append(curve)
        edge_ends.append(ends)
        edges.append(
            struct.pack("<3i2d2i", index, index, 0, *domain, *ends)
            + _list([one, other])
            + struct.pack("<3d", 0.0, *domain)
        )
        kind = _SEAM_TRIM if one // 4 == other // 4 else _SHARED_TRIM
        edge_of[one], edge_of[other] = (
            (index, side.backward, kind),
            (index, not side.backward, kind),
        )

    vertices = [
        struct.pack("<i3d", index, *(corners[first] * scale))
        + _list([edge for edge, ends in enumerate(edge_ends) for at in ends if at == index])
        + struct.pack("<d", 0.0)
        for index, first in enumerate(firsts)
    ]
    trims = []
    for index, side in enumerate(sides):
        edge, against, kind = edge_of.get(index, (-1, False, _COLLAPSED_TRIM))
        trims.append(
            struct.pack("<2i2d", index, index, 0.0, 1.0)
            + struct.pack("<3i", edge, start[index], end[index])
            + struct.pack("<4i", against, kind, _ISO_FLAG[side.side], side.face)
            + struct.pack("<4d32x2d", 0.0, 0.0, 0.0, 1.0, _UNSET, _UNSET)
        )
    numbers = range(len(surfaces))
    loops = [
        struct.pack("<i", k) + _list(range(4 * k, 4 * k + 4)) + struct.pack("<2i", _OUTER_LOOP, k)
        for k in numbers
    ]
    faces = [struct.pack("<i", k) + _list([k]) + struct.pack("<3i", k, 0, 0) for k in numbers]
    meshes = [_encoded(render_mesh(mesh, scale)) for mesh in face_meshes(hull, RENDER_TOLERANCE)]

    body = _chunk(
        _CLASS_DATA,
        b"\x32",
        _objects([_trim_line(hull, side) for side in sides]),
        _objects(edge_curves),
        _objects(surfaces),
        *(_block(len(records), *records) for records in (vertices, edges, trims, loops, faces)),
        struct.pack("<6d", 1, 0, 0, -1, 0, 0),  # no bounding box yet
        _chunk(_BLOCK, *(part for mesh in meshes for part in (b"\x01", mesh))),
        _chunk(_BLOCK, bytes(len(faces))),  # no analysis meshes
        struct.pack("<i", 0),
    )
    content = _chunk(_CLASS_ID, _BREP_CLASS.bytes_le) + body + struct.pack("<Iq", _CLASS_END, 0)
    archive = struct.pack("<Iq", _OBJECT, len(content)) + content
    envelope = {**surfaces[0].Encode(), "data": base64.b64encode(archive).decode()}
    return rhino().CommonObject.Decode(envelope)


class _Nested(bytes):
    """A whole chunk. It has its own checksum, and is left out of its parent's."""


def _chunk(code: int, *parts: bytes) -> _Nested:
    checksum = zlib.crc32(b"".join(part for part in parts if not isinstance(part, _Nested)))
    content = b"".join(parts) + struct.pack("<I", checksum)
    return _Nested(struct.pack("<Iq", code, len(content)) + content)


def _block(count: int, *parts: bytes) -> _Nested:
    return _chunk(_BLOCK, struct.pack("<Bi", 0x10, count), *parts)


def _objects(geometry: Sequence[Any]) -> _Nested:
    present = struct.pack("<i", 1)
    return _block(len(geometry), *(part for item in geometry for part in (present, _encoded(item))))


def _encoded(geometry: Any) -> _Nested:
    return _Nested(base64.b64decode(geometry.Encode()["data"]))


def _list(values: Sequence[int]) -> bytes:
    return struct.pack(f"<{len(values) + 1}i", len(values), *values)


def _corners_uv(hull: Hull, side: Border) -> list[tuple[float, float]]:
    """Where a border starts and ends in its face's parameters."""
    (u0, u1), (v0, v1) = (knots[[0, -1]].tolist() for knots in hull.faces[side.face].knots)
    return [(u0, v0), (u1, v0), (u1, v1), (u0, v1), (u0, v0)][side.side : side.side + 2]


def _trim_line(hull: Hull, side: Border) -> Any:
    line = rhino().LineCurve(*(rhino().Point3d(u, v, 0) for u, v in _corners_uv(hull, side)))
    line.ChangeDimension(2)
    line.Domain = rhino().Interval(0, 1)
    return line
