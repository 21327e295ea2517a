"""Signals to which the deck gives no unit, although their data file states one.

Such a signal has two interpretations. It is a plain number wherever that makes sense, as in
`data.value * 1 kW`. Elsewhere it is in the file's unit.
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

# A user who multiplies or divides by one of these may be converting the unit by hand.
_CONVERSION_FACTORS: Final = (3.6, 60.0, 100.0, 1e3, 3600.0, 1e6, 3.6e6)
# A formula's slope is tried at several values, because a floor or a cap hides it at some.
_TRIAL_VALUES: Final = (1e-3, 1.0, 100.0, 1e4)


def file_unit(field: Field) -> Unit | None:
    """Return the unit that a data file states for an output without a unit, or else None."""
    text = field.owner._stated_unit if isinstance(field.owner, Forcing) else ""
    return parse_unit(text) if text and field.role == "output" else None


def apply_with_file_units(
    name: str, function: Callable[[Sequence[Quantity]], Quantity], operands: Sequence[Quantity]
) -> Quantity:
    """Apply a function to both interpretations of its operands.

    The result for the file units is attached to the plain result. It replaces the plain result if
    that is invalid, or would combine signals of different scales.
    """
    units = tuple(dict.fromkeys(pair for each in operands for pair in each.file_units))
    if not units:
        return function(operands)
    converted = None
    is_by_hand = name in ("*", "/") and any(map(_is_conversion_factor, operands))
    if any(each.in_file_units for each in operands) and not is_by_hand:
        with suppress(BadValueError):
            converted = function([each.in_file_units or each for each in operands])
    if converted and name != "*" and _differ_in_scale(operands):
        return converted
    try:
        return replace(function(operands), in_file_units=converted, file_units=units)
    except BadValueError:
        if converted is None:
            raise
        return converted


def interpretation_for(quantity: Quantity, unit: Unit, faults: Faults) -> Quantity:
    """Return the interpretation of a quantity that can be converted to a unit."""
    if unit.price_unit and _is_convertible(quantity, unit):
        return _as_price(quantity, unit, faults)
    if (converted := quantity.in_file_units) is None or _is_convertible(quantity, unit):
        return quantity
    return (
        converted
        if isinstance(quantity.formula, Signal) or _is_convertible(converted, unit)
        else quantity
    )


def default_interpretation(quantity: Quantity) -> Quantity:
    """Return the interpretation for a report entry that names no unit.

    The file units are used if they alone make the entry a ratio or a sum of money.
    """
    converted = quantity.in_file_units
    is_dimensionless = (
        converted is not None and converted.dimension == DIMENSIONLESS != quantity.dimension
    )
    return converted if converted and is_dimensionless else quantity


def warn_of_double_conversion(figure: Formula, faults: Faults) -> None:
    """Warn if a report entry scales a cost by a factor that was applied to the price already."""
    for factor in faults.price_factors:
        for signal in (each for each in signals_in(figure) if each.name.endswith("cost")):
            if math.isclose(_slope(figure, signal), factor):
                faults.warn(
                    f"'{signal}' is divided by {1 / factor:g} here, but the price was converted "
                    "from its file's unit already. If the division was for that, remove it."
                )


def _as_price(quantity: Quantity, unit: Unit, faults: Faults) -> Quantity:
    """Interpret a price in its file's units, unless the expression converts it by hand."""
    assert unit.price_unit is not None
    converted = (
        quantity.in_file_units
        if quantity.in_file_units and _is_convertible(quantity.in_file_units, unit)
        else None
    )
    for signal, unit_in_file in quantity.file_units:
        factor = unit_in_file.scale / unit.price_unit.scale
        if unit_in_file.dimension != unit.price_unit.dimension:
            continue
        if math.isclose(factor, 1.0):
            if signal == quantity.formula and converted:
                return converted  # it carries the currency
            continue
        slope = _slope(convert(quantity, unit), signal)
        if not slope or abs(math.log(slope)) > abs(math.log(slope / factor)):
            continue
        if converted:
            faults.price_factors.add(factor)
            if math.isclose(factor, 0.01):
                faults.warn("its file gives this price in cents, but sums are in the main unit.")
            return converted
        faults.warn(
            f"'{signal}' is in {unit_in_file.text} by its file, but beside plain numbers it "
            f"counts as {unit.price_unit.text}. Give its reader 'unit: {unit_in_file.text}', and "
            "each number a unit."
        )
    return quantity


def _differ_in_scale(operands: Sequence[Quantity]) -> bool:
    """Return whether operands of one kind have different units in their files, such as kW and W."""
    found = [(each, each.in_file_units) for each in operands if each.in_file_units]
    if len(found) < 2 or len({(a.dimension, b.dimension) for a, b in found}) > 1:
        return False
    signals = [(plain, converted, plain.file_units[0][0]) for plain, converted in found]
    slopes = [(_slope(a.formula, each), _slope(b.formula, each)) for a, b, each in signals]
    scales = [converted / plain for plain, converted in slopes if plain]
    return not all(math.isclose(each, scales[0], rel_tol=1e-6) for each in scales)


def _slope(formula: Formula, signal: Signal) -> float:
    """Return the magnitude of a formula's slope in one signal, while all other signals are 1."""

    def value(at: float) -> float:
        def lookup(leaf: Signal | Summary) -> float:
            if isinstance(leaf, Summary):
                return float(evaluate(leaf.operand, lookup))
            return at if leaf == signal else 1.0

        with np.errstate(all="ignore"), suppress(ArithmeticError, ValueError, BadValueError):
            return float(evaluate(formula, lookup))
        return math.nan

    slopes = (abs(value(2 * at) - value(at)) / at for at in _TRIAL_VALUES)
    return max(filter(math.isfinite, slopes), default=0.0)


def _is_convertible(quantity: Quantity, unit: Unit) -> bool:
    try:
        convert(quantity, unit)
    except BadValueError:
        return False
    return True


def _is_conversion_factor(quantity: Quantity) -> bool:
    factor = abs(quantity.constant or 1.0) if quantity.bare else 1.0
    return any(math.isclose(max(factor, 1 / factor), each) for each in _CONVERSION_FACTORS)
