"""Checking a deck and building its `System`.

Start at `steps.py`, whose `build_system` calls the other files in turn: `instances.py` sets each
component up, `wiring.py` drives its inputs, `ports.py` reads the connections, and `streams.py`
wires the signals of the connected ports. `kept_components.py` spares the cases of a study
most of the setups.
"""
