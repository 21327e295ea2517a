"""Solving algebraic loops by accelerated successive substitution.

The first iteration is plain substitution. Each later one corrects the step by Broyden's update,
which for a single torn signal is Wegstein's method. The inverse Jacobian is kept for the next
solution, so a linear loop converges in its second iteration.
"""

import math

from trnpy.solver.kernel.ffi import call_python, noinline
from trnpy.solver.kernel.interpreter import execute
from trnpy.solver.kernel.loop_prediction import predict_solution, update_sensitivity
from trnpy.solver.kernel.rows import Block
from trnpy.solver.kernel.state import KernelState, Loops
from trnpy.solver.kernel.status import LOOP_FAILED

LOOP_TOLERANCE = 1e-9
_MAX_ITERATIONS = 60
_RESET_PERIOD = 20  # iterations; an old Jacobian may be what keeps a loop from converging
_MAX_GAIN = 1e9


def solve_loop(kernel: KernelState, block: Block, index: int) -> bool:
    """Iterate a loop's body, with the modes held, until its torn wires converge."""
    _save_start(kernel, block)
    predict_solution(kernel, block)
    for iteration in range(_MAX_ITERATIONS):
        kernel.counts.loop_passes += 1
        if not execute(kernel, block.first, block.last):
            break  # a guess led out of a model's range, which the root finder may avoid
        has_converged = _update_residuals(kernel, block, iteration == 0)
        if has_converged and (iteration or not kernel.loops.always_iterates):
            if iteration:
                update_sensitivity(kernel, block)
            return True
        _improve_guess(kernel, block, iteration)
    _restart(kernel, block)
    kernel.status.code, kernel.status.failed_index = LOOP_FAILED, index
    return call_python(kernel.loops.rescue) != 0


def _save_start(kernel: KernelState, block: Block) -> None:
    for index in range(block.first_tear, block.last_tear):
        tear = kernel.loops.tears[index]
        if not math.isfinite(kernel.values[tear.target]):
            kernel.values[tear.target] = 0.0
        tear.start = kernel.values[tear.target]


@noinline
def _restart(kernel: KernelState, block: Block) -> None:
    """Go back to the starting values, and to plain substitution."""
    for index in range(block.first_tear, block.last_tear):
        tear = kernel.loops.tears[index]
        kernel.values[tear.target] = tear.start
    _reset_jacobian(kernel.loops, block)


def _reset_jacobian(loops: Loops, block: Block) -> None:
    """Make the inverse Jacobian the identity, so that the next step is plain substitution."""
    size = block.last_tear - block.first_tear
    for index in range(size * size):
        loops.matrices[block.inverse_jacobian + index] = 0.0 if index % (size + 1) else 1.0


def _update_residuals(kernel: KernelState, block: Block, is_first_iteration: bool) -> bool:
    """Compute the residual of each tear, and return whether all are within the tolerance."""
    has_converged = True
    for index in range(block.first_tear, block.last_tear):
        tear = kernel.loops.tears[index]
        guess, received = kernel.values[tear.target], kernel.values[tear.source]
        if is_first_iteration:
            tear.scale = max(abs(guess), abs(received))
        tear.residual_change = received - guess - tear.residual
        tear.residual = received - guess
        # The size at the start counts too, or x = x + 1 would converge once x is huge.
        size = min(abs(guess), tear.scale)
        if not abs(tear.residual) <= LOOP_TOLERANCE * (1.0 + size):
            has_converged = False
    return has_converged


@noinline
def _improve_guess(kernel: KernelState, block: Block, iteration: int) -> None:
    """Move the torn inputs by one quasi-Newton step."""
    tears, matrix, start = kernel.loops.tears, kernel.loops.matrices, block.inverse_jacobian
    first, size = block.first_tear, block.last_tear - block.first_tear
    if iteration % _RESET_PERIOD == _RESET_PERIOD - 1:
        _reset_jacobian(kernel.loops, block)
    elif iteration:
        _update_jacobian(kernel.loops, block)
    for row in range(size):
        step = 0.0
        for column in range(size):
            step += matrix[start + row * size + column] * tears[first + column].residual
        tears[first + row].step = step
        kernel.values[tears[first + row].target] += step


def _update_jacobian(loops: Loops, block: Block) -> None:
    """Apply Broyden's update: the least change of the matrix that explains the last step."""
    tears, matrix, start = loops.tears, loops.matrices, block.inverse_jacobian
    first, size = block.first_tear, block.last_tear - block.first_tear
    denominator = squared_norm = 0.0
    for row in range(size):
        expected = 0.0
        for column in range(size):
            expected -= matrix[start + row * size + column] * tears[first + column].residual_change
        tear = tears[first + row]
        tear.step_error = tear.step - expected
        weighted = tear.step / (1.0 + tear.scale) ** 2
        denominator += weighted * expected
        squared_norm += weighted * tear.step
    if not abs(denominator) * _MAX_GAIN > squared_norm:
        _reset_jacobian(loops, block)
        return
    for column in range(size):
        weight = 0.0
        for row in range(size):
            tear = tears[first + row]
            weighted = tear.step / (1.0 + tear.scale) ** 2
            weight += weighted * matrix[start + row * size + column] / denominator
        for row in range(size):
            matrix[start + row * size + column] += tears[first + row].step_error * weight
