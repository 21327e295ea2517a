"""From a system to a graph of signals, and from that to an order of evaluation."""
