"""Water that may freeze or evaporate. Heat is counted from the liquid at 0 degC."""

from typing import Final

from trnpy.physics.fluids.moist_air import LATENT_HEAT, LIQUID_WATER_CP, VAPOUR_CP
from trnpy.physics.fluids.phase_change import pcm_temperature_and_liquid_fraction

_FUSION_HEAT: Final = 333.6e3  # J/kg
_ICE_CP: Final = 2100.0  # J/(kg K)


def vaporisation_heat(temp: float) -> float:
    """Return the heat of vaporisation of water. The value is 0.5 % too high at 100 degC.

    Args:
        temp: Temperature of the water [degC].

    Returns:
        Enthalpy of the vapour less that of the liquid [J/kg].

    Source:
        ASHRAE, Handbook of Fundamentals, 2017, chapter 1, with the enthalpies of equations 30 and
        31.
    """
    return LATENT_HEAT + (VAPOUR_CP - LIQUID_WATER_CP) * temp


def water_temperature_and_ice_mass(
    stored_heat: float, mass: float, vessel_capacity: float
) -> tuple[float, float]:
    """Return the temperature of water in a vessel, and the mass of it that is frozen.

    Args:
        stored_heat: Heat held by water and vessel, counted from liquid water at 0 degC [J].
        mass: Mass of water and ice together [kg].
        vessel_capacity: Heat capacity of the vessel [J/K].

    Returns:
        Temperature [degC], and the mass of ice [kg].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 8.8.4.
    """
    fusion = mass * _FUSION_HEAT
    temp, liquid_fraction = pcm_temperature_and_liquid_fraction(
        stored_heat + fusion,
        0.0,
        0.0,
        vessel_capacity + mass * _ICE_CP,
        vessel_capacity + mass * LIQUID_WATER_CP,
        fusion,
    )
    return temp, mass * (1.0 - liquid_fraction)
