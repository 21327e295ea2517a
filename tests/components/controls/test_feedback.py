"""Thermostats, PID control and the heating curve, against exact solutions."""

import math

import numpy as np
import pytest
from parts import block
from scipy import signal
from support import refusal, simulate

import trnpy
from trnpy import components


def test_each_stage_has_its_own_dead_band():
    """The temperature falls from 22 to 16 degC and rises again, by 1 K an hour."""
    thermostat = {"temp": "16 degC + abs(time - 6 h) * 1 K/h", "temp_set": 21, "stage_gaps": [2]}
    report = {f"stage{n}": {"value": f"total(t.stage >= {n})", "unit": "h"} for n in (1, 2)}
    parts = {"t": {"type": components.Thermostat, **thermostat}}
    result = simulate(parts, report=report, record=["t.stage"], duration="12 h")
    assert result.report == pytest.approx({"stage1": 9, "stage2": 5}, abs=1e-4)
    expected = [0, 0, 1, 1, 2, 2, 2, 2, 2, 1, 1, 0]
    assert result.series["t.stage"].tolist() == pytest.approx(expected, abs=1e-4)


@pytest.mark.parametrize(("temp", "on"), [(24.9, 0), (25.1, 1)])
def test_cooling_comes_on_above_the_band(temp, on):
    reading = trnpy.probe(components.Thermostat, action="cooling", temp=temp, temp_set=24)
    assert reading.modes["on"] == on


def test_the_shortest_times_stretch_a_thermostats_cycle():
    times = {"min_run_time": "20 min", "min_off_time": "40 min", "dead_band": 0.1}
    thermostat = {"type": components.Thermostat, "temp": "b.temp", "temp_set": 20.2, **times}
    parts = {"b": block(heat="300 W * t.on"), "t": thermostat}
    result = simulate(parts, record=["t.on"], step="20 min")
    assert result.series["t.on"].tolist() == pytest.approx([1, 0, 0], abs=1e-5)


def controlled(duration="6 h", **keys):
    pid = {"type": "PIDController", "measured": "b.temp", "set_point": 21, "band": 5, **keys}
    parts = {"b": block(heat="500 W * pid.control", temp_ambient=20), "pid": pid}
    report = {"end": "final(b.temp)", "peak": "max(b.temp)", "first": "initial(pid.control)"}
    result = simulate(parts, report=report, duration=duration, step="5 min", tolerance=1e-6)
    assert result.warnings == []
    return result


def test_proportional_control_leaves_its_offset():
    assert controlled(band=5).report["end"] == pytest.approx(20 + 100 / 105, abs=1e-6)


def test_the_step_response_is_that_of_the_transfer_function():
    reset, rate, gain = 300.0, 200.0, 100.0
    result = controlled("1 h", integral_time=reset, derivative_time=rate, minimum=-9, maximum=9)
    s = np.poly1d([1, 0])
    lag = rate / 10 * s + 1
    forward = gain * (reset * s + 1) * lag
    loop = (18000 * s + 5) * reset * s * lag + forward + gain * rate * reset * s * s
    _, integral = signal.step((forward.coeffs, (loop * s).coeffs), T=np.arange(13) * 300.0)
    assert result.series["b.temp"].tolist() == pytest.approx(20 + np.diff(integral) / 300, abs=1e-4)
    assert result.report["first"] == pytest.approx(1 / 5)


def test_the_integral_does_not_wind_up_at_a_limit():
    keys = {"set_point": 60, "integral_time": "10 min"}
    wound_up = controlled(**keys, tracking_time="1000 h").report
    tracked = controlled(**keys).report
    assert wound_up["peak"] > 70 and tracked["peak"] < 63
    assert tracked["end"] == pytest.approx(60, abs=1e-4)


def test_a_pid_of_another_quantity_that_cools_and_can_be_disabled():
    keys = {"unit": "kg/h", "action": "cooling", "band": "1 kg/min", "integral_time": 10}
    keys |= {"measured": 130, "set_point": 100}
    on, off = (trnpy.probe("PIDController", enabled=each, **keys) for each in (1, 0))
    assert (on.outputs["control"], on.derivatives["integral"]) == pytest.approx((0.5, 0.05))
    assert (off.outputs["control"], off.derivatives["integral"]) == (0, 0)


CURVE = {"temp_air_design": -12, "temp_supply_design": 55, "temp_return_design": 45}


@pytest.mark.parametrize("temp_air", [-12, 0, 15])
def test_on_the_heating_curve_a_radiator_gives_the_buildings_loss(temp_air):
    supply = trnpy.probe("HeatingCurve", temp_air=temp_air, **CURVE).outputs["temp_supply"]
    loss = (20 - temp_air) / 32
    assert math.pow((supply - 10 * loss / 2 - 20) / 30, 1.3) == pytest.approx(loss)


@pytest.mark.parametrize(("temp_air", "supply"), [(-20, 55), (25, 30)])
def test_the_limits_of_the_curve(temp_air, supply):
    reading = trnpy.probe("HeatingCurve", temp_air=temp_air, temp_min=30, **CURVE)
    assert reading.outputs["temp_supply"] == supply


def test_refusals():
    curve = {"type": "HeatingCurve", "temp_air": 0, **CURVE, "temp_return_design": 60}
    pid = {"type": "PIDController", "measured": 1, "set_point": 2, "band": "5 degC"}
    message = refusal({"curve": curve, "pid": pid})
    assert "between the room and the supply" in message and "pid.band" in message
