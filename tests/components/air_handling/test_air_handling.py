"""Coils, wheels, humidifiers and rooms, against PsychroLib and Eicker's examples."""

import math

import numpy as np
import psychrolib as psy
import pytest
from pytest import approx
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

import trnpy

SEA = 101325.0


def air(temp, ratio, flow=1.0):
    return {"temp": temp, "humidity_ratio": ratio, "flow": flow, "cp": 1006 + 1860 * ratio}


def read(kind, warning=None, **values):
    """The outputs, once both balances close and nothing else is warned of."""
    reading = trnpy.probe(kind, **values)
    assert reading.balance["relative"] < 1e-8 and reading.water_balance["relative"] < 1e-8
    assert [warning in each for each in reading.warnings] == ([True] if warning else [])
    return reading.outputs


def state(outputs, port="outlet"):
    return outputs[f"{port}.temp"], outputs[f"{port}.humidity_ratio"]


def relative(temp, ratio, pressure=SEA):
    return psy.GetRelHumFromHumRatio(temp, ratio, pressure)


def test_a_humidifier_moves_along_the_wet_bulb_until_its_set_point():
    wet_bulb = psy.GetTWetBulbFromHumRatio(35, 0.008, 9e4)
    most = psy.GetSatHumRatio(wet_bulb, 9e4) - 0.008
    given = {"inlet": air(35, 0.008, 2), "pressure": 9e4, "effectiveness": 0.8}
    free = read("EvaporativeHumidifier", control=0.5, **given)
    assert free["make_up"] == approx(2 * 0.4 * most, rel=2e-4)
    held = read("EvaporativeHumidifier", temp_set=28, **given)
    assert held["outlet.temp"] == approx(28)
    for outputs in (free, held):
        assert psy.GetTWetBulbFromHumRatio(*state(outputs), 9e4) == approx(wet_bulb, abs=2e-3)
    assert read("EvaporativeHumidifier", temp_set=40, **given)["make_up"] == 0


PLATES = {"ua": 13.16 * 562.5}
WHEEL = {
    "ua": 183.15 / (1 / 55.69 + 1 / 52.27),
    "arrangement": "rotary",
    "matrix_rate": "40 kg * 870 J/kg/K * 10 / 1 min",
}


@pytest.mark.parametrize(
    ("design", "rates", "effectiveness", "outlets"),
    [
        (PLATES, (6128.87, 6653.58), 0.56, (31.25, 33.13)),
        (WHEEL, (918.66, 997.35), 0.87, (23.39, 40.36)),
    ],
    ids=["4.2", "4.3"],
)
def test_eicker_examples_of_heat_recovery(design, rates, effectiveness, outlets):
    warm, cold = air(45.5, 0, rates[0] / 1006), air(20, 0, rates[1] / 1006)
    found = read("HeatRecovery", supply={"inlet": warm}, exhaust={"inlet": cold}, **design)
    assert -found["heat"] / (rates[0] * 25.5) == approx(effectiveness, abs=0.005)
    assert (found["supply.outlet.temp"], found["exhaust.outlet.temp"]) == approx(outlets, abs=0.02)


def test_a_slow_wheel_nears_the_heat_that_its_matrix_carries():
    streams = {"supply": {"inlet": air(10, 0)}, "exhaust": {"inlet": air(20, 0)}}
    found = read("HeatRecovery", "faster", ua=1e7, arrangement="rotary", matrix_rate=100, **streams)
    assert 0.85 * 100 * 10 < found["heat"] <= 100 * 10


def test_exhaust_air_that_is_cooled_past_its_dew_point_leaves_saturated():
    streams = {"supply": {"inlet": air(0, 0.002)}, "exhaust": {"inlet": air(22, 0.01)}}
    found = read("HeatRecovery", effectiveness=0.8, **streams)
    assert found["supply.outlet.temp"] == approx(0.8 * 22)
    assert relative(*state(found, "exhaust.outlet")) == approx(1)
    assert found["condensate"] > 0.001


def desiccant_cycle(outdoors):
    """Eicker's steps 4 to 8, as temperatures and g/kg."""
    exhaust = state(read("EvaporativeHumidifier", effectiveness=0.95, inlet=air(26, 0.0115)))
    hot = {"inlet": air(70, exhaust[1])}
    wheel = read("DesiccantWheel", process={"inlet": air(*outdoors)}, regeneration=hot)
    dried = state(wheel, "process.outlet")
    streams = {"supply": {"inlet": air(*dried)}, "exhaust": {"inlet": air(*exhaust)}}
    cooled = state(read("HeatRecovery", effectiveness=0.8, **streams), "supply.outlet")
    supply = state(read("EvaporativeHumidifier", effectiveness=0.95, inlet=air(*cooled)))
    return np.array([exhaust, dried, cooled, supply]) * (1, 1000)


@pytest.mark.parametrize(
    ("outdoors", "book"),
    [
        ((32, 0.012), [(20, 14), (45.5, 6.5), (25.1, 6.5), (15.4, 10.4)]),
        ((35, 0.0178), [(20, 14), (54, 10.2), (26.8, 10.2), (19, 13.3)]),
    ],
)
def test_eicker_section_4_1_7_3_the_desiccant_cycle_in_two_climates(outdoors, book):
    found, book = desiccant_cycle(outdoors), np.array(book)
    assert found[:, 0] == approx(book[:, 0], abs=0.25)
    assert found[:, 1] == approx(book[:, 1], abs=0.1)


@pytest.mark.parametrize(
    ("flow", "hot", "limiting"),
    [(3, 70, "process"), (0.2, 70, "regeneration"), (3, 22, "process")],
)
def test_an_ideal_wheel_brings_one_stream_to_the_humidity_of_the_other(flow, hot, limiting):
    inlets = {"process": (32, 0.012), "regeneration": (hot, 0.014)}
    found = read(
        "DesiccantWheel",
        effectiveness=1,
        process={"inlet": air(*inlets["process"])},
        regeneration={"inlet": air(*inlets["regeneration"], flow)},
    )
    [other] = set(inlets) - {limiting}
    assert relative(*state(found, f"{limiting}.outlet")) == approx(relative(*inlets[other]))
    assert (found["water_removed"] > 0) == (hot == 70)
    for side, inlet in inlets.items():
        enthalpy = psy.GetMoistAirEnthalpy(*state(found, f"{side}.outlet"))
        assert enthalpy == approx(psy.GetMoistAirEnthalpy(*inlet))


def coil(inlet, temp, flow, warning=None, **values):
    water = {"inlet": {"temp": temp, "flow": flow}}
    return read("CoolingCoil", warning, air={"inlet": inlet}, water=water, **values)


@pytest.mark.parametrize("temp", [12, 60])
def test_a_dry_coil_is_a_heat_exchanger(temp):
    inlet = air(30, 0.005)
    found = coil(inlet, temp, 0.4, ua=1500)
    hot = {key: inlet[key] for key in ("temp", "flow", "cp")}
    cold = {"temp": temp, "flow": 0.4}
    plain = trnpy.probe("HeatExchanger", ua=1500, hot={"inlet": hot}, cold={"inlet": cold})
    assert (found["cooling"], found["sensible"]) == approx((plain.outputs["heat"],) * 2)
    assert found["condensate"] == 0


def test_a_coil_of_one_temperature_has_the_bypass_factor_of_its_air_side():
    inlet = air(30, 0.012)
    found = coil(inlet, 10, 1e6, ua=inlet["cp"], air_share=1)
    temp, ratio = state(found, "air.outlet")
    surface = np.array([psy.GetSatAirEnthalpy(10, SEA), psy.GetSatHumRatio(10, SEA)])
    expected = surface + ([psy.GetMoistAirEnthalpy(30, 0.012), 0.012] - surface) / math.e
    assert [psy.GetMoistAirEnthalpy(temp, ratio), ratio] == approx(expected, rel=1e-5)


def integrated_coil(inlet, temp, rate, ua, share=0.75):
    """Heat and condensate, with each point of the surface wet or dry by itself."""
    transfer, inside = ua / share / inlet["cp"], ua / (1 - share)

    def slopes(_, values):
        enthalpy, ratio, water = values

        def taken(surface):
            held = min(ratio, psy.GetSatHumRatio(surface, SEA))
            given = transfer * (enthalpy - psy.GetMoistAirEnthalpy(surface, held))
            return given - transfer * (ratio - held) * 4186 * surface, given, held

        heat, given, held = taken(brentq(lambda t: taken(t)[0] - inside * (t - water), -60, 60))
        return -given, transfer * (held - ratio), -heat / rate

    def end(outlet):
        start = psy.GetMoistAirEnthalpy(inlet["temp"], inlet["humidity_ratio"])
        return solve_ivp(slopes, (0, 1), (start, inlet["humidity_ratio"], outlet), rtol=1e-6).y[
            :, -1
        ]

    outlet = brentq(lambda t: end(t)[2] - temp, temp + 2, temp + 14, xtol=1e-4)
    return rate * (outlet - temp), inlet["humidity_ratio"] - end(outlet)[1]


@pytest.mark.parametrize("ratio", [0.009, 0.0105, 0.012, 0.016])
def test_a_wet_coil_is_near_the_integral_along_its_surface(ratio):
    heat, water = integrated_coil(air(28, ratio), 7, 0.7 * 4182, 2000)
    found = coil(air(28, ratio), 7, 0.7, ua=2000)
    assert found["cooling"] == approx(heat, rel=0.042)
    assert found["condensate"] == approx(water, abs=3e-4)
    assert found["condensate"] == approx(water, rel=0.23 if ratio == 0.009 else 0.04)


def test_no_coil_passes_saturation_or_the_temperature_of_the_other_stream():
    random = np.random.default_rng(1)
    for _ in range(25):
        temp, cold = random.uniform(15, 60), random.uniform(1, 14)
        ratio = psy.GetHumRatioFromRelHum(temp, random.uniform(0.1, 1), SEA)
        flow, ua = 10 ** random.uniform(-3, 1), 10 ** random.uniform(2, 5)
        found = coil(air(temp, ratio), cold, flow, ua=ua)
        assert cold - 1e-6 <= found["air.outlet.temp"] <= temp
        assert cold <= found["water.outlet.temp"] <= temp + 1e-6
        assert relative(*state(found, "air.outlet")) <= 1 + 1e-9


def test_a_room_approaches_its_steady_humidity_exponentially():
    room = {
        "volume": 100,
        "buffering": 5,
        "moisture_gains": 2e-4,
        "ventilation": 0.05,
        "temp_dew": 18,
    }
    parts = {
        "air": {"type": "AirSource", "temp_air": 16, "humidity_ratio": 0.009, "flow": 0.2},
        "room": {"type": "RoomAir", "temp_room": 25, "outlet": "open", **room},
    }
    report = {key: f"final(room.{key})" for key in ("humidity_ratio", "relative_humidity", "heat")}
    deck = trnpy.Deck(
        components=parts,
        connections=["air -> room"],
        report=report,
        simulation={"duration": "1 h", "tolerance": 1e-5},
    )
    result = trnpy.run(deck, compile=False)
    density = psy.GetDryAirDensity(20, SEA)
    flow = 0.2 + 0.05 * density
    steady = (0.2 * 0.009 + 0.05 * density * psy.GetHumRatioFromTDewPoint(18, SEA) + 2e-4) / flow
    ratio = steady + (0.008 - steady) * math.exp(-3600 * flow / (500 * density))
    heat = 0.2 * (psy.GetMoistAirEnthalpy(16, 0.009) - psy.GetMoistAirEnthalpy(25, 0.009))
    assert list(result.report.values()) == approx([ratio, relative(25, ratio), heat], rel=1e-5)
    assert result.balance["relative"].max() < 1e-9 and result.water_balance["relative"].max() < 1e-9


def test_air_beyond_the_models_is_warned_of():
    fog, fine = air(10, 0.012), air(25, 0.008)
    coil(fog, 7, 1, "more than saturated", ua=1000)
    coil(air(5, 0.005), -10, 1, "frost", ua=1000)
    read("EvaporativeHumidifier", "more than saturated", effectiveness=1, inlet=fog)
    read("EvaporativeHumidifier", "freeze", effectiveness=1, inlet=air(2, 0.001))
    read("DesiccantWheel", "saturated", process={"inlet": fog}, regeneration={"inlet": fine})
    winter = {"supply": {"inlet": air(-20, 0.0005)}, "exhaust": {"inlet": air(20, 0.005)}}
    read("HeatRecovery", "frost", effectiveness=0.9, **winter)
    read("RoomAir", "on walls", volume=50, temp_room=5, inlet=fine)


def test_still_air_is_left_alone():
    still, moving = {"inlet": air(30, 0.015, 0)}, {"inlet": air(60, 0.01)}
    assert coil(still["inlet"], 7, 1, ua=1000)["water.outlet.temp"] == 7
    assert coil(air(30, 0.015), 7, 0, ua=1000)["air.outlet.temp"] == 30
    assert read("DesiccantWheel", process=still, regeneration=moving)["water_removed"] == 0
    assert read("HeatRecovery", ua=1000, supply=still, exhaust=moving)["heat"] == 0
    assert read("EvaporativeHumidifier", effectiveness=1, **still)["make_up"] == 0


@pytest.mark.parametrize(
    ("kind", "values", "message"),
    [
        ("HeatRecovery", {"ua": 1, "arrangement": "rotary"}, "a wheel needs it"),
        ("HeatRecovery", {"ua": 1, "matrix_rate": 1}, "no effect without 'arrangement: rotary'"),
        ("RoomAir", {"volume": 1, "temp_room": 20, "ventilation": 1}, "humidity of outdoor air"),
    ],
)
def test_an_incomplete_entry_is_refused(kind, values, message):
    with pytest.raises(trnpy.DeckError, match=message):
        trnpy.probe(kind, **values)
