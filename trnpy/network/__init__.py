"""The dependencies between a system's signals, and the order in which they are evaluated.

Start with `graph.py`, which builds the graph of signals from the wires and from the analysis of
each component. `order.py` then sorts that graph into steps, and tears its algebraic loops.
`digraph.py` holds the graph and its searches.
"""
