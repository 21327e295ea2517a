"""The angle of incidence on a plane, and the orientation of a single-axis tracker."""

import math


def cos_incidence(tilt: float, azimuth: float, zenith: float, solar_azimuth: float) -> float:
    """Return the cosine of the angle between the sun and the normal of a plane.

    Args:
        tilt: Tilt of the plane from the horizontal [deg].
        azimuth: Direction that the plane faces, clockwise from north [deg].
        zenith: Zenith angle of the sun [deg].
        solar_azimuth: Azimuth of the sun, clockwise from north [deg].

    Returns:
        The cosine, which is negative with the sun behind the plane [-].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 1.6.3.
    """
    slope, sun = math.radians(tilt), math.radians(zenith)
    across = math.sin(sun) * math.sin(slope) * math.cos(math.radians(solar_azimuth - azimuth))
    return min(max(math.cos(sun) * math.cos(slope) + across, -1.0), 1.0)


def tracker_rotation(
    axis_tilt: float, axis_azimuth: float, zenith: float, solar_azimuth: float
) -> float:
    """Return the rotation of a single-axis tracker that minimises the angle of incidence.

    Args:
        axis_tilt: Angle by which the axis dips towards its azimuth [deg].
        axis_azimuth: Direction of the axis, clockwise from north [deg].
        zenith: Zenith angle of the sun [deg].
        solar_azimuth: Azimuth of the sun, clockwise from north [deg].

    Returns:
        The rotation [deg]. With the axis pointing south, a rotation to the west is positive.

    Source:
        Geometry.
    """
    sideways = math.sin(math.radians(zenith)) * math.sin(math.radians(solar_azimuth - axis_azimuth))
    along_normal = cos_incidence(axis_tilt, axis_azimuth, zenith, solar_azimuth)
    return math.degrees(math.atan2(sideways, along_normal))


def backtracking_rotation(rotation: float, ground_cover_ratio: float) -> float:
    """Return a tracker's rotation, reduced until rows on level ground do not shade each other.

    Args:
        rotation: The rotation without backtracking, from `tracker_rotation` [deg].
        ground_cover_ratio: Width of a row divided by the pitch of the rows [-].

    Returns:
        The rotation with backtracking [deg].

    Source:
        Anderson and Mikofski, Slope-Aware Backtracking for Single-Axis Trackers, as in pvlib.
    """
    clearance = abs(math.cos(math.radians(rotation))) / ground_cover_ratio
    if clearance >= 1:
        return rotation
    return rotation - math.copysign(math.degrees(math.acos(clearance)), rotation)


def tracker_orientation(
    axis_tilt: float, axis_azimuth: float, rotation: float
) -> tuple[float, float]:
    """Return the tilt and azimuth of a single-axis tracker's plane.

    Args:
        axis_tilt: Angle by which the axis dips towards its azimuth [deg].
        axis_azimuth: Direction of the axis, clockwise from north [deg].
        rotation: Rotation about the axis, signed as in `tracker_rotation` [deg].

    Returns:
        The tilt from the horizontal, and the azimuth clockwise from north [deg].

    Source:
        Geometry.
    """
    slope, angle = math.radians(axis_tilt), math.radians(rotation)
    tilt = math.degrees(math.acos(math.cos(angle) * math.cos(slope)))
    azimuth_change = math.degrees(math.atan2(math.sin(angle), math.cos(angle) * math.sin(slope)))
    return tilt, (axis_azimuth + azimuth_change) % 360
