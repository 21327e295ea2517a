"""A case of a study gives exactly what a run of its own gives, whatever cases ran before it."""

import math
import random
import re
from collections import Counter

import numpy as np
import pandas as pd
import pytest
from parts import block

import trnpy
from trnpy import Component, Forcing, Input, Output, Parameter, State
from trnpy.components import Collector, Surface, Tank, Weather
from trnpy.deck.overrides import with_overrides
from trnpy.results.collect import collect_result
from trnpy.results.provenance import record_provenance
from trnpy.studies import engines as engines_module
from trnpy.studies.engines import CaseEngines
from trnpy.studies.jobs import JobBuilder

NUMBER = re.compile(r"(\d+\.?\d*)( [^-+*]+)?")
SHORT = {"simulation.duration": "2 d", "simulation.start": "1 Jun"}


def outcome(action):
    """All that a run gives, or its error, in a form that compares to the last bit."""
    try:
        result = action()
    except trnpy.TrnpyError as error:
        return type(error), str(error)
    tables = (result.series, result.layers, result.monthly, result.balance, result.water_balance)
    counts = {k: v for k, v in result.statistics.items() if k != "compiled_methods"}
    figures = repr((result.report, result.units, result._noise))
    return figures, result.warnings, counts, [each.to_numpy().tobytes() for each in tables]


def run_case(engines, deck):
    engine = engines.engine_for(deck)
    engine.advance(engine.system.settings.duration)
    return collect_result(engine, record_provenance(engine.plan.network))


def assert_cases_agree(deck, cases):
    """Return the outcome of each case."""
    engines, jobs, found = CaseEngines(), JobBuilder(deck, lists_files=False), []
    for case in cases:
        varied = jobs.job(case).deck
        found.append(outcome(lambda: run_case(engines, varied)))  # noqa: B023
        assert found[-1] == outcome(lambda: trnpy.run(deck, case)), case  # noqa: B023
    return found


@pytest.fixture
def plans(monkeypatch):
    """The systems for which a study has made a new plan."""
    made, plan = [], engines_module.Plan
    monkeypatch.setattr(engines_module, "Plan", lambda *args: made.append(args[0]) or plan(*args))
    return made


def numbers_in(entry, prefix=""):
    for key, value in entry.items():
        if isinstance(value, dict):
            yield from numbers_in(value, f"{prefix}{key}.")
        elif type(value) in (int, float, str) and (found := NUMBER.fullmatch(str(value))):
            yield f"{prefix}{key}", (float(found[1]), found[2] or "", isinstance(value, int))


def random_cases(deck, seed, groups):
    """Vary a few numbers at a time, mostly a little, and now and then beyond their limits."""
    rng = random.Random(seed)
    variables, direct = (dict(numbers_in(each)) for each in (deck.variables, deck.components))
    numbers = variables | direct
    for _ in range(groups):
        names = [rng.choice(list(each)) for each in (variables, direct, direct) if each]
        case = {name: f"{numbers[name][0]}{numbers[name][1]}" for name in names}
        for _ in range(6):
            for name in rng.sample(names, rng.randint(0, len(names))):
                value, unit, is_whole = numbers[name]
                factor = rng.choice(
                    [0, 0.1, 3, 1, 1, 1, *(rng.uniform(0.8, 1.2) for _ in range(14))]
                )
                case[name] = f"{round(value * factor) if is_whole else value * factor}{unit}"
            yield dict(case)


@pytest.mark.parametrize(
    ("name", "groups"),
    [
        ("water_heater", 4),
        *(
            pytest.param(name, 8, marks=pytest.mark.slow)
            for name in ("water_heater", "pv_grid", "heated_floor")
        ),
    ],
)
def test_random_cases_agree_with_runs_of_their_own(name, groups, plans):
    deck = with_overrides(trnpy.load(name), SHORT)
    found = assert_cases_agree(deck, random_cases(deck, f"{name}{groups}", groups))
    ran = [each for each in found if len(each) > 2]
    assert len({each[0] for each in ran}) > groups
    assert len(plans) < 0.7 * len(ran)


def test_only_what_a_case_touches_is_set_up_or_sampled_again(monkeypatch, plans):
    calls = Counter()

    def count(cls, name):
        method = getattr(cls, name)

        def counted(self, *args):
            calls[cls.__name__, name] += 1
            return method(self, *args)

        monkeypatch.setattr(cls, name, counted)

    for each in ((Weather, "setup"), (Weather, "sample"), (Tank, "setup"), (Collector, "setup")):
        count(*each)
    cases = {"tank.volume": [0.2, 0.3], "area": [4, 6], "tilt": [20, 40], "set_point": [50, 55]}
    deck = trnpy.load("water_heater")
    calls.clear()
    table = trnpy.sweep(deck, cases, SHORT, workers=1)
    assert table["solar_fraction"].nunique() == 16
    assert len(plans) == calls["Weather", "setup"] == calls["Weather", "sample"] == 1
    assert (calls["Tank", "setup"], calls["Collector", "setup"]) == (2, 4)


@pytest.mark.parametrize(
    ("name", "values"),
    [
        ("nodes", [10, 4, 4, 1, 10]),
        ("pipe_up.nodes", [0, 1, 0]),
        ("simulation.step", ["1 h", "30 min", "1 h"]),
        ("simulation.tolerance", [0.01, 0.001]),
        ("draw.values", [[1, 2], [1, 2, 3, 4, 5], [2, 1], [1, 1]]),
        ("daily_draw", [200, 100, 0, 200]),
        ("taps.flow", ["draw.value * 2", "draw.value * 3", "draw.value * 1", 0.002, 0.003]),
        ("tank.temp_ambient", [20, 15, 500, 400, 20, "weather.temp_air"]),
        ("collector.a1", [3, 300, 4, -1, 5]),
        ("collector.inputs_from", [["roof", "weather"], ["roof"], ["roof", "weather"]]),
        ("roof.azimuth", [180, 0, 170, 5]),
        ("glycol_pump.cp", [3400, 4190, 3500]),
        ("weather.file", ["sample:greensboro", "sample:miami", "sample:greensboro"]),
    ],
)
def test_a_value_that_changes_more_than_a_number_is_noticed(name, values):
    deck = with_overrides(trnpy.load("water_heater"), SHORT)
    found = assert_cases_agree(deck, [{name: value} for value in values])
    assert found[0] != found[1]


def test_variables_are_followed_through_others_through_patterns_and_into_subsystems():
    inner = trnpy.Deck(variables={"size": "1 m3"}, signals={"loss": "t.loss"})
    inner.add("t", "Tank", volume="size", ua=2, temp_ambient=20, initial={"temp": 60})
    deck = trnpy.Deck(simulation={"duration": "1 d"}, record=[])
    deck.variables = {"part_1": "0.1 m3", "part_2": "0.1 m3", "whole": "sum(part_*)", "k": 2}
    deck.add("a", inner, size="whole").add("b", inner, size="2 * part_2")
    deck.report = {"a": "total(a.loss * k) / a.t.volume", "b": "final(b.t.temp_top)"}
    values = [(0.1, 0.1, 2), (0.2, 0.1, 2), (0.2, 0.3, 2), (0.2, 0.3, 3), (0.2, 0.3, 1)]
    cases = [dict(zip(("part_1", "part_2", "k"), each, strict=True)) for each in values]
    assert len({each[0] for each in assert_cases_agree(deck, cases)}) == len(cases)


def test_a_variable_that_only_a_default_names_is_followed():
    deck = with_overrides(trnpy.load("water_heater"), SHORT)
    del deck.components["roof"]["sky"]
    deck.variables[name := Surface.sky.default] = "isotropic"
    assert_cases_agree(deck, [{name: sky} for sky in ("isotropic", "hdkr")])


def test_a_file_that_is_edited_between_cases_is_read_again(tmp_path):
    path, engines = tmp_path / "data.csv", CaseEngines()
    deck = trnpy.Deck(simulation={"duration": "2 h"}, report={"x": "mean(data.value)"})
    deck.add("data", "DataReader", file=str(path), column="x", interval="1 h")
    for value in (1, 20):
        path.write_text(f"x\n{value}\n{value}\n", "utf-8")
        assert run_case(engines, deck).report["x"] == value


class Noise(Forcing):
    """Its `sample` uses up what `setup` stored."""

    value = Output()

    def setup(self):
        self.generator = np.random.default_rng(1)

    def sample(self, timeline, inputs):
        return {"value": self.generator.random(len(timeline.middles))}


class Diary(Component):
    """Runs as Python, and keeps a list that grows during the run."""

    x = Input()
    gain = Parameter(default=1.0)
    y = Output()

    def setup(self):
        self.seen = [{"x": 0.0}]

    def evaluate(self):
        self.y = self.gain * math.fsum(each["x"] for each in self.seen)

    def update(self):
        self.seen.append({"x": self.x})


class Tally(Component):
    """Is compiled, changes an array from `setup`, and has a branch that the trace folds."""

    x = Input()
    slots = Parameter(default=2, integer=True)
    through = Parameter(default=0.0)
    level = State(initial=0.0)
    y = Output()

    def setup(self):
        self.sums = np.zeros(self.slots)

    def evaluate(self):
        self.y = self.level + self.sums[-1]
        if self.through > 0.5:
            self.y += 0.1 * self.x

    def derivatives(self):
        self.ddt.level = self.x / 3600

    def update(self):
        self.sums[-1] += 1e-3


class Meddler(Component):
    """Changes an array of the component that it is wired to."""

    x = Input("degC")

    def after_wiring(self, wiring):
        wiring.sources("x")[0][0].temp[:] += 5


def users_deck():
    deck = trnpy.Deck(simulation={"duration": "6 h"}, variables={"k": 2.0})
    deck.add("noise", Noise).add("diary", Diary, x="k * noise.value")
    deck.add("tally", Tally, x="noise.value - 0.5 * tally.y")
    deck.report = {"diary": "final(diary.y)", "tally": "final(tally.y)"}
    return deck


def test_what_a_users_setup_stores_is_new_in_every_case(plans):
    values = [(2, 1, 2, 0), (2, 1, 2, 0), (3, 2, 2, 0.2), (3, 2, 2, 1), (3, 2, 5, 1), (2, 1, 2, 0)]
    names = ("k", "diary.gain", "tally.slots", "tally.through")
    found = assert_cases_agree(users_deck(), [dict(zip(names, v, strict=True)) for v in values])
    assert found[0] == found[1] == found[5] != found[2] != found[3]
    assert len(plans) == 4


def test_a_users_component_that_changes_one_of_the_library_does_so_once_in_each_case():
    deck = trnpy.Deck(simulation={"duration": "1 h"}, variables={"k": 2})
    deck.add("t", "Tank", volume=0.3, ua=2, temp_ambient=20, initial={"temp": 60})
    deck.add("m", Meddler, x="t.temp_top")
    deck.report = {"temp": "k * (initial(t.temp_top) - 60 degC)"}
    assert trnpy.sweep(deck, {"k": [2, 3, 4]}, workers=1)["temp"].tolist() == [10, 15, 20]


@pytest.mark.slow
def test_workers_give_the_same_rows():
    deck, cases = users_deck(), {"k": [2, 3, 4], "tally.through": [0, 0.2, 1]}
    table = trnpy.sweep(deck, cases, workers=2)
    for _, row in table.iterrows():
        report = trnpy.run(deck, {name: row[name] for name in cases}).report
        assert report == {name: row[name] for name in report}


def test_a_calibration_makes_one_plan(plans):
    deck = trnpy.Deck(components={"b": block(ua=3)}, record=["b.temp"])
    deck.simulation = {"duration": "1 d", "start": "2024-01-01"}
    measured = pd.DataFrame(trnpy.run(deck).series)
    fit = trnpy.calibrate(deck, {"b.ua": (1, 10)}, measured)
    assert fit.values["b.ua"] == pytest.approx(3, rel=1e-3)
    assert len(plans) == 1
