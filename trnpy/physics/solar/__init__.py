"""The sun's position, and solar radiation on horizontal and tilted planes."""

from trnpy.physics.solar.clear_sky import (
    CLIMATES,
    HIGHEST_SITE,
    diffuse_transmittance,
    extraterrestrial,
)
from trnpy.physics.solar.mean_day import mean_square
from trnpy.physics.solar.orientation import (
    backtracked,
    cos_incidence,
    ideal_rotation,
    rotated_plane,
)
from trnpy.physics.solar.radiation import Radiation, clean_air_dni, complete, spread
from trnpy.physics.solar.shading import (
    ground_shadow,
    hidden_beam,
    hidden_sky,
    horizon_slices,
    row_shadow,
    row_views,
)
from trnpy.physics.solar.sky import air_mass, hay_davies, hdkr, perez, sky_view
from trnpy.physics.solar.sun import Orbit, SunInInterval, orbit, sun_in_interval

__all__ = [
    "CLIMATES",
    "HIGHEST_SITE",
    "Orbit",
    "Radiation",
    "SunInInterval",
    "air_mass",
    "backtracked",
    "clean_air_dni",
    "complete",
    "cos_incidence",
    "diffuse_transmittance",
    "extraterrestrial",
    "ground_shadow",
    "hay_davies",
    "hdkr",
    "hidden_beam",
    "hidden_sky",
    "horizon_slices",
    "ideal_rotation",
    "mean_square",
    "orbit",
    "perez",
    "rotated_plane",
    "row_shadow",
    "row_views",
    "sky_view",
    "spread",
    "sun_in_interval",
]
