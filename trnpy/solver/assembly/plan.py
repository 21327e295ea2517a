"""What all runs of one system share."""

from collections.abc import Callable
from types import FunctionType
from typing import cast

from trnpy.deck.system import System
from trnpy.network.graph import build_network
from trnpy.network.order import find_order
from trnpy.solver.assembly.component_compiler import Fitter
from trnpy.solver.assembly.forcing import compute_forcing
from trnpy.solver.compiler.layout import annotated_layout
from trnpy.solver.compiler.native import Compiler, Native
from trnpy.solver.kernel.entry import obey
from trnpy.solver.kernel.ffi import METHOD_TYPE
from trnpy.solver.kernel.machine import Machine

_kernels: list[Native] = []


class Plan:
    """A system's order of evaluation, forcing and machine code. No run changes it."""

    def __init__(self, system: System, notify: Callable[[str], None], compile: bool) -> None:
        self.system = system
        self.network = build_network(system)
        self.order = find_order(self.network)
        self.drive = compute_forcing(system)
        self.compiler = Compiler(notify)
        if not _kernels:
            entry = cast(FunctionType, obey)
            _kernels.append(self.compiler.native(entry, annotated_layout(Machine), "kernel"))
        self.kernel = METHOD_TYPE(_kernels[0].address)
        self.fitter = Fitter(self.compiler if compile else None, system.source)
