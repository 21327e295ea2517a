"""The compiled explicit pair: the third-order Runge-Kutta formula of Bogacki and Shampine.

Totals are advanced with the same weights as the states, on whole and on partial steps, which
is why a balance closes to rounding.
"""

import math

from trnpy.solver.integrators.event_location import locate_event
from trnpy.solver.integrators.step_control import (
    MAX_ATTEMPTS,
    adapt_step,
    allowed_error,
    allowed_total_error,
    next_step,
    shorten_step,
)
from trnpy.solver.kernel.constraints import PROJECT_SMOOTHLY, PROJECT_STAGES, projection_error
from trnpy.solver.kernel.evaluation import evaluate
from trnpy.solver.kernel.ffi import interrupted
from trnpy.solver.kernel.monitoring import check_finite
from trnpy.solver.kernel.state import KernelState
from trnpy.solver.kernel.status import MAYBE_STIFF, RUNNING, STEP_TOO_SMALL
from trnpy.solver.kernel.stepping import accept, detect_events, prepare
from trnpy.solver.kernel.switching import propose_modes

_MAX_FACTOR = 5.0  # on the step size
# With no more attempts between two events or in an hour, the implicit method cannot be cheaper.
_USUAL_ATTEMPTS = 20


def advance(kernel: KernelState) -> None:
    """Take sub-steps until `until` is reached, the budget is used or the status changes."""
    control, status = kernel.control, kernel.status
    control.projection = PROJECT_STAGES
    for _ in range(control.budget):
        if interrupted() or not (status.is_prepared or prepare(kernel)):
            break
        if not _attempt_step(kernel) or status.code != RUNNING:
            break
        if control.attempts > _USUAL_ATTEMPTS:
            if control.attempts > MAX_ATTEMPTS:
                status.code = STEP_TOO_SMALL
                break
            control.attempts_to_stiffness_test -= 1
            if control.attempts_to_stiffness_test <= 0:
                status.code = MAYBE_STIFF
                break
        if kernel.solution.time >= control.until:
            break
    control.projection = PROJECT_SMOOTHLY


def _attempt_step(kernel: KernelState) -> bool:
    """Try one sub-step. If it is accurate, take it, or the part of it up to an event."""
    size, end = next_step(kernel)
    error = _compute_stages(kernel, size, end)
    if not error <= 1.0:
        return shorten_step(kernel, size, error)
    adapt_step(kernel, size, error, _MAX_FACTOR)
    if not detect_events(kernel):
        return False
    if kernel.events.is_due or kernel.events.is_due_midway:
        _fit_interpolant(kernel, size)
        if not locate_event(kernel):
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
    solution, errors = kernel.solution, kernel.stages.errors
    for i in range(len(kernel.equations.states)):  # a loop of its own, which LLVM can vectorise
        errors[i] = _local_error(kernel, size, i)
    largest = total = 0.0  # the total shows a NaN, which the comparisons would drop
    worst = kernel.status.failed_index
    for group in kernel.equations.groups:
        constraint = group.constraint
        for i in range(group.first, group.last):
            missed = projection_error(constraint, solution, group, size, i)
            ratio = (missed if missed > errors[i] else errors[i]) / allowed_error(kernel, i)
            total += ratio
            worst, largest = i if ratio > largest else worst, max(largest, ratio)
    for entry in kernel.equations.totals:
        ratio = _local_error(kernel, size, entry.index) / allowed_total_error(kernel, entry)
        total += ratio
        worst, largest = -1 if ratio > largest else worst, max(largest, ratio)
    kernel.status.failed_index = worst
    return largest if total < 1e300 else math.inf


def _local_error(kernel: KernelState, size: float, i: int) -> float:
    """Estimate the error of one entry of the integrated vector.

    The published estimate is zero for a step of exactly one time constant, so a second one is
    added. For a decay with z = -step / tau it is (z^3 - z^4) / 48, which is never zero.
    """
    solution, stages = kernel.solution, kernel.stages
    k1, k2, k3, k4 = solution.slope, stages.slope2, stages.slope3, solution.trial_slope
    error: float = abs(16 * k3[i] - k1[i] - 6 * k2[i] - 9 * k4[i])
    # A rate that bends sharply can cancel in one estimate, but in both only if it is straight.
    published: float = abs(6 * k2[i] + 8 * k3[i] - 5 * k1[i] - 9 * k4[i])
    # A jump in the first half of the step would be rated twenty times too low.
    jump: float = abs(k2[i] - k1[i])
    has_jump = jump > 20 * (abs(k3[i] - k2[i]) + abs(k4[i] - k3[i]))
    return 5 / 18 * size * jump if has_jump else size / 72 * max(error, 0.25 * published)


def _fit_interpolant(kernel: KernelState, size: float) -> None:
    """Fit the cubic that has the values and the slopes of both ends of the step."""
    solution, stages, cubic = kernel.solution, kernel.stages, kernel.interpolant
    k1, k2, k3, k4 = solution.slope, stages.slope2, stages.slope3, solution.trial_slope
    for i in range(len(k1)):
        mean = (2 * k1[i] + 3 * k2[i] + 4 * k3[i]) / 9
        cubic.linear[i] = size * k1[i]
        cubic.quadratic[i] = size * (3 * mean - 2 * k1[i] - k4[i])
        cubic.cubic[i] = size * (k1[i] + k4[i] - 2 * mean)
