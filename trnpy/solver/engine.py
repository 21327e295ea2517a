"""One run of a network: its memory, with the step loop attached."""

import time
import weakref
from collections.abc import Callable
from functools import cached_property, partial
from typing import cast

import numpy as np

from trnpy.arrays import Floats, Integers
from trnpy.deck.expressions.formula import TIME, Signal
from trnpy.deck.faults import Faults
from trnpy.solver.assembly.forcing import SAME_INSTANT
from trnpy.solver.assembly.memory import Memory
from trnpy.solver.assembly.methods import Methods
from trnpy.solver.assembly.program import Program
from trnpy.solver.assembly.recorder import Recorder
from trnpy.solver.assembly.views import Viewer
from trnpy.solver.assembly.watches import beside, fluid_with
from trnpy.solver.compiler.layout import annotated_layout
from trnpy.solver.diagnostics.failures import explain_failure
from trnpy.solver.integrators.stiffness import is_stiff
from trnpy.solver.kernel import machine as codes
from trnpy.solver.kernel.machine import KernelState
from trnpy.solver.plan import Plan
from trnpy.solver.snapshot import Snapshot

_BREATHING_TIME = 0.1  # seconds; the compiled loop returns this often, to report progress
_LARGEST_BUDGET = 1_000_000  # sub-steps in that time
_FIRST_STEP = 60.0  # seconds
_STIFF_INTERVALS = 24  # that scipy takes before the compiled integrator tries again


class Engine:
    """Starts at the initial values. `machine` is the live state, `program.machine` its outline."""

    def __init__(self, plan: Plan, profile: bool = False) -> None:
        self.plan, self.system = plan, plan.system
        self.memory = Memory()
        self.methods = Methods(plan.system, self.memory, plan.component_compiler)
        self.program = Program(plan.network, plan.order, self.memory, self.methods)
        self.recorder = Recorder(self.program, plan.forcing)
        self.memory.seal()
        self.program.link()
        # By proxy, so that the tables of a finished run are freed at once.
        self._rescue = partial(_rescue_loop, weakref.proxy(self))

        outline, layout = self.program.kernel, annotated_layout(KernelState)
        outline.current[: len(outline.states)] = [outline.values[s.slot] for s in outline.states]
        outline.layers[: len(outline.layered)] = outline.current[outline.layered]
        outline.step_size, outline.budget = _FIRST_STEP, 16
        outline.rescue = id(self._rescue)
        outline.clock = id(time.perf_counter_ns) if profile else 0
        outline.is_steady = self._is_steady()
        self.tables = Memory(copy_arrays=False)
        self.tables.place(outline, layout)
        spare = self.tables.reserve(2)
        self.tables.seal()
        self._arguments = tuple(map(self.tables.address, (spare, spare, 0)))
        self.kernel = cast(KernelState, Viewer(self.tables).view(outline, layout))

    @property
    def finished(self) -> bool:
        """Whether the end of the run is reached."""
        return self.kernel.interval == len(self.kernel.step_of)

    @cached_property
    def address_slots(self) -> Integers:
        """The slots of the tables that mean nothing to another engine."""
        outline = self.program.kernel
        calls = [outline.code[index] for index in self.program.called]
        own: list[tuple[object, str]] = [
            (line, name) for line in calls for name in ("target", "third")
        ]
        own += [(outline, "rescue"), (outline, "clock")]
        return np.array([*self.tables.address_slots(), *(self.tables.slot(*each) for each in own)])

    @cached_property
    def tolerances(self) -> tuple[Floats, Floats]:
        """The absolute and the relative tolerance of each state."""
        states = self.program.kernel.states
        return np.array([s.absolute for s in states]), np.array([s.relative for s in states])

    def allowed_errors(self) -> Floats:
        """The error that a sub-step from here may make in each state."""
        absolute, relative = self.tolerances
        return np.maximum(absolute, relative * abs(self.kernel.current[: len(absolute)]))

    def command(self, command: int) -> int:
        """Have the step loop do something, and return its status."""
        self.kernel.command = command
        self.plan.dispatch_command(*self._arguments)
        return self.kernel.status

    def require(self, command: int) -> int:
        """The same, but a failure becomes an error."""
        status = self.command(command)
        if status >= codes.METHOD_FAILED:
            raise explain_failure(self.kernel, self.program)
        return status

    def advance(self, until: float, progress: Callable[[float], None] | None = None) -> None:
        """Integrate up to an instant, calling `progress` with the share of the run that is done."""
        kernel, settings = self.kernel, self.system.settings
        if not kernel.started:
            values = self.signals()
            self._refuse_mixed_fluids(values)
            self._set_fluid_ranges(values)
        kernel.until = self._snapped(until)
        while kernel.time < kernel.until:
            started = time.perf_counter()
            if settings.integrator != "auto" or kernel.interval < kernel.stiff_until:
                from trnpy.solver.integrators.scipy_methods import finish_interval

                finish_interval(self)
            elif self.require(codes.ADVANCE) == codes.MAYBE_STIFF and is_stiff(self):
                kernel.attempts = kernel.checked_attempts = 0
                kernel.stiff_handovers += 1
                kernel.stiff_until = kernel.interval + _STIFF_INTERVALS
            elif kernel.time < kernel.until:
                is_quick = time.perf_counter() - started < _BREATHING_TIME
                budget = kernel.budget * 2 if is_quick else kernel.budget // 2
                kernel.budget = min(max(budget, 1), _LARGEST_BUDGET)
            if progress:
                progress(kernel.time / settings.duration)

    def signals(self) -> Floats:
        """A copy of the memory with all signals as they are from now on. The run is unchanged."""
        kernel, before = self.kernel, Snapshot(self, with_history=False)
        try:
            if self.finished:
                kernel.trial_time, kernel.trial[:] = kernel.time, kernel.current
                self.require(codes.EVALUATE)
            else:
                self.require(codes.PREPARE)
            return self.memory.values.copy()
        finally:
            before.restore(self)

    def set_constant(self, signal: Signal, value: float) -> None:
        """Give an input that is wired to a constant another value."""
        self.memory.values[self.program.settable[signal]] = value
        self.kernel.held_valid = self.kernel.prepared = False

    def _snapped(self, instant: float) -> float:
        """Sums of steps miss the edges by rounding, which would leave slivers of intervals."""
        edges = self.kernel.edges
        edge = edges[min(int(np.searchsorted(edges, instant - SAME_INSTANT)), len(edges) - 1)]
        return float(edge) if edge <= instant + SAME_INSTANT else instant

    def _is_steady(self) -> bool:
        network, outline = self.plan.network, self.program.kernel
        return (
            network.varying == {TIME.name}
            and outline.first_update == outline.last_update
            and outline.time_slot not in (*outline.integrands, *outline.tracked)
            and not any(TIME in switch.operands for switch in network.switches)
            and not network.hides_events()
        )

    def _set_fluid_ranges(self, values: Floats) -> None:
        for index, (kind, subject) in enumerate(self.recorder.watched):
            if kind == "fluid":
                cp = values[self.program.slot(beside(subject, "cp"))]
                if fluid := fluid_with(float(cp), self.system):
                    watch = self.kernel.watches[index]
                    watch.low, watch.high = fluid.low, fluid.high

    def _refuse_mixed_fluids(self, values: Floats) -> None:
        faults = Faults(self.system.source)
        for instance in self.system.instances.values():
            for ports in instance.passages():
                if min(list(ports.values()).count(sign) for sign in (1, -1)) != 1:
                    continue  # which inlet feeds which outlet is not known
                if any(map(instance.is_moist, ports)):
                    continue  # its specific heat changes with the humidity
                cp = {p: values[self.program.slot(Signal(f"{p}.cp"))] for p in ports}
                low, high = min(cp, key=cp.__getitem__), max(cp, key=cp.__getitem__)
                if not np.isclose(cp[low], cp[high], rtol=1e-9):
                    faults.add(
                        instance.key,
                        f"one circuit has two fluids: cp is {cp[low]:g} J/kg/K at '{low}' and "
                        f"{cp[high]:g} at '{high}'. Name the fluid once per circuit, or put a "
                        "heat exchanger between the two. A Fan in moist air takes "
                        "'fluid: moist_air'.",
                    )
        faults.raise_if_any()


def _rescue_loop(engine: Engine) -> bool:
    from trnpy.solver.kernel.loop_rescue import find_root

    return find_root(engine)
