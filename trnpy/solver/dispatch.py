"""The compiled entry point, which joins the kernel and the explicit pair in one compilation."""

from trnpy.solver.integrators.bogacki_shampine import advance
from trnpy.solver.integrators.event_location import locate_event
from trnpy.solver.kernel.commands import (
    ACCEPT,
    ADVANCE,
    DETECT_EVENTS,
    EVALUATE,
    LOCATE_EVENT,
    PREPARE,
    PROPOSE,
)
from trnpy.solver.kernel.evaluation import evaluate
from trnpy.solver.kernel.interpreter import execute
from trnpy.solver.kernel.state import KernelState
from trnpy.solver.kernel.status import RUNNING
from trnpy.solver.kernel.stepping import accept, detect_events, prepare, propose


def dispatch_command(kernel: KernelState) -> None:
    """Carry out `status.command`, and leave the outcome in `status.code`."""
    command, solution = kernel.status.command, kernel.solution
    kernel.status.code = RUNNING
    if command == ADVANCE:
        advance(kernel)
    elif command == PREPARE:
        prepare(kernel)
    elif command == EVALUATE:
        evaluate(kernel, solution.trial_time, solution.trial, solution.trial_slope)
    elif command == PROPOSE:
        propose(kernel)
    elif command == ACCEPT:
        accept(kernel)
    elif command == DETECT_EVENTS:
        detect_events(kernel)
    elif command == LOCATE_EVENT:
        locate_event(kernel)
    else:  # RUN_LOOP
        block = kernel.program.blocks[kernel.status.failed_index]
        execute(kernel, block.first, block.last)
