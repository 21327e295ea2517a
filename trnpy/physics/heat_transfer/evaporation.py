"""Evaporation from an open water surface, such as a pool or a pond."""

import math
from typing import Final

# Latent heat of evaporation of water at 25 degC [J/kg]
POOL_LATENT_HEAT: Final = 2.44e6
# Convection over evaporation coefficient [1/K]; Duffie, Beckman and Blair, equation 9.7.2
POOL_CONVECTION_RATIO: Final = 0.0006


def pool_evaporation_coefficient(temp_excess: float, wind_speed: float, pressure: float) -> float:
    """Return the heat that open water loses by evaporation, per unit of humidity ratio.

    Multiply it by the humidity ratio of saturated air at the surface less that of the ambient air.
    Over water that is colder than the air there is no free convection, so only the wind counts.

    Args:
        temp_excess: Temperature of the water less that of the air [K].
        wind_speed: Wind speed at the water [m/s].
        pressure: Pressure of the air [Pa].

    Returns:
        Evaporation coefficient [W/m2].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 9.7.1.
    """
    buoyancy = math.pow(max(temp_excess, 0.0), 1.0 / 3.0)
    return pressure / 1000.0 * (35.0 * wind_speed + 43.0 * buoyancy)
