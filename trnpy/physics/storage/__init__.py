"""Tanks, pits, ponds, packed beds and plug flow."""

from trnpy.physics.storage.pit import Pit, floor_radius
from trnpy.physics.storage.pond import (
    ICE_DENSITY,
    entering_share,
    ground_coefficient,
    loss_through_ice,
    mean_transmittance,
)
from trnpy.physics.storage.soil import soil_response
from trnpy.physics.storage.soil_mesh import Soil
from trnpy.physics.storage.stratification import (
    exchange_between_layers,
    layer_at,
    matching_layer,
    sum_and_loss,
)

__all__ = [
    "ICE_DENSITY",
    "Pit",
    "Soil",
    "entering_share",
    "exchange_between_layers",
    "floor_radius",
    "ground_coefficient",
    "layer_at",
    "loss_through_ice",
    "matching_layer",
    "mean_transmittance",
    "soil_response",
    "sum_and_loss",
]
