"""The library of components. A deck names them by class; Python imports them from here."""

from .climate.sun import Sun
from .climate.surface import Surface
from .climate.weather import Weather

__all__ = [
    "Sun",
    "Surface",
    "Weather",
]
