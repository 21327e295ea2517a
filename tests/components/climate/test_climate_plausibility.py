"""What the climate, control, wind and draw components refuse, and what they warn of."""

import pytest
from support import refusal, shared_file, simulate

import trnpy
from trnpy.deck.build.steps import build_system


def warnings(components):
    system = build_system(trnpy.Deck(components=components))
    return [text for each in system.instances.values() for text in each.warnings.values()]


def plane(tilt, azimuth, **keys):
    return {"type": "Surface", "inputs_from": "sun", "tilt": tilt, "azimuth": azimuth, **keys}


def sun(latitude):
    return {"sun": {"type": "Sun", "latitude": latitude, "clock": "solar", "global_horizontal": 0}}


def array(source):
    air = {"temp_air": 20, "wind_speed": 2}
    return {"type": "RatedPVArray", "inputs_from": source, "rated_power": 3000, **air}


@pytest.mark.parametrize(
    ("latitude", "entry", "words"),
    [
        (47, plane(40, 0), "0 deg faces north"),
        (47, plane(40, 340), "write 180 deg"),
        (-35, plane(25, 200), "200 deg faces south, away from the equator, at latitude -35.0"),
        (-35, plane(25, 180, tracking="one_axis"), "write 0 deg"),
        (47, plane(0.61, 3.1416), "radians"),
    ],
)
def test_a_plane_that_faces_the_pole_warns(latitude, entry, words):
    (warning,) = warnings(sun(latitude) | {"roof": entry})
    assert "roof.azimuth" in warning
    assert words in warning


@pytest.mark.parametrize(
    ("latitude", "entry"),
    [
        (47, plane(40, 180)),
        (47, plane(40, 75)),
        (47, plane(5, 0)),
        (47, plane(90, 0)),
        (-35, plane(25, 360)),
        (3, plane(15, 0)),
    ],
)
def test_other_planes_and_a_bare_wall_do_not(latitude, entry):
    assert warnings(sun(latitude) | {"roof": entry}) == []


def test_a_wall_warns_if_it_carries_an_array_even_behind_shade():
    hills = {"type": "HorizonShading", "inputs_from": ["wall", "sun"]}
    hills |= {"azimuths": [0, 180], "heights": [5, 9]}
    deck = sun(52) | {"wall": plane(90, 0), "hills": hills, "pv": array("hills")}
    (warning,) = warnings(deck)
    assert "wall.azimuth" in warning


def test_the_far_side_of_a_roof_warns_only_under_an_array():
    roof = sun(52) | {"front": plane(35, 180), "back": plane(35, 0)}
    heat = {"type": "Integrator", "unit": "J/m2", "rate": "front.poa_global + back.poa_global"}
    assert warnings(roof | {"heat": heat}) == []
    assert len(warnings(roof | {"pv": array("back")})) == 1


def test_the_latitude_may_be_that_of_a_weather_file():
    weather = {"sun": {"type": "Weather", "file": "sample:miami"}}
    (warning,) = warnings(weather | {"roof": plane(20, 10)})
    assert "at latitude 25.8" in warning


def test_a_shipped_deck_that_is_turned_to_the_pole_warns():
    south = {"weather.file": shared_file("weather/epw_santiago_south.epw"), "azimuth": "180 deg"}
    (warning,) = trnpy.run("pv_grid", south | {"simulation.duration": "1 d"}).warnings
    assert "faces south" in warning


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"temp_air": 150, "humidity": 30}, "It must be below 21.3 %"),
        ({"temp_air": 95, "humidity": 90, "pressure": "700 hPa"}, "in air of only 70 kPa"),
        ({"temp_air": 140, "humidity": 105, "given": "temp_dew"}, "below 100.0 degC"),
        ({"temp_air": 20, "humidity": -0.01, "given": "humidity_ratio"}, "less than dry air"),
    ],
)
def test_air_that_cannot_be_is_refused(keys, words):
    assert words in refusal({"air": {"type": "MoistAir", **keys}})


def test_hot_air_that_can_be_has_a_wet_bulb_below_boiling():
    reading = trnpy.probe("MoistAir", temp_air=150, humidity=21)
    assert reading.warnings == []
    assert reading.outputs["temp_dew"] < reading.outputs["temp_wet_bulb"] < 100


def test_a_signal_beyond_boiling_warns_and_no_wet_bulb_passes_it():
    oven = {"type": "Schedule", "unit": "degC", "values": [60, 160]}
    air = {"type": "MoistAir", "temp_air": "oven.value", "humidity": 50}
    report = {"wet": "max(air.temp_wet_bulb)", "dew": "max(air.temp_dew)"}
    result = simulate({"oven": oven, "air": air}, report=report, duration="1 d")
    (warning,) = result.warnings
    assert "more pressure than all the air has" in warning
    assert "160 degC" in warning
    assert list(result.report.values()) == pytest.approx([99.97, 99.97], abs=0.01)


def test_a_dew_point_above_the_air_warns():
    (warning,) = trnpy.probe("SkyTemperature", temp_air=12, temp_dew=35, ghi=0, dhi=0).warnings
    assert "'temp_dew' is above 'temp_air'" in warning


ROTOR = {"type": "WindTurbine", "wind_speed": 6, "hub_height": 60}
SOIL = {"type": "GroundTemperature", "depth": 2, "amplitude": 9, "coldest_day": 25}
PID = {"type": "PIDController", "band": 4, "measured": 20, "set_point": 21}


@pytest.mark.parametrize(
    ("entry", "words"),
    [
        ({"type": "MoistAir", "temp_air": 22, "humidity": 0.45}, "Did you mean 45 %?"),
        (SOIL | {"temp_mean": 284}, "284 K"),
        (ROTOR | {"speeds": [3, 12, 25], "powers": [0, 800, 800]}, "Did you mean 800 kW?"),
        (ROTOR | {"diameter": 140, "power_coefficient": 0.4}, "would strike the ground"),
        (PID | {"integral_time": 10, "derivative_time": "2 min"}, "longer than 'integral_time'"),
        ({"type": "Schedule", "times": [0.25, 0.5, 0.75], "values": [1, 2, 0]}, "shares of a day"),
        ({"type": "RandomDraws", "mean": 200, "durations": [60, 60, 600, 300]}, "600 min"),
    ],
)
def test_a_likely_slip_warns_with_its_value(entry, words):
    (warning,) = warnings({"part": entry})
    assert words in warning


def test_a_site_far_from_its_zone_warns():
    site = {"latitude": 40, "longitude": 105, "utc_offset": -7}
    weather = {"type": "ClearSkyWeather", "site": site, "temp_mean": 10, "daily_range": 8}
    (warning,) = warnings({"w": weather})
    assert "10.0 h off solar time" in warning
