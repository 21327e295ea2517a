"""Functions of `math` that cache their last few results.

Most of their arguments in a model hold still between events. The results are the same to the bit.
"""

# numba's decorators for extensions have no annotations.
# mypy: allow-untyped-decorators

import math
import sysconfig
from typing import Any

from llvmlite import ir
from numba.core import cgutils, types
from numba.extending import intrinsic

_CACHE_SIZE = 4
_BITS, _FLOAT, _INDEX = ir.IntType(64), ir.DoubleType(), ir.IntType(32)


def memoized(function: Any) -> Any:
    """Return a caching form of a function for compiled code. Only the GIL guards its table."""
    if sysconfig.get_config_var("Py_GIL_DISABLED"):
        return function

    @intrinsic
    def memoized_function(typing_context: Any, x: Any) -> Any:
        def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
            compute = context.get_function(function, signature)
            return _lookup_or_compute(builder, function.__name__, compute, arguments[0])

        is_number = isinstance(types.unliteral(getattr(x, "type", x)), _NUMBERS)
        return (types.float64(types.float64), generate) if is_number else None

    return memoized_function


_NUMBERS = (types.Float, types.Integer, types.Boolean)


def _lookup_or_compute(builder: Any, name: str, compute: Any, x: Any) -> Any:
    table, result = _table(builder.module, f"memoized_{name}"), cgutils.alloca_once(builder, _FLOAT)
    cells = [builder.gep(table, [_INDEX(0), _INDEX(index)]) for index in range(2 * _CACHE_SIZE)]
    bits, done = builder.bitcast(x, _BITS), builder.append_basic_block("memoized")
    for argument, value in zip(cells[::2], cells[1::2], strict=True):
        known = builder.bitcast(builder.load(argument), _BITS)
        with builder.if_then(builder.icmp_signed("==", known, bits)):
            builder.store(builder.load(value), result)
            builder.branch(done)
    fresh = compute(builder, [x])
    for cell, value in zip(cells, [x, fresh, *map(builder.load, cells[:-2])], strict=True):
        builder.store(value, cell)
    builder.store(fresh, result)
    builder.branch(done)
    builder.position_at_end(done)
    return builder.load(result)


def _table(module: Any, name: str) -> Any:
    """Return the module's table of pairs of an argument and its result, the latest first."""
    if name not in module.globals:
        kind = ir.ArrayType(_FLOAT, 2 * _CACHE_SIZE)
        table = cgutils.add_global_variable(module, kind, name)
        table.linkage, table.initializer = "internal", kind([math.nan] * (2 * _CACHE_SIZE))
    return module.globals[name]
