"""Physical constants."""

from typing import Final

__all__ = [
    "DAY",
    "GLASS_INDEX",
    "GRAVITY",
    "HOUR",
    "KELVIN",
    "KILOWATT_HOUR",
    "SEA_LEVEL_PRESSURE",
    "STEFAN_BOLTZMANN",
    "YEAR",
]

KELVIN: Final = 273.15  # Absolute temperature at 0 degC [K].
STEFAN_BOLTZMANN: Final = 5.670374419e-8  # Stefan-Boltzmann constant [W/(m2 K4)].
GRAVITY: Final = 9.80665  # Standard acceleration of gravity [m/s2].
HOUR: Final = 3600.0  # Length of an hour [s].
DAY: Final = 24 * HOUR  # Length of a day [s].
YEAR: Final = 365 * DAY  # Length of a year of 365 days [s].
KILOWATT_HOUR: Final = 1000 * HOUR  # One kilowatt hour [J].
SEA_LEVEL_PRESSURE: Final = 101_325.0  # Standard air pressure at sea level [Pa].
GLASS_INDEX: Final = 1.526  # Refractive index of glass in the solar spectrum [-].
