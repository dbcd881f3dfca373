import math

import numpy as np
import pytest
import rhino3dm

import hullsmith
from hullsmith.errors import DesignError
from hullsmith.geometry.planes import axis_planes
from hullsmith.geometry.slicing import slice_arcs
from tests.checks import assert_sound_ship
from tests.half_breadths import half_breadths
from tests.hulls import generated, sample, varied

SIZE = {"lpp": 10, "beam": 3, "draft": 0.7, "depth": 1.7}


def boat(size=(), **form):
    hull = generated({"method": "hard-chine", "dimensions": {**SIZE, **dict(size)}, "form": form})
    assert_sound_ship(hull)
    return hull


def deadrise(hull, x):
    """From two half-breadths just above the keel."""
    keel = -slice_arcs(hull, axis_planes(0, x)).reach(np.array([0, 0, -1.0]), 1)[0]
    low, high = half_breadths(hull, [x], keel + np.array([0.02, 0.12]))[0]
    return math.degrees(math.atan2(0.1, high - low))


def test_deadrise_at_the_transom_midships_and_bow():
    angles = [deadrise(sample("planing"), x) for x in (0.16, 5.5, 8.8)]
    assert angles == pytest.approx([18, 21, 36], abs=0.15)


def test_chine_beam_height_and_flat():
    hull = boat(chine_beam=2.9, chine_height=0.45, chine_flat=0.12, transom_chine_beam=2.6)
    under, over = half_breadths(hull, [5], [0.449, 0.451])[0]
    assert (under, over) == pytest.approx((1.45 - 0.12, 1.45), abs=0.005)
    assert hull.patches[1].net[-1, 0, 1] == pytest.approx(1.3, abs=1e-4)
    assert hullsmith.hydrostatics(hull).bwl == pytest.approx(3, rel=1e-5)


def test_rakes_flare_and_sheer():
    hull = boat(stem_rake=35, transom_rake=10, side_flare=14, sheer_forward=0.4, chine_height_bow=1)
    side = hull.patches[2].net
    for column, angle in ((-1, 35), (0, -10)):
        run, _, rise = side[-1, column] - side[0, column]
        assert math.degrees(math.atan(run / rise)) == pytest.approx(angle)
    assert (side[0, -1, 2], side[-1, -1, 2]) == pytest.approx((1, 2.1))
    low, high = half_breadths(hull, [5], [0.8, 1.6])[0]
    assert math.degrees(math.atan((high - low) / 0.8)) == pytest.approx(14, abs=0.1)
    assert hullsmith.hydrostatics(hull).lwl == pytest.approx(10, abs=2e-3)
    hollow, straight = (half_breadths(boat(bow_flare=f), [9.5], [1.2, 1.5, 1.8])[0] for f in (1, 0))
    assert np.diff(hollow, 2)[0] > np.diff(straight, 2)[0] + 0.01


@pytest.mark.parametrize("form", [{"deadrise": 0}, {"preset": "skiff"}, {"chine_height": 0}])
def test_a_flat_bottom_is_level_across(form):
    keel, chine = boat(**form).patches[0].net
    assert chine[:, 2] == pytest.approx(keel[:, 2], abs=1e-12)


def test_dry_chines_carry_the_beam():
    hull = boat({"draft": 0.4}, deadrise=22)
    waterline_beam = 2 * 0.4 / math.tan(math.radians(22))
    assert half_breadths(hull, [5], [0.4])[0, 0] == pytest.approx(waterline_beam / 2, rel=1e-3)
    assert "chines are clear of the water" in hull.warnings[0]


def test_chines_are_creases_in_the_drawing_and_edges_in_the_file(tmp_path):
    hull = sample("planing")
    knuckles = [line.curves[0] for line in hullsmith.lines_plan(hull).of("chine", "sheer")]
    along = [line for line in knuckles if np.ptp(line[:, 0]) > 10 and line[:, 1].max() > 1]
    assert len(along) == 3  # both edges of the chine flat, and the sheer
    hullsmith.save(hull, tmp_path / "boat.3dm")
    assert len(rhino3dm.File3dm.Read(str(tmp_path / "boat.3dm")).Objects[0].Geometry.Faces) == 14


def test_an_lcb_too_far_forward_for_a_straight_run_lifts_the_keel_and_says_so():
    hull = generated(
        {"method": "hard-chine", "dimensions": SIZE, "targets": {"cb": 0.42, "lcb_percent": -3}}
    )
    assert_sound_ship(hull)
    assert any("hinders planing" in warning for warning in hull.warnings)


def test_more_than_the_v_can_hold_is_refused_with_the_most_that_it_can():
    with pytest.raises(DesignError, match=r"displacement = 16.*nearest that works is .*= \d"):
        generated(varied("planing", targets={"displacement": 16}))
