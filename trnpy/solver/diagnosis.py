"""Saying why the step loop stopped."""

import math
from collections.abc import Iterable, Iterator

import numpy as np

from trnpy.deck.formula import Signal
from trnpy.errors import SimulationError, describe_exception
from trnpy.network.order import Evaluate, Loop, Receive, Step
from trnpy.solver.kernel import machine as codes
from trnpy.solver.kernel.machine import Machine
from trnpy.solver.program import Program


def explain_failure(machine: Machine, program: Program) -> SimulationError:
    """An error that names the time, the component and the signal."""
    system = program.system
    if machine.status == codes.METHOD_FAILED:
        method = program.called[machine.culprit]
        component = method.component
        problem = f"{method.name}() failed: {_raised_by(component, method.name, program)}"
    elif machine.status == codes.STEP_TOO_SMALL:
        component, problem = _runaway(machine, program)
    elif found := _first_not_finite(machine, program):
        component, problem = found
    elif machine.status == codes.LOOP_FAILED:
        component, problem = _loop_without_solution(machine, program)
    else:
        component, problem = "", "a value is no longer a finite number. Look for an overflow."
    when = system.settings.calendar.describe(machine.values[machine.time_slot])
    key = ("components", component) if component else ()
    error = SimulationError(str(system.source.fault(key, f"at {when}, {problem}")))
    error.__cause__ = program.methods.error
    return error


def _raised_by(component: str, method: str, program: Program) -> str | None:
    """Machine code keeps no traceback, so the method is run again as Python to get one."""
    try:
        with np.errstate(all="ignore"):
            program.methods.run_in_python(component, method)
    except Exception as error:
        program.methods.error = error
    return describe_exception(program.methods.error) if program.methods.error else None


def _runaway(machine: Machine, program: Program) -> tuple[str, str]:
    signal = program.state_signals[machine.culprit]
    return signal.name.partition(".")[0], (
        f"the state '{signal}' ({machine.current[machine.culprit]:.6g}) changes too abruptly to "
        "be followed. It may grow without bound, or its rate may jump back and forth: make such "
        "a choice a Mode. If the system is only stiff, use the integrator 'auto'."
    )


def _loop_without_solution(machine: Machine, program: Program) -> tuple[str, str]:
    block, signals = program.machine.blocks[machine.culprit], program.loops[machine.culprit]
    tears = program.machine.tears[block.first_tear : block.last_tear]
    mismatches = ", ".join(
        f"'{signal}' ({machine.values[tear.source] - machine.values[tear.target]:.6g})"
        for signal, tear in zip(signals, tears, strict=True)
    )
    steps = (*program.order.held, *program.order.varying)
    loop = next(s for s in steps if isinstance(s, Loop) and signals[0].name in s.torn)
    names = [*loop.torn, *(step.input for step in loop.body if isinstance(step, Receive))]
    return signals[0].name.partition(".")[0], (
        f"the algebraic loop through {', '.join(names)} did not converge. The residual is left at "
        f"{mismatches}. Check that these equations have a solution, or give the loop a state."
    )


def _first_not_finite(machine: Machine, program: Program) -> tuple[str, str] | None:
    """The earliest bad value in the order of evaluation: the cause, not its consequences."""
    system, graph, values = program.system, program.network.graph, machine.values

    def bad(signals: Iterable[Signal]) -> Signal | None:
        return next((s for s in signals if not math.isfinite(values[program.slot(s)])), None)

    def is_sound(node: object) -> bool:
        return node not in system.fields or not bad(system.fields[str(node)].elements)

    for name in _signals_in_order((*program.order.held, *program.order.varying), program):
        field = system.fields[name]
        if (signal := bad(field.elements)) and all(map(is_sound, graph.pred[name])):
            what = f"'{signal}' is {values[program.slot(signal)]}"
            if field.role == "input":
                return field.component, f"{what}. Check the arithmetic of its expression."
            cause = _raised_by(field.component, "evaluate", program)
            return field.component, f"{what}: {cause or 'evaluate() must set it to a number.'}"
    for signal, state in zip(program.state_signals, program.machine.states, strict=True):
        if not math.isfinite(values[state.rate] + values[state.slot]):
            component = signal.name.partition(".")[0]
            cause = _raised_by(component, "derivatives", program) or "check derivatives()."
            return component, f"the rate of '{signal}' is {values[state.rate]}: {cause}"
    for field in system.fields.values():
        if field.role == "mode" and (signal := bad(field.elements)):
            return field.component, f"switch() made '{signal}' not a number."
    return None


def _signals_in_order(steps: Iterable[Step], program: Program) -> Iterator[str]:
    for step in steps:
        if isinstance(step, Loop):
            yield from _signals_in_order(step.body, program)
        elif isinstance(step, Receive):
            yield step.input
        elif isinstance(step, Evaluate):
            yield from program.network.structure[step.component].sources
