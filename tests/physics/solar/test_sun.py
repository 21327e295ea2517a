"""The sun's position against pvlib's SPA and Duffie and Beckman's examples."""

import numpy as np
import pandas as pd
import pytest
from pvlib import irradiance, solarposition

from trnpy.physics.solar import (
    Orbit,
    cos_incidence,
    solar_orbit,
    sun_in_interval,
    tracker_orientation,
    tracker_rotation,
)
from trnpy.physics.solar.sun import _solar_position

EPOCH = pd.Timestamp("2000-01-01 12:00", tz="UTC")


def fixed_orbit(declination, size=1):
    return Orbit(np.full(size, declination), np.zeros(size), np.full(size, 1366.0))


def direction(zenith, azimuth):
    zenith, azimuth = np.radians(zenith), np.radians(azimuth)
    level = np.sin(zenith)
    return np.array([level * np.sin(azimuth), level * np.cos(azimuth), np.cos(zenith)])


@pytest.mark.parametrize(
    ("latitude", "longitude", "elevation"),
    [(43.1, -89.3, 262), (-33.4, -70.8, 474), (0, 37, 0), (78.2, 15.6, 0), (-90, 0, 2835)],
)
def test_position_is_within_0_01_degrees_of_spa(latitude, longitude, elevation):
    days = np.random.default_rng(1).uniform(-50, 60, 20_000) * 365.25
    times = EPOCH + pd.to_timedelta(days, unit="D")
    spa = solarposition.get_solarposition(times, latitude, longitude, elevation)
    sun = solar_orbit(days)
    hour_angle = 360 * (days % 1) + longitude + sun.equation_of_time
    ours = direction(*_solar_position(latitude, sun.declination, hour_angle, elevation))
    theirs = direction(spa["apparent_zenith"].to_numpy(), spa["azimuth"].to_numpy())
    apart = np.degrees(np.linalg.norm(ours - theirs, axis=0))
    # Refraction stops short once the sun has set, and either side of that step may be hit.
    at_the_step = np.abs(spa["elevation"].to_numpy() + 0.8333) < 0.02
    assert apart[~at_the_step].max() < 0.01


def test_irradiance_above_the_air_follows_the_distance():
    days = np.arange(365.0)
    times = EPOCH + pd.to_timedelta(days, unit="D")
    expected = irradiance.get_extra_radiation(times, method="nrel")
    np.testing.assert_allclose(solar_orbit(days).dni_extra, expected, rtol=3e-4)


def test_example_1_6_2():
    zenith, azimuth = _solar_position(43, np.array([-14.0, 23.1]), np.array([-37.5, 97.5]))
    np.testing.assert_allclose(zenith, [66.5, 79.6], atol=0.15)  # the book has no refraction
    assert azimuth[0] == pytest.approx(180 - 40.0, abs=0.15)


def test_example_1_7_1_of_a_plane_on_an_east_west_axis():
    (zenith,), (azimuth,) = _solar_position(40, np.array([21.0]), np.array([30.0]))
    tilt, facing = tracker_orientation(0, 90, tracker_rotation(0, 90, zenith, azimuth))
    incidence = np.degrees(np.arccos(cos_incidence(tilt, facing, zenith, azimuth)))
    assert (incidence, tilt, facing) == pytest.approx((27.8, 16.1, 180), abs=0.1)


@pytest.mark.parametrize(
    ("latitude", "declination"),
    [(45, -7.15), (0, 0), (-33, 23), (66, 23.4), (65.9, 23.4), (67, -23.4), (80, 20), (90, -5)],
)
def test_sunlit_share_equals_a_count_of_instants(latitude, declination):
    middles = np.arange(-180.0, 180.0, 7.5)  # every other hour spans noon or midnight
    sun = sun_in_interval(latitude, fixed_orbit(declination, 48), middles, np.full(48, 15.0))
    instants = middles[:, np.newaxis] + (np.arange(3000) + 0.5) / 200 - 7.5
    zenith, _ = _solar_position(latitude, np.array(declination), instants)
    np.testing.assert_allclose(sun.sunlit, (zenith < 90).mean(axis=1), atol=2e-3)
    assert ((sun.zenith < 90) == (sun.sunlit > 0)).all()


def test_the_sun_of_the_sunrise_hour_is_in_the_middle_of_its_sunlit_part():
    sun = sun_in_interval(45, fixed_orbit(-7.15), np.array([-82.5]), np.array([15.0]))
    instants = np.linspace(-90, -75, 15_001)
    zenith, azimuth = _solar_position(45, np.array(-7.15), instants)
    assert sun.zenith[0] == pytest.approx(np.median(zenith[zenith < 90]), abs=0.005)
    assert sun.azimuth[0] == pytest.approx(np.median(azimuth[zenith < 90]), abs=0.005)
