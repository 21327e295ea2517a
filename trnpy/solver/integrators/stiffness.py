"""Telling a stiff system from one that merely changes fast."""

import numpy as np

from trnpy.solver.assembly.program import Program
from trnpy.solver.driver import KernelDriver
from trnpy.solver.kernel.commands import EVALUATE
from trnpy.solver.kernel.status import RUNNING

_POWER_ITERATIONS = 8  # a fixed count, since only the order of magnitude matters
# Time constants in a sub-step. Accuracy allows far less, and stability up to 2.5.
_NEAR_INSTABILITY = 0.8
# Rough costs within an evaluation, in multiplications and additions.
_INSTRUCTION_COST, _STATE_COST, _PYTHON_CALL_COST = 10, 6, 1000


def evaluation_cost(program: Program) -> float:
    """Return the rough number of multiplications and additions that an evaluation is worth."""
    python_calls = sum(not method.is_compiled for method in program.called.values())
    return (
        _INSTRUCTION_COST * len(program.kernel.program.instructions)
        + _STATE_COST * len(program.kernel.equations.states)
        + _PYTHON_CALL_COST * python_calls
    )


def is_stiff(driver: KernelDriver) -> bool:
    """Return whether the fastest decay, found by power iteration, is what limits the sub-steps."""
    solution, count = driver.kernel.solution, len(driver.kernel.equations.states)
    if not count:
        return False
    allowed = driver.allowed_errors()
    solution.trial_time, solution.trial[:] = solution.time, solution.current
    if driver.run(EVALUATE) != RUNNING:
        return False
    base = solution.trial_slope[:count].copy()
    direction, decay_rates = np.random.default_rng(0).normal(size=count), []
    for _ in range(_POWER_ITERATIONS):
        direction /= np.linalg.norm(direction)
        solution.trial[:count] = solution.current[:count] + allowed * direction
        if driver.run(EVALUATE) != RUNNING:
            return True  # the system rests at the edge of a model's range
        direction = (solution.trial_slope[:count] - base) / allowed
        decay_rates.append(float(np.linalg.norm(direction)))
        if not 0 < decay_rates[-1] < np.inf:
            break
    return max(decay_rates[-2:]) * driver.kernel.control.step_size > _NEAR_INSTABILITY
