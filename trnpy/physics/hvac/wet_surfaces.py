"""Air in counterflow with water, across a wet surface: cooling towers and dehumidifying coils.

After Braun, Klein and Mitchell, Effectiveness Models for Cooling Towers and Cooling Coils, ASHRAE
Transactions 95(2), 1989. Enthalpy takes the place of temperature, and the Lewis number is 1. A
`transfer` is the air side's conductance over the air's specific heat, in kg/s. The enthalpy of
the water that evaporates or condenses is counted, so that the limit is the true wet bulb.
"""

import math
from typing import Final, NamedTuple

from trnpy.physics.fluids import (
    adiabatic_saturation_temp,
    saturation_humidity_ratio,
    wet_surface_enthalpy,
)
from trnpy.physics.heat_transfer import counterflow_effectiveness, isothermal_effectiveness

_SHORTEST_CHORD: Final = 1e-3  # K
_MOST_ROUNDS: Final = 30
_WATER_EXPONENT: Final = 0.4  # Braun's 1 + n; fills have 0.3 to 0.7


class MoistAirStream(NamedTuple):
    """As it enters. Flow and enthalpy count the dry air."""

    flow: float
    enthalpy: float
    ratio: float
    pressure: float


def tower_fill_conductance(coefficient: float, water_flow: float, air_flow: float) -> float:
    """Of a tower's fill, whose `NTU = c (water_flow / air_flow)^(1 + n)`."""
    return coefficient * air_flow * math.pow(water_flow / air_flow, _WATER_EXPONENT)


def wet_surface_heat(
    air: MoistAirStream, temp: float, rate: float, transfer: float, resistance: float
) -> float:
    """The W that water of this temperature and capacity rate takes from the air.

    `resistance`, in K/W, lies between the water and the surface. The specific heat of saturated
    air is the chord over the water's range, which the secant method finds.
    """
    start = wet_surface_enthalpy(temp, air.ratio, air.pressure)
    most = adiabatic_saturation_temp(air.enthalpy, air.ratio, air.pressure) - temp
    rise = last_rise = last_miss = heat = 0.0
    for count in range(_MOST_ROUNDS):
        chord = rise if abs(rise) > _SHORTEST_CHORD else math.copysign(_SHORTEST_CHORD, most)
        end = wet_surface_enthalpy(temp + chord, air.ratio, air.pressure)
        slope = (end - start) / chord
        smaller, larger = min(air.flow, rate / slope), max(air.flow, rate / slope)
        ntu = 1.0 / ((1.0 / transfer + slope * resistance) * smaller)
        heat = counterflow_effectiveness(ntu, smaller / larger) * smaller * (air.enthalpy - start)
        miss = heat / rate - rise
        if abs(miss) < 1e-9 or miss == last_miss:
            break
        step = miss * (rise - last_rise) / (last_miss - miss) if count else miss
        last_rise, last_miss = rise, miss
        rise = min(max(rise + step, min(most, 0.0)), max(most, 0.0))
    return heat


def wet_surface_condensation(
    air: MoistAirStream, heat: float, transfer: float
) -> tuple[float, float]:
    """The kg/s that air loses with this heat, or if negative gains, and the surface's temperature.

    The surface is the saturated one of a single temperature that would take the same heat.
    """
    touching = air.flow * isothermal_effectiveness(transfer / air.flow)
    enthalpy = air.enthalpy - heat / touching
    surface = adiabatic_saturation_temp(enthalpy, air.ratio, air.pressure)
    return touching * (air.ratio - saturation_humidity_ratio(surface, air.pressure)), surface
