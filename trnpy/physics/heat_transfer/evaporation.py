"""What an uncovered surface exchanges with the air and the sky, per square metre.

DB is Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
5th edition. Temperatures are in degC and pressures in Pa.
"""

import math
from typing import Final

from trnpy.physics.constants import KELVIN, STEFAN_BOLTZMANN
from trnpy.physics.weather import MAGNUS_COEFFICIENTS

POOL_LATENT_HEAT: Final = 2.44e6  # J/kg, of water at 25 degC
POOL_CONVECTION_RATIO: Final = 0.0006  # 1/K; convection over evaporation, in DB 9.7.2
_TRIPLE_PRESSURE: Final = 610.94  # Pa; the factor of the Magnus formula
_MOLAR_RATIO: Final = 0.622  # of water to dry air
_MOST_VAPOUR: Final = 0.99  # of the pressure, which keeps a boiling pool finite


def net_radiation(temp: float, temp_sky: float) -> float:
    """From a black surface to the sky that it faces, in W/m2. DB 3.9.1."""
    return STEFAN_BOLTZMANN * ((temp + KELVIN) ** 4 - (temp_sky + KELVIN) ** 4)


def magnus_humidity_ratio(temp_dew: float, pressure: float) -> float:
    """Mass of vapour over that of dry air, by the Magnus formula as in `dew_point`."""
    vapour = _TRIPLE_PRESSURE * math.exp(
        MAGNUS_COEFFICIENTS[0] * temp_dew / (MAGNUS_COEFFICIENTS[1] + temp_dew)
    )
    vapour = min(vapour, _MOST_VAPOUR * pressure)
    return _MOLAR_RATIO * vapour / (pressure - vapour)


def pool_evaporation_coefficient(excess: float, wind_speed: float, pressure: float) -> float:
    """W/m2 per unit of humidity ratio, from water `excess` warmer than the air. DB 9.7.1.

    Air lies still on colder water, so there only the wind counts.
    """
    buoyancy = math.pow(max(excess, 0.0), 1.0 / 3.0)
    return pressure / 1000.0 * (35.0 * wind_speed + 43.0 * buoyancy)
