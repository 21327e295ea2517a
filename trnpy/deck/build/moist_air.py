"""What a stream of moist air carries beyond the wires of its connections."""

from collections.abc import Mapping, Sequence

from trnpy.component.fluid_ports import MoistInlet, MoistOutlet
from trnpy.component.instance import Instance
from trnpy.deck.build.wiring import Wires
from trnpy.deck.expressions.formula import Signal
from trnpy.deck.faults import Faults


def humidity_wires(
    instances: Sequence[Instance], joined: Mapping[str, str], faults: Faults
) -> Wires:
    """Plain components hand vapour on untouched, so it is wired past them."""
    ports = {name: port for each in instances for name, port in each.ports.items()}
    feeders, wires = _feeders(instances), Wires()
    for instance in instances:
        for name, port in instance.ports.items():
            if not (isinstance(port, MoistInlet) and (outlet := joined.get(name))):
                continue
            passed = set()
            while not isinstance(ports[outlet], MoistOutlet) and outlet not in passed:
                passed.add(outlet)
                if len(feeders[outlet]) == 1:
                    outlet = joined.get(feeders[outlet][0]) or outlet
            if isinstance(ports[outlet], MoistOutlet):
                wires[f"{name}.humidity_ratio"] = (Signal(f"{outlet}.humidity_ratio"),)
            else:
                faults.add(
                    instance.keys[name][:-1],
                    f"'{name}' takes moist air, but its stream comes from '{outlet}', which knows "
                    "no humidity. Start the stream with an AirSource, and join two with an AirTee.",
                )
    return wires


def pressure_wires(instances: Sequence[Instance], joined: Mapping[str, str]) -> Wires:
    """A component whose `pressure` the deck leaves open takes that of the source of its air."""
    owners = {name: each for each in instances for name in each.ports}
    feeders, wires = _feeders(instances), Wires()
    for instance in (each for each in instances if _has_pressure(each)):
        if any(map(instance.component.is_given, ("pressure", "inputs_from"))):
            continue
        waiting = [name for name, port in instance.ports.items() if isinstance(port, MoistInlet)]
        for outlet in filter(None, map(joined.get, waiting)):
            if not feeders[outlet] and _has_pressure(source := owners[outlet]):
                wires[f"{instance.name}.pressure"] = (Signal(f"{source.name}.pressure"),)
                break
            waiting += [each for each in feeders[outlet] if each not in waiting]
    return wires


def _has_pressure(instance: Instance) -> bool:
    field = instance.fields.get(f"{instance.name}.pressure")
    return field is not None and field.role == "input" and field.unit.text == "Pa"


def _feeders(instances: Sequence[Instance]) -> dict[str, list[str]]:
    """For each port, the inlets of its passage."""
    return {
        name: [port for port, sign in passage.items() if sign > 0]
        for each in instances
        for passage in each.passages()
        for name in passage
    }
