"""Solving an algebraic loop with scipy's root finders, once substitution has failed.

This runs as Python. The kernel calls it, and it calls the kernel back to run the loop's body.
"""

from collections.abc import Callable

import numpy as np

from trnpy.arrays import Floats
from trnpy.solver.kernel.commands import RUN_LOOP
from trnpy.solver.kernel.loops import LOOP_TOLERANCE
from trnpy.solver.kernel.state import KernelState
from trnpy.solver.kernel.status import LOOP_FAILED, METHOD_FAILED, RUNNING

# For a loop whose first guess is outside the range of a model, as zero is for a logarithm.
_OTHER_GUESSES = (1.0, 20.0)
_MAX_DAMPED_ITERATIONS = 4096


def rescue_loop(kernel: KernelState, run_command: Callable[[int], int]) -> bool:
    """Solve the loop `failed_index`, and return whether a solution was found."""
    import scipy.optimize

    status, values = kernel.status, kernel.values
    index = status.failed_index
    block = kernel.program.blocks[index]
    tears = [kernel.loops.tears[each] for each in range(block.first_tear, block.last_tear)]
    sources, targets = [tear.source for tear in tears], [tear.target for tear in tears]

    def residual(guess: Floats) -> Floats:
        values[targets], status.failed_index = guess, index
        failed = run_command(RUN_LOOP) != RUNNING
        return np.full(len(guess), np.nan) if failed else values[sources] - guess

    def solve_from(start: Floats) -> bool:
        first = residual(start)
        scale = np.maximum(abs(start), abs(start + first))
        for method in ("hybr", "lm") if np.isfinite(first).all() else ():
            solution = scipy.optimize.root(residual, start, method=method, tol=1e-14).x
            tolerance = LOOP_TOLERANCE * (1 + np.minimum(abs(solution), scale))
            # Far enough out, x + 1 rounds to x.
            is_plausible = abs(solution) < 1e12 * (1 + scale)
            if (abs(residual(solution)) <= tolerance).all() and is_plausible.all():
                return True
        return False

    def substitute_with_damping(start: Floats) -> bool:
        """Leave a local minimum of the residual, which traps the root finders past a fold."""
        guess = start.copy()
        for iteration in range(1, _MAX_DAMPED_ITERATIONS + 1):
            change = residual(guess)
            if not np.isfinite(change).all():
                return False
            guess += change / 2
            if iteration & (iteration - 1) == 0 and solve_from(guess):  # at each power of two
                return True
        return False

    kernel.counts.loop_rescues += 1
    start = values[targets]
    with np.errstate(all="ignore"):
        if any(map(solve_from, (start, *(np.full(len(start), x) for x in _OTHER_GUESSES)))):
            return True
        if substitute_with_damping(start):
            return True
        residual(start)  # leaves the values, or the failed method, that the message shows
    if status.code != METHOD_FAILED:
        status.code, status.failed_index = LOOP_FAILED, index
    return False
