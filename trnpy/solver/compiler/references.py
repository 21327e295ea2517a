"""What a function refers to outside itself, and a fingerprint of all of it."""

import hashlib
import sys
from types import CodeType, FunctionType, ModuleType
from typing import Any

import numpy as np

from trnpy.component.code import captured, names_used, nested_code
from trnpy.solver.layout import Layout

# numba has its own versions of what it supports from these, and would choke on their source.
_FOREIGN = frozenset({"numpy", "numba", "scipy", "pandas", *sys.stdlib_module_names})


def is_followed(thing: object) -> bool:
    """Whether this is a function or module that is compiled along with the code that uses it."""
    if isinstance(thing, ModuleType):
        return thing.__name__.partition(".")[0] not in _FOREIGN
    if isinstance(thing, FunctionType):
        return (thing.__module__ or "").partition(".")[0] not in _FOREIGN
    return False


def python_function(attribute: object) -> FunctionType | None:
    """The function behind a method, a static method or a property."""
    inner = attribute.fget if isinstance(attribute, property) else attribute
    inner = inner.__func__ if isinstance(inner, staticmethod) else inner
    return inner if isinstance(inner, FunctionType) else None


class Fingerprint:
    """Changes with any edit that could change the machine code of a function.

    numba's own cache looks at one file's date, and so misses helpers and constants elsewhere.
    """

    def __init__(self, function: FunctionType, layout: Layout, method: str) -> None:
        self.complete = True  # False if something could not be looked into
        self.names: set[str] = set()  # all that occur in the function and its helpers
        self._classes = layout.classes()
        self._seen: dict[int, int] = {}
        self._hash = hashlib.sha256(method.encode())
        self._add_layout(layout)
        self._add(function, [])
        self.digest = self._hash.hexdigest()[:32]

    def _note(self, *facts: object) -> None:
        self._hash.update(repr(facts).encode())

    def _add_layout(self, layout: Layout) -> None:
        self._note(layout.cls.__name__, len(layout.slots))
        for slot in layout.slots:
            self._note(slot.name, slot.kind.name, slot.role, slot.ndim, slot.choices)
            if slot.inner:
                self._add_layout(slot.inner)

    def _add(self, thing: Any, names: list[str]) -> None:
        if isinstance(thing, int | float | complex | str | bytes | np.generic | None):
            self._note(type(thing).__name__, thing)
        elif isinstance(thing, tuple | frozenset):
            self._note(type(thing).__name__, getattr(thing, "_fields", ()), len(thing))
            for item in thing if isinstance(thing, tuple) else sorted(thing, key=repr):
                self._add(item, names)
        elif isinstance(thing, np.ndarray) and not thing.dtype.hasobject:
            self._note(thing.dtype.descr, thing.shape, thing.tobytes())
        elif isinstance(thing, FunctionType) and is_followed(thing):
            self._add_function(thing)
        elif isinstance(thing, ModuleType) and is_followed(thing):
            for name in names:
                if name in vars(thing):
                    self._note(name)
                    self._add(vars(thing)[name], [each for each in names if each != name])
        elif isinstance(thing, type):
            fields = getattr(thing, "_fields", ())
            self._note(thing.__qualname__, fields, getattr(thing, "_field_defaults", None))
            for name in (name for name in names if name not in fields):
                value = getattr(thing, name, None)
                if thing.__module__ not in _FOREIGN and value is not None:
                    self._add(value, [])
        elif hasattr(thing, "py_func"):  # already under numba's own decorator
            self._note(thing.targetoptions)
            self._add(thing.py_func, names)
        else:
            home = getattr(thing, "__module__", None) or type(thing).__module__
            label = getattr(thing, "__name__", None)
            self._note(home, label, type(thing).__qualname__)
            self.complete &= label is not None and home.partition(".")[0] in _FOREIGN

    def _add_function(self, function: FunctionType) -> None:
        if id(function) in self._seen:
            self._note("again", self._seen[id(function)])
            return
        self._seen[id(function)] = len(self._seen)
        for code in nested_code(function.__code__):
            self._note(code.co_name, code.co_code, code.co_names, code.co_varnames)
            self._note(code.co_freevars, code.co_argcount, code.co_exceptiontable)
            self._add(tuple(c for c in code.co_consts if not isinstance(c, CodeType)), [])
        names = names_used(function)
        self.names.update(names)
        self._add((function.__defaults__, tuple((function.__kwdefaults__ or {}).items())), names)
        for name, value in captured(function).items():
            self._add(value.__qualname__ if name == "__class__" else value, names)
        for name in names:
            if name in function.__globals__:
                self._note(name)
                self._add(function.__globals__[name], names)
            for base in (base for cls in self._classes for base in cls.__mro__):
                if (method := python_function(vars(base).get(name))) is not None:
                    self._note(base.__qualname__, type(vars(base)[name]).__name__)
                    self._add(method, [])
