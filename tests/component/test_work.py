"""Work arrays: what a method finds in them, and that a deck cannot see them."""

import math

import numpy as np
import pytest
from support import refusal

import trnpy
from trnpy import Component, Input, Mode, Output, Parameter, Part, Parts, State, Work
from trnpy.component.catalogue import rows

both_ways = pytest.mark.parametrize("compile", [True, False])


def run(components, compile=False):
    deck = trnpy.Deck(components=components, simulation={"duration": "1 h", "step": "10 min"})
    result = trnpy.run(deck, compile=compile)
    assert not result.warnings
    return result


def last(result, name):
    return result.final[name]


class WorkLayer(Part):
    count = Parameter(integer=True, default=2)
    terms = Work(size="count")


class WorkRelay(Component):
    """Its input reaches the rate only through Work arrays."""

    signal = Input()
    layers = Parts(WorkLayer)
    rate = Work("1/s")
    total = State(initial=0.0)

    def evaluate(self):
        self.rate = 0.0
        for layer in self.layers:
            layer.terms[:] = self.signal
            self.rate += layer.terms[-1]

    def derivatives(self):
        self.ddt.total = self.rate + self.layers[0].terms[0]


@both_ways
def test_derivatives_finds_what_evaluate_left(compile):
    layers = {"a": {}, "b": {"count": 3}}
    components = {
        "first": {"type": "WorkRelay", "signal": "second.total", "layers": layers},
        "second": {"type": "WorkRelay", "signal": 1.0, "layers": layers},
    }
    result = run(components, compile)
    assert last(result, "first.total") == pytest.approx(9 * 3600**2 / 2, rel=1e-9)


class WorkDoubler(Component):
    """`evaluate` runs only once, and the other methods overwrite what it left."""

    values = Work(size="length")
    total = State(initial=0.0)
    seen = Mode()

    def setup(self):
        self.length = 2

    def evaluate(self):
        self.values[:] = 1.0

    def derivatives(self):
        self.values[0] *= 2.0
        self.ddt.total = self.values[0]

    def switch(self):
        self.seen = max(self.seen, self.values[0])


@both_ways
def test_what_another_method_writes_is_gone_when_it_returns(compile):
    result = run({"it": {"type": "WorkDoubler"}}, compile)
    assert last(result, "it.total") == pytest.approx(7200)
    assert last(result, "it.seen") == 1


class WorkWitness(Component):
    first = Work(size=2)
    second = Work(size=2)
    fresh = Output()
    total = State(initial=0.0)

    def evaluate(self):
        self.fresh = math.isnan(self.first[1]) + 0 * self.total
        self.first[1] = 1.0

    def derivatives(self):
        self.ddt.total = self.fresh * math.isnan(self.second[1])
        self.second[1] = 1.0


@both_ways
def test_nothing_is_kept_from_call_to_call(compile):
    assert last(run({"it": {"type": "WorkWitness"}}, compile), "it.total") == pytest.approx(3600)


class WorkAsMemory(Component):
    history = Work(size=2)
    value = Output()

    def evaluate(self):
        self.value = max(0.0, self.history[0])

    def update(self):
        self.history[0] = 1.0


class WorkFromSetup(Component):
    table = Work(size=2)

    def setup(self):
        self.table = np.ones(2)


def test_work_that_is_used_as_memory_is_refused():
    assert "evaluate() reads 'history', but nothing" in refusal({"it": {"type": "WorkAsMemory"}})
    assert "Work keeps nothing from setup" in refusal({"it": {"type": "WorkFromSetup"}})


def test_a_deck_cannot_see_it():
    assert "no parameter or input 'first'" in refusal({"it": {"type": "WorkWitness", "first": 1}})
    reader = {"type": "WorkRelay", "signal": "it.first[0]", "layers": {"a": {}}}
    assert "first" in refusal({"it": {"type": "WorkWitness"}, "reader": reader})
    assert [row.name for row in rows(WorkWitness)] == ["fresh", "total"]
    assert set(run({"it": {"type": "WorkWitness"}}).series) == {"it.fresh", "it.total"}
