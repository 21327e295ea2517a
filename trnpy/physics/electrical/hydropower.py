"""The energy of water at a height."""

from trnpy.physics.constants import GRAVITY


def potential_energy(volume: float, head: float, density: float) -> float:
    """Return the potential energy of a volume of water, before any loss.

    Args:
        volume: Volume of the water [m3].
        head: Mean height through which the water falls [m].
        density: Density of the water [kg/m3].

    Returns:
        Energy [J].

    Source:
        Duffie and Beckman, Solar Engineering of Thermal Processes, equation 8.11.1, integrated
        over time.
    """
    return density * GRAVITY * head * volume
