"""Translating an order of evaluation into the tables that the kernel executes."""

import math
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import groupby
from typing import Any, cast

import numpy as np

from trnpy.analysis.reachable_code import reachable_code
from trnpy.arrays import Floats, Integers
from trnpy.component.declarations import Alarm, Alert, State
from trnpy.component.instance import Field
from trnpy.deck.expressions.formula import TIME, Constant, Formula, Operation, Signal, parts
from trnpy.network.graph import Network, Node
from trnpy.network.order import Evaluate, Loop, Order, Receive, Step
from trnpy.solver.assembly.memory import Memory
from trnpy.solver.assembly.methods import Method, Methods
from trnpy.solver.assembly.row_runs import RowRuns
from trnpy.solver.assembly.tolerances import max_substep, relative_tolerance, state_tolerances
from trnpy.solver.assembly.work import WorkCopies
from trnpy.solver.kernel.constraints import constraint_code
from trnpy.solver.kernel.opcodes import CALL, CALL_PYTHON, OPCODES
from trnpy.solver.kernel.rows import (
    Block,
    Copy,
    Instruction,
    LoopInput,
    ModeEntry,
    StaleInput,
    StateEntry,
    StateGroup,
    Switcher,
    Tear,
)
from trnpy.solver.kernel.state import Interpolant, KernelState


class Program:
    """Fills the kernel's instructions, loops, states and modes, and remembers what each entry is.

    `kernel` is the template of the kernel's state. The recorder adds its own tables to it, and
    `link` completes it.
    """

    def __init__(self, network: Network, order: Order, memory: Memory, methods: Methods) -> None:
        self.network, self.system, self.order = network, network.system, order
        self.memory, self.methods = memory, methods
        self.kernel = KernelState()
        self._matrices: list[Floats] = []  # of the loops
        self._matrix_count = 0  # of their elements
        self.called: dict[int, Method] = {}  # by instruction
        self.loops: dict[int, list[Signal]] = {}  # the torn signals, by block
        self.states = RowRuns[StateEntry]("slot", "rate")
        self.state_fields: list[Field] = []  # of each group of states
        self.kernel.equations.states = cast(list[StateEntry], self.states)
        self.switcher_names: list[str] = []
        self.settable: dict[Signal, int] = {}  # the slot that feeds each constant input
        self.constant_operands: dict[tuple[Operation, int], int] = {}  # the slot of each
        self.substep_limits: list[tuple[str, str]] = []  # each a component and its attribute
        self._tables = tables = self.kernel.program
        tables.time_slot, tables.substep_slot = memory.reserve(), memory.reserve()
        self._temporaries: dict[Formula, int] = {}
        self._slots = {TIME.name: tables.time_slot}  # of the signals, as far as they were needed
        self._first_pending_copy = 0
        self._work = WorkCopies(network, memory)
        self._nan, self._zero = memory.constant(math.nan), memory.constant(0.0)

        self._add_blocks(order.held)
        tables.first_varying_block = len(tables.blocks)
        self._add_blocks(order.varying)
        self.kernel.loops.matrices = np.concatenate([np.empty(0), *self._matrices])
        tables.first_rate = len(tables.instructions)
        for method in filter(self._has_rates, self.methods_named("derivatives")):
            self.add_call(method)
        tables.first_update = len(tables.instructions)
        for method in self.methods_named("update"):
            self.add_call(method)
        tables.last_update = len(tables.instructions)
        tables.update_has_memory = any(inner.remembers for inner in network.structure.values())
        self._add_settings()
        self._add_states()
        self._add_modes()

    def slot(self, formula: Formula) -> int:
        """Return the slot that holds the value of a signal, a constant or an operation."""
        if isinstance(formula, Signal):
            return self.first_slot(formula.name) + (formula.index or 0)
        if formula not in self._temporaries:
            value = formula.value if isinstance(formula, Constant) else 0.0
            self._temporaries[formula] = self.memory.constant(value)
        return self._temporaries[formula]

    def first_slot(self, name: str) -> int:
        """Return the slot of a signal by its name, or that of its first element."""
        slot = self._slots.get(name)
        if slot is None:
            field = self.system.fields[name]
            slot = self._slots[name] = self.memory.slot(field.owner, field.attribute)
        return slot

    def slots(self, field: Field) -> range:
        """Return the slots of all the elements of a signal."""
        first = self.first_slot(field.name)
        return range(first, first + field.length)

    @cached_property
    def state_signals(self) -> list[Signal]:
        """The signal that each state is."""
        return [signal for field in self.state_fields for signal in field.elements]

    def read(self, field: Field, values: Floats) -> Any:
        """Return a signal's number or array from a copy of the memory."""
        first = self.first_slot(field.name)
        if field.declaration.size is None:
            return float(values[first])
        return values[first : first + field.length].reshape(np.shape(field.value)).copy()

    def link(self) -> None:
        """Seal the memory, point each call at its component, and set the initial point."""
        self.memory.seal()
        self.kernel.values = self.memory.values
        for index, method in self.called.items():
            start = self.memory.starts[id(self.system.instances[method.component].component)]
            self._tables.instructions[index].target = self.memory.address(start)
        self._tables.nanoseconds = np.zeros(len(self._tables.instructions), dtype=np.int64)
        self._tables.is_steady = self._is_steady()
        self._allocate_vectors()
        self.set_initial_point()

    def set_initial_point(self) -> None:
        """Start the integrated vector from the values of the states in the memory."""
        current, recording = self.kernel.solution.current, self.kernel.recording
        current[: len(self.states)] = self.kernel.values[self._state_slots]
        recording.profiles[: len(recording.profiled)] = current[recording.profiled]

    @cached_property
    def _state_slots(self) -> Integers:
        return self.states.column("slot")

    def _allocate_vectors(self) -> None:
        kernel, equations = self.kernel, self.kernel.equations
        solution, stages = kernel.solution, kernel.stages
        length = len(equations.states) + len(equations.integrands) + len(equations.streams)
        solution.current, solution.slope = np.zeros(length), np.zeros(length)
        solution.trial, solution.trial_slope = np.zeros(length), np.zeros(length)
        stages.slope2, stages.slope3, stages.errors = np.zeros((3, length))
        kernel.interpolant = Interpolant(*np.zeros((3, length)))

    def _is_steady(self) -> bool:
        """Return whether nothing that matters changes between events."""
        network, tables = self.network, self._tables
        observed = (*self.kernel.equations.integrands, *self.kernel.recording.tracked)
        return (
            network.varying == {TIME.name}
            and tables.first_update == tables.last_update
            and tables.time_slot not in observed
            and not any(TIME in switch.operands for switch in network.switches)
            and not network.may_hide_events()
            and not self.substep_limits
        )

    def methods_named(self, name: str) -> list[Method]:
        """Return the method of this name of each component that has one."""
        return [method for method in self.methods.by_name.values() if method.name == name]

    def _has_rates(self, method: Method) -> bool:
        """Return False for a component whose states are all arrays without elements."""
        states = self.system.instances[method.component].fields_of("state")
        return not states or any(field.length for field in states)

    def _add_blocks(self, steps: Sequence[Step]) -> None:
        """Add a block for each loop, and one for each run of steps between loops."""
        tables = self._tables
        for _, group in groupby(steps, lambda step: isinstance(step, Loop) and id(step)):
            members = list(group)
            first, loop = len(tables.instructions), members[0]
            self._add_steps(loop.body if isinstance(loop, Loop) else members)
            tables.blocks.append(Block(first, len(tables.instructions)))
            if isinstance(loop, Loop):
                self._add_loop(loop)

    def _add_loop(self, loop: Loop) -> None:
        """Give the last block its tears and inputs, and the matrices that go with them."""
        loops, block = self.kernel.loops, self._tables.blocks[-1]
        wires = [wire for name in loop.torn for wire in self._wires(name)]
        self.loops[len(self._tables.blocks) - 1] = [signal for _, signal in wires]
        block.first_tear = len(loops.tears)
        loops.tears += [Tear(self.slot(source), self.slot(target)) for source, target in wires]
        block.last_tear, block.inverse_jacobian = (
            len(loops.tears),
            self._add_matrix(np.eye(len(wires))),
        )
        block.first_input = len(loops.inputs)
        inputs = [formula for node in loop.inputs for formula in self._formulas(node)]
        loops.inputs += [LoopInput(self.slot(formula)) for formula in inputs]
        block.last_input = len(loops.inputs)
        block.sensitivity = self._add_matrix(np.zeros(len(wires) * len(inputs)))

    def _add_matrix(self, matrix: Floats) -> int:
        """Append a matrix to those of the loops, and return where it starts."""
        self._matrices.append(matrix.ravel())
        self._matrix_count += matrix.size
        return self._matrix_count - matrix.size

    def _formulas(self, node: Node) -> Sequence[Formula]:
        if isinstance(node, Operation):
            return [node]
        return [TIME] if node == TIME.name else self.system.fields[node].elements

    def _wires(self, name: str) -> list[tuple[Formula, Signal]]:
        return list(zip(self.network.wires[name], self.system.fields[name].elements, strict=True))

    def _add_steps(self, steps: Iterable[Step]) -> None:
        for step in steps:
            if isinstance(step, Receive):
                self._add_wires(step.input)
            elif isinstance(step, Evaluate):
                self._add_evaluate(step)
            elif isinstance(step, Operation):
                self.add_operation(step)
        self.add_call(None)

    def _add_wires(self, name: str) -> None:
        first, copies = self.first_slot(name), self._tables.copies
        for index, source in enumerate(self.network.wires[name]):
            if isinstance(source, Constant):
                is_array = self.system.fields[name].declaration.size is not None
                target = Signal(name, index if is_array else None)
                origin = self.settable[target] = self.memory.constant(source.value)
            else:
                origin = self.slot(source)
            copies.append(Copy(origin, first + index))

    def _add_evaluate(self, step: Evaluate) -> None:
        tables, method = self._tables, self.methods.by_name.get((step.component, "evaluate"))
        # An output that the method may skip must not keep its last value.
        always_set = self.network.structure[step.component].always_set
        for field in self.system.instances[step.component].fields_of("output"):
            if field.name not in always_set:
                blank = self._zero if isinstance(field.declaration, Alert) else self._nan
                tables.copies += [Copy(blank, slot) for slot in self.slots(field)]
        self.add_call(method)
        if method:
            tables.copies += self._work.after_evaluate(step.component)
            fields, call = (
                (self.system.fields[n] for n in step.stale_inputs),
                tables.instructions[-1],
            )
            call.first_stale_input = len(tables.stale_inputs)
            tables.stale_inputs += [StaleInput(slot) for f in fields for slot in self.slots(f)]
            call.last_stale_input = len(tables.stale_inputs)

    def add_operation(self, operation: Operation) -> None:
        """Add the instruction for one operation of an expression."""
        self.add_call(None)
        slots = [self._operand_slot(operation, index) for index in range(len(operation.operands))]
        first, second, third = (slots * 3)[:3]
        opcode, target = OPCODES[operation.name], self.slot(operation)
        self._tables.instructions.append(Instruction(opcode, target, first, second, third))

    def _operand_slot(self, operation: Operation, index: int) -> int:
        """Return the slot of an operand. A constant has its own, which can be changed alone."""
        operand = operation.operands[index]
        if not isinstance(operand, Constant):
            return self.slot(operand)
        if (operation, index) not in self.constant_operands:
            self.constant_operands[operation, index] = self.memory.constant(operand.value)
        return self.constant_operands[operation, index]

    def add_call(self, method: Method | None) -> None:
        """Add an instruction that makes the pending copies, and then calls the method if any."""
        tables = self._tables
        if method:
            instance = self.system.instances[method.component]
            if reachable_code(instance, method.name).reads_clock:
                tables.copies += [
                    Copy(tables.time_slot, self.memory.slot(instance.component, "time")),
                    Copy(tables.substep_slot, self.memory.slot(instance.component, "substep")),
                ]
            tables.copies += self._work.before(method)
            self.called[len(tables.instructions)] = method
        first, last = self._first_pending_copy, len(tables.copies)
        self._first_pending_copy = last
        if method or last > first:
            opcode = CALL_PYTHON if method and not method.is_compiled else CALL
            address = method.address if method else 0
            tables.instructions.append(Instruction(opcode, 0, first, last, address))

    def _add_settings(self) -> None:
        kernel, settings = self.kernel, self.system.settings
        kernel.events.min_dwell = settings.min_dwell
        kernel.control.relative_tolerance = relative_tolerance(settings.tolerance)
        kernel.control.max_substep = kernel.control.fixed_max_substep = max_substep(self.network)
        slots = []
        for name, instance in self.system.instances.items():
            self.substep_limits += [(name, each) for each in instance.substep_limits]
            slots += [self.memory.slot(instance.component, a) for a in instance.substep_limits]
        kernel.control.substep_limits = np.array(slots, dtype=np.int64)

    def _add_states(self) -> None:
        for name in sorted(self.system.instances):
            for field in self.system.instances[name].fields_of("state"):
                if field.length:
                    self._add_state_group(field)

    def _add_state_group(self, field: Field) -> None:
        assert isinstance(field.declaration, State)
        equations, first, count = self.kernel.equations, len(self.states), field.length
        slot, rate = self.first_slot(field.name), self.memory.slot(field.owner.ddt, field.attribute)
        constraint = constraint_code(field.declaration.constraint, count)
        equations.groups.append(StateGroup(first, first + count, slot, rate, constraint))
        tolerances = state_tolerances(field, self.system.settings.tolerance)
        self.states.add(StateEntry(slot, rate, *tolerances), count)
        self.state_fields.append(field)

    def _add_modes(self) -> None:
        # A `floor` that is due to change holds a false value, on which nothing may decide.
        ranks = self._floor_ranks()
        last_rank = max(ranks.values(), default=0) + 1
        for operation in sorted(self.network.switches, key=lambda op: ranks.get(op, last_rank)):
            self.add_operation(operation)
            name = self.system.source.fault(self.network.switches[operation], "").name
            self._add_switcher(name, [operation], ranks.get(operation, last_rank))
        alarms = []
        for method in self.methods_named("switch"):
            instance = self.system.instances[method.component]
            fields = instance.fields_of("mode")
            alarms += [
                self.slot(Signal(f.name)) for f in fields if isinstance(f.declaration, Alarm)
            ]
            self.add_call(method)
            if "ddt" in reachable_code(instance, "switch").names:
                self.kernel.events.switches_read_rates = True
            signals = [signal for field in fields for signal in field.elements]
            self._add_switcher(method.component, signals, last_rank)
        self.kernel.events.alarms = np.array(alarms, dtype=np.int64)

    def _floor_ranks(self) -> dict[Operation, int]:
        """Return how deeply floors are nested in each floor, itself included."""
        floors = [each for each in self.network.switches if each.name == "floor"]
        depths: dict[Formula, int] = {}
        for floor in (each for each in floors if each not in depths):
            for node in parts(floor):
                operands = node.operands if isinstance(node, Operation) else ()
                is_floor = isinstance(node, Operation) and node.name == "floor"
                depths[node] = is_floor + max((depths[each] for each in operands), default=0)
        return {each: depths[each] for each in floors}

    def _add_switcher(self, name: str, modes: Sequence[Formula], rank: int) -> None:
        """Add a switcher whose modes are set by the instruction that was added last."""
        events, instruction = self.kernel.events, len(self._tables.instructions) - 1
        first = len(events.modes)
        events.modes += [ModeEntry(self.slot(mode)) for mode in modes]
        events.switchers.append(Switcher(instruction, first, len(events.modes), rank))
        self.switcher_names.append(name)
