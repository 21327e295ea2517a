"""Loading the forcing as an interval begins, and recording the results as it ends."""

import math

from trnpy.arrays import Floats
from trnpy.solver.kernel.state import KernelState, Recording
from trnpy.solver.kernel.status import FINISHED


def open_interval(kernel: KernelState) -> None:
    """Load the forcing of the current interval."""
    intervals = kernel.intervals
    for forcing in intervals.forcings:
        kernel.values[forcing.slot] = forcing.series[intervals.index]
    intervals.is_open, kernel.program.held_are_current = True, False


def close_interval(kernel: KernelState) -> None:
    """Record the integrals over the interval, reset them to zero, and move to the next one."""
    intervals, current = kernel.intervals, kernel.solution.current
    _record_step(kernel, intervals.step_of[intervals.index])
    _record_month(kernel, intervals.month_of[intervals.index])
    for index in range(len(kernel.equations.states), len(current)):
        current[index] = 0.0
    intervals.index += 1
    intervals.is_open = False
    if intervals.index == len(intervals.step_of):
        kernel.status.code = FINISHED


def _record_step(kernel: KernelState, step: int) -> None:
    recording, current = kernel.recording, kernel.solution.current
    index, offset = step * len(recording.recorded), len(kernel.equations.states)
    for integrand in recording.recorded:
        recording.series[index] += current[offset + integrand]
        index += 1
    record_instant(kernel, step + 1)
    index = (step // recording.steps_per_profile + 1) * len(recording.profiled)
    for state in recording.profiled:
        recording.profiles[index] = current[state]
        index += 1


def _record_month(kernel: KernelState, month: int) -> None:
    recording, current = kernel.recording, kernel.solution.current
    offset, count = len(kernel.equations.states), len(kernel.equations.integrands)
    column = month * (count + len(recording.flow_paths))
    for integrand in range(offset, offset + count):
        _add_by_sign(recording, column, current[integrand])
        column += 1
    for path in recording.flow_paths:
        net = 0.0
        for index in range(path.first, path.last):
            net += recording.port_flows[index].sign * current[recording.port_flows[index].entry]
        _add_by_sign(recording, column, net)
        path.carried += abs(current[recording.port_flows[path.first].entry])
        column += 1


def _add_by_sign(recording: Recording, column: int, amount: float) -> None:
    if amount > 0:
        recording.positive[column] += amount
    else:
        recording.negative[column] += amount


def record_instant(kernel: KernelState, row: int) -> None:
    """Record the present value of each printed signal."""
    recording = kernel.recording
    index = row * len(recording.printed)
    for slot in recording.printed:
        recording.instants[index] = kernel.values[slot]
        index += 1


def record_extremes(kernel: KernelState) -> None:
    """Update the lowest, highest, first and latest value of each tracked signal in the month."""
    tracked, extremes = kernel.recording.tracked, kernel.recording.extremes
    index = 4 * kernel.intervals.month_of[kernel.intervals.index] * len(tracked)
    for slot in tracked:
        value = kernel.values[slot]
        if extremes[index] > extremes[index + 1]:  # the month has no value yet
            extremes[index + 2] = value
        if not value >= extremes[index]:
            extremes[index] = value
        if not value <= extremes[index + 1]:
            extremes[index + 1] = value
        extremes[index + 3] = value
        index += 4


def record_before_jump(kernel: KernelState) -> None:
    """If a month begins with a jump, take its initial values before it, but no extremes."""
    tracked, extremes = kernel.recording.tracked, kernel.recording.extremes
    index = 4 * kernel.intervals.month_of[kernel.intervals.index] * len(tracked)
    for slot in tracked:
        if extremes[index] > extremes[index + 1]:
            extremes[index] = extremes[index + 1] = math.nan  # which the next value replaces
            extremes[index + 2] = kernel.values[slot]
        index += 4


def record_stores(kernel: KernelState, amounts: Floats) -> None:
    """Copy the amount that each store holds into `amounts`."""
    stores = kernel.recording.stores
    for index in range(len(stores)):
        amounts[index] = kernel.values[stores[index]]
