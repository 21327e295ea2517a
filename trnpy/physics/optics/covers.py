"""What transparent covers do to sunlight. Angles are in degrees.

Equation numbers are those of Duffie, Beckman and Blair, Solar Engineering of Thermal Processes,
Photovoltaics and Wind, 5th edition. `index` is a refractive index, and `depth` is the extinction
coefficient times the thickness of one cover (KL).
"""

import math
from typing import Final, NamedTuple

_DIFFUSE_ANGLE: Final = 60.0
_ABSORPTANCE_FIT: Final = (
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
    """The shares of a beam that pass and that turn back, for each direction of polarisation."""

    passed_across: float
    passed_along: float
    reflected_across: float
    reflected_along: float


def cover_transmittance(optics: CoverOptics) -> float:
    """For unpolarised light."""
    return 0.5 * (optics.passed_across + optics.passed_along)


def cover_reflectance(optics: CoverOptics) -> float:
    """For unpolarised light."""
    return 0.5 * (optics.reflected_across + optics.reflected_along)


def cover_absorptance(optics: CoverOptics) -> float:
    """The share that stays in the covers."""
    return 1.0 - cover_transmittance(optics) - cover_reflectance(optics)


def single_cover_optics(aoi: float, index: float, depth: float) -> CoverOptics:
    """Equations 5.3.1 and 5.3.2, with those of Fresnel in a form that holds at 0 degrees too."""
    if aoi >= 90.0:
        return CoverOptics(0.0, 0.0, 1.0, 1.0)
    outside = math.cos(math.radians(aoi))
    inside = math.sqrt(1.0 - (1.0 - outside * outside) / (index * index))
    clear = math.exp(-depth / inside)
    across = ((outside - index * inside) / (outside + index * inside)) ** 2
    along = ((index * outside - inside) / (index * outside + inside)) ** 2
    passed_across = clear * (1.0 - across) ** 2 / (1.0 - (across * clear) ** 2)
    passed_along = clear * (1.0 - along) ** 2 / (1.0 - (along * clear) ** 2)
    return CoverOptics(
        passed_across,
        passed_along,
        across * (1.0 + clear * passed_across),
        along * (1.0 + clear * passed_along),
    )


def _stack_covers(top: CoverOptics, below: CoverOptics) -> CoverOptics:
    """One cover above one or more others. Equations 5.3.7 and 5.3.8."""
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


def cover_system_optics(aoi: float, covers: int, index: float, depth: float) -> CoverOptics:
    """Any number of equal covers, or none."""
    cover, optics = single_cover_optics(aoi, index, depth), CoverOptics(1.0, 1.0, 0.0, 0.0)
    for _ in range(covers):
        optics = _stack_covers(cover, optics)
    return optics


def _diffuse_reflectance(covers: int, index: float, depth: float) -> float:
    """What the covers send back of the light that the absorber scatters. Section 5.5."""
    return cover_reflectance(cover_system_optics(_DIFFUSE_ANGLE, covers, index, depth))


def _absorptance_ratio(aoi: float) -> float:
    """The absorptance of a black surface, over that at normal incidence. Equation 4.11.1."""
    ratio = 0.0
    for coefficient in _ABSORPTANCE_FIT:
        ratio = ratio * min(aoi, 90.0) + coefficient
    return max(ratio, 0.0)


def _absorbed_fraction(passed: float, absorptance: float, sent_back: float) -> float:
    """Equation 5.5.1, where `sent_back` is the diffuse reflectance of the covers."""
    return passed * absorptance / (1.0 - (1.0 - absorptance) * sent_back)


def tau_alpha(aoi: float, covers: int, index: float, depth: float, absorptance: float) -> float:
    """The share of a beam that the absorber takes; `absorptance` is that at normal incidence."""
    return _absorbed_fraction(
        cover_transmittance(cover_system_optics(aoi, covers, index, depth)),
        absorptance * _absorptance_ratio(aoi),
        _diffuse_reflectance(covers, index, depth),
    )
