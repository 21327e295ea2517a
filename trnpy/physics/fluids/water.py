"""Water that may freeze or evaporate. Heat is counted from the liquid at 0 degC."""

from typing import Final

from trnpy.physics.fluids.moist_air import LATENT_HEAT, LIQUID_WATER_CP, VAPOUR_CP
from trnpy.physics.fluids.phase_change import pcm_temp_and_liquid_fraction

_FUSION_HEAT: Final = 333.6e3  # J/kg
_ICE_CP: Final = 2100.0  # J/(kg K)


def vaporisation_heat(temp: float) -> float:
    """In J/kg, from the enthalpies of moist air. It is 0.5 % high at 100 degC."""
    return LATENT_HEAT + (VAPOUR_CP - LIQUID_WATER_CP) * temp


def water_temp_and_ice_mass(heat: float, mass: float, vessel: float) -> tuple[float, float]:
    """The temperature of water in a vessel of so many J/K, and the mass of it that is ice."""
    fusion = mass * _FUSION_HEAT
    temp, melted = pcm_temp_and_liquid_fraction(
        heat + fusion, 0.0, 0.0, vessel + mass * _ICE_CP, vessel + mass * LIQUID_WATER_CP, fusion
    )
    return temp, mass * (1.0 - melted)
