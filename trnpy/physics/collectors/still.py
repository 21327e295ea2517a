"""Dunkle's relations for a basin still, per square metre."""

import math
from typing import Final, NamedTuple

from trnpy.numerics import find_root
from trnpy.physics.constants import KELVIN
from trnpy.physics.fluids import saturation_pressure, vaporisation_heat
from trnpy.physics.heat_transfer import net_radiation

_MM_HG: Final = 133.322  # Pa
_MAX_VAPOUR_PRESSURE: Final = 760.0  # mm Hg; it keeps the fluxes of a boiling basin finite
_TOLERANCE: Final = 1e-7  # K


class StillBasin(NamedTuple):
    """The brine in the basin of a still.

    Attributes:
        temp: Temperature of the brine [degC].
        vapour: Vapour pressure over the brine [Pa].
        wetted: Fraction of the floor that is wet [-].
    """

    temp: float
    vapour: float
    wetted: float


class StillSurroundings(NamedTuple):
    """The conditions above the cover of a still.

    Attributes:
        temp_air: Temperature of the air [degC].
        temp_sky: Temperature of the sky as a black body [degC].
        wind: Convection coefficient of the cover [W/(m2 K)].
        emittance: Long-wave emittance of the cover [-].
    """

    temp_air: float
    temp_sky: float
    wind: float
    emittance: float


def basin_to_cover_fluxes(basin: StillBasin, temp_cover: float) -> tuple[float, float]:
    """Return the heat and the water that pass from the basin of a still to its cover.

    There is no convection while the air at the cover is the lighter, and no water returns from the
    cover.

    Args:
        basin: State of the brine.
        temp_cover: Temperature of the cover [degC].

    Returns:
        The heat by convection, radiation and evaporation [W/m2], and the distillate [kg/(m2 s)].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equations 18.4.3 and 18.4.6 to 18.4.9, after Dunkle.
    """
    vapour = min(basin.vapour / _MM_HG, _MAX_VAPOUR_PRESSURE)
    vapour_difference = max(vapour - saturation_pressure(temp_cover) / _MM_HG, 0.0)
    temp_difference = basin.temp - temp_cover
    buoyancy = temp_difference + vapour_difference / (2016.0 - vapour) * (basin.temp + KELVIN)
    convection = 0.884 * math.pow(max(buoyancy, 0.0), 1.0 / 3.0)
    distillate = 9.15e-7 * convection * vapour_difference * basin.wetted
    dry_heat = convection * temp_difference + 0.9 * net_radiation(basin.temp, temp_cover)
    return dry_heat + distillate * vaporisation_heat(basin.temp), distillate


def still_cover_loss(surroundings: StillSurroundings, temp_cover: float) -> float:
    """Return the heat that the cover of a still loses to the wind and the sky.

    Args:
        surroundings: Conditions above the cover.
        temp_cover: Temperature of the cover [degC].

    Returns:
        Heat loss [W/m2].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, the right side of equation 18.4.2.
    """
    radiation = surroundings.emittance * net_radiation(temp_cover, surroundings.temp_sky)
    return surroundings.wind * (temp_cover - surroundings.temp_air) + radiation


def _cover_residual(temp: float, basin: StillBasin, surroundings: StillSurroundings) -> float:
    return basin_to_cover_fluxes(basin, temp)[0] - still_cover_loss(surroundings, temp)


def still_cover_temperature(basin: StillBasin, surroundings: StillSurroundings) -> float:
    """Solve for the temperature at which the cover of a still loses all the heat that it receives.

    Args:
        basin: State of the brine.
        surroundings: Conditions above the cover.

    Returns:
        Temperature of the cover [degC].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 18.4.2.
    """
    air, sky = surroundings.temp_air, surroundings.temp_sky
    # Any trial state has a root between absolute zero and twice the highest absolute temperature.
    low, high = -KELVIN, 2.0 * max(abs(basin.temp + KELVIN), air + KELVIN, sky + KELVIN) - KELVIN
    guess = 0.4 * basin.temp + 0.45 * air + 0.15 * sky
    return find_root(_cover_residual, low, high, (basin, surroundings), guess, _TOLERANCE)
