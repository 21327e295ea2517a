"""The temperatures of the sky and of mains water."""

import numpy as np
import pytest

from trnpy.physics.weather import berdahl_martin_emissivity, clark_allen_emissivity, sky_temperature
from trnpy.physics.weather.temperatures import mains_temperature, sky_temperature_from_infrared

DAYS = np.arange(1.0, 366.0)


def test_clear_sky_spans_the_range_that_duffie_and_beckman_give():
    air, dew = np.array([35.0, -10.0]), np.array([30.0, -20.0])
    below_air = air - sky_temperature(air, berdahl_martin_emissivity(dew, 6.0, 0.0))
    assert below_air == pytest.approx([5, 30], abs=1.5)  # hot and moist; cold and dry


def test_clouds_warm_the_sky_but_not_beyond_the_air():
    sky = sky_temperature(28.0, clark_allen_emissivity(26.0, np.linspace(0, 1, 11)))
    assert (np.diff(sky) >= 0).all()
    assert sky[0] < sky[-1] <= 28.0
    assert sky_temperature(35.0, clark_allen_emissivity(35.0, 1.0)) == pytest.approx(35.0)


@pytest.mark.parametrize("air", [-20.0, 0.0, 25.0])
def test_an_overcast_sky_is_nearly_as_warm_as_the_air_in_any_season(air):
    assert air - 6 < sky_temperature(air, berdahl_martin_emissivity(air - 2, 6.0, 1.0)) < air


def test_sky_from_infrared_gives_the_example_of_energyplus():
    expected = 293 * 0.815**0.25 - 273.15
    assert sky_temperature_from_infrared(np.array(340.6)) == pytest.approx(expected, abs=0.02)


def test_mains_in_the_south_is_half_a_year_later():
    north = mains_temperature(DAYS, 12.0, 20.0, 40.0)
    np.testing.assert_allclose(mains_temperature(DAYS + 182.5, 12.0, 20.0, -40.0), north)
    assert 200 < north.argmax() < 240


def test_mains_does_not_freeze():
    assert mains_temperature(DAYS, -3.0, 40.0, 65.0).min() == 0
