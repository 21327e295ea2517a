"""Checking signals during a run: that they are finite, and that they stay in their ranges."""

import math

from trnpy.solver.kernel.ffi import noinline
from trnpy.solver.kernel.rows import Watch
from trnpy.solver.kernel.state import KernelState
from trnpy.solver.kernel.status import NOT_FINITE

_IMBALANCE_TOLERANCE = 1e-6  # as a fraction of the flows that are summed
_NEGLIGIBLE = 1e-8  # an algebraic loop may leave this much in a signal that should be zero


def check_finite(kernel: KernelState, count: int) -> bool:
    """Return whether the first `count` outputs are finite, and set the status if they are not."""
    for index in range(count):
        if not abs(kernel.values[kernel.monitoring.outputs[index]]) < math.inf:
            kernel.status.code = NOT_FINITE
            return False
    return True


def update_watches(kernel: KernelState, count: int, elapsed: float) -> None:
    """Update the first `count` watches. A change is dated to the middle of the time elapsed."""
    for index in range(count):
        watch = kernel.monitoring.watches[index]
        value = _imbalance(kernel, watch) if watch.last else kernel.values[watch.slot]
        is_outside = value < watch.low or value > watch.high
        if is_outside:
            is_outside = watch.gate < 0 or kernel.values[watch.gate] > _NEGLIGIBLE
        if is_outside or watch.active:
            _update_watch(kernel, watch, value, is_outside, elapsed)


@noinline
def _update_watch(
    kernel: KernelState, watch: Watch, value: float, is_outside: bool, elapsed: float
) -> None:
    time = kernel.solution.time
    if is_outside:
        _update_extreme(kernel, watch, value)
    if is_outside == watch.active:
        return
    watch.active = is_outside
    if not is_outside:
        watch.duration += time - 0.5 * elapsed - watch.since
        return
    watch.since = time - 0.5 * elapsed
    if not watch.count:
        watch.first_value = value
        watch.first_time = watch.since = time
    watch.count += 1


def has_new_warning(kernel: KernelState) -> bool:
    """Return whether the signal of a located watch is out of its range for the first time."""
    for index in range(kernel.monitoring.located_watches):
        watch = kernel.monitoring.watches[index]
        value = kernel.values[watch.slot]
        if (value < watch.low or value > watch.high) and not watch.count:
            return True
    return False


def _update_extreme(kernel: KernelState, watch: Watch, value: float) -> None:
    excess = max(watch.low - value, value - watch.high)
    if not watch.quoted_count and excess > watch.excess:
        watch.excess, watch.extreme = excess, value
    for slot in range(watch.quoted, watch.quoted + watch.quoted_count):
        quoted = kernel.values[slot]
        if watch.direction * quoted > watch.excess:
            watch.excess, watch.extreme = watch.direction * quoted, quoted


def _imbalance(kernel: KernelState, watch: Watch) -> float:
    """Return the signed sum of a watch's port flows, or zero if it is within the tolerance."""
    net = gross = 0.0
    for index in range(watch.first, watch.last):
        port = kernel.recording.port_flows[index]
        flow = kernel.values[port.flow]
        net += port.sign * flow
        gross += abs(flow)
    return net if abs(net) > _IMBALANCE_TOLERANCE * gross + _NEGLIGIBLE else 0.0
