"""A compiler pass that refuses code for which numba would give other results than Python."""

# numba's base classes and decorators for extensions have no annotations.
# mypy: allow-subclassing-any, allow-untyped-decorators

import random
from typing import Any, Final

import numpy as np
from numba.core import errors, ir, types
from numba.core.compiler_machinery import FunctionPass, register_pass
from numba.core.ir_utils import get_definition, guard

from trnpy.solver.compiler.record_types import RecordType

# numba wraps an error in its own text, in which these are looked for.
REASONS: Final = (
    RECURSION := "a function calls itself",
    FRACTION := "an array of whole numbers would lose the fraction. Fill it with floats in setup",
    RANDOM := "compiled random numbers would not follow the seed",
    LIST := "a list from setup is joined, compared or sliced. A numpy array would compile",
)


@register_pass(mutates_CFG=False, analysis_only=True)
class CheckTypes(FunctionPass):
    """The pass, which runs once the type of every variable is known."""

    _name = "trnpy_check_types"

    def __init__(self) -> None:
        super().__init__()

    def run_pass(self, state: Any) -> bool:
        """Raise a TypingError at the first statement that must be refused."""
        for block in state.func_ir.blocks.values():
            for statement in block.body:
                if reason := _reason_to_refuse(statement, state):
                    raise errors.TypingError(reason, loc=statement.loc)
            for store in block.find_insts(ir.SetAttr):
                target, value = (state.typemap[each.name] for each in (store.target, store.value))
                if isinstance(target, RecordType):
                    # Keep the value's own type, or numba would convert it silently.
                    del state.calltypes[store]
                    state.calltypes[store] = types.none(target, value)
        return False


def _reason_to_refuse(statement: Any, state: Any) -> str:
    if isinstance(statement, ir.SetItem | ir.StaticSetItem):
        target, value = (state.typemap[each.name] for each in (statement.target, statement.value))
        loses = _holds(target, types.Integer | types.Boolean) and _holds(value, types.Float)
        return FRACTION if loses else ""
    if not isinstance(statement, ir.Assign):
        return ""
    kind, value = state.typemap[statement.target.name], statement.value
    if isinstance(kind, types.RecursiveCall):
        return RECURSION  # endless recursion would crash the interpreter
    owner = getattr(getattr(kind, "typing_key", None), "__self__", None)
    if isinstance(owner, np.random.RandomState | random.Random) or _is_random_module(kind):
        return RANDOM
    return LIST if _treats_list_as_array(value, kind, state) else ""


def _treats_list_as_array(value: Any, result: Any, state: Any) -> bool:
    if not (isinstance(value, ir.Expr) and isinstance(result, types.Array)):
        return False
    operands = [v for v in value.list_vars() if isinstance(state.typemap[v.name], types.Array)]
    fields = [_list_field(each, state) for each in operands]
    if not (fields and all(fields)):
        return False  # beside a real array, numpy converts a list too
    is_slice = value.op in ("getitem", "static_getitem") and result.ndim == fields[0].ndim
    return is_slice or value.op in ("binop", "inplace_binop")


def _is_random_module(kind: Any) -> bool:
    return isinstance(kind, types.Module) and kind.pymod in (np.random, random)


def _list_field(variable: Any, state: Any) -> Any:
    """Return the field that a variable was read from, if `setup` stored a list there."""
    origin = guard(get_definition, state.func_ir, variable)
    if isinstance(origin, ir.Expr) and origin.op == "getattr":
        record = state.typemap[origin.value.name]
        if isinstance(record, RecordType) and origin.attr in record.layout.offsets:
            field = record.layout.offsets[origin.attr][0]
            return field if field.was_list else None
    return None


def _holds(kind: Any, wanted: Any) -> bool:
    kind = getattr(kind, "type", kind)  # of an optional
    return isinstance(getattr(kind, "dtype", kind), wanted)
