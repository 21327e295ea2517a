"""Radiation under a cloudless sky.

Equations are those of Duffie and Beckman, Solar Engineering of Thermal Processes.
"""

from typing import Final

import numpy as np

from trnpy.arrays import Floats
from trnpy.physics.solar.irradiance import Irradiance
from trnpy.physics.solar.sun import SunInInterval

HOTTEL_MAX_ELEVATION: Final = 2500.0  # m; the end of Hottel's fit

# Factors on a0, a1 and k, from table 2.8.1.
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
    """The share of the beam that passes air with a visibility of 23 km: Hottel, equation 2.8.1.

    A site above `HOTTEL_MAX_ELEVATION` gets the value at that height.
    """
    km = min(elevation, HOTTEL_MAX_ELEVATION) / 1000
    r0, r1, rk = HOTTEL_CLIMATES[climate]
    a0 = r0 * (0.4237 - 0.00821 * (6 - km) ** 2)
    a1 = r1 * (0.5055 + 0.00595 * (6.5 - km) ** 2)
    k = rk * (0.2711 + 0.01858 * (2.5 - km) ** 2)
    return np.asarray(a0 + a1 * np.exp(-k / np.maximum(cos_zenith, 1e-3)))


def clear_sky_diffuse_transmittance(beam: Floats) -> Floats:
    """Diffuse over extraterrestrial radiation on the horizontal: Liu and Jordan, equation 2.8.5."""
    return 0.271 - 0.294 * beam


def clear_sky_irradiance(
    sun: SunInInterval, elevation: float, climate: str = "standard"
) -> Irradiance:
    """The means over intervals with no cloud, by equations 2.8.2 to 2.8.5."""
    beam = _hottel_beam_transmittance(sun.cos_zenith, elevation, climate)
    dni = sun.dni_extra * sun.sunlit * beam
    dhi = extraterrestrial_horizontal(sun) * clear_sky_diffuse_transmittance(beam)
    return Irradiance(dni * sun.cos_zenith + dhi, dni, dhi)


def extraterrestrial_horizontal(sun: SunInInterval) -> Floats:
    """Each interval's mean irradiance on the horizontal above the air: equation 1.10.1."""
    return sun.dni_extra * sun.sunlit * sun.cos_zenith
