"""The wires that carry the signals of connected ports, downstream and upstream."""

from collections.abc import Container, Iterable, Mapping

import numpy as np

from trnpy.component.declarations import REQUIRED, Input, Output
from trnpy.component.instance import Field, Instance
from trnpy.component.parts import members
from trnpy.component.ports import Port, is_inlet, is_outlet, port_differences, port_signals, traits
from trnpy.deck.build.wiring import Wires
from trnpy.deck.expressions.formula import Constant, Formula, Operation, Signal
from trnpy.deck.faults import Faults
from trnpy.deck.values.readers import declared_shape, describe_shape
from trnpy.errors import BadValueError


class StreamWiring:
    """Wires the signals of a deck's ports. `peers` gives the port that each is connected to."""

    def __init__(
        self, instances: Iterable[Instance], peers: Mapping[str, str], faults: Faults
    ) -> None:
        self.instances, self.peers, self.faults = list(instances), peers, faults
        self.owners = {name: each for each in self.instances for name in each.ports}
        self.ports = {name: port for each in self.instances for name, port in each.ports.items()}

    def port_wires(self, loose_ends: Container[str]) -> Wires:
        """Return the wires into the inputs of all connected ports.

        `loose_ends` are the ports that only a parent deck will connect.
        """
        wires = Wires()
        for name, port in self.ports.items():
            if not (peer := self.peers.get(name)):
                continue
            with self.faults.at(self.owners[name].keys[name][:-1]):
                for signal in port_signals(port, Input):
                    if sender := self._find_sender(name, signal, loose_ends):
                        wires |= self._wire(name, sender, signal)
                if is_inlet(port):
                    self._warn_of_two_senders(name, peer)
        return wires

    def source_wires(self) -> Wires:
        """Return the wires into component inputs that default to those of a stream's source."""
        wires = Wires()
        for instance in self.instances:
            inlets = {k: traits(v).medium for k, v in instance.ports.items() if is_inlet(v)}
            wanted = {k: unit for each in inlets.values() for k, unit in each.source_inputs.items()}
            for name, unit in wanted.items():
                is_given = any(map(instance.component.is_given, (name, "inputs_from")))
                if is_given or not _has_input(instance, name, unit):
                    continue
                starts = [port for port, medium in inlets.items() if name in medium.source_inputs]
                if source := self._find_source(starts, name, unit):
                    wires[f"{instance.name}.{name}"] = (Signal(f"{source.name}.{name}"),)
        return wires

    def _find_source(self, inlets: list[str], name: str, unit: str) -> Instance | None:
        """Search upstream, nearest first, for the start of a stream that has this input."""
        seen = set(inlets)
        for outlet in filter(None, map(self.peers.get, inlets)):
            feeding = self._opposite_ports(outlet)
            if not feeding and _has_input(self.owners[outlet], name, unit):
                return self.owners[outlet]
            inlets += [each for each in feeding if each not in seen]
            seen.update(feeding)
        return None

    def _find_sender(self, receiver: str, signal: str, loose_ends: Container[str]) -> str | None:
        """Follow the stream past the components whose ports do not declare the signal."""
        end, visited = self.peers[receiver], set()
        while signal not in members(type(self.ports[end])):
            opposite = self._opposite_ports(end)
            if len(opposite) == 1 and opposite[0] in loose_ends:
                return None
            if end in visited or len(opposite) != 1 or not self.peers.get(opposite[0]):
                raise BadValueError(self._describe_missing(receiver, signal, end))
            visited.add(end)
            self._warn_of_mixing(end, signal)
            end = self.peers[opposite[0]]
        return end

    def _warn_of_mixing(self, port: str, signal: str) -> None:
        """Warn where a signal passes a component with states that holds other streams too."""
        owner = self.owners[port]
        paths = [path for path in owner.flow_paths() if any(map(self.peers.get, path))]
        if len(paths) > 1 and owner.fields_of("state"):
            self.faults.warn(
                f"'{signal}' is carried through '{owner.name}' unchanged, because its ports do not "
                f"declare it. That is wrong if the streams in '{owner.name}' mix. If they do, use "
                "a component whose ports declare it."
            )

    def _describe_missing(self, receiver: str, signal: str, end: str) -> str:
        port = self.ports[receiver]
        way = "comes from" if is_inlet(port) else "goes to"
        default = (
            f"'{{port}}' needs '{signal}', but its stream {way} '{{end}}', which neither sends it "
            "nor leads to a single port that does. Use a component whose ports declare it there."
        )
        return traits(port).medium.advise(f"no {signal}", default, port=receiver, end=end)

    def _opposite_ports(self, name: str) -> list[str]:
        """Return the ports at the other side of a flow path that the same stream passes."""
        path = next(each for each in self.owners[name].flow_paths() if name in each)
        port = self.ports[name]
        others = (other for other, sign in path.items() if sign != path[name])
        return [other for other in others if _is_same_stream(port, self.ports[other])]

    def _wire(self, receiving_port: str, sending_port: str, signal: str) -> Wires:
        taker, giver = self.owners[receiving_port], self.owners[sending_port]
        if not (taker.is_set_up and giver.is_set_up):
            return {}  # the deck is refused anyway
        receiver = taker.fields.get(f"{receiving_port}.{signal}")
        sender = giver.fields.get(f"{sending_port}.{signal}")
        if receiver is None or sender is None or sender.role == "input":
            if is_inlet(self.ports[receiving_port]) or sending_port != self.peers[receiving_port]:
                self.faults.warn(
                    f"neither '{receiving_port}' nor '{sending_port}' sends '{signal}', so it "
                    "keeps its default. Declare it as an Output on the port that sends it."
                )
            is_fed = is_inlet(self.ports[receiving_port]) and sender and sender.value is not None
            if receiver is None or sender is None or not is_fed:
                return {}
        if receiver.value is None:  # an optional input, which the connection now provides
            is_array = receiver.declaration.size is not None
            guess = np.ones(declared_shape(receiver) or 0) if is_array else 1.0
            setattr(receiver.owner, signal, guess)
        if type(sender.value) is type(receiver.value) is float:
            return {receiver.name: (self._convert(sender.element(), sender, receiver),)}
        sent, taken = (np.shape(each.value) or (1,) for each in (sender, receiver))
        if sent != taken:
            raise BadValueError(
                f"'{sender.name}' has {describe_shape(sent)} values, but '{receiver.name}' takes "
                f"{describe_shape(taken)}. Give both the same size."
            )
        return {receiver.name: tuple(self._convert(e, sender, receiver) for e in sender.elements)}

    def _convert(self, signal: Signal, sender: Field, receiver: Field) -> Formula:
        sent, taken = sender.unit, receiver.unit
        if sent is taken:
            return signal
        if (sent.dimension, sent.is_temperature) != (taken.dimension, taken.is_temperature):
            self.faults.warn(
                f"'{sender.name}' is in {sent.text} and '{receiver.name}' in {taken.text}, so the "
                "number arrives unconverted. Declare the same unit on both ports."
            )
            return signal
        if (sent.scale, sent.offset) == (taken.scale, taken.offset):
            return signal
        scaled = Operation("*", (signal, Constant(sent.scale / taken.scale)))
        return Operation("+", (scaled, Constant((sent.offset - taken.offset) / taken.scale)))

    def _warn_of_two_senders(self, inlet: str, outlet: str) -> None:
        downstream = port_signals(self.ports[outlet], Output)
        for signal in (
            each for each in port_signals(self.ports[inlet], Output) if each in downstream
        ):
            self.faults.warn(
                f"both '{outlet}' and '{inlet}' send '{signal}', so neither receives it. Declare "
                "it as an Input on the port that needs it."
            )


def check_unconnected_inputs(instances: Iterable[Instance], wires: Wires, faults: Faults) -> None:
    """Refuse a required input of a port that has no value, and warn of one that misses a signal."""
    owners = {name: each for each in instances for name in each.ports}
    for name, instance in owners.items():
        port = instance.parts[name]
        assert isinstance(port, Port)
        for signal in port_signals(port, Input):
            field = instance.fields[f"{name}.{signal}"]
            if field.declaration.default is REQUIRED and field.name not in wires:
                faults.add(field.key, "this input has no value. Connect the port, or give it one.")
        if is_inlet(port):
            _warn_of_lost_upstream_signals(name, port, owners, wires, faults)


def _warn_of_lost_upstream_signals(
    inlet: str, port: Port, owners: Mapping[str, Instance], wires: Wires, faults: Faults
) -> None:
    """Warn where an inlet is wired by hand to an outlet, which then gets nothing back."""
    for signal in port_signals(port, Output):
        formulas = (
            f for name in port_signals(port, Input) for f in wires.get(f"{inlet}.{name}", ())
        )
        for outlet in sorted(
            {f.name.rpartition(".")[0] for f in formulas if isinstance(f, Signal)}
        ):
            if outlet not in owners or not is_outlet(owners[outlet].parts[outlet]):
                continue
            field = owners[outlet].fields.get(f"{outlet}.{signal}")
            if not field or field.role != "input" or field.name in owners[outlet].deck_values:
                continue
            if all(isinstance(each, Constant) for each in wires.get(field.name, ())):
                with faults.at(field.key[:-1]):
                    faults.warn(
                        f"'{inlet}' sends '{signal}' upstream, but '{outlet}' keeps its default, "
                        f"since the two are not under 'connections'. Connect them, or give the "
                        f"outlet the entry {{{signal}: {inlet}.{signal}}}."
                    )


def _is_same_stream(first: Port, second: Port) -> bool:
    are_fluids = traits(first).medium.mass_flow and traits(second).medium.mass_flow
    return bool(are_fluids) or not port_differences(first, second)


def _has_input(instance: Instance, name: str, unit: str) -> bool:
    field = instance.fields.get(f"{instance.name}.{name}")
    return field is not None and field.role == "input" and field.unit.text == unit
