"""Finding the first event within a sub-step, on the cubic that the method has fitted to it."""

from trnpy.solver.kernel.ffi import noinline
from trnpy.solver.kernel.state import KernelState
from trnpy.solver.kernel.status import RUNNING
from trnpy.solver.kernel.stepping import check_events, detect_events, propose
from trnpy.solver.kernel.switching import TIME_RESOLUTION


@noinline
def locate_event(kernel: KernelState) -> bool:
    """Move the trial point from the end of the step to its first event, by bisection."""
    solution, events = kernel.solution, kernel.events
    end = solution.trial_time
    # At an alarm or the end of a dwell, the event is most likely due to the clock alone.
    if end == kernel.control.stop and not (events.is_due_midway or _is_due_before(kernel, end)):
        return kernel.status.code == RUNNING and detect_events(kernel)
    before, after, is_bracketed = solution.time, end, events.is_due
    while after - before > 1.5 * TIME_RESOLUTION:
        instant = 0.5 * (before + after)
        _interpolate(kernel, end, instant, len(kernel.equations.states))
        if not check_events(kernel):
            return False
        if events.is_due:
            after, is_bracketed = instant, True
        elif is_bracketed:
            before = instant
        else:
            break
    _interpolate(kernel, end, after, len(solution.trial))
    return propose(kernel)


def _is_due_before(kernel: KernelState, end: float) -> bool:
    """Return whether the signals at the end of the step cause an event a moment earlier too."""
    time_slot = kernel.program.time_slot
    kernel.values[time_slot] = kernel.solution.trial_time = end - TIME_RESOLUTION
    is_due = detect_events(kernel) and kernel.events.is_due
    kernel.values[time_slot] = kernel.solution.trial_time = end
    kernel.events.is_due = True
    return is_due


def _interpolate(kernel: KernelState, end: float, instant: float, count: int) -> None:
    """Set the first `count` entries of the trial point to their values at an instant."""
    solution, cubic = kernel.solution, kernel.interpolant
    x = (instant - solution.time) / (end - solution.time)
    for i in range(count):
        rise = cubic.linear[i] + x * (cubic.quadratic[i] + x * cubic.cubic[i])
        solution.trial[i] = solution.current[i] + x * rise
    solution.trial_time = instant
