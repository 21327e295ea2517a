"""Overhangs and wingwalls against the books, and against rays."""

import math

import numpy as np
import pytest
from pytest import approx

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
