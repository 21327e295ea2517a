"""Chillers and the cooling tower, against Eicker's examples and limiting cases."""

import math

import numpy as np
import psychrolib as psy
import pytest
from pytest import approx
from scipy.integrate import quad

import trnpy

SEA, CP = 101325.0, 4182


def stream(temp, flow):
    return {"inlet": {"temp": temp, "flow": flow}}


def read(kind, *warnings, **values):
    """The outputs, once the balances close and just these things are warned of."""
    reading = trnpy.probe(kind, **values)
    assert reading.balance["relative"] < 1e-7
    assert reading.water_balance.get("relative", 0) < 1e-9
    assert len(reading.warnings) == len(warnings), reading.warnings
    assert all(word in told for word, told in zip(warnings, reading.warnings, strict=True))
    return reading.outputs


def entropy_made(outputs, **streams):
    return sum(
        each["inlet"]["flow"]
        * math.log((outputs[f"{name}.outlet.temp"] + 273.15) / (each["inlet"]["temp"] + 273.15))
        for name, each in streams.items()
    )


SHEET = {
    "rated_cooling": 35e3,
    "rated_cop": 0.7,
    "temp_hot_rated": [88, 83],
    "temp_sink_rated": [31, 35],
    "temp_chilled_rated": [12.5, 7],
    "temp_set": 3,
}
FLOWS = (50e3 / 5 / CP, 85e3 / 4 / CP, 35e3 / 5.5 / CP)


def streams(temps, flows):
    return dict(zip(("hot", "sink", "chilled"), map(stream, temps, flows), strict=True))


def absorb(temps=(88, 31, 12.5), *warnings, flows=FLOWS, **changes):
    given = SHEET | streams(temps, flows) | {"initial": {"temp_generator": temps[0]}} | changes
    return read("AbsorptionChiller", *warnings, **given)


@pytest.mark.parametrize("pair", ["lithium_bromide", "ammonia"])
def test_an_absorption_chiller_gives_back_its_data_sheet(pair):
    found = absorb(working_pair=pair)
    assert [found[f"{name}.outlet.temp"] for name in ("hot", "sink", "chilled")] == approx(
        [83, 35, 7]
    )


def test_absorption_depends_on_the_characteristic_difference_alone_and_linearly():
    rated, shifted = absorb(), absorb((88 + 2.15 * 2 - 1.15, 33, 13.5))
    assert (shifted["cooling"], shifted["drive_heat"]) == approx((35e3, 50e3))
    middle, low = absorb((80, 31, 12.5)), absorb((72, 31, 12.5))
    assert rated["cooling"] - middle["cooling"] == approx(middle["cooling"] - low["cooling"])
    assert 0 < low["cooling"] / low["drive_heat"] < 0.7
    assert absorb((31 + 1.15 * 18.5, 31, 12.5))["drive_heat"] == approx(0, abs=1e-6)


def test_absorption_holds_its_set_point_at_the_same_cop():
    found = absorb(temp_set=10.3)
    assert (found["chilled.outlet.temp"], found["part_load"]) == approx((10.3, 0.4))
    assert found["drive_heat"] == approx(0.4 * 50e3)


def test_the_generator_warms_and_cools_as_in_duffie_and_beckman_15_2_4_and_15_2_5():
    chiller = {"type": "AbsorptionChiller", "control": "time < 16 min", **SHEET}
    for name, each in streams((88, 31, 12.5), FLOWS).items():
        chiller[name] = each | {"outlet": "open"}
    report = {key: f"{key}(chiller.temp_generator)" for key in ("max", "final")}
    report |= {"cold": "total(chiller.cooling)"}
    settings = {"duration": "79 min", "step": "79 min", "tolerance": 1e-4}
    deck = trnpy.Deck(components={"chiller": chiller}, report=report, simulation=settings)
    result = trnpy.run(deck, compile=False)
    peak = 88 - 68 * math.exp(-2)
    slope = (35e3 - absorb((80, 31, 12.5))["cooling"]) / 8
    cold = quad(lambda t: max(35e3 - slope * 68 * math.exp(-t / 480), 0), 0, 960)[0]
    expected = {"max": peak, "final": 20 + (peak - 20) / math.e, "cold": cold}
    assert result.report == approx(expected, rel=1e-4)
    assert result.balance["relative"].max() < 1e-9


def adsorb(temps=(85, 29, 12), *warnings, flows=(10, 30, 7.955), **changes):
    given = {"sorbent_mass": 573, "stroke_time": 200, "temp_set": 3} | streams(temps, flows)
    return read("AdsorptionChiller", *warnings, **given | changes)


def test_eicker_example_4_10_the_whole_adsorption_chiller():
    found = adsorb()
    assert found["part_load"] == approx(1)
    assert found["degassing_width"] == approx(0.03, abs=0.005)
    assert found["cooling"] == approx(200e3, rel=0.02)
    # The book's COP of 0.6 counts the cold that goes to cool the condensate.
    assert found["cooling"] / found["drive_heat"] == approx(0.6 * 2366 / 2492, abs=0.005)


def test_adsorption_pauses_for_its_set_point_and_for_weak_streams():
    assert adsorb(temp_set=9)["chilled.outlet.temp"] == approx(9)
    assert adsorb(flows=(10, 3, 8))["sink.outlet.temp"] == approx(34)
    assert 60 < adsorb(flows=(0.5, 30, 8))["hot.outlet.temp"] < 80
    assert adsorb((55, 29, 12))["drive_heat"] == 0


@pytest.mark.parametrize(("machine", "flows"), [(absorb, FLOWS), (adsorb, (10, 30, 8))])
def test_no_sorption_chiller_breaks_the_second_law(machine, flows):
    random, running = np.random.default_rng(2), 0
    for _ in range(20):
        temps = random.uniform((65, 26, 8), (90, 34, 14)).tolist()
        some = (flows * 10 ** random.uniform(-2, 0, 3)).tolist()
        found = machine(temps, flows=some)
        running += found["cooling"] > 0
        assert entropy_made(found, **streams(temps, some)) >= 0
        assert temps[1] <= found["sink.outlet.temp"] <= found["hot.outlet.temp"] <= temps[0]
    assert running > 8
    for stopped in range(3):
        assert machine(flows=np.where(np.arange(3) == stopped, 0, flows).tolist())["cooling"] == 0


def test_sorption_beyond_the_models_is_warned_of():
    absorb((60, 8, 14), "colder than the chilled", temp_set=12)
    absorb((88, 31, 2), "freeze", temp_set=-5)
    absorb((88, 31, 2), temp_set=-5, working_pair="ammonia")
    absorb((105, 26, 16), "1.5 times")
    adsorb((70, 8, 14), "colder than the chilled", temp_set=12)
    adsorb((90, 22, 4), "freeze", temp_set=0)


TABLE = {
    "chilled_temps": [5, 15],
    "sink_temps": [25, 45],
    "table_cooling": [10e3, 14e3, 8e3, 12e3],
    "table_power": [2e3, 2e3, 3e3, 3e3],
    "temp_set": 5,
}


def test_an_electric_chiller_settles_where_its_table_meets_the_stream():
    found = read("AirCooledChiller", temp_air=35, chilled=stream(15, 0.5), **TABLE)
    drop = 13e3 / (0.5 * CP + 400)
    assert (found["chilled.outlet.temp"], found["power"]) == approx((15 - drop, 2500))
    held = read("AirCooledChiller", temp_air=35, chilled=stream(7, 0.5), **TABLE)
    assert (held["cooling"], held["power"]) == approx((CP, 2500 * CP / 9e3))
    read("AirCooledChiller", "outside", temp_air=50, chilled=stream(15, 0.5), **TABLE)
    swapped = TABLE | {"table_cooling": [10e3, 8e3, 11e3, 9e3], "table_power": [2e3, 3e3] * 2}
    read("AirCooledChiller", "swapped", temp_air=35, chilled=stream(15, 0.5), **swapped)


@pytest.mark.parametrize(("sink", "lift"), [(32, 25), (2, 15)])
def test_an_electric_chiller_reaches_its_share_of_carnot(sink, lift):
    given = {"rated_cooling": 5e4, "carnot_fraction": 0.4, "temp_set": 7, "chilled": stream(12, 1)}
    found = read("WaterCooledChiller", sink=stream(sink, 2), **given)
    assert (found["cooling"], found["power"]) == approx((5 * CP, 5 * CP * lift / 280.15 / 0.4))
    assert read("WaterCooledChiller", sink=stream(sink, 0.05), **given)[
        "sink.outlet.temp"
    ] == approx(50)
    assert read("WaterCooledChiller", sink=stream(sink, 0), **given)["power"] == 0


TOWER = {
    "rated_heat": 5 * 5.5 * CP,
    "temp_water_rated": [35, 29.5],
    "temp_wet_bulb_rated": 25.5,
    "air_flow": 4,
    "rated_power": 1e3,
    "volume": 1,
}


def tower(temp, flow, air, dew, *warnings, **changes):
    """The outputs, and as `cooled` the temperature of the water that falls into the basin."""
    given = TOWER | stream(temp, flow) | {"temp_air": air, "temp_dew": dew} | changes
    found = read("CoolingTower", *warnings, **given)
    return found | {"cooled": temp - found["rejected"] / (flow * CP)}


def test_a_tower_gives_back_its_data_sheet_and_uses_water_for_most_of_it():
    found = tower(35, 5, 25.5, 25.5)
    assert found["cooled"] == approx(29.5)
    assert 0.75 < found["evaporation"] * 2.43e6 / TOWER["rated_heat"] < 0.9
    assert found["make_up"] == approx(4 * found["blowdown"])


def test_a_tower_ends_at_the_wet_bulb_or_with_saturated_air():
    wet_bulb = psy.GetTWetBulbFromTDewPoint(30, 18, 9e4)
    trickle = tower(24, 1e-4, 30, 18, pressure=9e4)
    assert trickle["cooled"] == approx(wet_bulb, abs=2e-3)
    flood, ratio = (
        tower(35, 1e6, 30, 18, "its flow reaches", pressure=9e4),
        psy.GetHumRatioFromTDewPoint(18, 9e4),
    )
    gain = psy.GetSatAirEnthalpy(35, 9e4) - psy.GetMoistAirEnthalpy(30, ratio)
    assert flood["rejected"] + flood["evaporation"] * 4186 * 35 == approx(4 * gain, rel=1e-4)
    assert flood["evaporation"] == approx(4 * (psy.GetSatHumRatio(35, 9e4) - ratio), rel=1e-4)


def merkel_number(inlet, flow, air, dew):
    """Transfer units of the water, by Merkel's integral, for the heat that the tower gives."""
    start = psy.GetMoistAirEnthalpy(air, psy.GetHumRatioFromTDewPoint(dew, SEA))
    outlet = tower(inlet, flow, air, dew)["cooled"]

    def step(temp):
        return CP / (psy.GetSatAirEnthalpy(temp, SEA) - start - flow / 4 * CP * (temp - outlet))

    return quad(step, outlet, inlet)[0]


@pytest.mark.parametrize(
    "case", [(30, 5, 25, 15), (25, 5, 12, 5), (38, 3, 35, 22), (32, 8, 30, 20)]
)
def test_away_from_its_rating_a_tower_follows_merkels_integral(case):
    rated = merkel_number(35, 5, 25.5, 25.5)
    assert merkel_number(*case) == approx(rated * (case[1] / 5) ** -0.6, rel=0.051)


def test_the_fan_of_a_tower_pauses_to_hold_its_set_point():
    free, held = tower(30, 5, 15, 10), tower(30, 5, 15, 10, temp_set=27)
    duty = held["rejected"] / free["rejected"]
    assert (held["cooled"], held["power"]) == approx((27, 1e3 * duty))
    assert tower(30, 5, 15, 10, control=0)["cooled"] == approx(30)
    assert tower(30, 5, 15, 10, control=0.5)["power"] == approx(125)
    tower(2, 1, -15, -20, "freeze")
    tower(55, 2, 25, 15, "over 20 K")


@pytest.mark.parametrize(
    ("kind", "change", "message"),
    [
        ("AbsorptionChiller", {"rated_cop": 1.2}, "a reversible single-effect machine reaches 0.9"),
        ("AbsorptionChiller", {"temp_hot_rated": [70, 60]}, "it must leave above 67.2 degC"),
        ("AbsorptionChiller", {"temp_sink_rated": [35, 31]}, "give the inlet first"),
        ("AbsorptionChiller", {"temp_sink_rated": [2, 5]}, "must leave warmer"),
        ("AbsorptionChiller", {"temp_chilled_rated": [2, -2]}, "working_pair: ammonia"),
        ("AirCooledChiller", {"table_power": [1, 2, 3]}, "needs 4"),
        ("WaterCooledChiller", {}, "it is required with 'rated_cooling'"),
        ("CoolingTower", {"air_flow": 1}, "cannot carry"),
        ("CoolingTower", {"temp_wet_bulb_rated": 30}, "below 29.5 degC"),
    ],
)
def test_an_impossible_rating_is_refused(kind, change, message):
    given = {
        "AbsorptionChiller": SHEET,
        "AirCooledChiller": TABLE | {"temp_air": 30},
        "WaterCooledChiller": {"rated_cooling": 1e4, "temp_set": 7},
        "CoolingTower": TOWER | {"temp_air": 30, "temp_dew": 20},
    }
    with pytest.raises(trnpy.DeckError, match=message):
        trnpy.probe(kind, **given[kind] | change)
