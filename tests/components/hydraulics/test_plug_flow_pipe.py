"""The plug-flow pipe, against exact solutions."""

import math

import numpy as np
import pytest
from support import refusal, simulate

PIPE = {"type": "PlugFlowPipe", "length": 20, "diameter": 0.02, "temp_ambient": 10}
MASS = 1000 * 20 * math.pi * 0.01**2
CAPACITY = MASS * 4182
LINE = ["source -> pipe -> sink"]


def line(temp, flow, **keys):
    return {
        "source": {"type": "FluidSource", "temp": temp, "flow": flow},
        "pipe": {**PIPE, "loss_coefficient": 0, **keys},
        "sink": {"type": "FluidSink"},
    }


def run(components, report=None, **simulation):
    result = simulate(components, LINE, report, ["pipe.outlet.temp"], **simulation)
    assert result.warnings == []
    return result


def outlet(result):
    return result.series["pipe.outlet.temp"].to_numpy()


@pytest.mark.parametrize("step", ["1 min", "1 h"])
@pytest.mark.parametrize("wall", [0, 300])
def test_a_front_arrives_sharp_after_one_pipe_volume_however_the_flow_varies(wall, step):
    # 3 kg pass in the first 5 min. After a halt, the flow rises by 2e-5 kg/s each second.
    flow = "0.01 kg/s * (time < 5 min) + (time > 20 min) * (time - 20 min) * 2e-5 kg/s2"
    report = {
        "cold": "total(pipe.outlet.temp < 20.1 degC)",
        "hot": "total(pipe.outlet.temp > 59.9 degC)",
        "highest": "max(pipe.outlet.temp)",
    }
    found = run(line(60, flow, wall_capacity=wall), report, step=step, min_dwell=0.01).report
    arrival = 1200 + math.sqrt((MASS + wall * 20 / 4182 - 3) / 1e-5)
    assert found["cold"] == pytest.approx(arrival, abs=0.05)
    assert found["hot"] == pytest.approx(3600 - arrival, abs=0.05)
    assert found["highest"] == pytest.approx(60, abs=0.02)


@pytest.mark.parametrize("flow", [0.001, 0.02, 2.0])
def test_the_steady_outlet_is_exponential(flow):
    report = {"temp": "final(pipe.outlet.temp)", "loss": "final(pipe.loss)"}
    found = run(line(70, flow, loss_coefficient=0.3), report, duration="12 h").report
    exact = 10 + 60 * math.exp(-6 / (flow * 4182))
    assert found["temp"] == pytest.approx(exact, abs=0.01)
    assert found["loss"] == pytest.approx(flow * 4182 * (70 - exact), rel=1e-3)


def test_each_parcel_cools_for_as_long_as_it_was_inside_though_the_flow_stood():
    flow = "0 kg/s if (time > 1 h and time < 2 h) else 0.01 kg/s"
    result = run(line(70, flow, loss_coefficient=0.3), duration="3 h", step="1 min")
    transit, decay = MASS / 0.01, 6 / CAPACITY
    waited = 10 + 60 * math.exp(-decay * (transit + 3600))
    assert outlet(result)[120:130] == pytest.approx(waited, abs=0.01)
    assert outlet(result)[131:] == pytest.approx(10 + 60 * math.exp(-decay * transit), abs=0.01)


@pytest.mark.parametrize("flow", [0.005, 0.05, 1.0])
def test_a_wave_is_delayed_and_damped_only_by_the_loss(flow):
    wave = "50 degC + 20 K * sin(360 deg * time / 4 h)"
    result = run(line(wave, flow, loss_coefficient=0.2), duration="12 h", step="30 min")
    transit, speed = MASS / flow, 2 * math.pi / 14400
    means = -np.diff(np.cos(speed * (np.arange(25) * 1800 - transit))) / (speed * 1800)
    exact = 10 + (40 + 20 * means) * math.exp(-4 * transit / CAPACITY)
    assert outlet(result)[2:] == pytest.approx(exact[2:], abs=0.03)


def test_a_short_pulse_is_not_stepped_over():
    temp = "80 degC if (time > 100 s and time < 120 s) else 20 degC"
    flow = "0 kg/s if (time > 300 s and time < 5 h) else 0.01 kg/s"
    report = {"highest": "max(pipe.outlet.temp)", "left": "final(pipe.temp)"}
    found = run(line(temp, flow), report, duration="6 h").report
    assert found == pytest.approx({"highest": 80, "left": 20}, abs=0.05)


def test_thousands_of_fronts_leave_no_overshoot_and_no_drift():
    temp = "20 degC + 50 K * (sin(1 rad * time / 50 min) > 0) * (time < 300 d)"
    flow = "0.3 kg/s * max(sin(1 rad * time / 3 h), 0)^3"
    report = {
        "lowest": "min(pipe.outlet.temp)",
        "highest": "max(pipe.outlet.temp)",
        "left": "final(pipe.temp)",
    }
    components = line(temp, flow)
    components["first"] = components["pipe"] | {"length": 7}
    chain = ["source -> first -> pipe -> sink"]
    found = simulate(components, chain, report, ["pipe.temp"], duration="301 d").report
    assert found == pytest.approx({"lowest": 20, "highest": 70, "left": 20}, abs=0.1)


def test_a_pipe_of_many_nodes_tends_to_it():
    wave = "20 degC + 30 K * sin(180 deg * time / 1 h)^2"
    flow = "0.01 kg/s + 0.008 kg/s * sin(360 deg * time / 50 min)"
    keys = {"loss_coefficient": 0.4, "wall_capacity": 200}

    def outlets(**more):
        return outlet(run(line(wave, flow, **keys, **more), duration="2 h", step="5 min"))

    plug = outlets()
    few, many = (abs(outlets(type="Pipe", nodes=n) - plug).max() for n in (50, 500))
    assert many < 0.2 * few and many < 0.1


def test_a_named_fluid_sets_the_mass():
    components = line(20, 0, fluid="oil")
    components["source"]["fluid"] = "oil"
    stored = run(components, {"stored": "final(pipe.stored)"}).report["stored"]
    assert stored == pytest.approx(MASS * 0.9206 * 2014 * 20, rel=0.01)  # Therminol 66 at 150 degC


def test_refusals():
    components = line(20, 0)
    del components["pipe"]["diameter"]
    assert "for the volume" in refusal(components, LINE)
    assert "only one" in refusal(line(20, 0, insulation=0.01), LINE)
    assert "beside a 'fluid'" in refusal(line(20, 0, fluid="oil", density=900), LINE)
