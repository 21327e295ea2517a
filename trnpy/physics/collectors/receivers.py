"""The heat that the receivers of concentrators lose. Temperatures are in degC.

DB is Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
5th edition. Iterations have a fixed number of rounds, so that no result jumps.
"""

import math
from typing import Final, NamedTuple

from trnpy.physics.constants import KELVIN, STEFAN_BOLTZMANN

_GLASS_EMITTANCE: Final = 0.88  # DB example 7.3.1
_GLASS_CONDUCTIVITY: Final = 1.4  # W/(m K), likewise
_AIR_CONDUCTIVITY: Final = 0.0257  # W/(m K), at 20 degC
_AIR_VISCOSITY: Final = 1.51e-5  # m2/s, likewise
_STILL_AIR: Final = 5.0  # W/(m2 K); the floor of DB 3.15.10
_TUBE_ROUNDS: Final = 5
_FACE_ROUNDS: Final = 8


class ReceiverTube(NamedTuple):
    """One metre of an absorber in a glass envelope."""

    radiation: float  # W/K4 across the gap
    conduction: float  # W/K across the gap
    glass: float  # K/W through the glass
    surface: float  # m2 of its outside


class ReceiverSurface(NamedTuple):
    """A bare receiver, or the opening of a cavity, and what is around it."""

    radiation: float  # W/K4
    convection: float  # W/K
    resistance: float  # K/W from the surface to the fluid
    temp_air: float
    temp_radiant: float


def receiver_tube(
    diameter: float, glass_diameter: float, glass_thickness: float, emittance: float, gas: float
) -> ReceiverTube:
    """The constants of DB 7.3.3 to 7.3.5. `gas` is the effective conductivity of the gap."""
    bore = glass_diameter - 2.0 * glass_thickness
    grey = 1.0 + emittance * (1.0 / _GLASS_EMITTANCE - 1.0) * diameter / bore
    return ReceiverTube(
        math.pi * diameter * STEFAN_BOLTZMANN * emittance / grey,
        2.0 * math.pi * gas / math.log(bore / diameter),
        math.log(glass_diameter / bore) / (2.0 * math.pi * _GLASS_CONDUCTIVITY),
        math.pi * glass_diameter,
    )


def tube_wall_resistance(
    diameter: float, thickness: float, conductivity: float, film: float
) -> float:
    """K/W from the surface of one metre of tube to the fluid in it. DB 7.3.8."""
    bore = diameter - 2.0 * thickness
    return (1.0 / (film * bore) + math.log(diameter / bore) / (2.0 * conductivity)) / math.pi


def tube_wind_coefficient(wind_speed: float, diameter: float) -> float:
    """W/m2K on a tube outdoors. DB 3.15.12, but no less than in still air."""
    nusselt = 0.3 * math.pow(max(wind_speed, 0.0) * diameter / _AIR_VISCOSITY, 0.6)
    return max(nusselt * _AIR_CONDUCTIVITY / diameter, _STILL_AIR)


def receiver_tube_loss(
    tube: ReceiverTube,
    temp: float,
    absorbed: float,
    resistance: float,
    temp_air: float,
    temp_sky: float,
    wind: float,
) -> float:
    """W/m from a tube whose fluid is at `temp`, or whose surface is if `resistance` is 0.

    Newton's method on DB 7.3.3 to 7.3.5 and 7.3.8, for the temperatures of absorber and glass.
    """
    fluid, air, sky = temp + KELVIN, temp_air + KELVIN, temp_sky + KELVIN
    blown, shed = wind * tube.surface, _GLASS_EMITTANCE * STEFAN_BOLTZMANN * tube.surface
    wall, glass, loss = fluid + resistance * absorbed, air + 0.1 * (fluid - air), 0.0
    for _ in range(_TUBE_ROUNDS):
        outward = blown * (glass - air) + shed * (glass**4 - sky**4)
        slope = blown + 4.0 * shed * glass**3
        inside = glass + tube.glass * outward
        across = tube.radiation * (wall**4 - inside**4) + tube.conduction * (wall - inside)
        by_wall = 4.0 * tube.radiation * wall**3 + tube.conduction
        by_glass = (4.0 * tube.radiation * inside**3 + tube.conduction) * (1.0 + tube.glass * slope)
        miss = fluid + resistance * (absorbed - outward) - wall
        step = (across - outward + by_wall * miss) / (
            by_glass + slope * (1.0 + by_wall * resistance)
        )
        glass += step
        wall += miss - resistance * slope * step
        loss = outward + slope * step
    return loss


def _surface_loss(face: ReceiverSurface, temp: float, spread: float) -> tuple[float, float]:
    """DB 7.3.1 in W, over a surface whose temperatures lie evenly in `spread` around `temp`.

    The second figure is its slope with `temp`.
    """
    mean, spread2 = temp + KELVIN, spread * spread
    fourth = mean**4 + 0.5 * mean * mean * spread2 + spread2 * spread2 / 80.0
    radiated = face.radiation * (fourth - (face.temp_radiant + KELVIN) ** 4)
    slope = face.radiation * mean * (4.0 * mean * mean + spread2) + face.convection
    return radiated + face.convection * (temp - face.temp_air), slope


def receiver_gain(face: ReceiverSurface, absorbed: float, temp: float, spread: float) -> float:
    """What is left in W for a fluid with this mean temperature and spread."""
    gain = absorbed
    for _ in range(_FACE_ROUNDS):
        loss, slope = _surface_loss(face, temp + face.resistance * gain, spread)
        gain += (absorbed - loss - gain) / (1.0 + slope * face.resistance)
    return gain


def receiver_stream_loss(
    face: ReceiverSurface, temp_in: float, rise: float, rate: float, weight: float
) -> tuple[float, float]:
    """The loss while a stream of `rate` W/K warms by `rise`, and its slope with that.

    `weight` is that of the inlet in the stream's mean temperature.
    """
    lead = 1.0 - weight + face.resistance * rate
    spread = 2.0 * weight * rise
    mean = temp_in + lead * rise
    loss, slope = _surface_loss(face, mean, spread)
    widening = face.radiation * spread * ((mean + KELVIN) ** 2 + spread * spread / 20.0)
    return loss, slope * lead + 2.0 * weight * widening


def receiver_temperature_rise(
    face: ReceiverSurface, absorbed: float, temp_in: float, rate: float, weight: float, most: float
) -> float:
    """The rise at which stream and loss take what is absorbed, sought downwards from `most`."""
    rise = most
    for _ in range(_FACE_ROUNDS):
        loss, slope = receiver_stream_loss(face, temp_in, rise, rate, weight)
        rise += (absorbed - loss - rate * rise) / (rate + slope)
    return rise
