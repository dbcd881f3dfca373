"""Hydrostatics against closed forms."""

import math

import numpy as np
import pytest
from scipy.integrate import dblquad

import hullsmith
from tests.hulls import plain, pointed_prism, sphere


def assert_figures(result, rel=1e-9, **expected):
    assert {key: getattr(result, key) for key in expected} == pytest.approx(expected, rel, 1e-10)


@pytest.mark.parametrize(("lpp", "beam", "draft"), [(100, 10, 6.25), (1, 0.3, 0.06), (400, 50, 20)])
def test_wigley(lpp, beam, draft):
    volume, waterplane = 4 * lpp * beam * draft / 9, 2 * lpp * beam / 3
    bmt, bml, kb = 3 * beam**2 / (35 * draft), 3 * lpp**2 / (40 * draft), 5 * draft / 8

    def stretch(xi, zeta):
        return math.hypot(1, 2 * beam / lpp * xi * (1 - zeta**2), beam / draft * zeta * (1 - xi**2))

    assert_figures(
        hullsmith.hydrostatics(plain("wigley", lpp, beam, draft, 1.6 * draft)),
        volume=volume,
        displacement=1.025 * volume,
        lcb=lpp / 2,
        tcb=0,
        kb=kb,
        wetted_area=2 * lpp * draft * dblquad(stretch, 0, 1, 0, 1, epsabs=1e-13)[0],
        waterplane_area=waterplane,
        lcf=lpp / 2,
        tcf=0,
        inertia_t=4 * lpp * beam**3 / 105,
        inertia_l=beam * lpp**3 / 30,
        bmt=bmt,
        bml=bml,
        kmt=kb + bmt,
        kml=kb + bml,
        tpc=1.025 * waterplane / 100,
        mct=1.025 * volume * bml / (100 * lpp),
        lwl=lpp,
        bwl=beam,
        midship_area=2 * beam * draft / 3,
        max_section_area=2 * beam * draft / 3,
        transom_area=0,
        entrance_angle=math.degrees(math.atan(2 * beam / lpp)),
        cb=4 / 9,
        cm=2 / 3,
        cp=2 / 3,
        cwp=2 / 3,
        cvp=2 / 3,
        length_beam=lpp / beam,
        length_draft=lpp / draft,
        beam_draft=beam / draft,
        volume_length=volume / lpp**3,
        slenderness=lpp / volume ** (1 / 3),
    )


def test_wigley_bonjean_curves_and_table():
    hull, drafts = plain("wigley", 100, 10, 6.25, 10), np.linspace(0.05, 9.9, 150)
    t = np.minimum(drafts / 6.25, 1)
    midship = 62.5 * (t**2 - t**3 / 3) + 10 * np.maximum(drafts - 6.25, 0)
    curves = hullsmith.bonjean_curves(hull, drafts)
    along = 1 - (curves.stations / 50 - 1) ** 2
    assert curves.areas == pytest.approx(np.outer(along, midship), rel=1e-9, abs=1e-7)
    table = hullsmith.hydrostatic_table(hull, drafts)
    assert [row.volume for row in table] == pytest.approx(200 / 3 * midship, rel=1e-9)
    assert [row.bwl for row in table] == pytest.approx(10 * (2 * t - t**2), rel=1e-9)


@pytest.mark.parametrize("draft", [0.05, 3, 5])  # the last has the deck in the waterplane
def test_box(draft):
    result = hullsmith.hydrostatics(plain("box", 60, 18, 3, 5), draft, kg=4, density=1000)
    assert_figures(
        result,
        displacement=1080 * draft,
        kb=draft / 2,
        wetted_area=1080 + 156 * draft,
        waterplane_area=1080,
        gmt=draft / 2 + 27 / draft - 4,
        mct=1080 * draft * (draft / 2 + 300 / draft - 4) / 6000,
        transom_area=18 * draft,
        entrance_angle=90,
        cb=1,
        cm=1,
    )
    assert not result.warnings


def test_the_area_curve_of_a_box_includes_its_end_faces():
    curve = hullsmith.area_curve(plain("box", 60, 18, 3, 5), stations=[-1, 0, 30, 60, 61])
    assert curve.areas == pytest.approx([0, 54, 54, 54, 0])


@pytest.mark.parametrize("heel", [-10, 3, 12])
def test_a_heeled_box_follows_the_wall_sided_formula(heel):
    result, angle = (
        hullsmith.hydrostatics(plain("box", 60, 18, 3, 5), heel=heel),
        math.radians(heel),
    )
    gz = -result.tcb * math.cos(angle) + (result.kb - 4) * math.sin(angle)
    assert gz == pytest.approx(math.sin(angle) * (6.5 + 9 * math.tan(angle) ** 2 / 2), rel=1e-9)
    assert_figures(result, volume=3240, bwl=18 / math.cos(angle), midship_area=54)


def test_a_box_trimmed_until_her_forefoot_is_dry():
    slope = math.tan(math.radians(4))
    result = hullsmith.hydrostatics(plain("box", 60, 18, 3, 5), 1, trim=4)
    aft = 1 + 30 * slope
    wet = aft / slope
    assert_figures(
        result,
        volume=9 * aft * wet,
        lcb=wet / 3,
        kb=aft / 3,
        lcf=wet / 2,
        lwl=math.hypot(wet, aft),
        transom_area=18 * aft,
        max_section_area=18 * aft,
    )


def test_pointed_prism():
    assert_figures(
        hullsmith.hydrostatics(pointed_prism()),
        volume=4000,
        waterplane_area=400,
        midship_area=200,
        max_section_area=200,
        cb=2 / 3,
        cp=2 / 3,
        cwp=2 / 3,
        kb=5,
        lcb=15,
        lcf=15,
        entrance_angle=45,
        transom_area=0,
    )


@pytest.mark.parametrize(("draft", "trim", "heel"), [(0.3, 0, 0), (3.1, 0, 0), (1.2, 20, -50)])
def test_a_rational_sphere(draft, trim, heel):
    result = hullsmith.hydrostatics(sphere(2), draft, trim=trim, heel=heel)
    cap = 2 + (draft - 2) * math.cos(math.radians(trim)) * math.cos(math.radians(heel))
    radius = math.sqrt(cap * (4 - cap))
    assert_figures(
        result,
        rel=1e-6,
        volume=math.pi * cap**2 * (2 - cap / 3),
        wetted_area=4 * math.pi * cap,
        inertia_t=math.pi * radius**4 / 4,
        bwl=2 * radius,
        kmt=2,
        kml=2,
        reference_length=2 * radius,
    )
    assert result.length_basis == "lwl"
