"""The energy of water at a height."""

from trnpy.physics.constants import GRAVITY


def potential_energy(volume: float, head: float, density: float) -> float:
    """In J. Duffie and Beckman, equation 8.11.1, over time and before any loss."""
    return density * GRAVITY * head * volume
