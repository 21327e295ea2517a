"""Shading against the books, pvlib, and sums over the sky."""

import math

import numpy as np
import pytest
from pvlib.bifacial import infinite_sheds
from support import simulate

import trnpy
from trnpy.physics.solar import cos_incidence, shading
from trnpy.physics.solar.sun import _solar_position

ENDLESS = 1e6  # m
ROWS = {"rows": 10**9, "pitch": 2.87, "slant_height": 2.1}


def light(zenith, azimuth, tilt, facing=180, sky="isotropic"):
    ghi = 700 * max(math.cos(math.radians(zenith)), 0) + 300
    sun = {"ghi": ghi, "dhi": 300, "solar_zenith": zenith}
    where = {"solar_azimuth": azimuth, "latitude": 45, "tilt": tilt, "azimuth": facing}
    plane = trnpy.probe("Surface", dni=700, dni_extra=1367, sky=sky, **sun, **where).outputs
    return {"unshaded": plane, **sun}


def shade(kind, given, **keys):
    if kind == "HorizonShading":
        keys = {"solar_azimuth": 180, "latitude": 45, "interval": 0} | keys
    reading = trnpy.probe(kind, **given, **keys)
    unusual = ["component.pitch"] if keys.get("pitch") == ENDLESS else []
    assert [each.partition(":")[0] for each in reading.warnings] == unusual
    return reading.outputs


def test_example_1_9_3():
    given = light(65, 180, 60, sky="perez")
    found = shade("RowShading", given, **ROWS)
    assert found["shaded_fraction"] == pytest.approx(0.42, abs=0.005)
    for name in ("poa_direct", "poa_circumsolar"):
        assert found[name] / given["unshaded"][name] == pytest.approx(0.58, abs=0.005)
    assert shade("RowShading", given, **ROWS | {"rows": 2})["shaded_fraction"] == pytest.approx(
        0.21, abs=0.003
    )


def test_example_2_10_of_eicker():
    def shadow(spacing):
        return shading.row_shaded_fraction(spacing, 90 - 17.8, 90 - 17.8 - 40)

    assert shadow(2.775) == 0 < shadow(2.765)


@pytest.mark.parametrize(
    ("zenith", "azimuth", "tilt"), [(75, 140, 30), (20, 200, 60), (70, 60, 45), (60, 230, 90)]
)
def test_rows_against_the_infinite_sheds_of_pvlib(zenith, azimuth, tilt):
    given = light(zenith, azimuth, tilt)
    found = shade("RowShading", given, **ROWS)
    geometry = (tilt, 180, zenith, azimuth, 2.1 / 2.87, 1.5, 2.87)
    sheds = infinite_sheds.get_irradiance_poa(*geometry, given["ghi"], 300, 700, 0.2)
    assert found["poa_direct"] == pytest.approx(sheds["poa_direct"], abs=1e-5)
    assert found["poa_sky_diffuse"] == pytest.approx(sheds["poa_sky_diffuse"])
    assert found["poa_ground_diffuse"] == pytest.approx(sheds["poa_ground_diffuse"], rel=0.01)


@pytest.mark.parametrize("tilt", [0, 35, 90, 180])
@pytest.mark.parametrize(
    ("kind", "keys"),
    [
        ("RowShading", ROWS | {"rows": 1}),
        ("RowShading", ROWS | {"pitch": ENDLESS}),
        ("HorizonShading", {"azimuths": [0], "heights": [0], "interval": 3600}),
    ],
)
def test_with_nothing_in_the_way_all_is_handed_on(kind, keys, tilt):
    given = light(70, 180, tilt, sky="hdkr")
    found = shade(kind, given, **keys)
    assert {name: found[name] for name in given["unshaded"]} == pytest.approx(
        given["unshaded"], rel=1e-4
    )


def test_trackers_that_backtrack_cast_no_shadow():
    def shadow(**keys):
        rows = {"rows": 10, "pitch": 5, "slant_height": 2}
        components = {
            "weather": {"type": "Weather", "file": "sample:greensboro"},
            "plane": {"type": "Surface", "inputs_from": "weather", "tracking": "one_axis", **keys},
            "rows": {"type": "RowShading", "inputs_from": ["plane", "weather"], **rows},
        }
        report = {"most": "max(rows.shaded_fraction)"}
        return simulate(components, report=report, duration="3 d").report["most"]

    assert shadow(ground_cover_ratio=0.4) < 1e-9 < 0.5 < shadow()


def test_a_scaled_global_stays_scaled():
    given = light(65, 180, 60)
    whole = shade("RowShading", given, **ROWS)["poa_global"]
    given["unshaded"]["poa_global"] *= 0.9
    assert shade("RowShading", given, **ROWS)["poa_global"] == pytest.approx(0.9 * whole)


def test_rows_that_overlap_are_warned_of():
    reading = trnpy.probe("RowShading", **light(65, 180, 30), **ROWS | {"pitch": 1})
    assert "foot to foot" in reading.warnings[0]


def test_example_2_9_of_eicker():
    """Its tilted case is left out, since its equation 2.67 is not the integral of 2.63."""
    house = {"azimuths": [144.5, 144.5, 180, 180], "heights": [0, 30.2, 35.5, 0]}
    found = shade("HorizonShading", light(30, 180, 0), **house)
    assert 300 - found["poa_sky_diffuse"] == pytest.approx(9, abs=0.5)


def test_in_a_round_pit_the_sun_is_gone_and_the_sky_goes_with_the_squared_cosine():
    pit = {"azimuths": [10], "heights": [30]}
    found = shade("HorizonShading", light(70, 180, 0), **pit)
    assert (found["poa_direct"], found["poa_global"]) == pytest.approx((0, 300 * 0.75))
    ground = shade("HorizonShading", light(70, 180, 90), **pit)["poa_ground_diffuse"]
    assert ground == pytest.approx(300 * 0.75 * 0.2 / 2)


@pytest.mark.parametrize(("tilt", "facing"), [(45, 180), (20, 10), (90, 250), (120, 100)])
def test_the_hidden_sky_against_a_sum_over_it(tilt, facing):
    line = {"azimuths": [30, 120, 120, 200, 310], "heights": [50, 10, 40, 25, 5]}
    height, azimuth = np.radians(np.meshgrid(np.arange(0.05, 90, 0.1), np.arange(0.25, 360, 0.5)))
    slope, turn = math.radians(tilt), azimuth - math.radians(facing)
    cosine = np.sin(height) * math.cos(slope) + np.cos(height) * math.sin(slope) * np.cos(turn)
    top = np.interp(np.degrees(azimuth), [-50, *line["azimuths"], 390], [5, *line["heights"], 50])
    left = np.average(np.degrees(height) > top, weights=np.maximum(cosine, 0) * np.cos(height))
    given = light(30, 180, tilt, facing)
    found = shade("HorizonShading", given, **line)["poa_sky_diffuse"]
    assert found / given["unshaded"]["poa_sky_diffuse"] == pytest.approx(left, abs=0.001)


@pytest.mark.parametrize(("latitude", "facing"), [(45, 180), (-33, 0), (75, 200)])
def test_the_hidden_beam_against_the_sun_second_by_second(latitude, facing):
    azimuths, heights = np.array([0.0, 90, 180, 270, 360]), np.array([70.0, 5, 60, 5, 70])
    partial = 0
    for middle in np.arange(-82.5, 83, 7.5):
        path = _solar_position(
            latitude, np.copysign(10.0, latitude), middle + np.linspace(-7.5, 7.5, 1201)
        )
        cosines = [max(cos_incidence(40, facing, *sun), 0) for sun in zip(*path, strict=True)]
        exact = np.average(90 - path[0] < np.interp(path[1], azimuths, heights), weights=cosines)
        sun = (path[0][600], path[1][600])
        found = shading.horizon_shaded_fraction(
            azimuths, heights, sun, (40, facing), latitude, 3600
        )
        assert found == pytest.approx(exact, abs=0.005)
        partial += 0 < exact < 1
    assert partial


def beam_lost(step, **keys):
    tower = {"azimuths": [176, 176, 184, 184], "heights": [0, 50, 50, 0]}
    components = {
        "weather": {"type": "Weather", "file": "sample:greensboro"},
        "roof": {"type": "Surface", "inputs_from": "weather", "tilt": 40},
        "tower": {"type": "HorizonShading", "inputs_from": ["roof", "weather"], **tower, **keys},
        "rows": {"type": "RowShading", "inputs_from": ["tower", "weather"], **ROWS},
    }
    report = {
        "to_tower": "1 - total(tower.poa_direct) / total(roof.poa_direct)",
        "to_rows": "1 - total(rows.poa_direct) / total(tower.poa_direct)",
    }
    result = simulate(components, report=report, record=[], duration="20 d", step=step)
    assert result.warnings == []
    return result.report


def test_the_losses_to_a_narrow_tower_and_to_rows_do_not_hang_on_the_step():
    sharp = beam_lost("1 min", interval=0)
    assert sharp["to_tower"] > 0.05
    assert beam_lost("1 h", interval=0)["to_tower"] != pytest.approx(sharp["to_tower"], rel=0.5)
    for step in ("1 h", "5 min"):
        assert beam_lost(step) == pytest.approx(sharp, abs=0.004)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"azimuths": [90, 180], "heights": [5]}, "one height for each"),
        ({"azimuths": [270, 90], "heights": [5, 5]}, "Start from north"),
    ],
)
def test_refusals(keys, message):
    with pytest.raises(trnpy.DeckError, match=message):
        shade("HorizonShading", light(30, 180, 0), **keys)


def test_closer_rows_lose_more_in_winter():
    close, wide = (
        trnpy.run("collector_rows", {"pitch": pitch, "simulation.duration": "20 d"}).report
        for pitch in ("2.2 m", "5 m")
    )
    assert close["lost_to_rows"] > 0.15 > 0.03 > wide["lost_to_rows"]
    assert close["solar_fraction"] < wide["solar_fraction"]
