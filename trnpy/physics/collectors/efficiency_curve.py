"""The quadratic efficiency curve of a collector's test report, per square metre.

An `excess` is a temperature less that of the ambient air.
"""

import math
from typing import Final

from trnpy.physics.heat_transfer import isothermal_effectiveness, transfer_units

_ALMOST_ONE: Final = 1.0 - 1e-12


def quadratic_heat_loss(temp_excess: float, a1: float, a2: float) -> float:
    """Return the heat loss `a1 dT + a2 dT^2` of an efficiency curve.

    Args:
        temp_excess: Temperature of the fluid less that of the air, dT [K].
        a1: First-order loss coefficient [W/(m2 K)].
        a2: Second-order loss coefficient [W/(m2 K2)].

    Returns:
        Heat loss [W/m2].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 6.17.7.
    """
    return (a1 + a2 * temp_excess) * temp_excess


def stagnation_excess(absorbed: float, a1: float, a2: float) -> float:
    """Return the temperature above the air at which a collector loses all that it absorbs.

    Args:
        absorbed: Irradiance times the optical efficiency [W/m2].
        a1: First-order loss coefficient [W/(m2 K)].
        a2: Second-order loss coefficient [W/(m2 K2)].

    Returns:
        Stagnation temperature less the temperature of the air [K].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 6.17.7 at zero efficiency.
    """
    if a2 == 0.0:
        return absorbed / a1
    return 2.0 * absorbed / (a1 + math.sqrt(a1 * a1 + 4.0 * a2 * absorbed))


def secant_loss_coefficient(
    temp_excess: float, stagnation_excess: float, a1: float, a2: float
) -> float:
    """Return the slope of the straight line from a point of the loss curve to stagnation.

    Args:
        temp_excess: Temperature of the fluid less that of the air [K].
        stagnation_excess: Result of `stagnation_excess` [K].
        a1: First-order loss coefficient [W/(m2 K)].
        a2: Second-order loss coefficient [W/(m2 K2)].

    Returns:
        Linear loss coefficient, which is the tangent's if the two temperatures are equal
        [W/(m2 K)].

    Source:
        Definition.
    """
    return a1 + a2 * (stagnation_excess + temp_excess)


def inlet_to_local_factor(a1: float, test_capacity_rate: float) -> float:
    """Return F'/F_R, which converts a curve on the inlet temperature to the local temperature.

    Args:
        a1: First-order loss coefficient on the inlet temperature, F_R U_L [W/(m2 K)].
        test_capacity_rate: Mass flow times specific heat in the test, per area [W/(m2 K)].

    Returns:
        Factor for the optical efficiency and the loss coefficients [-].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 6.20.4.
    """
    return -math.log1p(-a1 / test_capacity_rate) * test_capacity_rate / a1


def mean_to_local_factor(a1: float, test_capacity_rate: float) -> float:
    """Return the factor that converts a curve on the mean temperature to the local temperature.

    Args:
        a1: First-order loss coefficient on the mean of inlet and outlet [W/(m2 K)].
        test_capacity_rate: Mass flow times specific heat in the test, per area [W/(m2 K)].

    Returns:
        Factor for the optical efficiency and the loss coefficients, which is close to 1 [-].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equations 6.19.3a and 6.20.4.
    """
    to_inlet = 1.0 / (1.0 + a1 / (2.0 * test_capacity_rate))
    return to_inlet * inlet_to_local_factor(a1 * to_inlet, test_capacity_rate)


def inlet_rated_effectiveness(
    secant: float, capacity_rate_per_area: float, test_capacity_rate: float
) -> float:
    """Return the effectiveness at any flow of a collector that is rated on its inlet temperature.

    Args:
        secant: Result of `secant_loss_coefficient` at the inlet [W/(m2 K)].
        capacity_rate_per_area: Mass flow times specific heat, per area [W/(m2 K)].
        test_capacity_rate: Mass flow times specific heat in the test, per area [W/(m2 K)].

    Returns:
        Temperature rise over the rise from the inlet to stagnation [-].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 6.20.3.
    """
    local = -math.log1p(-min(secant / test_capacity_rate, _ALMOST_ONE)) * test_capacity_rate
    return isothermal_effectiveness(transfer_units(local, capacity_rate_per_area))


def local_effectiveness(secant: float, tangent: float, capacity_rate_per_area: float) -> float:
    """Return the effectiveness of a collector whose curve holds for the local fluid temperature.

    Args:
        secant: Result of `secant_loss_coefficient` at the inlet [W/(m2 K)].
        tangent: Slope of the loss curve at stagnation [W/(m2 K)].
        capacity_rate_per_area: Mass flow times specific heat, per area [W/(m2 K)].

    Returns:
        Temperature rise over the rise from the inlet to stagnation [-].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 6.6.2, solved exactly for a quadratic loss.
    """
    linear = isothermal_effectiveness(transfer_units(tangent, capacity_rate_per_area))
    return linear * secant / (tangent - linear * (tangent - secant))
