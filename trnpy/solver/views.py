"""Python objects whose attributes live in the flat memory.

A method that runs as plain Python gets one of these as `self`.
"""

import math
from collections.abc import Callable
from functools import lru_cache
from typing import Any

import numpy as np

from trnpy.component.base import Component
from trnpy.errors import suggest
from trnpy.solver.layout import WRITABLE, Kind, Layout, Slot, may_write
from trnpy.solver.memory import Memory

_WHO_SETS = {role: method for method, roles in reversed(WRITABLE.items()) for role in roles}
_WHO_SETS["derived"] = "update"


def view(obj: Any, layout: Layout, memory: Memory, method: str, shared: dict[int, Any]) -> Any:
    """A stand-in for a placed object, on which only what `method` may set can be set.

    Views made with the same `shared` dictionary have in common what is not a number.
    """
    stand_in: Any = object.__new__(_view_class(layout, method))
    slots = layout.places
    others = shared.setdefault(id(obj), {k: v for k, v in vars(obj).items() if k not in slots})
    held = {
        slot.name: _container(getattr(obj, slot.name), obj, slot, memory, method, shared)
        for slot in layout.slots
        if slot.kind > Kind.CHOICE
    }
    start = memory.starts[id(obj)]
    object.__setattr__(stand_in, "__dict__", others)
    object.__setattr__(stand_in, "_trnpy_floats", memory.values[start:].data)
    object.__setattr__(stand_in, "_trnpy_ints", memory.integers[start:].data)
    object.__setattr__(stand_in, "_trnpy_held", held)
    return stand_in


def _container(
    value: Any, obj: Any, slot: Slot, memory: Memory, method: str, shared: dict[int, Any]
) -> Any:
    if slot.inner and slot.kind is Kind.RECORD:
        return view(value, slot.inner, memory, method, shared)
    if slot.inner:
        return (
            _LazyRecords(value, slot.inner, memory)
            if method == "kernel"
            else tuple(view(item, slot.inner, memory, method, shared) for item in value)
        )
    if not memory.copy_arrays:
        return value
    shape = np.shape(() if value is None else value)
    first = memory.slot(obj, slot.name)
    source = memory.values if slot.kind is Kind.FLOAT_ARRAY else memory.integers
    array = source[first : first + math.prod(shape)].reshape(shape)
    array.flags.writeable = may_write(slot, method)
    return array


class _LazyRecords:
    """The solver's tables are long and seldom read from Python."""

    def __init__(self, items: list[Any], layout: Layout, memory: Memory) -> None:
        self.items, self.layout, self.memory = items, layout, memory

    def __len__(self) -> int:
        return len(self.items)

    def __getitem__(self, index: int) -> Any:
        return view(self.items[index], self.layout, self.memory, "kernel", {})


@lru_cache(maxsize=512)
def _view_class(layout: Layout, method: str) -> type:
    setters = {name: _setter(slot, at, method) for name, (slot, at) in layout.places.items()}

    def set_attribute(self: Any, name: str, value: Any) -> None:
        if name in setters:
            setters[name](self, value)
        elif name in vars(self):
            vars(self)[name] = value
        else:
            raise AttributeError(_unknown(layout, name))

    def get_unknown(self: Any, name: str) -> None:
        raise AttributeError(_unknown(layout, name))

    namespace = {name: property(_getter(slot, at)) for name, (slot, at) in layout.places.items()}
    special = {
        "__slots__": ("_trnpy_floats", "_trnpy_ints", "_trnpy_held"),
        "__setattr__": set_attribute,
        "__getattr__": get_unknown,
        "__module__": layout.cls.__module__,
    }
    bases = (layout.cls,) if layout.cls.__module__ != "types" else (_Rates,)
    keywords = {"register": False} if issubclass(layout.cls, Component) else {}
    return type(layout.cls.__name__, bases, {**namespace, **special}, **keywords)


class _Rates:
    """Stands in for `self.ddt`."""


def _unknown(layout: Layout, name: str) -> str:
    advice = suggest(name, layout.places, "It has")
    if layout.slots and layout.slots[0].role == "rate":
        return f"'{name}' is not a state, so it has no rate. {advice}"
    return f"'{name}' is neither declared on {layout.cls.__name__} nor set in setup. {advice}"


def _getter(slot: Slot, at: int) -> Callable[[Any], Any]:
    name, choices = slot.name, slot.choices
    getters: dict[Kind, Callable[[Any], Any]] = {
        Kind.FLOAT: lambda self: self._trnpy_floats[at],
        Kind.INT: lambda self: self._trnpy_ints[at],
        Kind.BOOL: lambda self: bool(self._trnpy_ints[at]),
        Kind.CHOICE: lambda self: choices[self._trnpy_ints[at]],
        Kind.OPTIONAL: lambda self: None if math.isnan(x := self._trnpy_floats[at]) else x,
    }
    return getters.get(slot.kind, lambda self: self._trnpy_held[name])


def _setter(slot: Slot, at: int, method: str) -> Callable[[Any, Any], None]:
    def refuse(self: Any, value: Any) -> None:
        if slot.role in _WHO_SETS:
            what = "stored by setup" if slot.role == "derived" else f"the {slot.role}"
            rule = f"only {_WHO_SETS[slot.role]}() may set it"
        else:
            what, rule = f"the {slot.role}", "no method may set it"
        raise AttributeError(f"{method}() sets '{slot.name}' ({what}), but {rule}.")

    def set_float(self: Any, value: Any) -> None:
        self._trnpy_floats[at] = float(value)

    def set_whole(self: Any, value: Any) -> None:
        if value != int(value) or (slot.kind is Kind.BOOL and value not in (0, 1)):
            raise TypeError(f"setup made '{slot.name}' a whole number or flag. Start it as 0.0.")
        self._trnpy_ints[at] = int(value)

    def set_array(self: Any, value: Any) -> None:
        self._trnpy_held[slot.name][...] = value

    if not may_write(slot, method) or slot.inner:
        return refuse
    if slot.kind is Kind.FLOAT:
        return set_float
    return set_whole if slot.kind <= Kind.INT else set_array
