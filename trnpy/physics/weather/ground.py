"""The temperature of undisturbed ground."""

import numpy as np

from trnpy.arrays import Floats
from trnpy.physics.constants import YEAR


def ground_temperature_wave(since_coldest: Floats, depth: float, diffusivity: float) -> Floats:
    """The departure from the mean at a depth, as a share of the amplitude at the surface.

    It is the periodic solution for a semi-infinite solid that Kusuda and Achenbach fitted to
    measurements. Time is in seconds since the surface was coldest.
    """
    lag = depth * np.sqrt(np.pi / (diffusivity * YEAR))
    return np.asarray(-np.exp(-lag) * np.cos(2 * np.pi * since_coldest / YEAR - lag))
