"""The base class of all Types, which reads a unit by position and adds components for it."""

import re
from collections.abc import Callable, Collection, Mapping
from typing import Any, ClassVar, Final

from trnpy.errors import BadValueError, DeckError, Fault
from trnpy.trnsys.connections import Inflow
from trnpy.trnsys.deck_builder import DeckBuilder
from trnpy.trnsys.language.expressions import UnitOutput, parse
from trnpy.trnsys.language.lines import Line
from trnpy.trnsys.language.paths import input_file_name
from trnpy.trnsys.language.statements import Unit, Word
from trnpy.trnsys.values import CP, DENSITY, FLOW, TEMP, ExpressionText, Value, is_number

# An output that needs the unit's inputs or a further component is a function, called on demand.
Outputs = Mapping[int, Value | Callable[[], Value]]
Entry = dict[str, Any]

_DECLARED_UNITS: Final = ("m", "m2", "m3", "K", "deg", TEMP, DENSITY)  # the library's own units
_CAMEL_CASE_BOUNDARY: Final = re.compile(r"(?<=[a-z])(?=[A-Z])")
_MAX_COUNT: Final = 1000  # nodes, surfaces and the like


class TypeTranslator:
    """The translator of one unit. A subclass for each Type defines `outputs` and `build`.

    The positions of parameters, inputs and outputs count from 1, as in TRNSYS.
    """

    # The outputs whose position follows only from the order of TRNSYS's lists of names.
    inferred_outputs: ClassVar[Collection[int]] = ()

    def __init__(self, unit: Unit, builder: DeckBuilder) -> None:
        self.unit, self.builder = unit, builder
        self.name = builder.unique_name(
            _CAMEL_CASE_BOUNDARY.sub("_", unit.title).lower() or f"unit_{unit.number}"
        )
        self.label = f"unit {unit.number}"
        self._outputs: dict[int, Value | Callable[[], Value] | None] = {}
        self._extra_components: dict[str, str] = {}

    def outputs(self) -> Outputs:
        """Check the unit's lists and modes, and return its outputs. Inputs cannot be read yet."""
        raise NotImplementedError

    def build(self) -> None:
        """Add the components that the unit needs, whichever of its outputs are read."""

    def prepare(self) -> None:
        """Collect the unit's outputs. This is done for all units before any is built."""
        self._outputs = dict(self.outputs())

    def output(self, position: int, line: Line) -> Value:
        """Return an output of the unit, which is read on this line."""
        name, kind = f"{self.label}, output {position}", f"Type {self.unit.type}"
        if position not in self._outputs:
            raise line.error(
                f"trnpy does not give this output of {kind}, or its position is not confirmed. "
                f"It gives {_describe_ranges(self._outputs) or 'none'}. "
                "Work it out in an equation.",
                name,
            )
        found = self._outputs[position]
        if found is None:
            raise line.error("it is fed by itself. Put a Type 93 in between.", name)
        if not isinstance(found, Value):
            self._outputs[position], pending = None, found
            try:
                found = pending()
            finally:
                self._outputs[position] = found
        if position in self.inferred_outputs:
            self.warn(
                f"output {position} is taken to be {found.text}. That position of {kind} is "
                "inferred, so check it against the deck's comments."
            )
        return found

    def require_counts(
        self, parameters: int | range, inputs: int | range = 0, states: int = 0
    ) -> None:
        """Refuse a unit with other counts, since positions may differ in that version or mode."""
        unit = self.unit
        for what, given, wanted in (
            ("parameters", len(unit.parameters), parameters),
            ("inputs", len(unit.sources), inputs),
            ("derivatives", len(unit.derivatives), states),
        ):
            counts = range(wanted, wanted + 1) if isinstance(wanted, int) else wanted
            if given not in counts:
                known = f"{counts[0]}" + f" to {counts[-1]}" * (len(counts) > 1)
                raise self.error(
                    f"it has {given} {what}, but trnpy knows this form of Type {unit.type} with "
                    f"{known}. Correct the list, or supply the Type with --plugin."
                )

    def error(self, message: str, position: int = 0) -> DeckError:
        """Return a DeckError at the unit's line, or at the parameter in this position."""
        if position:
            return self._word(position).line.error(message, f"{self.label}, parameter {position}")
        return self.unit.line.error(message, self.label)

    def warn(self, message: str) -> None:
        """Add a warning at the unit's line, which the result of the run will carry."""
        self.builder.warnings.append(self.unit.line.fault(message, self.label))

    def parameter(self, position: int, unit: str = "") -> ExpressionText:
        """Return a parameter as an expression of the variables, so that overrides reach it."""
        return self._constant(self._word(position), f"parameter {position}", unit)

    def peek_value(self, position: int) -> float:
        """Return the value of a parameter for which an override cannot do unnoticed harm."""
        return self.builder.peek_value(self._word(position))

    def structural_value(self, position: int) -> float:
        """Return the value of a parameter that decides the structure, and bar its overrides."""
        word = self._word(position)
        return self.builder.structural_value(
            word, word.line.fault("", f"{self.label}, parameter {position}")
        )

    def structural_count(self, position: int, minimum: int = 0, maximum: int = _MAX_COUNT) -> int:
        """Return a structural parameter that must be a whole number within these bounds."""
        value = self.structural_value(position)
        if value != int(value) or not minimum <= value <= maximum:
            problem = f"it is {value:g}, but must be a whole number from {minimum} to {maximum}."
            raise self.error(problem, position)
        return int(value)

    def mode(self, position: int, what: str, known: Collection[int]) -> int:
        """Return a structural parameter that must be one of the `known` modes."""
        value = self.structural_value(position)
        if value not in known:
            raise self.error(
                f"{what} {value:g} of Type {self.unit.type} is not supported. Use "
                f"{' or '.join(map(str, known))}, or supply the Type with --plugin.",
                position,
            )
        return int(value)

    def initial_state(self, position: int, unit: str = "") -> ExpressionText:
        """Return the initial value of a state, from the list under DERIVATIVES."""
        return self._constant(self.unit.derivatives[position - 1], f"derivative {position}", unit)

    def initial_input(self, position: int, unit: str = "") -> ExpressionText:
        """Return the initial value of an input."""
        word, name = self.unit.initial[position - 1], f"initial value {position}"
        try:
            self.builder.equations.constant(word.text)
        except BadValueError as error:
            raise word.line.error(str(error), f"{self.label}, {name}") from None
        return self._constant(word, name, unit)

    def input_source(self, position: int) -> Value:
        """Return the value that feeds an input, in the unit of its source."""
        source = self.unit.sources[position - 1]
        if source.feed is None:
            return Value(self.initial_input(position))
        return self.builder.value(source.feed, source.line)

    def input(self, position: int, unit: str = "") -> ExpressionText:
        """Return the expression that feeds an input, taken in the given unit."""
        source = self.unit.sources[position - 1]
        if source.feed is None:
            return self.initial_input(position, unit)
        text = self.input_source(position).to(unit)
        text.location = source.line.fault("", f"{self.label}, input {position}")
        return text

    def upstream(self, position: int) -> "TypeTranslator | None":
        """Return the translator of the unit whose output feeds an input, if there is one."""
        feed = self.unit.sources[position - 1].feed
        found = self.builder.unit_outputs.get(feed.unit) if isinstance(feed, UnitOutput) else None
        return found if isinstance(found, TypeTranslator) else None

    def is_constant(self, position: int) -> bool:
        """Return whether an input is constant throughout the run."""
        feed = self.unit.sources[position - 1].feed
        return feed is None or feed in self.builder.equations.values

    def on_off(self, position: int, threshold: float = 0.5) -> str:
        """Return the expression for an input that only counts as 0 or 1."""
        text = self.input(position)
        if is_number(text):
            return ExpressionText(int(float(text) >= threshold))
        return text if text.endswith(".on") and " " not in text else f"{text} >= {threshold}"

    def inflow(self, position: int, cp: int = 0, is_pumped: bool = False) -> Inflow:
        """Return an inlet from the temperature in this input and the flow in the next.

        `cp` is the position of the parameter with the fluid's specific heat, if there is one.
        """
        fluid = self.parameter(cp, CP) if cp else ""
        return Inflow(self.input(position, TEMP), self.input(position + 1, FLOW), fluid, is_pumped)

    def outlet_outputs(self, position: int, outlet: str) -> dict[int, Value]:
        """Return the temperature and the flow of an outlet, as this output and the next."""
        port = f"{self.name}.{outlet}"
        return {position: Value(f"{port}.temp", TEMP), position + 1: Value(f"{port}.flow", FLOW)}

    def own_signal(self, signal: str, unit: str = "") -> Value:
        """Return a signal of the unit's main component."""
        return Value(f"{self.name}.{signal}", unit)

    def assigned_path(self, position: int) -> tuple[str, Line]:
        """Return the path as written and the ASSIGN line for the logical unit in a parameter."""
        builder, wanted = self.builder, self.structural_value(position)
        for path, word in reversed(builder.deck.statements.files):
            if builder.structural_value(word, word.line.fault("", "ASSIGN")) == wanted:
                return path, word.line
        problem = f'logical unit {wanted:g} has no file. Add: ASSIGN "name" {wanted:g}'
        raise self.error(problem, position)

    def file(self, position: int) -> "FileName":
        """Return the input file for the logical unit in a parameter, from the deck's folder."""
        path, line = self.assigned_path(position)
        name = FileName(input_file_name(path, self.builder.deck.path))
        name.location = line.fault("", self.label)
        return name

    def add_component(self, kind: str, entry: Entry, name: str = "") -> None:
        """Add a component to the deck, by default under the unit's name."""
        name = name or self.name
        self.builder.components[name] = {"type": kind, **entry}
        self.builder.unit_numbers[name] = self.unit.number
        self.builder.locations["components", name] = self.location

    def extra_component(self, suffix: str, kind: str, entry: Callable[[], Entry]) -> str:
        """Return the name of a further component, which is added once after all units are built."""
        if suffix not in self._extra_components:
            name = self.builder.unique_name(f"{self.name}_{suffix}") if suffix else self.name
            self._extra_components[suffix] = name
            self.builder.deferred.append(lambda: self.add_component(kind, entry(), name))
        return self._extra_components[suffix]

    def add_signal(self, suffix: str, text: str) -> ExpressionText:
        """Add an expression to the deck's `signals`, and return its name."""
        return self.builder.add_signal(f"{self.name}_{suffix}", text, self.location)

    @property
    def location(self) -> Fault:
        """The location of the UNIT line."""
        return self.unit.line.fault("", self.label)

    def _word(self, position: int) -> Word:
        if position > len(self.unit.parameters):
            given = len(self.unit.parameters)
            raise self.error(f"it has {given} parameters, but needs {position} or more. Add them.")
        return self.unit.parameters[position - 1]

    def _constant(self, word: Word, name: str, unit: str) -> ExpressionText:
        value = self.builder.constant(word)
        text = value.to(unit)
        text.location = word.line.fault("", f"{self.label}, {name}")
        terms = parse(word.text)
        if unit in _DECLARED_UNITS and len(terms) == 1 and isinstance(terms[0], str):
            is_plain = len(self.builder.equations.by_name[terms[0]].expression) == 1
            if is_plain and not self.builder.equations.by_name[terms[0]].reads:
                text.short_form = value.text
        return text


class FileName(str):
    """The name of a file, with the location of its ASSIGN line."""

    location: Fault | None = None


def _describe_ranges(positions: Collection[int]) -> str:
    """Return words for a set of positions, such as "1 to 3, 7"."""
    starts = sorted(each for each in positions if each - 1 not in positions)
    ends = sorted(each for each in positions if each + 1 not in positions)
    return ", ".join(f"{a}" if a == b else f"{a} to {b}" for a, b in zip(starts, ends, strict=True))
