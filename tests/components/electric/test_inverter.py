"""Inverter under constant conditions."""

import math

import pvlib
import pytest
from support import refusal, simulate

LISTED = {"type": "Inverter", "model": "SMA America: SB5.0-1SP-US-40 [240V]"}
CURVE = {
    "type": "Inverter",
    "rated_power": "2 kW",
    "loads": [0.1, 0.3, 0.5, 1],
    "efficiency": [0.9, 0.955, 0.96, 0.95],
    "night_power": 2,
}
OUTPUTS = ["power_ac", "loss", "clipped", "rating"]


@pytest.fixture(scope="module")
def row():
    return pvlib.pvsystem.retrieve_sam("cecinverter")["SMA_America__SB5_0_1SP_US_40__240V_"]


def run(entry):
    result = simulate({"unit": entry}, report={name: f"mean(unit.{name})" for name in OUTPUTS})
    return result.report, result.warnings


def outputs(entry):
    report, warnings = run(entry)
    assert warnings == []
    return report


@pytest.mark.parametrize("power", [0.0, 10.0, 100.0, 2500.0, 5300.0, 9000.0])
@pytest.mark.parametrize("voltage", [230.0, 470.0])
def test_listed_model_matches_pvlib(row, power, voltage):
    found = outputs({**LISTED, "count": 3, "power_dc": 3 * power, "voltage_dc": voltage})
    assert found["power_ac"] == pytest.approx(3 * pvlib.inverter.sandia(voltage, power, row))
    assert found["rating"] == pytest.approx(3 * row["Paco"])
    assert (found["clipped"] > 0) == (power > 5250)


def test_without_a_voltage_the_nominal_one_holds(row):
    found = outputs({**LISTED, "power_dc": "15 kW"})
    assert found["power_ac"] == pytest.approx(row["Paco"])
    assert found["clipped"] == pytest.approx(15e3 - row["Pdco"])


@pytest.mark.parametrize(("voltage", "edge"), [(100, 220.0), (5000, 480.0)])
def test_leaving_the_voltage_window_is_announced(row, voltage, edge):
    found, warnings = run({**LISTED, "power_dc": 2000, "voltage_dc": voltage})
    assert "tracking window" in warnings[0]
    assert found["power_ac"] == pytest.approx(pvlib.inverter.sandia(edge, 2000.0, row))


def test_no_voltage_at_night_is_no_fault(row):
    assert outputs({**LISTED, "power_dc": 0, "voltage_dc": 0})["loss"] == pytest.approx(row["Pnt"])


def test_curve_is_met_at_its_points():
    for load, efficiency in zip(CURVE["loads"], CURVE["efficiency"], strict=True):
        found = outputs({**CURVE, "count": 2, "power_dc": 4000 * load / efficiency})
        assert found["power_ac"] == pytest.approx(4000 * load)


def test_curve_clips_and_draws_at_night():
    found = outputs({**CURVE, "power_dc": 3000})
    assert (found["power_ac"], found["clipped"]) == pytest.approx((2000, 3000 - 2000 / 0.95))
    assert outputs({**CURVE, "power_dc": 0})["power_ac"] == pytest.approx(-2)
    assert outputs({**CURVE, "power_dc": 5})["power_ac"] == pytest.approx(-2)


@pytest.mark.parametrize("efficiency", [0.96, [0.96], "96 %"])
def test_one_efficiency_holds_at_every_load(efficiency):
    entry = {"type": "Inverter", "rated_power": 2000, "efficiency": efficiency, "night_power": 1}
    assert outputs({**entry, "power_dc": 7})["power_ac"] == pytest.approx(0.96 * 7)
    assert outputs({**entry, "power_dc": 0})["power_ac"] == pytest.approx(-1)


def eicker_output(share):
    """Eicker 5.49 for the first inverter of Example 5.8, in shares of its DC rating."""
    own, linear, ohmic = 0.016575, 0.045513, 0.067941
    return (math.sqrt((1 + linear) ** 2 + 4 * ohmic * (share - own)) - 1 - linear) / (2 * ohmic)


@pytest.mark.parametrize("share", [0.03, 0.25, 0.8])
def test_three_points_give_eickers_whole_curve(share):
    entry = {
        "type": "Inverter",
        "rated_power": 1000 * eicker_output(1),
        "loads": [eicker_output(each) / eicker_output(1) for each in (0.1, 0.5, 1)],
        "efficiency": [eicker_output(each) / each for each in (0.1, 0.5, 1)],
        "power_dc": 1000 * share,
    }
    assert outputs(entry)["power_ac"] == pytest.approx(1000 * eicker_output(share), abs=0.01)


@pytest.mark.parametrize(
    ("entry", "words"),
    [
        ({"type": "Inverter"}, "name a 'model'"),
        ({**LISTED, "model": "SMA America: SB50-1SP-US-40 [240V]"}, "Did you mean"),
        ({**LISTED, "model": "SMA SB5.0-1SP-US-40"}, "[208V]' or 'SMA"),
        ({**LISTED, "night_power": 1}, "night_power: it has no effect"),
        ({**LISTED, "efficiency": [0.9]}, "efficiency: it has no effect"),
        ({"type": "Inverter", "rated_power": 2000}, "efficiency: this is required"),
        ({**CURVE, "loads": [0.5, 1]}, "2 loads for 4 efficiencies"),
        ({**CURVE, "loads": [0.1, 0.5, 0.3, 1]}, "must rise"),
        ({**CURVE, "loads": [0.1, 0.3, 0.5, 0.9]}, "end at 1"),
        ({**CURVE, "efficiency": [90, 95, 96, 95]}, "at most 1"),
        ({**CURVE, "efficiency": [0.9, 0.095, 0.96, 0.95]}, "less DC power"),
    ],
)
def test_refusals(entry, words):
    assert words in refusal({"unit": {**entry, "power_dc": 1000}})


@pytest.mark.parametrize("output", [0.02, 0.3, 0.77])
def test_three_coefficients_give_their_law(output):
    loss = 0.016575 + 0.045513 * output + 0.067941 * output**2
    entry = {"type": "Inverter", "rated_power": 1000, "power_dc": 1000 * (output + loss)}
    entry["loss_coefficients"] = [0.016575, 0.045513, 0.067941]
    assert outputs(entry)["power_ac"] == pytest.approx(1000 * output, abs=0.01)
