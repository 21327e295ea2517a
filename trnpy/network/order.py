"""The order in which a network is evaluated, and its algebraic loops."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from heapq import heappop, heappush

from trnpy.deck.expressions.formula import Operation
from trnpy.network.digraph import cycles, restricted
from trnpy.network.graph import Network, Node, is_forcing

# Above this size, trying every input of a loop as the place to cut it takes too long.
_MAX_SEARCHED_LOOP_SIZE = 120
# Components that unblock more nodes than this count as equally urgent.
_MAX_COUNTED_DESCENDANTS = 1000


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
        if network.graph.succ[node] or scheduler.owner.get(node) not in called_anyway
    }
    scheduler.postponed = network.varying
    held_steps = scheduler.schedule(held)
    scheduler.postponed = frozenset()
    return Order(held_steps, scheduler.schedule(set(scheduler.waiting)))


class _Agenda:
    """The nodes that one sequence of steps must bring up to date, sorted by what can come next.

    Its heaps yield first what comes first in the graph. They may hold entries that are outdated.
    """

    def __init__(
        self, wanted: set[Node], owner: dict[Node, str], position: dict[Node, int]
    ) -> None:
        self.wanted, self.owner, self.position = wanted, owner, position
        self.wires_and_operations: list[Node] = []  # those that are ready
        self.ready: dict[str, list[Node]] = defaultdict(list)  # the outputs of each component
        self.blocked: dict[str, int] = defaultdict(int)  # the number of its other outputs
        self.complete: list[tuple[int, str]] = []  # the components with no blocked output
        self.partial: list[tuple[int, int, str, int]] = []  # the others, by what they unblock
        self.versions: dict[str, int] = defaultdict(int)  # of the valid entries of `partial`
        self.changed: set[str] = set()  # the components whose entry there is outdated
        self.loops: list[int] = []  # the indices of those that wait for nothing outside

    def add_ready(self, node: Node) -> None:
        """Note that a wanted node waits for no other."""
        component = self.owner.get(node)
        if component is None:
            self.wires_and_operations.append(node)
            return
        self.ready[component].append(node)
        self.blocked[component] = blocked = self.blocked[component] - 1
        if blocked:
            self.changed.add(component)
        else:
            heappush(self.complete, (self.first_position(component), component))

    def first_position(self, component: str) -> int:
        """Return the position of the first output of a component that is ready."""
        return min(map(self.position.__getitem__, self.ready[component]))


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
        self.in_degree = dict.fromkeys(graph, 0)
        for node in self.waiting:
            for successor in graph.succ[node]:
                self.in_degree[successor] += 1
        self.agendas: list[_Agenda] = []  # that of a sequence, and that of a loop within it
        self.loops = sorted(
            network.loops, key=lambda part: min(map(self.position.__getitem__, part))
        )
        self.loop_degree = [0] * len(self.loops)  # the nodes outside for which each waits
        self.fed_loops: dict[Node, list[int]] = defaultdict(list)
        for index, part in enumerate(self.loops):
            for node in ({each for n in part for each in graph.pred[n]} - part) & self.waiting:
                self.loop_degree[index] += 1
                self.fed_loops[node].append(index)

    def sorted(self, nodes: Iterable[Node]) -> list[Node]:
        return sorted(nodes, key=self.position.__getitem__)

    def finish(self, nodes: Iterable[Node]) -> None:
        waiting, in_degree, succ = self.waiting, self.in_degree, self.graph.succ
        for node in nodes:
            waiting.remove(node)
            for successor in succ[node]:
                in_degree[successor] = degree = in_degree[successor] - 1
                if not degree and successor in waiting:
                    for agenda in self.agendas:
                        if successor in agenda.wanted:
                            agenda.add_ready(successor)
            for index in self.fed_loops.get(node, ()):
                self.loop_degree[index] -= 1
                self.offer_loop(index)

    def offer_loop(self, index: int) -> None:
        agenda, part = self.agendas[0], self.loops[index]
        if not self.loop_degree[index] and part <= agenda.wanted:
            heappush(agenda.loops, index)

    def start_agenda(self, wanted: set[Node]) -> _Agenda:
        agenda = _Agenda(wanted & self.waiting, self.owner, self.position)
        self.agendas.append(agenda)
        for node in self.owner.keys() & agenda.wanted:
            agenda.blocked[self.owner[node]] += 1
        for node in agenda.wanted:
            if not self.in_degree[node]:
                agenda.add_ready(node)
        for index in range(len(self.loops)) if len(self.agendas) == 1 else ():
            self.offer_loop(index)
        return agenda

    def schedule(self, wanted: set[Node]) -> list[Step]:
        agenda, waiting = self.start_agenda(wanted), self.waiting
        steps: list[Step] = []
        while True:
            if agenda.wires_and_operations:
                ready = self.sorted(waiting.intersection(agenda.wires_and_operations))
                agenda.wires_and_operations = []
                steps += [n if isinstance(n, Operation) else Receive(n) for n in ready]
                self.finish(ready)
            elif component := self.next_component(agenda):
                steps.append(self.evaluate(component))
            elif agenda.loops:
                steps.append(self.loop(self.loops[heappop(agenda.loops)]))
            else:
                assert waiting.isdisjoint(wanted)
                self.agendas.pop()
                return steps

    def evaluate(self, component: str) -> Evaluate:
        waiting, in_degree, postponed = self.waiting, self.in_degree, self.postponed
        stale = tuple(filter(waiting.__contains__, self.inputs[component]))
        for agenda in self.agendas:
            agenda.ready[component] = []
            agenda.changed.add(component)
        outputs = self.outputs[component]
        self.finish(
            [o for o in outputs if o in waiting and not in_degree[o] and o not in postponed]
        )
        return Evaluate(component, stale)

    def next_component(self, agenda: _Agenda) -> str | None:
        """Return a component that can be finished, or else the one that unblocks the most."""
        while agenda.complete:
            _, component = heappop(agenda.complete)
            if agenda.ready[component]:
                return component
        while agenda.changed:
            component = agenda.changed.pop()
            agenda.versions[component] += 1
            nodes = agenda.ready[component]
            if not all(agenda.wanted.isdisjoint(self.graph.succ[node]) for node in nodes):
                found = self.graph.descendants(nodes, _MAX_COUNTED_DESCENDANTS + len(nodes))
                count = min(len(found) - len(nodes), _MAX_COUNTED_DESCENDANTS)
                first, version = agenda.first_position(component), agenda.versions[component]
                heappush(agenda.partial, (-count, first, component, version))
        while agenda.partial:
            _, _, component, version = heappop(agenda.partial)
            if version == agenda.versions[component]:
                return component
        return None

    def loop(self, part: set[Node]) -> Loop:
        torn = self.tear(part)
        self.finish(torn)
        return Loop(tuple(map(str, torn)), tuple(self.schedule(part)), self.loop_inputs(part))

    def loop_inputs(self, part: set[Node]) -> tuple[Node, ...]:
        found = {each for node in part for each in self.graph.pred[node]}
        for output in filter(self.owner.__contains__, part):
            found |= self.network.structure[self.owner[output]].sources[str(output)]
        return tuple(self.sorted((found & self.network.varying) - part))

    def tear(self, part: set[Node]) -> list[Node]:
        """Return a few inputs that cut every cycle, chosen greedily."""
        remaining = restricted(self.graph.succ, part)

        def left_in_cycles(node: Node) -> float:
            if len(remaining) > _MAX_SEARCHED_LOOP_SIZE:
                return -sum(map(degree, remaining.keys() & self.graph.pred[node]))
            return sum(map(len, cycles(remaining | {node: []})))

        def degree(node: Node) -> int:
            return len(remaining[node]) + len(remaining.keys() & self.graph.pred[node])

        torn: list[Node] = []
        while cyclic := set[Node]().union(*cycles(remaining)):
            inputs = [n for n in self.sorted(cyclic) if isinstance(n, str) and n not in self.owner]
            torn.append(min(inputs, key=left_in_cycles))
            remaining = restricted(remaining, cyclic - {torn[-1]})
        return torn
