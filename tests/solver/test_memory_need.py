"""A run that cannot fit in memory is refused, and one that fits is not."""

import tracemalloc

import numpy as np
import pytest
from parts import block

import trnpy
from trnpy import Component, Deck, Forcing, Output, Parameter, State, free_memory
from trnpy.deck.build.steps import build_system
from trnpy.solver.memory_need import memory_needs
from trnpy.studies import workers

MB = 1e6


class Nodes(Component):
    nodes = Parameter(integer=True)
    temp = State("degC", size="nodes", initial=20.0)

    def derivatives(self):
        self.ddt.temp[0] = 1e-3


class Ticks(Forcing):
    count = Parameter(integer=True, default=1)
    fails_in = trnpy.Text(default="")
    value = Output()

    def setup(self):
        if self.fails_in == "setup":
            raise MemoryError

    def edges(self, timeline):
        return np.linspace(0, timeline.duration, self.count)

    def sample(self, timeline, inputs):
        if self.fails_in == "sample":
            raise MemoryError("Unable to allocate 1 TiB")
        return {"value": timeline.middles}


def nodes(count, record):
    deck = Deck(simulation={"duration": "1 h"}, record=record)
    return deck.add("wall", Nodes, nodes=count)


def seconds(duration, **components):
    return Deck(components=components, simulation={"duration": duration, "step": "1 s"})


def weather(duration):
    deck = seconds(duration, weather={"type": "Weather", "file": "sample:greensboro"})
    deck.record = ["weather.temp_air"]
    return deck


@pytest.fixture
def little_memory(monkeypatch):
    monkeypatch.setattr(free_memory, "free_memory", lambda: 30 * MB)


@pytest.mark.parametrize("start", [trnpy.run, trnpy.Simulation])
@pytest.mark.parametrize(
    ("deck", "message"),
    [
        (nodes(300_000, []), "for 300,000 states and 0 other signals. Use fewer nodes"),
        (nodes(900_000, []), "'wall.temp' with its 900,000 elements would need at least"),
        (nodes(100_000, None), "recording 100,000 signals would need at least 50 MB of memory"),
        (
            seconds("100 d", a=block(), b=block()),
            "691 MB is for 10 recorded signals over 8,640,000 steps. List fewer signals",
        ),
        (weather("200 d"), "in 17,280,000 intervals. Use a longer 'simulation.step'"),
        (
            Deck(components={"ticks": {"type": Ticks, "count": 10**6}}),
            "intervals. Use data and schedules that change less often",
        ),
    ],
)
def test_what_cannot_fit_is_refused_before_it_is_allocated(little_memory, start, deck, message):
    with pytest.raises(trnpy.SimulationError, match="but only 30 MB is free") as caught:
        start(deck)
    assert message in str(caught.value)


@pytest.mark.parametrize("deck", [nodes(50_000, []), nodes(5000, None), weather("2 d")])
def test_the_estimate_is_below_the_real_need_but_not_far(deck):
    trnpy.run(deck, {"simulation.duration": "1 min"}, compile=False)  # fills the caches
    tracemalloc.start()
    try:
        trnpy.run(deck, compile=False)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak / 5 < sum(need.size for need in memory_needs(build_system(deck))) < peak


@pytest.mark.parametrize("start", [trnpy.run, trnpy.Simulation])
@pytest.mark.parametrize("method", ["setup", "sample"])
def test_a_memory_error_says_what_to_cut(start, method):
    with pytest.raises(trnpy.SimulationError, match="List fewer signals under 'record'"):
        start(Deck().add("ticks", Ticks, fails_in=method))


def test_a_sweep_goes_on_and_does_not_store_the_refusal(monkeypatch, tmp_path):
    deck, cases = (
        seconds("1 h", block=block()),
        [{"simulation.duration": d} for d in ("5 d", "1 h")],
    )
    with monkeypatch.context() as patch:
        patch.setattr(free_memory, "free_memory", lambda: 30 * MB)
        errors = trnpy.sweep(deck, cases, store=tmp_path, workers=1)["error"]
    assert ["would need at least" in error for error in errors] == [True, False]
    assert not any(trnpy.sweep(deck, cases, store=tmp_path, workers=1)["error"])


def test_workers_share_the_memory(monkeypatch, capsys):
    monkeypatch.setattr(workers, "shared_free_memory", lambda with_swap: 4000 * MB)
    fitting = [workers._workers_that_fit(8, need * MB) for need in (1, 1000, 9000)]
    assert fitting == [8, 2, 1]
    assert "Using 2 of 8 workers, since each takes about 1.7 GB" in capsys.readouterr().err


@pytest.mark.slow
def test_a_case_that_was_crowded_out_is_run_again(tmp_path):
    class OnceTooLarge(Component):
        mark = trnpy.Text()

        def setup(self):
            if self.mark != "none" and not (tmp_path / self.mark).exists():
                (tmp_path / self.mark).touch()
                raise MemoryError

    deck = Deck(simulation={"duration": "1 h"}).add("part", OnceTooLarge, mark="none")
    table = trnpy.sweep(deck, [{"part.mark": mark} for mark in ("none", "a", "b")], workers=2)
    assert not any(table["error"])
