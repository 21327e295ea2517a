"""The heat balance of a PV module in front of a ventilated gap, per square metre."""

import math
from typing import Final, NamedTuple

from trnpy.physics.constants import GRAVITY, KELVIN
from trnpy.physics.heat_transfer import AirProperties, flow_factor, prandtl_number, transfer_units

_MIN_REYNOLDS: Final = 100.0  # equation 6.20 has a pole near 0


class GapCoefficients(NamedTuple):
    """The heat transfer coefficients between outdoors, module, gap air, back wall and room.

    Attributes:
        front: Coefficient from the module to outdoors [W/(m2 K)].
        module_to_air: Convection coefficient from the module to the air in the gap [W/(m2 K)].
        back_to_air: Convection coefficient from the back wall to the air in the gap [W/(m2 K)].
        radiation: Radiation coefficient between the module and the back wall [W/(m2 K)].
        back: Coefficient from the gap's face of the back wall to the room [W/(m2 K)].
    """

    front: float
    module_to_air: float
    back_to_air: float
    radiation: float
    back: float


class GapTemperatures(NamedTuple):
    """The temperatures of a ventilated gap.

    Attributes:
        module: Temperature of the module, as a mean over the height [degC].
        back: Temperature of the gap's face of the back wall, as a mean over the height [degC].
        air: Temperature of the air in the gap, as a mean over the height [degC].
        outlet: Temperature of the air that leaves the gap [degC].
    """

    module: float
    back: float
    air: float
    outlet: float


def outdoor_convection_coefficient(wind_speed: float, temp_difference: float) -> float:
    """Return the coefficient of mixed free and forced convection from a module to outdoor air.

    Args:
        wind_speed: Wind speed at the module [m/s].
        temp_difference: Temperature of the module's surface less that of the air [K].

    Returns:
        Convection coefficient [W/(m2 K)].

    Source:
        Eicker, Solar Technologies for Buildings, equations 5.37 and 5.38.
    """
    forced = 4.214 + 3.575 * wind_speed
    return math.pow(forced**3 + 1.78**3 * abs(temp_difference), 1.0 / 3.0)


def gap_convection_coefficient(
    temp_wall: float, temp_air: float, mass_flux: float, height: float, air: AirProperties
) -> float:
    """Return the coefficient of mixed convection at one vertical wall of a wide gap.

    Args:
        temp_wall: Temperature of the wall [degC].
        temp_air: Temperature of the air in the gap [degC].
        mass_flux: Mass flow of the air over the cross-section of the gap [kg/(m2 s)].
        height: Height of the wall [m].
        air: Properties of the air, midway between the two temperatures.

    Returns:
        Convection coefficient [W/(m2 K)].

    Source:
        Eicker, Solar Technologies for Buildings, equations 6.14 to 6.20.
    """
    expansion = abs(temp_wall - temp_air) / (0.5 * (temp_wall + temp_air) + KELVIN)
    grashof = GRAVITY * expansion * height**3 * (air.density / air.viscosity) ** 2
    forced = mass_flux * height / air.viscosity
    reynolds = max(math.sqrt(grashof / 2.5 + forced * forced), _MIN_REYNOLDS)
    prandtl = prandtl_number(air)
    cbrt_prandtl, reynolds_factor = math.pow(prandtl, 1.0 / 3.0), math.pow(reynolds, -0.1)
    laminar = 0.664 * math.sqrt(reynolds) * cbrt_prandtl
    divisor = 1.0 + 2.443 * reynolds_factor * (cbrt_prandtl**2 - 1.0)
    turbulent = 0.037 * reynolds * reynolds_factor**2 * prandtl / divisor
    return math.sqrt(laminar**2 + turbulent**2) * air.conductivity / height


def gap_temperatures(
    gap_coefficients: GapCoefficients,
    module_gain: float,
    back_gain: float,
    temp_outside: float,
    temp_room: float,
    temp_inlet: float,
    capacity_rate_per_area: float,
) -> GapTemperatures:
    """Solve the steady heat balances of the module, the air and the back wall of a gap.

    Args:
        gap_coefficients: Heat transfer coefficients, which hold for the whole height.
        module_gain: Irradiance that turns into heat in the module [W/m2].
        back_gain: Irradiance that turns into heat in the back wall [W/m2].
        temp_outside: Temperature to which the front loses heat [degC].
        temp_room: Temperature behind the back wall [degC].
        temp_inlet: Temperature of the air that enters the gap [degC].
        capacity_rate_per_area: Mass flow times specific heat of the air, per area of module
            [W/(m2 K)].

    Returns:
        The mean temperatures and the outlet temperature.

    Source:
        Eicker, Solar Technologies for Buildings, equations 6.2 to 6.4. They are solved as in
        equations 6.7 to 6.13, but for any inlet temperature.
    """
    front, module_to_air, back_to_air, radiation, back = gap_coefficients
    module_sum, back_sum = front + module_to_air + radiation, back + back_to_air + radiation
    scale = 1.0 / (module_sum * back_sum - radiation * radiation)
    module_source, back_source = module_gain + front * temp_outside, back_gain + back * temp_room
    # Each wall is at `base + weight * temp_gap`.
    module_base = scale * (back_sum * module_source + radiation * back_source)
    module_weight = scale * (back_sum * module_to_air + radiation * back_to_air)
    back_base = scale * (module_sum * back_source + radiation * module_source)
    back_weight = scale * (module_sum * back_to_air + radiation * module_to_air)

    coupling = module_to_air * (1.0 - module_weight) + back_to_air * (1.0 - back_weight)
    temp_stagnation = (module_to_air * module_base + back_to_air * back_base) / coupling
    ntu = transfer_units(coupling, capacity_rate_per_area)
    temp_gap = temp_stagnation + (temp_inlet - temp_stagnation) * flow_factor(ntu)
    temp_outlet = temp_stagnation + (temp_inlet - temp_stagnation) * math.exp(-ntu)
    return GapTemperatures(
        module_base + module_weight * temp_gap,
        back_base + back_weight * temp_gap,
        temp_gap,
        temp_outlet,
    )
