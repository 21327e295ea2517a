"""The tank with a level, against exact solutions and at its limits."""

import math

import pytest
from support import refusal, simulate

import trnpy

TANK = {"type": "VariableVolumeTank", "volume": "1 m3", "ua": 0, "temp_ambient": 20}
CIRCUIT = ["source -> tank.main -> sink"]
REPORT = {
    "lowest": "min(tank.level)",
    "highest": "max(tank.level)",
    "drawn": "total(sink.inlet.flow)",
    "short": "total(tank.shortfall)",
    "spilt": "total(tank.overflow.outlet.flow)",
    "temp": "final(tank.temp)",
}


def fed(inflow, outflow, **keys):
    return {
        "source": {"type": "FluidSource", "temp": 60, "flow": inflow},
        "tank": {**TANK, "flow": outflow, **keys},
        "sink": {"type": "FluidSink"},
    }


@pytest.mark.parametrize(
    ("inflow", "outflow", "ua"), [(0.1, 0, 0), (0.15, 0.05, 90), (0.1, 0.2, 90)]
)
def test_filling_and_draining_follow_the_exact_power_law(inflow, outflow, ua):
    result = simulate(fed(inflow, outflow, ua=ua), CIRCUIT, REPORT, tolerance=1e-4)
    mass, pull = 500 + (inflow - outflow) * 3600, inflow + ua / 4182
    settled = (inflow * 60 + ua / 4182 * 20) / pull
    exact = settled + (20 - settled) * (500 / mass) ** (pull / (inflow - outflow))
    assert result.final["tank.level"] == pytest.approx(mass / 1000)
    assert result.report["temp"] == pytest.approx(exact, abs=2e-3)
    assert result.warnings == []


def test_an_empty_tank_passes_on_only_what_enters():
    result = simulate(fed(0.05, 0.5), CIRCUIT, REPORT)
    assert result.report["lowest"] == pytest.approx(0.05, abs=1e-6)
    assert result.report["drawn"] == pytest.approx(450 + 0.05 * 3600, abs=1e-3)
    assert result.report["short"] == pytest.approx(1800 - 630, abs=1e-3)
    assert result.warnings == []


def test_a_full_tank_overflows_and_is_then_a_mixed_tank():
    result = simulate(fed(0.5, 0), CIRCUIT, REPORT, tolerance=1e-4)
    assert result.report["highest"] == pytest.approx(1, abs=1e-6)
    assert result.report["spilt"] == pytest.approx(1300, abs=1e-3)
    assert result.report["temp"] == pytest.approx(60 - 20 * math.exp(-1.3), abs=2e-3)
    assert result.warnings == []


def test_the_overflow_can_fill_another_tank():
    components = fed(0.2, 0) | {"spare": {**TANK, "flow": 0}, "end": {"type": "FluidSink"}}
    result = simulate(components, [*CIRCUIT, "tank.overflow -> spare.main -> end"])
    assert result.final["spare.level"] == pytest.approx(0.5 + 0.22, abs=1e-6)
    assert result.warnings == []


def test_two_tanks_in_a_closed_circuit_keep_their_mass():
    components = {
        "hot": {**TANK, "flow": 0.5, "initial": {"temp": 80}},
        "cold": {**TANK, "flow": 0.1},
    }
    result = simulate(components, ["hot.main -> cold.main -> hot.main"])
    assert result.final["hot.level"] == pytest.approx(0.05, abs=1e-6)
    assert result.final["cold.level"] == pytest.approx(0.95, abs=1e-6)
    assert result.warnings == []


def test_it_drives_a_closed_circuit_of_oil():
    components = {
        "tank": {**TANK, "flow": 0.1, "fluid": "oil"},
        "heater": {"type": "InlineHeater", "temp_set": 200},
    }
    result = simulate(components, ["tank.main -> heater -> tank.main"], {"temp": REPORT["temp"]})
    assert result.report["temp"] == pytest.approx(200 - 180 * math.exp(-360 / 460.5), abs=0.3)
    assert result.warnings == []


def test_flows_that_turn_faster_than_a_mode_may_cannot_pass_the_limits():
    components = fed("pulse.value", "30 kg/s - pulse.value", volume="100 L")
    components["pulse"] = {"type": "Schedule", "unit": "kg/s", "values": [30, 0], "period": "14 s"}
    result = simulate(components, CIRCUIT, REPORT, duration="1 min")
    assert 0.049 < result.report["lowest"] < 0.051
    assert 0.999 < result.report["highest"] < 1.001


def test_the_loss_follows_the_level_and_a_fluid_sets_the_mass():
    keys = {
        "volume": 1,
        "ua": 10,
        "ua_empty": 2,
        "temp_ambient": 20,
    }
    keys["initial"] = {"temp": 150, "level": 0.25}
    reading = trnpy.probe("VariableVolumeTank", **keys, flow=0)
    assert reading.outputs["loss"] == pytest.approx(4 * 130)
    assert "boiling" in reading.warnings[0]
    oil = trnpy.probe("VariableVolumeTank", **keys, flow=1, fluid="oil")
    assert oil.derivatives["level"] == pytest.approx(-1 / 921, rel=0.005)
    assert oil.warnings == []


def test_refusals():
    assert "level" in refusal(fed(0, 0, initial={"level": 1.2}), CIRCUIT)
    assert "two fluids" in refusal(fed(0, 0, cp=2000), CIRCUIT)
