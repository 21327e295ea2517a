"""The shade of an overhang and of wingwalls on a vertical window."""

from typing import Final, NamedTuple

import numpy as np

from trnpy.arrays import FloatOrArray, Floats

# The vertical slope that stands for a horizontal ray [-]
MIN_RAY_SLOPE: Final = 1e-9
_STRIPS: Final = 16  # above the lower edge of the overhang's shadow, and as many below it
_DIRECTIONS: Final = 48  # in azimuth and in altitude, for the diffuse light


class OverhangGeometry(NamedTuple):
    """A window with an overhang, and with the wingwall on the side that the light comes from.

    Attributes:
        width: Width of the window [m].
        height: Height of the window [m].
        overhang: Projection of the overhang from the glass [m].
        gap: Distance from the top of the window to the overhang [m].
        extension: Extension of the overhang past each side of the window [m].
        wing: Projection of the wingwall [m].
        wing_gap: Distance from the side of the window to the wingwall [m].
    """

    width: float
    height: float
    overhang: float
    gap: float
    extension: float
    wing: float
    wing_gap: float


def beam_shaded_fraction(
    geometry: OverhangGeometry, side_slope: FloatOrArray, up_slope: FloatOrArray
) -> FloatOrArray:
    """Return the fraction of a window that the overhang and the wingwall shade from one direction.

    Args:
        geometry: Window, overhang and wingwall.
        side_slope: Distance that a ray towards the light moves sideways for each metre that it
            leaves the wall, 0 or more [-].
        up_slope: Distance that the ray rises for each such metre, at least `MIN_RAY_SLOPE` [-].

    Returns:
        Shaded fraction of the area [-].

    Source:
        Geometry, summed over horizontal strips of the window.
    """
    width, height, overhang, gap, extension, wing, wing_gap = geometry
    edge = np.minimum(np.maximum(overhang * up_slope - gap, 0.0), height)  # from the window's top
    area = 0.0 * edge
    for strip in range(_STRIPS):
        middle = (strip + 0.5) / _STRIPS
        # How far from the wall the rays of a strip above and below the edge reach the overhang.
        above = (gap + middle * edge) / up_slope
        below = (gap + edge + middle * (height - edge)) / up_slope
        past_wing = width + wing_gap - side_slope * np.minimum(wing, above)
        lit = np.minimum(np.maximum(past_wing, 0.0), width)
        covered = np.minimum(np.maximum(width + extension - side_slope * above, 0.0), lit)
        area = area + edge * (width - lit + covered)
        past_wing = width + wing_gap - side_slope * np.minimum(wing, below)
        lit = np.minimum(np.maximum(past_wing, 0.0), width)
        area = area + (height - edge) * (width - lit)
    fraction: FloatOrArray = area / (_STRIPS * width * height)
    return fraction


def diffuse_shaded_fractions(geometry: OverhangGeometry) -> tuple[float, float]:
    """Return the shaded fractions of isotropic light, in the half of the view on a wingwall's side.

    Args:
        geometry: Window, overhang and wingwall.

    Returns:
        The shaded fractions of the light from the sky and of the light from the ground [-].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, section 14.4, integrated numerically over the directions.
    """
    angles = (np.arange(_DIRECTIONS) + 0.5) * np.pi / 2 / _DIRECTIONS
    azimuth, altitude = (each.ravel() for each in np.meshgrid(angles, angles))
    weights: Floats = np.cos(azimuth) * np.cos(altitude) ** 2
    side_slope, up_slope = np.tan(azimuth), np.tan(altitude) / np.cos(azimuth)
    sky = beam_shaded_fraction(geometry, side_slope, up_slope)
    ground = beam_shaded_fraction(geometry, side_slope, 0 * up_slope + MIN_RAY_SLOPE)
    return float(sky @ weights / weights.sum()), float(ground @ weights / weights.sum())
