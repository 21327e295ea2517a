"""A deck's CONSTANTS and EQUATIONS, which may be used before they are defined."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Final

from trnpy.errors import BadValueError, Fault, closest
from trnpy.trnsys.expressions import NAME, Expression, UnitOutput, evaluate, parse
from trnpy.trnsys.lines import Line

TIME: Final = "time"
DEFINITION: Final = re.compile(rf"({NAME})\s*=(.*)")


@dataclass(frozen=True)
class Equation:
    """`name = expression`, with the name as it is written. A faulty one has no terms."""

    name: str
    expression: Expression
    line: Line

    @property
    def reads(self) -> list[str]:
        """The names in its expression."""
        return [term for term in self.expression if isinstance(term, str)]


class Equations:
    """All of them by their names in lower case, and the `values` of those that never change."""

    def __init__(self, lines: Iterable[Line]) -> None:
        self.by_name: dict[str, Equation] = {}
        self.values: dict[str, float] = {}
        self.varying = {TIME}
        self.faults: list[Fault] = []
        for line in lines:
            if match := DEFINITION.fullmatch(line.text):
                self._define(match[1], match[2], line)
        self._settle()

    def constant(self, word: str) -> float | None:
        """The value of a number or name. None if a fault of another line stands in its way."""
        expression = parse(word)
        for term in expression:
            if isinstance(term, UnitOutput) or term in self.varying:
                raise BadValueError(f"'{word}' changes during the run. Give a constant.")
            if isinstance(term, str) and term not in self.by_name:
                raise UndefinedError(self.undefined(term))
        if any(isinstance(term, str) and term not in self.values for term in expression):
            return None
        return evaluate(expression, self.values)

    def is_defined(self, name: str) -> bool:
        """Whether a name in lower case stands for something."""
        return name == TIME or name in self.by_name

    def undefined(self, name: str) -> str:
        """What to say of a name that does not."""
        close = closest(name, (each.name for each in self.by_name.values()))
        advice = f"Did you mean '{close}'?" if close else "Add it to the EQUATIONS."
        return f"'{name}' is not defined. {advice}"

    def _define(self, name: str, text: str, line: Line) -> None:
        key, expression = name.lower(), Expression()
        if self.is_defined(key):
            first = self.by_name.get(key)
            place = f"on line {first.line.number} of {first.line.file}" if first else "by TRNSYS"
            self.faults.append(line.fault(f"it is already defined {place}. Rename one.", name))
            return
        try:
            expression = parse(text)
        except BadValueError as error:
            self.faults.append(line.fault(str(error), name))
        self.by_name[key] = Equation(name, expression, line)

    def _settle(self) -> None:
        readers: dict[str, list[str]] = {}
        waiting = {key: set(each.reads) for key, each in self.by_name.items()}
        for key, names in waiting.items():
            for name in names:
                readers.setdefault(name, []).append(key)
        for key, each in self.by_name.items():
            if any(isinstance(term, UnitOutput) for term in each.expression):
                self.varying.add(key)
        spreading = list(self.varying)
        while spreading:
            reached = set(readers.get(spreading.pop(), ())) - self.varying
            self.varying |= reached
            spreading += reached

        ready = [key for key, names in waiting.items() if not names]
        while ready:
            self._compute(key := ready.pop())
            for reader in readers.get(key, ()):
                waiting[reader].remove(key)
                if not waiting[reader]:
                    ready.append(reader)
        self._refuse_circles({k: names for k, names in waiting.items() if k not in self.varying})

    def _compute(self, key: str) -> None:
        each = self.by_name[key]
        if key in self.varying or not each.expression or not self.values.keys() >= {*each.reads}:
            return
        try:
            self.values[key] = evaluate(each.expression, self.values)
        except BadValueError as error:
            self.faults.append(each.line.fault(str(error), each.name))

    def _refuse_circles(self, waiting: dict[str, set[str]]) -> None:
        """Equations that vary may form a loop, but constants have no value then."""
        import networkx as nx

        graph = nx.DiGraph([(key, name) for key, names in waiting.items() for name in names])
        for group in nx.strongly_connected_components(graph):
            key = min(group)
            if len(group) > 1 or graph.has_edge(key, key):
                each = self.by_name[key]
                through = "".join(f", through '{name}'" for name in sorted(group)[1:2])
                problem = f"it is defined by itself{through}. Give it a value."
                self.faults.append(each.line.fault(problem, each.name))


class UndefinedError(BadValueError):
    """A name that no line defines."""
