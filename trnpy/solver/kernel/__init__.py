"""The step loop. It is compiled once and runs any deck, which it reads from tables."""
