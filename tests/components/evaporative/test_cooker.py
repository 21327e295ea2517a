"""The box cooker."""

import math

import numpy as np
import pytest
from pytest import approx
from support import simulate

import trnpy

BOX = {"area": 0.25, "eta0": 0.66, "u_value": 5.5, "capacity": 2000, "mass": 2}
COOKER = BOX | {"poa_global": 900, "temp_air": 30}


def run(report, duration, **values):
    return simulate({"c": COOKER | values | {"type": "BoxCooker"}}, (), report, duration=duration)


def sun(zenith, tilt=0):
    beam = 800 * math.cos(math.radians(zenith))
    parts = {"poa_direct": beam, "poa_sky_diffuse": 0, "poa_ground_diffuse": 0}
    return parts | {"poa_global": beam, "aoi": zenith, "surface_tilt": tilt}


def test_the_two_tests_of_mullick_give_back_the_figures_of_merit():
    empty = run({"temp": "final(c.temp)"}, "8 h", mass=0)
    first = (empty.report["temp"] - 30) / 900
    assert first == approx(0.12, rel=1e-4) and empty.warnings == []
    span = {"time": "total(c.temp > 60 degC and c.temp < 90 degC)"}
    seconds = run(span, "4 h").report["time"]
    falls = math.log((1 - 30 / (first * 900)) / (1 - 60 / (first * 900)))
    second = first * 2 * 4186 / (0.25 * seconds) * falls
    assert second == approx(0.85 * 0.66 * 8372 / 10372, rel=1e-3)


@pytest.mark.parametrize(("boiling", "latent"), [(100, 2256.4e3), (90, 2282.5e3)])
def test_at_the_boiling_point_the_surplus_makes_steam(boiling, latent):
    report = {"hottest": "max(c.temp)", "steam": "final(c.steam)", "meals": "final(c.meals)"}
    found = run(report, "5 h", temp_boiling=boiling).report
    surplus = 0.85 * 0.25 * (0.66 * 900 - 5.5 * (boiling - 30))
    assert found["hottest"] == approx(boiling, abs=0.01)
    assert found["steam"] == approx(surplus / latent, rel=0.006)
    assert found["meals"] == 1


def test_a_pot_boils_dry_and_then_stagnates():
    report = {"steam": "total(c.steam)", "temp": "final(c.temp)"}
    result = run(report, "10 h", mass=0.1)
    assert result.report == approx({"steam": 0.1, "temp": 30 + 0.12 * 900}, rel=1e-3)
    [warning] = result.warnings
    assert "boiled dry" in warning


def test_each_day_repeats_the_first():
    report = {"meals": "final(c.meals)", "all": "total(c.gain)", "night": "final(c.temp)"}
    daily = {"control": "mod(time, 1 d) < 5 h", "initial": {"temp": 30}}
    one, three = (run(report, days, **daily).report for days in ("23 h", "71 h"))
    assert three == approx({"meals": 3, "all": 3 * one["all"], "night": 30}, rel=1e-3)


@pytest.mark.parametrize("zenith", [0, 30, 60, 80])
def test_the_mirror_adds_what_rays_traced_at_its_best_angle_do(zenith):
    ray = -np.exp(1j * math.radians(90 - zenith))  # the aperture runs from the hinge at 0 to 1
    mirror = np.exp(1j * np.radians(np.arange(90.05 - zenith, 150, 0.05)))[:, np.newaxis]
    turned, points = mirror**2 * np.conj(ray), mirror * np.linspace(0.001, 0.999, 500)
    landing = points.real - points.imag * turned.real / turned.imag
    caught = ((turned.imag < 0) & (landing >= 0) & (landing <= 1)).mean(axis=1)
    best = (caught * np.abs((mirror * np.conj(ray)).imag[:, 0])).max()
    bare, boosted = (
        trnpy.probe("BoxCooker", **COOKER | sun(zenith), reflectance=each).outputs["absorbed"]
        for each in (0, 0.8)
    )
    assert boosted - bare == approx(0.85 * 0.25 * 0.66 * 0.8 * 800 * best, rel=3e-3)


def test_what_the_model_cannot_do_is_told():
    def probe(**values):
        return trnpy.probe("BoxCooker", **COOKER | values)

    assert "level aperture" in probe(**sun(20, tilt=30), reflectance=0.8).warnings[0]
    assert "ice is not modelled" in probe(temp_fill=0, initial={"temp": -20}).warnings[0]
    with pytest.raises(trnpy.DeckError, match="the mirror needs it"):
        probe(reflectance=0.8)
    with pytest.raises(trnpy.DeckError, match="no hotter than 80"):
        probe(temp_boiling=80)


def test_the_deck_cooks_on_sunny_days_and_on_far_fewer_without_its_mirror():
    boosted, bare = (trnpy.run("box_cooker", {"mirror": each}).report for each in (0.75, 0))
    assert 0.2 < boosted["efficiency"] < 0.4
    assert 0 < bare["meals"] < 0.7 * boosted["meals"] < boosted["meals"] < 300
