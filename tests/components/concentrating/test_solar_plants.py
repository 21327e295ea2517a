"""The two-tank store and the power block against exact solutions."""

import math

import pytest
from support import simulate

import trnpy
from trnpy.components.base.fluid import parse_fluid

OIL, SALT = parse_fluid("therminol_vp1"), parse_fluid("solar_salt")
TANK = 100 * SALT.density * SALT.cp  # J/K
STORE = {"volume": 100, "ua": 0, "circuit_fluid": "therminol_vp1", "temp_charge": 340}
STORE |= {"temp_ambient": 20, "min_level": 0.1}
BLOCK = {"rated_power": 4e6, "efficiency": 0.4, "temp_supply_rated": 400, "temp_return": 300}
BLOCK |= {"loads": [0.2, 0.6, 1], "efficiency_ratios": [0.8, 0.95, 1], "temp_air": 25}


def stream(temp, flow):
    return {"temp": temp, "flow": flow, "cp": OIL.cp}


def store(source_flow, load_flow, duration, temp_field=395, **keys):
    """Run it between a field and a load that return fixed temperatures."""
    entry = {"type": "TwoTankStore", "source_flow": source_flow, "load_flow": load_flow}
    components = {"store": entry | STORE | keys}
    chains = []
    for side, temp in (("source", temp_field), ("load", 285)):
        back = {"type": "FluidSource", "cp": OIL.cp, "temp": temp}
        components[f"from_{side}"] = back | {"flow": f"store.{side}.outlet.flow"}
        components[f"to_{side}"] = {"type": "FluidSink"}
        chains.append(f"from_{side} -> store.{side} -> to_{side}")
    names = ["level", "temp_hot", "temp_cold", "power", "heat"]
    names += [f"{side}.outlet.{what}" for side in ("source", "load") for what in ("temp", "flow")]
    report = {name.replace(".outlet.", "_"): f"final(store.{name})" for name in names}
    result = simulate(components, chains, report, duration=duration)
    assert result.warnings == []
    return result.report


def test_a_surplus_heats_salt_into_the_hot_tank():
    found, moved = store(30, 20, "1 h"), 10 * OIL.cp * 3600 / TANK
    assert found["level"] == pytest.approx(0.5 + moved)
    assert found["temp_hot"] == pytest.approx((0.5 * 385 + moved * 390) / (0.5 + moved))
    assert (found["temp_cold"], found["load_temp"]) == pytest.approx((295, 395))
    assert found["source_temp"] == pytest.approx((20 * 285 + 10 * 300) / 30)
    assert found["heat"] == pytest.approx(10 * OIL.cp * 95)


def test_a_deficit_is_drawn_from_the_hot_tank():
    found, moved = store(10, 20, "1 h"), 10 * OIL.cp * 3600 / TANK
    assert found["level"] == pytest.approx(0.5 - moved)
    assert found["temp_cold"] == pytest.approx((0.6 * 295 + moved * 290) / (0.6 + moved))
    assert (found["load_temp"], found["source_temp"]) == pytest.approx(((395 + 380) / 2, 285))


@pytest.mark.parametrize(("source", "load", "level"), [(30, 10, 1), (10, 30, 0.1)])
def test_a_full_or_empty_store_holds_the_larger_flow_to_the_smaller(source, load, level):
    found = store(source, load, "3 h")
    assert found["level"] == pytest.approx(level, abs=1e-5)
    assert (found["source_flow"], found["load_flow"]) == (10, 10)


def test_a_cold_field_circulates_while_the_tanks_cool_to_their_heaters():
    found = store(5, 0, "2 d", temp_field=200, ua=200)
    assert (found["source_temp"], found["source_flow"], found["level"]) == (200, 5, 0.5)
    cooled = 20 + 365 * math.exp(-200 * 2 * 86400 / (0.5 * TANK))
    assert found["temp_hot"] == pytest.approx(cooled, abs=0.05)
    assert (found["temp_cold"], found["power"]) == pytest.approx((260, 200 * 240), rel=1e-3)


def test_an_exchanger_that_would_heat_salt_with_colder_oil_warns():
    keys = STORE | {"temp_charge": 250, "source_flow": 5, "load_flow": 0}
    ports = {"source": {"inlet": stream(280, 5)}, "load": {"inlet": stream(280, 0)}}
    assert "from cold to hot" in trnpy.probe("TwoTankStore", **keys, **ports).warnings[0]


@pytest.mark.parametrize(("level", "flow"), [(0.19, 0), (0.21, 5)])
def test_an_empty_store_gives_nothing_until_its_reserve_is_restored(level, flow):
    keys = STORE | {"source_flow": 0, "load_flow": 5, "initial": {"level": level, "empty": 1}}
    ports = {"source": {"inlet": stream(280, 0)}, "load": {"inlet": stream(280, flow)}}
    assert trnpy.probe("TwoTankStore", **keys, **ports).outputs["load.outlet.flow"] == flow


def block(load=1, temp=400, **keys):
    inlet = {"temp": temp, "flow": 50 * load, "cp": 2000}
    reading = trnpy.probe("PowerBlock", inlet=inlet, initial={"readiness": 1}, **BLOCK | keys)
    assert reading.balance["relative"] < 1e-12
    return reading


def test_a_block_gives_its_rating_and_follows_its_table():
    rated = block(own_use=0.1).outputs
    assert (rated["gross_power"], rated["power"]) == pytest.approx((4e6, 3.6e6))
    assert (rated["flow_needed"], rated["outlet.temp"]) == pytest.approx((50, 300))
    assert block(0.4).outputs["power"] == pytest.approx(4e6 * 0.4 * 0.875)


def test_a_block_makes_no_power_where_carnot_allows_none_and_more_in_the_cold():
    assert block(temp_air=400).outputs["power"] == 0
    gained = (1 - math.sqrt(273.15 / 673.15)) / (1 - math.sqrt(298.15 / 673.15))
    assert block(temp_air=0).outputs["power"] == pytest.approx(4e6 * gained)


def test_a_block_is_off_below_its_least_load_and_warns_outside_its_range():
    off = block(control=0.2).outputs
    assert (off["flow_needed"], off["heat"], off["outlet.temp"]) == (0, 0, 400)
    assert "under half" in block(temp=305).warnings[0]
    assert "above 'loads'" in block(1.2).warnings[0]


@pytest.mark.parametrize(("startup_heat", "hours"), [("1 MWh", 0.5), ("20 MWh", 2)])
def test_a_start_takes_its_time_or_its_heat_and_a_short_stop_only_part(startup_heat, hours):
    entry = BLOCK | {"type": "PowerBlock", "startup_heat": startup_heat, "outlet": "open"}
    entry |= {"control": "time < 3 h or time > 4 h"}
    entry |= {"inlet": {"temp": 400, "flow": "block.flow_needed", "cp": 2000}}
    report = {"energy": {"value": "total(block.power)", "unit": "MWh"}}
    found = simulate({"block": entry}, report=report, duration="8 h").report
    assert found["energy"] == pytest.approx(4 * (7 - hours * (2 - math.exp(-1))), rel=1e-4)


@pytest.mark.parametrize(
    ("keys", "advice"),
    [
        ({"efficiency": 0.6}, r"no engine passes 0\.557"),
        ({"efficiency_ratios": [0.3, 0.38, 0.4]}, "Divide the efficiencies"),
        ({"min_load": 0.1}, "Add points"),
        ({"temp_return": 410}, "put it between"),
    ],
)
def test_a_mistake_in_a_block_is_refused_with_advice(keys, advice):
    with pytest.raises(trnpy.DeckError, match=advice):
        block(**keys)
