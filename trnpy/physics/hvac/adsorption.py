"""The adsorption cycle of water on silica gel.

The loading of the gel is the mass of adsorbed water per mass of dry gel.
"""

import math
from typing import Final, NamedTuple

import numpy as np

from trnpy.numerics import interpolate
from trnpy.physics.constants import KELVIN
from trnpy.physics.fluids import LIQUID_WATER_CP, VAPOUR_CP, saturation_pressure, vapour_enthalpy

# Eicker, Solar Technologies for Buildings, table 4.5. The first heat is that of equation 4.18.
_LOADING_STEP: Final = 0.05
_LOADINGS: Final = np.array([_LOADING_STEP * row for row in range(9)])
_HEATS: Final = 1e3 * np.array([3172, 2849, 2622, 2490, 2453, 2453, 2453, 2453, 2453])  # J/kg
_PRESSURES: Final = np.array([0.0, 465, 1392, 2185, 2738, 3259, 3879, 4896, 6445])  # Pa
_REFERENCE: Final = 40.0 + KELVIN  # K; the temperature at which those pressures hold
_GAS_CONSTANT: Final = 461.0  # J/(kg K), of vapour


class AdsorptionCycle(NamedTuple):
    """The heats of one adsorption cycle, per mass of dry gel.

    Attributes:
        heating: Heat that warms the gel with the valves shut. Cooling it down releases the same
            amount [J/kg].
        desorption: Heat supplied during desorption [J/kg].
        condenser: Heat rejected by the condenser [J/kg].
        adsorber: Heat rejected by the adsorber once it has cooled down [J/kg].
    """

    heating: float
    desorption: float
    condenser: float
    adsorber: float


def silica_gel_loading(temp_gel: float, temp_water: float) -> float:
    """Return the equilibrium loading of silica gel that is open to water at another temperature.

    Args:
        temp_gel: Temperature of the gel [degC].
        temp_water: Temperature of the water in the evaporator or the condenser [degC].

    Returns:
        Mass of water per mass of dry gel, at most 0.4 [kg/kg].

    Source:
        Eicker, Solar Technologies for Buildings, interpolated between the isosteres of equation
        4.57 and table 4.5.
    """
    pressure, below = saturation_pressure(temp_water), 0.0
    exponent_per_heat = (1.0 / _REFERENCE - 1.0 / (temp_gel + KELVIN)) / _GAS_CONSTANT
    # The isosteres' pressures depend on `temp_gel`, so there is no fixed table to interpolate in.
    for row in range(1, len(_HEATS)):
        above = float(_PRESSURES[row]) * math.exp(_HEATS[row] * exponent_per_heat)
        if pressure < above:
            return _LOADING_STEP * (row - (above - pressure) / (above - below))
        below = above
    return _LOADING_STEP * (len(_HEATS) - 1)


def silica_gel_isostere(loading: float) -> tuple[float, float]:
    """Return the two constants that define an isostere of water on silica gel.

    Args:
        loading: Mass of water per mass of dry gel [kg/kg].

    Returns:
        Heat of adsorption [J/kg], and the vapour pressure over the gel at 40 degC [Pa].

    Source:
        Eicker, Solar Technologies for Buildings, table 4.5 and equation 4.18.
    """
    heat = interpolate(loading, _LOADINGS, _HEATS, extrapolate=True)
    return heat, interpolate(loading, _LOADINGS, _PRESSURES, extrapolate=True)


def desorption_start_temperature(loading: float, temp_condenser: float) -> float:
    """Return the temperature at which the vapour over the gel reaches the condenser's pressure.

    Args:
        loading: Mass of water per mass of dry gel [kg/kg].
        temp_condenser: Temperature of the condenser [degC].

    Returns:
        Temperature of the gel at the start of desorption [degC].

    Source:
        Eicker, Solar Technologies for Buildings, equation 4.57.
    """
    heat, pressure = silica_gel_isostere(loading)
    log_ratio = math.log(saturation_pressure(temp_condenser) / pressure)
    return 1.0 / (1.0 / _REFERENCE - _GAS_CONSTANT * log_ratio / heat) - KELVIN


def refrigerating_effect(temp_evaporator: float, temp_condenser: float) -> float:
    """Return the cooling that water gives as a refrigerant, if it comes from the condenser.

    Args:
        temp_evaporator: Temperature of the evaporator [degC].
        temp_condenser: Temperature of the condenser, at which the liquid arrives [degC].

    Returns:
        Useful cooling per mass of water [J/kg].

    Source:
        Eicker, Solar Technologies for Buildings, equation 4.58.
    """
    return vapour_enthalpy(temp_evaporator) - LIQUID_WATER_CP * temp_condenser


def adsorption_cycle(
    degassing_width: float,
    adsorption_heat: float,
    gel_cp: float,
    temps: tuple[float, float, float, float],
) -> AdsorptionCycle:
    """Return the heats of one cycle of an adsorption chiller.

    The source gives the vapour the specific heat of liquid water. Here the vapour has its own.

    Args:
        degassing_width: Degassing width, which is the change of the gel's loading in a cycle
            [kg/kg].
        adsorption_heat: Heat of adsorption per mass of water [J/kg].
        gel_cp: Heat capacity of the gel and its heat exchanger, per mass of gel [J/(kg K)].
        temps: Temperatures of the evaporator, of condenser and adsorber, and of the gel at the
            start and at the end of desorption [degC].

    Returns:
        The four heats, per mass of dry gel [J/kg].

    Source:
        Eicker, Solar Technologies for Buildings, equations 4.59, 4.61, 4.62 and 4.65.
    """
    evaporator, sink, start, end = temps
    capacity = gel_cp + degassing_width * LIQUID_WATER_CP
    desorption = degassing_width * adsorption_heat + capacity * (end - start)
    condenser = degassing_width * (vapour_enthalpy(end) - LIQUID_WATER_CP * sink)
    adsorber = degassing_width * (adsorption_heat - VAPOUR_CP * (end - evaporator)) + capacity * (
        end - start
    )
    return AdsorptionCycle(capacity * (start - sink), desorption, condenser, adsorber)
