"""Parsing the statements of a deck into units and files. Values are kept as text."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Final, TypeVar

from trnpy.errors import BadValueError, DeckError, Fault, closest
from trnpy.trnsys.language.equations import DEFINITION, Equations
from trnpy.trnsys.language.expressions import UnitOutput
from trnpy.trnsys.language.lines import Line

# These steer TRNSYS's own solver and listing.
_IGNORED: Final = (
    *("TOLERANCES", "LIMITS", "DFQ", "SOLVER", "EQSOLVER", "ACCELERATE", "LOOP"),
    *("WIDTH", "LIST", "NOLIST", "MAP", "NOCHECK", "NAN_CHECK", "OVERWRITE_CHECK", "TIME_REPORT"),
    *("TRACE", "ETRACE"),
)
_UNIT_LISTS: Final = ("PARAMETERS", "INPUTS", "DERIVATIVES", "LABELS")
_COUNTED: Final = (*_UNIT_LISTS, "CONSTANTS", "EQUATIONS")
_OTHERS: Final = ("UNIT", "ASSIGN", "DESIGNATE", "SIMULATION", "FORMAT", "VERSION")
_KEYWORDS: Final = (*_COUNTED, *_OTHERS, *_IGNORED)
_SPELLINGS: Final = {
    **{word[:end]: word for word in _KEYWORDS for end in range(3, len(word) + 1)},
    "PARAMS": "PARAMETERS",
}
_TYPES_WITH_UNIT_LIST: Final = (25, 65)  # the Types whose labels may be followed by a list of units
_INTEGER: Final = re.compile(r"[0-9]{1,9}")
_UNIT: Final = re.compile(r"unit?\s+([0-9]{1,9})[\s,]+type?\s+([0-9]{1,9})(?:\s+(.*))?", re.I)
_ASSIGN: Final = re.compile(r'\w+\s++(?:"([^"]*)"\s*|([^"]*[^\s"])\s++)([^\s"]++)')
_Item = TypeVar("_Item")


@dataclass(frozen=True)
class Word:
    """One value as it is written, with its line."""

    text: str
    line: Line


@dataclass(frozen=True)
class InputSource:
    """The source of an input: an output, the name of an equation, or None for the initial value."""

    feed: UnitOutput | str | None
    line: Line


@dataclass
class Unit:
    """A UNIT with its lists. For a printer, `initial` holds the labels."""

    number: int
    type: int
    title: str
    line: Line
    parameters: list[Word] = field(default_factory=list)
    sources: list[InputSource] = field(default_factory=list)
    initial: list[Word] = field(default_factory=list)
    printed_units: list[Word] = field(default_factory=list)
    derivatives: list[Word] = field(default_factory=list)
    labels: list[Word] = field(default_factory=list)
    format: str = ""
    seen: set[str] = field(default_factory=set)  # the keywords of the lists read so far


class Statements:
    """The parsed statements of a deck. After a fault, parsing goes on at the next statement."""

    def __init__(self, lines: Sequence[Line], equations: Equations) -> None:
        self.units: dict[int, Unit] = {}
        self.files: list[tuple[str, Word]] = []  # each path with its logical unit
        self.constants: list[str] = []  # the names under CONSTANTS
        self.simulation: list[Word] = []
        self.version: Line | None = None
        self.faults: list[Fault] = []
        self.warnings: list[Fault] = []
        self._equations = equations
        self._remaining = list(reversed(lines))
        self._unit: Unit | None = None
        while self._remaining:
            try:
                self._read_statement(self._remaining.pop())
            except DeckError as error:
                self.faults += error.faults
                while not self._at_statement():
                    self._remaining.pop()

    def _at_statement(self) -> bool:
        """Return whether the next line begins a statement, or the deck has ended.

        Only the full form of a statement counts, since a label or a name may be `label`, `sim` or
        `time`.
        """
        if not self._remaining:
            return True
        line = self._remaining[-1]
        keyword, words = _keyword(line), line.words
        if keyword in _COUNTED:
            is_count = len(words) == 2 and _INTEGER.fullmatch(words[1])
            return bool(is_count) or (len(words) == 2 and words[0] == keyword)
        if keyword == "UNIT":
            return bool(_UNIT.fullmatch(line.text))
        return keyword in ("ASSIGN", "SIMULATION") and words[0].upper() == keyword

    def _read_statement(self, line: Line) -> None:
        keyword, words = _keyword(line), line.words
        if keyword in _UNIT_LISTS or keyword == "FORMAT":
            self._read_unit_list(keyword, line)
        elif keyword in _COUNTED:
            self._read_definitions(keyword, line)
        elif keyword == "UNIT":
            self._begin_unit(line)
        elif keyword in ("ASSIGN", "DESIGNATE"):
            if not (match := _ASSIGN.fullmatch(line.text)):
                raise line.error('write it as ASSIGN "file" 30, with a logical unit.', keyword)
            self.files.append((match[1] or match[2] or "", Word(match[3], line)))
        elif keyword == "SIMULATION":
            if len(words) != 4 or self.simulation:
                raise line.error("give one line, with the start, stop and step in hours.", keyword)
            self.simulation = [Word(each, line) for each in words[1:]]
        elif keyword == "VERSION":
            self.version = line
        elif keyword in ("ACCELERATE", "NOCHECK", "LOOP"):
            while self._remaining and self._remaining[-1].text[0].isdigit():  # their lists of units
                self._remaining.pop()
        elif keyword not in _IGNORED:
            raise line.error(_stray_line_message(line))

    def _read_count(self, keyword: str, line: Line) -> int:
        words = line.words
        try:
            count = self._equations.constant(words[1]) if len(words) == 2 else None
        except BadValueError as error:
            raise line.error(str(error), keyword) from None
        if count is None or count < 0 or count != int(count):
            raise line.error(f"it needs one whole number, as in '{keyword} 3'.", keyword)
        return int(count)

    def _read_definitions(self, keyword: str, line: Line) -> None:
        count, names = self._read_count(keyword, line), []
        while self._remaining and (match := DEFINITION.fullmatch(self._remaining[-1].text)):
            names.append(match[1].lower())
            self._remaining.pop()
        self.constants += names if keyword == "CONSTANTS" else []
        if len(names) < count and not self._at_statement() and not _keyword(self._remaining[-1]):
            raise self._remaining[-1].error("write it as 'name = expression'.", keyword)
        if len(names) != count:
            problem = f"it announces {count}, but {len(names)} follow. Correct the number."
            raise line.error(problem, keyword)

    def _begin_unit(self, line: Line) -> None:
        match = _UNIT.fullmatch(line.text)
        # A faulty unit still takes its lists, so that they add no faults to the one before.
        number, kind = (int(match[1]), int(match[2])) if match else (0, 0)
        self._unit = Unit(number, kind, (match[3] or "") if match else "", line)
        if number == 0:
            raise line.error("write it as 'UNIT 2 TYPE 14 title', with a number above 0.", "UNIT")
        first = self.units.setdefault(number, self._unit).line
        if first is not line:
            problem = f"it is already on line {first.number} of {first.file}. Renumber one."
            raise line.error(problem, f"unit {number}")

    def _read_unit_list(self, keyword: str, line: Line) -> None:
        unit = self._unit
        if unit is None or keyword in unit.seen:
            raise line.error("it has no UNIT line of its own. Add one before it.", keyword)
        unit.seen.add(keyword)
        if keyword == "FORMAT":
            unit.format = line.text.split(maxsplit=1)[-1]
            return
        count = self._read_count(keyword, line)

        def read(what: str, items: Callable[[Line], list[_Item]]) -> list[_Item]:
            return self._read_items(line, f"unit {unit.number}", count, what, items)

        if keyword == "PARAMETERS":
            unit.parameters = read("parameters", _words)
        elif keyword == "DERIVATIVES":
            unit.derivatives = read("initial states", _words)
        elif keyword == "LABELS":
            unit.labels = read("labels", _words)
        else:
            unit.sources = read("sources", _sources)
            unit.initial = read("initial values or labels", _words)
            if (
                unit.type in _TYPES_WITH_UNIT_LIST
                and self._remaining
                and not _keyword(self._remaining[-1])
            ):
                unit.printed_units = read("units", _words)

    def _read_items(
        self, head: Line, name: str, count: int, what: str, items: Callable[[Line], list[_Item]]
    ) -> list[_Item]:
        """Read `count` items from as many lines as it takes. Spare items give a warning."""
        found: list[_Item] = []
        line = head
        while len(found) < count and not self._at_statement():
            found += items(line := self._remaining.pop())
        problem = f"'{' '.join(head.words)}' asks for {count} {what}, but {len(found)} follow."
        if len(found) < count:
            raise head.error(f"{problem} Correct the number or the list.", name)
        if len(found) > count:
            self.warnings.append(line.fault(f"{problem} The rest of this line is left out.", name))
        return found[:count]


def _keyword(line: Line) -> str:
    """Return the full keyword that begins a line, which may abbreviate it, or an empty string."""
    words = line.words
    if not words or DEFINITION.fullmatch(line.text):
        return ""
    return _SPELLINGS.get(words[0].upper(), "")


def _stray_line_message(line: Line) -> str:
    """Return the message for a line that begins no statement."""
    if DEFINITION.fullmatch(line.text):
        return "this equation has no EQUATIONS line before it. Add one."
    word = (line.words or [line.text])[0][:40]
    close = closest(word, _KEYWORDS)
    advice = f"Did you mean '{close}'?" if close else "Check the count of the list before it."
    return f"'{word}' begins no statement. {advice}"


def _words(line: Line) -> list[Word]:
    return [Word(each, line) for each in line.words]


def _sources(line: Line) -> list[InputSource]:
    sources, remaining = [], list(reversed(line.words))
    while remaining:
        word = remaining.pop()
        if not word[:1].isdigit():
            sources.append(InputSource(None if word.upper() == "CONST" else word.lower(), line))
            continue
        output = remaining.pop() if remaining else ""
        if not (_INTEGER.fullmatch(word) and _INTEGER.fullmatch(output)):
            raise line.error(
                f"'{word}' is no source. Write unit,output, or an equation's name, or 0,0 to keep "
                "the initial value."
            )
        sources.append(InputSource(UnitOutput(int(word), int(output)) if int(word) else None, line))
    return sources
