"""Constraints on groups of states, which are kept by projection.

A constraint is a convex set in which the states of one declaration must stay. Their rates jump
where they reach its boundary, which would cost an integrator many short steps. So an integrator
keeps constraints in one of three ways, and says which in `control.projection`:

- `PROJECT_STAGES` lets the states cross the boundary within a sub-step. Components see the
  projection of each stage, the rates are projected only where the states are on the boundary, and
  the error estimate covers what that misses. The explicit pair does this.
- `PROJECT_SMOOTHLY` gives rates that bend smoothly into the boundary, as scipy's methods need.
- `PROJECT_NOTHING` gives the components' own rates. The implicit method makes the projection a
  part of the equations that it solves.

In all three ways, the end of each sub-step is projected for good.

To add a kind of constraint, write the five functions of `Constraint` and give them a row in
`_CONSTRAINTS`. A `State` selects a row by the name in its `constraint`.
"""

from collections.abc import Callable, Sequence
from typing import Final, NamedTuple, TypeVar, TypeVarTuple

from trnpy.arrays import Floats
from trnpy.solver.kernel import isotonic
from trnpy.solver.kernel.ffi import noinline
from trnpy.solver.kernel.rows import StateGroup
from trnpy.solver.kernel.state import KernelState, Solution

PROJECT_SMOOTHLY: Final = 0
PROJECT_STAGES: Final = 1
PROJECT_NOTHING: Final = 2

Args = TypeVarTuple("Args")
R = TypeVar("R")


class Constraint(NamedTuple):
    """The compiled functions that define one kind of constraint.

    Attributes:
        project_states: Takes `(values, first, last)`, moves that range to the nearest point of
            the set, and returns whether it moved.
        project_rates: Takes `(states, group, rates, offset)`, and projects the group's rates onto
            the directions that stay in the set. The rate of `states[i]` is `rates[i + offset]`.
        project_rates_smoothly: Does the same, but is continuous in the states.
        projection_error: Takes `(solution, group, step_size, index)`, and estimates the error in
            one state that comes from projecting only at the end of the sub-step.
        mark_ties: Takes `(free, projected, group, ties)`, and sets `ties[i]` to 1 where the
            projection of `free` holds state `i` to the one before it, and elsewhere to 0.
        min_size: The fewest states that it can restrict. A smaller group is unconstrained.
    """

    project_states: Callable[[Floats, int, int], bool]
    project_rates: Callable[[Floats, StateGroup, Floats, int], None]
    project_rates_smoothly: Callable[[Floats, StateGroup, Floats, int], None]
    projection_error: Callable[[Solution, StateGroup, float, int], float]
    mark_ties: Callable[[Floats, Floats, StateGroup, Floats], None]
    min_size: int = 1


def _keep_states(values: Floats, first: int, last: int) -> bool:
    return False


def _keep_rates(states: Floats, group: StateGroup, rates: Floats, offset: int) -> None:
    return


def _no_error(solution: Solution, group: StateGroup, step_size: float, index: int) -> float:
    return 0.0


def _no_ties(free: Floats, projected: Floats, group: StateGroup, ties: Floats) -> None:
    return


_CONSTRAINTS: Final = {
    "none": Constraint(_keep_states, _keep_rates, _keep_rates, _no_error, _no_ties),
    "non_increasing": Constraint(
        isotonic.project_states,
        isotonic.project_rates,
        isotonic.project_rates_smoothly,
        isotonic.projection_error,
        isotonic.mark_ties,
        min_size=2,
    ),
}
CONSTRAINT_CODES: Final = {name: code for code, name in enumerate(_CONSTRAINTS)}
UNCONSTRAINED: Final = CONSTRAINT_CODES["none"]


def constraint_code(name: str, size: int) -> int:
    """Return the code by which the kernel knows the constraint on a group of this size."""
    return CONSTRAINT_CODES[name] if size >= _CONSTRAINTS[name].min_size else UNCONSTRAINED


def _by_code(functions: Sequence[Callable[[*Args], R]]) -> Callable[[int, *Args], R]:
    """Return a function that calls the one of `functions` whose index is its first argument.

    numba cannot index a table of functions. A chain of closures compiles to plain branches.
    """
    first = functions[0]

    def call_first(code: int, *arguments: *Args) -> R:
        return first(*arguments)

    if len(functions) == 1:
        return call_first
    others = _by_code(functions[1:])

    def choose(code: int, *arguments: *Args) -> R:
        return others(code - 1, *arguments) if code else first(*arguments)

    return choose


# Each takes the code of a constraint, and then the arguments that `Constraint` describes.
project_states = _by_code([each.project_states for each in _CONSTRAINTS.values()])
project_rates = _by_code([each.project_rates for each in _CONSTRAINTS.values()])
project_rates_smoothly = _by_code([each.project_rates_smoothly for each in _CONSTRAINTS.values()])
projection_error = _by_code([each.projection_error for each in _CONSTRAINTS.values()])
mark_ties = _by_code([each.mark_ties for each in _CONSTRAINTS.values()])


@noinline
def project_current(kernel: KernelState) -> bool:
    """Project the current point and its slope for good, and return whether the point moved."""
    solution, has_moved = kernel.solution, False
    for group in kernel.equations.groups:
        if project_states(group.constraint, solution.current, group.first, group.last):
            project_rates(group.constraint, solution.current, group, solution.slope, 0)
            has_moved = True
    return has_moved
