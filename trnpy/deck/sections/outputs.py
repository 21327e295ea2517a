"""The `record` and `report` sections."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

from trnpy.component.declarations import Alarm, Alert
from trnpy.component.forcing import Forcing
from trnpy.component.instance import Field
from trnpy.component.ports import Port
from trnpy.component.units import DIMENSIONLESS, Unit, parse_unit
from trnpy.deck.expressions.formula import Formula, Signal, leaves
from trnpy.deck.expressions.quantities import Quantity, convert, to_quantity, unit_advice
from trnpy.deck.system import Column
from trnpy.deck.values.file_units import (
    default_interpretation,
    file_unit,
    interpretation_for,
    warn_of_double_conversion,
)
from trnpy.deck.values.scope import Scope, has_summary
from trnpy.errors import BadValueError


def read_record(entries: Sequence[Any] | None, scope: Scope) -> dict[str, Column]:
    """Return the series to record: those listed, or else every input, output, state and mode."""
    if entries is None:
        fields = (field for each in scope.all_instances() for field in each.fields.values())
        entries = [each.prefix + name for each in scope.walk() for name in each.signals]
        entries += [field.name for field in fields if _is_recorded_by_default(field)]
    columns: dict[str, Column] = {}
    for index, entry in enumerate(entries):
        with scope.faults.at(("record", index)):
            field = scope.field_named_by(entry)
            if field is not None and field.role != "parameter":
                unit = file_unit(field) or field.unit
                columns |= {str(each): Column(each, unit.text) for each in field.elements}
                continue
            quantity = scope.quantity(entry)
            if has_summary(quantity.formula):
                raise BadValueError(f"'{entry}' sums up the whole run. Move it to 'report'.")
            unit = quantity.base_unit()
            columns[str(entry)] = Column(convert(quantity, unit), unit.text)
            scope.check_conversion(quantity, unit)
    return columns


def _is_recorded_by_default(field: Field) -> bool:
    if isinstance(field.owner, Forcing) and field.attribute in field.owner._withheld:
        return False
    if isinstance(field.owner, Port):  # an inlet repeats the outlet that feeds it
        return field.role == "output" and not field.identifies_medium
    hidden = isinstance(field.declaration, Alarm | Alert) or field.attribute.startswith("_")
    return field.role != "parameter" and field.value is not None and not hidden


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
            refuse_signals(quantity.formula)
            unit = quantity.base_unit()
            with scope.faults.at((*key, "unit")):
                if isinstance(entry, Mapping) and "unit" in entry:
                    unit = parse_unit(str(entry["unit"]))
                columns[name] = Column(_convert_entry(quantity, unit), unit.text)
                scope.check_conversion(quantity, unit)
            warn_of_double_conversion(quantity.formula, scope.faults)
    return columns


def refuse_signals(formula: Formula) -> None:
    """Refuse a formula for the whole run if it holds a signal outside any summary."""
    for leaf in leaves(formula):
        if isinstance(leaf, Signal):
            raise BadValueError(
                f"'{leaf}' changes during the run. Say which figure you want: "
                f"total({leaf}), or its mean, min, max, initial or final."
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
        raise BadValueError(
            f"the value is {quantity.describe()}, which cannot be given in '{unit.text}'. "
            f"Use {quantity.base_unit().text} or a like unit, or change the value.{advice}"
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

    def lookup(self, name: str) -> Quantity:
        # An entry may take a variable's name in order to show it.
        if name in self.variables or name in self.signals:
            return self.deck_scope.lookup(name)
        return self.entry(name) if name in self.section else super().lookup(name)
