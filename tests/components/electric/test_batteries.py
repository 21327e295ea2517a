"""The batteries against a worked example, exact solutions and random requests."""

import numpy as np
import pytest
from support import refusal, simulate

import trnpy

LITHIUM = {"type": "LithiumBattery", "capacity": "1 kWh"}
LEAD_ACID = {"type": "LeadAcidBattery", "capacity": "50 Ah", "cells_in_series": 6}
REPORT = {
    "into": {"value": "total(max(-b.power, 0))", "unit": "Wh"},
    "out": {"value": "total(max(b.power, 0))", "unit": "Wh"},
    "hours_full": {"value": "total(b.full)", "unit": "h"},
    "hours_empty": {"value": "total(b.empty)", "unit": "h"},
    "lowest": "min(b.state_of_charge)",
    "highest": "max(b.state_of_charge)",
    "last": "final(b.state_of_charge)",
}


def cycled(battery, powers, period, report=None, **simulation):
    """The battery under requests that share the period evenly."""
    asked = {"type": "Schedule", "unit": "W", "values": list(map(float, powers)), "period": period}
    components = {"asked": asked, "b": {"request": "asked.value"} | battery}
    return simulate(components, report=REPORT | (report or {}), **{"duration": period} | simulation)


def starting_at(level):
    return {"initial": {"state_of_charge": level}}


@pytest.mark.parametrize(
    ("resistance", "hours", "energy"),
    [({"charge_resistance": 3 * 6 / 50}, 6.75, 699), ({}, 3.83, 599)],
    ids=["as listed, with a sixth of the capacity in the resistance", "with all of it"],
)
def test_example_8_10_1_charging(resistance, hours, energy):
    battery = LEAD_ACID | resistance | {"charge_efficiency": 0.95, "max_voltage": 16.6}
    report = cycled(battery | starting_at(0.2), [-1e4], "8 h").report
    assert 8 - report["hours_full"] == pytest.approx(hours, abs=0.02)
    assert report["into"] == pytest.approx(energy, abs=1)


def test_example_8_10_1_discharging_with_all_of_the_capacity_in_the_resistance():
    battery = LEAD_ACID | starting_at(1) | {"max_current": 20, "min_voltage": 8}
    result = cycled(battery | {"request": "b.voltage ^ 2 / 1 ohm"}, [0], "5 h")
    assert result.report["out"] == pytest.approx(455, abs=1)


@pytest.mark.parametrize(("request_", "voltage"), [(1e4, 12.3), (-1e4, 14)])
def test_lead_acid_holds_its_cut_off_voltage(request_, voltage):
    keys = {"capacity": 50, "cells_in_series": 6, "min_voltage": 12.3, "max_voltage": 14}
    found = trnpy.probe("LeadAcidBattery", **keys, request=request_, **starting_at(0.9)).outputs
    assert found["voltage"] == pytest.approx(voltage)
    assert found["power"] == pytest.approx(voltage * found["current"])
    assert found["power"] in (found["discharge_limit"], -found["charge_limit"])


def test_strings_share_the_current():
    one, three = (
        trnpy.probe("LeadAcidBattery", capacity=50, cells_in_series=6, parallel=n, request=60 * n)
        for n in (1, 3)
    )
    assert three.outputs["voltage"] == pytest.approx(one.outputs["voltage"])
    for name in ("current", "loss", "stored", "charge_limit", "discharge_limit"):
        assert three.outputs[name] == pytest.approx(3 * one.outputs[name])


@pytest.mark.parametrize("step", ["1 h", "30 min", "5 min"])
def test_lithium_fills_in_mid_step_and_returns_what_its_efficiencies_say(step):
    keys = {"charge_efficiency": 0.9, "discharge_efficiency": 0.8, "max_charge_power": 400}
    result = cycled(LITHIUM | keys | starting_at(0.1), [-700, 700], "8 h", step=step)
    assert result.report["into"] == pytest.approx(900 / 0.9, rel=1e-6)
    assert result.report["out"] / result.report["into"] == pytest.approx(0.9 * 0.8, rel=1e-6)
    assert result.report["hours_full"] == pytest.approx(4 - 1000 / 400, abs=0.01)
    assert result.report["hours_empty"] == pytest.approx(4 - 720 / 500, abs=0.01)
    assert result.warnings == []


def test_self_discharge_takes_its_share_of_the_usable_charge():
    result = cycled(LITHIUM | {"self_discharge": 0.2} | starting_at(1), [0], "60 d", step="1 d")
    assert result.report["last"] == pytest.approx(0.1 + 0.9 * 0.8**2, rel=1e-6)


def test_calendar_and_cycle_wear_add_up():
    lives = {"calendar_life": "100 d", "cycle_life": 90}
    report = {"health": "final(b.health)", "cycles": "final(b.cycles)"}
    rested = cycled(LITHIUM | lives, [0], "100 d", report, step="1 d").report
    assert (rested["health"], rested["last"]) == pytest.approx((0.8, 0.5))
    used = cycled(LITHIUM | lives | starting_at(0.1), [-500, 500], "1 d", report, duration="50 d")
    assert used.report["cycles"] == pytest.approx(50 * 0.9, rel=1e-4)
    assert used.report["health"] == pytest.approx(0.8, rel=1e-4)
    assert used.warnings == []
    assert "health" in str(cycled(LITHIUM | lives, [0], "300 d", step="1 d").warnings)


@pytest.mark.parametrize(
    "battery",
    [LITHIUM | {"self_discharge": 0.1, "cycle_life": 500}, LEAD_ACID | {"capacity": "10 Ah"}],
    ids=["lithium", "lead-acid"],
)
@pytest.mark.parametrize(
    ("seconds", "dwell", "margin"), [(1800, 10, 1e-6), (3, 10, 1e-6), (20, 300, 1e-5)]
)
@pytest.mark.parametrize("seed", range(3))
def test_random_requests_never_pass_the_limits(battery, seconds, dwell, margin, seed):
    # A drift up and then down keeps it at each limit for a long time.
    powers = np.random.default_rng(seed).normal(np.repeat([-300, 300], 1000), 600)
    battery = battery | {"min_charge": 0.48, "max_charge": 0.52}
    result = cycled(battery, powers, f"{2000 * seconds} s", min_dwell=dwell)
    assert result.report["lowest"] == pytest.approx(0.48, abs=margin)
    assert result.report["highest"] == pytest.approx(0.52, abs=margin)
    assert result.warnings == [] or dwell > 10


@pytest.mark.parametrize("battery", [LITHIUM, LEAD_ACID])
def test_a_request_made_from_the_limits_is_no_loop(battery):
    result = cycled(battery | {"request": "b.discharge_limit / 2 - b.charge_limit / 4"}, [0], "1 h")
    assert result.statistics["loop_passes"] == 0


@pytest.mark.parametrize(
    ("battery", "advice"),
    [
        (LITHIUM | {"min_charge": 0.5, "max_charge": 0.5}, "must be below max_charge"),
        (LITHIUM | {"min_charge": 0.6}, "initial: {state_of_charge: 0.8}"),
        (LEAD_ACID | {"max_voltage": 2.4}, "from 12.9 to 18 V"),
        (LEAD_ACID | {"min_voltage": 44}, "does not go with 6 cells"),
        (LEAD_ACID | {"capacity": "1 kWh"}, "capacity"),
    ],
)
def test_refusals(battery, advice):
    assert advice in refusal({"b": battery | {"request": 0}})
