"""Changing modes. All components decide on the same signals, and then all change at once."""

import math

from trnpy.solver.kernel.ffi import noinline
from trnpy.solver.kernel.interpreter import execute
from trnpy.solver.kernel.state import KernelState
from trnpy.solver.kernel.status import NOT_FINITE

TIME_RESOLUTION = 1e-3  # s, to which the instant of a switching is located


@noinline
def propose_modes(kernel: KernelState, time: float) -> bool:
    """Find what each mode would become, and set `events.is_due`, but change no mode."""
    values, events, modes = kernel.values, kernel.events, kernel.events.modes
    events.is_due = False
    due_rank = 0
    for switcher in events.switchers:
        if events.is_due and switcher.rank > due_rank:
            switcher.is_due = False
            continue
        for index in range(switcher.first, switcher.last):
            modes[index].present = values[modes[index].slot]
        if not execute(kernel, switcher.instruction, switcher.instruction + 1):
            return False
        wants_change = False
        last_change = -1e300
        for index in range(switcher.first, switcher.last):
            mode = modes[index]
            mode.proposed = values[mode.slot]
            if mode.proposed != mode.present and not math.isfinite(mode.proposed):
                kernel.status.code = NOT_FINITE
                return False
            values[mode.slot] = mode.present
            if mode.proposed != mode.present:
                wants_change = True
                last_change = max(last_change, mode.changed_at)
        switcher.wants_change = wants_change
        switcher.dwell_end = -1e300 if switcher.skips_dwell else last_change + events.min_dwell
        switcher.is_due = wants_change and time >= switcher.dwell_end
        if switcher.is_due:
            events.is_due, due_rank = True, switcher.rank
        elif wants_change and time == switcher.switched_at:
            switcher.is_chattering = True
    return True


@noinline
def apply_modes(kernel: KernelState) -> None:
    """Make the changes that are due, and count those that the dwell time had put off."""
    time, events, has_started = kernel.solution.time, kernel.events, kernel.status.has_started
    for switcher in events.switchers:
        if not switcher.is_due:
            continue
        for index in range(switcher.first, switcher.last):
            mode = events.modes[index]
            if mode.proposed != mode.present:
                kernel.values[mode.slot] = mode.proposed
                if has_started:
                    mode.changed_at = time
        if has_started:
            was_put_off = time <= switcher.dwell_end + 2 * TIME_RESOLUTION
            if was_put_off:
                if not switcher.short_cycles:
                    switcher.first_short_cycle = time
                switcher.short_cycles += 1
                switcher.chatter_count += switcher.is_chattering
            switcher.is_chattering, switcher.skips_dwell = was_put_off, False
            switcher.switched_at = time
            switcher.switchings += 1
    events.is_due = kernel.program.held_are_current = kernel.status.is_prepared = False


def next_stop(kernel: KernelState) -> float:
    """Return the earliest of `until`, the end of the interval, an alarm and the end of a dwell."""
    time = kernel.solution.time
    stop: float = min(kernel.intervals.edges[kernel.intervals.index + 1], kernel.control.until)
    for slot in kernel.events.alarms:
        if time < kernel.values[slot] < stop:
            stop = kernel.values[slot]
    for switcher in kernel.events.switchers:
        if time < switcher.dwell_end < stop:
            stop = switcher.dwell_end
    return stop
