"""Wheels and humidifiers. EK is Eicker, Solar Technologies for Buildings."""

import math

from trnpy.physics.fluids import (
    LIQUID_WATER_CP,
    dry_bulb_from_relative_humidity,
    humidity_ratio_from_vapour,
    moist_air_cp,
    moist_air_enthalpy,
    saturation_pressure,
    vapour_enthalpy,
)


def heat_wheel_factor(matrix_ratio: float) -> float:
    """A heat wheel's effectiveness over that of counterflow. Kays and London.

    `matrix_ratio` is the capacity rate of the turning matrix over the smaller one of the air. The
    fit holds from 1 up. Below, it falls to 0 in proportion, as the heat of a slow wheel does.
    """
    return min(matrix_ratio, 1.0) * (1.0 - math.pow(max(matrix_ratio, 1.0), -1.93) / 9.0)


def ideal_dehumidification(temp: float, ratio: float, relative: float, pressure: float) -> float:
    """The humidity ratio that air loses at constant enthalpy down to a relative humidity. EK 4.14.

    It is negative for air that is drier than that already.
    """
    end = dry_bulb_from_relative_humidity(moist_air_enthalpy(temp, ratio), relative, pressure)
    return ratio - humidity_ratio_from_vapour(relative * saturation_pressure(end), pressure)


def evaporative_humidity_gain(
    temp: float, ratio: float, temp_end: float, temp_water: float
) -> float:
    """The humidity ratio that air gains as evaporation cools it to `temp_end`. EK section 4.1.6."""
    latent = vapour_enthalpy(temp_end) - LIQUID_WATER_CP * temp_water
    return moist_air_cp(ratio) * (temp - temp_end) / latent
