import io
from dataclasses import replace

import matplotlib.image
import numpy as np
import pytest

from hullsmith.drawing.lines import hull_lines
from hullsmith.drawing.picture import picture
from hullsmith.drawing.shading import MARGIN, camera, shade
from hullsmith.geometry.meshing import face_meshes
from hullsmith.geometry.slicing import polyline
from tests.hulls import SAMPLE_NAMES, sample, sphere


@pytest.mark.parametrize("name", SAMPLE_NAMES)
def test_every_line_is_a_closed_loop(name):
    hull = sample(name)
    lines = hull_lines(hull)
    assert {line.kind for line in lines} == {"station", "waterline", "buttock"}
    for line in lines:
        for points in map(polyline, line.curves):
            assert np.linalg.norm(points[0] - points[-1]) < 1e-5 * hull.size, line.position


def test_wigley_lines_lie_on_the_formula():
    for line in hull_lines(sample("wigley")):
        x, y, z = np.vstack([polyline(curve) for curve in line.curves]).T
        formula = 5 * (1 - (x / 50 - 1) ** 2) * (1 - np.maximum(1 - z / 6.25, 0) ** 2)
        assert np.abs(np.abs(y) - formula)[z < 10 - 1e-6].max() < 1e-5


def test_a_sphere_is_shaded_as_a_disc_with_bottom_paint_below():
    image = shade(face_meshes(sphere(1), 1e-3), camera(40, 0), (200, 200), draft=1)
    covered = (image < 0.99).any(axis=2).mean()
    assert covered == pytest.approx(np.pi * (0.5 - MARGIN) ** 2, rel=0.02)
    assert image[150, 100, 0] > image[150, 100, 2]
    assert image[50, 100, 0] < image[50, 100, 2]


def test_a_name_is_never_read_as_mathematics():
    png = picture(replace(sample("wigley"), name=r"$\nonsense{$ 船"))
    assert matplotlib.image.imread(io.BytesIO(png))[:60, :300, :3].min() < 0.3
