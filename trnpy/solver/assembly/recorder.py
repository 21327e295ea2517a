"""What a run integrates, tracks and watches."""

import math
from dataclasses import dataclass

import numpy as np

from trnpy.arrays import Floats, Integers
from trnpy.component.fluid_ports import LATENT_HEAT, Inlet, MoistInlet, MoistOutlet
from trnpy.component.instance import Field, Instance
from trnpy.component.ports import Port
from trnpy.deck.expressions.formula import Constant, Formula, Operation, Signal
from trnpy.network.graph import is_forcing, node_of, summaries
from trnpy.solver.assembly.forcing import SampledForcing
from trnpy.solver.assembly.program import Program
from trnpy.solver.assembly.watches import Concern, beside, watches_of, wire_of
from trnpy.solver.kernel.constraints import CONSTRAINT_CODES
from trnpy.solver.kernel.rows import FlowPath, ForcingSeries, PortFlow, Stream, Total, Watch

EXTREMES = ("min", "max", "initial", "final")
_ORDERED = CONSTRAINT_CODES["non_increasing"]
_MAX_PROFILES, _MAX_PROFILE_VALUES = 17_568, 2_000_000  # a leap year of half hours

_Carried = tuple[str, Signal, Signal | Constant]  # a port, and two factors of its flow


@dataclass(frozen=True)
class Account:
    """The terms of one component's balance of energy or of water, with factors to SI units."""

    flows: list[tuple[Formula | int, float]]  # a signal or a passage, positive as it enters
    stores: list[tuple[int, float]]  # an index into the stores


class Recorder:
    """Fills the machine's tables of results, and remembers what each entry is."""

    def __init__(self, program: Program, forcing: SampledForcing) -> None:
        self.program, self.forcing = program, forcing
        self.system, self.kernel = program.system, program.kernel
        self.integrands: dict[Formula, int] = {}
        self.tracked: dict[Formula, int] = {}
        self.watched: list[Concern] = []
        self._feeds: dict[object, Field] = {}
        self._stores: list[int] = []
        self._streams: dict[tuple[int, ...], int] = {}
        self._torn = {signal.name for signals in program.loops.values() for signal in signals}
        kernel, system = self.kernel, self.system

        kernel.recording.recorded = _integers(
            [self._integrand(c.formula) for c in system.record.values()]
        )
        for summary in summaries(system):
            if summary.name in EXTREMES:
                self.tracked.setdefault(summary.operand, len(self.tracked))
            else:
                self._integrand(summary.operand)
        kernel.equations.totals = [
            Total(len(kernel.equations.states) + index)
            for formula, index in self.integrands.items()
            if self._varies(formula)
        ]
        instances = [system.instances[name] for name in sorted(system.instances)]
        self.accounts = {instance.name: self._account(instance) for instance in instances}
        water = {instance.name: self._water_account(instance) for instance in instances}
        self.water_accounts = {k: each for k, each in water.items() if each.flows or each.stores}
        self._add_outputs(instances)
        self._watch_fluids(instances)
        self._sort_watches()
        kernel.equations.integrands = _integers([program.slot(each) for each in self.integrands])
        kernel.recording.tracked = _integers([program.slot(each) for each in self.tracked])
        kernel.recording.printed = _integers(
            [program.slot(system.record[k].formula) for k in system.printed]
        )
        kernel.recording.stores = _integers(self._stores)
        kernel.equations.streams = [Stream(*slots) for slots in self._streams]
        for opening in kernel.recording.port_flows:
            opening.entry += len(kernel.equations.states) + len(self.integrands)
        self._add_forcing()
        self._add_profiles()
        self._allocate()

    def terms(self, vector: Floats) -> Floats:
        """The integrands, then the passages, from an integrated vector or from its slope."""
        kernel, first = self.kernel, len(self.kernel.equations.states)
        heats = [
            sum(
                each.sign * vector[each.entry]
                for each in kernel.recording.port_flows[p.first : p.last]
            )
            for p in kernel.recording.flow_paths
        ]
        return np.append(vector[first : first + len(self.integrands)], heats)

    def _varies(self, formula: Formula) -> bool:
        return node_of(formula) in self.program.network.varying

    def _add_outputs(self, instances: list[Instance]) -> None:
        """All that could turn into a NaN."""
        formulas: list[Formula] = [
            signal
            for instance in instances
            if not is_forcing(self.system, instance.name)
            for field in instance.fields_of("output", "input")
            if field.role == "output" or not _is_handed_on(field, self.program)
            for signal in field.elements
        ]
        formulas += (f for f in (*self.integrands, *self.tracked) if isinstance(f, Operation))
        formulas.sort(key=self._varies, reverse=True)
        self.kernel.monitoring.outputs = _integers([self.program.slot(each) for each in formulas])
        self.kernel.monitoring.varying_outputs = sum(map(self._varies, formulas))

    def _sort_watches(self) -> None:
        def varies(concern: Concern) -> bool:
            subject = concern.subject
            if concern.kind == "fluid" and self._varies(beside(subject, "flow")):
                return True
            if isinstance(subject, Field):
                return self._varies(Signal(subject.name))
            return any(self._varies(Signal(f"{port}.flow")) for port in subject.ports)

        kernel = self.kernel
        ranks = [
            (not varies(concern), not watch.is_located)
            for concern, watch in zip(self.watched, kernel.monitoring.watches, strict=True)
        ]
        order = sorted(range(len(ranks)), key=ranks.__getitem__)
        self.watched = [self.watched[index] for index in order]
        kernel.monitoring.watches = [kernel.monitoring.watches[index] for index in order]
        kernel.monitoring.varying_watches = sum(not is_held for is_held, _ in ranks)
        kernel.monitoring.located_watches = ranks.count((False, False))

    def _integrand(self, formula: Formula) -> int:
        return self.integrands.setdefault(formula, len(self.integrands))

    def _account(self, instance: Instance) -> Account:
        for field in _signals(instance):
            self._watch(field)
        account, passages = self._declared(instance, "energy"), instance.flow_paths()
        goes_through = _goes_through(passages)
        # An end of an open circuit, with no energy terms of its own, has nothing to balance.
        if goes_through or account.flows or account.stores:
            first = len(self.kernel.recording.port_flows)
            for passage in passages:
                sensible = [(p, Signal(f"{p}.temp"), Signal(f"{p}.cp")) for p in passage]
                latent = _vapour(instance, passage, LATENT_HEAT)
                account.flows.append((self._add_passage(passage, sensible + latent), 1.0))
            if goes_through and not instance.component.holds_mass:
                last = len(self.kernel.recording.port_flows)
                watch = Watch(0, 0.0, 0.0, first, last, is_located=False)
                self._add_watch(Concern("mass", instance), watch)
        return account

    def _water_account(self, instance: Instance) -> Account:
        account = self._declared(instance, "water")
        moist = [each for each in instance.flow_paths() if any(map(instance.is_moist, each))]
        if _goes_through(moist) or account.flows or account.stores:
            for passage in moist:
                vapour = _vapour(instance, passage, 1.0)
                account.flows.append((self._add_passage(passage, vapour), 1.0))
        return account

    def _declared(self, instance: Instance, kind: str) -> Account:
        account = Account([], [])
        for field in _signals(instance):
            direction, scale = field.declaration.balances.get(kind), field.unit.scale
            for signal in field.elements if direction else ():
                if direction == "stored":
                    account.stores.append((len(self._stores), scale))
                    self._stores.append(self.program.slot(signal))
                else:
                    self._integrand(signal)
                    account.flows.append((signal, scale if direction == "in" else -scale))
        return account

    def _add_passage(self, signs: dict[str, int], carried: list[_Carried]) -> int:
        """Returns its index."""
        openings, first = self.kernel.recording.port_flows, len(self.kernel.recording.port_flows)
        for port, level, factor in carried:
            slots = tuple(map(self._origin, (level, Signal(f"{port}.flow"), factor)))
            stream = self._streams.setdefault(slots, len(self._streams))
            openings.append(PortFlow(slots[1], stream, signs[port]))
        self.kernel.recording.flow_paths.append(FlowPath(first, len(openings)))
        return len(self.kernel.recording.flow_paths) - 1

    def _origin(self, value: Signal | Constant) -> int:
        """The slot that a port's signal is an exact copy of."""
        if isinstance(value, Constant):
            return self.program.slot(value)
        network, name = self.program.network, value.name
        name = network.structure[self.system.owner(name).name].copies.get(name, name)
        source = network.wires.get(name, (None,))[0]
        is_copy = isinstance(source, Signal) and name not in self._torn
        return self.program.slot(source if source and is_copy else Signal(name))

    def _watch(self, field: Field) -> None:
        forced = field.role == "output" and is_forcing(self.system, field.component)
        if forced and field.name not in self.forcing.signals:  # it is withheld
            return
        wire, usual = wire_of(field, self.system), field.declaration.usual
        for concern, watch in watches_of(field, self.program):
            # One slip in the weather is told once, however many components it feeds.
            is_shared = concern.kind != "bounds" and isinstance(wire, Signal)
            if not is_shared or self._feeds.setdefault((wire, usual), field) is field:
                self._add_watch(concern, watch)

    def _watch_fluids(self, instances: list[Instance]) -> None:
        """Each stream where it starts. Their ranges are set once their fluids are known."""
        ports = [(name, port) for each in instances for name, port in each.ports.items()]
        seen = set()
        for name, port in sorted(ports, key=lambda each: isinstance(each[1], Inlet)):
            temp, flow = (self._origin(Signal(f"{name}.{each}")) for each in ("temp", "flow"))
            if (temp, flow) not in seen and not isinstance(port, MoistInlet | MoistOutlet):
                seen.add((temp, flow))
                watch = Watch(temp, -math.inf, math.inf, is_located=False, gate=flow)
                self._add_watch(Concern("fluid", self.system.fields[f"{name}.temp"]), watch)

    def _add_watch(self, concern: Concern, watch: Watch) -> None:
        self.watched.append(concern)
        self.kernel.monitoring.watches.append(watch)

    def _add_forcing(self) -> None:
        forcing, kernel, graph = self.forcing, self.kernel, self.program.network.graph
        observed = {
            *kernel.equations.integrands,
            *kernel.recording.tracked,
            *(w.slot for w in kernel.monitoring.watches),
        }
        used = [
            name
            for name in forcing.signals
            if graph.out_degree(name)
            or self.program.slot(Signal(name)) in observed
            or any(Signal(name) in switch.operands for switch in self.program.network.switches)
        ]
        kernel.intervals.forcings = [
            ForcingSeries(
                self.program.slot(Signal(name)), np.ascontiguousarray(forcing.signals[name], float)
            )
            for name in used
        ]
        middles = forcing.timeline.middles
        kernel.intervals.edges = forcing.timeline.edges
        kernel.intervals.step_of = _integers(np.searchsorted(forcing.steps, middles) - 1)
        kernel.intervals.month_of = _integers(np.searchsorted(forcing.months, middles) - 1)

    def _add_profiles(self) -> None:
        """Record the values of the ordered arrays of states, as often as memory allows."""
        recording, steps = self.kernel.recording, len(self.forcing.steps) - 1
        groups = (each for each in self.kernel.equations.groups if each.constraint == _ORDERED)
        recording.profiled = _integers([i for each in groups for i in range(each.first, each.last)])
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
        recording.initial_stores = np.zeros(len(self._stores))
        recording.latest_stores = np.zeros(len(self._stores))


def _signals(instance: Instance) -> list[Field]:
    fields = instance.fields.values()
    return [each for each in fields if each.role != "parameter" and each.value is not None]


def _goes_through(passages: list[dict[str, int]]) -> bool:
    return len({sign for passage in passages for sign in passage.values()}) == 2


def _vapour(instance: Instance, passage: dict[str, int], factor: float) -> list[_Carried]:
    ports = filter(instance.is_moist, passage)
    return [(port, Signal(f"{port}.humidity_ratio"), Constant(factor)) for port in ports]


def _integers(values: list[int] | Integers) -> Integers:
    return np.array(values, dtype=np.int64)


def _is_handed_on(field: Field, program: Program) -> bool:
    """Whether an input has no arithmetic of its own that could fail."""
    formulas = program.network.wires.get(field.name, ())
    return isinstance(field.owner, Port) or not any(isinstance(f, Operation) for f in formulas)
