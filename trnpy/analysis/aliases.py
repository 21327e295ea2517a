"""Detection of aliases, which are second names for a component or for one of its arrays.

A run copies every array into its own memory, which would separate an array from its aliases.
"""

import ast
from collections.abc import Iterator
from functools import lru_cache
from itertools import permutations
from types import FunctionType
from typing import Any

import numpy as np

from trnpy.analysis.introspection import syntax_tree
from trnpy.analysis.reachable_code import reachable_code
from trnpy.analysis.setup_attributes import referenced_objects, stored_by_setup
from trnpy.component.base import REMEMBERING_METHODS
from trnpy.component.forcing import Forcing
from trnpy.component.instance import Instance
from trnpy.component.parts import Part
from trnpy.errors import BadValueError, describe_line

_MAX_COMPARED = 200


def check_setup_aliases(instance: Instance) -> None:
    """Refuse aliases that `setup` made of changing arrays, and note any of the component."""
    if isinstance(instance.component, Forcing):
        return
    arrays: list[tuple[str, Any, bool]] = []  # attribute, array, and whether they are the same
    for part in instance.parts.values():
        for name, value in stored_by_setup(part).items():
            for obj in referenced_objects(value):
                instance.refers_to_itself |= isinstance(obj, Part)
                if isinstance(obj, np.ndarray):
                    arrays.append((name, obj, obj is value))
    if not arrays:
        return
    changing = set()
    for field in instance.fields_of("state", "mode"):
        if isinstance(array := vars(field.owner).get(field.attribute), np.ndarray):
            arrays.insert(0, (field.attribute, array, True))
            changing.add(field.attribute)
    for (name, array, is_whole), (other, alias, _) in permutations(arrays[:_MAX_COMPARED], 2):
        if is_whole and name != other and np.shares_memory(array, alias):
            methods = filter(instance.has_method, REMEMBERING_METHODS)
            if name in changing or any(name in reachable_code(instance, m).names for m in methods):
                raise BadValueError(
                    f"its setup keeps '{name}', or a slice of it, in '{other}' too, where it "
                    f"would not follow the run. Store a copy, or use self.{name} in the methods."
                )


def find_stale_aliases(instance: Instance, method: str) -> Iterator[tuple[str, str]]:
    """Yield each array that a method replaces and then reads by an old alias, with the line."""
    code = reachable_code(instance, method)
    for part in instance.parts.values():
        stored = code.stored.intersection(vars(part))
        arrays = frozenset(
            n for n in stored if isinstance(vars(part)[n], np.ndarray | list | tuple)
        )
        bases = type(part).__mro__ if arrays else ()
        for function in code.functions:
            if any(vars(base).get(function.__name__) is function for base in bases):
                for name, line in _stale_aliases_in(function, arrays):
                    yield name, describe_line(function.__code__.co_filename, line)


@lru_cache(maxsize=256)
def _stale_aliases_in(function: FunctionType, arrays: frozenset[str]) -> list[tuple[str, int]]:
    if (tree := syntax_tree(function)) is None or not tree.args.args:
        return []
    own = {f"{tree.args.args[0].arg}.{name}": name for name in arrays}
    found = []
    bound: dict[str, str | None] = {}  # the array that each variable names
    assignments = (node for node in ast.walk(tree) if isinstance(node, ast.Assign))
    for node in sorted(assignments, key=_end):
        replaced: list[str] = []
        for target, value in _pairs(node):
            is_slice = isinstance(value, ast.Subscript) and isinstance(value.slice, ast.Slice)
            array = own.get(ast.unparse(getattr(value, "value", value) if is_slice else value))
            if array in replaced:  # as in a swap
                found.append((array, node.lineno))
            if isinstance(target, ast.Name):
                bound[target.id] = array
            elif name := own.get(ast.unparse(target)):
                replaced.append(name)
        for variable, array in bound.items():
            if array in replaced and (line := _next_read(tree, variable, node)):
                found.append((array, line))
    return found


def _next_read(tree: ast.FunctionDef, variable: str, after: ast.stmt) -> int | None:
    """Return the line on which a variable is read next, or None if it is set before that."""
    names = (node for node in ast.walk(tree) if isinstance(node, ast.Name))
    later = [node for node in names if node.id == variable and _end(node) > _end(after)]
    first = min(later, key=lambda use: (use.lineno, isinstance(use.ctx, ast.Store)), default=None)
    return first.lineno if first and isinstance(first.ctx, ast.Load) else None


def _end(node: ast.stmt | ast.expr) -> tuple[int, int]:
    return node.end_lineno or 0, node.end_col_offset or 0


def _pairs(node: ast.Assign) -> Iterator[tuple[ast.expr, ast.expr]]:
    for target in node.targets:
        if isinstance(target, ast.Tuple) and isinstance(node.value, ast.Tuple):
            yield from zip(target.elts, node.value.elts, strict=False)
        else:
            yield target, node.value
