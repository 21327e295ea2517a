"""Units as engineers type them, reduced to a scale and a dimension.

The base units are SI, with degC for temperatures and degrees for angles. `unit_names` supplies
the meaning of each name; the grammar is ours, since pint reads neither `m2` nor `W/m2K`.
"""

import re
from collections.abc import Container, Sequence
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from typing import NamedTuple

from trnpy.component.currencies import (
    CURRENCY_SIGN,
    SHORT_COINS,
    Currency,
    multiply_currencies,
    parse_money,
)
from trnpy.component.unit_names import (
    AMBIGUOUS_NAMES,
    BASE_SYMBOLS,
    DOUBTFUL_NAMES,
    TRADE_UNITS,
    lookup_standard_unit,
    match_phrase,
    normalize_case,
)
from trnpy.errors import BadValueError, suggest_name

Dimension = tuple[float, ...]

DIMENSIONLESS: Dimension = (0.0,) * len(BASE_SYMBOLS)
TIME, TEMPERATURE, ANGLE, _NORMAL_VOLUME = (
    tuple(float(base == name) for base in BASE_SYMBOLS) for name in ("s", "K", "deg", "Nm3")
)
KELVIN_AT_ZERO_CELSIUS = 273.15

# Scale and offset that lead to degC.
_TEMPERATURE_SCALES = {"degC": (1.0, 0.0), "degF": (5 / 9, -160 / 9)}
_FAMILIAR = (
    *("W", "J", "K", "m", "m2", "m3", "kg", "s", "deg", "V", "A", "ohm", "Pa", "kg/s", "m/s"),
    *("m3/s", "W/K", "J/K", "W/m2", "J/m2", "W/m2/K", "J/m2/K", "W/m/K", "J/kg/K", "kg/m3"),
    *("kW", "MW", "kJ", "MJ", "GJ", "Wh", "kWh", "MWh", "degC", "L", "mm", "min", "h", "d"),
)
# Below the slash there is no millikelvin, coulomb, farad or hectometre, and a month is a mean one.
_IN_DENOMINATOR = {
    **{
        "mK": ["m", "K"],
        "C": ["degC"],
        "F": ["degF"],
        "kgC": ["kg", "degC"],
        "lbF": ["lb", "degF"],
    },
    **{"hm": ["h", "m"], "hmK": ["h", "m", "K"], "sm": ["s", "m"], "hft": ["h", "ft"]},
    **{"Kkg": ["K", "kg"], "kWa": ["kW", "a"], "month": ["twelfth_year"], "mo": ["twelfth_year"]},
}

_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"
_FROM_SUPERSCRIPTS = str.maketrans(_SUPERSCRIPTS, "0123456789-")
_DASHES = str.maketrans("\N{MINUS SIGN}\N{EN DASH}", "--")
_NAME = re.compile(rf"[°º%‰]|{CURRENCY_SIGN.pattern}|(?:(?![{_SUPERSCRIPTS}º])[^\W\d])+")
_EXPONENT = re.compile(
    rf"(?:\^|\*\*)(?:(-?\d+(?:\.\d+)?)|[({{](-?\d+)[)}}])|(\d+|⁻?[{_SUPERSCRIPTS[:-1]}]+)"
)
_BARE_NEGATIVE_EXPONENT = re.compile(r"-[1-4](?![\d:*/^]|\.\d|[eE][-+]?\d)")
_SEPARATOR = re.compile(
    r"\s*(/|\*(?!\*)|[·⋅∙]|(?<=\s)per\s)\s*|\.(?=[^\W\d])|(?<=\w)-(?=[^\W\d])|\s*"
)
_OPERATORS = {"*": "*", "/": "/", "per": "/"}
_ONE_OVER = re.compile(r"\s*1(?=\s*/)")
_SLASH = re.compile(r"\s*/|\s+per\s")
_PER_SECOND = re.compile(r"(?:\^?-[12]|⁻[¹²])(?! *[\w.])")  # ms-1 is a speed
_PER_WATT = re.compile(r"\s*/\s*k?W\b")  # mK/W is a resistivity
_WORD = re.compile(r"\w+")
_KEYWORDS = frozenset({"if", "else", "and", "or", "not"})

_Factors = list[tuple[str, float]]


@dataclass(frozen=True)
class Unit:
    """A unit. A value in it, times `scale` plus `offset`, is the value in base units."""

    text: str
    scale: float
    dimension: Dimension
    offset: float = 0.0
    is_temperature: bool = False  # a point on a scale, as opposed to a difference
    currency: Currency = ()
    doubt: str = ""  # a warning, if the writer may have meant another unit
    price_unit: "Unit | None" = None  # such as 1/kWh, for a plain number that is a price

    def __hash__(self) -> int:
        return hash(self.text)


class _Price(str):
    """The unit "1" of a price, together with the unit of the amount that is priced."""

    amount: str


def price_per(amount: str) -> str:
    """Return the unit to declare for a price, which methods see as a plain number.

    A deck may give the price as that number, or with a unit, as in `80 EUR/MWh`.

    Args:
        amount: Unit of the amount that is priced, such as "kWh".
    """
    declared = _Price("1")
    declared.amount = amount
    return declared


class _UnitDefinition(NamedTuple):
    scale: float
    dimension: Dimension
    currency: str = ""


@lru_cache(maxsize=1024)
def multiply_dimensions(first: Dimension, second: Dimension, power: float = 1.0) -> Dimension:
    """Return the dimension of `first * second ** power`."""
    return tuple(round(a + power * b, 9) + 0.0 for a, b in zip(first, second, strict=True))


def parse_unit(text: str) -> Unit:
    """Return the unit that the whole of a text names, or raise a BadValueError."""
    if isinstance(text, _Price):
        return replace(_parse_unit("1"), price_unit=_parse_unit(f"1/{text.amount}"))
    return _parse_unit(text)


@cache
def _parse_unit(text: str) -> Unit:
    text = text.translate(_DASHES)
    if text.strip() in ("", "1", "-"):
        return Unit("1", 1.0, DIMENSIONLESS)
    unit, end = _Scanner(text, (), is_alone=True).unit(0)
    if unit is None or text[end:].strip():
        names = (_name_at(text, each.start()) for each in _NAME.finditer(text, end))
        unknown = [name for name, _ in filter(None, names) if not _split(name, True)]
        raise _unknown_unit(unknown[0] if unknown else text)
    return unit


def scan_unit(text: str, start: int, deck_names: Container[str] = ()) -> tuple[Unit | None, int]:
    """Return the unit that begins at `start` of an expression, if any, and where it ends.

    The unit continues across `*` and `/` until a name is no unit or is one of `deck_names`.
    """
    return _Scanner(text, deck_names, is_alone=False).unit(start)


def base_unit_text(dimension: Dimension, currency: Currency = ()) -> str:
    """Return a readable name for the base unit of a dimension."""
    if not currency:
        for text in ("1", *_FAMILIAR, "1/J", "1/W"):
            if parse_unit(text).dimension == dimension:
                return text
    powers = list(zip(BASE_SYMBOLS, dimension, strict=True))
    if currency:
        per = multiply_dimensions(DIMENSIONLESS, dimension, -1)
        familiar = [text for text in _FAMILIAR if parse_unit(text).dimension == per]
        powers = [(familiar[0], -1.0)] if familiar and "/" not in familiar[0] else powers
    powers = [*currency, *powers]
    above = [symbol + (f"^{p:g}" if p != 1 else "") for symbol, p in powers if p > 0]
    below = [symbol + (f"^{-p:g}" if p != -1 else "") for symbol, p in powers if p < 0]
    return "/".join([" ".join(above) or "1", *below])


@dataclass(frozen=True)
class _Scanner:
    text: str
    deck_names: Container[str]
    is_alone: bool  # the text holds nothing but the unit

    def unit(self, start: int) -> tuple[Unit | None, int]:
        one_over = _ONE_OVER.match(self.text, start)
        factors, end = self.product(one_over.end() if one_over else start)
        return (
            (_unit_of(tuple(factors), self.text[start:end].strip()), end)
            if factors
            else (None, start)
        )

    def product(self, start: int, sign: float = 1.0) -> tuple[_Factors, int]:
        """Read a product of units, and return its factors and its end.

        `sign` is negative within a bracket below the slash. The powers do not include it.
        """
        factors: _Factors = []
        end, side = start, 1.0
        while separator := _SEPARATOR.match(self.text, end):
            operator = _OPERATORS.get((separator[1] or "").strip())
            if not factors and (operator == "*" or separator[0] == "-"):
                break
            # Names that merely follow each other stay on their side of the slash: W/m2 K.
            next_side = side if operator is None else (-1.0 if operator == "/" else 1.0)
            found, after = self.factor(separator, next_side * sign, is_first=not factors)
            if not found:
                break
            found = [(name, power * next_side) for name, power in found]
            is_bracket = self.text[separator.end()] == "("
            exponent, after = self.exponent(after, factors + found)
            kept = 0 if is_bracket else len(found) - 1
            factors += found[:kept] + [(name, power * exponent) for name, power in found[kept:]]
            end, side = after, next_side
        return factors, end

    def exponent(self, start: int, factors: _Factors) -> tuple[float, int]:
        if found := _EXPONENT.match(self.text, start):
            return float(
                (found[1] or found[2] or found[3]).translate(_FROM_SUPERSCRIPTS)
            ), found.end()
        found = _BARE_NEGATIVE_EXPONENT.match(self.text, start)
        if (
            found
            and factors[-1][1] > 0
            and (self.is_alone or self.is_exponent(found.end(), factors))
        ):
            return float(found[0]), found.end()
        return 1.0, start

    def is_exponent(self, end: int, factors: _Factors) -> bool:
        """Return whether a minus and a digit are an exponent, as in W m-2 but not in 5 m-2 m."""
        dimension = _unit_of(tuple(factors), "").dimension
        if len(factors) == 1:
            return dimension == TIME and not self.text[end:].strip(" )")
        following, _ = self.unit(end)
        return dimension not in (DIMENSIONLESS, following and following.dimension)

    def factor(self, separator: re.Match[str], sign: float, is_first: bool) -> tuple[_Factors, int]:
        text, start = self.text, separator.end()
        if text.startswith("(", start):
            return self.bracket(start, sign)
        name, end = _name_at(text, start) or ("", start)
        if not name or name in _KEYWORDS or text.startswith("(", end):
            return [], start
        # After these the unit may end, and the expression go on with a name.
        may_end = separator[1] in ("*", "/") or separator[0] == "-"
        if name in SHORT_COINS and is_first and not may_end and _SLASH.match(text, end):
            name = SHORT_COINS[name]
        is_resistivity = name == "mK" and _PER_WATT.match(text, end)
        names = _split(name, in_denominator=sign < 0 or bool(is_resistivity))
        if name == "ms" and _PER_SECOND.match(text, end):
            names = ["m", "s"]
        word = _WORD.match(text, start)
        if may_end and word and word[0] in self.deck_names:
            is_tight = separator[0] == separator[1] and _NAME.match(text, separator.start() - 1)
            is_signal = text.startswith(".", word.end())
            if is_tight and not is_signal and names and _is_standard(name):
                raise BadValueError(
                    f"'{word[0]}' could be a unit or the name in this deck. Put spaces around the "
                    f"'{separator[1]}' for the name, or spell the unit another way."
                )
            return [], start
        if not names and (not may_end or (name in AMBIGUOUS_NAMES and len(name) > 1)):
            raise _unknown_unit(name)
        return [(each, 1.0) for each in names], end

    def bracket(self, start: int, sign: float) -> tuple[_Factors, int]:
        word = _WORD.search(self.text, start)
        if self.text.startswith("(", start + 1) or (word and word[0] in self.deck_names):
            return [], start
        try:
            inner, end = self.product(start + 1, sign)
        except BadValueError:
            return [], start  # a bracketed expression, then
        return (inner, end + 1) if self.text.startswith(")", end) else ([], start)


def _name_at(text: str, start: int) -> tuple[str, int] | None:
    found = _NAME.match(text, start)
    phrase = match_phrase(text, start)
    if phrase and (found is None or phrase[1] >= found.end()):
        return phrase
    return (found[0], found.end()) if found else None


@lru_cache(maxsize=1024)
def _unit_of(factors: tuple[tuple[str, float], ...], label: str) -> Unit:
    if len(factors) == 1 and factors[0][1] == 1 and factors[0][0] in _TEMPERATURE_SCALES:
        scale, offset = _TEMPERATURE_SCALES[factors[0][0]]
        return Unit(label, scale, TEMPERATURE, offset, is_temperature=True)
    scale, dimension = 1.0, DIMENSIONLESS
    currency: Currency = ()
    for name, power in factors:
        definition = _lookup(name)
        assert definition is not None
        try:
            scale *= definition.scale**power
        except OverflowError:
            raise BadValueError(f"the exponent in '{label}' is too large.") from None
        dimension = multiply_dimensions(dimension, definition.dimension, power)
        if definition.currency:
            currency = multiply_currencies(currency, ((definition.currency, power),))
    return Unit(label, scale, dimension, currency=currency, doubt=_ambiguity_warning(factors))


def _ambiguity_warning(factors: Sequence[tuple[str, float]]) -> str:
    for name, power in factors:
        # Nobody means megawatts in mW/m2 or mW/m/K.
        is_density = name == "mW" and power > 0 and len(factors) > 1
        if name in DOUBTFUL_NAMES and not is_density:
            return f"'{name}' {DOUBTFUL_NAMES[name]}"
    return ""


def _split(name: str, in_denominator: bool) -> list[str]:
    """Return the units in a run of letters: `kgK` is two, and so is `mK` in `W/mK`."""
    if in_denominator and name in _IN_DENOMINATOR:
        return _IN_DENOMINATOR[name]
    if _lookup(name):
        return [name]
    if name in AMBIGUOUS_NAMES:
        return []
    if name.endswith("K") and _lookup(name[:-1]):
        return [name[:-1], "K"]
    if not in_denominator and name in ("Wm", "Whm", "kWhm", "Jm", "kJm", "MJm", "kgm"):  # Wm-2
        return [name[:-1], "m"]
    return []


@cache
def _lookup(name: str) -> _UnitDefinition | None:
    if name in _TEMPERATURE_SCALES:
        return _UnitDefinition(_TEMPERATURE_SCALES[name][0], TEMPERATURE)
    if name == "Nm3":
        return _UnitDefinition(1.0, _NORMAL_VOLUME)
    if name in AMBIGUOUS_NAMES:
        return None
    if money := parse_money(name):
        return _UnitDefinition(money[0], DIMENSIONLESS, money[1])
    if name in TRADE_UNITS:
        number, text = TRADE_UNITS[name]
        unit = parse_unit(text)
        return _UnitDefinition(float(f"{number * unit.scale:.15g}"), unit.dimension)
    if (usual := normalize_case(name)) != name:
        return _lookup(usual)
    definition = lookup_standard_unit(name)
    return _UnitDefinition(*definition) if definition else None


def _is_standard(name: str) -> bool:
    """Return whether a name is so clearly a unit that a variable of that name is ambiguous."""
    return name in ("a", "y", "yr", "years", "days", *_TEMPERATURE_SCALES) or bool(
        lookup_standard_unit(name)
    )


def _unknown_unit(name: str) -> BadValueError:
    if name in AMBIGUOUS_NAMES:
        return BadValueError(f"'{name}' {AMBIGUOUS_NAMES[name]}")
    return BadValueError(f"'{name}' is not a unit. {suggest_name(name, _FAMILIAR, 'Examples')}")
