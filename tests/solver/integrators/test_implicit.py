"""The implicit method on stiff and large systems, and `auto`'s choice. Work is counted."""

import math

import numpy as np
import pytest
import scipy.linalg
import scipy.stats
from parts import Lag, Thermostat, block
from support import simulate
from systems import heat_main, heater_with_sensor

import trnpy
from trnpy import Component, Input, Output, State
from trnpy.solver.compiler.machine_code import Compiler
from trnpy.solver.integrators.implicit import tableau

JULY_DAY = {"simulation.start": "1 Jul", "simulation.duration": "1 d"}
IMPLICIT = {"simulation.integrator": "implicit"}


def test_the_formula_has_order_three_and_is_l_stable():
    matrix, nodes = np.array(tableau.BUTCHER), np.array(tableau.NODES)
    weights = matrix[-1]
    conditions = [weights.sum(), weights @ nodes, weights @ nodes**2, weights @ matrix @ nodes]
    assert conditions == pytest.approx([1, 1 / 2, 1 / 3, 1 / 6])

    def growth(z):
        return abs(np.linalg.solve(np.eye(4) - z * matrix, np.ones(4))[-1])

    assert max(growth(1j * y) for y in np.logspace(-2, 6, 200)) <= 1 + 1e-12
    assert growth(-1e9) < 1e-8


@pytest.mark.parametrize("tau", [1.0, 1e-3, 1e-9])
def test_the_work_does_not_grow_with_the_stiffness(tau):
    components = {"b": block(heat=300), "lag": {"type": Lag, "measured": "b.temp", "tau": tau}}
    result = simulate(components, integrator="implicit")
    exact = 60 - 40 / math.e / (1 - tau / 3600)
    assert result.final["lag.temp"] == pytest.approx(exact, abs=0.01)
    assert result.statistics["evaluations"] < 300


@pytest.mark.parametrize("tau", [1e-5, 1e-7, 1e-9])
def test_a_decay_that_the_clock_cannot_resolve_late_in_a_run(tau):
    lag = {"type": Lag, "measured": "40 degC + 50 K * (time > 360 d)", "tau": tau}
    result = simulate({"lag": lag}, duration="1 year", step="5 d", integrator="implicit")
    assert result.final["lag.temp"] == pytest.approx(90, abs=0.01)


def test_a_switching_and_a_peak_within_a_fast_transient():
    components = {
        "lag": {"type": Lag, "measured": "40 degC + 50 K * (time > 30 min)", "tau": 1.0},
        "t": {"type": Thermostat, "temp": "lag.temp", "low": 80, "high": 85},
    }
    report = {"on": "total(t.on)", "peak": "max(lag.temp)"}
    found = simulate(components, report=report, integrator="implicit").report
    assert found == pytest.approx({"on": 1800 + math.log(10), "peak": 90}, abs=0.01)


class Robertson(Component):
    """The reactions of Robertson (1966), whose rate constants span nine orders of magnitude."""

    a = State(initial=1.0, scale=1e-4)
    b = State(initial=0.0, scale=1e-8)
    c = State(initial=0.0, scale=1e-4)

    def derivatives(self):
        self.ddt.a = 1e4 * self.b * self.c - 0.04 * self.a
        self.ddt.c = 3e7 * self.b**2
        self.ddt.b = -self.ddt.a - self.ddt.c


def test_robertsons_reactions():
    """The reference is from Hairer and Wanner, Solving Ordinary Differential Equations II."""
    final = simulate({"x": {"type": Robertson}}, duration=40, integrator="implicit").final
    found = [final[f"x.{name}"] for name in "abc"]
    assert found == pytest.approx([0.7158270687, 9.185534764e-6, 0.2841637457], rel=3e-4)


class Valve(Component):
    """A lump that is held to its input ever more loosely, and then only heated. No mode tells."""

    given = Input("degC")
    coupling = Input("1/s")
    temp = State("degC", initial=20.0)
    seen = Output("degC")

    def evaluate(self):
        self.seen = self.temp

    def derivatives(self):
        self.ddt.temp = self.coupling * (self.given - self.temp) + 1e-3


def test_a_jacobian_that_was_stiff_does_not_freeze_a_state():
    valve = {"type": Valve, "given": 20, "coupling": "max(1 - time / 30 min, 0) * 1e6 1/s"}
    result = simulate({"v": valve}, integrator="implicit")
    assert result.final["v.temp"] == pytest.approx(21.8, abs=0.02)


class Capped(Component):
    """A temperature that follows its drive, except that it is held stiffly below 60 degC."""

    drive = Input("K/s")
    stiffness = Input("1/s")
    temp = State("degC", initial=55.0)

    def derivatives(self):
        self.ddt.temp = self.drive - self.stiffness * max(self.temp - 60, 0.0)


@pytest.mark.parametrize("stiffness", [1e2, 1e4, 1e6])
@pytest.mark.parametrize("tolerance", [1e-2, 1e-4])
def test_a_state_leaves_a_stiff_limit_at_a_kink(stiffness, tolerance):
    drive = "0.001 K/s * cos(time / 1 d * 360 deg)"
    components = {"x": {"type": Capped, "drive": drive, "stiffness": stiffness}}
    result = simulate(components, duration="18 h", integrator="implicit", tolerance=tolerance)
    assert result.final["x.temp"] == pytest.approx(60 - 86.4 / math.pi, abs=10 * tolerance)


@pytest.mark.parametrize("capacity", [5e-3, 5e-6])
def test_a_tiny_flow_through_a_stiff_node_is_summed_exactly(capacity):
    """The node stays within a millikelvin of its surroundings, so a small error is a large flow."""
    around = "20 degC + 10 K * sin(time / 1 d * 360 deg)"
    components = {"b": block(capacity=capacity, heat=1e-3, temp_ambient=around)}
    report = {"loss": "total(b.loss)"}
    result = simulate(components, report=report, duration="2 d", integrator="implicit")
    assert result.report["loss"] == pytest.approx(172.8, rel=1e-6)


def test_a_growth_from_far_below_the_tolerance_is_not_damped():
    """The rate is 0.1 (temp - 20) per second, and the limit then holds it at 60.004 degC."""
    capped = {"type": Capped, "drive": "(x.temp - 20 degC) / 10 s", "stiffness": 1000}
    result = simulate({"x": capped | {"initial": {"temp": 20 + 1e-9}}}, integrator="implicit")
    assert result.final["x.temp"] == pytest.approx(60.004, abs=0.01)


def pipe(nodes, flow):
    return {
        "source": {"type": "FluidSource", "temp": 80, "flow": flow, "cp": 4000},
        "pipe": {"type": "Pipe", "length": 100, "diameter": 0.05, "loss_coefficient": 0}
        | {"nodes": nodes, "temp_ambient": 20, "density": 1000},
        "sink": {"type": "FluidSink"},
    }


def test_a_front_in_a_long_pipe_whose_pump_starts_after_the_pattern_was_found():
    """Equal mixed nodes delay a step by a gamma distribution."""
    nodes, mass = 400, 1000 * 100 * math.pi / 4 * 0.05**2
    components, chain = pipe(nodes, "1 kg/s * (time > 1 h)"), ["source -> pipe -> sink"]
    result = simulate(components, chain, duration=3750, integrator="implicit", record=[])
    exact = 20 + 60 * scipy.stats.gamma.cdf(150, np.arange(1, nodes + 1), scale=mass / nodes)
    assert result.final["pipe.temp"] == pytest.approx(exact, abs=0.3)
    day = simulate(components, chain, duration="1 d", integrator="implicit", record=[])
    assert day.final["pipe.temp"] == pytest.approx(np.full(nodes, 80), abs=0.01)
    assert day.statistics["evaluations"] < 10_000  # the explicit pair needs 350,000


def test_a_ring_of_lumps_whose_factors_fill_in():
    count, random = 40, np.random.default_rng(0)
    capacities, temps = 10 ** random.uniform(-2, 4, count), random.uniform(10, 90, count)
    components = {
        f"b{i:02}": block(
            capacity=capacities[i],
            temp_ambient=f"(b{(i + 1) % count:02}.temp + b{(i - 7) % count:02}.temp) / 2",
            initial={"temp": temps[i]},
        )
        for i in range(count)
    }
    coupling = (np.roll(np.eye(count), 1, 1) + np.roll(np.eye(count), -7, 1)) / 2 - np.eye(count)
    exact = scipy.linalg.expm(3600 * 5 * coupling / capacities[:, None]) @ temps
    result = simulate(components, integrator="implicit", record=[])
    assert [result.final[f"{name}.temp"] for name in components] == pytest.approx(exact, abs=0.03)
    assert result.statistics["evaluations"] < 2000


def test_a_heat_main_agrees_with_a_hundredth_of_the_tolerance():
    deck = heat_main(90, "2 d")
    result, fine = trnpy.run(deck), trnpy.run(deck, {"simulation.tolerance": 1e-4})
    assert result.report == pytest.approx(fine.report, rel=1e-3)
    assert result.statistics["stiff_handovers"] > 0
    assert result.statistics["substeps"] < 1500  # the explicit pair needs 9,000


def test_a_thousand_layers_mix_as_they_do_with_the_explicit_pair(monkeypatch):
    overrides = JULY_DAY | {"nodes": 1000}
    result = trnpy.run("water_heater", overrides)
    monkeypatch.setattr("trnpy.solver.integrators.auto.is_stiff", lambda driver: False)
    explicit = trnpy.run("water_heater", overrides)
    assert result.report == pytest.approx(explicit.report, rel=2e-4)
    assert result.final["tank.temp"] == pytest.approx(explicit.final["tank.temp"], abs=0.05)
    assert (np.diff(result.layers.to_numpy(), axis=1) <= 0).all()
    assert result.balance["relative"].max() < 1e-9
    assert result.statistics["evaluations"] < explicit.statistics["evaluations"] / 3


@pytest.mark.parametrize("tau", [10.0, 1.0, 1e-3])
def test_a_sensor_on_the_collector_costs_a_few_times_the_plain_heater(tau):
    months = {"simulation.start": "1 May", "simulation.duration": "60 d"}
    plain, result = (trnpy.run(deck, months) for deck in ("water_heater", heater_with_sensor(tau)))
    assert result.report == pytest.approx(plain.report, rel=1e-2)
    assert result.statistics["evaluations"] < 5 * plain.statistics["evaluations"]


def test_auto_returns_to_the_explicit_pair_when_the_stiffness_ends():
    """Afterwards a shaken state needs short steps, which cost the explicit pair 3 evaluations."""
    given = "20 degC + 10 K * sin(time / 100 s * 1 rad) * (time > 1 d)"
    coupling = "(time < 1 d) * 1000 1/s + 0.001 1/s"
    valve = {"type": Valve, "given": given, "coupling": coupling}
    statistics = simulate({"v": valve}, duration="30 d", record=[]).statistics
    assert statistics["stiff_handovers"] == 1
    attempts = statistics["substeps"] + statistics["rejected_substeps"]
    assert statistics["evaluations"] < 3.2 * attempts


def test_a_system_that_is_not_stiff_never_asks_for_the_method(monkeypatch):
    asked, kernel_code = [], Compiler.kernel_code

    def spy(self, entry_point, record):
        asked.append(record.__name__)
        return kernel_code(self, entry_point, record)

    monkeypatch.setattr(Compiler, "kernel_code", spy)
    trnpy.run("water_heater")
    assert "ImplicitState" not in asked
    trnpy.run("water_heater", JULY_DAY | IMPLICIT)
    assert "ImplicitState" in asked


@pytest.mark.parametrize("integrator", ["auto", "implicit"])
@pytest.mark.parametrize("hours", [0, 5, 11])
def test_a_snapshot_and_a_copy_go_on_to_the_bit(integrator, hours):
    overrides = JULY_DAY | {"nodes": 1000, "simulation.integrator": integrator}
    simulation = trnpy.Simulation("water_heater", overrides)
    if hours:
        simulation.advance(f"{hours} h")
    snapshot, copy = simulation.snapshot(), simulation.copy()

    def after_two_hours(each):
        each.advance("2 h")
        assert each.result().balance["relative"].max() < 1e-9
        return each["tank.temp"].tolist(), each.result().statistics["evaluations"]

    expected = after_two_hours(simulation)
    simulation.restore(snapshot)
    assert after_two_hours(simulation) == expected
    assert after_two_hours(copy) == expected


@pytest.mark.parametrize("method", ["Radau", "BDF"])
def test_scipys_methods_perturb_independent_states_together(method):
    one, many = (
        simulate({f"b{i}": block(capacity=1) for i in range(count)}, integrator=method, record=[])
        for count in (1, 200)
    )
    assert many.final["b199.temp"] == pytest.approx(0, abs=1e-3)
    assert many.statistics["evaluations"] < one.statistics["evaluations"] + 200


def test_scipys_methods_take_a_long_array_of_states():
    components, chain = pipe(2000, 100), ["source -> pipe -> sink"]
    components["pipe"] |= {"loss_coefficient": 40, "initial": {"temp": 80}}
    result = simulate(components, chain, integrator="Radau", record=[])
    assert result.final["pipe.temp"][-1] == pytest.approx(20 + 60 * math.exp(-0.01), abs=1e-3)
    assert result.statistics["evaluations"] < 2000  # a dense Jacobian alone takes as many
