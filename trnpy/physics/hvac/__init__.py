"""Heat pumps, chillers, emitters, air treatment and drying."""

from trnpy.physics.hvac.absorption import (
    LITHIUM_BROMIDE_SLOPE,
    absorption_chiller_heats,
    ammonia_duehring_slope,
    characteristic_temperature_difference,
    ideal_absorption_cop,
)
from trnpy.physics.hvac.adsorption import (
    AdsorptionCycle,
    adsorption_cycle,
    desorption_start_temperature,
    refrigerating_effect,
    silica_gel_isostere,
    silica_gel_loading,
)
from trnpy.physics.hvac.air_treatment import (
    evaporative_humidity_gain,
    heat_wheel_factor,
    ideal_dehumidification,
)
from trnpy.physics.hvac.drying import (
    HendersonIsotherm,
    arrhenius_factor,
    drying_layer_humidity_ratio,
)
from trnpy.physics.hvac.emitters import (
    pipe_row_resistance,
    radiator_conductance,
    radiator_constant,
    radiator_node_heat,
)
from trnpy.physics.hvac.heat_sources import burner_heat, carnot_cop
from trnpy.physics.hvac.wet_surfaces import (
    MoistAirStream,
    tower_fill_conductance,
    wet_surface_condensation,
    wet_surface_heat,
)

__all__ = [
    "LITHIUM_BROMIDE_SLOPE",
    "AdsorptionCycle",
    "HendersonIsotherm",
    "MoistAirStream",
    "absorption_chiller_heats",
    "adsorption_cycle",
    "ammonia_duehring_slope",
    "arrhenius_factor",
    "burner_heat",
    "carnot_cop",
    "characteristic_temperature_difference",
    "desorption_start_temperature",
    "drying_layer_humidity_ratio",
    "evaporative_humidity_gain",
    "heat_wheel_factor",
    "ideal_absorption_cop",
    "ideal_dehumidification",
    "pipe_row_resistance",
    "radiator_conductance",
    "radiator_constant",
    "radiator_node_heat",
    "refrigerating_effect",
    "silica_gel_isostere",
    "silica_gel_loading",
    "tower_fill_conductance",
    "wet_surface_condensation",
    "wet_surface_heat",
]
