"""Moist air, the clock and the integrator, against other tools."""

import random

import numpy as np
import pandas as pd
import psychrolib
import pytest
from pytest import approx
from support import simulate

import trnpy
from trnpy.components import MoistAir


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
