"""One run of a system."""

from collections.abc import Callable
from functools import cached_property

import numpy as np

from trnpy.arrays import Floats
from trnpy.deck.expressions.formula import Signal
from trnpy.solver.assembly.forcing import SAME_INSTANT
from trnpy.solver.assembly.memory import Memory
from trnpy.solver.assembly.methods import Methods
from trnpy.solver.assembly.program import Program
from trnpy.solver.assembly.recorder import Recorder
from trnpy.solver.assembly.watches import declared_fluids, medium_range, refuse_mixed_media
from trnpy.solver.diagnostics.slow_runs import PaceMonitor
from trnpy.solver.driver import Checkpoint, KernelDriver
from trnpy.solver.integrators.base import Integrator
from trnpy.solver.integrators.selection import select_integrator
from trnpy.solver.kernel.commands import EVALUATE, PREPARE
from trnpy.solver.plan import Plan
from trnpy.solver.preview import Preview, preview_events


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
        self._preview: Preview | None = None
        self.integrator = self._new_integrator()

    def restart(self) -> None:
        """Start again from the memory and the tables, which the caller has set back."""
        self.program.set_initial_point()
        self._preview, self.integrator = None, self._new_integrator()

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
            values, _ = self._look(defers_handlers=True)
            refuse_mixed_media(self.program, values)
            self._set_medium_ranges(values)
        until = self._snap_to_edge(until)
        if self._preview and solution.time < until:
            if self._preview.is_current:
                self._preview.commit()
            self._preview = None
        control.until = until
        pace = PaceMonitor(self.kernel, self.program, self.plan.compiler.notify)
        while solution.time < control.until:
            self.integrator.advance()
            pace.observe()
            if progress:
                progress(solution.time / self.system.settings.duration)

    def signals(self) -> Floats:
        """Return a copy of the memory with the signals that hold from now on. Nothing changes."""
        if self._preview and self._preview.is_current:
            return self._preview.signals.copy()
        values, has_deferred = self._look(self._has_python_handlers)
        if has_deferred:
            if not self.kernel.status.has_started:
                self._set_medium_ranges(values)
            self._preview = preview_events(self.driver, self.methods)
            return self._preview.signals.copy() if self._preview else values
        return values

    @cached_property
    def _has_python_handlers(self) -> bool:
        return not all(method.is_compiled for method in self.program.methods_named("on_event"))

    def _look(self, defers_handlers: bool) -> tuple[Floats, bool]:
        """Return the signals at the current point, and whether an `on_event` was left out."""
        solution, events, before = self.kernel.solution, self.kernel.events, Checkpoint(self.driver)
        try:
            if self.finished:
                solution.trial_time, solution.trial[:] = solution.time, solution.current
                self.driver.require(EVALUATE)
                return self.memory.values.copy(), False
            events.defers_handlers = defers_handlers
            self.driver.require(PREPARE)
            indices = range(len(events.handlers) if defers_handlers else 0)
            return self.memory.values.copy(), any(events.handlers[i].is_due for i in indices)
        finally:
            before.restore(self.driver)

    def set_constant(self, signal: Signal, value: float) -> None:
        """Give another value to an input that is wired to a constant."""
        self.memory.values[self.program.settable[signal]] = value
        self.kernel.program.held_are_current = self.kernel.status.is_prepared = False

    def _new_integrator(self) -> Integrator:
        return select_integrator(self.system.settings.integrator, self.driver, self.plan.compiler)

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
