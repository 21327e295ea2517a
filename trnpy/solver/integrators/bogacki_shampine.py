"""The compiled explicit pair: the third-order Runge-Kutta formula of Bogacki and Shampine.

Totals are advanced with the same weights as the states, on whole and on partial steps, which
is why a balance closes to rounding.
"""

import math

from trnpy.solver.kernel.constraints import projection_error
from trnpy.solver.kernel.evaluation import evaluate
from trnpy.solver.kernel.ffi import interrupted, noinline
from trnpy.solver.kernel.monitoring import check_finite
from trnpy.solver.kernel.state import KernelState
from trnpy.solver.kernel.status import MAYBE_STIFF, NOT_FINITE, RUNNING, STEP_TOO_SMALL
from trnpy.solver.kernel.stepping import (
    MIN_RELATIVE_STEP,
    accept,
    check_events,
    detect_events,
    prepare,
    propose,
)
from trnpy.solver.kernel.switching import TIME_RESOLUTION, propose_modes

_SAFETY, _MIN_FACTOR, _MAX_FACTOR = 0.8, 0.1, 5.0  # on the step size
# Both count attempts between two events, or in a simulated hour.
_ATTEMPTS_PER_STIFFNESS_TEST = 1000  # beyond this, a stiff method may be the cheaper one
_MAX_ATTEMPTS = 1_000_000


def advance(kernel: KernelState) -> None:
    """Take sub-steps until `until` is reached, the budget is used or the status changes."""
    control, status = kernel.control, kernel.status
    control.projects_stages = True
    for _ in range(control.budget):
        if interrupted() or not (status.is_prepared or prepare(kernel)):
            break
        if not _attempt_step(kernel) or status.code != RUNNING:
            break
        if kernel.solution.time >= control.until:
            break
        if control.attempts > control.checked_attempts + _ATTEMPTS_PER_STIFFNESS_TEST:
            status.code, control.checked_attempts = MAYBE_STIFF, control.attempts
            break
        if control.attempts > _MAX_ATTEMPTS:
            status.code = STEP_TOO_SMALL
            break
    control.projects_stages = False


def _attempt_step(kernel: KernelState) -> bool:
    """Try one sub-step. If it is accurate, take it, or the part of it up to an event."""
    control, status, time = kernel.control, kernel.status, kernel.solution.time
    remaining = control.stop - time
    longest = min(control.step_size, control.max_substep)
    pieces = 1.0 if kernel.program.is_steady else math.ceil(remaining / longest - 1e-9)
    size = remaining / max(pieces, 1.0)
    end = control.stop if pieces <= 1 else time + size
    control.attempts += control.step_size < control.max_substep
    error = _compute_stages(kernel, size, end)
    if not error <= 1.0:
        kernel.counts.rejected_substeps += 1
        control.just_rejected = True
        factor = _SAFETY * error ** (-1 / 3) if error < 1e300 else 0.0
        control.step_size = size * max(factor, _MIN_FACTOR)
        if control.step_size > MIN_RELATIVE_STEP * max(time, 1.0):
            status.code = RUNNING  # a shorter step may stay within the range of a model
            return True
        if status.code == RUNNING:
            status.code = STEP_TOO_SMALL if error < 1e300 else NOT_FINITE
        return False
    factor = min(_SAFETY * max(error, 1e-9) ** (-1 / 3), _MAX_FACTOR)
    if control.just_rejected:
        factor, control.just_rejected = min(factor, 1.0), False
    # A step that a stop cut short says little about how long the next may be.
    was_cut_short = size < control.step_size and factor == _MAX_FACTOR
    control.step_size = max(size * factor, control.step_size) if was_cut_short else size * factor
    if not detect_events(kernel):
        return False
    has_event = kernel.events.is_due or kernel.events.is_due_midway
    if has_event and not _locate_event(kernel, size, end):
        return False
    return accept(kernel)


def _compute_stages(kernel: KernelState, size: float, end: float) -> float:
    """Make the end of the step the trial point, and return its error over the tolerance."""
    solution, stages = kernel.solution, kernel.stages
    start, trial, time = solution.current, solution.trial, solution.time
    k1, k2, k3, k4 = solution.slope, stages.slope2, stages.slope3, solution.trial_slope
    solution.trial_time = end
    if kernel.program.is_steady:
        kernel.values[kernel.program.time_slot] = end
        for i in range(len(start)):
            trial[i] = start[i] + size * k1[i]
            k2[i] = k3[i] = k4[i] = k1[i]
        return 0.0
    states = kernel.equations.states
    for i in range(len(states)):
        trial[i] = start[i] + 0.5 * size * k1[i]
    if not evaluate(kernel, time + 0.5 * size, trial, k2):
        return math.inf
    if not propose_modes(kernel, time + 0.5 * size):
        return math.inf
    kernel.events.is_due_midway = kernel.events.is_due
    for i in range(len(states)):
        trial[i] = start[i] + 0.75 * size * k2[i]
    if not evaluate(kernel, time + 0.75 * size, trial, k3):
        return math.inf
    for i in range(len(start)):
        trial[i] = start[i] + size / 9 * (2 * k1[i] + 3 * k2[i] + 4 * k3[i])
    if not evaluate(kernel, end, trial, k4):
        return math.inf
    if not check_finite(kernel, kernel.monitoring.varying_outputs):
        return math.inf
    return _error_norm(kernel, size)


def _error_norm(kernel: KernelState, size: float) -> float:
    """Return the largest ratio of error to tolerance, and leave its state in `failed_index`."""
    solution, intervals = kernel.solution, kernel.intervals
    largest = total = 0.0  # the total shows a NaN, which the comparisons would drop
    for group in kernel.equations.groups:
        constraint = group.constraint
        for i in range(group.first, group.last):
            missed = projection_error(constraint, solution, group, size, i)
            error = _local_error(kernel, size, i)
            ratio = (missed if missed > error else error) / _allowed_error(kernel, i)
            total += ratio
            if ratio > largest:
                largest, kernel.status.failed_index = ratio, i
    span = intervals.edges[intervals.index + 1] - intervals.edges[intervals.index]
    for entry in kernel.equations.totals:
        i = entry.index
        peak = max(entry.peak, abs(solution.slope[i]), abs(solution.trial_slope[i]))
        ratio = _local_error(kernel, size, i) / (kernel.control.relative_tolerance * span * peak)
        total += ratio
        if ratio > largest:
            largest, kernel.status.failed_index = ratio, -1
    return largest if total < 1e300 else math.inf


def _allowed_error(kernel: KernelState, i: int) -> float:
    state = kernel.equations.states[i]
    magnitude: float = max(abs(kernel.solution.current[i]), abs(kernel.solution.trial[i]))
    return max(state.absolute_tolerance, state.relative_tolerance * magnitude)


def _local_error(kernel: KernelState, size: float, i: int) -> float:
    """Estimate the error of one entry of the integrated vector.

    The published estimate is zero for a step of exactly one time constant, so a second one is
    added. For a decay with z = -step / tau it is (z^3 - z^4) / 48, which is never zero.
    """
    solution, stages = kernel.solution, kernel.stages
    k1, k2, k3, k4 = solution.slope, stages.slope2, stages.slope3, solution.trial_slope
    # A jump in the first half of the step would be rated twenty times too low.
    jump: float = abs(k2[i] - k1[i])
    if jump > 20 * (abs(k3[i] - k2[i]) + abs(k4[i] - k3[i])):
        return 5 / 18 * size * jump
    error: float = abs(16 * k3[i] - k1[i] - 6 * k2[i] - 9 * k4[i])
    # A rate that bends sharply can cancel in one estimate, but in both only if it is straight.
    published: float = abs(6 * k2[i] + 8 * k3[i] - 5 * k1[i] - 9 * k4[i])
    return size / 72 * max(error, 0.25 * published)


@noinline
def _locate_event(kernel: KernelState, size: float, end: float) -> bool:
    """Move the trial point to the first event within the step, by bisection."""
    solution, events = kernel.solution, kernel.events
    # At an alarm or the end of a dwell, the event is most likely due to the clock alone.
    if end == kernel.control.stop and not (events.is_due_midway or _is_due_before(kernel, end)):
        return kernel.status.code == RUNNING and detect_events(kernel)
    for i in range(len(solution.trial)):
        kernel.stages.end_slope[i] = solution.trial_slope[i]
    before, after, is_bracketed = solution.time, end, events.is_due
    while after - before > 1.5 * TIME_RESOLUTION:
        instant = 0.5 * (before + after)
        _interpolate(kernel, size, instant, len(kernel.equations.states))
        if not check_events(kernel):
            return False
        if events.is_due:
            after, is_bracketed = instant, True
        elif is_bracketed:
            before = instant
        else:
            break
    _interpolate(kernel, size, after, len(solution.trial))
    return propose(kernel)


def _is_due_before(kernel: KernelState, end: float) -> bool:
    """Return whether the signals at the end of the step cause an event a moment earlier too."""
    time_slot = kernel.program.time_slot
    kernel.values[time_slot] = kernel.solution.trial_time = end - TIME_RESOLUTION
    is_due = detect_events(kernel) and kernel.events.is_due
    kernel.values[time_slot] = kernel.solution.trial_time = end
    kernel.events.is_due = True
    return is_due


def _interpolate(kernel: KernelState, size: float, instant: float, count: int) -> None:
    """Set the first `count` entries of the trial point by cubic Hermite interpolation."""
    solution, stages = kernel.solution, kernel.stages
    x = (instant - solution.time) / size
    blend = x * x * (3 - 2 * x)
    w1, w4 = x * (1 - x) * (1 - x) + blend * 2 / 9, x * x * (x - 1)
    k1, k2, k3, k4 = solution.slope, stages.slope2, stages.slope3, stages.end_slope
    for i in range(count):
        rise = w1 * k1[i] + blend * (3 * k2[i] + 4 * k3[i]) / 9 + w4 * k4[i]
        solution.trial[i] = solution.current[i] + size * rise
    solution.trial_time = instant
