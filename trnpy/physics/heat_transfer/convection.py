"""Convection to the wind, and free convection across a closed air gap.

Equation numbers in the private functions are those of Duffie, Beckman and Blair.
"""

import math
from typing import Final, NamedTuple

from trnpy.physics.constants import GRAVITY, KELVIN

_MAX_TILT: Final = 75.0  # deg; Hollands's correlation ends here, and serves for walls too
_MAX_TILT_COSINE: Final = math.cos(math.radians(_MAX_TILT))
_MAX_TILT_CELL_TERM: Final = math.pow(math.sin(math.radians(1.8 * _MAX_TILT)), 1.6)
_CRITICAL_RAYLEIGH: Final = 1708.0  # at which convection starts in a horizontal layer


class GapTiltTerms(NamedTuple):
    """The terms of Hollands's correlation that depend only on the tilt of an air gap.

    Attributes:
        cosine: Cosine of the tilt, which is limited to 75 degrees [-].
        cells: `sin(1.8 tilt)^1.6`, with the same limit [-].
        sine: Sine of the tilt [-].
    """

    cosine: float
    cells: float
    sine: float


def wind_coefficient(wind_speed: float, length: float = 8.0) -> float:
    """Return the convection coefficient of a surface on a building in the wind.

    Args:
        wind_speed: Wind speed [m/s].
        length: Cube root of the volume of the building [m].

    Returns:
        Heat transfer coefficient, which is at least the 5 of still air [W/(m2 K)].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 3.15.10.
    """
    return max(5.0, 8.6 * math.pow(max(wind_speed, 0.0), 0.6) / math.pow(length, 0.4))


def _air_conductivity(temp: float) -> float:
    """Return the conductivity of air in W/(m K), within 0.5 % of CoolProp from -40 to 250 degC."""
    return 0.024348 + (7.600e-5 - 3.224e-8 * temp) * temp


def _gap_rayleigh(temp_lower: float, temp_upper: float, gap: float) -> float:
    """Return the Rayleigh number of air at sea level (3.11.2), negative if heated from above."""
    mean = 0.5 * (temp_lower + temp_upper)
    # The square root of kinematic viscosity times diffusivity in m2/s, fitted to CoolProp.
    diffusion = 1.5820e-5 + (1.0645e-7 + 1.170e-10 * mean) * mean
    return GRAVITY * (temp_lower - temp_upper) * gap**3 / ((mean + KELVIN) * diffusion**2)


def gap_tilt_terms(tilt: float) -> GapTiltTerms:
    """Return the terms for the tilt of an air gap, so that an iteration computes them only once.

    Args:
        tilt: Tilt from the horizontal [deg].

    Returns:
        The terms, as a `CoverNetwork` holds them.

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 3.11.4.
    """
    angle = math.radians(min(max(tilt, 0.0), _MAX_TILT))
    cells = math.pow(math.sin(1.8 * angle), 1.6)
    return GapTiltTerms(math.cos(angle), cells, math.sin(math.radians(tilt)))


def gap_nusselt_from_terms(rayleigh: float, terms: GapTiltTerms) -> float:
    """Return the Nusselt number of an air gap (3.11.4)."""
    if rayleigh >= 0.0:
        return 1.0 + _convective_terms(rayleigh * terms.cosine, terms.cells)
    return 1.0 + terms.sine * _convective_terms(-rayleigh * _MAX_TILT_COSINE, _MAX_TILT_CELL_TERM)


def _convective_terms(rayleigh_cosine: float, cell_term: float) -> float:
    """Return what convection adds to the Nusselt number of pure conduction (3.11.4)."""
    if rayleigh_cosine <= _CRITICAL_RAYLEIGH:
        return 0.0
    onset = _CRITICAL_RAYLEIGH / rayleigh_cosine
    plumes = 0.0
    if rayleigh_cosine > 5830.0:
        plumes = math.pow(rayleigh_cosine / 5830.0, 1.0 / 3.0) - 1.0
    return 1.44 * (1.0 - onset * cell_term) * (1.0 - onset) + plumes


def gap_convection(temp_lower: float, temp_upper: float, gap: float, tilt: float) -> float:
    """Return the convection coefficient across a closed air gap, by Hollands's correlation.

    A gap that is heated from above only conducts if it is horizontal. If it is vertical, it does
    not matter which side is the warmer. In between, its convection is taken to grow with the sine
    of the tilt. The air is at sea level.

    Args:
        temp_lower: Temperature of the lower plate [degC].
        temp_upper: Temperature of the upper plate [degC].
        gap: Distance between the plates [m].
        tilt: Tilt from the horizontal [deg]. The correlation takes more than 75 as 75.

    Returns:
        Heat transfer coefficient from plate to plate [W/(m2 K)].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equations 3.11.1, 3.11.2 and 3.11.4.
    """
    return gap_convection_from_terms(temp_lower, temp_upper, gap, gap_tilt_terms(tilt))


def gap_convection_from_terms(
    temp_lower: float, temp_upper: float, gap: float, terms: GapTiltTerms
) -> float:
    """Return `gap_convection` for a tilt whose terms are already computed."""
    nusselt = gap_nusselt_from_terms(_gap_rayleigh(temp_lower, temp_upper, gap), terms)
    return nusselt * _air_conductivity(0.5 * (temp_lower + temp_upper)) / gap
