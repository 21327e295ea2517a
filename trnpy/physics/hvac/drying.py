"""Drying a crop in air.

The moisture content is on a dry basis: the mass of water per mass of dry matter. Temperatures are
in degC, and relative humidities are fractions.
"""

import math
from typing import Final, NamedTuple

from trnpy.physics.constants import KELVIN
from trnpy.physics.fluids import (
    humidity_ratio_from_vapour_pressure,
    saturation_pressure,
    vapour_pressure,
)

_GAS_CONSTANT: Final = 8.314462618  # J/(mol K)
_TEMP_RATED: Final = 40.0  # degC
_MAX_HUMIDITY: Final = 0.9999  # at saturation the isotherm has no finite moisture
_MIN_SHIFTED_TEMP: Final = 1.0  # K; the floor of `T + c`, which deep frost would make negative


class HendersonIsotherm(NamedTuple):
    """The constants of the modified Henderson equation, `1 - RH = exp(-k (T + c) M^n)`.

    As in ASABE D245, T is in degC, and M is the moisture content in percent of the dry mass.

    Attributes:
        k: Coefficient [1/K].
        n: Exponent of the moisture content [-].
        c: Offset of the temperature [K].
    """

    k: float
    n: float
    c: float


def _equilibrium_moisture(isotherm: HendersonIsotherm, temp: float, humidity: float) -> float:
    """Return the moisture content of a crop in equilibrium with air of this relative humidity."""
    coefficient = isotherm.k * max(temp + isotherm.c, _MIN_SHIFTED_TEMP)
    return 0.01 * math.pow(-math.log1p(-humidity) / coefficient, 1.0 / isotherm.n)


def _equilibrium_humidity(isotherm: HendersonIsotherm, temp: float, moisture: float) -> float:
    """Return the relative humidity of air in equilibrium with a crop of this moisture content."""
    coefficient = isotherm.k * max(temp + isotherm.c, _MIN_SHIFTED_TEMP)
    return -math.expm1(-coefficient * math.pow(100.0 * max(moisture, 0.0), isotherm.n))


def arrhenius_factor(activation_energy: float, temp: float) -> float:
    """Return the drying constant at a temperature, divided by its value at 40 degC.

    Args:
        activation_energy: Activation energy of drying [J/mol].
        temp: Temperature of the crop [degC].

    Returns:
        Factor on the drying constant at 40 degC [-].

    Source:
        Definition of the activation energy, by the Arrhenius equation.
    """
    inverse_temp_change = 1.0 / (temp + KELVIN) - 1.0 / (_TEMP_RATED + KELVIN)
    return math.exp(-activation_energy / _GAS_CONSTANT * inverse_temp_change)


def drying_layer_humidity_ratio(
    isotherm: HendersonIsotherm,
    temp: float,
    moisture: float,
    drying_conductance: float,
    humidity_ratio: float,
    air_flow: float,
    pressure: float,
) -> float:
    """Return the humidity ratio of the air that leaves a layer of a drying crop.

    Where the air enters, the crop follows Lewis's law, `dM/dt = -k (M - M_e)`. Further in, the
    drying rate falls in proportion to the air's distance from equilibrium, so the air never passes
    equilibrium. Vapour that the air cannot hold at the layer's temperature condenses first.

    Args:
        isotherm: Sorption isotherm of the crop.
        temp: Temperature of the layer [degC].
        moisture: Mass of water in the crop per mass of dry matter [kg/kg].
        drying_conductance: Dry mass of the layer times its drying constant k [kg/s].
        humidity_ratio: Humidity ratio of the entering air [kg/kg].
        air_flow: Mass flow of dry air [kg/s].
        pressure: Total pressure of the air [Pa].

    Returns:
        Humidity ratio of the leaving air [kg/kg]. Without flow, it is that of equilibrium.

    Source:
        Lewis, The Rate of Drying of Solid Materials; ASABE D245 for the isotherm.
    """
    saturated = saturation_pressure(temp)
    humidity = min(max(vapour_pressure(humidity_ratio, pressure), 0.0) / saturated, _MAX_HUMIDITY)
    entering = humidity_ratio_from_vapour_pressure(humidity * saturated, pressure)
    limit = min(_equilibrium_humidity(isotherm, temp, moisture), _MAX_HUMIDITY)
    deficit = humidity_ratio_from_vapour_pressure(limit * saturated, pressure) - entering
    if air_flow <= 0.0:
        return entering + deficit
    rate = drying_conductance * (moisture - _equilibrium_moisture(isotherm, temp, humidity))
    if rate * deficit <= 0.0:
        return entering
    return entering - deficit * math.expm1(-rate / (air_flow * deficit))
