"""The Jacobian of the rates by finite differences, with one evaluation for each colour.

Source: Curtis, Powell and Reid, On the Estimation of Sparse Jacobian Matrices.
"""

import math

from trnpy.solver.integrators.implicit.state import ImplicitState, run_command
from trnpy.solver.kernel.commands import EVALUATE
from trnpy.solver.kernel.ffi import noinline

_PERTURBATION = 0.01  # of the allowed error
_MIN_RELATIVE_PERTURBATION = 1e-9  # so that rounding does not swamp it


@noinline
def compute_jacobian(method: ImplicitState) -> None:
    """Compute the Jacobian at the current point. A column that cannot be evaluated is zero."""
    kernel, matrix, costs = method.kernels[0], method.matrix, method.costs
    solution, base = kernel.solution, method.newton.base
    kernel.loops.always_iterates = True  # a loop's tolerance would hide a part of the change
    has_base = _evaluate_perturbed(method, -1, 0.0)
    for i in range(len(base)):
        base[i] = solution.trial_slope[i] if has_base else solution.slope[i]
    for colour in range(len(method.colouring.first) - 1):
        # The other way is tried if a state rests at the edge of its model's range.
        works = _evaluate_perturbed(method, colour, 1.0) or _evaluate_perturbed(
            method, colour, -1.0
        )
        _store_differences(method, colour, works)
    kernel.loops.always_iterates = False
    costs.fastest_decay = 0.0
    for position in matrix.diagonal:
        costs.fastest_decay = max(costs.fastest_decay, -matrix.jacobian[position])
    matrix.shift = costs.lost_to_age = 0.0
    method.needs_jacobian, method.jacobian_is_new = False, True


@noinline
def _evaluate_perturbed(method: ImplicitState, colour: int, sign: float) -> bool:
    solution, allowed = method.kernels[0].solution, method.newton.allowed
    current, trial, colours = solution.current, solution.trial, method.colouring.colours
    solution.trial_time = solution.time
    for i in range(len(colours)):
        trial[i] = current[i]
        if colours[i] == colour:
            smallest = _MIN_RELATIVE_PERTURBATION * abs(current[i])
            trial[i] += sign * max(_PERTURBATION * allowed[i], smallest)
    return run_command(method, EVALUATE)


def _store_differences(method: ImplicitState, colour: int, is_evaluated: bool) -> None:
    solution, colouring, base = method.kernels[0].solution, method.colouring, method.newton.base
    for entry in range(colouring.first[colour], colouring.first[colour + 1]):
        row, column = colouring.rows[entry], colouring.columns[entry]
        change = solution.trial_slope[row] - base[row]
        slope = change / (solution.trial[column] - solution.current[column])
        is_known = is_evaluated and abs(slope) < math.inf
        method.matrix.jacobian[colouring.positions[entry]] = slope if is_known else 0.0
