"""A damaged file gives a hull or one of our own errors, and nothing else."""

import contextlib
import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import hullsmith
from hullsmith.errors import FileError
from hullsmith.formats.table import FORMATS
from tests import tables
from tests.hulls import sample
from tests.places import SAMPLES

READABLE = [suffix for suffix, kind in FORMATS.items() if kind.read]
GHS = "Box\nN:1\n*\nHULL\n3\n" + "".join(f"{x},4\n0,0\n5,0\n5,6\n0,6\n" for x in (-40, -20, 0))
CHINES = "".join(f"0 {y} {z}\n5 {y} {z}\n9 0 {z + 1}\n\n" for y, z in ((0, 0), (1, 0.4), (1.3, 1)))
TEXTS = {
    "grid.csv": tables.text(tables.grid()),
    "builder.csv": (SAMPLES / "patrol-craft.csv").read_text("utf-8"),
    "list.xyz": tables.text(tables.points(), " "),
    "pairs.dat": "".join(f"{x},3,a\n0,0\n2,1\n2.5,3\n" for x in (0, 7, 14, 21)),
    "chines.txt": f"0\n{CHINES}EOF\n",
    "box.gf": GHS + "0,0,0\n**\nHULL.C\n0\n1.0\n0,0,0\nHULL\n****\n",
}
SCRAPS = ["", "\n", "\n\n", ",", " ", "-", "0", "9", "1e308", "nan", "x", ";", '"', ".", "1/0", "*"]
EDITS = st.lists(
    st.tuples(st.floats(0, 1), st.sampled_from([0, 1, 2, 9, 60, 10**6]), st.sampled_from(SCRAPS)),
    min_size=1,
    max_size=3,
)


@pytest.fixture(scope="module")
def originals(tmp_path_factory):
    folder = tmp_path_factory.mktemp("originals")
    for name, text in TEXTS.items():
        (folder / name).write_text(text)
    for suffix in ("gdf", "stl", "obj", "ply", "glb", "xlsx"):
        hullsmith.save(sample("barge"), folder / f"barge.{suffix}")
    return folder


@pytest.mark.parametrize("name", [*TEXTS, "barge.gdf", "barge.stl", "barge.obj", "barge.ply"])
@settings(derandomize=True, max_examples=40, deadline=None, database=None)
@given(edits=EDITS)
def test_a_mutated_file(name, edits, originals):
    content = (originals / name).read_bytes()
    for share, cut, scrap in edits:
        at = int(share * len(content))
        content = content[:at] + scrap.encode() + content[at + cut :]
    (originals / f"mutated-{name}").write_bytes(content)
    with contextlib.suppress(hullsmith.HullsmithError):
        hull = hullsmith.load(originals / f"mutated-{name}")
        assert 0 < hullsmith.hydrostatics(hull, hull.bounds[:, 2].mean()).volume < math.inf


@pytest.mark.parametrize("name", TEXTS)
def test_the_originals_are_hulls(name, originals):
    assert hullsmith.load(originals / name).patches


@pytest.mark.parametrize("suffix", READABLE)
@pytest.mark.parametrize(
    "content", [b"", b"Dear Ann,\nhere is the hull.\n", b"\x89PNG\r\n\0\0" * 40]
)
def test_an_empty_or_mislabelled_file_is_refused(suffix, content, tmp_path):
    (tmp_path / f"hull{suffix}").write_bytes(content)
    with pytest.raises(hullsmith.HullsmithError, match=f"hull{suffix}"):
        hullsmith.load(tmp_path / f"hull{suffix}")


@pytest.mark.parametrize(
    "name",
    ["barge.gdf", "barge.stl", "barge.ply", "barge.glb", "barge.xlsx", "box.gf", "chines.txt"],
)
def test_a_file_that_is_cut_short_is_refused(name, originals, tmp_path):
    content = (originals / name).read_bytes()
    (tmp_path / name).write_bytes(content[: 2 * len(content) // 3])
    with pytest.raises(FileError, match=r"cut short|should have"):
        hullsmith.load(tmp_path / name)
