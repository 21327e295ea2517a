"""The cycle of water on silica gel. Temperatures are in degC.

EK is Eicker, Solar Technologies for Buildings. A `load` is the mass of water over that of the gel.
"""

import math
from typing import Final, NamedTuple

from trnpy.physics.constants import KELVIN
from trnpy.physics.fluids import LIQUID_WATER_CP, VAPOUR_CP, saturation_pressure, vapour_enthalpy

# EK Table 4.5, from a load of 0 in steps of 0.05. The first heat is that of EK 4.18.
_STEP: Final = 0.05
_HEATS: Final = (3172e3, 2849e3, 2622e3, 2490e3, 2453e3, 2453e3, 2453e3, 2453e3, 2453e3)  # J/kg
_PRESSURES: Final = (0.0, 465.0, 1392.0, 2185.0, 2738.0, 3259.0, 3879.0, 4896.0, 6445.0)  # Pa
_REFERENCE: Final = 40.0 + KELVIN
_GAS_CONSTANT: Final = 461.0  # J/(kg K), of vapour


class AdsorptionCycle(NamedTuple):
    """The heats of one cycle, in J per kg of gel."""

    heating: float  # with the valves shut; as much is given off in cooling down
    desorption: float
    condenser: float
    adsorber: float  # once it has cooled down


def silica_gel_loading(temp_gel: float, temp_water: float) -> float:
    """Of gel that is open to water at another temperature. Between the isosteres of EK 4.57."""
    pressure, below = saturation_pressure(temp_water), 0.0
    warming = (1.0 / _REFERENCE - 1.0 / (temp_gel + KELVIN)) / _GAS_CONSTANT
    for row in range(1, len(_HEATS)):
        above = _PRESSURES[row] * math.exp(_HEATS[row] * warming)
        if pressure < above:
            return _STEP * (row - (above - pressure) / (above - below))
        below = above
    return _STEP * (len(_HEATS) - 1)


def silica_gel_isostere(load: float) -> tuple[float, float]:
    """The heat of adsorption, and the pressure of the vapour at 40 degC. EK Table 4.5."""
    row = min(int(load / _STEP), len(_HEATS) - 2)
    share = load / _STEP - row
    heat = _HEATS[row] + share * (_HEATS[row + 1] - _HEATS[row])
    return heat, _PRESSURES[row] + share * (_PRESSURES[row + 1] - _PRESSURES[row])


def desorption_start_temp(load: float, condenser: float) -> float:
    """Where the vapour over the gel reaches the pressure of the condenser. EK 4.57."""
    heat, pressure = silica_gel_isostere(load)
    rise = math.log(saturation_pressure(condenser) / pressure)
    return 1.0 / (1.0 / _REFERENCE - _GAS_CONSTANT * rise / heat) - KELVIN


def refrigerating_effect(evaporator: float, condenser: float) -> float:
    """In J per kg of water, which arrives as warm as the condenser. EK 4.58."""
    return vapour_enthalpy(evaporator) - LIQUID_WATER_CP * condenser


def adsorption_cycle(
    width: float, heat: float, gel_cp: float, temps: tuple[float, float, float, float]
) -> AdsorptionCycle:
    """For a degassing `width` and a `heat` of adsorption. EK 4.59, 4.61, 4.62 and 4.65.

    `temps` are those of the evaporator, of condenser and adsorber, and of the start and the end of
    desorption. The book gives vapour the specific heat of liquid water, and here it has its own.
    """
    evaporator, sink, start, end = temps
    capacity = gel_cp + width * LIQUID_WATER_CP
    desorption = width * heat + capacity * (end - start)
    condenser = width * (vapour_enthalpy(end) - LIQUID_WATER_CP * sink)
    adsorber = width * (heat - VAPOUR_CP * (end - evaporator)) + capacity * (end - start)
    return AdsorptionCycle(capacity * (start - sink), desorption, condenser, adsorber)
