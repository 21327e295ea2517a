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

KELVIN: Final = 273.15  # at 0 degC
STEFAN_BOLTZMANN: Final = 5.670374419e-8  # W/(m2 K4)
GRAVITY: Final = 9.80665  # m/s2
HOUR: Final = 3600.0  # s
DAY: Final = 24 * HOUR
YEAR: Final = 365 * DAY
KILOWATT_HOUR: Final = 1000 * HOUR  # J
SEA_LEVEL_PRESSURE: Final = 101_325.0  # Pa
GLASS_INDEX: Final = 1.526  # its refractive index in the sun's spectrum
