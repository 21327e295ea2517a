"""The interpolant and the error of an implicit sub-step.

The error is estimated by the cubic term of the interpolant, which is what a method of order 2 would
miss. The estimate is not damped for stiff states, so the decay that follows a jump is resolved, and
switchings and extremes within it are seen.
"""

import math

from trnpy.solver.integrators.implicit.newton import project_all
from trnpy.solver.integrators.implicit.state import ImplicitState
from trnpy.solver.integrators.implicit.tableau import (
    INTERPOLATION_BY_SLOPES,
    INTERPOLATION_BY_VALUES,
    LAST_STAGE,
)
from trnpy.solver.integrators.step_control import allowed_error, allowed_total_error, min_step
from trnpy.solver.kernel.constraints import UNCONSTRAINED
from trnpy.solver.kernel.ffi import noinline

# With this factor on the cubic term, the estimate for a decay is near its true error or above it.
_ERROR_FACTOR = 1 / 6
_JUMP_FACTOR = 3.0  # by which that estimate can underrate a rate that jumps within the step
CLOCK_MARGIN = 10.0  # shortest sub-steps; a decay that is faster than these is not resolved
_PROJECTION_NODES = (0.0625, 0.125, 0.25, 0.5, 0.75, 1.0)


@noinline
def fit_interpolant(method: ImplicitState, size: float, count: int) -> None:
    """Fit the first `count` entries of the kernel's interpolant to the stages."""
    kernel, stages, weights = method.kernels[0], method.stages, INTERPOLATION_BY_VALUES
    cubic, start = kernel.interpolant, kernel.solution.current
    second, third, fourth = stages[1].value, stages[2].value, stages[3].value
    for i in range(len(second)):
        a, b, c = second[i] - start[i], third[i] - start[i], fourth[i] - start[i]
        cubic.linear[i] = weights[0][1] * a + weights[0][2] * b + weights[0][3] * c
        cubic.quadratic[i] = weights[1][1] * a + weights[1][2] * b + weights[1][3] * c
        cubic.cubic[i] = weights[2][1] * a + weights[2][2] * b + weights[2][3] * c
    for i in range(len(second), count):
        cubic.linear[i] = size * _term_of_total(method, 0, i)
        cubic.quadratic[i] = size * _term_of_total(method, 1, i)
        cubic.cubic[i] = size * _term_of_total(method, 2, i)


def error_norm(method: ImplicitState, size: float) -> float:
    """Return the largest ratio of error to tolerance, and leave its state in `failed_index`."""
    kernel, errors = method.kernels[0], method.newton.residual
    fit_interpolant(method, size, 0)
    for i in range(len(errors)):
        errors[i] = _ERROR_FACTOR * kernel.interpolant.cubic[i]
        if decay_rate(method, i) * size < 1 and _has_jump(method, i):
            errors[i] *= _JUMP_FACTOR
    if method.newton.has_projected:
        _project_errors(method)
    is_shortest = size < 2 * CLOCK_MARGIN * min_step(kernel)
    largest = total = 0.0  # the total shows a NaN, which the comparisons would drop
    for i in range(len(errors)):
        ratio = abs(errors[i]) / allowed_error(kernel, i)
        total += ratio
        if ratio > largest and not (is_shortest and decay_rate(method, i) * size > 0.1):
            largest, kernel.status.failed_index = ratio, i
    for entry in kernel.equations.totals:
        error = _ERROR_FACTOR * size * abs(_term_of_total(method, 2, entry.index))
        if _has_jump(method, entry.index):
            error *= _JUMP_FACTOR
        ratio = error / allowed_total_error(kernel, entry)
        total += ratio
        if ratio > largest:
            largest, kernel.status.failed_index = ratio, -1
    return largest if total < 1e300 else math.inf


def decay_rate(method: ImplicitState, i: int) -> float:
    """Return the rate at which a state would relax if all others stood still."""
    rate: float = -method.matrix.jacobian[method.matrix.diagonal[i]]
    return rate


def _has_jump(method: ImplicitState, i: int) -> bool:
    """Return whether nearly all of a rate's change lies between two neighbouring stages."""
    stages = method.stages
    start, late, middle, end = stages[0].slope, stages[1].slope, stages[2].slope, stages[3].slope
    a, b, c = abs(middle[i] - start[i]), abs(late[i] - middle[i]), abs(end[i] - late[i])
    has_jump: bool = max(a, b, c) > 0.95 * (a + b + c)
    return has_jump


def _term_of_total(method: ImplicitState, power: int, i: int) -> float:
    term = 0.0
    for index in range(LAST_STAGE + 1):
        term += INTERPOLATION_BY_SLOPES[power][index] * method.stages[index].slope[i]
    return term


def _project_errors(method: ImplicitState) -> None:
    """Keep the part of each error that outlasts the projection, and add that of the projection.

    Projecting once is exact unless states meet and part again within the step. That is found by
    following the interpolant in pieces, with a projection after each.
    """
    kernel, newton, value = method.kernels[0], method.newton, method.stages[LAST_STAGE].value
    errors, other, end = newton.residual, newton.projected, kernel.solution.trial
    cubic, start = kernel.interpolant, kernel.solution.current
    for i in range(len(errors)):
        other[i] = value[i] - errors[i]
    project_all(kernel, other)
    for i in range(len(errors)):
        errors[i], other[i] = abs(other[i] - end[i]), start[i]
    if _is_nearly_straight(method):
        return
    before = 0.0
    for x in _PROJECTION_NODES:
        a, b, c = x - before, x**2 - before**2, x**3 - before**3
        for i in range(len(errors)):
            other[i] += a * cubic.linear[i] + b * cubic.quadratic[i] + c * cubic.cubic[i]
        project_all(kernel, other)
        before = x
    for i in range(len(errors)):
        errors[i] += abs(other[i] - end[i])


def _is_nearly_straight(method: ImplicitState) -> bool:
    """Return whether the path of each constrained state is too straight for it to turn back far."""
    kernel, allowed = method.kernels[0], method.newton.allowed
    for group in kernel.equations.groups:
        for i in range(
            group.first, group.first if group.constraint == UNCONSTRAINED else group.last
        ):
            if (
                abs(kernel.interpolant.quadratic[i]) + abs(kernel.interpolant.cubic[i])
                > allowed[i] / 4
            ):
                return False
    return True
