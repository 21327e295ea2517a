"""Single-effect absorption chillers. Temperatures are in degC.

EK is Eicker, Solar Technologies for Buildings. The characteristic equation is that of Hellmann,
Schweigler and Ziegler, The Characteristic Equations of Absorption Chillers, 1999.
"""

import math
from typing import Final

from trnpy.physics.constants import KELVIN

LITHIUM_BROMIDE_SLOPE: Final = 1.15  # Duehring's; 1.1 to 1.2 at the usual concentrations


def ideal_absorption_cop(generator: float, sink: float, evaporator: float) -> float:
    """Cooling over driving heat, with absorber and condenser both at `sink`. EK 4.84."""
    engine = (generator - sink) / (generator + KELVIN)
    return engine * (evaporator + KELVIN) / (sink - evaporator)


def _ammonia_line(share: float) -> tuple[float, float]:
    """The coefficients of EK 4.76, at a share of ammonia in the solution's mass."""
    a = 10.44 + share * (-1.767 + share * (0.9823 + 0.3627 * share))
    return a, 2013.8 + share * (-2155.7 + share * (1540.9 - 194.7 * share))


def _ammonia_pressure(share: float, temp: float) -> float:
    """In Pa, over a solution of ammonia in water. EK 4.76."""
    a, b = _ammonia_line(share)
    return math.pow(10.0, a - b / (temp + KELVIN))


def _ammonia_boiling_point(share: float, pressure: float) -> float:
    """Of that solution. EK 4.77."""
    a, b = _ammonia_line(share)
    return b / (a - math.log10(pressure)) - KELVIN


def _rich_solution_fraction(absorber: float, evaporator: float) -> float:
    """The share of ammonia at which absorption stops. EK Example 4.17."""
    low, high, pressure = 0.0, 1.0, _ammonia_pressure(1.0, evaporator)
    while high - low > 1e-12:
        share = 0.5 * (low + high)
        low, high = (low, share) if _ammonia_pressure(share, absorber) > pressure else (share, high)
    return low


def ammonia_duehring_slope(sink: float, evaporator: float) -> float:
    """Duehring's: how far that solution boils above `sink`, over the lift."""
    share = _rich_solution_fraction(sink, evaporator)
    return (_ammonia_boiling_point(share, _ammonia_pressure(1.0, sink)) - sink) / (
        sink - evaporator
    )


def characteristic_temp_difference(hot: float, sink: float, chilled: float, slope: float) -> float:
    """In K: the thrust, less what the lift takes of it."""
    return hot - sink - slope * (sink - chilled)


def absorption_chiller_heats(
    difference: float,
    resistances: tuple[float, float, float],
    slope: float,
    heat_ratio: float,
    idle_heat: float,
) -> tuple[float, float]:
    """Cooling and driving heat, where `drive = heat_ratio cooling + idle_heat`.

    Inside the machine the characteristic difference is 0, so the one outside is all spent in the
    `resistances` of generator, sink and evaporator, in K/W. The idle heat is served first.
    """
    generator, sink, evaporator = resistances
    per_drive = generator + (1.0 + slope) * sink
    per_cooling = heat_ratio * per_drive + (1.0 + slope) * sink + slope * evaporator
    idle = min(max(difference, 0.0) / per_drive, idle_heat)
    cooling = max(difference - idle_heat * per_drive, 0.0) / per_cooling
    return cooling, heat_ratio * cooling + idle
