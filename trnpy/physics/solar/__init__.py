"""The sun's position, and solar irradiance on horizontal and tilted planes.

Start with `solar_orbit` and `sun_in_interval` for the sun, `complete_irradiance` for the
horizontal, and `cos_incidence` and `perez_diffuse` for a plane. Azimuths run clockwise from north.
Angles are in degrees, except in the correlations for a month's mean day, which take radians.
"""

from trnpy.physics.solar.clear_sky import (
    HOTTEL_CLIMATES,
    HOTTEL_MAX_ELEVATION,
    clear_sky_diffuse_transmittance,
    clear_sky_irradiance,
    extraterrestrial_horizontal,
)
from trnpy.physics.solar.irradiance import (
    Irradiance,
    clean_air_dni,
    complete_irradiance,
    disaggregate_irradiance,
)
from trnpy.physics.solar.mean_day import (
    MEAN_DAY_DECLINATIONS,
    MEAN_DAY_DNI_EXTRA,
    clark_utilizability,
    daily_diffuse_fraction,
    daylight_integral,
    hourly_to_daily_clearness_ratio,
    hourly_to_daily_diffuse_ratio,
    klein_utilizability_coefficients,
    mean_square_radiation_ratio,
    monthly_diffuse_fraction,
)
from trnpy.physics.solar.orientation import (
    backtracking_rotation,
    cos_incidence,
    tracker_orientation,
    tracker_rotation,
)
from trnpy.physics.solar.shading import (
    ground_shaded_fraction,
    horizon_shaded_fraction,
    horizon_slices,
    horizon_view_factor,
    row_shaded_fraction,
    row_view_factors,
)
from trnpy.physics.solar.sky_diffuse import (
    hay_davies_diffuse,
    hdkr_diffuse,
    perez_diffuse,
    relative_air_mass,
    sky_view_factor,
)
from trnpy.physics.solar.sun import Orbit, SunInInterval, solar_orbit, sun_in_interval

__all__ = [
    "HOTTEL_CLIMATES",
    "HOTTEL_MAX_ELEVATION",
    "MEAN_DAY_DECLINATIONS",
    "MEAN_DAY_DNI_EXTRA",
    "Irradiance",
    "Orbit",
    "SunInInterval",
    "backtracking_rotation",
    "clark_utilizability",
    "clean_air_dni",
    "clear_sky_diffuse_transmittance",
    "clear_sky_irradiance",
    "complete_irradiance",
    "cos_incidence",
    "daily_diffuse_fraction",
    "daylight_integral",
    "disaggregate_irradiance",
    "extraterrestrial_horizontal",
    "ground_shaded_fraction",
    "hay_davies_diffuse",
    "hdkr_diffuse",
    "horizon_shaded_fraction",
    "horizon_slices",
    "horizon_view_factor",
    "hourly_to_daily_clearness_ratio",
    "hourly_to_daily_diffuse_ratio",
    "klein_utilizability_coefficients",
    "mean_square_radiation_ratio",
    "monthly_diffuse_fraction",
    "perez_diffuse",
    "relative_air_mass",
    "row_shaded_fraction",
    "row_view_factors",
    "sky_view_factor",
    "solar_orbit",
    "sun_in_interval",
    "tracker_orientation",
    "tracker_rotation",
]
