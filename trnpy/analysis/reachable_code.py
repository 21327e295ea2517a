"""The Python code that a method may call, as far as the names in it show."""

import dis
import sys
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import lru_cache, partial
from itertools import islice
from types import CodeType, FunctionType, MethodType, ModuleType, NoneType, SimpleNamespace
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np

from trnpy.analysis.introspection import (
    closure_variables,
    module_attributes,
    nested_code,
    python_function,
)
from trnpy.component.analysis_cache import cached_analysis
from trnpy.component.instance import Instance
from trnpy.component.parts import Part

# numba has its own versions of what it supports from these, and would choke on their source.
_EXTERNAL_MODULES = frozenset({"numpy", "numba", "scipy", "pandas", *sys.stdlib_module_names})
_MAX_ITEMS = 100
_DATA = frozenset({bool, int, float, str, NoneType, frozenset, np.ndarray, np.float64})
_STORE = dis.opmap["STORE_ATTR"]
CLOCK = frozenset({"time", "substep"})


def is_external_module(module: str | None) -> bool:
    """Return whether a module belongs to Python or to a library whose source is never analysed."""
    return (module or "").partition(".")[0] in _EXTERNAL_MODULES


def is_analysed(obj: object) -> bool:
    """Return whether an object is a function or module that is compiled along with its caller."""
    if isinstance(obj, ModuleType):
        return not is_external_module(obj.__name__)
    return isinstance(obj, FunctionType) and not is_external_module(obj.__module__)


@dataclass(frozen=True)
class ReachableCode:
    """A conservative set of the code that a method may call. Dynamic look-ups are missed."""

    codes: tuple[CodeType, ...]
    names: frozenset[str]  # globals, attributes, and strings that could name one
    stored: frozenset[str]  # the attributes that are assigned to
    functions: tuple[FunctionType, ...] = field(default=(), compare=False)

    def __hash__(self) -> int:
        return hash(self.names)  # which a frozenset remembers, unlike a tuple of code

    @property
    def reads_clock(self) -> bool:
        """Whether `self.time` or `self.substep` may be read."""
        return not CLOCK.isdisjoint(self.names)


_by_instance: WeakKeyDictionary[Instance, dict[str, ReachableCode]] = WeakKeyDictionary()


def reachable_code(instance: Instance, method: str) -> ReachableCode:
    """Return the code that one method of a component may call."""
    method = instance.attribute_for(method)
    known = _by_instance.get(instance) or _by_instance.setdefault(instance, {})
    if method not in known:
        classes = instance.classes
        code = cached_analysis(
            (find_reachable_code, classes, method),
            lambda: classes,
            lambda: find_reachable_code(classes, method),
        )
        if _may_hold_code(instance, code.names):
            code = find_reachable_code(instance.parts.values(), method)
        known[method] = code
    return known[method]


def _may_hold_code(instance: Instance, names: frozenset[str]) -> bool:
    """Return whether an attribute of one of these names may lead to code that no class shows."""
    parts = instance.parts.values()
    for attributes in map(vars, parts):
        for name in names.intersection(attributes):
            value = attributes[name]
            if type(value) in _DATA or type(value) is SimpleNamespace:
                continue
            if type(value) in (list, tuple, dict):
                if any(map(callable, _first_items(value))):
                    return True
            elif not any(value is part for part in parts):
                return True
    return False


def _is_own_class(cls: type) -> bool:
    # A class that `exec` defines without a `__name__` claims to be one of the builtins.
    return issubclass(cls, Part) or not is_external_module(cls.__module__)


def _first_items(container: Any) -> Iterable[Any]:
    return islice(container.values() if isinstance(container, dict) else container, _MAX_ITEMS)


def find_reachable_code(parts: Iterable[object], method: str) -> ReachableCode:
    """Return the code that a method may call on some parts and on the objects that they hold."""
    namespaces: dict[int, Any] = {}  # classes, modules and objects, in which any name may be meant
    functions: dict[FunctionType, None] = {}
    names, stored = {method}, set[str]()

    def visit(obj: Any) -> None:
        if isinstance(obj, int | float | str | None) or id(obj) in namespaces:
            return
        if type(obj) in (list, tuple, dict):  # such as a table of methods to choose from
            for item in _first_items(obj):
                if callable(item):
                    visit(item)
            return
        if isinstance(obj, MethodType | partial):
            visit(getattr(obj, "__self__", None))
            obj = obj.func if isinstance(obj, partial) else obj.__func__
        function = python_function(obj)
        if function is None:
            cls = obj if isinstance(obj, type) else type(obj)
            if is_analysed(obj) or _is_own_class(cls):
                own = [base for base in cls.__mro__ if _is_own_class(base)]
                namespaces.update((id(each), each) for each in (obj, *own))
        elif function not in functions:
            functions[function] = None
            used, assigned = _names_in(function.__code__)
            if is_analysed(function):
                names.update(used)
                stored.update(assigned)
                for name in used.intersection(function.__globals__):
                    visit(function.__globals__[name])
            for value in closure_variables(function).values():
                visit(value)

    for part in parts:
        visit(part)
    size = None
    while size != (size := len(namespaces) + len(functions)):
        for namespace in list(namespaces.values()):
            attributes = getattr(namespace, "__dict__", {})
            if isinstance(namespace, ModuleType):
                attributes = module_attributes(namespace, sorted(names))
            for name in [each for each in attributes if each in names or each == "__call__"]:
                visit(attributes[name])
    if not names.isdisjoint(("setattr", "__setattr__")):
        stored |= names
    codes = sorted((each.__code__ for each in functions), key=lambda c: (c.co_filename, c.co_name))
    return ReachableCode(tuple(codes), frozenset(names), frozenset(stored), tuple(functions))


@lru_cache(maxsize=4096)
def _names_in(outer: CodeType) -> tuple[frozenset[str], frozenset[str]]:
    used: set[str] = set()
    assigned: set[str] = set()
    for code in nested_code(outer):
        texts = (c for c in code.co_consts if isinstance(c, str) and c.isidentifier())
        used.update(code.co_names, texts)
        if _STORE in code.co_code[::2]:  # much quicker than taking the code apart
            assigned.update(i.argval for i in dis.get_instructions(code) if i.opcode == _STORE)
    return frozenset(used), frozenset(assigned)
