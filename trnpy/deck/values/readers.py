"""Reading the value that a deck gives for one declaration."""

import math
from collections.abc import Callable, Mapping, Sequence
from numbers import Real
from typing import Any, TypeVar

import numpy as np

from trnpy.component.declarations import ANY_SIZE, Choice, File, Text
from trnpy.component.instance import Field, Instance
from trnpy.component.parts import members
from trnpy.component.units import KELVIN_AT_ZERO_CELSIUS
from trnpy.deck.expressions.formula import Constant, Formula
from trnpy.deck.expressions.syntax import DECIMAL_COMMA, literal_unit
from trnpy.deck.faults import AlreadyReportedError
from trnpy.deck.io.files import find_file
from trnpy.deck.model import is_pandas
from trnpy.deck.source import Key
from trnpy.deck.values.ranges import allowed_range, describe_unusual, format_with_unit, likely_units
from trnpy.deck.values.scope import Scope, has_summary
from trnpy.deck.values.tables import read_table
from trnpy.errors import BadValueError, suggest_name
from trnpy.weather.samples import SAMPLE_PREFIX, sample_path

MAX_ARRAY_LENGTH = 1_000_000
_MISSING_VALUE_MARKS = ("none", "", "-", "--", "nan", "n/a", "\N{EN DASH}")

T = TypeVar("T")


def read_text(declaration: Text, value: Any, key: Key, scope: Scope) -> Any:
    """Return the value of a text, a choice or a file. A file gives its full path or its table."""
    _, given, _ = scope.follow_variable(value, key)
    if isinstance(declaration, File) and declaration.pandas and is_pandas(given):
        scope.mark_as_text(value)
        return given
    text, key = scope.text(value, key)
    if isinstance(declaration, Choice):
        matches = [choice for choice in declaration.choices if choice.lower() == text.lower()]
        if not matches:
            raise BadValueError(
                f"'{text}' is not a choice. {suggest_name(text, declaration.choices)}"
            )
        return matches[0]
    if isinstance(declaration, File) and declaration.names_file(text):
        if declaration.weather and text.startswith(SAMPLE_PREFIX):
            return str(sample_path(text))
        try:
            return str(find_file(text, key, scope.faults.source))
        except BadValueError as error:
            hint = declaration.weather and not scope.faults.source.is_overridden(key)
            raise BadValueError(f"{error}{' --weather gives another.' * hint}") from None
    return text


def read_number(field: Field, value: Any, scope: Scope) -> float:
    """Return a constant in the field's unit, after checking the field's bounds."""
    number = scope.number(value, field.unit)
    _check_bounds(field, number, value, scope)
    if getattr(field.declaration, "integer", False):
        if abs(number - round(number)) > 1e-9:
            raise BadValueError(f"{scope.quote(value)} must be a whole number.")
        return round(number)
    return number


def read_formula(field: Field, value: Any, scope: Scope) -> Formula:
    """Return the formula that drives an input, in the input's unit."""
    formula = scope.formula(value, field.unit)
    if isinstance(formula, Constant):
        _check_bounds(field, formula.value, value, scope)
    elif has_summary(formula):
        raise BadValueError(
            f"'{value}' sums up the whole run, so it belongs under 'report'. "
            "To compare values, give min or max two arguments."
        )
    return formula


def read_elements(
    read: Callable[[Field, Any, Scope], T], field: Field, value: Any, key: Key, scope: Scope
) -> list[T]:
    """Return the elements of an array row after row, from lists or from one value for all."""
    if isinstance(scope.follow_variable(value, key)[1], list):
        scope.mark_as_text(value)
        scope, value, key = scope.follow_variable(value, key)
    shape = declared_shape(field)
    named_field = scope.field_named_by(value)
    if named_field is not None and named_field.declaration.size is not None:
        given = np.shape(named_field.value)
        if shape and len(given) == len(shape) == 2 and given != shape:
            raise _wrong_shape(field, shape, f"'{value}' is {describe_shape(given)}")
        value = [value + str(each).removeprefix(each.name) for each in named_field.elements]
    if isinstance(value, str) and DECIMAL_COMMA.fullmatch(value):
        raise BadValueError(f"'{value}' may be one value or two. Write a point, or a list in [].")
    if (names := scope.expand(value)) is not None:
        value = names
    if not isinstance(value, list | tuple):
        return [read(field, value, scope)] * math.prod(shape or ())
    rows, value = value, joined_rows(field, value)
    columns = len(rows[0]) if rows and isinstance(rows[0], list | tuple) else 0
    _refuse_rows_and_gaps(value, scope)
    _check_length(field, len(value))
    elements = []
    for index, item in enumerate(value):
        with scope.faults.at((*key, *divmod(index, columns)) if columns else (*key, index)):
            elements.append(read(field, item, scope))
    if len(elements) < len(value):
        raise AlreadyReportedError
    _warn_of_partial_units(field, value, scope)
    return elements


def read_elements_from_table(
    field: Field, entry: Mapping[str, Any], key: Key, scope: Scope
) -> list[float]:
    """Return the elements of an array, from the table file that the deck names for it."""
    numbers = read_table(entry, key, field.unit, scope, lambda v: read_number(field, v, scope))
    _check_length(field, len(numbers))
    return numbers


def _check_length(field: Field, count: int) -> None:
    shape = declared_shape(field)
    if shape is not None and count != math.prod(shape):
        raise _wrong_shape(field, shape, f"it has {count} values")


def _wrong_shape(field: Field, shape: tuple[int, ...], found: str) -> BadValueError:
    sizes = [f"'{n}'" for n in field.declaration.dimensions if n in members(type(field.owner))]
    other = f", or set {' and '.join(sizes)} to match" * bool(sizes)
    wanted = f"{shape[0]} rows of {shape[1]}" if len(shape) == 2 else shape[0]
    return BadValueError(f"{found}. Give {wanted}, or one for all{other}.")


def joined_rows(field: Field, rows: Sequence[Any]) -> list[Any]:
    """Return the values for an array in one list, if they are given as a list for each row."""
    shape = declared_shape(field) or ()
    if len(shape) != 2 or not any(isinstance(row, list | tuple) for row in rows):
        return list(rows)
    if len(rows) != shape[0]:
        raise _wrong_shape(field, shape, f"it has {len(rows)} rows")
    for number, row in enumerate(rows, start=1):
        if not isinstance(row, list | tuple):
            raise _wrong_shape(field, shape, f"row {number} is no list")
        if len(row) != shape[1]:
            raise _wrong_shape(field, shape, f"row {number} has {len(row)} values")
        if any(isinstance(item, list | tuple) for item in row):
            raise _wrong_shape(field, shape, f"row {number} holds further lists")
    return [item for row in rows for item in row]


def _warn_of_partial_units(field: Field, items: Sequence[Any], scope: Scope) -> None:
    """Warn of a list such as [100, 200, 300 L], whose unit may be meant for all the values."""
    field_unit = field.unit.price_unit or field.unit
    # A zero is the same in any unit but a temperature's. A fraction may stand beside a percentage.
    threshold = -1 if field_unit.is_temperature else 1 if field_unit.text == "1" else 0
    bare = next((x for x in items if isinstance(x, int | float) and abs(x) > threshold), None)
    if bare is None:
        return
    for unit in filter(None, map(literal_unit, items)):
        is_same = (
            math.isclose(unit.scale, field_unit.scale)
            and unit.is_temperature == field_unit.is_temperature
        )
        if not is_same:
            scope.faults.warn(
                f"a unit holds only for the value before it, so {bare:g} in this list is read as "
                f"{format_with_unit(bare, field_unit)}, not {bare:g} {unit.text}. "
                "Give each value its unit."
            )
            return


def _refuse_rows_and_gaps(items: Sequence[Any], scope: Scope) -> None:
    if any(isinstance(item, list | tuple) for item in items):
        raise BadValueError(
            "a list of rows is not supported. Write all the values in one list, row after row."
        )
    for place, item in enumerate(items, start=1):
        if str(item).strip().lower() in _MISSING_VALUE_MARKS and item not in scope.names:
            raise BadValueError(
                f"value {place} is missing, and gaps are not supported. If this is a table, leave "
                "out the whole row or column, or fill the gap from its neighbours."
            )


def declared_shape(field: Field) -> tuple[int, ...] | None:
    """Return the shape that an array must have, or None if any number of elements will do."""
    if field.declaration.size == ANY_SIZE:
        return None
    shape = []
    for size in field.declaration.dimensions:
        length = getattr(field.owner, size, None) if isinstance(size, str) else size
        if not (type(length) is int or isinstance(length, Real)) or length % 1 != 0 or length < 0:
            raise BadValueError(
                f"its size is '{size}', which must be a whole number on the component."
            )
        shape.append(int(float(length)))
    if math.prod(shape) > MAX_ARRAY_LENGTH:
        raise BadValueError(f"an array may have at most {MAX_ARRAY_LENGTH:,} elements.")
    return tuple(shape)


def describe_shape(shape: Sequence[int]) -> str:
    """Return the shape of an array for a message, such as "3 by 4"."""
    return " by ".join(map(str, shape))


def describe_field(field: Field) -> str:
    """Return a field's description and unit, for a message."""
    unit = "" if field.unit.text == "1" else f"in {field.unit.text}"
    return ", ".join(part for part in (field.declaration.doc.rstrip("."), unit) if part)


def warn_if_unusual(
    instance: Instance, field: Field, numbers: Sequence[float], value: Any, key: Key, scope: Scope
) -> None:
    """Record a warning if a value from the deck is outside the usual range and not the default."""
    declaration = field.declaration
    if not declaration.has_usual:
        return
    default = getattr(declaration, "initial", declaration.default)
    numbers = [
        each for each in numbers if not (isinstance(default, int | float) and each == default)
    ]
    if not all(map(declaration.is_usual, numbers)):
        text = describe_unusual(numbers, declaration, field.unit, _is_bare(value, key, scope))
        instance.warnings[field.name] = str(scope.faults.source.fault(key, text))


def _is_bare(value: Any, key: Key, scope: Scope) -> bool:
    """Return whether a value was written as numbers without a unit."""
    defining_scope, definition, _ = scope.follow_variable(value, key)
    if isinstance(definition, list | tuple):
        return all(_is_bare(item, key, defining_scope) for item in definition)
    try:
        return scope.field_named_by(value) is None and scope.quantity(value).bare
    except BadValueError:  # an array that is not written out
        return False


def _check_bounds(field: Field, number: float, written: Any, scope: Scope) -> None:
    declaration, unit = field.declaration, field.unit
    if not declaration.admits(number):
        rule = allowed_range(declaration, unit)
    elif unit.is_temperature and number * unit.scale + unit.offset < -KELVIN_AT_ZERO_CELSIUS:
        rule = "above absolute zero"
    else:
        return
    meaning = f" ({declaration.doc.rstrip('.')}.)" if declaration.doc else ""
    if unit.text == "1" and likely_units([number], declaration, unit):
        meaning += f" Did you mean {number:g} %?"
    raise BadValueError(f"{scope.quote(written)} is out of bounds: it must be {rule}.{meaning}")
