"""The base of the Types: reading a unit by position, and writing the components that it becomes."""

import re
from collections.abc import Callable, Collection, Mapping
from typing import Any, ClassVar, Final

from trnpy.errors import BadValueError, DeckError, Fault
from trnpy.trnsys.cards import Unit, Word
from trnpy.trnsys.draft import Draft
from trnpy.trnsys.expressions import parse
from trnpy.trnsys.lines import Line
from trnpy.trnsys.paths import readable
from trnpy.trnsys.streams import Inflow
from trnpy.trnsys.values import CP, DENSITY, FLOW, TEMP, Text, Value, is_number

# An output that needs the unit's inputs, or a further component, is worked out when it is read.
Outputs = Mapping[int, Value | Callable[[], Value]]
Entry = dict[str, Any]

_AS_DECLARED: Final = ("m", "m2", "m3", "K", "deg", TEMP, DENSITY)  # throughout the library
_HUMP: Final = re.compile(r"(?<=[a-z])(?=[A-Z])")
_MOST: Final = 1000  # nodes, surfaces and the like


class Model:
    """Positions count from 1, as TRNSYS's do."""

    # The outputs whose position follows only from the order of TRNSYS's lists of names.
    inferred: ClassVar[Collection[int]] = ()

    def __init__(self, unit: Unit, draft: Draft) -> None:
        self.unit, self.draft = unit, draft
        self.name = draft.name(_HUMP.sub("_", unit.title).lower() or f"unit_{unit.number}")
        self.label = f"unit {unit.number}"
        self._outputs: dict[int, Value | Callable[[], Value] | None] = {}
        self._helpers: dict[str, str] = {}

    def outputs(self) -> Outputs:
        """Check the unit's lists and modes, and say what it gives. It may not read inputs yet."""
        raise NotImplementedError

    def build(self) -> None:
        """Add the components that it needs, whichever outputs are read."""

    def prepare(self) -> None:
        """Before any unit is built."""
        self._outputs = dict(self.outputs())

    def output(self, position: int, line: Line) -> Value:
        """One that is read on this line."""
        name, kind = f"{self.label}, output {position}", f"Type {self.unit.type}"
        if position not in self._outputs:
            raise line.error(
                f"trnpy does not give this output of {kind}, or its position is not confirmed. "
                f"It gives {_ranges(self._outputs) or 'none'}. Work it out in an equation.",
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
        if position in self.inferred:
            self.warn(
                f"output {position} is taken to be {found.text}. That position of {kind} is "
                "inferred, so check it against the deck's comments."
            )
        return found

    def expect(self, parameters: int | range, inputs: int | range = 0, states: int = 0) -> None:
        """Another count means another version or mode, in which positions may differ."""
        unit = self.unit
        for what, given, wanted in (
            ("parameters", len(unit.parameters), parameters),
            ("inputs", len(unit.sources), inputs),
            ("derivatives", len(unit.derivatives), states),
        ):
            counts = range(wanted, wanted + 1) if isinstance(wanted, int) else wanted
            if given not in counts:
                known = f"{counts[0]}" + f" to {counts[-1]}" * (len(counts) > 1)
                raise self.refusal(
                    f"it has {given} {what}, but trnpy knows this form of Type {unit.type} with "
                    f"{known}. Correct the list, or supply the Type with --plugin."
                )

    def refusal(self, message: str, position: int = 0) -> DeckError:
        """At the unit, or at one of its parameters."""
        if position:
            return self._word(position).line.error(message, f"{self.label}, parameter {position}")
        return self.unit.line.error(message, self.label)

    def warn(self, message: str) -> None:
        """The result carries it."""
        self.draft.warnings.append(self.unit.line.fault(message, self.label))

    def parameter(self, position: int, unit: str = "") -> Text:
        """In terms of the variables, so that overrides reach it."""
        return self._constant(self._word(position), f"parameter {position}", unit)

    def peek(self, position: int) -> float:
        """A parameter's number, where an override of it can do no harm unnoticed."""
        return self.draft.peek(self._word(position))

    def fixed(self, position: int) -> float:
        """A parameter's number, on which the shape of the system hangs."""
        word = self._word(position)
        return self.draft.fix(word, word.line.fault("", f"{self.label}, parameter {position}"))

    def count(self, position: int, least: int = 0, most: int = _MOST) -> int:
        """The same for a whole number."""
        value = self.fixed(position)
        if value != int(value) or not least <= value <= most:
            problem = f"it is {value:g}, but must be a whole number from {least} to {most}."
            raise self.refusal(problem, position)
        return int(value)

    def mode(self, position: int, what: str, known: Collection[int]) -> int:
        """The same for one of a few."""
        value = self.fixed(position)
        if value not in known:
            raise self.refusal(
                f"{what} {value:g} of Type {self.unit.type} is not supported. Use "
                f"{' or '.join(map(str, known))}, or supply the Type with --plugin.",
                position,
            )
        return int(value)

    def state(self, position: int, unit: str = "") -> Text:
        """A value under DERIVATIVES."""
        return self._constant(self.unit.derivatives[position - 1], f"derivative {position}", unit)

    def initial(self, position: int, unit: str = "") -> Text:
        """The initial value of an input."""
        word, name = self.unit.initial[position - 1], f"initial value {position}"
        try:
            self.draft.equations.constant(word.text)
        except BadValueError as error:
            raise word.line.error(str(error), f"{self.label}, {name}") from None
        return self._constant(word, name, unit)

    def source(self, position: int) -> Value:
        """What feeds an input, in its own unit."""
        source = self.unit.sources[position - 1]
        if source.feed is None:
            return Value(self.initial(position))
        return self.draft.value(source.feed, source.line)

    def input(self, position: int, unit: str = "") -> Text:
        """The same, in the unit that the input takes."""
        source = self.unit.sources[position - 1]
        if source.feed is None:
            return self.initial(position, unit)
        text = self.source(position).to(unit)
        text.place = source.line.fault("", f"{self.label}, input {position}")
        return text

    def is_constant(self, position: int) -> bool:
        """Whether an input holds still."""
        feed = self.unit.sources[position - 1].feed
        return feed is None or feed in self.draft.equations.values

    def on_off(self, position: int, threshold: float = 0.5) -> str:
        """An input that only counts as 0 or 1."""
        text = self.input(position)
        if is_number(text):
            return Text(int(float(text) >= threshold))
        return text if text.endswith(".on") and " " not in text else f"{text} >= {threshold}"

    def inflow(self, position: int, cp: int = 0, is_pumped: bool = False) -> Inflow:
        """A temperature and the flow after it. `cp` is the position of that parameter."""
        fluid = self.parameter(cp, CP) if cp else ""
        return Inflow(self.input(position, TEMP), self.input(position + 1, FLOW), fluid, is_pumped)

    def stream(self, position: int, outlet: str) -> dict[int, Value]:
        """The two outputs of an outlet."""
        port = f"{self.name}.{outlet}"
        return {position: Value(f"{port}.temp", TEMP), position + 1: Value(f"{port}.flow", FLOW)}

    def own(self, signal: str, unit: str = "") -> Value:
        """A signal of its main component."""
        return Value(f"{self.name}.{signal}", unit)

    def assigned(self, position: int) -> tuple[str, Line]:
        """The path for the logical unit in a parameter, as it is written."""
        draft, wanted = self.draft, self.fixed(position)
        for path, word in reversed(draft.deck.cards.files):
            if draft.fix(word, word.line.fault("", "ASSIGN")) == wanted:
                return path, word.line
        problem = f'logical unit {wanted:g} has no file. Add: ASSIGN "name" {wanted:g}'
        raise self.refusal(problem, position)

    def file(self, position: int) -> "FileName":
        """The same, from the deck's folder."""
        path, line = self.assigned(position)
        name = FileName(readable(path, self.draft.deck.path))
        name.place = line.fault("", self.label)
        return name

    def add(self, kind: str, entry: Entry, name: str = "") -> None:
        """A component, by default under the unit's name."""
        name = name or self.name
        self.draft.components[name] = {"type": kind, **entry}
        self.draft.owners[name] = self.unit.number
        self.draft.places["components", name] = self.place

    def helper(self, suffix: str, kind: str, entry: Callable[[], Entry]) -> str:
        """The name of a component that is added once something reads it."""
        if suffix not in self._helpers:
            name = self.draft.name(f"{self.name}_{suffix}") if suffix else self.name
            self._helpers[suffix] = name
            self.draft.waiting.append(lambda: self.add(kind, entry(), name))
        return self._helpers[suffix]

    def signal(self, suffix: str, text: str) -> Text:
        """Give an expression a name."""
        return self.draft.signal(f"{self.name}_{suffix}", text, self.place)

    @property
    def place(self) -> Fault:
        """That of the UNIT line."""
        return self.unit.line.fault("", self.label)

    def _word(self, position: int) -> Word:
        if position > len(self.unit.parameters):
            given = len(self.unit.parameters)
            raise self.refusal(
                f"it has {given} parameters, but needs {position} or more. Add them."
            )
        return self.unit.parameters[position - 1]

    def _constant(self, word: Word, name: str, unit: str) -> Text:
        value = self.draft.constant(word)
        text = value.to(unit)
        text.place = word.line.fault("", f"{self.label}, {name}")
        terms = parse(word.text)
        if unit in _AS_DECLARED and len(terms) == 1 and isinstance(terms[0], str):
            is_plain = len(self.draft.equations.by_name[terms[0]].expression) == 1
            if is_plain and not self.draft.equations.by_name[terms[0]].reads:
                text.alone = value.text
        return text


class FileName(str):
    """With the line that assigns it."""

    place: Fault | None = None


def _ranges(positions: Collection[int]) -> str:
    starts = sorted(each for each in positions if each - 1 not in positions)
    ends = sorted(each for each in positions if each + 1 not in positions)
    return ", ".join(f"{a}" if a == b else f"{a} to {b}" for a, b in zip(starts, ends, strict=True))
