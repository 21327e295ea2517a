"""Jumps that `on_event` makes, against exact solutions."""

import math

import numpy as np
import pytest

from trnpy import (
    Alarm,
    Component,
    Deck,
    DeckError,
    Input,
    Mode,
    Output,
    Parameter,
    Part,
    Parts,
    Simulation,
    SimulationError,
    State,
    probe,
    run,
)

HOUR, KWH = 3600.0, 3.6e6
SETTINGS = [
    {},
    {"simulation.step": "1 min"},
    {"simulation.step": "4 h", "simulation.tolerance": 0.1},
    {"simulation.tolerance": 1e-4},
    {"simulation.integrator": "RK45"},
    {"simulation.integrator": "LSODA"},
    {"simulation.integrator": "Radau"},
    {"simulation.integrator": "implicit"},
]


class Car(Component):
    """Is away from 8:00 until 17:06, and charges at home until it is full."""

    trip = Parameter("J", default=12 * KWH)
    energy = State("J", initial=60 * KWH, energy="stored")
    home = Mode(initial=1)
    full = Mode(initial=1)
    wake = Alarm()
    power = Output("W", energy="in")
    driven = Output("J", energy="out")

    def switch(self):
        day = 24 * HOUR * math.floor(self.time / (24 * HOUR))
        leaves, returns = day + 8 * HOUR, day + 17.1 * HOUR
        self.home = not leaves <= self.time < returns
        self.wake = leaves if self.time < leaves else returns
        self.full = self.energy >= 60 * KWH

    def evaluate(self):
        self.power = 3700.0 * self.home * (1 - self.full)

    def derivatives(self):
        self.ddt.energy = self.power

    def on_event(self):
        if self.home and not self.before.home:
            self.driven = min(self.trip, self.energy)
            self.energy -= self.driven


class Batch(Component):
    """Dries exponentially from 10 kg of water to 2 kg, and is then replaced at once."""

    water = State("kg", initial=10.0, water="stored")
    is_dry = Mode()
    vapour = Output("kg/s", water="out")
    loaded = Output("kg", water="in")
    unloaded = Output("g", water="out")
    batches = Output()

    def switch(self):
        self.is_dry = self.water <= 2.0

    def evaluate(self):
        self.vapour = 0.0 if self.is_dry else self.water / HOUR

    def derivatives(self):
        self.ddt.water = -self.vapour

    def on_event(self):
        if self.is_dry:
            self.unloaded, self.loaded, self.water = 1000 * self.water, 10.0, 10.0
            self.batches += 1


class Sampler(Component):
    """A proportional controller that reads its error once in each period."""

    period = Parameter("s", default=700.0)
    error = Input()
    command = Output()
    sample = Alarm()

    def on_event(self):
        self.command = self.error / 1000
        self.sample = self.time + self.period


class Plant(Component):
    rate = Input()
    level = State(initial=0.0)

    def derivatives(self):
        self.ddt.level = self.rate


def car_deck(duration="20 h", **report):
    report = {name: {"value": value, "unit": "kWh"} for name, value in report.items()}
    return Deck(simulation={"duration": duration}, report=report).add("car", Car)


@pytest.mark.parametrize("settings", SETTINGS)
def test_a_car_charges_from_the_instant_at_which_it_comes_home(settings):
    deck = car_deck(charged="total(car.power)", driven="total(car.driven)", low="min(car.energy)")
    result = run(deck, settings)
    assert result.report == pytest.approx({"charged": 10.73, "driven": 12, "low": 48}, rel=1e-9)
    assert result.balance.loc["car", "out"] == pytest.approx(12 * KWH, rel=1e-12)
    assert result.balance.loc["car", "relative"] < 1e-12
    assert result.warnings == []
    assert result.statistics["python_methods"] == 0


@pytest.mark.parametrize("settings", SETTINGS)
def test_a_batch_is_reloaded_without_a_pause(settings):
    report = {"batches": "final(dryer.batches)", "loaded": "total(dryer.loaded)"}
    deck = Deck(simulation={"duration": "20 h"}, report=report).add("dryer", Batch)
    result = run(deck, settings)
    batches, hours = divmod(20, math.log(5))
    assert result.report == pytest.approx({"batches": batches, "loaded": 10 * batches})
    accuracy = 2 * settings.get("simulation.tolerance", 0.01)
    assert result.final["dryer.water"] == pytest.approx(10 * math.exp(-hours), rel=accuracy)
    assert result.water_balance.loc["dryer", "relative"] < 1e-12
    assert result.warnings == []


@pytest.mark.parametrize("compile", [True, False])
@pytest.mark.parametrize("settings", SETTINGS)
def test_a_sampled_controller_follows_its_difference_equation(settings, compile):
    deck = Deck(simulation={"duration": "4 h"}, report={"least": "min(control.command)"})
    deck.add("control", Sampler, period=1900.0, error="1 - plant.level")
    result = run(deck.add("plant", Plant, rate="control.command"), settings, compile=compile)
    samples, rest = divmod(4 * HOUR, 1900)
    error = (1 - 1.9) ** samples
    assert result.final["plant.level"] == pytest.approx(1 - error * (1 - rest / 1000), rel=1e-9)
    assert result.report["least"] == pytest.approx(-0.9e-3)
    assert result.statistics["events.control"] == samples + 1
    assert result.warnings == []


def test_an_impulse_is_recorded_as_the_mean_rate_of_its_step():
    result = run(car_deck())
    assert result.units["car.driven"] == "W"
    assert result.series["car.driven"].tolist() == pytest.approx(12_000 * (np.arange(20) == 17))


def test_an_impulse_counts_in_sums_products_means_and_months():
    deck = car_deck(
        "2 d",
        net="total(car.power - car.driven)",
        priced="total(car.driven * (2 if time < 1 d else 5) / 2)",
        per_hour="mean(car.driven) * 1 h",
    )
    result = run(deck, {"simulation.start": "01-31"})
    assert result.report == pytest.approx({"net": 0, "priced": 42, "per_hour": 0.5}, abs=1e-5)
    assert result.monthly["priced"].tolist() == pytest.approx([12, 30])


@pytest.mark.parametrize("value", ["max(car.driven)", "total(max(car.driven, 0 W))"])
def test_an_impulse_has_no_value_to_report(value):
    with pytest.raises(DeckError, match=r"report\.x.*'car\.driven' is an impulse"):
        run(Deck(report={"x": value}).add("car", Car))


def test_an_impulse_cannot_be_wired():
    with pytest.raises(DeckError, match=r"plant\.rate.*'car\.driven' is an impulse"):
        run(car_deck().add("plant", Plant, rate="car.driven / 1 W"))


class Salter(Component):
    salt = State("kg", initial=1.0, balances={"salt": "stored"})
    dose = Output("g", balances={"salt": "in"})
    leak = Output("kg/s", balances={"salt": "out"})
    due = Alarm()

    def derivatives(self):
        self.ddt.salt = -self.leak

    def on_event(self):
        self.dose, self.leak, self.due = 500.0, 1e-4, self.time + 1.1 * HOUR
        self.salt += 0.5


def test_a_run_includes_an_event_at_its_start_but_none_at_its_end():
    report = {"dosed": "total(s.dose)", "first": "initial(s.salt)", "least": "min(s.salt)"}
    deck = Deck(simulation={"duration": "11 h"}, report=report).add("s", Salter)
    result = run(deck, compile=False)
    assert result.units["s.dose"] == "g/s"
    assert result.report == pytest.approx({"dosed": 5, "first": 1, "least": 1.5 - 0.396})
    salt = result.other_balances["salt"].loc["s"]
    assert salt[["in", "out", "stored"]].tolist() == pytest.approx([5, 3.96, 1.04])


def test_the_rounding_of_many_periods_adds_no_sample():
    deck = Deck(simulation={"duration": "1 h"}).add("c", Sampler, period=0.3, error=1)
    assert run(deck).statistics["events.c"] == 12_000


def test_modes_that_settle_before_the_run_are_no_event():
    deck = car_deck("1 h", driven="total(car.driven)")
    assert run(deck, {"car.initial.home": 0}).report == {"driven": 0}


@pytest.mark.parametrize("names", ["ab", "ba"])
def test_components_at_one_instant_all_see_the_signals_before_it(names):
    first, second = names
    deck = Deck(simulation={"duration": "1 h"})
    deck.add(first, Sampler, period=1000, error=f"1000 * ({second}.command + 1)")
    deck.add(second, Sampler, period=1000, error=f"2000 * {first}.command")
    series = run(deck, {"simulation.step": "200 s"}).series.iloc[::5]
    assert series[f"{first}.command"].tolist() == pytest.approx([1, 1, 3, 3])
    assert series[f"{second}.command"].tolist() == pytest.approx([0, 2, 2, 6])


class Gate(Part):
    level = Parameter()
    is_open = Mode()
    openings = Output()


class Gates(Component):
    signal = Input()
    gates = Parts(Gate)

    def switch(self):
        for gate in self.gates:
            gate.is_open = self.signal > gate.level

    def on_event(self):
        for gate in self.gates:
            gate.openings += gate.is_open > gate.before.is_open


def test_an_event_triggers_another_at_the_same_instant_in_the_modes_of_parts():
    report = {"low": "total(g.low.openings)", "high": "total(g.high.openings)"}
    deck = Deck(simulation={"duration": "1 h"}, report=report)
    deck.add("c", Sampler, period=1000, error="time / 1 s").add("none", Gates, signal=0)
    deck.add("g", Gates, signal="c.command", gates={"low": {"level": 0.5}, "high": {"level": 2.5}})
    result = run(deck)
    assert result.report == pytest.approx({"low": 2600, "high": 600}, rel=1e-12)
    assert (result.statistics["python_methods"], result.warnings) == (0, [])


class Faulty(Component):
    fault = Parameter(default=0.0)
    x = State(initial=1.0)
    is_high = Mode(initial=1)
    due = Alarm()
    held = Output()

    def switch(self):
        self.is_high = self.x > 0.5

    def on_event(self):
        self.x -= 1.0
        if self.fault == 1:
            self.held = 1 / self.x
        elif self.fault == 2:
            self.held = math.nan
        elif self.fault == 3:
            self.x = math.inf
        elif self.fault == 4:
            self.due = math.nan
        elif self.fault == 5:
            self.x = 0.0 if self.is_high else 1.0
        else:
            self.due = math.inf


@pytest.mark.parametrize(
    ("fault", "message"),
    [
        (1, r"on_event\(\) failed: .*test_events.py, line \d+.*ZeroDivisionError"),
        (2, r"'f.held' is nan: it is set at .*test_events.py, line \d+"),
        (3, r"'f.x' is inf: it is set at .*test_events.py, line \d+"),
        (4, r"on_event\(\) made 'f.due' nan"),
        (5, r"events keep causing one another.*test_events.py, line \d+"),
    ],
)
def test_a_failure_names_its_cause(fault, message):
    with pytest.raises(SimulationError, match=f"(?s)f: at 1 Jan 00:00:00, .*{message}"):
        run(Deck(simulation={"duration": "1 h"}).add("f", Faulty, fault=fault))


def test_an_alarm_at_infinity_never_rings():
    result = run(Deck(simulation={"duration": "1 h"}).add("f", Faulty))
    assert result.statistics["events.f"] == 2  # the alarm at the start, and the mode's answer


def test_on_event_may_not_set_a_mode():
    class Wrong(Component):
        on, due = Mode(), Alarm()

        def on_event(self):
            self.on = 1

    with pytest.raises(SimulationError, match=r"sets 'on' \(the mode\), but only switch\(\)"):
        probe(Wrong)


def test_an_output_belongs_to_one_method_and_an_amount_to_on_event():
    class Both(Sampler):
        def evaluate(self):
            self.command = 0.0

    class Unset(Sampler):
        heat = Output("J", energy="in")

    with pytest.raises(DeckError, match=r"both on_event\(\) and evaluate\(\) set it"):
        probe(Both, error=1)
    with pytest.raises(DeckError, match="its unit must be W"):
        probe(Unset, error=1)


def test_a_held_output_starts_from_its_initial_value():
    class Late(Sampler):
        command = Output(initial=3.0)

        def setup(self):
            self.sample = 60.0

    assert probe(Late, error=500).outputs == {"command": 3}
    assert probe(Late, error=500, initial={"command": 4}).outputs == {"command": 4}
    assert probe(Sampler, error=500).outputs == {"command": 0.5}


def test_the_dwell_time_still_holds_a_mode_that_chatters_without_a_jump():
    deck = Deck(
        simulation={"duration": "10 min", "min_dwell": 10}, report={"n": "max(g.a.openings)"}
    )
    result = run(deck.add("g", Gates, signal="1 - g.a.is_open", gates={"a": {"level": 0.5}}))
    assert result.report["n"] == pytest.approx(30, abs=1)
    assert "g chatters" in result.warnings[0]


CALLS = []


class Logger(Sampler):
    def setup(self):
        self.log = []

    def on_event(self):
        super().on_event()
        CALLS.append(self.time)
        self.log.append(self.error)
        self.command = sum(self.log)


def test_stepping_shows_an_event_that_is_due_and_runs_it_once():
    CALLS.clear()
    simulation = Simulation(
        Deck(simulation={"duration": "3 h"}).add("c", Logger, period=HOUR, error=1)
    )
    seen = []
    for _ in range(3):
        seen.append(simulation["c.command"])
        simulation.advance("1 h")
    assert (seen, CALLS) == ([1, 2, 3], [0, HOUR, 2 * HOUR])


@pytest.mark.parametrize(("cls", "expected"), [(Sampler, [1e-3, 5e-3]), (Logger, [2, 6])])
def test_an_input_that_is_set_at_an_event_reaches_it_and_a_snapshot_undoes_it(cls, expected):
    simulation = Simulation(
        Deck(simulation={"duration": "2 h"}).add("c", cls, period=HOUR, error=1)
    )
    simulation.advance("1 h")
    snapshot = simulation.snapshot()
    assert simulation["c.command"] == expected[0]
    simulation["c.error"] = 5
    simulation.advance("1 h")
    assert simulation.result().series["c.command"].iloc[1] == pytest.approx(expected[1])
    simulation.restore(snapshot)
    simulation.advance("1 h")
    assert simulation.result().series["c.command"].iloc[1] == pytest.approx(expected[0])
