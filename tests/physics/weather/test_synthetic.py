"""The generator's parts against Eicker's examples and their exact properties."""

import numpy as np
import pytest
from scipy.special import ndtr

from trnpy.physics.weather import hourly_year as series
from trnpy.physics.weather import synthetic_air
from trnpy.physics.weather import synthetic_radiation as synthetic

MADISON = np.array([-8.0, -5, 1, 9, 14, 19, 22, 20, 15, 11, 2, -5])  # degC


def test_eicker_example_2_5():
    """The book approximates the normal distribution both ways, and rounds x to two decimals."""
    normal = series.autoregressive_series(np.array([0.3, 0.1, 0.9, 0.65, 0.2, 0.5]), 0.3)
    assert normal == pytest.approx([-0.495, -1.37, 0.811, 0.608, -0.617, -0.185], abs=0.01)
    clearness = synthetic._gordon_reddy_clearness(ndtr(normal), 0.5)
    assert clearness == pytest.approx([0.434, 0.285, 0.625, 0.6, 0.415, 0.485], abs=0.005)


@pytest.mark.parametrize(("monthly", "variance"), [(0.1, 0.1926), (0.5, 0.078), (0.75, 0.01)])
def test_the_days_have_the_mean_and_variance_of_equation_2_33(monthly, variance):
    shares = synthetic._gordon_reddy_clearness((np.arange(20000) + 0.5) / 20000, monthly) / monthly
    assert (shares.mean(), shares.var()) == pytest.approx((1, variance), rel=1e-3)


@pytest.mark.parametrize(
    ("monthly", "shares"),
    [(0.3, [0.395, 0.687, 0.904]), (0.5, [0.121, 0.323, 0.614]), (0.7, [0.007, 0.034, 0.161])],
)
def test_bendts_curves_follow_liu_and_jordans_table(monthly, shares):
    """Duffie and Beckman's table 2.9.1, to a day in a month."""
    days = synthetic._bendt_clearness((np.arange(20000) + 0.5) / 20000, monthly)
    assert days.mean() == pytest.approx(monthly, abs=0.005)
    assert [(days < k).mean() for k in (0.2, 0.4, 0.6)] == pytest.approx(shares, abs=1 / 30)


def test_eicker_example_2_6():
    """Its hourly values are no use: it takes the cosine of equation 2.38 in degrees."""
    sines, daily = np.sin(np.radians([3.5, 12.3, 21.9, 31.7, 41.5, 50.8])), np.array(0.6)
    means, deviations = [0.485, 0.519, 0.572, 0.61, 0.635, 0.652], [138, 112, 91, 74, 62, 53]
    assert synthetic._expected_clearness(daily, sines) == pytest.approx(means, abs=0.002)
    assert 1000 * synthetic._clearness_deviation(daily, sines) == pytest.approx(deviations, abs=1)
    assert synthetic._hourly_autocorrelation(daily) == pytest.approx(0.358, abs=0.001)


def hours(daily, highest):
    chances = series.uniform_series(1, 0, 240_000).reshape(-1, 24)
    ones = np.ones(chances.shape)
    return synthetic._hourly_clearness(daily * ones[:, 0], 0.8 * ones, highest * ones, chances)


def test_the_hours_have_the_stated_mean_deviation_and_persistence():
    late = hours(0.6, 1.0)[:, 6:]
    assert late.mean() == pytest.approx(synthetic._expected_clearness(0.6, 0.8), abs=0.001)
    assert late.std() == pytest.approx(synthetic._clearness_deviation(0.6, 0.8), rel=0.01)
    lagged = np.corrcoef(late[:, 1:].ravel(), late[:, :-1].ravel())[0, 1]
    assert lagged == pytest.approx(0.358, abs=0.01)


def test_drawing_within_the_range_is_like_drawing_again():
    free, bounded = hours(0.35, 9.0)[:, 0], hours(0.35, 0.4)[:, 0]
    quantiles = [0.1, 0.5, 0.9]
    expected = np.quantile(free[free < 0.4], quantiles)
    assert np.quantile(bounded, quantiles) == pytest.approx(expected, abs=0.005)
    assert bounded.min() > 0 and bounded.max() < 0.4


def test_the_random_numbers_are_numpys_published_stream():
    """The first two of NumPy's own test vectors for PCG64 with this seed."""
    expected = [0x60D24054E17A0698 / 2**64, 0xD5E79D89856E4F12 / 2**64]
    assert series.uniform_series(0xDEADBEAF, 0, 2) == pytest.approx(expected, abs=2e-16)


@pytest.mark.parametrize(
    ("total", "expected"),
    [(0, [0, 0, 0, 0]), (3.5, [0, 0.5, 1, 2]), (7.5, [0, 1.5, 3, 3]), (99, [0, 3, 3, 3])],
)
def test_scaling_under_a_ceiling(total, expected):
    scaled = series.scale_to_total(np.array([0.0, 1, 2, 4]), np.full(4, 3.0), total)
    assert scaled == pytest.approx(expected)


def test_the_seasonal_course_keeps_the_means_without_a_jump():
    course = series.interpolate_monthly_means(MADISON)
    assert series.monthly_means_of_instants(course) == pytest.approx(MADISON, abs=1e-12)
    assert np.abs(course - np.roll(course, 1)).max() < 0.02


def test_the_daily_course_has_no_mean_and_a_range_of_one():
    clock = np.arange(0, 24, 0.1)
    course = synthetic_air.daily_temperature_profile(clock)
    assert course.mean() == pytest.approx(0, abs=1e-12)
    assert np.ptp(course) == pytest.approx(1, abs=0.001)
    assert clock[[course.argmin(), course.argmax()]] == pytest.approx([6, 15], abs=0.6)


def test_duffie_and_beckman_example_9_3_1():
    """Logistic days of this width give its 121 degree-days for September."""
    deviation = synthetic_air.daily_temperature_deviation(MADISON)[8]
    shares = (np.arange(20000) + 0.5) / 20000
    days = 15 + deviation * np.sqrt(3) / np.pi * np.log(shares / (1 - shares))
    assert 30 * np.maximum(18.3 - days, 0).mean() == pytest.approx(121, abs=1)


def test_the_standard_atmosphere():
    assert synthetic_air.standard_pressure(2000) == pytest.approx(79495, abs=1)
