"""The pool, and the bare absorbers that heat it."""

import math

import numpy as np
import pytest
from support import simulate

import trnpy
from trnpy.physics.weather import magnus_humidity_ratio

CP = 4182
SIGMA = 5.670374e-8
APRIL = 30 * 86400 / 1e9  # GJ per W
# The book prints 21 GJ. It divides by a rounded difference of humidity, which in fact cancels.
CONVECTION = 72 * 101.3 * (35 * 3 + 43 * 9 ** (1 / 3)) * 0.0006 * 9 * APRIL
ATLANTA = {
    "area": 72,
    "depth": 2,
    "wind_factor": 1,
    "wind_speed": 3,
    "temp_air": 16,
    "temp_dew": 10,
    "temp_sky": 8,
    "temp_mains": 25,  # the book leaves the make-up water out
    "ghi": 19.1e6 / 86400,
    "initial": {"temp": 25},
}
ABSORBER = {
    "area": 10,
    "eta0": 0.9,
    "a1": 10,
    "a3": 4,
    "a4": 0.9 * 0.85,
    "a6": 0.9 * 0.03,
    "a7": 0.9 * 0.03 * 0.85,
    "wind_basis": "absolute",
    "wind_factor": 0.5,
    "wind_speed": 4,
    "surface_tilt": 0,
    "poa_global": 800,
    "temp_air": 20,
    "temp_sky": 0,
}


def probe(kind, keys):
    reading = trnpy.probe(kind, **keys)
    assert reading.balance["relative"] < 1e-6
    assert reading.warnings == []
    return reading.outputs


def pool(**keys):
    return probe("Pool", ATLANTA | keys)


def absorber(temp, flow, **keys):
    return probe("UnglazedCollector", ABSORBER | keys | {"inlet": {"temp": temp, "flow": flow}})


def test_example_9_7_1_the_terms_of_an_open_pool():
    found = pool()
    names = ("absorbed", "loss_radiation", "loss_evaporation")
    assert [round(found[name] * APRIL) for name in names] == [23, 18, 46]
    assert found["loss_convection"] * APRIL == pytest.approx(CONVECTION, rel=0.002)


@pytest.mark.parametrize(
    ("night", "load"),
    [
        ({}, 18 + 46 + CONVECTION - 23),
        ({"cover": 1, "cover_kind": "film"}, 18 + 46 / 2 + CONVECTION - 23),
        ({"cover": 1, "cover_kind": "bubble"}, 18 + (46 + CONVECTION) / 2 - 23),
    ],
)
def test_example_9_7_1_the_loads_from_terms_that_are_rounded_to_1_gj(night, load):
    halves = pool(ghi=2 * ATLANTA["ghi"]), pool(ghi=0, **night)
    assert sum(half["demand"] for half in halves) / 2 * APRIL == pytest.approx(load, abs=1)


@pytest.mark.parametrize(("temp", "vapour"), [(10, 1228.2), (25, 3169.9), (40, 7384.9)])
@pytest.mark.parametrize("pressure", [101_325, 80_000])
def test_the_humidity_ratio_agrees_with_the_steam_tables(temp, vapour, pressure):
    expected = 0.621945 * vapour / (pressure - vapour)
    assert magnus_humidity_ratio(temp, pressure) == pytest.approx(expected, rel=0.003)


def test_mains_water_replaces_what_is_lost():
    found = pool(temp_mains=10, drain=0.002)
    flow = found["loss_evaporation"] / 2.442e6 + 0.002
    expected = (flow, flow * CP * 15)
    assert (found["make_up"], found["loss_make_up"]) == pytest.approx(expected, rel=0.002)


def test_a_pool_colder_than_the_dew_point_gains_heat_and_needs_no_water():
    found = pool(temp_air=32, temp_dew=28)
    assert found["loss_evaporation"] < 0 and found["loss_convection"] < 0
    assert found["make_up"] == 0


def test_a_cover_dims_the_sun():
    assert pool(cover=0.5)["absorbed"] / pool()["absorbed"] == pytest.approx(0.835 / 0.92)


def test_a_pool_under_a_bubble_cover_cools_by_radiation_alone():
    keys = ATLANTA | {"depth": 0.5, "ghi": 0, "cover": 1, "cover_kind": "bubble"}
    report = {"end": "final(pool.temp)"}
    end = simulate({"pool": {"type": "Pool", **keys}}, report=report, duration="3 d").report["end"]

    def time_at(temp):
        ratio = (temp + 273.15) / 281.15
        shape = math.log((ratio + 1) / (ratio - 1)) + 2 * math.atan(ratio)
        return 500 * CP * shape / (4 * SIGMA * 281.15**3)

    assert time_at(end) - time_at(25) == pytest.approx(3 * 86400, rel=1e-4)


def test_a_stream_warms_the_pool():
    inlet = {"temp": 30, "flow": 1}
    reading = trnpy.probe("Pool", **ATLANTA, inlet=inlet)
    rate = (5 * CP - reading.outputs["demand"]) / (144_000 * CP)
    assert reading.derivatives["temp"] == pytest.approx(rate)


@pytest.mark.parametrize(("temp", "message"), [(-1, "ice"), (50, "above 45"), (120, "above 45")])
def test_a_pool_outside_its_range_warns(temp, message):
    assert message in trnpy.probe("Pool", **ATLANTA | {"initial": {"temp": temp}}).warnings[0]


@pytest.mark.parametrize(("temp", "sun"), [(28, 800), (45, 300), (0, 0), (5, 500)])
def test_an_absorber_gives_the_steady_curve_of_its_sheet(temp, sun):
    found = absorber(temp, 1, poa_global=sun)
    net = sun + 0.85 * SIGMA * (273.15**4 - 293.15**4)
    excess = (temp + found["outlet.temp"]) / 2 - 20
    expected = 10 * (0.9 * (1 - 0.03 * 2) * net - (10 + 4 * 2) * excess)
    assert found["gain"] == pytest.approx(expected, rel=2e-4)


def test_a_sheet_of_2017_describes_the_same_absorber():
    at_3 = {"eta0": 0.9 * 0.91, "a1": 22, "a4": 0.9 * 0.91 * 0.85, "wind_basis": "reduced"}
    assert absorber(25, 0.3, **at_3) == pytest.approx(absorber(25, 0.3))


def test_an_absorber_at_low_flow_is_like_many_short_ones_in_a_row():
    temp = 10.0
    stagnation = absorber(temp, 0)["temp_stagnation"]
    ntu = 10 * 18 / (0.02 * CP) / 1000
    for _ in range(1000):
        temp += (stagnation - temp) * ntu / (1 + ntu / 2)
    assert absorber(10, 0.02)["outlet.temp"] == pytest.approx(temp)


@pytest.mark.parametrize("flow", [0, 1e-9])
def test_by_night_an_absorber_falls_below_the_air_and_a_wall_half_as_far(flow):
    roof, wall = (absorber(30, flow, poa_global=0, surface_tilt=tilt) for tilt in (0, 90))
    fall = 0.9 * 0.94 * 0.85 * SIGMA * (293.15**4 - 273.15**4) / 18
    assert 20 - np.array([roof["outlet.temp"], wall["outlet.temp"]]) == pytest.approx(
        [fall, fall / 2], rel=1e-6
    )
    assert roof["gain"] == pytest.approx(0, abs=1e-3)


def test_a_storm_warns():
    reading = trnpy.probe("UnglazedCollector", **ABSORBER | {"wind_speed": 80})
    assert "beyond that of the test" in reading.warnings[-1]
    assert reading.outputs["absorbed"] == reading.outputs["loss_sky"] == 0


def test_bare_absorbers_feed_a_heat_pump_by_night():
    unit = {"rated_heat": 3000, "carnot_fraction": 0.45, "temp_source_min": -15}
    components = {
        "roof": {"type": "UnglazedCollector", **ABSORBER, "poa_global": 0},
        "brine": {"type": "Pump", "flow": 0.5, "cp": 3600},
        "unit": {"type": "WaterSourceHeatPump", **unit, "temp_sink_max": 55},
        "back": {"type": "FluidSource", "temp": 30, "flow": 600 / CP},
        "floor": {"type": "FluidSink"},
    }
    chains = ["brine -> roof -> unit.source -> brine", "back -> unit.sink -> floor"]
    report = {"gain": "mean(roof.gain)", "brine": "mean(roof.outlet.temp)"}
    result = simulate(components, chains, report)
    gain, brine = result.report.values()
    assert gain == pytest.approx(3000 * (1 - (35 - brine) / (0.45 * 308.15)))
    assert brine - gain / 3600 == pytest.approx(20 - 4.117 - gain / 180, abs=0.03)
    assert result.warnings == []


@pytest.mark.parametrize(
    ("kind", "keys", "message"),
    [
        ("Pool", ATLANTA | {"cover_kind": "bubble"}, "no effect without a 'cover'"),
        ("UnglazedCollector", ABSORBER | {"wind_basis": "reduced"}, "needs 'absolute'"),
        (
            "UnglazedCollector",
            {key: value for key, value in ABSORBER.items() if key != "surface_tilt"},
            "the view of the sky needs it",
        ),
    ],
)
def test_refusals(kind, keys, message):
    with pytest.raises(trnpy.DeckError, match=message):
        trnpy.probe(kind, **keys)
