"""Conduction through a layered wall, per square metre and from the outside in.

DB is Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
5th edition.
"""

import math
from collections.abc import Sequence
from typing import Final, NamedTuple

import numpy as np

from trnpy.arrays import Floats

_BRISKEST_FILM: Final = 0.04  # m2 K/W; outdoors, in wind
_QUICKEST: Final = 1 / 9  # of the resolution; no evenly cut layer has a quicker cell


class WallLayer(NamedTuple):
    """One layer."""

    resistance: float  # m2 K/W
    capacity: float  # J/(m2 K)


def layer_cell_count(slab: WallLayer, resolution: float) -> int:
    """So many that resistance times capacity of each is at most `resolution` seconds."""
    return math.ceil(math.sqrt(slab.resistance * slab.capacity / resolution))


def wall_mesh(slabs: Sequence[WallLayer], resolution: float) -> tuple[Floats, Floats]:
    """The cells' capacities, and the conductances from the outer face through them to the inner.

    A cell that would follow its neighbours within moments, such as a metal skin, joins the
    nearest at their common centre. That keeps the wall's resistance and capacity.
    """
    places: list[float] = []  # in resistance from the outer face
    capacities: list[float] = []
    depth = 0.0
    for slab in slabs:
        count = layer_cell_count(slab, resolution)
        places += (depth + (cell + 0.5) / count * slab.resistance for cell in range(count))
        capacities += [slab.capacity / count for _ in range(count)]
        depth += slab.resistance
    while len(places) > 1:
        links = 1 / np.diff([-_BRISKEST_FILM, *places, depth + _BRISKEST_FILM])
        times = capacities / (links[:-1] + links[1:])
        cell = int(np.argmin(times))
        if times[cell] >= _QUICKEST * resolution:
            break
        joins_outer = cell == len(places) - 1 or (cell > 0 and links[cell] > links[cell + 1])
        pair = slice(cell - joins_outer, cell - joins_outer + 2)
        places[pair] = [float(np.average(places[pair], weights=capacities[pair]))]
        capacities[pair] = [sum(capacities[pair])]
    return np.array(capacities), 1 / np.diff([0.0, *places, depth])


def wall_conduction_rates(
    temp: Floats, capacities: Floats, links: Floats, outer: float, inner: float, rates: Floats
) -> None:
    """Fill in the cells' rates, given the W/m2 that enter at each face. DB 8.6.1."""
    last, entering = len(temp) - 1, outer
    for cell in range(last):
        leaving = links[cell + 1] * (temp[cell] - temp[cell + 1])
        rates[cell] = (entering - leaving) / capacities[cell]
        entering = leaving
    rates[last] = (entering + inner) / capacities[last]
