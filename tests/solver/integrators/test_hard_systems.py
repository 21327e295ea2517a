"""Stiff systems are solved, and impossible ones end in an error. Work is counted, not timed."""

import math

import pytest
from parts import Block, block, relays
from support import every_integrator, refusal, simulate

import trnpy
from trnpy import Component, Input, Output, State


class Sensor(Component):
    """Lags by a millisecond."""

    measured = Input("degC")
    temp = State("degC", initial=0.0)

    def derivatives(self):
        self.ddt.temp = (self.measured - self.temp) / 1e-3


class PeakSensor(Sensor):
    peak = Output("degC")

    def setup(self):
        self.highest = 0.0

    def evaluate(self):
        self.peak = self.highest + 1e-9 * self.time

    def update(self):
        self.highest = max(self.highest, self.temp) + 1e-9


@pytest.mark.parametrize("cls", [Sensor, PeakSensor])
@pytest.mark.parametrize("step", ["1 h", "5 min"])
def test_a_millisecond_beside_a_tank(cls, step):
    tank = {"type": "Tank", "volume": 0.3, "nodes": 1, "ua": 20, "temp_ambient": 20}
    components = {
        "tank": tank | {"initial": {"temp": 60}},
        "sensor": {"type": cls, "measured": "tank.temp_top"},
    }
    result = simulate(components, duration="1 d", step=step)
    exact = 20 + 40 * math.exp(-20 * 86400 / (300 * 4182))
    assert result.final["sensor.temp"] == pytest.approx(exact, abs=0.01)
    assert result.statistics["stiff_handovers"] > 0
    assert result.statistics["evaluations"] < 200_000  # an explicit method needs 100 million


def test_a_stiff_sensor_in_the_water_heaters_control():
    deck = trnpy.load("water_heater")
    deck.simulation |= {"start": "1 Jun", "duration": "1 d"}
    expected = trnpy.run(deck).report
    deck.add("sensor", Sensor, measured="tank.temp_bottom", initial={"temp": 40})
    result = trnpy.run(deck, {"controller.temp_cold": "sensor.temp"})
    assert result.report == pytest.approx(expected, rel=2e-3)
    assert result.balance["relative"].max() < 1e-6
    assert result.statistics["evaluations"] < 200_000


def test_many_short_steps_are_not_taken_for_stiffness():
    shaken = block(temp_ambient="10 degC + 1000 K * sin(time * 1 rad/s)")
    statistics = simulate({"b": shaken}, tolerance=1e-5).statistics
    assert (statistics["substeps"] > 5000, statistics["stiff_handovers"]) == (True, 0)


class Explodes(Component):
    """Infinite after 1000 s."""

    y = State(initial=1.0)

    def derivatives(self):
        self.ddt.y = self.y**2 / 1000


@every_integrator
def test_a_state_that_blows_up(integrator):
    with pytest.raises(trnpy.SimulationError, match=r"1 Jan 00:16:[34]\d.*'x\.y'"):
        simulate({"x": {"type": Explodes}}, integrator=integrator)


class BangBang(Block):
    """Switches without a mode, so its rate jumps back and forth at 21 degC."""

    def derivatives(self):
        self.ddt.temp = 100.0 if self.temp < 21 else -100.0


@pytest.mark.parametrize("integrator", ["auto", "implicit", "LSODA", "Radau"])
def test_a_rate_that_jumps_back_and_forth(integrator):
    with pytest.raises(trnpy.SimulationError, match=r"'b\.temp'.*make such a choice a Mode"):
        simulate({"b": block(type=BangBang)}, duration="1 year", integrator=integrator)


def test_a_state_that_swings_too_fast():
    shaken = block(heat="1e12 W * sin(time * 1e5 rad/s)")
    with pytest.raises(trnpy.SimulationError, match="swing very fast"):
        simulate({"b": shaken}, duration="1 year")


def test_a_loop_whose_first_guess_is_out_of_range():
    result = simulate(relays(x="log(x.value - 2) + 5"), report={"x": "final(x.value)"})
    assert result.report["x"] == pytest.approx(math.log(result.report["x"] - 2) + 5)
    assert result.statistics["loop_rescues"] == 1


def test_more_series_than_memory_holds_are_refused_before_the_run():
    tank = {"type": "Tank", "volume": 1, "nodes": 1000, "ua": 1, "temp_ambient": 20}
    assert "List fewer under 'record'" in refusal({"tank": tank}, duration="1 year", step="1 min")
