"""Turning a failure of the kernel into an error message."""

import math
from collections.abc import Iterable, Iterator

import numpy as np

from trnpy.component.declarations import Alarm
from trnpy.component.instance import Field
from trnpy.component.ports import Port
from trnpy.deck.expressions.formula import Signal
from trnpy.deck.values.ranges import allowed_range, format_with_unit
from trnpy.errors import SimulationError
from trnpy.network.graph import observed
from trnpy.network.order import Evaluate, Loop, Receive, Step
from trnpy.solver.assembly.program import Program
from trnpy.solver.diagnostics.replay import (
    describe_method_failure,
    explain_non_finite,
    locate_method,
)
from trnpy.solver.kernel.events import MAX_EVENT_ROUNDS
from trnpy.solver.kernel.rows import Watch, tolerance_at
from trnpy.solver.kernel.state import KernelState
from trnpy.solver.kernel.status import (
    BAD_LIMIT,
    ENDLESS_EVENTS,
    LOOP_FAILED,
    METHOD_FAILED,
    STEP_TOO_SMALL,
)

_ROUNDING = 1e-9  # by which a signal may pass a bound


def explain_failure(kernel: KernelState, program: Program) -> SimulationError:
    """Return an error that names the time, the component and the signal."""
    system, methods = program.system, program.methods
    if kernel.status.code != METHOD_FAILED:
        methods.error = None  # from a trial that was given up
    if kernel.status.code == METHOD_FAILED:
        method = program.called[kernel.status.failed_index]
        component = method.component
        if method.name == "on_event":
            _undo_jump(kernel, program)
        problem = (
            f"{method.name}() failed: {describe_method_failure(methods, component, method.name)}"
        )
        # A root finder raises on a NaN that plain arithmetic would have passed on.
        if _reads_non_finite(kernel, program, component) and (
            found := _first_not_finite(kernel, program)
        ):
            component, problem = (
                found[0],
                f"{found[1].rstrip('.')}. Then, in '{component}', {problem}",
            )
    elif kernel.status.code == STEP_TOO_SMALL:
        component, problem = _step_too_small(kernel, program)
    elif kernel.status.code == ENDLESS_EVENTS:
        component, problem = _endless_events(kernel, program)
    elif found := _first_not_finite(kernel, program):
        component, problem = found
    elif kernel.status.code == BAD_LIMIT:
        component, attribute = program.substep_limits[kernel.status.failed_index]
        limit = kernel.values[kernel.control.substep_limits[kernel.status.failed_index]]
        problem = f"its {attribute} has become {limit:g}, but must be a positive number of seconds."
    elif kernel.status.code == LOOP_FAILED:
        component, problem = _loop_without_solution(kernel, program)
    else:
        component, problem = _overflow(kernel, program)
    if cause := _first_out_of_bounds(kernel, program):
        problem = f"{problem}{'.' * (not problem.endswith('.'))} {cause}"
    when = system.settings.calendar.describe(kernel.values[kernel.program.time_slot])
    key = system.instances[component].key if component else ()
    error = SimulationError(str(system.source.fault(key, f"at {when}, {problem}")))
    error.__cause__ = methods.error
    return error


def _due_handlers(kernel: KernelState, program: Program) -> list[str]:
    """Return the components whose `on_event` is being called."""
    handlers = (kernel.events.handlers[index] for index in range(len(kernel.events.handlers)))
    return [program.called[each.instruction].component for each in handlers if each.is_due]


def _undo_jump(kernel: KernelState, program: Program) -> None:
    """Put the states back as they were, so that `on_event` fails in the same way when repeated."""
    slots = program.states.column("slot")
    kernel.values[slots] = kernel.solution.current[: len(slots)]


def _endless_events(kernel: KernelState, program: Program) -> tuple[str, str]:
    component = _due_handlers(kernel, program)[0]
    return component, (
        f"events keep causing one another, {MAX_EVENT_ROUNDS} times so far, and no time passes. "
        "on_event() runs when a mode changes back too, so let it test self.before: "
        f"{locate_method(program.methods, component, 'on_event')}"
    )


def _reads_non_finite(kernel: KernelState, program: Program, component: str) -> bool:
    """Return whether an input that is wired to another signal holds no finite number."""
    graph = program.network.graph
    return any(
        not math.isfinite(kernel.values[program.slot(signal)])
        for field in program.system.instances[component].fields_of("input")
        if field.name in graph and graph.pred[field.name]
        for signal in field.elements
    )


def _overflow(kernel: KernelState, program: Program) -> tuple[str, str]:
    """Describe an overflow that no signal shows, which is in a sum or an error estimate."""
    problem = "a value is no longer a finite number."
    solution = kernel.solution
    relative_rates = [
        abs(solution.slope[index]) / tolerance_at(state, solution.current[index])
        for index, state in enumerate(program.kernel.equations.states)
    ]
    if not any(rate > 0 for rate in relative_rates):
        return "", f"{problem} Look for an overflow."
    signal = program.state_signals[int(np.nanargmax(relative_rates))]
    field = program.system.fields[signal.name]
    state = f"in '{field.component}'" if field.attribute[0] == "_" else f"'{signal}'"
    return "", f"{problem} The state that changes fastest is {state}."


def _first_out_of_bounds(kernel: KernelState, program: Program) -> str:
    """Describe the signal that left its bounds first, among those that are outside now.

    Among those that left together, the earliest in the order of evaluation drives the others.
    """
    system, now = program.system, kernel.values[kernel.program.time_slot]
    watches: dict[int, list[Watch]] = {}
    for index, template in enumerate(program.kernel.monitoring.watches):
        if not template.last and (watch := kernel.monitoring.watches[index]).active:
            watches.setdefault(template.slot, []).append(watch)
    names = [signal.name for signal in program.state_signals]
    names += _signals_in_order((*program.order.held, *program.order.varying), program)
    found = []
    for field in (system.fields[name] for name in dict.fromkeys(names)):
        for signal in field.elements if field.declaration.bounds else ():
            slot = program.slot(signal)
            seen = [
                (w.since, w.first_value if w.count == 1 else w.extreme)
                for w in watches.get(slot, ())
            ]
            # What the failure kept from being evaluated still holds its first guess, 0 or 1.
            if field.role == "input" and kernel.values[slot] not in (0.0, 1.0):
                seen.append((now, kernel.values[slot]))
            found += [(*each, signal, field) for each in seen if _is_outside(field, each[1])]
    if not found:
        return ""
    # A port only passes on what some input or output gave it.
    since, value, signal, field = min(found, key=lambda f: (f[0], isinstance(f[3].owner, Port)))
    return (
        f"The first signal to go wrong was '{signal}', at "
        f"{system.settings.calendar.describe(since)}: it was "
        f"{format_with_unit(value, field.unit)}, "
        f"but should be {allowed_range(field.declaration, field.unit)}."
    )


def _is_outside(field: Field, value: float) -> bool:
    near = (value - _ROUNDING, value + _ROUNDING)
    return math.isfinite(value) and not any(map(field.declaration.admits, near))


def _step_too_small(kernel: KernelState, program: Program) -> tuple[str, str]:
    if kernel.status.failed_index < 0:
        return "", (
            "a recorded or reported signal changes too fast to be followed, or grows without "
            "bound. Check the expressions and methods that use the time, and any division."
        )
    signal = program.state_signals[kernel.status.failed_index]
    advice = (
        "It may grow without bound or swing very fast, or its rate may jump back and forth: "
        "make such a choice a Mode."
    )
    if program.system.settings.integrator != "auto":
        advice += " If the system is only stiff, use the integrator 'auto'."
    value = kernel.solution.current[kernel.status.failed_index]
    return program.system.owner(signal.name).name, (
        f"the state '{signal}' ({value:.6g}) changes too abruptly to be followed. {advice}"
    )


def _loop_without_solution(kernel: KernelState, program: Program) -> tuple[str, str]:
    block, signals = (
        program.kernel.program.blocks[kernel.status.failed_index],
        program.loops[kernel.status.failed_index],
    )
    tears = program.kernel.loops.tears[block.first_tear : block.last_tear]
    mismatches = ", ".join(
        f"'{signal}' ({kernel.values[tear.source] - kernel.values[tear.target]:.6g})"
        for signal, tear in zip(signals, tears, strict=True)
    )
    steps = (*program.order.held, *program.order.varying)
    loop = next(s for s in steps if isinstance(s, Loop) and signals[0].name in s.torn)
    names = [*loop.torn, *(step.input for step in loop.body if isinstance(step, Receive))]
    return program.system.owner(signals[0].name).name, (
        f"the algebraic loop through {', '.join(names)} did not converge. The residual is left at "
        f"{mismatches}. Check that these equations have a solution, or give the loop a state."
    )


def _first_not_finite(kernel: KernelState, program: Program) -> tuple[str, str] | None:
    """Describe the first value in the order of evaluation that is not finite: the cause."""
    system, graph, values = program.system, program.network.graph, kernel.values
    methods, jumping = program.methods, _due_handlers(kernel, program)

    def first_not_finite(signals: Iterable[Signal]) -> Signal | None:
        return next((s for s in signals if not math.isfinite(values[program.slot(s)])), None)

    def is_finite(node: object) -> bool:
        return node not in system.fields or not first_not_finite(system.fields[str(node)].elements)

    for signal, state in zip(program.state_signals, program.kernel.equations.states, strict=True):
        component = system.owner(signal.name).name
        if not math.isfinite(value := values[state.slot]):
            method = "on_event" if component in jumping else "update"
            cause = explain_non_finite(methods, component, method, state.slot)
            return component, f"'{signal}' is {value}: {cause}"
    for field in system.fields.values():
        if field.role == "mode" and (mode := first_not_finite(field.elements)):
            instance, value = system.instances[field.component], values[program.slot(mode)]
            is_set_by_event = instance.handles_events and isinstance(field.declaration, Alarm)
            if is_set_by_event and value == math.inf:  # which stands for never
                continue
            method = "on_event" if is_set_by_event and field.component in jumping else "switch"
            where = locate_method(methods, field.component, method)
            return field.component, f"{method}() made '{mode}' {value}: {where}"
    for name in (name for each in jumping for name in sorted(system.instances[each].event_outputs)):
        field = system.fields[name]
        if found := first_not_finite(field.elements):
            slot = program.slot(found)
            cause = explain_non_finite(methods, field.component, "on_event", slot)
            return field.component, f"'{found}' is {values[slot]}: {cause}"
    for name in _signals_in_order((*program.order.held, *program.order.varying), program):
        field = system.fields[name]
        if (found := first_not_finite(field.elements)) and all(map(is_finite, graph.pred[name])):
            what = f"'{found}' is {values[program.slot(found)]}"
            if field.role == "input":
                return field.component, f"{what}. Check the arithmetic of its expression."
            cause = explain_non_finite(methods, field.component, "evaluate", program.slot(found))
            return field.component, f"{what}: {cause}"
    for signal, state in zip(program.state_signals, program.kernel.equations.states, strict=True):
        if not math.isfinite(value := values[state.rate]):
            component = system.owner(signal.name).name
            cause = explain_non_finite(methods, component, "derivatives", state.rate)
            return component, f"the rate of '{signal}' is {value}: {cause}"
    for key, formula in observed(system):
        if not math.isfinite(value := values[program.slot(formula)]):
            name = system.source.fault(key, "").name
            return "", f"the expression in {name} is {value}. Check its arithmetic."
    return None


def _signals_in_order(steps: Iterable[Step], program: Program) -> Iterator[str]:
    for step in steps:
        if isinstance(step, Loop):
            yield from _signals_in_order(step.body, program)
        elif isinstance(step, Receive):
            yield step.input
        elif isinstance(step, Evaluate):
            outputs = program.system.instances[step.component].fields_of("output")
            yield from (field.name for field in outputs)
