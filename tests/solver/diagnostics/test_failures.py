"""A mistake in a method ends in an error that names the component, signal, time and line."""

import inspect
import math
import sys

import numpy as np
import pytest
from parts import Block, block

import trnpy
from trnpy import Input, Mode, Output, Parameter, State

BOTH_WAYS = pytest.mark.parametrize("compile", [True, False], ids=["compiled", "python"])


class Healthy(Block):
    """Sound until `late` is set, at 02:00. The lines that go wrong are marked."""

    late = Input()
    weights = Parameter(size=3, default=1.0)
    profile = Output(size=3)
    extra = Output()

    def evaluate(self):
        super().evaluate()
        self.profile[:] = 0.0
        self.extra = 0.0


class Raises(Healthy):
    words = ("ValueError: too late",)

    def evaluate(self):
        super().evaluate()
        if self.late:
            raise ValueError("too late")  # wrong


class DividesByZero(Healthy):
    words = ("ZeroDivisionError",)

    def evaluate(self):
        super().evaluate()
        self.extra = 1 / (1 - self.late)  # wrong


class ReadsPastTheEnd(Healthy):
    words = ("IndexError",)

    def evaluate(self):
        super().evaluate()
        self.extra = self.weights[3 * int(self.late)]  # wrong


class WritesFarPastTheEnd(Healthy):
    words = ("IndexError",)

    def evaluate(self):
        super().evaluate()
        self.profile[10**9 * int(self.late)] = 1.0  # wrong


class HidesARootOfANegative(Healthy):
    words = ("math domain error" if sys.version_info < (3, 14) else "expected a nonnegative input",)

    def evaluate(self):
        super().evaluate()
        self.extra = max(0.0, math.sqrt(0.5 - self.late))  # wrong


class MakesNan(Healthy):
    words = ("'broken.extra' is nan",)

    def evaluate(self):
        super().evaluate()
        self.extra = math.nan if self.late else 0.0  # wrong
        self.profile[0] = 1.0


class MakesNanWithNumpy(Healthy):
    words = ("'broken.profile[1]' is nan", "invalid value")

    def evaluate(self):
        super().evaluate()
        root = np.sqrt(0.5 - self.late)  # wrong
        self.profile[1] = root


class Overflows(Healthy):
    words = ("'broken.extra' is inf",)

    def evaluate(self):
        super().evaluate()
        self.extra = self.late * 1e200 * 1e200  # wrong


class MakesAnInfiniteRate(Healthy):
    words = ("the rate of 'broken.temp' is inf",)

    def derivatives(self):
        super().derivatives()
        if self.late:
            self.ddt.temp = math.inf  # wrong


class SpoilsAStateInUpdate(Healthy):
    words = ("'broken.spare' is nan",)
    spare = State(initial=0.0)

    def update(self):
        if self.late:
            self.spare = math.nan  # wrong


class SkipsAnOutput(Healthy):
    words = ("'broken.forgotten'", "did not set it")
    forgotten = Output()

    def evaluate(self):  # wrong
        super().evaluate()
        if not self.late:
            self.forgotten = 1.0


class MisspellsAnOutput(Healthy):
    words = ("'extr'", "Did you mean 'extra'")

    def evaluate(self):
        super().evaluate()
        if self.late:
            self.extr = 1.0  # wrong


class MisspellsAParameter(Healthy):
    words = ("'capacty'", "Did you mean 'capacity'")

    def evaluate(self):
        super().evaluate()
        if self.late:
            self.extra = self.capacty  # wrong


class MisspellsARate(Healthy):
    words = ("'tmep'", "Did you mean 'temp'")

    def derivatives(self):
        super().derivatives()
        if self.late:
            self.ddt.tmep = 1.0  # wrong


class WritesAParameter(Healthy):
    words = ("'ua' (the parameter)",)

    def evaluate(self):
        super().evaluate()
        if self.late:
            self.ua = 1.0  # wrong


class WritesIntoAParameter(Healthy):
    words = ("weights", "read-only")

    def evaluate(self):
        super().evaluate()
        if self.late:
            self.weights[0] = 2.0  # wrong


class WritesAnInput(Healthy):
    words = ("'heat' (the input)",)

    def derivatives(self):
        if self.late:
            self.heat += 1.0  # wrong
        super().derivatives()


class WritesAStateInEvaluate(Healthy):
    words = ("'temp' (the state)", "only update()")

    def evaluate(self):
        if self.late:
            self.temp = 0.0  # wrong
        super().evaluate()


class WritesAModeInEvaluate(Healthy):
    words = ("'on' (the mode)", "only switch()")
    on = Mode(initial=0)

    def evaluate(self):
        super().evaluate()
        if self.late:
            self.on = 1  # wrong

    def switch(self):
        self.on = 0


class UsesAVariableNeverSet(Healthy):
    words = ("UnboundLocalError",)

    def evaluate(self):
        super().evaluate()
        if not self.late:
            factor = 2.0
        self.extra = factor  # wrong


class RecursesForEver(Healthy):
    words = ("RecursionError",)

    def evaluate(self):
        super().evaluate()
        self.extra = self.deeper(self.late)

    def deeper(self, x):
        return self.deeper(x) + 1.0 if x else 0.0  # wrong


class SetsText(Healthy):
    words = ("TypeError",)

    def evaluate(self):
        super().evaluate()
        if self.late:
            self.extra = "hot"  # wrong


class ReturnsItsRate(Healthy):
    words = ("returns a value", "self.ddt.")

    def derivatives(self):  # wrong
        super().derivatives()
        return 1.0 if self.late else None


def deck_with(cls):
    components = {"broken": block(type=cls, late="time >= 2 h"), "neighbour": block()}
    report = {"lost": "total(neighbour.loss)"}
    return trnpy.Deck(simulation={"duration": "4 h"}, components=components, report=report)


def marked_line(cls):
    lines, first = inspect.getsourcelines(cls)
    return first + next(index for index, line in enumerate(lines) if "# wrong" in line)


@BOTH_WAYS
@pytest.mark.filterwarnings("ignore:invalid value encountered")
@pytest.mark.parametrize("cls", Healthy.__subclasses__())
def test_the_error_names_it_all_and_the_results_so_far_are_kept(cls, compile):
    with pytest.raises(trnpy.SimulationError) as caught:
        trnpy.run(deck_with(cls), compile=compile)
    message, result = str(caught.value), caught.value.result
    for words in ("broken", "1 Jan 02:", f"test_failures.py, line {marked_line(cls)}", *cls.words):
        assert words in message
    assert not result.finished
    assert "not finished" in result.warnings[0]
    means = 20 * -np.diff(np.exp(-np.arange(3)))
    np.testing.assert_allclose(result.series["neighbour.temp"][:2], means, atol=0.02)
    assert result.balance["relative"].max() < 1e-6


@pytest.mark.parametrize("integrator", ["RK23", "RK45", "LSODA", "BDF", "Radau"])
@pytest.mark.parametrize("cls", [Raises, MakesNan, MakesAnInfiniteRate])
def test_the_same_under_scipys_integrators(cls, integrator):
    with pytest.raises(trnpy.SimulationError, match=f"1 Jan 02:00.*line {marked_line(cls)}"):
        trnpy.run(deck_with(cls), {"simulation.integrator": integrator})


class NeedsWarmth(Block):
    root = Output()

    def evaluate(self):
        super().evaluate()
        self.root = math.sqrt(self.temp - 10)


@pytest.mark.parametrize("integrator", ["auto", "RK45", "LSODA", "Radau"])
def test_the_time_is_when_the_model_left_its_range(integrator):
    deck = trnpy.Deck(components={"b": block(type=NeedsWarmth)})
    with pytest.raises(trnpy.SimulationError, match="1 Jan 00:41") as caught:  # ln 2 hours
        trnpy.run(deck, {"simulation.integrator": integrator})
    assert caught.value.result.final["b.temp"] == pytest.approx(10, abs=1e-6)


class HasNoEvaluate(trnpy.Component):
    value = Output()


def test_a_failure_at_the_start_has_no_result():
    with pytest.raises(trnpy.SimulationError, match=r"'x\.value'.*never set") as caught:
        trnpy.run(trnpy.Deck().add("x", HasNoEvaluate))
    assert caught.value.result is None


class MisspellsAMethod(trnpy.Component):
    level = State(initial=1.0)

    def derivative(self):
        self.ddt.level = -1.0


def test_a_state_without_a_rate_is_warned_of():
    result = trnpy.run(trnpy.Deck().add("x", MisspellsAMethod))
    assert "x.level is a state that never changes" in result.warnings[0]


def test_an_expression_that_divides_by_zero_is_named():
    deck = trnpy.Deck(components={"b": block()}, report={"odd": "total(b.loss / (time < 2 h))"})
    with pytest.raises(trnpy.SimulationError, match=r"02:00.*report\.odd is inf"):
        trnpy.run(deck)


class NanSource(trnpy.Component):
    power = Output("W")

    def evaluate(self):
        self.power = math.nan if self.time > 4000 else 10.0


def test_a_nan_that_stops_a_root_finder_is_traced_to_its_source():
    deck = trnpy.Deck(simulation={"duration": "3 h"})
    deck.add("source", NanSource)
    deck.add("battery", "LeadAcidBattery", capacity=50, cells_in_series=6, request="source.power")
    with pytest.raises(trnpy.SimulationError, match=r"'source.power' is nan.*in 'battery'"):
        trnpy.run(deck, compile=False)
