"""A glazed absorber with air that flows behind it, per square metre."""

import math
from typing import Final, NamedTuple

from trnpy.physics.heat_transfer import (
    CoverNetwork,
    flow_factor,
    initial_drop_fractions,
    top_loss_iteration,
    transfer_units,
)

_ITERATIONS: Final = 5
_TYPICAL_U_VALUE: Final = 5.0  # W/(m2 K), for first guesses
_TYPICAL_EFFICIENCY_FACTOR: Final = 0.8  # F', for first guesses
_U_VALUE_EXPONENT: Final = 0.25  # U_L grows about with this power of the plate's excess over air


class AirHeaterState(NamedTuple):
    """The steady state of a solar air heater.

    Attributes:
        temp_outlet: Outlet temperature, or the stagnation temperature without flow [degC].
        temp_plate: Mean temperature of the absorber [degC].
        u_value: Overall loss coefficient U_L [W/(m2 K)].
        efficiency_factor: Collector efficiency factor F' [-].
        removal: Heat removal factor F_R [-].
        absorbed: Absorbed irradiance S, with the useful part of what the covers absorb [W/m2].
        loss: Heat loss [W/m2].
    """

    temp_outlet: float
    temp_plate: float
    u_value: float
    efficiency_factor: float
    removal: float
    absorbed: float
    loss: float


def _rib_efficiency(film: float, height: float, thickness: float, conductivity: float) -> float:
    """Return the fin efficiency of a straight rib with air on both sides (Eicker, 3.123, 3.124)."""
    ml = height * math.sqrt(2.0 * film / (conductivity * thickness))
    return math.tanh(ml) / ml


def ribbed_channel_coefficients(
    film_coefficient: float, spacing: float, height: float, thickness: float, conductivity: float
) -> tuple[float, float]:
    """Return the convection coefficients of a ribbed channel, per area of the absorber.

    Args:
        film_coefficient: Convection coefficient in the passages between the ribs [W/(m2 K)].
        spacing: Clear width between two ribs [m].
        height: Height of the ribs [m].
        thickness: Thickness of a rib [m].
        conductivity: Thermal conductivity of the ribs [W/(m K)].

    Returns:
        The coefficients to the air from the absorber with its ribs, and from the back wall
        [W/(m2 K)].

    Source:
        Eicker, Solar Technologies for Buildings, equations 3.123, 3.124, 3.129 and 3.130.
    """
    effective_rib_width = (
        2.0 * height * _rib_efficiency(film_coefficient, height, thickness, conductivity)
    )
    per_width = film_coefficient / (spacing + thickness)
    return per_width * (spacing + effective_rib_width), per_width * spacing


def air_channel_conductance(from_plate: float, from_back: float, radiation: float) -> float:
    """Return the conductance from the absorber to the air, directly and by way of the back wall.

    Args:
        from_plate: Convection coefficient from the absorber to the air [W/(m2 K)].
        from_back: Convection coefficient from the back wall to the air [W/(m2 K)].
        radiation: Radiative coefficient from the absorber to the back wall [W/(m2 K)].

    Returns:
        Conductance [W/(m2 K)].

    Source:
        Eicker, Solar Technologies for Buildings, a term of equation 3.113.
    """
    return from_plate + from_back * radiation / (from_back + radiation)


def estimate_channel_temperature(
    temp_inlet: float, temp_air: float, absorbed: float, capacity_rate_per_area: float
) -> float:
    """Estimate the mean temperature of the air in a collector, well enough for its properties.

    Args:
        temp_inlet: Inlet temperature [degC].
        temp_air: Temperature of the ambient air [degC].
        absorbed: Absorbed irradiance [W/m2].
        capacity_rate_per_area: Mass flow times specific heat, per area of the absorber [W/(m2 K)].

    Returns:
        Mean temperature with a loss coefficient of 5 W/(m2 K) and an F' of 0.8 [degC].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 6.9.2.
    """
    temp_stagnation = temp_air + absorbed / _TYPICAL_U_VALUE
    ntu = transfer_units(_TYPICAL_EFFICIENCY_FACTOR * _TYPICAL_U_VALUE, capacity_rate_per_area)
    return temp_stagnation + flow_factor(ntu) * (temp_inlet - temp_stagnation)


def solve_air_heater(
    network: CoverNetwork,
    conductance_per_area: float,
    u_back: float,
    absorbed_by_plate: float,
    absorbed_by_covers: float,
    temp_inlet: float,
    capacity_rate_per_area: float,
    iterations: int = _ITERATIONS,
) -> AirHeaterState:
    """Return the steady state of an air heater, by iterating its plate and cover temperatures.

    The number of iterations is fixed on purpose. Stopping at a tolerance would leave small jumps in
    the result, on which the algebraic loop of a circuit could fail to converge.

    Args:
        network: Covers and surroundings.
        conductance_per_area: Result of `air_channel_conductance` [W/(m2 K)].
        u_back: Loss coefficient of the back and the edges [W/(m2 K)].
        absorbed_by_plate: Sunlight that the absorber absorbs [W/m2].
        absorbed_by_covers: Sunlight that the covers absorb [W/m2].
        temp_inlet: Inlet temperature [degC].
        capacity_rate_per_area: Mass flow times specific heat, per area of the absorber [W/(m2 K)].
        iterations: Number of iterations.

    Returns:
        Temperatures, coefficients and heat flows of the air heater.

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, example 6.14.1.
    """
    temp_air = network.temp_air
    temp_plate = estimate_channel_temperature(
        temp_inlet, temp_air, absorbed_by_plate, capacity_rate_per_area
    )
    top_sink, drops = temp_air, initial_drop_fractions(network.covers)
    u_value = temp_sink = absorbed = temp_stagnation = factor = ntu = removal = temp_mean = 0.0
    for _ in range(iterations):
        top, drops = top_loss_iteration(network, temp_plate, top_sink, drops)
        top_sink, u_value = top.temp_sink, top.u_value + u_back
        temp_sink = temp_air + (top_sink - temp_air) * top.u_value / u_value
        absorbed = absorbed_by_plate + top.returned * absorbed_by_covers
        temp_stagnation = temp_sink + absorbed / u_value
        factor = conductance_per_area / (conductance_per_area + u_value)
        ntu = transfer_units(factor * u_value, capacity_rate_per_area)
        removal = factor * flow_factor(ntu)
        temp_mean = temp_stagnation + removal * (temp_inlet - temp_stagnation)
        # A hotter plate loses more per kelvin, so without flow a full step would overshoot.
        temp_plate += (temp_mean - temp_plate) / (1.0 + _U_VALUE_EXPONENT * (1.0 - removal) ** 2)
    outlet = temp_stagnation + math.exp(-ntu) * (temp_inlet - temp_stagnation)
    loss = u_value * (temp_mean - temp_sink)
    return AirHeaterState(outlet, temp_mean, u_value, factor, removal, absorbed, loss)
