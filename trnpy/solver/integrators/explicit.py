"""The Python side of the compiled explicit pair."""

from trnpy.solver.driver import KernelDriver
from trnpy.solver.integrators.base import CompiledIntegrator
from trnpy.solver.kernel.status import FAILURES
from trnpy.solver.specialization.specializer import Specializer


class ExplicitIntegrator(CompiledIntegrator):
    """Runs `bogacki_shampine.advance`, which `dispatch_command` reaches by the command ADVANCE."""

    def __init__(self, driver: KernelDriver) -> None:
        super().__init__(driver)
        self._specializer = Specializer(driver)

    def take_steps(self) -> None:
        """Take a batch of sub-steps."""
        if self._specializer.advance() in FAILURES:
            raise self.driver.failure()
