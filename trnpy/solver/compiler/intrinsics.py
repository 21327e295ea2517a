"""The compiled forms of the calls in `kernel/ffi.py`. They run with the GIL held."""

# numba's decorators for extensions have no annotations.
# mypy: allow-untyped-decorators

from typing import Any, Final

from llvmlite import ir
from numba.core import cgutils, types
from numba.extending import intrinsic

from trnpy.solver.kernel import ffi as ffi

_INT, _STATUS = ir.IntType(64), ir.IntType(32)
_BYTES = ir.IntType(8).as_pointer()
_ITERATIONS_PER_SIGNAL_CHECK, _ITERATIONS_PER_GIL_RELEASE = 1 << 10, 1 << 20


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
def count_iteration(typing_context: Any, count: Any) -> Any:
    """Count an iteration of a method's loop, and at times let Ctrl-C and other threads in."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        iterations = builder.add(arguments[0], _INT(1))

        def every(period: int) -> Any:
            is_due = cgutils.is_null(builder, builder.and_(iterations, _INT(period - 1)))
            return builder.if_then(is_due, likely=False)

        with every(_ITERATIONS_PER_SIGNAL_CHECK):
            with every(_ITERATIONS_PER_GIL_RELEASE):
                state = _call(builder, "PyEval_SaveThread", _BYTES)
                _call(builder, "PyEval_RestoreThread", ir.VoidType(), state)
            with builder.if_then(_signal_raised(builder), likely=False):
                context.call_conv.return_exc(builder)
        return iterations

    return types.int64(types.int64), generate


INTRINSICS: Final[dict[Any, Any]] = {
    ffi.call_method: _call_method,
    ffi.call_python: _call_python,
    ffi.interrupted: _interrupted,
}
