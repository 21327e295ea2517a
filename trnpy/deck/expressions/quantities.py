"""Arithmetic on formulas that carry a dimension, and the rules for mixing them."""

import math
import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial, reduce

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

# A value in kelvin passes for a temperature from here up; below, it is surely a difference.
MIN_ABSOLUTE_TEMP = 150.0

# By the unit that a value has and the one that it should have.
_SLIPS = {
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
    """A formula in base units.

    `temp_count` counts the temperatures in it: 1 for a temperature, 0 for a difference, and 2 for
    a sum that has yet to be halved. A `bare` one is made of numbers without any unit.

    Two kinds of signal have a second reading, which counts where the first makes no sense.
    `kelvin_count` counts, as `temp_count` does, those in K that may be absolute temperatures.
    `price_unit` is that of a plain number in it which is a price. `stated` is the same quantity
    with the units that files state for its plain signals, which are listed in `file_units`.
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
        """The value, if it is known before the run."""
        return self.formula.value if isinstance(self.formula, Constant) else None

    def base_unit(self) -> Unit:
        """The base unit that it is expressed in."""
        if self.temp_count == 1 or (self.temp_count and self.temp_count + self.kelvin_count):
            return parse_unit("degC")
        text = base_unit_text(self.dimension, self.currency)
        return Unit(text, 1.0, self.dimension, currency=self.currency)

    def reinterpreted(self) -> "Quantity":
        """By its second reading, if it has one."""
        if self.kelvin_count:
            celsius = apply("-", self.formula, Constant(self.kelvin_count * KELVIN_AT_ZERO_CELSIUS))
            return Quantity(celsius, TEMPERATURE, round(self.temp_count + self.kelvin_count, 9))
        if self.price_unit:
            priced = apply("*", self.formula, Constant(self.price_unit.scale))
            dimension = multiply_dimensions(self.dimension, self.price_unit.dimension)
            return Quantity(priced, dimension, currency=self.currency)
        return self

    def describe(self) -> str:
        """What kind of thing it is, for a message."""
        if self.dimension == DIMENSIONLESS and not self.currency:
            return "a plain number"
        if self.dimension != TEMPERATURE:
            return f"in {self.base_unit().text}"
        kinds = {0.0: "a temperature difference (K)", 1.0: "a temperature (degC)"}
        return kinds.get(self.temp_count, "a sum or multiple of temperatures")


def to_quantity(formula: Formula, unit: Unit) -> Quantity:
    """The quantity that a formula stands for when read in a unit."""
    base = apply("+", apply("*", formula, Constant(unit.scale)), Constant(unit.offset))
    temp_count = float(unit.is_temperature)
    return Quantity(
        base, unit.dimension, temp_count, currency=unit.currency, price_unit=unit.price_unit
    )


def convert(quantity: Quantity, unit: Unit) -> Formula:
    """A quantity in the given unit. Bare numbers are taken to be in it already."""
    if quantity.bare:
        return quantity.formula
    if unit.price_unit and quantity.dimension == unit.price_unit.dimension:
        unit = unit.price_unit
    wanted = to_quantity(Constant(1.0), unit)
    for reading in (_adapted(quantity, wanted), quantity.reinterpreted()):
        if (reading.dimension, reading.temp_count) == (wanted.dimension, wanted.temp_count):
            _common_currency((wanted, reading))
            above_zero = apply("-", reading.formula, Constant(unit.offset))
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
    """The result of a function, by the operands' second readings where the first are refused."""
    try:
        return function(*operands)
    except BadValueError:
        mixed = [each.reinterpreted() if each.temp_count else each for each in operands]
        for reread in (mixed, [each.reinterpreted() for each in operands]):
            with suppress(BadValueError):
                return function(*reread)
        raise


def summary_of(name: str, quantity: Quantity) -> Quantity:
    """A quantity's total, mean or the like over a period."""
    summary = Summary(name, quantity.formula)
    if name != "total":
        return replace(quantity, formula=summary, bare=False)
    _refuse_temperature(quantity, "total")
    dimension = multiply_dimensions(quantity.dimension, TIME)
    return replace(quantity, formula=summary, dimension=dimension, bare=False, kelvin_count=0.0)


def unit_advice(given: Quantity, wanted: Quantity) -> str:
    """A sentence on what to write instead, with a space before it; or nothing."""
    if given.dimension == wanted.dimension == TEMPERATURE:
        return f" {_temperature_hint(given, wanted)}"
    ratio = multiply_dimensions(given.dimension, wanted.dimension, -1)
    for (has, needs), advice in _SLIPS.items():
        if ratio == multiply_dimensions(parse_unit(has).dimension, parse_unit(needs).dimension, -1):
            return f" {advice}"
    if given.dimension != DIMENSIONLESS:
        return ""
    unit = "degC or K" if wanted.kelvin_count else wanted.base_unit().text
    return f" Give the number a unit, such as {re.sub('/J$', '/kWh', unit)}."


def _temperature_hint(given: Quantity, wanted: Quantity) -> str:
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
    named = [each.currency for each in operands if each.currency]
    for other in named[1:]:
        if problem := describe_currency_mismatch(
            [*currency_names(named[0]), *currency_names(other)]
        ):
            raise BadValueError(problem)
    # A code says more than a sign that several currencies share.
    return max(named, key=lambda each: len(each[0][0]), default=())


def _kelvins(quantity: Quantity) -> float:
    """Beside a signal in K, a constant such as 273.15 K is an absolute temperature too."""
    value = quantity.constant or 0.0
    is_absolute = not quantity.temp_count and abs(value) >= MIN_ABSOLUTE_TEMP
    return math.copysign(1.0, value) if is_absolute else quantity.kelvin_count


def _adapted(quantity: Quantity, like: Quantity) -> Quantity:
    """Lets a bare zero stand in any unit, and a constant in kelvin for a temperature."""
    value = quantity.constant
    if quantity.bare and value == 0 and not like.temp_count:
        return replace(quantity, dimension=like.dimension)
    in_kelvin = quantity.dimension == TEMPERATURE and not quantity.temp_count
    if like.temp_count == 1 and in_kelvin and (value or 0) >= MIN_ABSOLUTE_TEMP:
        celsius = apply("-", quantity.formula, Constant(KELVIN_AT_ZERO_CELSIUS))
        return Quantity(celsius, TEMPERATURE, 1.0)
    return quantity


def _alike(verb: str, operands: Sequence[Quantity]) -> list[Quantity]:
    model = max(operands, key=lambda each: (bool(each.temp_count), not each.bare))
    adapted = [_adapted(each, model) for each in operands]
    for each in adapted:
        if (each.dimension, each.temp_count) != (model.dimension, model.temp_count):
            raise _mismatch(verb, model, each)
    _common_currency(adapted)
    return adapted


def _mismatch(verb: str, first: Quantity, second: Quantity) -> BadValueError:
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
    formula = apply(name, *(each.formula for each in operands))
    return Quantity(formula, dimension, round(temp_count, 9), all(each.bare for each in operands))


def _one_of(result: Quantity, operands: Sequence[Quantity]) -> Quantity:
    """With what the operands of a sum or a choice have in common."""
    priced = {each.price_unit for each in operands if not each.bare}
    kelvin_count = {_kelvins(each) for each in operands}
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
        raise _mismatch("add" if name == "+" else "subtract", left, right)
    sign = 1 if name == "+" else -1
    result = _result(name, (left, right), left.dimension, left.temp_count + sign * right.temp_count)
    kelvin_count = (
        _kelvins(left) + sign * _kelvins(right) if left.kelvin_count or right.kelvin_count else 0.0
    )
    return replace(_one_of(result, (left, right)), kelvin_count=round(kelvin_count, 9))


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
    return replace(
        _result(name, (left, right), dimension, left.temp_count and left.temp_count * factor),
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
    return _result(name, _alike("compare", (left, right)), DIMENSIONLESS)


def _select(name: str, *operands: Quantity) -> Quantity:
    def pair(left: Quantity, right: Quantity) -> Quantity:
        return _one_of(_result(name, (left, right), left.dimension, left.temp_count), (left, right))

    return reduce(pair, _alike(f"take the {name} of", operands))


def _whole(name: str, number: Formula) -> Formula:
    if name == "floor":
        return apply("floor", number)
    size = apply("floor", apply("abs", number))
    return apply("if", apply("<", number, Constant(0.0)), apply("-", Constant(0.0), size), size)


def _truncated(operand: Quantity) -> Quantity:
    _require_plain(operand, "what 'trunc' acts on")
    return replace(operand, formula=_whole("trunc", operand.formula))


def _remainder(rounding: str, value: Quantity, period: Quantity) -> Quantity:
    """By way of `floor`, so that the solver finds each instant at which it wraps round."""
    _refuse_temperature(value, "mod")
    value, period = _alike("take the mod of", (value, period))
    turns = _whole(rounding, apply("/", value.formula, period.formula))
    rest = apply("-", value.formula, apply("*", turns, period.formula))
    return Quantity(rest, value.dimension, bare=value.bare and period.bare, currency=value.currency)


def _choose(condition: Quantity, when_true: Quantity, when_false: Quantity) -> Quantity:
    _require_plain(condition, "a condition")
    branches = _alike("choose between", (when_true, when_false))
    result = _result("if", (condition, *branches), branches[0].dimension, branches[0].temp_count)
    return _one_of(result, branches)


def _plain(name: str, *operands: Quantity) -> Quantity:
    for operand in operands:
        _require_plain(operand, f"what '{name}' acts on")
    return _result(name, operands, DIMENSIONLESS)


def _trigonometric(name: str, angle: Quantity) -> Quantity:
    if angle.dimension != ANGLE:
        raise BadValueError(
            f"'{name}' takes an angle, but this is {angle.describe()}. Multiply by 1 deg or 1 rad."
        )
    return Quantity(apply(name, apply("*", angle.formula, Constant(math.radians(1)))))


def _angle(name: str, ratio: Quantity) -> Quantity:
    radians = _plain(name, ratio).formula
    return Quantity(apply("*", radians, Constant(math.degrees(1))), ANGLE)


def _absolute(operand: Quantity) -> Quantity:
    _refuse_temperature(operand, "abs")
    result = _result("abs", (operand,), operand.dimension)
    return replace(result, currency=operand.currency, price_unit=operand.price_unit)


def _kelvin(temperature: Quantity) -> Quantity:
    celsius = convert(replace(temperature, bare=False), parse_unit("degC"))
    return Quantity(apply("+", celsius, Constant(KELVIN_AT_ZERO_CELSIUS)), TEMPERATURE)


def _bare(value: float) -> Quantity:
    return Quantity(Constant(value), bare=True)


# Each with its number of arguments; None stands for two or more.
FUNCTIONS: dict[str, tuple[int | None, Callable[..., Quantity]]] = {
    **{name: (2, partial(_add, name)) for name in "+-"},
    **{name: (2, partial(_multiply, name)) for name in "*/"},
    **{name: (2, partial(_compare, name)) for name in ("<", "<=", ">", ">=", "==", "!=")},
    **{name: (2, partial(_plain, name)) for name in ("and", "or")},
    **{name: (1, partial(_plain, name)) for name in ("not", "exp", "log", "log10", "floor")},
    **{name: (1, partial(_angle, name)) for name in ("asin", "acos", "atan")},
    **{name: (1, partial(_trigonometric, name)) for name in ("sin", "cos", "tan")},
    **{name: (None, partial(_select, name)) for name in ("min", "max")},
    "^": (2, _power),
    "if": (3, _choose),
    "negate": (1, lambda operand: _multiply("*", operand, _bare(-1.0))),
    "abs": (1, _absolute),
    "sqrt": (1, lambda operand: _power(operand, _bare(0.5))),
    "trunc": (1, _truncated),
    "mod": (2, partial(_remainder, "floor")),
    "fmod": (2, partial(_remainder, "trunc")),
    "clip": (3, lambda value, low, high: _select("min", _select("max", value, low), high)),
    "kelvin": (1, _kelvin),
}
