"""A column of liquid in equal, fully mixed layers: the nodes, numbered from the top."""

from trnpy.arrays import Floats

_BLEND_WIDTH = 0.05  # K


def node_at_height(relative_height: float, nodes: int) -> int:
    """Return the index of the node at a height. A boundary belongs to the node below it.

    Args:
        relative_height: Height, from 0 at the bottom to 1 at the top [-].
        nodes: Number of equal nodes.

    Returns:
        Index of the node, which is 0 at the top.

    Source:
        Geometry.
    """
    return min(int((1.0 - relative_height) * nodes + 1e-9), nodes - 1)


def seeking_inlet_node(temps: Floats, temp: float, outlet: int) -> float:
    """Return the node that an inflow enters if it seeks the level of its own temperature.

    The inflow's temperature lies between those of two nodes, and it enters the one that is nearer
    to the outlet. It passes from one node to the next gradually, over 0.05 K. With a sudden
    change, a node that another stream cools would chatter about the inflow's temperature.

    Args:
        temps: Temperature of each node, from the top down [degC].
        temp: Temperature of the inflow [degC].
        outlet: Index of the node from which the stream leaves.

    Returns:
        Fractional index [-]. Its whole part is the node, and its fractional part is the fraction
        of the inflow that enters the node below.

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equations 8.4.1 and 8.4.2.
    """
    position = float(outlet)
    for node in range(len(temps)):
        if node < outlet:
            position -= min(max((temp - temps[node]) / _BLEND_WIDTH, 0.0), 1.0)
        elif node > outlet:
            position += min(max((temps[node] - temp) / _BLEND_WIDTH, 0.0), 1.0)
    return position
