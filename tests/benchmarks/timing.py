"""Timing on a machine whose speed drifts."""

import statistics
import time


def seconds(action):
    started = time.perf_counter()
    action()
    return time.perf_counter() - started


def in_turns(action, peer, rounds):
    """The median seconds of an action, and the median of its ratio to a peer run in between."""
    peers, times = [seconds(peer)], []
    for _ in range(rounds):
        times.append(seconds(action))
        peers.append(seconds(peer))
    ratios = (2 * taken / (peers[i] + peers[i + 1]) for i, taken in enumerate(times))
    return statistics.median(times), statistics.median(ratios)
