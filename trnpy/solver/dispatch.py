"""The one compiled entry point."""

from trnpy.solver.integrators.bogacki_shampine import attempt_step
from trnpy.solver.kernel.evaluation import evaluate, execute
from trnpy.solver.kernel.ffi import interrupted
from trnpy.solver.kernel.machine import (
    ACCEPT,
    ADVANCE,
    EVALUATE,
    MAYBE_STIFF,
    PREPARE,
    PROPOSE,
    RUNNING,
    STEP_TOO_SMALL,
    KernelState,
)
from trnpy.solver.kernel.stepping import accept, prepare, probe

# Both are sub-steps between two events, or in a simulated hour.
_MOST_STIFF_ATTEMPTS = 1000  # beyond this, scipy's stiff method is the cheaper one
_MOST_ATTEMPTS = 1_000_000


def dispatch_command(kernel: KernelState) -> None:
    """Carry out `kernel.command`, and leave the outcome in `kernel.status`."""
    command = kernel.command
    kernel.status = RUNNING
    if command == ADVANCE:
        _advance(kernel)
    elif command == PREPARE:
        prepare(kernel)
    elif command == EVALUATE:
        evaluate(kernel, kernel.trial_time, kernel.trial, kernel.trial_slope)
    elif command == PROPOSE:
        probe(kernel)
    elif command == ACCEPT:
        accept(kernel)
    else:
        block = kernel.blocks[kernel.failed_index]
        execute(kernel, block.first, block.last)


def _advance(kernel: KernelState) -> None:
    for _ in range(kernel.budget):
        if interrupted() or not (kernel.prepared or prepare(kernel)):
            return
        if not attempt_step(kernel) or kernel.status != RUNNING:
            return
        if kernel.time >= kernel.until:
            return
        if kernel.attempts > kernel.checked_attempts + _MOST_STIFF_ATTEMPTS:
            kernel.status, kernel.checked_attempts = MAYBE_STIFF, kernel.attempts
            return
        if kernel.attempts > _MOST_ATTEMPTS:
            kernel.status = STEP_TOO_SMALL
            return
