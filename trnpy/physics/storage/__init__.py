"""Stratified tanks, buried pits and their soil, solar ponds and packed beds."""

from trnpy.physics.storage.packed_bed import (
    bed_corrected_ntu,
    bed_pressure_drop,
    bed_segment_effectiveness,
    bed_volumetric_coefficient,
    pebble_biot_number,
)
from trnpy.physics.storage.pit import Pit, pit_floor_radius
from trnpy.physics.storage.pond import (
    ICE_DENSITY,
    loss_through_ice,
    pond_ground_coefficient,
    pond_transmittance,
    water_surface_transmittance,
)
from trnpy.physics.storage.soil import SoilResponse, soil_response
from trnpy.physics.storage.soil_mesh import Soil
from trnpy.physics.storage.stratification import (
    node_at_height,
    seeking_inlet_node,
)

__all__ = [
    "ICE_DENSITY",
    "Pit",
    "Soil",
    "SoilResponse",
    "bed_corrected_ntu",
    "bed_pressure_drop",
    "bed_segment_effectiveness",
    "bed_volumetric_coefficient",
    "loss_through_ice",
    "node_at_height",
    "pebble_biot_number",
    "pit_floor_radius",
    "pond_ground_coefficient",
    "pond_transmittance",
    "seeking_inlet_node",
    "soil_response",
    "water_surface_transmittance",
]
