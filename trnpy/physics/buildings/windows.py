"""Glazing of equal panes, from the figures of its data sheet.

Equation numbers are those of Eicker, Solar Technologies for Buildings. Angles are in degrees.
"""

from typing import Final, NamedTuple

import numpy as np

from trnpy.arrays import Floats
from trnpy.physics.buildings.rooms import INDOOR_FILM_COEFFICIENT
from trnpy.physics.constants import GLASS_INDEX
from trnpy.physics.optics import cover_system_optics, cover_transmittance

OUTDOOR_FILM_RESISTANCE: Final = 1 / 25  # m2 K/W; that with which U- and g-values are stated
TOTAL_FILM_RESISTANCE: Final = OUTDOOR_FILM_RESISTANCE + 1 / INDOOR_FILM_COEFFICIENT
_DARKEST: Final = 20.0  # extinction times thickness, of a pane that passes nothing


class GlazingOptics(NamedTuple):
    """Shares of the light. What the panes absorb is booked to the glazing's two faces."""

    passed: float
    outer: float
    inner: float


def glazing_optics(aoi: float, panes: int, depth: float) -> GlazingOptics:
    """A pane absorbs what the net flux loses across it. The gaps between panes are alike."""
    stacks = [cover_system_optics(aoi, count, GLASS_INDEX, depth) for count in range(panes + 1)]
    if aoi >= 90.0:
        return GlazingOptics(0.0, 0.0, 0.0)
    passed, reflected = np.array(stacks)[:, :2], np.array(stacks)[:, 2:]
    net = (passed * (1 - reflected[::-1]) / (1 - reflected * reflected[::-1])).mean(axis=1)
    absorbed = -np.diff(net)
    inwards = np.linspace(0, 1, panes) if panes > 1 else np.array([0.5])
    return GlazingOptics(
        cover_transmittance(stacks[-1]), absorbed @ (1 - inwards), absorbed @ inwards
    )


def total_solar_transmittance(light: GlazingOptics, u_value: float) -> float:
    """The g-value: what passes, and what flows inwards from the panes. Equations 7.1 and 7.6."""
    inwards = light.outer * OUTDOOR_FILM_RESISTANCE * u_value + light.inner * (
        1 - u_value / INDOOR_FILM_COEFFICIENT
    )
    return light.passed + inwards


def g_value_range(panes: int, u_value: float) -> tuple[float, float]:
    """From black panes to perfectly clear ones."""
    darkest, clearest = (glazing_optics(0.0, panes, depth) for depth in (_DARKEST, 0.0))
    return total_solar_transmittance(darkest, u_value), total_solar_transmittance(clearest, u_value)


def pane_optical_depth(g_value: float, panes: int, u_value: float) -> float:
    """The extinction times thickness of each pane that gives this g-value, by halving."""
    low, high = 0.0, _DARKEST
    for _ in range(32):
        middle = 0.5 * (low + high)
        is_clearer = (
            total_solar_transmittance(glazing_optics(0.0, panes, middle), u_value) > g_value
        )
        low, high = (middle, high) if is_clearer else (low, middle)
    return 0.5 * (low + high)


def hemispherical_mean(values: Floats) -> float:
    """The mean for light that comes evenly from all sides, of values from 0 to 90 degrees."""
    weights = np.sin(np.linspace(0, np.pi, len(values)))
    return float(values @ weights / weights.sum())
