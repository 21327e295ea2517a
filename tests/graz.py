"""The measured field in Graz: its hourly heat, and the deck that replays it."""

from typing import NamedTuple

import numpy as np
import pandas as pd
from sunpeek_exampledata import FHW
from support import ROOT

import trnpy

DECK = ROOT / "tests" / "validation" / "graz.yaml"
AREA = 515.66  # m2
MAY = {
    "log": FHW.DEMO_DATA_PATH_1MONTH,
    "simulation.start": "2017-05-01",
    "simulation.duration": "31 d",
}


class Replay(NamedTuple):
    hours: pd.DataFrame  # W/m2: measured, certificate and calibrated
    fit: trnpy.Calibration
    result: trnpy.Result


def measured():
    """The heat in whole unshaded hours with flow above 0.5 L/s, and what the deck needs."""
    columns = ["timestamps_UTC", "vf", "te_in", "te_out", "is shadowed"]
    log = pd.read_csv(FHW.DEMO_DATA_PATH_1YEAR, sep=";", usecols=columns, index_col=0)
    log.index = pd.to_datetime(log.index) + pd.Timedelta(hours=1)
    density, cp = pd.read_csv(FHW.DEMO_FLUID_RHO_PATH), pd.read_csv(FHW.DEMO_FLUID_CP_PATH)
    inlet, outlet = log["te_in"] - 273.15, log["te_out"] - 273.15
    log["cp"] = 1000 * np.interp((inlet + outlet) / 2, cp["X"], cp["Y"])
    flow = log["vf"] * np.interp(inlet, density["X"], density["Y"])
    log["heat"] = flow * log["cp"] * (outlet - inlet)
    log["counts"] = (log["is shadowed"] == 0) & (log["vf"] > 0.5e-3)
    hours = log.resample("h").mean().query("counts == 1")
    overrides = {
        "log": FHW.DEMO_DATA_PATH_1YEAR,
        "fluid_temps": density["X"].tolist(),
        "fluid_densities": density["Y"].tolist(),
        "fluid_cp": hours.loc["2017-05", "cp"].mean(),
    }
    return hours["heat"], overrides


def replay():
    heat, overrides = measured()
    ranges = {"field.eta0": (0.6, 0.85), "field.a1": (1, 4)}
    fit = trnpy.calibrate(DECK, ranges, heat["2017-05"].to_frame("field.gain"), overrides | MAY)
    results = {"certificate": overrides, "calibrated": overrides | fit.values}
    results = {name: trnpy.run(DECK, values) for name, values in results.items()}
    gains = {name: each.series["field.gain"][heat.index] for name, each in results.items()}
    return Replay(pd.DataFrame({"measured": heat, **gains}) / AREA, fit, results["calibrated"])
