"""Shepherd's model of a lead-acid cell.

Equations and constants are those of Duffie and Beckman, Solar Engineering of Thermal Processes,
section 8.10. The book prints 8.10.1-2 and 8.10.4-5 with the resistances of charge and discharge
exchanged; these follow the listing of its example 8.10.1. A current here is a magnitude.
"""

import math
from typing import Final

_FULL_VOLTAGE: Final = 2.175  # V, at rest
_VOLTAGE_SPAN: Final = 0.08  # V, at rest from full to empty
LEAD_ACID_CHARGE_RESISTANCE: Final = 3.0  # ohm times the capacity in Ah
LEAD_ACID_DISCHARGE_RESISTANCE: Final = 0.5
_EMPTY_VOLTAGE: Final = _FULL_VOLTAGE - _VOLTAGE_SPAN
_KNEE_SLOPE: Final = 29.3  # 1/V
_KNEE_CURRENT: Final = 2.5  # A
_TOLERANCE: Final = 1e-12
_MOST_ITERATIONS: Final = 50


def lead_acid_rest_voltage(state_of_charge: float) -> float:
    """The voltage with no current (8.10.1 at I = 0)."""
    return _EMPTY_VOLTAGE + _VOLTAGE_SPAN * state_of_charge


def lead_acid_energy(state_of_charge: float) -> float:
    """The integral of the rest voltage over the charge, per unit of capacity, in V."""
    return state_of_charge * lead_acid_rest_voltage(state_of_charge / 2)


def lead_acid_state_of_charge(energy: float) -> float:
    """The state of charge at which `lead_acid_energy` is this."""
    return 2 * energy / (_EMPTY_VOLTAGE + math.sqrt(_EMPTY_VOLTAGE**2 + 2 * _VOLTAGE_SPAN * energy))


def lead_acid_charge_factor(state_of_charge: float) -> float:
    """The resistance to charging over that of a full cell (8.10.1 with 8.10.3a and g)."""
    depth = 1 - state_of_charge
    return 1 - 0.864 * depth / (0.035 + depth)


def lead_acid_discharge_factor(state_of_charge: float) -> float:
    """The resistance to discharging over that of a full cell (8.10.2 with 8.10.3b and f)."""
    depth = 1 - state_of_charge
    return 1 + depth / (1 / 0.85 - depth)


def lead_acid_overvoltage(current: float, resistance: float) -> float:
    """How far a current moves the voltage from rest: up in charge, down in discharge (8.10.1-2)."""
    return math.log1p(current / _KNEE_CURRENT) / _KNEE_SLOPE + current * resistance


def _slope(current: float, resistance: float) -> float:
    return 1 / (_KNEE_SLOPE * (current + _KNEE_CURRENT)) + resistance


def lead_acid_max_current(margin: float, resistance: float, most: float) -> float:
    """The current, up to `most`, whose overvoltage is within `margin`."""
    if lead_acid_overvoltage(most, resistance) <= margin:
        return most
    current = 0.0
    for _ in range(_MOST_ITERATIONS):  # the curve is concave, so Newton's method rises to the root
        step = (margin - lead_acid_overvoltage(current, resistance)) / _slope(current, resistance)
        if step <= _TOLERANCE * current:
            break
        current += step
    return current


def lead_acid_current(power: float, rest: float, resistance: float) -> float:
    """The current at which a cell gives this power, or takes it if it is negative.

    Of the two currents that give a power, this is the smaller.
    """
    sign = 1.0 if power > 0 else -1.0
    current = abs(power) / rest
    for _ in range(_MOST_ITERATIONS):
        voltage = rest - sign * lead_acid_overvoltage(current, resistance)
        missing = abs(power) - current * voltage
        if abs(missing) <= _TOLERANCE * abs(power):
            break
        current += missing / (voltage - sign * current * _slope(current, resistance))
    return current
