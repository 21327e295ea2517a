"""DCPump at points that can be worked by hand, and on pvlib's curve of an array."""

import math

import pvlib
import pytest
from scipy.optimize import brentq
from support import refusal, simulate

import trnpy

MOTOR = {"rated_voltage": 60, "rated_power": 600, "resistance": 0.5}
PUMP = {**MOTOR, "rated_volume_flow": 5, "rated_head": 24}
RATED_HYDRAULIC = 9806.65 * 24 * 5 / 3600
ARRAY = {"type": "PVArray", "module": "Canadian Solar Inc. CS6K-300MS", "series": 2}
ARRAY |= {"reflection": "none", "temp_air": 20, "wind_speed": 2}


def probe(**entry):
    reading = trnpy.probe("DCPump", **PUMP, **entry)
    assert reading.balance["relative"] < 1e-7
    assert reading.warnings == []
    return reading.outputs


@pytest.mark.parametrize(
    "feed",
    [
        {"coupling": "direct", "current_dc": 10, "power_dc": 600},
        {"coupling": "tracker", "tracker_efficiency": 0.9, "power_dc": 600 / 0.9},
    ],
)
def test_rated_point(feed):
    found = probe(**feed, static_head=20, friction_head=4, no_load_current=0.6)
    names = ["voltage", "current", "speed", "volume_flow", "head", "hydraulic_power"]
    assert [found[name] for name in names] == pytest.approx([60, 10, 1, 5, 24, RATED_HYDRAULIC])


def test_affinity_laws_hold_against_friction_alone():
    voltage = 55 / 2 + 0.5 * 10 / 4
    found = probe(
        coupling="direct", current_dc=2.5, power_dc=2.5 * voltage, static_head=0, friction_head=24
    )
    assert (found["speed"], found["volume_flow"], found["head"]) == pytest.approx((0.5, 2.5, 6))
    assert found["hydraulic_power"] == pytest.approx(RATED_HYDRAULIC / 8)


def test_the_pump_is_most_efficient_at_its_rated_point():
    for lift in (12, 22, 26, 29):
        found = probe(coupling="tracker", power_dc=700, static_head=lift)
        shaft = 55 * found["speed"] * found["current"]
        assert 0 < found["hydraulic_power"] / shaft < RATED_HYDRAULIC / 550


def test_a_tracker_clips_at_the_rated_voltage():
    found = probe(coupling="tracker", power_dc=1000, static_head=24)
    assert (found["voltage"], found["clipped"]) == pytest.approx((60, 1000 - 600 / 0.95))


@pytest.mark.parametrize(("power", "lift"), [(0, 10), (100, 24), (900, 40)])
def test_no_water_flows_below_the_lift(power, lift):
    found = probe(coupling="tracker", power_dc=power, static_head=lift)
    assert found["volume_flow"] == found["hydraulic_power"] == 0
    assert found["head"] < lift


def test_it_runs_on_less_than_it_needs_to_start():
    amperes = {
        "type": "Schedule",
        "unit": "A",
        "times": ["00:00", "01:00", "02:00", "03:00", "04:00"],
    }
    amperes["values"] = [3, 5, 3, 0.5, 3]
    pump = {"type": "DCPump", **PUMP, "coupling": "direct", "static_head": 2}
    pump |= {"no_load_current": 1, "starting_current": 4, "current_dc": "amperes.value"}
    pump["power_dc"] = "amperes.value * pump.voltage"
    result = simulate({"amperes": amperes, "pump": pump}, duration="5 h")
    assert list(result.series["pump.volume_flow"] > 1e-3) == [False, True, True, False, False]


@pytest.mark.parametrize(("light", "strings"), [(150, 1), (700, 1), (1000, 1), (900, 8)])
def test_direct_coupling_works_where_the_curves_cross(light, strings):
    array = {**ARRAY, "poa_global": light, "parallel": strings, "operating_voltage": "pump.voltage"}
    pump = {"type": "DCPump", **PUMP, "coupling": "direct", "inputs_from": "array"}
    result = simulate({"array": array, "pump": {**pump, "static_head": 14, "friction_head": 3}})
    found = result.series.iloc[-1]
    row = pvlib.pvsystem.retrieve_sam("cecmod")["Canadian_Solar_Inc__CS6K_300MS"]
    columns = ["alpha_sc", "a_ref", "I_L_ref", "I_o_ref", "R_sh_ref", "R_s", "Adjust"]
    circuit = pvlib.pvsystem.calcparams_cec(light, found["array.temp_cell"], *row[columns])

    def motor(speed):
        flow = math.sqrt(max(30 * speed**2 - 14, 0) / (6 + 3))
        current = 5 * speed * (speed + flow)
        return 55 * speed + 0.5 * current, current, 5 * flow

    def surplus(speed):
        voltage, current, _ = motor(speed)
        return strings * pvlib.pvsystem.i_from_v(voltage / 2, *circuit) - current

    signals = ["array.voltage_dc", "array.current_dc", "pump.volume_flow"]
    assert list(found[signals]) == pytest.approx(motor(brentq(surplus, 0, 1.4)))
    assert any("Use a smaller array" in each for each in result.warnings) == (strings == 8)


def on_an_array(operating_voltage, pump, **more):
    array = ARRAY | {"poa_global": 800, "operating_voltage": operating_voltage}
    return simulate({"array": array, "pump": {"type": "DCPump", **PUMP, **pump}, **more})


def test_a_cable_to_a_direct_coupled_motor_takes_its_drop():
    pump = {"inputs_from": "cable", "coupling": "direct", "static_head": 10}
    cable = {"type": "Cable", "inputs_from": "array", "length": 50, "cross_section": 10}
    result = on_an_array("pump.voltage + cable.drop", pump, cable=cable)
    found = result.series.iloc[-1]
    assert result.warnings == [] and found["pump.volume_flow"] > 4
    drop = found["array.voltage_dc"] - found["pump.voltage"]
    assert drop == pytest.approx(0.178 * found["pump.current"], rel=1e-4)


def test_a_tracker_on_an_array_that_is_held_at_its_voltage_is_announced():
    pump = {"inputs_from": "array", "coupling": "tracker", "static_head": 10}
    assert "remove its 'operating_voltage'" in on_an_array("pump.voltage", pump).warnings[0]


def test_a_missing_input_of_a_part_says_where_it_goes():
    cable = {"type": "Cable", "length": 5, "cross_section": 10, "feed": {"power_dc": 100}}
    with pytest.raises(trnpy.DeckError, match="'voltage_dc' a value or a signal under 'feed'"):
        simulate({"cable": cable})


def test_an_array_that_is_left_to_track_is_announced():
    feed = {"coupling": "direct", "current_dc": 5, "power_dc": 330, "static_head": 10}
    assert any(
        "operating_voltage" in each for each in trnpy.probe("DCPump", **PUMP, **feed).warnings
    )


@pytest.mark.parametrize(
    ("entry", "words"),
    [
        ({"coupling": "direct"}, "'coupling: direct' needs it"),
        ({"coupling": "direct", "current_dc": 1, "tracker_efficiency": 0.9}, "no effect"),
        ({"shutoff_head": 24}, "must be above rated_head"),
        ({"resistance": 6}, "leaves nothing to turn the pump"),
        ({"rated_head": 50}, "at the shaft"),
        ({"no_load_current": 1, "starting_current": 0.5}, "from no_load_current"),
    ],
)
def test_refusals(entry, words):
    pump = {"type": "DCPump", **PUMP, "coupling": "tracker", "power_dc": 0, "static_head": 10}
    assert words in refusal({"pump": {**pump, **entry}})
