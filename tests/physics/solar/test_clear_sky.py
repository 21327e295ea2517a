"""The clear sky against Duffie and Beckman's examples for Madison on 22 August."""

import numpy as np
import pytest

from trnpy.physics.solar import (
    HOTTEL_CLIMATES,
    SunInInterval,
    clean_air_dni,
    clear_sky_diffuse_transmittance,
)
from trnpy.physics.solar.clear_sky import _hottel_beam_transmittance, clear_sky_irradiance


def sun_at(cos_zenith, sunlit=1.0):
    ones = np.ones(len(cos_zenith))
    return SunInInterval(np.degrees(np.arccos(cos_zenith)), 180 * ones, sunlit * ones, 1339 * ones)


def test_example_2_8_1():
    beam = _hottel_beam_transmittance(np.array([0.846]), 270, "midlatitude_summer")
    sky = clear_sky_irradiance(sun_at([0.846]), 270, "midlatitude_summer")
    assert beam == pytest.approx(0.62, abs=0.005)
    assert clear_sky_diffuse_transmittance(beam) == pytest.approx(0.089, abs=0.0005)
    assert [sky.dni[0], (sky.ghi - sky.dhi)[0], sky.dhi[0]] == pytest.approx([830, 702, 101], abs=1)


def test_example_2_8_2():
    latitude, declination, hours = np.radians(43.0), np.radians(11.4), np.arange(0.5, 7)
    cosine = np.cos(latitude) * np.cos(declination) * np.cos(np.radians(15 * hours))
    cosine += np.sin(latitude) * np.sin(declination)
    sky = clear_sky_irradiance(sun_at(cosine), 270, "midlatitude_summer")
    assert sky.ghi * 0.0036 == pytest.approx([2.89, 2.69, 2.31, 1.78, 1.15, 0.53, 0.07], abs=0.01)
    assert sky.dni * 0.0036 == pytest.approx([2.99, 2.93, 2.79, 2.56, 2.14, 1.41, 0.72], abs=0.01)
    assert 2 * 0.0036 * sky.ghi.sum() == pytest.approx(22.8, abs=0.1)


@pytest.mark.parametrize("climate", HOTTEL_CLIMATES)
def test_the_beam_grows_with_height_and_stays_below_that_of_clean_air(climate):
    sun = sun_at(np.linspace(0, 1, 50))
    beams = np.array(
        [clear_sky_irradiance(sun, height, climate).dni for height in (-400, 0, 1000, 2500)]
    )
    assert (np.diff(beams, axis=0) > 0).all() and (np.diff(beams, axis=1) >= 0).all()
    assert (beams < clean_air_dni(sun)).all()
    assert (clear_sky_irradiance(sun, 5000, climate).dni == beams[-1]).all()


def test_the_night_is_dark():
    sky = clear_sky_irradiance(sun_at([-0.3], sunlit=0.0), 0)
    assert (sky.ghi, sky.dni, sky.dhi) == (0, 0, 0)
