"""What every integrator does before and after a sub-step."""

import math

from trnpy.component.timeline import HOUR
from trnpy.solver.kernel.ffi import apart
from trnpy.solver.kernel.machine import ADVANCE, NOT_FINITE, Machine
from trnpy.solver.kernel.mixing import mix_current
from trnpy.solver.kernel.network import evaluate, execute, find_signals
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


@apart
def prepare(machine: Machine) -> bool:
    """Settle the modes at the current point, and find its slope and the next stop."""
    if not machine.interval_open:
        open_interval(machine)
    first_time = not machine.started
    mix_current(machine)
    rounds = 0
    while True:  # ends, because the dwell time lets no mode change twice at one instant
        if not evaluate(machine, machine.time, machine.current, machine.slope1):
            return False
        if not propose_modes(machine, machine.time):
            return False
        if not machine.switch_due:
            break
        rounds += 1
        machine.started = machine.started or rounds > _INITIAL_ROUNDS
        apply_modes(machine)
    if not all_finite(machine, len(machine.outputs)):
        return False
    if first_time:
        note_stores(machine, machine.initial_stores)
        note_instant(machine, 0)
    note_stores(machine, machine.latest_stores)
    machine.started = machine.prepared = True
    machine.stop = next_stop(machine)
    track_extremes(machine)
    check_watches(machine, len(machine.watches), 0.0)
    return True


@apart
def probe(machine: Machine) -> bool:
    """Evaluate the trial point, and ask whether a mode would change there."""
    return (
        evaluate(machine, machine.trial_time, machine.trial, machine.trial_slope)
        and all_finite(machine, machine.varying_outputs)
        and look_for_events(machine)
    )


def glance(machine: Machine) -> bool:
    """The same without the slope, for a point that will not be accepted."""
    if machine.switches_read_rates:
        return probe(machine)
    return (
        find_signals(machine, machine.trial_time, machine.trial)
        and all_finite(machine, machine.varying_outputs)
        and look_for_events(machine)
    )


@apart
def look_for_events(machine: Machine) -> bool:
    """At the evaluated trial point. The first instant of a warning is found like a switch."""
    if not propose_modes(machine, machine.trial_time):
        return False
    machine.switch_due = machine.switch_due or has_new_warning(machine)
    return True


@apart
def accept(machine: Machine) -> bool:
    """Move on to the trial point, which must be the one that was probed last."""
    values, current = machine.values, machine.current
    values[machine.substep_slot] = elapsed = machine.trial_time - machine.time
    machine.time = machine.trial_time
    machine.substeps += 1
    for index in range(len(current)):
        current[index], machine.slope1[index] = machine.trial[index], machine.trial_slope[index]
    if mix_current(machine) and machine.command != ADVANCE:  # which has shown them mixed
        machine.prepared = False
        for index in range(len(machine.states)):
            values[machine.states[index].slot] = current[index]
    track_extremes(machine)
    check_watches(machine, machine.varying_watches, elapsed)
    note_stores(machine, machine.latest_stores)
    for total in machine.totals:
        total.peak = max(total.peak, abs(machine.slope1[total.index]))
    if not execute(machine, machine.first_update, machine.last_update):
        return False
    if machine.update_remembers:
        machine.prepared = False
    index = 0
    for state in machine.states:
        if values[state.slot] != current[index]:
            if not math.isfinite(values[state.slot]):
                machine.status = NOT_FINITE
                return False
            current[index], machine.prepared = values[state.slot], False
        index += 1
    if not machine.prepared and machine.time >= machine.stop and not _note_update(machine):
        return False
    if machine.switch_due or machine.time >= machine.stop:
        machine.prepared = False
    if machine.switch_due or machine.time >= min(machine.stop, machine.counted_from + HOUR):
        machine.attempts, machine.checked_attempts, machine.counted_from = 0, 0, machine.time
    if machine.switch_due:
        apply_modes(machine)
    if machine.time >= machine.edges[machine.interval + 1]:
        close_interval(machine)
    return True


def _note_update(machine: Machine) -> bool:
    """The run or a month may end here, so what `update` did must show in the final figures."""
    if not (
        evaluate(machine, machine.time, machine.current, machine.slope1)
        and all_finite(machine, machine.varying_outputs)
    ):
        return False
    track_extremes(machine)
    note_stores(machine, machine.latest_stores)
    return True
