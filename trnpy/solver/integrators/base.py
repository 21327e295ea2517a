"""The interface of an integrator."""

from abc import ABC, abstractmethod

from trnpy.solver.driver import KernelDriver


class Integrator(ABC):
    """A method that moves the kernel's solution forward in time.

    An integrator chooses the sub-steps and locates events. For each sub-step it calls `prepare`,
    `propose` and `accept` of `kernel/stepping.py`, from compiled code or by commands from Python.
    These see to modes, `update`, constraints and recording, in the same way for every method.

    Whatever it carries from one call to the next belongs in the `KernelState`. Snapshots then
    include it, and another integrator can take over after any call.
    """

    def __init__(self, driver: KernelDriver) -> None:
        self.driver, self.kernel = driver, driver.kernel

    @abstractmethod
    def advance(self) -> None:
        """Integrate towards `control.until`, or raise a SimulationError.

        It should return early now and then, so that the caller can report progress.
        """
