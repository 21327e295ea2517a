"""Formulas: checked expressions as trees of plain arithmetic, with every unit converted."""

import operator
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, Final

import numpy as np

from trnpy.component.instance import Signal as Signal


@dataclass(frozen=True)
class Constant:
    """A number."""

    value: float


# Compared by identity, so that a variable used twice is computed once.
@dataclass(frozen=True, eq=False)
class Operation:
    """One of `OPERATIONS` applied to its operands."""

    name: str
    operands: "tuple[Formula, ...]"


@dataclass(frozen=True, eq=False)
class Summary:
    """A total, a mean or another of `SUMMARIES`, taken of a formula over a period of the run."""

    name: str
    operand: "Formula"


Formula = Constant | Signal | Operation | Summary

TIME: Final = Signal("time")
SUMMARIES: Final = ("total", "mean", "min", "max", "initial", "final")
COMPARISONS: Final = ("<", "<=", "==", "!=")
OPERATIONS: Final[dict[str, Callable[..., Any]]] = {
    "+": np.add,
    "-": np.subtract,
    "*": np.multiply,
    "/": np.divide,
    "^": np.power,
    "min": np.minimum,
    "max": np.maximum,
    "<": np.less,
    "<=": np.less_equal,
    "==": np.equal,
    "!=": np.not_equal,
    "and": np.logical_and,
    "or": np.logical_or,
    "not": np.logical_not,
    "if": np.where,
    "abs": np.abs,
    "floor": np.floor,
    "exp": np.exp,
    "log": np.log,
    "sin": np.sin,
    "cos": np.cos,
    "tan": np.tan,
    "log10": np.log10,
    "asin": np.arcsin,
    "acos": np.arccos,
    "atan": np.arctan,
}
_ARITHMETIC = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}


def apply(name: str, *operands: Formula) -> Formula:
    """Return the formula for an operation, with constants folded and neutral operands dropped."""
    values = [operand.value for operand in operands if isinstance(operand, Constant)]
    if len(values) == len(operands):
        if name in _ARITHMETIC and (name != "/" or values[1]):  # as numpy does, but quicker
            return Constant(_ARITHMETIC[name](float(values[0]), float(values[1])))
        return Constant(float(_calculate(name, values)))
    if name == "if" and isinstance(operands[0], Constant):
        return operands[1] if operands[0].value else operands[2]
    if (name, operands[-1]) in _NEUTRAL_OPERANDS:
        return operands[0]
    return Operation(name, operands)


def evaluate(formula: Formula, lookup: Callable[[Any], Any]) -> Any:
    """Return a formula's value. `lookup` gives a number or an array for each signal or summary."""
    if not isinstance(formula, Operation):
        return formula.value if isinstance(formula, Constant) else lookup(formula)
    return next(value for node, value in evaluate_parts(formula, lookup) if node is formula)


def evaluate_parts(formula: Formula, lookup: Callable[[Any], Any]) -> Iterator[tuple[Formula, Any]]:
    """Yield each part of a formula with its value, in the order of `parts`."""
    nodes = list(parts(formula))
    last_user = {e: node for node in nodes if isinstance(node, Operation) for e in node.operands}
    values: dict[Formula, Any] = {}
    for node in nodes:
        if isinstance(node, Operation):
            values[node] = _calculate(node.name, [values[each] for each in node.operands])
            for each in node.operands:  # a value may be a long series, so none is kept for nothing
                if last_user[each] is node:
                    values.pop(each, None)
        else:
            values[node] = node.value if isinstance(node, Constant) else lookup(node)
        yield node, values[node]


def signals_in(formula: Formula) -> Iterator[Signal]:
    """Yield the signals in a formula, including those inside its summaries."""
    for leaf in leaves(formula):
        yield from [leaf] if isinstance(leaf, Signal) else signals_in(leaf.operand)


def leaves(formula: Formula) -> Iterator[Signal | Summary]:
    """Yield each signal and summary in a formula once, without entering the summaries."""
    if not isinstance(formula, Operation):
        return iter(() if isinstance(formula, Constant) else (formula,))
    return (node for node in parts(formula) if isinstance(node, (Signal, Summary)))


def parts(formula: Formula) -> Iterator[Formula]:
    """Yield each part of a formula once, after its operands and without entering the summaries.

    It does not recurse, because variables can make a formula deeper than Python's stack.
    """
    seen: set[Formula] = set()
    stack = [(formula, False)]
    while stack:
        node, is_expanded = stack.pop()
        if is_expanded:
            yield node
        elif node not in seen:
            seen.add(node)
            stack.append((node, True))
            if isinstance(node, Operation):
                stack.extend((each, False) for each in reversed(node.operands))


def _calculate(name: str, values: list[Any]) -> Any:
    with np.errstate(all="ignore"):
        return np.asarray(OPERATIONS[name](*values), dtype=np.float64)


_NEUTRAL_OPERANDS = {
    ("*", Constant(1.0)),
    ("/", Constant(1.0)),
    ("+", Constant(0.0)),
    ("-", Constant(0.0)),
}
