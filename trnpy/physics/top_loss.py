"""The heat that an absorber loses through its covers, per square metre.

Equation numbers are those of Duffie, Beckman and Blair, Solar Engineering of Thermal Processes,
Photovoltaics and Wind, 5th edition. Temperatures are in degC and tilts in degrees.
"""

import math
from typing import Final, NamedTuple

from trnpy.physics.sky import sky_view

MOST_COVERS: Final = 3
_KELVIN: Final = 273.15
_STEFAN_BOLTZMANN: Final = 5.670374419e-8  # W/(m2 K4)
_STEEPEST: Final = 75.0  # the correlation of Hollands ends here, and serves for walls too
_ONSET: Final = 1708.0  # the Rayleigh number at which a level layer starts to turn over
_SETTLED: Final = 1e-8  # K
_MOST_ROUNDS: Final = 100


class TopLoss(NamedTuple):
    """The loss is `u_value (temp_plate - temp_sink)`, in W/m2."""

    u_value: float
    temp_sink: float  # between air and sky, so that u_value stays finite with the plate at either
    temp_cover: float  # of the outermost
    returned: float  # the share of the sunlight absorbed in the covers that is not lost (6.10.8)


def wind_coefficient(wind_speed: float, length: float = 8.0) -> float:
    """W/m2K on a building whose volume is `length` cubed. Equation 3.15.10."""
    return max(5.0, 8.6 * math.pow(max(wind_speed, 0.0), 0.6) / math.pow(length, 0.4))


def radiant_temperature(temp_sky: float, temp_air: float, tilt: float) -> float:
    """What a tilted plane sees: part sky, and part ground at the temperature of the air."""
    sky = sky_view(tilt)
    fourth = sky * (temp_sky + _KELVIN) ** 4 + (1.0 - sky) * (temp_air + _KELVIN) ** 4
    return math.sqrt(math.sqrt(fourth)) - _KELVIN


def radiation_coefficient(temp: float, other: float, emittance: float, facing: float) -> float:
    """W/m2K between parallel plates; the sky is one with `facing` 1. Equation 3.10.1."""
    first, second = temp + _KELVIN, other + _KELVIN
    exchange = emittance * facing / (emittance + facing - emittance * facing)
    return _STEFAN_BOLTZMANN * exchange * (first * first + second * second) * (first + second)


def air_conductivity(temp: float) -> float:
    """In W/(m K): a fit to CoolProp, within 0.5 % from -40 to 250 degC."""
    return 0.024348 + (7.600e-5 - 3.224e-8 * temp) * temp


def gap_rayleigh(temp_lower: float, temp_upper: float, gap: float) -> float:
    """Equation 3.11.2 for air at sea level. It is negative if the upper plate is the warmer."""
    mean = 0.5 * (temp_lower + temp_upper)
    # The root of viscosity times diffusivity in m2/s: a fit to CoolProp, as above.
    diffusion = 1.5820e-5 + (1.0645e-7 + 1.170e-10 * mean) * mean
    return 9.81 * (temp_lower - temp_upper) * gap**3 / ((mean + _KELVIN) * diffusion**2)


def gap_nusselt(rayleigh: float, tilt: float) -> float:
    """Equation 3.11.4. A layer heated from above is still if level, and like any other if upright.

    In between, its convection is taken to grow with the sine of the tilt.
    """
    if rayleigh >= 0.0:
        return _hollands(rayleigh, min(tilt, _STEEPEST))
    return 1.0 + (_hollands(-rayleigh, _STEEPEST) - 1.0) * math.sin(math.radians(tilt))


def _hollands(rayleigh: float, tilt: float) -> float:
    driving = rayleigh * math.cos(math.radians(tilt))
    if driving <= _ONSET:
        return 1.0
    onset = _ONSET / driving
    cells = 1.44 * (1.0 - onset * math.pow(math.sin(math.radians(1.8 * tilt)), 1.6)) * (1.0 - onset)
    return 1.0 + cells + max(math.pow(driving / 5830.0, 1.0 / 3.0) - 1.0, 0.0)


def gap_convection(temp_lower: float, temp_upper: float, gap: float, tilt: float) -> float:
    """W/m2K across a closed layer of air, `gap` metres thick. Equation 3.11.1."""
    nusselt = gap_nusselt(gap_rayleigh(temp_lower, temp_upper, gap), tilt)
    return nusselt * air_conductivity(0.5 * (temp_lower + temp_upper)) / gap


def top_loss(
    temp_plate: float,
    temp_air: float,
    temp_sky: float,
    wind: float,
    tilt: float,
    covers: int,
    gap: float,
    emittance: float,
    cover_emittance: float,
) -> TopLoss:
    """The iteration of equations 6.4.1 to 6.4.8, for up to three covers or none.

    `wind` is a coefficient in W/m2K, and `temp_sky` stands for all that the top cover sees.
    """
    rise = (temp_plate - temp_air) / (covers + 0.4)
    temps = (temp_plate, temp_plate - rise, temp_plate - 2.0 * rise, temp_plate - 3.0 * rise)
    outermost = cover_emittance if covers else emittance
    for _ in range(_MOST_ROUNDS):
        first = second = third = 0.0  # the resistance from the plate to each cover
        if covers > 0:
            first = _resistance(temps[0], temps[1], gap, tilt, emittance, cover_emittance)
        if covers > 1:
            second = _resistance(temps[1], temps[2], gap, tilt, cover_emittance, cover_emittance)
        if covers > 2:
            third = _resistance(temps[2], temps[3], gap, tilt, cover_emittance, cover_emittance)
        second += first
        third += second
        to_sky = radiation_coefficient(temps[covers], temp_sky, outermost, 1.0)
        temp_sink = (wind * temp_air + to_sky * temp_sky) / (wind + to_sky)
        u_value = 1.0 / (third + 1.0 / (wind + to_sky))
        flux, before = u_value * (temp_plate - temp_sink), temps
        temps = (
            temp_plate,
            temp_plate - flux * first,
            temp_plate - flux * second,
            temp_plate - flux * third,
        )
        if abs(temps[1] - before[1]) + abs(temps[3] - before[3]) < _SETTLED:
            break
    inward = (0.0, first, first + second, first + second + third)[covers]
    returned = 1.0 - u_value * inward / covers if covers else 0.0
    return TopLoss(u_value, temp_sink, temps[covers], returned)


def _resistance(
    lower: float, upper: float, gap: float, tilt: float, emittance: float, facing: float
) -> float:
    radiation = radiation_coefficient(lower, upper, emittance, facing)
    return 1.0 / (gap_convection(lower, upper, gap, tilt) + radiation)
