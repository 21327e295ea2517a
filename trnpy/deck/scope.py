"""What the names in a deck's expressions refer to."""

import math
from collections.abc import Mapping
from typing import Any

from trnpy.component.base import Forcing
from trnpy.component.units import DIMENSIONLESS, Unit, parse_unit
from trnpy.deck.formula import SUMMARIES, TIME, Constant, Formula, Signal, Summary, leaves
from trnpy.deck.model import is_pandas
from trnpy.deck.quantities import FUNCTIONS, Quantity, convert, measured, summarise
from trnpy.deck.source import AlreadyReportedError, Faults, Key
from trnpy.deck.syntax import Call, Name, Number, Syntax, parse
from trnpy.deck.system import Field, Instance
from trnpy.errors import BadValueError, suggest

MAX_CHAIN = 60  # variables defined in terms of one another

BUILT_IN = {"pi": math.pi, "true": 1.0, "false": 0.0}
_FUNCTION_NAMES = {*(n for n in FUNCTIONS if n.isalpha() and n != "negate"), *SUMMARIES}


class Scope:
    """Turns the values of a deck into quantities."""

    def __init__(self, variables: Mapping[str, Any], component_names: set[str], faults: Faults):
        self.variables = variables
        self.component_names = component_names
        self.faults = faults
        self.instances: dict[str, Instance] | None = None  # None until all are set up
        self.alone = False  # whether inlets take values in place of connections
        self.names = {*variables, *component_names, *BUILT_IN, TIME.name}
        self.used_as_text: set[str] = set()
        self._resolved: dict[Key, Quantity | None] = {}
        self._resolving: list[Key] = []

    def quantity(self, value: Any) -> Quantity:
        """The quantity that a number or an expression stands for."""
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
        quantity = self._meaning(parse(value, self.names))
        if not math.isfinite(quantity.constant or 0.0):
            raise BadValueError(f"'{value}' comes to {quantity.constant}. Check its arithmetic.")
        return quantity

    def formula(self, value: Any, unit: Unit) -> Formula:
        """A value as a formula in the given unit."""
        source = self.whole_field(value)
        is_signal = source and source.role != "parameter" and source.declaration.size is None
        if source and is_signal and source.unit == unit:
            return Signal(source.name)
        quantity = self.quantity(value)
        try:
            return convert(quantity, unit)
        except BadValueError as error:
            raise BadValueError(f"{self.quote(value)} has the wrong unit: {error}") from None

    def number(self, value: Any, unit: Unit) -> float:
        """A value that must be known before the run, in the given unit."""
        formula = self.formula(value, unit)
        if not isinstance(formula, Constant):
            raise BadValueError(f"'{value}' changes during the run, but this must be constant.")
        return formula.value

    def text(self, value: Any, key: Key) -> tuple[str, Key]:
        """A value that is text, or the name of a variable that holds it, and where it stands."""
        if isinstance(value, str) and value in self.variables:
            self.used_as_text.add(value)
            value, key = self.variables[value], ("variables", value)
        if value is None or isinstance(value, list | Mapping):
            raise BadValueError(f"expected a word or text, but found {value or 'nothing'}.")
        return str(value), key

    def quote(self, value: Any) -> str:
        """A value for a message; for a variable, with what it holds and where."""
        if not (isinstance(value, str) and value in self.variables):
            return f"'{value}'"
        key = ("variables", value)
        line = self.faults.source.fault(key, "").line
        where = f", line {line}" if line else ""
        if self.faults.source.is_overridden(key):
            where = ", as overridden"
        return f"'{value}' ({self.variables[value]}{where})"

    def whole_field(self, value: Any) -> Field | None:
        """The field that a value names, if it is nothing but such a name."""
        if not isinstance(value, str):
            return None
        instance = (self.instances or {}).get(value.partition(".")[0])
        if instance is None or value not in instance.fields:
            return None
        return self._field(value)

    def named(self, key: Key, value: Any) -> Quantity:
        """The quantity of a named entry, whose faults are reported at that entry."""
        if key in self._resolving:
            circle = [*self._resolving[self._resolving.index(key) :], key]
            names = " -> ".join(str(each[1]) for each in circle)
            raise BadValueError(f"it is defined in terms of itself: {names}.")
        if len(self._resolving) > MAX_CHAIN:
            raise BadValueError(f"more than {MAX_CHAIN} definitions lead one to the next.")
        if key not in self._resolved:
            self._resolving.append(key)
            try:
                self._resolved[key] = self.quantity(value)
            except _SignalInConstantError:
                raise  # no fault of the variable: it is used in the wrong place
            except BadValueError as error:
                self.faults.add(key, str(error))
                self._resolved[key] = None
            finally:
                self._resolving.pop()
        quantity = self._resolved[key]
        if quantity is None:
            raise AlreadyReportedError
        return quantity

    def look_up(self, name: str) -> Quantity:
        """The quantity of a name without a dot."""
        if name in self.variables:
            return self.named(("variables", name), self.variables[name])
        if name.lower() in BUILT_IN:
            return Quantity(Constant(BUILT_IN[name.lower()]), bare=True)
        if name == TIME.name:
            return measured(TIME, parse_unit("s"))
        if name in self.component_names:
            signals = self.instance(name).fields_of("output", "state", "mode")
            advice = suggest("", [each.name for each in signals], "Name one of its signals")
            raise BadValueError(f"'{name}' is a component. {advice}")
        advice = suggest(name, self.names - set(BUILT_IN), "The deck has")
        raise BadValueError(f"there is no variable '{name}'. {advice}")

    def _meaning(self, syntax: Syntax) -> Quantity:
        if isinstance(syntax, Number):
            if syntax.unit is None:
                return Quantity(Constant(syntax.value), bare=True)
            return measured(Constant(syntax.value), syntax.unit)
        if isinstance(syntax, Call):
            return self._call(syntax)
        if "." in syntax.text:
            return self._signal(syntax)
        if syntax.index is not None:
            raise BadValueError(f"only a signal takes an index, and '{syntax.text}' is none.")
        return self.look_up(syntax.text)

    def _call(self, call: Call) -> Quantity:
        name, count = call.function, len(call.arguments)
        if name not in FUNCTIONS and name not in SUMMARIES:
            raise BadValueError(f"there is no function '{name}'. {suggest(name, _FUNCTION_NAMES)}")
        arguments = [self._meaning(argument) for argument in call.arguments]
        if name in SUMMARIES and count == 1:
            if has_summary(arguments[0].formula):
                raise BadValueError(f"'{name}' cannot act on what is a total or the like already.")
            return summarise(name, arguments[0])
        expected, function = FUNCTIONS.get(name, (1, summarise))
        if expected is not None and count != expected:
            raise BadValueError(f"'{name}' takes {expected} argument(s), not {count}.")
        return function(*arguments)

    def instance(self, name: str) -> Instance:
        """The component of that name."""
        if name not in self.component_names:
            advice = suggest(name, self.component_names)
            raise BadValueError(f"there is no component '{name}'. {advice}")
        if self.instances is None:
            raise _SignalInConstantError(
                f"this must be known before the run, so it cannot use the component '{name}'. "
                "To share a value between components, make it a variable."
            )
        if name not in self.instances:
            raise AlreadyReportedError
        return self.instances[name]

    def _field(self, name: str) -> Field:
        owner, _, local = name.partition(".")
        instance = self.instance(owner)
        if name not in instance.fields:
            advice = suggest(local, [each.partition(".")[2] for each in instance.fields])
            raise BadValueError(f"'{owner}' has no signal '{local}'. {advice}")
        if isinstance(instance.component, Forcing) and local in instance.component._withheld:
            raise BadValueError(f"'{name}' is not known: {instance.component._withheld[local]}")
        return instance.fields[name]

    def _signal(self, name: Name) -> Quantity:
        field = self._field(name.text)
        index = None
        if field.declaration.size is not None:
            index = self._index(name, len(field.value))
        elif name.index is not None:
            raise BadValueError(f"'{name.text}' is a single value and takes no index.")
        if field.role != "parameter":
            return measured(Signal(field.name, index), field.unit)
        if field.value is None:
            raise BadValueError(f"'{name.text}' is optional and the deck does not give it.")
        value = field.value if index is None else field.value[index]
        return measured(Constant(float(value)), field.unit)

    def _index(self, name: Name, length: int) -> int:
        quantity = None if name.index is None else self._meaning(name.index)
        index = quantity.constant if quantity and quantity.dimension == DIMENSIONLESS else None
        if index is None or not index.is_integer() or not -length <= index < length:
            raise BadValueError(
                f"'{name.text}' has {length} elements. Pick one with a whole number, from "
                f"{name.text}[0] to {name.text}[{length - 1}]."
            )
        return int(index) % length


def has_summary(formula: Formula) -> bool:
    """Whether a formula holds a total or the like, which is known only after the run."""
    return any(isinstance(leaf, Summary) for leaf in leaves(formula))


class _SignalInConstantError(BadValueError):
    """A value needed for setting up refers to a component."""
