"""The optics of concentrating collectors. Angles are in degrees.

DB is Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
5th edition.
"""

import math
from typing import NamedTuple

import numpy as np

from trnpy.arrays import Floats


class CPCShape(NamedTuple):
    """A compound parabolic concentrator over a flat absorber."""

    height: float  # over the width of the aperture
    mirror: float  # area, over that of the aperture
    reflections: float  # the mean for light that is accepted


def cpc_shape(half_angle: float, concentration: float) -> CPCShape:
    """DB 7.6.2 to 7.6.9. Below `1 / sin(half_angle)`, the mirrors are cut off at the top."""
    angle = math.radians(half_angle)
    sine, cosine = math.sin(angle), math.cos(angle)
    focal = 1.0 + sine  # lengths are in half widths of the absorber
    # With t = cot(phi / 2), equation 7.6.5 is a quadratic in t. The smaller root is the CPC's.
    reach = (concentration + 1.0) / focal
    top = (cosine - math.sqrt(max(1.0 - sine * reach, 0.0))) / sine
    foot = cosine / focal
    height = focal * (cosine * (top * top - 1.0) + 2.0 * sine * top)
    side = focal * (_parabola_arc(top) - _parabola_arc(foot))
    reflections = 0.5 * side - 0.5 * focal * (top * top - foot * foot)
    return CPCShape(
        0.5 * height / concentration,
        side / concentration,
        max(reflections, 1.0 - 1.0 / concentration),
    )


def _parabola_arc(slope: float) -> float:
    """From the vertex to where it has this slope, over the focal length."""
    return slope * math.hypot(1.0, slope) + math.asinh(slope)


def cpc_view_factors(concentration: float, tilt: float) -> tuple[float, float]:
    """What a level CPC accepts of an even sky and ground, over their horizontal irradiances.

    DB 7.7.1c and d. They join where the ground's share is 0, so a truncated CPC has no jump.
    """
    whole = 1.0 / concentration
    ground = min(max(0.5 * (whole - math.cos(math.radians(tilt))), 0.0), whole)
    return whole - ground, ground


def cpc_diffuse_angle(half_angle: float) -> float:
    """The angle at which a beam passes the cover like the accepted diffuse light. DB 7.7.3."""
    return 44.86 + half_angle * (-0.0716 + half_angle * (0.00512 - 0.00002798 * half_angle))


def horizontal_axis_angles(zenith: float, azimuth_offset: float) -> tuple[float, float]:
    """The angle of incidence on a plane that tracks about a level axis, and how far it turns.

    `azimuth_offset` is that of the sun less that of the axis. DB 1.7.2 and 1.7.3.
    """
    height, offset = math.radians(zenith), math.radians(azimuth_offset)
    level = math.sin(height)
    aoi = math.asin(abs(level * math.cos(offset)))
    turn = math.atan2(abs(level * math.sin(offset)), math.cos(height))
    return math.degrees(aoi), math.degrees(turn)


def trough_focal_distance(width: float, focal_length: float) -> float:
    """The mean way from a parabolic mirror to its focus. DB 7.13.1."""
    return focal_length + width * width / (48.0 * focal_length)


def end_loss_factor(aoi: float, distance: float, length: float) -> float:
    """The share of the image that does not fall beyond the end of the receiver. DB 7.13.1."""
    return max(1.0 - distance / length * math.tan(math.radians(aoi)), 0.0)


def linear_fresnel_modifier(turn: float, places: Floats, width: float, height: float) -> float:
    """The beam that a row of mirrors sends to the receiver, over that on as much tracking area.

    `turn` is the sun's angle from the zenith, seen along the mirrors, and `places` are their
    distances from below the receiver, which rise towards the sun. Each mirror's normal halves the
    angle between sun and receiver. It loses what others hide of it, seen from either.
    """
    sun, aims = math.radians(turn), np.arctan2(-places, height)
    tilts = 0.5 * (sun + aims)
    caught = width * np.cos(sun - tilts)
    apart = places[None, :] - places[:, None]  # a row for each mirror, and a column for each other

    def hidden(towards: Floats, side: float) -> Floats:
        """At the edge on this side, as a width across the rays."""
        reach = 0.5 * (caught[:, None] + width * np.cos(towards[:, None] - tilts))
        overlap = reach - np.abs(apart) * np.cos(towards)[:, None]
        is_in_the_way = (side * apart > 0.0) & (side * towards[:, None] > 0.0)
        return np.asarray(np.max(overlap, axis=1, where=is_in_the_way, initial=0.0))

    lost = np.maximum(hidden(np.full(len(places), sun), 1.0), hidden(aims, 1.0)) + hidden(
        aims, -1.0
    )
    return float(np.maximum(caught - lost, 0.0).mean() / width)
