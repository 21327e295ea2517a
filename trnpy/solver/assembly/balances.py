"""The terms of each component's balances, from its declared signals and its ports."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from trnpy.component.balances import ENERGY, si_factors
from trnpy.component.instance import SIGNAL_ROLES, Instance
from trnpy.component.ports import traits
from trnpy.deck.expressions.formula import Constant, Formula, Signal
from trnpy.solver.assembly.program import Program
from trnpy.solver.kernel.rows import FlowPath, PortFlow, ProductIntegrand


@dataclass(frozen=True)
class BalanceTerms:
    """The terms of one balance of one component, each with its factor to SI units.

    Attributes:
        flows: Each is a signal or the index of a flow path. With its factor it counts as entering.
        stores: Each is an index into the kernel's stores.
        path_names: The name of the part that holds each flow path, by the path's index.
    """

    flows: list[tuple[Signal | int, float]] = field(default_factory=list)
    stores: list[tuple[int, float]] = field(default_factory=list)
    path_names: dict[int, str] = field(default_factory=dict)


class BalanceBuilder:
    """Collects the stores, streams and flow paths that the balances need from the kernel."""

    def __init__(self, program: Program, add_integrand: Callable[[Formula], int]) -> None:
        self.program, self.add_integrand = program, add_integrand
        self.stores: list[int] = []  # slots
        self._streams: dict[tuple[int, int, int], int] = {}  # the index of each, by its slots
        self._port_flows: list[PortFlow] = []
        self._source_slots: dict[str, int] = {}
        self._torn = {signal.name for signals in program.loops.values() for signal in signals}

    def add(self, balance: str, instances: list[Instance]) -> dict[str, BalanceTerms]:
        """Return the terms of a balance by component. For energy, every component is listed."""
        found = {instance.name: self._terms(balance, instance) for instance in instances}
        return {k: v for k, v in found.items() if v.flows or v.stores or balance == ENERGY.name}

    def place_streams(self, first_entry: int) -> None:
        """Give the streams their places in the integrated vector, from `first_entry` on."""
        self.program.kernel.equations.streams = [
            ProductIntegrand(*slots) for slots in self._streams
        ]
        for port_flow in self._port_flows:
            port_flow.entry += first_entry

    def source_slot(self, name: str) -> int:
        """Return the slot that a port's signal is an exact copy of."""
        if name not in self._source_slots:
            self._source_slots[name] = self._find_source_slot(name)
        return self._source_slots[name]

    def _find_source_slot(self, name: str) -> int:
        network = self.program.network
        name = network.structure[network.system.fields[name].component].copies.get(name, name)
        source = network.wires.get(name, (None,))[0]
        if isinstance(source, Signal) and name not in self._torn:
            return self.program.slot(source)
        return self.program.first_slot(name)

    def _terms(self, balance: str, instance: Instance) -> BalanceTerms:
        terms = BalanceTerms()
        for declared in instance.fields_of(*SIGNAL_ROLES):
            direction = declared.declaration.balances.get(balance)
            if direction is None or declared.value is None:
                continue
            scale = declared.unit.scale
            if direction == "stored":
                slots, first = self.program.slots(declared), len(self.stores)
                terms.stores.extend((first + index, scale) for index in range(len(slots)))
                self.stores += slots
                continue
            for signal in declared.elements:
                self.add_integrand(signal)
                terms.flows.append((signal, scale if direction == "in" else -scale))
        paths = [path for path in instance.flow_paths() if _carries(instance, path, balance)]
        # An end of an open circuit that declares no terms of its own has nothing to balance.
        if terms.flows or terms.stores or len({s for path in paths for s in path.values()}) == 2:
            for path in paths:
                index = self._add_flow_path(balance, instance, path)
                terms.flows.append((index, 1.0))
                terms.path_names[index] = next(iter(path)).rpartition(".")[0]
        return terms

    def _add_flow_path(self, balance: str, instance: Instance, signs: Mapping[str, int]) -> int:
        """Add the flows of a balance through the ports of one part, and return the path's index."""
        recording = self.program.kernel.recording
        flows = [
            (rank, port, flow)
            for port in signs
            for rank, flow in enumerate(traits(instance.parts[port]).conserves)
            if flow.balance == balance
        ]
        first = len(recording.port_flows)
        # Like flows are summed next to each other, so that they cancel with the least rounding.
        for _, port, flow in sorted(flows, key=lambda each: each[0]):
            rate, factor, level = [self._factor_slot(port, each) for each in si_factors(flow)]
            stream = self._streams.setdefault((level, rate, factor), len(self._streams))
            self._port_flows.append(PortFlow(rate, stream, signs[port]))
            recording.port_flows.append(self._port_flows[-1])
        recording.flow_paths.append(FlowPath(first, len(recording.port_flows)))
        return len(recording.flow_paths) - 1

    def _factor_slot(self, port: str, factor: str | float) -> int:
        if isinstance(factor, str):
            return self.source_slot(f"{port}.{factor}")
        return self.program.slot(Constant(factor))


def _carries(instance: Instance, path: Mapping[str, int], balance: str) -> bool:
    for port in path:
        for flow in traits(instance.parts[port]).conserves:
            if flow.balance == balance:
                return True
    return False
