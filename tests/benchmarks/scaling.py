"""Time and memory at ten times the usual size."""

import copy
import math
import multiprocessing
import re
import sys
import tracemalloc

from timing import in_turns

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
    trnpy.run("water_heater")
    result = trnpy.run(deck, overrides)
    sizes = len(result.balance), result.statistics["substeps"]
    del result
    times = in_turns(lambda: trnpy.run(deck, overrides), lambda: trnpy.run("water_heater"), 5)
    process = peak_of_process()
    tracemalloc.start()
    trnpy.run(deck, overrides)
    return *times, *sizes, tracemalloc.get_traced_memory()[1] / 1e6, process / 1e6


def sweep_peaks(counts):
    """Of one process that runs ever larger sweeps of a day each."""
    peaks = []
    for count in counts:
        cases = trnpy.sample({"area": (2, 8), "tilt": (20, 60)}, count)
        trnpy.sweep("water_heater", cases, {"simulation.duration": "1 d"}, workers=1)
        peaks.append(peak_of_process() / 1e6)
    return peaks


def main():
    print(f"{'':22}  seconds  ratio  components  sub-steps  MB of the run  MB of the process")
    for label in CASES:
        with multiprocessing.get_context("spawn").Pool(1) as pool:
            figures = pool.apply(measure, [label])
        print("{:22} {:8.2f} {:6.1f} {:11} {:10,} {:14.0f} {:18.0f}".format(label, *figures))
    counts = (100, 1000, 10_000)
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        for count, peak in zip(counts, pool.apply(sweep_peaks, [counts]), strict=True):
            print(f"A sweep of {count:,} cases: {peak:.0f} MB")
