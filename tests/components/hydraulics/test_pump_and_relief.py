"""The variable-speed pump and the relief valve."""

import pytest

import trnpy

CURVE = {"rated_power": 60, "flow_fractions": [0.25, 0.5, 1], "power_fractions": [0.2, 0.3, 1]}
HEAD = {"rated_pressure": "1 bar", "efficiency": 0.5}


def pump(**keys):
    keys = {"flow": 0.4, "min_flow": 0.1, "inlet": {"temp": 30}, **keys}
    reading = trnpy.probe("VariableSpeedPump", **keys)
    return reading.outputs


def test_eickers_example_3_2():
    large = pump(flow="3000 kg/h", rated_pressure=1.6e5, efficiency=0.4)
    assert large["power"] == pytest.approx(333.3, abs=0.05)
    small = pump(flow=0.112, rated_pressure=5e4, efficiency=0.07)  # printed as 1.1e-4 m3/s
    assert small["power"] == pytest.approx(80)


@pytest.mark.parametrize(
    ("control", "flow", "power"), [(0, 0.1, 12), (1 / 3, 0.2, 18), (2 / 3, 0.3, 39), (1, 0.4, 60)]
)
def test_the_signal_spans_the_flows_and_the_power_follows_the_table(control, flow, power):
    found = pump(**CURVE, control=control)
    assert (found["outlet.flow"], found["power"]) == pytest.approx((flow, power))


def test_friction_gives_the_affinity_law_and_a_lift_a_proportional_power():
    assert pump(**HEAD, control=1 / 3)["power"] == pytest.approx(80 / 8)
    assert pump(rated_power=80, power_exponent=3, control=1 / 3)["power"] == pytest.approx(80 / 8)
    assert pump(**HEAD, static_pressure="1 bar", control=1 / 3)["power"] == pytest.approx(80 / 2)


def test_it_takes_nothing_while_it_is_off():
    found = pump(**CURVE, enabled=0, heat_fraction=1)
    assert (found["outlet.flow"], found["power"], found["outlet.temp"]) == (0, 0, 30)


@pytest.mark.parametrize(("control", "flow"), [(0, 0), (0.5, 0.2)])
def test_its_balance_closes_even_if_it_idles_without_flow(control, flow):
    table = {"flow_fractions": [0, 1], "power_fractions": [0.1, 1]}
    keys = {"flow": 0.4, "rated_power": 60, "heat_fraction": 0.7, "control": control}
    reading = trnpy.probe("VariableSpeedPump", **keys, **table, inlet={"flow": flow})
    assert reading.balance["relative"] < 1e-9 and reading.warnings == []


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({}, "give 'rated_power' or 'rated_pressure'"),
        ({**HEAD, "rated_power": 5}, "only one"),
        ({**HEAD, "min_flow": 1}, "above the full"),
        ({"rated_pressure": 1e4}, "required with"),
        ({**HEAD, "static_pressure": "2 bar"}, "a part of"),
        ({**HEAD, "power_exponent": 2}, "no effect"),
        ({**CURVE, "efficiency": 0.5}, "no effect"),
        ({**CURVE, "power_fractions": [1]}, "Give one for each"),
        ({**CURVE, "flow_fractions": [0.25, 0.25, 1]}, "higher than the one before"),
        ({**CURVE, "min_flow": 0.05}, "must cover"),
    ],
)
def test_refusals(keys, message):
    with pytest.raises(trnpy.DeckError, match=message):
        pump(**keys)


@pytest.mark.parametrize(
    ("temp", "flow", "leaving", "dumped"), [(110, 0.1, 95, 6000), (90, 0.1, 90, 0), (150, 0, 95, 0)]
)
def test_the_relief_valve_dumps_what_is_above_its_limit(temp, flow, leaving, dumped):
    inlet = {"temp": temp, "flow": flow, "cp": 4000}
    reading = trnpy.probe("ReliefValve", temp_set=95, inlet=inlet)
    assert reading.outputs["outlet.temp"] == leaving
    assert reading.outputs["dumped"] == pytest.approx(dumped)
    assert reading.balance["relative"] < 1e-9
