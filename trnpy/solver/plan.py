"""The plan, which holds all that the runs of one system share."""

from collections.abc import Callable

from trnpy.deck.system import System
from trnpy.network.graph import build_network
from trnpy.network.order import find_order
from trnpy.solver.assembly.forcing import SampledForcing, compute_forcing
from trnpy.solver.compiler.component_compiler import ComponentCompiler
from trnpy.solver.compiler.machine_code import Compiler
from trnpy.solver.dispatch import dispatch_command
from trnpy.solver.kernel.state import KernelState
from trnpy.solver.memory_need import require_memory_for


class Plan:
    """A system's order of evaluation, forcing and machine code. No run changes it."""

    def __init__(
        self,
        system: System,
        notify: Callable[[str], None],
        compile: bool,
        sample: Callable[[System], SampledForcing] = compute_forcing,
    ) -> None:
        require_memory_for(system)
        self.system = system
        self.network = build_network(system)
        self.order = find_order(self.network)
        self.forcing = sample(system)
        self.compiler = Compiler(notify)
        self.kernel_code = self.compiler.kernel_code(dispatch_command, KernelState)
        self.component_compiler = ComponentCompiler(
            self.compiler if compile else None, system.source
        )
