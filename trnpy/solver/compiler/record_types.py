"""numba types for a record in the flat memory, which is what compiled code sees as `self`."""

# numba's base classes and decorators for extensions have no annotations.
# mypy: allow-subclassing-any, allow-untyped-decorators

import operator
from collections.abc import Callable
from functools import cache, partial
from typing import Any

from llvmlite import ir
from numba.core import cgutils, errors, types
from numba.core.imputils import RefType, iternext_impl
from numba.core.typing.templates import AbstractTemplate, AttributeTemplate, infer_getattr
from numba.extending import (
    intrinsic,
    lower_builtin,
    lower_getattr_generic,
    lower_setattr_generic,
    make_attribute_wrapper,
    models,
    overload,
    register_model,
)
from numba.np.arrayobj import make_array, populate_array

from trnpy.analysis.introspection import names_used, python_function
from trnpy.solver.compiler.layout import (
    KERNEL,
    SLOT_BYTES,
    Kind,
    Layout,
    Memo,
    RecordField,
    may_write,
)

_INT = ir.IntType(64)
_BYTES = ir.IntType(8).as_pointer()
_SCALARS = {Kind.BOOL: types.boolean, Kind.INT: types.int64, Kind.FLOAT: types.float64}


class RecordType(types.Type):
    """A pointer to a record. `copies` finds its methods and compiles them."""

    def __init__(self, name: str, layout: Layout, method: str, copies: Any) -> None:
        self.layout, self.method, self.copies = layout, method, copies
        super().__init__(name)

    def type_of(self, field: RecordField) -> Any:
        """Return the numba type of an attribute."""
        if field.kind in _SCALARS:
            return _SCALARS[field.kind]
        if field.kind is Kind.OPTIONAL:
            return types.Optional(types.float64)
        if field.kind is Kind.CHOICE:
            return ChoiceType(field.choices)
        unchecked = self.method == KERNEL
        if field.inner:
            name = f"{self.name}_{field.inner.cls.__name__ if unchecked else field.name}"
            inner = RecordType(name, field.inner, self.method, self.copies)
            return inner if field.kind is Kind.RECORD else SpanType(inner, checked=not unchecked)
        item = types.float64 if field.kind is Kind.FLOAT_ARRAY else types.int64
        if unchecked:
            return SpanType(item, checked=False)
        return types.Array(item, field.ndim, "C", readonly=not may_write(field, self.method))


class SpanType(types.IterableType):
    """Numbers or records that follow each other in memory."""

    def __init__(self, item: Any, checked: bool) -> None:
        self.item, self.checked = item, checked
        super().__init__(f"Span_{item}_{checked}")

    @property
    def iterator_type(self) -> "SpanIteratorType":
        """The type that a `for` loop over the span uses."""
        return SpanIteratorType(self)


class SpanIteratorType(types.SimpleIteratorType):
    """A position in a span."""

    def __init__(self, span: SpanType) -> None:
        self.span = span
        super().__init__(f"Iterator_{span}", span.item)


class ChoiceType(types.Type):
    """The value of a Choice, held as an index."""

    def __init__(self, choices: tuple[str, ...]) -> None:
        self.choices = choices
        super().__init__(f"Choice{choices}")


@register_model(RecordType)
class _RecordModel(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: RecordType) -> None:
        super().__init__(manager, kind, _BYTES)


@register_model(SpanType)
class _SpanModel(models.StructModel):
    def __init__(self, manager: Any, kind: SpanType) -> None:
        super().__init__(manager, kind, [("data", types.voidptr), ("count", types.int64)])


@register_model(SpanIteratorType)
class _SpanIteratorModel(models.StructModel):
    def __init__(self, manager: Any, kind: SpanIteratorType) -> None:
        members = [("span", kind.span), ("index", types.EphemeralPointer(types.int64))]
        super().__init__(manager, kind, members)


@register_model(ChoiceType)
class _ChoiceModel(models.StructModel):
    def __init__(self, manager: Any, kind: ChoiceType) -> None:
        super().__init__(manager, kind, [("index", types.int64)])


make_attribute_wrapper(SpanType, "count", "count")
make_attribute_wrapper(ChoiceType, "index", "index")


def _pointer(builder: Any, base: Any, offset: Any, item: Any = None) -> Any:
    """Return a pointer `offset` slots on from `base`, to an `item` if one is given."""
    offset = _INT(offset) if isinstance(offset, int) else offset
    pointer = builder.gep(base, [builder.mul(offset, _INT(SLOT_BYTES))], inbounds=True)
    return pointer if item is None else builder.bitcast(pointer, item.as_pointer())


def _described(access: Any, record: RecordType, field: RecordField) -> Any:
    """Tell LLVM which stores may change the slot that a load or store of a field touches."""
    if field.kind > Kind.CHOICE or field.role == "parameter":  # no compiled code sets these
        access.set_metadata("invariant.load", access.module.add_metadata([]))
    elif record.method == KERNEL:
        _set_alias_class(access, f"{record.layout.cls.__name__}.{field.name}")
    return access


def _set_alias_class(access: Any, name: str) -> Any:
    """Mark a load or store as unrelated to all those of other classes."""
    add = access.module.add_metadata
    kind = add([name, add(["trnpy"]), _INT(0)])
    access.set_metadata("tbaa", add([kind, kind, _INT(0)]))
    return access


def _function_type(record: RecordType, name: str) -> Any:
    attribute = record.copies.attribute(record.layout.cls, name)
    if (function := python_function(attribute)) is None:
        return None
    # The record stands in for `cls`, which holds as long as only methods are asked of it.
    if isinstance(attribute, classmethod) and record.layout.offsets.keys() & names_used(function):
        return None
    return types.Dispatcher(record.copies.compiled_copy(function))


def _call(context: Any, builder: Any, function: Any, argument_types: Any, arguments: Any) -> Any:
    signature = function.get_call_type(context.typing_context, argument_types, {})
    return context.get_function(function, signature)(builder, arguments)


@infer_getattr
class _RecordAttributes(AttributeTemplate):
    key = RecordType

    def generic_resolve(self, record: RecordType, name: str) -> Any:
        if name in record.layout.offsets:
            return record.type_of(record.layout.offsets[name][0])
        function = _function_type(record, name)
        attribute = record.copies.attribute(record.layout.cls, name)
        if function is None or isinstance(attribute, staticmethod):
            return function
        if isinstance(attribute, property):
            return function.get_call_type(self.context, (record,), {}).return_type

        class Method(AbstractTemplate):
            key = (RecordType, name)

            def generic(self, arguments: Any, named: Any) -> Any:
                return function.get_call_type(self.context, (record, *arguments), named).as_method()

        return types.BoundFunction(Method, record)


@cache
def register_method(name: str) -> None:
    """Let numba call a record's method of this name. This must precede the compilation."""

    @lower_builtin((RecordType, name), RecordType, types.VarArg(types.Any))
    def call_method(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        function = _function_type(signature.args[0], name)
        call = partial(_call, context, builder, function, signature.args, arguments)
        if len(arguments) == 1 and signature.return_type == types.float64:
            for memo in signature.args[0].layout.memos:
                if memo.method == name:
                    return _recall_or_compute(builder, arguments[0], memo, call)
        return call()


def _recall_or_compute(builder: Any, base: Any, memo: Memo, compute: Callable[[], Any]) -> Any:
    flag = _pointer(builder, base, memo.offset, _INT)
    result = _pointer(builder, base, memo.offset + 1, ir.DoubleType())
    copies = [_pointer(builder, base, memo.offset + 2 + i, _INT) for i in range(len(memo.key))]
    key = [builder.load(_pointer(builder, base, offset, _INT)) for offset in memo.key]
    differences = builder.xor(builder.load(flag), _INT(1))
    for bits, copy in zip(key, copies, strict=True):
        differences = builder.or_(differences, builder.xor(bits, builder.load(copy)))
    with builder.if_then(cgutils.is_not_null(builder, differences)):
        builder.store(compute(), result)  # an exception leaves the memo as it was
        for bits, copy in zip([_INT(1), *key], [flag, *copies], strict=True):
            builder.store(bits, copy)
    return builder.load(result)


@lower_getattr_generic(RecordType)
def _get_attribute(context: Any, builder: Any, record: RecordType, base: Any, name: str) -> Any:
    if name not in record.layout.offsets:
        if isinstance(record.copies.attribute(record.layout.cls, name), staticmethod):
            return context.get_dummy_value()
        return _call(context, builder, _function_type(record, name), (record,), (base,))
    field, offset = record.layout.offsets[name]
    kind = record.type_of(field)

    def load(item: Any, extra: int = 0) -> Any:
        return _described(
            builder.load(_pointer(builder, base, offset + extra, item)), record, field
        )

    if field.kind is Kind.FLOAT:
        return load(ir.DoubleType())
    if field.kind <= Kind.INT:
        return context.cast(builder, load(_INT), types.int64, kind)
    if field.kind is Kind.RECORD:
        return _pointer(builder, base, offset)
    if isinstance(kind, types.Array):
        array = make_array(kind)(context, builder)
        shape = [load(_INT, 1 + axis) for axis in range(field.ndim)]
        strides = [_INT(SLOT_BYTES)]
        for length in reversed(shape[1:]):
            strides.insert(0, builder.mul(strides[0], length))
        populate_array(array, load(array.data.type), shape, strides, _INT(SLOT_BYTES), None)
        return array._getvalue()
    value = context.make_helper(builder, kind)
    if field.kind is Kind.OPTIONAL:
        value.data = load(ir.DoubleType())
        value.valid = builder.fcmp_ordered("ord", value.data, value.data)
    elif field.kind is Kind.CHOICE:
        value.index = load(_INT)
    else:
        value.data, value.count = load(_BYTES), load(_INT, 1)
    return value._getvalue()


def _fill(array: Any, value: Any) -> None:
    array[:] = value


def _replace(array: Any, value: Any) -> None:
    if array.shape != value.shape:
        raise ValueError("an array from setup cannot change its size")
    array[:] = value


@lower_setattr_generic(RecordType)
def _set_attribute(context: Any, builder: Any, signature: Any, arguments: Any, name: str) -> None:
    (record, given), (base, value) = signature.args, arguments
    field, offset = record.layout.offsets[name]
    if not may_write(field, record.method) or field.inner:
        raise errors.TypingError(f"{record.method}() may not set '{name}'")
    kind = record.type_of(field)
    item, given_item = getattr(kind, "dtype", kind), getattr(given, "dtype", given)
    if item != types.float64 and not isinstance(given_item, type(item) | types.Boolean):
        raise errors.TypingError(f"'{name}' would be cut short")
    if isinstance(kind, types.Array):
        array = _get_attribute(context, builder, record, base, name)
        fill = _replace if field.role == "derived" else _fill
        context.compile_internal(builder, fill, types.none(kind, given), (array, value))
        return
    stored = types.float64 if field.kind is Kind.FLOAT else types.int64
    value = context.cast(builder, value, given, stored)
    _described(builder.store(value, _pointer(builder, base, offset, value.type)), record, field)


def _item(context: Any, builder: Any, span: SpanType, value: Any, index: Any) -> Any:
    data = context.make_helper(builder, span, value).data
    if isinstance(span.item, RecordType):
        return _pointer(builder, data, builder.mul(index, _INT(span.item.layout.width)))
    pointer = _pointer(builder, data, index, context.get_value_type(span.item))
    return _set_alias_class(builder.load(pointer), str(span.item))


@intrinsic
def _read(typing_context: Any, span: Any, index: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return _item(context, builder, span, *arguments)

    return span.item(span, types.int64), generate


@intrinsic
def _write(typing_context: Any, span: Any, index: Any, value: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        data = context.make_helper(builder, span, arguments[0]).data
        pointer = _pointer(builder, data, arguments[1], arguments[2].type)
        _set_alias_class(builder.store(arguments[2], pointer), str(span.item))
        return context.get_dummy_value()

    return types.none(span, types.int64, span.item), generate


@overload(operator.getitem)
def _get_item(span: Any, index: Any) -> Any:
    if not (isinstance(span, SpanType) and isinstance(index, types.Integer)):
        return None

    def checked(span: Any, index: Any) -> Any:
        if not -span.count <= index < span.count:
            raise IndexError("there is no part with this index")
        return _read(span, index % span.count)

    def unchecked(span: Any, index: Any) -> Any:
        return _read(span, index)

    return checked if span.checked else unchecked


@overload(operator.setitem)
def _set_item(span: Any, index: Any, value: Any) -> Any:
    def unchecked(span: Any, index: Any, value: Any) -> Any:
        _write(span, index, value)

    return unchecked if isinstance(span, SpanType) and not span.checked else None


@overload(float)
def _optional_as_float(x: Any) -> Any:
    def given(x: Any) -> Any:
        return x + 0.0

    return given if isinstance(x, types.Optional) else None


@overload(len)
def _length(span: Any) -> Any:
    def count(span: Any) -> Any:
        return span.count

    return count if isinstance(span, SpanType) else None


@lower_builtin("getiter", SpanType)
def _iterate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    iterator = context.make_helper(builder, signature.return_type)
    iterator.span = arguments[0]
    iterator.index = cgutils.alloca_once_value(builder, _INT(0))
    return iterator._getvalue()


@lower_builtin("iternext", SpanIteratorType)
@iternext_impl(RefType.UNTRACKED)
def _advance(context: Any, builder: Any, signature: Any, arguments: Any, result: Any) -> None:
    span = signature.args[0].span
    iterator = context.make_helper(builder, signature.args[0], arguments[0])
    index = builder.load(iterator.index)
    more = builder.icmp_signed("<", index, context.make_helper(builder, span, iterator.span).count)
    result.set_valid(more)
    with builder.if_then(more):
        result.yield_(_item(context, builder, span, iterator.span, index))
        builder.store(builder.add(index, _INT(1)), iterator.index)


def _compare_choice(equal: bool) -> Callable[[Any, Any], Any]:
    def choose(choice: Any, text: Any) -> Any:
        if not (isinstance(choice, ChoiceType) and isinstance(text, types.StringLiteral)):
            return None
        if text.literal_value not in choice.choices:
            raise errors.TypingError(f"'{text.literal_value}' is not one of {choice.choices}")
        index = choice.choices.index(text.literal_value)

        def compare(choice: Any, text: Any) -> Any:
            return (choice.index == index) == equal

        return compare

    return choose


overload(operator.eq, prefer_literal=True)(_compare_choice(True))
overload(operator.ne, prefer_literal=True)(_compare_choice(False))
