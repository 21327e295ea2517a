"""The entry points for one deck: `load`, `run`, `Simulation` and `probe`.

Start at `running.run`, which calls each layer below in turn.
"""
