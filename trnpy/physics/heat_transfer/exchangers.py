"""Heat exchange between streams, and between a stream and its surroundings.

DB is Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
5th edition. EK is Eicker, Solar Technologies for Buildings. `ntu` is UA over the smaller
capacity rate, and `ratio` the smaller capacity rate over the larger.
"""

import math

# The series for crossflow takes about this many terms, and its exponentials would underflow.
_LARGEST_CROSSFLOW_NTU = 500.0


def transfer_units(ua: float, capacity_rate: float) -> float:
    """DB 3.17.8. Without flow there are infinitely many, unless nothing is transferred."""
    if capacity_rate > 0.0:
        return ua / capacity_rate
    return math.inf if ua > 0.0 else 0.0


def isothermal_effectiveness(ntu: float) -> float:
    """The share of its difference from a constant temperature that a stream loses. DB 6.6.4."""
    return -math.expm1(-ntu)


def flow_factor(ntu: float) -> float:
    """The mean of that difference along the way, over the difference at the inlet. DB 6.7.5."""
    return isothermal_effectiveness(ntu) / ntu if ntu > 0.0 else 1.0


def inlet_weight(ntu: float) -> float:
    """The weight of the inlet, beside the outlet, in the mean temperature of such a stream.

    It is 1/2 at high flow and 0 without flow. A mixed node that loses heat at this mean has the
    exact steady outlet temperature, however few nodes there are.
    """
    if ntu < 1e-3:
        return 0.5 - ntu / 12.0
    return 1.0 / ntu - math.exp(-ntu) / isothermal_effectiveness(ntu)


def counterflow_effectiveness(ntu: float, ratio: float) -> float:
    """The effectiveness in counterflow. DB 3.17.7, arranged to hold at equal rates too."""
    reach = ntu * flow_factor(ntu * (1.0 - ratio))
    return reach / (1.0 + ratio * reach)


def parallel_flow_effectiveness(ntu: float, ratio: float) -> float:
    """The effectiveness in parallel flow. EK 4.39."""
    return isothermal_effectiveness(ntu * (1.0 + ratio)) / (1.0 + ratio)


def crossflow_unmixed_effectiveness(ntu: float, ratio: float) -> float:
    """The effectiveness in crossflow with neither stream mixed. The series of EK 4.40."""
    ntu = min(ntu, _LARGEST_CROSSFLOW_NTU)
    other = ntu * ratio
    if other < 1e-9:
        return isothermal_effectiveness(ntu)
    term, other_term = math.exp(-ntu), math.exp(-other)
    tail, other_tail = isothermal_effectiveness(ntu), isothermal_effectiveness(other)
    total = 0.0
    for order in range(1, int(other + 10.0 * math.sqrt(other)) + 12):
        total += tail * other_tail
        term, other_term = term * ntu / order, other_term * other / order
        tail, other_tail = tail - term, other_tail - other_term
    return total / other


def crossflow_cmax_mixed_effectiveness(ntu: float, ratio: float) -> float:
    """The effectiveness in crossflow where the stream of the larger rate is mixed. EK 4.41."""
    return isothermal_effectiveness(ntu) * flow_factor(ratio * isothermal_effectiveness(ntu))


def crossflow_cmin_mixed_effectiveness(ntu: float, ratio: float) -> float:
    """The effectiveness in crossflow where the stream of the smaller rate is mixed. EK 4.42."""
    return isothermal_effectiveness(ntu * flow_factor(ratio * ntu))


def pipe_loss_coefficient(
    diameter: float, thickness: float, conductivity: float, surface_coefficient: float
) -> float:
    """W/K per metre through insulation and its surface (inf if ideal). EK Example 3.6."""
    outer = diameter + 2.0 * thickness
    resistance = math.log(outer / diameter) / (2.0 * conductivity)
    return math.pi / (resistance + 1.0 / (surface_coefficient * outer))
