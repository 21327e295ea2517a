"""The perforated absorber of a transpired collector, per square metre.

The holes lie at the corners of equilateral triangles.
"""

import math
from typing import Final

from trnpy.numerics import find_root
from trnpy.physics.constants import KELVIN
from trnpy.physics.heat_transfer import AirProperties, radiation_coefficient

_LAST_STEP: Final = 1e-6  # K, of Newton's method; it leaves an error near rounding


def plate_porosity(diameter: float, pitch: float) -> float:
    """Return the open fraction of a plate whose holes form equilateral triangles.

    Args:
        diameter: Diameter of a hole [m].
        pitch: Distance between the centres of neighbouring holes [m].

    Returns:
        Porosity [-].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, example 6.14.2.
    """
    return math.pi / (2.0 * math.sqrt(3.0)) * (diameter / pitch) ** 2


def hole_reynolds(mass_flux: float, diameter: float, pitch: float, air: AirProperties) -> float:
    """Return the Reynolds number in the holes of a perforated plate.

    Args:
        mass_flux: Mass flow per area of the whole plate [kg/(m2 s)].
        diameter: Diameter of a hole [m].
        pitch: Distance between the centres of neighbouring holes [m].
        air: Properties of the air.

    Returns:
        Reynolds number, on the diameter and the mean velocity in a hole [-].

    Source:
        Definition.
    """
    return mass_flux / plate_porosity(diameter, pitch) * diameter / air.viscosity


def hole_nusselt(reynolds: float, diameter: float, pitch: float) -> float:
    """Return the Nusselt number of a perforated plate without wind, by Kutscher's correlation.

    Args:
        reynolds: Result of `hole_reynolds` [-].
        diameter: Diameter of a hole [m].
        pitch: Distance between the centres of neighbouring holes [m].

    Returns:
        Nusselt number, on the diameter of a hole [-].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 3.16.8.
    """
    return 2.75 * math.pow(pitch / diameter, -1.21) * math.pow(reynolds, 0.43)


def perforated_plate_pressure_drop(
    mass_flux: float, diameter: float, pitch: float, air: AirProperties
) -> float:
    """Return the pressure drop of the air that is drawn through a perforated plate.

    Args:
        mass_flux: Mass flow per area of the whole plate [kg/(m2 s)].
        diameter: Diameter of a hole [m].
        pitch: Distance between the centres of neighbouring holes [m].
        air: Properties of the air.

    Returns:
        Pressure drop, which is 0 unless the mass flux is positive [Pa].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 3.16.9.
    """
    if mass_flux <= 0.0:
        return 0.0
    closed_over_open = 1.0 / plate_porosity(diameter, pitch) - 1.0
    reynolds = hole_reynolds(mass_flux, diameter, pitch, air)
    loss_coefficient = 6.82 * closed_over_open**2 * math.pow(reynolds, -0.236)
    return loss_coefficient * mass_flux * mass_flux / (2.0 * air.density)


def plate_radiation_loss(temp: float, temp_radiant: float, emittance: float) -> float:
    """Return the net radiation from an uncovered plate to black surroundings.

    Args:
        temp: Temperature of the plate [degC].
        temp_radiant: Mean radiant temperature of the surroundings [degC].
        emittance: Long-wave emittance of the plate [-].

    Returns:
        Heat loss [W/m2].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, the loss term of equation 6.14.9.
    """
    return radiation_coefficient(temp, temp_radiant, emittance, 1.0) * (temp - temp_radiant)


def _plate_residual(
    temp: float, absorbed: float, to_air: float, temp_air: float, radiant: float, emittance: float
) -> float:
    return plate_radiation_loss(temp, radiant, emittance) + to_air * (temp - temp_air) - absorbed


def _plate_slope(
    temp: float, absorbed: float, to_air: float, temp_air: float, radiant: float, emittance: float
) -> float:
    return to_air + radiation_coefficient(temp, temp, emittance, 1.0)


def perforated_plate_temperature(
    absorbed: float,
    conductance_per_area: float,
    temp_air: float,
    temp_radiant: float,
    emittance: float,
) -> float:
    """Solve the heat balance of a perforated plate for its temperature.

    Args:
        absorbed: Absorbed irradiance [W/m2].
        conductance_per_area: Effectiveness times the capacity rate of the air, per area [W/(m2 K)].
        temp_air: Temperature of the air that is drawn in [degC].
        temp_radiant: Mean radiant temperature of the surroundings [degC].
        emittance: Long-wave emittance of the plate [-].

    Returns:
        Temperature of the plate [degC].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equations 6.14.9 and 6.14.10.
    """
    args = (absorbed, conductance_per_area, temp_air, temp_radiant, emittance)
    # The loss is convex, so its tangent at the warmer of the surroundings bounds the root.
    warmer = max(temp_air, temp_radiant)
    high = warmer + max(absorbed, 0.0) / _plate_slope(warmer, *args) + 1.0
    return find_root(_plate_residual, -KELVIN, high, args, temp_radiant, _LAST_STEP, _plate_slope)
