"""The wind and what a rotor takes from it.

Equation numbers are those of Duffie, Beckman and Blair, Solar Engineering of Thermal Processes,
Photovoltaics and Wind, 5th edition.
"""

import math
from typing import Final

from trnpy.physics.constants import GRAVITY, KELVIN

BETZ_LIMIT: Final = 16 / 27  # equation 24.3.18
STANDARD_AIR_DENSITY: Final = 1.225  # kg/m3, at sea level and 15 degC
_GAS_CONSTANT: Final = 287.05  # J/(kg K), of dry air


def wind_shear_factor(height: float, reference: float, exponent: float) -> float:
    """The wind at a height over that at the reference. Equation 24.2.4."""
    return math.pow(height / reference, exponent)


def hub_air_density(temp: float, pressure: float, above: float) -> float:
    """Of dry air so many metres above the barometer, with one temperature all the way up."""
    scale = _GAS_CONSTANT * (temp + KELVIN)
    return pressure / scale * math.exp(-GRAVITY * above / scale)


def wind_power(speed: float, density: float, area: float) -> float:
    """That which passes an area. Equation 24.2.1."""
    return 0.5 * density * area * speed**3


def equivalent_wind_speed(speed: float, density: float, reference: float) -> float:
    """That at which air of the reference density would carry the same power."""
    return speed * math.pow(density / reference, 1 / 3)
