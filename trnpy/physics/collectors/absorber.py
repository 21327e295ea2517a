"""A sheet with tubes, and the steady state of a flat plate that is built on it.

Equation numbers are those of Duffie, Beckman and Blair, Solar Engineering of Thermal Processes,
Photovoltaics and Wind, 5th edition. A `rate` is mass flow times specific heat, per square metre.
"""

import math
from typing import Final, NamedTuple

from trnpy.physics.heat_transfer import (
    CoverNetwork,
    flow_factor,
    initial_drop_fractions,
    isothermal_effectiveness,
    top_loss_iteration,
    transfer_units,
)

_LAMINAR: Final = 2300.0
_TURBULENT: Final = 4000.0
_USUAL_LOSS: Final = 5.0  # W/m2K, for first guesses
_USUAL_GROWTH: Final = 0.25  # the power of the plate's excess with which U_L grows
_STANDING: Final = 30.0  # NTU beyond which F_R is under 0.03, and the plate nears stagnation
_ROUNDS: Final = 6  # leaves under 0.5 W/m2, and under 1 K at stagnation


class SheetAndTube(NamedTuple):
    """In SI units."""

    spacing: float
    diameter: float  # outside
    sheet: float  # conductivity times thickness
    resistance: float  # of a metre of tube, from the sheet to the fluid (6.13.2i)
    passes: int  # of one tube across the sheet; 1 for parallel risers


class FlatPlateState(NamedTuple):
    """A module at work. Heat is per square metre."""

    temp_outlet: float
    temp_plate: float
    u_value: float
    removal: float
    absorbed: float
    loss: float


def liquid_tube_nusselt(reynolds: float, prandtl: float, slenderness: float) -> float:
    """The mean in a tube that is `slenderness` diameters long.

    Equations 3.14.5 (table 3.14.2, for liquids) and 3.14.1, joined by a straight line between
    Reynolds numbers of 2300 and 4000 so that there is no jump.
    """
    graetz = min(reynolds, _LAMINAR) * prandtl / slenderness
    laminar = 3.7 + 0.0534 * math.pow(graetz, 1.15) / (1.0 + 0.0335 * math.pow(graetz, 0.82))
    if reynolds <= _LAMINAR:
        return laminar
    developed = max(reynolds, _TURBULENT)
    root = 1.0 / (math.sqrt(8.0) * (0.79 * math.log(developed) - 1.64))
    film = 1.07 + 12.7 * root * (math.pow(prandtl, 2.0 / 3.0) - 1.0)
    turbulent = root * root * (developed - 1000.0) * prandtl / film
    share = min((reynolds - _LAMINAR) / (_TURBULENT - _LAMINAR), 1.0)
    return laminar + share * (turbulent - laminar)


def _fin_efficiency(absorber: SheetAndTube, u_value: float) -> float:
    """F, of equation 6.5.12."""
    reach = 0.5 * (absorber.spacing - absorber.diameter) * math.sqrt(u_value / absorber.sheet)
    return math.tanh(reach) / reach if reach > 0.0 else 1.0


def _efficiency_factor(absorber: SheetAndTube, u_value: float, fin: float) -> float:
    """F', of equation 6.5.18."""
    width = absorber.diameter + (absorber.spacing - absorber.diameter) * fin
    return width / (absorber.spacing * (1.0 + u_value * width * absorber.resistance))


def _serpentine_coupling(absorber: SheetAndTube, u_value: float, fin: float) -> float:
    """How strongly the passes of a serpentine warm each other: 2 F2 / (1 - F2) of 6.13.2b.

    That is for two passes. With N, each of the N - 1 strips between them is 2/N as long and
    spans 2/N of the difference, and what it costs goes with the square of that.
    """
    if absorber.passes == 1:
        return 0.0
    strip = absorber.spacing - absorber.diameter
    own = u_value * (absorber.diameter + strip * fin)
    across = 2.0 * absorber.sheet / (strip * fin) - 0.5 * u_value * strip * fin  # twice 6.13.2g
    two_passes = across / (own * (1.0 + absorber.resistance * (own + across)))
    return two_passes * 8.0 * (absorber.passes - 1) / absorber.passes**3


def _heat_removal_factor(absorber: SheetAndTube, u_value: float, rate: float) -> float:
    """F_R: equation 6.13.1 rearranged, which is equation 6.7.4 where there is no coupling."""
    if rate <= 0.0:
        return 0.0
    fin = _fin_efficiency(absorber, u_value)
    ntu = _efficiency_factor(absorber, u_value, fin) * u_value / rate
    # Without this the outlet would jump as the flow stops, and a thermosiphon could not start.
    fading = 1.0 + min(max(ntu / _STANDING - 1.0, 0.0), 1e9) ** 2
    spread = math.sqrt(1.0 + _serpentine_coupling(absorber, u_value, fin) / fading)
    share = isothermal_effectiveness(ntu * spread)
    return rate * share / (u_value * (spread - 0.5 * share * (spread - 1.0)))


def is_outside_serpentine_range(absorber: SheetAndTube, u_value: float, rate: float) -> bool:
    """Whether so much heat crosses between three or more passes that F_R may be 5 % too low."""
    if absorber.passes <= 2:
        return False
    apart = SheetAndTube(
        absorber.spacing, absorber.diameter, absorber.sheet, absorber.resistance, 1
    )
    return _heat_removal_factor(absorber, u_value, rate) < 0.94 * _heat_removal_factor(
        apart, u_value, rate
    )


def _mean_temperature(temp_inlet: float, temp_stagnation: float, factor: float) -> float:
    """Of the fluid if `factor` is F'' (equation 6.9.2), and of the plate if F_R (6.9.4)."""
    return temp_stagnation + factor * (temp_inlet - temp_stagnation)


def estimate_fluid_temperature(
    temp_inlet: float, temp_air: float, sun: float, rate: float
) -> float:
    """The mean with a usual loss coefficient: good enough for the properties of the fluid."""
    factor = flow_factor(transfer_units(_USUAL_LOSS, rate))
    return _mean_temperature(temp_inlet, temp_air + sun / _USUAL_LOSS, factor)


def solve_flat_plate(
    network: CoverNetwork,
    absorber: SheetAndTube,
    u_casing: float,
    sun: float,
    sun_in_covers: float,
    temp_inlet: float,
    rate: float,
    rounds: int = _ROUNDS,
) -> FlatPlateState:
    """Iterates the covers and the mean plate temperature together, as in section 6.9.

    The number of rounds is fixed. Stopping at a tolerance would leave small jumps in the result,
    on which the iteration of a circuit could fail to settle.
    """
    air = network.temp_air
    plate = estimate_fluid_temperature(temp_inlet, air, sun, rate)
    top_sink, drops = air, initial_drop_fractions(network.covers)
    u_value = sink = absorbed = stagnation = removal = mean = 0.0
    for _ in range(rounds):
        top, drops = top_loss_iteration(network, plate, top_sink, drops)
        top_sink, u_value = top.temp_sink, top.u_value + u_casing
        sink = air + (top_sink - air) * top.u_value / u_value
        absorbed = sun + top.returned * sun_in_covers
        stagnation = sink + absorbed / u_value
        removal = _heat_removal_factor(absorber, u_value, rate)
        mean = _mean_temperature(temp_inlet, stagnation, removal)
        # A hotter plate loses more per kelvin, so without flow a whole step would overshoot.
        plate += (mean - plate) / (1.0 + _USUAL_GROWTH * (1.0 - removal) ** 2)
    outlet = stagnation
    if rate > 0.0:
        outlet = temp_inlet + removal * u_value * (stagnation - temp_inlet) / rate
    return FlatPlateState(outlet, mean, u_value, removal, absorbed, u_value * (mean - sink))
