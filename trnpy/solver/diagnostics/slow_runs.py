"""Telling the user what holds back a run that has become very slow."""

import time
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass

from trnpy.solver.assembly.program import Program
from trnpy.solver.kernel.state import KernelState

_WINDOW = 5.0  # s of wall time over which the pace is measured
_LONG_WAIT = 30.0  # s that the rest of the run must need at that pace
_MIN_SUBSTEPS = 20  # in an interval; with fewer, the run is merely long or large
_MAX_SUBSTEPS_PER_EVENT = 20  # with more, the events are not what limits the pace


@dataclass(frozen=True)
class _Counts:
    """The progress of a run at one moment."""

    time: float
    substeps: int
    intervals: int
    events: Counter[str]  # by the name of the component or comparison


class PaceMonitor:
    """Watches a run between batches of sub-steps, and gives at most one notice.

    It only reads, so the clock that it uses has no effect on the result.
    """

    def __init__(
        self, kernel: KernelState, program: Program, notify: Callable[[str], None]
    ) -> None:
        self._kernel, self._program, self._notify = kernel, program, notify
        self._has_told = False
        self.start()

    def start(self) -> None:
        """Begin to measure. The first window is not judged, since it may include compiling."""
        self._started = time.perf_counter()
        self._before: _Counts | None = None
        self._limiting_states: Counter[int] = Counter()

    def observe(self) -> None:
        """Note what limited the last sub-step, and judge the pace at the end of each window."""
        self._limiting_states[self._kernel.status.failed_index] += 1
        elapsed = time.perf_counter() - self._started
        if self._has_told or elapsed < (_WINDOW if self._before else _WINDOW / 5):
            return
        before, now = self._before, self._count()
        if before and now.time > before.time:
            settings, substeps = self._program.system.settings, now.substeps - before.substeps
            wait = elapsed * (settings.duration - now.time) / (now.time - before.time)
            is_held_back = substeps > _MIN_SUBSTEPS * (now.intervals - before.intervals)
            if wait > _LONG_WAIT and (is_held_back or settings.integrator != "auto"):
                self._has_told = True
                self._notify(
                    f"The run is slow at {settings.calendar.describe(now.time)}, and needs about "
                    f"{_describe_wait(wait)} more at this pace. {self._cause(before, now)}"
                )
        self.start()
        self._before = now

    def _count(self) -> _Counts:
        kernel, program = self._kernel, self._program
        events: Counter[str] = Counter()
        for index, name in enumerate(program.switcher_names):
            events[name] += kernel.events.switchers[index].switchings
        for index in range(len(kernel.events.handlers)):
            handler = kernel.events.handlers[index]
            name = program.called[handler.instruction].component
            events[name] = max(events[name], handler.calls)
        return _Counts(kernel.solution.time, kernel.counts.substeps, kernel.intervals.index, events)

    def _cause(self, before: _Counts, now: _Counts) -> str:
        substeps, span = now.substeps - before.substeps, now.time - before.time
        integrator, events = self._program.system.settings.integrator, now.events - before.events
        if _MAX_SUBSTEPS_PER_EVENT * events.total() > substeps:
            name, count = events.most_common(1)[0]
            cause = (
                f"The modes of '{name}' change, or its events occur, every {span / count:.2g} s. "
                "Give it a dead band, minimum on and off times, or a longer period."
            )
        elif span / substeps > 0.5 * self._kernel.control.max_substep:
            cause = f"Its sub-steps are held to {span / substeps:.2g} s by {self._limit()}."
        else:
            cause = f"Its sub-steps of {span / substeps:.2g} s are limited by {self._state()}"
        if integrator != "auto":
            cause += f" The integrator 'auto' may be quicker than '{integrator}'."
        return cause

    def _limit(self) -> str:
        kernel, program = self._kernel, self._program
        limits = kernel.values[kernel.control.substep_limits]
        if len(limits) and limits.min() < kernel.control.fixed_max_substep:
            return f"the max_substep of '{program.substep_limits[limits.argmin()][0]}'"
        if program.system.settings.max_substep:
            return "the setting 'max_substep'"
        return "a component or an expression that uses the time. Set 'max_substep' to allow more"

    def _state(self) -> str:
        index, signals = self._limiting_states.most_common(1)[0][0], self._program.state_signals
        if not 0 <= index < len(signals):
            return "a recorded or reported signal that changes fast. Record less, or smooth it."
        field = self._program.system.fields[signals[index].name]
        name = f"a state of '{field.component}'" if field.attribute[0] == "_" else ""
        return (
            (name or f"the state '{signals[index]}'")
            + ", which changes fast. Check its capacity and inputs, make any jump in its rate a "
            "Mode, or use fewer nodes."
        )


def _describe_wait(seconds: float) -> str:
    for unit, length in (("days", 86400), ("hours", 3600), ("minutes", 60)):
        if seconds >= 2 * length:
            return f"{seconds / length:,.0f} {unit}"
    return f"{seconds:.0f} seconds"
