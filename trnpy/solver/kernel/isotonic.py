"""Keeping stratified states in order: a layer that would exceed the one above mixes with it.

The rate of a layer jumps when it joins others, which would cost an integrator many short steps.
So the compiled one lets layers overshoot within a sub-step, shows components the mixed values,
and mixes for good at the end. Only layers that already touch share their rates. Sums are kept.
"""

from trnpy.arrays import Floats
from trnpy.solver.kernel.ffi import noinline
from trnpy.solver.kernel.machine import KernelState, StateRange

_TOUCHING = 1e-6  # layers this close move as one, so each may be off by as much
_MEETING_TIME = 1.0  # s


def mix_inversions(values: Floats, first: int, last: int) -> bool:
    """Average neighbours in a range until none exceeds the one before. False if none did."""
    layer, mixed = first + 1, False
    while layer < last:
        if not values[layer] > values[layer - 1]:
            layer += 1
            continue
        top, total, count = layer - 1, values[layer - 1] + values[layer], 2.0
        layer += 1
        while True:
            if layer < last and values[layer] * count > total:
                total += values[layer]
                layer += 1
            elif top > first and values[top - 1] * count < total:
                top -= 1
                total += values[top]
            else:
                break
            count += 1.0
        mean, mixed = total / count, True
        while top < layer:
            values[top] = mean
            top += 1
    return mixed


def share_rates(layers: Floats, stack: StateRange, rates: Floats, offset: int) -> None:
    """Mix the rates of each run of layers that touch. A layer's rate lies `offset` further on."""
    layer = stack.first + 1
    while layer < stack.last:
        if _touches(layers, layer):
            start = layer - 1
            layer += 1
            while layer < stack.last and _touches(layers, layer):
                layer += 1
            mix_inversions(rates, start + offset, layer + offset)
        layer += 1


@noinline
def ease_rates(layers: Floats, stack: StateRange, rates: Floats, offset: int) -> None:
    """The same over the last moments before layers meet: an implicit method fails at a jump."""
    for layer in range(stack.first + 1, stack.last):
        if rates[layer + offset] - rates[layer + offset - 1] > _leeway(layers, layer):
            _add_leeway(layers, stack, rates, offset, 1.0)
            mix_inversions(rates, stack.first + offset, stack.last + offset)
            _add_leeway(layers, stack, rates, offset, -1.0)
            return


@noinline
def mix_current(kernel: KernelState) -> bool:
    """Mix the current point for good. False if it was in order."""
    mixed = False
    for stack in kernel.ranges:
        if stack.is_stratified and mix_inversions(kernel.current, stack.first, stack.last):
            share_rates(kernel.current, stack, kernel.slope1, 0)
            mixed = True
    return mixed


def undone_mixing(kernel: KernelState, size: float, layer: int) -> float:
    """How far a layer overshot the one above and came back within a step, by a parabola."""
    first, last = kernel.slope1, kernel.trial_slope
    closing: float = first[layer] - first[layer - 1]
    parting: float = last[layer - 1] - last[layer]
    if not (closing > 0.0 and parting > 0.0):
        return 0.0
    turn = size * closing / (closing + parting)
    gap: float = kernel.current[layer - 1] - kernel.current[layer]
    return max(min(0.5 * closing * turn - gap, 0.5 * parting * (size - turn)), 0.0)


def _touches(layers: Floats, layer: int) -> bool:
    gap: float = layers[layer - 1] - layers[layer]
    return abs(gap) <= _TOUCHING


def _leeway(layers: Floats, layer: int) -> float:
    """How much faster than the one above it a layer may rise."""
    gap: float = layers[layer - 1] - layers[layer]
    return max(gap - _TOUCHING, 0.0) / _MEETING_TIME


def _add_leeway(layers: Floats, stack: StateRange, rates: Floats, offset: int, sign: float) -> None:
    total = 0.0
    for layer in range(stack.first + 1, stack.last):
        total -= _leeway(layers, layer)
        rates[layer + offset] += sign * total
