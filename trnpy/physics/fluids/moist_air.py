"""The properties of moist air, per kilogram of dry air.

Equation numbers are those of the ASHRAE Handbook, Fundamentals, 2017, chapter 1, as PsychroLib
cites them. Below the triple point, saturation is over ice.
"""

import math
from typing import Final

from trnpy.numerics import find_root
from trnpy.physics.constants import KELVIN

LATENT_HEAT: Final = 2.501e6  # J/kg, at 0 degC
# Specific heat of water vapour [J/kg/K]
VAPOUR_CP: Final = 1860.0
# Specific heat of liquid water that evaporates or condenses [J/kg/K]
LIQUID_WATER_CP: Final = 4186.0
_DRY_AIR_CP: Final = 1006.0  # J/(kg K)
_TRIPLE_POINT: Final = 0.01  # degC
_MOLAR_MASS_RATIO: Final = 0.621945  # of water to dry air
_GAS_CONSTANT: Final = 287.042  # J/(kg K), of dry air
_MAX_VAPOUR_FRACTION: Final = 0.999  # of the pressure; it keeps the humidity ratio finite
_MIN_TEMP: Final = -100.0  # degC; colder air has the saturation pressure of this temperature
_MAX_TEMP: Final = 800.0  # degC; the equation of the saturation pressure rises at least this far
_WET_BULB_TOLERANCE: Final = 1e-6  # K


def _log_saturation_pressure(temp: float) -> float:
    """Return the natural logarithm of the saturation pressure in Pa, by equations 5 and 6."""
    kelvin = max(temp, _MIN_TEMP) + KELVIN
    if temp <= _TRIPLE_POINT:
        cubic = 6.2215701e-7 + kelvin * (2.0747825e-9 - 9.484024e-13 * kelvin)
        powers = 6.3925247 - 5674.5359 / kelvin + kelvin * (-9.677843e-3 + kelvin * cubic)
        return powers + 4.1635019 * math.log(kelvin)
    square = -4.8640239e-2 + kelvin * (4.1764768e-5 - 1.4452093e-8 * kelvin)
    return 1.3914993 - 5800.2206 / kelvin + kelvin * square + 6.5459673 * math.log(kelvin)


def _log_saturation_slope(temp: float) -> float:
    """Return the derivative of `_log_saturation_pressure`, in 1/K."""
    if temp < _MIN_TEMP:
        return 0.0
    kelvin = temp + KELVIN
    inverse = 1.0 / kelvin
    if temp <= _TRIPLE_POINT:
        cubic = 2 * 6.2215701e-7 + kelvin * (3 * 2.0747825e-9 - 4 * 9.484024e-13 * kelvin)
        return inverse * (5674.5359 * inverse + 4.1635019) - 9.677843e-3 + kelvin * cubic
    square = -4.8640239e-2 + kelvin * (2 * 4.1764768e-5 - 3 * 1.4452093e-8 * kelvin)
    return inverse * (5800.2206 * inverse + 6.5459673) + square


def saturation_pressure(temp: float) -> float:
    """Return the saturation pressure of water vapour, over ice below the triple point.

    Args:
        temp: Temperature [degC]. Below -100 degC, the value at -100 degC is returned.

    Returns:
        Saturation pressure [Pa].

    Source:
        ASHRAE, Handbook of Fundamentals, 2017, chapter 1, equations 5 and 6.
    """
    return math.exp(_log_saturation_pressure(temp))


def humidity_ratio_from_vapour_pressure(vapour_pressure: float, pressure: float) -> float:
    """Return the humidity ratio of air from the partial pressure of its vapour.

    Args:
        vapour_pressure: Partial pressure of the vapour [Pa]. It is limited to 99.9 % of `pressure`.
        pressure: Total pressure of the air [Pa].

    Returns:
        Mass of vapour per mass of dry air [kg/kg].

    Source:
        ASHRAE, Handbook of Fundamentals, 2017, chapter 1, equation 20.
    """
    vapour_pressure = min(vapour_pressure, _MAX_VAPOUR_FRACTION * pressure)
    return _MOLAR_MASS_RATIO * vapour_pressure / (pressure - vapour_pressure)


def saturation_humidity_ratio(temp: float, pressure: float) -> float:
    """Return the humidity ratio of saturated air.

    Args:
        temp: Dry-bulb temperature [degC].
        pressure: Total pressure of the air [Pa].

    Returns:
        Mass of vapour per mass of dry air [kg/kg]. Above the boiling point it is large, but finite.

    Source:
        ASHRAE, Handbook of Fundamentals, 2017, chapter 1, equations 5, 6 and 20.
    """
    return humidity_ratio_from_vapour_pressure(saturation_pressure(temp), pressure)


def vapour_pressure(humidity_ratio: float, pressure: float) -> float:
    """Return the partial pressure of the vapour in moist air.

    Args:
        humidity_ratio: Mass of vapour per mass of dry air [kg/kg].
        pressure: Total pressure of the air [Pa].

    Returns:
        Partial pressure of the vapour [Pa].

    Source:
        ASHRAE, Handbook of Fundamentals, 2017, chapter 1, equation 20.
    """
    return pressure * humidity_ratio / (_MOLAR_MASS_RATIO + humidity_ratio)


def _dew_point_residual(temp: float, log_vapour: float) -> float:
    return _log_saturation_pressure(temp) - log_vapour


def _dew_point_slope(temp: float, log_vapour: float) -> float:
    return _log_saturation_slope(temp)


def dew_point(vapour_pressure: float, temp_air: float) -> float:
    """Return the dew point of moist air, or its frost point below the triple point.

    Args:
        vapour_pressure: Partial pressure of the vapour [Pa].
        temp_air: Dry-bulb temperature, which is only the starting point of the search [degC].

    Returns:
        Temperature at which the vapour is saturated [degC]. It is at least -100 degC.

    Source:
        ASHRAE, Handbook of Fundamentals, 2017, chapter 1, equations 5 and 6, inverted.
    """
    if math.isnan(vapour_pressure):
        return math.nan
    if vapour_pressure <= saturation_pressure(_MIN_TEMP):
        return _MIN_TEMP
    args = (math.log(vapour_pressure),)
    return find_root(
        _dew_point_residual, _MIN_TEMP, _MAX_TEMP, args, temp_air, derivative=_dew_point_slope
    )


def boiling_point(pressure: float) -> float:
    """Return the boiling point of water.

    Args:
        pressure: Absolute pressure [Pa].

    Returns:
        Temperature at which the saturation pressure equals `pressure` [degC].

    Source:
        ASHRAE, Handbook of Fundamentals, 2017, chapter 1, equation 6, inverted.
    """
    return dew_point(pressure, 100.0)


def _humidity_ratio_from_wet_bulb(temp_air: float, wet: float, pressure: float) -> float:
    """Return the humidity ratio of air with the wet bulb `wet`, by equations 33 and 35."""
    saturated, cooling = saturation_humidity_ratio(wet, pressure), 1.006 * (temp_air - wet)
    if wet >= 0.0:
        return ((2501 - 2.326 * wet) * saturated - cooling) / (2501 + 1.86 * temp_air - 4.186 * wet)
    return ((2830 - 0.24 * wet) * saturated - cooling) / (2830 + 1.86 * temp_air - 2.1 * wet)


def wet_bulb_temperature(
    temp_air: float, temp_dew: float, humidity_ratio: float, pressure: float
) -> float:
    """Return the wet-bulb temperature of moist air. Below 0 degC, the bulb is covered with ice.

    Args:
        temp_air: Dry-bulb temperature [degC].
        temp_dew: Dew point, which is the lower bound of the search [degC].
        humidity_ratio: Mass of vapour per mass of dry air [kg/kg].
        pressure: Total pressure of the air [Pa].

    Returns:
        Wet-bulb temperature [degC].

    Source:
        ASHRAE, Handbook of Fundamentals, 2017, chapter 1, equations 33 and 35, solved by bisection
        as in PsychroLib.
    """
    high = temp_air
    if saturation_pressure(temp_air) > pressure:
        high = boiling_point(pressure)
    low = min(temp_dew, high)
    # The equations jump at 0 degC, so near it they have one root over ice and one over water.
    # Bisection from these bounds is part of the method: it picks the root that PsychroLib picks.
    while high - low > _WET_BULB_TOLERANCE:
        middle = 0.5 * (low + high)
        if _humidity_ratio_from_wet_bulb(temp_air, middle, pressure) > humidity_ratio:
            high = middle
        else:
            low = middle
    return 0.5 * (low + high)


def moist_air_enthalpy(temp: float, humidity_ratio: float) -> float:
    """Return the specific enthalpy of moist air, counted from dry air and liquid water at 0 degC.

    Args:
        temp: Dry-bulb temperature [degC].
        humidity_ratio: Mass of vapour per mass of dry air [kg/kg].

    Returns:
        Enthalpy per mass of dry air [J/kg].

    Source:
        ASHRAE, Handbook of Fundamentals, 2017, chapter 1, equation 30.
    """
    return moist_air_cp(humidity_ratio) * temp + LATENT_HEAT * humidity_ratio


def moist_air_cp(humidity_ratio: float) -> float:
    """Return the specific heat of moist air.

    Args:
        humidity_ratio: Mass of vapour per mass of dry air [kg/kg].

    Returns:
        Heat capacity of the air and its vapour per mass of dry air [J/(kg K)].

    Source:
        ASHRAE, Handbook of Fundamentals, 2017, chapter 1, equation 30.
    """
    return _DRY_AIR_CP + VAPOUR_CP * humidity_ratio


def dry_bulb_from_enthalpy(enthalpy: float, humidity_ratio: float) -> float:
    """Return the temperature of moist air from its enthalpy and its humidity ratio.

    Args:
        enthalpy: Enthalpy per mass of dry air [J/kg].
        humidity_ratio: Mass of vapour per mass of dry air [kg/kg].

    Returns:
        Dry-bulb temperature [degC].

    Source:
        ASHRAE, Handbook of Fundamentals, 2017, chapter 1, equation 30, inverted.
    """
    return (enthalpy - LATENT_HEAT * humidity_ratio) / moist_air_cp(humidity_ratio)


def relative_humidity(temp: float, humidity_ratio: float, pressure: float) -> float:
    """Return the relative humidity of moist air, over ice below the triple point.

    Args:
        temp: Dry-bulb temperature [degC].
        humidity_ratio: Mass of vapour per mass of dry air [kg/kg].
        pressure: Total pressure of the air [Pa].

    Returns:
        Relative humidity as a fraction, which is 1 at saturation [-].

    Source:
        ASHRAE, Handbook of Fundamentals, 2017, chapter 1, equation 22.
    """
    return vapour_pressure(humidity_ratio, pressure) / saturation_pressure(temp)


def vapour_enthalpy(temp: float) -> float:
    """Return the specific enthalpy of water vapour, counted from liquid water at 0 degC.

    Args:
        temp: Temperature of the vapour [degC].

    Returns:
        Enthalpy per mass of vapour [J/kg].

    Source:
        ASHRAE, Handbook of Fundamentals, 2017, chapter 1, equation 30.
    """
    return LATENT_HEAT + VAPOUR_CP * temp


def wet_surface_enthalpy(temp: float, humidity_ratio: float, pressure: float) -> float:
    """Return the enthalpy at which air exchanges no net heat with a wet surface.

    This is the enthalpy of saturated air at the surface, less that of the liquid water that the air
    would take up to become saturated.

    Args:
        temp: Temperature of the surface [degC].
        humidity_ratio: Humidity ratio of the air that meets the surface [kg/kg].
        pressure: Total pressure of the air [Pa].

    Returns:
        Enthalpy per mass of dry air [J/kg].

    Source:
        ASHRAE, Handbook of Fundamentals, 2017, chapter 1, equation 31.
    """
    saturated = saturation_humidity_ratio(temp, pressure)
    return moist_air_enthalpy(temp, saturated) - LIQUID_WATER_CP * temp * (
        saturated - humidity_ratio
    )


def _humidified_residual(
    temp: float, enthalpy: float, relative: float, initial: float, liquid_cp: float, pressure: float
) -> float:
    final = humidity_ratio_from_vapour_pressure(relative * saturation_pressure(temp), pressure)
    return moist_air_enthalpy(temp, final) - liquid_cp * temp * (final - initial) - enthalpy


def _humidified_slope(
    temp: float, enthalpy: float, relative: float, initial: float, liquid_cp: float, pressure: float
) -> float:
    vapour = relative * saturation_pressure(temp)
    final = humidity_ratio_from_vapour_pressure(vapour, pressure)
    slope = moist_air_cp(final) - liquid_cp * (final - initial)
    if vapour < _MAX_VAPOUR_FRACTION * pressure:
        gain = final * (1.0 + final / _MOLAR_MASS_RATIO) * _log_saturation_slope(temp)
        slope += (vapour_enthalpy(temp) - liquid_cp * temp) * gain
    return slope


def _humidified_temp(
    enthalpy: float, relative: float, initial: float, liquid_cp: float, pressure: float
) -> float:
    """Return the temperature at which air reaches a relative humidity by taking up water.

    The air starts with `enthalpy` and the humidity ratio `initial`. The water brings the enthalpy
    `liquid_cp temp`. Newton steps give the smooth result that algebraic loops need.
    """
    if not math.isfinite(enthalpy + relative + initial + pressure):
        return math.nan
    # Dry air of this enthalpy is the warmest case. At the lower bound, air holds almost no vapour.
    temp_dry = enthalpy / _DRY_AIR_CP
    low, high = min(temp_dry, 0.0) + _MIN_TEMP, max(temp_dry, 0.0) + 1.0
    if liquid_cp > 0.0:
        high = min(high, _MAX_TEMP)  # far above this, the latent heat would change its sign
    guess = min(enthalpy / 3000.0, 40.0)  # near the answer, and below boiling
    args = (enthalpy, relative, initial, liquid_cp, pressure)
    return find_root(_humidified_residual, low, high, args, guess, derivative=_humidified_slope)


def dry_bulb_from_relative_humidity(
    enthalpy: float, relative_humidity: float, pressure: float
) -> float:
    """Return the temperature of moist air from its enthalpy and its relative humidity.

    Args:
        enthalpy: Enthalpy per mass of dry air [J/kg].
        relative_humidity: Relative humidity as a fraction, which is 1 at saturation [-].
        pressure: Total pressure of the air [Pa].

    Returns:
        Dry-bulb temperature [degC].

    Source:
        ASHRAE, Handbook of Fundamentals, 2017, chapter 1, equations 20, 22 and 30.
    """
    return _humidified_temp(enthalpy, relative_humidity, 0.0, 0.0, pressure)


def adiabatic_saturation_temperature(
    enthalpy: float, humidity_ratio: float, pressure: float
) -> float:
    """Return the adiabatic saturation temperature, which is the wet bulb with liquid water.

    It is the inverse of `wet_surface_enthalpy`. Supersaturated air also settles at this temperature
    as its fog condenses.

    Args:
        enthalpy: Enthalpy per mass of dry air [J/kg].
        humidity_ratio: Mass of vapour per mass of dry air [kg/kg].
        pressure: Total pressure of the air [Pa].

    Returns:
        Adiabatic saturation temperature [degC].

    Source:
        ASHRAE, Handbook of Fundamentals, 2017, chapter 1, equation 31.
    """
    return _humidified_temp(enthalpy, 1.0, humidity_ratio, LIQUID_WATER_CP, pressure)


def dry_air_density(temp: float, humidity_ratio: float, pressure: float) -> float:
    """Return the mass of dry air in a cubic metre of moist air.

    Args:
        temp: Dry-bulb temperature [degC].
        humidity_ratio: Mass of vapour per mass of dry air [kg/kg].
        pressure: Total pressure of the air [Pa].

    Returns:
        Density of the dry air alone [kg/m3].

    Source:
        ASHRAE, Handbook of Fundamentals, 2017, chapter 1, equation 26.
    """
    return pressure / (_GAS_CONSTANT * (temp + KELVIN) * (1.0 + humidity_ratio / _MOLAR_MASS_RATIO))
