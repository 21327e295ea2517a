"""A fingerprint of a function and of all that it refers to."""

import hashlib
from collections.abc import Iterable
from types import CodeType, FunctionType, ModuleType
from typing import Any

import numpy as np

from trnpy.analysis.introspection import (
    closure_variables,
    module_attributes,
    names_used,
    nested_code,
    python_function,
)
from trnpy.analysis.reachable_code import is_analysed, is_external_module


class Fingerprint:
    """Changes with any edit that could change the machine code of a function.

    numba's own cache looks at one file's date, and so misses helpers and constants elsewhere.
    """

    def __init__(self, function: FunctionType, classes: Iterable[type], context: object) -> None:
        self.complete = True  # False if something could not be looked into
        bases = dict.fromkeys(base for cls in classes for base in cls.__mro__)
        self._bases = [(base.__qualname__, vars(base)) for base in bases]
        self._seen: dict[int, int] = {}
        self._places: list[object] = []
        self._hash = hashlib.sha256(repr(context).encode())
        self._add(function, [])
        self.digest = self._hash.hexdigest()[:32]
        self._note(self._places)
        self.placed = self._hash.hexdigest()[:32]  # changes with the numbers of the lines too

    def _note(self, *facts: object) -> None:
        self._hash.update(repr(facts).encode())

    def _add(self, thing: Any, names: list[str]) -> None:
        if isinstance(thing, int | float | complex | str | bytes | np.generic | None):
            self._note(type(thing).__name__, thing)
        elif isinstance(thing, slice):  # a constant of the code from Python 3.14 on
            self._add(("slice", thing.start, thing.stop, thing.step), names)
        elif isinstance(thing, tuple | frozenset):
            self._note(type(thing).__name__, getattr(thing, "_fields", ()), len(thing))
            for item in thing if isinstance(thing, tuple) else sorted(thing, key=repr):
                self._add(item, names)
        elif isinstance(thing, np.ndarray) and not thing.dtype.hasobject:
            self._note(thing.dtype.descr, thing.shape, thing.tobytes())
        elif isinstance(thing, FunctionType) and is_analysed(thing):
            self._add_function(thing)
        elif isinstance(thing, ModuleType) and is_analysed(thing):
            for name, value in module_attributes(thing, names).items():
                self._note(name)
                self._add(value, [each for each in names if each != name])
        elif isinstance(thing, type):
            fields = getattr(thing, "_fields", ())
            self._note(thing.__qualname__, fields, getattr(thing, "_field_defaults", None))
            for name in (name for name in names if name not in fields):
                value = getattr(thing, name, None)
                if not is_external_module(thing.__module__) and value is not None:
                    self._add(value, [])
        elif hasattr(thing, "py_func"):  # already under numba's own decorator
            self._add(thing.py_func, names)
        else:
            home = getattr(thing, "__module__", None) or type(thing).__module__
            label = getattr(thing, "__name__", None)
            self._note(home, label, type(thing).__qualname__)
            self.complete &= label is not None and is_external_module(home)

    def _add_function(self, function: FunctionType) -> None:
        if id(function) in self._seen:
            self._note("again", self._seen[id(function)])
            return
        self._seen[id(function)] = len(self._seen)
        for code in nested_code(function.__code__):
            self._places.append((code.co_filename, code.co_firstlineno, code.co_linetable))
            self._note(code.co_name, code.co_code, code.co_names, code.co_varnames)
            self._note(code.co_freevars, code.co_argcount, code.co_exceptiontable)
            self._add(tuple(c for c in code.co_consts if not isinstance(c, CodeType)), [])
        names = names_used(function)
        self._add((function.__defaults__, tuple((function.__kwdefaults__ or {}).items())), names)
        for name, value in closure_variables(function).items():
            self._add(value.__qualname__ if name == "__class__" else value, names)
        for name in names:
            if name in function.__globals__:
                self._note(name)
                self._add(function.__globals__[name], names)
            for owner, attributes in self._bases:
                if name in attributes and (method := python_function(attributes[name])):
                    self._note(owner, type(attributes[name]).__name__)
                    self._add(method, [])
