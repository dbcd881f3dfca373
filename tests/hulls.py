"""Hulls that several test modules use."""

from functools import cache

import numpy as np

import hullsmith
from hullsmith.geometry.hull import Hull, closed_half
from hullsmith.geometry.patch import LINEAR_KNOTS, Patch, ruled
from tests.places import SAMPLES

SAMPLE_NAMES = sorted(path.stem for path in SAMPLES.glob("*.toml"))
METHOD_OF = {name: hullsmith.load_design(SAMPLES / f"{name}.toml").method for name in SAMPLE_NAMES}
SHIP_NAMES = [n for n in SAMPLE_NAMES if METHOD_OF[n] == "parametric" and n != "catamaran"]


@cache
def sample(name):
    return hullsmith.load(SAMPLES / f"{name}.toml")


def generated(data):
    return hullsmith.generate(hullsmith.Design.from_dict(data))


def varied(name, **tables):
    """A sample's design as a mapping, with some keys changed."""
    data = hullsmith.load_design(SAMPLES / f"{name}.toml").to_dict()
    return {**data, **{table: {**data.get(table, {}), **keys} for table, keys in tables.items()}}


def plain(method, lpp, beam, draft, depth):
    size = {"lpp": lpp, "beam": beam, "draft": draft, "depth": depth}
    return generated({"method": method, "dimensions": size})


def pointed_prism():
    """Chixaro's (2003) check: 30 by 20, parallel for the middle 10, at a draft of 10."""
    keel = np.array([[0, 0, 0], [10, 0, 0], [20, 0, 0], [30, 0, 0.0]])
    bilge = keel + np.outer([0, 10, 10, 0], [0, 1, 0])
    knots = np.array([0, 0, 1, 2, 3, 3.0])
    side = Patch(np.array([bilge, bilge + np.array([0, 0, 15])]), LINEAR_KNOTS, knots)
    return Hull((*closed_half(side), ruled(bilge, keel, knots)), lpp=30, draft=10)


def sphere(radius):
    """An exact, rational sphere that rests on the origin."""
    w = np.array([1, np.sqrt(0.5), 1, np.sqrt(0.5), 1])
    across, along = np.array([0, 1, 1, 1, 0.0]), np.array([-1, -1, 0, 1, 1.0])
    net = np.dstack(
        [np.outer(across, along), np.outer(across, across), np.outer(along + 1, np.ones(5))]
    )
    knots = np.array([0, 0, 0, 1, 1, 2, 2, 2.0])
    return Hull((Patch(radius * net, knots, knots, np.outer(w, w)),))
