"""Turning `super().name`, which numba cannot follow, into an attribute of `self`."""

# numba's base classes and decorators for extensions have no annotations.
# mypy: allow-subclassing-any, allow-untyped-decorators

import ast
import copy
import dis
import operator
import sys
from collections.abc import Callable, Iterator
from itertools import pairwise
from types import CodeType, FunctionType
from typing import Any

from numba.core import ir
from numba.core.compiler_machinery import FunctionPass, register_pass
from numba.core.ir_utils import build_definitions, find_const, guard

from trnpy.analysis.introspection import nested_code, syntax_tree

_MARKER = "<super>"


def without_super(function: FunctionType, alias: Callable[[str], str]) -> CodeType:
    """Return the function's code with each `super().name` as `self.<alias(name)>`."""
    tree = syntax_tree(function)
    if tree is None:
        return _patch_bytecode(function.__code__, alias)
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
    return next(code for code in nested_code(compiled) if code.co_name == tree.name)


def _names_own_class(node: ast.expr, function: FunctionType) -> bool:
    return isinstance(node, ast.Name) and function.__qualname__.split(".")[-2:-1] == [node.id]


def _patch_bytecode(code: CodeType, alias: Callable[[str], str]) -> CodeType:
    """Rewrite the bytecode of a function without source, such as one typed at the prompt.

    From Python 3.12 on, `self.name` is longer than `super().name`, and would move every jump.
    So this writes the shorter `self is "<marker>name"`, which `ResolveSuperCalls` reads back.
    """
    content, constants = bytearray(code.co_code), list(code.co_consts)
    load_self = "LOAD_DEREF" if code.co_varnames[0] in code.co_cellvars else "LOAD_FAST"
    for start, end, name, is_called in _lookups_on_super(code):
        high, low = divmod(len(constants), 256)
        constants.append(_MARKER + alias(name))
        steps = [(load_self, 0), ("EXTENDED_ARG", high), ("LOAD_CONST", low), ("IS_OP", 0)]
        if is_called:  # the empty place for a `self` lay below the callee until Python 3.13
            steps.insert(len(steps) if sys.version_info >= (3, 13) else 0, ("PUSH_NULL", 0))
        steps = [("NOP", 0)] * ((end - start) // 2 - len(steps)) + steps
        content[start:end] = [byte for op, arg in steps for byte in (dis.opmap[op], arg)]
    return code.replace(co_code=bytes(content), co_consts=tuple(constants))


def _lookups_on_super(code: CodeType) -> Iterator[tuple[int, int, str, bool]]:
    """Yield the start, end and name of each `super().name`, and whether it is called."""
    own, every = code.co_varnames[0], list(dis.get_instructions(code))
    ends = {step.offset: following.offset for step, following in pairwise(every)}
    steps = [step for step in every if step.opname != "EXTENDED_ARG"]
    for first, second, third, last in zip(steps, steps[1:], steps[2:], steps[3:], strict=False):
        if (first.opname, first.argval) != ("LOAD_GLOBAL", "super"):
            continue
        if (second.opname, third.opname, third.arg) == ("PRECALL", "CALL", 0):  # Python 3.11
            if last.opname in ("LOAD_METHOD", "LOAD_ATTR"):
                yield first.offset, ends[last.offset], last.argval, last.opname == "LOAD_METHOD"
        elif (second.argval, third.argval, last.opname) == ("__class__", own, "LOAD_SUPER_ATTR"):
            yield first.offset, ends[last.offset], last.argval, bool((last.arg or 0) & 1)


@register_pass(mutates_CFG=False, analysis_only=False)
class ResolveSuperCalls(FunctionPass):
    """A compiler pass that turns each marker from `_patch_bytecode` into its attribute."""

    _name = "trnpy_resolve_super_calls"

    def __init__(self) -> None:
        super().__init__()

    def run_pass(self, state: Any) -> bool:
        """Replace each comparison with a marker by a look-up of the attribute."""
        function = state.func_ir
        for block in function.blocks.values():
            for statement in block.find_insts(ir.Assign):
                value = statement.value
                if isinstance(value, ir.Expr) and value.op == "binop" and value.fn is operator.is_:
                    text = guard(find_const, function, value.rhs)
                    if isinstance(text, str) and text.startswith(_MARKER):
                        name = text.removeprefix(_MARKER)
                        statement.value = ir.Expr.getattr(value.lhs, name, value.loc)
        function._definitions = build_definitions(function.blocks)
        return True
