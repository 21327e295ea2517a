"""Comparing the formulas of two systems that may differ only in their numbers."""

from trnpy.deck.expressions.formula import Constant, Formula, Operation, Summary


class FormulaMatch:
    """Pairs the operations of old formulas with those of new ones, and notes the new numbers.

    Attributes:
        constants: Each operand that has another value: its old operation, its index and the value.
    """

    def __init__(self) -> None:
        self.constants: list[tuple[Operation, int, Constant]] = []
        self._new_of: dict[Formula, Formula] = {}
        self._paired: set[Formula] = set()

    def add(self, old: Formula, new: Formula) -> bool:
        """Return whether two formulas differ only in the constant operands of their operations.

        They must also share the same parts with the formulas that were added before.
        """
        waiting = [(old, new)]
        while waiting:
            old, new = waiting.pop()
            if not isinstance(old, (Operation, Summary)):
                if not is_same_leaf(old, new):
                    return False
            elif old in self._new_of or new in self._paired:
                if self._new_of.get(old) is not new:
                    return False
            elif (inner := self._pair(old, new)) is None:
                return False
            else:
                waiting += inner
        return True

    def update_old_formulas(self) -> None:
        """Give the old operations the new numbers. They keep their identity, and so their slots."""
        for operation, index, constant in self.constants:
            operands = (*operation.operands[:index], constant, *operation.operands[index + 1 :])
            vars(operation)["operands"] = operands

    def _pair(self, old: Operation | Summary, new: Formula) -> list[tuple[Formula, Formula]] | None:
        """Return the pairs of operands that are still to be compared, or None if they differ."""
        self._new_of[old] = new
        self._paired.add(new)
        if isinstance(old, Summary):
            if not isinstance(new, Summary) or new.name != old.name:
                return None
            return [(old.operand, new.operand)]
        if not isinstance(new, Operation) or new.name != old.name:
            return None
        pairs: list[tuple[Formula, Formula]] = []
        for index, (before, now) in enumerate(zip(old.operands, new.operands, strict=True)):
            if not (isinstance(before, Constant) and isinstance(now, Constant)):
                pairs.append((before, now))
            elif not is_same_leaf(before, now):
                self.constants.append((old, index, now))
        return pairs


def is_same_leaf(old: Formula, new: Formula) -> bool:
    """Return whether two formulas are the same signal, or the same number to the last bit."""
    if isinstance(old, Constant) and isinstance(new, Constant):
        return old is new or float(old.value).hex() == float(new.value).hex()
    return old == new
