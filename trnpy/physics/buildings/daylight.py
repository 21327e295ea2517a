"""Daylight in a room with a window, under an overcast sky.

Equation numbers are those of Eicker, Solar Technologies for Buildings. Angles are in radians.
"""

import math
from typing import Final

import numpy as np

_STRIPS: Final = 200
_OBSTRUCTION_SHARE: Final = 0.75  # equation 8.35


def _sky_component(half_angle: float, slope: float) -> float:
    """The share of the outdoor light that comes from below a level edge. Equations 8.31, 8.34.

    The edge is seen within `half_angle` to each side, and straight ahead at this `slope`.
    """
    azimuths = (np.arange(_STRIPS) + 0.5) / _STRIPS * half_angle
    sines = np.sin(np.arctan(slope * np.cos(azimuths)))
    return float(3 / (7 * math.pi) * 2 * half_angle * np.mean(2 / 3 * sines**3 + sines**2 / 2))


def direct_daylight_factor(
    half_angle: float, sill: float, head: float, obstruction: float, reflectance: float
) -> float:
    """From the sky and from what hides it. The three edges are slopes. Equations 8.34 and 8.35."""
    low, high = max(sill, 0.0), max(head, 0.0)
    middle = min(max(obstruction, low), high)
    below, hidden, whole = (_sky_component(half_angle, edge) for edge in (low, middle, high))
    return whole - hidden + _OBSTRUCTION_SHARE * reflectance * (hidden - below)


def reflected_daylight_factor(
    window_share: float, mean: float, lower: float, upper: float, obstruction: float
) -> float:
    """From the room's own surfaces. Equations 8.36 and 8.37.

    The window has this share of them. They reflect `mean` in all, and `lower` and `upper` below
    and above the window's middle.
    """
    doubled = math.atan(2 * math.tan(obstruction))
    from_sky = 0.3188 - 0.1822 * math.sin(obstruction) + 0.0773 * math.cos(2 * obstruction)
    from_ground = 0.03286 * math.cos(doubled) - 0.03638 * doubled + 0.01819 * math.sin(2 * doubled)
    entering = from_sky * lower + (from_ground + 0.06714) * upper
    return window_share * mean / (1 - mean * mean) * entering
