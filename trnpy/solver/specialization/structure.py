"""The structure of a run: its memory as one block, and the slots of it that no sub-step changes."""

import hashlib
from collections import defaultdict
from functools import cache
from typing import Any

import numpy as np

from trnpy.arrays import Integers
from trnpy.solver.compiler.layout import SLOT_BYTES, Kind, Layout, annotated_layout, may_write
from trnpy.solver.compiler.machine_code import Bitcode
from trnpy.solver.driver import KernelDriver
from trnpy.solver.kernel.rows import Instruction
from trnpy.solver.kernel.state import KernelState

# These parts of `KernelState` tell the progress or the length of a run, and not what is simulated.
_PROGRESS = frozenset(("control", "status", "counts", "intervals"))
_PER_RUN = frozenset(
    (
        *("rescue", "steps_per_profile", "edges", "step_of", "month_of"),
        *("series", "instants", "profiles", "positive", "negative", "extremes"),
    )
)
_WHOLE_NUMBERS = (Kind.BOOL, Kind.INT, Kind.CHOICE)
_ALIGNMENT = 8  # slots, for vector instructions


class Structure:
    """Lays the tables, the signals and the working arrays of a run one after another.

    Runs with the same `digest` differ only in floating-point numbers and in their length.

    Args:
        driver: The run, whose present command is taken to be constant too.
        kernel: The code of the general kernel.
        methods: The code that each instruction calls, by the index of the instruction.

    Attributes:
        segments: Each array of the run, with its first slot in the block.
        constants: The slots that hold a fixed whole number, and `numbers` holds those.
        pointers: The slots that hold an address within the block, and `targets` the slots meant.
        calls: The method whose address each slot holds.
    """

    def __init__(self, driver: KernelDriver, kernel: Bitcode, methods: dict[int, Bitcode]) -> None:
        self.kernel, self._stored = kernel, kernel.stored
        self.segments: list[tuple[Integers, int]] = []
        self.calls: dict[int, Bitcode] = {}
        self.size = 0
        self._constants = [offset_of("status", "command")]
        self._pointers: dict[int, int] = {}
        self._tables, self._signals = driver.tables.integers, driver.program.memory.integers
        layout = annotated_layout(KernelState)
        self._add_segment(self._tables)
        self._first_signal = self._add_segment(self._signals)
        self._pointers[layout.offsets["values"][1]] = self._first_signal
        for name, (field, offset) in layout.offsets.items():
            if field.inner:
                self._add_record(getattr(driver.kernel, name), field.inner, offset)
                if name not in _PROGRESS:
                    self._constants += (
                        offset + each for each in _fixed_offsets(field.inner, self._stored)
                    )
        self._add_components(driver, methods)

        is_constant, block = np.zeros(self.size, bool), np.zeros(self.size, np.int64)
        is_constant[self._constants] = True
        is_constant[[*self._pointers, *self.calls]] = False
        self.copy_to(block)
        self.constants, self.numbers = np.flatnonzero(is_constant), block[is_constant]
        self.pointers, self.targets = np.array(list(self._pointers.items())).T
        arrays = (self.constants, self.numbers, self.pointers, self.targets)
        facts = repr((kernel, self.size, self.calls)).encode() + b"".join(
            a.tobytes() for a in arrays
        )
        self.digest = hashlib.sha256(facts).hexdigest()

    def still_holds(self) -> bool:
        """Return whether Python has left all the constants as they were."""
        block = np.empty(self.size, np.int64)
        self.copy_to(block)
        return np.array_equal(block[self.constants], self.numbers)

    def copy_to(self, block: Integers) -> None:
        """Copy the memory of the run into a block."""
        for array, start in self.segments:
            block[start : start + len(array)] = array

    def copy_from(self, block: Integers) -> None:
        """Copy a block into the memory of the run."""
        for array, start in self.segments:
            array[:] = block[start : start + len(array)]

    def _add_segment(self, array: Integers) -> int:
        start = self.size
        self.segments.append((array, start))
        self.size += len(array) + -len(array) % _ALIGNMENT
        return start

    def _add_record(self, record: Any, layout: Layout, start: int) -> None:
        """Add the tables and arrays of one of the kernel's records."""
        for name, (field, offset) in layout.offsets.items():
            slot = start + offset
            if field.kind is Kind.RECORDS and field.inner:
                first = self._pointers[slot] = _slot_at(self._tables[slot], self._tables)
                width = field.inner.width
                last = first + width * int(self._tables[slot + 1])
                self._constants.append(slot + 1)
                for column in _fixed_offsets(field.inner, self._stored):
                    self._constants += range(first + column, last, width)
            elif field.kind > Kind.CHOICE and name not in _PER_RUN:
                array = getattr(record, name).view(np.int64)
                first = self._pointers[slot] = self._add_segment(array)
                self._constants.append(slot + 1)
                if field.kind is Kind.INT_ARRAY:
                    self._constants += range(first, first + len(array))

    def _add_components(self, driver: KernelDriver, methods: dict[int, Bitcode]) -> None:
        """Add the addresses in each call, and the record of each component that is called."""
        program, row = driver.program, annotated_layout(Instruction)
        first_row = self._pointers[offset_of("program", "instructions")]
        slots, stored = {}, defaultdict[str, dict[str, frozenset[str]]](dict)
        for index, method in methods.items():
            start, called = first_row + index * row.width, program.called[index]
            record, code = (start + row.offsets[name][1] for name in ("target", "third"))
            slot = slots[called.component] = _slot_at(self._tables[record], self._signals)
            self._pointers[record], self.calls[code] = self._first_signal + slot, method
            stored[called.component][called.name] = method.stored
        for name, slot in slots.items():
            compiled = program.methods.component_compiler.compile(program.system.instances[name])
            self._add_part(compiled.layout, slot, stored[name])

    def _add_part(self, layout: Layout, start: int, stored: dict[str, frozenset[str]]) -> None:
        """Add a component or a part of one, given the names that each method assigns to."""
        shift = self._first_signal
        for field, offset in layout.offsets.values():
            slot = start + offset
            if field.kind in _WHOLE_NUMBERS:
                if not any(may_write(field, m) and field.name in stored[m] for m in stored):
                    self._constants.append(shift + slot)
            elif field.kind is Kind.RECORD and field.inner:
                self._add_part(field.inner, slot, stored)
            elif field.kind > Kind.CHOICE:
                first = _slot_at(self._signals[slot], self._signals)
                self._pointers[shift + slot] = shift + first
                self._constants += range(shift + slot + 1, shift + slot + field.width)
                if field.inner:
                    for index in range(self._signals[slot + 1]):
                        self._add_part(field.inner, first + index * field.inner.width, stored)


def offset_of(record: str, name: str) -> int:
    """Return the slot of a field of one of the records of `KernelState`."""
    field, offset = annotated_layout(KernelState).offsets[record]
    assert field.inner
    return offset + field.inner.offsets[name][1]


def _slot_at(address: int, array: Integers) -> int:
    return (int(address) - int(array.ctypes.data)) // SLOT_BYTES


@cache
def _fixed_offsets(layout: Layout, stored: frozenset[str]) -> list[int]:
    """Return the offsets of the whole numbers of a record that the kernel never assigns to."""
    return [
        offset
        for name, (field, offset) in layout.offsets.items()
        if field.kind in _WHOLE_NUMBERS and name not in stored | _PER_RUN
    ]
