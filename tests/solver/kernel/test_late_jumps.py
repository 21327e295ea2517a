"""The warning of a jump that `update` makes too late."""

import math

import pytest

from trnpy import Alarm, Component, Deck, Input, Mode, State, run


class LateCar(Component):
    energy = State("kWh", initial=60.0)
    home, full, wake = Mode(), Mode(initial=1), Alarm()

    def setup(self):
        self.was_home = 0.0

    def switch(self):
        self.wake = 17.1 * 3600
        self.home, self.full = self.time >= 17.1 * 3600, self.energy >= 60

    def derivatives(self):
        self.ddt.energy = 3.7 * self.home * (1 - self.full) / 3600

    def update(self):
        if self.home and not self.was_home:
            self.energy -= 12
        self.was_home = self.home


class LateBatch(Component):
    water = State(initial=10.0)

    def derivatives(self):
        self.ddt.water = -self.water / 3600

    def update(self):
        if self.water < 2:
            self.water = 10.0


class LocatedBatch(LateBatch):
    is_dry = Mode()

    def switch(self):
        self.is_dry = self.water < 2


class Driven(Component):
    rate = Input()
    x = State(initial=0.0)


class Clamped(Driven):
    def derivatives(self):
        self.ddt.x = self.rate - self.x / 1e5

    def update(self):
        self.x = min(self.x, 3000.0)


class Wrapped(Driven):
    y = State(initial=0.0)

    def derivatives(self):
        self.ddt.x, self.ddt.y = self.rate / 1000, math.sin(self.x) / 1000

    def update(self):
        self.x %= 2 * math.pi


class Reset(Driven):
    on = Mode()

    def switch(self):
        self.on = self.rate > 0

    def derivatives(self):
        self.ddt.x = self.rate

    def update(self):
        if not self.on:
            self.x = 0.0


class Accumulated(Driven):
    total = State(initial=0.0)

    def derivatives(self):
        self.ddt.x = self.rate * (1 + self.total / 1e4)

    def update(self):
        self.total, self.x = self.total + self.x, 0.0


def warnings_of(cls, settings=None, **keys):
    deck = Deck(simulation={"duration": "3 d"}).add("c", cls, **keys)
    deck.add("s", "Schedule", times=["06:00", "09:00"], values=[1, 0])
    return [each for each in run(deck, settings, compile=False).warnings if "on_event" in each]


@pytest.mark.parametrize(
    "settings",
    [
        {},
        {"simulation.step": "1 min"},
        {"simulation.tolerance": 1e-4},
        {"simulation.integrator": "RK45"},
    ],
)
def test_a_late_jump_is_warned_of(settings):
    settings = settings | {"simulation.duration": "20 h"}
    assert "c: update() makes 'energy' jump" in warnings_of(LateCar, settings)[0]
    assert "c: update() makes 'water' jump" in warnings_of(LateBatch, settings)[0]


def test_a_jump_at_a_located_instant_is_not():
    assert warnings_of(LocatedBatch) == []


@pytest.mark.parametrize("cls", [Clamped, Wrapped, Reset, Accumulated])
def test_other_uses_of_update_are_not(cls):
    assert warnings_of(cls, rate="s.value") == []
