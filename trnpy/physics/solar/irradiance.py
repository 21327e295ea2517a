"""Horizontal radiation: its split into beam and diffuse, and its course within a data row."""

from dataclasses import dataclass
from typing import Final

import numpy as np

from trnpy.arrays import Floats, Integers
from trnpy.physics.solar.sun import SunInInterval

_MAX_BEAM_ZENITH: Final = 87.0  # zenith angle beyond which ghi says nothing about the beam
_TWILIGHT: Final = 3.0  # degrees below the horizon at which the sky's light is taken to end
_MAX_DIFFUSE: Final = 0.5  # of the radiation above the air; about half of what scatters goes up


@dataclass(frozen=True)
class Irradiance:
    """Means over intervals, in W/m2."""

    ghi: Floats
    dni: Floats
    dhi: Floats


def _erbs_diffuse_fraction(clearness: Floats) -> Floats:
    """The diffuse share of an hour's global radiation, from its clearness index.

    Erbs, Klein and Duffie, as equation 2.10.1 of Duffie and Beckman.
    """
    k = clearness
    middle = 0.9511 + k * (-0.1604 + k * (4.388 + k * (-16.638 + k * 12.336)))
    return np.select([k <= 0.22, k <= 0.8], [1 - 0.09 * k, middle], 0.165)


def clean_air_dni(sun: SunInInterval) -> Floats:
    """The beam through clean dry air, which no sky near sea level exceeds.

    The optical depth per air mass m is 1 / (9.4 + 0.9 m): Kasten's, for a Linke turbidity of 1.
    """
    zenith = np.minimum(sun.zenith, 90.0)
    air_mass = 1 / (sun.cos_zenith + 0.50572 * (96.07995 - zenith) ** -1.6364)
    return np.asarray(sun.dni_extra * np.exp(-air_mass / (9.4 + 0.9 * air_mass)))


def complete_irradiance(
    sun: SunInInterval, ghi: Floats | None, dni: Floats | None, dhi: Floats | None
) -> Irradiance:
    """All three components of each row, from ghi alone or from any two or three of them.

    A beam that is worked out stays within that of clean air, and the rest counts as diffuse.
    A beam that is given is cut only where the sun is down for some of the row, so far that
    packing it into the sunlit part does not raise it above that of clean air.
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
    means: Irradiance, row_sun: SunInInterval, sun: SunInInterval, row: Integers, share: Floats
) -> Irradiance:
    """The radiation in the parts of rows: part `j` takes up `share[j]` of the row `row[j]`.

    Each row keeps the energy of all three. The beam is steady while the sun is up. The diffuse
    goes with the cosine of the zenith angle, by which the sky models divide it, so that they
    give no spike at sunrise; what the sun is too low to explain is spread into the twilight.
    The global follows the sum of the two.
    """

    def row_mean(values: Floats) -> Floats:
        return np.bincount(row, values * share, minlength=means.ghi.size).astype(np.float64)

    def shaped(totals: Floats, shape: Floats) -> Floats:
        mean = row_mean(shape)[row]
        return totals[row] * np.where(mean > 0, _divide_or_zero(shape, mean), 1.0)

    steady = _divide_or_zero(means.dni, row_mean(sun.sunlit))
    dni = sun.sunlit * np.minimum(steady, row_sun.dni_extra)[row]
    height = sun.sunlit * sun.cos_zenith
    daylight = np.minimum(means.dhi, _MAX_DIFFUSE * row_sun.dni_extra * row_mean(height))
    glow = np.maximum(np.cos(np.radians(sun.zenith)) + np.sin(np.radians(_TWILIGHT)), 0.0)
    twilight = np.where(row_sun.sunlit[row] > 0, glow, 1.0)
    dhi = shaped(daylight, height) + shaped(means.dhi - daylight, twilight)
    return Irradiance(shaped(means.ghi, dni * sun.cos_zenith + dhi), dni, dhi)


def _divide_or_zero(numerator: Floats, denominator: Floats) -> Floats:
    """A quotient that is zero where the denominator is."""
    result = np.zeros(np.shape(numerator))
    return np.divide(numerator, denominator, out=result, where=denominator > 0)
