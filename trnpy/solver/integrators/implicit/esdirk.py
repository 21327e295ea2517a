"""The sub-steps of the implicit method."""

import math

from trnpy.solver.integrators.implicit.accounting import count_iterations, count_saving
from trnpy.solver.integrators.implicit.estimate import error_norm, fit_interpolant
from trnpy.solver.integrators.implicit.jacobian import compute_jacobian
from trnpy.solver.integrators.implicit.newton import least_converged_state, project_all, solve_stage
from trnpy.solver.integrators.implicit.state import ImplicitState, run_command
from trnpy.solver.integrators.implicit.tableau import BUTCHER, LAST_STAGE, MIDDLE_STAGE, NODES
from trnpy.solver.integrators.implicit.transients import begin_transient, follow_transient
from trnpy.solver.integrators.step_control import MAX_ATTEMPTS, adapt_step, next_step, shorten_step
from trnpy.solver.kernel.commands import ACCEPT, DETECT_EVENTS, LOCATE_EVENT, PREPARE, PROPOSE
from trnpy.solver.kernel.constraints import PROJECT_NOTHING, PROJECT_SMOOTHLY, PROJECT_STAGES
from trnpy.solver.kernel.ffi import interrupted
from trnpy.solver.kernel.rows import tolerance_at
from trnpy.solver.kernel.status import RUNNING, STEP_TOO_SMALL

_MAX_FACTOR = 10.0  # on the step size
_DIVERGED = 20.0  # the error that is assumed where Newton's method fails; it cuts the step to 0.3


def advance(method: ImplicitState) -> None:
    """Take sub-steps until `until` is reached, the budget is used or Python must decide."""
    kernel, costs = method.kernels[0], method.costs
    control, status, solution = kernel.control, kernel.status, kernel.solution
    status.code = RUNNING
    for _ in range(control.budget):
        control.projection = PROJECT_NOTHING
        time, evaluations = solution.time, kernel.counts.evaluations
        if interrupted() or not (status.is_prepared or run_command(method, PREPARE)):
            break
        if not _attempt_step(method):
            break
        count_saving(costs, solution.time - time, kernel.counts.evaluations - evaluations)
        if control.attempts > MAX_ATTEMPTS:
            status.code = STEP_TOO_SMALL
        if status.code != RUNNING or solution.time >= control.until:
            break
        if costs.reserve < 0 or costs.lost_to_pattern > costs.max_lost_to_pattern:
            break
    control.projection = PROJECT_SMOOTHLY


def _attempt_step(method: ImplicitState) -> bool:
    """Try one sub-step. If it is accurate, take it, or the part of it up to an event."""
    kernel = method.kernels[0]
    events, (size, end) = kernel.events, next_step(kernel)
    _start_step(method)
    error = _compute_stages(method, size, end)
    if not error <= 1.0:
        if method.needs_jacobian and not method.newton.has_converged:
            kernel.status.code = RUNNING  # the same step may succeed with a new Jacobian
            return True
        can_go_on = shorten_step(kernel, size, error)
        begin_transient(method, size, error)
        return can_go_on
    adapt_step(kernel, size, error, _MAX_FACTOR)
    follow_transient(method, size, error)
    if events.is_due or events.is_due_midway:
        fit_interpolant(method, size, len(kernel.solution.current))
        kernel.control.projection, kernel.status.is_prepared = PROJECT_STAGES, False
        if not run_command(method, LOCATE_EVENT):
            return False
    method.jacobian_is_new = False
    return run_command(method, ACCEPT)


def _start_step(method: ImplicitState) -> None:
    """Make the current point the first stage, and renew the Jacobian if that is due."""
    kernel, first, allowed = method.kernels[0], method.stages[0], method.newton.allowed
    current, slope, states = kernel.solution.current, kernel.solution.slope, kernel.equations.states
    for i in range(len(states)):
        first.point[i], allowed[i] = current[i], tolerance_at(states[i], current[i])
    for i in range(len(slope)):
        first.slope[i] = slope[i]
    if method.needs_jacobian:
        kernel.solution.trial_time = kernel.solution.time
        compute_jacobian(method, current)


def _compute_stages(method: ImplicitState, size: float, end: float) -> float:
    """Propose the end of the step, and return its error over the tolerance."""
    kernel, newton = method.kernels[0], method.newton
    solution, evaluations = kernel.solution, kernel.counts.evaluations
    newton.has_projected = newton.has_converged = False
    for index in range(1, LAST_STAGE + 1):
        is_last = index == LAST_STAGE
        solution.trial_time = end if is_last else solution.time + NODES[index] * size
        kernel.status.code = RUNNING
        if not solve_stage(method, index, size):
            count_iterations(method, kernel.counts.evaluations - evaluations)
            if kernel.status.code != RUNNING:
                return math.inf
            kernel.status.failed_index = least_converged_state(newton)
            return _DIVERGED
        if index == MIDDLE_STAGE:
            if not run_command(method, DETECT_EVENTS):
                return math.inf
            kernel.events.is_due_midway = kernel.events.is_due
    newton.has_converged = True
    _set_end_point(method, size)
    error = newton.expected_error = error_norm(method, size)
    count_iterations(method, kernel.counts.evaluations - evaluations)
    return math.inf if error <= 1.0 and not run_command(method, PROPOSE) else error


def _set_end_point(method: ImplicitState, size: float) -> None:
    kernel, stages, weights = method.kernels[0], method.stages, BUTCHER[LAST_STAGE]
    trial, current, value = kernel.solution.trial, kernel.solution.current, stages[LAST_STAGE].value
    for i in range(len(value)):
        trial[i] = value[i]
    project_all(kernel, trial)
    k1, k2, k3, k4 = stages[0].slope, stages[1].slope, stages[2].slope, stages[3].slope
    for i in range(len(value), len(trial)):
        mean = weights[0] * k1[i] + weights[1] * k2[i] + weights[2] * k3[i] + weights[3] * k4[i]
        trial[i] = current[i] + size * mean
