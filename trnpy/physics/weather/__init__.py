"""Sky, ground and mains temperatures, and hourly weather generated from monthly means.

Start with `sky_temperature` and `mains_temperature` for what weather files lack, and with
`synthetic_ghi` and `synthetic_temperature` for a generated year. An hourly year has 8760 values,
from 1 January.
"""

from trnpy.physics.weather.ground import ground_temperature_wave
from trnpy.physics.weather.hourly_year import (
    MONTH_DAYS,
    interpolate_daily_values,
    monthly_means,
    scale_to_monthly_means,
    scale_to_total,
)
from trnpy.physics.weather.synthetic_air import (
    daily_temperature_deviation,
    daily_temperature_profile,
    relative_humidity_profile,
    standard_pressure,
    synthetic_temperature,
)
from trnpy.physics.weather.synthetic_radiation import (
    CLEARNESS_DISTRIBUTIONS,
    MIN_DIFFUSE_FRACTION,
    cloud_cover_from_beam,
    decompose_ghi,
    max_synthetic_ghi,
    synthetic_ghi,
)
from trnpy.physics.weather.temperatures import (
    SKY_MODELS,
    berdahl_martin_emissivity,
    clark_allen_emissivity,
    cloud_cover_from_diffuse_fraction,
    magnus_dew_point,
    magnus_humidity_ratio,
    magnus_relative_humidity,
    mains_temperature,
    sky_temperature,
    sky_temperature_from_infrared,
)

__all__ = [
    "CLEARNESS_DISTRIBUTIONS",
    "MIN_DIFFUSE_FRACTION",
    "MONTH_DAYS",
    "SKY_MODELS",
    "berdahl_martin_emissivity",
    "clark_allen_emissivity",
    "cloud_cover_from_beam",
    "cloud_cover_from_diffuse_fraction",
    "daily_temperature_deviation",
    "daily_temperature_profile",
    "decompose_ghi",
    "ground_temperature_wave",
    "interpolate_daily_values",
    "magnus_dew_point",
    "magnus_humidity_ratio",
    "magnus_relative_humidity",
    "mains_temperature",
    "max_synthetic_ghi",
    "monthly_means",
    "relative_humidity_profile",
    "scale_to_monthly_means",
    "scale_to_total",
    "sky_temperature",
    "sky_temperature_from_infrared",
    "standard_pressure",
    "synthetic_ghi",
    "synthetic_temperature",
]
