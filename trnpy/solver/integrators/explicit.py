"""The Python side of the compiled explicit pair."""

import time

from trnpy.solver.integrators.base import Integrator
from trnpy.solver.kernel.commands import ADVANCE

_PROGRESS_PERIOD = 0.1  # s of wall time, after which compiled code should return
_MAX_BUDGET = 1_000_000  # sub-steps


class ExplicitIntegrator(Integrator):
    """Runs `bogacki_shampine.advance`, which `dispatch_command` reaches by the command ADVANCE."""

    def advance(self) -> None:
        """Take a batch of sub-steps, and size the next batch by the time that this one took."""
        control, started = self.kernel.control, time.perf_counter()
        self.driver.require(ADVANCE)
        if self.kernel.solution.time < control.until:
            was_quick = time.perf_counter() - started < _PROGRESS_PERIOD
            budget = control.budget * 2 if was_quick else control.budget // 2
            control.budget = min(max(budget, 1), _MAX_BUDGET)
