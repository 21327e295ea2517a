"""The tank against exact solutions, and against faults known from other simulators."""

import math

import numpy as np
import pytest
from scipy.special import gammaincc
from support import refusal, simulate

import trnpy

IDEAL = {"type": "Tank", "volume": "100 L", "ua": 0, "conductivity": 0, "temp_ambient": 20}
UPWARDS = {"inlet_height": 0, "outlet_height": 1}
DOWNWARDS = {"inlet_height": 1, "outlet_height": 0}
CIRCUIT = ["source -> tank -> sink"]
EXTREMES = {"coldest": "min(tank.temp_bottom)", "hottest": "max(tank.temp_top)"}


def fed(temp, flow, start, **keys):
    return {
        "source": {"type": "FluidSource", "temp": temp, "flow": flow},
        "tank": {**IDEAL, "initial": {"temp": start}, **keys},
        "sink": {"type": "FluidSink"},
    }


@pytest.mark.parametrize("step", ["1 min", "15 min", "60 min"])
def test_a_mixed_tank_cools_exponentially_at_any_step(step):
    tank = {**IDEAL, "volume": "300 L", "nodes": 1, "ua": 2, "initial": {"temp": 60}}
    result = simulate({"tank": tank}, duration="7 d", step=step)
    exact = 20 + 40 * math.exp(-2 * 7 * 86400 / (300 * 4182))
    assert result.final["tank.temp"] == pytest.approx([exact], abs=1e-4)


def test_the_loss_area_is_that_of_sams_cylinder():
    tank = {"type": "Tank", "volume": 0.3, "u_value": 1, "temp_ambient": 19}
    result = simulate({"tank": tank}, report={"ua": "initial(tank.loss)"})
    assert result.report["ua"] == pytest.approx(2.60, abs=0.005)


@pytest.mark.parametrize("nodes", [1, 10, 100])
@pytest.mark.parametrize("litres", [99, 101, 300])
def test_a_draw_follows_the_solution_for_tanks_in_series(nodes, litres):
    components = fed(10, f"{litres} kg/h", 60, nodes=nodes, ports={"draw": UPWARDS})
    result = simulate(components, CIRCUIT, EXTREMES, tolerance=1e-4)
    exact = 10 + 50 * gammaincc(np.arange(nodes, 0, -1), nodes * litres / 100)
    assert result.final["tank.temp"] == pytest.approx(exact, abs=0.005)
    mean_outlet = 10 + (60 - exact.mean()) * 100 / litres
    assert result.series["tank.draw.outlet.temp"].item() == pytest.approx(mean_outlet, abs=0.005)


@pytest.mark.parametrize("nodes", [1, 10, 100])
@pytest.mark.parametrize("port", [UPWARDS, DOWNWARDS])
def test_hot_water_pushed_in_never_overshoots(nodes, port):
    components = fed(60, "300 kg/h", 20, nodes=nodes, ports={"charge": port})
    result = simulate(components, CIRCUIT, EXTREMES)
    assert 20 - 0.01 <= result.report["coldest"] < result.report["hottest"] <= 60 + 0.01


@pytest.mark.parametrize("nodes", [3, 20])
def test_cold_water_at_the_top_mixes_the_whole_tank(nodes):
    result = simulate(fed(10, "50 kg/h", 60, nodes=nodes, ports={"a": DOWNWARDS}), CIRCUIT)
    assert result.final["tank.temp"] == pytest.approx(10 + 50 * math.exp(-0.5), abs=0.01)


def test_a_seeking_inlet_leaves_the_warmer_layers_alone():
    port = {**DOWNWARDS, "entry": "seeking"}
    components = fed(40, "25 kg/h", [70, 50, 20, 20], nodes=4, ports={"a": port})
    final = simulate(components, CIRCUIT, tolerance=1e-4).final["tank.temp"]
    assert final == pytest.approx([70, 50, 40 - 20 / math.e, 40 - 40 / math.e], abs=0.002)


def test_a_port_at_mid_height_leaves_the_top_alone():
    port = {"inlet_height": 0, "outlet_height": 0.45}
    final = simulate(fed(10, "500 kg/h", 60, ports={"a": port}), CIRCUIT).final["tank.temp"]
    assert final == pytest.approx([60] * 5 + [10] * 5, abs=0.02)


def test_conduction_decays_a_cosine_as_fouriers_solution():
    heights = (np.arange(50) + 0.5) / 50
    start = 40 + 10 * np.cos(np.pi * heights)
    tank = {**IDEAL, "nodes": 50, "height": 0.5, "conductivity": 0.6, "initial": {"temp": start}}
    final = simulate({"tank": tank}, duration="2 d", tolerance=1e-4).final["tank.temp"]
    decay = math.exp(-0.6 / 4.182e6 * (math.pi / 0.5) ** 2 * 172800)
    assert final == pytest.approx(40 + decay * (start - 40), abs=0.002)


def test_a_coil_in_a_mixed_tank_has_the_exact_solution():
    coil = {"ua": 200, **DOWNWARDS}
    result = simulate(fed(70, 0.05, 20, nodes=1, coils={"c": coil}), CIRCUIT, tolerance=1e-4)
    conductance = 0.05 * 4182 * (1 - math.exp(-200 / (0.05 * 4182)))
    exact = 70 - 50 * math.exp(-conductance * 3600 / 418200)
    assert result.final["tank.temp"] == pytest.approx([exact], abs=0.002)


def test_a_high_coil_leaves_the_bottom_cold_and_a_low_one_warms_all():
    def final(inlet, outlet):
        coil = {"ua": 200, "inlet_height": inlet, "outlet_height": outlet}
        components = fed(70, 0.05, 20, nodes=9, coils={"c": coil})
        return simulate(components, CIRCUIT, duration="12 h").final["tank.temp"]

    assert final("1", "2 / 3") == pytest.approx([70] * 3 + [20] * 6, abs=0.05)
    assert final("1 / 3", "0") == pytest.approx([70] * 9, abs=0.05)


def test_a_heater_warms_what_is_above_it_until_its_thermostat_is_content():
    tank = {
        **IDEAL,
        "heaters": {"element": {"power": "2 kW", "height": 0.65, "temp_set": 60}},
        "sensors": {"upper": {"height": 0.9}, "lower": {"height": 0.5}},
    }
    report = {name: f"final(tank.{name}.temp)" for name in ("upper", "lower")}
    result = simulate({"tank": tank}, report={**report, "heat": "total(tank.element.heat)"})
    assert result.report == pytest.approx({"upper": 60, "lower": 20, "heat": 40 * 4182 * 40}, 1e-4)


def test_charged_and_drawn_at_once_the_reported_heat_adds_up():
    components = fed(65, "80 kg/h", 30, ua=3, ports={"charge": DOWNWARDS, "draw": UPWARDS})
    components["tap"] = {
        "type": "HotWaterLoad",
        "flow": "50 kg/h",
        "temp_mains": 10,
        "temp_set": 45,
    }
    report = {
        "net": "total(tank.charge.heat + tank.draw.heat - tank.loss)",
        "rise": "final(tank.temp_mean) - 30 degC",
    }
    chains = ["source -> tank.charge -> sink", "tap -> tank.draw -> tap"]
    found = simulate(components, chains, report, duration="3 h").report
    assert found["net"] == pytest.approx(418200 * found["rise"], rel=1e-9)


def test_boiling_is_announced():
    tank = {**IDEAL, "heaters": {"element": {"power": "20 kW", "height": 0}}}
    assert "boiling is not modelled" in simulate({"tank": tank}).warnings[0]


def test_refusals():
    assert "only one" in refusal({"tank": {**IDEAL, "u_value": 1}})
    glycol = fed(60, 0.1, 20, ports={"a": DOWNWARDS})
    glycol["source"]["cp"] = 3400
    assert "two fluids" in refusal(glycol, CIRCUIT)
    assert "at most 1" in refusal(fed(60, 0.1, 20, ports={"a": {**UPWARDS, "outlet_height": 1.2}}))


def test_a_seeking_inflow_against_a_stronger_draw_is_followed_at_a_tight_tolerance():
    overrides = {"tank.solar.entry": "seeking", "simulation.duration": "12 d"}
    usual = trnpy.run("combisystem", overrides).report
    tight = trnpy.run("combisystem", overrides | {"simulation.tolerance": 1e-4}).report
    assert tight == pytest.approx(usual, rel=1e-3)
