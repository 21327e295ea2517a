"""Light and losses in a salt-gradient pond. Angles are in degrees and depths in metres.

DB is Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
5th edition.
"""

import math
from typing import Final

from trnpy.physics.optics import cover_reflectance, single_cover_optics

ICE_DENSITY: Final = 917.0  # kg/m3
_ICE_CONDUCTIVITY: Final = 2.2  # W/(m K)
_INDEX: Final = 1.333  # of refraction
# The share of sunlight and its extinction in 1/m, for 0.2 to 0.6, 0.75, 0.9 and 1.2 micrometres.
# Longer waves end in the first centimetre.
_BANDS: Final = ((0.237, 0.032), (0.193, 0.45), (0.167, 3.0), (0.179, 35.0))


def water_surface_transmittance(zenith: float) -> float:
    """What calm water does not reflect. It acts as a cover with no far side. DB 5.1.1 to 5.1.3."""
    return 1.0 - cover_reflectance(single_cover_optics(zenith, _INDEX, math.inf))


def pond_transmittance(zenith: float, top: float, bottom: float, turbidity: float) -> float:
    """The share of a beam that is still on its way down, as a mean between two depths.

    The four exponentials of Rabl and Nielsen, Solar Ponds for Space Heating, along the refracted
    path. `turbidity`, in 1/m, adds to the extinction of each.
    """
    cosine = math.sqrt(1.0 - (math.sin(math.radians(zenith)) / _INDEX) ** 2)
    total = 0.0
    for share, extinction in _BANDS:
        decay = (extinction + turbidity) / cosine
        total += share * (math.exp(-decay * top) - math.exp(-decay * bottom)) / decay
    return water_surface_transmittance(zenith) * total / (bottom - top)


def pond_ground_coefficient(
    conductivity: float, water_table: float, perimeter_per_area: float, edge_factor: float
) -> float:
    """W/K per square metre of pond. DB 18.2.2, with a = 1 as for plain conduction downwards."""
    return conductivity * (1.0 / water_table + edge_factor * perimeter_per_area)


def loss_through_ice(bare: float, slope: float, thickness: float) -> float:
    """In W/m2, if a surface at 0 degC would lose `bare`, and `slope` less for each kelvin below."""
    return bare / (1.0 + max(slope, 0.0) * thickness / _ICE_CONDUCTIVITY)
