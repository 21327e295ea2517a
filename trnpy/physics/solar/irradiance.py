"""Horizontal irradiance: its split into beam and diffuse, and its variation within a data row."""

from dataclasses import dataclass
from typing import Final

import numpy as np

from trnpy.arrays import Floats, Integers
from trnpy.physics.solar.sun import SunInInterval

_MAX_BEAM_ZENITH: Final = 87.0  # deg; with a lower sun, ghi says nothing about the beam
_TWILIGHT: Final = 3.0  # degrees below the horizon at which the sky's light is taken to end
_MAX_DIFFUSE: Final = 0.5  # of the extraterrestrial, since half of what scatters goes up


@dataclass(frozen=True)
class Irradiance:
    """The three components of solar irradiance, as means over intervals.

    Attributes:
        ghi: Global horizontal irradiance [W/m2].
        dni: Direct normal irradiance [W/m2].
        dhi: Diffuse horizontal irradiance [W/m2].
    """

    ghi: Floats
    dni: Floats
    dhi: Floats


def _erbs_diffuse_fraction(clearness: Floats) -> Floats:
    """Return the diffuse fraction of an hour's global radiation, from its clearness index.

    Erbs, Klein and Duffie, as equation 2.10.1 of Duffie, Beckman and Blair.
    """
    k = clearness
    middle = 0.9511 + k * (-0.1604 + k * (4.388 + k * (-16.638 + k * 12.336)))
    return np.select([k <= 0.22, k <= 0.8], [1 - 0.09 * k, middle], 0.165)


def clean_air_dni(sun: SunInInterval) -> Floats:
    """Return the direct normal irradiance through clean dry air.

    No sky near sea level exceeds it. The optical depth per air mass m is 1 / (9.4 + 0.9 m).

    Args:
        sun: The sun in each interval.

    Returns:
        The direct normal irradiance while the sun is up [W/m2].

    Source:
        Kasten's optical depth for a Linke turbidity of 1, with the air mass of Kasten and Young,
        Revised Optical Air Mass Tables and Approximation Formula.
    """
    zenith = np.minimum(sun.zenith, 90.0)
    air_mass = 1 / (sun.cos_zenith + 0.50572 * (96.07995 - zenith) ** -1.6364)
    return np.asarray(sun.dni_extra * np.exp(-air_mass / (9.4 + 0.9 * air_mass)))


def complete_irradiance(
    sun: SunInInterval, ghi: Floats | None, dni: Floats | None, dhi: Floats | None
) -> Irradiance:
    """Return all three components of irradiance, from ghi alone or from any two or three.

    A computed beam is limited to that of clean air, and the rest counts as diffuse. A given beam is
    limited to the extraterrestrial. Where the sun is down for a part of the interval, it is also
    cut so that packing it into the sunlit part does not raise it above that of clean air.

    Args:
        sun: The sun in each interval.
        ghi: Mean global horizontal irradiance, or None [W/m2].
        dni: Mean direct normal irradiance, or None [W/m2].
        dhi: Mean diffuse horizontal irradiance, or None [W/m2].

    Returns:
        The three components [W/m2].

    Raises:
        ValueError: If `ghi` and one of the other two are None.

    Source:
        Erbs, Klein and Duffie, in Duffie, Beckman and Blair, Solar Engineering of Thermal
        Processes, Photovoltaics and Wind, 5th edition, equation 2.10.1, for ghi alone. Otherwise
        the definition ghi = dni cos(zenith) + dhi.
    """
    cosine, clean = sun.cos_zenith, clean_air_dni(sun)
    if dni is not None:
        dni = np.minimum(dni, sun.sunlit * np.clip(dni, clean, sun.dni_extra))
    if ghi is None:
        if dni is None or dhi is None:
            raise ValueError("without ghi, both dni and dhi are needed")
        return Irradiance(dni * cosine + dhi, dni, dhi)
    if dni is not None:
        return Irradiance(ghi, dni, np.maximum(ghi - dni * cosine, 0.0) if dhi is None else dhi)
    if dhi is None:
        dhi = ghi * _erbs_diffuse_fraction(
            _divide_or_zero(ghi, sun.dni_extra * cosine * sun.sunlit)
        )
    dni = np.clip(_divide_or_zero(ghi - dhi, cosine), 0.0, sun.sunlit * clean)
    dni = np.where(sun.zenith > _MAX_BEAM_ZENITH, 0.0, dni)
    return Irradiance(ghi, dni, ghi - dni * cosine)


def disaggregate_irradiance(
    row_irradiance: Irradiance,
    row_sun: SunInInterval,
    sun: SunInInterval,
    row: Integers,
    fraction: Floats,
) -> Irradiance:
    """Distribute the mean irradiance of data rows over shorter intervals.

    Each row keeps the energy of all three components. The beam is steady while the sun is up. The
    diffuse follows the cosine of the zenith angle, by which the sky models divide it, so that they
    give no spike at sunrise. Diffuse light that the sun is too low to explain is spread into the
    twilight. The global follows the sum of the two.

    Args:
        row_irradiance: The mean irradiance of each row.
        row_sun: The sun in each row.
        sun: The sun in each of the shorter intervals.
        row: For each interval, the index of its row.
        fraction: For each interval, its length divided by that of its row [-].

    Returns:
        The mean irradiance of each interval [W/m2].

    Source:
        trnpy's own method, which conserves the energy of each row.
    """

    def row_mean(values: Floats) -> Floats:
        return np.bincount(row, values * fraction, minlength=row_irradiance.ghi.size).astype(
            np.float64
        )

    def distribute(totals: Floats, shape: Floats) -> Floats:
        mean = row_mean(shape)[row]
        return totals[row] * np.where(mean > 0, _divide_or_zero(shape, mean), 1.0)

    steady = _divide_or_zero(row_irradiance.dni, row_mean(sun.sunlit))
    dni = sun.sunlit * np.minimum(steady, row_sun.dni_extra)[row]
    height = sun.sunlit * sun.cos_zenith
    daylight = np.minimum(row_irradiance.dhi, _MAX_DIFFUSE * row_sun.dni_extra * row_mean(height))
    glow = np.maximum(np.cos(np.radians(sun.zenith)) + np.sin(np.radians(_TWILIGHT)), 0.0)
    twilight = np.where(row_sun.sunlit[row] > 0, glow, 1.0)
    dhi = distribute(daylight, height) + distribute(row_irradiance.dhi - daylight, twilight)
    return Irradiance(distribute(row_irradiance.ghi, dni * sun.cos_zenith + dhi), dni, dhi)


def _divide_or_zero(numerator: Floats, denominator: Floats) -> Floats:
    """Return the quotient, or zero where the denominator is not positive."""
    result = np.zeros(np.shape(numerator))
    return np.divide(numerator, denominator, out=result, where=denominator > 0)
