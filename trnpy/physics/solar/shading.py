"""Shading by parallel rows and by a horizon. The rows are infinitely long, on level ground."""

import math
from typing import Final

import numpy as np

from trnpy.arrays import Floats
from trnpy.numerics import interpolate

_SLICES: Final = 360  # of the sky, by azimuth
_SAMPLES: Final = 16  # of the horizon within a slice
_PATH_SEGMENTS: Final = 30  # of the sun's path
_DEGREES_PER_SECOND: Final = 360.0 / 86400.0


def row_shaded_fraction(relative_pitch: float, zenith: float, aoi: float) -> float:
    """Return the fraction of a row that lies in the shadow of its neighbour.

    A row can intercept no more of the beam than falls on one pitch of ground.

    Args:
        relative_pitch: Pitch of the rows divided by their slant height [-].
        zenith: Zenith angle of the sun [deg].
        aoi: Angle of incidence of the beam on the row [deg].

    Returns:
        The shaded fraction, which is 0 with the sun behind the row [-].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, example 1.9.3, in closed form.
    """
    cos_aoi = math.cos(math.radians(aoi))
    if cos_aoi <= 0.0:
        return 0.0
    return min(max(1.0 - relative_pitch * math.cos(math.radians(zenith)) / cos_aoi, 0.0), 1.0)


def ground_shaded_fraction(relative_pitch: float, zenith: float, aoi: float) -> float:
    """Return the fraction of the ground between parallel rows that lies in their shadow.

    Args:
        relative_pitch: Pitch of the rows divided by their slant height [-].
        zenith: Zenith angle of the sun [deg].
        aoi: Angle of incidence of the beam on the rows [deg].

    Returns:
        The shaded fraction, which is 1 with the sun down [-].

    Source:
        Geometry.
    """
    intercepted, on_ground = (
        abs(math.cos(math.radians(aoi))),
        relative_pitch * math.cos(math.radians(zenith)),
    )
    return intercepted / on_ground if intercepted < on_ground else 1.0


def row_view_factors(relative_pitch: float, tilt: float) -> tuple[float, float, float]:
    """Return the view factors between parallel rows, the sky and the ground.

    Args:
        relative_pitch: Pitch of the rows divided by their slant height [-].
        tilt: Tilt of the rows from the horizontal [deg].

    Returns:
        The view factors from a row to the sky, from a row to the ground, and from the ground to the
        sky [-].

    Source:
        Geometry, by the method of crossed strings.
    """
    skew = 2.0 * relative_pitch * math.cos(math.radians(tilt))
    short = math.sqrt(max(1.0 + relative_pitch * relative_pitch - skew, 0.0))
    long = math.sqrt(max(1.0 + relative_pitch * relative_pitch + skew, 0.0))
    ground_to_sky = 0.5 * (short + long - 2.0) / relative_pitch
    return 0.5 * (1.0 + relative_pitch - short), 0.5 * (1.0 + relative_pitch - long), ground_to_sky


def horizon_slices(azimuths: Floats, horizon_angles: Floats) -> Floats:
    """Tabulate a horizon in 360 slices of azimuth, for `horizon_view_factor`.

    Args:
        azimuths: Rising azimuths, clockwise from north, from 0 to 360 or beyond [deg].
        horizon_angles: Elevation angle of the horizon at each azimuth [deg].

    Returns:
        An array with a column for each slice [-]. Its six rows are the cosine and sine of the
        azimuth, the cosine and sine of the mean height, and the integrals of the hidden sky for a
        horizontal and for a vertical plane.

    Source:
        Eicker, Solar Technologies for Buildings, equation 2.63.
    """
    count = _SLICES * _SAMPLES
    fine = np.radians(np.interp((np.arange(count) + 0.5) * 360 / count, azimuths, horizon_angles))
    height = fine.reshape(_SLICES, _SAMPLES)
    level, upright = np.sin(height) ** 2 / 2, (height + np.sin(2 * height) / 2) / 2
    middles, top = (np.arange(_SLICES) + 0.5) * 2 * np.pi / _SLICES, height.mean(axis=1)
    direction = (np.cos(middles), np.sin(middles), np.cos(top), np.sin(top))
    return np.array([*direction, level.mean(axis=1), upright.mean(axis=1)])


def horizon_view_factor(slices: Floats, tilt: float, azimuth: float) -> float:
    """Return the view factor from a plane to the part of the sky that a horizon hides.

    Args:
        slices: The horizon, from `horizon_slices` [-].
        tilt: Tilt of the plane from the horizontal [deg].
        azimuth: Direction that the plane faces, clockwise from north [deg].

    Returns:
        The view factor [-].

    Source:
        Eicker, Solar Technologies for Buildings, equation 2.63, without the sky behind the plane.
    """
    up, out = math.cos(math.radians(tilt)), math.sin(math.radians(tilt))
    north, east = out * math.cos(math.radians(azimuth)), out * math.sin(math.radians(azimuth))
    total = 0.0
    for index in range(_SLICES):
        # The cosines of incidence at the foot and at the top of the slice.
        foot = north * slices[0, index] + east * slices[1, index]
        top = foot * slices[2, index] + up * slices[3, index]
        if top > 0.0:
            total += up * slices[4, index] + foot * slices[5, index]
        if foot * top < 0.0:
            below = 0.5 * foot * math.atan(-foot / up)  # the integral up to the plane's own edge
            total += below if foot > 0.0 else -below
    return 2.0 * total / _SLICES


def horizon_shaded_fraction(
    azimuths: Floats,
    horizon_angles: Floats,
    sun_angles: tuple[float, float],
    plane_angles: tuple[float, float],
    latitude: float,
    interval: float,
) -> float:
    """Return the fraction of a steady beam on a plane that a horizon blocks during an interval.

    An interval that would reach past sunrise or sunset is shortened at both ends, as it is for the
    weather.

    Args:
        azimuths: Rising azimuths, clockwise from north, from 0 to 360 or beyond [deg].
        horizon_angles: Elevation angle of the horizon at each azimuth [deg].
        sun_angles: Zenith angle and azimuth of the sun in the middle of the interval [deg].
        plane_angles: Tilt and azimuth of the plane [deg].
        latitude: Latitude, positive to the north [deg].
        interval: Length of the interval [s].

    Returns:
        The blocked fraction of the beam's energy on the plane [-].

    Source:
        Geometry, integrated along the sun's path.
    """
    sine, cosine = math.sin(math.radians(latitude)), math.cos(math.radians(latitude))
    pole, noon, east = _equatorial_vector(sun_angles[0], sun_angles[1], sine, cosine)
    normal = _equatorial_vector(plane_angles[0], plane_angles[1], sine, cosine)
    radius, middle = math.hypot(noon, east), math.atan2(east, noon)
    half = math.radians(0.5 * interval * _DEGREES_PER_SECOND)
    if abs(pole * sine) < radius * cosine:
        half = min(half, max(math.acos(-pole * sine / (radius * cosine)) - abs(middle), 0.0))
    hidden = total = clearance_before = cos_aoi_before = 0.0
    for point in range(_PATH_SEGMENTS + 1):
        angle = middle + half * (2.0 * point / _PATH_SEGMENTS - 1.0)
        noon, east = radius * math.cos(angle), radius * math.sin(angle)
        azimuth = math.degrees(math.atan2(east, pole * cosine - noon * sine)) % 360.0
        height = math.degrees(math.asin(min(max(pole * sine + noon * cosine, 0.0), 1.0)))
        clearance = height - interpolate(azimuth, azimuths, horizon_angles, True)
        cos_aoi = max(pole * normal[0] + noon * normal[1] + east * normal[2], 0.0)
        if point:
            total += cos_aoi + cos_aoi_before
            hidden += (cos_aoi + cos_aoi_before) * _fraction_below_zero(clearance_before, clearance)
        clearance_before, cos_aoi_before = clearance, cos_aoi
    return hidden / total if total > 0.0 else 0.0


def _equatorial_vector(
    zenith: float, azimuth: float, sine: float, cosine: float
) -> tuple[float, float, float]:
    """Return a direction's components towards the north pole, the equator at noon and the east.

    `sine` and `cosine` are those of the latitude.
    """
    up, level = math.cos(math.radians(zenith)), math.sin(math.radians(zenith))
    north, east = level * math.cos(math.radians(azimuth)), level * math.sin(math.radians(azimuth))
    return up * sine + north * cosine, up * cosine - north * sine, east


def _fraction_below_zero(first: float, last: float) -> float:
    """Return the fraction of a straight line between two values that is below zero."""
    low, high = min(first, last), max(first, last)
    if low >= 0.0:
        return 0.0
    return low / (low - high) if high > 0.0 else 1.0
