"""The heat that an absorber loses through its covers, per square metre."""

from typing import Final, NamedTuple

from trnpy.physics.heat_transfer.convection import (
    GapTiltTerms,
    gap_convection_from_terms,
    gap_tilt_terms,
)
from trnpy.physics.heat_transfer.radiation import radiation_coefficient

# The largest number of covers that the model of the top loss takes
MAX_COVERS: Final = 3
_TOLERANCE: Final = 1e-10  # as a fraction of the temperature drop from plate to sink
_MAX_ITERATIONS: Final = 100


class TopLoss(NamedTuple):
    """The top loss of an absorber, which is `u_value (temp_plate - temp_sink)`.

    Attributes:
        u_value: Top loss coefficient [W/(m2 K)].
        temp_sink: Effective ambient temperature [degC]. It lies between air and sky, so that
            `u_value` stays finite with the plate at the temperature of either.
        temp_cover: Temperature of the outermost cover [degC].
        returned: Fraction of the sunlight absorbed in the covers that benefits the absorber [-].
    """

    u_value: float
    temp_sink: float
    temp_cover: float
    returned: float


class CoverNetwork(NamedTuple):
    """The thermal network from an absorber through identical covers to the surroundings.

    Attributes:
        temp_air: Temperature of the air [degC].
        temp_sky: Mean radiant temperature of all that the top cover sees [degC].
        wind: Convection coefficient of the top cover [W/(m2 K)].
        slope: Result of `gap_tilt_terms` for the tilt of the collector.
        covers: Number of covers, from 0 to `MAX_COVERS`.
        gap: Thickness of the air under each cover [m].
        emittance: Long-wave emittance of the absorber [-].
        cover_emittance: Long-wave emittance of the covers [-].
    """

    temp_air: float
    temp_sky: float
    wind: float
    slope: GapTiltTerms
    covers: int
    gap: float
    emittance: float
    cover_emittance: float


# The temperature drop from the plate to each cover, as a fraction of the drop to the sink.
DropFractions = tuple[float, float, float]


def initial_drop_fractions(covers: int) -> tuple[float, float, float]:
    """Return a first guess of the cover temperatures, for `top_loss_iteration`.

    Args:
        covers: Number of covers, from 0 to `MAX_COVERS`.

    Returns:
        Temperature drop from the plate to each of three covers, over the drop to the sink [-]. A
        missing cover repeats the value before it.

    Source:
        An estimate: the gaps have equal resistances, and the outside has 0.4 times as much.
    """
    fraction = 1.0 / (covers + 0.4)
    return min(covers, 1) * fraction, min(covers, 2) * fraction, covers * fraction


def top_loss_iteration(
    network: CoverNetwork, temp_plate: float, temp_sink: float, drop_fractions: DropFractions
) -> tuple[TopLoss, DropFractions]:
    """Make one iteration on the cover temperatures, and return the top loss that follows.

    A collector calls it in a loop, in which it also updates the temperature of its plate. Start
    with the air temperature as the sink and with `initial_drop_fractions`.

    Args:
        network: Covers and surroundings.
        temp_plate: Mean temperature of the absorber [degC].
        temp_sink: `TopLoss.temp_sink` of the previous iteration [degC].
        drop_fractions: Drop fractions of the previous iteration [-].

    Returns:
        The top loss, and the new drop fractions [-].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equations 6.4.1 to 6.4.8 and 6.10.8.
    """
    covers, total_drop = network.covers, temp_plate - temp_sink
    temp_inner = temp_plate - total_drop * drop_fractions[0]
    temp_middle = temp_plate - total_drop * drop_fractions[1]
    temp_outer = temp_plate - total_drop * drop_fractions[2]
    # The resistance from the plate to each cover. A missing cover adds none.
    first = 0.0
    if covers > 0:
        first = _gap_resistance(network, temp_plate, temp_inner, network.emittance)
    second = first
    if covers > 1:
        second += _gap_resistance(network, temp_inner, temp_middle, network.cover_emittance)
    third = second
    if covers > 2:
        third += _gap_resistance(network, temp_middle, temp_outer, network.cover_emittance)
    outer_emittance = network.cover_emittance if covers else network.emittance
    to_sky = radiation_coefficient(temp_outer, network.temp_sky, outer_emittance, 1.0)
    outside_resistance = 1.0 / (network.wind + to_sky)
    sink = (network.wind * network.temp_air + to_sky * network.temp_sky) * outside_resistance
    u_value = 1.0 / (third + outside_resistance)
    resistance_sum = first + second + third - (MAX_COVERS - covers) * third
    returned = 1.0 - u_value * resistance_sum / covers if covers else 0.0
    loss = TopLoss(u_value, sink, temp_plate - (temp_plate - sink) * u_value * third, returned)
    return loss, (u_value * first, u_value * second, u_value * third)


def _gap_resistance(
    network: CoverNetwork, temp_lower: float, temp_upper: float, lower_emittance: float
) -> float:
    radiation = radiation_coefficient(
        temp_lower, temp_upper, lower_emittance, network.cover_emittance
    )
    convection = gap_convection_from_terms(temp_lower, temp_upper, network.gap, network.slope)
    return 1.0 / (convection + radiation)


def solve_top_loss(
    temp_plate: float,
    temp_air: float,
    temp_sky: float,
    wind_coefficient: float,
    tilt: float,
    covers: int,
    gap: float,
    emittance: float,
    cover_emittance: float,
) -> TopLoss:
    """Return the top loss coefficient of a flat plate at a given temperature of its absorber.

    It repeats `top_loss_iteration` until the temperatures of the covers converge.

    Args:
        temp_plate: Mean temperature of the absorber [degC].
        temp_air: Temperature of the air [degC].
        temp_sky: Mean radiant temperature of all that the top cover sees [degC].
        wind_coefficient: Convection coefficient of the top cover [W/(m2 K)].
        tilt: Tilt from the horizontal [deg].
        covers: Number of covers, from 0 to `MAX_COVERS`.
        gap: Thickness of the air under each cover [m].
        emittance: Long-wave emittance of the absorber [-].
        cover_emittance: Long-wave emittance of the covers [-].

    Returns:
        The top loss, whose `u_value` is the coefficient U_t.

    Raises:
        ArithmeticError: If the temperatures of the covers do not converge.

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equations 6.4.1 to 6.4.8.
    """
    terms = gap_tilt_terms(tilt)
    network = CoverNetwork(
        temp_air, temp_sky, wind_coefficient, terms, covers, gap, emittance, cover_emittance
    )
    loss, drops = top_loss_iteration(network, temp_plate, temp_air, initial_drop_fractions(covers))
    for _ in range(_MAX_ITERATIONS):
        previous = drops
        loss, drops = top_loss_iteration(network, temp_plate, loss.temp_sink, drops)
        if abs(drops[0] - previous[0]) + abs(drops[2] - previous[2]) < _TOLERANCE:
            return loss
    raise ArithmeticError("the temperatures of the covers did not converge")
