"""The grid, loads and the diverter, against sums done by hand."""

import pytest
from support import simulate

import trnpy


def test_a_day_with_two_prices_an_export_limit_and_a_power_cut():
    """Generation is a triangle from 06:00 to 18:00 with a peak of 6 kW, and the load is 1 kW."""
    grid = {
        "type": "Grid",
        "generation": "max(6 kW - abs(time - 12 h) * 1 kW/h, 0)",
        "demand": "house.power",
        "max_export": "3 kW",
        "import_price": "0.4 if time > 17 h else 0.2",
        "export_price": 0.05,
        "daily_charge": 0.5,
        "connected": "time < 23 h",
    }
    names = ("imported", "exported", "curtailed", "unmet", "self_consumed")
    report = {name: {"value": f"total(grid.{name})", "unit": "kWh"} for name in names}
    report["bill"] = "total(grid.cost)"
    parts = {"house": {"type": "ElectricLoad", "demand": "1 kW"}, "grid": grid}
    result = simulate(parts, report=report, duration="1 d")
    bill = 6.5 * 0.2 + 5.5 * 0.4 - 21 * 0.05 + 0.5
    assert list(result.report.values()) == pytest.approx([12, 21, 4, 1, 11, bill], abs=1e-3)
    assert result.warnings == []


def test_a_connection_that_is_too_small_is_warned_of():
    reading = trnpy.probe("Grid", demand=5000, max_import=4000)
    assert reading.outputs["unmet"] == 1000 and "max_import" in reading.warnings[0]


def test_a_load_leaves_part_of_its_power_in_the_room():
    found = trnpy.probe("ElectricLoad", demand=300, heat_fraction=0.8).outputs
    assert [found[name] for name in ("power", "heat", "loss")] == pytest.approx([300, 240, 60])


def diverted(temp_set, **keys):
    """The surplus rises from 0 to 4 kW in 4 h, and the tank holds 1 kWh for each 10 K."""
    heater = {"power": 3000, "height": 0, "temp_set": temp_set, "control": "diverter.control"}
    tank = {"volume": 360 / 4182, "nodes": 1, "ua": 0, "temp_ambient": 20, "heaters": {"e": heater}}
    diverter = {"rated_power": 3000, "surplus": "time * 1 kW/h", "accepted": "tank.e.heat"} | keys
    parts = {"tank": {"type": "Tank", **tank}, "diverter": {"type": "PowerDiverter", **diverter}}
    report = {
        "used": {"value": "total(diverter.power)", "unit": "kWh"},
        "end": "final(tank.temp[0])",
    }
    result = simulate(parts, report=report, duration="4 h")
    assert ["same rating" in each for each in result.warnings] == [True] * ("rated_power" in keys)
    assert result.statistics["loop_passes"] == 0
    return list(result.report.values())


@pytest.mark.parametrize(
    ("temp_set", "keys", "kwh"),
    [
        (99, {}, 7.5),
        (99, {"steps": 3}, 6),
        (99, {"threshold": 1000}, 4.5),
        (60, {}, 4),
        (99, {"rated_power": 4000}, 6),
    ],
)
def test_the_diverter_draws_just_what_warms_the_tank(temp_set, keys, kwh):
    assert diverted(temp_set, **keys) == pytest.approx([kwh, 20 + 10 * kwh], abs=0.02)


def test_a_heat_pump_that_follows_the_sun_buys_less_though_it_uses_more():
    spring = {"simulation.start": "1 Mar", "simulation.duration": "30 d"}
    plain, sunny = (trnpy.run("pv_heat_pump", spring | {"follow_sun": x}).report for x in (0, 1))
    assert (
        sunny["imported"] < 0.9 * plain["imported"]
        and sunny["compressor_energy"] > plain["compressor_energy"]
    )
    assert sunny["heating"] == pytest.approx(plain["heating"], rel=0.03)
