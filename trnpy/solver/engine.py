"""One run of a system."""

from collections.abc import Callable

import numpy as np

from trnpy.arrays import Floats
from trnpy.deck.expressions.formula import Signal
from trnpy.solver.assembly.forcing import SAME_INSTANT
from trnpy.solver.assembly.memory import Memory
from trnpy.solver.assembly.methods import Methods
from trnpy.solver.assembly.program import Program
from trnpy.solver.assembly.recorder import Recorder
from trnpy.solver.assembly.watches import declared_fluids, medium_range, refuse_mixed_media
from trnpy.solver.driver import Checkpoint, KernelDriver
from trnpy.solver.integrators.selection import select_integrator
from trnpy.solver.kernel.commands import EVALUATE, PREPARE
from trnpy.solver.plan import Plan


class Engine:
    """Assembles the memory of one run at its initial values, and advances it in time."""

    def __init__(self, plan: Plan, profile: bool = False) -> None:
        self.plan, self.system = plan, plan.system
        self.memory = Memory()
        self.methods = Methods(plan.system, self.memory, plan.component_compiler)
        self.program = Program(plan.network, plan.order, self.memory, self.methods)
        self.recorder = Recorder(self.program, plan.forcing)
        self.program.link()
        self.driver = KernelDriver(self.program, plan.kernel_code, profile)
        self.kernel = self.driver.kernel
        self.integrator = select_integrator(
            plan.system.settings.integrator, self.driver, plan.compiler
        )

    @property
    def time(self) -> float:
        """The seconds that have been simulated."""
        return self.kernel.solution.time

    @property
    def finished(self) -> bool:
        """Whether the end of the run is reached."""
        return self.kernel.intervals.index == len(self.kernel.intervals.step_of)

    def advance(self, until: float, progress: Callable[[float], None] | None = None) -> None:
        """Integrate up to an instant, and tell `progress` the fraction of the run that is done."""
        solution, control = self.kernel.solution, self.kernel.control
        if not self.kernel.status.has_started:
            values = self.signals()
            refuse_mixed_media(self.program, values)
            self._set_medium_ranges(values)
        control.until = self._snap_to_edge(until)
        while solution.time < control.until:
            self.integrator.advance()
            if progress:
                progress(solution.time / self.system.settings.duration)

    def signals(self) -> Floats:
        """Return a copy of the memory with the signals that hold from now on. Nothing changes.

        An `on_event` that is due now has yet to run, since it may do what cannot be undone.
        """
        solution, before = self.kernel.solution, Checkpoint(self.driver)
        try:
            if self.finished:
                solution.trial_time, solution.trial[:] = solution.time, solution.current
                self.driver.require(EVALUATE)
            else:
                self.kernel.events.defers_handlers = True
                self.driver.require(PREPARE)
            return self.memory.values.copy()
        finally:
            before.restore(self.driver)

    def set_constant(self, signal: Signal, value: float) -> None:
        """Give another value to an input that is wired to a constant."""
        self.memory.values[self.program.settable[signal]] = value
        self.kernel.program.held_are_current = self.kernel.status.is_prepared = False

    def _snap_to_edge(self, instant: float) -> float:
        """Move an instant onto the edge of an interval that it misses only by rounding."""
        edges = self.kernel.intervals.edges
        edge = edges[min(int(np.searchsorted(edges, instant - SAME_INSTANT)), len(edges) - 1)]
        return float(edge) if edge <= instant + SAME_INSTANT else instant

    def _set_medium_ranges(self, values: Floats) -> None:
        fluids = declared_fluids(self.system)
        for index, (kind, field) in enumerate(self.recorder.watched):
            if kind == "medium" and (known := medium_range(field, self.program, values, fluids)):
                watch = self.kernel.monitoring.watches[index]
                watch.low, watch.high = known.low, known.high
