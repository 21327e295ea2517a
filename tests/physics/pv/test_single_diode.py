"""The single-diode model and its fit, against pvlib and Duffie and Beckman."""

import math

import numpy as np
import pvlib
import pytest

from trnpy.physics.pv import (
    DataSheet,
    SingleDiodeCircuit,
    fit_single_diode,
    single_diode_data_sheet,
    single_diode_max_power_point,
    single_diode_power_flows,
    translate_single_diode,
)

BOOK = DataSheet(21.4, 4.5, 16.5, 3.95, alpha_sc=0.00026 / 4.5, beta_voc=-0.085 / 21.4)


@pytest.fixture(scope="module")
def modules():
    return pvlib.pvsystem.retrieve_sam("cecmod").T.sample(300, random_state=1).infer_objects()


def pvlib_curve(circuit, alpha, irradiance=1000.0, temp_cell=25.0):
    light, dark, thermal, series, shunt = circuit
    parameters = pvlib.pvsystem.calcparams_desoto(
        irradiance, temp_cell, alpha, thermal, light, dark, 1 / max(shunt, 1e-12), series
    )
    return pvlib.pvsystem.singlediode(*parameters, method="newton")


def listed(row):
    circuit = SingleDiodeCircuit(row.I_L_ref, row.I_o_ref, row.a_ref, row.R_s, 1 / row.R_sh_ref)
    return circuit, row.alpha_sc * (1 - row.Adjust / 100)


def test_maximum_power_point_is_pvlibs(modules):
    random = np.random.default_rng(0)
    light, temp = 10 ** random.uniform(0, 3.2, len(modules)), random.uniform(-40, 90, len(modules))
    columns = ["alpha_sc", "a_ref", "I_L_ref", "I_o_ref", "R_sh_ref", "R_s", "Adjust"]
    expected = pvlib.pvsystem.singlediode(
        *pvlib.pvsystem.calcparams_cec(light, temp, *modules[columns].to_numpy().T)
    )
    found = [
        single_diode_max_power_point(translate_single_diode(*listed(row), *conditions))
        for row, *conditions in zip(modules.itertuples(), light, temp, strict=True)
    ]
    np.testing.assert_allclose(found, expected[["v_mp", "i_mp"]], rtol=1e-6)


@pytest.mark.parametrize("irradiance", [1e-12, 1e-3, 1.0, 1000.0, 1e5])
@pytest.mark.parametrize("temp_cell", [-80.0, 25.0, 150.0])
def test_source_power_is_output_plus_heat(modules, irradiance, temp_cell):
    for row in modules.itertuples():
        circuit = translate_single_diode(*listed(row), irradiance, temp_cell)
        voltage, current = single_diode_max_power_point(circuit)
        source, heat = single_diode_power_flows(circuit, voltage, current)
        assert min(voltage, current, heat) > 0
        assert (voltage * current + heat) / source == pytest.approx(1, abs=1e-11)


def test_power_flows_expose_a_point_off_the_curve():
    circuit, _ = fit_single_diode(BOOK)
    source, heat = single_diode_power_flows(circuit, 16.5, 4.0)
    assert abs(source - heat - 16.5 * 4.0) > 0.5


def test_nothing_in_the_dark():
    assert single_diode_max_power_point(
        translate_single_diode(*fit_single_diode(BOOK), 0.0, 10.0)
    ) == (0.0, 0.0)


def test_duffie_beckman_example_23_2_1():
    circuit, alpha = fit_single_diode(BOOK)
    assert circuit.photocurrent == pytest.approx(4.549, abs=1e-3)
    assert circuit.thermal_voltage == pytest.approx(0.9352, rel=2e-3)
    assert circuit.series_resistance == pytest.approx(0.567, abs=2e-3)
    assert 1 / circuit.shunt_conductance == pytest.approx(52.4, abs=0.1)
    voltage, current = single_diode_max_power_point(
        translate_single_diode(circuit, alpha, 622.0, 67.2)
    )
    assert voltage == pytest.approx(13.2, abs=0.05)
    assert current == pytest.approx(2.45, abs=0.005)
    assert voltage * current == pytest.approx(32.4, abs=0.05)


@pytest.mark.parametrize("with_gamma", [False, True])
def test_fits_of_real_data_sheets_are_physical_and_reproduce_them(modules, with_gamma):
    for row in modules.iloc[:120].itertuples():
        points = row.V_oc_ref, row.I_sc_ref, row.V_mp_ref, row.I_mp_ref
        coefficients = row.alpha_sc / row.I_sc_ref, row.beta_oc / row.V_oc_ref
        circuit, alpha = fit_single_diode(
            DataSheet(*points, *coefficients, row.gamma_r / 100 if with_gamma else None)
        )
        assert min(circuit) >= 0
        curve = pvlib_curve(circuit, alpha, temp_cell=np.array([20.0, 25.0, 30.0]))
        standard, slope = curve.iloc[1], (curve.iloc[2] - curve.iloc[0]) / 10
        assert standard.v_oc == pytest.approx(row.V_oc_ref, rel=1e-6)
        assert standard.v_mp == pytest.approx(row.V_mp_ref, rel=1e-6)
        assert standard.i_mp == pytest.approx(row.I_mp_ref, rel=1e-6)
        # The list's own fits raise i_sc by up to 5 % where no circuit has the printed one.
        exact = circuit.shunt_conductance > 1e-9
        assert standard.i_sc == pytest.approx(row.I_sc_ref, rel=1e-6 if exact else 0.05)
        if with_gamma:
            assert 100 * slope.p_mp / standard.p_mp == pytest.approx(row.gamma_r, rel=1e-4)
            ours, theirs = (
                math.prod(single_diode_max_power_point(translate_single_diode(*each, 400.0, 45.0)))
                for each in ((circuit, alpha), listed(row))
            )
            assert ours == pytest.approx(theirs, rel=0.005)
        else:
            assert slope.v_oc == pytest.approx(row.beta_oc, rel=1e-4)


def test_data_sheet_of_a_fit_is_the_one_fitted():
    found = single_diode_data_sheet(*fit_single_diode(BOOK))
    assert found[:4] == pytest.approx(BOOK[:4])
    assert found.beta_voc == pytest.approx(BOOK.beta_voc)
    assert found.alpha_sc == pytest.approx(BOOK.alpha_sc, rel=0.02)  # the shunt takes 1 % of it
