"""The Jacobian of the rates by finite differences, with one evaluation for each colour.

Source: Curtis, Powell and Reid, On the Estimation of Sparse Jacobian Matrices.
"""

import math

from trnpy.arrays import Floats
from trnpy.solver.integrators.implicit.state import ImplicitState, run_command
from trnpy.solver.kernel.commands import EVALUATE
from trnpy.solver.kernel.ffi import noinline

_PERTURBATION = 0.01  # of the allowed error
_MIN_RELATIVE_PERTURBATION = 1e-9  # so that rounding does not swamp it


@noinline
def compute_jacobian(method: ImplicitState, point: Floats) -> bool:
    """Compute the Jacobian at a point and the trial time, and return whether that point is valid.

    The point and its rates are left as the trial point. A column that cannot be evaluated is zero.
    """
    kernel, matrix, costs = method.kernels[0], method.matrix, method.costs
    solution, rates = kernel.solution, method.newton.projected
    method.needs_jacobian, method.jacobian_is_new = False, True
    kernel.loops.always_iterates = True  # a loop's tolerance would hide a part of the change
    is_valid = _evaluate_perturbed(method, point, -1, 0.0)
    for i in range(len(rates)):
        rates[i] = solution.trial_slope[i]
    for colour in range(len(method.colouring.first) - 1 if is_valid else 0):
        works = _evaluate_perturbed(method, point, colour, 1.0)
        # The other way is tried if a state rests at the edge of its model's range.
        works = works or _evaluate_perturbed(method, point, colour, -1.0)
        _store_differences(method, point, colour, works)
    kernel.loops.always_iterates = False
    matrix.shift = costs.lost_to_age = costs.fastest_decay = 0.0
    for i in range(len(rates)):
        solution.trial[i], solution.trial_slope[i] = point[i], rates[i]
        costs.fastest_decay = max(costs.fastest_decay, -matrix.jacobian[matrix.diagonal[i]])
    return is_valid


@noinline
def _evaluate_perturbed(method: ImplicitState, point: Floats, colour: int, sign: float) -> bool:
    trial, colours = method.kernels[0].solution.trial, method.colouring.colours
    for i in range(len(colours)):
        trial[i] = point[i]
        if colours[i] == colour:
            smallest = _MIN_RELATIVE_PERTURBATION * abs(point[i])
            trial[i] += sign * max(_PERTURBATION * method.newton.allowed[i], smallest)
    return run_command(method, EVALUATE)


def _store_differences(method: ImplicitState, point: Floats, colour: int, is_valid: bool) -> None:
    solution, colouring = method.kernels[0].solution, method.colouring
    for entry in range(colouring.first[colour], colouring.first[colour + 1]):
        row, column = colouring.rows[entry], colouring.columns[entry]
        change = solution.trial_slope[row] - method.newton.projected[row]
        slope = change / (solution.trial[column] - point[column])
        is_known = is_valid and abs(slope) < math.inf
        method.matrix.jacobian[colouring.positions[entry]] = slope if is_known else 0.0
