"""The flat plate from its construction. The examples are Duffie and Beckman's."""

import numpy as np
import pytest
from support import simulate

import trnpy

BEAM = {"poa_sky_diffuse": 0, "poa_ground_diffuse": 0, "aoi": 0, "surface_tilt": 45}
WEATHER = {"temp_air": 10, "temp_sky": 10, "wind_speed": 5}
BUILD = {
    "length": 2,
    "tubes": 8,
    "tube_spacing": 0.125,
    "tube_diameter": 0.01,
    "sheet_thickness": 0.0005,
    "absorptance": 0.95,
    "emittance": 0.1,
    "back_insulation": 0.05,
}
WIND_OF_10 = (10 * 8**0.4 / 8.6) ** (1 / 0.6)  # the speed that gives 10 W/m2K


def read(sun=800, inlet=50, flow=0.04, cp=4182, **keys):
    light = {"poa_global": sun, "poa_direct": max(sun, 0), **BEAM}
    stream = {"temp": inlet, "flow": flow, "cp": cp}
    reading = trnpy.probe("FlatPlateCollector", inlet=stream, **(BUILD | WEATHER | light | keys))
    assert abs(reading.balance["residual"]) < 1e-7
    return reading


def measure(**keys):
    reading = read(**keys)
    assert reading.warnings == []
    return reading.outputs


@pytest.mark.parametrize(
    ("circumsolar", "even", "book"), [(0, 0.41 * 0.75, 2.78), (0.41 * 0.58 * 2.11, 0.1434, 3.07)]
)
def test_examples_5_9_1_and_5_9_2(circumsolar, even, book):
    parts = {
        "poa_direct": 1.38 * 2.11 / 0.0036,
        "poa_sky_diffuse": (circumsolar + even) / 0.0036,
        "poa_ground_diffuse": 1.79 * 0.6 * 0.25 / 0.0036,
    }
    found = measure(
        sun=sum(parts.values()),
        **parts,
        poa_circumsolar=circumsolar / 0.0036,
        aoi=7,
        surface_tilt=60,
        absorptance=0.93,
        extinction=0.037 / 0.0032,
        wind_length=1e-12,  # so that the wind takes all that the cover absorbs, as in the book
    )
    # The book reads its products to two places from charts.
    assert found["absorbed"] / 2 * 0.0036 == pytest.approx(book, rel=0.012)


def test_example_6_4_3():
    array = {"length": 10, "tubes": 24, "edge_insulation": 0.025, "insulation_conductivity": 0.045}
    keys = {"emittance": 0.95, "wind_speed": WIND_OF_10, "tube_coefficient": 1e9}
    found = read(sun=0, inlet=100, flow=1e3, sheet_conductivity=1e9, **array, **keys).outputs
    assert found["u_value"] == pytest.approx(6.62 + 0.9 + 0.12, abs=0.01)


def as_in_example_6_24_1(inlet, aoi=0, **keys):
    """The split of the 928 W/m2 is that of Erbs and HDKR, and the edges lose 0.098 W/m2K."""
    parts = {"poa_direct": 700, "poa_sky_diffuse": 218, "poa_ground_diffuse": 10}
    build = {
        "length": 2.46,
        "tube_spacing": 0.115,
        "tube_diameter": 0.015,
        "tube_wall": 0,
        "cover_thickness": 0.008,
        "extinction": 0.121 / 0.008,
        "gap": 0.028,
        "absorptance": 0.89,
        "emittance": np.polyval([2.6186e-7, 0.0003451, -0.00443], inlet + 283),
        "back_insulation": 0.07,
        "insulation_conductivity": 0.0245,
        "edge_insulation": 0.0245 * 2 * 3.38 * 0.098 / 2.2632 / 0.098,
    }
    site = {"temp_air": 20, "temp_sky": 3.5, "wind_speed": 2.7, "wind_length": 3}
    light = {**parts, "poa_circumsolar": 120, "aoi": aoi, "surface_tilt": 19.75}
    return measure(sun=928, inlet=inlet, flow=0.05, **build, **(site | light | keys))


def test_example_6_24_1():
    """The book leaves out the heat that its thick green glass returns, which is 3 % of S."""
    area, inlets = 8 * 0.115 * 2.46, np.arange(20.0, 131.0, 22.0)
    plain = as_in_example_6_24_1(50, wind_length=1e-12)["absorbed"]
    assert plain / area == pytest.approx(663, rel=0.01)
    points = [as_in_example_6_24_1(inlet) for inlet in inlets.tolist()]
    gains = [p["gain"] - p["heat_removal_factor"] * (p["absorbed"] - plain) for p in points]
    slope, intercept = np.polyfit((inlets - 20) / 928, np.array(gains) / (2.5 * 928), 1)
    assert intercept == pytest.approx(0.610, abs=0.005)
    assert -slope == pytest.approx(4.06, rel=0.025)


@pytest.mark.parametrize(("aoi", "efficiency"), [(45, 0.557), (60, 0.493)])
def test_example_6_24_1_at_a_slant(aoi, efficiency):
    """The book does not say how much of the light was diffuse then, so it must lie in between."""
    book, beam = (
        efficiency / 0.593,
        {"poa_direct": 928, "poa_sky_diffuse": 0, "poa_ground_diffuse": 0},
    )
    mixed, direct = (
        as_in_example_6_24_1(20, aoi, **keys)["gain"] / as_in_example_6_24_1(20, **keys)["gain"]
        for keys in ({}, beam)
    )
    assert direct < book + 0.005 and book < mixed < book + 0.025


def test_modules_in_series_are_modules_one_after_another():
    first = measure(flow=0.01)
    second = measure(flow=0.01, inlet=first["outlet.temp"])
    field = measure(flow=0.03, series=2, parallel=3)
    assert field["outlet.temp"] == pytest.approx(second["outlet.temp"])
    assert field["loss"] == pytest.approx(3 * (first["loss"] + second["loss"]))


def test_without_flow_the_outlet_shows_the_temperature_at_which_nothing_is_gained():
    still = measure(flow=0, series=3)
    assert still["gain"] == 0
    assert still["outlet.temp"] == still["temp_plate"]
    assert measure(inlet=still["outlet.temp"])["gain"] == pytest.approx(0, abs=0.5)
    assert measure(flow=1e-9)["outlet.temp"] == pytest.approx(still["outlet.temp"], abs=1e-3)


def test_at_night_it_rests_at_the_air_or_cools_towards_the_sky():
    assert measure(sun=-3, flow=0)["outlet.temp"] == pytest.approx(10)
    level, upright = (measure(sun=0, flow=0, temp_sky=-15, surface_tilt=t) for t in (0, 90))
    assert -15 < level["outlet.temp"] < upright["outlet.temp"] < 10


@pytest.mark.parametrize(
    "worse",
    [
        {"wind_speed": 10},
        {"temp_sky": -10},
        {"emittance": 0.9},
        {"bond_conductance": 10},
        {"sheet_conductivity": 50},
        {"aoi": 60},
        {"fluid": "propylene_glycol 50 %", "cp": 3650, "flow": 0.04 * 4182 / 3650},
    ],
)
def test_what_should_lower_the_gain_does(worse):
    assert measure(**worse)["gain"] < measure()["gain"] - 1


def test_a_second_cover_pays_only_when_hot():
    def second(inlet):
        one, two = (measure(inlet=inlet, covers=n, emittance=0.95)["gain"] for n in (1, 2))
        return two - one

    assert second(10) < 0 < second(80)


def test_a_serpentine_gains_by_its_turbulence_and_loses_by_its_coupling():
    assert measure(layout="serpentine")["gain"] > measure()["gain"]
    fixed = {"tube_coefficient": 300, "flow": 0.008}
    assert measure(layout="serpentine", **fixed)["gain"] < measure(**fixed)["gain"]


def test_it_warns_of_another_fluid_and_of_a_trickle():
    assert "Name the same 'fluid'" in read(cp=3600).warnings[0]
    assert "Raise the flow" in read(layout="serpentine", tubes=4, flow=0.0005).warnings[0]


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"tube_diameter": 10}, "leave no sheet"),
        ({"tube_wall": 0.005}, "no bore"),
        ({"fluid": "air"}, "for liquids"),
        ({"fluid": "oil", "tube_coefficient": 300}, "no effect"),
    ],
)
def test_refusals(keys, message):
    with pytest.raises(trnpy.DeckError, match=message):
        read(**keys)


def test_it_settles_in_an_algebraic_loop_at_a_low_flow():
    components = {
        "weather": {"type": "Weather", "file": "sample:greensboro"},
        "roof": {"type": "Surface", "inputs_from": "weather", "tilt": 40},
        "plate": {"type": "FlatPlateCollector", "inputs_from": ["roof", "weather"], **BUILD},
        "pump": {"type": "Pump", "flow": 0.005},
        "pipe": {"type": "Pipe", "length": 1, "loss_coefficient": 5, "temp_ambient": 30},
    }
    result = simulate(components, ["pump -> plate -> pipe -> pump"], duration="20 d")
    assert result.warnings == []
    assert result.statistics["loop_passes"] > 0 == result.statistics["loop_rescues"]
