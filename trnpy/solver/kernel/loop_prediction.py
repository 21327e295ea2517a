"""Predicting the solution of an algebraic loop from the changes of its inputs.

The sensitivity of the solution to the inputs is learnt by Broyden's update. A linear loop then
converges in its first iteration.
"""

from trnpy.solver.kernel.ffi import noinline
from trnpy.solver.kernel.rows import Block
from trnpy.solver.kernel.state import KernelState

# Both limits apply to changes relative to the sizes of the signals.
_MIN_INPUT_CHANGE = 1e-6  # a smaller one is lost in the tolerance of the loop
_MAX_SENSITIVITY = 100.0  # a larger one is a jump, from which nothing can be learnt


def predict_solution(kernel: KernelState, block: Block) -> None:
    """Move the torn inputs as far as the changes of the loop's inputs suggest."""
    values, loops, position = kernel.values, kernel.loops, block.sensitivity
    for index in range(block.first_input, block.last_input):
        given = loops.inputs[index]
        value = values[given.slot]
        given.change = value - given.previous if kernel.program.held_are_current else 0.0
        given.previous = value
    for row in range(block.first_tear, block.last_tear):
        tear = loops.tears[row]
        tear.predicted = tear.start
        for index in range(block.first_input, block.last_input):
            tear.predicted += loops.matrices[position] * loops.inputs[index].change
            position += 1
        values[tear.target] = tear.predicted


@noinline
def update_sensitivity(kernel: KernelState, block: Block) -> None:
    """Change the sensitivity of a solved loop so that it would have predicted the solution."""
    loops, squared_norm = kernel.loops, 0.0
    for index in range(block.first_input, block.last_input):
        given = loops.inputs[index]
        squared_norm += (given.change / (1.0 + abs(given.previous))) ** 2
    if not squared_norm > _MIN_INPUT_CHANGE**2:
        return
    position = block.sensitivity
    for row in range(block.first_tear, block.last_tear):
        tear = loops.tears[row]
        error = kernel.values[tear.target] - tear.predicted
        is_smooth = (error / (1.0 + tear.scale)) ** 2 < _MAX_SENSITIVITY**2 * squared_norm
        for index in range(block.first_input, block.last_input):
            given = loops.inputs[index]
            weight = given.change / (1.0 + abs(given.previous)) ** 2 / squared_norm
            sensitivity = loops.matrices[position] + error * weight
            loops.matrices[position] = sensitivity if is_smooth else 0.0
            position += 1
