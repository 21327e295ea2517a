"""The properties of moist air, per kilogram of dry air.

Equation numbers are those of the ASHRAE Handbook, Fundamentals, 2017, chapter 1, as PsychroLib
cites them. Below the triple point, saturation is over ice.
"""

import math
from typing import Final

from trnpy.physics.constants import KELVIN

LATENT_HEAT: Final = 2.501e6  # J/kg, at 0 degC
VAPOUR_CP: Final = 1860.0  # J/(kg K)
LIQUID_WATER_CP: Final = 4186.0  # J/(kg K), of water that evaporates or condenses
_DRY_CP: Final = 1006.0  # J/(kg K)
_TRIPLE_POINT: Final = 0.01  # degC
_MOLAR_RATIO: Final = 0.621945  # of water to dry air
_GAS_CONSTANT: Final = 287.042  # J/(kg K), of dry air
_MOST_VAPOUR: Final = 0.999  # of the pressure, which keeps air above the boiling point finite
_COLDEST: Final = -100.0  # degC
_MOST_ROUNDS: Final = 60


def saturation_pressure(temp: float) -> float:
    """In Pa. Equations 5 and 6."""
    kelvin = max(temp, _COLDEST) + KELVIN
    if temp <= _TRIPLE_POINT:
        cubic = 6.2215701e-7 + kelvin * (2.0747825e-9 - 9.484024e-13 * kelvin)
        power = 6.3925247 - 5674.5359 / kelvin + kelvin * (-9.677843e-3 + kelvin * cubic)
        return math.exp(power + 4.1635019 * math.log(kelvin))
    square = -4.8640239e-2 + kelvin * (4.1764768e-5 - 1.4452093e-8 * kelvin)
    return math.exp(1.3914993 - 5800.2206 / kelvin + kelvin * square + 6.5459673 * math.log(kelvin))


def humidity_ratio_from_vapour(vapour: float, pressure: float) -> float:
    """The humidity ratio at a pressure of the vapour. Equation 20."""
    vapour = min(vapour, _MOST_VAPOUR * pressure)
    return _MOLAR_RATIO * vapour / (pressure - vapour)


def saturation_humidity_ratio(temp: float, pressure: float) -> float:
    """The humidity ratio of saturated air."""
    return humidity_ratio_from_vapour(saturation_pressure(temp), pressure)


def vapour_pressure(ratio: float, pressure: float) -> float:
    """At a humidity ratio. Equation 20."""
    return pressure * ratio / (_MOLAR_RATIO + ratio)


def dew_point(vapour: float, temp_air: float) -> float:
    """Where this vapour saturates the air. The logarithm is nearly linear in 1/T."""
    if vapour <= saturation_pressure(_COLDEST):
        return _COLDEST
    temp = temp_air
    for _ in range(_MOST_ROUNDS):
        slope = 6140.0 if temp <= _TRIPLE_POINT else 5350.0  # K; latent heat over gas constant
        miss = math.log(vapour / saturation_pressure(temp))
        temp = 1.0 / (1.0 / (temp + KELVIN) - miss / slope) - KELVIN
        if abs(miss) < 1e-11:
            break
    return temp


def boiling_point(pressure: float) -> float:
    """Where the saturation pressure is that of the air."""
    return dew_point(pressure, 100.0)


def _ratio_at_wet_bulb(temp_air: float, wet: float, pressure: float) -> float:
    """Equations 33 and 35."""
    saturated, cooling = saturation_humidity_ratio(wet, pressure), 1.006 * (temp_air - wet)
    if wet >= 0.0:
        return ((2501 - 2.326 * wet) * saturated - cooling) / (2501 + 1.86 * temp_air - 4.186 * wet)
    return ((2830 - 0.24 * wet) * saturated - cooling) / (2830 + 1.86 * temp_air - 2.1 * wet)


def wet_bulb_temp(temp_air: float, temp_dew: float, ratio: float, pressure: float) -> float:
    """By halving, since the equations jump at the freezing point."""
    high = temp_air
    if saturation_pressure(temp_air) > pressure:
        high = boiling_point(pressure)
    low = min(temp_dew, high)
    while high - low > 1e-6:
        middle = 0.5 * (low + high)
        if _ratio_at_wet_bulb(temp_air, middle, pressure) > ratio:
            high = middle
        else:
            low = middle
    return 0.5 * (low + high)


def moist_air_enthalpy(temp: float, ratio: float) -> float:
    """In J/kg, counted from dry air and liquid water at 0 degC. Equation 30."""
    return moist_air_cp(ratio) * temp + LATENT_HEAT * ratio


def moist_air_cp(ratio: float) -> float:
    """In J/(kg K), of a kilogram of dry air with its vapour."""
    return _DRY_CP + VAPOUR_CP * ratio


def dry_bulb_from_enthalpy(enthalpy: float, ratio: float) -> float:
    """Equation 30, the other way."""
    return (enthalpy - LATENT_HEAT * ratio) / moist_air_cp(ratio)


def relative_humidity(temp: float, ratio: float, pressure: float) -> float:
    """As a share of 1. Equation 22."""
    return vapour_pressure(ratio, pressure) / saturation_pressure(temp)


def vapour_enthalpy(temp: float) -> float:
    """In J/kg, counted from liquid water at 0 degC. Equation 30."""
    return LATENT_HEAT + VAPOUR_CP * temp


def wet_surface_enthalpy(temp: float, ratio: float, pressure: float) -> float:
    """The enthalpy at which air of this humidity ratio gives a wet surface no heat. Equation 31."""
    held = saturation_humidity_ratio(temp, pressure)
    return moist_air_enthalpy(temp, held) - LIQUID_WATER_CP * temp * (held - ratio)


def _temp_on_line(
    target: float, relative: float, ratio: float, liquid_cp: float, pressure: float
) -> float:
    """Where air of this enthalpy and ratio reaches a relative humidity, as it takes up water.

    Newton's method gives a smooth result, which algebraic loops need and halving does not give.
    """
    temp = min(target / 3000.0, 40.0)  # near the answer, and below boiling
    for _ in range(_MOST_ROUNDS):
        held = humidity_ratio_from_vapour(relative * saturation_pressure(temp), pressure)
        miss = moist_air_enthalpy(temp, held) - liquid_cp * temp * (held - ratio) - target
        growth = (6140.0 if temp <= _TRIPLE_POINT else 5350.0) / (temp + KELVIN) ** 2
        slope = moist_air_cp(held) + LATENT_HEAT * held * (1.0 + held / _MOLAR_RATIO) * growth
        temp += min(-miss / slope, 10.0)
        if abs(miss) < 1e-10 * slope:
            break
    return temp


def dry_bulb_from_relative_humidity(enthalpy: float, relative: float, pressure: float) -> float:
    """Of air with this enthalpy and this relative humidity, which is 1 at saturation."""
    return _temp_on_line(enthalpy, relative, 0.0, 0.0, pressure)


def adiabatic_saturation_temp(enthalpy: float, ratio: float, pressure: float) -> float:
    """The inverse of `wet_surface_enthalpy`: the wet bulb, with liquid water."""
    return _temp_on_line(enthalpy, 1.0, ratio, LIQUID_WATER_CP, pressure)


def dry_air_density(temp: float, ratio: float, pressure: float) -> float:
    """The mass of dry air in a cubic metre of the mixture. Equation 26."""
    return pressure / (_GAS_CONSTANT * (temp + KELVIN) * (1.0 + ratio / _MOLAR_RATIO))
