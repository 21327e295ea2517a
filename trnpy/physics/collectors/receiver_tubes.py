"""The heat loss of the receiver of a line-focus collector: an absorber tube in a glass envelope."""

import math
from typing import Final, NamedTuple

from trnpy.numerics import find_root
from trnpy.physics.constants import KELVIN, STEFAN_BOLTZMANN

# The glass is that of Duffie, Beckman and Blair's example 7.3.1.
_GLASS_EMITTANCE: Final = 0.88
_GLASS_CONDUCTIVITY: Final = 1.4  # W/(m K)
_AIR_CONDUCTIVITY: Final = 0.0257  # W/(m K), at 20 degC
_AIR_KINEMATIC_VISCOSITY: Final = 1.51e-5  # m2/s, at 20 degC
_STILL_AIR_COEFFICIENT: Final = 5.0  # W/(m2 K); the minimum of their equation 3.15.10
_LAST_STEP: Final = 1e-4  # K, of Newton's method; it leaves an error of about 1e-11 K


class ReceiverTube(NamedTuple):
    """The thermal constants of one metre of an absorber tube in a glass envelope.

    Attributes:
        radiation: Radiative exchange factor across the annulus [W/(m K4)].
        conduction: Conductance of the gas in the annulus [W/(m K)].
        glass: Resistance of the wall of the envelope [m K/W].
        surface: Outer surface of the envelope [m2/m].
    """

    radiation: float
    conduction: float
    glass: float
    surface: float


class _TubeBalance(NamedTuple):
    """The constants of the heat balance of the envelope. Temperatures are in kelvin."""

    tube: ReceiverTube
    lossless_wall: float  # the temperature that the absorber would have without any loss
    resistance: float
    air: float
    sky: float
    convection: float  # W/(m K) from the envelope to the air
    emission: float  # W/(m K4) from the envelope to the sky


def receiver_tube(
    diameter: float,
    glass_diameter: float,
    glass_thickness: float,
    emittance: float,
    gas_conductivity: float,
) -> ReceiverTube:
    """Return the thermal constants of a receiver tube from its dimensions.

    The glass has an emittance of 0.88 and a conductivity of 1.4 W/(m K).

    Args:
        diameter: Outer diameter of the absorber [m].
        glass_diameter: Outer diameter of the envelope [m].
        glass_thickness: Wall thickness of the envelope [m].
        emittance: Long-wave emittance of the absorber [-].
        gas_conductivity: Effective conductivity of the annulus, or 0 for a vacuum [W/(m K)].

    Returns:
        The constants, as `receiver_tube_loss` takes them.

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equations 7.3.3 to 7.3.5.
    """
    bore = glass_diameter - 2.0 * glass_thickness
    grey_factor = 1.0 + emittance * (1.0 / _GLASS_EMITTANCE - 1.0) * diameter / bore
    return ReceiverTube(
        math.pi * diameter * STEFAN_BOLTZMANN * emittance / grey_factor,
        2.0 * math.pi * gas_conductivity / math.log(bore / diameter),
        math.log(glass_diameter / bore) / (2.0 * math.pi * _GLASS_CONDUCTIVITY),
        math.pi * glass_diameter,
    )


def tube_wall_resistance(
    diameter: float, thickness: float, conductivity: float, film_coefficient: float
) -> float:
    """Return the resistance from the outer surface of one metre of tube to the fluid in it.

    Args:
        diameter: Outer diameter of the tube [m].
        thickness: Wall thickness [m].
        conductivity: Thermal conductivity of the wall [W/(m K)].
        film_coefficient: Convection coefficient inside the tube [W/(m2 K)].

    Returns:
        Thermal resistance [m K/W].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 7.3.8.
    """
    bore = diameter - 2.0 * thickness
    return (
        1.0 / (film_coefficient * bore) + math.log(diameter / bore) / (2.0 * conductivity)
    ) / math.pi


def tube_wind_coefficient(wind_speed: float, diameter: float) -> float:
    """Return the convection coefficient of a tube in the wind.

    Args:
        wind_speed: Wind speed [m/s].
        diameter: Outer diameter of the tube [m].

    Returns:
        Heat transfer coefficient, which is at least the 5 of still air [W/(m2 K)].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 3.15.12.
    """
    nusselt = 0.3 * math.pow(max(wind_speed, 0.0) * diameter / _AIR_KINEMATIC_VISCOSITY, 0.6)
    return max(nusselt * _AIR_CONDUCTIVITY / diameter, _STILL_AIR_COEFFICIENT)


def _signed_fourth_power(kelvin: float) -> float:
    """Return `T^4`, with the sign of T so that it rises at any trial temperature."""
    return kelvin * abs(kelvin) * (kelvin * kelvin)


def _envelope_loss(glass: float, balance: _TubeBalance) -> float:
    """Return the loss in W/m of an envelope whose outer surface is at `glass` kelvin."""
    radiation = balance.emission * (_signed_fourth_power(glass) - balance.sky**4)
    return balance.convection * (glass - balance.air) + radiation


def _envelope_residual(glass: float, balance: _TubeBalance) -> float:
    """Return the heat that leaves the envelope, less the heat that crosses the annulus."""
    tube, loss = balance.tube, _envelope_loss(glass, balance)
    inside, wall = glass + tube.glass * loss, balance.lossless_wall - balance.resistance * loss
    radiation = tube.radiation * (_signed_fourth_power(wall) - _signed_fourth_power(inside))
    return loss - radiation - tube.conduction * (wall - inside)


def _envelope_slope(glass: float, balance: _TubeBalance) -> float:
    tube, loss = balance.tube, _envelope_loss(glass, balance)
    inside, wall = glass + tube.glass * loss, balance.lossless_wall - balance.resistance * loss
    slope = balance.convection + 4.0 * balance.emission * abs(glass) ** 3
    by_wall = 4.0 * tube.radiation * abs(wall) ** 3 + tube.conduction
    by_inside = 4.0 * tube.radiation * abs(inside) ** 3 + tube.conduction
    return slope * (1.0 + by_wall * balance.resistance) + by_inside * (1.0 + tube.glass * slope)


def receiver_tube_loss(
    tube: ReceiverTube,
    temp: float,
    absorbed_per_length: float,
    wall_resistance: float,
    temp_air: float,
    temp_sky: float,
    wind_coefficient: float,
) -> float:
    """Solve the heat balances of the absorber and the envelope for the loss of a receiver tube.

    Args:
        tube: Result of `receiver_tube`.
        temp: Temperature of the fluid, or of the absorber's surface if `wall_resistance` is 0
            [degC].
        absorbed_per_length: Sunlight that one metre of the absorber absorbs [W/m].
        wall_resistance: Result of `tube_wall_resistance` [m K/W].
        temp_air: Temperature of the air [degC].
        temp_sky: Temperature of the sky as a black body [degC].
        wind_coefficient: Convection coefficient of the envelope [W/(m2 K)].

    Returns:
        Heat loss [W/m].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equations 7.3.3 to 7.3.5 and 7.3.8.
    """
    fluid, air, sky = temp + KELVIN, temp_air + KELVIN, temp_sky + KELVIN
    wall = fluid + wall_resistance * absorbed_per_length
    emission = _GLASS_EMITTANCE * STEFAN_BOLTZMANN * tube.surface
    balance = _TubeBalance(
        tube, wall, wall_resistance, air, sky, wind_coefficient * tube.surface, emission
    )
    low, high = min(wall, air, sky) - 1.0, max(wall, air, sky) + 1.0
    guess = air + 0.1 * (fluid - air)
    glass = find_root(_envelope_residual, low, high, (balance,), guess, _LAST_STEP, _envelope_slope)
    return _envelope_loss(glass, balance)
