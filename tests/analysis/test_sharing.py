"""Components of one class share its analysis, but only where it holds for each of them."""

from collections import Counter

import pytest
from parts import block

import trnpy
from trnpy import Component, Input, Output, Parameter, Part, Parts
from trnpy.analysis import dependencies as dependencies_module
from trnpy.analysis import reachable_code as reachable_code_module
from trnpy.api.running import check_deck
from trnpy.solver.compiler import component_compiler


class Tap(Part):
    x = Input(default=0.0)


class Selector(Component):
    """Which input reaches each output depends on a value that the deck fixes."""

    uses_b = False
    a, b = Input(default=1.0), Input(default=2.0)
    level, limit = Parameter(default=0.0), Parameter(default=1.0)
    optional = Parameter(default=None)
    pick = Parameter(default=0, integer=True)
    taps = Parts(Tap)
    compared, truth, negated, given, picked, static = (Output() for _ in range(6))

    def evaluate(self):
        self.compared = self.b if self.level > self.limit else self.a
        self.truth = self.b if self.level else self.a
        self.negated = self.b if not self.limit else self.a
        self.given = self.a if self.optional is None else self.b
        self.picked = self.taps[self.pick].x
        self.static = self.b if self.uses_b else self.a


def inputs_of_outputs(**entries):
    taps = {"p": {}, "q": {}}
    deck = trnpy.Deck(
        components={k: {"type": Selector, "taps": taps, **v} for k, v in entries.items()}
    )
    structure = check_deck(deck).structure
    return {
        name: " ".join(each[len(name) + 1 :] for (each,) in inner.sources.values())
        for name, inner in structure.items()
    }


def test_a_trace_is_shared_only_while_its_tests_have_the_same_outcomes():
    found = inputs_of_outputs(
        plain={},
        small={"level": 0.5},
        large={"level": 2},
        no_limit={"limit": 0},
        with_optional={"optional": 3},
        second={"pick": 1},
        plain_again={"limit": 7},
    )
    assert found == {
        "plain": "a a a a p.x a",
        "small": "a b a a p.x a",
        "large": "b b a a p.x a",
        "no_limit": "a a b a p.x a",
        "with_optional": "a a a b p.x a",
        "second": "a a a a q.x a",
        "plain_again": "a a a a p.x a",
    }


def test_an_attribute_of_the_class_that_is_patched_between_runs_is_noticed(monkeypatch):
    assert inputs_of_outputs(s={})["s"].endswith("a")
    monkeypatch.setattr(Selector, "uses_b", True)
    assert inputs_of_outputs(s={})["s"].endswith("b")


class Callback(Component):
    """Its instances hold different functions, of which only one reads the clock."""

    timed = Parameter(default=0)
    y = Output()

    def setup(self):
        self.action = (lambda own: own.time) if self.timed else (lambda own: 1.0)

    def evaluate(self):
        self.y = self.action(self)


def test_code_that_an_instance_holds_is_its_own():
    deck = trnpy.Deck(simulation={"duration": "1 h"}).add("a", Callback).add("b", Callback, timed=1)
    deck.report = {"a": "final(a.y)", "b": "final(b.y)"}
    assert trnpy.run(deck, compile=False).report == pytest.approx({"a": 1, "b": 3600})


def test_the_analysis_does_not_grow_with_the_number_of_instances(monkeypatch):
    calls = Counter()

    def count(module, name):
        function = getattr(module, name)
        monkeypatch.setattr(module, name, lambda *a: calls.update([name]) or function(*a))

    count(dependencies_module, "trace")
    count(reachable_code_module, "find_reachable_code")
    count(component_compiler, "layout_of")
    found = []
    for size in (2, 30):
        monkeypatch.setattr(dependencies_module, "_cache", {})
        calls.clear()
        blocks = {f"b{index}": block(ua=1 + index) for index in range(size)}
        trnpy.run(trnpy.Deck(components=blocks, simulation={"duration": "1 h"}))
        found.append(dict(calls))
    assert found[0] == found[1]
    assert len(found[0]) == 3
