"""Conduction through a layered wall by finite volumes, per square metre and from the outside in."""

import math
from collections.abc import Sequence
from typing import Final, NamedTuple

import numpy as np

from trnpy.arrays import Floats

_MIN_FILM_RESISTANCE: Final = 0.04  # m2 K/W; outdoors, in wind
# As a fraction of the resolution. No cell of an evenly divided layer has a shorter one.
_MIN_TIME_CONSTANT: Final = 1 / 9


class WallLayer(NamedTuple):
    """One homogeneous layer of a wall.

    Attributes:
        resistance: Thermal resistance [m2 K/W].
        capacity: Heat capacity [J/(m2 K)].
    """

    resistance: float
    capacity: float


def layer_cell_count(layer: WallLayer, resolution: float) -> int:
    """Return the number of equal cells into which a layer of a wall is divided.

    Args:
        layer: Resistance and capacity of the layer.
        resolution: Largest RC time constant of a cell [s].

    Returns:
        Number of cells, which is 0 for a layer without mass.

    Source:
        Definition: each of n equal cells has 1 / n^2 of the layer's RC time constant.
    """
    return math.ceil(math.sqrt(layer.resistance * layer.capacity / resolution))


def wall_mesh(layers: Sequence[WallLayer], resolution: float) -> tuple[Floats, Floats]:
    """Divide a wall into cells, and return their heat capacities and the conductances between them.

    A cell with a very short time constant, such as a metal skin, is merged with its nearest
    neighbour at their common centre. That keeps the resistance and the capacity of the wall.

    Args:
        layers: Layers of the wall, from the outside in.
        resolution: Largest RC time constant of a cell [s].

    Returns:
        The capacity of each cell [J/(m2 K)], and the conductances from the outer face through the
        cells to the inner face [W/(m2 K)].

    Source:
        Definition: finite volumes, each with its node at its centre.
    """
    positions: list[float] = []  # as the resistance from the outer face
    capacities: list[float] = []
    total = 0.0
    for layer in layers:
        count = layer_cell_count(layer, resolution)
        positions += (total + (cell + 0.5) / count * layer.resistance for cell in range(count))
        capacities += [layer.capacity / count for _ in range(count)]
        total += layer.resistance
    while len(positions) > 1:
        conductances = 1 / np.diff(
            [-_MIN_FILM_RESISTANCE, *positions, total + _MIN_FILM_RESISTANCE]
        )
        time_constants = capacities / (conductances[:-1] + conductances[1:])
        cell = int(np.argmin(time_constants))
        if time_constants[cell] >= _MIN_TIME_CONSTANT * resolution:
            break
        is_last = cell == len(positions) - 1
        joins_outer = is_last or (cell > 0 and conductances[cell] > conductances[cell + 1])
        pair = slice(cell - joins_outer, cell - joins_outer + 2)
        positions[pair] = [float(np.average(positions[pair], weights=capacities[pair]))]
        capacities[pair] = [sum(capacities[pair])]
    return np.array(capacities), 1 / np.diff([0.0, *positions, total])


def wall_conduction_rates(
    temp: Floats,
    capacities: Floats,
    conductances: Floats,
    outer_flux: float,
    inner_flux: float,
    rates: Floats,
) -> None:
    """Compute how fast the temperature of each cell of a wall changes, and write it to `rates`.

    Args:
        temp: Temperature of each cell, from the outside in [degC].
        capacities: Heat capacities from `wall_mesh` [J/(m2 K)].
        conductances: Conductances from `wall_mesh` [W/(m2 K)].
        outer_flux: Heat that enters the wall at its outer face [W/m2].
        inner_flux: Heat that enters the wall at its inner face [W/m2].
        rates: Array that receives the time derivative of each temperature [K/s].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 8.6.1.
    """
    last, entering = len(temp) - 1, outer_flux
    for cell in range(last):
        leaving = conductances[cell + 1] * (temp[cell] - temp[cell + 1])
        rates[cell] = (entering - leaving) / capacities[cell]
        entering = leaving
    rates[last] = (entering + inner_flux) / capacities[last]
