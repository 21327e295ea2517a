"""Which states each rate depends on, for the methods that need a Jacobian.

`traced.py` reads that from the graph of signals, component by component. `differences.py` colours
such a pattern and measures a Jacobian on it. `probed.py` uses those measurements to narrow a large
pattern down to the strong couplings between single states.
"""
