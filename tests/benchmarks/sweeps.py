"""Sweeps and whole runs beside SAM's."""

import itertools
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import sam
from PySAM import Pvwattsv8
from timing import in_turns, seconds

import trnpy

BATCH = 20
WEATHER = {"weather.file": sam.WEATHER}


def sams_heater():
    (model := sam.water_heater()).execute()
    return model


def pvwatts():
    model = Pvwattsv8.default("PVWattsNone")
    model.SolarResource.solar_resource_file = sam.WEATHER
    model.execute()


def batch(deck, count=BATCH, workers=1, **fixed):
    cases = {"tilt": np.linspace(20, 50, count)}
    return lambda: trnpy.sweep(deck, cases, WEATHER | fixed, workers=workers)


def one_more_case(deck, peer):
    """Over a peer, from two lengths of sweep, after enough cases to specialise the kernel."""
    batch(deck, 200)()
    (short, few), (long, many) = (in_turns(batch(deck, n), peer, 11) for n in (5, 5 + BATCH))
    return 1000 * (long - short) / BATCH, (many - few) / BATCH


def fresh_weather(folder):
    text, numbers = Path(sam.WEATHER).read_text("latin-1"), itertools.count()

    def action():
        path = Path(folder, f"{next(numbers)}.csv")
        path.write_text(text, "latin-1")
        trnpy.run("water_heater", {"weather.file": path})

    return action


def process(*arguments):
    """With bytecode kept, as it is in any installation."""
    environment = {k: v for k, v in os.environ.items() if k != "PYTHONDONTWRITEBYTECODE"}
    command = [sys.executable, *arguments]
    return lambda: subprocess.run(command, check=True, capture_output=True, env=environment)


def show(label, action, peer, count=1):
    action(), peer()
    taken, ratio = in_turns(action, peer, 11)
    print(f"{label:52} {1000 * taken / count:7.0f} ms {ratio / count:6.2f}", flush=True)


def main():
    taken, ratio = one_more_case("water_heater", sams_heater)
    print(f"{'One more case of the water heater, over SAM':52} {taken:7.0f} ms {ratio:6.2f}")
    show("A case in a sweep of 20, over SAM", batch("water_heater"), sams_heater, BATCH)
    with tempfile.TemporaryDirectory() as scratch:
        show("A run with a new weather file, over SAM", fresh_weather(scratch), sams_heater)
    show("A case of pv_grid, over PVWatts", batch("pv_grid"), pvwatts, BATCH)
    whole, imports = ("-m", "trnpy", "run", "water_heater"), ("-c", "import numba, pandas")
    show("The whole command, over importing numba and pandas", process(*whole), process(*imports))
    one, two = (seconds(batch("water_heater", 500, workers)) for workers in (1, 2))
    print(f"500 cases: {one:.0f} s on one worker, and {one / two:.2f} times as fast on two")
