"""Where the sun is, for whole arrays of instants or intervals. Angles are in degrees."""

from dataclasses import dataclass
from typing import Final

import numpy as np

from trnpy.arrays import Floats

_SOLAR_CONSTANT: Final = 1366.1  # W/m2, pvlib's default

_PARALLAX: Final = 8.794 / 3600  # of the sun, at the horizon
_SUNSET_ALTITUDE: Final = -0.8333  # the true elevation at which the upper limb sets


@dataclass(frozen=True)
class Orbit:
    """The sun as seen from the centre of the earth."""

    declination: Floats
    equation_of_time: Floats  # as an angle; a degree is four minutes
    dni_extra: Floats  # W/m2


@dataclass(frozen=True)
class SunInInterval:
    """The sun in the middle of the sunlit part of each interval, or else of the interval."""

    zenith: Floats  # apparent
    azimuth: Floats  # clockwise from north
    sunlit: Floats  # the share of the interval for which the sun is up
    dni_extra: Floats  # W/m2

    @property
    def cos_zenith(self) -> Floats:
        """The cosine of the zenith angle, and zero with the sun down."""
        return np.where(self.sunlit > 0, np.maximum(np.cos(np.radians(self.zenith)), 0.0), 0.0)


def solar_orbit(days: Floats) -> Orbit:
    """The sun at so many days after noon UTC on 1 January 2000, good to about 0.01 degrees.

    The low-accuracy series of Meeus, Astronomical Algorithms, which NOAA's calculator also uses.
    """
    centuries = days / 36525
    mean_longitude = 280.46646 + centuries * (36000.76983 + 0.0003032 * centuries)
    anomaly = np.radians(357.52911 + centuries * (35999.05029 - 0.0001537 * centuries))
    centre = (
        (1.914602 - 0.004817 * centuries) * np.sin(anomaly)
        + (0.019993 - 0.000101 * centuries) * np.sin(2 * anomaly)
        + 0.000289 * np.sin(3 * anomaly)
    )
    node = np.radians(125.04 - 1934.136 * centuries)
    nutation = -0.00478 * np.sin(node)
    longitude = np.radians(mean_longitude + centre - 0.00569 + nutation)
    obliquity = np.radians(23.439291 - 0.0130042 * centuries + 0.00256 * np.cos(node))
    ascension = np.degrees(np.arctan2(np.cos(obliquity) * np.sin(longitude), np.cos(longitude)))
    ahead = mean_longitude - 0.0057183 - ascension + nutation * np.cos(obliquity)
    eccentricity = 0.016708634 - 0.000042037 * centuries
    distance = (1 - eccentricity**2) / (1 + eccentricity * np.cos(anomaly + np.radians(centre)))
    return Orbit(
        declination=np.degrees(np.arcsin(np.sin(obliquity) * np.sin(longitude))),
        equation_of_time=_wrap_angle(ahead),
        dni_extra=_SOLAR_CONSTANT / distance**2,
    )


def _solar_position(
    latitude: float, declination: Floats, hour_angle: Floats, elevation: float = 0.0
) -> tuple[Floats, Floats]:
    """The apparent zenith angle and the azimuth, from a site `elevation` metres above the sea.

    Duffie and Beckman, Solar Engineering of Thermal Processes, equations 1.6.5 and 1.6.6.
    """
    phi, delta, omega = np.radians(latitude), np.radians(declination), np.radians(hour_angle)
    meridian = np.cos(delta) * np.cos(omega)
    up = np.sin(phi) * np.sin(delta) + np.cos(phi) * meridian
    north = np.cos(phi) * np.sin(delta) - np.sin(phi) * meridian
    east = -np.cos(delta) * np.sin(omega)
    level = np.hypot(north, east)
    height = np.degrees(np.arctan2(up, level)) - _PARALLAX * level
    return 90 - height - _refraction(height, elevation), np.degrees(np.arctan2(east, north)) % 360


def _refraction(height: Floats, elevation: float) -> Floats:
    """How far the air lifts a sun at this true height, at 12 degC and standard pressure.

    As in pvlib's version of Reda and Andreas, Solar Position Algorithm for Solar Radiation
    Applications.
    """
    pressure = 1013.25 * (1 - 2.25577e-5 * elevation) ** 5.25588  # hPa
    seen = np.maximum(height, _SUNSET_ALTITUDE)
    minutes = 1.02 / np.tan(np.radians(seen + 10.3 / (seen + 5.11)))
    return np.where(height >= _SUNSET_ALTITUDE, pressure / 1010 * 283 / 285 * minutes / 60, 0.0)


def _sunset_hour_angle(latitude: float, declination: Floats, elevation: float = 0.0) -> Floats:
    """When the sun's centre is seen to set: 0 in the polar night and 180 in the polar day.

    Duffie and Beckman, equation 1.6.10, with the horizon lowered by refraction.
    """
    horizon = np.zeros(1)
    for _ in range(8):
        horizon = -_refraction(horizon, elevation)
    phi, delta = np.radians(latitude), np.radians(declination)
    above = np.sin(np.radians(horizon + _PARALLAX)) - np.sin(phi) * np.sin(delta)
    cosine = np.clip(above / (np.cos(phi) * np.cos(delta)), -1.0, 1.0)
    return np.asarray(np.degrees(np.arccos(cosine)))


def sun_in_interval(
    latitude: float, sun: Orbit, hour_angle: Floats, width: Floats, elevation: float = 0.0
) -> SunInInterval:
    """The sun of intervals that span `width` degrees of hour angle around `hour_angle`.

    Mid-interval angles mislead at sunrise and sunset (Duffie and Beckman, example 2.14.1), so
    the sun is placed in the middle of the time for which it is up. Where a short night splits
    that time, the longer part counts.
    """
    sunset = _sunset_hour_angle(latitude, sun.declination, elevation)
    middle = _wrap_angle(hour_angle)
    placed, total, longest = middle, np.zeros_like(middle), np.zeros_like(middle)
    for noon in (-360.0, 0.0, 360.0):
        first = np.maximum(middle - width / 2, noon - sunset)
        last = np.minimum(middle + width / 2, noon + sunset)
        span = np.maximum(last - first, 0.0)
        placed = np.where((span > longest) & (sunset < 180), (first + last) / 2, placed)
        total, longest = total + span, np.maximum(longest, span)
    zenith, azimuth = _solar_position(latitude, sun.declination, placed, elevation)
    return SunInInterval(zenith, azimuth, np.minimum(total / width, 1.0), sun.dni_extra)


def _wrap_angle(angle: Floats) -> Floats:
    return (angle + 180) % 360 - 180
