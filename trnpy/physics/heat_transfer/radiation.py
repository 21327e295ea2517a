"""Long-wave radiation between surfaces, and to the sky."""

import math

from trnpy.physics.constants import KELVIN, STEFAN_BOLTZMANN
from trnpy.physics.solar import sky_view_factor


def net_radiation(temp: float, temp_sky: float) -> float:
    """Return the net radiation from a black surface to the sky, or to other black surroundings.

    Args:
        temp: Temperature of the surface [degC].
        temp_sky: Temperature of the sky as a black body [degC].

    Returns:
        Heat flux that leaves the surface [W/m2].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 3.9.1.
    """
    return STEFAN_BOLTZMANN * ((temp + KELVIN) ** 4 - (temp_sky + KELVIN) ** 4)


def radiant_temperature(temp_sky: float, temp_air: float, tilt: float) -> float:
    """Return the mean radiant temperature of the sky and the ground that a tilted plane sees.

    Args:
        temp_sky: Temperature of the sky as a black body [degC].
        temp_air: Temperature of the air, which is also taken for the ground [degC].
        tilt: Tilt of the plane from the horizontal [deg].

    Returns:
        Mean radiant temperature [degC].

    Source:
        Definition: the mean of the fourth powers, weighted by the view factors.
    """
    view_factor = sky_view_factor(tilt)
    fourth = view_factor * (temp_sky + KELVIN) ** 4 + (1.0 - view_factor) * (temp_air + KELVIN) ** 4
    return math.sqrt(math.sqrt(fourth)) - KELVIN


def radiation_coefficient(
    temp: float, temp_other: float, emittance: float, other_emittance: float
) -> float:
    """Return the radiative heat transfer coefficient between two parallel grey plates.

    Args:
        temp: Temperature of the first plate [degC].
        temp_other: Temperature of the second plate [degC].
        emittance: Emittance of the first plate [-].
        other_emittance: Emittance of the second plate, or 1 for the sky [-].

    Returns:
        Heat transfer coefficient [W/(m2 K)].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 3.10.1.
    """
    first, second = temp + KELVIN, temp_other + KELVIN
    product = emittance * other_emittance
    effective = product / (emittance + other_emittance - product)
    return STEFAN_BOLTZMANN * effective * (first * first + second * second) * (first + second)


def blackbody_radiation_coefficient(temp: float) -> float:
    """Return `4 sigma T^3`, the radiative coefficient between black surfaces near one temperature.

    Args:
        temp: Mean temperature of the surfaces [degC].

    Returns:
        Heat transfer coefficient [W/(m2 K)].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 3.10.3.
    """
    return 4.0 * STEFAN_BOLTZMANN * (temp + KELVIN) ** 3
