"""Boilers and heat pumps."""

import numpy as np
import pytest
from scipy.interpolate import RegularGridInterpolator
from support import simulate

import trnpy

CP = 4182
BOILER = {"max_heat": 10_000, "temp_set": 60}
CONDENSING = {"efficiency_temps": [30, 55], "efficiency_values": [0.97, 0.87]}
CARNOT = {"rated_heat": 8000, "carnot_fraction": 0.45, "temp_sink_max": 60}
TABLE = {
    "source_temps": [-7, 2, 7],
    "sink_temps": [35, 55],
    "table_heat": [6000, 7000, 9000, 5000, 6200, 8000],
    "table_power": [2100, 2000, 1900, 2900, 2950, 3000],
    "temp_sink_max": 60,
}


def stream(temp, flow):
    return {"temp": temp, "flow": flow}


def probe(kind, warning=None, **keys):
    reading = trnpy.probe(kind, **keys)
    assert reading.balance["relative"] < 1e-6
    assert [warning in each for each in reading.warnings] == ([True] if warning else [])
    return reading.outputs


def water_unit(source, sink, **keys):
    ports = {"source": {"inlet": source}, "sink": {"inlet": sink}}
    return probe("WaterSourceHeatPump", temp_source_min=3, **ports, **keys)


@pytest.mark.parametrize(
    ("temp", "flow", "control", "heat"),
    [
        (50, 0.1, 1, 4182),
        (30, 0.1, 1, 10_000),
        (30, 0.1, 0.3, 3000),
        (70, 0.1, 1, 0),
        (30, 0, 1, 0),
    ],
)
def test_a_boiler_reaches_its_set_point_within_its_capacity(temp, flow, control, heat):
    found = probe("Boiler", **BOILER, efficiency=0.9, control=control, inlet=stream(temp, flow))
    assert (found["heat"], found["power"]) == pytest.approx((heat, heat / 0.9))


@pytest.mark.parametrize(
    ("temp", "efficiency", "warning"),
    [(30, 0.97, None), (40, 0.93, None), (10, 0.97, "outside"), (58, 0.87, "outside")],
)
def test_the_efficiency_follows_the_return(temp, efficiency, warning):
    found = probe("Boiler", warning, **BOILER, **CONDENSING, inlet=stream(temp, 0.02))
    assert found["heat"] / found["power"] == pytest.approx(efficiency)


@pytest.mark.parametrize("load", [0, 0.1, 0.5, 1])
def test_a_burner_with_one_stage_has_the_classic_part_load_line(load):
    """With a standby loss q as a share of full load, it burns for (load + q) / (1 + q)."""
    inlet = stream(50, load * 10_000 / (10 * CP))
    found = probe("Boiler", **BOILER, efficiency=0.9, ua=5, inlet=inlet)
    duty = (load + 0.02) / 1.02
    assert (found["duty"], found["power"]) == pytest.approx((duty, duty * 10_000 / 0.9))
    assert found["outlet.temp"] == pytest.approx(60)


@pytest.mark.parametrize(("heat", "duty", "flame"), [(5000, 1, 0.5), (900, 0.5, 0.2)])
def test_a_burner_cycles_only_below_its_least_flame(heat, duty, flame):
    keys = {"efficiency": 0.9, "ua": 5, "min_modulation": 0.2}
    found = probe("Boiler", **BOILER, **keys, inlet=stream(50, heat / (10 * CP)))
    assert (found["duty"], found["modulation"]) == pytest.approx((duty, flame))
    assert found["loss"] == pytest.approx(200 * (1 - duty))


def test_a_boiler_that_is_off_cools_the_stream():
    found = probe("Boiler", **BOILER, efficiency=0.9, ua=5, control=0, inlet=stream(50, 0.1))
    assert (found["power"], found["heat"]) == pytest.approx((0, -150), rel=0.02)


def test_a_circuit_without_any_heat_capacity_finds_its_balance():
    components = {
        "pump": {"type": "Pump", "flow": 0.1, "control": "time < 1 h"},
        "boiler": {"type": "Boiler", "max_heat": 4182, "efficiency": 0.9, "temp_set": 90},
        "radiator": {"type": "Radiator", "rated_heat": 4182, "temp_room": 20},
    }
    report = {"heat": "mean(radiator.heat)", "supply": "initial(boiler.outlet.temp)"}
    found = simulate(components, ["pump -> boiler -> radiator -> pump"], report, duration="2 h")
    assert found.report == pytest.approx({"heat": 2091, "supply": 75})


@pytest.mark.parametrize(
    ("air", "load", "heat", "power", "hours", "electricity", "auxiliary"),
    [(10, 2200, 8100, 3400, 15, 13.9, 0), (-10, 7700, 4600, 2100, 12, 25.2, 37.2)],
)
def test_example_of_section_20_7_two_temperature_bins(
    air, load, heat, power, hours, electricity, auxiliary
):
    table = {"table_heat": [4600, 8100] * 2, "table_power": [2100, 3400] * 2}
    found = probe(
        "AirSourceHeatPump",
        source_temps=[-10, 10],
        sink_temps=[15, 25],
        **table,
        sink_basis="inlet",
        temp_sink_max=50,
        temp_air=air,
        temp_set=20 + load / 500,
        inlet={"temp": 20, "flow": 0.5, "cp": 1000},
    )
    assert found["heat"] / found["power"] == pytest.approx(heat / power)
    kwh = np.array([found["power"], load - found["heat"]]) * hours / 1000
    assert kwh == pytest.approx([electricity, auxiliary], abs=0.05)


def test_a_table_is_read_at_the_temperature_that_the_water_leaves_with():
    axes = (TABLE["sink_temps"], TABLE["source_temps"])
    heat, power = (
        RegularGridInterpolator(axes, np.reshape(TABLE[name], (2, 3)))
        for name in ("table_heat", "table_power")
    )
    for air, temp, flow, control in (
        np.random.default_rng(0).uniform([-7, 35, 0.15, 0.1], [7, 40, 1, 1], (10, 4)).tolist()
    ):
        keys = {"temp_air": air, "control": control, "inlet": stream(temp, flow)}
        found = probe("AirSourceHeatPump", **TABLE, **keys)
        point = (found["outlet.temp"], air)
        expected = (control * heat(point), control * power(point))
        assert (found["heat"], found["power"]) == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize(
    ("air", "cop"), [(0, 0.45 * 308.15 / 35), (35, 0.45 * 308.15 / 20), (-150, 1)]
)
def test_the_carnot_fraction(air, cop):
    warning = "outside the usual range" if air < -90 else None
    found = probe("AirSourceHeatPump", warning, **CARNOT, temp_air=air, inlet=stream(30, 1600 / CP))
    assert (found["outlet.temp"], found["power"]) == pytest.approx((35, 8000 / cop))


@pytest.mark.parametrize(("air", "control", "warning"), [(-15, 1, "outside"), (-15, 0, None)])
def test_outside_the_table_its_edge_is_used(air, control, warning):
    keys = {"temp_air": air, "control": control, "inlet": stream(30, 1200 / CP)}
    found = probe("AirSourceHeatPump", warning, **TABLE, **keys)
    assert (found["heat"], found["power"]) == pytest.approx((6000 * control, 2100 * control))


@pytest.mark.parametrize(
    ("keys", "outlet"),
    [
        ({"inlet": stream(55, 0.1)}, 60),
        ({"inlet": stream(30, 1e-9)}, 60),
        ({"inlet": stream(30, 0.1), "temp_set": 38}, 38),
        ({"inlet": stream(65, 0.1)}, 65),
        ({"inlet": stream(30, 0)}, 30),
        ({"inlet": stream(30, 0.1), "temp_source_min": 5}, 30),
    ],
)
def test_the_limits_of_an_air_source_pump(keys, outlet):
    found = probe("AirSourceHeatPump", **CARNOT, temp_air=0, **keys)
    heat = keys["inlet"]["flow"] * CP * (outlet - keys["inlet"]["temp"])
    assert (found["outlet.temp"], found["part_load"]) == pytest.approx((outlet, heat / 8000))


def test_a_water_source_pump_cools_its_source_by_heat_less_power():
    found = water_unit({"temp": 7, "flow": 1, "cp": 3550}, stream(30, 1800 / CP), **TABLE)
    assert (found["sink.outlet.temp"], found["source.outlet.temp"]) == pytest.approx((35, 5))


@pytest.mark.parametrize(("temp", "flow"), [(10, 0.05), (10, 1e-9), (10, 0), (2, 0.5)])
def test_a_weak_source_is_not_cooled_below_its_limit(temp, flow):
    found = water_unit(stream(temp, flow), stream(30, 0.3), **CARNOT)
    assert found["source_heat"] == pytest.approx(flow * CP * max(temp - 3, 0))
    sink = found["sink.outlet.temp"]
    assert found["heat"] == pytest.approx(
        found["power"] * 0.45 * (sink + 273.15) / max(sink - temp, 20)
    )


def test_a_table_with_rows_and_columns_swapped_warns():
    square = {"source_temps": [0, 10], "table_heat": [7000, 6000, 9000, 8000]}
    keys = TABLE | square | {"table_power": [2000, 3000, 2000, 3000]}
    probe("AirSourceHeatPump", "swapped", **keys, temp_air=5)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({}, "give 'efficiency' or 'efficiency_values'"),
        ({"efficiency": 1.06}, "at most 1"),
        (CONDENSING | {"efficiency": 0.9}, "only one"),
        (CONDENSING | {"efficiency_temps": [30]}, "Give one for each"),
        (CONDENSING | {"efficiency_temps": [55, 30]}, "higher than the one before"),
        ({"efficiency": 0.9, "efficiency_temps": [30, 55]}, "no effect"),
        ({"efficiency": 0.9, "temp_ambient": 10}, "no effect without a 'ua'"),
    ],
)
def test_refusals_of_a_boiler(keys, message):
    with pytest.raises(trnpy.DeckError, match=message):
        trnpy.probe("Boiler", **BOILER, **keys)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"temp_sink_max": 60}, "give 'table_heat' or 'rated_heat'"),
        ({"temp_sink_max": 60, "rated_heat": 8000}, "required with 'rated_heat'"),
        (CARNOT | {"sink_temps": [35, 55]}, "no effect beside a 'rated_heat'"),
        (TABLE | {"carnot_fraction": 0.4}, "no effect beside a table"),
        (TABLE | {"sink_temps": [35]}, "2 or more"),
        (TABLE | {"source_temps": [7, 2, -7]}, "higher than the one before"),
        (TABLE | {"table_power": [2000]}, "needs 6"),
        (TABLE | {"table_heat": [6, 7, 9, 5, 6.2, 8]}, "Check the units"),
    ],
)
def test_refusals_of_a_heat_pump(keys, message):
    with pytest.raises(trnpy.DeckError, match=message):
        trnpy.probe("AirSourceHeatPump", temp_air=0, **keys)
