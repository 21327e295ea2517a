"""Changing modes. All components decide on the same signals, then all change at once."""

import math

from trnpy.solver.kernel.evaluation import execute
from trnpy.solver.kernel.ffi import noinline
from trnpy.solver.kernel.machine import NOT_FINITE, KernelState

TIME_RESOLUTION = 1e-3  # seconds, to which a switching instant is found


@noinline
def propose_modes(kernel: KernelState, time: float) -> bool:
    """Ask what each mode would become, and change none. Sets `switch_due`; False on a failure."""
    values, modes = kernel.values, kernel.modes
    kernel.switch_due = False
    due_rank = 0
    for switcher in kernel.switchers:
        if kernel.switch_due and switcher.rank > due_rank:
            switcher.due = False
            continue
        for index in range(switcher.first, switcher.last):
            modes[index].kept = values[modes[index].slot]
        if not execute(kernel, switcher.instruction, switcher.instruction + 1):
            return False
        wanted = False
        last_change = -1e300
        for index in range(switcher.first, switcher.last):
            mode = modes[index]
            mode.proposed = values[mode.slot]
            if not math.isfinite(mode.proposed):
                kernel.status = NOT_FINITE
                return False
            values[mode.slot] = mode.kept
            if mode.proposed != mode.kept:
                wanted = True
                last_change = max(last_change, mode.changed_at)
        switcher.release = last_change + kernel.min_dwell
        switcher.due = wanted and time >= switcher.release
        if switcher.due:
            kernel.switch_due, due_rank = True, switcher.rank
        elif wanted and time == switcher.switched_at:
            switcher.restless = True
    return True


@noinline
def apply_modes(kernel: KernelState) -> None:
    """Make the changes that are due, and count those that only the dwell time held back."""
    time = kernel.time
    for switcher in kernel.switchers:
        if not switcher.due:
            continue
        for index in range(switcher.first, switcher.last):
            mode = kernel.modes[index]
            if mode.proposed != mode.kept:
                kernel.values[mode.slot] = mode.proposed
                if kernel.started:
                    mode.changed_at = time
        if kernel.started:
            put_off = time <= switcher.release + 2 * TIME_RESOLUTION
            if put_off:
                if not switcher.delays:
                    switcher.first_delay = time
                switcher.delays += 1
                switcher.chatters += switcher.restless
            switcher.restless = put_off
            switcher.switched_at = time
            switcher.switchings += 1
    kernel.switch_due = kernel.held_valid = kernel.prepared = False


def next_stop(kernel: KernelState) -> float:
    """The end of the interval, or an alarm or the end of a dwell if that comes first."""
    stop: float = min(kernel.edges[kernel.interval + 1], kernel.until)
    for slot in kernel.alarms:
        if kernel.time < kernel.values[slot] < stop:
            stop = kernel.values[slot]
    for switcher in kernel.switchers:
        if kernel.time < switcher.release < stop:
            stop = switcher.release
    return stop
