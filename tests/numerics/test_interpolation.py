"""Interpolation against numpy's and scipy's, on even and uneven grids."""

import math

import numpy as np
import pytest
from scipy.interpolate import RegularGridInterpolator, make_interp_spline

from trnpy.numerics import interpolate, interpolate_2d


@pytest.mark.parametrize("size", [2, 3, 40])
@pytest.mark.parametrize("is_even", [True, False])
def test_one_variable(size, is_even):
    draw = np.random.default_rng(size)
    points = np.linspace(-2, 5, size) if is_even else np.cumsum(draw.lognormal(0, 2, size))
    values = draw.normal(size=size)
    extended = make_interp_spline(points, values, k=1)
    for x in (*points, *draw.uniform(points[0] - 3, points[-1] + 3, 200)):
        assert interpolate(x, points, values) == pytest.approx(np.interp(x, points, values))
        assert interpolate(x, points, values, extrapolate=True) == pytest.approx(extended(x))


def test_infinity_reads_the_ends_and_nan_is_not_hidden():
    points, values = np.array([0.0, 1.0, 4.0]), np.array([5.0, 6.0, 9.0])
    assert [interpolate(x, points, values) for x in (-math.inf, math.inf)] == [5.0, 9.0]
    assert math.isnan(interpolate(math.nan, points, values))


def test_two_variables():
    draw = np.random.default_rng(0)
    xs, ys, table = np.array([0.0, 1.0, 5.0]), np.array([2.0, 3.0, 3.5, 9.0]), draw.random((3, 4))
    peer = RegularGridInterpolator((xs, ys), table)
    for x, y in draw.uniform(-2, 11, (200, 2)):
        expected = peer((np.clip(x, 0, 5), np.clip(y, 2, 9)))
        assert interpolate_2d(x, y, xs, ys, table.ravel()) == pytest.approx(expected)


def test_a_falling_or_uneven_table_is_refused():
    rising = np.array([1.0, 2.0, 3.0])
    with pytest.raises(ValueError, match="rising order"):
        interpolate(1.5, rising[::-1], rising)
    with pytest.raises(ValueError, match="for each point"):
        interpolate(1.5, rising[:2], rising)
    with pytest.raises(ValueError, match="each pair"):
        interpolate_2d(1.5, 1.5, rising, rising, np.zeros(12))
