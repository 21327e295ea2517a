"""Signals to which the deck gives no unit, but their file does.

Such a signal is a plain number wherever that makes sense, as in `data.value * 1 kW`. Elsewhere it
is in the file's unit.
"""

import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Final

import numpy as np

from trnpy.component.forcing import Forcing
from trnpy.component.instance import Field
from trnpy.component.units import DIMENSIONLESS, Unit, parse_unit
from trnpy.deck.expressions.formula import Formula, Signal, Summary, evaluate, signals_in
from trnpy.deck.expressions.quantities import Quantity, convert
from trnpy.deck.faults import Faults
from trnpy.errors import BadValueError

# Whoever multiplies or divides by one of these may be converting the unit by hand.
_CONVERSIONS: Final = (3.6, 60.0, 100.0, 1e3, 3600.0, 1e6, 3.6e6)
_PROBES: Final = (1e-3, 1.0, 100.0, 1e4)  # a floor or a cap hides the slope at some of them


def file_unit(field: Field) -> Unit | None:
    """The unit that a file gives for a plain output."""
    text = field.owner._stated_unit if isinstance(field.owner, Forcing) else ""
    return parse_unit(text) if text and field.role == "output" else None


def apply_with_file_units(
    name: str, function: Callable[[Sequence[Quantity]], Quantity], operands: Sequence[Quantity]
) -> Quantity:
    """The result of a function, with that for the stated units beside it or in its place."""
    units = tuple(dict.fromkeys(pair for each in operands for pair in each.file_units))
    if not units:
        return function(operands)
    stated = None
    is_by_hand = name in ("*", "/") and any(map(_is_conversion, operands))
    if any(each.in_file_units for each in operands) and not is_by_hand:
        with suppress(BadValueError):
            stated = function([each.in_file_units or each for each in operands])
    if stated and name != "*" and _differ_in_scale(operands):
        return stated
    try:
        return replace(function(operands), in_file_units=stated, file_units=units)
    except BadValueError:
        if stated is None:
            raise
        return stated


def interpretation_for(quantity: Quantity, unit: Unit, faults: Faults) -> Quantity:
    """The reading that can be given in a unit."""
    if unit.price_unit and _fits(quantity, unit):
        return _as_price(quantity, unit, faults)
    if (stated := quantity.in_file_units) is None or _fits(quantity, unit):
        return quantity
    return stated if isinstance(quantity.formula, Signal) or _fits(stated, unit) else quantity


def default_interpretation(quantity: Quantity) -> Quantity:
    """For a figure that names no unit: a share or a sum of money, if the stated units make one."""
    stated = quantity.in_file_units
    is_pure = stated is not None and stated.dimension == DIMENSIONLESS != quantity.dimension
    return stated if stated and is_pure else quantity


def warn_of_double_conversion(figure: Formula, faults: Faults) -> None:
    """A figure that scales a cost just as the price's stated unit has done already."""
    for factor in faults.price_factors:
        for signal in (each for each in signals_in(figure) if each.name.endswith("cost")):
            if math.isclose(_slope(figure, signal), factor):
                faults.warn(
                    f"'{signal}' is divided by {1 / factor:g} here, but the price was converted "
                    "from its file's unit already. If the division was for that, remove it."
                )


def _as_price(quantity: Quantity, unit: Unit, faults: Faults) -> Quantity:
    """By the stated units, unless the expression converts the price itself."""
    assert unit.price_unit is not None
    stated = (
        quantity.in_file_units
        if quantity.in_file_units and _fits(quantity.in_file_units, unit)
        else None
    )
    for signal, own in quantity.file_units:
        factor = own.scale / unit.price_unit.scale
        if own.dimension != unit.price_unit.dimension:
            continue
        if math.isclose(factor, 1.0):
            if signal == quantity.formula and stated:
                return stated  # for its currency
            continue
        slope = _slope(convert(quantity, unit), signal)
        if not slope or abs(math.log(slope)) > abs(math.log(slope / factor)):
            continue
        if stated:
            faults.price_factors.add(factor)
            if math.isclose(factor, 0.01):
                faults.warn("its file gives this price in cents, but sums are in the main unit.")
            return stated
        faults.warn(
            f"'{signal}' is in {own.text} by its file, but beside plain numbers it counts as "
            f"{unit.price_unit.text}. Give its reader 'unit: {own.text}', and each number a unit."
        )
    return quantity


def _differ_in_scale(operands: Sequence[Quantity]) -> bool:
    """Whether like things meet whose files give other units, such as kW and W."""
    found = [(each, each.in_file_units) for each in operands if each.in_file_units]
    if len(found) < 2 or len({(a.dimension, b.dimension) for a, b in found}) > 1:
        return False
    signals = [(plain, stated, plain.file_units[0][0]) for plain, stated in found]
    slopes = [(_slope(a.formula, each), _slope(b.formula, each)) for a, b, each in signals]
    scales = [stated / plain for plain, stated in slopes if plain]
    return not all(math.isclose(each, scales[0], rel_tol=1e-6) for each in scales)


def _slope(formula: Formula, signal: Signal) -> float:
    """The size of a formula's change with a signal, while all other signals are 1."""

    def value(at: float) -> float:
        def lookup(leaf: Signal | Summary) -> float:
            if isinstance(leaf, Summary):
                return float(evaluate(leaf.operand, lookup))
            return at if leaf == signal else 1.0

        with np.errstate(all="ignore"), suppress(ArithmeticError, ValueError, BadValueError):
            return float(evaluate(formula, lookup))
        return math.nan

    slopes = (abs(value(2 * at) - value(at)) / at for at in _PROBES)
    return max(filter(math.isfinite, slopes), default=0.0)


def _fits(quantity: Quantity, unit: Unit) -> bool:
    try:
        convert(quantity, unit)
    except BadValueError:
        return False
    return True


def _is_conversion(quantity: Quantity) -> bool:
    factor = abs(quantity.constant or 1.0) if quantity.bare else 1.0
    return any(math.isclose(max(factor, 1 / factor), each) for each in _CONVERSIONS)
