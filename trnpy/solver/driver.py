"""Python's handle on the kernel of one run."""

import time
import weakref
from functools import cached_property, partial
from typing import Any, cast

import numpy as np
import numpy.typing as npt

from trnpy.arrays import Floats, Integers
from trnpy.errors import SimulationError
from trnpy.solver.assembly.memory import Memory
from trnpy.solver.assembly.program import Program
from trnpy.solver.assembly.views import ViewFactory
from trnpy.solver.compiler.layout import annotated_layout
from trnpy.solver.compiler.machine_code import MachineCode
from trnpy.solver.diagnostics.failures import explain_failure
from trnpy.solver.kernel.ffi import METHOD_TYPE
from trnpy.solver.kernel.loop_rescue import rescue_loop
from trnpy.solver.kernel.state import KernelState
from trnpy.solver.kernel.status import FAILURES


class KernelDriver:
    """Places the tables of a linked program in memory, and sends commands to the kernel.

    `kernel` is the live state, which compiled code changes. `program.kernel` is the template from
    which it was made: it shares the arrays, but its numbers and rows keep their initial values.
    """

    def __init__(self, program: Program, code: MachineCode, profile: bool) -> None:
        self.program, self.code, self._entry_point = program, code, METHOD_TYPE(code.address)
        # The proxy avoids a reference cycle, so the tables of a finished run are freed at once.
        self._rescue = partial(_rescue_loop, weakref.proxy(self))
        template, layout = program.kernel, annotated_layout(KernelState)
        template.loops.rescue = id(self._rescue)
        template.program.timer = id(time.perf_counter_ns) if profile else 0
        self.tables = Memory(copy_arrays=False)
        self.tables.place(template, layout)
        spare = self.tables.reserve(2)
        self.tables.seal()
        self._arguments = tuple(map(self.tables.address, (spare, spare, 0)))
        self.kernel = cast(KernelState, ViewFactory(self.tables).view_of(template, layout))
        self._status = self.kernel.status

    def run(self, command: int) -> int:
        """Have the kernel carry out a command, and return its status code."""
        self._status.command = command
        self._entry_point(*self._arguments)
        return self._status.code

    def require(self, command: int) -> None:
        """Have the kernel carry out a command, and raise a SimulationError if it fails."""
        if self.run(command) in FAILURES:
            raise self.failure()

    def failure(self) -> SimulationError:
        """Return the error that explains the kernel's present status."""
        return explain_failure(self.kernel, self.program)

    @cached_property
    def tolerances(self) -> tuple[Floats, Floats]:
        """The absolute and the relative tolerance of each state."""
        states = self.program.states
        absolute, relative = (
            states.column(f"{kind}_tolerance") for kind in ("absolute", "relative")
        )
        return absolute.astype(float), relative.astype(float)

    def allowed_errors(self) -> Floats:
        """Return the error that a sub-step from the current point may make in each state."""
        absolute, relative = self.tolerances
        return np.maximum(absolute, relative * abs(self.kernel.solution.current[: len(absolute)]))

    @cached_property
    def address_slots(self) -> Integers:
        """The slots of the tables that hold addresses, which mean nothing to another run."""
        template = self.program.kernel
        calls = [template.program.instructions[index] for index in self.program.called]
        own: list[tuple[object, str]] = [
            (line, name) for line in calls for name in ("target", "third")
        ]
        own += [(template.loops, "rescue"), (template.program, "timer")]
        return np.array([*self.tables.address_slots(), *(self.tables.slot(*each) for each in own)])


class Checkpoint:
    """A copy of the kernel's working memory, without the results of past intervals."""

    def __init__(self, driver: KernelDriver) -> None:
        self._values = driver.program.memory.integers.copy()
        self._tables = driver.tables.integers.copy()
        self._arrays = [array.copy() for array in _working_arrays(driver.kernel)]

    def matches(self, driver: KernelDriver) -> bool:
        """Return whether the driver from which this copy was made is still in the same state."""
        present = (driver.program.memory.integers, driver.tables.integers)
        return all(
            one.tobytes() == other.tobytes()
            for one, other in zip(
                (*present, *_working_arrays(driver.kernel)),
                (self._values, self._tables, *self._arrays),
                strict=True,
            )
        )

    def restore(self, driver: KernelDriver) -> None:
        """Put the copy into a driver of the same plan, which keeps its own addresses."""
        values = driver.program.memory
        values.restore(self._values, values.address_slots())
        driver.tables.restore(self._tables, driver.address_slots)
        for array, copy in zip(_working_arrays(driver.kernel), self._arrays, strict=True):
            array[:] = copy


def _working_arrays(kernel: KernelState) -> list[npt.NDArray[Any]]:
    solution, stages, recording = kernel.solution, kernel.stages, kernel.recording
    return [
        *(solution.current, solution.slope, solution.trial, solution.trial_slope),
        *(stages.slope2, stages.slope3),
        *(recording.extremes, recording.initial_stores, recording.latest_stores),
        *(kernel.loops.matrices, kernel.program.nanoseconds),
    ]


def _rescue_loop(driver: KernelDriver) -> bool:
    return rescue_loop(driver.kernel, driver.run)
