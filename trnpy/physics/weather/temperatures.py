"""The temperatures of the sky, of dew and of mains water, in degC."""

import math
from typing import Final

import numpy as np

from trnpy.arrays import FloatOrArray, Floats
from trnpy.physics.constants import KELVIN, STEFAN_BOLTZMANN

MAGNUS_COEFFICIENTS: Final = (17.625, 243.04)
SKY_MODELS: Final = ("berdahl_martin", "clark_allen")
_CLOUD_FACTOR: Final = 0.8  # that of opaque cloud about 2 km above the ground


def sky_temperature_from_infrared(infrared: Floats) -> Floats:
    """The black body that would give this long-wave irradiance (W/m2) on the horizontal."""
    return np.asarray((infrared / STEFAN_BOLTZMANN) ** 0.25 - KELVIN)


def sky_temperature(temp_air: FloatOrArray, emissivity: FloatOrArray) -> FloatOrArray:
    """The black body that radiates as much as air of this temperature and emissivity."""
    temp: FloatOrArray = (temp_air + KELVIN) * np.minimum(emissivity, 1.0) ** 0.25 - KELVIN
    return temp


def berdahl_martin_emissivity(
    temp_dew: FloatOrArray, hour: FloatOrArray, cover: FloatOrArray
) -> FloatOrArray:
    """The sky's emissivity at an hour of the day, with a share `cover` of it under cloud.

    The clear sky is equation 3.9.2 of Duffie and Beckman, Solar Engineering of Thermal Processes.
    Cloud closes a share of what the clear sky lacks to a black body (Martin and Berdahl,
    Characteristics of Infrared Sky Radiation in the United States).
    """
    dew = np.maximum(temp_dew, -38.0)  # in drier air the parabola would rise again
    clear = 0.711 + 0.0056 * dew + 0.000073 * dew**2 + 0.013 * np.cos(np.radians(15 * hour))
    emissivity: FloatOrArray = clear + _CLOUD_FACTOR * (1 - clear) * cover
    return emissivity


def clark_allen_emissivity(temp_dew: FloatOrArray, cover: FloatOrArray) -> FloatOrArray:
    """The same by Clark and Allen, with Walton's factor for cloud, as EnergyPlus has them."""
    clear, tenths = 0.787 + 0.764 * np.log((temp_dew + KELVIN) / 273), 10 * cover
    emissivity: FloatOrArray = clear * (
        1 + tenths * (0.0224 + tenths * (-0.0035 + tenths * 0.00028))
    )
    return emissivity


def cloud_cover_from_diffuse_fraction(diffuse_share: float) -> float:
    """The share of the sky under cloud, from dhi over ghi. Kasten and Czeplak's fit."""
    return math.sqrt(min(max((diffuse_share - 0.3) / 0.7, 0.0), 1.0))


def mains_temperature(day: Floats, mean: float, swing: float, latitude: float) -> Floats:
    """Mains water on a day of the year, where 1 is the middle of 1 January.

    `mean` is the year's mean air temperature, and `swing` the warmest month's less the coldest's.
    Burch and Christensen, Towards Development of an Algorithm for Mains Water Temperature,
    whose constants are for degF.
    """
    above_44_f = mean * 1.8 + 32 - 44
    ratio = max(0.4 + 0.01 * above_44_f, 0.0)
    coldest_day = 15 + (35 - above_44_f) + (365 / 2 if latitude < 0 else 0)
    wave = -np.cos(2 * np.pi * (day - coldest_day) / 365)
    return np.asarray(np.maximum(mean + 6 / 1.8 + ratio * swing / 2 * wave, 0.0))


def magnus_dew_point(temp_air: Floats, relative_humidity: Floats) -> Floats:
    """From the humidity in %, by the Magnus formula with Alduchov and Eskridge's constants."""
    level = np.log(np.clip(relative_humidity, 0.1, 100.0) / 100) + _magnus_exponent(temp_air)
    return np.asarray(MAGNUS_COEFFICIENTS[1] * level / (MAGNUS_COEFFICIENTS[0] - level))


def magnus_relative_humidity(temp_air: Floats, temp_dew: Floats) -> Floats:
    """The relative humidity in %, by the same formula."""
    return np.asarray(
        100 * np.exp(np.minimum(_magnus_exponent(temp_dew) - _magnus_exponent(temp_air), 0.0))
    )


def _magnus_exponent(temp: Floats) -> Floats:
    return MAGNUS_COEFFICIENTS[0] * temp / (MAGNUS_COEFFICIENTS[1] + temp)
