"""Accelerated successive substitution.

The first pass is plain substitution. Each later one corrects the step by Broyden's update,
which for a single torn signal is Wegstein's method. What is learnt about the slopes is kept
for the next solution, so a loop that is linear agrees on its second pass.
"""

import math

from trnpy.solver.kernel.ffi import noinline
from trnpy.solver.kernel.machine import Block, KernelState

LOOP_TOLERANCE = 1e-9
_FORGET_AFTER = 20  # passes; old slopes may be what keeps a loop from agreeing
_LARGEST_GAIN = 1e9


def begin_loop(kernel: KernelState, block: Block) -> None:
    """Note the values that the solution starts from."""
    for index in range(block.first_tear, block.last_tear):
        tear = kernel.tears[index]
        if not math.isfinite(kernel.values[tear.target]):
            kernel.values[tear.target] = 0.0
        tear.start = kernel.values[tear.target]


@noinline
def restart_loop(kernel: KernelState, block: Block) -> None:
    """Go back to the start, and to plain substitution."""
    for index in range(block.first_tear, block.last_tear):
        kernel.values[kernel.tears[index].target] = kernel.tears[index].start
    forget_slopes(kernel, block)


def forget_slopes(kernel: KernelState, block: Block) -> None:
    """Make the next step plain substitution."""
    size = block.last_tear - block.first_tear
    for index in range(size * size):
        kernel.matrices[block.matrix + index] = 0.0 if index % (size + 1) else 1.0


def loop_agrees(kernel: KernelState, block: Block, first_pass: bool) -> bool:
    """Whether each torn input received what was assumed for it."""
    agrees = True
    for index in range(block.first_tear, block.last_tear):
        tear = kernel.tears[index]
        assumed, received = kernel.values[tear.target], kernel.values[tear.source]
        if first_pass:
            tear.scale = max(abs(assumed), abs(received))
        tear.change = received - assumed - tear.residual
        tear.residual = received - assumed
        # Judged by the size at the start too, or x = x + 1 would agree once x is huge.
        size = min(abs(assumed), tear.scale)
        if not abs(tear.residual) <= LOOP_TOLERANCE * (1.0 + size):
            agrees = False
    return agrees


@noinline
def improve_guess(kernel: KernelState, block: Block, passes_done: int) -> None:
    """Move the torn inputs towards the solution."""
    tears, matrix = kernel.tears, kernel.matrices
    first, size = block.first_tear, block.last_tear - block.first_tear
    if passes_done % _FORGET_AFTER == _FORGET_AFTER - 1:
        forget_slopes(kernel, block)
    elif passes_done:
        _learn_slopes(kernel, block)
    for row in range(size):
        step = 0.0
        for column in range(size):
            step += matrix[block.matrix + row * size + column] * tears[first + column].residual
        tears[first + row].step = step
        kernel.values[tears[first + row].target] += step


def _learn_slopes(kernel: KernelState, block: Block) -> None:
    """Change the matrix as little as possible, so that it explains the last step."""
    tears, matrix = kernel.tears, kernel.matrices
    first, size = block.first_tear, block.last_tear - block.first_tear
    overlap = length = 0.0
    for row in range(size):
        expected = 0.0
        for column in range(size):
            expected -= matrix[block.matrix + row * size + column] * tears[first + column].change
        tear = tears[first + row]
        tear.work = tear.step - expected
        weighted = tear.step / (1.0 + tear.scale) ** 2
        overlap += weighted * expected
        length += weighted * tear.step
    if not abs(overlap) * _LARGEST_GAIN > length:
        forget_slopes(kernel, block)
        return
    for column in range(size):
        share = 0.0
        for row in range(size):
            tear = tears[first + row]
            weighted = tear.step / (1.0 + tear.scale) ** 2
            share += weighted * matrix[block.matrix + row * size + column] / overlap
        for row in range(size):
            matrix[block.matrix + row * size + column] += tears[first + row].work * share
