"""Telling a stiff system from one that merely changes fast."""

from typing import TYPE_CHECKING

import numpy as np

from trnpy.solver.kernel import machine as codes

if TYPE_CHECKING:
    from trnpy.solver.engine import Engine

_ROUNDS = 8
# Time constants in a sub-step. Accuracy allows far less, and stability up to 2.5.
_NEAR_INSTABILITY = 0.8


def is_stiff(engine: "Engine") -> bool:
    """Whether stability keeps the sub-steps short, by power iteration for the fastest decay."""
    kernel, count = engine.kernel, len(engine.kernel.states)
    if not count:
        return False
    allowed = engine.allowed_errors()
    kernel.trial_time, kernel.trial[:] = kernel.time, kernel.current
    if engine.command(codes.EVALUATE) != codes.RUNNING:
        return False
    base = kernel.trial_slope[:count].copy()
    direction, rates = np.random.default_rng(0).normal(size=count), []
    for _ in range(_ROUNDS):
        direction /= np.linalg.norm(direction)
        kernel.trial[:count] = kernel.current[:count] + allowed * direction
        if engine.command(codes.EVALUATE) != codes.RUNNING:
            return True  # it rests at the edge of a model's range
        direction = (kernel.trial_slope[:count] - base) / allowed
        rates.append(float(np.linalg.norm(direction)))
        if not 0 < rates[-1] < np.inf:
            break
    return max(rates[-2:]) * kernel.step_size > _NEAR_INSTABILITY
