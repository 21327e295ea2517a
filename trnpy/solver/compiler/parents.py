"""Turning `super().name`, which numba cannot follow, into an attribute of `self`."""

import ast
import copy
import dis
from collections.abc import Callable
from types import CodeType, FunctionType

from trnpy.component.code import syntax_tree


def without_super(function: FunctionType, alias: Callable[[str], str]) -> CodeType:
    """The function's code, with each `super().name` as `self.<alias(name)>`."""
    tree = syntax_tree(function)
    if tree is None:
        return _patched(function.__code__, alias)
    tree = copy.deepcopy(tree)
    for node in ast.walk(tree):
        match node:
            case ast.Attribute(value=ast.Call(func=ast.Name(id="super"), args=arguments)) if (
                not arguments or _names_own_class(arguments[0], function)
            ):
                node.value = ast.Name(function.__code__.co_varnames[0], ast.Load())
                node.attr = alias(node.attr)
    module = ast.fix_missing_locations(ast.Module([tree], []))
    compiled = compile(module, function.__code__.co_filename, "exec", dont_inherit=True)
    return next(c for c in compiled.co_consts if isinstance(c, CodeType) and c.co_name == tree.name)


def _names_own_class(node: ast.expr, function: FunctionType) -> bool:
    return isinstance(node, ast.Name) and function.__qualname__.split(".")[-2:-1] == [node.id]


def _patched(code: CodeType, alias: Callable[[str], str]) -> CodeType:
    """For a class typed at the prompt, whose source Python 3.11 does not keep."""
    content, names = bytearray(code.co_code), list(code.co_names)
    steps = list(dis.get_instructions(code))
    for first, second, third, last in zip(steps, steps[1:], steps[2:], steps[3:], strict=False):
        pattern = (first.argval, second.opname, third.opname, third.arg, last.opname)
        if pattern == ("super", "PRECALL", "CALL", 0, "LOAD_METHOD") and len(names) < 256:
            padding = [dis.opmap["NOP"], 0] * ((last.offset - first.offset) // 2 - 1)
            load = "LOAD_DEREF" if code.co_varnames[0] in code.co_cellvars else "LOAD_FAST"
            content[first.offset : last.offset] = [*padding, dis.opmap[load], 0]
            content[last.offset + 1] = len(names)
            names.append(alias(last.argval))
    return code.replace(co_code=bytes(content), co_names=tuple(names))
