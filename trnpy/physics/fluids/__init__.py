"""Properties of heat transfer fluids, moist air, water and phase-change materials."""

from trnpy.physics.fluids.moist_air import (
    LIQUID_WATER_CP,
    VAPOUR_CP,
    adiabatic_saturation_temperature,
    boiling_point,
    dew_point,
    dry_air_density,
    dry_bulb_from_enthalpy,
    dry_bulb_from_relative_humidity,
    humidity_ratio_from_vapour_pressure,
    moist_air_cp,
    moist_air_enthalpy,
    relative_humidity,
    saturation_humidity_ratio,
    saturation_pressure,
    vapour_enthalpy,
    vapour_pressure,
    wet_bulb_temperature,
    wet_surface_enthalpy,
)
from trnpy.physics.fluids.phase_change import pcm_enthalpy, pcm_temperature_and_liquid_fraction
from trnpy.physics.fluids.properties import FLUIDS, FluidProperties, FluidSpec, tabulate_fluid
from trnpy.physics.fluids.water import vaporisation_heat, water_temperature_and_ice_mass

__all__ = [
    "FLUIDS",
    "LIQUID_WATER_CP",
    "VAPOUR_CP",
    "FluidProperties",
    "FluidSpec",
    "adiabatic_saturation_temperature",
    "boiling_point",
    "dew_point",
    "dry_air_density",
    "dry_bulb_from_enthalpy",
    "dry_bulb_from_relative_humidity",
    "humidity_ratio_from_vapour_pressure",
    "moist_air_cp",
    "moist_air_enthalpy",
    "pcm_enthalpy",
    "pcm_temperature_and_liquid_fraction",
    "relative_humidity",
    "saturation_humidity_ratio",
    "saturation_pressure",
    "tabulate_fluid",
    "vaporisation_heat",
    "vapour_enthalpy",
    "vapour_pressure",
    "water_temperature_and_ice_mass",
    "wet_bulb_temperature",
    "wet_surface_enthalpy",
]
