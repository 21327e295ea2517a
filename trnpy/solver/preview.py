"""Reading the signals after an event whose `on_event` runs as Python, without running it twice."""

from trnpy.errors import TrnpyError
from trnpy.solver.assembly.methods import Methods
from trnpy.solver.driver import Checkpoint, KernelDriver
from trnpy.solver.kernel.commands import PREPARE
from trnpy.solver.python_attributes import (
    Attributes,
    copy_attributes,
    mutable_attributes,
    set_attributes,
)


class Preview:
    """Runs the events that are due now, keeps their outcome, and puts the run back as it was.

    Python code may do what cannot be undone, such as write to a file. So the run goes on from
    that outcome, unless it has been changed in between.

    Attributes:
        signals: A copy of the memory after the events.
    """

    def __init__(self, driver: KernelDriver, methods: Methods, copies: Attributes) -> None:
        self._driver, self._methods, self._before = driver, methods, Checkpoint(driver)
        try:
            driver.require(PREPARE)
            self.signals = methods.memory.values.copy()
            self._after = Checkpoint(driver)
            self._attributes = mutable_attributes(methods, ["on_event"])
        finally:
            self._before.restore(driver)
            set_attributes(copies, methods)

    @property
    def is_current(self) -> bool:
        """Whether the run is still just as it was."""
        return self._before.matches(self._driver)

    def commit(self) -> None:
        """Put the run into the state after the events."""
        self._after.restore(self._driver)
        set_attributes(self._attributes, self._methods)
        self._driver.kernel.status.is_prepared = False  # each integrator prepares in its own way


def preview_events(driver: KernelDriver, methods: Methods) -> Preview | None:
    """Return a preview, or None if an `on_event` uses an attribute that could not be put back."""
    try:
        copies = copy_attributes(mutable_attributes(methods, ["on_event"]), methods)
    except TrnpyError:
        return None
    return Preview(driver, methods, copies)
