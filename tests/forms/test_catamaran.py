import math

import pytest
import rhino3dm

import hullsmith
from hullsmith.design.methods import METHODS
from hullsmith.design.offsets import STARTER_FILE, STARTER_TABLE
from hullsmith.design.starter import starter_design
from hullsmith.errors import DesignError
from hullsmith.geometry.topology import check_solid
from tests.checks import assert_sound_ship
from tests.hulls import generated, plain, sample, varied

DOUBLED = ("volume", "wetted_area", "waterplane_area", "inertia_l", "midship_area", "transom_area")
KEPT = ("lcb", "kb", "lcf", "bml", "lwl", "cb", "cm", "cp", "cwp", "length_beam", "entrance_angle")


@pytest.mark.parametrize("method", METHODS)
def test_any_method_makes_a_demihull(method, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / STARTER_FILE).write_text(STARTER_TABLE)
    data = starter_design(method).to_dict()
    one, spacing = hullsmith.hydrostatics(generated(data)), 2.5 * data["dimensions"]["beam"]
    data["dimensions"]["hull_spacing"] = spacing
    if "displacement" in data.get("targets", {}):
        data["targets"]["displacement"] *= 2
    hull = generated(data)
    check_solid(hull)
    two = hullsmith.hydrostatics(hull)
    for keys, factor in ((DOUBLED, 2), (KEPT, 1)):
        ours, theirs = ({key: getattr(r, key) for key in keys} for r in (two, one))
        assert ours == pytest.approx({k: factor * v for k, v in theirs.items()}, rel=1e-6, abs=1e-6)
    parallel_axes = 2 * (one.inertia_t + one.waterplane_area * (spacing / 2) ** 2)
    assert two.inertia_t == pytest.approx(parallel_axes, rel=1e-7)
    assert (two.bwl, two.demihull_beam) == pytest.approx((spacing + one.bwl, one.bwl), rel=1e-6)


def test_the_displacement_is_that_of_both_hulls():
    assert_sound_ship(sample("catamaran"))
    assert hullsmith.hydrostatics(sample("catamaran")).displacement == pytest.approx(108, rel=1e-5)


def test_flying_a_hull():
    twin = hullsmith.catamaran(plain("box", 20, 2, 0.5, 3), 8)
    result = hullsmith.hydrostatics(twin, displacement=41, heel=20)
    assert result.tcb == pytest.approx(-4 - math.tan(math.radians(20)) / 3)
    assert result.bwl == result.demihull_beam == pytest.approx(2 / math.cos(math.radians(20)))


def test_the_file_holds_two_solids_and_reads_back(tmp_path):
    hullsmith.save(sample("catamaran"), tmp_path / "twin.3dm")
    objects = rhino3dm.File3dm.Read(str(tmp_path / "twin.3dm")).Objects
    assert [o.Geometry.IsSolid for o in objects if o.Attributes.LayerIndex == 0] == [True, True]
    again = hullsmith.load(tmp_path / "twin.3dm")
    assert repr(again) == repr(sample("catamaran"))
    assert hullsmith.hydrostatics(hullsmith.catamaran(again, 9)).bwl == pytest.approx(
        11.6, rel=1e-6
    )


def test_hulls_that_would_meet_are_refused():
    with pytest.raises(DesignError, match="hull_spacing must be over"):
        generated(varied("catamaran", dimensions={"hull_spacing": 2.6}))
    with pytest.raises(hullsmith.HullsmithError, match="must be over 10 m"):
        hullsmith.catamaran(sample("wigley"), 9)
