"""Solar thermal collectors, receivers and stills."""

from trnpy.physics.collectors.absorber import (
    FlatPlateState,
    SheetAndTube,
    estimate_fluid_temperature,
    is_outside_serpentine_range,
    solve_flat_plate,
)
from trnpy.physics.collectors.air_heater import (
    AirHeaterState,
    air_channel_conductance,
    estimate_channel_temperature,
    ribbed_channel_coefficients,
    solve_air_heater,
)
from trnpy.physics.collectors.efficiency_curve import (
    inlet_rated_effectiveness,
    inlet_to_local_factor,
    local_effectiveness,
    mean_to_local_factor,
    quadratic_heat_loss,
    secant_loss_coefficient,
    stagnation_excess,
)
from trnpy.physics.collectors.perforated_plate import (
    hole_nusselt,
    hole_reynolds,
    perforated_plate_pressure_drop,
    perforated_plate_temperature,
    plate_porosity,
    plate_radiation_loss,
)
from trnpy.physics.collectors.pv_thermal import (
    FluidProfile,
    GainCurve,
    PVTCells,
    fluid_profile,
    gain_curve_at_load,
    mean_heat_loss,
)
from trnpy.physics.collectors.receiver_tubes import (
    ReceiverTube,
    receiver_tube,
    receiver_tube_loss,
    tube_wall_resistance,
    tube_wind_coefficient,
)
from trnpy.physics.collectors.receivers import (
    ReceiverSurface,
    receiver_gain,
    receiver_stream_loss,
    receiver_temperature_rise,
)
from trnpy.physics.collectors.still import (
    StillBasin,
    StillSurroundings,
    basin_to_cover_fluxes,
    still_cover_loss,
    still_cover_temperature,
)

__all__ = [
    "AirHeaterState",
    "FlatPlateState",
    "FluidProfile",
    "GainCurve",
    "PVTCells",
    "ReceiverSurface",
    "ReceiverTube",
    "SheetAndTube",
    "StillBasin",
    "StillSurroundings",
    "air_channel_conductance",
    "basin_to_cover_fluxes",
    "estimate_channel_temperature",
    "estimate_fluid_temperature",
    "fluid_profile",
    "gain_curve_at_load",
    "hole_nusselt",
    "hole_reynolds",
    "inlet_rated_effectiveness",
    "inlet_to_local_factor",
    "is_outside_serpentine_range",
    "local_effectiveness",
    "mean_heat_loss",
    "mean_to_local_factor",
    "perforated_plate_pressure_drop",
    "perforated_plate_temperature",
    "plate_porosity",
    "plate_radiation_loss",
    "quadratic_heat_loss",
    "receiver_gain",
    "receiver_stream_loss",
    "receiver_temperature_rise",
    "receiver_tube",
    "receiver_tube_loss",
    "ribbed_channel_coefficients",
    "secant_loss_coefficient",
    "solve_air_heater",
    "solve_flat_plate",
    "stagnation_excess",
    "still_cover_loss",
    "still_cover_temperature",
    "tube_wall_resistance",
    "tube_wind_coefficient",
]
