"""Pumps, pipes, junctions, exchangers and heaters."""

import math

import numpy as np
import pytest
from scipy.special import gammainc
from support import refusal, simulate

from trnpy.physics.heat_transfer.exchangers import crossflow_unmixed_effectiveness

SINK = {"type": "FluidSink"}
LINE = ["source -> unit -> sink"]


def source(temp, flow, cp=4182):
    return {"type": "FluidSource", "temp": temp, "flow": flow, "cp": cp}


def through(unit, stream, *names, **simulation):
    report = {name: f"final(unit.{name})" for name in ("outlet.temp", *names)}
    result = simulate({"source": stream, "unit": unit, "sink": SINK}, LINE, report, **simulation)
    assert result.warnings == []
    return result.report


def exchanged(hot, cold, **keys):
    components = {
        "hot": source(*hot),
        "cold": source(*cold),
        "unit": {"type": "HeatExchanger", **keys},
        "hot_end": SINK,
        "cold_end": SINK,
    }
    chains = ["hot -> unit.hot -> hot_end", "cold -> unit.cold -> cold_end"]
    names = ("heat", "hot.outlet.temp", "cold.outlet.temp")
    result = simulate(components, chains, {name: f"mean(unit.{name})" for name in names})
    assert result.warnings == []
    return list(result.report.values())


def test_a_slowed_pump_follows_the_affinity_law_and_warms_the_fluid():
    pump = {"type": "Pump", "flow": 0.2, "rated_power": 800, "power_exponent": 3, "control": 0.5}
    found = through({**pump, "heat_fraction": 0.6}, source(30, 0.1), "power", "outlet.flow")
    assert found == pytest.approx(
        {"outlet.temp": 30 + 60 / 418.2, "power": 100, "outlet.flow": 0.1}
    )


def test_pipe_loss_of_eickers_example_3_6():
    pipe = {"type": "Pipe", "length": 30, "diameter": "15 mm", "insulation": "30 mm"}
    found = through({**pipe, "surface_coefficient": 8, "temp_ambient": 20}, source(50, 1), "loss")
    assert found["loss"] / 30 / 30 == pytest.approx(0.144, abs=0.0005)


@pytest.mark.parametrize("nodes", [0, 1, 4])
def test_a_pipe_cools_a_stream_exponentially(nodes):
    pipe = {"type": "Pipe", "length": 50, "diameter": 0.01, "loss_coefficient": 0.4, "nodes": nodes}
    found = through({**pipe, "temp_ambient": 0}, source(60, 0.005), duration="6 h", tolerance=1e-5)
    assert found["outlet.temp"] == pytest.approx(60 * math.exp(-20 / (0.005 * 4182)), abs=1e-4)


def test_warming_a_pipe_takes_the_heat_of_eickers_example_3_5():
    pipe = {
        "type": "Pipe",
        "length": 30,
        "diameter": "13 mm",
        "loss_coefficient": 0,
        "nodes": 10,
        "density": 1060,
        "wall_capacity": "4.56 kJ/K / 30 m",
        "temp_ambient": 10,
        "initial": {"temp": 10},
    }
    components = {"source": source(50, 0.02, 3500), "unit": pipe, "sink": SINK}
    result = simulate(components, LINE, step="5 min", tolerance=1e-4)
    assert result.balance.loc["unit", "stored"] == pytest.approx(773.2e3, rel=1e-3)
    early = through(pipe, source(50, 0.02, 3500), duration="200 s", tolerance=1e-4)
    assert early["outlet.temp"] == pytest.approx(
        10 + 40 * gammainc(10, 2000 * 70 / 19333), abs=0.01
    )


def test_counterflow_of_example_3_17_1():
    heat, hot, cold = exchanged((62, 1.25, 3850), (35, 0.864, 4180), ua=6500)
    assert heat == pytest.approx(67300, rel=0.01)  # the book rounds the effectiveness to 0.69
    assert (hot, cold) == pytest.approx((48.0, 53.6), abs=0.15)


def test_counterflow_of_eickers_example_4_2():
    streams = (45.5, 6.12887, 1000), (20, 6.65358, 1000)
    assert exchanged(*streams, ua=13.16 * 562.5)[1:] == pytest.approx([31.25, 33.13], abs=0.02)


def marched(arrangement, hot_rate, cold_rate, ua, cells=200):
    """The heat per kelvin of a grid of small cells, as an independent solution."""
    hot, cold = np.ones(cells), np.zeros(cells)
    cell = ua / cells**2
    share = cell / (1 + cell * cells * (1 / hot_rate + 1 / cold_rate) / 2)
    if arrangement == "parallel":
        gap = (1 - share * cells * (1 / hot_rate + 1 / cold_rate)) ** cells
        return (1 - gap) / (1 / hot_rate + 1 / cold_rate)
    if arrangement == "crossflow_cold_mixed":
        return marched("crossflow_hot_mixed", cold_rate, hot_rate, ua)
    for column in range(cells):
        for row in range(cells):
            heat = share * (hot[row] - cold[column])
            hot[row] -= heat * cells / hot_rate
            cold[column] += heat * cells / cold_rate
        if arrangement == "crossflow_hot_mixed":
            hot[:] = hot.mean()
    return cold.mean() * cold_rate


@pytest.mark.parametrize(
    "arrangement", ["parallel", "crossflow", "crossflow_hot_mixed", "crossflow_cold_mixed"]
)
@pytest.mark.parametrize("hot_rate", [400, 1000, 3000])
def test_each_arrangement_matches_a_grid_of_cells(arrangement, hot_rate):
    heat = exchanged((21, 1, hot_rate), (20, 1, 1000), ua=1500, arrangement=arrangement)[0]
    assert heat == pytest.approx(marched(arrangement, hot_rate, 1000, 1500), rel=2e-3)


def test_exchangers_at_their_limits():
    assert exchanged((60, 1, 1000), (20, 1, 1000), ua=1000)[0] == pytest.approx(20000)
    assert exchanged((20, 1, 1000), (60, 2, 1000), effectiveness=0.75)[0] == pytest.approx(-30000)
    assert exchanged((60, 0), (20, 1), ua=1000) == pytest.approx([0, 60, 20])
    assert exchanged((60, 1e-12), (20, 1), ua=1000)[1] == pytest.approx(20)
    assert crossflow_unmixed_effectiveness(1e6, 0.5) == pytest.approx(1)


def test_a_bypass_mixes_by_the_lever_rule():
    components = {
        "source": source(20, 0.4),
        "split": {"type": "Diverter", "fraction": 0.25},
        "heater": {"type": "InlineHeater", "temp_set": 60},
        "joint": {"type": "Tee"},
        "sink": SINK,
    }
    chains = ["source -> split", "split.branch -> heater -> joint.branch"]
    chains += ["split.main -> joint.main", "joint -> sink"]
    report = {"temp": "mean(sink.inlet.temp)", "flow": "mean(sink.inlet.flow)"}
    assert simulate(components, chains, report).report == pytest.approx({"temp": 30, "flow": 0.4})


@pytest.mark.parametrize(
    ("stored", "mains", "delivered", "litres"),
    [(80, 10, 55, 100 * 45 / 70), (40, 10, 40, 100), (80, 60, 60, 0)],
)
def test_a_tempering_valve_draws_only_what_is_needed(stored, mains, delivered, litres):
    components = {
        "tap": {"type": "HotWaterLoad", "flow": "100 kg/h", "temp_mains": mains, "temp_set": 55},
        "valve": {"type": "TemperingValve", "temp_set": 55},
        "store": {"type": "InlineHeater", "temp_set": stored},
    }
    report = {"temp": "mean(tap.inlet.temp)", "litres": "total(store.inlet.flow)"}
    result = simulate(components, ["tap -> valve.cold -> store -> valve.hot -> tap"], report)
    assert result.report == pytest.approx({"temp": delivered, "litres": litres})
    assert result.warnings == []


@pytest.mark.parametrize(
    ("inlet", "keys", "heat"),
    [(15, {}, 16728), (70, {}, 0), (15, {"max_heat": "9 kW"}, 9000), (15, {"control": 0}, 0)],
)
def test_a_heater_meets_its_set_point_within_its_capacity(inlet, keys, heat):
    heater = {"type": "InlineHeater", "temp_set": 55, "efficiency": 0.8, **keys}
    found = through(heater, source(inlet, 0.1), "power")
    assert found == pytest.approx({"outlet.temp": inlet + heat / 418.2, "power": heat / 0.8})


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({}, "give 'insulation' or 'loss_coefficient'"),
        ({"insulation": 0.01}, "diameter: it is required"),
        ({"insulation": 0, "diameter": 0.02}, "a bare pipe needs it"),
        ({"loss_coefficient": 1, "wall_capacity": 100}, "without 'nodes'"),
    ],
)
def test_refused_pipes(keys, words):
    pipe = {"type": "Pipe", "length": 1, "temp_ambient": 20, **keys}
    assert words in refusal({"source": source(20, 1), "unit": pipe, "sink": SINK}, LINE)
