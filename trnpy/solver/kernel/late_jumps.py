"""Noticing a jump that `update` makes at the end of a sub-step, although it was due within it."""

from trnpy.solver.kernel.evaluation import evaluate
from trnpy.solver.kernel.ffi import noinline
from trnpy.solver.kernel.rows import JumpWatch, tolerance_at
from trnpy.solver.kernel.state import KernelState
from trnpy.solver.kernel.status import RUNNING
from trnpy.solver.kernel.switching import propose_modes

_MIN_JUMP = 10.0  # times the error that a sub-step may make


@noinline
def watch_jumps(kernel: KernelState) -> None:
    """Count the changes that `update` has just made to watched states, and those that were late.

    A change is late if it is large, is not one of a series, was not made at a located event, and
    has an effect on the rates or the modes.
    """
    substep = kernel.counts.substeps
    for watch in kernel.monitoring.jumps:
        size = _size_of_jump(kernel, watch)
        if size < 0.0:
            continue
        is_isolated = watch.last_substep < substep - 1
        watch.changes, watch.last_substep = watch.changes + 1, substep
        if is_isolated and size > _MIN_JUMP and not kernel.events.is_due and _has_effect(kernel):
            if not watch.late_jumps:
                watch.first_time = kernel.solution.time
            watch.late_jumps += 1
            watch.longest_delay = max(
                watch.longest_delay, kernel.values[kernel.program.substep_slot]
            )


def _size_of_jump(kernel: KernelState, watch: JumpWatch) -> float:
    """Return the largest change over its tolerance, or -1 if no state has changed."""
    solution, elapsed = kernel.solution, kernel.values[kernel.program.substep_slot]
    largest = -1.0
    for index in range(watch.first, watch.last):
        change = solution.current[index] - solution.trial[index]
        if change:
            # A limit only takes back what the sub-step has added, which is not a jump.
            rise = solution.trial_slope[index] * elapsed
            is_limit = change * rise < 0.0 and abs(change) < 1.5 * abs(rise)
            largest = max(largest, 0.0 if is_limit else abs(change) / _tolerance(kernel, index))
    return largest


def _has_effect(kernel: KernelState) -> bool:
    """Return whether a mode is now due, or the new rates would have changed this sub-step."""
    solution, elapsed = kernel.solution, kernel.values[kernel.program.substep_slot]
    has_effect = False
    if evaluate(kernel, solution.time, solution.current, solution.slope) and propose_modes(
        kernel, solution.time
    ):
        has_effect = kernel.events.is_due
        for index in range(len(kernel.equations.states)):
            missed = abs(solution.slope[index] - solution.trial_slope[index]) * elapsed
            has_effect |= missed > _tolerance(kernel, index)
    # The point is prepared afresh, which finds any mode or failure again.
    kernel.events.is_due, kernel.status.code = False, RUNNING
    return has_effect


def _tolerance(kernel: KernelState, index: int) -> float:
    return tolerance_at(kernel.equations.states[index], kernel.solution.current[index])
