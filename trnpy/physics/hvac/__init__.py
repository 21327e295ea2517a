"""Heat pumps, chillers, emitters, air treatment and drying."""

from trnpy.physics.hvac.air_treatment import evaporation_to, ideal_drying, rotary_factor
from trnpy.physics.hvac.drying import Isotherm, arrhenius_factor, leaving_ratio
from trnpy.physics.hvac.emitters import (
    node_emission,
    pipe_row_resistance,
    radiator_constant,
    steady_conductance,
)
from trnpy.physics.hvac.heat_sources import burner_heat, carnot_cop
from trnpy.physics.hvac.wet_surfaces import AirStream

__all__ = [
    "AirStream",
    "Isotherm",
    "arrhenius_factor",
    "burner_heat",
    "carnot_cop",
    "evaporation_to",
    "ideal_drying",
    "leaving_ratio",
    "node_emission",
    "pipe_row_resistance",
    "radiator_constant",
    "rotary_factor",
    "steady_conductance",
]
