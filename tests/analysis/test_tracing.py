"""The dependency trace follows `find_root` and unpacked arguments, so they cause no false loop."""

import numpy as np

import trnpy
from trnpy import Component, Input, Output, Work
from trnpy.analysis.dependencies import dependencies
from trnpy.deck.build.steps import build_system
from trnpy.numerics import find_root


def own_residual(x, component, offset):
    component.scratch[0] = x
    return x - component.first - offset


def table_residual(x, table, target):
    return x * table[0] - target


def table_slope(x, table, target):
    return table[0]


class RootUser(Component):
    first = Input(default=1.0)
    second = Input(default=1.0)
    third = Input(default=1.0)
    scratch = Work(size=1)
    with_self = Output()
    last_trial = Output()
    with_table = Output()
    unpacked = Output()
    copied = Output()

    def setup(self):
        self.table = np.ones(1)

    def evaluate(self):
        args = (self, 1.0)
        if self.first > 5:
            args = (self, 2.0)
        self.with_self = find_root(own_residual, -9.0, 9.0, args, guess=self.second)
        self.last_trial = self.scratch[0]
        pair = (self.table, self.second)
        self.with_table = find_root(table_residual, 0.0, 9.0, pair, derivative=table_slope)
        self.unpacked = table_residual(self.first, *pair)
        self.copied = self.third


def test_each_output_depends_on_just_the_inputs_that_reach_it():
    system = build_system(trnpy.Deck(components={"it": {"type": RootUser}}))
    found = dependencies(system.instances["it"])
    inputs = {
        output[3:]: sorted(each[3:] for each in sources if each in system.wires)
        for output, sources in found.sources.items()
    }
    assert inputs == {
        "with_self": ["first", "second"],
        "last_trial": ["first", "second"],
        "scratch": ["first", "second"],
        "with_table": ["second"],
        "unpacked": ["first", "second"],
        "copied": ["third"],
    }
    assert found.copies == {"it.copied": "it.third"}
