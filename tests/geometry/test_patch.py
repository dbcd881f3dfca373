import numpy as np
import pytest
from geomdl import operations

from hullsmith import Patch
from hullsmith.errors import GeometryError
from tests.hulls import sample, sphere


@pytest.mark.parametrize("patch", [sample("cargo").patches[0], sphere(3).patches[0]])
def test_scipy_and_geomdl_agree(patch):
    u, v = (np.linspace(knots[0], knots[-1], 13) for knots in patch.knots)
    surface = patch.to_geomdl()
    theirs = np.array([[surface.evaluate_single((a, b)) for b in v] for a in u])
    assert np.abs(patch.grid(u, v) - theirs).max() < 1e-12 * np.abs(patch.net).max()
    slopes = surface.derivatives(u[4], v[7], 1)
    along_u, along_v = patch.tangents(u, v)
    assert along_u[4, 7] == pytest.approx(slopes[1][0], abs=1e-9)
    assert along_v[4, 7] == pytest.approx(slopes[0][1], abs=1e-9)


@pytest.mark.parametrize("patch", [sample("cargo").patches[0], sphere(3).patches[0]])
def test_a_knot_inserted_by_geomdl_leaves_the_shape(patch):
    refined = Patch.from_geomdl(operations.insert_knot(patch.to_geomdl(), [0.31, 0.47], [1, 1]))
    assert refined.net.shape[:2] == (patch.net.shape[0] + 1, patch.net.shape[1] + 1)
    at = np.linspace(0, 1, 9)
    assert refined.grid(at, at) == pytest.approx(patch.grid(at, at), abs=1e-10)


def test_a_hull_cannot_be_changed_in_place():
    with pytest.raises(ValueError, match="read-only"):
        sample("cargo").patches[0].net[0, 0, 0] = 1


@pytest.mark.parametrize(
    ("net", "knots", "weights", "message"),
    [
        (np.full((2, 2, 3), np.nan), [0, 0, 1, 1], None, "finite"),
        (np.zeros((2, 2, 3)), [0, 1, 2, 3], None, "clamped"),
        (np.zeros((2, 2, 3)), [0, 0, 1, 1], -np.ones((2, 2)), "positive weight"),
    ],
)
def test_a_malformed_patch_is_refused(net, knots, weights, message):
    with pytest.raises(GeometryError, match=message):
        Patch(net, knots, knots, weights)
