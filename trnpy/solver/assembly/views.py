"""Python objects whose attributes live in the flat memory.

A method that runs as plain Python gets one of these as `self`. They are ctypes structures, since
a field of one is read twice as fast as a property.
"""

import ctypes
import math
import threading
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import pairwise
from types import FunctionType, SimpleNamespace
from typing import Any, cast

import numpy as np

from trnpy.analysis.introspection import names_used
from trnpy.analysis.reachable_code import CLOCK, ReachableCode
from trnpy.component.base import Component
from trnpy.component.instance import Instance
from trnpy.errors import describe_line, suggest_name
from trnpy.solver.assembly.memory import Memory
from trnpy.solver.compiler.layout import WRITABLE, Kind, Layout, Slot, may_write

_WHO_SETS = {role: method for method, roles in reversed(WRITABLE.items()) for role in roles}
_WHO_SETS["derived"] = "update"
_FORWARDING = threading.RLock()  # copies of a simulation share the parts
_NOTHING = ReachableCode((), frozenset(), frozenset())


@dataclass
class Viewer:
    """Makes stand-ins for placed objects, on which only what `method` may set can be set.

    `shared` holds each object's ordinary attributes, by its id, for all its stand-ins.
    """

    memory: Memory
    method: str = "kernel"
    reach: ReachableCode = _NOTHING
    shared: dict[int, dict[str, Any]] = field(default_factory=dict)
    _made: dict[int, Any] = field(default_factory=dict)

    def view(self, obj: Any, layout: Layout, shortcut: type | None = None) -> Any:
        """The stand-in. `super()` finds the methods of `shortcut` before those of its base."""
        others = self.shared.setdefault(id(obj), self.memory.unplaced(obj))
        cls = _view_class(layout, self.method, self.reach, frozenset(others), shortcut)
        stand_in = cls.from_address(self.memory.address(self.memory.starts[id(obj)]))
        stand_in.__dict__ = others
        stand_in._trnpy_memory = self.memory  # keeps it alive
        for slot in layout.slots:
            if slot.kind > Kind.CHOICE:
                setattr(stand_in, f"_trnpy_{slot.name}", self._container(obj, slot))
        if self.method != "kernel":
            self._made[id(obj)] = stand_in
        return stand_in

    def forwarding(self, action: Callable[[], Any], instance: Instance) -> Callable[[], Any]:
        """While the action runs, the parts that `setup` saw as `self` act as their stand-ins."""
        parts = [
            (part, type(part), _forwarder(type(part), self._made[id(part)]))
            for part in instance.parts.values()
        ]

        def forwarded() -> Any:
            with _FORWARDING:
                try:
                    for part, _, forwarder in parts:
                        object.__setattr__(part, "__class__", forwarder)
                    return action()
                finally:
                    for part, own, _ in parts:
                        object.__setattr__(part, "__class__", own)

        return forwarded

    def _container(self, obj: Any, slot: Slot) -> Any:
        value, memory = getattr(obj, slot.name), self.memory
        if slot.inner and slot.kind is Kind.RECORD:
            return self.view(value, slot.inner)
        if slot.inner and self.method == "kernel":
            return _LazyRecords(value, slot.inner, self)
        if slot.inner:
            return tuple(self.view(item, slot.inner) for item in value)
        if not memory.copy_arrays:
            return value
        shape = np.shape(() if value is None else value)
        first = memory.slot(obj, slot.name)
        source = memory.values if slot.kind is Kind.FLOAT_ARRAY else memory.integers
        array = source[first : first + math.prod(shape)].reshape(shape)
        array.flags.writeable = may_write(slot, self.method)
        return array


def _forwarder(cls: type, stand_in: Any) -> type:
    namespace = {
        "__slots__": (),
        "__getattribute__": lambda _, name: getattr(stand_in, name),
        "__setattr__": lambda _, name, value: setattr(stand_in, name, value),
    }
    keywords = {"register": False} if issubclass(cls, Component) else {}
    kind: Any = type(cls)
    return cast(type, kind(cls.__name__, (cls,), namespace, **keywords))


class _LazyRecords:
    """The solver's tables are long and seldom read from Python."""

    def __init__(self, items: list[Any], layout: Layout, viewer: Viewer) -> None:
        self.items, self.layout, self.viewer = items, layout, viewer

    def __len__(self) -> int:
        return len(self.items)

    def __getitem__(self, index: int) -> Any:
        return self.viewer.view(self.items[index], self.layout)


class _Rates:
    """Stands in for `self.ddt`."""


@lru_cache(maxsize=512)
def _view_class(
    layout: Layout, method: str, reach: ReachableCode, others: frozenset[str], shortcut: type | None
) -> Any:
    cls = _Rates if layout.cls is SimpleNamespace else layout.cls
    fields = [
        (f"_trnpy_raw_{slot.name}", _field_type(slot) if slot.kind <= Kind.CHOICE else _gap(slot))
        for slot in layout.slots
    ]
    record: Any = type("Record", (ctypes.Structure,), {"_fields_": fields})
    held = [f"_trnpy_{slot.name}" for slot in layout.slots if slot.kind > Kind.CHOICE]
    namespace = {"__slots__": ("_trnpy_memory", *held), "__module__": cls.__module__}
    own_kind = type(cls)
    kind = type(record) if own_kind is type else type("Kind", (type(record), own_kind), {})
    bases = (cls, record) if shortcut is None else (cls, shortcut, record)
    keywords = {"register": False} if issubclass(cls, Component) else {}
    view_class = kind(cls.__name__, bases, namespace, **keywords)
    for name in reach.names - others - layout.places.keys():
        if not (hasattr(view_class, name) or name.startswith("__")):
            setattr(view_class, name, _refusal(_unknown(layout, name)))
    for slot in layout.slots:
        is_held = slot.kind > Kind.CHOICE
        raw = getattr(view_class, f"_trnpy_{'' if is_held else 'raw_'}{slot.name}")
        setattr(view_class, slot.name, _attribute(slot, raw, method, reach))
    return view_class


def _field_type(slot: Slot) -> Any:
    return ctypes.c_double if slot.kind in (Kind.FLOAT, Kind.OPTIONAL) else ctypes.c_int64


def _gap(slot: Slot) -> Any:
    return ctypes.c_int64 * slot.width


def _refusal(message: Callable[[], str]) -> property:
    def refuse(*_: Any) -> None:
        raise AttributeError(message())

    return property(refuse, refuse)


def _unknown(layout: Layout, name: str) -> Callable[[], str]:
    text = f"'{name}' is neither declared on {layout.cls.__name__} nor set in setup."
    if layout.cls is SimpleNamespace:
        text = f"'{name}' is not a state, so it has no rate."

    def message() -> str:
        bases = [base for base in layout.cls.__mro__ if "setup" in vars(base)]
        for child, parent in pairwise(bases):
            own = vars(child)["setup"]
            inherited = (each for each in vars(parent).values() if isinstance(each, FunctionType))
            if "setup" not in names_used(own) and any(name in names_used(f) for f in inherited):
                place = describe_line(own.__code__.co_filename, own.__code__.co_firstlineno)
                return f"{text} Call super().setup() at {place}"
        advice = suggest_name(name, layout.places, "It has")
        if layout.cls is not SimpleNamespace and not advice.startswith("Did"):
            advice += " To hand a value from evaluate() to another method, declare it an Output."
        return f"{text} {advice}"

    return message


def _attribute(slot: Slot, raw: Any, method: str, reach: ReachableCode) -> Any:
    """The raw field where that is safe, and else a property around it."""
    if slot.name in CLOCK and slot.role == "input" and not reach.reads_clock:
        return _refusal(lambda: f"read 'self.{slot.name}' in {method}() itself, and pass it on.")
    get, writable = raw.__get__, may_write(slot, method) and not slot.inner
    getters: dict[Kind, Callable[[Any], Any]] = {
        Kind.BOOL: lambda self: bool(get(self)),
        Kind.CHOICE: lambda self: slot.choices[get(self)],
        Kind.OPTIONAL: lambda self: None if math.isnan(value := get(self)) else value,
    }
    is_safe = slot.name not in reach.stored or (writable and slot.kind is Kind.FLOAT)
    if slot.kind not in getters and is_safe:
        return raw
    setter = _setter(slot, raw) if writable else _refusal(lambda: _forbidden(slot, method)).fset
    return property(getters.get(slot.kind, get), setter)


def _forbidden(slot: Slot, method: str) -> str:
    what = "stored by setup" if slot.role == "derived" else f"the {slot.role}"
    rule = f"only {_WHO_SETS[slot.role]}()" if slot.role in _WHO_SETS else "no method"
    return f"{method}() sets '{slot.name}' ({what}), but {rule} may set it."


def _setter(slot: Slot, raw: Any) -> Callable[[Any, Any], None]:
    def set_whole(self: Any, value: Any) -> None:
        raw.__set__(self, int(value))

    def set_array(self: Any, value: Any) -> None:
        array = raw.__get__(self)
        if slot.role == "derived" and np.shape(value) != array.shape:
            raise ValueError(f"'{slot.name}' cannot change its size. Make it a list in setup.")
        np.copyto(array, value)

    return set_whole if slot.kind <= Kind.INT else set_array
