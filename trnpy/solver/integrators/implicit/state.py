"""The data of the implicit method. Costs are counted in evaluations of the system."""

import math
from dataclasses import dataclass, field

from trnpy.arrays import Floats, Integers
from trnpy.solver.kernel.ffi import call_method
from trnpy.solver.kernel.state import KernelState
from trnpy.solver.kernel.status import FINISHED, RUNNING


@dataclass
class Stage:
    """One stage of a sub-step."""

    point: Floats  # the states at which the system was evaluated
    slope: Floats  # of the whole integrated vector
    value: Floats  # the states that the formula gives, before any projection


@dataclass
class SparseMatrix:
    """The Jacobian J, and the LU factors of `I - shift J`, in one compressed-row pattern.

    Rows and columns are numbered as the states are, but are stored in the order of elimination.
    """

    order: Integers
    first: Integers  # the position of each row's first entry, of its diagonal, and of its end
    diagonal: Integers
    last: Integers
    columns: Integers
    jacobian: Floats
    # The factors leave out zeros. Row i of L starts at first[i], and row i of U at diagonal[i].
    factors: Floats
    factor_columns: Integers
    lower_end: Integers
    upper_end: Integers
    inverse_pivots: Floats
    ties: Floats  # 1 where a constraint holds a state to the one before it
    row: Floats  # room for the row that is being eliminated
    shift: float = 0.0  # for which the factors hold, or 0 if there are none


@dataclass
class Colouring:
    """The groups of states that can be perturbed together, and the entries that each yields."""

    colours: Integers  # of each state
    first: Integers  # where each colour's entries begin, and where the last colour's end
    rows: Integers
    columns: Integers
    positions: Integers  # in the sparse matrix


@dataclass
class Newton:
    """The vectors of Newton's iteration, with an entry for each state."""

    allowed: Floats  # the error that the sub-step may make
    base: Floats  # the part of the stage's formula that earlier stages give
    restart: Floats  # the point from which a failed iteration is tried once more
    projected: Floats
    residual: Floats
    correction: Floats
    ties: Floats
    expected_error: float = 0.0  # that of the last attempt, over the tolerance
    has_converged: bool = False  # in all stages of the last attempt
    has_projected: bool = False  # a constraint has acted in this sub-step


@dataclass
class Costs:
    """The work of the method, which decides when to renew the Jacobian and when to give way."""

    solution: float  # of one linear system, with the rest of an iteration
    factorisation: float
    spent: float = 0.0  # on linear algebra, since the last sub-step was counted
    usual_iterations: float = 0.0  # of a sub-step with a new Jacobian
    lost_to_age: float = 0.0  # the iterations beyond those, since the Jacobian was computed
    lost_to_pattern: float = 0.0  # on slow convergence in spite of a new Jacobian
    max_lost_to_pattern: float = math.inf
    explicit_step: float = math.inf  # the explicit pair's sub-step when it handed over
    decay_at_handover: float = 0.0
    fastest_decay: float = 0.0  # 1/s, by the diagonal of the Jacobian
    saved: float = 0.0  # against the explicit pair
    reserve: float = 0.0  # the loss that is still borne before the explicit pair takes over
    max_reserve: float = math.inf


@dataclass
class ImplicitState:
    """The one argument of the compiled method."""

    stages: list[Stage]
    matrix: SparseMatrix
    colouring: Colouring
    newton: Newton
    costs: Costs
    kernels: list[KernelState] = field(default_factory=list)  # made to point at the run's kernel
    kernel_address: int = 0
    entry_point: int = 0  # the address of `dispatch_command`
    settling_state: int = -1  # a fast state that a jump has displaced, if any
    settled_step: float = 0.0  # the sub-step that was tried before that was found
    needs_jacobian: bool = True
    jacobian_is_new: bool = False  # it was computed at the current point


def run_command(method: ImplicitState, command: int) -> bool:
    """Have the kernel carry out a command, and return whether it succeeded."""
    status = method.kernels[0].status
    status.command = command
    call_method(method.entry_point, method.kernel_address)
    return status.code == RUNNING or status.code == FINISHED
