"""numba types for a record in the flat memory, which is what compiled code sees as `self`."""

# numba's base classes and decorators for extensions have no annotations.
# mypy: allow-subclassing-any, allow-untyped-decorators

import operator
from collections.abc import Callable
from functools import cache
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
from trnpy.solver.compiler.layout import SLOT_BYTES, Kind, Layout, Slot, may_write

_INT = ir.IntType(64)
_BYTES = ir.IntType(8).as_pointer()
_SCALARS = {Kind.BOOL: types.boolean, Kind.INT: types.int64, Kind.FLOAT: types.float64}


class Record(types.Type):
    """A pointer to a record. `twins` finds its methods, and gives their compiled copies."""

    def __init__(self, name: str, layout: Layout, method: str, copies: Any) -> None:
        self.layout, self.method, self.copies = layout, method, copies
        super().__init__(name)

    def type_of(self, slot: Slot) -> Any:
        """The numba type of an attribute."""
        if slot.kind in _SCALARS:
            return _SCALARS[slot.kind]
        if slot.kind is Kind.OPTIONAL:
            return types.Optional(types.float64)
        if slot.kind is Kind.CHOICE:
            return Word(slot.choices)
        trusted = self.method == "kernel"
        if slot.inner:
            name = f"{self.name}_{slot.inner.cls.__name__ if trusted else slot.name}"
            inner = Record(name, slot.inner, self.method, self.copies)
            return inner if slot.kind is Kind.RECORD else Row(inner, checked=not trusted)
        item = types.float64 if slot.kind is Kind.FLOAT_ARRAY else types.int64
        if trusted:
            return Row(item, checked=False)
        return types.Array(item, slot.ndim, "C", readonly=not may_write(slot, self.method))


class Row(types.IterableType):
    """Numbers or records that follow each other in memory."""

    def __init__(self, item: Any, checked: bool) -> None:
        self.item, self.checked = item, checked
        super().__init__(f"Row_{item}_{checked}")

    @property
    def iterator_type(self) -> "RowIterator":
        """What a `for` loop over it uses."""
        return RowIterator(self)


class RowIterator(types.SimpleIteratorType):
    """A position in a row."""

    def __init__(self, row: Row) -> None:
        self.row = row
        super().__init__(f"Iterator_{row}", row.item)


class Word(types.Type):
    """The value of a Choice, held as an index."""

    def __init__(self, choices: tuple[str, ...]) -> None:
        self.choices = choices
        super().__init__(f"Word{choices}")


@register_model(Record)
class _RecordModel(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: Record) -> None:
        super().__init__(manager, kind, _BYTES)


@register_model(Row)
class _RowModel(models.StructModel):
    def __init__(self, manager: Any, kind: Row) -> None:
        super().__init__(manager, kind, [("data", types.voidptr), ("count", types.int64)])


@register_model(RowIterator)
class _RowIteratorModel(models.StructModel):
    def __init__(self, manager: Any, kind: RowIterator) -> None:
        members = [("row", kind.row), ("index", types.EphemeralPointer(types.int64))]
        super().__init__(manager, kind, members)


@register_model(Word)
class _WordModel(models.StructModel):
    def __init__(self, manager: Any, kind: Word) -> None:
        super().__init__(manager, kind, [("index", types.int64)])


make_attribute_wrapper(Row, "count", "count")
make_attribute_wrapper(Word, "index", "index")


def _at(builder: Any, base: Any, offset: Any, item: Any = None) -> Any:
    """A pointer `offset` slots on from `base`, to an `item` if one is given."""
    offset = _INT(offset) if isinstance(offset, int) else offset
    pointer = builder.gep(base, [builder.mul(offset, _INT(SLOT_BYTES))], inbounds=True)
    return pointer if item is None else builder.bitcast(pointer, item.as_pointer())


def _function_type(record: Record, name: str) -> Any:
    attribute = record.copies.attribute(record.layout.cls, name)
    if (function := python_function(attribute)) is None:
        return None
    # The record stands in for `cls`, which holds as long as only methods are asked of it.
    if isinstance(attribute, classmethod) and record.layout.places.keys() & names_used(function):
        return None
    return types.Dispatcher(record.copies.of(function))


def _call(context: Any, builder: Any, function: Any, argument_types: Any, arguments: Any) -> Any:
    signature = function.get_call_type(context.typing_context, argument_types, {})
    return context.get_function(function, signature)(builder, arguments)


@infer_getattr
class _RecordAttributes(AttributeTemplate):
    key = Record

    def generic_resolve(self, record: Record, name: str) -> Any:
        if name in record.layout.places:
            return record.type_of(record.layout.places[name][0])
        function = _function_type(record, name)
        attribute = record.copies.attribute(record.layout.cls, name)
        if function is None or isinstance(attribute, staticmethod):
            return function
        if isinstance(attribute, property):
            return function.get_call_type(self.context, (record,), {}).return_type

        class Method(AbstractTemplate):
            key = (Record, name)

            def generic(self, arguments: Any, named: Any) -> Any:
                return function.get_call_type(self.context, (record, *arguments), named).as_method()

        return types.BoundFunction(Method, record)


@cache
def allow_method(name: str) -> None:
    """Teach numba to call a record's method of this name. Must precede the compilation."""

    @lower_builtin((Record, name), Record, types.VarArg(types.Any))
    def call_method(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        function = _function_type(signature.args[0], name)
        return _call(context, builder, function, signature.args, arguments)


@lower_getattr_generic(Record)
def _get_attribute(context: Any, builder: Any, record: Record, base: Any, name: str) -> Any:
    if name not in record.layout.places:
        if isinstance(record.copies.attribute(record.layout.cls, name), staticmethod):
            return context.get_dummy_value()
        return _call(context, builder, _function_type(record, name), (record,), (base,))
    slot, offset = record.layout.places[name]
    kind = record.type_of(slot)

    def load(item: Any, extra: int = 0) -> Any:
        return builder.load(_at(builder, base, offset + extra, item))

    if slot.kind is Kind.FLOAT:
        return load(ir.DoubleType())
    if slot.kind <= Kind.INT:
        return context.cast(builder, load(_INT), types.int64, kind)
    if slot.kind is Kind.RECORD:
        return _at(builder, base, offset)
    if isinstance(kind, types.Array):
        array = make_array(kind)(context, builder)
        shape = [load(_INT, 1 + axis) for axis in range(slot.ndim)]
        strides = [_INT(SLOT_BYTES)]
        for length in reversed(shape[1:]):
            strides.insert(0, builder.mul(strides[0], length))
        populate_array(array, load(array.data.type), shape, strides, _INT(SLOT_BYTES), None)
        return array._getvalue()
    value = context.make_helper(builder, kind)
    if slot.kind is Kind.OPTIONAL:
        value.data = load(ir.DoubleType())
        value.valid = builder.fcmp_ordered("ord", value.data, value.data)
    elif slot.kind is Kind.CHOICE:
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


@lower_setattr_generic(Record)
def _set_attribute(context: Any, builder: Any, signature: Any, arguments: Any, name: str) -> None:
    (record, given), (base, value) = signature.args, arguments
    slot, offset = record.layout.places[name]
    if not may_write(slot, record.method) or slot.inner:
        raise errors.TypingError(f"{record.method}() may not set '{name}'")
    kind = record.type_of(slot)
    item, given_item = getattr(kind, "dtype", kind), getattr(given, "dtype", given)
    if item != types.float64 and not isinstance(given_item, type(item) | types.Boolean):
        raise errors.TypingError(f"'{name}' would be cut short")
    if isinstance(kind, types.Array):
        array = _get_attribute(context, builder, record, base, name)
        fill = _replace if slot.role == "derived" else _fill
        context.compile_internal(builder, fill, types.none(kind, given), (array, value))
        return
    stored = types.float64 if slot.kind is Kind.FLOAT else types.int64
    value = context.cast(builder, value, given, stored)
    builder.store(value, _at(builder, base, offset, value.type))


def _item(context: Any, builder: Any, row: Row, value: Any, index: Any) -> Any:
    data = context.make_helper(builder, row, value).data
    if isinstance(row.item, Record):
        return _at(builder, data, builder.mul(index, _INT(row.item.layout.width)))
    return builder.load(_at(builder, data, index, context.get_value_type(row.item)))


@intrinsic
def _read(typing_context: Any, row: Any, index: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return _item(context, builder, row, *arguments)

    return row.item(row, types.int64), generate


@intrinsic
def _write(typing_context: Any, row: Any, index: Any, value: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        data = context.make_helper(builder, row, arguments[0]).data
        builder.store(arguments[2], _at(builder, data, arguments[1], arguments[2].type))
        return context.get_dummy_value()

    return types.none(row, types.int64, row.item), generate


@overload(operator.getitem)
def _get_item(row: Any, index: Any) -> Any:
    if not (isinstance(row, Row) and isinstance(index, types.Integer)):
        return None

    def checked(row: Any, index: Any) -> Any:
        if not -row.count <= index < row.count:
            raise IndexError("there is no part with this index")
        return _read(row, index % row.count)

    def trusted(row: Any, index: Any) -> Any:
        return _read(row, index)

    return checked if row.checked else trusted


@overload(operator.setitem)
def _set_item(row: Any, index: Any, value: Any) -> Any:
    def trusted(row: Any, index: Any, value: Any) -> Any:
        _write(row, index, value)

    return trusted if isinstance(row, Row) and not row.checked else None


@overload(float)
def _optional_as_float(x: Any) -> Any:
    def given(x: Any) -> Any:
        return x + 0.0

    return given if isinstance(x, types.Optional) else None


@overload(len)
def _length(row: Any) -> Any:
    def count(row: Any) -> Any:
        return row.count

    return count if isinstance(row, Row) else None


@lower_builtin("getiter", Row)
def _iterate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    iterator = context.make_helper(builder, signature.return_type)
    iterator.row = arguments[0]
    iterator.index = cgutils.alloca_once_value(builder, _INT(0))
    return iterator._getvalue()


@lower_builtin("iternext", RowIterator)
@iternext_impl(RefType.UNTRACKED)
def _advance(context: Any, builder: Any, signature: Any, arguments: Any, result: Any) -> None:
    row = signature.args[0].row
    iterator = context.make_helper(builder, signature.args[0], arguments[0])
    index = builder.load(iterator.index)
    more = builder.icmp_signed("<", index, context.make_helper(builder, row, iterator.row).count)
    result.set_valid(more)
    with builder.if_then(more):
        result.yield_(_item(context, builder, row, iterator.row, index))
        builder.store(builder.add(index, _INT(1)), iterator.index)


def _compare_words(equal: bool) -> Callable[[Any, Any], Any]:
    def choose(word: Any, text: Any) -> Any:
        if not (isinstance(word, Word) and isinstance(text, types.StringLiteral)):
            return None
        if text.literal_value not in word.choices:
            raise errors.TypingError(f"'{text.literal_value}' is not one of {word.choices}")
        index = word.choices.index(text.literal_value)

        def compare(word: Any, text: Any) -> Any:
            return (word.index == index) == equal

        return compare

    return choose


overload(operator.eq, prefer_literal=True)(_compare_words(True))
overload(operator.ne, prefer_literal=True)(_compare_words(False))
