"""The flat array that holds every value of a run."""

import math
from typing import Any

import numpy as np

from trnpy.arrays import Floats
from trnpy.solver.compiler.layout import SLOT_BYTES, Kind, Layout, Slot


class Memory:
    """Slots are handed out first; `seal` then makes the array and fills it.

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
        self._outer_pointers: list[int] = []
        self._blocks: dict[int, Any] = {}

    def reserve(self, count: int = 1) -> int:
        """The first of `count` fresh slots."""
        self.size += count
        return self.size - count

    def constant(self, value: float) -> int:
        """A slot that holds a value."""
        slot = self.reserve()
        self._floats[slot] = value
        return slot

    def place(self, obj: Any, layout: Layout, start: int | None = None) -> int:
        """Lay out an object with all that it holds, and return its first slot."""
        start = self.reserve(layout.width) if start is None else start
        self.starts[id(obj)] = start
        for slot, offset in layout.places.values():
            self._slots[id(obj), slot.name] = self._store(
                slot, getattr(obj, slot.name, 0.0), start + offset
            )
        return start

    def slot(self, obj: Any, attribute: str) -> int:
        """Where an attribute's value is; for an array, its first element."""
        return self._slots[id(obj), attribute]

    def unplaced(self, obj: Any) -> dict[str, Any]:
        """The attributes of a placed object that have no slot."""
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
        """The slots that hold an address, and so mean nothing in another memory."""
        return [*self._pointers, *self._outer_pointers]

    def address(self, slot: int) -> int:
        """The machine address of a slot."""
        return int(self.values.ctypes.data) + SLOT_BYTES * slot

    def _store(self, slot: Slot, value: Any, at: int) -> int:
        if slot.kind in (Kind.FLOAT, Kind.OPTIONAL):
            self._floats[at] = math.nan if value is None else value
        elif slot.kind <= Kind.CHOICE:
            self._ints[at] = slot.choices.index(value) if slot.choices else int(value)
        elif slot.inner and slot.kind is Kind.RECORD:
            self.place(value, slot.inner, at)
        elif slot.inner:
            first = self._pointers[at] = self.reserve(len(value) * slot.inner.width)
            self._ints[at + 1] = len(value)
            for index, item in enumerate(value):
                self.place(item, slot.inner, first + index * slot.inner.width)
        else:
            dtype = np.float64 if slot.kind is Kind.FLOAT_ARRAY else np.int64
            array = np.asarray(() if value is None else value, dtype=dtype)
            self._ints.update(enumerate(array.shape, start=at + 1))
            if not self.copy_arrays:
                assert array is value and array.flags.c_contiguous
                self._ints[at] = array.ctypes.data
                self._outer_pointers.append(at)
                return at
            first = self._pointers[at] = self.reserve(array.size)
            if array.size:
                self._blocks[first] = array
            return first
        return at
