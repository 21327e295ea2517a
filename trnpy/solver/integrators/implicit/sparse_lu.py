"""LU factorisation on a fixed sparse pattern, with the diagonal as the pivots.

Pivots need no search, since the matrix `I - shift J` tends to the identity as a step gets shorter.
"""

from trnpy.arrays import Floats
from trnpy.solver.integrators.implicit.state import SparseMatrix
from trnpy.solver.kernel.ffi import noinline

# Tied states are joined by this weight. It makes them move as one, and keeps the matrix sparse.
TIE_WEIGHT = 1e10
_MIN_PIVOT = 0.6  # it lets a mode grow by a factor of 2.5 in a step


@noinline
def factorise(matrix: SparseMatrix, shift: float) -> bool:
    """Factorise `I - shift J` with its ties, and return False if a pivot is small.

    Such a pivot shows a mode that grows fast. A long step would damp it, or change its sign.
    """
    columns, jacobian, work, ties = matrix.columns, matrix.jacobian, matrix.row, matrix.ties
    factors, factor_columns, pivots = matrix.factors, matrix.factor_columns, matrix.inverse_pivots
    diagonal, upper_end = matrix.diagonal, matrix.upper_end
    matrix.shift = 0.0
    for row in matrix.order:
        start, middle, end = matrix.first[row], diagonal[row], matrix.last[row]
        for position in range(start, end):
            work[columns[position]] = -shift * jacobian[position]
        work[row] += 1.0 + TIE_WEIGHT * (ties[row] + ties[row + 1])
        if ties[row]:
            work[row - 1] -= TIE_WEIGHT
        if ties[row + 1]:
            work[row + 1] -= TIE_WEIGHT
        free = start
        for position in range(start, middle):
            column = columns[position]
            if work[column]:
                factors[free] = multiplier = work[column] * pivots[column]
                factor_columns[free] = column
                free += 1
                for other in range(diagonal[column], upper_end[column]):
                    work[factor_columns[other]] -= multiplier * factors[other]
        if not work[row] > _MIN_PIVOT:
            return False
        matrix.lower_end[row], pivots[row], free = free, 1.0 / work[row], middle
        for position in range(middle + 1, end):
            factors[free], factor_columns[free] = work[columns[position]], columns[position]
            free += factors[free] != 0.0
        upper_end[row] = free
    matrix.shift = shift
    return True


@noinline
def solve(matrix: SparseMatrix, vector: Floats) -> None:
    """Replace a right-hand side by the solution, by forward and back substitution."""
    columns, factors, order = matrix.factor_columns, matrix.factors, matrix.order
    for row in order:
        value = vector[row]
        for position in range(matrix.first[row], matrix.lower_end[row]):
            value -= factors[position] * vector[columns[position]]
        vector[row] = value
    for index in range(len(order) - 1, -1, -1):
        row = order[index]
        value = vector[row]
        for position in range(matrix.diagonal[row], matrix.upper_end[row]):
            value -= factors[position] * vector[columns[position]]
        vector[row] = value * matrix.inverse_pivots[row]
