"""Glazed and transpired air collectors."""

import pytest
from scipy.optimize import brentq

import trnpy
from trnpy.physics.collectors.air_heater import air_channel_conductance
from trnpy.physics.optics import tau_alpha

# Duffie and Beckman's examples 6.14.1 and 6.14.2.
HEATER = {
    "area": 4,
    "length": 4,
    "channel_depth": "10 mm",
    "channel_emittance": 0.95,
    "emittance": 0.1,
    "gap": "20 mm",
    "u_back": 1,
    "surface_tilt": 45,
    "temp_air": 10,
    "temp_sky": 10,
}
WALL = {
    "area": 30,
    "hole_diameter": "1.6 mm",
    "hole_spacing": "18 mm",
    "poa_global": 800,
    "temp_air": 26.85,
    "temp_sky": 18.85,
    "flow": 1.5,
}


def glazed(sun=900, temp=60, flow=0.056, product=0.82, wind=10, aoi=0, cp=1009, **keys):
    """With a given (tau alpha) and wind coefficient, as the examples state them."""
    absorptance = brentq(lambda each: tau_alpha(0, 1, 1.526, 0, each) - product, 0.1, 1)
    light = {"poa_global": sun, "poa_direct": sun, "poa_sky_diffuse": 0, "poa_ground_diffuse": 0}
    found = trnpy.probe(
        "AirCollector",
        **{**HEATER, **light, "extinction": 0, **keys},
        aoi=aoi,
        absorptance=absorptance,
        wind_speed=(wind * 8**0.4 / 8.6) ** (1 / 0.6),
        inlet={"temp": temp, "flow": flow, "cp": cp},
    )
    assert found.balance["relative"] < 1e-6
    return found


def wall(**keys):
    found = trnpy.probe("TranspiredCollector", **{**WALL, **keys})
    assert found.balance["relative"] < 1e-6
    return found


def test_example_6_14_1_air_heater():
    """The book's 1610 W rests on U_L = 4.3 and an F_R rounded up from 0.762 to 0.77.

    Its last U_L of 4.4 gives 1572 W. That is read from a figure for a gap of 25 mm, not 20.
    """
    assert 1 / (1 + 4.3 / air_channel_conductance(22, 22, 8.3)) == pytest.approx(0.87, abs=0.005)
    found = glazed().outputs
    assert found["gain"] == pytest.approx(1610, rel=0.05)
    assert found["temp_plate"] == pytest.approx(88, abs=1)
    assert found["efficiency_factor"] == pytest.approx(0.87, abs=0.01)
    as_in_the_figure = glazed(gap="25 mm").outputs
    assert as_in_the_figure["u_value"] == pytest.approx(4.4, abs=0.1)
    assert as_in_the_figure["gain"] == pytest.approx(1572, rel=0.015)


@pytest.mark.parametrize(
    ("speed", "wind", "emittance", "mean", "gain", "temp_plate", "temp_outlet"),
    [
        (1, 3, 0.9, 26.0, 375, 49.9, 40.2),
        (1, 3, 0.1, 28.8, 442, 56.9, 46.0),
        (2.5, 3, 0.9, 18.3, 514, 30.3, 26.1),
        (2.5, 1, 0.9, 18.5, 528, 30.8, 26.6),
        (2.5, 1, 0.1, 19.9, 562, 32.1, 27.7),
    ],
)
def test_eickers_example_3_15_ribbed_collector(
    speed, wind, emittance, mean, gain, temp_plate, temp_outlet
):
    """The table implies a (tau alpha) of 0.8. Gap, tilt and wind are those of example 3.8.

    The example gives no sky temperature. With that of the air, the gains are a little high.
    """
    ribs = {"rib_spacing": 0.027, "rib_thickness": 0.0014, "rib_conductivity": 238}
    found = glazed(
        800,
        10,
        speed * 348.3 / (273.15 + mean) * 0.028 * 0.9507,
        0.8,
        4.214 + 3.575 * wind,
        cp=1007,
        area=2.5,
        length=2.5,
        channel_depth=0.028,
        channel_emittance=0.07,
        **ribs,
        emittance=emittance,
        gap=0.025,
        u_back=0.65,
    ).outputs
    assert found["gain"] / 2.5 == pytest.approx(gain, rel=0.025)
    assert found["temp_plate"] == pytest.approx(temp_plate, abs=1)
    assert found["outlet.temp"] == pytest.approx(temp_outlet, abs=1)


def test_without_flow_the_outlet_is_where_a_trickle_would_get_to():
    still, trickle = glazed(flow=0).outputs, glazed(flow=1e-7).outputs
    assert still["gain"] == still["pressure_drop"] == 0
    assert still["outlet.temp"] == still["temp_plate"]
    assert still["outlet.temp"] == pytest.approx(trickle["outlet.temp"], abs=0.01)
    assert glazed(temp=still["outlet.temp"]).outputs["gain"] == pytest.approx(0, abs=3)


@pytest.mark.parametrize("flow", [0, 0.056])
def test_a_clear_night_cools_both_below_the_air(flow):
    assert -10 < glazed(0, 10, flow, temp_sky=-10).outputs["outlet.temp"] < 10
    assert (
        -10
        < wall(poa_global=0, temp_air=10, temp_sky=-10, flow=25 * flow).outputs["temp_plate"]
        < 10
    )


def test_glass_passes_less_of_a_slanting_beam():
    # A glass pane passes 0.84 at 60 degrees and 0.92 at 0; a black surface absorbs 7 % less.
    # The glass sends back 0.16 of what the absorber reflects, which is 0.12 at 0 degrees.
    ratio = glazed(aoi=60).outputs["absorbed"] / glazed().outputs["absorbed"]
    assert ratio == pytest.approx(
        0.842 / 0.917 * 0.93 * (1 - 0.12 * 0.16) / (1 - 0.18 * 0.16), abs=0.005
    )


def test_laminar_friction_in_a_plain_channel_is_that_between_plates():
    found = glazed(0, 20, 0.005, temp_air=20, temp_sky=20).outputs
    poiseuille = 12 * 1.8206e-5 * 4 * (0.005 / 1.2046) / 0.01**3
    assert found["pressure_drop"] == pytest.approx(poiseuille, rel=1e-3)


def test_a_glazed_collector_objects_to_a_liquid_and_to_odd_channels():
    assert "specific heat of air" in glazed(cp=4182).warnings[0]
    with pytest.raises(trnpy.DeckError, match="no effect without a 'rib_spacing'"):
        glazed(rib_thickness=0.001)
    with pytest.raises(trnpy.DeckError, match="narrower than it is deep"):
        glazed(length=4000)


def test_example_6_14_2_transpired_collector():
    found = wall()
    assert found.outputs["gain"] == pytest.approx(17_000, abs=50)
    assert found.outputs["temp_plate"] + 273.15 == pytest.approx(321.4, abs=0.05)
    assert found.outputs["outlet.temp"] + 273.15 == pytest.approx(311.3, abs=0.05)
    assert found.outputs["pressure_drop"] == pytest.approx(30.7, abs=0.05)
    assert found.warnings == []


def test_the_bypass_brings_outdoor_air_while_the_sheet_radiates_all_that_it_absorbs():
    found = wall(bypass=1)
    assert (found.outputs["outlet.temp"], found.outputs["pressure_drop"]) == (26.85, 0)
    fourth = 800 / 5.670374419e-8 + (300**4 + 292**4) / 2
    assert found.outputs["temp_plate"] + 273.15 == pytest.approx(fourth**0.25)
    assert found.warnings == []


def test_a_half_open_bypass_dilutes_the_same_gain():
    half = wall(flow=3, bypass=0.5).outputs
    assert half["gain"] == pytest.approx(wall().outputs["gain"])
    assert half["outlet.flow"] == 3


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"flow": 0.5}, "under 0.02 m/s"),
        ({"flow": 9}, "outside the range"),
        ({"hole_spacing": "6 mm"}, "from 5 to 40"),
    ],
)
def test_a_wall_outside_its_range_is_warned_of(keys, message):
    assert message in " ".join(wall(**keys).warnings)


def test_holes_that_overlap_are_refused():
    with pytest.raises(trnpy.DeckError, match="overlap"):
        wall(hole_diameter=1.6)
