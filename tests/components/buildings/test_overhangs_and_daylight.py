"""Overhangs, wingwalls and daylight against the books, and against rays."""

import math

import numpy as np
import pytest
from pytest import approx
from support import refusal

import trnpy
from trnpy.physics.buildings import OverhangGeometry, beam_shaded_fraction, diffuse_shaded_fractions


def shade(zenith=60, azimuth=180, **keys):
    cosine = math.sin(math.radians(zenith)) * math.cos(math.radians(azimuth - 180))
    light = {"poa_global": 3, "poa_direct": 1, "poa_sky_diffuse": 1, "poa_ground_diffuse": 1}
    plane = {"aoi": math.degrees(math.acos(cosine)), "surface_tilt": 90, "surface_azimuth": 180}
    sun = {"ghi": 1, "dhi": 1, "solar_zenith": zenith, "solar_azimuth": azimuth}
    return trnpy.probe("OverhangShading", unshaded=light | plane, **sun, **keys).outputs


@pytest.mark.parametrize(
    ("extension", "gap", "width", "projection", "view"),
    [
        (0, 0, 1, 0.5, 0.35),
        (0, 0, 25, 2.0, 0.12),
        (0, 0.25, 4, 0.75, 0.35),
        (0, 1.0, 1, 1.5, 0.45),
        (0.3, 0, 1, 1.0, 0.25),
        (0.3, 0.25, 4, 1.0, 0.30),  # with a gap of 0.5, the book repeats the row of width 25
    ],
)
def test_the_view_of_the_sky_in_table_14_4_1(extension, gap, width, projection, view):
    found = shade(width=width, height=1, projection=projection, gap=gap, extension=extension)
    assert 0.5 * found["poa_sky_diffuse"] == approx(view, abs=0.006)
    assert found["poa_ground_diffuse"] == approx(1)


def test_examples_14_4_1_and_14_5_1_a_shaded_window_in_march():
    latitude, declination = np.radians([40, -2.4])
    hours = np.radians(np.arange(-87.5, 88, 1.0))
    up = np.sin(latitude) * np.sin(declination) + np.cos(latitude) * np.cos(declination) * np.cos(
        hours
    )
    out = (up * np.sin(latitude) - np.sin(declination)) / np.cos(latitude)
    front = OverhangGeometry(15, 1.25, 0.625, 0.5, 0, 0, 0)
    lit = 1 - beam_shaded_fraction(front, abs(np.cos(declination) * np.sin(hours)) / out, up / out)
    unshaded = lit @ out / out.sum()
    view = 0.5 * (1 - diffuse_shaded_fractions(front)[0])
    assert (unshaded, view) == approx((0.87, 0.42), abs=0.015)
    light = unshaded * 0.71 * 13.67 * 0.92 + 0.70 * 6.26 * view + 0.2 * 0.7 * 19.93 / 2
    assert 18.75 * 0.96 * light == approx(198, rel=0.015)


def test_the_shadows_are_those_of_rays():
    random = np.random.default_rng(2)
    for _ in range(100):
        width, height, overhang, gap, extension, wing, wing_gap = sizes = random.uniform(0.1, 2, 7)
        aside, up = 10 ** random.uniform(-1, 0.7, 2)
        x, y = np.meshgrid(*((np.arange(300) + 0.5) / 300 * size for size in (width, height)))
        to_overhang, to_wing = (height + gap - y) / up, (width + wing_gap - x) / aside
        under = (to_overhang < overhang) & (x + aside * to_overhang < width + extension)
        beside = (to_wing < wing) & (y + up * to_wing < height + gap)
        assert beam_shaded_fraction(OverhangGeometry(*sizes), aside, up) == approx(
            (under | beside).mean(), abs=0.005
        )


def test_a_wingwall_on_the_left_shades_a_south_window_in_the_morning():
    wing = {"width": 2, "height": 1, "left_projection": 1, "gap": 100}
    assert shade(80, 135, **wing)["shaded_fraction"] == approx(0.5)
    found = shade(80, 225, **wing)
    assert found["shaded_fraction"] == 0
    # By crossed strings, for a wall without end.
    hidden = (2 + 1 - math.sqrt(5)) / 4
    assert found["poa_ground_diffuse"] == approx(1 - hidden, abs=0.002)


ROOM = {"width": 4, "depth": 6, "height": 3, "window_width": 4, "head_height": 2.5, "dhi": 100}
BLACK = dict.fromkeys(("floor_reflectance", "wall_reflectance", "ceiling_reflectance"), 0)


def factor(**keys):
    found = trnpy.probe("Daylight", **ROOM | {"distance": 4, "transmittance": 1} | keys).outputs
    assert found["illuminance"] == approx(11500 * found["daylight_factor"])
    return found["daylight_factor"]


def test_eickers_example_8_6():
    assert factor() - factor(**BLACK) == approx(0.008, abs=0.001)
    assert factor(transmittance=0.4) == approx(0.01, abs=0.002)


@pytest.mark.parametrize("skyline", [0, 15, 40])
def test_the_sky_component_is_the_sum_over_the_glass(skyline):
    x, z = np.meshgrid((np.arange(400) + 0.5) / 100 - 2, (np.arange(1650) + 0.5) / 1000)
    reach = np.sqrt(x**2 + z**2 + 9)
    luminance = (1 + 2 * z / reach) / 3 * np.where(z / 3 > math.tan(math.radians(skyline)), 1, 0.15)
    exact = (luminance * z * 3 / reach**4).sum() * 1e-5 / (7 * math.pi / 9)
    assert factor(distance=3, obstruction=skyline, **BLACK) == approx(exact, rel=0.002)


def test_a_desk_outside_the_room_is_refused():
    entry = {"type": "Daylight", **ROOM, "distance": 7, "transmittance": 0.5}
    assert "it is above 'depth', 6 m" in refusal({"desk": entry})


@pytest.mark.parametrize(
    ("action", "illuminance", "was_on", "power"),
    [
        ("dimming", 200, 0, 60),
        ("dimming", 550, 1, 10),
        ("dimming", 550, 0, 0),
        ("switching", 550, 1, 100),
        ("switching", 601, 1, 0),
    ],
)
def test_lamps_make_up_for_the_daylight(action, illuminance, was_on, power):
    keys = {"action": action, "illuminance": illuminance, "initial": {"on": was_on}}
    assert trnpy.probe("Lighting", rated_power=200, control=0.5, **keys).outputs["power"] == power
