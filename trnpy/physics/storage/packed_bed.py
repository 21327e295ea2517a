"""Heat transfer and pressure drop of air that flows through a bed of pebbles."""

import math

from trnpy.physics.heat_transfer import AirProperties


def bed_volumetric_coefficient(mass_flux: float, diameter: float) -> float:
    """Return the volumetric heat transfer coefficient between air and the pebbles of a bed.

    Args:
        mass_flux: Mass flow per area of the bed's whole cross-section [kg/(m2 s)].
        diameter: Diameter of a sphere with the volume of a mean pebble [m].

    Returns:
        Conductance per volume of bed [W/(m3 K)].

    Source:
        Löf and Hawley, in Duffie, Beckman and Blair, Solar Engineering of Thermal Processes,
        Photovoltaics and Wind, 5th edition, equation 3.16.6.
    """
    return 650.0 * math.pow(mass_flux / diameter, 0.7)


def pebble_biot_number(
    volumetric_coefficient: float, diameter: float, void_fraction: float, conductivity: float
) -> float:
    """Return the Biot number of a spherical pebble, based on its radius.

    Args:
        volumetric_coefficient: Volumetric heat transfer coefficient of the bed [W/(m3 K)].
        diameter: Diameter of a sphere with the volume of a mean pebble [m].
        void_fraction: Fraction of the bed's volume that is air [-].
        conductivity: Thermal conductivity of the rock [W/(m K)].

    Returns:
        Biot number [-].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 3.16.7.
    """
    surface = 6.0 * (1.0 - void_fraction) / diameter
    return volumetric_coefficient / surface * 0.5 * diameter / conductivity


def bed_corrected_ntu(ntu: float, biot: float) -> float:
    """Return a packed bed's NTU, corrected for the temperature gradients within the pebbles.

    Args:
        ntu: Number of transfer units of the bed, without the correction [-].
        biot: Biot number of a pebble [-].

    Returns:
        Corrected number of transfer units [-].

    Source:
        Jeffreson, in Duffie, Beckman and Blair, Solar Engineering of Thermal Processes,
        Photovoltaics and Wind, 5th edition, equation 8.5.12.
    """
    return ntu / (1.0 + biot / 5.0)


def bed_segment_effectiveness(ntu: float, segments: int) -> float:
    """Return the effectiveness of one of the equal, mixed segments of a packed bed.

    A temperature front leaves Schumann's exact bed with a variance of `2 / ntu`, in units of its
    transit time. It leaves a row of mixed segments with `(2 / effectiveness - 1) / segments`. This
    effectiveness makes the two variances equal, up to `ntu = 2 segments`.

    The source has `1 - exp(-ntu / segments)`, with which the segments spread the front a second
    time. The two forms agree when there are many segments.

    Args:
        ntu: Number of transfer units of the whole bed [-].
        segments: Number of segments along the flow.

    Returns:
        Fraction of its temperature difference from a segment that the air loses there [-].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, section 8.5, with equation 8.5.8 changed as described.
    """
    return min(2.0 * ntu / (2.0 * segments + ntu), 1.0)


def bed_pressure_drop(
    mass_flux: float, diameter: float, length: float, air: AirProperties
) -> float:
    """Return the pressure drop of air through a bed of pebbles.

    Args:
        mass_flux: Mass flow per area of the bed's whole cross-section [kg/(m2 s)].
        diameter: Diameter of a sphere with the volume of a mean pebble [m].
        length: Length of the bed in the direction of flow [m].
        air: Properties of the air.

    Returns:
        Pressure drop [Pa].

    Source:
        Dunkle and Ellul, in Duffie, Beckman and Blair, Solar Engineering of Thermal Processes,
        Photovoltaics and Wind, 5th edition, equation 3.16.5.
    """
    drag = 21.0 * mass_flux + 1750.0 * air.viscosity / diameter
    return length * mass_flux * drag / (air.density * diameter)
