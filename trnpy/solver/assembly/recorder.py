"""The tables in which a run integrates, tracks and records its signals."""

import math
from collections.abc import Iterable
from functools import cached_property

import numpy as np

from trnpy.arrays import Floats, Integers
from trnpy.component.instance import SIGNAL_ROLES, Field, Instance
from trnpy.component.ports import Port
from trnpy.deck.expressions.formula import Formula, Operation, Signal
from trnpy.network.graph import is_forcing, node_of, summaries
from trnpy.solver.assembly.balances import BalanceBuilder
from trnpy.solver.assembly.events import add_events, add_jump_watches
from trnpy.solver.assembly.forcing import SampledForcing
from trnpy.solver.assembly.memory import Memory
from trnpy.solver.assembly.program import Program
from trnpy.solver.assembly.watches import add_watches
from trnpy.solver.compiler.layout import annotated_layout
from trnpy.solver.kernel.constraints import CONSTRAINT_CODES
from trnpy.solver.kernel.rows import ForcingSeries, Total

EXTREMES = ("min", "max", "initial", "final")
_ORDERED = CONSTRAINT_CODES["non_increasing"]
_MAX_PROFILES, _MAX_PROFILE_VALUES = 17_568, 2_000_000  # a leap year of half hours


class Recorder:
    """Fills the kernel's tables of results, and keeps what each entry stands for.

    Attributes:
        integrands: The index of each formula that is integrated over time.
        tracked: The index of each formula whose extremes are kept.
        balances: The terms of each component, by the name of the balance and of the component.
        watched: The purpose of each of the kernel's watches.
        jumping: The state behind each of the kernel's watches for late jumps.
        profiled: The arrays of states whose values are recorded.
    """

    def __init__(self, program: Program, forcing: SampledForcing) -> None:
        self.program, self.forcing = program, forcing
        self.system, self.kernel = program.system, program.kernel
        self.integrands: dict[Formula, int] = {}
        self.tracked: dict[Formula, int] = {}
        system, equations, recording = self.system, self.kernel.equations, self.kernel.recording
        instances = [system.instances[name] for name in sorted(system.instances)]

        self._add_series_and_summaries()
        builder = BalanceBuilder(program, self._add_integrand)
        self.balances = {name: builder.add(name, instances) for name in system.balances}
        builder.place_streams(len(equations.states) + len(self.integrands))
        add_events(program, self.integrands)
        self.jumping = add_jump_watches(program)
        self._add_finite_checks(instances)
        self.watched = add_watches(program, instances, forcing.signals, builder.source_slot)
        equations.integrands = self._slots(self.integrands)
        recording.tracked = self._slots(self.tracked)
        recording.printed = self._slots(system.record[name].formula for name in system.printed)
        recording.stores = _integers(builder.stores)
        self._add_forcing()
        self._add_profiles()
        self._allocate()

    def terms(self, vector: Floats) -> Floats:
        """Return the integrands and then the flow paths, from an integrated vector or its slope."""
        recording, first = self.kernel.recording, len(self.kernel.equations.states)
        signs, entries, paths = self._path_flows
        net_flows = np.bincount(paths, signs * vector[entries], len(recording.flow_paths))
        return np.append(vector[first : first + len(self.integrands)], net_flows)

    def interval_arrays(self) -> list[Floats | Integers]:
        """Return the arrays that describe the intervals and their forcing, which no run changes."""
        intervals = self.kernel.intervals
        series = [row.series for row in intervals.forcings]
        return [intervals.edges, intervals.step_of, intervals.month_of, *series]

    def replace_forcing(self, forcing: SampledForcing, tables: Memory) -> None:
        """Point the kernel's sealed tables at other series for the same intervals."""
        for signal, row in zip(self._forced, self.kernel.intervals.forcings, strict=True):
            if forcing.signals[signal.name] is not self.forcing.signals[signal.name]:
                row.series = _series(forcing, signal)
                tables.replace(row, row, annotated_layout(ForcingSeries))
        self.forcing = forcing

    @cached_property
    def _path_flows(self) -> tuple[Floats, Integers, Integers]:
        """The sign, the entry in the integrated vector and the path of each flow of a path."""
        recording = self.kernel.recording
        flows = [
            (flow.sign, flow.entry, index)
            for index, path in enumerate(recording.flow_paths)
            for flow in recording.port_flows[path.first : path.last]
        ]
        signs, entries, paths = np.array(flows, dtype=float).reshape(-1, 3).T
        return signs, entries.astype(np.int64), paths.astype(np.int64)

    def _slots(self, formulas: Iterable[Formula]) -> Integers:
        return _integers([self.program.slot(each) for each in formulas])

    def _add_integrand(self, formula: Formula) -> int:
        return self.integrands.setdefault(formula, len(self.integrands))

    def _add_series_and_summaries(self) -> None:
        """Add what the deck records and reports. Only these integrands have error control."""
        columns, equations = self.system.record.values(), self.kernel.equations
        recorded = [self._add_integrand(column.formula) for column in columns]
        self.kernel.recording.recorded = _integers(recorded)
        for summary in summaries(self.system):
            if summary.name in EXTREMES:
                self.tracked.setdefault(summary.operand, len(self.tracked))
            else:
                self._add_integrand(summary.operand)
        equations.totals = [
            Total(len(equations.states) + index)
            for formula, index in self.integrands.items()
            if self._varies(formula)
        ]

    def _varies(self, formula: Formula) -> bool:
        return node_of(formula) in self.program.network.varying

    def _add_finite_checks(self, instances: list[Instance]) -> None:
        """List every signal that could become NaN or infinite, the varying ones first."""
        program, varying = self.program, self.program.network.varying
        checked: dict[bool, list[int]] = {True: [], False: []}  # by whether they vary
        for instance in instances:
            if not is_forcing(self.system, instance.name):
                for field in instance.fields_of(*SIGNAL_ROLES):
                    if field.role == "output" or _is_computed_input(field, program):
                        checked[field.name in varying] += program.slots(field)
        for formula in (*self.integrands, *self.tracked):
            if isinstance(formula, Operation):
                checked[formula in varying].append(program.slot(formula))
        self.kernel.monitoring.outputs = _integers(checked[True] + checked[False])
        self.kernel.monitoring.varying_outputs = len(checked[True])

    def _add_forcing(self) -> None:
        forcing, kernel, graph = self.forcing, self.kernel, self.program.network.graph
        observed = {
            *kernel.equations.integrands.tolist(),
            *kernel.recording.tracked.tolist(),
            *(w.slot for w in kernel.monitoring.watches),
        }
        compared = {each for switch in self.program.network.switches for each in switch.operands}
        self._forced = [
            signal
            for name in forcing.signals
            for signal in self.system.fields[name].elements
            if graph.succ[name] or self.program.slot(signal) in observed or signal in compared
        ]
        kernel.intervals.forcings = [
            ForcingSeries(self.program.slot(each), _series(forcing, each)) for each in self._forced
        ]
        middles = forcing.timeline.middles
        kernel.intervals.edges = forcing.timeline.edges
        kernel.intervals.step_of = _integers(np.searchsorted(forcing.steps, middles) - 1)
        kernel.intervals.month_of = _integers(np.searchsorted(forcing.months, middles) - 1)

    def _add_profiles(self) -> None:
        """Record the values of the ordered arrays of states, as often as memory allows."""
        recording, steps = self.kernel.recording, len(self.forcing.steps) - 1
        pairs = zip(self.program.state_fields, self.kernel.equations.groups, strict=True)
        groups = {field: group for field, group in pairs if group.constraint == _ORDERED}
        self.profiled = list(groups)
        ranges = [np.arange(each.first, each.last, dtype=np.int64) for each in groups.values()]
        recording.profiled = np.concatenate([_integers([]), *ranges])
        max_rows = min(_MAX_PROFILES, _MAX_PROFILE_VALUES // (len(recording.profiled) + 1) + 1)
        recording.steps_per_profile = math.ceil(steps / max_rows)
        rows = math.ceil(steps / recording.steps_per_profile) + 1
        recording.profiles = np.zeros(rows * len(recording.profiled))

    def _allocate(self) -> None:
        recording, months = self.kernel.recording, len(self.forcing.months) - 1
        terms = len(self.integrands) + len(recording.flow_paths)
        recording.series = np.zeros((len(self.forcing.steps) - 1) * len(recording.recorded))
        recording.instants = np.zeros(len(self.forcing.steps) * len(recording.printed))
        recording.positive, recording.negative = np.zeros(months * terms), np.zeros(months * terms)
        recording.extremes = np.tile([math.inf, -math.inf, 0.0, 0.0], months * len(self.tracked))
        recording.initial_stores = np.zeros(len(recording.stores))
        recording.latest_stores = np.zeros(len(recording.stores))


def _series(forcing: SampledForcing, signal: Signal) -> Floats:
    values = forcing.signals[signal.name]
    return np.ascontiguousarray(values if signal.index is None else values[signal.index], float)


def _integers(values: list[int] | Integers) -> Integers:
    return np.array(values, dtype=np.int64)


def _is_computed_input(field: Field, program: Program) -> bool:
    """Return whether a signal is an input with arithmetic of its own, which could fail."""
    if isinstance(field.owner, Port):
        return False
    return Operation in map(type, program.network.wires.get(field.name, ()))
