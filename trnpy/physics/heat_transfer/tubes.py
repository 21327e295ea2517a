"""Buoyancy and friction in a loop of round, smooth tubes.

EK is Eicker, Solar Technologies for Buildings. The balance of the two is that of Close, The
Performance of Solar Water Heaters with Natural Circulation.
"""

import math
from typing import Final

_LAMINAR: Final = 2300.0  # Reynolds numbers between which the flow turns turbulent
_TURBULENT: Final = 4000.0
_BLASIUS: Final = 0.3164 / 64.0
_AT_TURBULENT: Final[float] = _BLASIUS * _TURBULENT**0.75
_MOST_ITERATIONS: Final = 50

TubeResistance = tuple[
    float, float
]  # the laminar pressure drop and the Reynolds number, each per kg/s


def tube_resistance(
    length: float, diameter: float, parallel: int, density: float, viscosity: float
) -> TubeResistance:
    """Equal tubes that share a flow. EK 3.137 with 3.138, which is Hagen and Poiseuille's law."""
    reynolds = 4.0 / (math.pi * diameter * viscosity * parallel)
    return 32.0 * viscosity**2 * length * reynolds / (density * diameter**3), reynolds


def fittings_resistance(coefficient: float, diameter: float, density: float) -> float:
    """In Pa per (kg/s)^2. EK 3.140."""
    return 8.0 * coefficient / (density * (math.pi * diameter**2) ** 2)


def _friction_over_laminar(reynolds: float) -> tuple[float, float]:
    """The friction factor over `64 / Re`, and the slope of that against `ln Re`.

    Turbulent flow follows Blasius, `0.3164 Re^-0.25`. A straight line bridges the transition.
    """
    if reynolds <= _LAMINAR:
        return 1.0, 0.0
    if reynolds < _TURBULENT:
        slope = (_AT_TURBULENT - 1.0) / (_TURBULENT - _LAMINAR)
        return 1.0 + slope * (reynolds - _LAMINAR), slope * reynolds
    ratio = _BLASIUS * reynolds / math.sqrt(math.sqrt(reynolds))
    return ratio, 0.75 * ratio


def flow_from_pressure_drop(
    pressure: float, tubes: tuple[TubeResistance, ...], fittings: float
) -> float:
    """The flow at which tubes in series and fittings use up a pressure; none if it is negative."""
    if not pressure > 0.0:
        return 0.0
    laminar = 0.0
    for resistance, _ in tubes:
        laminar += resistance
    flow = 2.0 * pressure / (laminar + math.sqrt(laminar**2 + 4.0 * fittings * pressure))
    for _ in range(_MOST_ITERATIONS):  # Newton's method, from the laminar flow downwards
        drop, slope = fittings * flow**2, 2.0 * fittings * flow
        for resistance, reynolds in tubes:
            ratio, growth = _friction_over_laminar(reynolds * flow)
            drop += resistance * ratio * flow
            slope += resistance * (ratio + growth)
        step = (drop - pressure) / slope
        flow -= step
        if abs(step) <= 1e-7 * flow:  # the next would be about its square
            break
    return flow
