"""A system as plain data: enough to draw and describe it without its deck or its code."""

from pathlib import Path
from typing import Any, TypedDict

import networkx as nx
import numpy as np

from trnpy.component.catalogue import paragraph, summary
from trnpy.component.declarations import Input
from trnpy.component.forcing import Forcing
from trnpy.component.instance import Field, Instance
from trnpy.component.media import Medium
from trnpy.component.ports import Port, is_inlet, is_outlet, port_signals, traits
from trnpy.deck.expressions.formula import TIME, Constant, Signal, leaves
from trnpy.deck.expressions.syntax import literal_unit
from trnpy.deck.model import is_pandas
from trnpy.deck.system import System
from trnpy.network.digraph import cycles
from trnpy.network.graph import Network, Node

_MAX_LISTED = 6  # of an array's elements


class Box(TypedDict):
    """A component in the diagram."""

    name: str
    type: str
    is_forcing: bool
    values: dict[str, str]  # those that the deck gives


class Link(TypedDict):
    """A connection, or all the signals that one component takes from another."""

    start: str
    end: str
    names: list[str]  # of the signals, or of the ports that have one
    circuit: int  # from 1; 0 for signals
    in_loop: bool


class Model(TypedDict):
    """The summary, source and limits from a component type's docstring."""

    summary: str
    source: str
    limits: str


class Outline(TypedDict):
    """The components, links and circuits of a system. A saved result stores it as JSON."""

    boxes: list[Box]
    links: list[Link]
    circuits: dict[str, int]  # of each part that holds ports
    models: dict[str, Model]
    variables: dict[str, str]  # as written
    sites: list[str]  # of the weather, once that is computed
    step: float
    has_year: bool  # False if the dates are those of a typical year


def outline_of(network: Network) -> Outline:
    """Describe a network as plain data, in the order of the deck."""
    system = network.system
    classes = _class_names(system)
    feeds = _upstream_outlets(system)
    circuits, looped = _circuits(system, feeds), _loop_numbers(network, feeds)
    return Outline(
        boxes=[_box(each, classes, system) for each in system.instances.values()],
        links=[*_streams(system, feeds, circuits, looped), *_signals(system, feeds, looped)],
        circuits=circuits,
        models={name: _model(cls) for cls, name in classes.items()},
        variables=_variables(system),
        sites=[],
        step=system.settings.step,
        has_year=system.settings.calendar.year is not None,
    )


def _model(cls: type) -> Model:
    source, limits = paragraph(cls, "Source"), paragraph(cls, "Limit")
    return Model(summary=summary(cls), source=source, limits=limits)


def _class_names(system: System) -> dict[type, str]:
    """Give each class a distinct name, since the plugins of two subsystems may use the same."""
    names: dict[type, str] = {}
    for cls in dict.fromkeys(type(each.component) for each in system.instances.values()):
        earlier = sum(other.__name__ == cls.__name__ for other in names)
        names[cls] = cls.__name__ + f" ({earlier + 1})" * bool(earlier)
    return names


def _variables(system: System) -> dict[str, str]:
    return {
        subsystem.source.prefix + name: _as_written(value)
        for subsystem in system.top.walk()
        for name, value in subsystem.deck.variables.items()
    }


def _box(instance: Instance, classes: dict[type, str], system: System) -> Box:
    values = {}
    for name, written in instance.deck_values.items():
        field, text = instance.fields.get(name), _as_written(written)
        is_literal = isinstance(written, list) or literal_unit(written) is not None
        if field and not is_literal:
            value = _constant(field, system) if field.role == "input" else field.value
            text = text if value is None else _quantity(value, field.unit.text)
        is_initial = field and field.declaration.takes_initial
        values["initial " * bool(is_initial) + name[len(instance.name) + 1 :]] = text
    is_forcing = isinstance(instance.component, Forcing)
    kind = classes[type(instance.component)]
    return Box(name=instance.name, type=kind, is_forcing=is_forcing, values=values)


def _as_written(value: Any) -> str:
    """Format a value as the deck gives it. A file is shown without its folders."""
    if isinstance(value, list):
        is_short = len(value) <= _MAX_LISTED
        return ", ".join(map(_as_written, value)) if is_short else f"{len(value):,} values"
    if is_pandas(value):
        return type(value).__name__
    return Path(value).name if _is_absolute_path(value) else str(value)


def _is_absolute_path(value: object) -> bool:
    return isinstance(value, str) and ("/" in value or "\\" in value) and Path(value).is_absolute()


def _constant(field: Field, system: System) -> list[float] | None:
    formulas = system.wires.get(field.name, ())
    numbers = [each.value for each in formulas if isinstance(each, Constant)]
    return numbers if formulas and len(numbers) == len(formulas) else None


def _quantity(value: Any, unit: str) -> str:
    numbers = [value] if isinstance(value, float) else np.ravel(value).tolist()
    numbers = numbers[:1] if len(set(numbers)) == 1 else numbers
    if len(numbers) > _MAX_LISTED:
        return f"{len(numbers):,} values"
    return ", ".join(f"{number:.6g}" for number in numbers) + f" {unit}" * (unit != "1")


def _parent_name(name: str) -> str:
    return name.rpartition(".")[0]


def _upstream_outlets(system: System) -> dict[str, str]:
    """Map each inlet to the outlet that feeds it, unless its flow comes from other signals."""
    feeds = {}
    for name, port in (item for each in system.instances.values() for item in each.ports.items()):
        if not is_inlet(port):
            continue
        leading = [traits(port).medium.mass_flow, *port_signals(port, Input)]
        wires = system.wires.get(f"{name}.{next(filter(None, leading), '')}", ())
        if wires and isinstance(flow := wires[0], Signal):
            outlet = _parent_name(flow.name)
            if is_outlet(system.fields[flow.name].owner) and _parent_name(outlet) != _parent_name(
                name
            ):
                feeds[name] = outlet
    return feeds


def _medium(system: System, port: str) -> Medium:
    return traits(system.owner(port).parts[port]).medium


def _circuits(system: System, feeds: dict[str, str]) -> dict[str, int]:
    graph: nx.Graph[str] = nx.Graph()
    graph.add_edges_from(
        (_parent_name(inlet), _parent_name(outlet)) for inlet, outlet in feeds.items()
    )
    graph.add_nodes_from(
        _parent_name(port) for each in system.instances.values() for port in each.ports
    )
    parts = enumerate(nx.connected_components(graph), 1)
    return {holder: number for number, part in parts for holder in sorted(part)}


def _loop_numbers(network: Network, feeds: dict[str, str]) -> dict[object, int]:
    """Number the algebraic loops, and map each signal that lies on one to its number."""
    real = set[Node]().union(*network.loops)
    if not real:
        return {}
    succ = dict(network.graph.succ)
    for inlet, outlet in feeds.items():
        if potential := _medium(network.system, inlet).potential:
            start = f"{outlet}.{potential}"
            succ[start] = [*succ.get(start, ()), f"{inlet}.{potential}"]
    parts = enumerate(part for part in cycles(succ, real) if not real.isdisjoint(part))
    return {node: number for number, part in parts for node in part}


def _streams(
    system: System, feeds: dict[str, str], circuits: dict[str, int], looped: dict[object, int]
) -> list[Link]:
    links = []
    for inlet, outlet in feeds.items():
        start, end = system.owner(outlet).name, system.owner(inlet).name
        names = [
            port[len(owner) + 1 :].removesuffix(word).rstrip(".")
            for port, owner, word in ((outlet, start, "outlet"), (inlet, end, "inlet"))
        ]
        medium = _medium(system, inlet)
        in_loop = any(f"{inlet}.{each}" in looped for each in (medium.potential, medium.mass_flow))
        circuit = circuits[_parent_name(inlet)]
        links.append(Link(start=start, end=end, names=names, circuit=circuit, in_loop=in_loop))
    return links


def _signals(system: System, feeds: dict[str, str], looped: dict[object, int]) -> list[Link]:
    links: dict[tuple[str, str], Link] = {}
    for name, formulas in system.wires.items():
        if _parent_name(name) in feeds:
            continue
        field = system.fields[name]
        for leaf in (leaf for formula in formulas for leaf in leaves(formula) if leaf != TIME):
            source = system.fields[leaf.name]
            start, end = source.component, field.component
            if start == end and isinstance(field.owner, Port):
                continue
            new = Link(start=start, end=end, names=[], circuit=0, in_loop=False)
            link = links.setdefault((start, end), new)
            link["names"] += [source.local] * (source.local not in link["names"])
            link["in_loop"] |= name in looped and looped[name] == looped.get(source.name)
    return list(links.values())
