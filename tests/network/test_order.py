"""The graph between signals, and the order of evaluation."""

import math

import pytest
from parts import Block, block, relays
from support import refusal, simulate

import trnpy
from trnpy import Component, Input, Output


class Crossing(Component):
    """Two paths that have nothing to do with each other."""

    a = Input()
    b = Input()
    from_a = Output()
    from_b = Output()

    def evaluate(self):
        first, second = self.a + 1, self.b + 1
        self.from_a, self.from_b = first, second


class Gauge(Block):
    """One output holds still between events, and the others follow the state."""

    twice = Output("W")

    def evaluate(self):
        super().evaluate()
        self.twice = 2 * self.ua * 1.0


def test_a_state_breaks_the_loop_around_it():
    result = trnpy.run("water_heater", {"simulation.duration": "2 d", "pipe_up.nodes": 1})
    assert result.statistics["loop_passes"] == 0


def test_a_circuit_with_no_heat_capacity_is_a_loop():
    assert trnpy.run("water_heater", {"simulation.duration": "2 d"}).statistics["loop_passes"] > 0


def test_a_component_may_feed_itself_without_a_loop():
    crossing = {"type": Crossing, "a": 1, "b": "x.from_a"}
    result = simulate({"x": crossing}, report={"b": "final(x.from_b)"})
    assert (result.report["b"], result.statistics["loop_passes"]) == (3, 0)


def test_outputs_that_follow_a_state_stay_current_beside_those_that_do_not():
    components = {"gauge": {**block(), "type": Gauge}, **relays(user="gauge.twice / 1 W")}
    result = simulate(components, report={"loss": "final(gauge.loss)"}, tolerance=1e-6)
    assert result.report["loss"] == pytest.approx(100 / math.e, rel=1e-6)


def test_a_closed_circuit_without_a_pump_is_refused():
    pipe = {"type": "Pipe", "length": 1, "loss_coefficient": 1, "temp_ambient": 0}
    message = refusal({"up": pipe, "down": pipe}, ["up -> down -> up"])
    assert "through down, up. Put a Pump in it" in message


def test_a_linear_loop_is_predicted_from_what_drives_it():
    statistics = trnpy.run("water_heater", {"simulation.duration": "10 d"}).statistics
    assert statistics["loop_passes"] < 1.3 * statistics["evaluations"]
