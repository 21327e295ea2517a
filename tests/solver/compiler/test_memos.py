"""A helper's last result is reused only while all that it reads is unchanged."""

import math

import numpy as np
import pytest

import trnpy
from trnpy import Component, Input, Output, Parameter, State
from trnpy.api.running import make_plan


class Lamp(Component):
    """Has one helper of each kind. Those that read its state or its memory vary within a step."""

    angle = Input()
    gain = Parameter(default=2.0)
    phase = State(initial=0.0)
    light = Output()

    def setup(self):
        self.steps = 0.0
        self.history = np.zeros(1)

    def projected(self):
        return self.gain * math.cos(self.angle)

    def aged(self):
        return math.exp(-1e-3 * self.steps)

    def remembered(self):
        return math.sin(self.history[0])

    def flickering(self):
        return math.sin(self.phase)

    def doubled(self):
        return 2.0 * self.angle

    def evaluate(self):
        steady = self.projected() + self.doubled()
        self.light = steady + self.aged() + self.remembered() + self.flickering()

    def derivatives(self):
        self.ddt.phase = 1e-3 * self.projected()

    def update(self):
        self.steps += 1.0
        self.history[0] = self.phase


def lamp(angle):
    return trnpy.Deck(
        simulation={"duration": "5 h"},
        components={"lamp": {"type": Lamp, "angle": angle}},
        record=["lamp.light", "lamp.phase"],
    )


def memos(deck, name):
    plan = make_plan(deck, None, compile=True)
    layout = plan.component_compiler.compile(plan.system.instances[name]).layout
    names = {offset: name for name, (_, offset) in layout.offsets.items()}
    return {memo.method: {names[each] for each in memo.key} for memo in layout.memos}


def test_only_slow_helpers_of_a_few_numbers_are_memoised():
    assert memos(lamp(0), "lamp") == {"projected": {"angle"}, "aged": {"steps"}}


def test_a_collector_keeps_its_optics():
    assert {"aoi", "poa_global"} <= memos("water_heater", "collector")["effective_irradiance"]


@pytest.mark.parametrize("angle", [0, "floor(time / 1 h)", "time / 1 h"])
def test_results_are_those_of_plain_python(angle):
    compiled, plain = (trnpy.run(lamp(angle), compile=each).series for each in (True, False))
    assert compiled.to_numpy() == pytest.approx(plain.to_numpy(), rel=1e-12)
