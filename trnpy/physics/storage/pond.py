"""Light and heat losses in a salt-gradient solar pond."""

import math
from typing import Final

from trnpy.physics.optics import cover_reflectance, single_cover_optics

# Density of ice [kg/m3]
ICE_DENSITY: Final = 917.0
_ICE_CONDUCTIVITY: Final = 2.2  # W/(m K)
_REFRACTIVE_INDEX: Final = 1.333
# The fraction of sunlight and its extinction coefficient in 1/m, in the bands between 0.2, 0.6,
# 0.75, 0.9 and 1.2 micrometres. Longer waves are absorbed in the first centimetre.
_BANDS: Final = ((0.237, 0.032), (0.193, 0.45), (0.167, 3.0), (0.179, 35.0))


def water_surface_transmittance(zenith: float) -> float:
    """Return the fraction of a beam that enters calm water rather than being reflected.

    The surface is treated as a cover that has no second face.

    Args:
        zenith: Zenith angle of the beam [deg].

    Returns:
        Transmittance of the surface [-].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equations 5.1.1 to 5.1.3.
    """
    return 1.0 - cover_reflectance(single_cover_optics(zenith, _REFRACTIVE_INDEX, math.inf))


def pond_transmittance(zenith: float, top: float, bottom: float, turbidity: float) -> float:
    """Return the fraction of a beam that is not yet absorbed, averaged between two depths.

    Four bands of wavelength decay exponentially along the refracted path.

    Args:
        zenith: Zenith angle of the beam above the water [deg].
        top: Depth of the top of the layer [m].
        bottom: Depth of the bottom of the layer, which must be greater [m].
        turbidity: Extinction coefficient that is added to that of clear water in each band [1/m].

    Returns:
        Mean transmittance, including that of the surface [-].

    Source:
        Rabl and Nielsen, Solar Ponds for Space Heating.
    """
    cosine = math.sqrt(1.0 - (math.sin(math.radians(zenith)) / _REFRACTIVE_INDEX) ** 2)
    total = 0.0
    for fraction, extinction in _BANDS:
        decay = (extinction + turbidity) / cosine
        total += fraction * (math.exp(-decay * top) - math.exp(-decay * bottom)) / decay
    return water_surface_transmittance(zenith) * total / (bottom - top)


def pond_ground_coefficient(
    conductivity: float, water_table: float, perimeter_per_area: float, edge_factor: float
) -> float:
    """Return the loss coefficient from a solar pond to the ground.

    Args:
        conductivity: Thermal conductivity of the soil [W/(m K)].
        water_table: Depth of the water table below the pond [m].
        perimeter_per_area: Perimeter of the pond divided by its area [1/m].
        edge_factor: Factor of the loss through the edge [-].

    Returns:
        Loss coefficient per area of the pond [W/(m2 K)].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 18.2.2, with a = 1 as for plain conduction downwards.
    """
    return conductivity * (1.0 / water_table + edge_factor * perimeter_per_area)


def loss_through_ice(bare_loss: float, surface_coefficient: float, thickness: float) -> float:
    """Return the heat loss from water at 0 degC through a sheet of ice.

    Args:
        bare_loss: Loss from a surface at 0 degC [W/m2].
        surface_coefficient: Fall of that loss per kelvin by which the surface is colder [W/(m2 K)].
        thickness: Thickness of the ice [m].

    Returns:
        Heat loss [W/m2].

    Source:
        Definition of thermal resistances in series, for the ice and its surface.
    """
    return bare_loss / (1.0 + max(surface_coefficient, 0.0) * thickness / _ICE_CONDUCTIVITY)
