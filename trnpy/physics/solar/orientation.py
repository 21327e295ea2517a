"""How a plane lies to the sun. Angles are in degrees, and azimuths run clockwise from north."""

import math


def cos_incidence(tilt: float, azimuth: float, zenith: float, solar_azimuth: float) -> float:
    """The cosine of the angle between the sun and a plane's normal.

    Duffie and Beckman, Solar Engineering of Thermal Processes, equation 1.6.3.
    """
    slope, sun = math.radians(tilt), math.radians(zenith)
    across = math.sin(sun) * math.sin(slope) * math.cos(math.radians(solar_azimuth - azimuth))
    return min(max(math.cos(sun) * math.cos(slope) + across, -1.0), 1.0)


def tracker_rotation(
    axis_tilt: float, axis_azimuth: float, zenith: float, solar_azimuth: float
) -> float:
    """The turn about an axis that brings a plane closest to facing the sun.

    The axis dips towards its azimuth. With that to the south, a turn to the west is positive.
    """
    aside = math.sin(math.radians(zenith)) * math.sin(math.radians(solar_azimuth - axis_azimuth))
    ahead = cos_incidence(axis_tilt, axis_azimuth, zenith, solar_azimuth)
    return math.degrees(math.atan2(aside, ahead))


def backtracking_rotation(rotation: float, ground_cover_ratio: float) -> float:
    """The ideal rotation, turned back until rows on level ground no longer shade each other.

    Anderson and Mikofski, Slope-Aware Backtracking for Single-Axis Trackers, as in pvlib.
    """
    clearance = abs(math.cos(math.radians(rotation))) / ground_cover_ratio
    if clearance >= 1:
        return rotation
    return rotation - math.copysign(math.degrees(math.acos(clearance)), rotation)


def tracker_orientation(
    axis_tilt: float, axis_azimuth: float, rotation: float
) -> tuple[float, float]:
    """The tilt and azimuth of a plane that is turned about an axis."""
    slope, turn = math.radians(axis_tilt), math.radians(rotation)
    tilt = math.degrees(math.acos(math.cos(turn) * math.cos(slope)))
    swing = math.degrees(math.atan2(math.sin(turn), math.cos(turn) * math.sin(slope)))
    return tilt, (axis_azimuth + swing) % 360
