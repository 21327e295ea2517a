"""A sunlit sheet through whose holes air is drawn, per square metre.

Equation numbers are those of Duffie, Beckman and Blair, Solar Engineering of Thermal Processes,
Photovoltaics and Wind, 5th edition. The holes lie at the corners of equilateral triangles whose
side is `pitch`. `flux` is in kg/(m2 s) of the whole sheet, and temperatures are in degC.
"""

import math
from typing import Final

from trnpy.physics.heat_transfer import AirProperties, radiation_coefficient

_SETTLED: Final = 1e-10  # K
_MOST_ROUNDS: Final = 50


def plate_porosity(diameter: float, pitch: float) -> float:
    """The share of the sheet that is open. Example 6.14.2."""
    return math.pi / (2.0 * math.sqrt(3.0)) * (diameter / pitch) ** 2


def hole_reynolds(flux: float, diameter: float, pitch: float, air: AirProperties) -> float:
    """With the mean speed in a hole."""
    return flux / plate_porosity(diameter, pitch) * diameter / air.viscosity


def hole_nusselt(reynolds: float, diameter: float, pitch: float) -> float:
    """On the diameter of a hole, in still air. Kutscher, equation 3.16.8."""
    return 2.75 * math.pow(pitch / diameter, -1.21) * math.pow(reynolds, 0.43)


def perforated_plate_pressure_drop(
    flux: float, diameter: float, pitch: float, air: AirProperties
) -> float:
    """In Pa. Equation 3.16.9."""
    if flux <= 0.0:
        return 0.0
    closed_over_open = 1.0 / plate_porosity(diameter, pitch) - 1.0
    drag = 6.82 * closed_over_open**2 * math.pow(hole_reynolds(flux, diameter, pitch, air), -0.236)
    return drag * flux * flux / (2.0 * air.density)


def plate_radiation_loss(temp: float, temp_radiant: float, emittance: float) -> float:
    """W/m2 to black surroundings. The loss of equation 6.14.9."""
    return radiation_coefficient(temp, temp_radiant, emittance, 1.0) * (temp - temp_radiant)


def perforated_plate_temperature(
    absorbed: float, cooling: float, temp_air: float, temp_radiant: float, emittance: float
) -> float:
    """Equations 6.14.9 and 6.14.10 by Newton's method. The air takes `cooling` W/m2K."""
    temp = temp_radiant
    for _ in range(_MOST_ROUNDS):
        surplus = (
            absorbed
            - plate_radiation_loss(temp, temp_radiant, emittance)
            - cooling * (temp - temp_air)
        )
        step = surplus / (cooling + radiation_coefficient(temp, temp, emittance, 1.0))
        temp += step
        if abs(step) < _SETTLED:
            break
    return temp
