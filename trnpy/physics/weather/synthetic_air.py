"""The air's temperature (degC), humidity and pressure, where only their means are known."""

from typing import Final

import numpy as np

from trnpy.arrays import Floats
from trnpy.physics.constants import SEA_LEVEL_PRESSURE
from trnpy.physics.weather.hourly_year import (
    MONTH_DAYS,
    YEAR_DAYS,
    autoregressive_series,
    interpolate_daily_values,
    interpolate_monthly_means,
    monthly_means_of_instants,
    uniform_series,
)
from trnpy.physics.weather.temperatures import magnus_dew_point, magnus_relative_humidity

_HARMONICS: Final = ((0.4632, 3.805), (0.0984, 0.360), (0.0168, 0.822), (0.0138, 3.513))
_SPAN: Final = 0.9796  # of their sum, from lowest to highest
_AUTOCORRELATION: Final = 0.6  # from day to day; an assumption, for spells of two or three days
_STREAM: Final = 2  # radiation takes 0 and 1


def daily_temperature_profile(solar_hour: Floats) -> Floats:
    """How far the temperature is above the day's mean, as a share of the daily range.

    The four harmonics of Erbs, Klein and Beckman: coldest near 6:00 and warmest near 15:00.
    """
    angle = 2 * np.pi * (solar_hour - 1) / 24
    waves = [size * np.cos(n * angle - lag) for n, (size, lag) in enumerate(_HARMONICS, 1)]
    return np.asarray(np.sum(waves, axis=0) / _SPAN)


def daily_temperature_deviation(means: Floats) -> Floats:
    """The standard deviation of the daily mean temperature in each month, from the twelve means.

    Duffie and Beckman, Solar Engineering of Thermal Processes, equation 9.3.10. The degree-days
    of equation 9.3.8 are those of a logistic distribution, and this is its width.
    """
    between_years = np.maximum(1.45 - 0.0290 * means + 0.0664 * np.std(means, ddof=1), 0.0)
    return np.asarray(np.pi / np.sqrt(3) / 3.396 * between_years * np.sqrt(MONTH_DAYS))


def synthetic_temperature(means: Floats, deviations: Floats, swing: Floats, seed: int) -> Floats:
    """The temperature at the end of each hour, with exactly these monthly means.

    It is the sum of random warm and cold spells, the daily `swing`, and a seasonal course that
    makes up each month's mean.
    """
    spells = autoregressive_series(uniform_series(seed, _STREAM, YEAR_DAYS), _AUTOCORRELATION)
    passing = interpolate_daily_values(spells * np.repeat(deviations, MONTH_DAYS)) + swing
    return passing + interpolate_monthly_means(means - monthly_means_of_instants(passing))


def relative_humidity_profile(temp_air: Floats, swing: Floats) -> Floats:
    """Relative humidity, up to a factor, in air that keeps its vapour through the daily swing."""
    dry = np.full(temp_air.size, 1.0)  # %; so dry that no night saturates it
    return magnus_relative_humidity(temp_air, magnus_dew_point(temp_air - swing, dry))


def standard_pressure(elevation: float) -> float:
    """The pressure of the standard atmosphere, in Pa, so many metres above the sea."""
    return float(SEA_LEVEL_PRESSURE * (1 - 2.25577e-5 * elevation) ** 5.25588)
