"""Air that flows through a bed of pebbles.

Equation numbers are those of Duffie, Beckman and Blair, Solar Engineering of Thermal Processes,
Photovoltaics and Wind, 5th edition. `flux` is the mass flow over the whole section of the bed, in
kg/(m2 s), and `diameter` is that of a sphere with the volume of a mean pebble.
"""

import math

from trnpy.physics.heat_transfer import AirProperties


def bed_volumetric_coefficient(flux: float, diameter: float) -> float:
    """W/K between air and pebbles in a cubic metre of bed. Löf and Hawley, equation 3.16.6."""
    return 650.0 * math.pow(flux / diameter, 0.7)


def pebble_biot_number(
    volumetric: float, diameter: float, void_fraction: float, conductivity: float
) -> float:
    """That of a pebble, on its radius. Equation 3.16.7 with the surface of a sphere."""
    surface = 6.0 * (1.0 - void_fraction) / diameter
    return volumetric / surface * 0.5 * diameter / conductivity


def bed_corrected_ntu(ntu: float, biot: float) -> float:
    """Allows for the gradients within the pebbles. Jeffreson, equation 8.5.12."""
    return ntu / (1.0 + biot / 5.0)


def bed_segment_effectiveness(ntu: float, segments: int) -> float:
    """The share of its difference from a segment that the air loses there.

    A front leaves Schumann's bed with a variance of `2 / ntu`, in units of its time of passage,
    and leaves a row of mixed segments with `(2 / effectiveness - 1) / segments`. This makes the two
    equal, as far as `ntu = 2 segments`. Equation 8.5.8 has `1 - exp(-ntu / segments)`, with which
    the segments smear the front a second time. The two agree where the segments are many.
    """
    return min(2.0 * ntu / (2.0 * segments + ntu), 1.0)


def bed_pressure_drop(flux: float, diameter: float, length: float, air: AirProperties) -> float:
    """In Pa. Dunkle and Ellul, equation 3.16.5."""
    drag = 21.0 * flux + 1750.0 * air.viscosity / diameter
    return length * flux * drag / (air.density * diameter)
