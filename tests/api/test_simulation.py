import collections
import copy
import math
import threading

import numpy as np
import pandas as pd
import pytest
from parts import Thermostat, block

import trnpy
from trnpy import Component, Input, Output, Simulation

WEEK = {"simulation.duration": "7 d"}


def block_deck(**keys):
    return trnpy.Deck(
        simulation={"duration": "6 h"},
        components={"b": block(**keys)},
        report={"heat": {"value": "total(b.heat)", "unit": "Wh"}, "mean": "mean(b.temp)"},
    )


def to_the_end(simulation, duration=None):
    while not simulation.finished:
        simulation.advance(duration)
    return simulation.result()


def assert_identical(first, second):
    assert (first.report, first.warnings) == (second.report, second.warnings)
    for name in ("series", "monthly", "balance"):
        pd.testing.assert_frame_equal(getattr(first, name), getattr(second, name), check_exact=True)
    np.testing.assert_equal(first.final, second.final)


@pytest.mark.parametrize(
    ("deck", "integrator"),
    [("water_heater", "auto"), ("pv_grid", "auto"), ("heated_floor", "LSODA")],
)
def test_stepping_and_reading_give_the_result_of_run_to_the_last_bit(deck, integrator):
    overrides = WEEK | {"simulation.integrator": integrator, "simulation.start": "28 Jan"}
    simulation, whole = Simulation(deck, overrides), trnpy.run(deck, overrides)
    while not simulation.finished:
        assert math.isfinite(simulation[whole.series.columns[-1]])
        simulation.advance()
        assert simulation.report.keys() == whole.report.keys()
    assert_identical(simulation.result(), whole)


def test_uneven_advances_agree_within_the_tolerance():
    result = to_the_end(Simulation("water_heater", WEEK), "17 min")
    assert result.report == pytest.approx(trnpy.run("water_heater", WEEK).report, rel=2e-3)
    assert result.balance["relative"].max() < 1e-9


def test_tenths_of_a_second_add_up_to_the_end():
    simulation = Simulation(block_deck(), {"simulation.duration": 1, "simulation.step": 0.1})
    for _ in range(10):
        simulation.advance()
    assert (simulation.finished, simulation.time) == (True, 1.0)


def test_a_set_input_holds_from_that_instant():
    simulation = Simulation(block_deck())
    simulation.advance("30 min")
    cooled = 20 * math.exp(-0.5)
    assert simulation["b.temp"] == pytest.approx(cooled, abs=0.01)
    simulation["b.heat"], simulation["b.temp_ambient"] = "0.2 kW", 5
    assert simulation["b.loss"] == pytest.approx(5 * (simulation["b.temp"] - 5))
    simulation.advance(3600)
    assert simulation["b.temp"] == pytest.approx(45 + (cooled - 45) / math.e, abs=0.02)
    result = simulation.result()
    assert (result.finished, result.report["heat"]) == (False, pytest.approx(200))
    assert result.series["b.heat"].tolist() == pytest.approx([100, 200])
    assert result.balance.loc["b", "relative"] < 1e-12


def test_a_set_input_reaches_a_circuit_and_a_controller():
    simulation = Simulation("water_heater", {"glycol_pump.control": 0, "water_pump.control": 0})
    assert simulation["exchanger.cold.outlet.flow"] == 0
    simulation["water_pump.control"] = 0.5
    assert simulation["exchanger.cold.outlet.flow"] == pytest.approx(0.5 * 5.96 * 55 / 3600)
    deck = block_deck(heat="100 W * t.on").add("t", Thermostat, temp=30, low=19, high=21)
    simulation = Simulation(deck)
    simulation["t.temp"] = 10
    assert simulation["b.heat"] == 100
    simulation["t.temp"] = 20  # the look above must not have switched it on
    assert simulation["b.heat"] == 0


def test_what_can_be_read():
    simulation = Simulation("water_heater", WEEK)
    simulation.advance("12 h")
    series = trnpy.run("water_heater", WEEK).series
    assert simulation["roof.poa_global"] == pytest.approx(series["roof.poa_global"].iloc[12])
    assert simulation["tank.temp"].shape == (10,)
    assert {simulation["tank.temp[0]"], simulation["tank.temp[-1]"]} == {
        simulation["tank.temp_top"],
        simulation["tank.temp_bottom"],
    }
    assert simulation["tank.volume"] == 0.3


def test_restoring_forgets_what_was_tried():
    simulation = Simulation("water_heater", WEEK)
    simulation.advance("2 d")
    saved = simulation.snapshot()
    for ambient in (0, 40):
        simulation["tank.temp_ambient"] = ambient
        simulation.advance("3 d")
        simulation.restore(saved)
        assert (simulation.time, simulation["tank.temp_ambient"]) == (2 * 86400, 20)
    later = Simulation("water_heater", WEEK)
    assert_identical(to_the_end(simulation), to_the_end(later))


@pytest.mark.parametrize("duplicate", [Simulation.copy, copy.copy, copy.deepcopy])
def test_a_copy_goes_its_own_way(duplicate):
    original = Simulation("water_heater", WEEK)
    original.advance("2 d")
    twin, saved = duplicate(original), original.snapshot()
    original["tank.temp_ambient"] = 0
    changed = to_the_end(original)
    del original
    whole = trnpy.run("water_heater", WEEK)
    assert_identical(to_the_end(twin), whole)
    assert changed.report["auxiliary"] > whole.report["auxiliary"]
    twin.restore(saved)
    assert_identical(to_the_end(twin), whole)


class Logger(Component):
    x = Input("degC")
    average = Output("degC")

    def setup(self):
        self.seen = collections.deque([0.0], maxlen=5)

    def evaluate(self):
        self.average = sum(self.seen) / len(self.seen)

    def update(self):
        self.seen.append(self.x)


def test_python_objects_that_update_changes_are_part_of_the_state():
    deck = block_deck().add("log", Logger, x="b.temp")
    simulation = Simulation(deck)
    simulation.advance()
    saved, twin = simulation.snapshot(), simulation.copy()
    first = to_the_end(simulation)
    simulation.restore(saved)
    for each in (simulation, twin):
        assert_identical(to_the_end(each), first)
    assert_identical(first, trnpy.run(deck))


class Locked(Logger):
    def setup(self):
        super().setup()
        self.lock = threading.Lock()

    def update(self):
        with self.lock:
            super().update()


class Shortcut(Logger):
    def setup(self):
        super().setup()
        self.note = self.seen.append

    def update(self):
        self.note(self.x)


@pytest.mark.parametrize(("cls", "name"), [(Locked, "lock"), (Shortcut, "note")])
def test_a_state_that_cannot_be_copied_is_named(cls, name):
    with pytest.raises(trnpy.TrnpyError, match=f"'log.{name}'"):
        Simulation(block_deck().add("log", cls, x=1)).snapshot()


class Reciprocal(Component):
    x = Input()
    y = Output()

    def evaluate(self):
        self.y = 1 / self.x


def test_after_a_failure_a_snapshot_brings_it_back():
    simulation = Simulation(block_deck().add("r", Reciprocal, x=1))
    simulation.advance()
    saved, simulation["r.x"] = simulation.snapshot(), 0
    with pytest.raises(trnpy.SimulationError, match="ZeroDivisionError") as caught:
        simulation.advance()
    assert len(caught.value.result.series) == 1
    with pytest.raises(trnpy.TrnpyError, match="Restore a snapshot"):
        simulation.advance()
    simulation.restore(saved)
    assert to_the_end(simulation).finished


@pytest.mark.parametrize(
    ("name", "value", "words"),
    [
        ("tank.temp_ambiant", 1, "Did you mean 'tank.temp_ambient'"),
        ("tank.temp", 50, "is a state"),
        ("tank.volume", 1, "overrides"),
        ("collector.gain", 1, "is an output"),
        ("water_pump.control", 1, "Simulation(deck, {'water_pump.control': 0})"),
        ("tank.temp_ambient", "3 kg", "wrong unit"),
        ("tank.temp_ambient", math.nan, "not a finite number"),
        ("tank.temp_ambient", -300, "absolute zero"),
        ("tank.temp_ambient", [1, 2], "1 value"),
        ("tank.temp_ambient[0]", 1, "not an array"),
    ],
)
def test_refused_settings(name, value, words):
    with pytest.raises(trnpy.TrnpyError) as caught:
        Simulation("water_heater", WEEK)[name] = value
    assert words in str(caught.value)


def test_refused_moves():
    simulation = Simulation(block_deck())
    for duration in (0, -1, math.nan, "3 kg"):
        with pytest.raises(trnpy.TrnpyError, match="advance"):
            simulation.advance(duration)
    with pytest.raises(trnpy.TrnpyError, match="another simulation"):
        simulation.restore(Simulation(block_deck()).snapshot())
    simulation.advance("1 d")
    with pytest.raises(trnpy.TrnpyError, match="has ended"):
        simulation.advance()
