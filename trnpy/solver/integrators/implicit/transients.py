"""Choosing the sub-steps while a fast state settles after a jump in what it follows.

For a decay by z time constants in a step, the error estimate is `A (g z / (1 + g z))^3`, where g is
`GAMMA` and A is proportional to the state's displacement. It hardly falls until the step is as
short as the time constant, and allows any step once A is small. The usual control, which assumes
the cube of the step, would waste attempts at both ends.
"""

import math

from trnpy.solver.integrators.implicit.estimate import CLOCK_MARGIN, decay_rate
from trnpy.solver.integrators.implicit.state import ImplicitState
from trnpy.solver.integrators.implicit.tableau import GAMMA
from trnpy.solver.integrators.step_control import min_step

_TARGET_ERROR = 0.7  # of the tolerance
_MAX_STIFF_REMAINDER = 0.14  # of a displacement, after a step of more than two time constants


def begin_transient(method: ImplicitState, size: float, error: float) -> None:
    """Shorten the attempt after a rejected one further, if a displaced fast state was the cause."""
    kernel = method.kernels[0]
    i, control = kernel.status.failed_index, kernel.control
    method.settling_state = -1
    if not (
        method.newton.has_converged and error < math.inf and 0 <= i < len(method.newton.allowed)
    ):
        return
    decay = decay_rate(method, i)
    # The rate is at least `decay` times the error if it stems from a displacement.
    is_displaced = abs(kernel.solution.slope[i]) > decay * error * method.newton.allowed[i]
    if GAMMA * size * decay > 1 and is_displaced:
        method.settling_state, method.settled_step = i, size
        control.step_size = min(control.step_size, _fitting_step(method, size, error, 1.0))


def follow_transient(method: ImplicitState, size: float, error: float) -> None:
    """Lengthen the attempt after an accurate one further, if the same state still limits it."""
    kernel, i = method.kernels[0], method.settling_state
    if i < 0 or i != kernel.status.failed_index or not decay_rate(method, i) > 0:
        method.settling_state = -1
        return
    remainder = max(math.exp(-size * decay_rate(method, i)), _MAX_STIFF_REMAINDER)
    fitting = _fitting_step(method, size, error, remainder)
    kernel.control.step_size = max(kernel.control.step_size, fitting)
    if fitting == method.settled_step:
        method.settling_state = -1


def _fitting_step(method: ImplicitState, size: float, error: float, remainder: float) -> float:
    """Return the step that suits this fraction of the displacement that gave the last error."""
    rate = GAMMA * decay_rate(method, method.settling_state)
    fraction = size * rate / (1 + size * rate)
    fraction *= (_TARGET_ERROR / max(error * remainder, 1e-9)) ** (1 / 3)
    step = fraction / (1 - fraction) / rate if fraction < 1 else math.inf
    return min(max(step, CLOCK_MARGIN * min_step(method.kernels[0])), method.settled_step)
