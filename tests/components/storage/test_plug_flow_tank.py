"""The plug-flow tank, against exact solutions and a Tank of many nodes."""

import math

import numpy as np
import pytest
from support import refusal, simulate

import trnpy

DOWN = {"inlet_height": 1, "outlet_height": 0}
UP = {"inlet_height": 0, "outlet_height": 1}


def system(streams, **keys):
    """`streams` holds the temperature, the flow and the port of each."""
    tank = {"type": "PlugFlowTank", "volume": 0.36, "segments": 30, "ua": 0, "temp_ambient": 15}
    tank |= keys
    if tank["type"] == "Tank":
        del tank["segments"]
    components = {"tank": tank | {"ports": {name: each[2] for name, each in streams.items()}}}
    for name, (temp, flow, _) in streams.items():
        components[f"{name}_in"] = {"type": "FluidSource", "temp": temp, "flow": flow}
        components[f"{name}_out"] = {"type": "FluidSink"}
    return components, [f"{name}_in -> tank.{name} -> {name}_out" for name in streams]


def run(parts, report=None, record=("tank.temp_mean",), **simulation):
    result = simulate(*parts, report, list(record), **simulation)
    assert result.warnings == []
    return result


@pytest.mark.parametrize("step", ["1 min", "1 h"])
@pytest.mark.parametrize("zones", [-0.5, 0.5, 2.0])
def test_a_front_crosses_unchanged_and_only_the_outlets_zone_rounds_it(zones, step):
    # At 0.1 kg/s, a zone of 12 kg takes 120 s, and the front reaches the last after 3480 s.
    parts = system({"solar": (60, 0.1, DOWN)})
    report = {"out": "final(tank.solar.outlet.temp)"}
    found = run(parts, report, duration=3480 + 120 * zones, step=step).report["out"]
    assert found == pytest.approx(60 - 40 * math.exp(-max(zones, 0)), abs=0.05)


def test_a_draw_larger_than_the_collectors_flow_gets_the_mean_of_equation_8_4_5():
    streams = {"solar": (70, 0.02, DOWN), "draw": (10, 0.05, UP)}
    parts = system(streams, segments=4 * 100, initial={"temp": np.repeat([50, 40, 30, 20], 100)})
    report = {"load": "mean(tank.draw.outlet.temp)", "back": "final(tank.solar.outlet.temp)"}
    found = run(parts, report, duration="40 min").report
    # The zone of 0.9 kg keeps some of the heat of the 120 kg that are drawn.
    assert found["load"] == pytest.approx((0.02 * 70 + 0.03 * 50) / 0.05, abs=8 * 0.9 / 120 + 0.01)
    assert found["back"] == pytest.approx(10, abs=0.01)


def test_cold_water_from_above_mixes_the_whole_tank():
    report = {"top": "final(tank.temp_top)", "bottom": "final(tank.temp_bottom)"}
    found = run(system({"solar": (10, 0.1, DOWN)}, initial={"temp": 60}), report).report
    assert list(found.values()) == pytest.approx([10 + 50 / math.e] * 2, abs=0.05)


@pytest.mark.parametrize(
    ("entry", "exact"),
    [("seeking", [60, 40, 20]), ("fixed", [(180 * 60 + 90 * 40) / 270] * 2 + [20])],
)
def test_a_lukewarm_inflow_finds_its_level_or_mixes_with_what_is_warmer(entry, exact):
    sensors = {"middle": {"height": 0.375}}
    streams = {"solar": (40, 0.025, {**DOWN, "entry": entry})}
    parts = system(streams, sensors=sensors, initial={"temp": [60] * 15 + [20] * 15})
    names = ("temp_top", "middle.temp", "temp_bottom")
    found = run(parts, {f"t{i}": f"final(tank.{name})" for i, name in enumerate(names)}).report
    assert list(found.values()) == pytest.approx(exact, abs=1e-6)


def test_liquid_beyond_a_port_is_left_alone():
    streams = {"solar": (45, 0.1, {"inlet_height": 0.7, "outlet_height": 0.3})}
    parts = system(streams, initial={"temp": [70] * 9 + [30] * 12 + [10] * 9})
    sensors = {"above": {"height": 0.75}, "below": {"height": 0.25}}
    parts[0]["tank"]["sensors"] = sensors
    names = ("above", "below", "solar.outlet")
    report = {f"t{i}": f"final(tank.{name}.temp)" for i, name in enumerate(names)}
    assert list(run(parts, report).report.values()) == pytest.approx([70, 10, 45], abs=0.01)


def test_each_layer_of_a_slender_tank_cools_exponentially():
    sensors = {"high": {"height": 0.8}, "low": {"height": 0.2}}
    initial = {"temp": [80, 30]}
    parts = system({}, ua=5, aspect_ratio=1e5, segments=2, initial=initial, sensors=sensors)
    report = {"top": "final(tank.temp_top)", "bottom": "final(tank.temp_bottom)"}
    found = run(parts, report, duration="3 d").report
    kept = math.exp(-5 * 3 * 86400 / (360 * 4182))
    assert list(found.values()) == pytest.approx([15 + 65 * kept, 15 + 15 * kept], abs=0.01)


@pytest.mark.parametrize(
    "port", [DOWN, {**DOWN, "entry": "seeking"}, {"inlet_height": 0.6, "outlet_height": 0.2}]
)
def test_a_tank_of_many_nodes_tends_to_it(port):
    streams = {
        "solar": (
            "25 degC + 45 K * sin(180 deg * time / 12 h)",
            "0.012 kg/s * (time < 10 h)",
            port,
        ),
        "draw": (10, "0.005 kg/s * (1 + sin(360 deg * time / 7 h))", UP),
    }
    record = ["tank.draw.outlet.temp", "tank.solar.outlet.temp", "tank.temp_mean"]

    def temps(**keys):
        parts = system(streams, ua=3, initial={"temp": 30}, **keys)
        return run(parts, record=record, duration="1 d").series[record].to_numpy()

    plug = temps(segments=500)
    gaps = [abs(temps(type="Tank", nodes=n, conductivity=0) - plug).mean() for n in (10, 50, 2000)]
    assert gaps[2] < 0.1 * gaps[1] < 0.06 * gaps[0]
    assert gaps[2] < 0.1
    assert abs(temps() - plug).mean() < gaps[1]


@pytest.mark.parametrize("seed", [0, 1, 13, 52])
def test_any_ports_keep_the_temperatures_between_those_that_enter(seed):
    rng = np.random.default_rng(seed)
    streams = {}
    for name, temp in (("a", 10), ("b", 80), ("c", 40)):
        heights = rng.choice([0, 1, *rng.random(2)], 2).tolist()
        port = dict(zip(DOWN, heights, strict=True), entry=str(rng.choice(["fixed", "seeking"])))
        flow = f"{rng.uniform(0.01, 0.3)} kg/s * (sin(1 rad * time / {rng.uniform(0.3, 3)} h) > 0)"
        streams[name] = (temp, flow, port)
    report = {"low": "min(tank.temp_bottom)", "high": "max(tank.temp_top)"}
    found = run(system(streams, ua=2), report, duration="2 d").report
    assert found["low"] > 10 - 0.1 and found["high"] < 80 + 0.1


def test_it_warns_of_boiling_and_refuses_what_is_wrong():
    keys = {"volume": 0.3, "ua": 2, "temp_ambient": 20}
    reading = trnpy.probe("PlugFlowTank", **keys, initial={"temp": 105})
    assert reading.outputs["loss"] == pytest.approx(170)
    assert "boiling" in reading.warnings[0]
    assert "only one" in refusal(*system({}, u_value=1))


def test_temp_holds_equal_zones_as_a_thermosiphon_needs():
    parts = system({"solar": (60, 0.1, DOWN)}, segments=4)
    report = {f"t{zone}": f"final(tank.temp[{zone}])" for zone in range(4)}
    found = run(parts, report, duration=1350).report  # 135 kg, which is a zone and a half
    assert list(found.values()) == pytest.approx([60, 40, 20, 20], abs=1e-6)
