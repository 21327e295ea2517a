"""The integrator `auto`, which moves between the two compiled methods by their cost."""

from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from trnpy.solver.compiler.machine_code import Compiler
from trnpy.solver.driver import KernelDriver
from trnpy.solver.integrators.base import Integrator
from trnpy.solver.integrators.explicit import ExplicitIntegrator
from trnpy.solver.integrators.stiffness import evaluation_cost, is_stiff
from trnpy.solver.kernel.status import MAYBE_STIFF

if TYPE_CHECKING:
    from trnpy.solver.integrators.implicit.integrator import ImplicitIntegrator

_MIN_WAIT, _MAX_WAIT = 20, 5000  # attempts of the explicit pair beyond the usual number
# The method is first tried, and so loaded or compiled, only if it could save both this fraction of
# the attempts, and over the rest of the run this many operations, or some 0.1 s.
_MIN_EXCESS_FRACTION = 0.5
_MIN_EXCESS_COST = 1e8


class _Wait(NamedTuple):
    """The wait for the next test of stiffness."""

    excess_attempts: int  # those beyond the usual number between two events, after which it ends
    time: float = 0.0  # at its start
    attempts: int = 0  # of the whole run, at its start


class AutoIntegrator(Integrator):
    """Uses the explicit pair, except where the implicit method needs less work.

    The implicit method is tried when stability keeps the sub-steps short, and it gives way when it
    has done more work than the explicit pair would have. Each trial that does not pay doubles the
    wait for the next.
    """

    def __init__(self, driver: KernelDriver, compiler: Compiler) -> None:
        super().__init__(driver)
        self._compiler, self._explicit = compiler, ExplicitIntegrator(driver)
        self._is_implicit = False
        self._wait = _Wait(self.kernel.control.attempts_to_stiffness_test)

    def advance(self) -> None:
        """Advance with the method whose turn it is."""
        if self._is_implicit:
            self._implicit.advance()
            if self._implicit.has_lost:
                self._is_implicit = self.kernel.status.is_prepared = False
                self._start_waiting(has_paid=self._implicit.saved > 0)
            return
        self._explicit.advance()
        if self.kernel.status.code == MAYBE_STIFF:
            self._is_implicit = self._may_repay() and is_stiff(self.driver)
            if self._is_implicit:
                self.kernel.counts.stiff_handovers += 1
                self._implicit.take_over()
            else:
                self._start_waiting(has_paid=False)

    def save(self) -> Any:
        """Return whose turn it is, and the state of the implicit method if that has been used."""
        was_used = self.kernel.counts.stiff_handovers > 0
        return self._is_implicit, self._wait, self._implicit.save() if was_used else None

    def restore(self, saved: Any) -> None:
        """Return to what `save` gave."""
        self._is_implicit, self._wait, implicit = saved
        if implicit or "_implicit" in vars(self):
            self._implicit.restore(implicit)

    @cached_property
    def _implicit(self) -> "ImplicitIntegrator":
        # It is imported only here, because scipy's sparse matrices are slow to import.
        from trnpy.solver.integrators.implicit.integrator import ImplicitIntegrator

        return ImplicitIntegrator(self.driver, self._compiler)

    def _may_repay(self) -> bool:
        """Return whether the attempts since the last test justify a trial of the other method."""
        kernel, wait = self.kernel, self._wait
        if kernel.counts.stiff_handovers:
            return True
        time, end = kernel.solution.time, kernel.intervals.edges[-1]
        cost = 3 * wait.excess_attempts * evaluation_cost(self.driver.program)
        is_mostly_excess = wait.excess_attempts > _MIN_EXCESS_FRACTION * (
            self._attempts - wait.attempts
        )
        return is_mostly_excess and cost * (end - time) > _MIN_EXCESS_COST * (time - wait.time)

    @property
    def _attempts(self) -> int:
        return self.kernel.counts.substeps + self.kernel.counts.rejected_substeps

    def _start_waiting(self, has_paid: bool) -> None:
        length = _MIN_WAIT if has_paid else min(2 * self._wait.excess_attempts, _MAX_WAIT)
        self._wait = _Wait(length, self.kernel.solution.time, self._attempts)
        self.kernel.control.attempts_to_stiffness_test = length
