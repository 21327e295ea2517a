"""The one compiled entry point."""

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
    Machine,
)
from trnpy.solver.kernel.network import evaluate, execute
from trnpy.solver.kernel.runge_kutta import attempt_step
from trnpy.solver.kernel.stepping import accept, prepare, probe

# Both are sub-steps between two events, or in a simulated hour.
_MOST_STIFF_ATTEMPTS = 1000  # beyond this, scipy's stiff method is the cheaper one
_MOST_ATTEMPTS = 1_000_000


def obey(machine: Machine) -> None:
    """Carry out `machine.command`, and leave the outcome in `machine.status`."""
    command = machine.command
    machine.status = RUNNING
    if command == ADVANCE:
        _advance(machine)
    elif command == PREPARE:
        prepare(machine)
    elif command == EVALUATE:
        evaluate(machine, machine.trial_time, machine.trial, machine.trial_slope)
    elif command == PROPOSE:
        probe(machine)
    elif command == ACCEPT:
        accept(machine)
    else:
        block = machine.blocks[machine.culprit]
        execute(machine, block.first, block.last)


def _advance(machine: Machine) -> None:
    for _ in range(machine.budget):
        if interrupted() or not (machine.prepared or prepare(machine)):
            return
        if not attempt_step(machine) or machine.status != RUNNING:
            return
        if machine.time >= machine.until:
            return
        if machine.attempts > machine.checked_attempts + _MOST_STIFF_ATTEMPTS:
            machine.status, machine.checked_attempts = MAYBE_STIFF, machine.attempts
            return
        if machine.attempts > _MOST_ATTEMPTS:
            machine.status = STEP_TOO_SMALL
            return
