"""PVThermalCollector against the balance of its cells, and against the plain collectors."""

import pytest
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

import trnpy

WEATHER = {"poa_global": 800, "temp_air": 20, "temp_sky": 5, "wind_speed": 3, "surface_tilt": 30}
INLET = {"temp": 35, "flow": 0.02, "cp": 4000}
BARE = {
    "area": 2,
    "eta0": 0.55,
    "a1": 9,
    "a3": 1.5,
    "a4": 0.5,
    "a6": 0.015,
    "wind_basis": "absolute",
    "wind_factor": 0.5,
}
GLAZED = {"area": 2, "eta0": 0.55, "a1": 5, "a2": 0.03}
CELLS = {"rated_power": 380, "gamma_pmp": -0.4, "test_mode": "mpp", "tau_alpha": 0.88}


def probe(kind="PVThermalCollector", **entry):
    given = {name: value for name, value in entry.items() if value is not None}
    reading = trnpy.probe(kind, **given)
    assert reading.balance["relative"] < 1e-9
    assert reading.warnings == []
    return reading.outputs


def hybrid(sheet=GLAZED, **changes):
    return probe(**{**sheet, **CELLS, **WEATHER, "inlet": INLET, **changes})


def power_at(temp_cell, light=800):
    """In W/m2."""
    return 0.19 * light * (1 - 0.004 * (temp_cell - 25))


@pytest.mark.parametrize("flow", [0.0, 0.002, 0.05])
@pytest.mark.parametrize("cells", [{}, {"rated_power": 0, "test_mode": "open_circuit"}])
def test_run_as_in_its_test_it_gains_what_the_plain_collectors_do(flow, cells):
    inlet = {**INLET, "flow": flow}
    bare = probe("UnglazedCollector", **BARE, **WEATHER, inlet=inlet)
    glazed = probe(
        "Collector", **GLAZED, temp_basis="mean", poa_global=800, temp_air=20, inlet=inlet
    )
    for sheet, plain in (BARE, bare), (GLAZED, glazed):
        ours = hybrid(sheet, inlet=inlet, **cells)
        assert ours["outlet.temp"] == pytest.approx(plain["outlet.temp"])


@pytest.mark.parametrize("control", [0.0, 0.4, 1.0])
@pytest.mark.parametrize("flow", [0.001, 0.03])
def test_it_follows_the_balance_of_cells_that_lose_to_air_and_fluid(control, flow):
    tau_alpha, u_loss, u_cell = 0.85, 7.0, 50.0
    factor = u_cell / (u_cell + u_loss)

    def along(_, values):
        def surplus(cell):
            heat = tau_alpha * 800 - control * power_at(cell)
            return heat - u_loss * (cell - 20) - u_cell * (cell - values[0])

        cell = brentq(surplus, -50, 300, xtol=1e-12)
        return [2 * u_cell * (cell - values[0]) / (flow * 4000), cell, u_loss * (cell - 20)]

    outlet, cell, loss = solve_ivp(along, (0, 1), [35, 0, 0], rtol=1e-10, atol=1e-10).y[:, -1]
    sheet = {"area": 2, "eta0": factor * tau_alpha, "a1": factor * u_loss}
    for coupling in {"tau_alpha": tau_alpha}, {"tau_alpha": None, "u_cell": u_cell}:
        inlet = {**INLET, "flow": flow}
        ours = hybrid(sheet, test_mode="open_circuit", control=control, inlet=inlet, **coupling)
        assert ours["outlet.temp"] == pytest.approx(outlet)
        assert ours["temp_cell"] == pytest.approx(cell)
        assert ours["power_dc"] == pytest.approx(2 * control * power_at(cell))
        assert ours["absorbed"] == pytest.approx(2 * tau_alpha * 800)
        assert ours["loss"] == pytest.approx(2 * loss)


@pytest.mark.parametrize("control", [0.0, 1.0])
def test_the_sheets_of_both_test_modes_describe_one_collector(control):
    standard = {"poa_global": 1000, "temp_air": 25, "tau_alpha": None, "u_cell": 50}
    sheets = {"open_circuit": {"area": 2, "eta0": 0.85 * 50 / 57, "a1": 7 * 50 / 57}}
    # Florschuetz: the power comes off the light, and its fall with temperature off the loss.
    u_loss = 7 - 190 * 0.004
    factor = 50 / (50 + u_loss)
    sheets["mpp"] = {"area": 2, "eta0": factor * (0.85 - 0.19), "a1": factor * u_loss}
    one, other = (
        hybrid(sheet, test_mode=mode, control=control, **standard) for mode, sheet in sheets.items()
    )
    for name in "gain", "power_dc", "temp_cell", "absorbed", "loss":
        assert one[name] == pytest.approx(other[name])


@pytest.mark.parametrize("temp_inlet", [5, 120])
def test_the_mean_cell_temperature_holds_with_a_quadratic_loss(temp_inlet):
    def along(_, values):
        gain = 0.55 * 800 - 5 * (values[0] - 20) - 0.03 * (values[0] - 20) ** 2
        return [2 * gain / (0.003 * 4000), values[0] + gain / 40]

    cell = solve_ivp(along, (0, 1), [temp_inlet, 0], rtol=1e-10, atol=1e-10).y[1, -1]
    inlet = {**INLET, "temp": temp_inlet, "flow": 0.003}
    assert hybrid(u_cell=40, tau_alpha=None, inlet=inlet)["temp_cell"] == pytest.approx(cell)


def test_without_flow_the_cells_stagnate_and_open_circuit_makes_them_hotter():
    still = {**INLET, "flow": 0}
    loaded, idle = hybrid(BARE, inlet=still), hybrid(BARE, inlet=still, control=0)
    assert loaded["temp_cell"] == pytest.approx(loaded["temp_stagnation"])
    assert 45 < loaded["temp_cell"] < idle["temp_cell"] < 70
    assert idle["power_dc"] == 0
    assert loaded["power_dc"] < hybrid(BARE, inlet={**INLET, "temp": 15})["power_dc"]


def test_by_night_it_makes_no_power_and_cools_the_fluid_below_the_air():
    night = hybrid(BARE, poa_global=-2, inlet={**INLET, "temp": 20})
    assert night["power_dc"] == 0
    assert night["temp_cell"] < night["outlet.temp"] < 20


def test_dc_loss_takes_power_and_leaves_the_heat():
    whole, lossy = hybrid(), hybrid(loss_fraction=0.1)
    assert lossy["power_dc"] == pytest.approx(0.9 * whole["power_dc"])
    assert lossy["gain"] == whole["gain"]


def test_cells_too_hot_to_make_power_give_a_warning():
    entry = {**GLAZED, **CELLS, **WEATHER, "gamma_pmp": -1, "a1": 2, "a2": 0}
    reading = trnpy.probe("PVThermalCollector", **entry, inlet={**INLET, "flow": 0})
    assert "less than no power" in str(reading.warnings)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"tau_alpha": None}, "give 'u_cell' or 'tau_alpha'"),
        ({"u_cell": 40}, "only one"),
        ({"tau_alpha": 0.7}, "above the 0.74 of the light"),
        ({"tau_alpha": None, "u_cell": 10}, "needs at least 15.6"),
        ({"rated_power": "3.8 kW"}, "whole field"),
        ({"a3": 1}, "required with 'a3'"),
        ({"wind_factor": 0.5}, "no effect"),
        ({"a1": 1, "test_mode": "open_circuit"}, "without end"),
    ],
)
def test_refusals(changes, message):
    with pytest.raises(trnpy.DeckError, match=message):
        hybrid(**changes)
