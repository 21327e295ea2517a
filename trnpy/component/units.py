"""Units as engineers type them, reduced to a scale and a dimension.

The base units are SI, with degC for temperatures and degrees for angles. pint supplies the
meaning of each name; the grammar is ours, since pint reads neither `m2` nor `W/m2K`.
"""

import math
import re
from collections.abc import Container
from dataclasses import dataclass
from functools import cache
from typing import Any

from trnpy.component.common_units import COMMON
from trnpy.errors import BadValueError, suggest

Dimension = tuple[float, ...]

_BASES = ("kilogram", "meter", "second", "kelvin", "ampere", "mole", "candela", "radian")
_BASE_SYMBOLS = ("kg", "m", "s", "K", "A", "mol", "cd", "deg")
DIMENSIONLESS: Dimension = (0.0,) * len(_BASES)
TIME, TEMPERATURE, ANGLE = (
    tuple(float(base == name) for base in _BASES) for name in ("second", "kelvin", "radian")
)
KELVIN_AT_ZERO_CELSIUS = 273.15

# Scale and offset that lead to degC.
_TEMPERATURE_SCALES = {
    **dict.fromkeys(("degC", "°C", "ºC", "℃", "celsius"), (1.0, 0.0)),
    **dict.fromkeys(("degF", "°F", "fahrenheit"), (5 / 9, -160 / 9)),
}
# A simulated year has 365 days, where pint's has 365.25.
_ALIASES = {"°": "deg", "%": "percent", "Wp": "W", "kWp": "kW", "MWp": "MW"} | dict.fromkeys(
    ("a", "y", "yr", "year", "years"), "common_year"
)
_FAMILIAR = (
    *("W", "J", "K", "m", "m2", "m3", "kg", "s", "deg", "V", "A", "ohm", "Pa", "kg/s", "m/s"),
    *("m3/s", "W/K", "J/K", "W/m2", "J/m2", "W/m2/K", "J/m2/K", "W/m/K", "J/kg/K", "kg/m3"),
    *("kW", "MW", "kJ", "MJ", "GJ", "Wh", "kWh", "MWh", "degC", "L", "mm", "min", "h", "d"),
)

_NAME = re.compile(r"[°º]\s?[CF]\b|°[CF]|[°%℃]|(?:(?![²³º])[^\W\d])+")
_EXPONENT = re.compile(r"(?:\^|\*\*)(-?\d+(?:\.\d+)?)|(\d+|[²³])")
_JOINT = re.compile(r"\s*(/|\*(?!\*)|·)\s*|\.(?=[^\W\d])|\s*")
_ONE_OVER = re.compile(r"\s*1(?=/)")
_WORD = re.compile(r"\w+")
_KEYWORDS = frozenset({"if", "else", "and", "or", "not"})

_Factors = list[tuple[str, float]]


@dataclass(frozen=True)
class Unit:
    """A value in this unit, times `scale` plus `offset`, is the value in base units."""

    text: str
    scale: float
    dimension: Dimension
    offset: float = 0.0
    is_temperature: bool = False  # a point on a scale, as opposed to a difference


def combine(first: Dimension, second: Dimension, power: float = 1.0) -> Dimension:
    """The dimension of `first * second ** power`."""
    return tuple(round(a + power * b, 9) + 0.0 for a, b in zip(first, second, strict=True))


@cache
def parse_unit(text: str) -> Unit:
    """The unit that the whole of `text` names."""
    if text.strip() in ("", "1", "-"):
        return Unit("1", 1.0, DIMENSIONLESS)
    unit, end = scan_unit(text, 0)
    if unit is None or text[end:].strip():
        rest = _NAME.search(text, end)
        raise _unknown_unit(rest[0] if rest else text)
    return unit


def scan_unit(text: str, start: int, deck_names: Container[str] = ()) -> tuple[Unit | None, int]:
    """The unit that begins at `start`, if any, and where it ends.

    It runs on across `*` and `/` until a name is no unit or is one of `deck_names`.
    """
    one_over = _ONE_OVER.match(text, start)
    factors, end = _scan_product(text, one_over.end() if one_over else start, deck_names)
    if not factors:
        return None, start
    label = text[start:end].strip()
    if len(factors) == 1 and factors[0][1] == 1 and factors[0][0] in _TEMPERATURE_SCALES:
        scale, offset = _TEMPERATURE_SCALES[factors[0][0]]
        return Unit(label, scale, TEMPERATURE, offset, is_temperature=True), end
    scale, dimension = 1.0, DIMENSIONLESS
    for name, power in factors:
        meaning = _look_up(name)
        assert meaning is not None
        try:
            scale *= meaning[0] ** power
        except OverflowError:
            raise BadValueError(f"the exponent in '{label}' is too large.") from None
        dimension = combine(dimension, meaning[1], power)
    return Unit(label, scale, dimension), end


def base_unit_text(dimension: Dimension) -> str:
    """A readable name for the base unit of a dimension."""
    if dimension == DIMENSIONLESS:
        return "1"
    for text in _FAMILIAR:
        if parse_unit(text).dimension == dimension:
            return text
    powers = list(zip(_BASE_SYMBOLS, dimension, strict=True))
    above = [symbol + (f"^{p:g}" if p != 1 else "") for symbol, p in powers if p > 0]
    below = [symbol + (f"^{-p:g}" if p != -1 else "") for symbol, p in powers if p < 0]
    return "/".join([" ".join(above) or "1", *below])


def _scan_product(text: str, start: int, deck_names: Container[str]) -> tuple[_Factors, int]:
    factors: _Factors = []
    end, sign = start, 1.0
    while joint := _JOINT.match(text, end):
        operator = joint[1] if joint[1] in ("*", "/") else None
        if operator == "*" and not factors:
            break
        # Names that merely follow each other stay on their side of the slash: W/m2 K.
        next_sign = sign if operator is None else (-1.0 if operator == "/" else 1.0)
        found, after = _scan_factor(text, joint, operator is not None, next_sign, deck_names)
        if not found:
            break
        exponent = _EXPONENT.match(text, after)
        if exponent:
            digits = (exponent[1] or exponent[2]).translate({ord("²"): "2", ord("³"): "3"})
            found[-1] = (found[-1][0], found[-1][1] * float(digits))
            if text[after - 1] == ")":
                found[:-1] = [(name, power * float(digits)) for name, power in found[:-1]]
            after = exponent.end()
        factors += [(name, power * next_sign) for name, power in found]
        end, sign = after, next_sign
    return factors, end


def _scan_factor(
    text: str, joint: re.Match[str], after_operator: bool, sign: float, deck_names: Container[str]
) -> tuple[_Factors, int]:
    start = joint.end()
    if text.startswith("(", start):
        if text.startswith("(", start + 1):
            return [], start
        word = _WORD.search(text, start)
        if word and word[0] in deck_names:
            return [], start
        try:
            inner, end = _scan_product(text, start + 1, deck_names)
        except BadValueError:
            return [], start  # a bracketed expression, then
        return (inner, end + 1) if text.startswith(")", end) else ([], start)
    name = _NAME.match(text, start)
    if name is None or name[0] in _KEYWORDS or text.startswith("(", name.end()):
        return [], start
    names = _split(name[0].replace(" ", ""), in_denominator=sign < 0)
    word = _WORD.match(text, start)
    if after_operator and word and word[0] in deck_names:
        if names and joint[0] == joint[1] and _NAME.match(text, joint.start() - 1):
            if text.startswith(".", word.end()):
                return [], start
            raise BadValueError(
                f"'{word[0]}' could be a unit or the name in this deck. Put spaces around the "
                f"'{joint[1]}' for the name, or spell the unit another way."
            )
        return [], start
    if not names and not after_operator:
        raise _unknown_unit(name[0])
    return [(each, 1.0) for each in names], name.end()


def _split(name: str, in_denominator: bool) -> list[str]:
    """The units that a run of letters stands for: `kgK` is two, and so is `mK` in `W/mK`."""
    if name == "mK" and in_denominator:
        return ["m", "K"]
    if _look_up(name):
        return [name]
    if name.endswith("K") and _look_up(name[:-1]):
        return [name[:-1], "K"]
    return []


@cache
def _look_up(name: str) -> tuple[float, Dimension] | None:
    if name in _TEMPERATURE_SCALES:
        return _TEMPERATURE_SCALES[name][0], TEMPERATURE
    if name in COMMON:
        scale, powers = COMMON[name]
        return scale, tuple(float(powers.get(symbol, 0)) for symbol in _BASE_SYMBOLS)
    return ask_pint(name)


def ask_pint(name: str) -> tuple[float, Dimension] | None:
    """The scale and the dimension of a unit's name."""
    # pint's month is a twelfth of a Julian year, which no calendar has.
    if name in ("month", "months") or name.startswith("_"):
        return None
    import pint

    registry = _registry()
    try:
        unit = registry.Unit(registry.get_name(_ALIASES.get(name, name)))
        if registry.Quantity(0.0, unit).to_base_units().magnitude != 0:
            return None  # another spelling of an offset or logarithmic scale
        base = registry.Quantity(1.0, unit).to_base_units()
    except pint.PintError:
        return None
    powers = dict(base.unit_items())
    dimension = tuple(float(powers.get(each, 0)) for each in _BASES)
    scale = base.magnitude * math.degrees(1) ** dimension[-1]
    return float(f"{scale:.15g}"), dimension


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()


def _unknown_unit(name: str) -> BadValueError:
    return BadValueError(f"'{name}' is not a unit. {suggest(name, _FAMILIAR, 'Examples')}")
