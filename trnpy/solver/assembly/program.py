"""An order of evaluation as instructions for the step loop."""

import math
from collections.abc import Iterable, Sequence
from functools import cache
from itertools import groupby
from typing import Any

import numpy as np

from trnpy.analysis.reachable_code import reachable_code
from trnpy.arrays import Floats
from trnpy.component.declarations import Alarm, Alert
from trnpy.component.instance import Field
from trnpy.component.units import TEMPERATURE
from trnpy.deck.expressions.formula import OPERATIONS, TIME, Constant, Formula, Operation, Signal
from trnpy.network.graph import Network, Node
from trnpy.network.order import Evaluate, Loop, Order, Receive, Step
from trnpy.solver.assembly.memory import Memory
from trnpy.solver.assembly.methods import Method, Methods
from trnpy.solver.assembly.work import WorkCopies
from trnpy.solver.kernel.machine import (
    CALL,
    CALL_PYTHON,
    Block,
    Copy,
    Driver,
    Instruction,
    KernelState,
    ModeEntry,
    StateEntry,
    StateRange,
    Switcher,
    Tear,
    Unknown,
)

# A state that is no temperature is held to the tolerance over this, as a share of its size.
_TYPICAL_TEMPERATURE = 100.0  # K
_LONGEST_BLIND_STEP = 240.0  # s; half of it is the longest that nothing is looked at
_UPDATE_STEP = 300.0  # s at a tolerance of 1 K, and so 30 s at the default
_OPERATION_CODES = {name: code for code, name in enumerate(OPERATIONS)}


class Program:
    """Fills the machine's code, loops, states and modes, and remembers what each entry is."""

    def __init__(self, network: Network, order: Order, memory: Memory, methods: Methods) -> None:
        self.network, self.system = network, network.system
        self.memory, self.methods = memory, methods
        self.kernel = kernel = KernelState(
            time_slot=memory.reserve(), substep_slot=memory.reserve()
        )
        self.order = order
        self.called: dict[int, Method] = {}  # by instruction
        self.loops: dict[int, list[Signal]] = {}  # the torn signals, by block
        self.state_signals: list[Signal] = []
        self.switcher_names: list[str] = []
        self._temporaries: dict[Formula, int] = {}
        self.settable: dict[Signal, int] = {}  # where each input that is a constant comes from
        self._first_unassigned_copy = 0
        self._work = WorkCopies(network, memory)
        self._blank, self._zero = memory.constant(math.nan), memory.constant(0.0)

        self._add_blocks(order.held)
        kernel.first_varying = len(kernel.blocks)
        self._add_blocks(order.varying)
        kernel.first_rate = len(kernel.code)
        for method in self._with_rates():
            self._call(method)
        kernel.first_update = len(kernel.code)
        for method in self._having("update"):
            self._call(method)
        kernel.last_update = len(kernel.code)
        kernel.update_remembers = any(inner.remembers for inner in network.structure.values())
        self._add_settings()
        self._add_states()
        self._add_modes()
        kernel.spent = np.zeros(len(kernel.code), dtype=np.int64)

    def slot(self, formula: Formula) -> int:
        """Where the value of a signal, a constant or an operation is."""
        if formula == TIME:
            return self.kernel.time_slot
        if isinstance(formula, Signal):
            field = self.system.fields[formula.name]
            return self.memory.slot(field.owner, field.attribute) + (formula.index or 0)
        if formula not in self._temporaries:
            value = formula.value if isinstance(formula, Constant) else 0.0
            self._temporaries[formula] = self.memory.constant(value)
        return self._temporaries[formula]

    def read(self, field: Field, values: Floats) -> Any:
        """A signal's number or array, from a copy of the memory."""
        first = self.slot(Signal(field.name))
        if field.declaration.size is None:
            return float(values[first])
        return values[first : first + len(field.value)].copy()

    def link(self) -> None:
        """Once the memory is sealed: point each call at its record."""
        self.kernel.values = self.memory.values
        for index, method in self.called.items():
            start = self.memory.starts[id(self.system.instances[method.component].component)]
            self.kernel.code[index].target = self.memory.address(start)

    def _having(self, name: str) -> list[Method]:
        return [method for method in self.methods.found.values() if method.name == name]

    def _with_rates(self) -> list[Method]:
        """Not those whose states are all arrays of no elements, such as a pipe's without nodes."""

        def is_idle(method: Method) -> bool:
            states = self.system.instances[method.component].fields_of("state")
            return bool(states) and not any(field.elements for field in states)

        return [method for method in self._having("derivatives") if not is_idle(method)]

    def _add_blocks(self, steps: Sequence[Step]) -> None:
        kernel = self.kernel
        for _, group in groupby(steps, lambda step: isinstance(step, Loop) and id(step)):
            members = list(group)
            first, loop = len(kernel.code), members[0]
            self._add_steps(loop.body if isinstance(loop, Loop) else members)
            kernel.blocks.append(Block(first, len(kernel.code)))
            if isinstance(loop, Loop):
                self._add_tears(loop)

    def _add_tears(self, loop: Loop) -> None:
        kernel, block = self.kernel, self.kernel.blocks[-1]
        wires = [wire for name in loop.torn for wire in self._wires(name)]
        self.loops[len(kernel.blocks) - 1] = [signal for _, signal in wires]
        block.first_tear = len(kernel.tears)
        kernel.tears += [Tear(self.slot(source), self.slot(target)) for source, target in wires]
        block.last_tear, block.matrix = len(kernel.tears), len(kernel.matrices)
        kernel.matrices = np.append(kernel.matrices, np.eye(len(wires)))
        block.first_driver, block.sensitivity = len(kernel.drivers), len(kernel.matrices)
        drivers = [formula for node in loop.drivers for formula in self._formulas(node)]
        kernel.drivers += [Driver(self.slot(formula)) for formula in drivers]
        block.last_driver = len(kernel.drivers)
        kernel.matrices = np.append(kernel.matrices, np.zeros(len(wires) * len(drivers)))

    def _formulas(self, node: Node) -> Sequence[Formula]:
        if isinstance(node, Operation):
            return [node]
        return [TIME] if node == TIME.name else self.system.fields[node].elements

    def _wires(self, name: str) -> list[tuple[Formula, Signal]]:
        return list(zip(self.network.wires[name], self.system.fields[name].elements, strict=True))

    def _add_steps(self, steps: Iterable[Step]) -> None:
        for step in steps:
            if isinstance(step, Receive):
                for source, target in self._wires(step.input):
                    self._receive(source, target)
            elif isinstance(step, Evaluate):
                self._evaluate(step)
            elif isinstance(step, Operation):
                self._calculate(step)
        self._call(None)

    def _receive(self, source: Formula, target: Signal) -> None:
        if isinstance(source, Constant):
            origin = self.settable[target] = self.memory.constant(source.value)
        else:
            origin = self.slot(source)
        self.kernel.copies.append(Copy(origin, self.slot(target)))

    def _evaluate(self, step: Evaluate) -> None:
        kernel, method = self.kernel, self.methods.found.get((step.component, "evaluate"))
        # An output that the method may skip must not keep its last value.
        for field in self.system.instances[step.component].fields_of("output"):
            if field.name not in self.network.structure[step.component].always_set:
                blank = self._zero if isinstance(field.declaration, Alert) else self._blank
                kernel.copies += [Copy(blank, self.slot(each)) for each in field.elements]
        self._call(method)
        if method:
            kernel.copies += self._work.after_evaluate(step.component)
            signals = (each for name in step.unknown for each in self.system.fields[name].elements)
            kernel.code[-1].first_unknown = len(kernel.unknowns)
            kernel.unknowns += [Unknown(self.slot(signal)) for signal in signals]
            kernel.code[-1].last_unknown = len(kernel.unknowns)

    def _calculate(self, operation: Operation) -> None:
        self._call(None)
        slots = [self.slot(operand) for operand in operation.operands]
        first, second, third = (slots * 3)[:3]
        code = _OPERATION_CODES[operation.name]
        self.kernel.code.append(Instruction(code, self.slot(operation), first, second, third))

    def _call(self, method: Method | None) -> None:
        """The copies queued so far, then the method if there is one."""
        kernel = self.kernel
        if (
            method
            and reachable_code(self.system.instances[method.component], method.name).reads_clock
        ):
            component = self.system.instances[method.component].component
            kernel.copies += [
                Copy(kernel.time_slot, self.memory.slot(component, "time")),
                Copy(kernel.substep_slot, self.memory.slot(component, "substep")),
            ]
        if method:
            kernel.copies += self._work.before(method)
        first, last = self._first_unassigned_copy, len(kernel.copies)
        self._first_unassigned_copy = last
        if method:
            self.called[len(kernel.code)] = method
        if method or last > first:
            operation = CALL_PYTHON if method and not method.is_compiled else CALL
            kernel.code.append(
                Instruction(operation, 0, first, last, method.address if method else 0)
            )

    def _add_settings(self) -> None:
        kernel, settings = self.kernel, self.system.settings
        kernel.min_dwell = settings.min_dwell
        kernel.relative_tolerance = settings.tolerance / _TYPICAL_TEMPERATURE
        kernel.max_substep = settings.max_substep or self._longest_substep()

    def _longest_substep(self) -> float:
        settings = self.system.settings
        if self.network.counts_time_in_update():
            # No error estimate sees into an update, so the tolerance acts on it in this way.
            return min(max(_UPDATE_STEP * math.sqrt(settings.tolerance), 1.0), _LONGEST_BLIND_STEP)
        return _LONGEST_BLIND_STEP if self.network.hides_events() else settings.duration

    def _add_states(self) -> None:
        tolerance = self.system.settings.tolerance
        for name in sorted(self.system.instances):
            for field in self.system.instances[name].fields_of("state"):
                if field.unit.dimension == TEMPERATURE:
                    absolute, relative = tolerance / field.unit.scale, 0.0
                else:
                    relative = self.kernel.relative_tolerance
                    absolute = relative * getattr(field.declaration, "scale", 1.0)
                rates = self.memory.slot(field.owner.ddt, field.attribute)
                first, count = len(self.kernel.states), len(field.elements)
                layered = count > 1 and getattr(field.declaration, "stratified", False)
                if count:
                    slot = self.slot(field.elements[0])
                    span = StateRange(first, first + count, slot, rates, layered)
                    self.kernel.ranges.append(span)
                for index, signal in enumerate(field.elements):
                    self.state_signals.append(signal)
                    entry = StateEntry(self.slot(signal), rates + index, absolute, relative)
                    self.kernel.states.append(entry)

    def _add_modes(self) -> None:
        # A `floor` that is due to change holds a false value, on which nothing may decide.
        ranks = self._floor_ranks()
        last_rank = max(ranks.values(), default=0) + 1
        for operation in sorted(self.network.switches, key=lambda op: ranks.get(op, last_rank)):
            self._calculate(operation)
            name = self.system.source.fault(self.network.switches[operation], "").name
            self._add_switcher(name, [operation], ranks.get(operation, last_rank))
        alarms = []
        for method in self._having("switch"):
            fields = self.system.instances[method.component].fields_of("mode")
            alarms += [
                self.slot(Signal(f.name)) for f in fields if isinstance(f.declaration, Alarm)
            ]
            self._call(method)
            if "ddt" in reachable_code(self.system.instances[method.component], "switch").names:
                self.kernel.switches_read_rates = True
            signals = [signal for field in fields for signal in field.elements]
            self._add_switcher(method.component, signals, last_rank)
        self.kernel.alarms = np.array(alarms, dtype=np.int64)

    def _floor_ranks(self) -> dict[Operation, int]:
        """How many floors each floor is built on, itself included."""

        @cache
        def depth(formula: Formula) -> int:
            if not isinstance(formula, Operation):
                return 0
            return (formula.name == "floor") + max(map(depth, formula.operands))

        return {op: depth(op) for op in self.network.switches if op.name == "floor"}

    def _add_switcher(self, name: str, modes: Sequence[Formula], rank: int) -> None:
        """For the instruction that was added last."""
        kernel, first = self.kernel, len(self.kernel.modes)
        kernel.modes += [ModeEntry(self.slot(mode)) for mode in modes]
        kernel.switchers.append(Switcher(len(kernel.code) - 1, first, len(kernel.modes), rank))
        self.switcher_names.append(name)
