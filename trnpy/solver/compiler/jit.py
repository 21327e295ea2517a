"""Compiling a method together with the functions and methods that it calls."""

import math
import re
import warnings
from enum import Enum
from types import BuiltinFunctionType, CellType, CodeType, FunctionType, ModuleType
from typing import Any

import numba
from numba.core import types

from trnpy.analysis.introspection import (
    class_attribute,
    closure_variables,
    module_attributes,
    names_used,
)
from trnpy.analysis.reachable_code import is_analysed, is_external_module
from trnpy.errors import describe_line
from trnpy.solver.compiler import checked_math
from trnpy.solver.compiler.deferred_linking import EntryCompiler, HelperCompiler
from trnpy.solver.compiler.guards import GuardedCompiler, GuardedHelperCompiler
from trnpy.solver.compiler.intrinsics import INTRINSICS
from trnpy.solver.compiler.layout import KERNEL, Layout
from trnpy.solver.compiler.record_types import RecordType, register_method
from trnpy.solver.compiler.super_calls import without_super
from trnpy.solver.compiler.type_checks import REASONS

_LOCATION = re.compile(r'File "([^"]+)", line (\d+)|at (\S.*?) \((\d+)\)')
_COLOUR = re.compile(r"\x1b\[[0-9;]*m")
_TRUNCATED = re.compile(r"'(\w+)' would be cut short")


class NotCompilableError(Exception):
    """numba cannot compile a method. The message says where.

    `truncated_attribute` names an attribute that `setup` made an integer, if the method assigns a
    float to it.
    """

    def __init__(self, place: str, truncated_attribute: str) -> None:
        super().__init__(place)
        self.truncated_attribute = truncated_attribute


def compile_method(function: FunctionType, layout: Layout, method: str, digest: str) -> Any:
    """Compile a function whose only argument is a record of this layout, to numba's result."""
    copies = JitCopies(layout, method, digest)
    record = RecordType(f"Record_{digest}", layout, method, copies)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            dispatcher = copies.compiled_copy(function)
            copies.register_methods()
            dispatcher.compile(types.none(record))
    except Exception as error:  # numba raises many kinds
        if method == KERNEL:
            raise
        text = _COLOUR.sub("", str(error))
        truncated = _TRUNCATED.search(text)
        raise NotCompilableError(
            copies.locate_error(text, function), truncated[1] if truncated else ""
        ) from error
    return dispatcher.overloads[record,]


class JitCopies:
    """Makes copies of functions in which every helper is replaced by its compiled copy."""

    def __init__(self, layout: Layout, method: str, digest: str) -> None:
        self.classes = layout.classes()
        self.digest = digest
        self.copies: dict[FunctionType, Any] = {}
        self.inherited: dict[str, tuple[str, type]] = {}  # what `super()` asks for, by alias
        self.is_guarded = method != KERNEL
        self.options: dict[str, Any] = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True}
        if self.is_guarded:
            self.options |= {"boundscheck": True, "pipeline_class": GuardedCompiler}
        else:
            self.options |= {"error_model": "numpy", "_nrt": False, "pipeline_class": EntryCompiler}

    def attribute(self, cls: type, name: str) -> Any:
        """Return a class's attribute by its name, or by the alias that stands for `super()`."""
        return class_attribute(cls, *self.inherited.get(name, (name,)))

    def compiled_copy(self, function: FunctionType) -> Any:
        """Return numba's dispatcher for the copy of a function."""
        if function in INTRINSICS:
            return INTRINSICS[function]
        if function not in self.copies:
            code = self._code_of(function)
            namespace: dict[str, Any] = {"__name__": function.__module__, "print": object()}
            cells = {name: CellType() for name in code.co_freevars}
            duplicate = FunctionType(
                code, namespace, None, function.__defaults__, tuple(cells.values())
            )
            duplicate.__kwdefaults__ = function.__kwdefaults__
            # Machine code is linked by name, so the name must differ whenever the code does.
            duplicate.__qualname__ = f"{function.__name__}_{self.digest}_{len(self.copies)}"
            self.copies[function] = numba.njit(**self._options_for(function))(duplicate)
            names, free = names_used(function), closure_variables(function)
            outer = {n: function.__globals__[n] for n in names if n in function.__globals__}
            for name, value in (outer | free).items():
                if function.__module__ != checked_math.__name__ and name != "__class__":
                    value = self._replacement(value, names)
                if name in cells:
                    cells[name].cell_contents = value
                else:
                    namespace[name] = value
        return self.copies[function]

    def _options_for(self, function: FunctionType) -> dict[str, Any]:
        if not self.copies:  # the method itself
            return self.options
        pipeline = GuardedHelperCompiler if self.is_guarded else HelperCompiler
        inline = not vars(function).get("is_noinline")
        return self.options | {"forceinline": inline, "pipeline_class": pipeline}

    def _code_of(self, function: FunctionType) -> CodeType:
        owner = closure_variables(function).get("__class__")
        if owner is None:
            return function.__code__

        def alias(name: str) -> str:
            new = f"super{len(self.inherited)}_{name}"
            self.inherited[new] = (name, owner)
            register_method(new)
            return new

        return without_super(function, alias)

    def _replacement(self, value: Any, names: list[str]) -> Any:
        # A user's own numba function is compiled afresh, so that its indices are checked too.
        value = getattr(value, "py_func", value) if callable(value) else value
        if self.is_guarded and isinstance(value, BuiltinFunctionType):
            value = checked_math.REPLACEMENTS.get(value, value)
        if isinstance(value, FunctionType) and is_analysed(value):
            return self.compiled_copy(value)
        # Classes that numba knows itself stay as they are, since they are called or compared.
        is_class = isinstance(value, type) and not (
            is_external_module(value.__module__) or issubclass(value, tuple | Enum | BaseException)
        )
        if is_class or is_analysed(value) or (self.is_guarded and value is math):
            module = ModuleType(f"{value.__name__}_{self.digest}")
            known = dir(value) if is_class else module_attributes(value, names)
            for name in set(names).intersection(known):
                others = [each for each in names if each != name]
                setattr(module, name, self._replacement(getattr(value, name), others))
            return module
        return value

    def register_methods(self) -> None:
        """Make every method of the layout's classes callable on a record."""
        for base in (base for cls in self.classes for base in cls.__mro__):
            for name, attribute in vars(base).items():
                if isinstance(attribute, FunctionType | classmethod):
                    register_method(name)

    def locate_error(self, message: str, function: FunctionType) -> str:
        """Describe the innermost line of our functions that numba's error message names."""
        files = {
            f.__code__.co_filename for f in self.copies if f.__module__ != checked_math.__name__
        }
        file, line = function.__code__.co_filename, function.__code__.co_firstlineno
        for found in _LOCATION.finditer(message):
            shown = (found[1] or found[3]).lstrip("./\\")
            if known := next((each for each in files if each.endswith(shown)), None):
                file, line = known, int(found[2] or found[4])
                break
        reason = next((f": {each}." for each in REASONS if each in message), "")
        return describe_line(file, line) + reason
