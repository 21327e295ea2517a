"""The work that every integrator does around a sub-step: prepare, propose and accept."""

import math

from trnpy.component.timeline import HOUR
from trnpy.solver.kernel.constraints import PROJECT_STAGES, project_current
from trnpy.solver.kernel.evaluation import evaluate, update_signals
from trnpy.solver.kernel.events import (
    MAX_EVENT_ROUNDS,
    add_impulses,
    call_handlers,
    find_due_handlers,
    limit_substep,
    overruns_limit,
)
from trnpy.solver.kernel.ffi import noinline
from trnpy.solver.kernel.interpreter import execute
from trnpy.solver.kernel.late_jumps import watch_jumps
from trnpy.solver.kernel.monitoring import check_finite, has_new_warning, update_watches
from trnpy.solver.kernel.recording import (
    close_interval,
    open_interval,
    record_extremes,
    record_instant,
    record_stores,
)
from trnpy.solver.kernel.state import KernelState
from trnpy.solver.kernel.status import ENDLESS_EVENTS, NOT_FINITE
from trnpy.solver.kernel.switching import apply_modes, next_stop, propose_modes

MIN_RELATIVE_STEP = 1e-13  # the shortest sub-step, as a fraction of the time or of a second
_MAX_INITIAL_ITERATIONS = 10  # of the modes before the run, which count as no switchings


@noinline
def prepare(kernel: KernelState) -> bool:
    """Settle the modes and events at the current point, and find its slope and the next stop."""
    status = kernel.status
    if not kernel.intervals.is_open:
        open_interval(kernel)
    is_start = not status.has_started
    project_current(kernel)
    if not _settle_modes(kernel):
        return False
    if is_start:
        record_stores(kernel, kernel.recording.initial_stores)
    status.has_started = True
    if len(kernel.events.handlers) and not _settle_events(kernel, is_start):
        return False
    if is_start:
        record_instant(kernel, 0)
    record_stores(kernel, kernel.recording.latest_stores)
    status.is_prepared = True
    kernel.control.stop = next_stop(kernel)
    record_extremes(kernel)
    update_watches(kernel, len(kernel.monitoring.watches), 0.0)
    return not len(kernel.control.substep_limits) or limit_substep(kernel)


@noinline
def _settle_modes(kernel: KernelState) -> bool:
    """Evaluate the current point, and change modes until none is due."""
    solution, status = kernel.solution, kernel.status
    iterations = 0
    while True:  # this ends, because the dwell time lets no mode change twice at one instant
        if not evaluate(kernel, solution.time, solution.current, solution.slope):
            return False
        if not propose_modes(kernel, solution.time):
            return False
        if not kernel.events.is_due:
            return check_finite(kernel, len(kernel.monitoring.outputs))
        iterations += 1
        status.has_started = status.has_started or iterations > _MAX_INITIAL_ITERATIONS
        apply_modes(kernel)


@noinline
def _settle_events(kernel: KernelState, is_start: bool) -> bool:
    """Call each `on_event` that is due, and then those that its jumps make due."""
    solution, rounds = kernel.solution, 0
    while find_due_handlers(kernel, is_start and not rounds) and not kernel.events.defers_handlers:
        if rounds == MAX_EVENT_ROUNDS:
            kernel.status.code = ENDLESS_EVENTS
            return False
        rounds += 1
        if not (call_handlers(kernel) and _take_states(kernel)):
            return False
        project_current(kernel)
        if len(kernel.events.impulses) and not (
            evaluate(kernel, solution.time, solution.current, solution.slope)
            and add_impulses(kernel)
        ):
            return False
        if not _settle_modes(kernel):
            return False
    return True


@noinline
def propose(kernel: KernelState) -> bool:
    """Evaluate the trial point with its slope, and find whether an event is due there."""
    solution = kernel.solution
    return (
        evaluate(kernel, solution.trial_time, solution.trial, solution.trial_slope)
        and check_finite(kernel, kernel.monitoring.varying_outputs)
        and detect_events(kernel)
    )


def check_events(kernel: KernelState) -> bool:
    """Find whether an event is due at a trial point that will not be accepted.

    This is cheaper than `propose`, because it skips the slope unless a `switch` reads a rate.
    """
    if kernel.events.switches_read_rates:
        return propose(kernel)
    return (
        update_signals(kernel, kernel.solution.trial_time, kernel.solution.trial)
        and check_finite(kernel, kernel.monitoring.varying_outputs)
        and detect_events(kernel)
    )


@noinline
def detect_events(kernel: KernelState) -> bool:
    """Set `events.is_due` for the evaluated trial point.

    A first warning is an event too, and so is a component's limit that falls during the sub-step.
    """
    if not propose_modes(kernel, kernel.solution.trial_time):
        return False
    kernel.events.is_due = kernel.events.is_due or has_new_warning(kernel) or overruns_limit(kernel)
    return True


@noinline
def accept(kernel: KernelState) -> bool:
    """Move on to the trial point, which must be the one that was proposed last."""
    solution, control, status = kernel.solution, kernel.control, kernel.status
    values, current, states = kernel.values, solution.current, kernel.equations.states
    values[kernel.program.substep_slot] = elapsed = solution.trial_time - solution.time
    solution.time = solution.trial_time
    kernel.counts.substeps += 1
    for index in range(len(current)):
        current[index], solution.slope[index] = solution.trial[index], solution.trial_slope[index]
    # Where stages are projected, the signals already hold for the projected point.
    if project_current(kernel) and control.projection != PROJECT_STAGES:
        status.is_prepared = False
        for index in range(len(states)):
            values[states[index].slot] = current[index]
    record_extremes(kernel)
    update_watches(kernel, kernel.monitoring.varying_watches, elapsed)
    record_stores(kernel, kernel.recording.latest_stores)
    for total in kernel.equations.totals:
        total.peak = max(total.peak, abs(solution.slope[total.index]))
    if not _run_updates(kernel):
        return False
    if len(kernel.monitoring.jumps) and not status.is_prepared:
        watch_jumps(kernel)
    if len(control.substep_limits) and not limit_substep(kernel):
        return False
    is_at_stop = solution.time >= control.stop
    if is_at_stop and not status.is_prepared and not _record_after_update(kernel):
        return False
    is_event = kernel.events.is_due or is_at_stop
    if is_event:
        status.is_prepared = False
    if is_event or solution.time >= control.counted_from + HOUR:
        control.attempts, control.counted_from = 0, solution.time
    if kernel.events.is_due:
        apply_modes(kernel)
    if solution.time >= kernel.intervals.edges[kernel.intervals.index + 1]:
        close_interval(kernel)
    return True


def _run_updates(kernel: KernelState) -> bool:
    """Call every `update`, and take the states that they changed into the current point."""
    program = kernel.program
    if not execute(kernel, program.first_update, program.last_update):
        return False
    if program.update_has_memory:
        kernel.status.is_prepared = False
    return _take_states(kernel)


def _take_states(kernel: KernelState) -> bool:
    """Take the states that a method has changed into the current point."""
    values, current = kernel.values, kernel.solution.current
    index = 0
    for state in kernel.equations.states:
        if values[state.slot] != current[index]:
            if not math.isfinite(values[state.slot]):
                kernel.status.code = NOT_FINITE
                return False
            current[index], kernel.status.is_prepared = values[state.slot], False
        index += 1
    return True


def _record_after_update(kernel: KernelState) -> bool:
    """Record what `update` did, since the run or a month may end at this stop."""
    solution = kernel.solution
    if not (
        evaluate(kernel, solution.time, solution.current, solution.slope)
        and check_finite(kernel, kernel.monitoring.varying_outputs)
    ):
        return False
    record_extremes(kernel)
    record_stores(kernel, kernel.recording.latest_stores)
    return True
