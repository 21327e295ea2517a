"""The optics of concentrating collectors."""

import math
from typing import NamedTuple

import numpy as np

from trnpy.arrays import Floats


class CPCShape(NamedTuple):
    """The proportions of a compound parabolic concentrator (CPC) over a flat absorber.

    Attributes:
        height: Height over the width of the aperture [-].
        mirror: Area of the mirrors over the area of the aperture [-].
        reflections: Mean number of reflections of the accepted light [-].
    """

    height: float
    mirror: float
    reflections: float


def cpc_shape(half_angle: float, concentration: float) -> CPCShape:
    """Return the proportions of a full or truncated CPC.

    Args:
        half_angle: Acceptance half-angle [deg].
        concentration: Area of the aperture over that of the absorber [-]. If it is less than
            `1 / sin(half_angle)`, the mirrors are truncated at the top.

    Returns:
        Height, mirror area and mean number of reflections.

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equations 7.6.2 to 7.6.9.
    """
    angle = math.radians(half_angle)
    sine, cosine = math.sin(angle), math.cos(angle)
    focal = 1.0 + sine  # lengths are in half widths of the absorber
    # With t = cot(phi / 2), equation 7.6.5 is a quadratic in t. The smaller root is the CPC's.
    span = (concentration + 1.0) / focal
    top = (cosine - math.sqrt(max(1.0 - sine * span, 0.0))) / sine
    foot = cosine / focal
    height = focal * (cosine * (top * top - 1.0) + 2.0 * sine * top)
    side = focal * (_parabola_arc_length(top) - _parabola_arc_length(foot))
    reflections = 0.5 * side - 0.5 * focal * (top * top - foot * foot)
    return CPCShape(
        0.5 * height / concentration,
        side / concentration,
        max(reflections, 1.0 - 1.0 / concentration),
    )


def _parabola_arc_length(slope: float) -> float:
    """Return the arc from the vertex to the point with this slope, over the focal length."""
    return slope * math.hypot(1.0, slope) + math.asinh(slope)


def cpc_view_factors(concentration: float, tilt: float) -> tuple[float, float]:
    """Return how much of an isotropic sky and ground a CPC with a horizontal axis accepts.

    The source's two cases are joined where the ground's factor reaches 0, so that the result for a
    truncated CPC has no jump.

    Args:
        concentration: Area of the aperture over that of the absorber [-].
        tilt: Tilt of the aperture from the horizontal [deg].

    Returns:
        The accepted irradiance from the sky and from the ground, each over its irradiance on a
        horizontal plane that faces it [-].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equations 7.7.1c and 7.7.1d.
    """
    total = 1.0 / concentration
    ground = min(max(0.5 * (total - math.cos(math.radians(tilt))), 0.0), total)
    return total - ground, ground


def cpc_diffuse_angle(half_angle: float) -> float:
    """Return the effective angle of incidence of the diffuse light that a CPC accepts.

    Args:
        half_angle: Acceptance half-angle [deg].

    Returns:
        The angle at which a beam has the same transmittance through the cover [deg].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 7.7.3.
    """
    return 44.86 + half_angle * (-0.0716 + half_angle * (0.00512 - 0.00002798 * half_angle))


def horizontal_axis_angles(zenith: float, azimuth_offset: float) -> tuple[float, float]:
    """Return the angles of a plane that tracks the sun about a horizontal axis.

    Args:
        zenith: Zenith angle of the sun [deg].
        azimuth_offset: Azimuth of the sun less that of the axis [deg].

    Returns:
        The angle of incidence, and the rotation from the horizontal without its sign [deg].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equations 1.7.2 and 1.7.3.
    """
    zenith_radians, offset = math.radians(zenith), math.radians(azimuth_offset)
    horizontal = math.sin(zenith_radians)
    aoi = math.asin(abs(horizontal * math.cos(offset)))
    rotation = math.atan2(abs(horizontal * math.sin(offset)), math.cos(zenith_radians))
    return math.degrees(aoi), math.degrees(rotation)


def trough_focal_distance(width: float, focal_length: float) -> float:
    """Return the mean distance from the mirror of a parabolic trough to its focal line.

    Args:
        width: Width of the aperture [m].
        focal_length: Distance from the vertex to the focal line [m].

    Returns:
        Mean distance [m].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 7.13.1.
    """
    return focal_length + width * width / (48.0 * focal_length)


def end_loss_factor(aoi: float, distance: float, length: float) -> float:
    """Return the fraction of a line focus that does not fall beyond the end of the receiver.

    Args:
        aoi: Angle of incidence on the tracking aperture [deg].
        distance: Mean distance from the mirrors to the receiver [m].
        length: Length of the collector [m].

    Returns:
        End loss factor [-].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 7.13.1.
    """
    return max(1.0 - distance / length * math.tan(math.radians(aoi)), 0.0)


def linear_fresnel_modifier(
    transversal_angle: float, positions: Floats, width: float, height: float
) -> float:
    """Return the transversal modifier of a linear Fresnel field: cosine, shading and blocking.

    The normal of each mirror bisects the angle between the sun and the receiver. A mirror loses the
    part that others hide, as seen from either of the two.

    Args:
        transversal_angle: Angle of the sun from the zenith, seen along the mirrors [deg].
        positions: Distance of each mirror from below the receiver, positive towards the sun [m].
        width: Width of one mirror [m].
        height: Height of the receiver above the mirrors [m].

    Returns:
        The beam that the mirrors send to the receiver, over the beam on a tracking aperture of the
        same area [-].

    Source:
        Geometry, with the law of reflection.
    """
    sun, to_receiver = math.radians(transversal_angle), np.arctan2(-positions, height)
    tilts = 0.5 * (sun + to_receiver)
    projected = width * np.cos(sun - tilts)
    offsets = positions[None, :] - positions[:, None]  # from the row's mirror to the column's

    def hidden_width(direction: Floats, side: float) -> Floats:
        """Return the width across the rays that others hide, at the edge on this side."""
        half_widths = 0.5 * (projected[:, None] + width * np.cos(direction[:, None] - tilts))
        overlap = half_widths - np.abs(offsets) * np.cos(direction)[:, None]
        is_in_the_way = (side * offsets > 0.0) & (side * direction[:, None] > 0.0)
        return np.asarray(np.max(overlap, axis=1, where=is_in_the_way, initial=0.0))

    shaded = hidden_width(np.full(len(positions), sun), 1.0)
    lost = np.maximum(shaded, hidden_width(to_receiver, 1.0)) + hidden_width(to_receiver, -1.0)
    return float(np.maximum(projected - lost, 0.0).mean() / width)
