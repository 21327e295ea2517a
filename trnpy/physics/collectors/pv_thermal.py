"""Cells that a liquid cools, per square metre of collector.

DB is Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
5th edition. An `excess` is a temperature above that of the air, and a `rate` is mass flow times
specific heat. The cells lie `gain / conductance` above the fluid, and a watt of electricity costs
the fluid `factor` watts, which is F' of DB 6.5.
"""

import math
from typing import NamedTuple

from trnpy.physics.collectors.efficiency_curve import (
    local_effectiveness,
    secant_loss_coefficient,
    stagnation_excess,
)


class GainCurve(NamedTuple):
    """Where the fluid has the excess x, it gains `source - a1 x - a2 x^2`."""

    source: float
    a1: float
    a2: float


class PVTCells(NamedTuple):
    """At the excess x, their greatest power is `power + slope x`. DB 23.2.16."""

    power: float
    slope: float
    conductance: float
    factor: float


class FluidProfile(NamedTuple):
    """The excess of the fluid along the absorber."""

    outlet: float
    stagnation: float
    mean: float
    mean_square: float


def gain_curve_at_load(
    tested: GainCurve, cells: PVTCells, drawn_in_test: float, drawn: float
) -> GainCurve:
    """The curve when another share of the greatest power is drawn than in the test.

    This is the balance of DB 23.3.1 with a term for the fluid. The power is linear in the
    temperature of the cells, so the curve keeps its form (Florschuetz).
    """
    feedback = cells.factor * cells.slope / cells.conductance
    kept = (1.0 + drawn_in_test * feedback) / (1.0 + drawn * feedback)
    freed = cells.factor * (drawn_in_test - drawn) / (1.0 + drawn * feedback)
    return GainCurve(
        kept * tested.source + freed * cells.power,
        kept * tested.a1 - freed * cells.slope,
        kept * tested.a2,
    )


def fluid_profile(curve: GainCurve, inlet: float, rate: float) -> FluidProfile:
    """The exact solution of DB 6.6.2 with a quadratic loss, and its means over the length."""
    source, a1, a2 = curve
    stagnation = stagnation_excess(source, a1, a2)
    if rate <= 0.0:
        return FluidProfile(stagnation, stagnation, stagnation, stagnation * stagnation)
    # The curve turns over far below the air temperature, where only a first guess goes.
    secant = max(secant_loss_coefficient(inlet, stagnation, a1, a2), 1e-3 * a1)
    tangent = secant_loss_coefficient(stagnation, stagnation, a1, a2)
    reach = stagnation - inlet
    rise = reach * local_effectiveness(secant, tangent, rate)
    bend = max(a2 * rise / secant, -0.999)
    second = _log_remainder(bend)
    first = 1.0 - bend * second
    # The means of the distance from stagnation, and of its square.
    short = rate * rise / secant * first
    short_square = rate * rise / secant * (reach * first - rise * second)
    mean_square = stagnation * (stagnation - 2.0 * short) + short_square
    return FluidProfile(inlet + rise, stagnation, stagnation - short, mean_square)


def _log_remainder(x: float) -> float:
    """(x - ln(1 + x)) / x^2, which holds at 0 too."""
    if abs(x) < 1e-4:
        return 0.5 - x / 3.0 + x * x / 4.0
    return (x - math.log1p(x)) / (x * x)


def mean_heat_loss(curve: GainCurve, course: FluidProfile) -> float:
    """The loss terms of a curve, as a mean over the length."""
    return curve.a1 * course.mean + curve.a2 * course.mean_square
