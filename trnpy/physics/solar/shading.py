"""What rows and a horizon hide. Angles are in degrees, and azimuths run clockwise from north.

DB is Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
5th edition. EK is Eicker, Solar Technologies for Buildings. Rows are endless and stand on level
ground; `spacing` is their pitch over their slant height.
"""

import math
from typing import Final

import numpy as np

from trnpy.arrays import Floats
from trnpy.numerics.tables import look_up

_SLICES: Final = 360  # of the sky, by azimuth
_SAMPLES: Final = 16  # of the horizon within a slice
_PATH_SEGMENTS: Final = 30  # of the sun's path
_DEGREES_PER_SECOND: Final = 360.0 / 86400.0


def row_shaded_fraction(spacing: float, zenith: float, aoi: float) -> float:
    """The share of a row in the shadow of its neighbour: DB example 1.9.3, in closed form.

    A row can catch no more of the beam than falls on the ground that belongs to it.
    """
    facing = math.cos(math.radians(aoi))
    if facing <= 0.0:
        return 0.0
    return min(max(1.0 - spacing * math.cos(math.radians(zenith)) / facing, 0.0), 1.0)


def ground_shaded_fraction(spacing: float, zenith: float, aoi: float) -> float:
    """The share of the ground between the rows that lies in their shadow."""
    caught, falling = abs(math.cos(math.radians(aoi))), spacing * math.cos(math.radians(zenith))
    return caught / falling if caught < falling else 1.0


def row_view_factors(spacing: float, tilt: float) -> tuple[float, float, float]:
    """View factors by crossed strings: row to sky, row to ground, and ground to sky."""
    skew = 2.0 * spacing * math.cos(math.radians(tilt))
    short = math.sqrt(max(1.0 + spacing * spacing - skew, 0.0))
    long = math.sqrt(max(1.0 + spacing * spacing + skew, 0.0))
    opening = 0.5 * (short + long - 2.0) / spacing
    return 0.5 * (1.0 + spacing - short), 0.5 * (1.0 + spacing - long), opening


def horizon_slices(azimuths: Floats, heights: Floats) -> Floats:
    """For `horizon_view_factor`, from a horizon that runs from 0 to 360 degrees or beyond.

    The rows are the direction of each slice, its height, and the two integrals of EK 2.63.
    """
    count = _SLICES * _SAMPLES
    fine = np.radians(np.interp((np.arange(count) + 0.5) * 360 / count, azimuths, heights))
    height = fine.reshape(_SLICES, _SAMPLES)
    level, upright = np.sin(height) ** 2 / 2, (height + np.sin(2 * height) / 2) / 2
    middles, top = (np.arange(_SLICES) + 0.5) * 2 * np.pi / _SLICES, height.mean(axis=1)
    direction = (np.cos(middles), np.sin(middles), np.cos(top), np.sin(top))
    return np.array([*direction, level.mean(axis=1), upright.mean(axis=1)])


def horizon_view_factor(slices: Floats, tilt: float, azimuth: float) -> float:
    """The view factor from a plane to the sky below the horizon.

    EK 2.63, without what lies behind the plane.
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
    heights: Floats,
    sun: tuple[float, float],
    plane: tuple[float, float],
    latitude: float,
    interval: float,
) -> float:
    """The share of a steady beam on a plane that the horizon takes in `interval` seconds.

    `sun` is the zenith and azimuth in the middle of that time, and `plane` the tilt and azimuth.
    As for the weather, a time that would reach past sunrise or sunset is cut short at both ends.
    """
    sine, cosine = math.sin(math.radians(latitude)), math.cos(math.radians(latitude))
    pole, noon, east = _equatorial_vector(sun[0], sun[1], sine, cosine)
    normal = _equatorial_vector(plane[0], plane[1], sine, cosine)
    radius, middle = math.hypot(noon, east), math.atan2(east, noon)
    half = math.radians(0.5 * interval * _DEGREES_PER_SECOND)
    if abs(pole * sine) < radius * cosine:
        half = min(half, max(math.acos(-pole * sine / (radius * cosine)) - abs(middle), 0.0))
    hidden = whole = before = light_before = 0.0
    for point in range(_PATH_SEGMENTS + 1):
        angle = middle + half * (2.0 * point / _PATH_SEGMENTS - 1.0)
        noon, east = radius * math.cos(angle), radius * math.sin(angle)
        azimuth = math.degrees(math.atan2(east, pole * cosine - noon * sine)) % 360.0
        height = math.degrees(math.asin(min(max(pole * sine + noon * cosine, 0.0), 1.0)))
        clearance = height - look_up(azimuth, azimuths, heights)
        light = max(pole * normal[0] + noon * normal[1] + east * normal[2], 0.0)
        if point:
            whole += light + light_before
            hidden += (light + light_before) * _fraction_below_zero(before, clearance)
        before, light_before = clearance, light
    return hidden / whole if whole > 0.0 else 0.0


def _equatorial_vector(
    zenith: float, azimuth: float, sine: float, cosine: float
) -> tuple[float, float, float]:
    """A direction's parts towards the north pole, the equator's highest point and the east."""
    up, level = math.cos(math.radians(zenith)), math.sin(math.radians(zenith))
    north, east = level * math.cos(math.radians(azimuth)), level * math.sin(math.radians(azimuth))
    return up * sine + north * cosine, up * cosine - north * sine, east


def _fraction_below_zero(first: float, last: float) -> float:
    low, high = min(first, last), max(first, last)
    if low >= 0.0:
        return 0.0
    return low / (low - high) if high > 0.0 else 1.0
