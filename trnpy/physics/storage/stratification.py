"""A column of equal, fully mixed layers of liquid, numbered from the top."""

from trnpy.arrays import Floats

_BLEND_WIDTH = 0.05  # K


def temp_sum_and_loss(temps: Floats, uas: Floats, temp_ambient: float) -> tuple[float, float]:
    """Return the sum of the layers' temperatures and their total heat loss, in one pass.

    Args:
        temps: Temperature of each layer [degC].
        uas: Loss coefficient of each layer [W/K].
        temp_ambient: Temperature of the surroundings [degC].

    Returns:
        Sum of the temperatures [degC], and heat loss [W].

    Source:
        Definition of the loss coefficient.
    """
    total = loss = 0.0
    for layer in range(len(temps)):
        total += temps[layer]
        loss += uas[layer] * (temps[layer] - temp_ambient)
    return total, loss


def layer_at_height(height: float, layers: int) -> int:
    """Return the index of the layer at a height. A boundary belongs to the layer below it.

    Args:
        height: Relative height, from 0 at the bottom to 1 at the top [-].
        layers: Number of equal layers.

    Returns:
        Index of the layer, which is 0 at the top.

    Source:
        Geometry.
    """
    return min(int((1.0 - height) * layers + 1e-9), layers - 1)


def seeking_inlet_layer(temps: Floats, temp: float, outlet: int) -> float:
    """Return the layer that an inflow enters if it seeks the level of its own temperature.

    The inflow's temperature lies between those of two layers, and it enters the one that is nearer
    to the outlet. It passes from one layer to the next gradually, over 0.05 K. With a sudden
    change, a layer that another stream cools would chatter about the inflow's temperature.

    Args:
        temps: Temperature of each layer, from the top down [degC].
        temp: Temperature of the inflow [degC].
        outlet: Index of the layer from which the stream leaves.

    Returns:
        Fractional index [-]. Its whole part is the layer, and its fractional part is the fraction
        of the inflow that enters the layer below.

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equations 8.4.1 and 8.4.2.
    """
    position = float(outlet)
    for layer in range(len(temps)):
        if layer < outlet:
            position -= min(max((temp - temps[layer]) / _BLEND_WIDTH, 0.0), 1.0)
        elif layer > outlet:
            position += min(max((temps[layer] - temp) / _BLEND_WIDTH, 0.0), 1.0)
    return position


def exchange_between_layers(temps: Floats, terms: Floats, conductance: float) -> None:
    """Compute, in place, the heat that each layer receives from its neighbours.

    The net inflow above a boundary crosses it, with the temperature of the layer that it leaves.
    Heat is also conducted across the boundary.

    Args:
        temps: Temperature of each layer, from the top down [degC].
        terms: On entry, the capacity rate of each layer's net inflow from outside [W/K]. On return,
            the heat that each layer receives from its neighbours [W].
        conductance: Conductance between neighbouring layers [W/K].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equations 8.4.3 and 8.4.4; conduction as in Eicker, Solar Technologies for
        Buildings, section 3.1.11.
    """
    downward_rate = from_above = 0.0
    for layer in range(len(temps) - 1):
        downward_rate += terms[layer]
        difference = temps[layer] - temps[layer + 1]
        terms[layer] = from_above - (conductance + max(-downward_rate, 0.0)) * difference
        from_above = (conductance + max(downward_rate, 0.0)) * difference
    terms[len(temps) - 1] = from_above
