"""Reading a whole TRNSYS deck, and checking the references between its statements."""

from collections.abc import Iterator
from pathlib import Path
from typing import Final

from trnpy.errors import BadValueError, Fault
from trnpy.trnsys.language.equations import Equations, UndefinedError
from trnpy.trnsys.language.expressions import Term, UnitOutput
from trnpy.trnsys.language.lines import Line, SourceLines
from trnpy.trnsys.language.statements import Statements, Unit, Word

_MAX_FAULTS: Final = 100


class TrnsysDeck:
    """A parsed TRNSYS deck. `faults` lists its errors of language, not those of its Types."""

    def __init__(self, path: Path) -> None:
        source_lines = SourceLines(path)
        self.path = path
        self.digest = source_lines.digest.hexdigest()
        self.equations = Equations(source_lines.lines)
        self.statements = Statements(source_lines.lines, self.equations)
        # What seems undefined may be in a missing file, or on a line that could not be read.
        self._is_complete = not (source_lines.faults or self.statements.faults)
        self.faults = [*source_lines.faults, *self.equations.faults, *self.statements.faults]
        for fault in self._reference_faults():
            if len(self.faults) >= _MAX_FAULTS:
                break
            self.faults.append(fault)
        del self.faults[_MAX_FAULTS:]

    def units_by_type(self) -> dict[int, list[Unit]]:
        """Return the units of each Type, in the order of the Type numbers."""
        grouped: dict[int, list[Unit]] = {}
        for unit in sorted(self.statements.units.values(), key=lambda each: each.type):
            grouped.setdefault(unit.type, []).append(unit)
        return grouped

    def _reference_faults(self) -> Iterator[Fault]:
        """Yield the faults in the references to constants, equations and other units."""
        yield from self._period_faults()
        constants = set(self.statements.constants)
        for key, each in self.equations.by_name.items():
            if key in constants and key in self.equations.varying:
                problem = "it changes during the run. Move it from CONSTANTS to EQUATIONS."
                yield each.line.fault(problem, each.name)
            for term in dict.fromkeys(each.expression):
                yield from self._feed_faults(term, each.line, each.name)
        for unit in self.statements.units.values():
            for number, word in enumerate(unit.parameters, start=1):
                yield from self._constant_faults(word, f"unit {unit.number}, parameter {number}")
            for number, word in enumerate(unit.derivatives, start=1):
                yield from self._constant_faults(word, f"unit {unit.number}, derivative {number}")
            for number, source in enumerate(unit.sources, start=1):
                name = f"unit {unit.number}, input {number}"
                yield from self._feed_faults(source.feed, source.line, name)
        for _, logical_unit in self.statements.files:
            yield from self._constant_faults(logical_unit, "ASSIGN")

    def _period_faults(self) -> Iterator[Fault]:
        words = self.statements.simulation
        if not words and self._is_complete:
            problem = "there is no SIMULATION line. Add one, such as 'SIMULATION 0 8760 1'."
            yield Fault(problem, file=str(self.path), line=1)
        faults = [fault for word in words for fault in self._constant_faults(word, "SIMULATION")]
        yield from faults
        if words and self._is_complete and not faults:
            start, stop, step = (self.equations.constant(word.text) for word in words)
            if start is None or stop is None or step is None or 0 < step <= stop - start:
                return
            problem = f"no step of {step:g} h fits from {start:g} to {stop:g} h."
            yield words[0].line.fault(f"{problem} Give the start, stop and step.", "SIMULATION")

    def _constant_faults(self, word: Word, name: str) -> Iterator[Fault]:
        try:
            self.equations.constant(word.text)
        except BadValueError as error:
            if self._is_complete or not isinstance(error, UndefinedError):
                yield word.line.fault(str(error), name)

    def _feed_faults(self, feed: Term | None, line: Line, name: str) -> Iterator[Fault]:
        """Yield a fault if an input or an equation reads something that does not exist."""
        if not self._is_complete:
            return
        if isinstance(feed, str) and not self.equations.is_defined(feed):
            yield line.fault(self.equations.undefined_message(feed), name)
        elif isinstance(feed, UnitOutput) and feed.unit not in self.statements.units:
            yield line.fault(f"there is no unit {feed.unit}. Correct the number.", name)
        elif isinstance(feed, UnitOutput) and feed.output == 0:
            yield line.fault(f"unit {feed.unit} has no output 0. They count from 1.", name)
