"""Fans, ducts and dampers."""

import math

import pytest
from support import simulate

import trnpy

CP = 1006.144  # at 20 degC


def air(temp, flow):
    return {"temp": temp, "flow": flow, "cp": CP}


def outputs(kind, inlet, **keys):
    found = trnpy.probe(kind, inlet=inlet, **keys)
    assert found.balance["relative"] < 1e-6 and found.warnings == []
    return found.outputs


def test_a_fan_takes_volume_flow_times_pressure_over_efficiency():
    found = trnpy.probe(
        "Fan", volume_flow="3600 m3/h", pressure_rise=300, efficiency=0.6, heat_fraction=0.8
    ).outputs
    assert found["outlet.flow"] == pytest.approx(1.2046, abs=1e-4)
    assert found["power"] == pytest.approx(500)
    assert found["loss"] == pytest.approx(100)
    assert found["outlet.temp"] == pytest.approx(20 + 400 / (1.2046 * CP), abs=1e-4)


def test_warm_air_takes_more_power_by_the_gas_law():
    cool, warm = (
        outputs("Fan", air(temp, 1) | {"cp": 1010}, flow=1, cp=1010, pressure_rise=100)["power"]
        for temp in (0, 80)
    )
    assert warm / cool == pytest.approx(353.15 / 273.15, rel=0.002)


def test_a_fan_that_is_slowed_or_stopped():
    half = trnpy.probe("Fan", flow=1, rated_power=400, control=0.5).outputs
    assert (half["outlet.flow"], half["power"]) == (0.5, 50)
    off = outputs("Fan", air(30, 0), flow=1, pressure_rise=100, control=0)
    assert (off["power"], off["outlet.temp"]) == (0, 30)


def test_a_fan_wired_to_its_circuit_follows_the_affinity_law():
    def power(control):
        duct = {"length": 1e-6, "diameter": 0.3, "fittings": 5, "u_value": 0, "temp_ambient": 20}
        fan = {"flow": 0.5, "control": control, "pressure_rise": "duct.pressure_drop"}
        components = {
            "room": {"type": "FluidSource", "fluid": "air", "temp": 20, "flow": "fan.outlet.flow"},
            "duct": {"type": "Duct", **duct},
            "fan": {"type": "Fan", **fan},
            "end": {"type": "FluidSink"},
        }
        result = simulate(components, ["room -> duct -> fan -> end"], {"power": "mean(fan.power)"})
        assert result.warnings == []
        return result.report["power"]

    volume = 0.5 / 1.2046
    drop = 5 * 1.2046 / 2 * (volume / (math.pi * 0.15**2)) ** 2
    assert power(1) == pytest.approx(volume * drop / 0.5, rel=1e-3)
    assert power(0.5) == pytest.approx(power(1) / 8)


@pytest.mark.parametrize(
    ("u_value", "intercept", "slope", "tolerance"), [(1, 0.59, 3.27, 0.005), (10, 0.50, 5.3, 0.04)]
)
def test_example_10_3_1_ducts_change_a_collectors_curve(u_value, intercept, slope, tolerance):
    """The book takes each duct's loss at one end, which is rough for the bare ones."""
    duct = {"length": 10, "width": 0.3, "height": 0.2, "u_value": u_value, "temp_ambient": 0}

    def gain(sun, temp):
        entering = outputs("Duct", air(temp, 500 / CP), **duct)["outlet.temp"]
        heated = entering + 50 * (0.6 * sun - 3.0 * entering) / 500
        return 500 * (outputs("Duct", air(heated, 500 / CP), **duct)["outlet.temp"] - temp) / 50

    assert gain(800, 0) / 800 == pytest.approx(intercept, rel=tolerance)
    assert -gain(0, 40) / 40 == pytest.approx(slope, rel=tolerance)


def test_a_bare_duct_loses_through_both_films():
    found = outputs("Duct", air(60, 0.4), length=30, diameter=0.3, insulation=0, temp_ambient=10)
    reynolds = 4 * 0.4 / (math.pi * 0.3 * 2.01e-5)
    inner = 0.023 * reynolds**0.8 * 0.703**0.4 * 0.0288 / 0.3  # Dittus and Boelter
    ua = math.pi * 0.3 * 30 / (1 / inner + 1 / 10)
    assert found["loss"] == pytest.approx(0.4 * CP * 50 * -math.expm1(-ua / (0.4 * CP)), rel=0.02)


def test_eickers_example_3_16_in_a_square_duct():
    duct = {"length": 1, "width": 0.027, "height": 0.027, "u_value": 0, "temp_ambient": 40}
    found = outputs("Duct", air(40, 2.5 * 1.1274 * 0.027**2), **duct)
    assert found["velocity"] == pytest.approx(2.5, rel=1e-3)
    assert found["pressure_drop"] == pytest.approx(5.8, rel=0.025)


def test_a_duct_without_flow_loses_nothing():
    found = outputs("Duct", air(60, 0), length=5, diameter=0.3, insulation=0.05, temp_ambient=10)
    assert (found["loss"], found["pressure_drop"], found["outlet.temp"]) == (0, 0, 10)


@pytest.mark.parametrize(("position", "share"), [(0, 0.03), (0.5, 0.5), (1, 0.97)])
def test_a_damper_leaks_into_the_shut_way(position, share):
    found = outputs("Damper", air(40, 2), position=position, leakage=0.03)
    assert (found["branch.flow"], found["main.flow"]) == pytest.approx((2 * share, 2 - 2 * share))


DUCT = {"length": 5, "u_value": 1, "temp_ambient": 20}


@pytest.mark.parametrize(
    ("kind", "keys"), [("Duct", {**DUCT, "diameter": 0.2}), ("Fan", {"flow": 1})]
)
def test_a_liquid_is_warned_of(kind, keys):
    found = trnpy.probe(kind, inlet={"temp": 50, "flow": 1}, **keys)
    assert "specific heat of air" in found.warnings[0]


@pytest.mark.parametrize(
    ("kind", "keys", "message"),
    [
        ("Fan", {}, "give 'flow' or 'volume_flow'"),
        ("Fan", {"flow": 1, "volume_flow": 1}, "only one"),
        ("Fan", {"flow": 1, "fluid": "water"}, "Use a Pump"),
        ("Fan", {"flow": 1, "fluid": "air", "cp": 1010}, "no effect beside a 'fluid'"),
        ("Fan", {"flow": 1, "efficiency": 0.5}, "no effect without a 'pressure_rise'"),
        ("Fan", {"flow": 1, "pressure_rise": 9, "rated_power": 9}, "no effect beside"),
        ("Duct", {**DUCT, "width": 0.2}, "both 'width' and 'height'"),
        ("Duct", {**DUCT, "diameter": 0.2, "height": 0.2}, "no effect beside a 'diameter'"),
        ("Duct", {**DUCT, "diameter": 0.2, "insulation": 0.02}, "only one"),
        ("Duct", {**DUCT, "diameter": 0.2, "conductivity": 0.03}, "no effect beside a 'u_value'"),
    ],
)
def test_refusals(kind, keys, message):
    with pytest.raises(trnpy.DeckError, match=message):
        trnpy.probe(kind, **keys)
