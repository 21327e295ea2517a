"""Checked expressions: trees of plain arithmetic, with every unit already converted."""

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
    """One of `SUMMARIES` of a formula over a period of the run."""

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


def apply(name: str, *operands: Formula) -> Formula:
    """An operation, worked out at once where its operands are constants."""
    values = [operand.value for operand in operands if isinstance(operand, Constant)]
    if len(values) == len(operands):
        return Constant(float(_calculate(name, values)))
    if name == "if" and isinstance(operands[0], Constant):
        return operands[1] if operands[0].value else operands[2]
    if (name, operands[-1]) in _NEUTRAL:
        return operands[0]
    return Operation(name, operands)


def evaluate(formula: Formula, lookup: Callable[[Any], Any]) -> Any:
    """A formula's value, with `lookup` giving numbers or arrays for its signals or summaries."""
    return _value(formula, lookup, {})


def _value(node: Formula, lookup: Callable[[Any], Any], known: dict[Formula, Any]) -> Any:
    if isinstance(node, Constant):
        return node.value
    if node not in known:
        if isinstance(node, Operation):
            operands = [_value(each, lookup, known) for each in node.operands]
            known[node] = _calculate(node.name, operands)
        else:
            known[node] = lookup(node)
    return known[node]


def signals_in(formula: Formula) -> Iterator[Signal]:
    """The signals that a formula is built on, inside its summaries too."""
    for leaf in leaves(formula):
        yield from [leaf] if isinstance(leaf, Signal) else signals_in(leaf.operand)


def leaves(formula: Formula) -> Iterator[Signal | Summary]:
    """The signals and summaries that a formula is built on, each once."""
    seen: set[Formula] = set()
    waiting = [formula]
    while waiting:
        node = waiting.pop()
        if node in seen or isinstance(node, Constant):
            continue
        seen.add(node)
        if isinstance(node, Operation):
            waiting.extend(reversed(node.operands))
        else:
            yield node


def _calculate(name: str, values: list[Any]) -> Any:
    with np.errstate(all="ignore"):
        return np.asarray(OPERATIONS[name](*values), dtype=np.float64)


_NEUTRAL = {("*", Constant(1.0)), ("/", Constant(1.0)), ("+", Constant(0.0)), ("-", Constant(0.0))}
