"""The wind turbine, against chapter 24 of Duffie, Beckman and Blair."""

import numpy as np
import pvlib
import pytest
from scipy import stats
from support import refusal, simulate

import trnpy
from trnpy.weather.samples import sample_path

SPEEDS = [8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 22]
KILOWATTS = [5.4, 27.6, 60.3, 97.9, 135.7, 170.3, 199.3, 221.8, 237.6, 247.9, 255, 255]
CURVE = {"speeds": SPEEDS, "powers": [1000 * each for each in KILOWATTS], "hub_height": 10}
BETZ = {"power_coefficient": 0.593, "diameter": 34, "hub_height": 40, "efficiency": 0.9}
MADISON = 1.22 / 1.225 * 101_325 * np.exp(30 / 8435)  # the pressure that gives 1.22 kg/m3 at 40 m


def outputs(**keys):
    return trnpy.probe("WindTurbine", **keys).outputs


def mean_power(winds, **keys):
    parts = {
        "wind": {"type": "Schedule", "unit": "m/s", "values": winds},
        "turbine": {"type": "WindTurbine", "wind_speed": "wind.value", **keys},
    }
    result = simulate(parts, report={"power": "mean(turbine.power)"}, duration="1 d", record=[])
    assert result.warnings == []
    return result.report["power"]


def evenly_from(distribution):
    return distribution.ppf((np.arange(20_000) + 0.5) / 20_000)


def test_example_24_2_1_shear():
    keys = BETZ | {"hub_height": 50, "shear_exponent": 0.145}
    assert outputs(wind_speed=1, **keys)["hub_speed"] == pytest.approx(1.263, abs=5e-4)


def test_example_24_2_2_a_gusty_wind_has_more_power():
    gusty = mean_power(evenly_from(stats.weibull_min(5.797, scale=10.8)), **BETZ)
    assert gusty / mean_power([10], **BETZ) == pytest.approx(1.117, abs=0.001)


@pytest.mark.parametrize(("coefficient", "power"), [(0.593, 4.11e6), (0.46, 3.19e6)])
def test_example_24_3_1_a_large_rotor(coefficient, power):
    found = outputs(wind_speed=10, diameter=120, power_coefficient=coefficient, hub_height=10)
    assert (round(found["power"], -4), round(found["density"], 3)) == (power, 1.225)


def test_example_24_4_1_ten_bins():
    bins = [0.95, 1.79, 2.44, 3.03, 3.63, 4.25, 4.93, 5.74, 6.81, 8.73]
    assert mean_power(bins, pressure=MADISON, **BETZ) == pytest.approx(78.3e3, rel=0.003)


def test_example_24_4_2_weibull():
    at_10_m = evenly_from(stats.weibull_min(1.837, scale=5.864 / 4 ** (1 / 7)))
    assert mean_power(at_10_m, pressure=MADISON, **BETZ) == pytest.approx(87.4e3, rel=0.003)


def test_example_24_4_3_a_curve_under_rayleighs_distribution():
    speeds = evenly_from(stats.rayleigh(scale=8.1 * np.sqrt(2 / np.pi)))
    assert mean_power(speeds, efficiency=0.89, **CURVE) == pytest.approx(46.2e3, rel=0.003)


def test_thin_air_costs_a_stall_machine_its_rating_and_a_pitch_machine_only_speed():
    thin = {"pressure": 0.729 * 101_325, **CURVE}
    powers = [outputs(wind_speed=speed, **thin)["power"] for speed in (10, 21, 22.1)]
    assert powers == pytest.approx([27.6e3, 255e3, 0], rel=1e-3)
    stalled = outputs(wind_speed=21, regulation="stall", **thin)["power"]
    assert stalled == pytest.approx(0.729 * 255e3, rel=1e-3)


@pytest.mark.parametrize("step", ["1 h", "5 min"])
def test_the_weather_keeps_the_cube_of_the_files_wind(step):
    parts = {"w": {"type": "Weather", "file": "sample:greensboro"}}
    report = {"cube": "mean(w.wind_speed ^ 3)"}
    found = simulate(parts, report=report, record=[], duration="1 year", step=step).report["cube"]
    rows = pvlib.iotools.read_tmy3(sample_path("greensboro"))[0]
    assert found == pytest.approx((rows["wind_speed"] ** 3).mean())


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"diameter": 5}, "more than a rotor of this 'diameter' can take"),
        ({"speeds": [3, 4]}, "Give one for each"),
        ({"power_coefficient": 0.4}, "but only one"),
    ],
)
def test_refusals(keys, message):
    assert message in refusal({"t": {"type": "WindTurbine", "wind_speed": 5, **CURVE, **keys}})
