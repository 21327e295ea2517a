"""Radiators and heated floors."""

import math

import numpy as np
import pytest
from scipy.integrate import solve_ivp
from support import simulate

import trnpy

CP = 4182
RATED_FLOW = 1000 / (CP * 10)
RADIATOR = {"rated_heat": 1000, "temp_room": 20}
FLOOR = {"area": 50, "temp_room": 20}


def fed(kind, temp, flow, duration, **keys):
    """Heat and outlet temperature at the end of a steady feed."""
    components = {
        "source": {"type": "FluidSource", "temp": temp, "flow": flow},
        "it": {"type": kind, **keys},
        "sink": {"type": "FluidSink"},
    }
    report = {"heat": "final(it.heat)", "outlet": "final(it.outlet.temp)"}
    result = simulate(components, ["source -> it -> sink"], report, duration=duration)
    assert result.warnings == []
    return result.report


def radiator(temp, flow, **keys):
    reading = trnpy.probe("Radiator", **RADIATOR, **keys, inlet={"temp": temp, "flow": flow})
    assert reading.balance["relative"] < 1e-6
    return reading.outputs


@pytest.mark.parametrize("exponent", [1, 1 + 1e-12, 1.3, 2])
def test_a_radiator_gives_its_rating(exponent):
    found = radiator(75, RATED_FLOW, exponent=exponent)
    assert (found["heat"], found["outlet.temp"]) == pytest.approx((1000, 65))


def test_a_radiator_at_55_45_20_gives_what_catalogues_convert_to():
    heat = 1000 * (30 / 50) ** 1.3
    assert radiator(55, heat / (CP * 10))["heat"] == pytest.approx(heat, rel=0.01)


@pytest.mark.parametrize(("temp", "flow"), [(45, 0.02), (60, 0.002), (10, 0.01), (70, 1e-5)])
def test_a_radiator_follows_the_power_law_along_its_length(temp, flow):
    constant = CP * RATED_FLOW * (45**-0.3 - 55**-0.3) / 0.3

    def slope(_, excess):
        return -constant * np.abs(excess) ** 0.3 * excess / (flow * CP)

    excess = solve_ivp(slope, (0, 1), [temp - 20.0], rtol=1e-10, atol=1e-12).y[0, -1]
    assert radiator(temp, flow)["outlet.temp"] == pytest.approx(20 + excess, abs=1e-6)


@pytest.mark.parametrize(("temp", "flow"), [(60, 0), (60, 1e-12), (20, 0.1)])
def test_a_radiator_without_flow_or_excess_gives_nothing(temp, flow):
    found = radiator(temp, flow)
    assert (found["heat"], found["outlet.temp"]) == pytest.approx((0, 20), abs=1e-6)


@pytest.mark.parametrize("share", [1, 0.2, 0.03])
def test_a_radiator_with_capacity_settles_at_the_steady_heat(share):
    found = fed("Radiator", 75, share * RATED_FLOW, "1 d", **RADIATOR, capacity=3e4)
    assert found["heat"] == pytest.approx(radiator(75, share * RATED_FLOW)["heat"], rel=0.005)


def test_a_radiator_cools_by_the_power_law_when_the_flow_stops():
    found = fed("Radiator", 75, 0, "1 h", **RADIATOR, capacity=3e4, initial={"temp": 70})
    constant = CP * RATED_FLOW * (45**-0.3 - 55**-0.3) / 0.3
    excess = (50**-0.3 + 0.3 * constant * 3600 / 3e4) ** (-1 / 0.3)
    assert found["outlet"] == pytest.approx(20 + excess, abs=0.03)


def line_source_conductance(spacing, depth, surface, thickness=0.07, k=1.2, radius=0.008):
    """W/m2K from the outside of the pipes to the room: the Fourier series of the slab."""
    waves = 2 * np.pi * np.arange(1, 200) / spacing
    top = (k * waves - surface) / (k * waves + surface) * np.exp(-2 * waves * depth)
    bottom = np.exp(-2 * waves * (thickness - depth))
    images = (top + bottom + 2 * top * bottom) / (1 - top * bottom)
    near = spacing * math.log(spacing / (2 * math.pi * radius)) / (2 * math.pi * k)
    return 1 / (near + (images / (k * waves)).sum() + depth / k + 1 / surface)


@pytest.mark.parametrize(("spacing", "covering"), [(0.1, 0), (0.15, 0), (0.15, 0.1)])
def test_a_floor_gives_the_heat_of_two_dimensional_conduction(spacing, covering):
    keys = {"spacing": spacing, "covering": covering}
    found = fed("FloorHeating", 35, 100, "3 d", **FLOOR, **keys)
    slab = line_source_conductance(spacing, 0.05, 1 / (covering + 1 / 10.8))
    expected = 50 * 15 / (1 / slab + 0.15 * spacing)
    assert found["heat"] == pytest.approx(expected, rel=0.025)


@pytest.mark.parametrize("nodes", [4, 16])
def test_the_water_in_a_floor_cools_exponentially_to_second_order_in_the_nodes(nodes):
    found = fed("FloorHeating", 35, 0.06, "3 d", **FLOOR, u_value=0.5, temp_below=10, nodes=nodes)
    pipe = 0.15 * (0.15 + math.log(0.15 / (math.pi * 0.016)) / (2 * math.pi * 1.2))
    up = 1 / (0.05 / 1.2 + 1 / 10.8)
    surroundings = (up * 20 + 0.5 * 10) / (up + 0.5)
    ntu = 50 / (pipe + 1 / (up + 0.5)) / (0.06 * CP)
    drop = (35 - surroundings) * (1 - math.exp(-ntu))
    assert 35 - found["outlet"] == pytest.approx(drop, rel=0.2 / nodes**2)


def test_a_floor_gives_off_its_heat_when_the_flow_stops():
    found = fed("FloorHeating", 35, 0, "4 h", **FLOOR, initial={"temp": 30})
    up = 1 / (0.05 / 1.2 + 1 / 10.8)
    expected = 50 * up * 10 * math.exp(-up * 4 * 3600 / (0.07 * 2e6))
    assert found["heat"] == pytest.approx(expected, rel=0.002)


def test_shallow_pipes_warn():
    assert "outside the range" in trnpy.probe("FloorHeating", **FLOOR, spacing=0.3).warnings[0]


@pytest.mark.parametrize(
    ("kind", "keys", "message"),
    [
        ("Radiator", RADIATOR | {"temp_supply_rated": 55}, "must lie between"),
        ("Radiator", RADIATOR | {"nodes": 5}, "no effect without a 'capacity'"),
        ("FloorHeating", FLOOR | {"thickness": 0.03}, "do not lie within"),
        ("FloorHeating", FLOOR | {"spacing": 0.05}, "five diameters"),
        ("FloorHeating", FLOOR | {"u_value": 0.3}, "the 'u_value' needs it"),
        ("FloorHeating", FLOOR | {"temp_below": 10}, "no effect without a 'u_value'"),
    ],
)
def test_refusals(kind, keys, message):
    with pytest.raises(trnpy.DeckError, match=message):
        trnpy.probe(kind, **keys)
