"""The crop dryer."""

import math

import psychrolib
import pytest
from pytest import approx
from support import simulate

import trnpy

ISOTHERM = {"henderson_k": 8.6541e-5, "henderson_n": 1.8634, "henderson_c": 49.81}
MAIZE = ISOTHERM | {"drying_constant": 1e-4, "activation_energy": 23e3, "moisture_fresh": 0.25}
DRYER = MAIZE | {"mass": 100, "temp_ambient": 20}


def equilibrium(temp, ratio):
    """On the dry basis."""
    humidity = psychrolib.GetRelHumFromHumRatio(temp, ratio, 101325)
    return (-math.log(1 - humidity) / (8.6541e-5 * (temp + 49.81))) ** (1 / 1.8634) / 100


def run(temp, ratio, flow, duration, report, **values):
    parts = {
        "air": {"type": "AirSource", "temp_air": temp, "humidity_ratio": ratio, "flow": flow},
        "d": DRYER | values | {"type": "CropDryer"},
        "end": {"type": "FluidSink"},
    }
    return simulate(parts, ["air -> d -> end"], report, duration=duration)


def probe(temp=20, ratio=0.008, flow=0.1, **values):
    inlet = {"temp": temp, "flow": flow, "humidity_ratio": ratio}
    return trnpy.probe("CropDryer", **DRYER | values, inlet=inlet)


@pytest.mark.parametrize("temp", [40, 60])
def test_a_thin_layer_in_much_air_dries_exponentially(temp):
    thin = {"nodes": 1, "initial": {"temp": temp}, "drying_constant": 1e-5}
    found = run(temp, 0.01, 30, "12 h", {"wet": "final(d.moisture)"}, **thin).report["wet"]
    constant = 1e-5 * math.exp(23e3 / 8.31446 * (1 / 313.15 - 1 / (temp + 273.15)))
    end = equilibrium(temp, 0.01)
    left = (found / (1 - found) - end) / (1 / 3 - end)
    assert -math.log(left) == approx(constant * 12 * 3600, rel=1e-3)


def test_air_leaves_a_deep_wet_bed_saturated_at_its_wet_bulb():
    wet = {"moisture_fresh": 0.85, "drying_constant": 1e-3}
    report = {"temp": "final(d.outlet.temp)", "ratio": "final(d.outlet.humidity_ratio)"}
    found = run(50, 0.01, 0.02, "12 h", report, **wet).report
    bulb = psychrolib.GetTWetBulbFromHumRatio(50, 0.01, 101325)
    assert found["temp"] == approx(bulb, abs=0.02)
    assert found["ratio"] == approx(psychrolib.GetSatHumRatio(bulb, 101325), rel=1e-3)


@pytest.mark.parametrize("fresh", [0.08, 0.25])
def test_a_crop_dries_or_wets_to_its_equilibrium(fresh):
    report = {"wet": "final(d.moisture)", "water": "total(d.evaporation)"}
    ratio = psychrolib.GetHumRatioFromRelHum(25, 0.6, 101325)
    found = run(25, ratio, 0.2, "6 d", report, moisture_fresh=fresh).report
    end = equilibrium(25, ratio)
    assert found["wet"] == approx(end / (1 + end), rel=1e-3)
    assert found["water"] == approx(100 * (fresh - (1 - fresh) * end), rel=2e-3)


def test_dew_forms_on_a_cold_crop():
    found = probe(40, 0.03, nodes=1, moisture_fresh=0.85, initial={"temp": 10}).outputs
    assert found["outlet.humidity_ratio"] == approx(psychrolib.GetSatHumRatio(10, 101325), rel=1e-3)
    assert found["evaporation"] < 0


def test_each_batch_repeats_the_first_and_gives_up_the_water_between_its_moistures():
    report = {
        "first": "total(d.batches < 0.5)",
        "three": "total(d.batches < 2.5)",
        "water": "total(d.evaporation * (d.batches < 2.5))",
    }
    result = run(50, 0.01, 0.2, "1 d", report, moisture_target=0.14, ua=5)
    assert result.report["three"] == approx(3 * result.report["first"], rel=1e-3)
    assert result.report["water"] == approx(3 * (100 - 75 / 0.86), rel=1e-4)
    assert result.warnings == []


def test_a_dry_batch_waits_for_reload():
    report = {"first": "total(d.batches < 0.5)", "driest": "min(d.moisture)"}
    found = run(50, 0.01, 0.2, "13 h", report, moisture_target=0.14, reload="time > 12 h").report
    assert found["first"] == approx(12 * 3600) and found["driest"] < 0.1


def test_without_flow_the_crop_keeps_its_water():
    reading = probe(flow=0)
    assert reading.outputs["evaporation"] == 0 and reading.warnings == []


def test_what_the_model_cannot_do_is_told():
    assert "ice is not modelled" in probe(initial={"temp": -3}).warnings[0]
    assert "above 100 degC" in probe(initial={"temp": 110}).warnings[0]
    assert "more than saturated" in probe(ratio=0.03).warnings[0]
    with pytest.raises(trnpy.DeckError, match="that dry already"):
        probe(moisture_target=0.3)
    with pytest.raises(trnpy.DeckError, match="no effect without a 'moisture_target'"):
        probe(reload=0)


def test_the_deck_is_about_as_efficient_as_the_kiln_in_the_book():
    found = trnpy.run("crop_dryer").report
    assert 0.33 < found["efficiency"] < 0.51
    assert 0 <= found["water_removed"] / (1000 - 760 / 0.86) - found["batches"] < 1.5
