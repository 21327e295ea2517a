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
    """A hash that changes with any edit that could change the machine code of a function.

    numba's own cache looks at one file's date, and so misses helpers and constants elsewhere.
    `classes` are those whose methods the function may call, and `context` holds further plain
    values to hash.
    """

    def __init__(self, function: FunctionType, classes: Iterable[type], context: object) -> None:
        self.complete = True  # False if something could not be inspected
        bases = dict.fromkeys(base for cls in classes for base in cls.__mro__)
        self._bases = [(base.__qualname__, vars(base)) for base in bases]
        self._seen: dict[int, int] = {}
        self._locations: list[object] = []
        self._hash = hashlib.sha256(repr(context).encode())
        self._add(function, [])
        self.digest = self._hash.hexdigest()[:32]
        self._hash_facts(self._locations)
        self.placed = self._hash.hexdigest()[:32]  # changes with the numbers of the lines too

    def _hash_facts(self, *facts: object) -> None:
        self._hash.update(repr(facts).encode())

    def _add(self, obj: Any, names: list[str]) -> None:
        if isinstance(obj, int | float | complex | str | bytes | np.generic | None):
            self._hash_facts(type(obj).__name__, obj)
        elif isinstance(obj, slice):  # a constant of the code from Python 3.14 on
            self._add(("slice", obj.start, obj.stop, obj.step), names)
        elif isinstance(obj, tuple | frozenset):
            self._hash_facts(type(obj).__name__, getattr(obj, "_fields", ()), len(obj))
            for item in obj if isinstance(obj, tuple) else sorted(obj, key=repr):
                self._add(item, names)
        elif isinstance(obj, np.ndarray) and not obj.dtype.hasobject:
            self._hash_facts(obj.dtype.descr, obj.shape, obj.tobytes())
        elif isinstance(obj, FunctionType) and is_analysed(obj):
            self._add_function(obj)
        elif isinstance(obj, ModuleType) and is_analysed(obj):
            for name, value in module_attributes(obj, names).items():
                self._hash_facts(name)
                self._add(value, [each for each in names if each != name])
        elif isinstance(obj, type):
            fields = getattr(obj, "_fields", ())
            self._hash_facts(obj.__qualname__, fields, getattr(obj, "_field_defaults", None))
            for name in (name for name in names if name not in fields):
                value = getattr(obj, name, None)
                if not is_external_module(obj.__module__) and value is not None:
                    self._add(value, [])
        elif hasattr(obj, "py_func"):  # already under numba's own decorator
            self._add(obj.py_func, names)
        else:
            module = getattr(obj, "__module__", None) or type(obj).__module__
            label = getattr(obj, "__name__", None)
            self._hash_facts(module, label, type(obj).__qualname__)
            self.complete &= label is not None and is_external_module(module)

    def _add_function(self, function: FunctionType) -> None:
        if id(function) in self._seen:
            self._hash_facts("again", self._seen[id(function)])
            return
        self._seen[id(function)] = len(self._seen)
        for code in nested_code(function.__code__):
            self._locations.append((code.co_filename, code.co_firstlineno, code.co_linetable))
            self._hash_facts(code.co_name, code.co_code, code.co_names, code.co_varnames)
            self._hash_facts(code.co_freevars, code.co_argcount, code.co_exceptiontable)
            self._add(tuple(c for c in code.co_consts if not isinstance(c, CodeType)), [])
        names = names_used(function)
        self._add((function.__defaults__, tuple((function.__kwdefaults__ or {}).items())), names)
        for name, value in closure_variables(function).items():
            self._add(value.__qualname__ if name == "__class__" else value, names)
        for name in names:
            if name in function.__globals__:
                self._hash_facts(name)
                self._add(function.__globals__[name], names)
            for owner, attributes in self._bases:
                if name in attributes and (method := python_function(attributes[name])):
                    self._hash_facts(owner, type(attributes[name]).__name__)
                    self._add(method, [])
