"""Loading a deck and running it: `load`, `run`, `Simulation` and `probe`."""
