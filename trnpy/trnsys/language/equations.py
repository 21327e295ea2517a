"""A deck's CONSTANTS and EQUATIONS, which may be used before they are defined."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Final

from trnpy.errors import BadValueError, Fault, closest
from trnpy.trnsys.language.expressions import NAME, Expression, UnitOutput, evaluate, parse
from trnpy.trnsys.language.lines import Line

TIME: Final = "time"
DEFINITION: Final = re.compile(rf"({NAME})\s*=(.*)")


@dataclass(frozen=True)
class Equation:
    """One line `name = expression`, with the name as it is written. A faulty one has no terms."""

    name: str
    expression: Expression
    line: Line

    @property
    def reads(self) -> list[str]:
        """The names that the expression reads."""
        return [term for term in self.expression if isinstance(term, str)]


class Equations:
    """All the equations by their names in lower case, and the `values` of the constant ones."""

    def __init__(self, lines: Iterable[Line]) -> None:
        self.by_name: dict[str, Equation] = {}
        self.values: dict[str, float] = {}
        self.varying = {TIME}
        self.faults: list[Fault] = []
        for line in lines:
            if match := DEFINITION.fullmatch(line.text):
                self._define(match[1], match[2], line)
        self._evaluate_constants()

    def constant(self, word: str) -> float | None:
        """Return the value of a number or a constant, or None if its definition is faulty."""
        expression = parse(word)
        for term in expression:
            if isinstance(term, UnitOutput) or term in self.varying:
                raise BadValueError(f"'{word}' changes during the run. Give a constant.")
            if isinstance(term, str) and term not in self.by_name:
                raise UndefinedError(self.undefined_message(term))
        if any(isinstance(term, str) and term not in self.values for term in expression):
            return None
        return evaluate(expression, self.values)

    def is_defined(self, name: str) -> bool:
        """Return whether a name in lower case is TIME or has an equation."""
        return name == TIME or name in self.by_name

    def undefined_message(self, name: str) -> str:
        """Return the message for a name that is not defined."""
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

    def _evaluate_constants(self) -> None:
        """Find the equations that vary, and evaluate the others in the order of their needs."""
        readers: dict[str, list[str]] = {}
        unresolved = {key: set(each.reads) for key, each in self.by_name.items()}
        for key, names in unresolved.items():
            for name in names:
                readers.setdefault(name, []).append(key)
        for key, each in self.by_name.items():
            if any(isinstance(term, UnitOutput) for term in each.expression):
                self.varying.add(key)
        stack = list(self.varying)
        while stack:
            reached = set(readers.get(stack.pop(), ())) - self.varying
            self.varying |= reached
            stack += reached

        ready = [key for key, names in unresolved.items() if not names]
        while ready:
            self._compute(key := ready.pop())
            for reader in readers.get(key, ()):
                unresolved[reader].remove(key)
                if not unresolved[reader]:
                    ready.append(reader)
        self._refuse_cycles({k: names for k, names in unresolved.items() if k not in self.varying})

    def _compute(self, key: str) -> None:
        each = self.by_name[key]
        if key in self.varying or not each.expression or not self.values.keys() >= {*each.reads}:
            return
        try:
            self.values[key] = evaluate(each.expression, self.values)
        except BadValueError as error:
            self.faults.append(each.line.fault(str(error), each.name))

    def _refuse_cycles(self, unresolved: dict[str, set[str]]) -> None:
        """Record a fault for each cycle of constants. Equations that vary may form a cycle."""
        import networkx as nx

        graph = nx.DiGraph([(key, name) for key, names in unresolved.items() for name in names])
        for group in nx.strongly_connected_components(graph):
            key = min(group)
            if len(group) > 1 or graph.has_edge(key, key):
                each = self.by_name[key]
                through = "".join(f", through '{name}'" for name in sorted(group)[1:2])
                problem = f"it is defined by itself{through}. Give it a value."
                self.faults.append(each.line.fault(problem, each.name))


class UndefinedError(BadValueError):
    """A name that no line defines."""
