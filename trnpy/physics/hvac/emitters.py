"""Radiators and heated floors. An excess temperature is one counted from that of the room."""

import math

from trnpy.physics.heat_transfer import inlet_weight, transfer_units


def radiator_constant(
    heat: float, supply_excess: float, return_excess: float, exponent: float
) -> float:
    """Return the constant K of a radiator's characteristic, `K excess^n`, from a rated point.

    The characteristic is applied along the flow, as `capacity_rate d(excess) = -K excess^n dx` for
    x from 0 to 1. The constant therefore holds at any flow.

    Args:
        heat: Heat output at the rated point [W].
        supply_excess: Temperature of the entering water above that of the room [K].
        return_excess: Temperature of the leaving water above that of the room [K].
        exponent: Radiator exponent n, at least 1 [-].

    Returns:
        The constant K [W/K^n].

    Source:
        EN 442-2, Radiators and Convectors, the characteristic equation.
    """
    capacity_rate, power, log_ratio = (
        heat / (supply_excess - return_excess),
        exponent - 1.0,
        math.log(supply_excess / return_excess),
    )
    integral = math.expm1(power * log_ratio) / power if power > 0.0 else log_ratio
    return capacity_rate * integral / math.pow(supply_excess, power)


def _local_conductance(constant: float, exponent: float, excess: float) -> float:
    """Return the UA, in W/K, of a radiator that has one excess temperature all over."""
    return constant * math.pow(abs(excess), exponent - 1.0)


def radiator_conductance(
    constant: float, exponent: float, temp_excess: float, capacity_rate: float
) -> float:
    """Return the constant UA that would cool a steady stream as much as a radiator does.

    Args:
        constant: The constant K from `radiator_constant` [W/K^n].
        exponent: Radiator exponent n [-].
        temp_excess: Temperature of the entering water above that of the room [K].
        capacity_rate: Mass flow times specific heat of the water [W/K].

    Returns:
        Equivalent conductance, which is 0 without flow [W/K].

    Source:
        EN 442-2, Radiators and Convectors, the characteristic equation, integrated along the flow.
    """
    if capacity_rate <= 0.0:
        return 0.0
    at_inlet = _local_conductance(constant, exponent, temp_excess)
    decay = (exponent - 1.0) * at_inlet / capacity_rate
    return at_inlet * math.log1p(decay) / decay if decay > 0.0 else at_inlet


def radiator_node_heat(
    constant: float,
    exponent: float,
    upstream_excess: float,
    temp_excess: float,
    capacity_rate: float,
) -> float:
    """Return the heat output of one mixed node of a radiator.

    The characteristic is evaluated at the mean excess temperature of the water on its way through
    the node.

    Args:
        constant: The node's part of the constant K from `radiator_constant` [W/K^n].
        exponent: Radiator exponent n [-].
        upstream_excess: Temperature of the entering water above that of the room [K].
        temp_excess: Temperature of the node above that of the room [K].
        capacity_rate: Mass flow times specific heat of the water [W/K].

    Returns:
        Heat given to the room [W].

    Source:
        EN 442-2, Radiators and Convectors, the characteristic equation.
    """
    max_excess = max(abs(upstream_excess), abs(temp_excess))
    weight = inlet_weight(
        transfer_units(_local_conductance(constant, exponent, max_excess), capacity_rate)
    )
    mean = temp_excess + weight * (upstream_excess - temp_excess)
    return _local_conductance(constant, exponent, mean) * mean


def pipe_row_resistance(spacing: float, diameter: float, conductivity: float) -> float:
    """Return the resistance between a row of embedded pipes and the mean temperature of its plane.

    Args:
        spacing: Distance between the centres of neighbouring pipes [m].
        diameter: Outer diameter of a pipe [m].
        conductivity: Thermal conductivity of the slab [W/(m K)].

    Returns:
        Thermal resistance from the outside of the pipes, for a unit area of slab [m2 K/W].

    Source:
        EN 15377-1, annex B, the resistance method, which is the far field of a row of line sources.
    """
    return spacing * math.log(spacing / (math.pi * diameter)) / (2.0 * math.pi * conductivity)
