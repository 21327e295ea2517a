"""Classes that have a use of their own for `on_event`, `before` or `max_substep` keep working."""

import pytest

from trnpy import Component, Deck, Mode, Output, Parameter, State, run
from trnpy.components import Delay, PlugFlowTank


def simulate(cls, **keys):
    return run(Deck(simulation={"duration": "2 h"}).add("c", cls, **keys), compile=False)


class Counter(Component):
    on = Mode()
    count = State(initial=0.0)

    def switch(self):
        self.on = self.time > 1000


class Mixin:
    def on_event(self, amount):
        self.count += amount


def test_a_helper_called_on_event_is_left_to_its_class():
    class Plain(Counter):
        def on_event(self):
            self.count += 1

        def update(self):
            self.on_event()

    class Mixed(Counter, Mixin):
        def update(self):
            self.on_event(1)

    for cls, warnings in ((Plain, 1), (Mixed, 0)):
        result = simulate(cls)
        assert result.final["c.count"] == result.statistics["substeps"]
        assert sum("does not call on_event" in each for each in result.warnings) == warnings


@pytest.mark.parametrize("compile", [True, False])
def test_the_names_may_be_declared(compile):
    class Declared(Component):
        on_event, before, max_substep = (Parameter(default=each) for each in (1, 2, 0.001))
        total = Output()

        def evaluate(self):
            self.total = self.on_event + self.before + self.max_substep

    result = run(Deck(simulation={"duration": "2 h"}).add("c", Declared), compile=compile)
    assert result.series["c.total"].tolist() == pytest.approx([3.001] * 2)
    assert (result.statistics["substeps"], result.warnings) == (2, [])


def test_an_attribute_that_its_class_reads_is_no_limit():
    class Subcycled(Counter):
        def setup(self):
            self.max_substep, self.before, self.on_event = 3600, 1.0, 2.0

        def update(self):
            self.count += (self.before + self.on_event) * min(self.substep, self.max_substep)

    result = simulate(Subcycled)
    assert result.final["c.count"] == pytest.approx(3 * 7200)
    assert result.statistics["substeps"] >= 7200 / 30
    assert "because its own methods read it" in result.warnings[0]


def test_an_on_event_that_can_never_run_is_warned_of():
    class Modeless(Component):
        def on_event(self):
            raise AssertionError

    assert "there is no Mode and no Alarm" in simulate(Modeless).warnings[0]


@pytest.mark.parametrize("compile", [True, False])
def test_a_subclass_of_the_library_keeps_its_parents_events(compile):
    class Scaled(Delay):
        before = Parameter(default=2.0)
        scaled = Output()

        def on_event(self, factor):
            return factor * self.value

        def evaluate(self):
            self.scaled = self.on_event(self.before)

    deck = Deck(simulation={"duration": "3 h"})
    deck.add("c", Scaled, signal="time / 1 h", delay="1 h", slices=1)
    result = run(deck, compile=compile)
    assert result.series["c.scaled"].tolist() == pytest.approx([0, 1, 3])
    assert result.warnings == []


def test_a_subclass_of_the_library_keeps_its_own_max_substep():
    class Marked(PlugFlowTank):
        max_substep = Parameter(default=7.0)
        mark = Output()

        def evaluate(self):
            super().evaluate()
            self.mark = self.max_substep

    result = simulate(Marked, volume=0.3, ua=1, temp_ambient=20)
    assert result.series["c.mark"].tolist() == [7, 7]


def test_an_on_event_with_optional_arguments_is_not_called():
    class Listener(Counter):
        def on_event(self, amount=1):
            raise AssertionError("the release never called this")

    result = run(Deck(simulation={"duration": "1 h"}).add("c", Listener), compile=False)
    assert any("takes more than 'self'" in each for each in result.warnings)
