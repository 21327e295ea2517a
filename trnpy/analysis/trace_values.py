"""The abstract values of a trace, which record where a value came from in place of a number."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field, replace
from types import FunctionType
from typing import Any, Final, NamedTuple

UNKNOWN: Final[Any] = object()
Names = frozenset[str]


class UntraceableError(Exception):
    """The method does something that the trace cannot follow with certainty."""


class Attribute(NamedTuple):
    """An attribute of a component or of one of its parts."""

    part: str  # what follows the component's name in that of the part, such as ".inlet"
    name: str


@dataclass(frozen=True)
class Value:
    """The possible origins of a Python value."""

    sources: Names = frozenset()
    arrays: frozenset[Hashable] = frozenset()  # the mutable objects that it may be a view of
    copy_of: str | None = None  # the signal of which it is an exact copy
    known: Any = field(default=UNKNOWN, compare=False)  # its value, if the deck fixes that
    origin: Attribute | None = field(default=None, compare=False)  # where that value is from
    part: str | tuple[str, ...] | None = None  # the part or parts that it is, by name
    items: "tuple[Value, ...]" = ()  # its elements, if it is a tuple that holds a part
    is_set: bool = field(default=False, compare=False)  # whether every path so far has set it


@dataclass
class Frame:
    """The local variables and all mutable objects at one point of a method."""

    variables: dict[str, Value]
    cells: dict[Hashable, Value]

    def copy(self) -> "Frame":
        """Return a frame that another branch can change."""
        return Frame(dict(self.variables), dict(self.cells))


@dataclass
class CallState:
    """The state of one call of a function that is being traced."""

    function: FunctionType
    returns: list[Frame] = field(default_factory=list)
    results: list[Value] = field(default_factory=list)
    jumps: list[Frame] = field(default_factory=list)  # at `break` and `continue`
    control: Names = frozenset()  # what the enclosing branches and loops depend on
    guards: Names = frozenset()  # what the conditions of all jumps so far depend on


def join_values(values: Iterable[Value], extra: Names = frozenset()) -> Value:
    """Return a value that may be any of the given ones, and also depends on `extra`."""
    arrays: frozenset[Hashable] = frozenset()
    for value in values:
        if value.part is not None or value.items:
            raise UntraceableError
        extra, arrays = extra | value.sources, arrays | value.arrays
    return Value(extra, arrays)


def join_frames(frames: Iterable[Frame | None], condition: Names) -> Frame | None:
    """Join the frames of branches. Whatever differs between them depends on the condition too."""
    live = [frame for frame in frames if frame is not None]
    if len(live) < 2:
        return live[0] if live else None
    return Frame(
        _join_entries([frame.variables for frame in live], condition),
        _join_entries([frame.cells for frame in live], condition),
    )


def _join_entries(branches: list[dict[Any, Value]], condition: Names) -> dict[Any, Value]:
    merged = {name: value for branch in branches for name, value in branch.items()}
    # Most entries are the very same in every branch.
    for name in {k for branch in branches for k, v in merged.items() if branch.get(k) is not v}:
        first, *others = values = [branch[name] for branch in branches if name in branch]
        everywhere = len(values) == len(branches)
        exact = first.copy_of is not None or first.part is not None
        same = all(other is first or (exact and other == first) for other in others)
        same = same and all(other.is_set == first.is_set for other in others)
        if same and (everywhere or first.part is not None):
            merged[name] = first
        elif first.items:
            merged[name] = _join_tuples(values, condition)
        else:
            is_set = everywhere and all(value.is_set for value in values)
            merged[name] = replace(join_values(values, condition), is_set=is_set)
    return merged


def _join_tuples(tuples: list[Value], condition: Names) -> Value:
    """Join tuples element by element. They must hold the same parts in the same places."""
    parts = [item.part for item in tuples[0].items]
    if any([item.part for item in each.items] != parts for each in tuples):
        raise UntraceableError
    columns = zip(*(each.items for each in tuples), strict=True)
    return Value(
        items=tuple(c[0] if c[0].part is not None else join_values(c, condition) for c in columns)
    )
