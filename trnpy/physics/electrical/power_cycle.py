"""A heat engine away from its design point."""

import math

from trnpy.physics.constants import KELVIN


def endoreversible_efficiency(temp_hot: float, temp_cold: float) -> float:
    """That of an ideal engine behind finite heat exchangers, at its greatest power.

    Curzon and Ahlborn, Efficiency of a Carnot Engine at Maximum Power Output. In degC.
    """
    if temp_hot <= temp_cold:
        return 0.0
    return 1.0 - math.sqrt((temp_cold + KELVIN) / (temp_hot + KELVIN))
