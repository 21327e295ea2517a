"""The shape of a pit: a cylinder, or a truncated cone that widens upwards."""

import math
from typing import NamedTuple

import numpy as np

from trnpy.arrays import Floats


class Pit(NamedTuple):
    """The shape of a pit: a cylinder, or a truncated cone that widens upwards.

    Attributes:
        floor_radius: Radius of the floor [m].
        height: Height from the floor to the rim [m].
        flare: Increase of the radius per metre of height, or 0 for a cylinder [-].
    """

    floor_radius: float
    height: float
    flare: float

    def radius(self, depth: Floats) -> Floats:
        """Return the radius at each depth below the rim, both in m."""
        return self.floor_radius + self.flare * (self.height - depth)

    def volume_below(self, level: float) -> float:
        """Return the volume in m3 below a level, which is in m above the floor."""
        low, high = self.floor_radius, self.floor_radius + self.flare * level
        return math.pi * level * (low**2 + low * high + high**2) / 3

    def layer_edges(self, layers: int) -> Floats:
        """Return the depths in m that bound layers of equal volume, from the rim to the floor."""
        fractions = np.linspace(1.0, 0.0, layers + 1)
        low, high = self.floor_radius, self.floor_radius + self.flare * self.height
        radii = np.cbrt(low**3 + fractions * (high**3 - low**3))
        levels = 3 * fractions * self.volume_below(self.height) / math.pi
        depths = self.height - levels / (low**2 + low * radii + radii**2)
        depths[0] = 0.0
        return np.asarray(depths)

    @property
    def size(self) -> float:
        """The larger of the pit's height and the radius of its rim, in m."""
        return max(self.floor_radius + self.flare * self.height, self.height)

    @property
    def lid_area(self) -> float:
        """The area of the lid, in m2."""
        return math.pi * (self.floor_radius + self.flare * self.height) ** 2

    @property
    def buried_area(self) -> float:
        """The area of the wall and the floor together, in m2."""
        mean_radius = self.floor_radius + self.flare * self.height / 2
        wall = 2 * math.pi * mean_radius * self.height * math.hypot(1.0, self.flare)
        return wall + math.pi * self.floor_radius**2


def pit_floor_radius(volume: float, height: float, wall_slope: float) -> float:
    """Return the radius of the floor of a pit that holds a given volume.

    Args:
        volume: Volume of the pit [m3].
        height: Height from the floor to the rim [m].
        wall_slope: Increase of the radius per metre of height [-].

    Returns:
        Radius of the floor [m]. It is zero or less if even a pointed cone holds more than `volume`.

    Source:
        Geometry.
    """
    half = wall_slope * height / 2
    return math.sqrt(max(volume / (math.pi * height) - half**2 / 3, 0.0)) - half
