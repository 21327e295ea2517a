"""PVArray at a voltage that its load sets."""

import pvlib
import pytest

import trnpy

MODULE = "Canadian Solar Inc. CS6K-300MS"
COLUMNS = ["alpha_sc", "a_ref", "I_L_ref", "I_o_ref", "R_sh_ref", "R_s", "Adjust"]
ARRAY = {"module": MODULE, "series": 3, "parallel": 2, "reflection": "none", "wind_speed": 2}


@pytest.fixture(scope="module")
def listed():
    return pvlib.pvsystem.retrieve_sam("cecmod")["Canadian_Solar_Inc__CS6K_300MS"][COLUMNS]


def probe(light, temp_air=20, **more):
    reading = trnpy.probe("PVArray", **ARRAY, poa_global=light, temp_air=temp_air, **more)
    assert reading.balance["relative"] < 1e-9
    assert reading.warnings == []
    return reading.outputs


@pytest.mark.parametrize(("light", "temp_air"), [(1100, 40), (400, -20), (2, 10)])
def test_curve_matches_pvlib(listed, light, temp_air):
    free = probe(light, temp_air)
    circuit = pvlib.pvsystem.calcparams_cec(light, free["temp_cell"], *listed)
    points = pvlib.pvsystem.singlediode(*circuit)
    assert free["open_circuit_voltage"] == pytest.approx(3 * points["v_oc"])
    assert free["short_circuit_current"] == pytest.approx(2 * points["i_sc"])
    for share in (0, 0.5, 0.85, 0.99):
        voltage = share * points["v_oc"]
        found = probe(light, temp_air, operating_voltage=3 * voltage)
        current = pvlib.pvsystem.i_from_v(voltage, *circuit)
        assert found["current_dc"] == pytest.approx(2 * current)
        assert found["power_dc"] == pytest.approx(6 * voltage * current)
        assert found["power_mp"] == pytest.approx(6 * points["p_mp"])


@pytest.mark.parametrize("light", [0, 500])
def test_no_current_flows_back(light):
    found = probe(light, operating_voltage=150)
    assert (found["current_dc"], found["power_dc"]) == (0, 0)
    assert found["voltage_dc"] == found["open_circuit_voltage"]


def test_dc_loss_lowers_the_whole_curve():
    found = probe(700, operating_voltage=0, loss_fraction=0.1)
    assert found["current_dc"] == pytest.approx(found["short_circuit_current"])
    assert found["power_mp"] == pytest.approx(0.9 * probe(700)["power_dc"])
