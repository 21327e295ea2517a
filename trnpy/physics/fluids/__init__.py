"""Properties of heat transfer fluids, moist air, water and phase-change materials."""

from trnpy.physics.fluids.moist_air import (
    LIQUID_CP,
    VAPOUR_CP,
    enthalpy,
    ratio_at,
    saturation_pressure,
    vapour_enthalpy,
    vapour_pressure,
)
from trnpy.physics.fluids.phase_change import enthalpy_at, temperature_and_melt
from trnpy.physics.fluids.properties import KINDS, Properties, tabulate
from trnpy.physics.fluids.water import temp_and_ice, vaporisation_heat

__all__ = [
    "KINDS",
    "LIQUID_CP",
    "VAPOUR_CP",
    "Properties",
    "enthalpy",
    "enthalpy_at",
    "ratio_at",
    "saturation_pressure",
    "tabulate",
    "temp_and_ice",
    "temperature_and_melt",
    "vaporisation_heat",
    "vapour_enthalpy",
    "vapour_pressure",
]
