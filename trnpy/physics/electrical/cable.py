"""A line of two conductors. Equations are those of Eicker, Solar Technologies for Buildings."""

from typing import Final

COPPER_RESISTIVITY: Final = 0.0178  # ohm mm2/m


def cable_resistance(length: float, cross_section: float, resistivity: float) -> float:
    """Out and back, in ohm, from m, mm2 and ohm mm2/m (5.41)."""
    return 2 * length * resistivity / cross_section
