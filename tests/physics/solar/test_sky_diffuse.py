"""Sky models and the split of global radiation, against pvlib and Duffie and Beckman."""

import numpy as np
import pytest
from pvlib import atmosphere, irradiance

from trnpy.physics.solar import SunInInterval, complete_irradiance, cos_incidence
from trnpy.physics.solar import sky_diffuse as sky
from trnpy.physics.solar.irradiance import _erbs_diffuse_fraction


def sun_at(zenith, sunlit=1.0, dni_extra=1366.0):
    zenith = np.asarray(zenith, dtype=float)
    return SunInInterval(zenith, 0 * zenith, sunlit + 0 * zenith, dni_extra + 0 * zenith)


@pytest.mark.parametrize("model", ["haydavies", "reindl", "perez"])
def test_sky_models_equal_pvlib(model):
    low, high = [0, 0, 0, 0, 0, 5], [180, 360, 89.9, 360, 1000, 400]
    cases = np.random.default_rng(2).uniform(low, high, (2000, 6))
    tilt, azimuth, zenith, solar_azimuth, dni, dhi = cases.T
    ghi = dni * np.cos(np.radians(zenith)) + dhi
    air_mass = atmosphere.get_relative_airmass(zenith)
    expected = irradiance.get_sky_diffuse(
        tilt, azimuth, zenith, solar_azimuth, dni, ghi, dhi, 1400, air_mass, model=model
    )
    found = []
    for i in range(len(cases)):
        plane = tilt[i], cos_incidence(tilt[i], azimuth[i], zenith[i], solar_azimuth[i])
        arguments = dni[i], dhi[i], 1400, zenith[i], *plane
        if model == "reindl":
            found.append(sky.hdkr_diffuse(ghi[i], *arguments))
        else:
            found.append(
                (sky.perez_diffuse if model == "perez" else sky.hay_davies_diffuse)(*arguments)
            )
    diffuse, circumsolar = np.array(found).T
    np.testing.assert_allclose(diffuse, expected, rtol=2e-4, atol=1e-9)  # it rounds cos 89
    assert ((circumsolar >= 0) & (circumsolar <= diffuse)).all()


def test_examples_2_15_1_to_2_16_2():
    ghi, beam, dhi, zenith, tilt, cos_aoi = 1.04, 0.244, 0.796, 62.2, 60, 0.799  # MJ/m2
    dni = beam / 0.466
    others = dni * cos_aoi + ghi * 0.6 * (1 - sky.sky_view_factor(tilt))
    arguments = dni, dhi, 5.025, zenith, tilt, cos_aoi
    diffuse = [
        dhi * sky.sky_view_factor(tilt),
        sky.hay_davies_diffuse(*arguments)[0],
        sky.hdkr_diffuse(ghi, *arguments)[0],
        sky.perez_diffuse(*arguments)[0],
    ]
    assert others + np.array(diffuse) == pytest.approx([1.17, 1.26, 1.28, 1.37], abs=0.01)
    assert _erbs_diffuse_fraction(np.array(0.445)) == pytest.approx(0.766, abs=0.001)


def test_erbs_equals_pvlib():
    zenith, clearness = np.random.default_rng(3).uniform([0, 0], [70, 0.85], (2000, 2)).T
    dni_extra = irradiance.get_extra_radiation(100)
    ghi = clearness * dni_extra * np.cos(np.radians(zenith))
    found = complete_irradiance(sun_at(zenith, dni_extra=dni_extra), ghi, None, None)
    expected = irradiance.erbs(ghi, zenith, 100)
    np.testing.assert_allclose(found.dni, expected["dni"], atol=1e-9)
    np.testing.assert_allclose(found.dhi, expected["dhi"], atol=1e-9)


def test_impossible_global_radiation_gives_no_impossible_beam():
    sun = sun_at([60, 85, 88, 95], sunlit=np.array([1, 1, 0.5, 0]))
    ghi = np.array([1100.0, 300, 100, 20])
    found = complete_irradiance(sun, ghi, None, None)
    assert (found.dni <= [1200, 800, 0, 0]).all()
    np.testing.assert_allclose(found.dni * sun.cos_zenith + found.dhi, ghi)


@pytest.mark.parametrize("unknown", range(3))
def test_any_component_follows_from_the_other_two(unknown):
    given = [np.array([500.0]), np.array([800.0]), np.array([100.0])]
    given[unknown] = None
    found = complete_irradiance(sun_at([60]), *given)
    assert np.concatenate([found.ghi, found.dni, found.dhi]) == pytest.approx([500, 800, 100])
