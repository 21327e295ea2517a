"""The temperature and the rated output of photovoltaic modules."""

import math
from typing import Final

# Irradiance of standard test conditions [W/m2]
STANDARD_IRRADIANCE: Final = 1000.0
# Cell temperature of standard test conditions [degC]
STANDARD_TEMP: Final = 25.0

# The arguments a, b and delta_temp of `sapm_temperature`, for each mounting.
SAPM_MOUNTINGS: Final = {
    "open_rack_glass_polymer": (-3.56, -0.075, 3.0),
    "open_rack_glass_glass": (-3.47, -0.0594, 3.0),
    "close_mount_glass_glass": (-2.98, -0.0471, 1.0),
    "insulated_back_glass_polymer": (-2.81, -0.0455, 0.0),
}
# The wind at an array one storey up, over that at 10 m. Gilman et al., SAM Photovoltaic Model
# Technical Reference Update, as cited by pvlib.
LOCAL_WIND_FRACTION: Final = 0.51

_TAU_ALPHA: Final = 0.9  # Duffie, Beckman and Blair's estimate, given with equation 23.3.3


def sapm_temperature(
    irradiance: float,
    temp_air: float,
    wind_speed: float,
    a: float,
    b: float,
    temp_difference: float,
) -> float:
    """Return the cell temperature by the Sandia Array Performance Model.

    `SAPM_MOUNTINGS` holds the last three arguments for common mountings.

    Args:
        irradiance: Irradiance on the plane of the module [W/m2].
        temp_air: Air temperature [degC].
        wind_speed: Wind speed at a height of 10 m [m/s].
        a: Logarithm of the module's temperature rise in K for each W/m2, in still air [-].
        b: Change of that logarithm with the wind speed [s/m].
        temp_difference: Temperature of the cells above the back of the module at 1000 W/m2 [K].

    Returns:
        Cell temperature [degC].

    Source:
        King et al., Sandia Photovoltaic Array Performance Model, as cited by pvlib.
    """
    return temp_air + irradiance * (
        math.exp(a + b * wind_speed) + temp_difference / STANDARD_IRRADIANCE
    )


def faiman_temperature(
    irradiance: float, temp_air: float, wind_speed: float, u0: float, u1: float
) -> float:
    """Return the module temperature for a heat loss coefficient that is linear in the wind speed.

    Args:
        irradiance: Irradiance on the plane of the module [W/m2].
        temp_air: Air temperature [degC].
        wind_speed: Wind speed, at the height for which `u1` was determined [m/s].
        u0: Heat loss coefficient in still air [W/(m2 K)].
        u1: Increase of the heat loss coefficient with the wind speed [W s/(m3 K)].

    Returns:
        Module temperature [degC].

    Source:
        Faiman, Assessing the outdoor operating temperature of photovoltaic modules, as cited by
        pvlib.
    """
    return temp_air + irradiance / (u0 + u1 * wind_speed)


def noct_temperature(
    irradiance: float, temp_air: float, wind_speed: float, noct: float, efficiency: float
) -> float:
    """Return the cell temperature from the nominal operating cell temperature (NOCT).

    Args:
        irradiance: Irradiance on the plane of the module [W/m2].
        temp_air: Air temperature [degC].
        wind_speed: Wind speed at the module [m/s].
        noct: Cell temperature without load at 800 W/m2, 20 degC and 1 m/s [degC].
        efficiency: Efficiency of the module [-].

    Returns:
        Cell temperature [degC].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 23.3.4.
    """
    cooling = 9.5 / (5.7 + 3.8 * wind_speed)
    return temp_air + (noct - 20) * irradiance / 800 * cooling * (1 - efficiency / _TAU_ALPHA)


def pvwatts_dc_power(
    irradiance: float, temp_cell: float, rated_power: float, gamma: float
) -> float:
    """Return the power of modules whose efficiency is linear in the cell temperature.

    Args:
        irradiance: Effective irradiance [W/m2].
        temp_cell: Cell temperature [degC].
        rated_power: Power at 1000 W/m2 and 25 degC [W].
        gamma: Relative temperature coefficient of the power [1/K].

    Returns:
        DC power, which is 0 where the temperature would make the efficiency negative [W].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 23.2.16. It is also the DC model of Dobos, PVWatts Version 5 Manual,
        as cited by pvlib.
    """
    derating = max(1 + gamma * (temp_cell - STANDARD_TEMP), 0.0)
    return rated_power * irradiance / STANDARD_IRRADIANCE * derating
