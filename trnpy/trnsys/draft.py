"""The deck that a translation fills, and the names in it."""

import re
import unicodedata
from collections.abc import Callable, Collection, Mapping
from typing import TYPE_CHECKING, Any, Final

from trnpy.deck.faults import AlreadyReportedError
from trnpy.deck.source import Key
from trnpy.errors import Fault
from trnpy.trnsys.cards import Word
from trnpy.trnsys.checking import TrnsysDeck
from trnpy.trnsys.equations import TIME
from trnpy.trnsys.expressions import Expression, UnitOutput, parse
from trnpy.trnsys.lines import Line
from trnpy.trnsys.values import NAMES, Text, Value, number, written

if TYPE_CHECKING:
    from trnpy.trnsys.model import Model

# The words of expressions, and the units that a name would be taken for.
_RESERVED: Final = (
    *("time", "simulation", "variables", "if", "else", "and", "or", "not", "pi"),
    *("h", "s", "m", "m2", "m3", "kg", "K", "K2"),
)
_LONGEST_NAME: Final = 60


class Draft:
    """`fixed` are the constants that shape the system, each with the place where it does so.

    They become numbers, so that no override can change one in some places and not in others.
    `words` are those that components get as text, which a variable of that name would displace.
    """

    def __init__(
        self, deck: TrnsysDeck, fixed: Mapping[str, Fault], words: Collection[str]
    ) -> None:
        self.deck, self.equations = deck, deck.equations
        self.fixed = dict(fixed)
        self.models: dict[int, Model] = {}  # without those that are faulty or lacking
        self.components: dict[str, dict[str, Any]] = {}
        self.signals: dict[str, str] = {}
        self.printers: dict[str, dict[str, Any]] = {}
        self.report: dict[str, Any] = {}
        self.recorded: dict[str, str] = {}  # the signal for each expression
        self.dropped: set[str] = set()  # the equations that could not be translated
        self.running: set[str] = set()  # the signals that TRNSYS gives at the end of a step
        self.resetting: set[str] = set()  # those of them that start again now and then
        self.owners: dict[str, int] = {}  # the unit of each component
        self.weathers: dict[str, str] = {}  # the component for each file
        self.places: dict[Key, Fault] = {}
        self.warnings: list[Fault] = []
        self.waiting: list[Callable[[], None]] = []  # components that an output needs
        self._inlined = set(fixed)
        self._taken = {*_RESERVED, *words}
        self._clock = ""
        self.names = {key: self.name(each.name) for key, each in self.equations.by_name.items()}
        self.start, self.stop, self.step = map(self.constant, deck.cards.simulation)

    def name(self, wish: str) -> str:
        """One that expressions can use, and that nothing has yet."""
        base = identifier(wish)
        name, count = base, 1
        while name in self._taken:
            count += 1
            name = f"{base}_{count}"
        self._taken.add(name)
        return name

    def is_variable(self, key: str) -> bool:
        """Whether a name of the TRNSYS deck becomes one."""
        return key in self.equations.values and key not in self._inlined

    def constant(self, word: Word) -> Value:
        """A parameter or the like, in terms of the variables."""
        return Value(self.expression(parse(word.text), word.line))

    def fix(self, word: Word, place: Fault) -> float:
        """The number of a word on which the shape of the system hangs."""
        waiting = [term for term in parse(word.text) if isinstance(term, str)]
        while waiting:
            if (key := waiting.pop()) not in self.fixed:
                self.fixed[key] = place
                waiting += self.equations.by_name[key].reads
        return self.peek(word)

    def peek(self, word: Word) -> float:
        """The same, where an override to another number can do no harm unnoticed."""
        value = self.equations.constant(word.text)
        assert value is not None
        return value

    def expression(self, expression: Expression, line: Line) -> str:
        """Of a plain number."""
        return written(expression, lambda term: str(self.value(term, line).to()))

    def value(self, feed: str | UnitOutput, line: Line) -> Value:
        """Of a name or an output that is used on this line."""
        if isinstance(feed, UnitOutput):
            if feed.unit not in self.models:
                raise AlreadyReportedError
            return self.models[feed.unit].output(feed.output, line)
        if feed == TIME:
            return Value(f"{self.clock}.hours", "h", self.start.text)
        if feed in self.dropped:
            name = self.equations.by_name[feed].name
            raise line.error("this equation reads an output that trnpy lacks.", name)
        return Value(
            number(self.equations.values[feed]) if feed in self._inlined else self.names[feed]
        )

    @property
    def clock(self) -> str:
        """The name of a Clock that reads as TIME does."""
        if not self._clock:
            self._clock = self.name("clock")
            self.components[self._clock] = {"type": "Clock", "tick": self.step.to("h")}
        return self._clock

    def signal(self, wish: str, text: str, place: Fault) -> Text:
        """Give an expression a name."""
        name = self.name(wish)
        self.signals[name], self.places["signals", name] = Text(text), place
        return Text(name)

    def reads(self, text: str) -> set[str]:
        """All the names in an expression, and in the signals behind it."""
        found: set[str] = set()
        waiting = NAMES.findall(text)
        while waiting:
            if (name := waiting.pop()) not in found:
                found.add(name)
                waiting += NAMES.findall(self.signals.get(name, ""))
        return found


def identifier(text: str) -> str:
    """Letters, digits and underscores."""
    letters = unicodedata.normalize("NFKC", text[:_LONGEST_NAME])
    kept = "".join(
        each if f"a{each}".isidentifier() and each.isalnum() else "_" for each in letters
    )
    name = re.sub("_+", "_", kept).strip("_") or "unnamed"
    return name if name.isidentifier() else f"n{name}"
