"""The shade of an overhang and of wingwalls on an upright window.

A ray towards the light moves `aside` and `up` by so much for each metre that it leaves the wall.
"""

from typing import Final, NamedTuple

import numpy as np

from trnpy.arrays import FloatOrArray, Floats

_ROWS: Final = 16  # above the lower edge of the overhang's shadow, and as many below
_DIRECTIONS: Final = 48  # in azimuth and in height, for the diffuse light
MIN_RAY_SLOPE: Final = 1e-9  # the least slope of a ray


class OverhangGeometry(NamedTuple):
    """A window and what projects around it, in metres. Of the wingwalls, that towards the light."""

    width: float
    height: float
    overhang: float
    gap: float
    extension: float
    wing: float
    wing_gap: float


def beam_shaded_fraction(
    front: OverhangGeometry, aside: FloatOrArray, up: FloatOrArray
) -> FloatOrArray:
    """For `aside` of 0 or more and `up` above 0. In each row, both shadows are stretches."""
    width, height, overhang, gap, extension, wing, wing_gap = front
    edge = np.minimum(np.maximum(overhang * up - gap, 0.0), height)  # from the top of the window
    area = 0.0 * edge
    for row in range(_ROWS):
        middle = (row + 0.5) / _ROWS
        above, below = (gap + middle * edge) / up, (gap + edge + middle * (height - edge)) / up
        lit = np.minimum(np.maximum(width + wing_gap - aside * np.minimum(wing, above), 0.0), width)
        covered = np.minimum(np.maximum(width + extension - aside * above, 0.0), lit)
        area = area + edge * (width - lit + covered)
        lit = np.minimum(np.maximum(width + wing_gap - aside * np.minimum(wing, below), 0.0), width)
        area = area + (height - edge) * (width - lit)
    share: FloatOrArray = area / (_ROWS * width * height)
    return share


def diffuse_shaded_fractions(front: OverhangGeometry) -> tuple[float, float]:
    """Of an even sky and of the ground, on the half of the view that lies towards this wingwall."""
    angles = (np.arange(_DIRECTIONS) + 0.5) * np.pi / 2 / _DIRECTIONS
    azimuth, altitude = (each.ravel() for each in np.meshgrid(angles, angles))
    weights: Floats = np.cos(azimuth) * np.cos(altitude) ** 2
    aside, up = np.tan(azimuth), np.tan(altitude) / np.cos(azimuth)
    sky, ground = (
        beam_shaded_fraction(front, aside, up),
        beam_shaded_fraction(front, aside, 0 * up + MIN_RAY_SLOPE),
    )
    return float(sky @ weights / weights.sum()), float(ground @ weights / weights.sum())
