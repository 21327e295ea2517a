"""Cell temperature and rated output, against pvlib and Duffie and Beckman."""

import numpy as np
import pvlib
import pytest

from trnpy.physics import pv

LIGHT, AIR, WIND = np.random.default_rng(0).uniform((1, -30, 0), (1200, 50, 15), (50, 3)).T


@pytest.mark.parametrize("mounting", pv.SAPM_MOUNTINGS)
def test_sapm_temperature(mounting):
    constants = pvlib.temperature.TEMPERATURE_MODEL_PARAMETERS["sapm"][mounting]
    found = np.vectorize(pv.sapm_temperature)(LIGHT, AIR, WIND, *pv.SAPM_MOUNTINGS[mounting])
    np.testing.assert_allclose(found, pvlib.temperature.sapm_cell(LIGHT, AIR, WIND, **constants))


def test_faiman_temperature():
    expected = pvlib.temperature.faiman(LIGHT, AIR, WIND, 28.0, 5.0)
    np.testing.assert_allclose(pv.faiman_temperature(LIGHT, AIR, WIND, 28.0, 5.0), expected)


def test_noct_temperature():
    found = pv.noct_temperature(LIGHT, AIR, pv.LOCAL_WIND_FRACTION * WIND, 46.0, 0.2)
    np.testing.assert_allclose(found, pvlib.temperature.noct_sam(LIGHT, AIR, WIND, 46.0, 0.2))


def test_duffie_beckman_example_23_3_1():
    assert pv.noct_temperature(648.3, 48.7, 1.0, 45.0, 0.079) == pytest.approx(67.2, abs=0.05)


def test_duffie_beckman_example_23_2_2():
    assert pv.pvwatts_dc_power(648.3, 67.2, 65.2, -0.00053 / 0.103) == pytest.approx(33, abs=0.5)


def test_rated_output():
    found = np.vectorize(pv.pvwatts_dc_power)(LIGHT, AIR, 5000.0, -0.004)
    np.testing.assert_allclose(found, pvlib.pvsystem.pvwatts_dc(LIGHT, AIR, 5000.0, -0.004))
    assert pv.pvwatts_dc_power(1000.0, 400.0, 5000.0, -0.004) == 0
