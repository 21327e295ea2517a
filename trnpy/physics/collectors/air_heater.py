"""An absorber with air that flows behind it, per square metre.

DB is Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
5th edition. EK is Eicker, Solar Technologies for Buildings. Coefficients are in W/m2K, and so is a
`rate`, which is mass flow times specific heat.
"""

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
_USUAL_LOSS: Final = 5.0  # W/m2K, for first guesses
_USUAL_FACTOR: Final = 0.8  # F', likewise
_USUAL_GROWTH: Final = 0.25  # the power of the plate's excess with which U_L grows


class AirHeaterState(NamedTuple):
    """An air heater at work. Heat is in W/m2."""

    temp_outlet: float
    temp_plate: float
    u_value: float
    efficiency_factor: float
    removal: float
    absorbed: float
    loss: float


def _rib_efficiency(film: float, height: float, thickness: float, conductivity: float) -> float:
    """That of a long, straight rib with air on both sides. EK 3.123 and 3.124."""
    reach = height * math.sqrt(2.0 * film / (conductivity * thickness))
    return math.tanh(reach) / reach


def ribbed_channel_coefficients(
    film: float, spacing: float, height: float, thickness: float, conductivity: float
) -> tuple[float, float]:
    """To the air from the absorber with its ribs, and from the back. EK 3.129 and 3.130.

    `spacing` is the clear width between two ribs.
    """
    ribs = 2.0 * height * _rib_efficiency(film, height, thickness, conductivity)
    per_width = film / (spacing + thickness)
    return per_width * (spacing + ribs), per_width * spacing


def air_channel_conductance(from_plate: float, from_back: float, radiation: float) -> float:
    """From absorber to air, directly and by radiation to the back wall. In EK 3.113."""
    return from_plate + from_back * radiation / (from_back + radiation)


def estimate_channel_temperature(
    temp_inlet: float, temp_air: float, sun: float, rate: float
) -> float:
    """The mean of the air in a usual collector (DB 6.9.2): good enough for its properties."""
    stagnation = temp_air + sun / _USUAL_LOSS
    factor = flow_factor(transfer_units(_USUAL_FACTOR * _USUAL_LOSS, rate))
    return stagnation + factor * (temp_inlet - stagnation)


def solve_air_heater(
    network: CoverNetwork,
    conductance: float,
    u_back: float,
    sun: float,
    sun_in_covers: float,
    temp_inlet: float,
    rate: float,
    rounds: int = _ITERATIONS,
) -> AirHeaterState:
    """Iterates the covers and the absorber's mean temperature together, as in DB Example 6.14.1.

    The number of rounds is fixed, since stopping at a tolerance would leave small jumps on which
    the iteration of a circuit could fail to settle.
    """
    air = network.temp_air
    plate = estimate_channel_temperature(temp_inlet, air, sun, rate)
    top_sink, drops = air, initial_drop_fractions(network.covers)
    u_value = sink = absorbed = stagnation = factor = ntu = removal = mean = 0.0
    for _ in range(rounds):
        top, drops = top_loss_iteration(network, plate, top_sink, drops)
        top_sink, u_value = top.temp_sink, top.u_value + u_back
        sink = air + (top_sink - air) * top.u_value / u_value
        absorbed = sun + top.returned * sun_in_covers
        stagnation = sink + absorbed / u_value
        factor = conductance / (conductance + u_value)
        ntu = transfer_units(factor * u_value, rate)
        removal = factor * flow_factor(ntu)
        mean = stagnation + removal * (temp_inlet - stagnation)
        # A hotter plate loses more per kelvin, so without flow a whole step would overshoot.
        plate += (mean - plate) / (1.0 + _USUAL_GROWTH * (1.0 - removal) ** 2)
    outlet = stagnation + math.exp(-ntu) * (temp_inlet - stagnation)
    return AirHeaterState(outlet, mean, u_value, factor, removal, absorbed, u_value * (mean - sink))
