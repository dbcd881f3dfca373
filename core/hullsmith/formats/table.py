"""One `load` and one `save` for every format, which the suffix chooses."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from hullsmith.analysis.condition import check_hull
from hullsmith.design.design import Design
from hullsmith.drawing.picture import picture
from hullsmith.errors import FileError, HullsmithError
from hullsmith.formats import design_file, meshes, rhino_file
from hullsmith.formats.files import read_bytes, write_files
from hullsmith.forms.targets import design_of
from hullsmith.geometry.hull import Hull

MEGABYTE = 2**20


@dataclass(frozen=True)
class Format:
    write: Callable[[Hull], bytes]
    read: Callable[[bytes], Hull] | None = None
    largest: int = 500 * MEGABYTE


FORMATS = {
    ".toml": Format(design_file.write, design_file.read, MEGABYTE),
    ".3dm": Format(rhino_file.write, rhino_file.read),
    ".stl": Format(partial(meshes.write, file_type="stl")),
    ".obj": Format(partial(meshes.write, file_type="obj")),
    ".png": Format(picture),
}


def load(path: str | os.PathLike[str]) -> Hull:
    """The hull in a design file, which is generated, or in a .3dm that Hullsmith wrote."""
    path = _path(path)
    kind = FORMATS.get(path.suffix.lower())
    if kind is None or kind.read is None:
        readable = ", ".join(suffix for suffix, kind in FORMATS.items() if kind.read)
        raise FileError(f"Cannot read {path}: the name must end in one of {readable}.")
    content = read_bytes(path, kind.largest)
    with naming(path):
        return kind.read(content)


def load_design(path: str | os.PathLike[str]) -> Design:
    """The design in a design file, or the one stored with a hull."""
    path = _path(path)
    if path.suffix.lower() == ".toml":
        content = read_bytes(path, FORMATS[".toml"].largest)
        with naming(path):
            return design_file.read_design(content)
    design = design_of(load(path))
    if design is None:
        raise FileError(f"{path} holds no design for the hull that is in it now.")
    return design


def save(hull: Hull, path: str | os.PathLike[str]) -> None:
    """Write the hull, making the folder if need be. If that fails, any old file stays whole."""
    check_hull(hull)
    write_files({_path(path): encoded(hull, _path(path))})


def encoded(hull: Hull, path: Path) -> bytes:
    """What `save` would write."""
    kind = FORMATS.get(path.suffix.lower())
    if kind is None:
        raise FileError(f"Cannot write {path}: the name must end in one of {', '.join(FORMATS)}.")
    with naming(path):
        return kind.write(hull)


def _path(path: str | os.PathLike[str]) -> Path:
    try:
        return Path(path)
    except TypeError:
        raise FileError(f"A file's path is needed here, not a {type(path).__name__}.") from None


@contextmanager
def naming(path: Path) -> Iterator[None]:
    """Put the file's name in front of any of our errors."""
    try:
        yield
    except HullsmithError as error:
        raise type(error)(f"{path}: {error}") from error.__cause__
