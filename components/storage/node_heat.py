"""The heat flows of a store that is divided into nodes."""

from trnpy.arrays import Floats


def temp_sum_and_loss(temps: Floats, uas: Floats, temp_ambient: float) -> tuple[float, float]:
    """Return the sum of the nodes' temperatures and their total heat loss, in one pass.

    Args:
        temps: Temperature of each node [degC].
        uas: Loss coefficient of each node [W/K].
        temp_ambient: Temperature of the surroundings [degC].

    Returns:
        Sum of the temperatures [degC], and heat loss [W].

    Source:
        Definition of the loss coefficient.
    """
    total = loss = 0.0
    for node in range(len(temps)):
        total += temps[node]
        loss += uas[node] * (temps[node] - temp_ambient)
    return total, loss


def exchange_between_nodes(temps: Floats, terms: Floats, conductance: float) -> None:
    """Compute, in place, the heat that each node receives from its neighbours.

    The net inflow above a boundary crosses it, with the temperature of the node that it leaves.
    Heat is also conducted across the boundary.

    Args:
        temps: Temperature of each node, from the top down [degC].
        terms: On entry, the capacity rate of each node's net inflow from outside [W/K]. On return,
            the heat that each node receives from its neighbours [W].
        conductance: Conductance between neighbouring nodes [W/K].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equations 8.4.3 and 8.4.4; conduction as in Eicker, Solar Technologies for
        Buildings, section 3.1.11.
    """
    downward_rate = from_above = 0.0
    for node in range(len(temps) - 1):
        downward_rate += terms[node]
        difference = temps[node] - temps[node + 1]
        terms[node] = from_above - (conductance + max(-downward_rate, 0.0)) * difference
        from_above = (conductance + max(downward_rate, 0.0)) * difference
    terms[len(temps) - 1] = from_above
