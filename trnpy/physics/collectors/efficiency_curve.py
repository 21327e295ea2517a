"""The efficiency curve of a collector, per square metre.

Equation numbers are those of Duffie, Beckman and Blair, Solar Engineering of Thermal Processes,
Photovoltaics and Wind, 5th edition. An `excess` is a temperature above that of the air, and a
`rate` is mass flow times specific heat, per square metre.
"""

import math

from trnpy.physics.heat_transfer import isothermal_effectiveness, transfer_units

_ALMOST_ONE = 1.0 - 1e-12


def quadratic_heat_loss(excess: float, a1: float, a2: float) -> float:
    """The loss terms of equation 6.17.7, in W/m2."""
    return (a1 + a2 * excess) * excess


def stagnation_excess(absorbed: float, a1: float, a2: float) -> float:
    """The excess at which all that is absorbed is lost."""
    if a2 == 0.0:
        return absorbed / a1
    return 2.0 * absorbed / (a1 + math.sqrt(a1 * a1 + 4.0 * a2 * absorbed))


def secant_loss_coefficient(excess: float, stagnation: float, a1: float, a2: float) -> float:
    """The slope of the straight line from a point of the curve to stagnation, in W/m2K."""
    return a1 + a2 * (stagnation + excess)


def inlet_to_local_factor(a1: float, test_rate: float) -> float:
    """F'/F_R: turns coefficients for the inlet temperature into local ones. Equation 6.20.4."""
    return -math.log1p(-a1 / test_rate) * test_rate / a1


def mean_to_local_factor(a1: float, test_rate: float) -> float:
    """The same for the mean of inlet and outlet, by way of equation 6.19.3a. It is close to 1."""
    to_inlet = 1.0 / (1.0 + a1 / (2.0 * test_rate))
    return to_inlet * inlet_to_local_factor(a1 * to_inlet, test_rate)


def inlet_rated_effectiveness(secant: float, rate: float, test_rate: float) -> float:
    """The rise over the rise to stagnation, for a curve taken at `test_rate`. Equation 6.20.3."""
    local = -math.log1p(-min(secant / test_rate, _ALMOST_ONE)) * test_rate
    return isothermal_effectiveness(transfer_units(local, rate))


def local_effectiveness(secant: float, tangent: float, rate: float) -> float:
    """The same for local coefficients, with `tangent` the slope of the curve at stagnation.

    This is the exact solution of equation 6.6.2 with a quadratic loss.
    """
    share = isothermal_effectiveness(transfer_units(tangent, rate))
    return share * secant / (tangent - share * (tangent - secant))
