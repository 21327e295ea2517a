"""The salt-gradient pond."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad
from scipy.optimize import brentq
from support import simulate

import trnpy
from trnpy.physics.storage import pond_transmittance, water_surface_transmittance

SHAPE = {"area": 400, "upper_depth": 0.3, "gradient_depth": 1.2, "storage_depth": 1.0}
AIR = {"temp_air": 20, "temp_dew": 12, "temp_sky": 8, "wind_speed": 3}
DARK = {"ghi": 0, "dhi": 0, "solar_zenith": 120}
POND = SHAPE | AIR | DARK | {"water_table_depth": 8, "temp_ground": 15}


def probe(**values):
    return trnpy.probe("SolarPond", **POND | values)


def tau_alpha(zenith, turbidity):
    """Kooi's mean over the gradient zone, with Snell's and Fresnel's laws as usually written."""
    outside = math.radians(zenith)
    inside = math.asin(math.sin(outside) / 1.333)
    less, more = outside - inside, outside + inside
    reflected = (
        (math.sin(less) / math.sin(more)) ** 2 + (math.tan(less) / math.tan(more)) ** 2
    ) / 2

    def left(depth):
        path = depth / math.cos(inside)
        bands = np.exp(-np.array([0.032, 0.45, 3, 35]) * path) @ [0.237, 0.193, 0.167, 0.179]
        return bands * math.exp(-turbidity * path)

    return (1 - reflected) * quad(left, 0.3, 1.5)[0] / 1.2


@pytest.mark.parametrize("depth", [0.05, 0.2, 0.5, 1, 2, 3])
def test_the_four_bands_agree_with_the_logarithm_of_bryant_and_colbeck(depth):
    left = pond_transmittance(0, depth, depth + 1e-6, 0) / water_surface_transmittance(0)
    assert left == approx(0.36 - 0.08 * math.log(depth), abs=0.02)


@pytest.mark.parametrize(("nodes", "turbidity"), [(1, 0), (5, 0.3)])
def test_a_steady_pond_obeys_equations_18_2_1_and_18_2_2(nodes, turbidity):
    sun = {"ghi": 220, "dhi": 70, "solar_zenith": 40, "turbidity": turbidity, "nodes": nodes}
    stream = {"inlet": {"temp": 35, "flow": 0.5}, "outlet": "open", "effectiveness": 0.7}
    pond = POND | sun | stream | {"type": "SolarPond", "perimeter": 100}
    pond["temp_ground"] = "pond.temp_upper"  # the book has one sink for both losses
    report = {key: f"final(pond.{key})" for key in ("gain", "temp_upper", "temp_storage")}
    found = simulate({"pond": pond}, report=report, duration="500 d", step="1 d").report
    light = 150 * tau_alpha(40, turbidity) + 70 * tau_alpha(59.7, turbidity)
    ground = (1 / 8 + 0.9 * 100 / 400) * 1.5
    useful = light - (0.6 / 1.2 + ground) * (found["temp_storage"] - found["temp_upper"])
    assert found["gain"] == approx(400 * useful, rel=2e-4)
    assert found["gain"] == approx(0.7 * 0.5 * 4182 * (found["temp_storage"] - 35))


def test_a_dark_pond_cools_at_the_rate_of_a_slab_on_a_mixed_store():
    root = brentq(lambda x: x * math.tan(x) - 1.2 / 1.0, 0, 1.5)
    profile = 50 * np.sin(root * np.arange(1, 21) / 20)
    start = {"temp_upper": 0, "temp_gradient": list(profile[:-1]), "temp_storage": profile[-1]}
    rates = probe(nodes=19, soil_conductivity=0, initial=start).derivatives
    found = np.append(rates["temp_gradient"], rates["temp_storage"]) / profile
    assert found == approx(-0.6 / 4e6 * (root / 1.2) ** 2, rel=1e-3)


def test_the_surface_loses_what_a_pool_does():
    pool = trnpy.probe(
        "Pool",
        **AIR,
        area=400,
        depth=1,
        wind_factor=0.5,
        ghi=0,
        temp_mains=25,
        initial={"temp": 25},
    ).outputs
    pond = probe(initial={"temp_upper": 25}).outputs
    assert [pond["loss_top"], pond["make_up"]] == approx([pool["demand"], pool["make_up"]])


def test_ice_grows_as_stefan_found_for_a_surface_with_a_film():
    frost = {"temp_air": -10, "temp_dew": -10, "temp_sky": -10, "wind_speed": 10}
    start = {"temp_upper": 0, "temp_storage": 0}
    pond = POND | frost | {"temp_ground": 0, "initial": start}
    film = trnpy.probe("SolarPond", **pond).outputs["loss_top"] / 400 / 10
    report = {"ice": "final(pond.ice)", "upper": "min(pond.temp_upper)"}
    found = simulate({"pond": pond | {"type": "SolarPond"}}, report=report, duration="3 d").report
    ice = found["ice"]
    seconds = 917 * 333.6e3 * (ice / film + ice**2 / (2 * 2.2)) / 10
    assert seconds == approx(3 * 86400, rel=0.05)  # the film is not quite linear
    assert ice > 0.09 and found["upper"] == 0


def test_what_the_model_cannot_do_is_told():
    assert "destroy the gradient" in probe(initial={"temp_storage": 101}).warnings[0]
    assert "frozen brine" in probe(initial={"temp_storage": -11}).warnings[0]
    with pytest.raises(trnpy.DeckError, match="even a circle"):
        probe(perimeter=50)
    with pytest.raises(trnpy.DeckError, match="starts thawed"):
        probe(initial={"temp_upper": -1})


def test_the_deck_gets_as_hot_as_the_ponds_in_the_book_and_ends_as_it_began():
    found = trnpy.run("solar_pond").report
    assert 70 < found["warmest"] < 80
    assert 0.1 < found["efficiency"] < 0.2
    assert abs(found["stored_change"]) < 0.03 * found["pond_heat"]
