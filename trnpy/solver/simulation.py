"""One run of a network, from its initial values to its end."""

import time
from collections.abc import Callable
from types import FunctionType
from typing import cast

import numpy as np

from trnpy.deck.formula import TIME, Signal
from trnpy.deck.source import Faults
from trnpy.network.graph import Network
from trnpy.network.order import find_order
from trnpy.solver.compiler.native import Compiler, Native
from trnpy.solver.diagnosis import explain_failure
from trnpy.solver.forcing import compute_forcing
from trnpy.solver.kernel import machine as codes
from trnpy.solver.kernel.entry import obey
from trnpy.solver.kernel.machine import METHOD_TYPE, Machine
from trnpy.solver.layout import annotated_layout
from trnpy.solver.ledger import Ledger
from trnpy.solver.memory import Memory
from trnpy.solver.methods import Methods
from trnpy.solver.program import Program
from trnpy.solver.views import view

_BREATHING_TIME = 0.1  # seconds; the compiled loop returns this often, for Ctrl-C and progress
_FIRST_STEP = 60.0  # seconds
_STIFF_INTERVALS = 24  # that scipy takes before the compiled integrator tries again
_kernels: list[Native] = []


class Simulation:
    """A network laid out in memory, with the step loop attached."""

    def __init__(self, network: Network, notify: Callable[[str], None]) -> None:
        self.system = system = network.system
        drive = compute_forcing(system)
        compiler = Compiler(notify)
        if not _kernels:
            entry = cast(FunctionType, obey)
            _kernels.append(compiler.native(entry, annotated_layout(Machine), "kernel"))
        self._kernel = METHOD_TYPE(_kernels[0].address)
        self.memory = Memory()
        self.methods = Methods(system, self.memory, compiler)
        self.program = Program(network, find_order(network), self.memory, self.methods)
        self.ledger = Ledger(self.program, drive)
        self.memory.seal()
        self.program.link()
        self.compiled = compiler.compiled
        self.stiff_handovers = 0

        tables = self.program.machine
        tables.current[: len(tables.states)] = [tables.values[s.slot] for s in tables.states]
        tables.min_dwell = system.settings.min_dwell
        tables.step_size = _FIRST_STEP
        tables.rescue = self.methods.callback(self._rescue_loop)
        tables.is_steady = (
            network.varying == {TIME.name}
            and tables.first_update == tables.last_update
            and tables.time_slot not in (*tables.integrands, *tables.tracked)
            and not any(TIME in switch.operands for switch in network.switches)
        )
        self._tables = Memory(copy_arrays=False)
        self._tables.place(tables, annotated_layout(Machine))
        spare = self._tables.reserve()
        self._tables.seal()
        self._arguments = tuple(map(self._tables.address, (spare, spare, 0)))
        self.machine = cast(
            Machine, view(tables, annotated_layout(Machine), self._tables, "kernel", {})
        )

    def command(self, command: int) -> int:
        """Have the step loop do something, and return its status."""
        self.machine.command = command
        self._kernel(*self._arguments)
        if isinstance(self.methods.error, KeyboardInterrupt):
            raise self.methods.error
        return self.machine.status

    def require(self, command: int) -> int:
        """The same, but a failure becomes an error."""
        status = self.command(command)
        if status >= codes.METHOD_FAILED:
            raise explain_failure(self.machine, self.program)
        return status

    def run(self, progress: Callable[[float], None]) -> None:
        """Integrate to the end, calling `progress` now and then with the share that is done."""
        self.require(codes.PREPARE)
        self._refuse_mixed_fluids()
        machine, settings = self.machine, self.system.settings
        intervals = len(machine.step_of)
        machine.budget = 16
        while machine.interval < intervals:
            started = time.perf_counter()
            if settings.integrator != "auto":
                self._hand_to_scipy(settings.integrator, machine.interval + 1)
            elif self.require(codes.ADVANCE) == codes.STIFF:
                self.stiff_handovers += 1
                self._hand_to_scipy("LSODA", min(machine.interval + _STIFF_INTERVALS, intervals))
            elif time.perf_counter() - started < _BREATHING_TIME / 4:
                machine.budget *= 4
            progress(machine.time / settings.duration)

    def _hand_to_scipy(self, method: str, until_interval: int) -> None:
        from trnpy.solver.scipy_methods import integrate

        integrate(self, method, until_interval)

    def _rescue_loop(self) -> bool:
        from trnpy.solver.scipy_methods import find_root

        return find_root(self)

    def _refuse_mixed_fluids(self) -> None:
        faults = Faults(self.system.source)
        for instance in self.system.instances.values():
            for ports in instance.passages():
                if min(list(ports.values()).count(sign) for sign in (1, -1)) != 1:
                    continue  # which inlet feeds which outlet is not known
                cp = {p: self.memory.values[self.program.slot(Signal(f"{p}.cp"))] for p in ports}
                low, high = min(cp, key=cp.__getitem__), max(cp, key=cp.__getitem__)
                if not np.isclose(cp[low], cp[high], rtol=1e-9):
                    faults.add(
                        instance.key,
                        f"one circuit has two fluids: cp is {cp[low]:g} J/kg/K at '{low}' and "
                        f"{cp[high]:g} at '{high}'. Name the fluid once per circuit, or put a "
                        "heat exchanger between the two.",
                    )
        faults.raise_if_any()
