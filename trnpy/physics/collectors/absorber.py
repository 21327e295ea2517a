"""A sheet-and-tube absorber, and the steady state of a flat-plate collector that is built on it.

Equation numbers in the private functions are those of Duffie, Beckman and Blair.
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

_TYPICAL_U_VALUE: Final = 5.0  # W/(m2 K), for first guesses
_U_VALUE_EXPONENT: Final = 0.25  # U_L grows about with this power of the plate's excess over air
_STAGNATION_NTU: Final = 30.0  # beyond it, F_R is under 0.03 and the plate nears stagnation
_ITERATIONS: Final = 6  # they leave an error under 0.5 W/m2, and under 1 K at stagnation


class SheetAndTube(NamedTuple):
    """An absorber that consists of a sheet with tubes bonded to it.

    Attributes:
        spacing: Distance between the centres of the tubes [m].
        diameter: Outer diameter of the tubes [m].
        sheet: Thermal conductivity of the sheet times its thickness [W/K].
        resistance: Resistance from the sheet to the fluid, for one metre of tube [m K/W].
        passes: Number of passes of a serpentine tube, or 1 for parallel risers.
    """

    spacing: float
    diameter: float
    sheet: float
    resistance: float
    passes: int


class FlatPlateState(NamedTuple):
    """The steady state of one flat-plate module.

    Attributes:
        temp_outlet: Outlet temperature, or the stagnation temperature without flow [degC].
        temp_plate: Mean temperature of the absorber [degC].
        u_value: Overall loss coefficient U_L [W/(m2 K)].
        removal: Heat removal factor F_R [-].
        absorbed: Absorbed irradiance S, with the useful part of what the covers absorb [W/m2].
        loss: Heat loss [W/m2].
    """

    temp_outlet: float
    temp_plate: float
    u_value: float
    removal: float
    absorbed: float
    loss: float


def fin_efficiency(absorber: SheetAndTube, u_value: float) -> float:
    """Return the efficiency of the sheet between two tubes as a straight fin.

    Args:
        absorber: Sheet and tubes.
        u_value: Overall loss coefficient U_L [W/(m2 K)].

    Returns:
        Fin efficiency F [-].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 6.5.12.
    """
    ml = 0.5 * (absorber.spacing - absorber.diameter) * math.sqrt(u_value / absorber.sheet)
    return math.tanh(ml) / ml if ml > 0.0 else 1.0


def collector_efficiency_factor(
    absorber: SheetAndTube, u_value: float, fin_efficiency: float
) -> float:
    """Return the useful gain over that of an absorber at the fluid's local temperature.

    Args:
        absorber: Sheet and tubes.
        u_value: Overall loss coefficient U_L [W/(m2 K)].
        fin_efficiency: Fin efficiency F, from the function of that name [-].

    Returns:
        Collector efficiency factor F' [-].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 6.5.18.
    """
    width = absorber.diameter + (absorber.spacing - absorber.diameter) * fin_efficiency
    return width / (absorber.spacing * (1.0 + u_value * width * absorber.resistance))


def _serpentine_coupling(absorber: SheetAndTube, u_value: float, fin_efficiency: float) -> float:
    """Return how strongly the passes of a serpentine warm each other.

    For two passes it is `2 F2 / (1 - F2)` of equation 6.13.2b. With N passes, each of the N - 1
    strips between them is 2/N as long and spans 2/N of the temperature difference. The gain that a
    strip costs goes with the square of that difference.
    """
    if absorber.passes == 1:
        return 0.0
    strip, fin = absorber.spacing - absorber.diameter, fin_efficiency
    to_ambient = u_value * (absorber.diameter + strip * fin)
    across = 2.0 * absorber.sheet / (strip * fin) - 0.5 * u_value * strip * fin  # twice 6.13.2g
    two_passes = across / (to_ambient * (1.0 + absorber.resistance * (to_ambient + across)))
    return two_passes * 8.0 * (absorber.passes - 1) / absorber.passes**3


def heat_removal_factor(
    absorber: SheetAndTube, u_value: float, capacity_rate_per_area: float
) -> float:
    """Return the useful gain over that of an absorber at the fluid's inlet temperature.

    For a serpentine with more than two passes it is an estimate, whose limit
    `is_outside_serpentine_range` tells.

    Args:
        absorber: Sheet and tubes.
        u_value: Overall loss coefficient U_L [W/(m2 K)].
        capacity_rate_per_area: Mass flow times specific heat, per area of the module [W/(m2 K)].

    Returns:
        Heat removal factor F_R, which is 0 without flow [-].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 6.7.4 for parallel risers, and equation 6.13.1 rearranged for a
        serpentine.
    """
    if capacity_rate_per_area <= 0.0:
        return 0.0
    fin = fin_efficiency(absorber, u_value)
    ntu = collector_efficiency_factor(absorber, u_value, fin) * u_value / capacity_rate_per_area
    # Without this the outlet would jump as the flow stops, and a thermosiphon could not start.
    fading = 1.0 + min(max(ntu / _STAGNATION_NTU - 1.0, 0.0), 1e9) ** 2
    root = math.sqrt(1.0 + _serpentine_coupling(absorber, u_value, fin) / fading)
    effectiveness = isothermal_effectiveness(ntu * root)
    return (
        capacity_rate_per_area
        * effectiveness
        / (u_value * (root - 0.5 * effectiveness * (root - 1.0)))
    )


def is_outside_serpentine_range(
    absorber: SheetAndTube, u_value: float, capacity_rate_per_area: float
) -> bool:
    """Return whether the flow is too low for the model of a serpentine with three or more passes.

    Args:
        absorber: Sheet and tubes.
        u_value: Overall loss coefficient U_L [W/(m2 K)].
        capacity_rate_per_area: Mass flow times specific heat, per area of the module [W/(m2 K)].

    Returns:
        Whether so much heat crosses between the passes that F_R may be 5 % too low.

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, section 6.13, which is exact for two passes and is scaled here for more.
    """
    if absorber.passes <= 2:
        return False
    risers = SheetAndTube(
        absorber.spacing, absorber.diameter, absorber.sheet, absorber.resistance, 1
    )
    uncoupled = heat_removal_factor(risers, u_value, capacity_rate_per_area)
    return heat_removal_factor(absorber, u_value, capacity_rate_per_area) < 0.94 * uncoupled


def _mean_temperature(temp_inlet: float, temp_stagnation: float, factor: float) -> float:
    """Return the mean of the fluid if `factor` is F'' (6.9.2), or of the plate if F_R (6.9.4)."""
    return temp_stagnation + factor * (temp_inlet - temp_stagnation)


def estimate_fluid_temperature(
    temp_inlet: float, temp_air: float, absorbed: float, capacity_rate_per_area: float
) -> float:
    """Estimate the mean fluid temperature in a flat plate, well enough for the fluid's properties.

    Args:
        temp_inlet: Inlet temperature [degC].
        temp_air: Temperature of the ambient air [degC].
        absorbed: Absorbed irradiance [W/m2].
        capacity_rate_per_area: Mass flow times specific heat, per area of the module [W/(m2 K)].

    Returns:
        Mean temperature of the fluid with a loss coefficient of 5 W/(m2 K) [degC].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 6.9.2.
    """
    factor = flow_factor(transfer_units(_TYPICAL_U_VALUE, capacity_rate_per_area))
    return _mean_temperature(temp_inlet, temp_air + absorbed / _TYPICAL_U_VALUE, factor)


def solve_flat_plate(
    network: CoverNetwork,
    absorber: SheetAndTube,
    u_casing: float,
    absorbed_by_plate: float,
    absorbed_by_covers: float,
    temp_inlet: float,
    capacity_rate_per_area: float,
    iterations: int = _ITERATIONS,
) -> FlatPlateState:
    """Return the steady state of a flat plate, by iterating its plate and cover temperatures.

    The number of iterations is fixed on purpose. Stopping at a tolerance would leave small jumps in
    the result, on which the algebraic loop of a circuit could fail to converge.

    Args:
        network: Covers and surroundings.
        absorber: Sheet and tubes.
        u_casing: Loss coefficient of the back and the edges [W/(m2 K)].
        absorbed_by_plate: Sunlight that the absorber absorbs [W/m2].
        absorbed_by_covers: Sunlight that the covers absorb [W/m2].
        temp_inlet: Inlet temperature [degC].
        capacity_rate_per_area: Mass flow times specific heat, per area of the module [W/(m2 K)].
        iterations: Number of iterations. The default leaves an error under 0.5 W/m2, and under 1 K
            at stagnation.

    Returns:
        Temperatures, coefficients and heat flows of the module.

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, sections 6.4 to 6.10 and 6.13.
    """
    temp_air = network.temp_air
    temp_plate = estimate_fluid_temperature(
        temp_inlet, temp_air, absorbed_by_plate, capacity_rate_per_area
    )
    top_sink, drops = temp_air, initial_drop_fractions(network.covers)
    u_value = temp_sink = absorbed = temp_stagnation = removal = temp_mean = 0.0
    for _ in range(iterations):
        top, drops = top_loss_iteration(network, temp_plate, top_sink, drops)
        top_sink, u_value = top.temp_sink, top.u_value + u_casing
        temp_sink = temp_air + (top_sink - temp_air) * top.u_value / u_value
        absorbed = absorbed_by_plate + top.returned * absorbed_by_covers
        temp_stagnation = temp_sink + absorbed / u_value
        removal = heat_removal_factor(absorber, u_value, capacity_rate_per_area)
        temp_mean = _mean_temperature(temp_inlet, temp_stagnation, removal)
        # A hotter plate loses more per kelvin, so without flow a full step would overshoot.
        temp_plate += (temp_mean - temp_plate) / (1.0 + _U_VALUE_EXPONENT * (1.0 - removal) ** 2)
    outlet = temp_stagnation
    if capacity_rate_per_area > 0.0:
        outlet = (
            temp_inlet + removal * u_value * (temp_stagnation - temp_inlet) / capacity_rate_per_area
        )
    loss = u_value * (temp_mean - temp_sink)
    return FlatPlateState(outlet, temp_mean, u_value, removal, absorbed, loss)
