"""Surface: orientation, tracking and the parts of the irradiance."""

import numpy as np
import pytest
from pvlib import irradiance, tracking
from support import refusal, shared_file, simulate

PARTS = ["poa_direct", "poa_sky_diffuse", "poa_ground_diffuse"]
OUTPUTS = [*PARTS, "poa_global", "poa_circumsolar", "aoi", "surface_tilt", "surface_azimuth"]
INPUTS = ["ghi", "dni", "dhi", "dni_extra", "solar_zenith", "solar_azimuth"]


def deck(surface, file="sample:greensboro"):
    return {
        "weather": {"type": "Weather", "file": str(file)},
        "plane": {"type": "Surface", "inputs_from": "weather", **surface},
    }


def run(surface, file="sample:greensboro", **simulation):
    record = [*(f"plane.{name}" for name in OUTPUTS), *(f"weather.{name}" for name in INPUTS)]
    result = simulate(deck(surface, file), record=record, **{"duration": "365 d", **simulation})
    assert result.warnings == []  # among them, that it could not be compiled
    return result.series.rename(columns=lambda name: name.partition(".")[2])


def test_each_part_equals_pvlib_under_the_same_sun():
    series = run({"tilt": 35, "azimuth": 240, "albedo": 0.3}).query("solar_zenith < 90 and dhi > 0")
    geometry = 35, 240, series["solar_zenith"], series["solar_azimuth"]
    radiation = (series[name] for name in ("dni", "ghi", "dhi", "dni_extra"))
    expected = irradiance.get_total_irradiance(*geometry, *radiation, albedo=0.3, model="perez")
    for name in (*PARTS, "poa_global"):
        np.testing.assert_allclose(series[name], expected[name], atol=1e-4)
    np.testing.assert_allclose(series["aoi"], irradiance.aoi(*geometry), atol=1e-5)


def test_circumsolar_is_the_share_that_hay_and_davies_give():
    series = run({"tilt": 35, "sky": "hdkr"}).query("solar_zenith < 85")
    ratio = np.cos(np.radians(series["aoi"])).clip(0) / np.cos(np.radians(series["solar_zenith"]))
    expected = series["dhi"] * series["dni"] / series["dni_extra"] * ratio
    np.testing.assert_allclose(series["poa_circumsolar"], expected, atol=1e-4)


@pytest.mark.parametrize(
    ("surface", "arguments"),
    [
        ({}, (0, 180, 90, False)),
        ({"azimuth": 90, "max_rotation": 45}, (0, 90, 45, False)),
        ({"tilt": 36, "max_rotation": 180}, (36, 180, 180, False)),
        ({"tilt": 20, "azimuth": 160, "ground_cover_ratio": 0.4}, (20, 160, 90, True, 0.4)),
        ({"max_rotation": 60, "ground_cover_ratio": 0.4}, (0, 180, 60, True, 0.4)),
    ],
)
def test_one_axis_equals_pvlib(surface, arguments):
    series = run({"tracking": "one_axis", **surface}).query("solar_zenith < 90")
    expected = tracking.singleaxis(series["solar_zenith"], series["solar_azimuth"], *arguments)
    for name in ("aoi", "surface_tilt", "surface_azimuth"):
        apart = (series[name].to_numpy() - np.asarray(expected[name]) + 180) % 360 - 180
        assert np.abs(apart).max() < 1e-4


def test_two_axes_face_the_sun_and_lie_flat_at_night():
    series = run({"tracking": "two_axis"})
    up = series["solar_zenith"] < 90
    np.testing.assert_allclose(series["poa_direct"], series["dni"], atol=1e-6)
    assert series["aoi"][up].max() < 1e-4
    assert series["surface_tilt"][~up].max() == 0


def test_a_vertical_axis_gives_equation_1_7_4_of_duffie_and_beckman():
    series = run({"tracking": "vertical_axis", "tilt": 50})
    np.testing.assert_allclose(series["aoi"], (series["solar_zenith"] - 50).abs(), atol=1e-4)


def test_a_plane_faces_the_equator_by_default():
    santiago = shared_file("weather/epw_santiago_south.epw")
    assert run({"tilt": 30}, duration="1 d")["surface_azimuth"].to_numpy() == pytest.approx(180)
    assert run({"tilt": 30}, santiago, duration="1 d")["surface_azimuth"].max() == 0


def test_tilt_may_follow_a_signal():
    series = run({"tilt": "weather.latitude + 10 deg"}, duration="1 d")
    assert series["surface_tilt"].to_numpy() == pytest.approx(46.1)


@pytest.mark.parametrize("sky", ["isotropic", "hay_davies", "hdkr", "perez"])
@pytest.mark.parametrize("surface", [{"tilt": 90, "azimuth": 90}, {"tracking": "two_axis"}])
def test_no_spike_at_sunrise(sky, surface):
    path = shared_file("weather/tmy2_madison_14837.tm2")
    hourly, fine = (run({"sky": sky, **surface}, path, step=step) for step in ("1 h", "5 min"))
    low = fine["solar_zenith"] > 88
    assert fine["poa_global"][low].max() < hourly["poa_global"][hourly["solar_zenith"] > 82].max()
    assert fine["poa_direct"][fine["solar_zenith"] > 90].max() == 0
    assert fine[PARTS].to_numpy().min() >= 0


@pytest.mark.parametrize(
    ("surface", "message"),
    [
        ({}, "plane.tilt: this is required with 'tracking: fixed'"),
        ({"tracking": "vertical_axis"}, "plane.tilt: this is required"),
        ({"tracking": "two_axis", "tilt": 30}, "plane.tilt: it has no effect"),
        ({"tracking": "vertical_axis", "tilt": 9, "azimuth": 9}, "plane.azimuth: it has no effect"),
        ({"tilt": 30, "max_rotation": 60}, "or set tracking to one_axis"),
        ({"tilt": 30, "ground_cover_ratio": 0.4}, "plane.ground_cover_ratio: it has no effect"),
        ({"tilt": 30, "azimuth": -45}, "south is 180"),
        ({"tilt": 30, "albedo": 20}, "out of bounds"),
    ],
)
def test_refusals(surface, message):
    assert message in refusal(deck(surface))
