"""The effect of the solar spectrum on the output of a photovoltaic cell."""

from typing import Final

from trnpy.arrays import Floats
from trnpy.physics.constants import SEA_LEVEL_PRESSURE
from trnpy.physics.solar import relative_air_mass

# The air mass of standard test conditions [-]
STANDARD_AIR_MASS: Final = 1.5


def absolute_air_mass(zenith: float, pressure: float) -> float:
    """Return the air mass, corrected for the air pressure at the site.

    Args:
        zenith: Zenith angle of the sun. Beyond 90 degrees, the horizon's air mass holds [deg].
        pressure: Air pressure [Pa].

    Returns:
        Air in the sun's path, over that in a vertical column above sea level [-].

    Source:
        Definition, with the relative air mass of `trnpy.physics.solar.relative_air_mass`.
    """
    return relative_air_mass(min(zenith, 90.0)) * pressure / SEA_LEVEL_PRESSURE


def air_mass_modifier(air_mass: float, coefficients: Floats) -> float:
    """Return the spectral correction of the irradiance, by King's polynomial in the air mass.

    Args:
        air_mass: Absolute air mass [-].
        coefficients: Coefficients of the polynomial, from the constant term up [-].

    Returns:
        Factor on the irradiance, which is never below 0 [-].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 5.12.2.
    """
    modifier = 0.0
    for index in range(len(coefficients) - 1, -1, -1):
        modifier = modifier * air_mass + coefficients[index]
    return max(modifier, 0.0)
