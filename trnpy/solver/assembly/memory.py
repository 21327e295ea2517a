"""The flat array that holds every value of a run."""

import math
from typing import Any

import numpy as np

from trnpy.arrays import Floats
from trnpy.solver.compiler.layout import SLOT_BYTES, Kind, Layout, RecordField

_FLOAT_KINDS = (Kind.FLOAT, Kind.OPTIONAL)
_INTEGER_KINDS = (Kind.INT, Kind.BOOL, Kind.CHOICE)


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
        self._slots: dict[tuple[int, str], int] = {}
        self._floats: dict[int, float] = {}
        self._ints: dict[int, int] = {}
        self._pointers: dict[int, int] = {}
        self._external_pointers: list[int] = []
        self._blocks: dict[int, Any] = {}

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
        self.starts[id(obj)] = start
        for field, offset in layout.offsets.values():
            self._slots[id(obj), field.name] = self._store(
                field, getattr(obj, field.name, 0.0), start + offset
            )
        return start

    def slot(self, obj: Any, attribute: str) -> int:
        """Return the slot of an attribute, or of its first element if it is an array."""
        return self._slots[id(obj), attribute]

    def unplaced(self, obj: Any) -> dict[str, Any]:
        """Return the attributes of a placed object that have no slot."""
        return {k: v for k, v in vars(obj).items() if (id(obj), k) not in self._slots}

    def seal(self) -> None:
        """Make the array. Nothing can be placed afterwards."""
        self.values = np.zeros(self.size)
        self.integers = self.values.view(np.int64)
        self.values[list(self._floats)] = list(self._floats.values())
        self.integers[list(self._ints)] = list(self._ints.values())
        self.integers[list(self._pointers)] = [self.address(s) for s in self._pointers.values()]
        for start, block in self._blocks.items():
            self.values.view(block.dtype)[start : start + block.size] = block.ravel()

    def address_slots(self) -> list[int]:
        """Return the slots that hold addresses, which mean nothing in another memory."""
        return [*self._pointers, *self._external_pointers]

    def address(self, slot: int) -> int:
        """Return the machine address of a slot."""
        return int(self.values.ctypes.data) + SLOT_BYTES * slot

    def _store(self, field: RecordField, value: Any, at: int) -> int:
        if field.kind in _FLOAT_KINDS:
            self._floats[at] = math.nan if value is None else value
        elif field.kind in _INTEGER_KINDS:
            self._ints[at] = field.choices.index(value) if field.choices else int(value)
        elif field.inner and field.kind is Kind.RECORD:
            self.place(value, field.inner, at)
        elif field.inner:
            first = self._pointers[at] = self.reserve(len(value) * field.inner.width)
            self._ints[at + 1] = len(value)
            for index, item in enumerate(value):
                self.place(item, field.inner, first + index * field.inner.width)
        else:
            dtype = np.float64 if field.kind is Kind.FLOAT_ARRAY else np.int64
            array = np.asarray(() if value is None else value, dtype=dtype)
            self._ints.update(enumerate(array.shape, start=at + 1))
            if not self.copy_arrays:
                assert array is value and array.flags.c_contiguous
                self._ints[at] = array.ctypes.data
                self._external_pointers.append(at)
                return at
            first = self._pointers[at] = self.reserve(array.size)
            if array.size:
                self._blocks[first] = array
            return first
        return at
