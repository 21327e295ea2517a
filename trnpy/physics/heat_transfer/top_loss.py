"""The heat that an absorber loses through its covers, per square metre.

Equation numbers are those of Duffie, Beckman and Blair, Solar Engineering of Thermal Processes,
Photovoltaics and Wind, 5th edition. Temperatures are in degC and tilts in degrees.
"""

import math
from typing import Final, NamedTuple

from trnpy.physics.constants import GRAVITY, KELVIN, STEFAN_BOLTZMANN
from trnpy.physics.solar import sky_view_factor

MAX_COVERS: Final = 3
_STEEPEST: Final = 75.0  # the correlation of Hollands ends here, and serves for walls too
_STEEPEST_COSINE: Final = math.cos(math.radians(_STEEPEST))
_STEEPEST_CELLS: Final = math.pow(math.sin(math.radians(1.8 * _STEEPEST)), 1.6)
_ONSET: Final = 1708.0  # the Rayleigh number at which a level layer starts to turn over
_SETTLED: Final = 1e-10  # of the drop from plate to sink
_MOST_ROUNDS: Final = 100


class TopLoss(NamedTuple):
    """The loss is `u_value (temp_plate - temp_sink)`, in W/m2."""

    u_value: float
    temp_sink: float  # between air and sky, so that u_value stays finite with the plate at either
    temp_cover: float  # of the outermost
    returned: float  # the share of the sunlight absorbed in the covers that is not lost (6.10.8)


class GapTiltTerms(NamedTuple):
    """What convection in a gap needs of its tilt, so that an iteration works it out once."""

    cosine: float
    cells: float
    sine: float


class CoverNetwork(NamedTuple):
    """All that stays the same while the temperatures of plate and covers are sought."""

    temp_air: float
    temp_sky: float
    wind: float
    slope: GapTiltTerms
    covers: int
    gap: float
    emittance: float
    cover_emittance: float


DropFractions = tuple[
    float, float, float
]  # from the plate to each cover, as shares of that to the sink


def wind_coefficient(wind_speed: float, length: float = 8.0) -> float:
    """W/m2K on a building whose volume is `length` cubed. Equation 3.15.10."""
    return max(5.0, 8.6 * math.pow(max(wind_speed, 0.0), 0.6) / math.pow(length, 0.4))


def radiant_temperature(temp_sky: float, temp_air: float, tilt: float) -> float:
    """What a tilted plane sees: part sky, and part ground at the temperature of the air."""
    sky = sky_view_factor(tilt)
    fourth = sky * (temp_sky + KELVIN) ** 4 + (1.0 - sky) * (temp_air + KELVIN) ** 4
    return math.sqrt(math.sqrt(fourth)) - KELVIN


def radiation_coefficient(temp: float, other: float, emittance: float, facing: float) -> float:
    """W/m2K between parallel plates; the sky is one with `facing` 1. Equation 3.10.1."""
    first, second = temp + KELVIN, other + KELVIN
    exchange = emittance * facing / (emittance + facing - emittance * facing)
    return STEFAN_BOLTZMANN * exchange * (first * first + second * second) * (first + second)


def _air_conductivity(temp: float) -> float:
    """In W/(m K): a fit to CoolProp, within 0.5 % from -40 to 250 degC."""
    return 0.024348 + (7.600e-5 - 3.224e-8 * temp) * temp


def _gap_rayleigh(temp_lower: float, temp_upper: float, gap: float) -> float:
    """Equation 3.11.2 for air at sea level. It is negative if the upper plate is the warmer."""
    mean = 0.5 * (temp_lower + temp_upper)
    # The root of viscosity times diffusivity in m2/s: a fit to CoolProp, as above.
    diffusion = 1.5820e-5 + (1.0645e-7 + 1.170e-10 * mean) * mean
    return GRAVITY * (temp_lower - temp_upper) * gap**3 / ((mean + KELVIN) * diffusion**2)


def gap_tilt_terms(tilt: float) -> GapTiltTerms:
    """The terms of equation 3.11.4 that hang on the tilt alone."""
    angle = math.radians(min(max(tilt, 0.0), _STEEPEST))
    cells = math.pow(math.sin(1.8 * angle), 1.6)
    return GapTiltTerms(math.cos(angle), cells, math.sin(math.radians(tilt)))


def gap_nusselt(rayleigh: float, tilt: float) -> float:
    """Equation 3.11.4. A layer heated from above is still if level, and like any other if upright.

    In between, its convection is taken to grow with the sine of the tilt.
    """
    return _nusselt(rayleigh, gap_tilt_terms(tilt))


def _nusselt(rayleigh: float, slope: GapTiltTerms) -> float:
    if rayleigh >= 0.0:
        return 1.0 + _stirring(rayleigh * slope.cosine, slope.cells)
    return 1.0 + slope.sine * _stirring(-rayleigh * _STEEPEST_COSINE, _STEEPEST_CELLS)


def _stirring(driving: float, cells: float) -> float:
    if driving <= _ONSET:
        return 0.0
    onset = _ONSET / driving
    plumes = math.pow(driving / 5830.0, 1.0 / 3.0) - 1.0 if driving > 5830.0 else 0.0
    return 1.44 * (1.0 - onset * cells) * (1.0 - onset) + plumes


def gap_convection(temp_lower: float, temp_upper: float, gap: float, tilt: float) -> float:
    """W/m2K across a closed layer of air, `gap` metres thick. Equation 3.11.1."""
    return _convection(temp_lower, temp_upper, gap, gap_tilt_terms(tilt))


def _convection(temp_lower: float, temp_upper: float, gap: float, slope: GapTiltTerms) -> float:
    nusselt = _nusselt(_gap_rayleigh(temp_lower, temp_upper, gap), slope)
    return nusselt * _air_conductivity(0.5 * (temp_lower + temp_upper)) / gap


def initial_drop_fractions(covers: int) -> DropFractions:
    """A guess to start from."""
    share = 1.0 / (covers + 0.4)
    return min(covers, 1) * share, min(covers, 2) * share, covers * share


def top_loss_iteration(
    network: CoverNetwork, temp_plate: float, temp_sink: float, drops: DropFractions
) -> tuple[TopLoss, DropFractions]:
    """One round of equations 6.4.1 to 6.4.8, from the sink and the drops of the round before."""
    covers, whole = network.covers, temp_plate - temp_sink
    inner, middle = temp_plate - whole * drops[0], temp_plate - whole * drops[1]
    outer = temp_plate - whole * drops[2]
    # The resistance from the plate to each cover. One that is not there adds none.
    first = _resistance(network, temp_plate, inner, network.emittance) if covers > 0 else 0.0
    second = first
    if covers > 1:
        second += _resistance(network, inner, middle, network.cover_emittance)
    third = second
    if covers > 2:
        third += _resistance(network, middle, outer, network.cover_emittance)
    outermost = network.cover_emittance if covers else network.emittance
    to_sky = radiation_coefficient(outer, network.temp_sky, outermost, 1.0)
    outside = 1.0 / (network.wind + to_sky)
    sink = (network.wind * network.temp_air + to_sky * network.temp_sky) * outside
    u_value = 1.0 / (third + outside)
    inward = first + second + third - (MAX_COVERS - covers) * third
    returned = 1.0 - u_value * inward / covers if covers else 0.0
    loss = TopLoss(u_value, sink, temp_plate - (temp_plate - sink) * u_value * third, returned)
    return loss, (u_value * first, u_value * second, u_value * third)


def _resistance(network: CoverNetwork, lower: float, upper: float, emittance: float) -> float:
    radiation = radiation_coefficient(lower, upper, emittance, network.cover_emittance)
    return 1.0 / (_convection(lower, upper, network.gap, network.slope) + radiation)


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
    slope = gap_tilt_terms(tilt)
    network = CoverNetwork(temp_air, temp_sky, wind, slope, covers, gap, emittance, cover_emittance)
    loss, drops = top_loss_iteration(network, temp_plate, temp_air, initial_drop_fractions(covers))
    for _ in range(_MOST_ROUNDS):
        before = drops
        loss, drops = top_loss_iteration(network, temp_plate, loss.temp_sink, drops)
        if abs(drops[0] - before[0]) + abs(drops[2] - before[2]) < _SETTLED:
            break
    return loss
