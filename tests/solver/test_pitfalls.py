"""Faults of controls and circuits that users have reported of other simulators."""

import re

import numpy as np
import pytest
from parts import Thermostat, block
from support import every_integrator, simulate

import trnpy

SUN = {"poa_global": 900, "temp_air": 25}
COLLECTOR = {"type": "Collector", "temp_basis": "mean", "area": 4, "eta0": 0.8, "a1": 3.6}
TANK = {"type": "Tank", "volume": "100 L", "ua": 2, "temp_ambient": 20}
DOWNWARDS = {"inlet_height": 1, "outlet_height": 0}


@every_integrator
def test_a_heater_with_no_dead_band_is_named(integrator):
    room = block(heat="200 W * (room.temp < 21 degC)")
    result = simulate({"room": room}, duration="2 h", integrator=integrator)
    (warning,) = result.warnings
    assert re.match(r"room\.heat chatters.*times, first at 1 Jan 00:03", warning)
    assert result.final["room.temp"] == pytest.approx(21, abs=0.06)


def test_a_thermostat_with_no_dead_band_is_named():
    thermostat = {"type": Thermostat, "temp": "room.temp", "low": 21, "high": 21}
    result = simulate({"room": block(heat="200 W * t.on"), "t": thermostat}, duration="1 d")
    assert result.warnings[0].startswith("t chatters")


def weak_sun(**settings):
    """A rise of 0.6 K with flow, and of 13 K without."""
    components = {
        "source": {"type": "FluidSource", "temp": 20, "flow": "0.08 kg/s * control.on"},
        "collector": {**COLLECTOR, "poa_global": 60, "temp_air": 20},
        "sink": {"type": "FluidSink"},
        "control": {
            "type": "DifferentialController",
            "on_difference": 10,
            "off_difference": 2,
            "temp_hot": "collector.outlet.temp",
            "temp_cold": 20,
        },
    }
    report = {"on": "mean(control.on)"}
    return simulate(components, ["source -> collector -> sink"], report, **settings)


@every_integrator
@pytest.mark.parametrize("step", ["1 h", "1 min"])
def test_a_controller_in_weak_sun_cycles_alike_every_time_and_is_counted(integrator, step):
    """No iteration is involved, so there is no limit that could decide it."""
    result = weak_sun(integrator=integrator, step=step)
    assert result.report["on"] == pytest.approx(0.5, abs=1e-4)
    assert result.statistics["loop_passes"] == 0
    assert result.statistics["short_cycles.control"] == pytest.approx(360, abs=1)
    assert result.warnings[0].startswith("control chatters")


def test_the_order_of_the_components_changes_nothing():
    deck = trnpy.load("water_heater")
    deck.simulation["duration"] = "10 d"
    expected = trnpy.run(deck)
    deck.components = dict(reversed(deck.components.items()))
    deck.connections.reverse()
    found = trnpy.run(deck)
    assert found.report == expected.report
    np.testing.assert_array_equal(found.series, expected.series)


def test_two_pumps_at_different_flows_are_named():
    pipe = {"type": "Pipe", "length": 1, "loss_coefficient": 1, "temp_ambient": 0}
    deck = trnpy.Deck(simulation={"duration": "1 h"}, connections=["a -> pipe -> b -> a"])
    deck.add("a", "Pump", flow=0.1).add("b", "Pump", flow=0.2).components["pipe"] = pipe
    warnings = "\n".join(trnpy.run(deck).warnings)
    assert "a: mass is not conserved: 0.1 kg/s more" in warnings
    assert "b: mass is not conserved: 0.1 kg/s less" in warnings


def solar_loop(tank, pump, **controller):
    control = {"on_difference": 6, "off_difference": 1, "min_run_time": 300, "min_off_time": 300}
    control |= {"temp_hot": "collector.outlet.temp", "temp_cold": "tank.temp_bottom"}
    return {
        "collector": {**COLLECTOR, **SUN},
        "tank": TANK | tank,
        "pump": {"type": "Pump", "flow": 0.06, "control": "control.on", **pump},
        "control": {"type": "DifferentialController", **control, **controller},
    }


@every_integrator
def test_a_coil_takes_the_collectors_gain_and_the_pumps_heat(integrator):
    tank = {"volume": 1, "coils": {"coil": {"ua": 400, "inlet_height": 0.4, "outlet_height": 0}}}
    components = solar_loop(tank, {"cp": 3600, "rated_power": 60, "heat_fraction": 0.7})
    components["sun"] = {"type": "Schedule", "unit": "W/m2", "times": [9, 15], "values": [700, 0]}
    components["collector"]["poa_global"] = "sun.value"
    report = {"coil": "total(tank.coil.heat)", "gain": "total(collector.gain)"}
    report["pump"] = "0.7 * total(pump.power)"
    chain = ["tank.coil -> pump -> collector -> tank.coil"]
    found = simulate(components, chain, report, duration="7 d", integrator=integrator).report
    assert found["coil"] == pytest.approx(found["gain"] + found["pump"], rel=1e-7)
    assert found["pump"] == pytest.approx(0.7 * 60 * 7 * 6 * 3600, rel=0.01)


@every_integrator
def test_a_tank_at_its_limit_in_full_sun_stops_the_pump(integrator):
    tank = {"ports": {"solar": DOWNWARDS}, "initial": {"temp": 85}}
    components = solar_loop(tank, {}, temp_monitored="tank.temp_top", high_limit=90)
    report = {"hottest": "max(tank.temp_top)", "on": "mean(control.on)"}
    report["net"] = "total(collector.gain - tank.loss)"
    report["rise"] = "final(tank.temp_mean) - 85 degC"
    chain = ["tank.solar -> pump -> collector -> tank.solar"]
    found = simulate(components, chain, report, duration="12 h", integrator=integrator).report
    assert (found["hottest"], found["on"] < 0.2) == (pytest.approx(90, abs=0.01), True)
    assert found["net"] == pytest.approx(418200 * found["rise"], rel=1e-6)


def test_a_warning_is_given_once_with_its_count_and_first_time():
    """The tank follows a room that is below freezing from 06:00 to 12:00 of each day."""
    room = {"type": "Schedule", "unit": "degC", "times": [6, 12], "values": [-20, 20]}
    tank = {**TANK, "nodes": 1, "ua": 418200 / 600, "temp_ambient": "room.value"}
    (warning,) = simulate({"room": room, "tank": tank}, duration="3 d").warnings
    assert re.fullmatch(r"tank: .*freezing.*3 times, 1[78].* first at 1 Jan 06:06:5\d\)\.", warning)


def test_statistics_and_timings():
    thermostat = {"type": Thermostat, "temp": "b.temp", "low": 19, "high": 21}
    deck = trnpy.Deck(components={"b": block(heat="200 W * t.on"), "t": thermostat})
    deck.simulation["duration"] = "1 h"
    plain, profiled = trnpy.run(deck), trnpy.run(deck, profile=True, compile=False)
    assert plain.statistics["switchings.t"] == 1 + (3600 - 3600 * np.log(20 / 19)) // 360.3
    assert plain.statistics["substeps"] == profiled.statistics["substeps"] > 10
    assert plain.timings is None
    spent = profiled.timings > 0
    assert spent.loc["b", ["evaluate", "derivatives", "switch"]].tolist() == [True, True, False]
    assert spent.loc["t", ["evaluate", "switch"]].tolist() == [False, True]


class Kinked(trnpy.Component):
    """In the stages of its sixth hour the rate is 0, 0, 9 and 16, and 16 * 9 - 9 * 16 is zero."""

    minutes, temp = trnpy.State(initial=-300.0), trnpy.State("degC", initial=0.0)

    def derivatives(self):
        self.ddt.minutes = 1 / 60
        rate = 9 * min(max(self.minutes - 44, 0), 1) + 7 * min(max(self.minutes - 59, 0), 1)
        self.ddt.temp = rate / 600


def test_a_rate_that_cancels_in_one_error_estimate_is_still_followed():
    result = simulate({"k": {"type": Kinked}}, record=[], duration="6 h")
    assert result.final["k.temp"] == pytest.approx((9 * 15.5 + 3.5) / 10, abs=0.1)
