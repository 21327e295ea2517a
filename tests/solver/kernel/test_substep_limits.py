"""A component's own limit on the sub-step."""

import math

import numpy as np
import pytest

from trnpy import Component, Deck, Input, Output, Parameter, SimulationError, run

INTEGRATORS = ["auto", "implicit", "RK45", "LSODA"]


class Stopwatch(Component):
    longest = Output("s")

    def setup(self):
        self.seen = 0.0

    def evaluate(self):
        self.longest = self.seen

    def update(self):
        self.seen = max(self.seen, self.substep)


class Hourly(Stopwatch):
    max_substep = 3600


class Given(Stopwatch):
    limit = Parameter("s")

    def setup(self):
        super().setup()
        self.max_substep = self.limit


class Follower(Component):
    limit = Input("s")
    max_substep = math.inf

    def evaluate(self):
        self.max_substep = self.limit


def longest_substep(*others, first=Hourly, **simulation):
    deck = Deck(simulation={"duration": "4 h"} | simulation, report={"x": "final(a.longest)"})
    deck.add("a", first)
    for index, (cls, keys) in enumerate(others):
        deck.add(f"b{index}", cls, **keys)
    result = run(deck, compile=False)
    assert result.warnings == []
    return result.report["x"]


def test_it_replaces_the_limit_that_update_would_impose():
    assert longest_substep(first=Stopwatch) == pytest.approx(30)
    assert longest_substep() == pytest.approx(3600)


def test_the_deck_and_other_components_still_limit_the_sub_step():
    assert longest_substep(max_substep="10 min") == pytest.approx(600)
    assert longest_substep((Stopwatch, {})) == pytest.approx(30)
    assert longest_substep((Given, {"limit": "5 min"}), max_substep="10 min") == pytest.approx(300)


def test_a_parents_private_limit_holds_beside_the_others():
    class Parent(Stopwatch):
        _max_substep = 100.0

    class Child(Parent):
        max_substep = 200.0

    assert longest_substep(first=Parent) == pytest.approx(30)
    assert longest_substep(first=Child) == pytest.approx(100)


def test_it_replaces_the_limit_that_reading_the_time_would_impose():
    class Clocked(Component):
        hours = Output()

        def evaluate(self):
            self.hours = self.time / 3600

    class Smooth(Clocked):
        max_substep = math.inf

    assert longest_substep((Clocked, {})) == pytest.approx(240)
    assert longest_substep((Smooth, {})) == pytest.approx(3600)


@pytest.mark.parametrize("integrator", INTEGRATORS)
def test_a_limit_may_change_during_the_run_and_within_a_sub_step(integrator):
    ends = []

    class Recorder(Hourly):
        def update(self):
            ends.append(self.time)

    limit = "max(3600 s - 2 * time, 100 s + (time >= 2 h) * 800 s)"
    longest_substep(
        (Follower, {"limit": limit}), first=Recorder, integrator=integrator, max_substep="1 h"
    )
    ends = np.array([0, *ends])
    allowed = np.maximum(3600 - 2 * ends, 100 + 800 * (ends >= 7200))
    assert (np.diff(ends) <= allowed[:-1] + 0.01).all()
    assert (np.diff(ends) <= 2 * allowed[1:] + 0.01).all()
    assert np.diff(ends)[ends[1:] > 7300].max() == pytest.approx(900, abs=0.01)


@pytest.mark.parametrize("value", [0, -1.0, math.nan, 1e-9, "1 h", True, [60]])
def test_a_bad_limit_is_ignored_with_a_warning(value):
    """Such a class ran in the release, so it must not be refused."""
    cls = type("Bad", (Stopwatch,), {"max_substep": value})
    result = run(Deck(simulation={"duration": "1 h"}).add("a", cls), compile=False)
    assert any("a: its max_substep is" in each and "of seconds" in each for each in result.warnings)
    assert result.statistics["substeps"] == 120  # of 30 s, as for any update that reads the clock


def test_a_limit_that_turns_bad_stops_the_run():
    with pytest.raises(
        SimulationError, match=r"b0: at 1 Jan 02:00:00, its max_substep has become 0"
    ):
        longest_substep((Follower, {"limit": "1 h * (time < 2 h)"}))
