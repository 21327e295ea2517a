"""Time and memory at ten times the usual size: `python tests/benchmarks/scaling.py`."""

import copy
import math
import multiprocessing
import re
import statistics
import sys
import time
import tracemalloc

import trnpy

SHARED = ("weather", "roof", "draw")


def heaters(count, spread):
    """That many water heaters in one deck, each larger than the last by `spread`."""
    deck = trnpy.load("water_heater")
    own = {name: deck.components.pop(name) for name in [*deck.components] if name not in SHARED}
    names = re.compile(rf"\b(?<!\.)({'|'.join(own)})\b")
    chains, deck.connections, deck.record = deck.connections, [], []
    deck.report = {"auxiliary": "total(heater_0.heat)"}
    for index in range(count):
        for name, entry in copy.deepcopy(own).items():
            for key, value in entry.items():
                entry[key] = names.sub(rf"\1_{index}", value) if isinstance(value, str) else value
            deck.components[f"{name}_{index}"] = entry
        deck.connections += [names.sub(rf"\1_{index}", chain) for chain in chains]
        deck.components[f"collector_{index}"]["area"] = f"area * {1 + index * spread}"
    return deck


def recording_everything():
    deck = trnpy.load("water_heater")
    deck.record = None
    return deck


CASES = {
    "The water heater": lambda: ("water_heater", {}),
    "10 years": lambda: ("water_heater", {"simulation.duration": "10 year"}),
    "100 nodes": lambda: ("water_heater", {"nodes": 100}),
    "14 equal heaters": lambda: (heaters(14, 0.0), {}),
    "14 different heaters": lambda: (heaters(14, 0.01), {}),
    "One-minute steps": lambda: ("water_heater", {"simulation.step": "1 min"}),
    "The same, all signals": lambda: (recording_everything(), {"simulation.step": "1 min"}),
}


def peak_of_process():
    if sys.platform == "win32":
        return math.nan  # the standard library does not tell
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (
        1 if sys.platform == "darwin" else 1024
    )


def measure(label):
    deck, overrides = CASES[label]()
    trnpy.run(deck, overrides | {"simulation.duration": "1 d"})
    times = []
    for _ in range(3):
        started = time.perf_counter()
        counts = (result := trnpy.run(deck, overrides)).statistics
        times.append(time.perf_counter() - started)
        components = len(result.balance)
        del result
    process = peak_of_process()
    tracemalloc.start()
    trnpy.run(deck, overrides)
    own = tracemalloc.get_traced_memory()[1]
    return statistics.median(times), components, counts["substeps"], own / 1e6, process / 1e6


if __name__ == "__main__":
    print(f"{'':22}  seconds  ratio  components  sub-steps  MB of the run  MB of the process")
    usual = None
    for label in CASES:
        with multiprocessing.get_context("spawn").Pool(1) as pool:
            seconds, components, substeps, own, process = pool.apply(measure, [label])
        usual = usual or seconds
        print(
            f"{label:22} {seconds:8.2f} {seconds / usual:6.1f} {components:11} {substeps:10,}"
            f" {own:14.0f} {process:18.0f}"
        )
