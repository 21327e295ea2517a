"""Integral collector-storage against the book and exact solutions."""

import math

import pytest
from scipy.stats import poisson
from support import refusal, simulate

import trnpy

CIRCUIT = ["mains -> store -> tap"]


def rig(flow=0, **keys):
    store = {"area": 2, "volume": 0.1, "eta0": 0.7, "u_value": 4, "poa_global": 0, "temp_air": 10}
    return {
        "mains": {"type": "FluidSource", "temp": 10, "flow": flow, "cp": keys.get("cp", 4182)},
        "store": {"type": "IntegralCollector", **store, **keys},
        "tap": {"type": "FluidSink"},
    }


def test_example_12_7_1():
    sun = [0.05, 0.32, 1.09, 1.23, 2.36, 3.95, 3.90, 3.52, 2.55, 1.38, 0.46, 0.04] + [0] * 12
    air = [7, 9, 14, 16, 16, 17, 20, 20, 21, 22, 21, 16, 15, 14, 12, 10, 9, 9, 9, 8, 6, 7, 7, 7]
    tube = {"area": 0.15, "volume": math.pi / 4 * 0.15**2, "eta0": 1.02 * 0.89 * 0.95, "cp": 4190}
    components = rig(
        **tube, u_value=7, poa_global="sun.value", temp_air="air.value", initial={"temp": 18}
    ) | {
        "sun": {"type": "Schedule", "unit": "MJ/h/m2", "values": sun},
        "air": {"type": "Schedule", "unit": "degC", "values": air},
    }
    report = {"peak": "max(store.temp_mean)", "dawn": "final(store.temp_mean)"}
    found = simulate(components, CIRCUIT, report, duration="24 h").report
    decay, exact = math.exp(-0.15 * 7 * 3600 / (tube["volume"] * 4190e3)), [18]
    for light, temp in zip(sun, air, strict=True):
        settled = temp + tube["eta0"] * light / 0.0036 / 7
        exact.append(settled + (exact[-1] - settled) * decay)
    assert found == pytest.approx({"peak": max(exact), "dawn": exact[-1]}, abs=0.002)
    # The book rounds that decay from 0.9503 to 0.95, which is 0.5 % more heat in each hour.
    assert found == pytest.approx({"peak": 47.1, "dawn": 28.5}, abs=0.15)


@pytest.mark.parametrize("nodes", [1, 8])
def test_a_draw_flushes_it_as_tanks_in_series(nodes):
    components = rig(flow="80 kg/h", nodes=nodes, u_value=0, initial={"temp": 60})
    result = simulate(components, CIRCUIT, tolerance=1e-4)
    exact = 10 + 50 * poisson.cdf(range(nodes), 0.8 * nodes)
    assert result.final["store.temp"] == pytest.approx(exact, abs=0.002)


def test_with_many_nodes_a_steady_draw_sees_a_flat_plate():
    result = simulate(rig(flow=0.01, nodes=100, poa_global=800), CIRCUIT, duration="10 h")
    rise = 0.7 * 800 / 4 * -math.expm1(-2 * 4 / (0.01 * 4182))
    assert result.final["store.temp"][-1] == pytest.approx(10 + rise, abs=0.03)


@pytest.mark.parametrize(
    ("keys", "word"),
    [
        ({"initial": {"temp": [5, -1]}}, "freezing"),
        ({"initial": {"temp": [101, 90]}}, "boiling"),
        ({"initial": {"temp": -10}, "fluid": "propylene_glycol 40 %"}, None),
    ],
)
def test_it_warns_when_any_node_leaves_the_liquid_range(keys, word):
    entry = rig(nodes=2, **keys)["store"]
    warnings = trnpy.probe(entry.pop("type"), **entry).warnings
    assert [word in each for each in warnings] == ([True] if word else [])


def test_a_film_of_water_is_refused():
    assert "is no store" in refusal(rig(volume="0.1 L"), CIRCUIT)


def test_a_draw_in_the_evening_gets_more_than_one_at_dawn():
    def fraction(hour):
        shape = [float(each == hour) for each in range(24)]
        changes = {"draw.values": shape, "simulation.duration": "30 d"}
        return trnpy.run("integral_storage", changes).report["solar_fraction"]

    assert fraction(17) > fraction(6) + 0.2
