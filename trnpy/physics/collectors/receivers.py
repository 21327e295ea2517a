"""The heat balance of the bare receiver of a point-focus collector."""

from typing import Final, NamedTuple

from trnpy.numerics import find_root
from trnpy.physics.constants import KELVIN

_LAST_STEP: Final = 1e-6  # K, of Newton's method; it leaves an error near rounding
_RELATIVE_LAST_STEP: Final = 1e-8  # of Newton's method in a heat flow


class ReceiverSurface(NamedTuple):
    """A bare receiver or the opening of a cavity, with its surroundings.

    Attributes:
        radiation: Emittance times area times the Stefan-Boltzmann constant [W/K4].
        convection: Convection coefficient times area [W/K].
        resistance: Resistance from the surface to the fluid [K/W].
        temp_air: Temperature of the air [degC].
        temp_radiant: Mean radiant temperature of the surroundings [degC].
    """

    radiation: float
    convection: float
    resistance: float
    temp_air: float
    temp_radiant: float


def _surface_loss(surface: ReceiverSurface, temp: float, spread: float) -> tuple[float, float]:
    """Return the loss in W and its derivative by `temp`.

    The temperatures of the surface are spread evenly over a range of `spread` around `temp`. The
    loss is that of Duffie, Beckman and Blair, equation 7.3.1.
    """
    mean, spread2 = max(temp + KELVIN, 0.0), spread * spread  # so the loss rises at any trial value
    fourth = mean**4 + 0.5 * mean * mean * spread2 + spread2 * spread2 / 80.0
    radiated = surface.radiation * (fourth - (surface.temp_radiant + KELVIN) ** 4)
    slope = surface.radiation * mean * (4.0 * mean * mean + spread2) + surface.convection
    return radiated + surface.convection * (temp - surface.temp_air), slope


def _gain_residual(
    gain: float, surface: ReceiverSurface, absorbed: float, temp: float, spread: float
) -> float:
    return gain + (_surface_loss(surface, temp + surface.resistance * gain, spread)[0] - absorbed)


def _gain_slope(
    gain: float, surface: ReceiverSurface, absorbed: float, temp: float, spread: float
) -> float:
    slope = _surface_loss(surface, temp + surface.resistance * gain, spread)[1]
    return 1.0 + slope * surface.resistance


def receiver_gain(
    surface: ReceiverSurface, absorbed_power: float, temp: float, temp_rise: float
) -> float:
    """Return the heat that a bare receiver passes to a fluid whose temperatures are known.

    Args:
        surface: Receiver and surroundings.
        absorbed_power: Sunlight that the receiver absorbs [W].
        temp: Mean temperature of the fluid [degC].
        temp_rise: Temperature rise of the fluid, which is taken as linear along the receiver [K].

    Returns:
        Useful gain, which is negative if the loss exceeds the absorbed light [W].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 7.3.1.
    """
    # The wall's resistance can only bring the gain from this value towards 0.
    ideal = absorbed_power - _surface_loss(surface, temp, temp_rise)[0]
    low, high = min(2.0 * ideal, 0.0), max(2.0 * ideal, 0.0)
    args, tolerance = (surface, absorbed_power, temp, temp_rise), _RELATIVE_LAST_STEP * abs(ideal)
    return find_root(_gain_residual, low, high, args, ideal, tolerance, _gain_slope)


def receiver_stream_loss(
    surface: ReceiverSurface,
    temp_inlet: float,
    temp_rise: float,
    capacity_rate: float,
    weight: float,
) -> tuple[float, float]:
    """Return the heat loss of a bare receiver that warms a stream by a given temperature rise.

    Args:
        surface: Receiver and surroundings.
        temp_inlet: Inlet temperature [degC].
        temp_rise: Temperature rise of the stream [K].
        capacity_rate: Mass flow times specific heat [W/K].
        weight: Weight of the inlet in the stream's mean temperature, from `inlet_weight` [-].

    Returns:
        The heat loss [W], and its derivative by the rise [W/K].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 7.3.1.
    """
    surface_per_rise = 1.0 - weight + surface.resistance * capacity_rate
    spread = 2.0 * weight * temp_rise
    mean = temp_inlet + surface_per_rise * temp_rise
    loss, slope = _surface_loss(surface, mean, spread)
    kelvin = max(mean + KELVIN, 0.0)
    by_spread = surface.radiation * spread * (kelvin**2 + spread * spread / 20.0)
    return loss, slope * surface_per_rise + 2.0 * weight * by_spread


def _rise_residual(
    rise: float, surface: ReceiverSurface, absorbed: float, inlet: float, rate: float, weight: float
) -> float:
    return rate * rise + receiver_stream_loss(surface, inlet, rise, rate, weight)[0] - absorbed


def _rise_slope(
    rise: float, surface: ReceiverSurface, absorbed: float, inlet: float, rate: float, weight: float
) -> float:
    return rate + receiver_stream_loss(surface, inlet, rise, rate, weight)[1]


def receiver_temperature_rise(
    surface: ReceiverSurface,
    absorbed_power: float,
    temp_inlet: float,
    capacity_rate: float,
    weight: float,
    guess: float,
) -> float:
    """Solve for the temperature rise at which the stream and the loss take all the absorbed light.

    Args:
        surface: Receiver and surroundings.
        absorbed_power: Sunlight that the receiver absorbs [W].
        temp_inlet: Inlet temperature [degC].
        capacity_rate: Mass flow times specific heat [W/K].
        weight: Weight of the inlet in the stream's mean temperature, from `inlet_weight` [-].
        guess: Rise at which the search starts, best a little too high [K].

    Returns:
        Temperature rise of the stream [K].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 7.3.1.
    """
    surface_per_rise = 1.0 - weight + surface.resistance * capacity_rate
    # At the lower bound the surface is at absolute zero. The loss is convex, so its tangent at
    # the warmer of the surroundings gives the upper bound.
    low = -max(temp_inlet + KELVIN, 0.0) / surface_per_rise
    warmer = max(surface.temp_air, surface.temp_radiant)
    min_slope = capacity_rate + surface_per_rise * _surface_loss(surface, warmer, 0.0)[1]
    high = (
        max(warmer - temp_inlet, 0.0) / surface_per_rise
        + max(absorbed_power, 0.0) / min_slope
        + 1.0
    )
    args = (surface, absorbed_power, temp_inlet, capacity_rate, weight)
    return find_root(_rise_residual, low, high, args, guess, _LAST_STEP, _rise_slope)
