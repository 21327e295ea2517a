"""Single-effect absorption chillers.

Equation numbers are those of Eicker, Solar Technologies for Buildings.
"""

import math
from typing import Final

from trnpy.numerics import find_root
from trnpy.physics.constants import KELVIN

LITHIUM_BROMIDE_SLOPE: Final = 1.15  # Duehring slope; 1.1 to 1.2 at usual concentrations


def ideal_absorption_cop(temp_generator: float, temp_sink: float, temp_evaporator: float) -> float:
    """Return the cooling COP of a reversible absorption chiller.

    Args:
        temp_generator: Temperature of the generator [degC].
        temp_sink: Temperature of both the absorber and the condenser [degC].
        temp_evaporator: Temperature of the evaporator [degC].

    Returns:
        Cooling divided by driving heat [-].

    Source:
        Eicker, Solar Technologies for Buildings, equation 4.84.
    """
    engine_efficiency = (temp_generator - temp_sink) / (temp_generator + KELVIN)
    return engine_efficiency * (temp_evaporator + KELVIN) / (temp_sink - temp_evaporator)


def _ammonia_coefficients(fraction: float) -> tuple[float, float]:
    """Return the coefficients of equation 4.76 at a mass fraction of ammonia in the solution."""
    a = 10.44 + fraction * (-1.767 + fraction * (0.9823 + 0.3627 * fraction))
    return a, 2013.8 + fraction * (-2155.7 + fraction * (1540.9 - 194.7 * fraction))


def _ammonia_pressure(fraction: float, temp: float) -> float:
    """Return the vapour pressure over a solution of ammonia in water, in Pa (equation 4.76)."""
    a, b = _ammonia_coefficients(fraction)
    return math.pow(10.0, a - b / (temp + KELVIN))


def _ammonia_boiling_point(fraction: float, pressure: float) -> float:
    """Return the boiling point of a solution of ammonia in water, in degC (equation 4.77)."""
    a, b = _ammonia_coefficients(fraction)
    return b / (a - math.log10(pressure)) - KELVIN


def _excess_pressure(fraction: float, temp: float, pressure: float) -> float:
    return _ammonia_pressure(fraction, temp) - pressure


def _rich_solution_fraction(temp_absorber: float, temp_evaporator: float) -> float:
    """Return the mass fraction of ammonia at which absorption stops, as in example 4.17."""
    pressure = _ammonia_pressure(1.0, temp_evaporator)
    if _excess_pressure(0.0, temp_absorber, pressure) >= 0.0:
        return 0.0
    if _excess_pressure(1.0, temp_absorber, pressure) <= 0.0:
        return 1.0
    return find_root(_excess_pressure, 0.0, 1.0, (temp_absorber, pressure), tolerance=1e-12)


def ammonia_duehring_slope(temp_sink: float, temp_evaporator: float) -> float:
    """Return the Duehring slope of the rich solution in an ammonia and water chiller.

    Args:
        temp_sink: Temperature of both the absorber and the condenser [degC].
        temp_evaporator: Temperature of the evaporator, which must be lower [degC].

    Returns:
        The solution's boiling point at the condenser's pressure less `temp_sink`, divided by the
        temperature lift [-].

    Source:
        Eicker, Solar Technologies for Buildings, equations 4.76 and 4.77, and example 4.17.
    """
    fraction = _rich_solution_fraction(temp_sink, temp_evaporator)
    temp_boiling = _ammonia_boiling_point(fraction, _ammonia_pressure(1.0, temp_sink))
    return (temp_boiling - temp_sink) / (temp_sink - temp_evaporator)


def characteristic_temperature_difference(
    temp_hot: float, temp_sink: float, temp_chilled: float, duehring_slope: float
) -> float:
    """Return the characteristic temperature difference of an absorption chiller.

    It is the temperature thrust, `temp_hot - temp_sink`, less `duehring_slope` times the
    temperature lift.

    Args:
        temp_hot: Temperature of the driving stream [degC].
        temp_sink: Temperature of the cooling water [degC].
        temp_chilled: Temperature of the chilled stream [degC].
        duehring_slope: Duehring slope of the working pair [-].

    Returns:
        Characteristic temperature difference [K].

    Source:
        Hellmann, Schweigler and Ziegler, The Characteristic Equations of Absorption Chillers, 1999.
    """
    return temp_hot - temp_sink - duehring_slope * (temp_sink - temp_chilled)


def absorption_chiller_heats(
    temp_difference: float,
    resistances: tuple[float, float, float],
    duehring_slope: float,
    heat_ratio: float,
    idle_heat: float,
) -> tuple[float, float]:
    """Return the cooling and the driving heat of a single-effect absorption chiller.

    The two are related by `drive = heat_ratio cooling + idle_heat`, and the idle heat is met first.
    Inside the machine the characteristic difference is 0, so the whole difference between the
    external streams falls across the three heat exchangers.

    Args:
        temp_difference: Characteristic temperature difference of the entering streams [K].
        resistances: Thermal resistances of the generator, the sink and the evaporator [K/W].
        duehring_slope: Duehring slope of the working pair [-].
        heat_ratio: Added driving heat per unit of cooling [-].
        idle_heat: Driving heat that gives no cooling [W].

    Returns:
        Cooling [W], and driving heat [W].

    Source:
        Hellmann, Schweigler and Ziegler, The Characteristic Equations of Absorption Chillers, 1999.
    """
    generator, sink, evaporator = resistances
    per_drive = generator + (1.0 + duehring_slope) * sink
    per_cooling = (
        heat_ratio * per_drive + (1.0 + duehring_slope) * sink + duehring_slope * evaporator
    )
    idle = min(max(temp_difference, 0.0) / per_drive, idle_heat)
    cooling = max(temp_difference - idle_heat * per_drive, 0.0) / per_cooling
    return cooling, heat_ratio * cooling + idle
