"""Irradiance under a cloudless sky, and above the atmosphere."""

from typing import Final

import numpy as np

from trnpy.arrays import Floats
from trnpy.physics.solar.irradiance import Irradiance
from trnpy.physics.solar.sun import SunInInterval

HOTTEL_MAX_ELEVATION: Final = 2500.0  # m; the highest site that Hottel's clear sky was fitted for

# Hottel's factors on a0, a1 and k for each type of climate: Duffie, Beckman and Blair, table 2.8.1.
HOTTEL_CLIMATES: Final = {
    "standard": (1.0, 1.0, 1.0),
    "tropical": (0.95, 0.98, 1.02),
    "midlatitude_summer": (0.97, 0.99, 1.02),
    "subarctic_summer": (0.99, 0.99, 1.01),
    "midlatitude_winter": (1.03, 1.01, 1.00),
}


def _hottel_beam_transmittance(
    cos_zenith: Floats, elevation: float, climate: str = "standard"
) -> Floats:
    """Return the beam transmittance of air with a visibility of 23 km.

    This is Hottel's model, equation 2.8.1 of Duffie, Beckman and Blair.
    """
    km = min(elevation, HOTTEL_MAX_ELEVATION) / 1000
    r0, r1, rk = HOTTEL_CLIMATES[climate]
    a0 = r0 * (0.4237 - 0.00821 * (6 - km) ** 2)
    a1 = r1 * (0.5055 + 0.00595 * (6.5 - km) ** 2)
    k = rk * (0.2711 + 0.01858 * (2.5 - km) ** 2)
    return np.asarray(a0 + a1 * np.exp(-k / np.maximum(cos_zenith, 1e-3)))


def clear_sky_diffuse_transmittance(beam_transmittance: Floats) -> Floats:
    """Return the diffuse transmittance of a clear sky.

    Args:
        beam_transmittance: Fraction of the extraterrestrial beam that reaches the ground [-].

    Returns:
        Diffuse horizontal irradiance divided by extraterrestrial horizontal irradiance [-].

    Source:
        Liu and Jordan, in Duffie, Beckman and Blair, Solar Engineering of Thermal Processes,
        Photovoltaics and Wind, 5th edition, equation 2.8.5.
    """
    return 0.271 - 0.294 * beam_transmittance


def clear_sky_irradiance(
    sun: SunInInterval, elevation: float, climate: str = "standard"
) -> Irradiance:
    """Return the mean irradiance of cloudless intervals, for a visibility of 23 km.

    Args:
        sun: The sun in each interval.
        elevation: Height of the site above sea level [m]. Above `HOTTEL_MAX_ELEVATION`, the value
            at that height is used.
        climate: One of the keys of `HOTTEL_CLIMATES`.

    Returns:
        The global, direct normal and diffuse irradiance [W/m2].

    Source:
        Hottel, and Liu and Jordan, in Duffie, Beckman and Blair, Solar Engineering of Thermal
        Processes, Photovoltaics and Wind, 5th edition, equations 2.8.1 to 2.8.5.
    """
    beam = _hottel_beam_transmittance(sun.cos_zenith, elevation, climate)
    dni = sun.dni_extra * sun.sunlit * beam
    dhi = extraterrestrial_horizontal(sun) * clear_sky_diffuse_transmittance(beam)
    return Irradiance(dni * sun.cos_zenith + dhi, dni, dhi)


def extraterrestrial_horizontal(sun: SunInInterval) -> Floats:
    """Return the irradiance on a horizontal plane above the atmosphere.

    Args:
        sun: The sun in each interval.

    Returns:
        The mean irradiance of each interval [W/m2].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 1.10.1.
    """
    return sun.dni_extra * sun.sunlit * sun.cos_zenith
