"""What the surfaces of a building exchange with the air, the sky and one another.

DB is Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
5th edition. Temperatures are in degC and coefficients in W/m2K.
"""

import math
from typing import Final, NamedTuple

import numpy as np

from trnpy.arrays import Floats
from trnpy.physics.constants import GRAVITY, KELVIN, STEFAN_BOLTZMANN
from trnpy.physics.heat_transfer import net_radiation

INDOOR_FILM_COEFFICIENT: Final = (
    7.7  # indoors, with radiation; EN 410, as Eicker gives it in section 7.1.1
)
_USUAL_RADIATION: Final = 4.5  # to the sky, for a first guess
_WIDEST_VIEW: Final = 2.0  # that of two plates which face each other
_DISCHARGE: Final = 0.6  # of an opening with sharp edges


class OutdoorConditions(NamedTuple):
    """What a surface meets there."""

    temp_air: float
    temp_radiant: float
    wind: float  # the coefficient of convection


def outdoor_film(
    outdoors: OutdoorConditions,
    emittance: float,
    absorbed: float,
    conductance: float,
    temp_behind: float,
) -> tuple[float, float]:
    """The coefficient, and the temperature to which it leads. DB 3.9.1.

    Radiation is its tangent at an estimate of the surface's temperature, for which the rest serves.
    """
    air, radiant, wind = outdoors
    usual = wind + _USUAL_RADIATION
    surface = (absorbed + conductance * temp_behind + usual * air) / (conductance + usual)
    film = wind + emittance * blackbody_radiation_coefficient(surface)
    loss = wind * (surface - air) + emittance * net_radiation(surface, radiant)
    return film, surface - loss / film


def indoor_convection(excess: float, upwards: float) -> float:
    """From a surface that is `excess` warmer than the air, and whose normal has this upward part.

    Walton, Thermal Analysis Research Program Reference Manual.
    """
    root, level = math.pow(abs(excess), 1.0 / 3.0), abs(upwards)
    if excess * upwards > 0.0:
        return 9.482 * root / (7.238 - level)
    return 1.810 * root / (1.382 + level)


def mrt_network_factors(areas: Floats, emittances: Floats) -> Floats:
    """What each surface radiates to a common node, as a share of a black body's.

    Carroll, An MRT Method of Computing Radiant Energy Exchange in Rooms. Views above 1 make up
    for the part of the node that is the surface itself.
    """
    views = np.ones(len(areas))
    for _ in range(30):
        views = 1 / np.maximum(1 - areas * views / (areas @ views), 1 / _WIDEST_VIEW)
    return np.asarray(1 / (1 / views + 1 / emittances - 1))


def blackbody_radiation_coefficient(temp: float) -> float:
    """Between black surfaces near this temperature. DB 3.10.3."""
    return 4.0 * STEFAN_BOLTZMANN * (temp + KELVIN) ** 3


def absorbed_light_fractions(
    hit: Floats, areas: Floats, absorptances: Floats, passed: Floats
) -> Floats:
    """The share of some light that each surface absorbs, and last the share that escapes.

    It first falls on the areas `hit`, and what they reflect is spread evenly, as in DB 5.11.1.
    `passed` is the diffuse transmittance of each surface.
    """
    first = np.append(absorptances * hit, passed @ hit) / hit.sum()
    later = np.append(absorptances * areas, passed @ areas)
    return np.asarray(first + (1 - first.sum()) * later / later.sum())


def doorway_flow(area: float, height: float, temp: float, other: float) -> float:
    """The m3/s that go each way through an upright opening between two rooms.

    Brown and Solvason, Natural Convection Through Rectangular Openings in Partitions.
    """
    buoyancy = GRAVITY * height * abs(temp - other) / (0.5 * (temp + other) + KELVIN)
    return _DISCHARGE / 3.0 * area * math.sqrt(buoyancy)
