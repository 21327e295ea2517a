"""Changing modes. All components decide on the same signals, then all change at once."""

import math

from trnpy.solver.kernel.ffi import apart
from trnpy.solver.kernel.machine import NOT_FINITE, Machine
from trnpy.solver.kernel.network import execute

TIME_RESOLUTION = 1e-3  # seconds, to which a switching instant is found


@apart
def propose_modes(machine: Machine, time: float) -> bool:
    """Ask what each mode would become, and change none. Sets `switch_due`; False on a failure."""
    values, modes = machine.values, machine.modes
    machine.switch_due = False
    due_rank = 0
    for switcher in machine.switchers:
        if machine.switch_due and switcher.rank > due_rank:
            switcher.due = False
            continue
        for index in range(switcher.first, switcher.last):
            modes[index].kept = values[modes[index].slot]
        if not execute(machine, switcher.instruction, switcher.instruction + 1):
            return False
        wanted = False
        last_change = -1e300
        for index in range(switcher.first, switcher.last):
            mode = modes[index]
            mode.proposed = values[mode.slot]
            if not math.isfinite(mode.proposed):
                machine.status = NOT_FINITE
                return False
            values[mode.slot] = mode.kept
            if mode.proposed != mode.kept:
                wanted = True
                last_change = max(last_change, mode.changed_at)
        switcher.release = last_change + machine.min_dwell
        switcher.due = wanted and time >= switcher.release
        if switcher.due:
            machine.switch_due, due_rank = True, switcher.rank
        elif wanted and time == switcher.switched_at:
            switcher.restless = True
    return True


@apart
def apply_modes(machine: Machine) -> None:
    """Make the changes that are due, and count those that only the dwell time held back."""
    time = machine.time
    for switcher in machine.switchers:
        if not switcher.due:
            continue
        for index in range(switcher.first, switcher.last):
            mode = machine.modes[index]
            if mode.proposed != mode.kept:
                machine.values[mode.slot] = mode.proposed
                if machine.started:
                    mode.changed_at = time
        if machine.started:
            put_off = time <= switcher.release + 2 * TIME_RESOLUTION
            if put_off:
                if not switcher.delays:
                    switcher.first_delay = time
                switcher.delays += 1
                switcher.chatters += switcher.restless
            switcher.restless = put_off
            switcher.switched_at = time
            switcher.switchings += 1
    machine.switch_due = machine.held_valid = machine.prepared = False


def next_stop(machine: Machine) -> float:
    """The end of the interval, or an alarm or the end of a dwell if that comes first."""
    stop: float = min(machine.edges[machine.interval + 1], machine.until)
    for slot in machine.alarms:
        if machine.time < machine.values[slot] < stop:
            stop = machine.values[slot]
    for switcher in machine.switchers:
        if machine.time < switcher.release < stop:
            stop = switcher.release
    return stop
