"""The `record` and `report` sections."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

from trnpy.component.instance import Field
from trnpy.component.units import DIMENSIONLESS, Unit, parse_unit
from trnpy.deck.expressions.formula import Formula, Signal, leaves
from trnpy.deck.expressions.quantities import Quantity, convert, to_quantity, unit_advice
from trnpy.deck.expressions.syntax import AGGREGATES, abridged
from trnpy.deck.source import Key
from trnpy.deck.system import Column
from trnpy.deck.values.file_units import (
    default_interpretation,
    file_unit,
    interpretation_for,
    warn_of_double_conversion,
)
from trnpy.deck.values.patterns import default_series, matching_series
from trnpy.deck.values.scope import Scope, has_summary
from trnpy.errors import BadValueError
from trnpy.free_memory import require_memory

_COLUMN_BYTES = 500  # the least that a run takes for a recorded signal, without its values
_AGGREGATE = re.compile(rf"({'|'.join(AGGREGATES)})\([^()]*\)")


def read_record(entries: Sequence[Any] | None, scope: Scope) -> dict[str, Column]:
    """Return the series to record: those listed, or else every input, output, state and mode."""
    listed: list[tuple[int, Any, Field | None]] = []
    for index, entry in enumerate(default_series(scope) if entries is None else entries):
        with scope.faults.at(("record", index)):
            names = scope.expand(entry, matching_series)
            for name in [entry] if names is None else names:
                listed.append((index, name, scope.field_named_by(name)))
    count = sum(field.length for field in {field for *_, field in listed if field})
    require_memory(
        count * _COLUMN_BYTES,
        str(scope.faults.source.fault((), f"recording {count:,} signals")),
        "List fewer under 'record'. A deck without that section records every signal.",
    )
    columns: dict[str, Column] = {}
    for index, name, field in listed:
        with scope.faults.at(("record", index)):
            columns |= _columns(name, field, scope)
    return columns


def _columns(entry: Any, field: Field | None, scope: Scope) -> dict[str, Column]:
    """Return the column of a signal or an expression, or those of an array's elements."""
    if field is not None and field.role != "parameter":
        unit = file_unit(field) or field.unit
        return {str(each): Column(each, unit.text) for each in field.elements}
    quantity = scope.quantity(entry)
    if has_summary(quantity.formula):
        raise BadValueError(f"'{entry}' sums up the whole run. Move it to 'report'.")
    unit = quantity.base_unit()
    column = Column(convert(quantity, unit), unit.text)
    scope.check_conversion(quantity, unit)
    return {str(entry): column}


def read_report(section: Mapping[str, Any], scope: Scope) -> dict[str, Column]:
    """Return the report's entries, which may refer to one another."""
    report_scope = ReportScope(section, scope)
    columns = {}
    for name, entry in section.items():
        key = ("report", name)
        with scope.faults.at(key):
            if isinstance(entry, Mapping):
                scope.faults.refuse_unknown(
                    key, entry, ("value", "unit"), "a key of a report entry"
                )
            quantity = report_scope.entry(name)
            refuse_signals(
                quantity.formula, entry.get("value") if isinstance(entry, Mapping) else entry
            )
            unit = quantity.base_unit()
            with scope.faults.at((*key, "unit")):
                if isinstance(entry, Mapping) and "unit" in entry:
                    unit = parse_unit(str(entry["unit"]))
                columns[name] = Column(_convert_entry(quantity, unit), unit.text)
                scope.check_conversion(quantity, unit)
            warn_of_double_conversion(quantity.formula, scope.faults)
    return columns


def refuse_signals(formula: Formula, written: Any = None) -> None:
    """Refuse a formula for the whole run if it holds a signal outside any summary."""
    for leaf in leaves(formula):
        if isinstance(leaf, Signal):
            aggregate = _AGGREGATE.fullmatch(str(written))
            name = abridged(written) if aggregate else leaf
            figure = aggregate[1].replace("sum", "total") if aggregate else "total"
            raise BadValueError(
                f"'{name}' changes during the run. Say which figure you want: "
                f"{figure}({name}), or its mean, min, max, initial or final."
            )


def _convert_entry(quantity: Quantity, unit: Unit) -> Formula:
    """Convert a report entry to its unit, with a message that fits the report if that fails."""
    try:
        return convert(quantity, unit)
    except BadValueError:
        wanted = to_quantity(quantity.formula, unit)
        if (quantity.dimension, quantity.temp_count) == (wanted.dimension, wanted.temp_count):
            raise  # another currency
        advice = unit_advice(quantity, wanted) if quantity.dimension != DIMENSIONLESS else ""
        if (fitting := quantity.base_unit().text) != unit.text:
            advice = f" Use {fitting} or a like unit, or change the value.{advice}"
        raise BadValueError(
            f"the value is {quantity.describe()}, which cannot be given in '{unit.text}'.{advice}"
        ) from None


class ReportScope(Scope):
    """A scope in which the other entries of the report have names too."""

    def __init__(self, section: Mapping[str, Any], deck_scope: Scope) -> None:
        vars(self).update(vars(deck_scope))
        self.section = section
        self.deck_scope = deck_scope
        self.names = deck_scope.names | set(section)

    def entry(self, name: str) -> Quantity:
        """Return the quantity of an entry of the report."""
        entry = self.section[name]
        if not isinstance(entry, Mapping):
            return default_interpretation(
                self.resolve_entry(("report", name), lambda: self.quantity(entry))
            )
        quantity = self.resolve_entry(
            ("report", name, "value"), lambda: self.quantity(entry.get("value"))
        )
        if "unit" not in entry:
            return default_interpretation(quantity)
        with suppress(BadValueError):  # an invalid unit is reported at its own line
            quantity = interpretation_for(quantity, parse_unit(str(entry["unit"])), self.faults)
        if quantity.bare:
            return to_quantity(quantity.formula, parse_unit(str(entry["unit"])))
        return quantity

    def value_names(self) -> set[str]:
        return self.deck_scope.value_names() | set(self.section)

    def entry_key(self, name: str) -> Key:
        is_own = name not in self.variables and name not in self.signals
        return ("report", name) if is_own else super().entry_key(name)

    def lookup(self, name: str) -> Quantity:
        # An entry may take a variable's name in order to show it.
        if name in self.variables or name in self.signals:
            return self.deck_scope.lookup(name)
        return self.entry(name) if name in self.section else super().lookup(name)
