"""Undisturbed ground and the buried tank."""

import math

import numpy as np
import pytest
from scipy.linalg import solve_banded
from support import refusal, simulate

import trnpy

GROUND = {"type": "GroundTemperature", "temp_mean": 10, "amplitude": 8, "coldest_day": 20}
PIT = {"u_value_top": 0.2, "u_value": 0.5, "temp_ambient": 0, "temp_ground": 10}
# Its radius grows from 10 m to 20 m.
CONE = {"volume": 7000 * math.pi / 3, "height": 10, "slope": 45}


def ground(depth, **simulation):
    result = simulate({"ground": {**GROUND, "depth": depth}}, **simulation)
    return result.series["ground.temp"].to_numpy()


def test_the_surface_is_coldest_on_its_day_whenever_the_run_starts():
    assert ground(0, start="21 Jan") == pytest.approx([2], abs=1e-4)
    assert ground(0, duration="1 year", step="1 year").mean() == pytest.approx(10)


def test_the_ground_follows_a_numerical_solution_of_conduction():
    surface = ground(0, duration="1 year", step="1 d")
    number = 1.5 / 2.2e6 * 86400 / 0.2**2
    bands = np.array([[-number], [1 + 2 * number], [-number]]) * np.ones(75)
    column, at_3_m = np.full(75, 10.0), []
    for temp in np.tile(surface, 4):
        column[[0, -1]] += number * np.array([temp, 10])
        column = solve_banded((1, 1), bands, column)
        at_3_m.append(column[14])
    assert ground(3, duration="1 year", step="1 d") == pytest.approx(at_3_m[-365:], abs=0.05)


def test_a_pit_first_loses_heat_as_its_insulation_alone_allows():
    keys = PIT | CONE | {"u_value_bottom": 0.1}
    reading = trnpy.probe("BuriedTank", **keys, initial={"temp": 60})
    assert reading.outputs["loss_top"] == pytest.approx(0.2 * 400 * math.pi * 60)
    insulation = 0.5 * 300 * math.pi * math.sqrt(2) + 0.1 * 100 * math.pi
    assert reading.outputs["loss_ground"] == pytest.approx(insulation * 50, rel=0.02)
    assert reading.balance["relative"] < 1e-6


def test_fittings_in_a_cone_are_at_their_true_heights():
    """Half way up, 34 % of the volume lies below."""
    sensors = {"middle": {"height": 0.5}, "top": {"height": 1}, "floor": {"height": 0}}
    initial = {"temp": list(range(100, 0, -10))}
    outputs = trnpy.probe("BuriedTank", **PIT, **CONE, sensors=sensors, initial=initial).outputs
    assert [outputs[f"{name}.temp"] for name in sensors] == [40, 100, 10]


def test_without_losses_it_is_the_tank():
    keys = {"volume": 50, "height": 4, "ua": 0, "temp_ambient": 0, "nodes": 4}
    keys["initial"] = {"temp": [80, 60, 50, 20]}
    keys["ports"] = {"a": {"inlet_height": 0, "outlet_height": 0.6, "inlet": {"flow": 1e-3}}}
    buried = trnpy.probe("BuriedTank", **keys, u_value_top=0, temp_ground=0)
    assert buried.derivatives["temp"] == pytest.approx(
        trnpy.probe("Tank", **keys).derivatives["temp"], rel=1e-9
    )


def test_a_wide_store_cools_as_a_mixed_layer_on_a_semi_infinite_solid():
    keys = PIT | {"volume": 1e7, "height": 2, "u_value": 1000, "u_value_top": 0, "nodes": 1}
    pit = {"type": "BuriedTank", **keys, "surface_coefficient": 0, "initial": {"temp": 60}}
    for days in (10, 100, 700):
        result = simulate({"pit": pit}, duration=f"{days} d", step="1 d")
        pace = math.sqrt(1.5 * 2.2e6 * days * 86400) / (2 * 4.182e6)
        exact = 10 + 50 * math.exp(pace**2) * math.erfc(pace)
        assert result.final["pit.temp"] == pytest.approx([exact], abs=0.25)


def test_the_soil_of_the_district_warms_up_and_the_pit_pays():
    """Duffie and Beckman 8.7 and 13.8."""
    result = trnpy.run("district_seasonal", {"simulation.duration": "3 year"})
    losses = result.series["pit.loss_ground"].to_numpy().reshape(3, -1).mean(axis=1)
    assert losses[0] > losses[1] > losses[2] > 0.5 * losses[0]
    small = trnpy.run("district_seasonal", {"simulation.duration": "3 year", "volume": 300})
    assert result.report["solar_fraction"] > small.report["solar_fraction"] + 0.1


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"height": 25}, "leave no floor"),
        ({"u_value_top": None}, "u_value_top"),
        ({"u_value": None}, "give 'u_value' or 'ua'"),
        ({"u_value": None, "ua": 5, "u_value_bottom": 1}, "no effect beside 'ua'"),
        ({"nodes": 500}, "at most 200"),
    ],
)
def test_refusals(keys, message):
    given = {name: value for name, value in (PIT | CONE | keys).items() if value is not None}
    assert message in refusal({"pit": {"type": "BuriedTank", **given}})
