"""A method means what it would mean in plain Python, compiled or not, or else it is refused."""

import math

import numpy as np
import pytest
from parts import Block, block

import trnpy
from trnpy import Component, Input, Output, Simulation, State
from trnpy.components import Tank

pytestmark = pytest.mark.parametrize("compile", [True, False], ids=["compiled", "python"])


class Function(Component):
    x = Input(default=2.0)
    y = Output()


def run(cls, compile, **keys):
    deck = trnpy.Deck(simulation={"duration": "2 h"}, report={"y": "final(f.y)"})
    return trnpy.run(deck.add("f", cls, **keys), compile=compile)


class KeepsABoundMethod(Function):
    def setup(self):
        self.models = {"linear": self.linear}

    def linear(self):
        return 2 * self.x + self.time / 3600

    def evaluate(self):
        self.y = self.models["linear"]()


class UsesTheOldArray(Function):
    def setup(self):
        self.levels, self.rise = np.zeros(2), 0.0

    def evaluate(self):
        self.y = self.rise

    def update(self):
        old = self.levels
        self.levels = old + self.substep
        self.rise += self.levels[0] - old[0]


class Once(Function):
    def setup(self):
        self.a, self.b, self.done = np.array([1.0, 2.0, 3.0]), np.array([4.0, 5.0, 6.0]), False

    def evaluate(self):
        self.y = 10 * self.a[2] + self.b[2]

    def update(self):
        if not self.done:
            self.change()
        self.done = True


class Swaps(Once):
    def change(self):
        self.a, self.b = self.b, self.a


class AddsOverlappingSlices(Once):
    def change(self):
        self.a[1:] += self.a[:-1]


class ShiftsOverlappingSlices(Once):
    def change(self):
        self.a[1:] = self.a[:-1]


class DrawsOnce(Once):
    def setup(self):
        super().setup()
        np.random.seed(1)

    def change(self):
        self.b[2] = np.random.normal()


class JoinsLists(Function):
    def setup(self):
        self.a, self.b = [1.0, 2.0], [3.0, 4.0]

    def evaluate(self):
        self.y = max(self.a + self.b)


class Water:
    cp = 4180.0


class UsesEverydayNumpy(Function):
    def setup(self):
        self.coefficients = [3.0, 0.0, 1.0]

    def evaluate(self):
        self.y = np.polyval(self.coefficients, self.x) + np.clip(self.x, 0, 1) + Water.cp


class ComputesAnExponent(Function):
    def evaluate(self):
        self.y = (8 * self.x) ** (1 / (self.x + 2))


@pytest.mark.parametrize(
    ("cls", "expected", "compiles"),
    [
        (ComputesAnExponent, 16**0.25, True),
        (KeepsABoundMethod, 6, False),
        (UsesTheOldArray, 7200, False),
        (Swaps, 63, False),
        (AddsOverlappingSlices, 56, True),
        (ShiftsOverlappingSlices, 26, True),
        (DrawsOnce, 30 + np.random.RandomState(1).normal(), False),
        (JoinsLists, 4, False),
        (UsesEverydayNumpy, 4194, True),
    ],
)
def test_the_value_is_pythons(cls, expected, compiles, compile):
    result = run(cls, compile)
    assert result.report["y"] == pytest.approx(expected)
    assert len(result.warnings) == (compile and not compiles)


class KeepsALambda(Block):
    def setup(self):
        self.rate = lambda: -self.loss / self.capacity

    def derivatives(self):
        self.ddt.temp = self.rate()


def test_a_stored_lambda_sees_the_live_state_of_its_own_copy(compile):
    first = Simulation(trnpy.Deck(components={"b": block(type=KeepsALambda)}), compile=compile)
    second = first.copy()
    first.advance("2 h")
    second.advance("1 h")
    temps = [first["b.temp"], second["b.temp"]]
    assert temps == pytest.approx([20 / math.e**2, 20 / math.e], abs=0.02)


class KeepsASliceOfAState(Function):
    level = State(size=3, initial=1.0)

    def setup(self):
        self.top = self.level[:1]


class UsesTheOldState(Function):
    level = State(size=3, initial=1.0)

    def update(self):
        old = self.level
        self.level = old + 1
        self.level[0] += self.level[0] - old[0]


@pytest.mark.parametrize("cls", [KeepsASliceOfAState, UsesTheOldState])
def test_a_second_name_that_would_not_follow_is_refused(cls, compile):
    with pytest.raises(trnpy.DeckError, match=r"'level'.*copy"):
        run(cls, compile)


class ChecksItsInput(Function):
    def evaluate(self):
        assert self.x < 1.5
        self.y = 1.0


def test_a_check_on_which_no_output_depends_still_runs(compile):
    with pytest.raises(trnpy.SimulationError, match=r"01:30:00.*AssertionError"):
        run(ChecksItsInput, compile, x="time / 1 h")


class Accumulates(Function):
    def setup(self):
        self.seen = []

    def evaluate(self):
        self.seen.append(self.x)
        self.y = sum(self.seen)


def test_an_evaluate_that_remembers_is_warned_of(compile):
    assert "belongs in update()" in run(Accumulates, compile).warnings[0]


class PlugFlow(Function):
    """Twenty cells of 30 s each."""

    def setup(self):
        self.cells, self.waited = np.zeros(20), 0.0

    def evaluate(self):
        self.y = self.cells[-1]

    def update(self):
        self.waited += self.substep
        while self.waited >= 30:
            self.waited -= 30
            self.cells[1:] = self.cells[:-1]
            self.cells[0] = self.x


def test_a_delay_in_update_does_not_stretch_to_the_step(compile):
    series = run(PlugFlow, compile, x="time >= 1 h").series["f.y"]
    assert series.tolist() == pytest.approx([0, 1 - 600 / 3600], abs=30 / 3600)


class ForgetsItsParent(Tank):
    def setup(self):
        self.extra = 1.0


def test_a_forgotten_setup_of_the_parent(compile):
    with pytest.raises(trnpy.SimulationError, match=r"Call super\(\).setup\(\) at .*semantics"):
        trnpy.run("water_heater", {"tank.type": ForgetsItsParent}, compile=compile)


class ForgetsItsRate(Block):
    def derivatives(self):
        self.heat / self.capacity


def test_derivatives_that_set_nothing(compile):
    deck = trnpy.Deck(components={"b": block(type=ForgetsItsRate, temp_ambient=20)})
    assert trnpy.run(deck, compile=compile).warnings == [
        "b: derivatives() sets no rate. Set self.ddt.temp."
    ]


class RepeatsArguments(Function):
    def setup(self):
        self.arguments = np.array([0.5, 0.0, -0.0, 0.5, 1.5, 2.5, 3.5, 4.5, 0.5, 4.5, -0.0])

    def evaluate(self):
        self.y = 0.0
        for x in self.arguments:
            self.y = 3 * self.y + math.exp(x) + math.copysign(math.cos(x), math.tan(x))


def test_math_gives_the_same_for_an_argument_that_it_has_seen_before(compile):
    plain = RepeatsArguments.__new__(RepeatsArguments)
    plain.setup()
    plain.evaluate()
    result = run(RepeatsArguments, compile)
    assert (result.report["y"], result.warnings) == (plain.y, [])
