"""The units that most decks use, listed here because pint takes half a second to start.

A test compares them with pint's definitions.
"""

from typing import Final

_POWER: Final = {"kg": 1, "m": 2, "s": -3}
_ENERGY: Final = {"kg": 1, "m": 2, "s": -2}
_BY_DIMENSION: Final[list[tuple[dict[str, int], dict[str, float]]]] = [
    ({}, {"%": 0.01}),
    ({"kg": 1}, {"kg": 1.0, "g": 1e-3}),
    ({"m": 1}, {"m": 1.0, "cm": 0.01, "mm": 1e-3}),
    ({"m": 3}, {"L": 1e-3, "l": 1e-3}),
    ({"s": 1}, {"s": 1.0, "min": 60.0, "h": 3600.0, "hr": 3600.0, "d": 86400.0}),
    ({"s": 1}, {"year": 31536000.0}),
    ({"K": 1}, {"K": 1.0}),
    ({"deg": 1}, {"deg": 1.0}),
    ({"A": 1}, {"A": 1.0}),
    (_POWER, {"W": 1.0, "kW": 1e3, "MW": 1e6}),
    (_POWER | {"A": -1}, {"V": 1.0}),
    (_POWER | {"A": -2}, {"ohm": 1.0}),
    (_ENERGY, {"J": 1.0, "kJ": 1e3, "MJ": 1e6, "GJ": 1e9, "Wh": 3600.0, "kWh": 3.6e6}),
    (_ENERGY, {"MWh": 3.6e9}),
    ({"kg": 1, "m": -1, "s": -2}, {"Pa": 1.0}),
]
COMMON_UNITS: Final = {
    name: (scale, powers) for powers, scales in _BY_DIMENSION for name, scale in scales.items()
}
