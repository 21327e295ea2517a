"""Transmission, reflection and absorption of sunlight by transparent covers.

Equation numbers in the private functions are those of Duffie, Beckman and Blair.
"""

import math
from typing import Final, NamedTuple

_DIFFUSE_ANGLE: Final = 60.0  # deg
_ABSORPTANCE_POLYNOMIAL: Final = (
    -6.9937e-13,
    1.7734e-10,
    -1.8000e-8,
    9.0244e-7,
    -2.3026e-5,
    2.7314e-4,
    -1.5879e-3,
    1.0,
)


class CoverOptics(NamedTuple):
    """The transmittance and reflectance of a cover system, for both polarisations of a beam.

    Attributes:
        passed_across: Transmittance, polarised perpendicular to the plane of incidence [-].
        passed_along: Transmittance, polarised parallel to the plane of incidence [-].
        reflected_across: Reflectance, polarised perpendicular to the plane of incidence [-].
        reflected_along: Reflectance, polarised parallel to the plane of incidence [-].
    """

    passed_across: float
    passed_along: float
    reflected_across: float
    reflected_along: float


def cover_transmittance(optics: CoverOptics) -> float:
    """Return the transmittance of a cover system for unpolarised light.

    Args:
        optics: Result of `single_cover_optics` or `cover_system_optics`.

    Returns:
        Transmittance [-].

    Source:
        Definition: the mean of the two polarisations.
    """
    return 0.5 * (optics.passed_across + optics.passed_along)


def cover_reflectance(optics: CoverOptics) -> float:
    """Return the reflectance of a cover system for unpolarised light.

    Args:
        optics: Result of `single_cover_optics` or `cover_system_optics`.

    Returns:
        Reflectance [-].

    Source:
        Definition: the mean of the two polarisations.
    """
    return 0.5 * (optics.reflected_across + optics.reflected_along)


def cover_absorptance(optics: CoverOptics) -> float:
    """Return the fraction of unpolarised light that the covers absorb.

    Args:
        optics: Result of `single_cover_optics` or `cover_system_optics`.

    Returns:
        Absorptance [-].

    Source:
        Definition: the light that is neither transmitted nor reflected.
    """
    return 1.0 - cover_transmittance(optics) - cover_reflectance(optics)


def single_cover_optics(aoi: float, refractive_index: float, optical_depth: float) -> CoverOptics:
    """Return the transmittance and reflectance of one cover.

    Args:
        aoi: Angle of incidence [deg].
        refractive_index: Refractive index of the cover [-].
        optical_depth: Extinction coefficient times thickness, KL [-].

    Returns:
        Transmittance and reflectance for both polarisations.

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equations 5.3.1 and 5.3.2, with Fresnel's equations in a form that also holds
        at normal incidence.
    """
    if aoi >= 90.0:
        return CoverOptics(0.0, 0.0, 1.0, 1.0)
    n, cos_outside = refractive_index, math.cos(math.radians(aoi))
    cos_inside = math.sqrt(1.0 - (1.0 - cos_outside * cos_outside) / (n * n))
    unabsorbed = math.exp(-optical_depth / cos_inside)
    # The reflectances of one interface, for perpendicular (s) and parallel (p) polarisation.
    r_s = ((cos_outside - n * cos_inside) / (cos_outside + n * cos_inside)) ** 2
    r_p = ((n * cos_outside - cos_inside) / (n * cos_outside + cos_inside)) ** 2
    tau_s = unabsorbed * (1.0 - r_s) ** 2 / (1.0 - (r_s * unabsorbed) ** 2)
    tau_p = unabsorbed * (1.0 - r_p) ** 2 / (1.0 - (r_p * unabsorbed) ** 2)
    return CoverOptics(
        tau_s, tau_p, r_s * (1.0 + unabsorbed * tau_s), r_p * (1.0 + unabsorbed * tau_p)
    )


def _stack_covers(top: CoverOptics, below: CoverOptics) -> CoverOptics:
    """Return the optics of one cover above one or more others (5.3.7 and 5.3.8)."""
    if cover_transmittance(top) == 0.0:
        return top
    across = top.passed_across / (1.0 - top.reflected_across * below.reflected_across)
    along = top.passed_along / (1.0 - top.reflected_along * below.reflected_along)
    return CoverOptics(
        across * below.passed_across,
        along * below.passed_along,
        top.reflected_across + across * below.reflected_across * top.passed_across,
        top.reflected_along + along * below.reflected_along * top.passed_along,
    )


def cover_system_optics(
    aoi: float, covers: int, refractive_index: float, optical_depth: float
) -> CoverOptics:
    """Return the transmittance and reflectance of any number of identical covers.

    Args:
        aoi: Angle of incidence [deg].
        covers: Number of covers, which may be 0.
        refractive_index: Refractive index of the covers [-].
        optical_depth: Extinction coefficient times the thickness of one cover, KL [-].

    Returns:
        Transmittance and reflectance for both polarisations.

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equations 5.3.7 and 5.3.8.
    """
    cover = single_cover_optics(aoi, refractive_index, optical_depth)
    optics = CoverOptics(1.0, 1.0, 0.0, 0.0)
    for _ in range(covers):
        optics = _stack_covers(cover, optics)
    return optics


def _diffuse_reflectance(covers: int, refractive_index: float, optical_depth: float) -> float:
    """Return the reflectance of the covers for light that the absorber scatters (section 5.5)."""
    optics = cover_system_optics(_DIFFUSE_ANGLE, covers, refractive_index, optical_depth)
    return cover_reflectance(optics)


def _absorptance_ratio(aoi: float) -> float:
    """Return the absorptance of a black surface over its value at normal incidence (4.11.1)."""
    ratio = 0.0
    for coefficient in _ABSORPTANCE_POLYNOMIAL:
        ratio = ratio * min(aoi, 90.0) + coefficient
    return max(ratio, 0.0)


def _absorbed_fraction(
    transmittance: float, absorptance: float, diffuse_reflectance: float
) -> float:
    """Return the fraction absorbed after all reflections between absorber and covers (5.5.1)."""
    return transmittance * absorptance / (1.0 - (1.0 - absorptance) * diffuse_reflectance)


def tau_alpha(
    aoi: float, covers: int, refractive_index: float, optical_depth: float, absorptance: float
) -> float:
    """Return the transmittance-absorptance product of an absorber under identical covers.

    Args:
        aoi: Angle of incidence [deg].
        covers: Number of covers, which may be 0.
        refractive_index: Refractive index of the covers [-].
        optical_depth: Extinction coefficient times the thickness of one cover, KL [-].
        absorptance: Solar absorptance of the absorber at normal incidence [-].

    Returns:
        Fraction of the beam that the absorber absorbs [-].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equations 4.11.1 and 5.5.1.
    """
    return _absorbed_fraction(
        cover_transmittance(cover_system_optics(aoi, covers, refractive_index, optical_depth)),
        absorptance * _absorptance_ratio(aoi),
        _diffuse_reflectance(covers, refractive_index, optical_depth),
    )
