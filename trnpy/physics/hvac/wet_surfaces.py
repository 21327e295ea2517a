"""Air in counterflow with water across a wet surface, as in cooling towers and cooling coils.

Enthalpy takes the place of temperature, and the Lewis number is 1. The mass transfer conductance is
the air side's UA divided by the air's specific heat, in kg/s. The enthalpy of the water that
evaporates or condenses is counted, so the limit of cooling is the true wet bulb.
"""

import math
from typing import Final, NamedTuple

from trnpy.numerics import find_root
from trnpy.physics.fluids import (
    adiabatic_saturation_temperature,
    saturation_humidity_ratio,
    wet_surface_enthalpy,
)
from trnpy.physics.heat_transfer import counterflow_effectiveness, isothermal_effectiveness

_MIN_CHORD: Final = 1e-3  # K
_MIN_SATURATION_CP: Final = 1000.0  # J/(kg K); just below that of dry air
_MAX_WATER_TEMP: Final = 800.0  # degC; it bounds the search to where the enthalpies are valid
_WATER_EXPONENT: Final = 0.4  # Braun's 1 + n; fills have 0.3 to 0.7


class MoistAirStream(NamedTuple):
    """A stream of moist air as it enters a wet surface.

    Attributes:
        flow: Mass flow of dry air [kg/s].
        enthalpy: Enthalpy per mass of dry air [J/kg].
        ratio: Humidity ratio [kg/kg].
        pressure: Total pressure [Pa].
    """

    flow: float
    enthalpy: float
    ratio: float
    pressure: float


def tower_fill_conductance(coefficient: float, water_flow: float, air_flow: float) -> float:
    """Return the mass transfer conductance of a cooling tower's fill.

    The fill has `NTU = coefficient (water_flow / air_flow)^0.4`.

    Args:
        coefficient: NTU of the fill at equal flows of water and air [-].
        water_flow: Mass flow of water [kg/s].
        air_flow: Mass flow of dry air [kg/s].

    Returns:
        NTU times the flow of air [kg/s].

    Source:
        Braun, Klein and Mitchell, Effectiveness Models for Cooling Towers and Cooling Coils, ASHRAE
        Transactions 95(2), 1989.
    """
    return coefficient * air_flow * math.pow(water_flow / air_flow, _WATER_EXPONENT)


def _rise_residual(
    rise: float,
    air: MoistAirStream,
    temp: float,
    surface_enthalpy: float,
    capacity_rate: float,
    conductance: float,
    resistance: float,
) -> float:
    """Return the water's temperature rise that follows from an assumed `rise`, less that `rise`."""
    potential = air.enthalpy - surface_enthalpy
    chord = rise if abs(rise) > _MIN_CHORD else math.copysign(_MIN_CHORD, potential)
    at_outlet = wet_surface_enthalpy(temp + chord, air.ratio, air.pressure)
    # The floor acts only above the boiling point, where the saturation line ends.
    saturation_cp = max((at_outlet - surface_enthalpy) / chord, _MIN_SATURATION_CP)
    equivalent_flow = capacity_rate / saturation_cp
    min_flow, max_flow = min(air.flow, equivalent_flow), max(air.flow, equivalent_flow)
    ntu = 1.0 / ((1.0 / conductance + saturation_cp * resistance) * min_flow)
    heat = counterflow_effectiveness(ntu, min_flow / max_flow) * min_flow * potential
    return heat / capacity_rate - rise


def wet_surface_heat(
    air: MoistAirStream,
    temp: float,
    capacity_rate: float,
    mass_conductance: float,
    thermal_resistance: float,
) -> float:
    """Return the heat that water takes from air in counterflow across a wet surface.

    The saturation specific heat is the slope of the saturation line's chord over the water's
    temperature range. That range depends on the heat, so the two are solved together.

    Args:
        air: The entering air, whose flow must be above zero.
        temp: Temperature of the entering water [degC].
        capacity_rate: Mass flow times specific heat of the water, above zero [W/K].
        mass_conductance: Mass transfer conductance between the air and the surface [kg/s].
        thermal_resistance: Thermal resistance between the water and the surface [K/W].

    Returns:
        Heat to the water, sensible and latent [W]. It is negative in a cooling tower.

    Source:
        Braun, Klein and Mitchell, Effectiveness Models for Cooling Towers and Cooling Coils, ASHRAE
        Transactions 95(2), 1989.
    """
    surface_enthalpy = wet_surface_enthalpy(temp, air.ratio, air.pressure)
    # By the floor of the saturation specific heat, the rise is at most half of this bound.
    bound = 2.0 * (air.enthalpy - surface_enthalpy) / _MIN_SATURATION_CP
    if not math.isfinite(bound + air.flow + capacity_rate + mass_conductance):
        return math.nan
    low, high = min(bound, 0.0), max(min(bound, _MAX_WATER_TEMP - temp), 0.0)
    args = (air, temp, surface_enthalpy, capacity_rate, mass_conductance, thermal_resistance)
    return capacity_rate * find_root(_rise_residual, low, high, args, guess=0.0, tolerance=1e-9)


def wet_surface_condensation(
    air: MoistAirStream, heat: float, mass_conductance: float
) -> tuple[float, float]:
    """Return the water that condenses on a wet surface, and the surface's effective temperature.

    The effective surface is a saturated one of uniform temperature that would take the same heat.

    Args:
        air: The entering air.
        heat: Heat that the air gives up, as from `wet_surface_heat` [W].
        mass_conductance: Mass transfer conductance between the air and the surface [kg/s].

    Returns:
        Condensate, which is negative if water evaporates [kg/s], and the temperature of the
        effective surface [degC].

    Source:
        Braun, Klein and Mitchell, Effectiveness Models for Cooling Towers and Cooling Coils, ASHRAE
        Transactions 95(2), 1989.
    """
    contact_flow = air.flow * isothermal_effectiveness(mass_conductance / air.flow)
    enthalpy = air.enthalpy - heat / contact_flow
    temp_surface = adiabatic_saturation_temperature(enthalpy, air.ratio, air.pressure)
    return contact_flow * (
        air.ratio - saturation_humidity_ratio(temp_surface, air.pressure)
    ), temp_surface
