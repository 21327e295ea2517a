"""The choice of sub-steps, which both compiled methods share. Both have estimates of order 3."""

import math

from trnpy.solver.kernel.rows import Total, tolerance_at
from trnpy.solver.kernel.state import KernelState
from trnpy.solver.kernel.status import NOT_FINITE, RUNNING, STEP_TOO_SMALL
from trnpy.solver.kernel.stepping import MIN_RELATIVE_STEP

MAX_ATTEMPTS = 1_000_000  # between two events, or in a simulated hour
_SAFETY, _MIN_FACTOR = 0.8, 0.1  # on the step size


def next_step(kernel: KernelState) -> tuple[float, float]:
    """Return the size and the end of the next attempt. The way to the stop is divided evenly."""
    control, time = kernel.control, kernel.solution.time
    remaining = control.stop - time
    longest = min(control.step_size, control.max_substep)
    pieces = 1.0 if kernel.program.is_steady else math.ceil(remaining / longest - 1e-9)
    control.attempts += control.step_size < control.max_substep
    size = remaining / max(pieces, 1.0)
    return size, control.stop if pieces <= 1 else time + size


def shorten_step(kernel: KernelState, size: float, error: float) -> bool:
    """Reject an attempt with this ratio of error to tolerance. Return False if none can follow."""
    control, status = kernel.control, kernel.status
    kernel.counts.rejected_substeps += 1
    control.just_rejected = True
    factor = _SAFETY * error ** (-1 / 3) if error < 1e300 else 0.0
    control.step_size = size * max(factor, _MIN_FACTOR)
    if control.step_size > min_step(kernel):
        status.code = RUNNING  # a shorter step may stay within the range of a model
        return True
    if status.code == RUNNING:
        status.code = STEP_TOO_SMALL if error < 1e300 else NOT_FINITE
    return False


def adapt_step(kernel: KernelState, size: float, error: float, max_factor: float) -> None:
    """Choose the size of the attempt that follows an accurate one."""
    control = kernel.control
    factor = min(_SAFETY * max(error, 1e-9) ** (-1 / 3), max_factor)
    if control.just_rejected:
        factor, control.just_rejected = min(factor, 1.0), False
    # A step that a stop cut short says little about how long the next may be.
    was_cut_short = size < control.step_size and factor == max_factor
    control.step_size = max(size * factor, control.step_size) if was_cut_short else size * factor


def min_step(kernel: KernelState) -> float:
    """Return the shortest sub-step that the clock can still resolve."""
    return MIN_RELATIVE_STEP * max(kernel.solution.time, 1.0)


def allowed_error(kernel: KernelState, i: int) -> float:
    """Return the error that the step from the current to the trial point may make in a state."""
    magnitude: float = max(abs(kernel.solution.current[i]), abs(kernel.solution.trial[i]))
    return tolerance_at(kernel.equations.states[i], magnitude)


def allowed_total_error(kernel: KernelState, total: Total) -> float:
    """Return the error that the step from the current to the trial point may make in a total."""
    solution, intervals = kernel.solution, kernel.intervals
    span: float = intervals.edges[intervals.index + 1] - intervals.edges[intervals.index]
    peak: float = max(
        total.peak, abs(solution.slope[total.index]), abs(solution.trial_slope[total.index])
    )
    return kernel.control.relative_tolerance * span * peak
