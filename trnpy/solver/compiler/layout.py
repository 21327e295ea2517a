"""How Python objects are laid out as records in one flat array of 8-byte slots.

An array takes a header with its address and length, so that a layout, and the code compiled
for it, is the same for every number of nodes.
"""

import dataclasses
import enum
import typing
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import accumulate
from types import SimpleNamespace
from typing import Any

import numpy as np

from trnpy.arrays import Floats, Integers
from trnpy.component.analysis_cache import cached_analysis
from trnpy.component.base import Component
from trnpy.component.declarations import Choice, Declaration, Role, Text
from trnpy.component.parts import Part, Parts, is_engine_class, members

SLOT_BYTES = 8

# What each method may set. The solver's own records have no such limits.
WRITABLE: dict[str, tuple[Role, ...]] = {
    "evaluate": ("output", "work"),
    "derivatives": ("rate", "work"),
    "switch": ("mode", "work"),
    "update": ("state", "derived", "work"),
    "kernel": ("derived",),
}


class Kind(enum.IntEnum):
    """How a value is stored. The first three are ordered from narrow to wide."""

    BOOL = 0
    INT = 1
    FLOAT = 2
    OPTIONAL = 3  # NaN stands for None
    CHOICE = 4
    FLOAT_ARRAY = 5
    INT_ARRAY = 6
    RECORD = 7
    RECORDS = 8


@dataclass(frozen=True)
class Slot:
    """One attribute of a record."""

    name: str
    kind: Kind
    role: Role = "derived"
    ndim: int = 1
    choices: tuple[str, ...] = ()
    inner: "Layout | None" = None
    was_list: bool = False  # or a tuple, for which `+` and slices mean something else

    @property
    def width(self) -> int:
        """How many 8-byte slots it takes in the record itself."""
        if self.kind is Kind.RECORD and self.inner:
            return self.inner.width
        return 1 if self.kind <= Kind.CHOICE else 1 + self.ndim


@dataclass(frozen=True)
class Layout:
    """The attributes of a record, in order."""

    cls: type
    slots: tuple[Slot, ...]

    def __hash__(self) -> int:
        return hash((self.cls, len(self.slots)))

    @cached_property
    def places(self) -> dict[str, tuple[Slot, int]]:
        """Each slot with its offset, by name."""
        offsets = accumulate((slot.width for slot in self.slots), initial=0)
        return {slot.name: (slot, at) for slot, at in zip(self.slots, offsets, strict=False)}

    @cached_property
    def width(self) -> int:
        """The length of one record."""
        return max(sum(slot.width for slot in self.slots), 1)

    def describe(self) -> list[object]:
        """Return everything about the layout that machine code depends on, as plain values."""
        facts: list[object] = [[base.__qualname__ for base in self.cls.__mro__]]
        for slot in self.slots:
            own = (slot.name, slot.kind.name, slot.role, slot.ndim, slot.choices, slot.was_list)
            facts.append((*own, slot.inner and slot.inner.describe()))
        return facts

    def classes(self) -> list[type]:
        """Its class and those of the records inside it."""
        inner = (cls for slot in self.slots if slot.inner for cls in slot.inner.classes())
        return list(dict.fromkeys((self.cls, *inner)))


@dataclass(frozen=True)
class Fitting:
    """Changes to how the attributes from `setup` are laid out, by their names."""

    widened: frozenset[str] = frozenset()  # floats, although they start as whole numbers
    left_out: frozenset[str] = frozenset()  # ordinary Python attributes
    lists: bool = True  # whether a list or tuple of numbers becomes an array


def layout_of(cls: type, objects: Sequence[Any], fitting: Fitting) -> Layout:
    """The layout that fits all these parts: what is declared, and the numbers that they hold."""
    declared = members(cls)
    slots = [
        slot
        for name, member in declared.items()
        if (slot := _declared_slot(name, member, objects, fitting)) is not None
    ]
    rates = [dataclasses.replace(slot, role="rate") for slot in slots if slot.role == "state"]
    if rates:
        slots.append(Slot("ddt", Kind.RECORD, inner=Layout(SimpleNamespace, tuple(rates))))
    if issubclass(cls, Component):
        slots += [Slot("time", Kind.FLOAT, "input"), Slot("substep", Kind.FLOAT, "input")]
    own_bases = [base for base in cls.__mro__ if not is_engine_class(base)]
    names = {name for holder in (*own_bases[:-1], *objects) for name in vars(holder)}
    taken = {*declared, *(slot.name for slot in slots), *vars(Component), "optional"}
    for name in sorted(names - taken - fitting.left_out):
        static = getattr(cls, name, None)
        values = [vars(each).get(name, static) for each in objects] or [static]
        if (
            not name.startswith("__")
            and (slot := _inferred_slot(name, values, fitting)) is not None
        ):
            slots.append(slot)
    layout = Layout(cls, tuple(slots))
    return cached_analysis(layout, layout.classes, lambda: layout)  # with its places worked out


@cache
def annotated_layout(cls: type) -> Layout:
    """The layout of one of the solver's own dataclasses, from its annotations."""
    kinds = {bool: Kind.BOOL, int: Kind.INT, float: Kind.FLOAT}
    arrays: dict[Any, Kind] = {Floats: Kind.FLOAT_ARRAY, Integers: Kind.INT_ARRAY}
    slots = []
    for name, hint in typing.get_type_hints(cls).items():
        if hint in kinds or hint in arrays:
            slots.append(Slot(name, kinds[hint] if hint in kinds else arrays[hint]))
        elif dataclasses.is_dataclass(hint):
            slots.append(Slot(name, Kind.RECORD, inner=annotated_layout(typing.cast(type, hint))))
        else:
            slots.append(Slot(name, Kind.RECORDS, inner=annotated_layout(typing.get_args(hint)[0])))
    return Layout(cls, tuple(slots))


def may_write(slot: Slot, method: str) -> bool:
    """Whether a method may set an attribute, or the elements of an array."""
    return slot.role in WRITABLE[method]


def _declared_slot(
    name: str, member: object, objects: Sequence[Any], fitting: Fitting
) -> Slot | None:
    if isinstance(member, Parts):
        parts = [part for each in objects for part in getattr(each, name)]
        return Slot(name, Kind.RECORDS, "parameter", inner=layout_of(member.part, parts, fitting))
    if isinstance(member, Part):
        inner = layout_of(type(member), [getattr(each, name) for each in objects], fitting)
        return Slot(name, Kind.RECORD, "parameter", inner=inner)
    if isinstance(member, Choice):
        unset = ("",) if member.default == "" else ()
        return Slot(name, Kind.CHOICE, "parameter", choices=member.choices + unset)
    if isinstance(member, Text) or not isinstance(member, Declaration):
        return None
    if member.size is not None:
        return Slot(name, Kind.FLOAT_ARRAY, member.role)
    if member.default is None and member.role in ("parameter", "input"):
        return Slot(name, Kind.OPTIONAL, member.role)
    return Slot(name, Kind.INT if getattr(member, "integer", False) else Kind.FLOAT, member.role)


def _inferred_slot(name: str, values: Sequence[Any], fitting: Fitting) -> Slot | None:
    """The slot for what `setup` stored; None unless it is a number or an array of numbers."""
    # Not their subclasses, such as a NamedTuple, an Enum or a masked array, which can do more.
    plain = (bool, int, float, np.ndarray, *((list, tuple) if fitting.lists else ()))
    if not all(type(value) in plain or isinstance(value, np.generic) for value in values):
        return None
    try:
        arrays = [np.asarray(value) for value in values]
    except ValueError:  # a ragged list
        return None
    ndim = arrays[0].ndim
    if any(array.dtype.kind not in "biuf" or array.ndim != ndim for array in arrays):
        return None
    kind = max(Kind("bif".index(array.dtype.kind.replace("u", "i"))) for array in arrays)
    kind = Kind.FLOAT if name in fitting.widened else kind
    if ndim == 0:
        return Slot(name, kind)
    if kind is Kind.BOOL:
        return None
    kind = Kind.FLOAT_ARRAY if kind is Kind.FLOAT else Kind.INT_ARRAY
    return Slot(name, kind, ndim=ndim, was_list=not isinstance(values[0], np.ndarray))
