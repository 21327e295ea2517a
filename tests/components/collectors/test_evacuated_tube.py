"""The biaxial modifier against geometry and integration over the sky."""

import math

import numpy as np
import pytest

import trnpy
from trnpy.physics.solar import cos_incidence

ANGLES = [20, 40, 60, 80]
ALONG, ACROSS = [0.99, 0.95, 0.8, 0.4], [1.05, 1.2, 1.4, 0.7]
TABLES = {"iam_angles": ANGLES, "iam_values": ALONG, "iam_transversal": ACROSS}
SHEET = {"area": 1, "temp_basis": "mean", "eta0": 0.5, "a1": 1.2, "temp_air": 10}


def modifier(zenith=40, azimuth=180, tilt=40, light="poa_direct", tables=TABLES, **keys):
    parts = {"poa_direct": 0, "poa_sky_diffuse": 0, "poa_ground_diffuse": 0, light: 800}
    reading = trnpy.probe(
        "EvacuatedTubeCollector",
        inlet={"temp": 50, "flow": 0.02},
        poa_global=800,
        aoi=math.degrees(math.acos(cos_incidence(tilt, 180, zenith, azimuth))),
        solar_zenith=zenith,
        solar_azimuth=azimuth,
        surface_tilt=tilt,
        surface_azimuth=180,
        **(SHEET | parts | tables | keys),
    )
    assert reading.balance["relative"] < 1e-9
    return reading.outputs["absorbed"] / 400


def by_vectors(zenith, azimuth, tilt, horizontal):
    """The modifier and the cosine of incidence, with x to the east and y to the north."""
    z, a, b = np.radians(zenith), np.radians(azimuth), math.radians(tilt)
    x, y, up = np.sin(z) * np.sin(a), np.sin(z) * np.cos(a), np.cos(z)
    normal, slope = up * math.cos(b) - y * math.sin(b), up * math.sin(b) + y * math.cos(b)
    axes = (x, slope) if horizontal else (slope, x)
    along, across = (
        np.interp(np.degrees(np.arctan2(abs(axis), normal)), [0, *ANGLES, 90], [1, *values, 0])
        for axis, values in zip(axes, (ALONG, ACROSS), strict=True)
    )
    return along * across, np.maximum(normal, 0)


def test_the_tables_are_met_in_their_own_planes():
    assert modifier() == pytest.approx(1)
    assert modifier(zenith=80) == pytest.approx(0.95)
    assert modifier(zenith=80, tube_direction="horizontal") == pytest.approx(1.2)
    assert modifier(zenith=60, azimuth=90, tilt=0) == pytest.approx(1.4)
    assert modifier(zenith=80, azimuth=0) == 0


@pytest.mark.parametrize("direction", ["along_slope", "horizontal"])
@pytest.mark.parametrize(("zenith", "azimuth"), [(30, 120), (70, 235), (15, 300)])
def test_a_slanting_beam_takes_the_product(zenith, azimuth, direction):
    exact, _ = by_vectors(zenith, azimuth, 40, direction == "horizontal")
    assert modifier(zenith, azimuth, tube_direction=direction) == pytest.approx(exact)


@pytest.mark.parametrize(("direction", "tilt"), [("along_slope", 37.5), ("horizontal", 80)])
@pytest.mark.parametrize(("light", "start"), [("poa_sky_diffuse", 0), ("poa_ground_diffuse", 90)])
def test_diffuse_light_takes_the_mean_over_what_the_plane_sees(light, start, direction, tilt):
    zenith, azimuth = np.meshgrid(start + np.arange(0.125, 90, 0.25), np.arange(0.5, 360))
    values, cosine = by_vectors(zenith, azimuth, tilt, direction == "horizontal")
    exact = np.average(values, weights=cosine * np.sin(np.radians(zenith)))
    found = modifier(tilt=tilt, light=light, tube_direction=direction)
    assert found == pytest.approx(exact, abs=0.002)


def test_a_given_diffuse_modifier_and_b0_are_used():
    assert modifier(light="poa_sky_diffuse", iam_diffuse=1.1) == pytest.approx(1.1)
    tables = {"iam_angles": ANGLES, "iam_transversal": ACROSS, "b0": 0.1}
    assert modifier(zenith=60, tilt=0, tables=tables) == pytest.approx(0.9)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"iam_transversal": [1, 1]}, "Give one for each"),
        ({"iam_values": [1, 1]}, "Give one for each"),
        ({"b0": 0.1}, "no effect"),
    ],
)
def test_refusals(keys, message):
    with pytest.raises(trnpy.DeckError, match=message):
        modifier(**keys)
