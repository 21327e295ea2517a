"""The compiled forms of the calls in `kernel/ffi.py`. They run with the GIL held."""

# numba's decorators for extensions have no annotations.
# mypy: allow-untyped-decorators

from typing import Any, Final

from llvmlite import ir
from numba.core import cgutils, types
from numba.extending import intrinsic

from trnpy.solver.compiler.record_types import SpanType
from trnpy.solver.kernel import ffi as ffi

_INT, _STATUS = ir.IntType(64), ir.IntType(32)
_BYTES = ir.IntType(8).as_pointer()
_CHECK_PERIOD, _GIL_RELEASE_PERIOD = 1 << 10, 1 << 20  # iterations


def _call(builder: Any, name: str, result: Any, *arguments: Any) -> Any:
    kind = ir.FunctionType(result, [argument.type for argument in arguments])
    return builder.call(cgutils.get_or_insert_function(builder.module, kind, name), arguments)


def _has_exception(builder: Any) -> Any:
    return cgutils.is_not_null(builder, _call(builder, "PyErr_Occurred", _BYTES))


def _signal_raised(builder: Any) -> Any:
    return builder.icmp_signed("<", _call(builder, "PyErr_CheckSignals", _STATUS), _STATUS(0))


@intrinsic
def _call_method(typing_context: Any, function: Any, record: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        kind = ir.FunctionType(_STATUS, [_BYTES] * 3)
        unused = [builder.bitcast(cgutils.alloca_once(builder, _INT), _BYTES) for _ in range(2)]
        status = builder.call(
            builder.inttoptr(arguments[0], kind.as_pointer()),
            [*unused, builder.inttoptr(arguments[1], _BYTES)],
        )
        return builder.or_(*(builder.icmp_signed("==", status, _STATUS(s)) for s in ffi.SUCCESS))

    return types.boolean(types.int64, types.int64), generate


@intrinsic
def _call_python(typing_context: Any, function: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        number = cgutils.alloca_once_value(builder, _INT(0))
        with builder.if_then(builder.not_(_has_exception(builder))):
            callee = builder.inttoptr(arguments[0], _BYTES)
            result = _call(builder, "PyObject_CallNoArgs", _BYTES, callee)
            with builder.if_then(cgutils.is_not_null(builder, result)):
                builder.store(_call(builder, "PyLong_AsLongLong", _INT, result), number)
                _call(builder, "Py_DecRef", ir.VoidType(), result)
        return builder.load(number)

    return types.int64(types.int64), generate


@intrinsic
def _interrupted(typing_context: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        found = cgutils.alloca_once_value(builder, _has_exception(builder))
        with builder.if_then(builder.not_(builder.load(found))):
            builder.store(_signal_raised(builder), found)
        return builder.load(found)

    return types.boolean(), generate


@intrinsic
def count_iterations(typing_context: Any, count: Any, more: Any) -> Any:
    """Add to the iterations of a method's loops, and at times let Ctrl-C and other threads in."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        iterations = builder.add(*arguments)

        def every(period: int) -> Any:
            changed_bits = builder.xor(arguments[0], iterations)
            return builder.if_then(builder.icmp_unsigned(">=", changed_bits, _INT(period)), False)

        # With this test apart, LLVM makes a copy of a short loop that has no check at all.
        with builder.if_then(cgutils.is_not_null(builder, arguments[1])), every(_CHECK_PERIOD):
            with every(_GIL_RELEASE_PERIOD):
                state = _call(builder, "PyEval_SaveThread", _BYTES)
                _call(builder, "PyEval_RestoreThread", ir.VoidType(), state)
            with builder.if_then(_signal_raised(builder), likely=False):
                context.call_conv.return_exc(builder)
        return iterations

    return types.int64(types.int64, types.int64), generate


@intrinsic
def iterations_to_count(typing_context: Any, iterable: Any) -> Any:
    """Return how many iterations a `for` loop counts as it begins, and how many in each pass.

    A loop that is known to be short counts them all at once, which lets LLVM vectorise it.
    """

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        counts = [_INT(0), _INT(1)]
        if isinstance(iterable, types.RangeType):
            bounds = context.make_helper(builder, iterable, arguments[0])
            start, stop = (
                context.cast(builder, each, iterable.dtype, types.int64)
                for each in (bounds.start, bounds.stop)
            )
            reach = builder.sub(stop, start)
            reach = builder.select(builder.icmp_signed("<", stop, start), builder.neg(reach), reach)
            is_short = builder.icmp_unsigned("<=", reach, _INT(_CHECK_PERIOD))
            counts = [
                builder.select(is_short, *each)
                for each in zip((reach, _INT(0)), counts, strict=True)
            ]
        elif isinstance(iterable, types.Array | SpanType):  # these fit in memory
            items = context.make_helper(builder, iterable, arguments[0])
            counts = [items.count if isinstance(iterable, SpanType) else items.nitems, _INT(0)]
        return context.make_tuple(builder, signature.return_type, counts)

    return types.UniTuple(types.int64, 2)(iterable), generate


INTRINSICS: Final[dict[Any, Any]] = {
    ffi.call_method: _call_method,
    ffi.call_python: _call_python,
    ffi.interrupted: _interrupted,
}
