"""Solving the equation of one stage, `Y = project(base + shift f(Y))`, by Newton's method.

The iteration ends when the residual is small. The stage's value is then taken from the formula,
with the same slopes as the totals, so a balance closes to rounding however rough the Jacobian is.

A small correction is never taken for convergence. A Jacobian from the other side of a kink makes
any correction small, and a stiff state's small error can carry a large flow of heat.
"""

import math

from trnpy.arrays import Floats
from trnpy.solver.integrators.implicit.jacobian import compute_jacobian
from trnpy.solver.integrators.implicit.sparse_lu import TIE_WEIGHT, factorise, solve
from trnpy.solver.integrators.implicit.state import ImplicitState, Newton, run_command
from trnpy.solver.integrators.implicit.tableau import BUTCHER, GAMMA, PREDICTION
from trnpy.solver.kernel.commands import EVALUATE
from trnpy.solver.kernel.constraints import UNCONSTRAINED, mark_ties, project_states
from trnpy.solver.kernel.ffi import noinline
from trnpy.solver.kernel.state import KernelState
from trnpy.solver.kernel.status import RUNNING

_MAX_ITERATIONS = 12
_FREE_ITERATIONS = 3  # in which a correction may grow, as it passes from state to state
# For each stage, the iterations that may be added to get below the expected error of the step.
_EXTRA_ITERATIONS = (0, 2, 1, 1)
_MAX_RESIDUAL = 0.2  # of the allowed error


@noinline
def solve_stage(method: ImplicitState, index: int, size: float) -> bool:
    """Solve a stage at the trial time, and return whether the iteration converged."""
    kernel, stage = method.kernels[0], method.stages[index]
    _predict(method, index, size)
    has_converged = _iterate(method, index, GAMMA * size)
    if not has_converged and method.jacobian_is_new and kernel.status.code == RUNNING:
        # A kink may lie between the start of the step and the solution.
        has_converged = compute_jacobian(method, method.newton.restart) and _iterate(
            method, index, GAMMA * size
        )
        kernel.status.code = RUNNING
    kernel.loops.always_iterates = False
    for i in range(len(stage.point)):
        stage.point[i] = kernel.solution.trial[i]
    for i in range(len(stage.slope)):
        stage.slope[i] = kernel.solution.trial_slope[i]
    return has_converged


@noinline
def _iterate(method: ImplicitState, index: int, shift: float) -> bool:
    kernel, newton, value = method.kernels[0], method.newton, method.stages[index].value
    trial, correction, previous = kernel.solution.trial, newton.correction, math.inf
    _compute_residual(method, value, shift)
    _set_restart(newton, kernel.solution.current)
    for iteration in range(_MAX_ITERATIONS):
        if not _compute_correction(method, value, shift):
            return False
        largest = _largest_ratio(correction, newton.allowed)
        if not largest < (previous if iteration > _FREE_ITERATIONS else math.inf):
            return False
        previous = largest
        for i in range(len(correction)):
            trial[i] += correction[i]
        project_all(kernel, trial)
        # A stiff state magnifies what an algebraic loop's tolerance leaves.
        kernel.loops.always_iterates = iteration >= _FREE_ITERATIONS - 1
        if not run_command(method, EVALUATE):
            return False
        # A step that is shorter than it need be would lose its order to a rough solution.
        strictness = newton.expected_error if iteration < _EXTRA_ITERATIONS[index] else 1.0
        if _compute_residual(method, value, shift) <= _MAX_RESIDUAL * min(strictness, 1.0):
            return True
        if not iteration:
            _set_restart(newton, trial)
        _update_ties(method, value, shift)
    return False


def _set_restart(newton: Newton, point: Floats) -> None:
    """Keep a point a little way along the residual, and so past any kink that is next to it."""
    for i in range(len(newton.restart)):
        allowed = newton.allowed[i]
        newton.restart[i] = point[i] + min(max(newton.residual[i], -allowed), allowed)


@noinline
def project_all(kernel: KernelState, states: Floats) -> bool:
    """Project a vector of states onto all constraints, and return whether it moved."""
    has_moved = False
    for group in kernel.equations.groups:
        has_moved |= project_states(group.constraint, states, group.first, group.last)
    return has_moved


def least_converged_state(newton: Newton) -> int:
    """Return the index of the state whose residual is the largest against its tolerance."""
    residual, allowed, worst = newton.residual, newton.allowed, 0
    for i in range(len(residual)):
        if abs(residual[i]) * allowed[worst] > abs(residual[worst]) * allowed[i]:
            worst = i
    return worst


def _predict(method: ImplicitState, index: int, size: float) -> None:
    """Set the base, and extrapolate a point and its slope from the earlier stages."""
    solution, base = method.kernels[0].solution, method.newton.base
    trial, trial_slope, current = solution.trial, solution.trial_slope, solution.current
    for i in range(len(base)):
        base[i], trial[i], trial_slope[i] = current[i], 0.0, 0.0
    for earlier in range(index):
        point, slope = method.stages[earlier].point, method.stages[earlier].slope
        duration, weight = size * BUTCHER[index][earlier], PREDICTION[index][earlier]
        for i in range(len(base)):
            base[i] += duration * slope[i]
            trial[i] += weight * point[i]
            trial_slope[i] += weight * slope[i]


@noinline
def _compute_residual(method: ImplicitState, value: Floats, shift: float) -> float:
    """Apply the formula to the trial slope, and return the largest residual over its tolerance."""
    kernel, newton = method.kernels[0], method.newton
    trial, slope, base = kernel.solution.trial, kernel.solution.trial_slope, newton.base
    projected, residual = newton.projected, newton.residual
    for i in range(len(base)):
        projected[i] = value[i] = base[i] + shift * slope[i]
    newton.has_projected |= project_all(kernel, projected)
    for i in range(len(base)):
        residual[i] = projected[i] - trial[i]
    return _largest_ratio(residual, newton.allowed)


def _largest_ratio(errors: Floats, allowed: Floats) -> float:
    largest = total = 0.0  # the total shows a NaN, which the comparison would drop
    for i in range(len(allowed)):
        ratio: float = abs(errors[i]) / allowed[i]
        total += ratio
        largest = max(largest, ratio)
    return largest if total < math.inf else math.inf


def _update_ties(method: ImplicitState, value: Floats, shift: float) -> None:
    """Tie the states that the projection holds together, and drop the factors if that is new.

    The formula magnifies the ripples of an iterate, which would tie states falsely. So only a
    damped part of the way to its value is projected, which has the same solution.
    """
    kernel, newton, matrix = method.kernels[0], method.newton, method.matrix
    trial, free, projected = kernel.solution.trial, newton.correction, newton.projected
    for group in kernel.equations.groups:
        if group.constraint == UNCONSTRAINED:
            continue
        decay = 0.0
        for i in range(group.first, group.last):
            decay = max(decay, -matrix.jacobian[matrix.diagonal[i]])
        damping = 1 / (1 + 2 * shift * decay)
        for i in range(group.first, group.last):
            projected[i] = free[i] = trial[i] + damping * (value[i] - trial[i])
        project_states(group.constraint, projected, group.first, group.last)
        mark_ties(group.constraint, free, projected, group, newton.ties)
        for i in range(group.first, group.last):
            if matrix.ties[i] != newton.ties[i]:
                matrix.ties[i], matrix.shift = newton.ties[i], 0.0


@noinline
def _compute_correction(method: ImplicitState, value: Floats, shift: float) -> bool:
    """Solve for the step of Newton's method, or return False if the matrix has no factors."""
    matrix, costs, correction = method.matrix, method.costs, method.newton.correction
    trial, ties = method.kernels[0].solution.trial, matrix.ties
    if matrix.shift != shift:
        costs.spent += costs.factorisation
        if not factorise(matrix, shift):
            return False
    for i in range(len(correction)):
        correction[i] = value[i] - trial[i]
        if ties[i]:
            pull = TIE_WEIGHT * (trial[i - 1] - trial[i])
            correction[i - 1] -= pull
            correction[i] += pull
    solve(matrix, correction)
    costs.spent += costs.solution
    return True
