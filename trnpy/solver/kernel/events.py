"""Calling `on_event`. All components that are due see the same signals, and then all jump."""

import math

from trnpy.solver.kernel.ffi import noinline
from trnpy.solver.kernel.interpreter import execute
from trnpy.solver.kernel.recording import record_before_jump
from trnpy.solver.kernel.state import KernelState
from trnpy.solver.kernel.status import BAD_LIMIT, NOT_FINITE
from trnpy.solver.kernel.switching import TIME_RESOLUTION

MAX_EVENT_ROUNDS = 1000  # at one instant, each caused by the one before
_MAX_OVERRUN = 2.0  # cutting a sub-step short is costly, so a slight fall of a limit is let pass
_ROUNDING = 1e-15  # relative, of an instant


@noinline
def find_due_handlers(kernel: KernelState, is_start: bool) -> bool:
    """Mark the components whose modes have changed or whose alarms have come since the last look.

    Modes that settle before the run have not changed, but an alarm that is left at 0 has come.
    """
    values, events, time = kernel.values, kernel.events, kernel.solution.time
    is_any_due = False
    for handler in events.handlers:
        handler.is_due = False
        for index in range(handler.first, handler.last):
            mode = events.handled_modes[index]
            if is_start:
                values[mode.before] = values[mode.slot]
            if mode.is_alarm:
                handler.is_due |= events.handled_until < values[mode.before] <= time
            else:
                handler.is_due |= values[mode.slot] != values[mode.before]
        if not handler.is_due:
            _remember_modes(kernel, handler.first, handler.last)
        is_any_due |= handler.is_due
    events.handled_until = time
    for switcher in events.switchers:
        switcher.skips_dwell = False
    return is_any_due


@noinline
def call_handlers(kernel: KernelState) -> bool:
    """Call each `on_event` that is due, and save the impulses that they set."""
    values, events = kernel.values, kernel.events
    record_before_jump(kernel)
    for slot in events.impulse_outputs:
        values[slot] = 0.0
    for handler in events.handlers:
        if handler.is_due:
            if not execute(kernel, handler.instruction, handler.instruction + 1):
                return False
            handler.calls += 1
            if not _check_alarms(kernel, handler.first, handler.last):
                return False
            _remember_modes(kernel, handler.first, handler.last)
    execute(kernel, events.first_saving, events.first_weighting)
    for slot in events.impulse_outputs:
        if not math.isfinite(values[slot]):
            kernel.status.code = NOT_FINITE
            return False
        values[slot] = 0.0
    # What a jump undoes at once is no chatter, so the dwell time must not put it off.
    for switcher in events.switchers:
        switcher.skips_dwell = not switcher.wants_change and (
            switcher.switched_at == kernel.solution.time
        )
    kernel.program.held_are_current = False
    return True


@noinline
def add_impulses(kernel: KernelState) -> bool:
    """Add the saved impulses to the totals, with the factors that hold after the jump."""
    events = kernel.events
    execute(kernel, events.first_weighting, events.last_weighting)
    for impulse in events.impulses:
        amount = kernel.values[impulse.slot]
        if not math.isfinite(amount):
            kernel.status.code = NOT_FINITE
            return False
        kernel.solution.current[impulse.entry] += amount
    return True


@noinline
def limit_substep(kernel: KernelState) -> bool:
    """Set the longest sub-step to the least of the fixed limit and those of the components."""
    control = kernel.control
    control.max_substep = control.fixed_max_substep
    for index in range(len(control.substep_limits)):
        limit = kernel.values[control.substep_limits[index]]
        if not limit > 0.0:
            kernel.status.code, kernel.status.failed_index = BAD_LIMIT, index
            return False
        control.max_substep = min(control.max_substep, max(limit, TIME_RESOLUTION))
    return True


def overruns_limit(kernel: KernelState) -> bool:
    """Return whether the sub-step is far longer than a component allows at the trial point."""
    elapsed = kernel.solution.trial_time - kernel.solution.time
    is_overrun = False
    for slot in kernel.control.substep_limits:
        limit = kernel.values[slot]
        is_overrun |= elapsed > _MAX_OVERRUN * limit and elapsed > 2 * TIME_RESOLUTION
    return is_overrun


def _remember_modes(kernel: KernelState, first: int, last: int) -> None:
    for index in range(first, last):
        mode = kernel.events.handled_modes[index]
        kernel.values[mode.before] = kernel.values[mode.slot]


def _check_alarms(kernel: KernelState, first: int, last: int) -> bool:
    """Refuse an alarm that is NaN, and keep the rounding of `time + period` from adding up."""
    for index in range(first, last):
        mode = kernel.events.handled_modes[index]
        instant = kernel.values[mode.slot]
        if math.isnan(instant):
            kernel.status.code = NOT_FINITE
            return False
        if mode.is_alarm and instant != kernel.values[mode.before] and abs(instant) < 1e12:
            rounded = math.floor(1000.0 * instant + 0.5) / 1000.0
            if abs(rounded - instant) < _ROUNDING * instant:
                kernel.values[mode.slot] = rounded
    return True
