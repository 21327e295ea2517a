"""How Python objects are laid out as records in one flat array of 8-byte slots.

An array takes a header with its address and length, so that a layout, and the code compiled
for it, is the same for every number of nodes.
"""

import dataclasses
import enum
import typing
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import accumulate
from types import SimpleNamespace
from typing import Any

import numpy as np

from trnpy.arrays import Floats, Integers
from trnpy.component.analysis_cache import cached_analysis
from trnpy.component.base import RESERVED_NAMES, Component
from trnpy.component.declarations import Alarm, Choice, Declaration, Role, Text
from trnpy.component.parts import ModesBefore, Part, Parts, is_engine_class, members

SLOT_BYTES = 8

KERNEL = "kernel"  # in place of a method's name, for code that works on the solver's own records

# The roles of the attributes that each method may set. All those of the kernel are "derived".
WRITABLE: dict[str, tuple[Role, ...]] = {
    "evaluate": ("output", "work", "limit"),
    "derivatives": ("rate", "work", "limit"),
    "switch": ("mode", "alarm", "work"),
    "update": ("state", "derived", "work", "limit"),
    "on_event": ("state", "derived", "output", "alarm", "work", "limit"),
    KERNEL: ("derived",),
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
class RecordField:
    """One attribute of a record, and how it is stored."""

    name: str
    kind: Kind
    role: Role = "derived"
    ndim: int = 1
    choices: tuple[str, ...] = ()
    inner: "Layout | None" = None
    was_list: bool = False  # or a tuple, for which `+` and slices mean something else

    @property
    def width(self) -> int:
        """The number of 8-byte slots that the field takes in the record itself."""
        if self.kind is Kind.RECORD and self.inner:
            return self.inner.width
        return 1 if self.kind <= Kind.CHOICE else 1 + self.ndim


@dataclass(frozen=True)
class Memo:
    """The slots in which a record keeps the last result of a method that takes no arguments.

    They hold a flag that is 0 until the first call, the result, and a copy of each slot of `key`.
    """

    method: str
    offset: int
    key: tuple[int, ...]  # the offsets of all that the method reads and that may change

    @property
    def width(self) -> int:
        """The number of slots."""
        return 2 + len(self.key)


@dataclass(frozen=True)
class Layout:
    """The attributes of a record, in order."""

    cls: type
    fields: tuple[RecordField, ...]
    memos: tuple[Memo, ...] = ()  # they follow the fields

    def __hash__(self) -> int:
        return hash((self.cls, len(self.fields)))

    @cached_property
    def offsets(self) -> dict[str, tuple[RecordField, int]]:
        """Each field with its offset in slots, by name."""
        offsets = accumulate((field.width for field in self.fields), initial=0)
        return {field.name: (field, at) for field, at in zip(self.fields, offsets, strict=False)}

    @cached_property
    def width(self) -> int:
        """The number of slots in one record."""
        return max(sum(field.width for field in self.fields), 1) + sum(m.width for m in self.memos)

    def describe(self) -> list[object]:
        """Return everything about the layout that machine code depends on, as plain values."""
        facts: list[object] = [[base.__qualname__ for base in self.cls.__mro__]]
        for field in self.fields:
            own = (
                field.name,
                field.kind.name,
                field.role,
                field.ndim,
                field.choices,
                field.was_list,
            )
            facts.append((*own, field.inner and field.inner.describe()))
        return [*facts, *self.memos]

    def classes(self) -> list[type]:
        """Return the class of this record and those of the records inside it."""
        inner = (cls for field in self.fields if field.inner for cls in field.inner.classes())
        return list(dict.fromkeys((self.cls, *inner)))


@dataclass(frozen=True)
class LayoutOptions:
    """Choices of how the attributes that `setup` stored are laid out."""

    as_float: frozenset[str] = frozenset()  # names of floats that start as integers
    excluded: frozenset[str] = frozenset()  # names that stay ordinary Python attributes
    lists_as_arrays: bool = True  # whether a list or tuple of numbers becomes an array
    handles_events: bool = False  # whether parts with modes have `before`
    substep_limits: tuple[str, ...] = ()  # the component's attributes that limit the sub-step


def layout_of(cls: type, objects: Sequence[Any], options: LayoutOptions) -> Layout:
    """Return one layout for these parts, from their declarations and the numbers they hold."""
    declared = members(cls)
    fields = [
        field
        for name, member in declared.items()
        if (field := _declared_field(name, member, objects, options)) is not None
    ]
    rates = [dataclasses.replace(field, role="rate") for field in fields if field.role == "state"]
    if rates:
        fields.append(RecordField("ddt", Kind.RECORD, inner=Layout(SimpleNamespace, tuple(rates))))
    if issubclass(cls, Component):
        fields += [
            RecordField("time", Kind.FLOAT, "input"),
            RecordField("substep", Kind.FLOAT, "input"),
            *(RecordField(name, Kind.FLOAT, "limit") for name in options.substep_limits),
        ]
    if options.handles_events:
        fields += _before_field(cls, objects, fields)
    own_bases = [base for base in cls.__mro__ if not is_engine_class(base)]
    names = {name for holder in (*own_bases[:-1], *objects) for name in vars(holder)}
    taken = {*declared, *(field.name for field in fields), *RESERVED_NAMES, "optional"}
    for name in sorted(names - taken - options.excluded):
        static = getattr(cls, name, None)
        values = [vars(each).get(name, static) for each in objects] or [static]
        if (
            not name.startswith("__")
            and (field := _inferred_field(name, values, options)) is not None
        ):
            fields.append(field)
    layout = Layout(cls, tuple(fields))
    return cached_analysis(layout, layout.classes, lambda: layout)  # with its offsets worked out


def shape_of(part: Part) -> Hashable:
    """Return all that a part's layout depends on, other than its class's code and the options."""
    cls, attributes = type(part), vars(part)
    declared = members(cls)
    shape: list[object] = [cls, tuple(attributes), tuple(map(type, attributes.values()))]
    for name, value in attributes.items():
        if type(value) is float:
            continue
        member = declared.get(name)
        if isinstance(member, Part):
            shape.append(shape_of(value))
        elif isinstance(member, Parts):
            shape.append(tuple(map(shape_of, value)))
        elif member is None and type(value) in (int, np.ndarray, list, tuple):
            shape.append(_numeric_kind(value))
    return tuple(shape)


def _numeric_kind(value: Any) -> tuple[str, int] | None:
    try:
        array = np.asarray(value)
    except ValueError:  # a ragged list
        return None
    return array.dtype.kind, array.ndim


@cache
def annotated_layout(cls: type) -> Layout:
    """Return the layout of one of the solver's own dataclasses, from its annotations."""
    kinds = {bool: Kind.BOOL, int: Kind.INT, float: Kind.FLOAT}
    arrays: dict[Any, Kind] = {Floats: Kind.FLOAT_ARRAY, Integers: Kind.INT_ARRAY}
    fields = []
    for name, hint in typing.get_type_hints(cls).items():
        if hint in kinds or hint in arrays:
            fields.append(RecordField(name, kinds[hint] if hint in kinds else arrays[hint]))
        elif dataclasses.is_dataclass(hint):
            fields.append(
                RecordField(name, Kind.RECORD, inner=annotated_layout(typing.cast(type, hint)))
            )
        else:
            fields.append(
                RecordField(name, Kind.RECORDS, inner=annotated_layout(typing.get_args(hint)[0]))
            )
    return Layout(cls, tuple(fields))


def may_write(field: RecordField, method: str) -> bool:
    """Return whether a method may set an attribute, or the elements of an array."""
    return field.role in WRITABLE[method]


def _before_field(
    cls: type, objects: Sequence[Any], fields: list[RecordField]
) -> list[RecordField]:
    """Return the field `before`, unless there are no modes or the name has another use."""
    modes = [dataclasses.replace(f, role="input") for f in fields if f.role in ("mode", "alarm")]
    is_given = all(isinstance(vars(each).get("before"), ModesBefore) for each in objects)
    if not modes or not is_given or hasattr(cls, "before"):
        return []
    return [RecordField("before", Kind.RECORD, "input", inner=Layout(ModesBefore, tuple(modes)))]


def _declared_field(
    name: str, member: object, objects: Sequence[Any], options: LayoutOptions
) -> RecordField | None:
    if isinstance(member, Parts):
        parts = [part for each in objects for part in getattr(each, name)]
        return RecordField(
            name, Kind.RECORDS, "parameter", inner=layout_of(member.part, parts, options)
        )
    if isinstance(member, Part):
        inner = layout_of(type(member), [getattr(each, name) for each in objects], options)
        return RecordField(name, Kind.RECORD, "parameter", inner=inner)
    if isinstance(member, Choice):
        unset = ("",) if member.default == "" else ()
        return RecordField(name, Kind.CHOICE, "parameter", choices=member.choices + unset)
    if isinstance(member, Text) or not isinstance(member, Declaration):
        return None
    if isinstance(member, Alarm):
        return RecordField(name, Kind.FLOAT, "alarm")
    if member.size is not None:
        return RecordField(name, Kind.FLOAT_ARRAY, member.role, len(member.dimensions))
    if member.default is None and member.role in ("parameter", "input"):
        return RecordField(name, Kind.OPTIONAL, member.role)
    return RecordField(
        name, Kind.INT if getattr(member, "integer", False) else Kind.FLOAT, member.role
    )


def _inferred_field(name: str, values: Sequence[Any], options: LayoutOptions) -> RecordField | None:
    """Return the field for a value from `setup`, or None unless it is a number or an array."""
    # Subclasses such as a NamedTuple, an Enum or a masked array would lose their behaviour.
    plain = (bool, int, float, np.ndarray, *((list, tuple) if options.lists_as_arrays else ()))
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
    kind = Kind.FLOAT if name in options.as_float else kind
    if ndim == 0:
        return RecordField(name, kind)
    if kind is Kind.BOOL:
        return None
    kind = Kind.FLOAT_ARRAY if kind is Kind.FLOAT else Kind.INT_ARRAY
    return RecordField(name, kind, ndim=ndim, was_list=not isinstance(values[0], np.ndarray))
