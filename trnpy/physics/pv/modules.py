"""The temperature and the rated output of photovoltaic modules.

Irradiance is in W/m2 on the plane of the module, temperatures in degC and wind in m/s.
"""

import math
from typing import Final

STANDARD_IRRADIANCE: Final = 1000.0  # W/m2
STANDARD_TEMP: Final = 25.0  # degC

# a, b and the step from the back to the cell in K, for `sapm_temperature`.
SAPM_MOUNTINGS: Final = {
    "open_rack_glass_polymer": (-3.56, -0.075, 3.0),
    "open_rack_glass_glass": (-3.47, -0.0594, 3.0),
    "close_mount_glass_glass": (-2.98, -0.0471, 1.0),
    "insulated_back_glass_polymer": (-2.81, -0.0455, 0.0),
}
# The wind at an array one storey up, over that at 10 m. Gilman et al., SAM Photovoltaic Model
# Technical Reference Update, as cited by pvlib.
LOCAL_WIND_FRACTION: Final = 0.51

_TAU_ALPHA: Final = 0.9  # the estimate given with 23.3.3


def sapm_temperature(
    irradiance: float, temp_air: float, wind_speed: float, a: float, b: float, step: float
) -> float:
    """Cell temperature, from the wind at 10 m.

    King et al., Sandia Photovoltaic Array Performance Model, as cited by pvlib.
    """
    return temp_air + irradiance * (math.exp(a + b * wind_speed) + step / STANDARD_IRRADIANCE)


def faiman_temperature(
    irradiance: float, temp_air: float, wind_speed: float, u0: float, u1: float
) -> float:
    """Module temperature, from a loss coefficient that is linear in the wind.

    Faiman, Assessing the outdoor operating temperature of photovoltaic modules, as cited by pvlib.
    """
    return temp_air + irradiance / (u0 + u1 * wind_speed)


def noct_temperature(
    irradiance: float, temp_air: float, wind_speed: float, noct: float, efficiency: float
) -> float:
    """Cell temperature, from the wind at the module (Duffie and Beckman 23.3.4).

    `noct` is reached without load at 800 W/m2, 20 degC and 1 m/s.
    """
    cooling = 9.5 / (5.7 + 3.8 * wind_speed)
    return temp_air + (noct - 20) * irradiance / 800 * cooling * (1 - efficiency / _TAU_ALPHA)


def pvwatts_dc_power(irradiance: float, temp_cell: float, rating: float, gamma: float) -> float:
    """Power at an efficiency that is linear in temperature (Duffie and Beckman 23.2.16).

    `gamma` is the relative change per kelvin.
    """
    derating = max(1 + gamma * (temp_cell - STANDARD_TEMP), 0.0)
    return rating * irradiance / STANDARD_IRRADIANCE * derating
