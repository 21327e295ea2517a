"""The resistance of a DC cable."""

from typing import Final

# Electrical resistivity of copper [ohm mm2/m]
COPPER_RESISTIVITY: Final = 0.0178


def cable_resistance(length: float, cross_section: float, resistivity: float) -> float:
    """Return the resistance of a cable of two conductors, out and back.

    Args:
        length: Length of the cable, one way [m].
        cross_section: Cross-section of each conductor [mm2].
        resistivity: Resistivity of the conductors [ohm mm2/m].

    Returns:
        Resistance [ohm].

    Source:
        Eicker, Solar Technologies for Buildings, equation 5.41.
    """
    return 2 * length * resistivity / cross_section
