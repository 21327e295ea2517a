"""Wheels and humidifiers. EK is Eicker, Solar Technologies for Buildings."""

import math

from trnpy.physics.fluids import moist_air


def rotary_factor(matrix_ratio: float) -> float:
    """A heat wheel's effectiveness over that of counterflow. Kays and London.

    `matrix_ratio` is the capacity rate of the turning matrix over the smaller one of the air. The
    fit holds from 1 up. Below, it falls to 0 in proportion, as the heat of a slow wheel does.
    """
    return min(matrix_ratio, 1.0) * (1.0 - math.pow(max(matrix_ratio, 1.0), -1.93) / 9.0)


def ideal_drying(temp: float, ratio: float, relative: float, pressure: float) -> float:
    """The humidity ratio that air loses at constant enthalpy down to a relative humidity. EK 4.14.

    It is negative for air that is drier than that already.
    """
    end = moist_air.temp_at_humidity(moist_air.enthalpy(temp, ratio), relative, pressure)
    return ratio - moist_air.ratio_at(relative * moist_air.saturation_pressure(end), pressure)


def evaporation_to(temp: float, ratio: float, temp_end: float, temp_water: float) -> float:
    """The humidity ratio that air gains as evaporation cools it to `temp_end`. EK section 4.1.6."""
    latent = moist_air.vapour_enthalpy(temp_end) - moist_air.LIQUID_CP * temp_water
    return moist_air.specific_heat(ratio) * (temp - temp_end) / latent
