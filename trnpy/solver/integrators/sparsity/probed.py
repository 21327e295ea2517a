"""Narrowing a pattern down to the couplings that are strong at the current point.

The graph cannot tell which elements of an array are coupled, nor that a far coupling is weak. So
its blocks are split again and again, and only the pieces that a rate responds to are kept. That
takes a few hundred evaluations even for ten thousand nodes.
"""

import numpy as np
from scipy import sparse

from trnpy.arrays import Floats, Integers
from trnpy.solver.driver import KernelDriver
from trnpy.solver.integrators.sparsity.differences import Pattern, differences
from trnpy.solver.kernel.commands import EVALUATE
from trnpy.solver.kernel.constraints import PROJECT_NOTHING
from trnpy.solver.kernel.status import RUNNING

_PIECES = 24  # into which a block is split at once
_MAX_ENTRIES = 24  # in a row; the strongest are kept
_PERTURBATION = 0.01  # of the allowed error
# A coupling is weak below this fraction of its row's strongest, or if the error that it passes on
# in the longest sub-step is below this fraction of the allowed one.
_WEAK = 0.01
_TOTAL_SCALE = 1e-100  # a total has no allowed error, so only the first of these tests applies


def probe_pattern(driver: KernelDriver, traced: Pattern) -> Pattern:
    """Return the strong couplings between single states, within a traced pattern."""
    kernel, allowed = driver.kernel, driver.allowed_errors()
    solution, control, count = kernel.solution, kernel.control, len(allowed)
    height = traced.matrix.shape[0]
    scales = np.append(_PERTURBATION * allowed, np.full(height - count, _TOTAL_SCALE))

    def rates(move: Floats) -> Floats | None:
        solution.trial_time = solution.time
        solution.trial[:count] = solution.current[:count] + move
        works = driver.run(EVALUATE) == RUNNING and np.isfinite(solution.trial_slope).all()
        return solution.trial_slope[:height] / scales if works else None

    def change(move: Floats) -> Floats | None:
        return None if base is None or (found := rates(move)) is None else found - base

    # The steps are uneven, so that the effects of neighbouring states do not cancel.
    weights = np.random.default_rng(kernel.counts.substeps).uniform(0.5, 1.0, count)
    longest = min(control.max_substep, driver.program.system.settings.step)
    before, pattern = (control.projection, kernel.loops.always_iterates), traced
    control.projection, kernel.loops.always_iterates = PROJECT_NOTHING, True
    base = rates(np.zeros(count))
    while True:
        pieces = _split(pattern.edges)
        steps = _PERTURBATION * allowed * weights
        rows, columns, changes = differences(pattern, pieces, steps, change)
        is_finest = len(pieces) > count
        kept = _strongest(rows, abs(changes), _WEAK * is_finest, longest)
        entries = np.ones(len(kept), bool), (rows[kept], columns[kept])
        pattern = Pattern(sparse.csc_array(entries, (height, len(pieces) - 1)), pieces)
        if is_finest:
            control.projection, kernel.loops.always_iterates = before
            return pattern


def _split(edges: Integers) -> Integers:
    cuts = edges[:-1, None] + np.diff(edges)[:, None] * np.arange(_PIECES + 1) // _PIECES
    return np.unique(cuts)


def _strongest(rows: Integers, sizes: Floats, fraction: float, duration: float) -> Integers:
    """Return the indices of the couplings that are not weak."""
    order = np.lexsort((-sizes, rows))
    rows, sizes = rows[order], sizes[order]
    strongest = np.searchsorted(rows, rows)
    is_kept = np.arange(len(rows)) - strongest < _MAX_ENTRIES
    is_kept &= sizes >= fraction * np.maximum(sizes[strongest], 1 / duration)
    return np.compress(is_kept, order)
