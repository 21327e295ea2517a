"""Random series, and ways to make an hourly year of 365 days keep its monthly means."""

from itertools import pairwise
from typing import Final

import numpy as np

from trnpy.arrays import Floats

YEAR_DAYS: Final = 365
YEAR_HOURS: Final = 24 * YEAR_DAYS
# The number of days in each month of a year of 365 days
MONTH_DAYS: Final = np.array([31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])

_MONTH_EDGES: Final = 24 * np.concatenate(([0], np.cumsum(MONTH_DAYS)))
_MONTH_HOURS: Final = tuple(slice(first, last) for first, last in pairwise(_MONTH_EDGES))


def uniform_series(seed: int, stream: int, count: int) -> Floats:
    """Return random numbers strictly between 0 and 1. The streams of a seed are independent.

    NumPy promises that PCG64's raw bits never change, but not so its distributions.
    """
    bits = np.random.PCG64([seed, stream]).random_raw(count)
    return np.asarray(((bits >> np.uint64(12)) + 0.5) / 2.0**52)


def autoregressive_series(uniforms: Floats, autocorrelation: float) -> Floats:
    """Turn uniform random numbers into a standard normal series with a lag-one autocorrelation.

    Eicker, Solar Technologies for Buildings, equations 2.25 and 2.27, with the exact normal
    quantile in place of its approximation.
    """
    from scipy.special import ndtri

    series = np.sqrt(1 - autocorrelation**2) * ndtri(uniforms)
    for index in range(1, series.size):
        series[index] += autocorrelation * series[index - 1]
    return np.asarray(series)


def scale_to_total(shape: Floats, ceiling: Floats, total: float) -> Floats:
    """Scale a series so that it has a given sum, with no value above its ceiling.

    Args:
        shape: The series to scale, with no negative value [any unit].
        ceiling: The upper limit of each value [unit of total].
        total: The sum to reach [any unit].

    Returns:
        A multiple of `shape`, cut off at `ceiling` [unit of total]. If the ceiling does not allow
        the sum, it comes as near as it can.

    Source:
        Definition.
    """
    is_capped = np.zeros(shape.size, dtype=bool)
    # Each pass returns or caps at least one more value, so the loop ends with the exact result.
    while (free := shape[~is_capped].sum()) > 0:
        values = np.where(
            is_capped, ceiling, shape / free * max(total - ceiling[is_capped].sum(), 0.0)
        )
        if not (over := values > ceiling).any():
            return values
        is_capped |= over
    return np.where(is_capped, ceiling, 0.0)


def scale_to_monthly_means(shape: Floats, ceiling: Floats, target_means: Floats) -> Floats:
    """Scale each month of an hourly year to a given mean, as `scale_to_total` does.

    Args:
        shape: The 8760 values to scale, with no negative one [any unit].
        ceiling: The upper limit of each value [unit of target_means].
        target_means: The twelve monthly means to reach [any unit].

    Returns:
        The scaled year [unit of target_means].

    Source:
        Definition.
    """
    totals = zip(_MONTH_HOURS, 24 * MONTH_DAYS * target_means, strict=True)
    return np.concatenate([scale_to_total(shape[at], ceiling[at], total) for at, total in totals])


def monthly_means(hourly: Floats) -> Floats:
    """Return the twelve monthly means of an hourly year.

    Args:
        hourly: The means of the 8760 hours [any unit].

    Returns:
        The monthly means, from January [unit of hourly].

    Source:
        Definition.
    """
    return np.array([hourly[month].mean() for month in _MONTH_HOURS])


def monthly_means_of_instants(values: Floats) -> Floats:
    """Return the monthly means of a repeating year that is linear between the ends of its hours."""
    return monthly_means((values + np.roll(values, 1)) / 2)


def interpolate_monthly_means(means: Floats) -> Floats:
    """Return values at the end of each hour that keep monthly means, with no jump between months.

    They lie on straight lines between the middles of the months.
    """
    middles = (_MONTH_EDGES[:-1] + _MONTH_EDGES[1:]) / 2
    hours = np.arange(1.0, YEAR_HOURS + 1)
    hats = np.array([np.interp(hours, middles, one, period=YEAR_HOURS) for one in np.eye(12)])
    effects = np.array([monthly_means_of_instants(hat) for hat in hats])
    return np.asarray(np.linalg.solve(effects.T, means) @ hats)


def interpolate_daily_values(values: Floats) -> Floats:
    """Interpolate linearly from the noons of a repeating year to the end of each hour.

    Args:
        values: The values at noon of the 365 days [any unit].

    Returns:
        The values at the end of the 8760 hours [unit of values].

    Source:
        Definition.
    """
    noons = 24.0 * np.arange(YEAR_DAYS) + 12
    return np.asarray(np.interp(np.arange(1.0, YEAR_HOURS + 1), noons, values, period=YEAR_HOURS))
