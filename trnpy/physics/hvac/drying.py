"""Drying a crop in air. Moisture is the mass of water over that of dry matter.

Temperatures are in degC, and relative humidities are shares of 1.
"""

import math
from typing import Final, NamedTuple

from trnpy.physics.constants import KELVIN
from trnpy.physics.fluids import humidity_ratio_from_vapour, saturation_pressure, vapour_pressure

_GAS_CONSTANT: Final = 8.314462618  # J/(mol K)
_TEMP_RATED: Final = 40.0  # degC
_MOST_HUMID: Final = 0.9999  # at saturation the isotherm has no finite moisture
_LEAST_WARMTH: Final = 1.0  # K, which keeps it finite in deep frost


class HendersonIsotherm(NamedTuple):
    """The modified Henderson equation of ASABE D245, `1 - RH = exp(-k (T + c) M^n)`, M in %."""

    k: float
    n: float
    c: float


def _equilibrium_moisture(isotherm: HendersonIsotherm, temp: float, humidity: float) -> float:
    """Where the crop ends up in this air."""
    strength = isotherm.k * max(temp + isotherm.c, _LEAST_WARMTH)
    return 0.01 * math.pow(-math.log1p(-humidity) / strength, 1.0 / isotherm.n)


def _equilibrium_humidity(isotherm: HendersonIsotherm, temp: float, moisture: float) -> float:
    """Where the air ends up in this crop."""
    strength = isotherm.k * max(temp + isotherm.c, _LEAST_WARMTH)
    return -math.expm1(-strength * math.pow(100.0 * max(moisture, 0.0), isotherm.n))


def arrhenius_factor(activation_energy: float, temp: float) -> float:
    """The drying constant at this temperature, over that at 40 degC."""
    coolness = 1.0 / (temp + KELVIN) - 1.0 / (_TEMP_RATED + KELVIN)
    return math.exp(-activation_energy / _GAS_CONSTANT * coolness)


def drying_layer_humidity_ratio(
    isotherm: HendersonIsotherm,
    temp: float,
    moisture: float,
    pace: float,
    ratio: float,
    flow: float,
    pressure: float,
) -> float:
    """The humidity ratio behind a layer, whose dry mass times its drying constant is `pace`.

    Where the air enters, the crop follows Lewis's law, `dM/dt = -k (M - M_e)`. Further in, the
    rate falls in step with what the air lacks of equilibrium, so the air never passes that. Vapour
    that the air cannot hold at the layer's temperature condenses first.
    """
    saturated = saturation_pressure(temp)
    humidity = min(max(vapour_pressure(ratio, pressure), 0.0) / saturated, _MOST_HUMID)
    entering = humidity_ratio_from_vapour(humidity * saturated, pressure)
    limit = min(_equilibrium_humidity(isotherm, temp, moisture), _MOST_HUMID)
    lack = humidity_ratio_from_vapour(limit * saturated, pressure) - entering
    if flow <= 0.0:
        return entering + lack
    rate = pace * (moisture - _equilibrium_moisture(isotherm, temp, humidity))
    if rate * lack <= 0.0:
        return entering
    return entering - lack * math.expm1(-rate / (flow * lack))
