"""A first guess for a loop, from how its solution has followed the signals that drive it.

The slopes are learnt by Broyden's update. A loop that is linear then agrees on its first pass.
"""

from trnpy.solver.kernel.ffi import noinline
from trnpy.solver.kernel.machine import Block, KernelState

# Both compare changes relative to the sizes of the signals.
_SMALLEST_CHANGE = 1e-6  # of the drivers; less is lost in the tolerance of the loop
_LARGEST_SLOPE = 100.0  # more is a jump, from which nothing can be learnt


def predict(kernel: KernelState, block: Block) -> None:
    """Move the torn inputs as far as the drivers' changes suggest."""
    values, position = kernel.values, block.sensitivity
    for index in range(block.first_driver, block.last_driver):
        driver = kernel.drivers[index]
        driver.change = values[driver.slot] - driver.previous if kernel.held_valid else 0.0
        driver.previous = values[driver.slot]
    for row in range(block.first_tear, block.last_tear):
        tear = kernel.tears[row]
        tear.predicted = tear.start
        for index in range(block.first_driver, block.last_driver):
            tear.predicted += kernel.matrices[position] * kernel.drivers[index].change
            position += 1
        values[tear.target] = tear.predicted


@noinline
def learn_from_miss(kernel: KernelState, block: Block) -> None:
    """Once a loop is solved: change the slopes so that they would have predicted it."""
    length = 0.0
    for index in range(block.first_driver, block.last_driver):
        driver = kernel.drivers[index]
        length += (driver.change / (1.0 + abs(driver.previous))) ** 2
    if not length > _SMALLEST_CHANGE**2:
        return
    position = block.sensitivity
    for row in range(block.first_tear, block.last_tear):
        tear = kernel.tears[row]
        miss = kernel.values[tear.target] - tear.predicted
        is_smooth = (miss / (1.0 + tear.scale)) ** 2 < _LARGEST_SLOPE**2 * length
        for index in range(block.first_driver, block.last_driver):
            driver = kernel.drivers[index]
            share = driver.change / (1.0 + abs(driver.previous)) ** 2 / length
            slope = kernel.matrices[position] + miss * share
            kernel.matrices[position] = slope if is_smooth else 0.0
            position += 1
