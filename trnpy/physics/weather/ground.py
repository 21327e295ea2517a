"""The temperature of undisturbed ground."""

import numpy as np

from trnpy.arrays import Floats
from trnpy.physics.constants import YEAR


def ground_temperature_wave(since_coldest: Floats, depth: float, diffusivity: float) -> Floats:
    """Return the yearly temperature wave in the ground, relative to that at the surface.

    It is the periodic solution for a semi-infinite solid.

    Args:
        since_coldest: Time since the surface was coldest [s].
        depth: Depth below the surface [m].
        diffusivity: Thermal diffusivity of the soil [m2/s].

    Returns:
        The departure from the mean temperature, divided by the amplitude at the surface [-].

    Source:
        Kusuda and Achenbach, Earth Temperature and Thermal Diffusivity at Selected Stations in the
        United States.
    """
    lag = depth * np.sqrt(np.pi / (diffusivity * YEAR))
    return np.asarray(-np.exp(-lag) * np.cos(2 * np.pi * since_coldest / YEAR - lag))
