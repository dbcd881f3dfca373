"""Design files as people save them, meshes, and writes that fail."""

import codecs
import os
import sys
from dataclasses import replace

import pytest
import trimesh

import hullsmith
from hullsmith.errors import DesignError, FileError, MissingDependencyError
from hullsmith.files import write_files
from tests.hulls import sample
from tests.places import SAMPLES

TEXT = (SAMPLES / "cargo.toml").read_text("utf-8").replace("Cargo ship", "Jacaré – São João")


def read(tmp_path, content):
    (tmp_path / "ship.TOML").write_bytes(content)
    return hullsmith.load_design(tmp_path / "ship.TOML")


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_any_encoding_reads_like_the_clean_file(encoding, ending, tmp_path):
    design = read(tmp_path, TEXT.replace("\n", ending).encode(encoding))
    assert design == read(tmp_path, TEXT.encode())
    assert bool(design.warnings) == (encoding == "cp1252")


@pytest.mark.parametrize(
    ("name", "page"), [("Сухогруз Волга", "cp1251"), ("Φορτηγό πλοίο Αιγαίο", "cp1253")]
)
def test_a_name_in_another_script(name, page, tmp_path):
    design = read(tmp_path, TEXT.replace("Jacaré – São João", name).encode(page))
    assert design.name == name
    assert page in design.warnings[0]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("beam = 32,5", "decimals with a point"),
        ("beam = 32 m", "number alone"),
        ("beam = .5", "both sides of the point"),
        ("beam =", "Give it a value"),
        ("beam = wide", "in quotes"),
        ("beam = 32.0\nbeam = 33.0", "twice"),
        ("beam = nan", "not a finite number"),
    ],
)
def test_a_slip_of_the_pen_names_the_file_and_the_fix(line, message, tmp_path):
    with pytest.raises(DesignError, match=f"ship.TOML: .*{message}"):
        read(tmp_path, TEXT.replace("beam = 32.0", line).encode())


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b" \n", "is empty"),
        (b"PK\x03\x04\x00\x00" + b"x" * 99, "not a text file"),
        (codecs.BOM_UTF16_LE + b"a\x00b", "damaged utf-16"),
        (b"#" * 2**21, "larger than 1 MB"),
    ],
    ids=["empty", "binary", "cut short", "huge"],
)
def test_what_is_no_design_file(content, message, tmp_path):
    with pytest.raises(FileError, match=message):
        read(tmp_path, content)


def test_a_stray_byte_and_pasted_spaces_change_nothing(tmp_path):
    content = TEXT.replace(" = ", "\xa0=\xa0").encode() + b"# \xe9"
    assert read(tmp_path, content) == read(tmp_path, TEXT.encode())


def test_a_design_comes_back_out_of_a_hull(tmp_path):
    data = {
        **hullsmith.design_of(sample("cargo")).to_dict(),
        "name": '"\\ # 🚢\x7f',
        "density": 1000,
    }
    design = hullsmith.Design.from_dict({**data, "loading": {"vcg": 11}})
    hullsmith.save(hullsmith.generate(design), tmp_path / "again.toml")
    assert hullsmith.load_design(tmp_path / "again.toml") == design
    with pytest.raises(FileError, match="no design to write"):
        hullsmith.save(replace(sample("cargo"), design_json=None), tmp_path / "again.toml")


@pytest.mark.parametrize("suffix", [".stl", ".obj"])
def test_meshes_are_watertight_and_in_the_units_of_the_design(suffix, tmp_path):
    for name in ("barge", "cargo", "yacht"):
        hullsmith.save(sample(name), tmp_path / f"{name}{suffix}")
        assert trimesh.load(tmp_path / f"{name}{suffix}").is_volume
    assert trimesh.load(tmp_path / f"barge{suffix}").volume == pytest.approx(180 * 54 * 12)


def test_a_missing_library_is_named_with_its_install_line(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "rhino3dm", None)
    with pytest.raises(MissingDependencyError, match="pip install rhino3dm"):
        hullsmith.save(sample("barge"), tmp_path / "barge.3dm")


@pytest.mark.parametrize(
    "error", [PermissionError(13, "Permission denied"), OSError(28, "Disk full")]
)
def test_a_failed_write_leaves_every_old_file_whole(error, tmp_path, monkeypatch):
    paths = [tmp_path / "a.3dm", tmp_path / "b.csv"]
    write_files(dict.fromkeys(paths, b"old"))
    outcomes = [None, error]

    def flush(_):
        if outcome := outcomes.pop(0):
            raise outcome

    monkeypatch.setattr(os, "fsync", flush)
    with pytest.raises(FileError, match=f"Cannot write .*b.csv: {error.strerror.lower()}"):
        write_files(dict.fromkeys(paths, b"new"))
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == dict.fromkeys(paths, b"old")
