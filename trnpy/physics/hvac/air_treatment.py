"""Heat wheels, desiccant wheels and evaporative humidifiers."""

import math

from trnpy.physics.fluids import (
    LIQUID_WATER_CP,
    dry_bulb_from_relative_humidity,
    humidity_ratio_from_vapour_pressure,
    moist_air_cp,
    moist_air_enthalpy,
    saturation_pressure,
    vapour_enthalpy,
)


def heat_wheel_factor(matrix_ratio: float) -> float:
    """Return the effectiveness of a heat wheel divided by that of a counterflow exchanger.

    The fit holds for a ratio of 1 or more. Below that, the factor falls to 0 in proportion, as the
    heat that a slow wheel transfers does.

    Args:
        matrix_ratio: Capacity rate of the rotating matrix divided by the smaller capacity rate of
            the two air streams [-].

    Returns:
        Factor on the effectiveness of counterflow [-].

    Source:
        Kays and London, Compact Heat Exchangers, the fit for rotary regenerators.
    """
    return min(matrix_ratio, 1.0) * (1.0 - math.pow(max(matrix_ratio, 1.0), -1.93) / 9.0)


def ideal_dehumidification(
    temp: float, humidity_ratio: float, relative_humidity: float, pressure: float
) -> float:
    """Return the water that air loses as it is dried at constant enthalpy to a relative humidity.

    Args:
        temp: Dry-bulb temperature of the entering air [degC].
        humidity_ratio: Humidity ratio of the entering air [kg/kg].
        relative_humidity: Relative humidity to reach, as a fraction [-].
        pressure: Total pressure of the air [Pa].

    Returns:
        Fall of the humidity ratio [kg/kg]. It is negative if the air is already drier.

    Source:
        Eicker, Solar Technologies for Buildings, equation 4.14.
    """
    end = dry_bulb_from_relative_humidity(
        moist_air_enthalpy(temp, humidity_ratio), relative_humidity, pressure
    )
    return humidity_ratio - humidity_ratio_from_vapour_pressure(
        relative_humidity * saturation_pressure(end), pressure
    )


def evaporative_humidity_gain(
    temp: float, humidity_ratio: float, temp_end: float, temp_water: float
) -> float:
    """Return the water that air takes up as evaporation cools it to a given temperature.

    Args:
        temp: Dry-bulb temperature of the entering air [degC].
        humidity_ratio: Humidity ratio of the entering air [kg/kg].
        temp_end: Dry-bulb temperature of the leaving air [degC].
        temp_water: Temperature of the water before it evaporates [degC].

    Returns:
        Rise of the humidity ratio [kg/kg].

    Source:
        Eicker, Solar Technologies for Buildings, section 4.1.6.
    """
    latent = vapour_enthalpy(temp_end) - LIQUID_WATER_CP * temp_water
    return moist_air_cp(humidity_ratio) * (temp - temp_end) / latent
