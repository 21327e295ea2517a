"""Modifiers that differ along and across a collector's slope. Angles are in degrees.

Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
5th edition, equation 6.17.12.
"""

import math
from typing import Final

import numpy as np

from trnpy.arrays import Floats

BIAXIAL_ANGLES: Final = (
    np.arange(90) + 0.5
)  # the angles at which `biaxial_diffuse_modifiers` wants values


def projected_angles(aoi: float, zenith: float, azimuth_offset: float) -> tuple[float, float]:
    """The angle of incidence, seen in the plane of the slope and in the plane across it.

    `azimuth_offset` is the azimuth of the sun less that of the collector.
    """
    normal = math.cos(math.radians(aoi))
    aside = abs(math.sin(math.radians(zenith)) * math.sin(math.radians(azimuth_offset)))
    upward = math.sqrt(max(1.0 - normal * normal - aside * aside, 0.0))
    return math.degrees(math.atan2(upward, normal)), math.degrees(math.atan2(aside, normal))


def biaxial_diffuse_modifiers(upward: Floats, aside: Floats) -> tuple[Floats, Floats]:
    """The means of the product over an even sky and an even ground, for each degree of tilt.

    The horizon lies at one angle in the plane of the slope, so each is a running sum over that.
    """
    squares = np.tan(np.radians(BIAXIAL_ANGLES)) ** 2
    # The solid angle of each cell times its cosine of incidence.
    weights = np.outer(1 + squares, 1 + squares) / (1 + np.add.outer(squares, squares)) ** 2
    passed, seen = upward * (weights @ aside), weights.sum(axis=1)
    passed, seen = (np.cumsum(np.concatenate((each[::-1], each))) for each in (passed, seen))
    ground = np.concatenate(([0.0], passed / seen))
    return ground[::-1].copy(), ground
