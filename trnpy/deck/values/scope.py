"""Evaluating the expressions of a deck, with the names of one subsystem."""

import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache, partial
from typing import Any, cast

import numpy as np

from trnpy.component.currencies import Currency, currency_names, describe_currency_mismatch
from trnpy.component.declarations import Declaration
from trnpy.component.forcing import Forcing
from trnpy.component.instance import Field
from trnpy.component.parts import members
from trnpy.component.units import TEMPERATURE, Unit, parse_unit
from trnpy.deck.expressions.formula import (
    SUMMARIES,
    TIME,
    Constant,
    Formula,
    Signal,
    Summary,
    leaves,
)
from trnpy.deck.expressions.quantities import (
    FUNCTIONS,
    MIN_ABSOLUTE_TEMP,
    Quantity,
    convert,
    evaluate_call,
    summary_of,
    to_quantity,
)
from trnpy.deck.expressions.syntax import (
    AGGREGATES,
    PATTERN_ADVICE,
    Call,
    Name,
    Number,
    Pattern,
    Syntax,
    abridged,
    literal_unit,
    parse,
)
from trnpy.deck.faults import AlreadyReportedError
from trnpy.deck.model import is_pandas
from trnpy.deck.source import Key, Source
from trnpy.deck.values.expansion import Expander, is_pattern
from trnpy.deck.values.file_units import apply_with_file_units, file_unit, interpretation_for
from trnpy.deck.values.names import (
    BUILT_IN_CONSTANTS,
    MAX_DEFINITION_DEPTH,
    SignalInConstantError,
)
from trnpy.errors import BadValueError, suggest_name

_FUNCTION_NAMES = {
    *(n for n in FUNCTIONS if n.isalnum() and n != "negate"),
    *SUMMARIES,
    *AGGREGATES,
}


class Scope(Expander):
    """A namespace that turns the values of a deck into quantities and formulas."""

    def quantity(self, value: Any) -> Quantity:
        """Return the quantity that a number or an expression stands for."""
        if isinstance(value, int | float):
            if not abs(value) < 1e300:
                raise BadValueError(f"{value} is not a finite number.")
            return Quantity(Constant(float(value)), bare=True)
        if value is None:
            raise BadValueError("it has no value. Give one, or remove the entry.")
        if is_pandas(value):
            raise BadValueError("a pandas object goes in as the 'file' of a DataReader.")
        if not isinstance(value, str):
            raise BadValueError(f"expected a number or an expression, but found {value!r}.")
        quantity = self._evaluate(parse(value, self.names))
        if not math.isfinite(quantity.constant or 0.0):
            raise BadValueError(
                f"'{abridged(value)}' comes to {quantity.constant}. Check its arithmetic."
            )
        return quantity

    def formula(self, value: Any, unit: Unit) -> Formula:
        """Return a value as a formula in the given unit."""
        if not (unit.doubt or unit.currency) and (plain := self._plain_constant(value, unit)):
            return plain
        source = self.field_named_by(value)
        is_signal = source and source.role != "parameter" and source.declaration.size is None
        self._warn_if_ambiguous(unit)
        if source and is_signal and source.unit == unit:
            return Signal(source.name)
        quantity = interpretation_for(self.quantity(value), unit, self.faults)
        try:
            formula = convert(quantity, unit)
        except BadValueError as error:
            raise BadValueError(f"{self.quote(value)} has the wrong unit: {error}") from None
        self.check_conversion(quantity, unit)
        return formula

    def _plain_constant(self, value: Any, unit: Unit) -> Formula | None:
        """Return a number that is written out and needs neither a warning nor an error."""
        if type(value) is float or type(value) is int:
            return Constant(float(value)) if abs(value) < 1e300 else None
        if not (isinstance(value, str) and value[:1].isdigit()):
            return None
        number = parse(value, self.names)
        return _converted(number, unit) if isinstance(number, Number) else None

    def check_conversion(self, quantity: Quantity, unit: Unit) -> None:
        """Warn if converting a quantity to a unit is ambiguous, and refuse a second currency."""
        self._warn_if_ambiguous(unit)
        if unit.is_temperature and quantity.temp_count == 1 and quantity.kelvin_count:
            self.faults.warn(
                "a signal in K is taken as a difference here, though its values are those of an "
                "absolute temperature. If it is one, write it as '(0 degC + (x - 273.15 K))'."
            )
        if not quantity.bare and bool(quantity.currency) != bool(unit.currency):
            self._require_one_currency(quantity.currency or unit.currency)

    def _require_one_currency(self, currency: Currency) -> None:
        """Record the currency of all money that names none, and refuse one that conflicts."""
        known = self.faults.currencies
        for name in currency_names(currency):
            for other, entry_name in known.items():
                if problem := describe_currency_mismatch([other, name]):
                    raise BadValueError(f"'{entry_name}' is in {other}, but {problem}")
            known.setdefault(name, self.faults.at_current_entry("").name)

    def _warn_if_ambiguous(self, unit: Unit) -> Unit:
        """Return a unit, after recording the warning that it may carry."""
        if unit.doubt:
            self.faults.warn(unit.doubt)
        return unit

    def number(self, value: Any, unit: Unit) -> float:
        """Return a value that must be known before the run, in the given unit."""
        formula = self.formula(value, unit)
        if not isinstance(formula, Constant):
            raise BadValueError(f"'{value}' changes during the run, but this must be constant.")
        return formula.value

    def resolve_entry(self, key: Key, read: Callable[[], Quantity]) -> Quantity:
        """Return the quantity of a variable, signal or report entry, which `read` computes once.

        A fault in the definition is reported at `key`, and not where the name is used.
        """
        if key in self._resolving:
            cycle = [*self._resolving[self._resolving.index(key) :], key]
            names = " -> ".join(_entry_name(each) for each in cycle)
            raise BadValueError(f"it is defined in terms of itself: {names}.")
        if len(self._resolving) > MAX_DEFINITION_DEPTH:
            raise BadValueError(
                f"more than {MAX_DEFINITION_DEPTH} definitions lead one to the next."
            )
        if key not in self._resolved:
            self._resolving.append(key)
            try:
                self._resolved[key] = read()
            except SignalInConstantError:
                raise  # the variable itself is valid, but is used in the wrong place
            except BadValueError as error:
                self.faults.add(key, str(error))
                self._resolved[key] = None
            finally:
                self._resolving.pop()
        quantity = self._resolved[key]
        if quantity is None:
            raise AlreadyReportedError
        return quantity

    def lookup(self, name: str) -> Quantity:
        """Return the quantity that a name without a dot stands for."""
        if name in self.variables:
            return self.resolve_entry(self.entry_key(name), lambda: self._variable(name))
        if name in self.signals:
            key = self.entry_key(name)
            return self.resolve_entry(key, lambda: self.quantity(self.signals[name]))
        if name.lower() in BUILT_IN_CONSTANTS:
            return Quantity(Constant(BUILT_IN_CONSTANTS[name.lower()]), bare=True)
        if name == TIME.name:
            return to_quantity(TIME, parse_unit("s"))
        if name in self.component_names:
            if name in self.children:
                signals = [f"{name}.{each}" for each in self.children[name].signals]
            else:
                fields = self.instance(name).fields_of("output", "state", "mode")
                signals = [f"{name}.{each.local}" for each in fields]
            advice = suggest_name("", signals, "Name one of its signals")
            raise BadValueError(f"'{name}' is a component. {advice}")
        advice = suggest_name(name, self.names - set(BUILT_IN_CONSTANTS), "The deck has")
        raise BadValueError(f"there is no variable '{name}'. {advice}")

    def _variable(self, name: str) -> Quantity:
        """Return a variable's quantity. A bare number from the parent is in the default's unit."""
        self.require_set(name)
        value = self.variables[name]
        if self.parent is None or name not in self.subsystem.set_by_parent:
            return self.quantity(value)
        if (unit := literal_unit(self.subsystem.original.variables[name])) is None:
            return self.parent.quantity(value)
        return to_quantity(self.parent.formula(value, unit), unit)

    def _evaluate(self, syntax: Syntax) -> Quantity:
        """Return the quantity that a syntax tree stands for."""
        if isinstance(syntax, Number):
            if syntax.unit is None:
                return Quantity(Constant(syntax.value), bare=True)
            return _literal_quantity(syntax.value, self._warn_if_ambiguous(syntax.unit))
        if isinstance(syntax, Call):
            return self._call(syntax)
        if isinstance(syntax, Pattern):
            if syntax.product is None:
                raise BadValueError(f"'{syntax.name.text}' is not one value. {PATTERN_ADVICE}")
            return self._evaluate(syntax.product)
        scope, name = self.resolve_path(syntax.text) if "." in syntax.text else (self, syntax.text)
        if "." in name:
            return self._field_quantity(syntax)
        if syntax.indices:
            raise BadValueError(f"only an array takes an index, and '{syntax.text}' is none.")
        is_built_in = name == TIME.name or name in BUILT_IN_CONSTANTS
        if name != syntax.text and (is_built_in or name not in scope.names):
            advice = suggest_name(name, [*scope.signals, *scope.variables, *scope.component_names])
            raise BadValueError(f"'{scope.prefix[:-1]}' has no signal '{name}'. {advice}")
        return scope.lookup(name)

    def _call(self, call: Call) -> Quantity:
        """Return the quantity of a call. A chain such as a + b + c takes a loop, not recursion."""
        calls, first = list[Call](), cast(Syntax, call)
        while isinstance(first, Call) and first.function not in AGGREGATES:
            if (name := first.function) not in FUNCTIONS and name not in SUMMARIES:
                raise BadValueError(
                    f"there is no function '{name}'. {suggest_name(name, _FUNCTION_NAMES)}"
                )
            calls.append(first)
            first = first.arguments[0]
        result = self._aggregate(first) if isinstance(first, Call) else self._evaluate(first)
        for each in reversed(calls):
            result = self._combine(each.function, result, *map(self._evaluate, each.arguments[1:]))
        return result

    def _combine(self, name: str, *arguments: Quantity) -> Quantity:
        return apply_with_file_units(name, partial(self._apply, name), arguments)

    def _aggregate(self, call: Call) -> Quantity:
        """Return a sum, mean, min or max. Of a single value, the last three are taken over time."""
        name, terms, is_over_time = call.function, list[Quantity](), len(call.arguments) == 1
        for argument in call.arguments:
            if name == "sum" and isinstance(argument, Name) and self._is_whole_array(argument):
                argument = Name(argument.text, (None,))
            found = self._expand(argument) if is_pattern(argument) else self._evaluate(argument)
            if isinstance(found, list):
                terms, is_over_time = terms + self._terms(found), False
            else:
                terms.append(found)
        if not terms:
            if name == "sum":
                return Quantity(Constant(0.0), bare=True)
            raise BadValueError(f"an array without elements has no {name}.")
        if len(terms) == 1 and (name == "sum" or not is_over_time):
            return terms[0]
        if is_over_time or name in ("min", "max"):
            return self._combine(name, *terms)
        total, count = self._sum(terms), Quantity(Constant(float(len(terms))), bare=True)
        if name == "sum":
            return total
        # Named "mean", since a division by 60 or 100 would pass for a conversion of units.
        return apply_with_file_units(name, partial(self._apply, "/"), (total, count))

    def _sum(self, terms: Sequence[Quantity]) -> Quantity:
        if len(terms) == 1:
            return terms[0]
        middle = len(terms) // 2
        return self._combine("+", self._sum(terms[:middle]), self._sum(terms[middle:]))

    def _apply(self, name: str, arguments: Sequence[Quantity]) -> Quantity:
        """Apply a function or an operator to its arguments."""
        count = len(arguments)
        if name in SUMMARIES and count == 1:
            if has_summary(arguments[0].formula):
                raise BadValueError(f"'{name}' cannot act on what is a total or the like already.")
            return evaluate_call(partial(summary_of, name), arguments)
        expected, function = FUNCTIONS.get(name, (1, summary_of))
        if expected is not None and count != expected:
            raise BadValueError(f"'{name}' takes {expected} argument(s), not {count}.")
        result = evaluate_call(function, arguments)
        same_kind = arguments[name == "if" :] if name not in ("*", "/", "^") else []
        if any(not each.currency and each.constant is None for each in same_kind):
            for each in same_kind:
                self._require_one_currency(each.currency)
        return result

    def _field_quantity(self, name: Name) -> Quantity:
        """Return the quantity of a component's field: a signal, or a parameter's constant."""
        field = self.field(name.text)
        index = None
        if field.declaration.size is not None:
            index = self._flat_index(name, np.shape(field.value))
        elif name.indices:
            raise BadValueError(f"'{name.text}' is a single value and takes no index.")
        if field.role != "parameter":
            signal, unit = self._signal_quantity(field, index), file_unit(field)
            if unit is None:
                return signal
            in_file_unit = self._signal_quantity(replace(field, unit=unit), index)
            return replace(
                signal, in_file_units=in_file_unit, file_units=((field.element(index), unit),)
            )
        if field.value is None:
            raise BadValueError(f"'{name.text}' is optional and the deck does not give it.")
        value = field.value if index is None else field.value.flat[index]
        if index is None:
            scope, local_path = self.resolve_path(name.text)
            scope.instance(local_path.partition(".")[0]).read_by_expressions[field.name] = float(
                value
            )
        return to_quantity(Constant(float(value)), field.unit)

    def _signal_quantity(self, field: Field, index: int | None) -> Quantity:
        signal = to_quantity(field.element(index), self._warn_if_ambiguous(field.unit))
        return replace(signal, kelvin_count=1.0) if _may_be_absolute(field) else signal


@lru_cache(maxsize=4096)
def _literal_quantity(value: float, unit: Unit) -> Quantity:
    return to_quantity(Constant(value), unit)


@lru_cache(maxsize=4096)
def _converted(number: Number, unit: Unit) -> Formula | None:
    """Return a literal in another unit, unless it is money, in doubt, or cannot be converted."""
    if number.unit is None or number.unit.doubt or number.unit.currency or unit.price_unit:
        return None
    quantity = _literal_quantity(number.value, number.unit)
    with suppress(BadValueError):
        return convert(quantity, unit) if math.isfinite(quantity.constant or 0.0) else None
    return None


def has_summary(formula: Formula) -> bool:
    """Return whether a formula holds a total or another summary, known only after the run."""
    return any(isinstance(leaf, Summary) for leaf in leaves(formula))


def _may_be_absolute(field: Field) -> bool:
    """Return whether an output that the deck puts in K has only absolute temperatures as values.

    Its values are known before the run if they are its component's parameters or rows of data.
    """
    unit, owner, declared = field.unit, field.owner, field.declaration.unit
    is_kelvin = unit.dimension == TEMPERATURE and not unit.is_temperature
    is_difference = unit.text.startswith(("delta", "\N{GREEK CAPITAL LETTER DELTA}"))
    if field.role != "output" or not declared.startswith("{") or not is_kelvin or is_difference:
        return False
    tables = [owner._data_minimum if isinstance(owner, Forcing) else None]
    for name, member in members(type(owner)).items():
        if isinstance(member, Declaration) and member.unit == declared:
            if member.role == "input":
                return False
            if member.role == "parameter":
                tables.append(getattr(owner, name))
    known = [each for each in tables if isinstance(each, np.ndarray | float) and np.size(each)]
    return bool(known) and min(map(np.nanmin, known)) * unit.scale >= MIN_ABSOLUTE_TEMP


def _entry_name(key: Key) -> str:
    """Return the name of a variable, signal or report entry, for a message."""
    return key[0].prefix + str(key[2]) if isinstance(key[0], Source) else str(key[1])
