"""The temperatures of the sky and of mains water."""

import numpy as np
import pytest
from support import shared_file

from trnpy.physics.climate import mains_temperature, sky_temperature, sky_temperature_from_infrared
from trnpy.weather.files import read_weather

DAYS = np.arange(1.0, 366.0)


def test_clear_sky_spans_the_range_that_duffie_and_beckman_give():
    air, dew = np.array([35.0, -10.0]), np.array([30.0, -20.0])
    below_air = air - sky_temperature(air, dew, np.full(2, 6.0), np.zeros(2))
    assert below_air == pytest.approx([5, 30], abs=1.5)  # hot and moist; cold and dry


def test_clouds_warm_the_sky_but_not_beyond_the_air():
    sky = sky_temperature(np.array(28.0), np.array(26.0), np.array(0.0), np.arange(11.0))
    assert (np.diff(sky) >= 0).all()
    assert sky[0] < sky[-1] == pytest.approx(28.0)


def test_sky_from_infrared_gives_the_example_of_energyplus():
    expected = 293 * 0.815**0.25 - 273.15
    assert sky_temperature_from_infrared(np.array(340.6)) == pytest.approx(expected, abs=0.02)


def test_both_ways_to_the_sky_agree_on_a_year():
    columns = read_weather(shared_file("weather/epw_sanfrancisco_tmy3.epw")).columns
    hours = np.arange(1.0, 8761.0)
    ours = sky_temperature(columns["temp_air"], columns["temp_dew"], hours, columns["opaque_cover"])
    # The file's infrared comes from another correlation, so only rough agreement is due.
    assert np.abs(ours - sky_temperature_from_infrared(columns["infrared"])).mean() < 5


def test_mains_in_the_south_is_half_a_year_later():
    north = mains_temperature(DAYS, 12.0, 20.0, 40.0)
    np.testing.assert_allclose(mains_temperature(DAYS + 182.5, 12.0, 20.0, -40.0), north)
    assert 200 < north.argmax() < 240


def test_mains_does_not_freeze():
    assert mains_temperature(DAYS, -3.0, 40.0, 65.0).min() == 0
