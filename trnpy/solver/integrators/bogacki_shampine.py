"""The compiled integrator: the third-order formula of Bogacki and Shampine.

Totals are advanced with the same weights as the states, on whole and on partial steps, which
is why an energy balance closes to rounding.
"""

import math

from trnpy.solver.kernel.evaluation import evaluate
from trnpy.solver.kernel.ffi import noinline
from trnpy.solver.kernel.isotonic import undone_mixing
from trnpy.solver.kernel.machine import NOT_FINITE, RUNNING, STEP_TOO_SMALL, KernelState
from trnpy.solver.kernel.recording import all_finite
from trnpy.solver.kernel.stepping import accept, check_events, look_for_events, probe
from trnpy.solver.kernel.switching import TIME_RESOLUTION, propose_modes

SMALLEST_STEP = 1e-13  # of the time, or of a second
_SAFETY, _MOST_SHRINKING, _MOST_GROWTH = 0.8, 0.1, 5.0


def attempt_step(kernel: KernelState) -> bool:
    """Try one sub-step, and take it, or the part of it up to a switch, if it is accurate."""
    remaining = kernel.stop - kernel.time
    longest = min(kernel.step_size, kernel.max_substep)
    pieces = 1.0 if kernel.is_steady else math.ceil(remaining / longest - 1e-9)
    size = remaining / max(pieces, 1.0)
    end = kernel.stop if pieces <= 1 else kernel.time + size
    kernel.attempts += kernel.step_size < kernel.max_substep
    error = _take_stages(kernel, size, end)
    if not error <= 1.0:
        kernel.rejected += 1
        kernel.just_rejected = True
        shrinking = _SAFETY * error ** (-1 / 3) if error < 1e300 else 0.0
        kernel.step_size = size * max(shrinking, _MOST_SHRINKING)
        if kernel.step_size > SMALLEST_STEP * max(kernel.time, 1.0):
            kernel.status = RUNNING  # a shorter step may stay within the range of a model
            return True
        if kernel.status == RUNNING:
            kernel.status = STEP_TOO_SMALL if error < 1e300 else NOT_FINITE
        return False
    growth = min(_SAFETY * max(error, 1e-9) ** (-1 / 3), _MOST_GROWTH)
    if kernel.just_rejected:
        growth, kernel.just_rejected = min(growth, 1.0), False
    # A step that a stop cut short says little about how long the next may be.
    cut_short = size < kernel.step_size and growth == _MOST_GROWTH
    kernel.step_size = max(size * growth, kernel.step_size) if cut_short else size * growth
    if not look_for_events(kernel):
        return False
    if (kernel.switch_due or kernel.switch_suspected) and not _locate_switch(kernel, size, end):
        return False
    return accept(kernel)


def _take_stages(kernel: KernelState, size: float, end: float) -> float:
    """Fill `trial` with the end of the step, and return its error over the tolerance."""
    start, trial, time = kernel.current, kernel.trial, kernel.time
    k1, k2, k3, k4 = kernel.slope1, kernel.slope2, kernel.slope3, kernel.trial_slope
    kernel.trial_time = end
    if kernel.is_steady:
        kernel.values[kernel.time_slot] = end
        for i in range(len(start)):
            trial[i] = start[i] + size * k1[i]
            k2[i] = k3[i] = k4[i] = k1[i]
        return 0.0
    states = kernel.states
    for i in range(len(states)):
        trial[i] = start[i] + 0.5 * size * k1[i]
    if not evaluate(kernel, time + 0.5 * size, trial, k2):
        return math.inf
    if not propose_modes(kernel, time + 0.5 * size):
        return math.inf
    kernel.switch_suspected = kernel.switch_due
    for i in range(len(states)):
        trial[i] = start[i] + 0.75 * size * k2[i]
    if not evaluate(kernel, time + 0.75 * size, trial, k3):
        return math.inf
    for i in range(len(start)):
        trial[i] = start[i] + size / 9 * (2 * k1[i] + 3 * k2[i] + 4 * k3[i])
    if not (evaluate(kernel, end, trial, k4) and all_finite(kernel, kernel.varying_outputs)):
        return math.inf
    return _worst_error(kernel, size)


def _allowed(kernel: KernelState, i: int) -> float:
    state = kernel.states[i]
    size: float = max(abs(kernel.current[i]), abs(kernel.trial[i]))
    return max(state.absolute, state.relative * size)


def _worst_error(kernel: KernelState, size: float) -> float:
    worst = total = 0.0
    for states in kernel.ranges:
        for i in range(states.first, states.last):
            error = _error(kernel, size, i)
            if states.is_stratified and i > states.first:
                error = max(error, 0.5 * undone_mixing(kernel, size, i))
            ratio = error / _allowed(kernel, i)
            total += ratio
            if ratio > worst:
                worst, kernel.failed_index = ratio, i
    span = kernel.edges[kernel.interval + 1] - kernel.edges[kernel.interval]
    for entry in kernel.totals:
        i = entry.index
        peak = max(entry.peak, abs(kernel.slope1[i]), abs(kernel.trial_slope[i]))
        ratio = _error(kernel, size, i) / (kernel.relative_tolerance * span * peak)
        total += ratio
        if ratio > worst:
            worst, kernel.failed_index = ratio, -1
    return worst if total < 1e300 else math.inf


def _error(kernel: KernelState, size: float, i: int) -> float:
    """Not the published estimate, which is zero for a step of exactly one time constant.

    For a decay with z = -step / tau, this one is (z^3 - z^4) / 48, and never zero.
    """
    k1, k2, k3, k4 = kernel.slope1, kernel.slope2, kernel.slope3, kernel.trial_slope
    # A jump in the first half of the step would be rated twenty times too low.
    jump: float = abs(k2[i] - k1[i])
    if jump > 20 * (abs(k3[i] - k2[i]) + abs(k4[i] - k3[i])):
        return 5 / 18 * size * jump
    error: float = abs(16 * k3[i] - k1[i] - 6 * k2[i] - 9 * k4[i])
    # A rate that bends sharply can cancel in one estimate, but in both only if it is straight.
    published: float = abs(6 * k2[i] + 8 * k3[i] - 5 * k1[i] - 9 * k4[i])
    return size / 72 * max(error, 0.25 * published)


@noinline
def _locate_switch(kernel: KernelState, size: float, end: float) -> bool:
    """Leave `trial` at the first instant of the step at which a mode changes."""
    # At an alarm or the end of a dwell, the switch is most likely due to the clock alone.
    if end == kernel.stop and not (kernel.switch_suspected or _is_due_before(kernel, end)):
        return kernel.status == RUNNING and look_for_events(kernel)
    for i in range(len(kernel.trial)):
        kernel.slope4[i] = kernel.trial_slope[i]
    before, after, found = kernel.time, end, kernel.switch_due
    while after - before > 1.5 * TIME_RESOLUTION:
        instant = 0.5 * (before + after)
        _interpolate(kernel, size, instant, len(kernel.states))
        if not check_events(kernel):
            return False
        if kernel.switch_due:
            after, found = instant, True
        elif found:
            before = instant
        else:
            break
    _interpolate(kernel, size, after, len(kernel.trial))
    return probe(kernel)


def _is_due_before(kernel: KernelState, end: float) -> bool:
    """Whether the signals at the end of the step would cause an event a moment earlier too."""
    kernel.values[kernel.time_slot] = kernel.trial_time = end - TIME_RESOLUTION
    is_due = look_for_events(kernel) and kernel.switch_due
    kernel.values[kernel.time_slot] = kernel.trial_time = end
    kernel.switch_due = True
    return is_due


def _interpolate(kernel: KernelState, size: float, instant: float, count: int) -> None:
    """The cubic through the values and slopes at both ends, for the first `count` entries."""
    x = (instant - kernel.time) / size
    blend = x * x * (3 - 2 * x)
    w1, w4 = x * (1 - x) * (1 - x) + blend * 2 / 9, x * x * (x - 1)
    k1, k2, k3, k4 = kernel.slope1, kernel.slope2, kernel.slope3, kernel.slope4
    for i in range(count):
        rise = w1 * k1[i] + blend * (3 * k2[i] + 4 * k3[i]) / 9 + w4 * k4[i]
        kernel.trial[i] = kernel.current[i] + size * rise
    kernel.trial_time = instant
