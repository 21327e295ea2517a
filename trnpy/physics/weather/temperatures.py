"""The temperature of the sky, the dew point, and the temperature of mains water."""

import math
from typing import Final

import numpy as np

from trnpy.arrays import FloatOrArray, Floats
from trnpy.physics.constants import KELVIN, STEFAN_BOLTZMANN

# Coefficients of the Magnus formula for vapour pressure [-, degC], by Alduchov and Eskridge
_MAGNUS_COEFFICIENTS: Final = (17.625, 243.04)
_MAGNUS_PRESSURE: Final = 610.94  # Pa, at 0 degC
_MOLAR_MASS_RATIO: Final = 0.622  # of water to dry air
_MAX_VAPOUR_FRACTION: Final = 0.99  # of the pressure; it keeps the loss of a boiling pool finite
# The names of the models of the sky's emissivity
SKY_MODELS: Final = ("berdahl_martin", "clark_allen")
_CLOUD_FACTOR: Final = 0.8  # for opaque cloud about 2 km above the ground


def sky_temperature_from_infrared(infrared: Floats) -> Floats:
    """Return the black-body temperature of the sky from its long-wave irradiance.

    Args:
        infrared: Long-wave irradiance from the sky on the horizontal [W/m2].

    Returns:
        Sky temperature [degC].

    Source:
        Definition, by the Stefan-Boltzmann law.
    """
    return np.asarray((infrared / STEFAN_BOLTZMANN) ** 0.25 - KELVIN)


def sky_temperature(temp_air: FloatOrArray, emissivity: FloatOrArray) -> FloatOrArray:
    """Return the black-body temperature of the sky from its emissivity.

    Args:
        temp_air: Air temperature [degC].
        emissivity: Emissivity of the sky at that temperature [-]. More than 1 counts as 1.

    Returns:
        Sky temperature [degC].

    Source:
        Definition.
    """
    temp: FloatOrArray = (temp_air + KELVIN) * np.minimum(emissivity, 1.0) ** 0.25 - KELVIN
    return temp


def berdahl_martin_emissivity(
    temp_dew: FloatOrArray, hour: FloatOrArray, cloud_cover: FloatOrArray
) -> FloatOrArray:
    """Return the emissivity of the sky by Berdahl and Martin.

    Cloud adds a fraction of the difference between the clear sky and a black body.

    Args:
        temp_dew: Dew point [degC]. Below -38, the value at -38 is used.
        hour: Time since midnight [h].
        cloud_cover: Fraction of the sky under opaque cloud [-].

    Returns:
        Emissivity of the sky [-].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 3.9.2, for the clear sky; Martin and Berdahl, Characteristics of
        Infrared Sky Radiation in the United States, for cloud.
    """
    dew = np.maximum(temp_dew, -38.0)  # in drier air the parabola would rise again
    clear = 0.711 + 0.0056 * dew + 0.000073 * dew**2 + 0.013 * np.cos(np.radians(15 * hour))
    emissivity: FloatOrArray = clear + _CLOUD_FACTOR * (1 - clear) * cloud_cover
    return emissivity


def clark_allen_emissivity(temp_dew: FloatOrArray, cloud_cover: FloatOrArray) -> FloatOrArray:
    """Return the emissivity of the sky by Clark and Allen.

    Args:
        temp_dew: Dew point [degC].
        cloud_cover: Fraction of the sky under opaque cloud [-].

    Returns:
        Emissivity of the sky [-].

    Source:
        Clark and Allen, with Walton's factor for cloud, as EnergyPlus has them.
    """
    clear, tenths = 0.787 + 0.764 * np.log((temp_dew + KELVIN) / 273), 10 * cloud_cover
    emissivity: FloatOrArray = clear * (
        1 + tenths * (0.0224 + tenths * (-0.0035 + tenths * 0.00028))
    )
    return emissivity


def cloud_cover_from_diffuse_fraction(diffuse_fraction: float) -> float:
    """Return the cloud cover N for which `dhi / ghi = 0.3 + 0.7 N^2`.

    Args:
        diffuse_fraction: Diffuse divided by global horizontal irradiance [-].

    Returns:
        Fraction of the sky under cloud [-].

    Source:
        Kasten and Czeplak, Solar and Terrestrial Radiation Dependent on the Amount and Type of
        Cloud.
    """
    return math.sqrt(min(max((diffuse_fraction - 0.3) / 0.7, 0.0), 1.0))


def mains_temperature(
    day: Floats, temp_mean: float, monthly_range: float, latitude: float
) -> Floats:
    """Return the temperature of mains water on days of the year.

    Args:
        day: Day of the year, where 1 is the middle of 1 January [d].
        temp_mean: Yearly mean air temperature [degC].
        monthly_range: Mean air temperature of the warmest month less that of the coldest [K].
        latitude: Latitude [deg]. South of the equator, the wave comes half a year later.

    Returns:
        Water temperature, which is at least 0 [degC].

    Source:
        Burch and Christensen, Towards Development of an Algorithm for Mains Water Temperature.
    """
    # The constants of the source are for degF.
    above_44_f = temp_mean * 1.8 + 32 - 44
    ratio = max(0.4 + 0.01 * above_44_f, 0.0)
    coldest_day = 15 + (35 - above_44_f) + (365 / 2 if latitude < 0 else 0)
    wave = -np.cos(2 * np.pi * (day - coldest_day) / 365)
    return np.asarray(np.maximum(temp_mean + 6 / 1.8 + ratio * monthly_range / 2 * wave, 0.0))


def magnus_dew_point(temp_air: Floats, relative_humidity_percent: Floats) -> Floats:
    """Return the dew point over liquid water, as weather stations state it.

    Args:
        temp_air: Air temperature [degC].
        relative_humidity_percent: Relative humidity, limited to the range from 0.1 to 100 [%].

    Returns:
        Dew point [degC].

    Source:
        The Magnus formula, with the constants of Alduchov and Eskridge.
    """
    exponent = np.log(np.clip(relative_humidity_percent, 0.1, 100.0) / 100) + _magnus_exponent(
        temp_air
    )
    return np.asarray(_MAGNUS_COEFFICIENTS[1] * exponent / (_MAGNUS_COEFFICIENTS[0] - exponent))


def magnus_relative_humidity(temp_air: Floats, temp_dew: Floats) -> Floats:
    """Return the relative humidity over liquid water, as weather stations state it.

    Args:
        temp_air: Air temperature [degC].
        temp_dew: Dew point [degC].

    Returns:
        Relative humidity, which is at most 100 [%].

    Source:
        The Magnus formula, with the constants of Alduchov and Eskridge.
    """
    return np.asarray(
        100 * np.exp(np.minimum(_magnus_exponent(temp_dew) - _magnus_exponent(temp_air), 0.0))
    )


def magnus_humidity_ratio(temp_dew: float, pressure: float) -> float:
    """Return the humidity ratio of air with a given dew point over liquid water.

    Args:
        temp_dew: Dew point [degC].
        pressure: Pressure of the air [Pa].

    Returns:
        Mass of vapour over the mass of dry air [kg/kg].

    Source:
        The Magnus formula, with the constants of Alduchov and Eskridge.
    """
    exponent = _MAGNUS_COEFFICIENTS[0] * temp_dew / (_MAGNUS_COEFFICIENTS[1] + temp_dew)
    vapour_pressure = min(_MAGNUS_PRESSURE * math.exp(exponent), _MAX_VAPOUR_FRACTION * pressure)
    return _MOLAR_MASS_RATIO * vapour_pressure / (pressure - vapour_pressure)


def _magnus_exponent(temp: Floats) -> Floats:
    return _MAGNUS_COEFFICIENTS[0] * temp / (_MAGNUS_COEFFICIENTS[1] + temp)
