"""The integrator `auto`, which hands a system over to a stiff method while it needs one."""

from trnpy.solver.driver import KernelDriver
from trnpy.solver.integrators.base import Integrator
from trnpy.solver.integrators.stiffness import is_stiff
from trnpy.solver.kernel.status import MAYBE_STIFF

_STIFF_INTERVALS = 24  # that the stiff method takes before the explicit one tries again


class AutoIntegrator(Integrator):
    """Uses an explicit integrator, except where stability keeps its sub-steps short."""

    def __init__(self, driver: KernelDriver, explicit: Integrator, stiff: Integrator) -> None:
        super().__init__(driver)
        self.explicit, self.stiff = explicit, stiff

    def advance(self) -> None:
        """Advance with the integrator whose turn it is."""
        kernel, control = self.kernel, self.kernel.control
        if kernel.intervals.index < control.stiff_until:
            self.stiff.advance()
            return
        self.explicit.advance()
        if kernel.status.code == MAYBE_STIFF:
            control.attempts_to_stiffness_test = 1000
            if control.attempts > 1000 and is_stiff(self.driver):
                control.attempts = 0
                control.stiff_until = kernel.intervals.index + _STIFF_INTERVALS
                kernel.counts.stiff_handovers += 1
