"""The building of one zone."""

import math

import numpy as np
import pytest
from pvlib.iotools import read_tmy3
from scipy.linalg import expm
from support import refusal, simulate

import trnpy
from trnpy.weather.samples import sample_path

AIR = 1.2046 * 1006.1  # J/(m3 K), at 20 degC and sea level
MADISON = [-8, -5, 1, 9, 14, 19, 22, 20, 15, 11, 2, -5]


def house(**keys):
    return {"house": {"type": "Building", "ua": 200, "capacity": 5e6, "temp_air": 0, **keys}}


def test_one_capacity_follows_a_step_exponentially():
    window = {"area": 10, "g_value": 0.6, "poa_global": 500, "shading": 0.25}
    keys = {"heat": 3000, "gains": 400, "ventilation": 0.05, "windows": {"south": window}}
    result = simulate(house(**keys), report={"end": "final(house.temp)"}, duration="6 h")
    ua = 200 + 0.05 * AIR
    settled = (3000 + 400 + 2250) / ua
    expected = settled + (20 - settled) * math.exp(-ua * 6 * 3600 / 5e6)
    assert result.report["end"] == pytest.approx(expected, abs=0.005)
    assert result.warnings == []


def test_room_and_mass_follow_the_matrix_exponential():
    windows = {
        "east": {"area": 4, "g_value": 0.5, "poa_global": 600},
        "west": {"area": 2, "g_value": 0.5, "poa_global": 100},
    }
    keys = {"mass_capacity": 3e7, "mass_ua": 1500, "heat": 6000, "windows": windows}
    report = {"room": "final(house.temp)", "mass": "final(house.temp_mass[0])"}
    found = simulate(house(**keys), report=report, duration="9 h").report
    matrix = np.array([[-1700 / 5e6, 1500 / 5e6], [1500 / 3e7, -1500 / 3e7]])
    settled = np.linalg.solve(matrix, [-6000 / 5e6, -1300 / 3e7])
    expected = settled + expm(matrix * 9 * 3600) @ (20 - settled)
    assert [found["room"], found["mass"]] == pytest.approx(expected, abs=0.01)


def test_the_heater_waits_for_the_room_to_fall_and_then_holds_it():
    report = {"heat": "total(house.auxiliary)", "coldest": "min(house.temp)"}
    found = simulate(house(temp_heating=16), report=report, duration="1 d").report
    cooling = 5e6 / 200 * math.log(20 / 16)
    assert found == pytest.approx({"heat": 3200 * (86400 - cooling), "coldest": 16}, rel=1e-4)


def test_a_heater_that_is_too_small_gives_all_it_has():
    keys = {"temp_heating": 20, "max_heat": 3000}
    found = simulate(house(**keys), report={"end": "final(house.temp)"}, duration="5 h").report
    assert found["end"] == pytest.approx(15 + 5 * math.exp(-200 * 18000 / 5e6), abs=0.005)


def test_a_raised_set_point_is_reached_without_overshoot():
    keys = {"ua": 0, "temp_heating": "22 degC if time > 1 h else 18 degC"}
    report = {"heat": "total(house.auxiliary)", "warmest": "max(house.temp)"}
    found = simulate(house(**keys), report=report, duration="6 h").report
    assert found == pytest.approx({"heat": 2 * 5e6, "warmest": 22}, rel=1e-3)


def test_held_at_one_temperature_it_needs_ua_times_the_degree_hours():
    keys = {"temp_air": "weather.temp_air", "gains": 340, "temp_heating": 20, "temp_venting": 20}
    components = {"weather": {"type": "Weather", "file": "sample:greensboro"}, **house(**keys)}
    report = {name: f"total(house.{name})" for name in ("auxiliary", "vented")}
    found = simulate(components, report=report, duration="1 year").report
    air = read_tmy3(sample_path("greensboro"))[0]["temp_air"].to_numpy()
    below = 18.3 - (air + np.roll(air, 1)) / 2
    expected = [200 * 3600 * np.maximum(sign * below, 0).sum() for sign in (1, -1)]
    assert list(found.values()) == pytest.approx(expected, rel=1e-6)


def test_example_9_3_1_the_degree_days_of_madison():
    """The hours of a generated year stand in for the book's correlation of the monthly sum."""
    weather = {
        "type": "SyntheticWeather",
        "site": {"latitude": 43.1, "longitude": -89.3, "utc_offset": -6},
        "daily_range": 11,
        "monthly_ghi": [1.8, 2.7, 3.6, 4.5, 5.6, 6.4, 6.3, 5.4, 4.1, 2.8, 1.7, 1.4],
        "monthly_temp_air": MADISON,
    }
    keys = {"temp_air": "weather.temp_air", "gains": 340, "temp_heating": 20, "temp_venting": 20}
    report = {"degree_days": "total(house.auxiliary) / (200 W/K * 1 K * 1 d)"}
    result = simulate({"weather": weather, **house(**keys)}, report=report, duration="1 year")
    months = result.monthly["degree_days"].to_numpy()
    assert months[[0, 1, 2, 10, 11]] == pytest.approx([815, 653, 537, 490, 723], rel=0.01)
    assert months[8] == pytest.approx(121, abs=17)  # as far as the book is from the measurement
    assert result.report["degree_days"] == pytest.approx(4100, rel=0.025)


@pytest.mark.parametrize(
    ("temp_air", "limit", "vented"),
    [(15, None, 3000), (15, 0.1, 0.1 * AIR * 10), (30, 0.1, 0), (30, None, 6000)],
)
def test_venting_is_bounded_by_the_outdoor_air_if_a_flow_is_given(temp_air, limit, vented):
    keys = {"max_venting": limit} if limit else {}
    reading = trnpy.probe(
        "Building",
        ua=200,
        capacity=5e6,
        temp_air=temp_air,
        gains=5000,
        temp_venting=25,
        initial={"temp": 25},
        **keys,
    )
    assert reading.outputs["vented"] == pytest.approx(vented, rel=1e-3)
    assert reading.balance["relative"] < 1e-6


def test_crossed_set_points_warn_and_do_not_fight():
    keys = {"ua": 200, "capacity": 5e6, "temp_air": 0, "temp_heating": 20, "temp_venting": 18}
    reading = trnpy.probe("Building", **keys)
    assert (reading.outputs["auxiliary"], reading.outputs["vented"]) == (4000, 0)
    assert "'temp_venting' is below 'temp_heating'" in reading.warnings[0]


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"mass_capacity": 1e7}, "needs both 'mass_capacity' and 'mass_ua'"),
        ({"mass_ua": 1000}, "needs both 'mass_capacity' and 'mass_ua'"),
        ({"max_heat": 1000}, "'max_heat' has no effect"),
        ({"max_venting": 1}, "'max_venting' has no effect"),
    ],
)
def test_refusals(keys, message):
    assert message in refusal(house(**keys))
