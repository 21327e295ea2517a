"""Diffuse irradiance from the sky on a tilted plane."""

import math
from typing import Final

_COS_85: Final = math.cos(math.radians(85.0))
_COS_89: Final = math.cos(math.radians(89.0))

# Duffie, Beckman and Blair, table 2.16.1: the upper end of each clearness bin, then f11 to f23.
_PEREZ: Final = (
    (1.065, -0.008, 0.588, -0.062, -0.060, 0.072, -0.022),
    (1.230, 0.130, 0.683, -0.151, -0.019, 0.066, -0.029),
    (1.500, 0.330, 0.487, -0.221, 0.055, -0.064, -0.026),
    (1.950, 0.568, 0.187, -0.295, 0.109, -0.152, -0.014),
    (2.800, 0.873, -0.392, -0.362, 0.226, -0.462, 0.001),
    (4.500, 1.132, -1.237, -0.412, 0.288, -0.823, 0.056),
    (6.200, 1.060, -1.600, -0.359, 0.264, -1.127, 0.131),
    (math.inf, 0.678, -0.327, -0.250, 0.156, -1.377, 0.251),
)


def sky_view_factor(tilt: float) -> float:
    """Return the view factor from a tilted plane to the sky. The rest is ground.

    Args:
        tilt: Tilt of the plane from the horizontal [deg].

    Returns:
        The view factor [-].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 2.15.1.
    """
    return (1 + math.cos(math.radians(tilt))) / 2


def relative_air_mass(zenith: float) -> float:
    """Return the path of the beam through the air, relative to that from the zenith.

    Args:
        zenith: Apparent zenith angle of the sun, up to 90 [deg].

    Returns:
        The relative air mass [-].

    Source:
        Kasten and Young, Revised Optical Air Mass Tables and Approximation Formula, as in pvlib.
    """
    return 1 / (math.cos(math.radians(zenith)) + 0.50572 * math.pow(96.07995 - zenith, -1.6364))


def hay_davies_diffuse(
    dni: float, dhi: float, dni_extra: float, zenith: float, tilt: float, cos_aoi: float
) -> tuple[float, float]:
    """Return the sky's diffuse irradiance on a plane by the model of Hay and Davies.

    Args:
        dni: Direct normal irradiance [W/m2].
        dhi: Diffuse horizontal irradiance [W/m2].
        dni_extra: Extraterrestrial normal irradiance [W/m2].
        zenith: Zenith angle of the sun [deg].
        tilt: Tilt of the plane from the horizontal [deg].
        cos_aoi: Cosine of the angle of incidence on the plane [-].

    Returns:
        The diffuse irradiance from the whole sky, and its circumsolar part [W/m2].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equations 2.16.2 and 2.16.3.
    """
    anisotropy = min(dni / dni_extra, 1.0)
    beam_ratio = max(cos_aoi, 0.0) / max(math.cos(math.radians(zenith)), _COS_89)
    circumsolar = dhi * anisotropy * beam_ratio
    return dhi * (1 - anisotropy) * sky_view_factor(tilt) + circumsolar, circumsolar


def hdkr_diffuse(
    ghi: float, dni: float, dhi: float, dni_extra: float, zenith: float, tilt: float, cos_aoi: float
) -> tuple[float, float]:
    """Return the sky's diffuse irradiance on a plane by Hay, Davies, Klucher and Reindl.

    This adds horizon brightening to `hay_davies_diffuse`.

    Args:
        ghi: Global horizontal irradiance [W/m2].
        dni: Direct normal irradiance [W/m2].
        dhi: Diffuse horizontal irradiance [W/m2].
        dni_extra: Extraterrestrial normal irradiance [W/m2].
        zenith: Zenith angle of the sun [deg].
        tilt: Tilt of the plane from the horizontal [deg].
        cos_aoi: Cosine of the angle of incidence on the plane [-].

    Returns:
        The diffuse irradiance from the whole sky, and its circumsolar part [W/m2].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equations 2.16.5 and 2.16.6.
    """
    diffuse, circumsolar = hay_davies_diffuse(dni, dhi, dni_extra, zenith, tilt, cos_aoi)
    beam = max(dni * math.cos(math.radians(zenith)), 0.0)
    modulation = math.sqrt(min(beam / ghi, 1.0)) if ghi > 0 else 0.0
    horizon = (diffuse - circumsolar) * modulation * math.sin(math.radians(tilt / 2)) ** 3
    return diffuse + horizon, circumsolar


def perez_diffuse(
    dni: float, dhi: float, dni_extra: float, zenith: float, tilt: float, cos_aoi: float
) -> tuple[float, float]:
    """Return the sky's diffuse irradiance on a plane by the Perez model of 1990.

    Args:
        dni: Direct normal irradiance [W/m2].
        dhi: Diffuse horizontal irradiance [W/m2].
        dni_extra: Extraterrestrial normal irradiance [W/m2].
        zenith: Zenith angle of the sun, up to 90 [deg].
        tilt: Tilt of the plane from the horizontal [deg].
        cos_aoi: Cosine of the angle of incidence on the plane [-].

    Returns:
        The diffuse irradiance from the whole sky, and its circumsolar part [W/m2].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equations 2.16.8 to 2.16.13.
    """
    if dhi <= 0:
        return 0.0, 0.0
    angle = math.radians(zenith)
    weight = 1.041 * angle**3
    clearness = ((dhi + dni) / dhi + weight) / (1 + weight)
    brightness = relative_air_mass(zenith) * dhi / dni_extra
    index = 0
    while index < len(_PEREZ) - 1 and clearness >= _PEREZ[index][0]:
        index += 1
    _, f11, f12, f13, f21, f22, f23 = _PEREZ[index]
    around_sun = max(f11 + f12 * brightness + f13 * angle, 0.0)
    horizon = (f21 + f22 * brightness + f23 * angle) * math.sin(math.radians(tilt))
    circumsolar = dhi * around_sun * max(cos_aoi, 0.0) / max(math.cos(angle), _COS_85)
    diffuse = max(dhi * ((1 - around_sun) * sky_view_factor(tilt) + horizon) + circumsolar, 0.0)
    return diffuse, min(circumsolar, diffuse)
