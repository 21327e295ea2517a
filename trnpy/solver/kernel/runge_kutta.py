"""The compiled integrator: the third-order formula of Bogacki and Shampine.

Totals are advanced with the same weights as the states, on whole and on partial steps, which
is why an energy balance closes to rounding.
"""

import math

from trnpy.solver.kernel.ffi import apart
from trnpy.solver.kernel.machine import NOT_FINITE, RUNNING, STEP_TOO_SMALL, Machine
from trnpy.solver.kernel.mixing import undone_mixing
from trnpy.solver.kernel.network import evaluate
from trnpy.solver.kernel.recording import all_finite
from trnpy.solver.kernel.stepping import accept, glance, look_for_events, probe
from trnpy.solver.kernel.switching import TIME_RESOLUTION, propose_modes

SMALLEST_STEP = 1e-13  # of the time, or of a second
_SAFETY, _MOST_SHRINKING, _MOST_GROWTH = 0.8, 0.1, 5.0


def attempt_step(machine: Machine) -> bool:
    """Try one sub-step, and take it, or the part of it up to a switch, if it is accurate."""
    remaining = machine.stop - machine.time
    longest = min(machine.step_size, machine.max_substep)
    pieces = 1.0 if machine.is_steady else math.ceil(remaining / longest - 1e-9)
    size = remaining / max(pieces, 1.0)
    end = machine.stop if pieces <= 1 else machine.time + size
    machine.attempts += machine.step_size < machine.max_substep
    error = _take_stages(machine, size, end)
    if not error <= 1.0:
        machine.rejected += 1
        machine.just_rejected = True
        shrinking = _SAFETY * error ** (-1 / 3) if error < 1e300 else 0.0
        machine.step_size = size * max(shrinking, _MOST_SHRINKING)
        if machine.step_size > SMALLEST_STEP * max(machine.time, 1.0):
            machine.status = RUNNING  # a shorter step may stay within the range of a model
            return True
        if machine.status == RUNNING:
            machine.status = STEP_TOO_SMALL if error < 1e300 else NOT_FINITE
        return False
    growth = min(_SAFETY * max(error, 1e-9) ** (-1 / 3), _MOST_GROWTH)
    if machine.just_rejected:
        growth, machine.just_rejected = min(growth, 1.0), False
    # A step that a stop cut short says little about how long the next may be.
    cut_short = size < machine.step_size and growth == _MOST_GROWTH
    machine.step_size = max(size * growth, machine.step_size) if cut_short else size * growth
    if not look_for_events(machine):
        return False
    if (machine.switch_due or machine.switch_suspected) and not _locate_switch(machine, size, end):
        return False
    return accept(machine)


def _take_stages(machine: Machine, size: float, end: float) -> float:
    """Fill `trial` with the end of the step, and return its error over the tolerance."""
    start, trial, time = machine.current, machine.trial, machine.time
    k1, k2, k3, k4 = machine.slope1, machine.slope2, machine.slope3, machine.trial_slope
    machine.trial_time = end
    if machine.is_steady:
        machine.values[machine.time_slot] = end
        for i in range(len(start)):
            trial[i] = start[i] + size * k1[i]
            k2[i] = k3[i] = k4[i] = k1[i]
        return 0.0
    states = machine.states
    for i in range(len(states)):
        trial[i] = start[i] + 0.5 * size * k1[i]
    if not evaluate(machine, time + 0.5 * size, trial, k2):
        return math.inf
    if not propose_modes(machine, time + 0.5 * size):
        return math.inf
    machine.switch_suspected = machine.switch_due
    for i in range(len(states)):
        trial[i] = start[i] + 0.75 * size * k2[i]
    if not evaluate(machine, time + 0.75 * size, trial, k3):
        return math.inf
    for i in range(len(start)):
        trial[i] = start[i] + size / 9 * (2 * k1[i] + 3 * k2[i] + 4 * k3[i])
    if not (evaluate(machine, end, trial, k4) and all_finite(machine, machine.varying_outputs)):
        return math.inf
    return _worst_error(machine, size)


def _allowed(machine: Machine, i: int) -> float:
    state = machine.states[i]
    size: float = max(abs(machine.current[i]), abs(machine.trial[i]))
    return max(state.absolute, state.relative * size)


def _worst_error(machine: Machine, size: float) -> float:
    worst = total = 0.0
    for states in machine.ranges:
        for i in range(states.first, states.last):
            error = _error(machine, size, i)
            if states.is_stratified and i > states.first:
                error = max(error, 0.5 * undone_mixing(machine, size, i))
            ratio = error / _allowed(machine, i)
            total += ratio
            if ratio > worst:
                worst, machine.culprit = ratio, i
    span = machine.edges[machine.interval + 1] - machine.edges[machine.interval]
    for entry in machine.totals:
        i = entry.index
        peak = max(entry.peak, abs(machine.slope1[i]), abs(machine.trial_slope[i]))
        ratio = _error(machine, size, i) / (machine.relative_tolerance * span * peak)
        total += ratio
        if ratio > worst:
            worst, machine.culprit = ratio, -1
    return worst if total < 1e300 else math.inf


def _error(machine: Machine, size: float, i: int) -> float:
    """Not the published estimate, which is zero for a step of exactly one time constant.

    For a decay with z = -step / tau, this one is (z^3 - z^4) / 48, and never zero.
    """
    k1, k2, k3, k4 = machine.slope1, machine.slope2, machine.slope3, machine.trial_slope
    # A jump in the first half of the step would be rated twenty times too low.
    jump: float = abs(k2[i] - k1[i])
    if jump > 20 * (abs(k3[i] - k2[i]) + abs(k4[i] - k3[i])):
        return 5 / 18 * size * jump
    error: float = abs(16 * k3[i] - k1[i] - 6 * k2[i] - 9 * k4[i])
    # A rate that bends sharply can cancel in one estimate, but in both only if it is straight.
    published: float = abs(6 * k2[i] + 8 * k3[i] - 5 * k1[i] - 9 * k4[i])
    return size / 72 * max(error, 0.25 * published)


@apart
def _locate_switch(machine: Machine, size: float, end: float) -> bool:
    """Leave `trial` at the first instant of the step at which a mode changes."""
    # At an alarm or the end of a dwell, the switch is most likely due to the clock alone.
    if end == machine.stop and not (machine.switch_suspected or _is_due_before(machine, end)):
        return machine.status == RUNNING and look_for_events(machine)
    for i in range(len(machine.trial)):
        machine.slope4[i] = machine.trial_slope[i]
    before, after, found = machine.time, end, machine.switch_due
    while after - before > 1.5 * TIME_RESOLUTION:
        instant = 0.5 * (before + after)
        _interpolate(machine, size, instant, len(machine.states))
        if not glance(machine):
            return False
        if machine.switch_due:
            after, found = instant, True
        elif found:
            before = instant
        else:
            break
    _interpolate(machine, size, after, len(machine.trial))
    return probe(machine)


def _is_due_before(machine: Machine, end: float) -> bool:
    """Whether the signals at the end of the step would cause an event a moment earlier too."""
    machine.values[machine.time_slot] = machine.trial_time = end - TIME_RESOLUTION
    is_due = look_for_events(machine) and machine.switch_due
    machine.values[machine.time_slot] = machine.trial_time = end
    machine.switch_due = True
    return is_due


def _interpolate(machine: Machine, size: float, instant: float, count: int) -> None:
    """The cubic through the values and slopes at both ends, for the first `count` entries."""
    x = (instant - machine.time) / size
    blend = x * x * (3 - 2 * x)
    w1, w4 = x * (1 - x) * (1 - x) + blend * 2 / 9, x * x * (x - 1)
    k1, k2, k3, k4 = machine.slope1, machine.slope2, machine.slope3, machine.slope4
    for i in range(count):
        rise = w1 * k1[i] + blend * (3 * k2[i] + 4 * k3[i]) / 9 + w4 * k4[i]
        machine.trial[i] = machine.current[i] + size * rise
    machine.trial_time = instant
