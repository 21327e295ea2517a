"""Walls, windows, rooms, shading and daylight."""

from trnpy.physics.buildings.daylight import direct_daylight_factor, reflected_daylight_factor
from trnpy.physics.buildings.overhangs import (
    MIN_RAY_SLOPE,
    OverhangGeometry,
    beam_shaded_fraction,
    diffuse_shaded_fractions,
)
from trnpy.physics.buildings.rooms import (
    INDOOR_FILM_COEFFICIENT,
    OutdoorConditions,
    absorbed_light_fractions,
    doorway_flow,
    indoor_convection,
    mrt_network_factors,
    outdoor_film,
)
from trnpy.physics.buildings.storage_wall import vented_gap_convection, vented_gap_velocity
from trnpy.physics.buildings.walls import (
    WallLayer,
    layer_cell_count,
    wall_conduction_rates,
    wall_mesh,
)
from trnpy.physics.buildings.windows import (
    OUTDOOR_FILM_RESISTANCE,
    TOTAL_FILM_RESISTANCE,
    GlazingOptics,
    g_value_range,
    glazing_optics,
    hemispherical_mean,
    pane_optical_depth,
    total_solar_transmittance,
)

__all__ = [
    "INDOOR_FILM_COEFFICIENT",
    "MIN_RAY_SLOPE",
    "OUTDOOR_FILM_RESISTANCE",
    "TOTAL_FILM_RESISTANCE",
    "GlazingOptics",
    "OutdoorConditions",
    "OverhangGeometry",
    "WallLayer",
    "absorbed_light_fractions",
    "beam_shaded_fraction",
    "diffuse_shaded_fractions",
    "direct_daylight_factor",
    "doorway_flow",
    "g_value_range",
    "glazing_optics",
    "hemispherical_mean",
    "indoor_convection",
    "layer_cell_count",
    "mrt_network_factors",
    "outdoor_film",
    "pane_optical_depth",
    "reflected_daylight_factor",
    "total_solar_transmittance",
    "vented_gap_convection",
    "vented_gap_velocity",
    "wall_conduction_rates",
    "wall_mesh",
]
