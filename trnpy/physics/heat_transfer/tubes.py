"""Friction and convection of a liquid in round, smooth tubes."""

import math
from typing import Final, NamedTuple

from trnpy.numerics import find_root

_MAX_LAMINAR_REYNOLDS: Final = 2300.0
_MIN_TURBULENT_REYNOLDS: Final = 4000.0
_TRANSITION_WIDTH: Final = _MIN_TURBULENT_REYNOLDS - _MAX_LAMINAR_REYNOLDS
_BLASIUS: Final = 0.3164 / 64.0
_RATIO_AT_TURBULENT: Final[float] = _BLASIUS * _MIN_TURBULENT_REYNOLDS**0.75
_LAST_STEP: Final = 1e-8  # of Newton's method, as a fraction of the laminar flow


class TubeResistance(NamedTuple):
    """The hydraulic resistance of a tube, or of equal tubes in parallel.

    Attributes:
        laminar_drop: Pressure drop of laminar flow, per unit of mass flow [Pa s/kg].
        reynolds: Reynolds number, per unit of mass flow [s/kg].
    """

    laminar_drop: float
    reynolds: float


def liquid_tube_nusselt(reynolds: float, prandtl: float, length_ratio: float) -> float:
    """Return the mean Nusselt number of a liquid in a straight tube.

    A straight line joins the laminar and the turbulent correlation between Reynolds numbers of 2300
    and 4000, so that the result has no jump.

    Args:
        reynolds: Reynolds number, on the inner diameter [-].
        prandtl: Prandtl number [-].
        length_ratio: Length over inner diameter [-].

    Returns:
        Nusselt number, on the inner diameter [-].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equations 3.14.1 and 3.14.5, and table 3.14.2.
    """
    graetz = min(reynolds, _MAX_LAMINAR_REYNOLDS) * prandtl / length_ratio
    laminar = 3.7 + 0.0534 * math.pow(graetz, 1.15) / (1.0 + 0.0335 * math.pow(graetz, 0.82))
    if reynolds <= _MAX_LAMINAR_REYNOLDS:
        return laminar
    turbulent_reynolds = max(reynolds, _MIN_TURBULENT_REYNOLDS)
    root = 1.0 / (math.sqrt(8.0) * (0.79 * math.log(turbulent_reynolds) - 1.64))  # sqrt(f / 8)
    denominator = 1.07 + 12.7 * root * (math.pow(prandtl, 2.0 / 3.0) - 1.0)
    turbulent = root * root * (turbulent_reynolds - 1000.0) * prandtl / denominator
    fraction = min((reynolds - _MAX_LAMINAR_REYNOLDS) / _TRANSITION_WIDTH, 1.0)
    return laminar + fraction * (turbulent - laminar)


def tube_resistance(
    length: float, diameter: float, parallel: int, density: float, viscosity: float
) -> TubeResistance:
    """Return the hydraulic resistance of equal tubes that share a flow, by Hagen and Poiseuille.

    Args:
        length: Length of each tube [m].
        diameter: Inner diameter [m].
        parallel: Number of tubes.
        density: Density of the liquid [kg/m3].
        viscosity: Dynamic viscosity of the liquid [Pa s].

    Returns:
        The resistance, as `flow_from_pressure_drop` takes it.

    Source:
        Eicker, Solar Technologies for Buildings, equations 3.137 and 3.138.
    """
    reynolds = 4.0 / (math.pi * diameter * viscosity * parallel)
    laminar_drop = 32.0 * viscosity**2 * length * reynolds / (density * diameter**3)
    return TubeResistance(laminar_drop, reynolds)


def fittings_resistance(loss_coefficient: float, diameter: float, density: float) -> float:
    """Return the pressure drop of fittings, over the square of the mass flow.

    Args:
        loss_coefficient: Sum of the loss coefficients of the fittings [-].
        diameter: Inner diameter to which the coefficients refer [m].
        density: Density of the liquid [kg/m3].

    Returns:
        Resistance [Pa s2/kg2].

    Source:
        Eicker, Solar Technologies for Buildings, equation 3.140.
    """
    return 8.0 * loss_coefficient / (density * (math.pi * diameter**2) ** 2)


def _friction_over_laminar(reynolds: float) -> tuple[float, float]:
    """Return the friction factor over `64 / Re`, and the derivative of that by `ln Re`."""
    if reynolds <= _MAX_LAMINAR_REYNOLDS:
        return 1.0, 0.0
    if reynolds < _MIN_TURBULENT_REYNOLDS:
        slope = (_RATIO_AT_TURBULENT - 1.0) / _TRANSITION_WIDTH
        return 1.0 + slope * (reynolds - _MAX_LAMINAR_REYNOLDS), slope * reynolds
    ratio = _BLASIUS * reynolds / math.sqrt(math.sqrt(reynolds))
    return ratio, 0.75 * ratio


def _pressure_residual(
    flow: float, pressure_drop: float, tubes: tuple[TubeResistance, ...], fittings: float
) -> float:
    drop = fittings * flow**2
    for laminar_drop, reynolds in tubes:
        drop += laminar_drop * _friction_over_laminar(reynolds * flow)[0] * flow
    return drop - pressure_drop


def _pressure_slope(
    flow: float, pressure_drop: float, tubes: tuple[TubeResistance, ...], fittings: float
) -> float:
    slope = 2.0 * fittings * flow
    for laminar_drop, reynolds in tubes:
        ratio, log_slope = _friction_over_laminar(reynolds * flow)
        slope += laminar_drop * (ratio + log_slope)
    return slope


def flow_from_pressure_drop(
    pressure_drop: float, tubes: tuple[TubeResistance, ...], fitting_resistance: float
) -> float:
    """Return the mass flow at which tubes and fittings in series have a given pressure drop.

    Turbulent friction follows Blasius, `0.3164 Re^-0.25`. Between Reynolds numbers of 2300 and
    4000, its ratio to laminar friction is a straight line.

    Args:
        pressure_drop: Driving pressure, such as the buoyancy of a thermosiphon [Pa].
        tubes: Result of `tube_resistance` for each section.
        fitting_resistance: Result of `fittings_resistance` [Pa s2/kg2].

    Returns:
        Mass flow, which is 0 unless the driving pressure is positive [kg/s].

    Source:
        Eicker, Solar Technologies for Buildings, equations 3.137, 3.138 and 3.140. The balance with
        buoyancy is that of Close, The Performance of Solar Water Heaters with Natural Circulation.
    """
    if not pressure_drop > 0.0:
        return 0.0
    total = max_reynolds = 0.0
    for laminar_drop, reynolds in tubes:
        total, max_reynolds = total + laminar_drop, max(max_reynolds, reynolds)
    # Turbulence only adds friction, so the root is at most the laminar flow.
    laminar = (
        2.0
        * pressure_drop
        / (total + math.sqrt(total**2 + 4.0 * fitting_resistance * pressure_drop))
    )
    if max_reynolds * laminar <= _MAX_LAMINAR_REYNOLDS:
        return laminar
    args, tolerance = (pressure_drop, tubes, fitting_resistance), _LAST_STEP * laminar
    return find_root(
        _pressure_residual, 0.0, 2.0 * laminar, args, laminar, tolerance, _pressure_slope
    )
