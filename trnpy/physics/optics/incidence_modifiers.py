"""Incidence angle modifiers, and the effective angles of incidence of diffuse light."""

import math


def ashrae_modifier(aoi: float, b0: float, b1: float = 0.0) -> float:
    """Return the incidence angle modifier `1 - b0 s - b1 s^2`, with `s = 1 / cos(aoi) - 1`.

    With a negative `b1` the fit would rise again past its minimum, so from there it is led to 0 at
    90 degrees.

    Args:
        aoi: Angle of incidence [deg].
        b0: First-order coefficient, positive for a modifier that falls with the angle [-].
        b1: Second-order coefficient, as on SRCC data sheets [-].

    Returns:
        Modifier, which is never negative [-].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 6.17.10.
    """
    if aoi >= 90.0:
        return 0.0
    s = 1.0 / math.cos(math.radians(aoi)) - 1.0
    if b1 < 0.0 and 2.0 * b1 * s + b0 < 0.0:
        vertex = -b0 / (2.0 * b1)
        return max(1.0 - b0 * vertex - b1 * vertex * vertex, 0.0) * (1.0 + vertex) / (1.0 + s)
    return max(1.0 - b0 * s - b1 * s * s, 0.0)


def effective_sky_angle(tilt: float) -> float:
    """Return the angle of incidence at which a beam is transmitted like isotropic sky radiation.

    Args:
        tilt: Tilt of the cover from the horizontal [deg].

    Returns:
        Effective angle of incidence [deg].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 5.4.2.
    """
    return 59.7 - 0.1388 * tilt + 0.001497 * tilt * tilt


def effective_ground_angle(tilt: float) -> float:
    """Return the angle of incidence at which a beam is transmitted like light from the ground.

    Args:
        tilt: Tilt of the cover from the horizontal [deg].

    Returns:
        Effective angle of incidence [deg].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 5.4.1.
    """
    return 90.0 - 0.5788 * tilt + 0.002693 * tilt * tilt
