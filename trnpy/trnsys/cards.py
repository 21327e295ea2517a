"""The statements of a deck, read into units and files. Their values are still words."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Final, TypeVar

from trnpy.errors import BadValueError, DeckError, Fault, closest
from trnpy.trnsys.equations import DEFINITION, Equations
from trnpy.trnsys.expressions import UnitOutput
from trnpy.trnsys.lines import Line

# These steer TRNSYS's own solver and listing.
_IGNORED: Final = (
    *("TOLERANCES", "LIMITS", "DFQ", "SOLVER", "EQSOLVER", "ACCELERATE", "LOOP"),
    *("WIDTH", "LIST", "NOLIST", "MAP", "NOCHECK", "NAN_CHECK", "OVERWRITE_CHECK", "TIME_REPORT"),
    *("TRACE", "ETRACE"),
)
_OF_A_UNIT: Final = ("PARAMETERS", "INPUTS", "DERIVATIVES", "LABELS")
_COUNTED: Final = (*_OF_A_UNIT, "CONSTANTS", "EQUATIONS")
_OTHERS: Final = ("UNIT", "ASSIGN", "DESIGNATE", "SIMULATION", "FORMAT", "VERSION")
_KEYWORDS: Final = (*_COUNTED, *_OTHERS, *_IGNORED)
_SPELLINGS: Final = {
    **{word[:end]: word for word in _KEYWORDS for end in range(3, len(word) + 1)},
    "PARAMS": "PARAMETERS",
}
_WITH_UNITS: Final = (25, 65)  # the Types whose labels may be followed by a list of units
_WHOLE: Final = re.compile(r"[0-9]{1,9}")
_UNIT: Final = re.compile(r"unit?\s+([0-9]{1,9})[\s,]+type?\s+([0-9]{1,9})(?:\s+(.*))?", re.I)
_ASSIGN: Final = re.compile(r'\w+\s++(?:"([^"]*)"\s*|([^"]*[^\s"])\s++)([^\s"]++)')
_Item = TypeVar("_Item")


@dataclass(frozen=True)
class Word:
    """A value as it is written, and where."""

    text: str
    line: Line


@dataclass(frozen=True)
class Source:
    """What feeds an input: an output, an equation's name, or None for its initial value."""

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
    sources: list[Source] = field(default_factory=list)
    initial: list[Word] = field(default_factory=list)
    printed_units: list[Word] = field(default_factory=list)
    derivatives: list[Word] = field(default_factory=list)
    labels: list[Word] = field(default_factory=list)
    format: str = ""
    seen: set[str] = field(default_factory=set)


class Cards:
    """What the lines state. After a fault, reading goes on at the next statement."""

    def __init__(self, lines: Sequence[Line], equations: Equations) -> None:
        self.units: dict[int, Unit] = {}
        self.files: list[tuple[str, Word]] = []  # each path with its logical unit
        self.constants: list[str] = []  # the names under CONSTANTS
        self.simulation: list[Word] = []
        self.version: Line | None = None
        self.faults: list[Fault] = []
        self.warnings: list[Fault] = []
        self._equations = equations
        self._waiting = list(reversed(lines))
        self._unit: Unit | None = None
        while self._waiting:
            try:
                self._statement(self._waiting.pop())
            except DeckError as error:
                self.faults += error.faults
                while not self._at_statement():
                    self._waiting.pop()

    def _at_statement(self) -> bool:
        """Only in its full form, since a label or a name may be `label`, `sim` or `time`."""
        if not self._waiting:
            return True
        line = self._waiting[-1]
        keyword, words = _keyword(line), line.words
        if keyword in _COUNTED:
            is_count = len(words) == 2 and _WHOLE.fullmatch(words[1])
            return bool(is_count) or (len(words) == 2 and words[0] == keyword)
        if keyword == "UNIT":
            return bool(_UNIT.fullmatch(line.text))
        return keyword in ("ASSIGN", "SIMULATION") and words[0].upper() == keyword

    def _statement(self, line: Line) -> None:
        keyword, words = _keyword(line), line.words
        if keyword in _OF_A_UNIT or keyword == "FORMAT":
            self._of_unit(keyword, line)
        elif keyword in _COUNTED:
            self._definitions(keyword, line)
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
            while self._waiting and self._waiting[-1].text[0].isdigit():  # their lists of units
                self._waiting.pop()
        elif keyword not in _IGNORED:
            raise line.error(_stray(line))

    def _count(self, keyword: str, line: Line) -> int:
        words = line.words
        try:
            count = self._equations.constant(words[1]) if len(words) == 2 else None
        except BadValueError as error:
            raise line.error(str(error), keyword) from None
        if count is None or count < 0 or count != int(count):
            raise line.error(f"it needs one whole number, as in '{keyword} 3'.", keyword)
        return int(count)

    def _definitions(self, keyword: str, line: Line) -> None:
        count, names = self._count(keyword, line), []
        while self._waiting and (match := DEFINITION.fullmatch(self._waiting[-1].text)):
            names.append(match[1].lower())
            self._waiting.pop()
        self.constants += names if keyword == "CONSTANTS" else []
        if len(names) < count and not self._at_statement() and not _keyword(self._waiting[-1]):
            raise self._waiting[-1].error("write it as 'name = expression'.", keyword)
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

    def _of_unit(self, keyword: str, line: Line) -> None:
        unit = self._unit
        if unit is None or keyword in unit.seen:
            raise line.error("it has no UNIT line of its own. Add one before it.", keyword)
        unit.seen.add(keyword)
        if keyword == "FORMAT":
            unit.format = line.text.split(maxsplit=1)[-1]
            return
        count = self._count(keyword, line)

        def read(what: str, items: Callable[[Line], list[_Item]]) -> list[_Item]:
            return self._list(line, f"unit {unit.number}", count, what, items)

        if keyword == "PARAMETERS":
            unit.parameters = read("parameters", _words)
        elif keyword == "DERIVATIVES":
            unit.derivatives = read("initial states", _words)
        elif keyword == "LABELS":
            unit.labels = read("labels", _words)
        else:
            unit.sources = read("sources", _sources)
            unit.initial = read("initial values or labels", _words)
            if unit.type in _WITH_UNITS and self._waiting and not _keyword(self._waiting[-1]):
                unit.printed_units = read("units", _words)

    def _list(
        self, head: Line, name: str, count: int, what: str, items: Callable[[Line], list[_Item]]
    ) -> list[_Item]:
        """From as many lines as it takes. Real decks have spare items on the last one."""
        found: list[_Item] = []
        line = head
        while len(found) < count and not self._at_statement():
            found += items(line := self._waiting.pop())
        problem = f"'{' '.join(head.words)}' asks for {count} {what}, but {len(found)} follow."
        if len(found) < count:
            raise head.error(f"{problem} Correct the number or the list.", name)
        if len(found) > count:
            self.warnings.append(line.fault(f"{problem} The rest of this line is left out.", name))
        return found[:count]


def _keyword(line: Line) -> str:
    words = line.words
    if not words or DEFINITION.fullmatch(line.text):
        return ""
    return _SPELLINGS.get(words[0].upper(), "")


def _stray(line: Line) -> str:
    if DEFINITION.fullmatch(line.text):
        return "this equation has no EQUATIONS line before it. Add one."
    word = (line.words or [line.text])[0][:40]
    close = closest(word, _KEYWORDS)
    advice = f"Did you mean '{close}'?" if close else "Check the count of the list before it."
    return f"'{word}' begins no statement. {advice}"


def _words(line: Line) -> list[Word]:
    return [Word(each, line) for each in line.words]


def _sources(line: Line) -> list[Source]:
    sources, waiting = [], list(reversed(line.words))
    while waiting:
        word = waiting.pop()
        if not word[:1].isdigit():
            sources.append(Source(None if word.upper() == "CONST" else word.lower(), line))
            continue
        output = waiting.pop() if waiting else ""
        if not (_WHOLE.fullmatch(word) and _WHOLE.fullmatch(output)):
            raise line.error(
                f"'{word}' is no source. Write unit,output, or an equation's name, or 0,0 to keep "
                "the initial value."
            )
        sources.append(Source(UnitOutput(int(word), int(output)) if int(word) else None, line))
    return sources
