"""Weather, the sun and surfaces."""

from .synthetic import ClearSkyWeather, SyntheticWeather

__all__ = ["ClearSkyWeather", "SyntheticWeather"]
