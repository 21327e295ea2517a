"""A column of equal, fully mixed layers of liquid, numbered from the top.

Equation numbers are those of Duffie, Beckman and Blair, Solar Engineering of Thermal Processes,
Photovoltaics and Wind, 5th edition.
"""

from trnpy.arrays import Floats

_BLEND = 0.05  # K


def temp_sum_and_loss(temps: Floats, uas: Floats, temp_ambient: float) -> tuple[float, float]:
    """The layers' temperatures added up, and the W that they lose."""
    total = loss = 0.0
    for layer in range(len(temps)):
        total += temps[layer]
        loss += uas[layer] * (temps[layer] - temp_ambient)
    return total, loss


def layer_at_height(height: float, layers: int) -> int:
    """The layer at a height between 0 (bottom) and 1 (top). A boundary counts to the one below."""
    return min(int((1.0 - height) * layers + 1e-9), layers - 1)


def seeking_inlet_layer(temps: Floats, temp: float, outlet: int) -> float:
    """Where a seeking inflow enters. Equations 8.4.1 and 8.4.2.

    Of the two layers that its temperature lies between, it is the one towards the outlet. Within
    `_BLEND` it passes from one layer to the next, which the fraction of the result tells. With a
    jump, a layer that another stream cools would flicker about the inflow's temperature.
    """
    place = float(outlet)
    for layer in range(len(temps)):
        if layer < outlet:
            place -= min(max((temp - temps[layer]) / _BLEND, 0.0), 1.0)
        elif layer > outlet:
            place += min(max((temps[layer] - temp) / _BLEND, 0.0), 1.0)
    return place


def exchange_between_layers(temps: Floats, terms: Floats, conductance: float) -> None:
    """Turn each layer's net inflow in W/K into the heat in W that its neighbours bring it.

    What enters above a boundary crosses it (equation 8.4.3), with the temperature of the layer
    that it leaves (8.4.4). Conduction is added as in Eicker, Solar Technologies for Buildings,
    section 3.1.11.
    """
    downwards = from_above = 0.0
    for layer in range(len(temps) - 1):
        downwards += terms[layer]
        step = temps[layer] - temps[layer + 1]
        terms[layer] = from_above - (conductance + max(-downwards, 0.0)) * step
        from_above = (conductance + max(downwards, 0.0)) * step
    terms[len(temps) - 1] = from_above
