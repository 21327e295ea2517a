"""The heat and light that the surfaces of a building exchange with air, sky and one another."""

import math
from typing import Final, NamedTuple

import numpy as np

from trnpy.arrays import Floats
from trnpy.numerics import find_root
from trnpy.physics.constants import GRAVITY, KELVIN
from trnpy.physics.heat_transfer import blackbody_radiation_coefficient, net_radiation

# Convection and radiation together; EN 410, as Eicker gives it in section 7.1.1.
# Heat transfer coefficient of an indoor surface [W/m2/K]
INDOOR_FILM_COEFFICIENT: Final = 7.7
_TYPICAL_SKY_RADIATION: Final = 4.5  # W/(m2 K), for a first guess
_DISCHARGE_COEFFICIENT: Final = 0.6  # of an opening with sharp edges


class OutdoorConditions(NamedTuple):
    """The surroundings of an outer surface of a building.

    Attributes:
        temp_air: Temperature of the air [degC].
        temp_radiant: Mean radiant temperature of the sky and the ground in its view [degC].
        wind: Convection coefficient [W/(m2 K)].
    """

    temp_air: float
    temp_radiant: float
    wind: float


def outdoor_film(
    outdoors: OutdoorConditions,
    emittance: float,
    absorbed: float,
    conductance_per_area: float,
    temp_behind: float,
) -> tuple[float, float]:
    """Linearise the heat loss of an outer surface as `coefficient (T - temp_sink)`.

    The radiation is replaced by its tangent at an estimate of the surface temperature. The last
    three arguments serve only for that estimate.

    Args:
        outdoors: Surroundings of the surface.
        emittance: Long-wave emittance of the surface [-].
        absorbed: Sunlight that the surface absorbs [W/m2].
        conductance_per_area: Conductance from the surface to the node behind it [W/(m2 K)].
        temp_behind: Temperature of the node behind the surface [degC].

    Returns:
        The coefficient of convection and radiation [W/(m2 K)], and the sink temperature [degC].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equations 3.9.1 and 3.10.3.
    """
    temp_air, temp_radiant, wind = outdoors
    typical = wind + _TYPICAL_SKY_RADIATION
    surface = (absorbed + conductance_per_area * temp_behind + typical * temp_air) / (
        conductance_per_area + typical
    )
    film = wind + emittance * blackbody_radiation_coefficient(surface)
    loss = wind * (surface - temp_air) + emittance * net_radiation(surface, temp_radiant)
    return film, surface - loss / film


def indoor_convection(temp_excess: float, cos_tilt: float) -> float:
    """Return the coefficient of free convection at a surface in a room.

    Args:
        temp_excess: Temperature of the surface less that of the air [K].
        cos_tilt: Upward component of the surface's normal: 1 for a floor, -1 for a ceiling [-].

    Returns:
        Heat transfer coefficient [W/(m2 K)].

    Source:
        Walton, Thermal Analysis Research Program Reference Manual.
    """
    cube_root = math.pow(abs(temp_excess), 1.0 / 3.0)
    if temp_excess * cos_tilt > 0.0:
        return 9.482 * cube_root / (7.238 - abs(cos_tilt))
    return 1.810 * cube_root / (1.382 + abs(cos_tilt))


def _mrt_view_factors(weighted_area: float, areas: Floats) -> Floats:
    """Solve Carroll's `F = 1 / (1 - A F / sum(A F))` for each F, given the sum.

    No F exceeds 2, the value for two plates that face each other.
    """
    return np.asarray(2 / (1 + np.sqrt(np.maximum(1 - 4 * areas / weighted_area, 0.0))))


def _weighted_area_residual(weighted_area: float, areas: Floats) -> float:
    return weighted_area - float(areas @ _mrt_view_factors(weighted_area, areas))


def mrt_network_factors(areas: Floats, emittances: Floats) -> Floats:
    """Return the radiative exchange factor from each surface of a room to its mean radiant node.

    The view factors to the node exceed 1, which makes up for each surface's own part in the node.

    Args:
        areas: Area of each surface [m2].
        emittances: Long-wave emittance of each surface [-].

    Returns:
        The radiative coefficient of each surface over that of a black body [-].

    Source:
        Carroll, An MRT Method of Computing Radiant Energy Exchange in Rooms.
    """
    total = float(areas.sum())
    weighted_area = find_root(_weighted_area_residual, total, 3 * total, (areas,), tolerance=0.0)
    return np.asarray(1 / (1 / _mrt_view_factors(weighted_area, areas) + 1 / emittances - 1))


def absorbed_light_fractions(
    lit_areas: Floats, areas: Floats, absorptances: Floats, transmittances: Floats
) -> Floats:
    """Distribute the sunlight that enters a room over its surfaces.

    The light first falls on the lit areas. The part that they reflect is spread evenly.

    Args:
        lit_areas: Area of each surface on which the light falls first [m2].
        areas: Area of each surface [m2].
        absorptances: Solar absorptance of each surface [-].
        transmittances: Diffuse transmittance of each surface [-].

    Returns:
        The fraction that each surface absorbs, followed by the fraction that escapes [-].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 5.11.1.
    """
    direct = np.append(absorptances * lit_areas, transmittances @ lit_areas) / lit_areas.sum()
    reflected = np.append(absorptances * areas, transmittances @ areas)
    return np.asarray(direct + (1 - direct.sum()) * reflected / reflected.sum())


def doorway_flow(area: float, height: float, temp: float, temp_other: float) -> float:
    """Return the air flow that buoyancy drives through a vertical opening between two rooms.

    Args:
        area: Area of the opening [m2].
        height: Height of the opening [m].
        temp: Air temperature of one room [degC].
        temp_other: Air temperature of the other room [degC].

    Returns:
        Volume flow in each direction [m3/s].

    Source:
        Brown and Solvason, Natural Convection Through Rectangular Openings in Partitions.
    """
    buoyancy = GRAVITY * height * abs(temp - temp_other) / (0.5 * (temp + temp_other) + KELVIN)
    return _DISCHARGE_COEFFICIENT / 3.0 * area * math.sqrt(buoyancy)
