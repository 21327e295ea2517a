"""A directed graph as two plain dicts, which is several times quicker than one of networkx."""

from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping, Sequence
from typing import Generic, TypeVar

N = TypeVar("N", bound=Hashable)


class Digraph(Generic[N]):
    """The predecessors and the successors of each node, in the order of the given nodes."""

    def __init__(self, pred: dict[N, list[N]]) -> None:
        self.pred = pred
        self.succ: dict[N, list[N]] = {node: [] for node in pred}
        for node, sources in pred.items():
            for source in sources:
                self.succ[source].append(node)

    def __iter__(self) -> Iterator[N]:
        return iter(self.pred)

    def __contains__(self, node: object) -> bool:
        return node in self.pred

    def remove_edges_into(self, nodes: Collection[N]) -> None:
        """Leave some nodes without predecessors."""
        for source in {each for node in nodes for each in self.pred[node]}:
            self.succ[source] = [each for each in self.succ[source] if each not in nodes]
        for node in nodes:
            self.pred[node] = []

    def descendants(self, roots: Iterable[N], limit: int | None = None) -> set[N]:
        """Return the roots and all that they lead to. The search ends after `limit` nodes."""
        found, succ = set(roots), self.succ
        layer = found
        while layer and (limit is None or len(found) < limit):
            layer = {each for node in layer for each in succ[node] if each not in found}
            found |= layer
        return found


def restricted(succ: Mapping[N, Sequence[N]], nodes: Collection[N]) -> dict[N, list[N]]:
    """Return the successors within a subset of the nodes."""
    return {node: [each for each in succ[node] if each in nodes] for node in nodes}


def cycles(succ: Mapping[N, Sequence[N]], roots: Iterable[N] | None = None) -> list[set[N]]:
    """Return the strongly connected parts in which something depends on itself (Tarjan, 1972).

    With `roots`, only those are found that they lead to.
    """
    found: list[set[N]] = []
    done = len(succ)  # above every index
    lowest = {} if roots else {node: done for node, following in succ.items() if not following}
    unassigned: list[N] = []
    for root in succ if roots is None else roots:
        if root in lowest:
            continue
        lowest[root] = 0
        unassigned.append(root)
        path = [(root, 0, iter(succ[root]))]
        while path:
            node, index, following = path[-1]
            for each in following:
                if each not in lowest:
                    lowest[each] = len(unassigned)
                    path.append((each, len(unassigned), iter(succ[each])))
                    unassigned.append(each)
                    break
                if lowest[each] < lowest[node]:
                    lowest[node] = lowest[each]
            else:
                path.pop()
                if lowest[node] < index:
                    parent = path[-1][0]
                    lowest[parent] = min(lowest[parent], lowest[node])
                    continue
                if len(unassigned) > index + 1 or node in succ[node]:
                    found.append(set(unassigned[index:]))
                while len(unassigned) > index:
                    lowest[unassigned.pop()] = done
    return found
