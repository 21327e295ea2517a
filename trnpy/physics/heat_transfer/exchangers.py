"""Heat exchange between two streams, and between a stream and its surroundings."""

import math
from typing import Final

# The series for crossflow takes about this many terms, and its exponentials would underflow.
_MAX_CROSSFLOW_NTU: Final = 500.0


def transfer_units(ua: float, capacity_rate: float) -> float:
    """Return the number of transfer units, NTU.

    Args:
        ua: Conductance [W/K].
        capacity_rate: Mass flow times specific heat [W/K].

    Returns:
        NTU [-]. Without flow it is infinite, unless the conductance is 0 too.

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 3.17.8.
    """
    if capacity_rate > 0.0:
        return ua / capacity_rate
    return math.inf if ua > 0.0 else 0.0


def isothermal_effectiveness(ntu: float) -> float:
    """Return `1 - exp(-NTU)`, the effectiveness of a stream against a constant temperature.

    Args:
        ntu: Number of transfer units [-].

    Returns:
        Temperature change of the stream over its difference from that temperature at the inlet [-].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 6.6.4.
    """
    return -math.expm1(-ntu)


def flow_factor(ntu: float) -> float:
    """Return the flow factor F'' of a stream that exchanges heat with a constant temperature.

    Args:
        ntu: Number of transfer units [-].

    Returns:
        Mean temperature difference along the stream over the difference at the inlet [-].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 6.7.5.
    """
    return isothermal_effectiveness(ntu) / ntu if ntu > 0.0 else 1.0


def inlet_weight(ntu: float) -> float:
    """Return the weight `w` that makes `w T_in + (1 - w) T_out` the mean temperature of a stream.

    The stream exchanges heat with a constant temperature. A mixed node that loses heat at this mean
    has the exact steady outlet temperature, however few nodes there are.

    Args:
        ntu: Number of transfer units [-].

    Returns:
        Weight of the inlet temperature, from 1/2 at high flow to 0 without flow [-].

    Source:
        Derived from Duffie, Beckman and Blair, Solar Engineering of Thermal Processes,
        Photovoltaics and Wind, 5th edition, equations 6.6.4 and 6.7.5.
    """
    if ntu < 0.1:  # the series is exact to rounding here, where the two fractions cancel
        square = ntu * ntu
        return 0.5 - ntu * (1 / 12 - square * (1 / 720 - square * (1 / 30240 - square / 1209600)))
    effectiveness = isothermal_effectiveness(ntu)
    return 1.0 / ntu - (1.0 - effectiveness) / effectiveness


def counterflow_effectiveness(ntu: float, capacity_ratio: float) -> float:
    """Return the effectiveness of a counterflow heat exchanger.

    Args:
        ntu: Conductance over the smaller capacity rate [-].
        capacity_ratio: Smaller capacity rate over the larger [-].

    Returns:
        Effectiveness [-].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 3.17.7, rearranged to hold at equal capacity rates too.
    """
    reduced_ntu = ntu * flow_factor(ntu * (1.0 - capacity_ratio))
    return reduced_ntu / (1.0 + capacity_ratio * reduced_ntu)


def parallel_flow_effectiveness(ntu: float, capacity_ratio: float) -> float:
    """Return the effectiveness of a parallel-flow heat exchanger.

    Args:
        ntu: Conductance over the smaller capacity rate [-].
        capacity_ratio: Smaller capacity rate over the larger [-].

    Returns:
        Effectiveness [-].

    Source:
        Eicker, Solar Technologies for Buildings, equation 4.39.
    """
    return isothermal_effectiveness(ntu * (1.0 + capacity_ratio)) / (1.0 + capacity_ratio)


def crossflow_unmixed_effectiveness(ntu: float, capacity_ratio: float) -> float:
    """Return the effectiveness of a crossflow heat exchanger in which neither stream is mixed.

    Args:
        ntu: Conductance over the smaller capacity rate [-]. More than 500 counts as 500.
        capacity_ratio: Smaller capacity rate over the larger [-].

    Returns:
        Effectiveness [-].

    Source:
        Eicker, Solar Technologies for Buildings, the series of equation 4.40.
    """
    ntu = min(ntu, _MAX_CROSSFLOW_NTU)
    other_ntu = ntu * capacity_ratio
    if other_ntu < 1e-9:
        return isothermal_effectiveness(ntu)
    term, other_term = math.exp(-ntu), math.exp(-other_ntu)
    tail, other_tail = isothermal_effectiveness(ntu), isothermal_effectiveness(other_ntu)
    total = 0.0
    # Each tail is that of a Poisson distribution, which ends ten deviations above its mean.
    for order in range(1, int(other_ntu + 10.0 * math.sqrt(other_ntu)) + 12):
        total += tail * other_tail
        term, other_term = term * ntu / order, other_term * other_ntu / order
        tail, other_tail = tail - term, other_tail - other_term
    return total / other_ntu


def crossflow_cmax_mixed_effectiveness(ntu: float, capacity_ratio: float) -> float:
    """Return the effectiveness in crossflow, with the stream of the larger capacity rate mixed.

    Args:
        ntu: Conductance over the smaller capacity rate [-].
        capacity_ratio: Smaller capacity rate over the larger [-].

    Returns:
        Effectiveness [-].

    Source:
        Eicker, Solar Technologies for Buildings, equation 4.41.
    """
    unmixed = isothermal_effectiveness(ntu)
    return unmixed * flow_factor(capacity_ratio * unmixed)


def crossflow_cmin_mixed_effectiveness(ntu: float, capacity_ratio: float) -> float:
    """Return the effectiveness in crossflow, with the stream of the smaller capacity rate mixed.

    Args:
        ntu: Conductance over the smaller capacity rate [-].
        capacity_ratio: Smaller capacity rate over the larger [-].

    Returns:
        Effectiveness [-].

    Source:
        Eicker, Solar Technologies for Buildings, equation 4.42.
    """
    return isothermal_effectiveness(ntu * flow_factor(capacity_ratio * ntu))


def pipe_loss_coefficient(
    diameter: float, thickness: float, conductivity: float, surface_coefficient: float
) -> float:
    """Return the heat loss coefficient of one metre of insulated pipe.

    Args:
        diameter: Inner diameter of the insulation [m].
        thickness: Thickness of the insulation [m].
        conductivity: Thermal conductivity of the insulation [W/(m K)].
        surface_coefficient: Heat transfer coefficient of the outer surface, or infinity to leave
            out its resistance [W/(m2 K)].

    Returns:
        Loss coefficient [W/(m K)].

    Source:
        Eicker, Solar Technologies for Buildings, example 3.6.
    """
    outer_diameter = diameter + 2.0 * thickness
    resistance = math.log(outer_diameter / diameter) / (2.0 * conductivity)
    return math.pi / (resistance + 1.0 / (surface_coefficient * outer_diameter))
