"""Incidence angle modifiers that differ along and across the slope of a collector."""

import math
from typing import Final

import numpy as np

from trnpy.arrays import Floats

# The angles at which `biaxial_diffuse_modifiers` samples [deg]
BIAXIAL_ANGLES: Final = np.arange(90) + 0.5


def projected_angles(aoi: float, zenith: float, azimuth_offset: float) -> tuple[float, float]:
    """Project the angle of incidence on the plane of the slope and on the plane across it.

    Args:
        aoi: Angle of incidence [deg].
        zenith: Zenith angle of the sun [deg].
        azimuth_offset: Azimuth of the sun less that of the collector [deg].

    Returns:
        The angle along the slope and the angle across it, both without sign [deg].

    Source:
        Geometry.
    """
    normal = math.cos(math.radians(aoi))
    across = abs(math.sin(math.radians(zenith)) * math.sin(math.radians(azimuth_offset)))
    along = math.sqrt(max(1.0 - normal * normal - across * across, 0.0))
    return math.degrees(math.atan2(along, normal)), math.degrees(math.atan2(across, normal))


def biaxial_diffuse_modifiers(along_slope: Floats, across_slope: Floats) -> tuple[Floats, Floats]:
    """Average the product of two modifiers over an isotropic sky and an isotropic ground.

    Args:
        along_slope: Modifier in the plane of the slope, at each of `BIAXIAL_ANGLES` [-].
        across_slope: Modifier in the plane across the slope, at the same angles [-].

    Returns:
        The modifiers of the sky and of the ground, for each degree of tilt from 0 to 180 [-].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 6.17.12, integrated numerically.
    """
    squares = np.tan(np.radians(BIAXIAL_ANGLES)) ** 2
    # The solid angle of each cell times its cosine of incidence.
    weights = np.outer(1 + squares, 1 + squares) / (1 + np.add.outer(squares, squares)) ** 2
    modified, incident = along_slope * (weights @ across_slope), weights.sum(axis=1)
    # The horizon lies at one angle in the plane of the slope, so each mean is a running sum.
    modified, incident = (
        np.cumsum(np.concatenate((each[::-1], each))) for each in (modified, incident)
    )
    ground = np.concatenate(([0.0], modified / incident))
    return ground[::-1].copy(), ground
