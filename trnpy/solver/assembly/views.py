"""Views, which are Python objects whose attributes live in the flat memory.

A method that runs as plain Python gets a view as `self`. Views are ctypes structures, since a
field of one is read twice as fast as a property.
"""

import ctypes
import math
import threading
from collections.abc import Callable
from functools import cached_property, lru_cache
from itertools import pairwise
from types import FunctionType, SimpleNamespace
from typing import Any, cast

import numpy as np

from trnpy.analysis.introspection import names_used
from trnpy.analysis.reachable_code import CLOCK, ReachableCode
from trnpy.component.base import METHODS, Component
from trnpy.component.instance import Instance
from trnpy.component.parts import ModesBefore, Part
from trnpy.errors import describe_line, suggest_name
from trnpy.solver.assembly.memory import Memory
from trnpy.solver.compiler.layout import KERNEL, Kind, Layout, RecordField, may_write

_FORWARDING = threading.RLock()  # copies of a simulation share the parts
_NOTHING = ReachableCode((), frozenset(), frozenset())


class ViewFactory:
    """Makes views of placed objects, which refuse to set what `method` may not set.

    `shared` holds each object's ordinary attributes, by its id, for all of its views.
    """

    def __init__(
        self,
        memory: Memory,
        method: str = KERNEL,
        reachable: ReachableCode = _NOTHING,
        shared: dict[int, dict[str, Any]] | None = None,
    ) -> None:
        self.memory, self.method, self.reachable = memory, method, reachable
        self.shared = {} if shared is None else shared
        self._views: dict[int, Any] = {}

    def view_of(self, obj: Any, layout: Layout, compiled_base: type | None = None) -> Any:
        """Return a view of an object. Its `super()` looks in `compiled_base` first."""
        others = self.shared.setdefault(id(obj), self.memory.unplaced(obj))
        cls = _view_class(layout, self.method, self.reachable, frozenset(others), compiled_base)
        view = cls.from_address(self.memory.address(self.memory.starts[id(obj)]))
        view.__dict__ = others
        view._trnpy_memory = self.memory  # keeps it alive
        for field in layout.fields:
            if field.kind > Kind.CHOICE:
                setattr(view, f"_trnpy_{field.name}", self._container(obj, field))
        if self.method != KERNEL:
            self._views[id(obj)] = view
        return view

    def forwarding(self, action: Callable[[], Any], instance: Instance) -> Callable[[], Any]:
        """Wrap an action so that, while it runs, the original parts forward to their views."""
        parts = [
            (part, type(part), _forwarder(type(part), self._views[id(part)]))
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

    def _container(self, obj: Any, field: RecordField) -> Any:
        value, memory = getattr(obj, field.name), self.memory
        if field.inner and field.kind is Kind.RECORD:
            return self.view_of(value, field.inner)
        if field.inner and self.method == KERNEL:
            return _LazyRecords(value, field.inner, memory.first_row(obj, field.name), self)
        if field.inner:
            return tuple(self.view_of(item, field.inner) for item in value)
        if not memory.copy_arrays:
            return value
        shape = np.shape(() if value is None else value)
        first = memory.slot(obj, field.name)
        source = memory.values if field.kind is Kind.FLOAT_ARRAY else memory.integers
        array = source[first : first + math.prod(shape)].reshape(shape)
        array.flags.writeable = may_write(field, self.method)
        return array


def _forwarder(cls: type, view: Any) -> type:
    namespace = {
        "__slots__": (),
        "__getattribute__": lambda _, name: getattr(view, name),
        "__setattr__": lambda _, name, value: setattr(view, name, value),
    }
    keywords = {"register": False} if issubclass(cls, Component) else {}
    kind: Any = type(cls)
    return cast(type, kind(cls.__name__, (cls,), namespace, **keywords))


class _LazyRecords:
    """A table of the kernel whose rows get views only on demand, since Python reads few."""

    def __init__(self, items: list[Any], layout: Layout, first: int, factory: ViewFactory) -> None:
        self.items, self.layout, self.first, self.factory = items, layout, first, factory

    def __len__(self) -> int:
        return len(self.items)

    def __getitem__(self, index: int) -> Any:
        if self._row_class is None:
            return self.factory.view_of(self.items[index], self.layout)
        memory, position = self.factory.memory, range(len(self.items))[index]
        view = self._row_class.from_address(
            memory.address(self.first + position * self.layout.width)
        )
        view._trnpy_memory = memory
        return view

    @cached_property
    def _row_class(self) -> Any:
        """The class of the rows' views if they hold only numbers, or else None."""
        if any(field.kind > Kind.CHOICE for field in self.layout.fields):
            return None
        return _view_class(self.layout, KERNEL, _NOTHING, frozenset(), None)


class _Rates:
    """The base class of the view of `self.ddt`."""


@lru_cache(maxsize=512)
def _view_class(
    layout: Layout,
    method: str,
    reachable: ReachableCode,
    others: frozenset[str],
    compiled_base: type | None,
) -> Any:
    cls = _Rates if layout.cls is SimpleNamespace else layout.cls
    raw_fields = [
        (
            f"_trnpy_raw_{field.name}",
            _field_type(field) if field.kind <= Kind.CHOICE else _padding(field),
        )
        for field in layout.fields
    ]
    record: Any = type("Record", (ctypes.Structure,), {"_fields_": raw_fields})
    held = [f"_trnpy_{field.name}" for field in layout.fields if field.kind > Kind.CHOICE]
    namespace = {"__slots__": ("_trnpy_memory", *held), "__module__": cls.__module__}
    own_kind = type(cls)
    kind = type(record) if own_kind is type else type("Kind", (type(record), own_kind), {})
    bases = (cls, record) if compiled_base is None else (cls, compiled_base, record)
    keywords = {"register": False} if issubclass(cls, Component) else {}
    view_class = kind(cls.__name__, bases, namespace, **keywords)
    for name in reachable.names - others - layout.offsets.keys():
        if not (hasattr(view_class, name) or name.startswith("__")):
            setattr(view_class, name, _raising_property(_unknown_attribute_message(layout, name)))
    for field in layout.fields:
        is_held = field.kind > Kind.CHOICE
        raw = getattr(view_class, f"_trnpy_{'' if is_held else 'raw_'}{field.name}")
        setattr(view_class, field.name, _descriptor(field, raw, method, reachable))
    return view_class


def _field_type(field: RecordField) -> Any:
    return ctypes.c_double if field.kind in (Kind.FLOAT, Kind.OPTIONAL) else ctypes.c_int64


def _padding(field: RecordField) -> Any:
    return ctypes.c_int64 * field.width


def _raising_property(message: Callable[[], str]) -> property:
    def refuse(*_: Any) -> None:
        raise AttributeError(message())

    return property(refuse, refuse)


def _unknown_attribute_message(layout: Layout, name: str) -> Callable[[], str]:
    text = f"'{name}' is neither declared on {layout.cls.__name__} nor set in setup."
    if layout.cls is ModesBefore:
        text = f"'{name}' is not a mode, so it is not in 'before'."
    elif layout.cls is SimpleNamespace:
        text = f"'{name}' is not a state, so it has no rate."

    def message() -> str:
        bases = [base for base in layout.cls.__mro__ if "setup" in vars(base)]
        for child, parent in pairwise(bases):
            own = vars(child)["setup"]
            inherited = (each for each in vars(parent).values() if isinstance(each, FunctionType))
            if "setup" not in names_used(own) and any(name in names_used(f) for f in inherited):
                place = describe_line(own.__code__.co_filename, own.__code__.co_firstlineno)
                return f"{text} Call super().setup() at {place}"
        advice = suggest_name(name, layout.offsets, "It has")
        if issubclass(layout.cls, Part) and not advice.startswith("Did"):
            advice += (
                " To hand a value from evaluate() to another method, declare it an Output or Work."
            )
        return f"{text} {advice}"

    return message


def _descriptor(field: RecordField, raw: Any, method: str, reachable: ReachableCode) -> Any:
    """Return the raw ctypes field where that is safe, and otherwise a property around it."""
    if field.name in CLOCK and field.role == "input" and not reachable.reads_clock:
        return _raising_property(
            lambda: f"read 'self.{field.name}' in {method}() itself, and pass it on."
        )
    get, writable = raw.__get__, may_write(field, method) and not field.inner
    getters: dict[Kind, Callable[[Any], Any]] = {
        Kind.BOOL: lambda self: bool(get(self)),
        Kind.CHOICE: lambda self: field.choices[get(self)],
        Kind.OPTIONAL: lambda self: None if math.isnan(value := get(self)) else value,
    }
    is_safe = field.name not in reachable.stored or (writable and field.kind is Kind.FLOAT)
    if field.kind not in getters and is_safe:
        return raw
    setter = (
        _setter(field, raw)
        if writable
        else _raising_property(lambda: _read_only_message(field, method)).fset
    )
    return property(getters.get(field.kind, get), setter)


def _read_only_message(field: RecordField, method: str) -> str:
    what = "stored by setup" if field.role == "derived" else f"the {field.role}"
    setters = [f"{name}()" for name in METHODS if may_write(field, name)]
    rule = f"only {' or '.join(setters)}" if setters else "no method"
    return f"{method}() sets '{field.name}' ({what}), but {rule} may set it."


def _setter(field: RecordField, raw: Any) -> Callable[[Any, Any], None]:
    def set_integer(self: Any, value: Any) -> None:
        raw.__set__(self, int(value))

    def set_array(self: Any, value: Any) -> None:
        array = raw.__get__(self)
        if field.role == "derived" and np.shape(value) != array.shape:
            raise ValueError(f"'{field.name}' cannot change its size. Make it a list in setup.")
        np.copyto(array, value)

    return set_integer if field.kind <= Kind.INT else set_array
