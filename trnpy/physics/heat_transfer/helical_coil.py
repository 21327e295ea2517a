"""Heat transfer through a coiled tube that is immersed in a tank."""

import math
from typing import Final, NamedTuple

from trnpy.numerics import find_root
from trnpy.physics.heat_transfer.exchangers import isothermal_effectiveness, transfer_units

_MIN_INNER_NUSSELT: Final = 3.66  # laminar flow in a straight tube with a wall at one temperature
_MIN_OUTER_NUSSELT: Final = 0.36  # outside a cylinder, as free convection dies away


class _Coil(NamedTuple):
    """The constants of the heat balance of a coil's outer surface."""

    capacity_rate: float
    inner_resistance: float
    conductance_per_nusselt: float
    inlet_rayleigh: float  # with the surface at the inlet temperature
    multiplier: float
    exponent: float


def helical_tube_nusselt(reynolds: float, prandtl: float, curvature: float) -> float:
    """Return the Nusselt number inside a helical tube.

    It is the larger of the laminar and the turbulent correlation, and at least 3.66.

    Args:
        reynolds: Reynolds number, on the inner diameter of the tube [-].
        prandtl: Prandtl number [-].
        curvature: Inner diameter of the tube over the diameter of the coil [-].

    Returns:
        Nusselt number, on the inner diameter of the tube [-].

    Source:
        Xin and Ebadian, The Effects of Prandtl Numbers on Local and Average Convective Heat
        Transfer Characteristics in Helical Pipes.
    """
    dean = reynolds * math.sqrt(curvature)
    laminar = (2.153 + 0.318 * math.pow(dean, 0.643)) * math.pow(prandtl, 0.177)
    turbulent = 0.00619 * math.pow(reynolds, 0.92) * math.pow(prandtl, 0.4)
    return max(_MIN_INNER_NUSSELT, laminar, turbulent * (1.0 + 3.455 * curvature))


def _conductances(surface_fraction: float, coil: _Coil) -> tuple[float, float]:
    """Return the conductances of the outer film and of the whole coil, in W/K.

    `surface_fraction` is the surface's mean temperature difference from the tank, over the inlet's.
    """
    nusselt = coil.multiplier * math.pow(coil.inlet_rayleigh * surface_fraction, coil.exponent)
    outer = coil.conductance_per_nusselt * max(nusselt, _MIN_OUTER_NUSSELT)
    return outer, 1.0 / (coil.inner_resistance + 1.0 / outer)


def _surface_residual(surface_fraction: float, coil: _Coil) -> float:
    outer, ua = _conductances(surface_fraction, coil)
    effectiveness = isothermal_effectiveness(transfer_units(ua, coil.capacity_rate))
    return surface_fraction - coil.capacity_rate * effectiveness / outer


def immersed_coil_conductance(
    temp_difference: float,
    capacity_rate: float,
    inner_resistance: float,
    conductance_per_nusselt: float,
    rayleigh_per_kelvin: float,
    multiplier: float,
    exponent: float,
) -> float:
    """Return the conductance UA between the fluid in a coil and the tank around it.

    Outside the tube, `Nu = multiplier Ra^exponent`, and at least 0.36. The mean temperature of the
    surface is solved so that this film passes the heat that the stream gives up.

    Args:
        temp_difference: Inlet temperature less the temperature of the tank [K].
        capacity_rate: Mass flow through the coil times its specific heat [W/K].
        inner_resistance: Resistance of the inner film and the wall [K/W].
        conductance_per_nusselt: Conductance of the outer film at a Nusselt number of 1 [W/K].
        rayleigh_per_kelvin: Rayleigh number for 1 K between the surface and the tank [1/K].
        multiplier: Factor of the correlation for free convection [-].
        exponent: Exponent of the Rayleigh number in the correlation [-].

    Returns:
        Conductance [W/K].

    Source:
        Definition: resistances in series, with the caller's correlation for free convection.
    """
    rayleigh = rayleigh_per_kelvin * abs(temp_difference)
    coil = _Coil(
        capacity_rate, inner_resistance, conductance_per_nusselt, rayleigh, multiplier, exponent
    )
    surface_fraction = 0.0
    if capacity_rate > 0.0:
        # The root is at most 1. The upper bound leaves room for rounding.
        surface_fraction = find_root(_surface_residual, 0.0, 2.0, (coil,), 0.5)
    return _conductances(surface_fraction, coil)[1]
