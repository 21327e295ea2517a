"""Solar thermal collectors, receivers and stills."""

from trnpy.physics.collectors.absorber import (
    Absorber,
    is_beyond_coupling,
    rough_fluid_temperature,
    steady_plate,
    tube_nusselt,
)
from trnpy.physics.collectors.pv_thermal import Cells, Curve, course_along, mean_loss, with_load
from trnpy.physics.collectors.still import Basin, Outdoors, cover_temperature, from_cover, to_cover

__all__ = [
    "Absorber",
    "Basin",
    "Cells",
    "Curve",
    "Outdoors",
    "course_along",
    "cover_temperature",
    "from_cover",
    "is_beyond_coupling",
    "mean_loss",
    "rough_fluid_temperature",
    "steady_plate",
    "to_cover",
    "tube_nusselt",
    "with_load",
]
