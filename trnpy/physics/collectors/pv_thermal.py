"""PV cells that a liquid cools, per square metre of a PV/thermal (PVT) collector.

An `excess` is a temperature less that of the ambient air.
"""

import math
from typing import NamedTuple

from trnpy.physics.collectors.efficiency_curve import (
    local_effectiveness,
    secant_loss_coefficient,
    stagnation_excess,
)


class GainCurve(NamedTuple):
    """The local heat gain `source - a1 dT - a2 dT^2` of a fluid that is dT warmer than the air.

    Attributes:
        source: Heat gain with the fluid at the temperature of the air [W/m2].
        a1: First-order loss coefficient [W/(m2 K)].
        a2: Second-order loss coefficient [W/(m2 K2)].
    """

    source: float
    a1: float
    a2: float


class PVTCells(NamedTuple):
    """The cells of a PVT collector. At dT above the air, their maximum power is `power + slope dT`.

    Attributes:
        power: Maximum power with the cells at the temperature of the air [W/m2].
        slope: Change of the maximum power with the temperature of the cells [W/(m2 K)].
        conductance: Conductance from the cells to the fluid [W/(m2 K)].
        factor: Collector efficiency factor F', which is also the heat that the fluid loses for each
            watt of electricity [-].
    """

    power: float
    slope: float
    conductance: float
    factor: float


class FluidProfile(NamedTuple):
    """The temperature of the fluid along an absorber, counted from the temperature of the air.

    Attributes:
        outlet: Excess temperature at the outlet [K].
        stagnation: Excess temperature at stagnation [K].
        mean: Mean of the excess temperature over the length [K].
        mean_square: Mean of the square of the excess temperature [K2].
    """

    outlet: float
    stagnation: float
    mean: float
    mean_square: float


def gain_curve_at_load(
    tested: GainCurve, cells: PVTCells, load_in_test: float, load_fraction: float
) -> GainCurve:
    """Convert the gain curve of a PVT collector to another electric load than that of its test.

    The power is linear in the temperature of the cells, so the curve keeps its form.

    Args:
        tested: Gain curve of the thermal test.
        cells: Power of the cells, and their coupling to the fluid.
        load_in_test: Fraction of the maximum power that was drawn in the test [-].
        load_fraction: Fraction of the maximum power that is drawn [-].

    Returns:
        The gain curve at that load.

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equations 23.2.16 and 23.3.1, with a term for the fluid. Florschuetz, Extension
        of the Hottel-Whillier Model to the Analysis of Combined Photovoltaic/Thermal Flat Plate
        Collectors.
    """
    feedback = cells.factor * cells.slope / cells.conductance
    scale = (1.0 + load_in_test * feedback) / (1.0 + load_fraction * feedback)
    power_to_heat = cells.factor * (load_in_test - load_fraction) / (1.0 + load_fraction * feedback)
    return GainCurve(
        scale * tested.source + power_to_heat * cells.power,
        scale * tested.a1 - power_to_heat * cells.slope,
        scale * tested.a2,
    )


def fluid_profile(
    curve: GainCurve, inlet_excess: float, capacity_rate_per_area: float
) -> FluidProfile:
    """Return the outlet and mean temperatures of a fluid that follows a gain curve.

    Args:
        curve: Local heat gain of the fluid.
        inlet_excess: Inlet temperature less the temperature of the air [K].
        capacity_rate_per_area: Mass flow times specific heat, per area [W/(m2 K)].

    Returns:
        The temperatures above the air. Without flow, all are at stagnation.

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 6.6.2, solved exactly for a quadratic loss.
    """
    source, a1, a2 = curve
    stagnation = stagnation_excess(source, a1, a2)
    if capacity_rate_per_area <= 0.0:
        return FluidProfile(stagnation, stagnation, stagnation, stagnation * stagnation)
    # The loss curve turns over far below the air temperature, where only a first guess goes.
    secant = max(secant_loss_coefficient(inlet_excess, stagnation, a1, a2), 1e-3 * a1)
    tangent = secant_loss_coefficient(stagnation, stagnation, a1, a2)
    max_rise = stagnation - inlet_excess
    rise = max_rise * local_effectiveness(secant, tangent, capacity_rate_per_area)
    curvature = max(a2 * rise / secant, -0.999)
    second = _log_remainder(curvature)
    first = 1.0 - curvature * second
    # The means of the difference from stagnation, and of its square.
    deficit = capacity_rate_per_area * rise / secant * first
    deficit_square = capacity_rate_per_area * rise / secant * (max_rise * first - rise * second)
    mean_square = stagnation * (stagnation - 2.0 * deficit) + deficit_square
    return FluidProfile(inlet_excess + rise, stagnation, stagnation - deficit, mean_square)


def _log_remainder(x: float) -> float:
    """Return `(x - ln(1 + x)) / x^2`, by its series near 0."""
    if abs(x) < 1e-4:
        return 0.5 - x / 3.0 + x * x / 4.0
    return (x - math.log1p(x)) / (x * x)


def mean_heat_loss(curve: GainCurve, profile: FluidProfile) -> float:
    """Return the loss terms of a gain curve, averaged over the length of the absorber.

    Args:
        curve: Gain curve whose loss coefficients apply.
        profile: Result of `fluid_profile`.

    Returns:
        Mean heat loss [W/m2].

    Source:
        Definition.
    """
    return curve.a1 * profile.mean + curve.a2 * profile.mean_square
