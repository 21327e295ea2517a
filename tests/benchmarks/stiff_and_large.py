"""Stiff and large systems, beside small ones and beside the first release."""

import io
import multiprocessing
import subprocess
import sys
import tempfile
import zipfile
from concurrent.futures import ProcessPoolExecutor
from functools import cache, partial
from pathlib import Path

from timing import in_turns

RELEASE = "4ad0521"
JULY_DAY = {"simulation.start": "1 Jul", "simulation.duration": "1 d"}


@cache
def deck_of(name, *arguments):
    """trnpy is imported only in the workers, so that one of them can take the release's."""
    import scaling
    import systems

    return (getattr(systems, name, None) or getattr(scaling, name))(*arguments)


def run(deck, overrides=None):
    import trnpy

    result = trnpy.run(deck if isinstance(deck, str) else deck_of(*deck), overrides)
    return dict(result.report)


def build(deck):
    """Take a deck as far as a simulation that is ready for its first step."""
    import trnpy

    trnpy.Simulation(deck_of(*deck), {"simulation.duration": "1 h"})


def peak_after(nodes):
    import scaling

    run("water_heater", JULY_DAY | {"nodes": nodes})
    return scaling.peak_of_process() / 1e6


def search_first(folder):
    sys.path.insert(0, folder)


def worker(folder=None):
    """A process of its own, which takes trnpy from a folder if one is given."""
    start = {"initializer": search_first, "initargs": (folder,)} if folder else {}
    return ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), **start)


def unpack_release(folder):
    """Lay the release out as it is when installed. This needs the repository's history."""
    command = ["git", "archive", "--format=zip", RELEASE, "trnpy", "components", "decks"]
    archive = subprocess.run(
        command, cwd=Path(__file__).parents[2], capture_output=True, check=True
    )
    zipfile.ZipFile(io.BytesIO(archive.stdout)).extractall(folder)
    for name in ("components", "decks"):
        Path(folder, name).rename(Path(folder, "trnpy", name))


def job(process, *arguments, action=run):
    return lambda: process.submit(action, *arguments).result()


def show(label, target, action, peer, rounds):
    action(), peer()
    taken, ratio = in_turns(action, peer, rounds)
    print(f"{label:62} {taken:7.3f} s {ratio:7.3f}   at most {target}", flush=True)


def compare(now, release):
    street, heaters = ("heat_main", 90, "30 d"), ("heaters", 64, 0.01)
    main, small = now(street), now(("heat_main", 9, "30 d"))
    show("A heat main of 90 houses, over one of 9", 15, main, small, 7)
    show("The same, over the release", 1 / 8, main, release(street), 3)
    heat, fine = main()["heat"], now(street, {"simulation.tolerance": 1e-4})()["heat"]
    print(f"Its heat differs by {abs(heat / fine - 1):.1e} at a hundredth of the tolerance")
    for place, name in (("cold", "tank"), ("hot", "collector")):
        for tau in (10, 1, 1e-3):
            label = f"A sensor of {tau:g} s on the {name}, over the plain water heater"
            show(label, 10, now(("heater_with_sensor", tau, place)), now("water_heater"), 7)
    large, small = (now("water_heater", JULY_DAY | {"nodes": nodes}) for nodes in (1000, 100))
    show("A July day with 1,000 tank nodes, over 100", 30, large, small, 11)
    new, old = (each(heaters, action=build) for each in (now, release))
    show("Building a deck of 64 water heaters, over the release", 0.2, new, old, 11)


def main():
    with tempfile.TemporaryDirectory() as folder, worker() as now, worker(folder) as release:
        unpack_release(folder)
        compare(partial(job, now), partial(job, release))
    peaks = []
    for nodes in (1000, 100):
        with worker() as process:
            peaks.append(process.submit(peak_after, nodes).result())
    print(f"1,000 nodes take {peaks[0] - peaks[1]:.0f} MB more than 100, which may be 100 MB")
