"""Against Todd's parents and his worked example, to the tolerances of the tables' own fits."""

import csv

import numpy as np
import pytest

import hullsmith
from hullsmith.errors import DesignError
from hullsmith.forms.series60 import sections, tables
from tests.checks import assert_sound_ship
from tests.half_breadths import half_breadths
from tests.hulls import generated, sample, varied
from tests.places import shared_data

FOOT = 0.3048


def rows_of(name):
    return list(csv.reader(shared_data(f"series60/{name}.csv").read_text().splitlines()))[1:]


def series60(targets, **size):
    dimensions = {"lpp": 120, "beam": 16, "draft": 6.4, **size}
    return generated({"method": "series60", "dimensions": dimensions, "targets": targets})


def parent_errors(cb):
    """The rms and the worst of the 200 offsets' errors, over the half-beam."""
    (widest,) = (np.array(r[1:9], float) for r in rows_of("parent_waterline_max") if r[0] == cb)
    table = np.array([row[2:11] for row in rows_of("parent_offsets") if row[0] == cb], float)
    ours = half_breadths(series60({"cb": float(cb)}), 120 * table[:, 0], 6.4 * tables.WATERLINES)
    errors = ours / 8 - table[:, 1:] * widest
    assert errors.size == 200
    return np.sqrt(np.mean(errors**2)), np.abs(errors).max()


@pytest.mark.parametrize("cb", ["0.60", "0.65", "0.70", "0.75", "0.80"])
def test_todds_parents(cb):
    rms, worst = parent_errors(cb)
    assert rms <= (0.012 if cb == "0.80" else 0.006)
    assert worst <= (0.055 if cb == "0.80" else 0.025)


@pytest.mark.parametrize("cb", [0.6, 0.65, 0.7, 0.75, 0.8])
@pytest.mark.parametrize("end", [0, 2])
def test_the_edges_of_the_range(cb, end):
    hull = series60({"cb": cb, "lcb_percent": tables.lcb_range(cb)[end]})
    assert_sound_ship(hull)
    assert not hull.warnings


def test_the_bland_has_todds_particulars():
    member, afloat = tables.member(0.651, -1), hullsmith.hydrostatics(sample("series60"))
    assert (member.kr, member.entrance, member.run) == pytest.approx(
        (0.204, 0.472, 0.492), abs=1e-3
    )
    assert (member.cp_entrance, member.cp_run) == pytest.approx((0.621, 0.678), abs=2e-3)
    assert (afloat.cm, afloat.cp) == pytest.approx((0.982, 0.663), abs=1e-3)
    assert afloat.lwl / FOOT == pytest.approx(457.6, abs=0.1)
    assert sections.bilge_radius(member, 33 / 27) * 27 == pytest.approx(8.63, abs=0.02)


@pytest.fixture(scope="module")
def bland():
    """Redivo's stations: x, area, the two radii and six half-breadths, in feet."""
    rows = [row for row in rows_of("bland_reference") if row[1] != "parallel"]
    return np.array([[cell or "nan" for cell in row[3:]] for row in rows], float)


def test_the_bland_has_redivos_sections(bland):
    member, x = tables.member(0.651, -1), bland[:, 0] * FOOT
    assert member.stations * 450 == pytest.approx(bland[:, 0], abs=0.4)
    assert member.areas * member.cx * 66 * 27 == pytest.approx(bland[:, 1], abs=5)
    hull = sample("series60")
    ours = half_breadths(hull, x, 27 * FOOT * np.array([0.5, 0.75, 1])) / FOOT
    assert ours == pytest.approx(bland[:, 7:], abs=0.15)
    areas = hullsmith.area_curve(hull, stations=x).areas / FOOT**2
    assert areas == pytest.approx(
        bland[:, 1], abs=0.009 * 1750
    )  # the tables alone miss by 0.008 Am


def test_the_bland_has_redivos_bilges(bland):
    member, aspect = tables.member(0.651, -1), 33 / 27
    assert 27 * sections.kr_radii(member, aspect) == pytest.approx(
        bland[:, 2], abs=0.15, nan_ok=True
    )
    matched = slice(4, 19)
    assert 27 * sections.area_radii(member, aspect)[matched] == pytest.approx(
        bland[matched, 3], abs=0.5
    )
    lowest = 27 * sections.half_breadths(member, "area", aspect, tables.WATERLINES[:3]).T
    assert lowest[matched] == pytest.approx(bland[matched, 4:7], abs=0.5)
    hull = generated(varied("series60", form={"bilge": "area"}))
    ours = half_breadths(hull, bland[matched, 0] * FOOT, 27 * FOOT * np.array([0, 0.075, 0.25]))
    errors = np.abs(ours / FOOT - bland[matched, 4:7]).ravel()
    # At the foremost of these stations her flat is narrower than at the next one forward, and a
    # fair surface does not follow that.
    assert errors[-3] < 0.7
    assert np.delete(errors, -3).max() < 0.5


def test_without_a_bilge_the_midship_section_is_square():
    assert hullsmith.hydrostatics(
        generated(varied("series60", form={"bilge": "none"}))
    ).cm == pytest.approx(1, abs=1e-4)


@pytest.mark.parametrize(
    ("targets", "message"),
    [
        ({"cb": 0.82}, "cb from 0.60 to 0.80"),
        ({"volume": 7000}, "volume from 7372.8 to 9830.4"),
        ({"cb": 0.7, "lcb_percent": 3}, "from -1.5 to 2.5"),
        ({"cb": 0.7, "cwp": 0.9}, "this series60 hull has cwp = 0.78"),
    ],
)
def test_outside_the_series_it_refuses_with_the_range(targets, message):
    with pytest.raises(DesignError, match=message):
        series60(targets)


def test_cp_alone_finds_its_member():
    assert hullsmith.hydrostatics(series60({"cp": 0.71})).cp == pytest.approx(0.71, rel=1e-4)


def test_outside_its_proportions_it_warns():
    warnings = " ".join(series60({"cb": 0.7}, beam=24, draft=6, depth=11).warnings)
    assert all(text in warnings for text in ("L/B = 5 ", "B/T = 4 ", "1.5 drafts"))
