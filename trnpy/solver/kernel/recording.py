"""Forcing in, results out."""

import math

from trnpy.arrays import Floats
from trnpy.solver.kernel.machine import FINISHED, NOT_FINITE, KernelState, Watch

_MASS_TOLERANCE = 1e-6
_STILL = 1e-8  # kg/s; an algebraic loop may leave this much in a stream that stands


def open_interval(kernel: KernelState) -> None:
    """Load the forcing of the next interval."""
    for feed in kernel.feeds:
        kernel.values[feed.slot] = feed.series[kernel.interval]
    kernel.interval_open, kernel.held_valid = True, False


def close_interval(kernel: KernelState) -> None:
    """Book what was integrated over the interval, and start the sums again from zero."""
    current, offset = kernel.current, len(kernel.states)
    index = kernel.step_of[kernel.interval] * len(kernel.recorded)
    for integrand in kernel.recorded:
        kernel.series[index] += current[offset + integrand]
        index += 1
    note_instant(kernel, kernel.step_of[kernel.interval] + 1)
    row = kernel.step_of[kernel.interval] // kernel.steps_per_layer_row + 1
    index = row * len(kernel.layered)
    for state in kernel.layered:
        kernel.layers[index] = current[state]
        index += 1
    count = len(kernel.integrands)
    column = kernel.month_of[kernel.interval] * (count + len(kernel.passages))
    for integrand in range(offset, offset + count):
        _book(kernel, column, current[integrand])
        column += 1
    for passage in kernel.passages:
        heat = 0.0
        for index in range(passage.first, passage.last):
            heat += kernel.openings[index].sign * current[kernel.openings[index].entry]
        _book(kernel, column, heat)
        passage.carried += abs(current[kernel.openings[passage.first].entry])
        column += 1
    for index in range(offset, len(current)):
        current[index] = 0.0
    kernel.interval += 1
    kernel.interval_open = False
    if kernel.interval == len(kernel.step_of):
        kernel.status = FINISHED


def note_instant(kernel: KernelState, row: int) -> None:
    """Keep the present value of what is printed."""
    index = row * len(kernel.printed)
    for slot in kernel.printed:
        kernel.instants[index] = kernel.values[slot]
        index += 1


def _book(kernel: KernelState, column: int, amount: float) -> None:
    if amount > 0:
        kernel.positive[column] += amount
    else:
        kernel.negative[column] += amount


def track_extremes(kernel: KernelState) -> None:
    """Keep the lowest, highest, first and latest value in the month of each tracked signal."""
    extremes = kernel.extremes
    index = 4 * kernel.month_of[kernel.interval] * len(kernel.tracked)
    for slot in kernel.tracked:
        value = kernel.values[slot]
        if extremes[index] > extremes[index + 1]:
            extremes[index + 2] = value
        if not value >= extremes[index]:
            extremes[index] = value
        if not value <= extremes[index + 1]:
            extremes[index + 1] = value
        extremes[index + 3] = value
        index += 4


def note_stores(kernel: KernelState, energies: Floats) -> None:
    """Copy the energy that each store holds."""
    for index in range(len(kernel.stores)):
        energies[index] = kernel.values[kernel.stores[index]]


def all_finite(kernel: KernelState, count: int) -> bool:
    """Whether the first `count` outputs are numbers."""
    for index in range(count):
        if not abs(kernel.values[kernel.outputs[index]]) < math.inf:
            kernel.status = NOT_FINITE
            return False
    return True


def check_watches(kernel: KernelState, count: int, elapsed: float) -> None:
    """Count what the first watches find. A change is put midway through the time elapsed."""
    for index in range(count):
        watch = kernel.watches[index]
        value = _lost_mass(kernel, watch) if watch.last else kernel.values[watch.slot]
        is_outside = value < watch.low or value > watch.high
        if is_outside:
            is_outside = watch.gate < 0 or kernel.values[watch.gate] > _STILL
        if is_outside:
            _note_extreme(kernel, watch, value)
        if is_outside == watch.active:
            continue
        watch.active = not watch.active
        if not watch.active:
            watch.duration += kernel.time - 0.5 * elapsed - watch.since
            continue
        watch.since = kernel.time - 0.5 * elapsed
        if not watch.count:
            watch.first_value = value
            watch.first_time = watch.since = kernel.time
        watch.count += 1


def _note_extreme(kernel: KernelState, watch: Watch, value: float) -> None:
    excess = max(watch.low - value, value - watch.high)
    if not watch.quoted_count and excess > watch.excess:
        watch.excess, watch.extreme = excess, value
    for slot in range(watch.quoted, watch.quoted + watch.quoted_count):
        quoted = kernel.values[slot]
        if watch.direction * quoted > watch.excess:
            watch.excess, watch.extreme = watch.direction * quoted, quoted


def has_new_warning(kernel: KernelState) -> bool:
    """Whether a signal is out of its range for the first time."""
    for index in range(kernel.located_watches):
        watch = kernel.watches[index]
        value = kernel.values[watch.slot]
        if (value < watch.low or value > watch.high) and not watch.count:
            return True
    return False


def _lost_mass(kernel: KernelState, watch: Watch) -> float:
    net = gross = 0.0
    for index in range(watch.first, watch.last):
        flow = kernel.values[kernel.openings[index].flow]
        net += kernel.openings[index].sign * flow
        gross += abs(flow)
    return net if abs(net) > _MASS_TOLERANCE * gross + 1e-8 else 0.0
