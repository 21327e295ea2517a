"""The position of the sun, for whole arrays of instants or intervals. Angles are in degrees."""

from dataclasses import dataclass
from typing import Final

import numpy as np

from trnpy.arrays import Floats
from trnpy.numerics import find_root

_SOLAR_CONSTANT: Final = 1366.1  # W/m2, pvlib's default

_PARALLAX: Final = 8.794 / 3600  # of the sun, at the horizon
_SUNSET_ALTITUDE: Final = -0.8333  # the true altitude of the centre as the upper limb sets


@dataclass(frozen=True)
class Orbit:
    """The sun as seen from the centre of the earth.

    Attributes:
        declination: Declination, positive to the north [deg].
        equation_of_time: True less mean solar time, as an hour angle [deg]. A degree is four
            minutes.
        dni_extra: Extraterrestrial normal irradiance [W/m2].
    """

    declination: Floats
    equation_of_time: Floats
    dni_extra: Floats


@dataclass(frozen=True)
class SunInInterval:
    """The sun in the middle of the sunlit part of each interval.

    In an interval with no sunlit part, it is the sun in the middle of the interval.

    Attributes:
        zenith: Apparent zenith angle, with refraction [deg].
        azimuth: Azimuth, clockwise from north [deg].
        sunlit: Fraction of the interval for which the sun is up [-].
        dni_extra: Extraterrestrial normal irradiance [W/m2].
    """

    zenith: Floats
    azimuth: Floats
    sunlit: Floats
    dni_extra: Floats

    @property
    def cos_zenith(self) -> Floats:
        """The cosine of the zenith angle, and zero with the sun down."""
        return np.where(self.sunlit > 0, np.maximum(np.cos(np.radians(self.zenith)), 0.0), 0.0)


def solar_orbit(days: Floats) -> Orbit:
    """Return the declination, the equation of time and the extraterrestrial irradiance.

    The angles are good to about 0.01 degrees. The solar constant is 1366.1 W/m2.

    Args:
        days: Time since noon UTC on 1 January 2000 [d].

    Returns:
        The sun at each of those instants.

    Source:
        Meeus, Astronomical Algorithms: the low-accuracy series, which NOAA's calculator also uses.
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
    equation_of_time = mean_longitude - 0.0057183 - ascension + nutation * np.cos(obliquity)
    eccentricity = 0.016708634 - 0.000042037 * centuries
    distance = (1 - eccentricity**2) / (1 + eccentricity * np.cos(anomaly + np.radians(centre)))
    return Orbit(
        declination=np.degrees(np.arcsin(np.sin(obliquity) * np.sin(longitude))),
        equation_of_time=_wrap_angle(equation_of_time),
        dni_extra=_SOLAR_CONSTANT / distance**2,
    )


def _solar_position(
    latitude: float, declination: Floats, hour_angle: Floats, elevation: float = 0.0
) -> tuple[Floats, Floats]:
    """Return the apparent zenith angle and the azimuth at a site `elevation` metres above the sea.

    Duffie, Beckman and Blair, equations 1.6.5 and 1.6.6.
    """
    phi, delta, omega = np.radians(latitude), np.radians(declination), np.radians(hour_angle)
    meridian = np.cos(delta) * np.cos(omega)
    up = np.sin(phi) * np.sin(delta) + np.cos(phi) * meridian
    north = np.cos(phi) * np.sin(delta) - np.sin(phi) * meridian
    east = -np.cos(delta) * np.sin(omega)
    horizontal = np.hypot(north, east)
    altitude = np.degrees(np.arctan2(up, horizontal)) - _PARALLAX * horizontal
    return 90 - altitude - _refraction(altitude, elevation), np.degrees(
        np.arctan2(east, north)
    ) % 360


def _refraction(altitude: Floats, elevation: float) -> Floats:
    """Return the refraction of the sun at a true altitude, at 12 degC and standard pressure.

    As in pvlib's version of Reda and Andreas, Solar Position Algorithm for Solar Radiation
    Applications.
    """
    pressure = 1013.25 * (1 - 2.25577e-5 * elevation) ** 5.25588  # hPa
    visible = np.maximum(altitude, _SUNSET_ALTITUDE)
    minutes = 1.02 / np.tan(np.radians(visible + 10.3 / (visible + 5.11)))
    return np.where(altitude >= _SUNSET_ALTITUDE, pressure / 1010 * 283 / 285 * minutes / 60, 0.0)


def _apparent_altitude(altitude: float, elevation: float) -> float:
    return altitude + float(_refraction(np.array(altitude), elevation))


def _sunset_hour_angle(latitude: float, declination: Floats, elevation: float = 0.0) -> Floats:
    """Return the hour angle at which the sun's centre is seen to set.

    It is 0 in the polar night and 180 in the polar day. This is equation 1.6.10 of Duffie,
    Beckman and Blair, with the horizon lowered by refraction.
    """
    horizon = find_root(_apparent_altitude, -1.0, 0.0, (elevation,))
    phi, delta = np.radians(latitude), np.radians(declination)
    above = np.sin(np.radians(horizon + _PARALLAX)) - np.sin(phi) * np.sin(delta)
    cosine = np.clip(above / (np.cos(phi) * np.cos(delta)), -1.0, 1.0)
    return np.asarray(np.degrees(np.arccos(cosine)))


def sun_in_interval(
    latitude: float,
    orbit: Orbit,
    hour_angle: Floats,
    hour_angle_width: Floats,
    elevation: float = 0.0,
) -> SunInInterval:
    """Return the position of the sun that represents each interval.

    Mid-interval angles mislead at sunrise and sunset, so the sun is placed in the middle of the
    time for which it is up. Where a short night splits that time, the longer part counts.

    Args:
        latitude: Latitude, positive to the north [deg].
        orbit: The sun in the middle of each interval, from `solar_orbit`.
        hour_angle: Hour angle in the middle of each interval, positive after noon [deg].
        hour_angle_width: Length of each interval as an hour angle, at 15 per hour [deg].
        elevation: Height of the site above sea level, which lessens refraction [m].

    Returns:
        The sun in each interval.

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equations 1.6.5, 1.6.6 and 1.6.10, and example 2.14.1. Refraction is from Reda
        and Andreas, Solar Position Algorithm for Solar Radiation Applications.
    """
    sunset = _sunset_hour_angle(latitude, orbit.declination, elevation)
    middle = _wrap_angle(hour_angle)
    placed, total, longest = middle, np.zeros_like(middle), np.zeros_like(middle)
    for noon in (-360.0, 0.0, 360.0):
        first = np.maximum(middle - hour_angle_width / 2, noon - sunset)
        last = np.minimum(middle + hour_angle_width / 2, noon + sunset)
        span = np.maximum(last - first, 0.0)
        placed = np.where((span > longest) & (sunset < 180), (first + last) / 2, placed)
        total, longest = total + span, np.maximum(longest, span)
    zenith, azimuth = _solar_position(latitude, orbit.declination, placed, elevation)
    return SunInInterval(
        zenith, azimuth, np.minimum(total / hour_angle_width, 1.0), orbit.dni_extra
    )


def _wrap_angle(angle: Floats) -> Floats:
    """Return the same angle between -180 and 180 degrees."""
    return (angle + 180) % 360 - 180
