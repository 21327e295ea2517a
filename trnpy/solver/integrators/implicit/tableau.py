"""The coefficients of the implicit method, derived from its order conditions.

The method is a stiffly accurate ESDIRK of order 3 with four stages, of which the first is explicit.
Each stage has order 2. The third lies in the middle of the step, where events are checked.

Source: Kennedy and Carpenter, Diagonally Implicit Runge-Kutta Methods for Ordinary Differential
Equations: A Review, on the family ESDIRK3(2)4L[2]SA.
"""

from typing import Final

import numpy as np

from trnpy.arrays import Floats

# The root of 6 x^3 - 18 x^2 + 9 x - 1 that makes the method L-stable.
GAMMA: Final = 0.43586652150845899942
NODES: Final = (0.0, 2 * GAMMA, 0.5, 1.0)
MIDDLE_STAGE: Final = 2
LAST_STAGE: Final = 3


def _butcher_matrix() -> Floats:
    """Return the weights with which each stage integrates as high a polynomial as it can."""
    matrix = np.diag([0.0, GAMMA, GAMMA, GAMMA])
    for stage in range(1, len(NODES)):
        powers, node = np.arange(stage), NODES[stage]
        integrals = node ** (powers + 1) / (powers + 1) - GAMMA * node**powers
        matrix[stage, :stage] = np.linalg.solve(_vandermonde(stage), integrals)
    return matrix


def _prediction_weights() -> Floats:
    """Return the weights of the polynomial through the earlier stages, at each stage's node."""
    weights = np.zeros((len(NODES), len(NODES)))
    for stage in range(1, len(NODES)):
        powers = NODES[stage] ** np.arange(stage)
        weights[stage, :stage] = np.linalg.solve(_vandermonde(stage), powers)
    return weights


def _interpolation_weights() -> Floats:
    """Return the weight of each stage's rise in each power of the third-order interpolant.

    It is built from the values of the stages, since their slopes are unbounded in a stiff state.
    """
    nodes = np.array(NODES)
    conditions = np.array([nodes, nodes**2, 3 * _butcher_matrix() @ nodes**2])[:, 1:]
    return np.column_stack([np.zeros(3), np.linalg.inv(conditions).T])


def _vandermonde(count: int) -> Floats:
    return np.vander(NODES[:count], increasing=True).T.astype(float)


def _as_constant(matrix: Floats) -> tuple[tuple[float, ...], ...]:
    return tuple(tuple(row) for row in matrix.tolist())


BUTCHER: Final = _as_constant(_butcher_matrix())
PREDICTION: Final = _as_constant(_prediction_weights())
INTERPOLATION_BY_VALUES: Final = _as_constant(_interpolation_weights())
INTERPOLATION_BY_SLOPES: Final = _as_constant(_interpolation_weights() @ _butcher_matrix())
