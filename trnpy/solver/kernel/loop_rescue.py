"""The last resort for an algebraic loop: scipy's root finders."""

from typing import TYPE_CHECKING

import numpy as np
import scipy.optimize

from trnpy.arrays import Floats
from trnpy.solver.kernel import machine as codes
from trnpy.solver.kernel.loops import LOOP_TOLERANCE

if TYPE_CHECKING:
    from trnpy.solver.engine import Engine

# For a loop whose first guess is outside the range of a model, as zero is for a logarithm.
_OTHER_GUESSES = (1.0, 20.0)
_MOST_CREEPS = 4096


def find_root(engine: "Engine") -> bool:
    """Solve the loop that substitution gave up on. Called from within the step loop."""
    kernel, outline = engine.kernel, engine.program.kernel
    index, values = kernel.failed_index, kernel.values
    tears = outline.tears[outline.blocks[index].first_tear : outline.blocks[index].last_tear]
    sources, targets = [tear.source for tear in tears], [tear.target for tear in tears]

    def residual(guess: Floats) -> Floats:
        values[targets], kernel.failed_index = guess, index
        failed = engine.command(codes.RUN_LOOP) != codes.RUNNING
        return np.full(len(guess), np.nan) if failed else values[sources] - guess

    def solve_from(start: Floats) -> bool:
        first = residual(start)
        scale = np.maximum(abs(start), abs(start + first))
        for method in ("hybr", "lm") if np.isfinite(first).all() else ():
            solution = scipy.optimize.root(residual, start, method=method, tol=1e-14).x
            allowed = LOOP_TOLERANCE * (1 + np.minimum(abs(solution), scale))
            # Far enough out, x + 1 rounds to x.
            plausible = abs(solution) < 1e12 * (1 + scale)
            if (abs(residual(solution)) <= allowed).all() and plausible.all():
                return True
        return False

    def creep_from(start: Floats) -> bool:
        """Past a fold, the residual has a least value that is no root, and holds the others."""
        guess = start.copy()
        for passes in range(1, _MOST_CREEPS + 1):
            change = residual(guess)
            if not np.isfinite(change).all():
                return False
            guess += change / 2
            if passes & (passes - 1) == 0 and solve_from(guess):  # at each power of two
                return True
        return False

    kernel.loop_rescues += 1
    start = values[targets]
    with np.errstate(all="ignore"):
        if any(map(solve_from, (start, *(np.full(len(start), x) for x in _OTHER_GUESSES)))):
            return True
        if creep_from(start):
            return True
        residual(start)  # leaves the figures, or the failed method, that the message shows
    if kernel.status != codes.METHOD_FAILED:
        kernel.status, kernel.failed_index = codes.LOOP_FAILED, index
    return False
