"""Radiators and heated floors. An `excess` is a temperature above that of the room."""

import math

from trnpy.physics.heat_transfer import inlet_weight, transfer_units


def radiator_constant(heat: float, supply: float, back: float, exponent: float) -> float:
    """K in `K excess^n` (EN 442), from the heat given between two excesses.

    It solves `rate d(excess) = -K excess^n dx` for x from 0 to 1, so it holds at any flow.
    """
    rate, bend, log_ratio = heat / (supply - back), exponent - 1.0, math.log(supply / back)
    stretch = math.expm1(bend * log_ratio) / bend if bend > 0.0 else log_ratio
    return rate * stretch / math.pow(supply, bend)


def _local_conductance(constant: float, exponent: float, excess: float) -> float:
    """The UA of a radiator that is at one excess all over."""
    return constant * math.pow(abs(excess), exponent - 1.0)


def radiator_conductance(constant: float, exponent: float, excess: float, rate: float) -> float:
    """The constant UA that would cool a stream as much as the radiator does, from its inlet on."""
    if rate <= 0.0:
        return 0.0
    at_inlet = _local_conductance(constant, exponent, excess)
    fading = (exponent - 1.0) * at_inlet / rate
    return at_inlet * math.log1p(fading) / fading if fading > 0.0 else at_inlet


def radiator_node_heat(
    constant: float, exponent: float, upstream: float, excess: float, rate: float
) -> float:
    """The heat from a mixed node, taken at the mean excess along the stream's way through it."""
    warmer = max(abs(upstream), abs(excess))
    weight = inlet_weight(transfer_units(_local_conductance(constant, exponent, warmer), rate))
    mean = excess + weight * (upstream - excess)
    return _local_conductance(constant, exponent, mean) * mean


def pipe_row_resistance(spacing: float, diameter: float, conductivity: float) -> float:
    """From the outside of a row of pipes to the mean temperature of their plane, in m2K/W.

    The resistance method of EN 15377-1, annex B: the far field of a row of line sources.
    """
    return spacing * math.log(spacing / (math.pi * diameter)) / (2.0 * math.pi * conductivity)
