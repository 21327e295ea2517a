"""Pumps, fans, pipes, ducts, valves and heat exchangers."""
