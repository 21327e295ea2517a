"""The integrator `auto`, which moves between the two compiled methods by their cost."""

from functools import cached_property
from typing import TYPE_CHECKING, Any

from trnpy.solver.compiler.machine_code import Compiler
from trnpy.solver.driver import KernelDriver
from trnpy.solver.integrators.base import Integrator
from trnpy.solver.integrators.explicit import ExplicitIntegrator
from trnpy.solver.integrators.stiffness import evaluation_cost, is_stiff
from trnpy.solver.kernel.status import MAYBE_STIFF

if TYPE_CHECKING:
    from trnpy.solver.integrators.implicit.integrator import ImplicitIntegrator

_MIN_PATIENCE = 20  # attempts of the explicit pair, beyond the usual number, before the next test
_MAX_PATIENCE = 100_000
# The rest of the run must need this many operations, about a tenth of a second's worth, before the
# implicit method is loaded or compiled.
_MIN_REMAINING_COST = 1e8


class AutoIntegrator(Integrator):
    """Uses the explicit pair, except where the implicit method needs less work.

    The implicit method is tried when stability keeps the sub-steps short, and it gives way when it
    has done more work than the explicit pair would have. Each trial that does not pay doubles the
    wait for the next.
    """

    def __init__(self, driver: KernelDriver, compiler: Compiler) -> None:
        super().__init__(driver)
        self._compiler, self._explicit = compiler, ExplicitIntegrator(driver)
        self._is_implicit, self._patience = False, self.kernel.control.attempts_to_stiffness_test

    def advance(self) -> None:
        """Advance with the method whose turn it is."""
        if self._is_implicit:
            self._implicit.advance()
            if self._implicit.has_lost:
                self._is_implicit = self.kernel.status.is_prepared = False
                self._wait(has_paid=self._implicit.saved > 0)
            return
        self._explicit.advance()
        if self.kernel.status.code == MAYBE_STIFF:
            self._is_implicit = self._may_repay() and is_stiff(self.driver)
            if self._is_implicit:
                self.kernel.counts.stiff_handovers += 1
                self._implicit.take_over()
            else:
                self._wait(has_paid=False)

    def save(self) -> Any:
        """Return whose turn it is, and the state of the implicit method if that has been used."""
        was_used = self.kernel.counts.stiff_handovers > 0
        return self._is_implicit, self._patience, self._implicit.save() if was_used else None

    def restore(self, saved: Any) -> None:
        """Return to what `save` gave."""
        self._is_implicit, self._patience, implicit = saved
        if implicit or "_implicit" in vars(self):
            self._implicit.restore(implicit)

    @cached_property
    def _implicit(self) -> "ImplicitIntegrator":
        # It is imported only here, because scipy's sparse matrices are slow to import.
        from trnpy.solver.integrators.implicit.integrator import ImplicitIntegrator

        return ImplicitIntegrator(self.driver, self._compiler)

    def _may_repay(self) -> bool:
        kernel = self.kernel
        steps = (kernel.intervals.edges[-1] - kernel.solution.time) / kernel.control.step_size
        cost = 3 * steps * evaluation_cost(self.driver.program)
        return kernel.counts.stiff_handovers > 0 or cost > _MIN_REMAINING_COST

    def _wait(self, has_paid: bool) -> None:
        self._patience = _MIN_PATIENCE if has_paid else min(2 * self._patience, _MAX_PATIENCE)
        self.kernel.control.attempts_to_stiffness_test = self._patience
