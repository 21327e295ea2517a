"""The fraction of the radiation that lies above a critical level. Sections 2.23 and 2.24."""

from typing import Final

import numpy as np

from trnpy.arrays import Floats
from trnpy.design.estimate import Estimate, make_estimate
from trnpy.design.radiation import HOUR_ANGLES, MeanDayRadiation, Plane
from trnpy.design.values import TINY, Hourly, Monthly, check_hourly, check_monthly, safe_divide
from trnpy.design.weather import WeatherLike
from trnpy.physics.solar import (
    MEAN_DAY_DECLINATIONS,
    clark_utilizability,
    daily_diffuse_fraction,
    hourly_to_daily_clearness_ratio,
    klein_utilizability_coefficients,
)
from trnpy.physics.weather import MONTH_DAYS

_CLEARNESS: Final = (0.3, 0.7)  # of the charts
_NEAREST: Final = ", so the nearer end is used"


class HourlyUtilizability:
    """Clark's utilizability, with the mean irradiance of each hour of each month in W/m2."""

    def __init__(self, sun: MeanDayRadiation) -> None:
        self.sun = sun
        self.horizontal, self.mean, self.modified = sun.by_hour(HOUR_ANGLES, sun.diffuse)
        sun.notes.outside(
            "for the utilizability, the clearness", sun.clearness, *_CLEARNESS, _NEAREST
        )
        daily = np.clip(sun.clearness, *_CLEARNESS)[:, np.newaxis]
        shape = hourly_to_daily_clearness_ratio(HOUR_ANGLES, sun.sunset[:, np.newaxis])
        self.clearness = np.where(self.horizontal > 0, daily * shape, daily)

    def above(self, critical: Floats) -> Floats:
        """Return the utilizability at a critical level, given as a multiple of the hour's mean."""
        ratio, declination = (
            safe_divide(self.mean, self.horizontal),
            MEAN_DAY_DECLINATIONS[:, np.newaxis],
        )
        return clark_utilizability(critical, ratio, self.clearness, self.sun.tilt, declination)


def monthly_energy(watts: Floats) -> Floats:
    """Convert the mean power of each hour, in W, to the kWh of each month."""
    return np.asarray(watts.sum(axis=1) * MONTH_DAYS / 1000)


class DailyUtilizability:
    """Klein's utilizability of whole days. Critical levels are in W/m2 on the plane."""

    def __init__(self, sun: MeanDayRadiation) -> None:
        sun.require_equator(15)
        sun.notes.outside(
            "for the utilizability, the clearness", sun.clearness, *_CLEARNESS, _NEAREST
        )
        diffuse = daily_diffuse_fraction(sun.clearness, sun.sunset)
        horizontal, self.noon = (each[:, 0] for each in sun.by_hour(np.zeros(1), diffuse)[:2])
        noon_over_mean = safe_divide(safe_divide(self.noon, horizontal), sun.ratio)
        first, self.second = klein_utilizability_coefficients(
            np.clip(sun.clearness, *_CLEARNESS), noon_over_mean
        )
        self.first = np.minimum(first, -TINY)
        if (first >= 0).any():
            sun.notes.append("the utilizability's correlation fails on this plane. Simulate it.")

    def above(self, critical: Floats) -> Floats:
        """Return the utilizability at a critical level. Equations 2.24.3 and 2.24.4."""
        ratio = np.minimum(safe_divide(np.maximum(critical, 0.0), self.noon), 1e3)
        return np.asarray(np.exp(self.first * ratio * (1 + self.second * ratio)))

    def critical_for(self, fraction: Floats) -> Floats:
        """Return the critical level that gives a utilizability. This inverts `above`."""
        reach = np.log(np.clip(fraction, TINY, 1.0)) / self.first
        return np.asarray(self.noon * 2 * reach / (1 + np.sqrt(1 + 4 * self.second * reach)))


def hourly_utilizability(weather: WeatherLike, plane: Plane, *, critical: Hourly) -> Estimate:
    """Estimate the radiation above a critical level that changes through the day.

    The critical level is `a1 (T_in - temp_air) / eta0`. A collector gains `area eta0 utilizable`.

    Args:
        weather: A `MonthlyWeather`, or a weather file or table as a deck takes it.
        plane: The orientation of the collectors.
        critical: The critical level, for all hours or for each of 24 in solar time [W/m2]. Give a
            very large one for the hours in which the plant is off.

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, sections 2.23 and 21.1.
    """
    hours = HourlyUtilizability(MeanDayRadiation(weather, plane))
    above = hours.modified * hours.above(
        safe_divide(
            _above_zero(check_hourly("critical", critical, -np.inf), hours.sun), hours.modified
        )
    )
    return _utilizable(monthly_energy(above), monthly_energy(hours.modified), hours.sun)


def daily_utilizability(weather: WeatherLike, plane: Plane, *, critical: Monthly) -> Estimate:
    """Estimate the radiation above a critical level that holds all day.

    The critical level is `a1 (T_in - temp_air) / eta0`. A collector gains `area eta0 utilizable`.

    Args:
        weather: A `MonthlyWeather`, or a weather file or table as a deck takes it.
        plane: The orientation of the collectors.
        critical: The critical level of each month [W/m2].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, sections 2.24 and 21.2.
    """
    sun = MeanDayRadiation(weather, plane)
    fraction = DailyUtilizability(sun).above(
        safe_divide(_above_zero(check_monthly("critical", critical, -np.inf), sun), sun.modifier)
    )
    return _utilizable(fraction * sun.total * sun.modifier, sun.total * sun.modifier, sun)


def _above_zero(critical: Floats, sun: MeanDayRadiation) -> Floats:
    if (critical < 0).any():
        sun.notes.append("'critical' is below 0 at times. Heat that the air gives is left out.")
    return np.maximum(critical, 0.0)


def _utilizable(above: Floats, whole: Floats, sun: MeanDayRadiation) -> Estimate:
    columns = {"utilizability": (safe_divide(above, whole), "1"), "utilizable": (above, "kWh/m2")}
    return make_estimate(
        columns, sun.notes, utilizability=float(safe_divide(above.sum(), whole.sum()))
    )
