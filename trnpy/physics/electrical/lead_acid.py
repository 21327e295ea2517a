"""Shepherd's model of a lead-acid cell.

Equations and constants are those of Duffie, Beckman and Blair,
section 8.10. The book prints 8.10.1-2 and 8.10.4-5 with the resistances of charge and discharge
exchanged; these functions follow the listing of its example 8.10.1. Currents are magnitudes.
"""

import math
from typing import Final

from trnpy.numerics import find_root

LEAD_ACID_CHARGE_RESISTANCE: Final = 3.0  # ohm Ah: a full cell's resistance times its capacity
# Internal resistance of a discharging lead-acid cell, times its capacity [ohm Ah]
LEAD_ACID_DISCHARGE_RESISTANCE: Final = 0.5
_FULL_VOLTAGE: Final = 2.175  # V, at rest
_VOLTAGE_SPAN: Final = 0.08  # V, at rest from full to empty
_EMPTY_VOLTAGE: Final = _FULL_VOLTAGE - _VOLTAGE_SPAN
_KNEE_SLOPE: Final = 29.3  # 1/V
_KNEE_CURRENT: Final = 2.5  # A
_NO_LIMIT: Final = 1e30  # A; stands for an infinite limit, since a search needs finite bounds
_MIN_VOLTAGE_FRACTION: Final = 0.01  # of the rest voltage; the peak of the power lies above it
_NEWTON_TOLERANCE: Final = 1e-6  # relative; the last step leaves an error of about its square


def lead_acid_rest_voltage(state_of_charge: float) -> float:
    """Return the voltage of a lead-acid cell that carries no current.

    Args:
        state_of_charge: Charge held over the capacity [-].

    Returns:
        Rest voltage [V].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 8.10.1 at I = 0.
    """
    return _EMPTY_VOLTAGE + _VOLTAGE_SPAN * state_of_charge


def lead_acid_energy(state_of_charge: float) -> float:
    """Return the energy that a lead-acid cell holds for each unit of its charge capacity.

    Args:
        state_of_charge: Charge held over the capacity [-].

    Returns:
        Energy over the capacity [Wh/Ah].

    Source:
        Definition, as the integral of `lead_acid_rest_voltage` over the state of charge.
    """
    return state_of_charge * lead_acid_rest_voltage(state_of_charge / 2)


def lead_acid_state_of_charge(energy: float) -> float:
    """Return the state of charge at which a lead-acid cell holds an energy.

    Args:
        energy: Energy over the capacity [Wh/Ah].

    Returns:
        Charge held over the capacity [-].

    Source:
        Definition, as the inverse of `lead_acid_energy`.
    """
    return 2 * energy / (_EMPTY_VOLTAGE + math.sqrt(_EMPTY_VOLTAGE**2 + 2 * _VOLTAGE_SPAN * energy))


def lead_acid_charge_factor(state_of_charge: float) -> float:
    """Return a lead-acid cell's resistance to charging, relative to that of a full cell.

    Args:
        state_of_charge: Charge held over the capacity, from 0 to 1 [-].

    Returns:
        Factor on the resistance [-].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 8.10.1 with 8.10.3a and g, as in the listing of example 8.10.1.
    """
    depth = 1 - state_of_charge
    return 1 - 0.864 * depth / (0.035 + depth)


def lead_acid_discharge_factor(state_of_charge: float) -> float:
    """Return a lead-acid cell's resistance to discharging, relative to that of a full cell.

    Args:
        state_of_charge: Charge held over the capacity, from 0 to 1 [-].

    Returns:
        Factor on the resistance [-].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 8.10.2 with 8.10.3b and f, as in the listing of example 8.10.1.
    """
    depth = 1 - state_of_charge
    return 1 + depth / (1 / 0.85 - depth)


def lead_acid_overvoltage(current: float, resistance: float) -> float:
    """Return how far a current moves a lead-acid cell's voltage from its rest voltage.

    Args:
        current: Magnitude of the current [A].
        resistance: Resistance of the cell in the current's direction [ohm].

    Returns:
        Rise of the voltage in charge, or its fall in discharge [V].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equations 8.10.1 and 8.10.2.
    """
    return math.log1p(current / _KNEE_CURRENT) / _KNEE_SLOPE + current * resistance


def lead_acid_max_current(max_overvoltage: float, resistance: float, max_current: float) -> float:
    """Return the largest current of a lead-acid cell within limits of voltage and current.

    Args:
        max_overvoltage: Distance from the rest voltage to the cut-off voltage [V].
        resistance: Resistance of the cell in the current's direction [ohm].
        max_current: Limit on the magnitude of the current [A].

    Returns:
        Magnitude of the current, which is 0 if `max_overvoltage` is not above 0 [A].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equations 8.10.1 and 8.10.2.
    """
    if lead_acid_overvoltage(max_current, resistance) <= max_overvoltage:
        return max_current
    if max_overvoltage <= 0:
        return 0.0
    # The curve is concave, so Newton's method rises to the root from the tangent at no current.
    args = (max_overvoltage, resistance)
    guess = max_overvoltage / _overvoltage_slope(0.0, *args)
    high, tolerance = min(max_current, _NO_LIMIT), _NEWTON_TOLERANCE * guess
    return find_root(_overvoltage_residual, 0.0, high, args, guess, tolerance, _overvoltage_slope)


def _overvoltage_residual(current: float, overvoltage: float, resistance: float) -> float:
    return lead_acid_overvoltage(current, resistance) - overvoltage


def _overvoltage_slope(current: float, overvoltage: float, resistance: float) -> float:
    return 1 / (_KNEE_SLOPE * (current + _KNEE_CURRENT)) + resistance


def lead_acid_current(power: float, rest_voltage: float, resistance: float) -> float:
    """Return the current at which a lead-acid cell gives or takes a power.

    Args:
        power: Power at the terminals, positive in discharge and negative in charge [W].
        rest_voltage: Voltage of the cell with no current [V].
        resistance: Resistance of the cell in the current's direction [ohm].

    Returns:
        Magnitude of the current. In discharge two currents give the power, and this is the
        smaller one [A].

    Raises:
        ArithmeticError: If the cell cannot give that much power.

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equations 8.10.1 and 8.10.2.
    """
    # In discharge the power is concave in the current. Newton's method thus rises from this guess
    # to the smaller root, although the bounds may enclose both.
    guess, args = abs(power) / rest_voltage, (power, rest_voltage, resistance)
    high, tolerance = guess / _MIN_VOLTAGE_FRACTION, _NEWTON_TOLERANCE * guess
    return find_root(_power_residual, 0.0, high, args, guess, tolerance, _power_slope)


def _power_residual(current: float, power: float, rest_voltage: float, resistance: float) -> float:
    voltage = rest_voltage - math.copysign(lead_acid_overvoltage(current, resistance), power)
    return current * voltage - abs(power)


def _power_slope(current: float, power: float, rest_voltage: float, resistance: float) -> float:
    overvoltage = lead_acid_overvoltage(current, resistance)
    change = overvoltage + current * _overvoltage_slope(current, overvoltage, resistance)
    return rest_voltage - math.copysign(change, power)
