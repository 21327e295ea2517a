"""Heat transfer through a coiled tube that lies in a tank."""

import math
from typing import Final

from trnpy.physics.heat_transfer.exchangers import isothermal_effectiveness, transfer_units

_STRAIGHT: Final = 3.66  # the Nusselt number of slow flow, with the wall at one temperature
_STILL: Final = 0.36  # that outside a cylinder, as convection dies away
_ROUNDS: Final = 12  # each takes the error to less than half


def helical_tube_nusselt(reynolds: float, prandtl: float, curvature: float) -> float:
    """`curvature` is the tube's diameter over the coil's. The larger of the laminar and the
    turbulent correlation of Xin and Ebadian, The Effects of Prandtl Numbers on Local and Average
    Convective Heat Transfer Characteristics in Helical Pipes.
    """
    dean = reynolds * math.sqrt(curvature)
    laminar = (2.153 + 0.318 * math.pow(dean, 0.643)) * math.pow(prandtl, 0.177)
    turbulent = 0.00619 * math.pow(reynolds, 0.92) * math.pow(prandtl, 0.4)
    return max(_STRAIGHT, laminar, turbulent * (1.0 + 3.455 * curvature))


def immersed_coil_conductance(
    excess: float,
    rate: float,
    inner_resistance: float,
    per_nusselt: float,
    rayleigh_per_kelvin: float,
    multiplier: float,
    exponent: float,
) -> float:
    """In W/K, where `Nu = multiplier Ra^exponent` outside gives `per_nusselt Nu` of conductance.

    `excess` is the inlet's difference from the tank, and `rate` the flow times its specific heat.
    """
    surface, ua = abs(excess), 0.0
    for _ in range(_ROUNDS):
        nusselt = max(multiplier * math.pow(rayleigh_per_kelvin * surface, exponent), _STILL)
        outer = per_nusselt * nusselt
        ua = 1.0 / (inner_resistance + 1.0 / outer)
        surface = rate * abs(excess) * isothermal_effectiveness(transfer_units(ua, rate)) / outer
    return ua
