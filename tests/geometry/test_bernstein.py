import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hullsmith.geometry import bernstein


@settings(derandomize=True, max_examples=60, deadline=None, database=None)
@given(st.sets(st.integers(-10, 50), min_size=3, max_size=5))
def test_negative_intervals_lie_between_the_roots(steps):
    roots = np.sort(list(steps)) / 40 + 0.003
    polynomial = np.polynomial.Polynomial.fromroots(roots)
    coefficients = np.linalg.solve(bernstein.to_power(len(roots) + 1), polynomial.coef)
    _, start, end = bernstein.negative_intervals(coefficients[:, None])
    edges = np.concatenate([[0], roots[(roots > 0) & (roots < 1)], [1]])
    negative = polynomial((edges[1:] + edges[:-1]) / 2) < 0
    assert (end - start).sum() == pytest.approx(np.diff(edges)[negative].sum(), abs=1e-9)
    assert (end**2 - start**2).sum() == pytest.approx(np.diff(edges**2)[negative].sum(), abs=1e-9)


def test_a_root_beside_a_flat_start_is_found():
    assert bernstein.rising_root(np.array([[-1e-12], [0], [0], [1]])) == pytest.approx(1e-4, 1e-4)
