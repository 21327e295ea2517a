"""The Jacobian for scipy's implicit methods, on the traced pattern."""

from collections.abc import Callable
from typing import Any

import numpy as np
from scipy import sparse

from trnpy.arrays import Floats
from trnpy.free_memory import require_memory
from trnpy.solver.driver import KernelDriver
from trnpy.solver.integrators.sparsity.differences import differences
from trnpy.solver.integrators.sparsity.traced import TracedDependencies

# This is small because states may rest beside a kink, as on the boundary of a constraint.
_RELATIVE_PERTURBATION = 1e-10
_MAX_DENSE_SIZE = 100  # up to which dense factors are the quicker ones


class ScipyJacobian:
    """Finite differences of the whole integrated vector's slope. Nothing depends on a total.

    No coupling is left out, since these methods close a balance only with a complete Jacobian.
    """

    def __init__(self, driver: KernelDriver, method: str) -> None:
        self.size = len(driver.kernel.solution.current)
        self.is_dense = method == "LSODA" or self.size <= _MAX_DENSE_SIZE
        if self.is_dense:
            needed, advice = 16 * self.size**2, "Use the integrator 'auto' or 'Radau'."
            require_memory(needed, f"LSODA's matrices for {self.size:,} equations", advice)
        self.pattern = TracedDependencies(driver.program).of_slope()
        absolute, relative = driver.tolerances
        self.typical = absolute / np.where(relative > 0, relative, absolute / 100)

    def __call__(self, point: Floats, change: Callable[[Floats], Floats | None]) -> Any:
        """Return the matrix at a point, where `change` is as `differences` takes it."""
        states = point[: len(self.typical)]
        steps = (states + _RELATIVE_PERTURBATION * np.maximum(abs(states), self.typical)) - states
        each_state = np.arange(len(states) + 1)
        rows, columns, changes = differences(self.pattern, each_state, steps, change)
        entries, shape = changes / steps[columns], (self.size, self.size)
        if not self.is_dense:
            return sparse.csc_matrix((entries, (rows, columns)), shape)
        matrix = np.zeros(shape)
        matrix[rows, columns] = entries
        return matrix
