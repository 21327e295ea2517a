"""Optimisation, sensitivity and calibration, on problems with known answers."""

import math

import numpy as np
import pandas as pd
import pytest
from parts import block, relays

import trnpy


def formulas(**report):
    variables = dict.fromkeys("xyz", 0)
    return trnpy.Deck(
        simulation={"duration": "1 h"}, variables=variables, components=relays(r=0), report=report
    )


BOWL = formulas(cost="(x - 1)^2 + (y - 2)^2", both="x + y", gain="-cost")
PLANE = {"x": (-4, 4), "y": (-4, 4)}


@pytest.mark.parametrize("goal", [{"minimize": "cost"}, {"maximize": "gain"}])
def test_a_free_optimum(goal):
    best = trnpy.optimize(BOWL, PLANE, workers=1, **goal)
    assert (best.values, best.converged) == (pytest.approx({"x": 1, "y": 2}, abs=0.01), True)
    assert best.history["cost"].min() == best.report["cost"]


@pytest.mark.parametrize("low", [None, float("-inf")])
def test_an_optimum_on_a_constraint_meets_it(low):
    best = trnpy.optimize(BOWL, PLANE, minimize="cost", constraints={"both": (low, 1)}, workers=1)
    assert best.values == pytest.approx({"x": 0, "y": 1}, abs=0.02)
    assert best.report["both"] <= 1


def test_the_smallest_collector_for_a_solar_fraction():
    deck = trnpy.load("water_heater")
    deck.simulation |= {"start": "1 Mar", "duration": "14 d"}
    deck.report["size"] = "area"
    limits = {"solar_fraction": (0.6, None)}
    best = trnpy.optimize(deck, {"area": (1, 10)}, minimize="size", constraints=limits, workers=1)
    assert 0.6 <= best.report["solar_fraction"] < 0.603
    assert trnpy.run(deck, best.values).report == best.report


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"minimize": "cots"}, "Did you mean 'cost'"),
        ({"minimize": "cost", "constraints": {"both": (9, None)}}, "no case met the constraints"),
        ({}, "name one entry"),
    ],
)
def test_refused_searches(keys, words):
    with pytest.raises(trnpy.TrnpyError, match=words):
        trnpy.optimize(BOWL, PLANE, workers=1, **keys)


@pytest.mark.slow
def test_the_indices_of_ishigamis_function():
    deck = formulas(f="sin(x * 1 rad) * (1 + 0.1 * z^4) + 7 * sin(y * 1 rad)^2")
    ranges = dict.fromkeys("xyz", (-math.pi, math.pi))
    found = trnpy.sensitivity(deck, ranges, "f", count=1024, workers=1)
    for order, exact in (("first", [0.3139, 0.4424, 0]), ("total", [0.5576, 0.4424, 0.2437])):
        assert found[order].tolist() == pytest.approx(exact, abs=0.03)
        assert ((found[f"{order}_low"] < exact) & (exact < found[f"{order}_high"])).all()


def heated_block():
    components = {"b": block(heat="400 W * (time < 3 h)", capacity=30000, ua=8)}
    return trnpy.Deck(simulation={"duration": "8 h", "step": "5 min"}, components=components)


RANGES = {"b.capacity": (10, 90, "kJ/K"), "b.ua": (1, 20)}


def test_calibration_recovers_known_values_within_honest_errors():
    truth, misses = trnpy.run(heated_block()).series[["b.temp"]], []
    for seed in range(12):
        noisy = truth + np.random.default_rng(seed).normal(0, 0.5, truth.shape)
        fit = trnpy.calibrate(heated_block(), RANGES, noisy)
        found = float(fit.values["b.capacity"].split()[0]), fit.values["b.ua"]
        misses += list(np.subtract(found, (30, 8)) / list(fit.errors.values()))
        assert (fit.converged, fit.rms["b.temp"]) == (True, pytest.approx(0.5, abs=0.12))
    assert fit.errors["b.ua"] < 0.05
    assert 0.6 < np.sqrt(np.mean(np.square(misses))) < 1.5


def test_calibration_says_what_the_data_cannot_tell():
    deck = heated_block().add("other", block()["type"], capacity=1000, temp_ambient=0)
    truth = trnpy.run(deck).series[["b.temp"]]
    fit = trnpy.calibrate(deck, {"b.ua": (1, 6), "other.ua": (1, 2)}, truth)
    assert fit.errors["other.ua"] == math.inf
    for words in ("other.ua has no effect", "b.ua ended at the edge", "not random"):
        assert words in "\n".join(fit.warnings)
    with pytest.raises(trnpy.TrnpyError, match="too few measurements lie in the run"):
        trnpy.calibrate(deck, RANGES, truth.set_axis(truth.index + pd.Timedelta(days=400)))


def test_errors_stay_honest_where_a_controller_switches():
    march = {"simulation.start": "1 Mar", "simulation.duration": "14 d"}
    truth = trnpy.run("water_heater", march | {"tank.u_value": 2.5}).series[["tank.temp_top"]]
    misses = []
    for seed in range(5):
        noisy = truth + np.random.default_rng(seed).normal(0, 0.3, truth.shape)
        fit = trnpy.calibrate("water_heater", {"tank.u_value": (0.5, 4)}, noisy, march)
        misses.append((fit.values["tank.u_value"] - 2.5) / fit.errors["tank.u_value"])
    assert np.abs(misses).max() < 3


HEATED = trnpy.Deck(
    simulation={"start": "2022-10-03", "duration": "6 h"},
    components={"b": block(heat=200, initial={"temp": 0})},
)


def logged(stamps, minutes):
    """Exact readings of that block with a loss coefficient of 4 W/K."""
    seconds, tau, span = 60.0 * minutes, 18000 / 4, 1200.0
    if stamps == "instant":
        decay = np.exp(-seconds / tau)
    else:
        start = seconds - span * {"start": 0, "middle": 0.5, "end": 1}[stamps]
        decay = tau / span * (np.exp(-start / tau) - np.exp(-(start + span) / tau))
    dates = pd.Timestamp("2022-10-03") + pd.to_timedelta(seconds, "s")
    return pd.DataFrame({"b.temp": 50 * (1 - decay)}, dates)


@pytest.mark.parametrize("stamps", ["instant", "start", "middle", "end"])
def test_calibration_is_told_what_a_stamp_marks(stamps):
    minutes = np.delete(np.arange(27, 420, 20), [4, 5])  # off the steps, with a gap, past the end
    measured = logged(stamps, minutes)[::-1]
    fit = trnpy.calibrate(HEATED, {"b.ua": (2, 9)}, measured, stamps=stamps)
    assert fit.values["b.ua"] == pytest.approx(4, rel=1e-3)
    assert not fit.warnings
    assert fit.simulated["b.temp"].tolist() == pytest.approx(fit.measured["b.temp"].tolist(), 1e-3)


def test_spot_readings_that_are_taken_for_means_are_noticed():
    fit = trnpy.calibrate(HEATED, {"b.ua": (2, 9)}, logged("instant", np.arange(0, 360, 60)))
    assert "stamps='instant'" in fit.warnings[0]
    assert not any("the model misses" in text for text in fit.warnings)


def test_bad_measurements_are_named():
    measured = logged("instant", np.arange(0, 360, 60))
    with pytest.raises(trnpy.TrnpyError, match="Did you mean 'instant'"):
        trnpy.calibrate(HEATED, {"b.ua": (2, 9)}, measured, stamps="instants")
    measured["b.temp"] = [0, 27, "ERR", 45, 48, 49]
    with pytest.raises(trnpy.TrnpyError, match=r"'ERR' for b\.temp at 2022-10-03 02:00"):
        trnpy.calibrate(HEATED, {"b.ua": (2, 9)}, measured)
