"""The graph of a system. Its nodes are signals and operations, not components."""

from collections.abc import Iterator
from dataclasses import dataclass

from trnpy.analysis.dependencies import Dependencies, dependencies
from trnpy.analysis.reachable_code import reachable_code
from trnpy.component.analysis_cache import with_analysis_cache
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
from trnpy.network.digraph import Digraph, cycles, restricted

Node = str | Operation  # a field by its full name, or one operation of an expression
_Predecessors = dict[Node, list[Node]]
_DISCONTINUOUS = (*COMPARISONS, "floor")


@dataclass(frozen=True, eq=False)
class Network:
    """The dependencies between the signals of a system."""

    system: System
    graph: Digraph[Node]
    wires: dict[str, tuple[Formula, ...]]  # the source of each input, traced by `_trace_wires`
    structure: dict[str, Dependencies]  # within each component
    switches: dict[Operation, Key]  # comparisons that act as modes, and where each is written
    varying: frozenset[Node]  # the nodes that change between events; all others are held
    loops: list[set[Node]]  # the parts of the graph in which something depends on itself

    def may_hide_events(self) -> bool:
        """Return whether time enters so that an event could start and end between two checks."""
        timed = self.graph.descendants([TIME.name])
        for node in timed - {TIME.name}:
            if not isinstance(node, Operation):
                return True
            first, *others = (node_of(operand) in timed for operand in node.operands)
            proportional = {"*": not (first and any(others)), "/": not any(others)}
            if node.name not in ("+", "-") and not proportional.get(node.name):
                return True
        instances = self.system.instances.values()
        return any(
            _reads_time_without_alarm(each) for each in instances if not each.replaces_default_limit
        )

    def counts_time_in_update(self) -> bool:
        """Return whether an `update` uses the sub-step as its own time step, as a delay does."""
        return any(
            overrides(type(instance.component), "update")
            and not instance.replaces_default_limit
            and reachable_code(instance, "update").reads_clock
            for instance in self.system.instances.values()
        )


@with_analysis_cache
def build_network(system: System) -> Network:
    """Build the network of a system, or raise a DeckError if it cannot be evaluated."""
    # Sorted, so that the order of the deck has no bearing on the result.
    instances = [system.instances[name] for name in sorted(system.instances)]
    structure = {instance.name: dependencies(instance) for instance in instances}
    _refuse_unfilled_work(structure, system)
    copies = {k: v for each in structure.values() for k, v in each.copies.items()}
    wires = _trace_wires(copies, system)
    pred: _Predecessors = {TIME.name: []}
    roots: set[Node] = {TIME.name}
    for instance in instances:
        inner = structure[instance.name]
        for name, field in instance.fields.items():
            if field.role != "parameter":
                pred[name] = []
                if field.role == "state":
                    roots.add(name)
        for output, sources in inner.sources.items():
            pred[output] = [*sorted(wires.keys() & sources)]
            if not sources.isdisjoint(inner.varying):
                roots.add(output)
    written: dict[Operation, Key] = {}
    for name, formulas in wires.items():
        nodes: dict[Node, None] = {}
        for formula in formulas:
            if isinstance(formula, Signal):
                nodes[formula.name] = None
            elif isinstance(formula, Operation):
                _add_formula(pred, formula, system.fields[name].key, written)
                nodes[formula] = None
                pred.setdefault(formula, [])
        pred[name] = list(nodes)
    for key, formula in observed(system):
        _add_formula(pred, formula, key, written)

    graph = Digraph(pred)
    loops, varying = cycles(graph.succ), graph.descendants(roots)
    cyclic = set[Node]().union(*loops)
    switches = {
        op: key
        for op, key in written.items()
        if op.name in _DISCONTINUOUS and (op in varying or op in cyclic)
    }
    if switches:
        graph.remove_edges_into(switches)
        loops, varying = cycles(restricted(graph.succ, cyclic)), graph.descendants(roots)
    _refuse_undriven_circuits(graph, loops, system)
    return Network(system, graph, wires, structure, switches, frozenset(varying), loops)


def node_of(formula: Formula) -> Node | None:
    """Return the node that yields a formula's value, or None for a constant."""
    if isinstance(formula, Signal):
        return formula.name
    return formula if isinstance(formula, Operation) else None


def summaries(system: System) -> list[Summary]:
    """Return the totals, means and extremes that the report is built on."""
    found = (leaf for formula in system.figures.values() for leaf in leaves(formula))
    return list(dict.fromkeys(leaf for leaf in found if isinstance(leaf, Summary)))


def is_forcing(system: System, component: str) -> bool:
    """Return whether a component is computed before the run."""
    return isinstance(system.instances[component].component, Forcing)


def _reads_time_without_alarm(instance: Instance) -> bool:
    def reads_time(method: str) -> bool:
        return instance.has_method(method) and "time" in reachable_code(instance, method).names

    if reads_time("evaluate") or reads_time("derivatives"):
        return True
    modes = instance.fields_of("mode")
    return reads_time("switch") and not any(isinstance(f.declaration, Alarm) for f in modes)


def observed(system: System) -> Iterator[tuple[Key, Formula]]:
    """Yield each formula that is recorded or summed up, with its place in the deck."""
    for index, column in enumerate(system.record.values()):
        yield ("record", index), column.formula
    for key, formula in system.figures.items():
        for leaf in leaves(formula):
            if isinstance(leaf, Summary):
                yield key, leaf.operand


def _trace_wires(copies: dict[str, str], system: System) -> dict[str, tuple[Formula, ...]]:
    """Trace each wire back through all the components that pass its value on unchanged."""
    origins: dict[str, Formula] = {}  # of each copy; for one that only goes round, a copy again

    def origin(formula: Formula) -> Formula:
        if not (isinstance(formula, Signal) and formula.name in copies and formula.index is None):
            return formula
        passed: dict[str, None] = {}
        source: Formula = formula
        while isinstance(source, Signal) and source.name in copies and source.index is None:
            if source.name in origins or source.name in passed:
                source = origins.get(source.name, source)
                break
            passed[source.name] = None
            given = copies[source.name]
            source = system.wires[given][0]
            if isinstance(source, Constant):
                source = Signal(given)  # it may be set between steps
        origins.update(dict.fromkeys(passed, source))
        if isinstance(source, Signal) and source.name in copies and source.index is None:
            field = system.fields[source.name]
            return Constant(field.medium.default_identifier) if field.identifies_medium else formula
        return source

    return {name: tuple(map(origin, system.wires[name])) for name in sorted(system.wires)}


def _add_formula(
    pred: _Predecessors, formula: Formula, key: Key, written: dict[Operation, Key]
) -> None:
    waiting = [formula]
    while waiting:
        operation = waiting.pop()
        if isinstance(operation, Operation) and operation not in written:
            written[operation] = key
            for node in dict.fromkeys(filter(None, map(node_of, operation.operands))):
                pred.setdefault(node, [])
                pred.setdefault(operation, []).append(node)
            waiting.extend(operation.operands)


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


def _refuse_undriven_circuits(graph: Digraph[Node], loops: list[set[Node]], system: System) -> None:
    """Refuse flows that depend only on one another, since any value would solve them."""

    def is_flow(node: Node) -> bool:
        field = system.fields.get(node) if isinstance(node, str) else None
        return field is not None and field.is_mass_flow

    faults = Faults(system.source)
    for part in loops:
        feeding = {each for node in part for each in graph.pred[node]} - part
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
