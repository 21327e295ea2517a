"""Moist air, the clock, the integrator and the helical coil, against other tools."""

import math
import random

import numpy as np
import pandas as pd
import psychrolib
import pytest
from pytest import approx
from scipy.optimize import brentq
from support import simulate

import trnpy
from trnpy.components import HelicalCoil, MoistAir
from trnpy.physics.heat_transfer import helical_tube_nusselt


def test_moist_air_agrees_with_psychrolib():
    draw = random.Random(0)
    for _ in range(40):
        temp, share, pressure = (
            draw.uniform(-30, 70),
            draw.uniform(0.02, 1),
            draw.uniform(7e4, 1.1e5),
        )
        ratio, wet, dew, _, enthalpy, volume, _ = psychrolib.CalcPsychrometricsFromRelHum(
            temp, share, pressure
        )
        found = trnpy.probe(
            MoistAir, temp_air=temp, humidity=100 * share, pressure=pressure
        ).outputs
        assert [found["temp_wet_bulb"], found["temp_dew"]] == approx([wet, dew], abs=2e-3)
        names = ("humidity_ratio", "enthalpy", "density")
        assert [found[k] for k in names] == approx(
            [ratio, enthalpy, (1 + ratio) / volume], rel=1e-5
        )


@pytest.mark.parametrize(("humidity", "expected", "warnings"), [(0, 0, 0), (150, 100, 1)])
def test_moist_air_at_its_ends(humidity, expected, warnings):
    found = trnpy.probe(MoistAir, temp_air=20, humidity=humidity)
    assert found.outputs["relative_humidity"] == expected and len(found.warnings) == warnings


def test_the_clock_agrees_with_pandas_across_a_leap_day():
    series = simulate({"clock": {"type": "Clock"}}, start="2024-02-27", duration="5 d").series
    index = pd.DatetimeIndex(series.index)
    for name, expected in (
        ("hour_of_day", index.hour + 1),
        ("days", index.day_of_year),
        ("day_of_month", index.day),
        ("weekday", index.day_of_week + 1),
        ("month", index.month),
    ):
        assert series[f"clock.{name}"].to_numpy() == approx(expected.to_numpy())


def test_the_integrator_starts_where_it_is_told_and_again_each_day():
    meter = {"type": "Integrator", "unit": "kWh", "rate": "2 kW", "period": "clock.days"}
    components = {"clock": {"type": "Clock"}, "meter": meter | {"initial": {"total": 5}}}
    total = simulate(components, duration="2 d").series["meter.total"].to_numpy()
    assert total == approx(np.tile(np.arange(1, 48, 2), 2) + np.repeat([5, 0], 24))


def test_the_turbulent_film_in_a_helix_is_that_of_the_ht_library():
    assert helical_tube_nusselt(2e5, 0.7, 0.05) == approx(474.11413424344755)


@pytest.mark.parametrize("excess", [30, -5])
def test_the_helical_coil_meets_its_equations_solved_by_scipy(excess):
    tube = {"inner_diameter": 0.02, "outer_diameter": 0.024, "length": 12, "coil_diameter": 0.4}
    found = trnpy.probe(HelicalCoil, **tube, temp_inlet=40 + excess, temp_tank=40, flow=0.1)
    rate, prandtl = 418.2, 6.5e-4 * 4182 / 0.63
    inside = helical_tube_nusselt(0.4 / (math.pi * 0.02 * 6.5e-4), prandtl, 0.05) * 0.63 / 0.02
    inner = 1 / (inside * math.pi * 0.02 * 12) + math.log(1.2) / (2 * math.pi * 50 * 12)

    def conductances(surface):
        rayleigh = 9.80665 * 3.85e-4 * surface * 0.024**3 / 6.5e-7**2 * prandtl
        outer = 0.5 * rayleigh**0.25 * 0.63 / 0.024 * math.pi * 0.024 * 12
        return outer, 1 / (inner + 1 / outer)

    def miss(surface):
        outer, ua = conductances(surface)
        return outer * surface - rate * abs(excess) * (1 - math.exp(-ua / rate))

    assert found.outputs["ua"] == approx(conductances(brentq(miss, 1e-6, 30))[1], rel=1e-5)
