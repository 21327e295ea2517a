"""Weather, the sun, surfaces, shade and the ground."""

from .synthetic import ClearSkyWeather, SyntheticWeather

__all__ = ["ClearSkyWeather", "SyntheticWeather"]
