"""A PV module in front of a ventilated gap, per square metre.

Equation numbers are those of Eicker, Solar Technologies for Buildings. Temperatures are in degC.
Coefficients are in W/m2K, and so is a `rate`, which is mass flow times specific heat.
"""

import math
from typing import Final, NamedTuple

from trnpy.physics.constants import GRAVITY, KELVIN
from trnpy.physics.heat_transfer import AirProperties, flow_factor, prandtl_number, transfer_units

_LEAST_REYNOLDS: Final = 100.0  # equation 6.20 has a pole near 0


class GapCoefficients(NamedTuple):
    """The coefficients that join outdoors, module, air, back wall and room."""

    front: float
    module_to_air: float
    back_to_air: float
    radiation: float
    back: float


class GapTemperatures(NamedTuple):
    """Temperatures, as means over the height but for the last."""

    module: float
    back: float
    air: float
    outlet: float


def outdoor_convection_coefficient(wind_speed: float, excess: float) -> float:
    """From a module that is `excess` warmer than the air, in wind. Equations 5.37 and 5.38."""
    forced = 4.214 + 3.575 * wind_speed
    return math.pow(forced**3 + 1.78**3 * abs(excess), 1.0 / 3.0)


def gap_convection_coefficient(
    temp_wall: float, temp_air: float, flux: float, height: float, air: AirProperties
) -> float:
    """From one upright wall of a wide gap, by buoyancy and flow. Equations 6.14 to 6.20.

    `flux` is the mass flow over the section, and `air` is taken midway between wall and gap.
    """
    expansion = abs(temp_wall - temp_air) / (0.5 * (temp_wall + temp_air) + KELVIN)
    grashof = GRAVITY * expansion * height**3 * (air.density / air.viscosity) ** 2
    forced = flux * height / air.viscosity
    reynolds = max(math.sqrt(grashof / 2.5 + forced * forced), _LEAST_REYNOLDS)
    prandtl = prandtl_number(air)
    root, tenth = math.pow(prandtl, 1.0 / 3.0), math.pow(reynolds, -0.1)
    laminar = 0.664 * math.sqrt(reynolds) * root
    turbulent = 0.037 * reynolds * tenth**2 * prandtl / (1.0 + 2.443 * tenth * (root**2 - 1.0))
    return math.sqrt(laminar**2 + turbulent**2) * air.conductivity / height


def gap_temperatures(
    links: GapCoefficients,
    in_module: float,
    in_back: float,
    temp_outside: float,
    temp_room: float,
    temp_inlet: float,
    rate: float,
) -> GapTemperatures:
    """Solves the three balances 6.2 to 6.4, as in 6.7 to 6.13 but for any inlet temperature.

    `in_module` and `in_back` are the light that turns into heat in each, in W/m2.
    """
    front, module_to_air, back_to_air, radiation, back = links
    module_sum, back_sum = front + module_to_air + radiation, back + back_to_air + radiation
    scale = 1.0 / (module_sum * back_sum - radiation * radiation)
    module_source, back_source = in_module + front * temp_outside, in_back + back * temp_room
    # Each wall is at `base + share * air`.
    module_base = scale * (back_sum * module_source + radiation * back_source)
    module_share = scale * (back_sum * module_to_air + radiation * back_to_air)
    back_base = scale * (module_sum * back_source + radiation * module_source)
    back_share = scale * (module_sum * back_to_air + radiation * module_to_air)

    coupling = module_to_air * (1.0 - module_share) + back_to_air * (1.0 - back_share)
    stagnation = (module_to_air * module_base + back_to_air * back_base) / coupling
    ntu = transfer_units(coupling, rate)
    air = stagnation + (temp_inlet - stagnation) * flow_factor(ntu)
    outlet = stagnation + (temp_inlet - stagnation) * math.exp(-ntu)
    return GapTemperatures(
        module_base + module_share * air, back_base + back_share * air, air, outlet
    )
