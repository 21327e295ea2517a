"""Every integrator against exact solutions."""

import math

import numpy as np
import pytest
from parts import Block, Thermostat, block, relays
from support import every_integrator, simulate

from trnpy import Alarm, Component, Input, Mode, Output, State


class Logistic(Component):
    """Nonlinear and driven by time: y' = y (1 - y) cos(t), with t in hours."""

    y = State(initial=0.2)

    def derivatives(self):
        self.ddt.y = self.y * (1 - self.y) * math.cos(self.time / 3600) / 3600


def logistic_error(**settings):
    result = simulate({"x": {"type": Logistic}}, record=[], duration="2 h", step="2 h", **settings)
    return abs(result.final["x.y"] - 1 / (1 + 4 * math.exp(-math.sin(2))))


def measured_order(integrator):
    sizes = np.array([480, 240, 120, 60])
    errors = [logistic_error(integrator=integrator, max_substep=h, tolerance=1) for h in sizes]
    return np.polyfit(np.log(sizes), np.log(errors), 1)[0]


@pytest.mark.parametrize(
    ("integrator", "order"), [("auto", 3), ("implicit", 3), ("RK23", 3), ("RK45", 5), ("Radau", 5)]
)
def test_the_order_of_convergence(integrator, order):
    assert measured_order(integrator) == pytest.approx(order, abs=0.25)


@every_integrator
@pytest.mark.parametrize("tolerance", [1e-2, 1e-4, 1e-6])
def test_the_error_follows_the_tolerance(integrator, tolerance):
    settings = {"integrator": integrator, "tolerance": tolerance}
    result = simulate({"b": block(heat=300)}, report={"loss": "total(b.loss)"}, **settings)
    assert result.final["b.temp"] == pytest.approx(60 - 40 / math.e, abs=2 * tolerance)
    exact_loss = 300 * 3600 - 18000 * 40 * (1 - 1 / math.e)
    assert result.report["loss"] == pytest.approx(exact_loss, abs=18000 * 2 * tolerance)


class Stopwatch(Component):
    """Notes the instants at which its input changes."""

    signal = Input()
    seen = Mode(initial=0)
    count = Mode(initial=0)
    instants = Mode("s", size=400, initial=0)

    def switch(self):
        if self.signal != self.seen:
            self.instants[int(self.count)] = self.time
            self.count += 1
            self.seen = self.signal


def switching_errors(hours, heat, **settings):
    """Over a day, for a block of this time constant between 19 and 21 degC."""
    tau, limit = 3600 * hours, heat / 5
    components = {
        "b": block(capacity=5 * tau, heat=f"{heat} W * t.on"),
        "t": {"type": Thermostat, "temp": "b.temp", "low": 19, "high": 21},
        "watch": {"type": Stopwatch, "signal": "t.on"},
    }
    final = simulate(components, duration="1 d", step="1 h", record=[], **settings).final
    heating, cooling = tau * math.log((limit - 19) / (limit - 21)), tau * math.log(21 / 19)
    exact = np.cumsum([tau * math.log(20 / 19), *[heating, cooling] * 200])
    exact = exact[exact < 86400]
    assert final["watch.count"] == len(exact)
    return abs(final["watch.instants"][: len(exact)] - exact)


@every_integrator
@pytest.mark.parametrize(("hours", "heat"), [(1, 200), (5, 120), (28, 2000), (28, 150)])
def test_a_thermostat_switches_within_a_second_all_day(integrator, hours, heat):
    assert switching_errors(hours, heat, integrator=integrator).max() < 1


class Tap(Component):
    flow = Output("kg/s")

    def evaluate(self):
        self.flow = 0.1 if 1380 <= self.time % 3600 < 1680 else 0.0


class TimedTap(Component):
    flow = Output("kg/s")
    open = Mode(initial=0)
    due = Alarm()

    def evaluate(self):
        self.flow = 0.1 * self.open

    def switch(self):
        self.open = 1380 <= self.time < 1680
        self.due = 1380 if self.time < 1380 else 1680


DRAWS = {
    "schedule": (
        "tap.value",
        {"type": "Schedule", "unit": "kg/s", "times": ["00:23", "00:28"], "values": [0.1, 0]},
    ),
    "comparison": ("0.1 kg/s * (time >= 23 min and time < 28 min)", None),
    "remainder": ("0.1 kg/s * (mod(time + 37 min, 1 h) < 5 min)", None),
    "distance": ("0.1 kg/s * (abs(time - 25.5 min) < 2.5 min)", None),
    "clock": ("tap.flow", {"type": Tap}),
    "alarm": ("tap.flow", {"type": TimedTap}),
}


@every_integrator
@pytest.mark.parametrize("way", DRAWS)
def test_a_five_minute_draw_in_an_hours_step(integrator, way):
    """The tank is heated and loses heat, so the time of the draw matters, not only its mass."""
    flow, tap = DRAWS[way]
    port = {"inlet_height": 0, "outlet_height": 1}
    tank = {"volume": 0.1, "nodes": 1, "ua": 100, "temp_ambient": 10, "initial": {"temp": 60}}
    components = {
        "source": {"type": "FluidSource", "temp": 10, "flow": flow},
        "tank": {"type": "Tank", "ports": {"draw": port}, **tank},
        "sink": {"type": "FluidSink"},
    } | ({"tap": tap} if tap else {})
    report = {"mass": "total(sink.inlet.flow)", "heat": "-total(tank.draw.heat)"}
    report["peak"] = "max(sink.inlet.flow)"
    result = simulate(components, ["source -> tank -> sink"], report, integrator=integrator)
    cooling = 100 / 418200
    rate = cooling + 0.1 / 100
    heat = 418.2 * 50 * math.exp(-1380 * cooling) * (1 - math.exp(-300 * rate)) / rate
    assert result.report == pytest.approx({"mass": 30, "heat": heat, "peak": 0.1}, rel=2e-3)
    final = 10 + 50 * math.exp(-3600 * cooling - 0.3)
    assert result.final["tank.temp"] == pytest.approx([final], abs=0.02)


@every_integrator
def test_a_total_is_right_with_no_state_to_steer_the_steps(integrator):
    wave = relays(wave="max(sin(time * 360 deg / 50 min), 0)")
    report = {"area": "total(wave.value)"}
    found = simulate(wave, report=report, duration="500 min", integrator=integrator).report
    assert found["area"] == pytest.approx(10 * 3000 / math.pi, rel=1e-3)


class Counting(Block):
    """Its `update` changes what `evaluate` reads, so an integrator must start again each time."""

    calls = Output()

    def setup(self):
        self.count = 0

    def evaluate(self):
        super().evaluate()
        self.calls = self.count

    def update(self):
        self.count += 1


@every_integrator
def test_restarts_after_update_cost_no_accuracy(integrator):
    result = simulate({"b": block(type=Counting, heat=300)}, integrator=integrator)
    assert result.final["b.temp"] == pytest.approx(60 - 40 / math.e, abs=0.02)
