"""Reading a whole deck, and finding what its parts lack of each other."""

from collections.abc import Iterator
from pathlib import Path
from typing import Final

from trnpy.errors import BadValueError, Fault
from trnpy.trnsys.cards import Cards, Unit, Word
from trnpy.trnsys.equations import Equations, UndefinedError
from trnpy.trnsys.expressions import Term, UnitOutput
from trnpy.trnsys.lines import Line, Listing

_MOST_FAULTS: Final = 100


class TrnsysDeck:
    """A deck as it is written. `faults` are those of its language, whatever its Types need."""

    def __init__(self, path: Path) -> None:
        listing = Listing(path)
        self.path = path
        self.digest = listing.digest.hexdigest()
        self.equations = Equations(listing.lines)
        self.cards = Cards(listing.lines, self.equations)
        # What seems undefined may be in a missing file, or on a line that could not be read.
        self._is_whole = not (listing.faults or self.cards.faults)
        self.faults = [*listing.faults, *self.equations.faults, *self.cards.faults]
        for fault in self._cross_faults():
            if len(self.faults) >= _MOST_FAULTS:
                break
            self.faults.append(fault)
        del self.faults[_MOST_FAULTS:]

    def units_by_type(self) -> dict[int, list[Unit]]:
        """In the order of the Types' numbers."""
        grouped: dict[int, list[Unit]] = {}
        for unit in sorted(self.cards.units.values(), key=lambda each: each.type):
            grouped.setdefault(unit.type, []).append(unit)
        return grouped

    def _cross_faults(self) -> Iterator[Fault]:
        yield from self._period_faults()
        constants = set(self.cards.constants)
        for key, each in self.equations.by_name.items():
            if key in constants and key in self.equations.varying:
                problem = "it changes during the run. Move it from CONSTANTS to EQUATIONS."
                yield each.line.fault(problem, each.name)
            for term in dict.fromkeys(each.expression):
                yield from self._feed_faults(term, each.line, each.name)
        for unit in self.cards.units.values():
            for number, word in enumerate(unit.parameters, start=1):
                yield from self._constant_faults(word, f"unit {unit.number}, parameter {number}")
            for number, word in enumerate(unit.derivatives, start=1):
                yield from self._constant_faults(word, f"unit {unit.number}, derivative {number}")
            for number, source in enumerate(unit.sources, start=1):
                name = f"unit {unit.number}, input {number}"
                yield from self._feed_faults(source.feed, source.line, name)
        for _, logical_unit in self.cards.files:
            yield from self._constant_faults(logical_unit, "ASSIGN")

    def _period_faults(self) -> Iterator[Fault]:
        words = self.cards.simulation
        if not words and self._is_whole:
            problem = "there is no SIMULATION line. Add one, such as 'SIMULATION 0 8760 1'."
            yield Fault(problem, file=str(self.path), line=1)
        faults = [fault for word in words for fault in self._constant_faults(word, "SIMULATION")]
        yield from faults
        if words and self._is_whole and not faults:
            start, stop, step = (self.equations.constant(word.text) for word in words)
            if start is None or stop is None or step is None or 0 < step <= stop - start:
                return
            problem = f"no step of {step:g} h fits from {start:g} to {stop:g} h."
            yield words[0].line.fault(f"{problem} Give the start, stop and step.", "SIMULATION")

    def _constant_faults(self, word: Word, name: str) -> Iterator[Fault]:
        try:
            self.equations.constant(word.text)
        except BadValueError as error:
            if self._is_whole or not isinstance(error, UndefinedError):
                yield word.line.fault(str(error), name)

    def _feed_faults(self, feed: Term | None, line: Line, name: str) -> Iterator[Fault]:
        if not self._is_whole:
            return
        if isinstance(feed, str) and not self.equations.is_defined(feed):
            yield line.fault(self.equations.undefined(feed), name)
        elif isinstance(feed, UnitOutput) and feed.unit not in self.cards.units:
            yield line.fault(f"there is no unit {feed.unit}. Correct the number.", name)
        elif isinstance(feed, UnitOutput) and feed.output == 0:
            yield line.fault(f"unit {feed.unit} has no output 0. They count from 1.", name)
