"""The searches of the graph of signals agree with those of networkx."""

import networkx as nx
import pytest

from trnpy.network.digraph import Digraph, cycles


@pytest.mark.parametrize("edges", [20, 45, 60, 120])
def test_cycles_and_descendants_of_random_graphs(edges):
    for seed in range(25):
        peer = nx.gnm_random_graph(40, edges, seed, directed=True)
        peer.add_edge(seed, seed)
        graph = Digraph({node: list(peer.pred[node]) for node in peer})
        expected = [p for p in nx.strongly_connected_components(peer) if len(p) > 1 or seed in p]
        assert sorted(cycles(graph.succ), key=min) == sorted(expected, key=min)
        reached = nx.descendants(peer, 0) | {0}
        assert graph.descendants([0]) == reached
        nearby = [part for part in expected if part <= reached]
        assert sorted(cycles(graph.succ, [0]), key=min) == sorted(nearby, key=min)


def test_a_cycle_may_be_longer_than_the_stack_is_deep():
    assert cycles({node: [(node + 1) % 5000] for node in range(5000)}) == [set(range(5000))]
