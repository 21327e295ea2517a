"""The part of a formula that consists of impulses, which are amounts that pass in an instant."""

from collections.abc import Container, Mapping

from trnpy.deck.expressions.formula import Constant, Formula, Operation, Signal, apply, signals_in
from trnpy.errors import BadValueError

_ZERO = Constant(0.0)


def first_impulse(formula: Formula, impulses: Container[Signal]) -> Signal | None:
    """Return the first signal in a formula that is an impulse, if there is one."""
    return next((signal for signal in signals_in(formula) if signal in impulses), None)


def impulse_part(formula: Formula, impulses: Mapping[Signal, Formula]) -> Formula | None:
    """Return what an event adds to a formula's total, or None if the formula has no impulse.

    `impulses` gives the amount of each. Raise a BadValueError unless the formula is linear in them.
    """
    parts: dict[Formula, Formula | None] = {}
    waiting = [formula]
    while waiting:  # no recursion, since a sum may be very long
        node = waiting[-1]
        if not isinstance(node, Operation):
            parts[waiting.pop()] = impulses.get(node) if isinstance(node, Signal) else None
        elif unknown := [each for each in node.operands if each not in parts]:
            waiting += unknown
        else:
            parts[waiting.pop()] = _combine(node, [parts[each] for each in node.operands], impulses)
    return parts[formula]


def _combine(
    operation: Operation, parts: list[Formula | None], impulses: Container[Signal]
) -> Formula | None:
    if not any(parts):
        return None
    name, operands = operation.name, operation.operands
    if name in ("+", "-"):
        return apply(name, *(part or _ZERO for part in parts))
    if (name == "*" and not all(parts)) or (name == "/" and not parts[1]):
        return apply(name, *(part or each for part, each in zip(parts, operands, strict=True)))
    if name == "if" and not parts[0]:
        return apply(name, operands[0], *(part or _ZERO for part in parts[1:]))
    raise BadValueError(
        f"'{first_impulse(operation, impulses)}' is an impulse, which has a total but no value at "
        "an instant. It can only be added, subtracted, and multiplied or divided by other signals."
    )
