"""Dimensional analysis: arithmetic on formulas with units, and the rules for mixing them."""

import math
import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache, partial

from trnpy.component.currencies import (
    Currency,
    currency_names,
    describe_currency_mismatch,
    multiply_currencies,
)
from trnpy.component.units import (
    ANGLE,
    DIMENSIONLESS,
    KELVIN_AT_ZERO_CELSIUS,
    TEMPERATURE,
    TIME,
    Dimension,
    Unit,
    base_unit_text,
    multiply_dimensions,
    parse_unit,
)
from trnpy.deck.expressions.formula import Constant, Formula, Signal, Summary, apply
from trnpy.errors import BadValueError

# From this value up, a number in kelvin may be an absolute temperature. Below, it is a difference.
MIN_ABSOLUTE_TEMP = 150.0

# Advice for common mistakes, by the unit that a value has and the unit that it should have.
_UNIT_MISTAKES = {
    ("m3", "kg"): "For a volume, write its mass: 1 L of water is 1 kg, and 1 m3 of air 1.2 kg.",
    ("Nm3", "kg"): "Multiply by the gas's mass in kg/Nm3, such as 1.293 for air.",
    ("Nm3", "m3"): "Nm3 is an amount of gas, whose real volume depends on its state.",
    ("J", "W"): "Divide an amount by the time that it stands for, as in 'x / (15 min)'.",
    ("kg", "W"): "A ton of refrigeration is written TR.",
    ("m/s", "kg"): "kt is a knot. Write kilotonne for 1000 t.",
    ("C", "K"): "C and F are electrical units: write degC, degF or K.",
    ("F", "K"): "C and F are electrical units: write degC, degF or K.",
}


@dataclass(frozen=True)
class Quantity:
    """A formula in base units, with its dimension.

    Some signals have a second interpretation, which applies where the first makes no sense. The
    last four attributes describe it.

    Attributes:
        formula: The value, in base units.
        dimension: The exponents of the base units.
        temp_count: The number of temperatures in the value: 1 for a temperature, 0 for a
            difference, and 2 for a sum of two that has yet to be halved.
        bare: Whether the value consists only of numbers that were written without a unit.
        currency: The currencies in the unit, with their exponents.
        kelvin_count: Like `temp_count`, for signals in K that may be absolute temperatures.
        price_unit: The unit of a plain number in the value that stands for a price.
        in_file_units: The same quantity, with its plain signals in the units of their files.
        file_units: Each of those signals, with the unit that its file states.
    """

    formula: Formula
    dimension: Dimension = DIMENSIONLESS
    temp_count: float = 0.0
    bare: bool = False
    currency: Currency = ()
    kelvin_count: float = 0.0
    price_unit: Unit | None = None
    in_file_units: "Quantity | None" = None
    file_units: tuple[tuple[Signal, Unit], ...] = ()

    @property
    def constant(self) -> float | None:
        """The value if it is known before the run, or else None."""
        return self.formula.value if isinstance(self.formula, Constant) else None

    def base_unit(self) -> Unit:
        """Return the base unit in which the formula gives the value."""
        if self.temp_count == 1 or (self.temp_count and self.temp_count + self.kelvin_count):
            return parse_unit("degC")
        text = base_unit_text(self.dimension, self.currency)
        return Unit(text, 1.0, self.dimension, currency=self.currency)

    def reinterpreted(self) -> "Quantity":
        """Return the quantity read as an absolute temperature or a price, if it may be one."""
        if self.kelvin_count:
            celsius = apply("-", self.formula, Constant(self.kelvin_count * KELVIN_AT_ZERO_CELSIUS))
            return Quantity(celsius, TEMPERATURE, round(self.temp_count + self.kelvin_count, 9))
        if self.price_unit:
            priced = apply("*", self.formula, Constant(self.price_unit.scale))
            dimension = multiply_dimensions(self.dimension, self.price_unit.dimension)
            return Quantity(priced, dimension, currency=self.currency)
        return self

    def describe(self) -> str:
        """Return words for the kind of quantity, such as "a plain number", for a message."""
        if self.dimension == DIMENSIONLESS and not self.currency:
            return "a plain number"
        if self.dimension != TEMPERATURE:
            return f"in {self.base_unit().text}"
        kinds = {0.0: "a temperature difference (K)", 1.0: "a temperature (degC)"}
        return kinds.get(self.temp_count, "a sum or multiple of temperatures")


def to_quantity(formula: Formula, unit: Unit) -> Quantity:
    """Return the quantity for a formula whose value is in the given unit."""
    base = apply("+", apply("*", formula, Constant(unit.scale)), Constant(unit.offset))
    temp_count = float(unit.is_temperature)
    return Quantity(
        base, unit.dimension, temp_count, currency=unit.currency, price_unit=unit.price_unit
    )


@lru_cache(maxsize=1024)
def _one_of(unit: Unit) -> Quantity:
    return to_quantity(Constant(1.0), unit)


def convert(quantity: Quantity, unit: Unit) -> Formula:
    """Return the formula for a quantity in a unit. A bare number is taken to be in that unit."""
    if quantity.bare:
        return quantity.formula
    if unit.price_unit and quantity.dimension == unit.price_unit.dimension:
        unit = unit.price_unit
    wanted = _one_of(unit)
    for interpretation in (_adapt_constant(quantity, wanted), quantity.reinterpreted()):
        if (interpretation.dimension, interpretation.temp_count) == (
            wanted.dimension,
            wanted.temp_count,
        ):
            _common_currency((wanted, interpretation))
            above_zero = apply("-", interpretation.formula, Constant(unit.offset))
            return apply("/", above_zero, Constant(unit.scale))
    needed = wanted.describe()
    if unit.price_unit:
        needed = f"a price in {unit.price_unit.text} or a like unit, or a plain number"
    elif unit.dimension not in (TEMPERATURE, DIMENSIONLESS):
        needed = f"in {unit.text} or a like unit"
    raise BadValueError(
        f"it is {quantity.describe()}, but must be {needed}.{unit_advice(quantity, wanted)}"
    )


def evaluate_call(function: Callable[..., Quantity], operands: Sequence[Quantity]) -> Quantity:
    """Apply a function to its operands. If it refuses them, try them reinterpreted."""
    try:
        return function(*operands)
    except BadValueError:
        mixed = [each.reinterpreted() if each.temp_count else each for each in operands]
        for alternatives in (mixed, [each.reinterpreted() for each in operands]):
            with suppress(BadValueError):
                return function(*alternatives)
        raise


def summary_of(name: str, quantity: Quantity) -> Quantity:
    """Return the total, the mean or another summary of a quantity over a period."""
    summary = Summary(name, quantity.formula)
    if name != "total":
        return replace(quantity, formula=summary, bare=False)
    _refuse_temperature(quantity, "total")
    dimension = multiply_dimensions(quantity.dimension, TIME)
    return replace(quantity, formula=summary, dimension=dimension, bare=False, kelvin_count=0.0)


def unit_advice(given: Quantity, wanted: Quantity) -> str:
    """Return a sentence on how to correct a unit, with a space before it, or an empty string."""
    if given.dimension == wanted.dimension == TEMPERATURE:
        return f" {_temperature_advice(given, wanted)}"
    ratio = multiply_dimensions(given.dimension, wanted.dimension, -1)
    for (has, needs), advice in _UNIT_MISTAKES.items():
        if ratio == multiply_dimensions(parse_unit(has).dimension, parse_unit(needs).dimension, -1):
            return f" {advice}"
    if given.dimension != DIMENSIONLESS:
        return ""
    unit = "degC or K" if wanted.kelvin_count else wanted.base_unit().text
    return f" Give the number a unit, such as {re.sub('/J$', '/kWh', unit)}."


def _temperature_advice(given: Quantity, wanted: Quantity) -> str:
    if given.temp_count not in (0, 1):
        return "Subtract one temperature from another, or add a difference in K to one."
    if given.constant is not None:
        return "Write temperatures in degC and differences in K."
    if given.temp_count:
        return "Subtract another temperature, or write kelvin(...) for the absolute temperature."
    return (
        f"A signal in K passes for a temperature only if it is known to stay above "
        f"{MIN_ABSOLUTE_TEMP:g} K. If x is a difference, add it to a temperature, as in "
        "'20 degC + x'. If it is an absolute temperature, write '0 degC + (x - 273.15 K)'. If its "
        "numbers are degrees Celsius, give it the unit degC."
    )


def _common_currency(operands: Sequence[Quantity]) -> Currency:
    """Return the currency of the operands, and refuse them if they have different ones."""
    named = [each.currency for each in operands if each.currency]
    for other in named[1:]:
        if problem := describe_currency_mismatch(
            [*currency_names(named[0]), *currency_names(other)]
        ):
            raise BadValueError(problem)
    # A code such as USD is preferred to a sign such as $, which several currencies share.
    return max(named, key=lambda each: len(each[0][0]), default=())


def _kelvin_count(quantity: Quantity) -> float:
    """Return `kelvin_count`, where a constant such as 273.15 K counts as absolute too."""
    value = quantity.constant or 0.0
    is_absolute = not quantity.temp_count and abs(value) >= MIN_ABSOLUTE_TEMP
    return math.copysign(1.0, value) if is_absolute else quantity.kelvin_count


def _adapt_constant(quantity: Quantity, like: Quantity) -> Quantity:
    """Let a bare zero take the unit of `like`, and a constant in kelvin be a temperature."""
    value = quantity.constant
    if quantity.bare and value == 0 and not like.temp_count:
        return replace(quantity, dimension=like.dimension)
    in_kelvin = quantity.dimension == TEMPERATURE and not quantity.temp_count
    if like.temp_count == 1 and in_kelvin and (value or 0) >= MIN_ABSOLUTE_TEMP:
        celsius = apply("-", quantity.formula, Constant(KELVIN_AT_ZERO_CELSIUS))
        return Quantity(celsius, TEMPERATURE, 1.0)
    return quantity


def _to_same_kind(verb: str, operands: Sequence[Quantity]) -> list[Quantity]:
    """Return the operands adapted to one kind of quantity, or refuse them."""
    reference = max(operands, key=lambda each: (bool(each.temp_count), not each.bare))
    adapted = [_adapt_constant(each, reference) for each in operands]
    for each in adapted:
        if (each.dimension, each.temp_count) != (reference.dimension, reference.temp_count):
            raise _mismatch_error(verb, reference, each)
    _common_currency(adapted)
    return adapted


def _mismatch_error(verb: str, first: Quantity, second: Quantity) -> BadValueError:
    if first.dimension == DIMENSIONLESS or (second.temp_count and not first.temp_count):
        first, second = second, first
    return BadValueError(
        f"cannot {verb} values of different kinds: one is {first.describe()}, "
        f"the other {second.describe()}.{unit_advice(second, first)}"
    )


def _refuse_temperature(quantity: Quantity, action: str) -> None:
    if quantity.temp_count:
        raise BadValueError(
            f"'{action}' of a temperature depends on where its scale starts. Use a difference "
            "of temperatures, or kelvin(...) for the absolute temperature."
        )


def _require_plain(quantity: Quantity, role: str) -> None:
    if quantity.dimension != DIMENSIONLESS:
        raise BadValueError(f"{role} must be a plain number, but is {quantity.describe()}.")


def _result(
    name: str, operands: Sequence[Quantity], dimension: Dimension, temp_count: float = 0.0
) -> Quantity:
    formula, is_bare = (
        apply(name, *[each.formula for each in operands]),
        all(each.bare for each in operands),
    )
    return Quantity(formula, dimension, temp_count and round(temp_count, 9), is_bare)


def _inherit_from_operands(result: Quantity, operands: Sequence[Quantity]) -> Quantity:
    """Give a sum or a choice the currency and the interpretation that its operands share."""
    if not any(
        each.currency or each.kelvin_count or each.price_unit for each in (result, *operands)
    ):
        return result
    priced = {each.price_unit for each in operands if not each.bare}
    kelvin_count = {_kelvin_count(each) for each in operands}
    is_absolute = len(kelvin_count) == 1 and any(each.kelvin_count for each in operands)
    return replace(
        result,
        currency=_common_currency(operands),
        kelvin_count=kelvin_count.pop() if is_absolute else 0.0,
        price_unit=priced.pop() if len(priced) == 1 else None,
    )


def _add(name: str, left: Quantity, right: Quantity) -> Quantity:
    if left.bare and left.constant == 0:
        left = replace(left, dimension=right.dimension)
    if right.bare and right.constant == 0:
        right = replace(right, dimension=left.dimension)
    if left.dimension != right.dimension:
        raise _mismatch_error("add" if name == "+" else "subtract", left, right)
    sign = 1 if name == "+" else -1
    result = _result(name, (left, right), left.dimension, left.temp_count + sign * right.temp_count)
    kelvin_count = (
        _kelvin_count(left) + sign * _kelvin_count(right)
        if left.kelvin_count or right.kelvin_count
        else 0.0
    )
    return replace(
        _inherit_from_operands(result, (left, right)), kelvin_count=round(kelvin_count, 9)
    )


def _multiply(name: str, left: Quantity, right: Quantity) -> Quantity:
    if name == "*" and (right.temp_count or (right.kelvin_count and not left.temp_count)):
        left, right = right, left
    _refuse_temperature(right, name)
    power, factor = 1 if name == "*" else -1, 0.0
    if right.dimension == DIMENSIONLESS and right.constant:
        factor = right.constant if name == "*" else 1 / right.constant
    else:
        _refuse_temperature(left, name)
    dimension = multiply_dimensions(left.dimension, right.dimension, power)
    prices = [each for each in (left, right) if each.price_unit]
    is_priced = len(prices) == 1 and (name == "*" or prices[0] is left)
    result = _result(name, (left, right), dimension, left.temp_count and left.temp_count * factor)
    if not (left.currency or right.currency or left.kelvin_count or prices):
        return result
    return replace(
        result,
        currency=multiply_currencies(left.currency, right.currency, power),
        kelvin_count=left.kelvin_count and round(left.kelvin_count * factor, 9),
        price_unit=prices[0].price_unit if is_priced else None,
    )


def _power(base: Quantity, exponent: Quantity) -> Quantity:
    _refuse_temperature(base, "^")
    _require_plain(exponent, "an exponent")
    if exponent.constant is None:
        _require_plain(base, "a value raised to a changing power")
    dimension = multiply_dimensions(DIMENSIONLESS, base.dimension, exponent.constant or 0.0)
    currency = multiply_currencies((), base.currency, exponent.constant or 0.0)
    return replace(_result("^", (base, exponent), dimension), currency=currency)


def _compare(name: str, left: Quantity, right: Quantity) -> Quantity:
    if name in (">", ">="):
        name, left, right = name.replace(">", "<"), right, left
    return _result(name, _to_same_kind("compare", (left, right)), DIMENSIONLESS)


def _min_or_max(name: str, *operands: Quantity) -> Quantity:
    def in_pairs(group: Sequence[Quantity]) -> Quantity:
        if len(group) == 1:
            return group[0]
        middle = (len(group) + 1) // 2
        left, right = in_pairs(group[:middle]), in_pairs(group[middle:])
        return _inherit_from_operands(
            _result(name, (left, right), left.dimension, left.temp_count), (left, right)
        )

    return in_pairs(_to_same_kind(f"take the {name} of", operands))


def _round_to_integer(name: str, number: Formula) -> Formula:
    """Return the formula that rounds a number by "floor" or by "trunc"."""
    if name == "floor":
        return apply("floor", number)
    size = apply("floor", apply("abs", number))
    return apply("if", apply("<", number, Constant(0.0)), apply("-", Constant(0.0), size), size)


def _truncate(operand: Quantity) -> Quantity:
    _require_plain(operand, "what 'trunc' acts on")
    return replace(operand, formula=_round_to_integer("trunc", operand.formula))


def _remainder(rounding: str, value: Quantity, period: Quantity) -> Quantity:
    """Return a remainder built on `floor`, so that the solver locates each wrap-around."""
    _refuse_temperature(value, "mod")
    value, period = _to_same_kind("take the mod of", (value, period))
    quotient = _round_to_integer(rounding, apply("/", value.formula, period.formula))
    remainder = apply("-", value.formula, apply("*", quotient, period.formula))
    return Quantity(
        remainder, value.dimension, bare=value.bare and period.bare, currency=value.currency
    )


def _conditional(condition: Quantity, when_true: Quantity, when_false: Quantity) -> Quantity:
    _require_plain(condition, "a condition")
    branches = _to_same_kind("choose between", (when_true, when_false))
    result = _result("if", (condition, *branches), branches[0].dimension, branches[0].temp_count)
    return _inherit_from_operands(result, branches)


def _dimensionless(name: str, *operands: Quantity) -> Quantity:
    """Apply a function that takes and returns plain numbers."""
    for operand in operands:
        _require_plain(operand, f"what '{name}' acts on")
    return _result(name, operands, DIMENSIONLESS)


def _trigonometric(name: str, angle: Quantity) -> Quantity:
    if angle.dimension != ANGLE:
        raise BadValueError(
            f"'{name}' takes an angle, but this is {angle.describe()}. Multiply by 1 deg or 1 rad."
        )
    return Quantity(apply(name, apply("*", angle.formula, Constant(math.radians(1)))))


def _inverse_trigonometric(name: str, ratio: Quantity) -> Quantity:
    """Apply an inverse trigonometric function, whose result is in degrees."""
    radians = _dimensionless(name, ratio).formula
    return Quantity(apply("*", radians, Constant(math.degrees(1))), ANGLE)


def _absolute(operand: Quantity) -> Quantity:
    _refuse_temperature(operand, "abs")
    result = _result("abs", (operand,), operand.dimension)
    return replace(result, currency=operand.currency, price_unit=operand.price_unit)


def _to_kelvin(temperature: Quantity) -> Quantity:
    celsius = convert(replace(temperature, bare=False), parse_unit("degC"))
    return Quantity(apply("+", celsius, Constant(KELVIN_AT_ZERO_CELSIUS)), TEMPERATURE)


def _bare(value: float) -> Quantity:
    return Quantity(Constant(value), bare=True)


# Each function and operator with its number of arguments. None stands for two or more.
FUNCTIONS: dict[str, tuple[int | None, Callable[..., Quantity]]] = {
    **{name: (2, partial(_add, name)) for name in "+-"},
    **{name: (2, partial(_multiply, name)) for name in "*/"},
    **{name: (2, partial(_compare, name)) for name in ("<", "<=", ">", ">=", "==", "!=")},
    **{name: (2, partial(_dimensionless, name)) for name in ("and", "or")},
    **{
        name: (1, partial(_dimensionless, name)) for name in ("not", "exp", "log", "log10", "floor")
    },
    **{name: (1, partial(_inverse_trigonometric, name)) for name in ("asin", "acos", "atan")},
    **{name: (1, partial(_trigonometric, name)) for name in ("sin", "cos", "tan")},
    **{name: (None, partial(_min_or_max, name)) for name in ("min", "max")},
    "^": (2, _power),
    "if": (3, _conditional),
    "negate": (1, lambda operand: _multiply("*", operand, _bare(-1.0))),
    "abs": (1, _absolute),
    "sqrt": (1, lambda operand: _power(operand, _bare(0.5))),
    "trunc": (1, _truncate),
    "mod": (2, partial(_remainder, "floor")),
    "fmod": (2, partial(_remainder, "trunc")),
    "clip": (3, lambda value, low, high: _min_or_max("min", _min_or_max("max", value, low), high)),
    "kelvin": (1, _to_kelvin),
}
