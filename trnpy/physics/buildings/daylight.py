"""The daylight factor in a room with a window, under an overcast sky."""

import math
from typing import Final

import numpy as np

_AZIMUTH_STEPS: Final = 200
_OBSTRUCTION_FACTOR: Final = 0.75  # Eicker, equation 8.35


def _sky_component(half_angle: float, slope: float) -> float:
    """Return the fraction of the outdoor illuminance that comes from below a horizontal edge.

    The edge is seen within `half_angle` radians to each side, and straight ahead at this `slope`
    (Eicker, equations 8.31 and 8.34).
    """
    azimuths = (np.arange(_AZIMUTH_STEPS) + 0.5) / _AZIMUTH_STEPS * half_angle
    sines = np.sin(np.arctan(slope * np.cos(azimuths)))
    return float(3 / (7 * math.pi) * 2 * half_angle * np.mean(2 / 3 * sines**3 + sines**2 / 2))


def direct_daylight_factor(
    half_angle_rad: float,
    sill_slope: float,
    head_slope: float,
    obstruction_slope: float,
    reflectance: float,
) -> float:
    """Return the sky component of the daylight factor plus the externally reflected component.

    The three edges are given as slopes: their height above the desk over their distance from it.

    Args:
        half_angle_rad: Half of the horizontal angle under which the desk sees the window [rad].
        sill_slope: Slope to the lower edge of the window [-].
        head_slope: Slope to the upper edge of the window [-].
        obstruction_slope: Slope to the top of the obstruction [-].
        reflectance: Light reflectance of the obstruction [-].

    Returns:
        Illuminance on the desk over the outdoor illuminance, for an unglazed opening [-].

    Source:
        Eicker, Solar Technologies for Buildings, equations 8.31, 8.34 and 8.35.
    """
    low, high = max(sill_slope, 0.0), max(head_slope, 0.0)
    skyline = min(max(obstruction_slope, low), high)
    to_sill, to_skyline, to_head = (_sky_component(half_angle_rad, x) for x in (low, skyline, high))
    return to_head - to_skyline + _OBSTRUCTION_FACTOR * reflectance * (to_skyline - to_sill)


def reflected_daylight_factor(
    window_fraction: float,
    mean_reflectance: float,
    lower_reflectance: float,
    upper_reflectance: float,
    obstruction_rad: float,
) -> float:
    """Return the internally reflected component of the daylight factor.

    Args:
        window_fraction: Area of the window over the area of all the room's surfaces [-].
        mean_reflectance: Mean light reflectance of all the surfaces [-].
        lower_reflectance: Mean reflectance of the surfaces below the middle of the window [-].
        upper_reflectance: Mean reflectance of the surfaces above the middle of the window [-].
        obstruction_rad: Elevation angle of the top of the obstruction [rad].

    Returns:
        Illuminance on the desk over the outdoor illuminance, for an unglazed opening [-].

    Source:
        Eicker, Solar Technologies for Buildings, equations 8.36 and 8.37.
    """
    angle = math.atan(2 * math.tan(obstruction_rad))
    from_sky = 0.3188 - 0.1822 * math.sin(obstruction_rad) + 0.0773 * math.cos(2 * obstruction_rad)
    from_ground = 0.03286 * math.cos(angle) - 0.03638 * angle + 0.01819 * math.sin(2 * angle)
    entering = from_sky * lower_reflectance + (from_ground + 0.06714) * upper_reflectance
    mean = mean_reflectance
    return window_fraction * mean / (1 - mean * mean) * entering
