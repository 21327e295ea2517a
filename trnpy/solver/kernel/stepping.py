"""What every integrator does before and after a sub-step."""

import math

from trnpy.component.timeline import HOUR
from trnpy.solver.kernel.evaluation import evaluate, execute, find_signals
from trnpy.solver.kernel.ffi import noinline
from trnpy.solver.kernel.isotonic import mix_current
from trnpy.solver.kernel.machine import ADVANCE, NOT_FINITE, KernelState
from trnpy.solver.kernel.recording import (
    all_finite,
    check_watches,
    close_interval,
    has_new_warning,
    note_instant,
    note_stores,
    open_interval,
    track_extremes,
)
from trnpy.solver.kernel.switching import apply_modes, next_stop, propose_modes

_INITIAL_ROUNDS = 10  # of switching before the run, which count for nothing


@noinline
def prepare(kernel: KernelState) -> bool:
    """Settle the modes at the current point, and find its slope and the next stop."""
    if not kernel.interval_open:
        open_interval(kernel)
    first_time = not kernel.started
    mix_current(kernel)
    rounds = 0
    while True:  # ends, because the dwell time lets no mode change twice at one instant
        if not evaluate(kernel, kernel.time, kernel.current, kernel.slope1):
            return False
        if not propose_modes(kernel, kernel.time):
            return False
        if not kernel.switch_due:
            break
        rounds += 1
        kernel.started = kernel.started or rounds > _INITIAL_ROUNDS
        apply_modes(kernel)
    if not all_finite(kernel, len(kernel.outputs)):
        return False
    if first_time:
        note_stores(kernel, kernel.initial_stores)
        note_instant(kernel, 0)
    note_stores(kernel, kernel.latest_stores)
    kernel.started = kernel.prepared = True
    kernel.stop = next_stop(kernel)
    track_extremes(kernel)
    check_watches(kernel, len(kernel.watches), 0.0)
    return True


@noinline
def probe(kernel: KernelState) -> bool:
    """Evaluate the trial point, and ask whether a mode would change there."""
    return (
        evaluate(kernel, kernel.trial_time, kernel.trial, kernel.trial_slope)
        and all_finite(kernel, kernel.varying_outputs)
        and look_for_events(kernel)
    )


def check_events(kernel: KernelState) -> bool:
    """The same without the slope, for a point that will not be accepted."""
    if kernel.switches_read_rates:
        return probe(kernel)
    return (
        find_signals(kernel, kernel.trial_time, kernel.trial)
        and all_finite(kernel, kernel.varying_outputs)
        and look_for_events(kernel)
    )


@noinline
def look_for_events(kernel: KernelState) -> bool:
    """At the evaluated trial point. The first instant of a warning is found like a switch."""
    if not propose_modes(kernel, kernel.trial_time):
        return False
    kernel.switch_due = kernel.switch_due or has_new_warning(kernel)
    return True


@noinline
def accept(kernel: KernelState) -> bool:
    """Move on to the trial point, which must be the one that was probed last."""
    values, current = kernel.values, kernel.current
    values[kernel.substep_slot] = elapsed = kernel.trial_time - kernel.time
    kernel.time = kernel.trial_time
    kernel.substeps += 1
    for index in range(len(current)):
        current[index], kernel.slope1[index] = kernel.trial[index], kernel.trial_slope[index]
    if mix_current(kernel) and kernel.command != ADVANCE:  # which has shown them mixed
        kernel.prepared = False
        for index in range(len(kernel.states)):
            values[kernel.states[index].slot] = current[index]
    track_extremes(kernel)
    check_watches(kernel, kernel.varying_watches, elapsed)
    note_stores(kernel, kernel.latest_stores)
    for total in kernel.totals:
        total.peak = max(total.peak, abs(kernel.slope1[total.index]))
    if not execute(kernel, kernel.first_update, kernel.last_update):
        return False
    if kernel.update_remembers:
        kernel.prepared = False
    index = 0
    for state in kernel.states:
        if values[state.slot] != current[index]:
            if not math.isfinite(values[state.slot]):
                kernel.status = NOT_FINITE
                return False
            current[index], kernel.prepared = values[state.slot], False
        index += 1
    if not kernel.prepared and kernel.time >= kernel.stop and not _note_update(kernel):
        return False
    if kernel.switch_due or kernel.time >= kernel.stop:
        kernel.prepared = False
    if kernel.switch_due or kernel.time >= min(kernel.stop, kernel.counted_from + HOUR):
        kernel.attempts, kernel.checked_attempts, kernel.counted_from = 0, 0, kernel.time
    if kernel.switch_due:
        apply_modes(kernel)
    if kernel.time >= kernel.edges[kernel.interval + 1]:
        close_interval(kernel)
    return True


def _note_update(kernel: KernelState) -> bool:
    """The run or a month may end here, so what `update` did must show in the final figures."""
    if not (
        evaluate(kernel, kernel.time, kernel.current, kernel.slope1)
        and all_finite(kernel, kernel.varying_outputs)
    ):
        return False
    track_extremes(kernel)
    note_stores(kernel, kernel.latest_stores)
    return True
