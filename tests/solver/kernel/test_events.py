"""Jumps that `on_event` makes, against exact solutions."""

import math

import numpy as np
import pytest

from trnpy import Alarm, Component, Deck, Input, Mode, Output, Parameter, State, run

HOUR, KWH = 3600.0, 3.6e6
SETTINGS = [
    {},
    {"simulation.step": "1 min"},
    {"simulation.step": "4 h", "simulation.tolerance": 0.1},
    {"simulation.tolerance": 1e-4},
    {"simulation.integrator": "RK45"},
    {"simulation.integrator": "LSODA"},
    {"simulation.integrator": "Radau"},
]


class Car(Component):
    """Is away from 8:00 until 17:06, and charges at home until it is full."""

    trip = Parameter("J", default=12 * KWH)
    energy = State("J", initial=60 * KWH, energy="stored")
    home = Mode(initial=1)
    full = Mode(initial=1)
    wake = Alarm()
    power = Output("W", energy="in")
    driven = Output("J", energy="out")

    def switch(self):
        day = 24 * HOUR * math.floor(self.time / (24 * HOUR))
        leaves, returns = day + 8 * HOUR, day + 17.1 * HOUR
        self.home = not leaves <= self.time < returns
        self.wake = leaves if self.time < leaves else returns
        self.full = self.energy >= 60 * KWH

    def evaluate(self):
        self.power = 3700.0 * self.home * (1 - self.full)

    def derivatives(self):
        self.ddt.energy = self.power

    def on_event(self):
        if self.home and not self.before.home:
            self.driven = min(self.trip, self.energy)
            self.energy -= self.driven


class Batch(Component):
    """Dries exponentially from 10 kg of water to 2 kg, and is then replaced at once."""

    water = State("kg", initial=10.0, water="stored")
    is_dry = Mode()
    vapour = Output("kg/s", water="out")
    loaded = Output("kg", water="in")
    unloaded = Output("g", water="out")
    batches = Output()

    def switch(self):
        self.is_dry = self.water <= 2.0

    def evaluate(self):
        self.vapour = 0.0 if self.is_dry else self.water / HOUR

    def derivatives(self):
        self.ddt.water = -self.vapour

    def on_event(self):
        if self.is_dry:
            self.unloaded, self.loaded, self.water = 1000 * self.water, 10.0, 10.0
            self.batches += 1


class Sampler(Component):
    """A proportional controller that reads its error once in each period."""

    period = Parameter("s", default=700.0)
    error = Input()
    command = Output()
    sample = Alarm()

    def on_event(self):
        self.command = self.error / 1000
        self.sample = self.time + self.period


class Plant(Component):
    rate = Input()
    level = State(initial=0.0)

    def derivatives(self):
        self.ddt.level = self.rate


def car_deck(duration="20 h", **report):
    report = {name: {"value": value, "unit": "kWh"} for name, value in report.items()}
    return Deck(simulation={"duration": duration}, report=report).add("car", Car)


@pytest.mark.parametrize("settings", SETTINGS)
def test_a_car_charges_from_the_instant_at_which_it_comes_home(settings):
    deck = car_deck(charged="total(car.power)", driven="total(car.driven)", low="min(car.energy)")
    result = run(deck, settings)
    assert result.report == pytest.approx({"charged": 10.73, "driven": 12, "low": 48}, rel=1e-9)
    assert result.balance.loc["car", "out"] == pytest.approx(12 * KWH, rel=1e-12)
    assert result.balance.loc["car", "relative"] < 1e-12
    assert result.warnings == []
    assert result.statistics["python_methods"] == 0


@pytest.mark.parametrize("settings", SETTINGS)
def test_a_batch_is_reloaded_without_a_pause(settings):
    report = {"batches": "final(dryer.batches)", "loaded": "total(dryer.loaded)"}
    deck = Deck(simulation={"duration": "20 h"}, report=report).add("dryer", Batch)
    result = run(deck, settings)
    batches, hours = divmod(20, math.log(5))
    assert result.report == pytest.approx({"batches": batches, "loaded": 10 * batches})
    accuracy = 2 * settings.get("simulation.tolerance", 0.01)
    assert result.final["dryer.water"] == pytest.approx(10 * math.exp(-hours), rel=accuracy)
    assert result.water_balance.loc["dryer", "relative"] < 1e-12
    assert result.warnings == []


@pytest.mark.parametrize("compile", [True, False])
@pytest.mark.parametrize("settings", SETTINGS)
def test_a_sampled_controller_follows_its_difference_equation(settings, compile):
    deck = Deck(simulation={"duration": "4 h"}, report={"least": "min(control.command)"})
    deck.add("control", Sampler, period=1900.0, error="1 - plant.level")
    result = run(deck.add("plant", Plant, rate="control.command"), settings, compile=compile)
    samples, rest = divmod(4 * HOUR, 1900)
    error = (1 - 1.9) ** samples
    assert result.final["plant.level"] == pytest.approx(1 - error * (1 - rest / 1000), rel=1e-9)
    assert result.report["least"] == pytest.approx(-0.9e-3)
    assert result.statistics["events.control"] == samples + 1
    assert result.warnings == []


def test_an_impulse_is_recorded_as_the_mean_rate_of_its_step():
    result = run(car_deck())
    assert result.units["car.driven"] == "W"
    assert result.series["car.driven"].tolist() == pytest.approx(12_000 * (np.arange(20) == 17))
