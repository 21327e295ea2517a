"""The order in which a network is evaluated, and its algebraic loops."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

import networkx as nx

from trnpy.deck.expressions.formula import Operation
from trnpy.network.graph import Network, Node, cycles, is_forcing

# Above this size, trying every input of a loop as the place to cut it takes too long.
_MAX_SEARCHED_LOOP_SIZE = 120


@dataclass(frozen=True)
class Receive:
    """Copy the values on an input's wires into it."""

    input: str


@dataclass(frozen=True)
class Evaluate:
    """Call a component's `evaluate`, for the outputs that do not need its `stale_inputs`."""

    component: str
    stale_inputs: tuple[str, ...]


@dataclass(frozen=True)
class Loop:
    """Repeat `body` until what arrives at the `torn` inputs is what they were assumed to be."""

    torn: tuple[str, ...]
    body: "tuple[Step, ...]"
    inputs: tuple[Node, ...]  # the signals from outside that change between events


Step = Receive | Evaluate | Operation | Loop


@dataclass(frozen=True)
class Order:
    """Two sequences of steps. Together they bring every signal up to date."""

    held: list[Step]  # after a new forcing interval or a switch
    varying: list[Step]  # at every stage of the integrator


def find_order(network: Network) -> Order:
    """Return an order of evaluation with few calls.

    A component is called more than once where that avoids a loop: first for the outputs that
    follow from its states alone, and again once its inputs are known.
    """
    scheduler = _Scheduler(network)
    called_anyway = {scheduler.owner[node] for node in network.varying if node in scheduler.owner}
    held = {
        node
        for node in scheduler.waiting - network.varying
        if network.graph.out_degree(node) or scheduler.owner.get(node) not in called_anyway
    }
    scheduler.postponed = network.varying
    held_steps = scheduler.schedule(held)
    scheduler.postponed = frozenset()
    return Order(held_steps, scheduler.schedule(set(scheduler.waiting)))


class _Scheduler:
    """Sorts the nodes topologically, and groups the outputs of a component into few calls."""

    def __init__(self, network: Network) -> None:
        self.network = network
        self.graph = graph = network.graph
        self.position = {node: index for index, node in enumerate(graph)}
        self.outputs = {
            name: list(inner.sources)
            for name, inner in network.structure.items()
            if not is_forcing(network.system, name)
        }
        self.inputs: dict[str, list[str]] = defaultdict(list)
        for name in network.wires:
            self.inputs[network.system.fields[name].component].append(name)
        self.owner: dict[Node, str] = {o: c for c, each in self.outputs.items() for o in each}
        operations = (n for n in graph if isinstance(n, Operation) and n not in network.switches)
        self.waiting: set[Node] = {*self.owner, *network.wires, *operations}
        self.postponed: frozenset[Node] = frozenset()  # nodes that a later call must set again
        self.in_degree = {n: sum(p in self.waiting for p in graph.pred[n]) for n in graph}
        self.ready = {node for node in self.waiting if not self.in_degree[node]}
        self.loops = sorted(
            cycles(graph), key=lambda part: min(map(self.position.__getitem__, part))
        )

    def sorted(self, nodes: Iterable[Node]) -> list[Node]:
        return sorted(nodes, key=self.position.__getitem__)

    def finish(self, nodes: Iterable[Node]) -> None:
        for node in nodes:
            self.waiting.remove(node)
            self.ready.discard(node)
            for successor in self.graph.succ[node]:
                self.in_degree[successor] -= 1
                if not self.in_degree[successor] and successor in self.waiting:
                    self.ready.add(successor)

    def schedule(self, wanted: set[Node]) -> list[Step]:
        steps: list[Step] = []
        while not wanted.isdisjoint(self.waiting):
            ready = self.sorted(self.ready & wanted)
            if wires_and_operations := [node for node in ready if node not in self.owner]:
                steps += [
                    n if isinstance(n, Operation) else Receive(n) for n in wires_and_operations
                ]
                self.finish(wires_and_operations)
            elif component := self.next_component(ready, wanted):
                stale = tuple(each for each in self.inputs[component] if each in self.waiting)
                steps.append(Evaluate(component, stale))
                done = self.ready - self.postponed
                self.finish([each for each in self.outputs[component] if each in done])
            else:
                steps.append(self.next_loop(wanted))
        return steps

    def next_component(self, ready: list[Node], wanted: set[Node]) -> str | None:
        """Return a component that can be finished, or else the one that unblocks the most."""
        candidates: dict[str, list[Node]] = defaultdict(list)
        for node in ready:
            candidates[self.owner[node]].append(node)
        for component, nodes in candidates.items():
            if len(nodes) == sum(
                o in wanted and o in self.waiting for o in self.outputs[component]
            ):
                return component
        descendants = {
            component: sum(map(len, nx.bfs_layers(self.graph, nodes))) - len(nodes)
            for component, nodes in candidates.items()
            if any(successor in wanted for node in nodes for successor in self.graph.succ[node])
        }
        return max(descendants, key=descendants.__getitem__, default=None)

    def next_loop(self, wanted: set[Node]) -> Loop:
        part = next(
            part
            for part in self.loops
            if part <= wanted
            and not any(
                p in self.waiting and p not in part for n in part for p in self.graph.pred[n]
            )
        )
        self.loops.remove(part)
        torn = self.tear(part)
        self.finish(torn)
        return Loop(tuple(map(str, torn)), tuple(self.schedule(part)), self.loop_inputs(part))

    def loop_inputs(self, part: set[Node]) -> tuple[Node, ...]:
        found = {each for node in part for each in self.graph.pred[node]}
        for output in part & self.owner.keys():
            found |= self.network.structure[self.owner[output]].sources[str(output)]
        return tuple(self.sorted((found & self.network.varying) - part))

    def tear(self, part: set[Node]) -> list[Node]:
        """Return a few inputs that cut every cycle, chosen greedily."""
        remaining: nx.DiGraph[Node] = nx.DiGraph(self.graph.subgraph(part))

        def left_in_cycles(node: Node) -> float:
            if len(remaining) > _MAX_SEARCHED_LOOP_SIZE:
                return -sum(remaining.degree[p] for p in remaining.pred[node])
            return sum(map(len, cycles(remaining.subgraph(set(remaining) - {node}))))

        torn: list[Node] = []
        while cyclic := set().union(*cycles(remaining)):
            inputs = [n for n in self.sorted(cyclic) if isinstance(n, str) and n not in self.owner]
            torn.append(min(inputs, key=left_in_cycles))
            remaining.remove_nodes_from([torn[-1], *(set(remaining) - cyclic)])
        return torn
