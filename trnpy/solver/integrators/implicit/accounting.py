"""Counting the implicit method's work, in evaluations of the system and never in wall time.

The counts decide when the Jacobian is renewed and when the explicit pair takes over, so the same
deck always takes the same sub-steps.
"""

from trnpy.solver.integrators.implicit.state import Costs, ImplicitState

_STAGES = 3  # the evaluations that a sub-step of either method needs at least
_BOOKKEEPING = 1.5  # the rest of such a sub-step, in evaluations
_SLOW_CONVERGENCE = 21  # iterations in a sub-step
_FORGETTING = 0.05  # for each sub-step, since the iterations after a renewal may have been unusual


def count_iterations(method: ImplicitState, iterations: int) -> None:
    """Ask for a new Jacobian once the old one has cost as much as a new one would."""
    costs, has_converged = method.costs, method.newton.has_converged
    if method.jacobian_is_new:
        costs.usual_iterations = iterations if has_converged else _STAGES
        if iterations > _SLOW_CONVERGENCE or not has_converged:
            costs.lost_to_pattern += iterations
        return
    costs.usual_iterations += _FORGETTING * (_STAGES - costs.usual_iterations)
    costs.lost_to_age += max(iterations - costs.usual_iterations, 0.0) * (1 + costs.solution)
    method.needs_jacobian = costs.lost_to_age > len(method.colouring.first) or not has_converged


def count_saving(costs: Costs, elapsed: float, evaluations: int) -> None:
    """Compare an attempt with what the explicit pair would have spent on the same time.

    That pair's sub-step was measured when it handed over, and is taken to follow the fastest decay.
    """
    costs.decay_at_handover = costs.decay_at_handover or costs.fastest_decay
    stiffening = costs.fastest_decay / costs.decay_at_handover if costs.decay_at_handover else 1.0
    explicit_steps = max(elapsed * stiffening / costs.explicit_step, 1.0) if elapsed else 0.0
    saving = (_STAGES + _BOOKKEEPING) * explicit_steps - (evaluations + _BOOKKEEPING + costs.spent)
    costs.saved += saving
    costs.reserve = min(costs.reserve + saving, costs.max_reserve)
    costs.spent = 0.0
