"""The interface of an integrator."""

import time
from abc import ABC, abstractmethod
from typing import Any

from trnpy.solver.driver import KernelDriver

_PROGRESS_PERIOD = 0.1  # s of wall time, after which compiled code should return
_MAX_BUDGET = 1_000_000  # sub-steps


class Integrator(ABC):
    """A method that moves the kernel's solution forward in time.

    An integrator chooses the sub-steps and locates events. For each sub-step it calls `prepare`,
    `propose` and `accept` of `kernel/stepping.py`, from compiled code or by commands from Python.
    These see to modes, `update`, constraints and recording, in the same way for every method.

    Snapshots hold the `KernelState`. An integrator that carries anything else from one call to the
    next must add that by `save` and `restore`.
    """

    def __init__(self, driver: KernelDriver) -> None:
        self.driver, self.kernel = driver, driver.kernel

    @abstractmethod
    def advance(self) -> None:
        """Integrate towards `control.until`, or raise a SimulationError.

        It should return early now and then, so that the caller can report progress.
        """

    def save(self) -> Any:
        """Return a copy of what the integrator carries outside the `KernelState`."""
        return None

    def restore(self, saved: Any) -> None:
        """Return to what `save` gave, which may come from another run of the same plan."""
        return


class CompiledIntegrator(Integrator):
    """An integrator whose machine code takes up to `control.budget` sub-steps in each call."""

    def advance(self) -> None:
        """Take a batch of sub-steps, and size the next batch by the time that this one took."""
        control, counts = self.kernel.control, self.kernel.counts
        started, before = time.perf_counter(), counts.substeps + counts.rejected_substeps
        self.take_steps()
        if time.perf_counter() - started > _PROGRESS_PERIOD:
            control.budget = max(control.budget // 2, 1)
        elif 2 * (counts.substeps + counts.rejected_substeps - before) > control.budget:
            control.budget = min(2 * control.budget, _MAX_BUDGET)

    @abstractmethod
    def take_steps(self) -> None:
        """Take one batch of sub-steps, or raise a SimulationError."""
