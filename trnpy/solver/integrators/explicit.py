"""The Python side of the compiled explicit pair."""

from trnpy.solver.integrators.base import CompiledIntegrator
from trnpy.solver.kernel.commands import ADVANCE


class ExplicitIntegrator(CompiledIntegrator):
    """Runs `bogacki_shampine.advance`, which `dispatch_command` reaches by the command ADVANCE."""

    def take_steps(self) -> None:
        """Take a batch of sub-steps."""
        self.driver.require(ADVANCE)
