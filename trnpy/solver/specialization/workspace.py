"""Running a specialised kernel, which works on a block of memory of its own."""

import ctypes
import threading
from collections.abc import Callable

import numpy as np

from trnpy.solver.compiler.layout import SLOT_BYTES
from trnpy.solver.compiler.machine_code import MachineCode
from trnpy.solver.specialization.structure import Structure, offset_of

# With a null argument, the entry point only tells where its memory is.
_ENTRY_TYPE = ctypes.PYFUNCTYPE(ctypes.c_void_p, ctypes.c_void_p)


class Workspace:
    """A specialised kernel and its memory, which all runs of one structure use in turn.

    A run's memory is copied in for each batch of sub-steps and copied back after it, so nothing
    else needs to know of the workspace.
    """

    def __init__(self, code: MachineCode, size: int) -> None:
        self._code, self._entry_point = code, _ENTRY_TYPE(code.address)
        self._address = self._entry_point(None)
        self._block = np.ctypeslib.as_array((ctypes.c_int64 * size).from_address(self._address))
        self._unused = ctypes.create_string_buffer(2 * SLOT_BYTES)
        self._lock = threading.Lock()

    def run(self, structure: Structure, rescue: Callable[[], bool]) -> bool:
        """Carry out a run's command, and return False if the general kernel has to do so.

        That is the case while another run has the workspace, or if Python has changed a constant.
        """
        if not (structure.still_holds() and self._lock.acquire(blocking=False)):
            return False
        try:
            self._run(structure, rescue)
        finally:
            self._lock.release()
        return True

    def _run(self, structure: Structure, rescue: Callable[[], bool]) -> None:
        block, addresses = self._block, np.append(structure.pointers, offset_of("loops", "rescue"))

        def copy_in() -> None:
            structure.copy_to(block)
            block[addresses] = inside

        def copy_out() -> None:
            block[addresses] = outside
            structure.copy_from(block)

        def rescue_outside() -> bool:
            copy_out()
            try:
                return rescue()
            finally:
                copy_in()

        structure.copy_to(block)
        inside = np.append(self._address + SLOT_BYTES * structure.targets, id(rescue_outside))
        outside, block[addresses] = block[addresses], inside
        try:
            self._entry_point(self._unused)
        finally:
            copy_out()
