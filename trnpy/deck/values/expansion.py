"""Expanding patterns and indices into the single values that they stand for."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from itertools import product
from typing import Any, TypeGuard, TypeVar

import numpy as np

from trnpy.component.instance import Field
from trnpy.component.units import DIMENSIONLESS, Dimension
from trnpy.deck.expressions.quantities import (
    Quantity,
)
from trnpy.deck.expressions.syntax import (
    PATTERN_ADVICE,
    Name,
    Number,
    Pattern,
    Syntax,
    parse,
)
from trnpy.deck.values.names import (
    Namespace,
)
from trnpy.deck.values.patterns import Entry, matching_values
from trnpy.errors import BadValueError

_T = TypeVar("_T")


class Expander(Namespace, ABC):
    """A namespace that expands patterns such as `house*.power` and `tank.temp[*]`."""

    def expand(
        self, value: Any, match: Callable[[str, Namespace], Iterable[str]] | None = None
    ) -> list[str] | None:
        """Return the names that a pattern such as `house*.temp` or `field.temp[0, *]` stands for.

        For any other value, return None. `match` finds the names, if not as for a sum.
        """
        if not (isinstance(value, str) and "*" in value):
            return None
        syntax = parse(value, self.names)
        if isinstance(syntax, Pattern) and match and not syntax.name.indices:
            text = syntax.name.text
            found = self._unless_product(syntax, lambda: list(match(text, self)))
            return None if isinstance(found, Quantity) else found
        names = self._expand(syntax) if is_pattern(syntax) else None
        return [str(name) for name in names] if isinstance(names, list) else None

    @abstractmethod
    def _evaluate(self, syntax: Syntax) -> Quantity:
        """Return the quantity that a syntax tree stands for."""

    def _terms(self, names: Sequence[Name]) -> list[Quantity]:
        """Return the quantities that a pattern matches, which must be of one kind."""
        terms = []
        for name in names:
            try:
                terms.append(self._evaluate(name))
            except BadValueError as error:
                raise type(error)(f"the pattern matches '{name}', but {error}") from None
        known = [(name, term) for name, term in zip(names, terms, strict=True) if _kinds(term)]
        for name, term in known:
            if _kinds(term).isdisjoint(_kinds(known[0][1])):
                raise BadValueError(
                    f"the pattern matches values of different kinds: '{known[0][0]}' is "
                    f"{known[0][1].describe()}, and '{name}' is {term.describe()}. Narrow it."
                )
        return terms

    def _expand(self, pattern: Name | Pattern) -> list[Name] | Quantity:
        """Return the single values that a pattern stands for, or its value as a product."""
        if isinstance(pattern, Name):
            return self._elements(pattern)
        matched = self._unless_product(pattern, lambda: self._match(pattern.name.text))
        if isinstance(matched, Quantity):
            return matched
        names = (Name(text, pattern.name.indices) for text in matched)
        return [element for name in names for element in self._elements(name)]

    def _unless_product(self, pattern: Pattern, match: Callable[[], _T]) -> _T | Quantity:
        """Evaluate a text such as `a*_b.c` if it is a valid product, and else match it."""
        if pattern.product is None:
            return match()
        try:
            return self._evaluate(pattern.product)
        except BadValueError as as_product:
            try:
                return match()
            except BadValueError as as_pattern:
                raise type(as_product)(f"{as_pattern} Read as a product, {as_product}") from None

    def _match(self, pattern: str) -> list[str]:
        """Return the names that a pattern matches, but for the entry that it stands in."""
        key = self._resolving[-1] if self._resolving else self.faults.current_key
        names = []
        for name, found in matching_values(pattern, self).items():
            own = found.scope.entry_key(found.name) if isinstance(found, Entry) else found.key
            if key[: len(own)] == own:
                continue
            names.append(name)
            if isinstance(found, Field) and found.role in ("input", "output"):
                component = found.key[: found.key.index("components") + 2]
                if key[: len(component)] == component:
                    self.faults.warn(
                        f"'{pattern}' also matches '{name}', of this component itself. Narrow the "
                        "pattern. If that is meant, give the expression a name under 'signals'."
                    )
        if not names:
            raise BadValueError(f"the pattern '{pattern}' matches only the entry that it is in.")
        return names

    def _is_whole_array(self, name: Name) -> bool:
        field = None if name.indices else self.field_named_by(name.text)
        return field is not None and field.declaration.size is not None

    def _elements(self, name: Name) -> list[Name]:
        """Return the elements that a name's indices select, or all those of an array."""
        field = self.field_named_by(name.text)
        if field is None or field.declaration.size is None:
            if name.indices:
                self._evaluate(name)  # which refuses the index
            return [name]
        shape = np.shape(field.value)
        indices = (None,) * len(shape) if name.indices in ((), (None,)) else name.indices
        chosen = self._indices(Name(name.text, indices), shape)
        ranges = (range(n) if i is None else [i] for i, n in zip(chosen, shape, strict=True))
        return [Name(name.text, tuple(map(Number, each))) for each in product(*ranges)]

    def _flat_index(self, name: Name, shape: tuple[int, ...]) -> int:
        """Return the place of one element in an array, counted row after row."""
        if None in name.indices:
            raise BadValueError(f"'{name.text}' with a * is not one value. {PATTERN_ADVICE}")
        flat = 0
        for index, length in zip(self._indices(name, shape), shape, strict=True):
            flat = flat * length + (index or 0) % length
        return flat

    def _indices(self, name: Name, shape: tuple[int, ...]) -> list[int | None]:
        """Return the values of a name's indices, which must lie within an array's shape."""
        found: list[int | None] = []
        for syntax, length in zip(name.indices, shape, strict=False):
            if syntax is None:
                found.append(None)
                continue
            quantity = self._evaluate(syntax)
            index = quantity.constant if quantity.dimension == DIMENSIONLESS else None
            if index is not None and float(index).is_integer() and -length <= index < length:
                found.append(int(index))
        if not len(found) == len(name.indices) == len(shape):
            first, last = [0] * len(shape), [length - 1 for length in shape]
            numbers = "a whole number" if len(shape) == 1 else "two whole numbers"
            raise BadValueError(
                f"'{name.text}' is an array of {' by '.join(map(str, shape))}. Pick one with "
                f"{numbers}, from {name.text}{first} to {name.text}{last}."
            )
        return found


def is_pattern(syntax: Syntax) -> TypeGuard[Name | Pattern]:
    """Return whether a tree is a name that has a `*` in it or as an index."""
    return isinstance(syntax, Pattern) or (isinstance(syntax, Name) and None in syntax.indices)


def _kinds(quantity: Quantity) -> set[tuple[Dimension, float]]:
    """Return the kinds of quantity that a value can be read as. A bare zero fits any."""
    if quantity.bare and quantity.constant == 0:
        return set()
    readings = (quantity, quantity.reinterpreted(), quantity.in_file_units or quantity)
    return {(each.dimension, each.temp_count) for each in readings}
