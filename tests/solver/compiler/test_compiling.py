"""What users write is compiled where it can be, and gives the same figures where it cannot."""

import math
import sys
from typing import NamedTuple

import numpy as np
import pytest
import scipy.interpolate
import scipy.special
from parts import Block, block

import trnpy
from trnpy import Component, Input, Output, Parameter, State
from trnpy.components import Collector

GAIN = 3.0
TABLE = np.array([0.0, 10.0, 40.0])


class Line(NamedTuple):
    slope: float
    offset: float


LINE = Line(2.0, 1.0)


def square(x):
    return x * x


def polynomial(x, gain=GAIN):
    return gain * square(x) + 1


class Function(Component):
    x = Input()
    y = Output()


class CallsFunctions(Function):
    def evaluate(self):
        self.y = polynomial(self.x)


class CallsMethods(Function):
    def evaluate(self):
        self.y = self.scaled(self.x) + self.one() + self.half

    def scaled(self, x):
        return GAIN * self.squared(x)

    @staticmethod
    def squared(x):
        return x * x

    @classmethod
    def one(cls):
        return 0.5

    @property
    def half(self):
        return self.x / 4


class ReplacesAHelper(CallsMethods):
    def scaled(self, x):
        return super().scaled(x) + 100


class CallsItsParent(CallsFunctions):
    def evaluate(self):
        super().evaluate()
        self.y += 1


class CallsItsGrandparent(CallsItsParent):
    def evaluate(self):
        super().evaluate()
        self.y *= 2


class NamesItsParent(CallsFunctions):
    def evaluate(self):
        CallsFunctions.evaluate(self)
        self.y -= 1


class UsesTables(Function):
    OFFSET = 0.25

    def setup(self):
        self.points = [0, 1, 3]
        self.weights = np.eye(2)

    def evaluate(self):
        between = np.interp(self.x, self.points, TABLE)
        self.y = between + self.weights[1, 1] + self.OFFSET + LINE.slope * math.sqrt(self.x + 2)


def multiplier(factor):
    class Multiplier(Function):
        def evaluate(self):
            self.y = factor * self.x

    return Multiplier


def value_of(cls, **options):
    deck = trnpy.Deck(simulation={"duration": "1 h"}, report={"y": "mean(f.y)"})
    return trnpy.run(deck.add("f", cls, x=2), **options)


@pytest.mark.parametrize(
    ("cls", "expected"),
    [
        (CallsFunctions, 13),
        (CallsMethods, 13),
        (ReplacesAHelper, 113),
        (CallsItsParent, 14),
        (CallsItsGrandparent, 28),
        (NamesItsParent, 12),
        (UsesTables, 30.25),
        (multiplier(5), 10),
        (multiplier(7), 14),
    ],
)
def test_helpers_and_parents_are_compiled_along(cls, expected):
    result = value_of(cls)
    assert (result.warnings, result.statistics["python_methods"]) == ([], 0)
    assert result.report["y"] == pytest.approx(expected)
    assert value_of(cls, compile=False).report["y"] == pytest.approx(expected)


class SoiledCollector(Collector):
    soiling = Parameter(default=0.05)
    lost = Output("W")

    def evaluate(self):
        super().evaluate()
        self.lost = self.soiling * self.gain


class CollectorWithScipy(Collector):
    lost = Output("W")

    def evaluate(self):
        super().evaluate()
        self.lost = 0.1 * scipy.special.expit(0.0) * self.gain


@pytest.mark.parametrize(("cls", "in_python"), [(SoiledCollector, 0), (CollectorWithScipy, 1)])
def test_a_subclass_of_a_library_component(cls, in_python):
    deck = trnpy.load("water_heater")
    deck.simulation["duration"] = "10 d"
    plain = trnpy.run(deck).report["collector_gain"]
    deck.components["collector"]["type"] = cls
    deck.report["lost"] = {"value": "total(collector.lost)", "unit": "kWh"}
    result = trnpy.run(deck)
    assert result.statistics["python_methods"] == len(result.warnings) == in_python
    assert result.report["lost"] == pytest.approx(0.05 * plain, rel=1e-4)


def error_function(x):
    return scipy.special.erf(x)


class UsesScipy(Function):
    def evaluate(self):
        self.y = 2 * error_function(self.x)


class UsesAModel(Function):
    def setup(self):
        self.model = scipy.interpolate.CubicSpline([0, 1, 3, 4], [0, 1, 27, 64])

    def evaluate(self):
        self.y = 0.0
        self.y += self.model(self.x)


class UsesADict(Function):
    def setup(self):
        self.options = {"name": "water", "gain": 4}

    def evaluate(self):
        self.y = self.options["gain"] * self.x


@pytest.mark.parametrize(
    ("cls", "expected", "line"),
    [
        (UsesScipy, 2 * math.erf(2), "return scipy.special.erf(x)"),
        (UsesAModel, 8, "self.y += self.model(self.x)"),
        (UsesADict, 8, 'self.y = self.options["gain"] * self.x'),
    ],
)
def test_what_cannot_be_compiled_runs_with_one_notice_that_names_the_line(cls, expected, line):
    deck = trnpy.Deck(simulation={"duration": "1 h"}, report={"y": "mean(f.y + g.y) / 2"})
    result = trnpy.run(deck.add("f", cls, x=2).add("g", cls, x=2))
    (notice,) = result.warnings
    assert f"{cls.__name__}.evaluate" in notice
    assert "test_compiling.py, line" in notice
    assert line in notice
    assert result.report["y"] == pytest.approx(expected)


class Chatty(Block):
    def derivatives(self):
        print("temp is", self.temp)
        super().derivatives()


def test_print_shows_plain_floats(capsys):
    deck = trnpy.Deck(simulation={"duration": "1 h"}, components={"b": block(type=Chatty)})
    result = trnpy.run(deck, compile=False)
    assert "temp is 20.0\n" in capsys.readouterr().out
    assert result.warnings == []


class Paused(Function):
    def evaluate(self):
        breakpoint()
        self.y = self.x


def test_a_breakpoint_sees_the_component(monkeypatch):
    seen = []
    hook = lambda: seen.append(sys._getframe(1).f_locals["self"].x)  # noqa: E731
    monkeypatch.setattr(sys, "breakpointhook", hook)
    value_of(Paused, compile=False)
    assert set(seen) == {2.0}


@pytest.mark.parametrize("deck", ["water_heater", "heated_floor", "pv_grid", "space_heating"])
def test_plain_python_gives_the_same_results(deck):
    overrides = {"simulation.duration": "4 d"}
    compiled, plain = trnpy.run(deck, overrides), trnpy.run(deck, overrides, compile=False)
    assert plain.statistics["python_methods"] > 0 == compiled.statistics["python_methods"]
    assert plain.report == pytest.approx(compiled.report, rel=1e-9)
    np.testing.assert_allclose(plain.series, compiled.series, rtol=1e-6, atol=1e-6)


class Peak(Component):
    """Keeps a running figure in what setup stored, which starts as a whole number."""

    x = Input("degC")
    highest = Output("degC")
    elapsed = State("s", initial=0.0)

    def setup(self):
        self.record = 0

    def evaluate(self):
        self.highest = self.record

    def update(self):
        self.record = max(self.record, self.x)
        self.elapsed += self.substep


@pytest.mark.parametrize("compile", [True, False])
def test_update_keeps_what_it_stores(compile):
    deck = trnpy.Deck(
        simulation={"duration": "2 h"},
        components={"b": block(heat=200), "peak": {"type": Peak, "x": "b.temp"}},
        report={"highest": "final(peak.highest)"},
    )
    result = trnpy.run(deck, compile=compile)
    assert result.warnings == []
    assert result.final["peak.elapsed"] == pytest.approx(7200)
    assert result.report["highest"] == pytest.approx(40 - 20 * math.exp(-2), abs=0.02)


class Remembers(Function):
    def setup(self):
        self.past = [0, 0]

    def evaluate(self):
        self.y = self.past[0]

    def update(self):
        self.past[0] = self.x / 8


def test_a_list_of_whole_numbers_takes_a_fraction():
    deck = trnpy.Deck(simulation={"duration": "1 h"}, report={"y": "final(f.y)"})
    assert trnpy.run(deck.add("f", Remembers, x=2)).report["y"] == 0.25


def test_a_class_typed_at_a_prompt_has_no_source_and_still_compiles():
    namespace = {"CallsFunctions": CallsFunctions, "__name__": "__main__"}
    text = """
class TypedIn(CallsFunctions):
    def evaluate(self):
        super().evaluate()
        self.y += {}
"""
    for addend in (1, 2):  # a notebook's cell, edited and run again
        exec(compile(text.format(addend), "<stdin>", "exec"), namespace)
        result = value_of("TypedIn")
        assert (result.report["y"], result.warnings) == (13 + addend, [])
