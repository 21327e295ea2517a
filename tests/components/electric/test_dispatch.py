"""The hybrid inverter, the charge controller and the generator, against sums done by hand."""

import pytest
from support import refusal, simulate

import trnpy

BATTERY = {
    "type": "LithiumBattery",
    "capacity": "10 kWh",
    "charge_efficiency": 1,
    "discharge_efficiency": 1,
    "request": "d.request",
}
HYBRID = {"type": "HybridInverter", "rated_power": 4000, "efficiency": [0.8]}
CONTROLLER = {"type": "ChargeController", "efficiency": 0.8, "power_dc": 0}
GENERATOR = {"type": "Generator", "rated_power": 2000}
WIRED = {"power_battery": "b.power"}


def means(dispatcher, names, level=0.5, battery=BATTERY, duration="10 min"):
    result = simulate(
        {"d": dispatcher | WIRED, "b": battery | {"initial": {"state_of_charge": level}}},
        report={name: f"mean(d.{name})" for name in names},
        duration=duration,
    )
    assert result.warnings == []
    assert result.statistics["loop_passes"] == 0
    return result.report


@pytest.mark.parametrize(
    ("keys", "level", "expected"),
    [
        ({"power_dc": 3000}, 0.5, {"power_battery": -2000, "power_ac": 800}),
        ({"power_dc": 3000}, 1.0, {"power_ac": 2400}),
        ({"power_dc": 400}, 0.5, {"power_battery": 600, "power_ac": 800}),
        ({"power_dc": 400}, 0.1, {"power_ac": 320}),
        ({"demand": 0}, 0.5, {}),
        ({"demand": 9000}, 0.5, {"power_battery": 5000, "power_ac": 4000}),
        (
            {"power_dc": 6000, "max_export": 800},
            1.0,
            {"power_ac": 1600, "clipped": 1000, "curtailed": 3000},
        ),
        ({"power_dc": 400, "discharge": 0}, 0.5, {"power_ac": 320}),
        ({"power_dc": 3000, "discharge": 0}, 0.5, {"power_battery": -2000, "power_ac": 800}),
        ({"power_dc": 400, "grid_charge": 0.5}, 0.5, {"power_battery": -2000, "power_ac": -2000}),
        ({"power_dc": 400, "grid_charge": 0.5}, 1.0, {"power_ac": 320}),
        ({"power_dc": 3000, "connected": 0}, 1.0, {"power_ac": 800, "curtailed": 2000}),
        ({"power_dc": 400, "connected": 0}, 0.1, {"power_ac": 320, "unmet": 480}),
        (
            {"connected": 0, "discharge": 0, "grid_charge": 1},
            0.5,
            {"power_battery": 1000, "power_ac": 800},
        ),
    ],
)
def test_the_hybrid_inverters_dispatch(keys, level, expected):
    nothing = dict.fromkeys(("power_battery", "power_ac", "clipped", "curtailed", "unmet"), 0)
    found = means(HYBRID | {"demand": 800} | keys, nothing, level)
    assert found == pytest.approx(nothing | expected, abs=1e-6)


@pytest.mark.parametrize("power_dc", [0, 10, 41, 1000, 4200, 6000])
def test_with_an_idle_battery_it_is_an_inverter(power_dc):
    keys = {"rated_power": 4000, "loss_coefficients": [0.01, 0.02, 0.03], "power_dc": power_dc}
    hybrid = trnpy.probe("HybridInverter", **keys, demand=0, power_battery=0).outputs
    plain = trnpy.probe("Inverter", **keys).outputs
    for name in ("power_ac", "loss", "clipped"):
        assert hybrid[name] == pytest.approx(plain[name])


@pytest.mark.parametrize("dispatcher", [HYBRID, CONTROLLER])
def test_a_battery_wired_the_wrong_way_round_is_warned_of(dispatcher):
    keys = {key: value for key, value in dispatcher.items() if key != "type"}
    reading = trnpy.probe(dispatcher["type"], **keys, demand=800, power_battery=-800)
    assert "'power_battery' is not between" in str(reading.warnings)


@pytest.mark.parametrize(
    ("keys", "level", "expected"),
    [
        ({"power_dc": 2000}, 0.5, {"power_battery": -800, "delivered": 800}),
        ({"power_dc": 2000}, 1.0, {"delivered": 800, "curtailed": 1000}),
        ({"power_dc": 500}, 0.1, {"delivered": 400, "unmet": 400}),
        (
            {"power_dc": 900, "rated_power": 500},
            0.5,
            {"power_battery": 400, "delivered": 800, "curtailed": 400},
        ),
    ],
)
def test_the_charge_controllers_dispatch(keys, level, expected):
    nothing = dict.fromkeys(("power_battery", "delivered", "curtailed", "unmet"), 0)
    found = means(CONTROLLER | {"demand": 800} | keys, nothing, level)
    assert found == pytest.approx(nothing | expected, abs=1e-6)


def test_the_load_is_cut_off_until_the_charge_is_back_by_the_band():
    keys = {"power_dc": 1250, "demand": 3000, "low_charge": 0.4}
    keys |= {"state_of_charge": "b.state_of_charge"}
    # It takes half an hour to fall by 1 kWh, and an hour to rise again.
    found = means(CONTROLLER | keys, ["load_on", "unmet"], duration="3 h")
    assert found == pytest.approx({"load_on": 1 / 3, "unmet": 2000}, rel=1e-5)


@pytest.mark.parametrize(
    ("sensor", "limits", "values"),
    [
        (
            "voltage",
            {"low_voltage": 11, "high_voltage": 14, "voltage_band": 1},
            [13.9, 14.1, 13.1, 12.9, 11.1, 10.9, 11.9, 12.1],
        ),
        (
            "state_of_charge",
            {"low_charge": 0.3, "high_charge": 0.9},
            [0.89, 0.91, 0.81, 0.79, 0.31, 0.29, 0.39, 0.41],
        ),
    ],
)
def test_both_disconnections_have_hysteresis(sensor, limits, values):
    unit = "V" if sensor == "voltage" else "1"
    sensed = {"type": "Schedule", "unit": unit, "values": values, "period": "8 h"}
    keys = {sensor: "s.value", "power_dc": 2000, "demand": 800, "power_battery": "d.request"}
    series = simulate({"s": sensed, "d": CONTROLLER | limits | keys}, duration="8 h").series
    assert list(series["d.request"]) == pytest.approx([-800, 0, 0, -800, -800, -1600, -1600, -800])
    assert list(series["d.unmet"]) == pytest.approx([0, 0, 0, 0, 0, 800, 800, 0])


def test_a_directly_coupled_source_drives_its_current_through_the_battery():
    battery = {"type": "LeadAcidBattery", "capacity": 50, "cells_in_series": 6}
    controller = CONTROLLER | WIRED | {"efficiency": 1, "power_dc": "5 A * b.voltage"}
    components = {"d": controller, "b": battery | {"request": "d.request"}}
    result = simulate(components, report={"level": "final(b.state_of_charge)"})
    assert result.report["level"] == pytest.approx(0.5 + 0.9 * 5 / 50, rel=1e-6)


@pytest.mark.parametrize(("asked", "litres"), [(0, 1.655), (25e3, 8.48), (50e3, 15.3), (9e4, 15.3)])
def test_the_fuel_curve_of_homers_example(asked, litres):
    keys = {"efficiency": 50 / 153, "idle_fuel": 1.655 / 15.3, "min_load": 0, "control": 1}
    reading = trnpy.probe("Generator", rated_power=50e3, **keys, request=asked)
    assert reading.outputs["fuel"] == pytest.approx(litres * 1e4, rel=1e-3)
    assert reading.balance["relative"] < 1e-12


RUNNING = {"hours": {"value": "total(g.on)", "unit": "h"}, "starts": "final(g.starts)"}


def test_the_generator_cycles_between_its_states_of_charge():
    keys = {"start_charge": 0.4, "stop_charge": 0.6, "state_of_charge": "b.state_of_charge"}
    components = {"g": GENERATOR | keys, "b": BATTERY | {"request": "500 W - g.power"}}
    # It first starts after 2 h. Then it runs for 80 min, and rests for 4 h.
    report = simulate(components, report=RUNNING, duration="17 h").report
    assert report == pytest.approx({"hours": 4, "starts": 3}, rel=1e-5)


@pytest.mark.parametrize(("enabled", "hours"), [(1, 0.75), ("time < 30 min", 0.5), (0, 0)])
def test_a_brief_signal_runs_it_at_its_least_load_for_its_shortest_time(enabled, hours):
    keys = {"control": "time < 1 min", "min_run_time": "45 min", "request": 100, "enabled": enabled}
    report = RUNNING | {"energy": {"value": "total(g.power)", "unit": "Wh"}}
    found = simulate({"g": GENERATOR | keys}, report=report).report
    expected = {"hours": hours, "starts": float(hours > 0), "energy": 600 * hours}
    assert found == pytest.approx(expected, rel=1e-5)


IDLE = {"power_battery": 0, "demand": 0}


@pytest.mark.parametrize(
    ("entry", "advice"),
    [
        (GENERATOR, "nothing starts it"),
        (GENERATOR | {"start_charge": 0.3}, "a higher 'stop_charge'"),
        (GENERATOR | {"start_charge": 0.3, "stop_charge": 0.8}, "state_of_charge"),
        (GENERATOR | {"control": 1, "state_of_charge": 0.5}, "no effect"),
        (GENERATOR | {"control": 1, "idle_fuel": 0.8}, "at most 0.7"),
        (CONTROLLER | IDLE | {"low_charge": 0.3}, "state_of_charge"),
        (CONTROLLER | IDLE | {"charge_band": 0.2}, "no effect"),
        (CONTROLLER | IDLE | {"low_voltage": 11, "voltage": 12}, "voltage_band"),
        (
            CONTROLLER | IDLE | {"low_charge": 0.5, "high_charge": 0.55, "state_of_charge": 0.5},
            "Move them apart",
        ),
        (HYBRID | IDLE | {"efficiency": [0.9, 0.95]}, "Give a load for each"),
    ],
)
def test_refusals(entry, advice):
    assert advice in refusal({"d": entry})


@pytest.mark.parametrize("dispatcher", [HYBRID | {"connected": 0}, CONTROLLER])
def test_rounding_does_not_pass_for_unmet_load_or_curtailment(dispatcher):
    keys = {"demand": "700.1 W + time * 0.37 W/s", "power_dc": "1999.3 W - time * 0.51 W/s"}
    report = {"most": "max(abs(d.unmet) + abs(d.curtailed))"}
    result = simulate({"d": dispatcher | WIRED | keys, "b": BATTERY}, report=report, step="1 min")
    assert result.report["most"] == 0


def test_a_larger_battery_imports_less_with_diminishing_returns():
    small, middle, large = (
        trnpy.run("pv_battery_home", {"capacity": f"{size} kWh"}).report["imported"]
        for size in (2, 8, 14)
    )
    assert small - middle > middle - large > 0


def test_wind_saves_fuel_and_a_generator_without_quiet_hours_meets_the_load():
    shipped, calm, free = (
        trnpy.run("off_grid_hybrid", {"simulation.duration": "60 d"} | changes).report
        for changes in ({}, {"turbines": 0}, {"generator.enabled": 1})
    )
    assert calm["fuel"] > shipped["fuel"]
    assert calm["unmet"] > shipped["unmet"] > 0
    assert free["unmet"] == pytest.approx(0, abs=1e-9)


@pytest.mark.parametrize("connected", [0, 1])
def test_spare_ac_power_with_no_grid_to_take_it_is_announced(connected):
    keys = {"rated_power": 4000, "power_battery": 0, "demand": -500, "connected": connected}
    warnings = trnpy.probe("HybridInverter", efficiency=[0.8], **keys).warnings
    assert ["that power is lost" in each for each in warnings] == [True] * (not connected)
