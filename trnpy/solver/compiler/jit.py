"""Compiling a method together with the functions and methods that it calls."""

import ast
import copy
import re
import warnings
from types import CellType, FunctionType, ModuleType
from typing import Any

import numba
from numba.core import types

from trnpy.component.code import captured, class_attribute, names_used, syntax_tree
from trnpy.solver.compiler.records import Record, allow_method, call_by_address
from trnpy.solver.compiler.references import is_followed, python_function
from trnpy.solver.kernel.machine import call_method
from trnpy.solver.layout import Layout

_PLACE = re.compile(r'File "([^"]+)", line (\d+)|at (\S.*?) \((\d+)\)')
_COLOUR = re.compile(r"\x1b\[[0-9;]*m")


class NotCompilableError(Exception):
    """numba cannot compile a method. The message says where and why."""


def compile_method(function: FunctionType, layout: Layout, method: str, digest: str) -> Any:
    """numba's result for a function whose only argument is a record of this layout."""
    twins = _Twins(layout, method, digest)
    record = Record(f"Record_{digest}", layout, method, twins.of)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            dispatcher = twins.of(function)
            twins.prepare_methods()
            dispatcher.compile(types.none(record))
    except Exception as error:  # numba raises many kinds
        if method == "kernel":
            raise
        raise NotCompilableError(twins.explain(error, function)) from error
    return dispatcher.overloads[record,]


class _Twins:
    """Makes copies of functions in which every helper is replaced by its compiled copy."""

    def __init__(self, layout: Layout, method: str, digest: str) -> None:
        self.classes = layout.classes()
        self.digest = digest
        self.made: dict[FunctionType, Any] = {}
        self.options = {
            # A call made before all inputs are known may divide by a stale zero, harmlessly.
            "error_model": "numpy",
            "boundscheck": method != "kernel",
            "_nrt": method != "kernel",
            "no_cpython_wrapper": True,
            "no_cfunc_wrapper": True,
        }

    def of(self, function: FunctionType) -> Any:
        if function is call_method:
            return call_by_address
        if function not in self.made:
            code, parents = self.without_super(function)
            namespace: dict[str, Any] = {"__name__": function.__module__, "print": object()}
            cells = {name: CellType() for name in code.co_freevars}
            twin = FunctionType(code, namespace, None, function.__defaults__, tuple(cells.values()))
            twin.__kwdefaults__ = function.__kwdefaults__
            # Machine code is linked by name, so the name must differ whenever the code does.
            twin.__qualname__ = f"{function.__name__}_{self.digest}_{len(self.made)}"
            self.made[function] = numba.njit(**self.options)(twin)
            names = names_used(function)
            for name, value in (function.__globals__ | parents).items():
                if name in names or name in parents:
                    namespace[name] = self.replacement(value, names)
            for name, value in captured(function).items():
                if name in cells:
                    cells[name].cell_contents = self.replacement(value, names)
                else:
                    namespace[name] = self.replacement(value, names)
        return self.made[function]

    def replacement(self, value: Any, names: list[str]) -> Any:
        if isinstance(value, FunctionType) and is_followed(value):
            return self.of(value)
        if isinstance(value, ModuleType) and is_followed(value):
            stand_in = ModuleType(f"{value.__name__}_{self.digest}")
            for name in set(names).intersection(vars(value)):
                others = [each for each in names if each != name]
                setattr(stand_in, name, self.replacement(vars(value)[name], others))
            return stand_in
        return value

    def prepare_methods(self) -> None:
        for base in (base for cls in self.classes for base in cls.__mro__):
            for name, attribute in vars(base).items():
                if isinstance(attribute, FunctionType):
                    allow_method(name)

    def without_super(self, function: FunctionType) -> tuple[Any, dict[str, FunctionType]]:
        """The code with each `super().name(...)` as a plain call, and the functions it calls."""
        owner = captured(function).get("__class__")
        tree = syntax_tree(function) if owner and "super" in function.__code__.co_names else None
        if tree is None or owner is None:
            return function.__code__, {}
        cls = next((each for each in self.classes if issubclass(each, owner)), owner)
        tree, parents = copy.deepcopy(tree), {}
        for node in ast.walk(tree):
            match node:
                case ast.Call(
                    func=ast.Attribute(
                        value=ast.Call(func=ast.Name(id="super"), args=[]), attr=name
                    )
                ) if parent := python_function(class_attribute(cls, name, after=owner)):
                    parents[f"super_{name}"] = parent
                    node.func = ast.Name(f"super_{name}", ast.Load())
                    node.args.insert(0, ast.Name(function.__code__.co_varnames[0], ast.Load()))
        module = ast.fix_missing_locations(ast.Module([tree], []))
        compiled = compile(module, function.__code__.co_filename, "exec", dont_inherit=True)
        code = next(c for c in compiled.co_consts if getattr(c, "co_name", "") == tree.name)
        return code, parents

    def explain(self, error: Exception, function: FunctionType) -> str:
        """The user's line that numba stumbled on, and the first line of its complaint."""
        text = _COLOUR.sub("", str(error))
        files = {each.__code__.co_filename for each in self.made}
        place = f"{function.__code__.co_filename}, line {function.__code__.co_firstlineno}"
        for found in _PLACE.finditer(text):
            shown = (found[1] or found[3]).lstrip("./\\")
            if file := next((each for each in files if each.endswith(shown)), None):
                place = f"{file}, line {found[2] or found[4]}"
                break
        lines = [line for line in text.splitlines() if line.strip() and "pipeline" not in line]
        reason = re.sub(r"Record_\w+", "self", lines[0].strip()) if lines else type(error).__name__
        return f"{place}: {reason[:160]}"
