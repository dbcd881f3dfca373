import copy
import pickle

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hullsmith import Design
from hullsmith.errors import DesignError

SHIP = {
    "format": 1,
    "dimensions": {"lpp": 200, "beam": 32, "draft": 10, "depth": 16},
    "targets": {"volume": 37500, "cm": 0.98},
    "form": {},
    "loading": {},
    "planing": {},
}


def changed(path, value):
    data = copy.deepcopy(SHIP)
    *tables, key = path.split(".")
    table = data[tables[0]] if tables else data
    table[key] = value
    if value is None:
        del table[key]
    return data


@pytest.mark.parametrize(
    ("path", "value", "message"),
    [
        ("dimensions.beem", 32, r"\[dimensions\] has no key 'beem'. Did you mean 'beam'"),
        ("dimensions.draught", 9, "Did you mean 'draft'"),
        ("targets.CB", 0.6, "Did you mean 'cb'"),
        ("dimensions.cb", 0.6, r"belongs under \[targets\]"),
        ("form.units", "ft", "belongs at the top"),
        ("target", {}, "Did you mean 'targets'"),
        ("dimensions.beam", -32, "beam = -32 must be above zero"),
        ("dimensions.beam", None, "needs beam"),
        ("dimensions.beam", "32 m", "without quotes"),
        ("dimensions.beam", True, "not a number"),
        ("dimensions.lpp", float("nan"), "lpp = nan is not a finite"),
        ("dimensions.lpp", 10**400, "not a finite"),
        ("targets.lcb_percent", float("-inf"), "not a finite"),
        ("dimensions.lpp", 200000, "out of range"),
        ("dimensions.draft", 17, "draft = 17 m leaves no freeboard under depth = 16 m"),
        ("dimensions", 5, "must be a table"),
        ("targets.cb", 0.6, "volume = 37500 m³ and cb = 0.6 disagree.*cb = 0.585938"),
        ("targets.displacement", 37500, "displacement = 38437.5 t"),
        ("targets.cp", 0.7, "disagree"),
        ("targets.volume", 70000, "more than a box.*64000 m³"),
        ("targets.cm", 1.2, "from 0.05 to 1"),
        ("form.preset", "tankre", "Did you mean 'tanker'"),
        ("form.bulb_length", 50, r"from 0 m to 16 m \(0 to 0.08 × lpp\)"),
        ("method", "parametrik", "Did you mean 'parametric'"),
        ("units", "yards", "m, mm, ft, in"),
        ("density", 1.025, "500 kg/m³ to 2000"),
        ("format", 2, "newer than this Hullsmith"),
        ("format", "1", "no format version"),
        ("name", 7, "must be text"),
        ("name", "a\x00b", "one line"),
    ],
)
def test_bad_input_names_its_cause(path, value, message):
    with pytest.raises(DesignError, match=message):
        Design.from_dict(changed(path, value))


def test_rounded_particulars_may_stand_together():
    design = Design.from_dict(changed("targets.cb", 0.5862))
    assert design.fullness == (37500 / 64000, 0.98)
    assert "volume = 37500 m³ governs" in design.warnings[0]


def test_cb_with_cp_fixes_cm():
    assert Design.from_dict(changed("targets", {"cb": 0.6, "cp": 0.625})).fullness == (0.6, 0.96)


def test_lengths_areas_and_volumes_follow_the_units_and_tonnes_do_not():
    data = {**changed("form.bulb_area", 20), "units": "ft", "loading": {"displacement": 900}}
    design = Design.from_dict(data)
    assert design.lpp == pytest.approx(60.96)
    assert design.form["bulb_area"] == pytest.approx(1.8580608)
    assert design.targets["volume"] == pytest.approx(1061.8817472)
    assert design.loading["displacement"] == 900
    assert design.to_dict()["dimensions"] == SHIP["dimensions"]


def test_a_design_is_a_value():
    data = changed("dimensions.beam", np.float32(32))
    design = Design.from_dict(data)
    data["targets"]["cm"] = 0.5
    assert design.targets["cm"] == 0.98
    assert (
        len({design, Design.from_dict(design.to_dict()), pickle.loads(pickle.dumps(design))}) == 1
    )


PATHS = ["format", "name", "units", "method", "density", "dimensions", "targets", "form"]
PATHS += ["dimensions.lpp", "dimensions.depth", "targets.cp", "form.preset", "loading.vcg"]
VALUES = st.recursive(
    st.booleans() | st.floats() | st.integers() | st.text(max_size=5),
    lambda inner: (
        st.lists(inner, max_size=2) | st.dictionaries(st.text(max_size=3), inner, max_size=2)
    ),
    max_leaves=3,
)


@settings(derandomize=True, max_examples=300, deadline=None, database=None)
@given(st.sampled_from(PATHS), VALUES)
def test_any_value_is_refused_or_survives_a_round_trip(path, value):
    try:
        design = Design.from_dict(changed(path, value))
    except DesignError:
        return
    assert Design.from_dict(design.to_dict()) == design
