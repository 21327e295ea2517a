"""A year of the water heater beside SAM's."""

import os
import statistics
import subprocess
import sys
import tempfile

import sam
from timing import seconds

import trnpy

ROUNDS = 15


def warm_runs():
    """In turns, so that a busy machine slows both alike. Each builds its model afresh."""
    actions = {
        "SAM": lambda: (model := sam.water_heater()).execute() or model,
        "trnpy": lambda: trnpy.run("water_heater", {"weather.file": sam.WEATHER}),
    }
    rounds = [[seconds(action) for action in actions.values()] for _ in range(ROUNDS + 1)][1:]
    for name, times in zip(actions, zip(*rounds, strict=True), strict=True):
        print(f"{name}, warm: {1000 * statistics.median(times):.0f} ms")
    ratios = sorted(ours / theirs for theirs, ours in rounds)
    print(f"trnpy over SAM: {statistics.median(ratios):.2f} ({ratios[0]:.2f} to {ratios[-1]:.2f})")


def new_processes():
    with tempfile.TemporaryDirectory() as cache:
        command = [sys.executable, "-m", "trnpy", "run", "water_heater"]
        options = {"env": os.environ | {"TRNPY_CACHE_DIR": cache}, "stdout": subprocess.DEVNULL}
        for label in ("First run, with an empty cache", "Second process"):
            taken = seconds(lambda: subprocess.run(command, check=True, **options))
            print(f"{label}: {taken:.1f} s")


def main():
    warm_runs()
    new_processes()
