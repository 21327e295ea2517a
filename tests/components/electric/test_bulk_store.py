"""BulkStore against sums that need no solver."""

import numpy as np
import pytest
from support import refusal, simulate

STORE = {
    "type": "BulkStore",
    "capacity": "10 MWh",
    "max_charge_power": "3 MW",
    "max_discharge_power": "2 MW",
    "charge_efficiency": 0.8,
    "discharge_efficiency": 0.9,
}
REPORT = {
    "taken": {"value": "total(max(-store.power, 0))", "unit": "MWh"},
    "given": {"value": "total(max(store.power, 0))", "unit": "MWh"},
    "lowest": "min(store.state_of_charge)",
    "highest": "max(store.state_of_charge)",
    "last": "final(store.state_of_charge)",
}


def run(request, start=0.5, others=None, simulation=None, **changes):
    store = {**STORE, "request": request, "initial": {"state_of_charge": start}, **changes}
    result = simulate({"store": store, **(others or {})}, report=REPORT, **(simulation or {}))
    assert result.warnings == []
    return result.report


@pytest.mark.parametrize("step", ["1 h", "5 min"])
def test_a_full_cycle_stops_at_both_limits_in_mid_step(step):
    day = {"duration": "1 d", "step": step}
    cycle = run("-9 MW if time < 12 h else 9 MW", start=0, simulation=day)
    assert cycle["taken"] == pytest.approx(10 / 0.8, rel=1e-6)
    assert cycle["given"] == pytest.approx(10 * 0.9, rel=1e-6)
    assert 0 <= cycle["last"] < 1e-6
    assert 1 - 1e-6 < cycle["highest"] <= 1


@pytest.mark.parametrize(
    ("asked", "met"), [(-9, -3), (-1, -1), (-0.7, 0), (0, 0), (0.4, 0), (0.6, 0.6), (9, 2)]
)
def test_each_machine_runs_between_its_least_and_greatest_power(asked, met):
    hour = run(f"{asked} MW", min_load=0.25)
    assert hour["given"] - hour["taken"] == pytest.approx(met)


def test_a_standing_store_leaks_exponentially():
    left = run(0, start=1, self_discharge=0.2, simulation={"duration": "60 d"})["last"]
    assert left == pytest.approx(0.8**2)


def test_a_full_store_that_leaks_is_topped_up_without_chattering():
    month = run("-3 MW", start=1, self_discharge=0.2, min_load=1, simulation={"duration": "30 d"})
    assert month["taken"] == pytest.approx(-10 * np.log(0.8) / 0.8, rel=0.01)
    assert 0.997 < month["lowest"] < month["highest"] <= 1


@pytest.mark.parametrize("seed", range(3))
def test_it_keeps_its_limits_under_a_wild_request(seed):
    values = np.random.default_rng(seed).uniform(-4, 4, 2880).tolist()  # one for each 30 s
    wild = {"wild": {"type": "Schedule", "unit": "MW", "values": values}}
    day = run("wild.value", others=wild, simulation={"duration": "1 d"}, capacity="100 kWh")
    assert 0 <= day["lowest"] < 1e-4
    assert 1 - 1e-4 < day["highest"] <= 1


def test_a_long_min_dwell_does_not_let_it_overfill():
    request = "2 MW if time > 10 min and time < 11 min else -3 MW"
    store = {**STORE, "request": request, "initial": {"state_of_charge": 0.99}}
    result = simulate({"store": store}, report=REPORT, min_dwell="5 min")
    assert result.report["highest"] < 1.001


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"capacity": None}, "give 'capacity' or 'volume'"),
        ({"volume": 1e4, "head": 100}, "only one"),
        ({"head": 100}, "no effect"),
        ({"capacity": None, "volume": 1e4}, "required with a 'volume'"),
        ({"capacity": 10}, "fill or empty in 15 s"),
        ({"initial": {"state_of_charge": 1.0005}}, "from 0 to 1"),
    ],
)
def test_refusals(changes, message):
    entry = {**STORE, "request": 0, **changes}
    store = {name: value for name, value in entry.items() if value is not None}
    assert message in refusal({"store": store})
