"""A column of equal, fully mixed layers of liquid, numbered from the top.

Equation numbers are those of Duffie, Beckman and Blair, Solar Engineering of Thermal Processes,
Photovoltaics and Wind, 5th edition.
"""

from trnpy.arrays import Floats

_SAME_TEMPERATURE = 1e-6  # K; layers this close move as one, so each may be off by as much
_MEETING_TIME = 1.0  # s


def layer_at(height: float, layers: int) -> int:
    """The layer at a height between 0 (bottom) and 1 (top). A boundary counts to the one below."""
    return min(int((1.0 - height) * layers + 1e-9), layers - 1)


def matching_layer(temps: Floats, temp: float, outlet: int) -> int:
    """Where a seeking inflow enters. Equations 8.4.1 and 8.4.2.

    Of the two layers that its temperature lies between, it is the one towards the outlet.
    """
    layer = outlet
    while layer > 0 and temp > temps[layer - 1]:
        layer -= 1
    while layer < len(temps) - 1 and temp < temps[layer + 1]:
        layer += 1
    return layer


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


def mix_inversions(values: Floats, first: int, last: int) -> None:
    """Within a half-open range, average neighbours until no value exceeds the one above it."""
    layer = first + 1
    while layer < last:
        if values[layer] <= values[layer - 1]:
            layer += 1
            continue
        top, total = layer, values[layer]
        layer += 1
        while True:
            mean = total / (layer - top)
            if top > first and values[top - 1] < mean:
                top -= 1
                total += values[top]
            elif layer < last and values[layer] > mean:
                total += values[layer]
                layer += 1
            else:
                break
        for each in range(top, layer):
            values[each] = mean


def prevent_inversions(temps: Floats, rates: Floats) -> None:
    """Let layers of one temperature change together where otherwise an inversion would form.

    This is buoyancy as the limit of very fast mixing, without the stiffness of that. The sharing
    sets in over the last moments before two layers meet: an implicit integrator fails at a jump.
    """
    for layer in range(1, len(temps)):
        if rates[layer] - rates[layer - 1] > _leeway(temps[layer - 1], temps[layer]):
            _add_leeway(temps, rates, 1.0)
            mix_inversions(rates, 0, len(rates))
            _add_leeway(temps, rates, -1.0)
            return


def _leeway(upper: float, lower: float) -> float:
    """How much faster than the layer above it a layer may warm."""
    return max(upper - lower - _SAME_TEMPERATURE, 0.0) / _MEETING_TIME


def _add_leeway(temps: Floats, rates: Floats, sign: float) -> None:
    total = 0.0
    for layer in range(1, len(temps)):
        total -= _leeway(temps[layer - 1], temps[layer])
        rates[layer] += sign * total
