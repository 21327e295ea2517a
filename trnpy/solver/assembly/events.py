"""The kernel's tables for `on_event`, and for the jumps that belong there."""

from collections.abc import Container, Mapping

import numpy as np

from trnpy.analysis.events import names_in_own_code
from trnpy.analysis.reachable_code import reachable_code
from trnpy.component.declarations import Alarm
from trnpy.component.instance import Field
from trnpy.component.parts import ModesBefore
from trnpy.deck.expressions.formula import Constant, Formula, Operation
from trnpy.deck.expressions.impulses import impulse_part
from trnpy.solver.assembly.program import Program
from trnpy.solver.kernel.rows import EventHandler, HandledMode, Impulse, JumpWatch


def add_events(program: Program, integrands: Mapping[Formula, int]) -> None:
    """Add the calls of `on_event`, and what their impulses add to each of the integrands."""
    events, instances = program.kernel.events, program.system.instances
    impulses: dict[str, float] = {}
    for method in program.methods_named("on_event"):
        instance, first = instances[method.component], len(events.handled_modes)
        program.add_call(method)
        for field in instance.fields_of("mode"):
            events.handled_modes += _handled_modes(program, field)
        call = len(program.kernel.program.instructions) - 1
        events.handlers.append(EventHandler(call, first, len(events.handled_modes)))
        impulses |= instance.impulses
    alarms = {*events.alarms.tolist(), *(m.slot for m in events.handled_modes if m.is_alarm)}
    events.alarms = np.array(sorted(alarms), dtype=np.int64)
    if impulses:
        _add_impulses(program, impulses, integrands)


def add_jump_watches(program: Program) -> list[Field]:
    """Watch the states that a user's `update` may set, and return them.

    An `update` that reads the clock is left out, since the sub-step is limited for its sake.
    """
    names: dict[str, frozenset[str]] = {}
    for method in program.methods_named("update"):
        instance = program.system.instances[method.component]
        if not reachable_code(instance, "update").reads_clock:
            names[method.component] = names_in_own_code(instance, "update")
    watched = []
    for field, group in zip(program.state_fields, program.kernel.equations.groups, strict=True):
        if field.attribute in names.get(field.component, ()):
            program.kernel.monitoring.jumps.append(JumpWatch(group.first, group.last))
            watched.append(field)
    return watched


def _handled_modes(program: Program, field: Field) -> list[HandledMode]:
    before, memory = vars(field.owner).get("before"), program.memory
    if isinstance(before, ModesBefore):
        first = memory.slot(before, field.attribute)
    else:  # the part has a use of its own for that name
        first = memory.reserve(len(field.elements))
    is_alarm = isinstance(field.declaration, Alarm)
    return [
        HandledMode(program.slot(signal), first + index, is_alarm)
        for index, signal in enumerate(field.elements)
    ]


def _add_impulses(
    program: Program, impulses: Mapping[str, float], integrands: Mapping[Formula, int]
) -> None:
    kernel, fields = program.kernel, program.system.fields
    events, instructions = kernel.events, kernel.program.instructions
    saved = {
        signal: Operation("*", (signal, Constant(factor)))
        for name, factor in impulses.items()
        for signal in fields[name].elements
    }
    events.impulse_outputs = np.array([program.slot(each) for each in saved], dtype=np.int64)
    events.first_saving = len(instructions)
    for operation in saved.values():
        program.add_operation(operation)
    events.first_weighting = len(instructions)
    computed = {*program.network.graph.pred, *saved.values()}
    for formula, index in integrands.items():
        if part := impulse_part(formula, saved):
            for operation in _operations_in(part, computed):
                program.add_operation(operation)
            entry = len(kernel.equations.states) + index
            events.impulses.append(Impulse(program.slot(part), entry))
    events.last_weighting = len(instructions)


def _operations_in(formula: Formula, computed: Container[object]) -> list[Operation]:
    """Return the operations of a formula that are not computed already, operands first."""
    found, waiting = [], [formula]
    while waiting:
        node = waiting.pop()
        if isinstance(node, Operation) and node not in computed:
            found.append(node)
            waiting += node.operands
    return list(dict.fromkeys(reversed(found)))
