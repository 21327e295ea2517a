"""The Jacobian for scipy's implicit methods, on the pattern of the system."""

from collections.abc import Callable
from typing import Any

import numpy as np
from scipy import sparse

from trnpy.arrays import Floats
from trnpy.free_memory import require_memory
from trnpy.solver.driver import KernelDriver
from trnpy.solver.integrators.sparsity.differences import differences
from trnpy.solver.integrators.sparsity.probed import probe_pattern
from trnpy.solver.integrators.sparsity.traced import TracedDependencies
from trnpy.solver.kernel.constraints import PROJECT_NOTHING, PROJECT_SMOOTHLY

# This is small because states may rest beside a kink, as on the boundary of a constraint.
_RELATIVE_PERTURBATION = 1e-10
_MAX_COMPLETE_BLOCK = 500  # states in one component
_MAX_DENSE_SIZE = 100  # up to which dense factors are the quicker ones


class ScipyJacobian:
    """Finite differences of the whole integrated vector's slope. Nothing depends on a total.

    These methods close a balance exactly only with a complete Jacobian, so the traced pattern is
    used as it is. A long array of states would make that dense. Such a system gets only the strong
    couplings, found anew in each interval, and those of the rates before any constraint acts.
    """

    def __init__(self, driver: KernelDriver, method: str) -> None:
        self.driver, self.size = driver, len(driver.kernel.solution.current)
        self.is_dense = method == "LSODA" or self.size <= _MAX_DENSE_SIZE
        if self.is_dense:
            needed, advice = 16 * self.size**2, "Use the integrator 'auto' or 'Radau'."
            require_memory(needed, f"LSODA's matrices for {self.size:,} equations", advice)
        self.pattern = self.traced = TracedDependencies(driver.program).of_slope()
        self.is_complete = np.diff(self.traced.edges).max() <= _MAX_COMPLETE_BLOCK
        absolute, relative = driver.tolerances
        self.typical = absolute / np.where(relative > 0, relative, absolute / 100)

    def begin_interval(self) -> None:
        """Find the strong couplings at the current point, if the Jacobian is not complete."""
        if not self.is_complete:
            self.pattern = probe_pattern(self.driver, self.traced)

    def __call__(self, point: Floats, slope: Callable[[Floats], Floats | None]) -> Any:
        """Return the matrix at a point. `slope` gives None where it cannot be evaluated."""
        kernel = self.driver.kernel

        def change(move: Floats) -> Floats | None:
            found = None if base is None else slope(np.append(states + move, point[len(move) :]))
            return None if found is None or base is None else found - base

        states = point[: len(self.typical)]
        steps = (states + _RELATIVE_PERTURBATION * np.maximum(abs(states), self.typical)) - states
        each_state = np.arange(len(states) + 1)
        kernel.loops.always_iterates = True  # a perturbation is within a loop's tolerance
        kernel.control.projection = PROJECT_SMOOTHLY if self.is_complete else PROJECT_NOTHING
        base = slope(point)
        rows, columns, changes = differences(self.pattern, each_state, steps, change)
        kernel.loops.always_iterates, kernel.control.projection = False, PROJECT_SMOOTHLY
        entries, shape = changes / steps[columns], (self.size, self.size)
        if not self.is_dense:
            return sparse.csc_matrix((entries, (rows, columns)), shape)
        matrix = np.zeros(shape)
        matrix[rows, columns] = entries
        return matrix
