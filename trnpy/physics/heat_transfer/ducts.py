"""Friction and convection of air that is blown through a duct or a collector's channel."""

import math
from typing import Final, NamedTuple

from trnpy.numerics import find_root

# Roughness of a sheet-steel duct [m] (Eicker, section 3.2.3.1)
SHEET_STEEL_ROUGHNESS: Final = 0.15e-3
# A Poiseuille number is the Darcy friction factor of laminar flow times the Reynolds number.
TUBE_POISEUILLE_NUMBER: Final = 64.0
# The friction factor times the Reynolds number, for laminar flow between plates [-]
PLATES_POISEUILLE_NUMBER: Final = 96.0
_MAX_LAMINAR_REYNOLDS: Final = 2300.0  # from Duffie, Beckman and Blair
_MIN_TURBULENT_REYNOLDS: Final = 3100.0  # from Eicker
_ENTRY_LENGTH: Final = 0.1  # m
_LN_10: Final = math.log(10.0)
_LAST_STEP: Final = 1e-4  # of Newton's method in 1 / sqrt(f); it leaves an error of 1e-10


class AirProperties(NamedTuple):
    """The properties of air at one temperature.

    Attributes:
        density: Density [kg/m3].
        cp: Specific heat [J/(kg K)].
        viscosity: Dynamic viscosity [Pa s].
        conductivity: Thermal conductivity [W/(m K)].
    """

    density: float
    cp: float
    viscosity: float
    conductivity: float


def prandtl_number(air: AirProperties) -> float:
    """Return the Prandtl number of air, its momentum diffusivity over its thermal diffusivity.

    Args:
        air: Properties of the air.

    Returns:
        Prandtl number [-].

    Source:
        Definition.
    """
    return air.viscosity * air.cp / air.conductivity


def hydraulic_diameter(width: float, height: float) -> float:
    """Return the hydraulic diameter of a rectangular duct.

    Args:
        width: Width of the cross-section [m].
        height: Height of the cross-section [m].

    Returns:
        Hydraulic diameter [m].

    Source:
        Eicker, Solar Technologies for Buildings, equation 3.115.
    """
    return 2.0 * width * height / (width + height)


def _turbulent_fraction(reynolds: float) -> float:
    """Return the weight of the turbulent correlation. It ramps, so that no result jumps."""
    transition = _MIN_TURBULENT_REYNOLDS - _MAX_LAMINAR_REYNOLDS
    return min(max((reynolds - _MAX_LAMINAR_REYNOLDS) / transition, 0.0), 1.0)


def _colebrook_residual(x: float, viscous: float, rough: float) -> float:
    """Return the residual of Colebrook's equation at `x = 1 / sqrt(f)`."""
    return x + 2.0 * math.log10(viscous * x + rough)


def _colebrook_slope(x: float, viscous: float, rough: float) -> float:
    return 1.0 + 2.0 * viscous / ((viscous * x + rough) * _LN_10)


def _friction_factor(
    reynolds: float, relative_roughness: float, poiseuille_number: float = TUBE_POISEUILLE_NUMBER
) -> float:
    """Return the Darcy friction factor at a Reynolds number above 0 (Eicker, 3.138 and 3.139)."""
    fraction, laminar = _turbulent_fraction(reynolds), poiseuille_number / reynolds
    if not fraction > 0.0:
        return laminar
    viscous, rough = 2.51 / reynolds, relative_roughness / 3.72
    low = 0.1 if rough < 0.5 else -100.0  # the root passes 0 where the roughness exceeds the bore
    x = find_root(
        _colebrook_residual, low, 1000.0, (viscous, rough), 6.0, _LAST_STEP, _colebrook_slope
    )
    return laminar + fraction * (1.0 / (x * x) - laminar)


def duct_pressure_drop(
    mass_flux: float,
    diameter: float,
    length: float,
    roughness: float,
    loss_coefficient: float,
    air: AirProperties,
    poiseuille_number: float = TUBE_POISEUILLE_NUMBER,
) -> float:
    """Return the pressure drop of air in a duct and its fittings.

    Turbulent friction follows Colebrook's equation. It is blended with laminar friction between
    Reynolds numbers of 2300 and 3100.

    Args:
        mass_flux: Mass flow over the area of the cross-section [kg/(m2 s)].
        diameter: Hydraulic diameter [m].
        length: Length of the duct [m].
        roughness: Absolute roughness of the wall [m].
        loss_coefficient: Sum of the loss coefficients of the fittings [-].
        air: Properties of the air.
        poiseuille_number: Laminar friction factor times the Reynolds number [-].

    Returns:
        Pressure drop, which is 0 unless the mass flux is positive [Pa].

    Source:
        Eicker, Solar Technologies for Buildings, equations 3.137 to 3.140.
    """
    if mass_flux <= 0.0:
        return 0.0
    reynolds = mass_flux * diameter / air.viscosity
    friction = _friction_factor(reynolds, roughness / diameter, poiseuille_number)
    return (
        (friction * length / diameter + loss_coefficient)
        * mass_flux
        * mass_flux
        / (2.0 * air.density)
    )


def _gnielinski_nusselt(reynolds: float, prandtl: float, length_ratio: float) -> float:
    """Return the mean Nusselt number of turbulent flow (Eicker, equation 3.120)."""
    friction_over_8 = 0.125 / (0.79 * math.log(reynolds) - 1.64) ** 2
    developed = (reynolds - 1000.0) * prandtl * friction_over_8
    developed /= 1.0 + 12.7 * math.sqrt(friction_over_8) * (math.pow(prandtl, 2.0 / 3.0) - 1.0)
    return developed * (1.0 + math.pow(length_ratio, -2.0 / 3.0))


def duct_nusselt(reynolds: float, prandtl: float, length_ratio: float) -> float:
    """Return the mean Nusselt number of air in a duct whose wall is at one temperature.

    Args:
        reynolds: Reynolds number, on the hydraulic diameter [-].
        prandtl: Prandtl number [-].
        length_ratio: Length over hydraulic diameter [-].

    Returns:
        Nusselt number, on the hydraulic diameter [-].

    Source:
        Laminar: Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics
        and Wind, 5th edition, table 3.14.2.
        Turbulent: Eicker, Solar Technologies for Buildings, equation 3.120.
    """
    fraction, nusselt = _turbulent_fraction(reynolds), 0.0
    if fraction < 1.0:
        graetz = reynolds * prandtl / length_ratio
        entry = 0.0791 * math.pow(graetz, 1.15) / (1.0 + 0.0331 * math.pow(graetz, 0.82))
        nusselt += (1.0 - fraction) * (3.7 + entry)
    if fraction > 0.0:
        nusselt += fraction * _gnielinski_nusselt(reynolds, prandtl, length_ratio)
    return nusselt


def parallel_plates_nusselt(reynolds: float, prandtl: float, length_ratio: float) -> float:
    """Return the mean Nusselt number of air between two plates, of which one is heated.

    Args:
        reynolds: Reynolds number, on the hydraulic diameter, which is twice the spacing [-].
        prandtl: Prandtl number [-].
        length_ratio: Length over hydraulic diameter [-].

    Returns:
        Nusselt number, on the hydraulic diameter [-].

    Source:
        Laminar: Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics
        and Wind, 5th edition, equation 3.14.7.
        Turbulent: Eicker, Solar Technologies for Buildings, equation 3.121, which is their equation
        3.14.6 with a term for the entry.
    """
    fraction, nusselt = _turbulent_fraction(reynolds), 0.0
    if fraction < 1.0:
        graetz = reynolds * prandtl / length_ratio
        damping = 1.0 + 0.0909 * math.pow(graetz, 0.7) * math.pow(prandtl, 0.17)
        nusselt += (1.0 - fraction) * (4.9 + 0.0606 * math.pow(graetz, 1.2) / damping)
    if fraction > 0.0:
        entry = (0.00181 * reynolds + 2.92) * math.exp(-0.03795 * length_ratio)
        nusselt += fraction * (0.0158 * math.pow(reynolds, 0.8) + entry)
    return nusselt


def ribbed_channel_nusselt(
    reynolds: float, prandtl: float, diameter: float, length: float
) -> float:
    """Return the mean Nusselt number of air in the passage between two ribs.

    The laminar correlation is too high near the entry. Its mean therefore leaves out the first 0.1
    m, or the first tenth of a channel that is shorter than a metre.

    Args:
        reynolds: Reynolds number, on the hydraulic diameter [-].
        prandtl: Prandtl number [-].
        diameter: Hydraulic diameter of the passage [m].
        length: Length of the channel [m].

    Returns:
        Nusselt number, on the hydraulic diameter [-].

    Source:
        Eicker, Solar Technologies for Buildings, equations 3.119 and 3.120.
    """
    fraction, nusselt = _turbulent_fraction(reynolds), 0.0
    if fraction < 1.0:
        start = _ENTRY_LENGTH * min(length, 1.0)
        length_mean = (math.pow(length, 0.1788) - math.pow(start, 0.1788)) / (length - start)
        entry = 0.4345 * math.pow(diameter * reynolds * prandtl, 0.8212) * length_mean
        nusselt += (1.0 - fraction) * (4.11 + entry)
    if fraction > 0.0:
        nusselt += fraction * _gnielinski_nusselt(reynolds, prandtl, length / diameter)
    return nusselt
