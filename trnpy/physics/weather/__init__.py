"""Sky, ground and mains temperatures, and synthetic weather."""

from trnpy.physics.weather.climate import (
    MAGNUS,
    SKY_MODELS,
    Values,
    berdahl_martin_emissivity,
    clark_allen_emissivity,
    cloud_cover,
    sky_temperature,
)
from trnpy.physics.weather.ground import yearly_wave
from trnpy.physics.weather.series import MONTH_DAYS

__all__ = [
    "MAGNUS",
    "MONTH_DAYS",
    "SKY_MODELS",
    "Values",
    "berdahl_martin_emissivity",
    "clark_allen_emissivity",
    "cloud_cover",
    "sky_temperature",
    "yearly_wave",
]
