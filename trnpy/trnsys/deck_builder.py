"""The deck that a translation builds, and the names in it."""

import re
import unicodedata
from collections.abc import Callable, Collection, Mapping
from typing import Any, Final, Protocol

from trnpy.deck.faults import AlreadyReportedError
from trnpy.deck.source import Key
from trnpy.errors import Fault
from trnpy.trnsys.language.equations import TIME
from trnpy.trnsys.language.expressions import Expression, UnitOutput, parse
from trnpy.trnsys.language.lines import Line
from trnpy.trnsys.language.parsed_deck import TrnsysDeck
from trnpy.trnsys.language.statements import Word
from trnpy.trnsys.values import (
    NAME_PATTERN,
    ExpressionText,
    Value,
    format_number,
    translate_expression,
)

# The keywords of expressions, and the units that a variable of the same name would be taken for.
_RESERVED: Final = (
    *("time", "simulation", "variables", "if", "else", "and", "or", "not", "pi"),
    *("h", "s", "m", "m2", "m3", "kg", "K", "K2"),
)
_MAX_NAME_LENGTH: Final = 60


class UnitOutputs(Protocol):
    """The outputs of one unit, which equations and other units can read."""

    def output(self, position: int, line: Line) -> Value:
        """Return the output in this position, which is read on this line."""


class DeckBuilder:
    """The sections of the deck that is being built, shared by the translators of all units.

    `structural_constants` are the constants that decide the structure of the system, such as a
    count of nodes, each with the location where it does so. They become numbers, so that no
    override can change one in some places and not in others. `reserved_words` are texts that
    components get, which a variable of the same name would displace.
    """

    def __init__(
        self,
        deck: TrnsysDeck,
        structural_constants: Mapping[str, Fault],
        reserved_words: Collection[str],
    ) -> None:
        self.deck, self.equations = deck, deck.equations
        self.structural_constants = dict(structural_constants)
        self.unit_outputs: dict[int, UnitOutputs] = {}  # by unit; none if faulty or unsupported
        self.components: dict[str, dict[str, Any]] = {}
        self.signals: dict[str, str] = {}
        self.printers: dict[str, dict[str, Any]] = {}
        self.report: dict[str, Any] = {}
        self.recorded: dict[str, str] = {}  # the signal for each expression
        self.dropped_equations: set[str] = set()  # those that could not be translated
        self.running_totals: set[str] = set()  # signals that TRNSYS gives at the step's end
        self.resetting_totals: set[str] = set()  # running totals that are reset periodically
        self.unit_numbers: dict[str, int] = {}  # the unit of each component
        self.weather_components: dict[str, str] = {}  # the component for each file
        self.locations: dict[Key, Fault] = {}
        self.warnings: list[Fault] = []
        self.deferred: list[Callable[[], None]] = []  # each adds a component on demand
        self._inlined = set(structural_constants)
        self._taken = {*_RESERVED, *reserved_words}
        self._clock = ""
        self.names = {
            key: self.unique_name(each.name) for key, each in self.equations.by_name.items()
        }
        self.start, self.stop, self.step = map(self.constant, deck.statements.simulation)

    def unique_name(self, wanted: str) -> str:
        """Return a new name, close to the wanted one, that expressions can use."""
        base = identifier(wanted)
        name, count = base, 1
        while name in self._taken:
            count += 1
            name = f"{base}_{count}"
        self._taken.add(name)
        return name

    def is_variable(self, key: str) -> bool:
        """Return whether a name of the TRNSYS deck becomes a variable."""
        return key in self.equations.values and key not in self._inlined

    def constant(self, word: Word) -> Value:
        """Return a parameter or another constant as an expression of the variables."""
        return Value(self.translate(parse(word.text), word.line))

    def structural_value(self, word: Word, location: Fault) -> float:
        """Return the value of a structural constant, and bar overrides of all that it reads."""
        stack = [term for term in parse(word.text) if isinstance(term, str)]
        while stack:
            if (key := stack.pop()) not in self.structural_constants:
                self.structural_constants[key] = location
                stack += self.equations.by_name[key].reads
        return self.peek_value(word)

    def peek_value(self, word: Word) -> float:
        """Return the value of a constant for which an override cannot do unnoticed harm."""
        value = self.equations.constant(word.text)
        assert value is not None
        return value

    def translate(self, expression: Expression, line: Line) -> str:
        """Translate an expression of TRNSYS into one of a deck that gives a plain number."""
        return translate_expression(expression, lambda term: str(self.value(term, line).to()))

    def value(self, feed: str | UnitOutput, line: Line) -> Value:
        """Return the value of a name or of a unit's output, which is used on this line."""
        if isinstance(feed, UnitOutput):
            if feed.unit not in self.unit_outputs:
                raise AlreadyReportedError
            return self.unit_outputs[feed.unit].output(feed.output, line)
        if feed == TIME:
            return Value(f"{self.clock}.hours", "h", self.start.text)
        if feed in self.dropped_equations:
            name = self.equations.by_name[feed].name
            raise line.error("this equation reads an output that trnpy lacks.", name)
        return Value(
            format_number(self.equations.values[feed])
            if feed in self._inlined
            else self.names[feed]
        )

    @property
    def clock(self) -> str:
        """The name of a Clock component that reads as TIME does. It is added on first use."""
        if not self._clock:
            self._clock = self.unique_name("clock")
            self.components[self._clock] = {"type": "Clock", "tick": self.step.to("h")}
        return self._clock

    def add_signal(self, wanted: str, text: str, location: Fault) -> ExpressionText:
        """Add an expression to the deck's `signals`, and return its name."""
        name = self.unique_name(wanted)
        self.signals[name], self.locations["signals", name] = ExpressionText(text), location
        return ExpressionText(name)

    def names_read_by(self, text: str) -> set[str]:
        """Return all the names in an expression, and in the signals that it reads in turn."""
        found: set[str] = set()
        stack = NAME_PATTERN.findall(text)
        while stack:
            if (name := stack.pop()) not in found:
                found.add(name)
                stack += NAME_PATTERN.findall(self.signals.get(name, ""))
        return found


def identifier(text: str) -> str:
    """Return a text reduced to letters, digits and underscores."""
    letters = unicodedata.normalize("NFKC", text[:_MAX_NAME_LENGTH])
    kept = "".join(
        each if f"a{each}".isidentifier() and each.isalnum() else "_" for each in letters
    )
    name = re.sub("_+", "_", kept).strip("_") or "unnamed"
    return name if name.isidentifier() else f"n{name}"
