"""The wind at a turbine's hub, and the power that it carries."""

import math
from typing import Final

from trnpy.physics.constants import GRAVITY, KELVIN

# Largest power coefficient of a rotor [-] (Duffie, Beckman and Blair, equation 24.3.18)
BETZ_LIMIT: Final = 16 / 27
# Density of air at sea level and 15 degC [kg/m3]
STANDARD_AIR_DENSITY: Final = 1.225
_GAS_CONSTANT: Final = 287.05  # J/(kg K), of dry air


def wind_shear_factor(height: float, reference_height: float, exponent: float) -> float:
    """Return the wind speed at a height over that at a reference height, by the power law.

    Args:
        height: Height above the ground [m].
        reference_height: Height at which the wind speed is known [m].
        exponent: Shear exponent, about 1/7 over open land [-].

    Returns:
        Ratio of the wind speeds [-].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 24.2.4.
    """
    return math.pow(height / reference_height, exponent)


def hub_air_density(temp: float, pressure: float, height: float) -> float:
    """Return the density of dry air at a height above the place where its pressure is measured.

    Args:
        temp: Air temperature, which is taken to be the same at all heights [degC].
        pressure: Measured air pressure [Pa].
        height: Height above the place of that measurement [m].

    Returns:
        Density [kg/m3].

    Source:
        The ideal gas law, and the barometric formula of an isothermal atmosphere.
    """
    scale = _GAS_CONSTANT * (temp + KELVIN)
    return pressure / scale * math.exp(-GRAVITY * height / scale)


def wind_power(wind_speed: float, density: float, area: float) -> float:
    """Return the kinetic power of the wind that passes through an area.

    Args:
        wind_speed: Wind speed [m/s].
        density: Density of the air [kg/m3].
        area: Area normal to the wind [m2].

    Returns:
        Power [W].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 24.2.1.
    """
    return 0.5 * density * area * wind_speed**3


def equivalent_wind_speed(wind_speed: float, density: float, reference_density: float) -> float:
    """Return the wind speed at which air of a reference density would carry the same power.

    Args:
        wind_speed: Wind speed [m/s].
        density: Density of the air [kg/m3].
        reference_density: Density for which a power curve is given [kg/m3].

    Returns:
        Equivalent wind speed [m/s].

    Source:
        IEC 61400-12-1, the density correction for turbines with pitch regulation.
    """
    return wind_speed * math.pow(density / reference_density, 1 / 3)
