"""Laying out the implicit method's data for one pattern of the Jacobian."""

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from trnpy.arrays import Integers
from trnpy.solver.assembly.program import Program
from trnpy.solver.integrators.implicit.state import (
    Colouring,
    Costs,
    ImplicitState,
    Newton,
    SparseMatrix,
    Stage,
)
from trnpy.solver.integrators.implicit.tableau import NODES
from trnpy.solver.integrators.sparsity.differences import Pattern
from trnpy.solver.integrators.stiffness import evaluation_cost
from trnpy.solver.kernel.constraints import UNCONSTRAINED

# These costs are in the unit of `evaluation_cost`, which is one multiplication and addition.
_ITERATION_COST_PER_STATE = 20


def with_neighbours(pattern: Pattern, program: Program) -> Pattern:
    """Add the diagonal to a pattern of single states, and the pairs that a constraint can tie."""
    count = pattern.matrix.shape[0]
    groups = (each for each in program.kernel.equations.groups if each.constraint != UNCONSTRAINED)
    tied = np.concatenate([np.empty(0, int), *(np.arange(g.first + 1, g.last) for g in groups)])
    rows, columns = (np.concatenate([np.arange(count), tied - a, tied - 1 + a]) for a in (0, 1))
    added = sparse.csc_array((np.ones(len(rows), bool), (rows, columns)), (count, count))
    return Pattern(pattern.matrix + added, pattern.edges)


def make_tables(pattern: Pattern, program: Program) -> ImplicitState:
    """Return the method's data at its start, for a pattern that includes the diagonal."""
    count, length = pattern.matrix.shape[0], len(program.kernel.solution.current)
    matrix, rows = _factor_pattern(pattern)
    own_rows, own_columns = map(np.concatenate, zip(*pattern.entries, strict=True))
    keys = rows * count + matrix.columns
    sorter = np.argsort(keys)
    positions = sorter[np.searchsorted(keys, own_rows * count + own_columns, sorter=sorter)]
    first = np.cumsum([0, *(len(each) for each, _ in pattern.entries)])
    upper_counts = matrix.last - matrix.diagonal
    eliminations = upper_counts[matrix.columns[np.arange(len(rows)) < matrix.diagonal[rows]]].sum()
    unit = evaluation_cost(program)
    return ImplicitState(
        [Stage(np.zeros(count), np.zeros(length), np.zeros(count)) for _ in NODES],
        matrix,
        Colouring(pattern.colours, first, own_rows, own_columns, positions),
        Newton(
            allowed=np.zeros(count),
            base=np.zeros(count),
            restart=np.zeros(count),
            projected=np.zeros(count),
            residual=np.zeros(count),
            correction=np.zeros(count),
            ties=np.zeros(count),
        ),
        Costs(
            solution=(len(rows) + _ITERATION_COST_PER_STATE * count) / unit,
            factorisation=float(2 * len(rows) + eliminations) / unit,
        ),
    )


def _factor_pattern(pattern: Pattern) -> tuple[SparseMatrix, Integers]:
    """Return an empty matrix with room for the fill of its factors, and the row of each entry.

    SuperLU finds a sparse order and the fill, on a matrix in which no entry can cancel.
    """
    count = pattern.matrix.shape[0]
    weights = sparse.csc_matrix(pattern.matrix, dtype=np.float64)
    surrogate = sparse.diags(np.diff(weights.indptr) + 1e-3) - weights
    options = {"SymmetricMode": True}
    lu = splu(sparse.csc_matrix(surrogate), "MMD_AT_PLUS_A", diag_pivot_thresh=0.0, options=options)
    order = np.argsort(lu.perm_c)
    filled = sparse.csr_array(abs(lu.L) + abs(lu.U) + pattern.matrix[order][:, order])
    filled.sort_indices()
    starts = filled.indptr.astype(np.int64)
    rows, columns = np.repeat(order, np.diff(starts)), order[filled.indices]
    first, diagonal, last = (
        each[lu.perm_c] for each in (starts[:-1], np.flatnonzero(rows == columns), starts[1:])
    )
    matrix = SparseMatrix(
        order,
        first,
        diagonal,
        last,
        columns,
        jacobian=np.zeros(len(rows)),
        factors=np.zeros(len(rows)),
        factor_columns=columns,
        lower_end=first,
        upper_end=diagonal,
        inverse_pivots=np.zeros(count),
        ties=np.zeros(count + 1),
        row=np.zeros(count),
    )
    return matrix, rows
