"""Access to the code, the names and the source of Python functions."""

import ast
import dis
import linecache
from collections.abc import Iterable, Iterator
from functools import lru_cache
from types import CodeType, FunctionType, ModuleType
from typing import Any


def nested_code(code: CodeType) -> Iterator[CodeType]:
    """Yield a code object and all those defined inside it."""
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from nested_code(constant)


def names_used(function: FunctionType) -> list[str]:
    """Return the global and attribute names that occur in a function."""
    return sorted({name for code in nested_code(function.__code__) for name in code.co_names})


def closure_variables(function: FunctionType) -> dict[str, Any]:
    """Return the variables that a function takes from its enclosing function."""
    values = {}
    for name, cell in zip(function.__code__.co_freevars, function.__closure__ or (), strict=True):
        try:
            values[name] = cell.cell_contents
        except ValueError:  # not assigned yet
            continue
    return values


def python_function(attribute: object) -> FunctionType | None:
    """Return the function behind a method, a static or class method, or a property."""
    inner = attribute.fget if isinstance(attribute, property) else attribute
    inner = inner.__func__ if isinstance(inner, staticmethod | classmethod) else inner
    return inner if isinstance(inner, FunctionType) else None


def class_attribute(cls: type, name: str, after: type | None = None) -> Any:
    """Return an attribute as the class body wrote it, or None. `after` searches like `super()`."""
    bases = cls.__mro__[cls.__mro__.index(after) + 1 :] if after in cls.__mro__ else cls.__mro__
    return next((vars(base)[name] for base in bases if name in vars(base)), None)


def module_attributes(module: ModuleType, names: Iterable[str]) -> dict[str, Any]:
    """Look up names in a module, including those that one of trnpy's modules loads on demand.

    The `__getattr__` of any other module is not called, because it may warn or raise.
    """
    if module.__name__.startswith("trnpy."):
        return {name: getattr(module, name) for name in names if hasattr(module, name)}
    return {name: vars(module)[name] for name in names if name in vars(module)}


def syntax_tree(function: FunctionType) -> ast.FunctionDef | None:
    """Return a function's syntax tree, or None if its source is missing or has changed."""
    code = function.__code__
    text = "".join(linecache.getlines(code.co_filename, function.__globals__))
    found = _definitions(text).get((code.co_name, code.co_firstlineno))
    if found is None or (found[1] != code and _instructions(found[1]) != _instructions(code)):
        return None
    return found[0]


@lru_cache(maxsize=128)
def _definitions(text: str) -> dict[tuple[str, int], tuple[ast.FunctionDef, CodeType]]:
    try:
        module = ast.parse(text)
        compiled = compile(module, "<source>", "exec", dont_inherit=True)
    except (SyntaxError, ValueError):
        return {}
    codes = {(code.co_name, code.co_firstlineno): code for code in nested_code(compiled)}
    found = {}
    for node in _statements(module):
        if isinstance(node, ast.FunctionDef):
            key = (node.name, min([node.lineno, *(each.lineno for each in node.decorator_list)]))
            if key in codes:
                found[key] = (node, codes[key])
    return found


def _statements(outer: ast.AST) -> Iterator[ast.AST]:
    for node in ast.iter_child_nodes(outer):
        if not isinstance(node, ast.expr):
            yield node
            yield from _statements(node)


def _instructions(code: CodeType) -> list[tuple[str, str]]:
    """Return the bytecode, without what differs when a notebook compiles a cell in pieces."""
    return [
        (each.opname.replace("LOAD_METHOD", "LOAD_ATTR"), repr(each.argval))
        for each in dis.get_instructions(code)
        if each.opname not in ("PUSH_NULL", "EXTENDED_ARG") and each.opcode not in dis.hasjrel
    ]
