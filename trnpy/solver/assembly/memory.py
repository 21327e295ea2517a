"""The flat array that holds every value of a run."""

import math
from collections.abc import Sequence
from itertools import chain
from operator import attrgetter
from typing import Any

import numpy as np
import numpy.typing as npt

from trnpy.arrays import Floats, Integers
from trnpy.solver.assembly.row_runs import RowRuns
from trnpy.solver.compiler.layout import SLOT_BYTES, Kind, Layout, RecordField

_FLOAT_KINDS = (Kind.FLOAT, Kind.OPTIONAL)
_INTEGER_KINDS = (Kind.INT, Kind.BOOL)


class _Records:
    """The placed objects of one layout, whose plain numbers are copied a column at a time."""

    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self.objects: list[Any] = []
        self.starts: list[int] = []
        placed = layout.offsets.values()
        self.offsets = {field.name: at for field, at in placed}
        self.floats = {field.name: at for field, at in placed if field.kind in _FLOAT_KINDS}
        self.integers = {field.name: at for field, at in placed if field.kind in _INTEGER_KINDS}
        self.others = [(field, at) for field, at in placed if field.kind >= Kind.CHOICE]

    def copy_into(self, values: Floats) -> None:
        """Write the numbers of all the objects. None becomes NaN, and what is missing 0."""
        for offsets, target in ((self.floats, values), (self.integers, values.view(np.int64))):
            if not (offsets and self.objects):
                continue
            slots = np.add.outer(self.starts, list(offsets.values()))
            try:
                rows = map(attrgetter(*offsets), self.objects)
                numbers = list(chain.from_iterable(rows) if len(offsets) > 1 else rows)
            except AttributeError:
                numbers = [getattr(each, name, 0) for each in self.objects for name in offsets]
            target[slots.ravel()] = np.fromiter(numbers, target.dtype, len(numbers))


class Memory:
    """Hands out slots first, and makes and fills the array when it is sealed.

    With `copy_arrays` off, arrays stay where they are and the records point at them.
    """

    def __init__(self, copy_arrays: bool = True) -> None:
        self.copy_arrays = copy_arrays
        self.size = 0
        self.values: Floats = np.empty(0)
        self.integers = self.values.view(np.int64)
        self.starts: dict[int, int] = {}  # of each placed object, by its id
        self._offsets: dict[int, dict[str, int]] = {}  # of its attributes, from its start
        self._records: dict[int, _Records] = {}  # by the id of their layout
        self._runs: list[tuple[RowRuns[Any], _Records, int]] = []
        self._floats: dict[int, float] = {}
        self._ints: dict[int, int] = {}
        self._pointers: dict[int, int] = {}
        self._external_pointers: dict[int, npt.NDArray[Any]] = {}
        self._blocks: dict[int, Any] = {}
        self._base = 0

    def reserve(self, count: int = 1) -> int:
        """Reserve `count` consecutive slots, and return the first."""
        self.size += count
        return self.size - count

    def constant(self, value: float) -> int:
        """Reserve a slot that holds a value, and return it."""
        slot = self.reserve()
        self._floats[slot] = value
        return slot

    def place(self, obj: Any, layout: Layout, start: int | None = None) -> int:
        """Lay out an object with all that it holds, and return its first slot."""
        start = self.reserve(layout.width) if start is None else start
        records = self._records_of(layout)
        records.objects.append(obj)
        records.starts.append(start)
        offsets = records.offsets
        for field, at in records.others:
            if (slot := self._store(field, getattr(obj, field.name), start + at)) != start + at:
                offsets = offsets | {field.name: slot - start}
        self.starts[id(obj)], self._offsets[id(obj)] = start, offsets
        return start

    def slot(self, obj: Any, attribute: str) -> int:
        """Return the slot of an attribute, or of its first element if it is an array."""
        return self.starts[id(obj)] + self._offsets[id(obj)][attribute]

    def first_row(self, obj: Any, table: str) -> int:
        """Return the slot at which an attribute that is a list of records begins."""
        return self._pointers[self.slot(obj, table)]

    def column(self, obj: Any, table: str, row: Layout, name: str) -> npt.NDArray[Any]:
        """Return a view of one number of each record in a list, in the sealed memory."""
        field, offset = row.offsets[name]
        first, count = self.first_row(obj, table), len(getattr(obj, table))
        source = self.values if field.kind in _FLOAT_KINDS else self.integers
        return source[first + offset : first + count * row.width : row.width]

    def unplaced(self, obj: Any) -> dict[str, Any]:
        """Return the attributes of a placed object that have no slot."""
        offsets = self._offsets[id(obj)]
        return {k: v for k, v in vars(obj).items() if k not in offsets}

    def seal(self) -> None:
        """Make the array from what the placed objects hold. Nothing can be placed afterwards."""
        self.values = np.zeros(self.size)
        self.integers, self._base = self.values.view(np.int64), int(self.values.ctypes.data)
        self.values[list(self._floats)] = list(self._floats.values())
        self.integers[list(self._ints)] = list(self._ints.values())
        self.integers[list(self._pointers)] = [self.address(s) for s in self._pointers.values()]
        for start, block in self._blocks.items():
            self.values.view(block.dtype)[start : start + block.size] = block.ravel()
        for records in self._records.values():
            records.copy_into(self.values)
        for runs, records, first in self._runs:
            width = records.layout.width
            for offsets, target in (
                (records.floats, self.values),
                (records.integers, self.integers),
            ):
                for name, at in offsets.items():
                    target[first + at : first + len(runs) * width : width] = runs.column(name)

    def replace(self, old: Any, new: Any, layout: Layout) -> bool:
        """Give the slots of a placed object to another, or to itself, with its present values.

        The result is False if an array or a list has another size. The memory is then spoilt.
        """
        start, offsets = self.starts.pop(id(old)), self._offsets.pop(id(old))
        self.starts[id(new)], self._offsets[id(new)] = start, offsets
        records = self._records_of(layout)
        for name, at in records.floats.items():
            value = getattr(new, name, 0.0)
            self.values[start + at] = math.nan if value is None else value
        for name, at in records.integers.items():
            self.integers[start + at] = getattr(new, name)
        return all(self._refill(field, old, new, start + at) for field, at in records.others)

    def restore(self, saved: Integers, own_slots: Sequence[int] | Integers) -> None:
        """Take over a copy of a like memory, except in the slots that hold this one's addresses."""
        addresses = self.integers[own_slots]
        self.integers[:] = saved
        self.integers[own_slots] = addresses

    @property
    def external_arrays(self) -> list[npt.NDArray[Any]]:
        """The arrays that the records point at, where they were not copied."""
        return list(self._external_pointers.values())

    def address_slots(self) -> list[int]:
        """Return the slots that hold addresses, which mean nothing in another memory."""
        return [*self._pointers, *self._external_pointers]

    def address(self, slot: int) -> int:
        """Return the machine address of a slot."""
        return self._base + SLOT_BYTES * slot

    def _records_of(self, layout: Layout) -> _Records:
        if id(layout) not in self._records:
            self._records[id(layout)] = _Records(layout)
        return self._records[id(layout)]

    def _store(self, field: RecordField, value: Any, at: int) -> int:
        if field.kind is Kind.CHOICE:
            self._ints[at] = field.choices.index(value)
        elif field.inner and field.kind is Kind.RECORD:
            self.place(value, field.inner, at)
        elif field.inner:
            self._pointers[at] = self.reserve(len(value) * field.inner.width)
            self._ints[at + 1] = len(value)
            self._place_rows(value, field.inner, self._pointers[at])
        else:
            array = _as_array(field, value)
            self._ints.update(enumerate(array.shape, start=at + 1))
            if not self.copy_arrays:
                assert array is value and array.flags.c_contiguous
                self._ints[at] = array.ctypes.data
                self._external_pointers[at] = array
                return at
            first = self._pointers[at] = self.reserve(array.size)
            if array.size:
                self._blocks[first] = array
            return first
        return at

    def _refill(self, field: RecordField, old: Any, new: Any, at: int) -> bool:
        before, value = getattr(old, field.name), getattr(new, field.name)
        if field.kind is Kind.CHOICE:
            self.integers[at] = field.choices.index(value)
            return True
        if (inner := field.inner) and field.kind is Kind.RECORD:
            return self.replace(before, value, inner)
        if inner:
            pairs = zip(before, value, strict=False)
            return len(before) == len(value) and all(self.replace(*each, inner) for each in pairs)
        array = _as_array(field, value)
        if list(array.shape) != self.integers[at + 1 : at + 1 + array.ndim].tolist():
            return False
        if self.copy_arrays:
            first = self._pointers[at]
            self.values.view(array.dtype)[first : first + array.size] = array.ravel()
        else:
            self.integers[at], self._external_pointers[at] = array.ctypes.data, array
        return True

    def _place_rows(self, rows: Sequence[Any], layout: Layout, first: int) -> None:
        records = self._records_of(layout)
        starts = range(first, first + len(rows) * layout.width, layout.width)
        if isinstance(rows, RowRuns):
            self._runs.append((rows, records, first))
        elif records.others:
            for row, start in zip(rows, starts, strict=True):
                self.place(row, layout, start)
        else:
            records.objects += rows
            records.starts += starts
            identities = list(map(id, rows))
            self.starts.update(zip(identities, starts, strict=True))
            self._offsets.update(dict.fromkeys(identities, records.offsets))


def _as_array(field: RecordField, value: Any) -> npt.NDArray[Any]:
    dtype = np.float64 if field.kind is Kind.FLOAT_ARRAY else np.int64
    return np.asarray(() if value is None else value, dtype=dtype)
