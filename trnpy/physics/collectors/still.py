"""Dunkle's relations for a basin still, per square metre. Temperatures are in degC.

Equation numbers are those of Duffie, Beckman and Blair, Solar Engineering of Thermal Processes,
Photovoltaics and Wind, 5th edition.
"""

import math
from typing import Final, NamedTuple

from trnpy.physics.constants import KELVIN
from trnpy.physics.fluids import saturation_pressure, vaporisation_heat
from trnpy.physics.heat_transfer import net_radiation

_MM_HG: Final = 133.322  # Pa
_ATMOSPHERE: Final = 760.0  # mm Hg, which keeps a boiling basin finite
_SETTLED: Final = 1e-7  # W/m2
_MOST_ROUNDS: Final = 100


class StillBasin(NamedTuple):
    """What the cover faces below it."""

    temp: float
    vapour: float  # Pa, over the brine
    wetted: float  # share of the floor


class StillSurroundings(NamedTuple):
    """What it faces above."""

    temp_air: float
    temp_sky: float
    wind: float  # W/(m2 K)
    emittance: float  # of the cover


def basin_to_cover_fluxes(basin: StillBasin, temp_cover: float) -> tuple[float, float]:
    """All the heat in W/m2, and the water in kg/(m2 s). Equations 18.4.3 and 18.4.6 to 18.4.9.

    Air that is lighter at the cover lies still, and no water goes back from the cover.
    """
    vapour = min(basin.vapour / _MM_HG, _ATMOSPHERE)
    surplus = max(vapour - saturation_pressure(temp_cover) / _MM_HG, 0.0)
    excess = basin.temp - temp_cover
    buoyancy = excess + surplus / (2016.0 - vapour) * (basin.temp + KELVIN)
    convection = 0.884 * math.pow(max(buoyancy, 0.0), 1.0 / 3.0)
    water = 9.15e-7 * convection * surplus * basin.wetted
    dry_heat = convection * excess + 0.9 * net_radiation(basin.temp, temp_cover)
    return dry_heat + water * vaporisation_heat(basin.temp), water


def still_cover_loss(outdoors: StillSurroundings, temp_cover: float) -> float:
    """To wind and sky, in W/m2: the right side of equation 18.4.2."""
    radiation = outdoors.emittance * net_radiation(temp_cover, outdoors.temp_sky)
    return outdoors.wind * (temp_cover - outdoors.temp_air) + radiation


def still_cover_temperature(basin: StillBasin, outdoors: StillSurroundings) -> float:
    """The root of equation 18.4.2, by the Illinois kind of false position."""
    kept = min(basin.temp, outdoors.temp_air, outdoors.temp_sky)
    temp = max(basin.temp, outdoors.temp_air, outdoors.temp_sky)
    kept_miss = basin_to_cover_fluxes(basin, kept)[0] - still_cover_loss(outdoors, kept)
    miss = basin_to_cover_fluxes(basin, temp)[0] - still_cover_loss(outdoors, temp)
    for _ in range(_MOST_ROUNDS):
        if abs(miss) < _SETTLED:
            break
        trial = temp - miss * (temp - kept) / (miss - kept_miss)
        trial_miss = basin_to_cover_fluxes(basin, trial)[0] - still_cover_loss(outdoors, trial)
        if trial_miss * miss < 0.0:
            kept, kept_miss = temp, miss
        else:
            kept_miss *= 0.5
        temp, miss = trial, trial_miss
    return temp
