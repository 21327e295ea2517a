"""The optics of a glazing of identical panes, fitted to the figures of its data sheet."""

from typing import Final, NamedTuple

import numpy as np

from trnpy.arrays import Floats
from trnpy.numerics import find_root
from trnpy.physics.buildings.rooms import INDOOR_FILM_COEFFICIENT
from trnpy.physics.constants import GLASS_INDEX
from trnpy.physics.optics import cover_system_optics, cover_transmittance

# The surface resistances with which U-values and g-values are stated, in m2 K/W.
OUTDOOR_FILM_RESISTANCE: Final = 1 / 25
# The resistance of a window's indoor and outdoor films together [m2K/W]
TOTAL_FILM_RESISTANCE: Final = OUTDOOR_FILM_RESISTANCE + 1 / INDOOR_FILM_COEFFICIENT
_OPAQUE_DEPTH: Final = 20.0  # extinction coefficient times thickness, of a pane that passes nothing


class GlazingOptics(NamedTuple):
    """The fate of a beam in a glazing. The light absorbed in the panes is assigned to two faces.

    Attributes:
        passed: Transmittance [-].
        outer: Absorbed fraction that is assigned to the outer face [-].
        inner: Absorbed fraction that is assigned to the inner face [-].
    """

    passed: float
    outer: float
    inner: float


def glazing_optics(aoi: float, panes: int, optical_depth: float) -> GlazingOptics:
    """Return the transmitted and the absorbed fractions of a beam on a glazing of identical panes.

    Each pane absorbs the drop of the net flux across it. Its heat is split between the two faces of
    the glazing as if all gaps had the same resistance.

    Args:
        aoi: Angle of incidence [deg].
        panes: Number of panes.
        optical_depth: Extinction coefficient times the thickness of one pane [-].

    Returns:
        The transmittance, and the absorbed fractions at the outer and the inner face.

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, section 5.3.
    """
    stacks = [cover_system_optics(aoi, n, GLASS_INDEX, optical_depth) for n in range(panes + 1)]
    if aoi >= 90.0:
        return GlazingOptics(0.0, 0.0, 0.0)
    passed, reflected = np.array(stacks)[:, :2], np.array(stacks)[:, 2:]
    net_flux = (passed * (1 - reflected[::-1]) / (1 - reflected * reflected[::-1])).mean(axis=1)
    absorbed = -np.diff(net_flux)
    inward = np.linspace(0, 1, panes) if panes > 1 else np.array([0.5])
    transmittance = cover_transmittance(stacks[-1])
    return GlazingOptics(transmittance, absorbed @ (1 - inward), absorbed @ inward)


def total_solar_transmittance(optics: GlazingOptics, u_value: float) -> float:
    """Return the g-value (solar heat gain coefficient) of a glazing.

    Args:
        optics: Result of `glazing_optics`.
        u_value: U-value of the glazing [W/(m2 K)].

    Returns:
        The transmitted fraction plus the absorbed fraction that flows inwards [-].

    Source:
        Eicker, Solar Technologies for Buildings, equations 7.1 and 7.6.
    """
    from_outer = optics.outer * OUTDOOR_FILM_RESISTANCE * u_value
    from_inner = optics.inner * (1 - u_value / INDOOR_FILM_COEFFICIENT)
    return optics.passed + (from_outer + from_inner)


def _normal_g_value(optical_depth: float, panes: int, u_value: float) -> float:
    return total_solar_transmittance(glazing_optics(0.0, panes, optical_depth), u_value)


def _g_value_residual(optical_depth: float, panes: int, u_value: float, g_value: float) -> float:
    return _normal_g_value(optical_depth, panes, u_value) - g_value


def g_value_range(panes: int, u_value: float) -> tuple[float, float]:
    """Return the range of g-values that a glazing of uncoated panes can have.

    Args:
        panes: Number of panes.
        u_value: U-value of the glazing [W/(m2 K)].

    Returns:
        The g-values at normal incidence with black panes and with perfectly clear panes [-].

    Source:
        Eicker, Solar Technologies for Buildings, equations 7.1 and 7.6.
    """
    return _normal_g_value(_OPAQUE_DEPTH, panes, u_value), _normal_g_value(0.0, panes, u_value)


def pane_optical_depth(g_value: float, panes: int, u_value: float) -> float:
    """Solve for the optical depth of the panes that gives a glazing its g-value.

    Args:
        g_value: Total solar transmittance at normal incidence [-].
        panes: Number of panes.
        u_value: U-value of the glazing [W/(m2 K)].

    Returns:
        Extinction coefficient times the thickness of one pane [-]. It is 0 above the range of
        `g_value_range`, and 20 below it.

    Source:
        Eicker, Solar Technologies for Buildings, equations 7.1 and 7.6.
    """
    min_g_value, max_g_value = g_value_range(panes, u_value)
    if g_value >= max_g_value:
        return 0.0
    if g_value <= min_g_value:
        return _OPAQUE_DEPTH
    return find_root(_g_value_residual, 0.0, _OPAQUE_DEPTH, (panes, u_value, g_value))


def hemispherical_mean(property_by_angle: Floats) -> float:
    """Average an optical property over isotropic diffuse light.

    Args:
        property_by_angle: The property at even steps of incidence from 0 to 90 degrees [-].

    Returns:
        Hemispherical mean [-].

    Source:
        Geometry: each angle is weighted by its solid angle and its cosine.
    """
    weights = np.sin(np.linspace(0, np.pi, len(property_by_angle)))
    return float(property_by_angle @ weights / weights.sum())
