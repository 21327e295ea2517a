"""The temperature, humidity and pressure of the air, where only their means are known."""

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
_SPAN: Final = 0.9796  # the range of the sum of the harmonics
_AUTOCORRELATION: Final = 0.6  # from day to day; an assumption, for spells of two or three days
_STREAM: Final = 2  # of the random numbers; radiation takes 0 and 1


def daily_temperature_profile(solar_hour: Floats) -> Floats:
    """Return the mean daily profile of air temperature, which is lowest near 6:00.

    It is highest near 15:00.

    Args:
        solar_hour: Solar time since midnight [h].

    Returns:
        The temperature above the day's mean, divided by the daily range [-].

    Source:
        The four harmonics of Erbs, Klein and Beckman, Estimation of Degree-Days and Ambient
        Temperature Bin Data from Monthly Average Temperatures.
    """
    angle = 2 * np.pi * (solar_hour - 1) / 24
    waves = [size * np.cos(n * angle - lag) for n, (size, lag) in enumerate(_HARMONICS, 1)]
    return np.asarray(np.sum(waves, axis=0) / _SPAN)


def daily_temperature_deviation(monthly_temps: Floats) -> Floats:
    """Return the standard deviation of the daily mean temperature within each month.

    The degree-days of the source are those of a logistic distribution, and this is its width.

    Args:
        monthly_temps: The twelve monthly mean air temperatures [degC].

    Returns:
        The twelve standard deviations [K].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equations 9.3.8 and 9.3.10.
    """
    between_years = np.maximum(
        1.45 - 0.0290 * monthly_temps + 0.0664 * np.std(monthly_temps, ddof=1), 0.0
    )
    return np.asarray(np.pi / np.sqrt(3) / 3.396 * between_years * np.sqrt(MONTH_DAYS))


def synthetic_temperature(
    monthly_temps: Floats, deviations: Floats, daily_cycle: Floats, seed: int
) -> Floats:
    """Generate an hourly year of air temperature with exactly the given monthly means.

    It is the sum of random warm and cold spells, the daily cycle, and a seasonal curve that makes
    up each month's mean. The spells have an assumed autocorrelation of 0.6 from day to day.

    Args:
        monthly_temps: The twelve monthly mean temperatures [degC].
        deviations: The standard deviation of the daily means in each month [K].
        daily_cycle: The temperature above the day's mean at the end of each of the 8760 hours [K].
        seed: The seed of the random numbers, which chooses the year.

    Returns:
        The temperature at the end of each hour [degC].

    Source:
        trnpy's own method, with the autoregressive series of Eicker, Solar Technologies for
        Buildings, equations 2.25 and 2.27.
    """
    spells = autoregressive_series(uniform_series(seed, _STREAM, YEAR_DAYS), _AUTOCORRELATION)
    variation = interpolate_daily_values(spells * np.repeat(deviations, MONTH_DAYS)) + daily_cycle
    return variation + interpolate_monthly_means(
        monthly_temps - monthly_means_of_instants(variation)
    )


def relative_humidity_profile(temp_air: Floats, daily_cycle: Floats) -> Floats:
    """Return the shape of the relative humidity of air that keeps its vapour through the day.

    Args:
        temp_air: Air temperature [degC].
        daily_cycle: The part of that temperature that is above the day's mean [K].

    Returns:
        The relative humidity divided by that at the day's mean temperature [-]. Scale it to the
        wanted mean.

    Source:
        The Magnus formula, with the constants of Alduchov and Eskridge.
    """
    dry = np.full(temp_air.size, 1.0)  # %; so dry that no night saturates it
    return magnus_relative_humidity(temp_air, magnus_dew_point(temp_air - daily_cycle, dry))


def standard_pressure(elevation: float) -> float:
    """Return the air pressure of the standard atmosphere.

    Args:
        elevation: Height of the site above sea level [m].

    Returns:
        Pressure [Pa].

    Source:
        Definition of the standard atmosphere.
    """
    return float(SEA_LEVEL_PRESSURE * (1 - 2.25577e-5 * elevation) ** 5.25588)
