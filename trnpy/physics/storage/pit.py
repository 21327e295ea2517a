"""The shape of a pit: a cylinder, or a truncated cone that widens upwards."""

import math
from typing import NamedTuple

import numpy as np

from trnpy.arrays import Floats


class Pit(NamedTuple):
    """In metres. `flare` is the radius gained per metre of height."""

    floor_radius: float
    height: float
    flare: float

    def radius(self, depth: Floats) -> Floats:
        """At depths below the rim."""
        return self.floor_radius + self.flare * (self.height - depth)

    def volume_below(self, level: float) -> float:
        """Up to a height above the floor."""
        low, high = self.floor_radius, self.floor_radius + self.flare * level
        return math.pi * level * (low**2 + low * high + high**2) / 3

    def layer_edges(self, layers: int) -> Floats:
        """The depths that cut it into equal volumes, from the rim to the floor."""
        shares = np.linspace(1.0, 0.0, layers + 1)
        low, high = self.floor_radius, self.floor_radius + self.flare * self.height
        radii = np.cbrt(low**3 + shares * (high**3 - low**3))
        levels = 3 * shares * self.volume_below(self.height) / math.pi
        depths = self.height - levels / (low**2 + low * radii + radii**2)
        depths[0] = 0.0
        return np.asarray(depths)

    @property
    def size(self) -> float:
        """The larger of its height and the rim's radius."""
        return max(self.floor_radius + self.flare * self.height, self.height)

    @property
    def lid_area(self) -> float:
        """In m2."""
        return math.pi * (self.floor_radius + self.flare * self.height) ** 2

    @property
    def buried_area(self) -> float:
        """That of wall and floor."""
        mean_radius = self.floor_radius + self.flare * self.height / 2
        wall = 2 * math.pi * mean_radius * self.height * math.hypot(1.0, self.flare)
        return wall + math.pi * self.floor_radius**2


def pit_floor_radius(volume: float, height: float, flare: float) -> float:
    """Of the pit that holds this volume. Zero or less if even a pointed cone holds more."""
    half = flare * height / 2
    return math.sqrt(max(volume / (math.pi * height) - half**2 / 3, 0.0)) - half
