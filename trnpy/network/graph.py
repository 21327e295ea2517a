"""The graph of a system. Its nodes are signals and operations, not components."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import networkx as nx

from trnpy.analysis.dependencies import Dependencies, dependencies
from trnpy.analysis.reachable_code import reachable_code
from trnpy.component.base import overrides
from trnpy.component.declarations import Alarm
from trnpy.component.forcing import Forcing
from trnpy.component.instance import Instance
from trnpy.component.ports import is_inlet
from trnpy.deck.expressions.formula import (
    COMPARISONS,
    TIME,
    Constant,
    Formula,
    Operation,
    Signal,
    Summary,
    leaves,
)
from trnpy.deck.faults import Faults
from trnpy.deck.source import Key
from trnpy.deck.system import System

Node = str | Operation  # a field by its full name, or one operation of an expression
_DISCONTINUOUS = (*COMPARISONS, "floor")


@dataclass(frozen=True, eq=False)
class Network:
    """The dependencies between the signals of a system."""

    system: System
    graph: "nx.DiGraph[Node]"
    wires: dict[str, tuple[Formula, ...]]  # the source of each input, traced by `_origin`
    structure: dict[str, Dependencies]  # within each component
    switches: dict[Operation, Key]  # comparisons that act as modes, and where each is written
    varying: frozenset[Node]  # the nodes that change between events; all others are held

    def may_hide_events(self) -> bool:
        """Return whether time enters so that an event could start and end between two checks."""
        timed = _descendants(self.graph, [TIME.name])
        for node in timed - {TIME.name}:
            if not isinstance(node, Operation):
                return True
            first, *others = (node_of(operand) in timed for operand in node.operands)
            proportional = {"*": not (first and any(others)), "/": not any(others)}
            if node.name not in ("+", "-") and not proportional.get(node.name):
                return True
        return any(map(_reads_time_without_alarm, self.system.instances.values()))

    def counts_time_in_update(self) -> bool:
        """Return whether an `update` uses the sub-step as its own time step, as a delay does."""
        return any(
            overrides(type(instance.component), "update")
            and reachable_code(instance, "update").reads_clock
            for instance in self.system.instances.values()
        )


def build_network(system: System) -> Network:
    """Build the network of a system, or raise a DeckError if it cannot be evaluated."""
    # Sorted, so that the order of the deck has no bearing on the result.
    instances = [system.instances[name] for name in sorted(system.instances)]
    structure = {instance.name: dependencies(instance) for instance in instances}
    _refuse_unfilled_work(structure, system)
    copies = {k: v for each in structure.values() for k, v in each.copies.items()}
    wires = {
        name: tuple(_origin(formula, copies, system) for formula in system.wires[name])
        for name in sorted(system.wires)
    }
    graph: nx.DiGraph[Node] = nx.DiGraph()
    graph.add_node(TIME.name)
    roots: set[Node] = {TIME.name}
    for instance in instances:
        inner = structure[instance.name]
        graph.add_nodes_from(f.name for f in instance.fields.values() if f.role != "parameter")
        roots.update(field.name for field in instance.fields_of("state"))
        for output, sources in inner.sources.items():
            graph.add_node(output)
            graph.add_edges_from((each, output) for each in sorted(sources) if each in wires)
            if sources & inner.varying:
                roots.add(output)
    written: dict[Operation, Key] = {}
    for name, formulas in wires.items():
        for formula in formulas:
            _add_formula(graph, formula, system.fields[name].key, written)
            if (node := node_of(formula)) is not None:
                graph.add_edge(node, name)
    for key, formula in observed(system):
        _add_formula(graph, formula, key, written)

    unsteady = _descendants(graph, roots).union(*cycles(graph))
    switches = {
        op: key for op, key in written.items() if op.name in _DISCONTINUOUS and op in unsteady
    }
    graph.remove_edges_from(list(graph.in_edges(switches)))
    _refuse_undriven_circuits(graph, system)
    return Network(system, graph, wires, structure, switches, _descendants(graph, roots))


def node_of(formula: Formula) -> Node | None:
    """Return the node that yields a formula's value, or None for a constant."""
    if isinstance(formula, Signal):
        return formula.name
    return formula if isinstance(formula, Operation) else None


def cycles(graph: "nx.DiGraph[Node]") -> list[set[Node]]:
    """Return the strongly connected parts in which something depends on itself."""
    return [
        part
        for part in nx.strongly_connected_components(graph)
        if len(part) > 1 or graph.has_edge(node := next(iter(part)), node)
    ]


def summaries(system: System) -> list[Summary]:
    """Return the totals, means and extremes that the report is built on."""
    found = (leaf for formula in system.figures.values() for leaf in leaves(formula))
    return list(dict.fromkeys(leaf for leaf in found if isinstance(leaf, Summary)))


def is_forcing(system: System, component: str) -> bool:
    """Return whether a component is computed before the run."""
    return isinstance(system.instances[component].component, Forcing)


def _reads_time_without_alarm(instance: Instance) -> bool:
    has_alarm = any(isinstance(field.declaration, Alarm) for field in instance.fields.values())
    methods = ("evaluate", "derivatives") if has_alarm else ("evaluate", "derivatives", "switch")
    cls = type(instance.component)
    return any(
        overrides(cls, name) and "time" in reachable_code(instance, name).names for name in methods
    )


def observed(system: System) -> Iterator[tuple[Key, Formula]]:
    """Yield each formula that is recorded or summed up, with its place in the deck."""
    for index, column in enumerate(system.record.values()):
        yield ("record", index), column.formula
    for key, formula in system.figures.items():
        for leaf in leaves(formula):
            if isinstance(leaf, Summary):
                yield key, leaf.operand


def _origin(formula: Formula, copies: dict[str, str], system: System) -> Formula:
    """Trace a wire back through all the components that pass its value on unchanged."""
    passed = set()
    source = formula
    while isinstance(source, Signal) and source.name in copies and source.index is None:
        if source.name in passed:
            field = system.fields[source.name]
            return Constant(field.medium.default_identifier) if field.identifies_medium else formula
        passed.add(source.name)
        given = copies[source.name]
        source = system.wires[given][0]
        if isinstance(source, Constant):
            return Signal(given)  # it may be set between steps
    return source


def _add_formula(
    graph: "nx.DiGraph[Node]", formula: Formula, key: Key, written: dict[Operation, Key]
) -> None:
    waiting = [formula]
    while waiting:
        operation = waiting.pop()
        if isinstance(operation, Operation) and operation not in written:
            written[operation] = key
            nodes = (node_of(operand) for operand in operation.operands)
            graph.add_edges_from((node, operation) for node in nodes if node is not None)
            waiting.extend(operation.operands)


def _descendants(graph: "nx.DiGraph[Node]", roots: Iterable[Node]) -> frozenset[Node]:
    return frozenset(node for layer in nx.bfs_layers(graph, list(roots)) for node in layer)


def _refuse_unfilled_work(structure: dict[str, Dependencies], system: System) -> None:
    """Refuse a method that expects a Work array to keep what another method wrote."""
    faults = Faults(system.source)
    for component, inner in structure.items():
        instance = system.instances[component]
        for name, use in inner.work.items():
            for method in use.unfilled_readers:
                faults.add(
                    instance.key,
                    f"{method}() reads '{instance.work[name].local}', but nothing has filled it. "
                    "Work holds only what evaluate() or the method itself has just written. Keep "
                    "values between calls in a State, a Mode or an attribute from setup().",
                )
    faults.raise_if_any()


def _refuse_undriven_circuits(graph: "nx.DiGraph[Node]", system: System) -> None:
    """Refuse flows that depend only on one another, since any value would solve them."""

    def is_flow(node: Node) -> bool:
        field = system.fields.get(node) if isinstance(node, str) else None
        return field is not None and field.is_mass_flow

    faults = Faults(system.source)
    for part in cycles(graph):
        feeding = {each for node in part for each in graph.predecessors(node)} - part
        if all(map(is_flow, part)) and not any(map(is_flow, feeding)):
            fields = [system.fields[str(node)] for node in part]
            if any(system.instances[f.component].component.holds_mass for f in fields):
                continue
            names = sorted({f.component for f in fields if is_inlet(f.owner)})
            faults.add(
                system.instances[names[0]].key,
                f"nothing drives the flow in the closed circuit through {', '.join(names)}. "
                + fields[0].medium.advise("undriven circuit"),
            )
    faults.raise_if_any()
