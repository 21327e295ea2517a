"""Incidence angle modifiers. Angles are in degrees.

Equation numbers are those of Duffie, Beckman and Blair, Solar Engineering of Thermal Processes,
Photovoltaics and Wind, 5th edition.
"""

import math


def ashrae_modifier(aoi: float, b0: float, b1: float = 0.0) -> float:
    """Equation 6.17.10, with the second-order term of SRCC sheets, and never below zero."""
    if aoi >= 90.0:
        return 0.0
    slant = 1.0 / math.cos(math.radians(aoi)) - 1.0
    if b1 < 0.0 and 2.0 * b1 * slant + b0 < 0.0:
        # Past its lowest point such a fit would rise again, so it is led to zero at 90 degrees.
        turn = -b0 / (2.0 * b1)
        return max(1.0 - b0 * turn - b1 * turn * turn, 0.0) * (1.0 + turn) / (1.0 + slant)
    return max(1.0 - b0 * slant - b1 * slant * slant, 0.0)


def effective_sky_angle(tilt: float) -> float:
    """The angle at which a beam is transmitted like isotropic sky radiation. Equation 5.4.2."""
    return 59.7 - 0.1388 * tilt + 0.001497 * tilt * tilt


def effective_ground_angle(tilt: float) -> float:
    """The same for radiation from the ground. Equation 5.4.1."""
    return 90.0 - 0.5788 * tilt + 0.002693 * tilt * tilt
