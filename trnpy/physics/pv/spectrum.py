"""How the spectrum of sunlight changes what a photovoltaic cell makes of it."""

from typing import Final

from trnpy.arrays import Floats
from trnpy.physics.constants import SEA_LEVEL_PRESSURE
from trnpy.physics.solar import relative_air_mass

STANDARD_AIR_MASS: Final = 1.5


def absolute_air_mass(zenith: float, pressure: float) -> float:
    """The air in the sun's path, over that above sea level. At night, that of the horizon."""
    return relative_air_mass(min(zenith, 90.0)) * pressure / SEA_LEVEL_PRESSURE


def air_mass_modifier(mass: float, coefficients: Floats) -> float:
    """King's polynomial, from its constant term up, and never below zero.

    Duffie and Beckman, Solar Engineering of Thermal Processes, equation 5.12.2.
    """
    modifier = 0.0
    for index in range(len(coefficients) - 1, -1, -1):
        modifier = modifier * mass + coefficients[index]
    return max(modifier, 0.0)
