"""Random series, and ways to make an hourly year of 365 days keep its monthly means."""

from itertools import pairwise
from typing import Final

import numpy as np

from trnpy.arrays import Floats

YEAR_DAYS: Final = 365
YEAR_HOURS: Final = 24 * YEAR_DAYS
MONTH_DAYS: Final = np.array([31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])

_MONTH_EDGES: Final = 24 * np.concatenate(([0], np.cumsum(MONTH_DAYS)))
_MONTH_HOURS: Final = tuple(slice(first, last) for first, last in pairwise(_MONTH_EDGES))


def uniform_series(seed: int, stream: int, count: int) -> Floats:
    """Random numbers strictly between 0 and 1. The streams of a seed are independent.

    NumPy promises that PCG64's raw bits never change, but not so its distributions.
    """
    bits = np.random.PCG64([seed, stream]).random_raw(count)
    return np.asarray(((bits >> np.uint64(12)) + 0.5) / 2.0**52)


def autoregressive_series(chances: Floats, persistence: float) -> Floats:
    """A standard normal series, from uniform numbers, whose neighbours are so far correlated.

    Eicker, Solar Technologies for Buildings, equations 2.25 and 2.27, with the exact normal
    quantile in place of its approximation.
    """
    from scipy.special import ndtri

    series = np.sqrt(1 - persistence**2) * ndtri(chances)
    for index in range(1, series.size):
        series[index] += persistence * series[index - 1]
    return np.asarray(series)


def scale_to_total(shape: Floats, ceiling: Floats, total: float) -> Floats:
    """The multiple of `shape`, cut off at `ceiling`, that has this sum or comes nearest to it."""
    full = np.zeros(shape.size, dtype=bool)
    while (free := shape[~full].sum()) > 0:
        values = np.where(full, ceiling, shape / free * max(total - ceiling[full].sum(), 0.0))
        if not (over := values > ceiling).any():
            return values
        full |= over
    return np.where(full, ceiling, 0.0)


def scale_to_monthly_means(shape: Floats, ceiling: Floats, means: Floats) -> Floats:
    """`scale_to_total` for each month of an hourly year, so that it has the given mean."""
    totals = zip(_MONTH_HOURS, 24 * MONTH_DAYS * means, strict=True)
    return np.concatenate([scale_to_total(shape[at], ceiling[at], total) for at, total in totals])


def monthly_means(hourly: Floats) -> Floats:
    """The twelve means of a year of hourly means."""
    return np.array([hourly[month].mean() for month in _MONTH_HOURS])


def monthly_means_of_instants(values: Floats) -> Floats:
    """The same for values at the end of each hour, joined by lines in a year that repeats."""
    return monthly_means((values + np.roll(values, 1)) / 2)


def interpolate_monthly_means(means: Floats) -> Floats:
    """Values at the end of each hour that keep these monthly means, with no jump between months.

    They lie on straight lines between the middles of the months.
    """
    middles = (_MONTH_EDGES[:-1] + _MONTH_EDGES[1:]) / 2
    hours = np.arange(1.0, YEAR_HOURS + 1)
    hats = np.array([np.interp(hours, middles, one, period=YEAR_HOURS) for one in np.eye(12)])
    effects = np.array([monthly_means_of_instants(hat) for hat in hats])
    return np.asarray(np.linalg.solve(effects.T, means) @ hats)


def interpolate_daily_values(values: Floats) -> Floats:
    """Values at the end of each hour, on straight lines between those of each day's noon."""
    noons = 24.0 * np.arange(YEAR_DAYS) + 12
    return np.asarray(np.interp(np.arange(1.0, YEAR_HOURS + 1), noons, values, period=YEAR_HOURS))
