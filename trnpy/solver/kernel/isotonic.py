"""The ordering constraint: no element of a group may exceed the one before it.

The projection onto this set is isotonic regression. It replaces runs of neighbours by their mean,
so it keeps the sum of the group. `constraints.Constraint` describes the five functions.
"""

from trnpy.arrays import Floats
from trnpy.solver.kernel.ffi import noinline
from trnpy.solver.kernel.rows import StateGroup
from trnpy.solver.kernel.state import Solution

_TIE_TOLERANCE = 1e-6  # neighbours this close move as one, so each may be off by as much
_SMOOTHING_TIME = 1.0  # s
_ROUNDING = 1e-12


def project_states(values: Floats, first: int, last: int) -> bool:
    """Pool adjacent violators until the range is in order, and return whether there were any."""
    index, has_moved = first + 1, False
    while index < last:
        if not values[index] > values[index - 1]:
            index += 1
            continue
        start, total, count = index - 1, values[index - 1] + values[index], 2.0
        index += 1
        while True:
            if index < last and values[index] * count > total:
                total += values[index]
                index += 1
            elif start > first and values[start - 1] * count < total:
                start -= 1
                total += values[start]
            else:
                break
            count += 1.0
        mean, has_moved = total / count, True
        while start < index:
            values[start] = mean
            start += 1
    return has_moved


def project_rates(states: Floats, group: StateGroup, rates: Floats, offset: int) -> None:
    """Put the rates in order within each run of states that are tied."""
    index = group.first + 1
    while index < group.last:
        if _is_tied(states, index):
            start = index - 1
            index += 1
            while index < group.last and _is_tied(states, index):
                index += 1
            project_states(rates, start + offset, index + offset)
        index += 1


@noinline
def project_rates_smoothly(states: Floats, group: StateGroup, rates: Floats, offset: int) -> None:
    """Limit the rates so that no gap between neighbours closes within the smoothing time."""
    for index in range(group.first + 1, group.last):
        if rates[index + offset] - rates[index + offset - 1] > _max_closing_rate(states, index):
            _shift_rates(states, group, rates, offset, 1.0)
            project_states(rates, group.first + offset, group.last + offset)
            _shift_rates(states, group, rates, offset, -1.0)
            return


def projection_error(solution: Solution, group: StateGroup, step_size: float, index: int) -> float:
    """Estimate the pooling that is missed where a state passes its neighbour and comes back.

    The gap between the two is taken as a parabola in time. Each would have moved by half of the
    overshoot.
    """
    if index == group.first:
        return 0.0
    closing: float = solution.slope[index] - solution.slope[index - 1]
    parting: float = solution.trial_slope[index - 1] - solution.trial_slope[index]
    if not min(closing, parting) > 0.0:  # one test, because each alone is hard to predict
        return 0.0
    turn = step_size * closing / (closing + parting)
    gap: float = solution.current[index - 1] - solution.current[index]
    return 0.5 * max(min(0.5 * closing * turn - gap, 0.5 * parting * (step_size - turn)), 0.0)


def mark_ties(free: Floats, projected: Floats, group: StateGroup, ties: Floats) -> None:
    """Mark the neighbours that were pooled, and not those that merely have the same value."""
    lifted = 0.0  # what the pooling has moved from the later states of a run to the earlier ones
    for index in range(group.first + 1, group.last):
        lifted += projected[index - 1] - free[index - 1]
        if projected[index] != projected[index - 1]:
            lifted = 0.0
        ties[index] = 1.0 if lifted > _ROUNDING * abs(projected[index]) else 0.0


def _is_tied(states: Floats, index: int) -> bool:
    gap: float = states[index - 1] - states[index]
    return abs(gap) <= _TIE_TOLERANCE


def _max_closing_rate(states: Floats, index: int) -> float:
    """Return how much faster than the state before it a state may rise."""
    gap: float = states[index - 1] - states[index]
    return max(gap - _TIE_TOLERANCE, 0.0) / _SMOOTHING_TIME


def _shift_rates(
    states: Floats, group: StateGroup, rates: Floats, offset: int, sign: float
) -> None:
    """Subtract the allowed closing rates (1), which makes the limit a plain order, or undo that."""
    total = 0.0
    for index in range(group.first + 1, group.last):
        total -= _max_closing_rate(states, index)
        rates[index + offset] += sign * total
