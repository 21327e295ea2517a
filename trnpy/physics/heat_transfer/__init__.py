"""Heat exchangers, convection, long-wave radiation and friction."""

from trnpy.physics.heat_transfer.air_flow import Air, prandtl_number
from trnpy.physics.heat_transfer.coil import conductance, inner_nusselt
from trnpy.physics.heat_transfer.heat_exchange import (
    approach,
    counterflow,
    flow_factor,
    inlet_weight,
    pipe_loss_coefficient,
    transfer_units,
)
from trnpy.physics.heat_transfer.open_surfaces import net_radiation
from trnpy.physics.heat_transfer.thermosiphon import Tube, driven_flow, fittings_drop, tube
from trnpy.physics.heat_transfer.top_loss import (
    MOST_COVERS,
    Network,
    first_drops,
    gap_convection,
    radiant_temperature,
    radiation_coefficient,
    refine,
    slope_of,
    wind_coefficient,
)

__all__ = [
    "MOST_COVERS",
    "Air",
    "Network",
    "Tube",
    "approach",
    "conductance",
    "counterflow",
    "driven_flow",
    "first_drops",
    "fittings_drop",
    "flow_factor",
    "gap_convection",
    "inlet_weight",
    "inner_nusselt",
    "net_radiation",
    "pipe_loss_coefficient",
    "prandtl_number",
    "radiant_temperature",
    "radiation_coefficient",
    "refine",
    "slope_of",
    "transfer_units",
    "tube",
    "wind_coefficient",
]
