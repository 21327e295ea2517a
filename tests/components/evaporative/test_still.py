"""The basin still."""

import psychrolib
import pytest
from pytest import approx
from support import simulate

import trnpy

SIGMA = 5.670374e-8
BASIN = {"area": 2, "depth": 0.02, "eta0": 0.8, "u_back": 1.5, "water_activity": 1}
OUTDOORS = {"poa_global": 0, "temp_air": 25, "temp_sky": 10, "wind_speed": 0}
STILL = BASIN | OUTDOORS | {"feed": 0, "temp_feed": 20}


def probe(temp, **values):
    return trnpy.probe("BasinStill", **STILL | values, initial={"temp": temp})


def run(report, duration, **values):
    return simulate({"s": STILL | values | {"type": "BasinStill"}}, (), report, duration=duration)


@pytest.mark.parametrize(("temp", "latent"), [(30, 2429.8e3), (50, 2382.0e3), (70, 2333.0e3)])
def test_the_flows_are_those_of_dunkle(temp, latent):
    """In the book's mm Hg, and as papers have the heat of evaporation, in pascals."""
    reading = probe(temp, poa_global=700)
    found = reading.outputs
    basin, cover = temp + 273.15, found["temp_cover"] + 273.15
    vapour = psychrolib.GetSatVapPres(temp) * 760 / 101325
    surplus = vapour - psychrolib.GetSatVapPres(found["temp_cover"]) * 760 / 101325
    convection = 0.884 * (basin - cover + surplus * basin / (2016 - vapour)) ** (1 / 3)
    assert found["distillate"] == approx(2 * 9.15e-7 * convection * surplus, rel=1e-4)
    in_pascals = 0.016273 * convection * surplus * 101325 / 760
    assert found["distillate"] / 2 * latent == approx(in_pascals, rel=0.03)
    inside = convection * (basin - cover) + 0.9 * SIGMA * (basin**4 - cover**4)
    inside += found["distillate"] / 2 * latent
    outside = 5 * (cover - 298.15) + 0.88 * SIGMA * (cover**4 - 283.15**4)
    assert inside == approx(outside, rel=2e-3)
    assert found["loss_top"] == approx(2 * outside, rel=1e-6)
    assert found["loss_ground"] == approx(2 * 1.5 * (temp - 25))
    assert reading.balance["relative"] < 1e-6 and reading.water_balance["relative"] < 1e-6


def test_salt_lowers_the_yield_and_a_warmer_cover_stops_it():
    assert probe(50, water_activity=0.75).outputs["distillate"] < probe(50).outputs["distillate"]
    cold = probe(5).outputs
    assert cold["distillate"] == 0 and 5 < cold["temp_cover"] < 25


def test_a_basin_in_surroundings_as_warm_as_itself_keeps_all_the_sun():
    follow = {"temp_air": "s.temp", "temp_sky": "s.temp", "initial": {"temp": 20}}
    found = run({"temp": "final(s.temp)"}, "2 h", poa_global=500, **follow).report
    assert found["temp"] == approx(20 + 0.8 * 500 * 7200 / (20 * 4186 + 5000))


def test_what_is_fed_to_a_full_basin_runs_over():
    still = {"temp_air": 20, "temp_sky": 20, "feed": 0.002}
    found = run({"brine": "final(s.brine)", "temp": "final(s.temp)"}, "6 h", **still).report
    assert found == approx({"brine": 0.002, "temp": 20}, rel=1e-3)


def test_a_basin_stays_at_0_degc_until_it_has_given_up_its_heat_of_fusion():
    frost = {"temp_air": -10, "temp_sky": -20, "water_activity": 0.5}
    loss = probe(0, **frost).balance["out"]
    report = {"held": "total(s.temp > -0.001 degC)", "end": "final(s.temp)"}
    found = run(report, "3 d", **frost, initial={"temp": 0}).report
    assert found["held"] == approx(40 * 333.6e3 / loss, rel=1e-3)
    assert found["end"] < -5


def test_an_unfed_basin_gives_no_more_than_it_held_and_says_so():
    result = run({"water": "total(s.distillate)"}, "6 d", poa_global=400)
    assert result.report["water"] == approx(40, rel=1e-3)
    [warning] = result.warnings
    assert "running dry" in warning


def test_boiling_is_told():
    assert "boiling is not modelled" in probe(105).warnings[0]


def test_the_deck_has_the_usual_efficiency_and_a_deep_basin_gives_less_as_the_book_says():
    shallow, deep = (
        trnpy.run("solar_still", {"depth": each}).report for each in ("20 mm", "0.1 m")
    )
    assert 0.3 < shallow["efficiency"] < 0.5
    assert 0.75 < deep["distillate"] / shallow["distillate"] < 1
