"""The process load against the balances of its two streams."""

import pytest

import trnpy

PROCESS = {"demand": 8000, "temp_supply": 70, "temp_return": 30}  # so 200 W/K


def fed(temp, rate, **keys):
    inlet = {"temp": temp, "flow": rate / 4000, "cp": 4000}
    reading = trnpy.probe("ProcessLoad", **PROCESS | keys, inlet=inlet)
    assert reading.balance["relative"] < 1e-9
    return reading


@pytest.mark.parametrize(
    ("temp", "rate", "keys", "delivered"),
    [
        (50, 200, {}, 4000),  # equation 9.2.1: half the rise is half the load
        (50, 1e6, {}, 4000),  # no flow can warm it beyond the stream
        (50, 100, {}, 2000),
        (50, 400, {"effectiveness": 0.7}, 2800),
        (110, 200, {}, 8000),
        (110, 50, {}, 4000),
        (25, 200, {}, 0),
        (90, 0, {}, 0),
        (90, 200, {"demand": 0}, 0),
        (75, 1000, {"temp_return": 70}, 5000),  # all at one level
        (75, 4000, {"temp_return": 70}, 8000),
        (69, 4000, {"temp_return": 70}, 0),
    ],
)
def test_a_stream_covers_what_its_temperature_and_flow_allow(temp, rate, keys, delivered):
    reading = fed(temp, rate, **keys)
    assert reading.outputs["delivered"] == pytest.approx(delivered)
    assert reading.outputs["auxiliary"] == pytest.approx((PROCESS | keys)["demand"] - delivered)
    assert reading.warnings == []


@pytest.mark.parametrize("temp", [45, 70, 95])
def test_the_flow_needed_is_the_least_that_gives_the_most(temp):
    most = fed(temp, 1e6).outputs
    enough = fed(temp, most["flow_needed"] * 4000).outputs
    assert enough["delivered"] == pytest.approx(most["delivered"])
    assert enough["outlet.temp"] == pytest.approx(30)
    assert fed(temp, most["flow_needed"] * 3900).outputs["delivered"] < most["delivered"]


def test_a_return_above_the_supply_is_warned_of():
    assert "'temp_return' is above 'temp_supply'" in fed(90, 100, temp_return=80).warnings[0]


def test_a_tank_that_holds_the_weekends_yield_raises_the_solar_fraction():
    """Duffie and Beckman 16.1: without storage, what is not used at once is lost."""
    # From a Saturday to a Friday, so that no weekend's yield is left in the tank.
    summer = {"simulation.start": "2 Jun", "simulation.duration": "28 d"}
    small, large = (trnpy.run("process_heat", summer | {"volume": v}).report for v in (3, 70))
    assert small["spilt"] > 0.2 and large["spilt"] == 0
    assert large["solar_fraction"] > 1.25 * small["solar_fraction"]
