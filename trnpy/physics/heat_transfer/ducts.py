"""Friction and convection of air that is blown through a duct or a collector's channel.

DB is Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
5th edition. EK is Eicker, Solar Technologies for Buildings. A `flux` is a mass flow over the
section that it passes, in kg/(m2 s). A `diameter` is a hydraulic one, and a `slenderness` is a
length over it.
"""

import math
from typing import Final, NamedTuple

SHEET_STEEL_ROUGHNESS: Final = 0.15e-3  # m of roughness; EK section 3.2.3.1
TUBE_POISEUILLE_NUMBER: Final = (
    64.0  # the friction factor of laminar flow, times the Reynolds number
)
PLATES_POISEUILLE_NUMBER: Final = 96.0
_LAMINAR: Final = 2300.0  # the Reynolds number at which DB ends laminar flow
_TURBULENT: Final = 3100.0  # and that at which EK starts turbulent flow
_ENTRY: Final = 0.1  # m


class AirProperties(NamedTuple):
    """Its properties at one temperature, in SI."""

    density: float
    cp: float
    viscosity: float
    conductivity: float


def prandtl_number(air: AirProperties) -> float:
    """Momentum diffusivity over thermal diffusivity."""
    return air.viscosity * air.cp / air.conductivity


def hydraulic_diameter(width: float, height: float) -> float:
    """Of a rectangle. EK 3.115."""
    return 2.0 * width * height / (width + height)


def _turbulent_share(reynolds: float) -> float:
    """A ramp between the two regimes, so that no result jumps with flow or temperature."""
    return min(max((reynolds - _LAMINAR) / (_TURBULENT - _LAMINAR), 0.0), 1.0)


def _friction_factor(
    reynolds: float, relative_roughness: float, shape: float = TUBE_POISEUILLE_NUMBER
) -> float:
    """Darcy's, at a Reynolds number above 0. EK 3.138 and, by Newton's method, 3.139."""
    share, laminar = _turbulent_share(reynolds), shape / reynolds
    if share == 0.0:
        return laminar
    root, slope = 6.0, 2.51 / reynolds
    for _ in range(3):
        inner = slope * root + relative_roughness / 3.72
        root -= (root + 2.0 * math.log10(inner)) / (1.0 + 2.0 * slope / (inner * math.log(10.0)))
    return laminar + share * (1.0 / (root * root) - laminar)


def duct_pressure_drop(
    flux: float,
    diameter: float,
    length: float,
    roughness: float,
    fittings: float,
    air: AirProperties,
    shape: float = TUBE_POISEUILLE_NUMBER,
) -> float:
    """In Pa, with `fittings` the sum of their loss coefficients. EK 3.137 and 3.140."""
    if flux <= 0.0:
        return 0.0
    friction = _friction_factor(flux * diameter / air.viscosity, roughness / diameter, shape)
    return (friction * length / diameter + fittings) * flux * flux / (2.0 * air.density)


def _gnielinski(reynolds: float, prandtl: float, slenderness: float) -> float:
    """EK 3.120."""
    eighth = 0.125 / (0.79 * math.log(reynolds) - 1.64) ** 2
    developed = (reynolds - 1000.0) * prandtl * eighth
    developed /= 1.0 + 12.7 * math.sqrt(eighth) * (math.pow(prandtl, 2.0 / 3.0) - 1.0)
    return developed * (1.0 + math.pow(slenderness, -2.0 / 3.0))


def duct_nusselt(reynolds: float, prandtl: float, slenderness: float) -> float:
    """The mean over a duct with a wall at one temperature. DB Table 3.14.2, and EK 3.120."""
    share, nusselt = _turbulent_share(reynolds), 0.0
    if share < 1.0:
        graetz = reynolds * prandtl / slenderness
        entry = 0.0791 * math.pow(graetz, 1.15) / (1.0 + 0.0331 * math.pow(graetz, 0.82))
        nusselt += (1.0 - share) * (3.7 + entry)
    if share > 0.0:
        nusselt += share * _gnielinski(reynolds, prandtl, slenderness)
    return nusselt


def parallel_plates_nusselt(reynolds: float, prandtl: float, slenderness: float) -> float:
    """The mean between two plates, of which one is heated.

    DB 3.14.7, and EK 3.121, which is DB 3.14.6 with a term for the entry.
    """
    share, nusselt = _turbulent_share(reynolds), 0.0
    if share < 1.0:
        graetz = reynolds * prandtl / slenderness
        damping = 1.0 + 0.0909 * math.pow(graetz, 0.7) * math.pow(prandtl, 0.17)
        nusselt += (1.0 - share) * (4.9 + 0.0606 * math.pow(graetz, 1.2) / damping)
    if share > 0.0:
        entry = (0.00181 * reynolds + 2.92) * math.exp(-0.03795 * slenderness)
        nusselt += share * (0.0158 * math.pow(reynolds, 0.8) + entry)
    return nusselt


def ribbed_channel_nusselt(
    reynolds: float, prandtl: float, diameter: float, length: float
) -> float:
    """The mean between two ribs. EK 3.119 and 3.120.

    The laminar law overshoots near the entry, so its mean leaves out the first 0.1 m, or the
    first tenth of a channel that is shorter than a metre.
    """
    share, nusselt = _turbulent_share(reynolds), 0.0
    if share < 1.0:
        start = _ENTRY * min(length, 1.0)
        span = (math.pow(length, 0.1788) - math.pow(start, 0.1788)) / (length - start)
        entry = 0.4345 * math.pow(diameter * reynolds * prandtl, 0.8212) * span
        nusselt += (1.0 - share) * (4.11 + entry)
    if share > 0.0:
        nusselt += share * _gnielinski(reynolds, prandtl, length / diameter)
    return nusselt
