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
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 8.11.1, integrated over time.
    """
    return density * GRAVITY * head * volume
