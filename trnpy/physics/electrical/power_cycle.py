"""A heat engine away from its design point."""

import math

from trnpy.physics.constants import KELVIN


def endoreversible_efficiency(temp_hot: float, temp_cold: float) -> float:
    """Return the efficiency at maximum power of an ideal engine with finite heat exchangers.

    Args:
        temp_hot: Temperature of the heat source [degC].
        temp_cold: Temperature of the heat sink [degC].

    Returns:
        Efficiency, which is 0 unless the source is hotter than the sink [-].

    Source:
        Curzon and Ahlborn, Efficiency of a Carnot Engine at Maximum Power Output.
    """
    if temp_hot <= temp_cold:
        return 0.0
    return 1.0 - math.sqrt((temp_cold + KELVIN) / (temp_hot + KELVIN))
