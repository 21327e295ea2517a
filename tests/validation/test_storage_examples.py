"""Worked examples on stores and their charging.

Example 3.4 is from Eicker, Solar Technologies for Buildings, and the others from Duffie, Beckman
and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind.
"""

import math

import numpy as np
import pytest
from support import refusal, simulate

import trnpy
from trnpy.physics.heat_transfer import pipe_loss_coefficient

DAYS = np.array([31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])


def test_example_3_4_of_eicker():
    """The book rounds the ends to 0.37 m2, which makes its 4.73 W/K and 61.45 W a little low."""
    tank = {
        "volume": math.pi / 4 * 0.69**2 * 2.03,
        "height": 2.03,
        "nodes": 101,
        "u_value": pipe_loss_coefficient(0.69, 0.12, 0.04, 8) / (math.pi * 0.69),
        "u_value_top": 1 / (0.12 / 0.04 + 1 / 8),
        "u_value_bottom": 8,
        "temp_ambient": 15,
    }
    uniform = trnpy.probe("Tank", **tank, initial={"temp": 16})
    assert uniform.outputs["loss"] == pytest.approx(4.73, rel=0.008)
    layered = trnpy.probe("Tank", **tank, initial={"temp": np.linspace(60, 20, 101).tolist()})
    assert layered.outputs["loss"] == pytest.approx(61.45, rel=0.008)


def test_the_ends_of_a_tank_cannot_differ_beside_a_ua():
    tank = {"type": "Tank", "volume": 1, "ua": 2, "u_value_top": 1, "temp_ambient": 20}
    assert "no effect beside 'ua'" in refusal({"tank": tank})


def test_example_10_2_1():
    curve = {"temp_basis": "inlet", "eta0": 0.8, "a1": 3.75, "test_flow": 0.0139, "test_cp": 3350}
    components = {
        "collector": {"type": "Collector", "area": 1, "poa_global": 800, "temp_air": 10, **curve},
        "pump": {"type": "Pump", "flow": 0.0139, "cp": 3350},
        "exchanger": {"type": "HeatExchanger", "effectiveness": 0.7},
        "source": {"type": "FluidSource", "temp": 40, "flow": 0.0139, "cp": 4190},
        "sink": {"type": "FluidSink"},
    }
    circuits = ["pump -> collector -> exchanger.hot -> pump", "source -> exchanger.cold -> sink"]
    heat = simulate(components, circuits, {"heat": "mean(exchanger.heat)"}).report["heat"]
    factor = heat / (0.8 * 800 - 3.75 * 30)
    assert factor == pytest.approx(0.97, abs=0.005)
    assert factor == pytest.approx(1 / (1 + 3.75 / (0.0139 * 3350) * (1 / 0.7 - 1)))


def monthly(unit, values):
    starts = (24 * (np.cumsum(DAYS) - DAYS)).tolist()
    return {"type": "Schedule", "unit": unit, "values": values, "times": starts, "period": "365 d"}


def test_example_21_2_1():
    """The book works by monthly utilizability, and this on hours made from its monthly means.

    Its tank loses a fixed 30 W/K to the ground, so the soil here conducts without limit.
    """
    irradiation = [5.85, 9.13, 12.89, 15.88, 19.79, 22.11, 21.96, 19.39, 14.75, 10.34, 5.72, 4.42]
    degree_days = [828, 695, 602, 340, 194, 79, 50, 60, 140, 282, 508, 743]
    components = {
        "weather": {
            "type": "SyntheticWeather",
            "site": {"latitude": 43, "longitude": -90, "utc_offset": -6},
            "monthly_ghi": [each / 3.6 for each in irradiation],
            "monthly_temp_air": [-8, -7, -1, 7, 13, 19, 21, 20, 15, 10, 2, -6],
            "daily_range": 8,
        },
        "albedo": monthly("1", [0.7, 0.7, 0.4, *[0.2] * 8, 0.4]),
        "roof": {
            "type": "Surface",
            "inputs_from": "weather",
            "tilt": 60,
            "sky": "isotropic",
            "albedo": "albedo.value",
        },
        "collector": {
            "type": "Collector",
            "poa_global": "roof.poa_global",
            "temp_air": "weather.temp_air",
            "area": 50,
            "temp_basis": "inlet",
            "eta0": 0.78 * 0.96,
            "a1": 4.55,
            "test_flow": 0.02,
            "test_cp": 4190,
        },
        "pump": {"type": "Pump", "flow": 1, "control": "collector.temp_stagnation > tank.temp_top"},
        "tank": {
            "type": "BuriedTank",
            "volume": 250,
            "nodes": 1,
            "cp": 4190,
            "ua": 30,
            "u_value_top": 0,
            "soil_conductivity": 1e4,
            "surface_coefficient": 1e4,
            "temp_ambient": 7,
            "temp_ground": 7,
            "initial": {"temp": 24.6},
            "ports": {each: {"inlet_height": 0, "outlet_height": 1} for each in ("solar", "load")},
        },
        "load": monthly("W", (200 * np.array(degree_days) / DAYS).tolist()),
        "house": {
            "type": "ProcessLoad",
            "demand": "load.value",
            "temp_supply": 7,
            "temp_return": 7,
        },
        "house_pump": {"type": "Pump", "flow": 1},
    }
    circuits = ["tank.solar -> pump -> collector -> tank.solar"]
    circuits += ["tank.load -> house_pump -> house -> tank.load"]
    report = {
        "start": "initial(tank.temp_top)",
        "gain": "total(collector.gain)",
        "loss": "total(tank.loss)",
    }
    result = simulate(components, circuits, report, [], start="1 Mar", duration="1 year")
    book = [24.6, 25.2, 29.2, 36.4, 44.6, 52.1, 57.8, 59.6, 57.9, 49.4, 37.5, 28.2]
    assert result.monthly["start"].to_numpy() == pytest.approx(book, abs=2)
    assert result.report["gain"] == pytest.approx(111.3e9, rel=0.03)
    assert result.report["loss"] == pytest.approx(33.1e9, rel=0.03)
