"""The mean day of each month, and the statistics of its radiation. Angles are in radians."""

from typing import Final

import numpy as np

from trnpy.arrays import Floats

# The day of the year that stands for each month: Duffie, Beckman and Blair, table 1.6.1.
_MEAN_DAYS: Final = np.array([17, 47, 75, 105, 135, 162, 198, 228, 258, 288, 318, 344])
# The declination [rad] and the extraterrestrial normal irradiance [W/m2] of each mean day. These
# simple forms (equations 1.6.1a and 1.4.1a) are the ones that the correlations were fitted with.
MEAN_DAY_DECLINATIONS: Final = np.radians(23.45) * np.sin(2 * np.pi * (284 + _MEAN_DAYS) / 365)
# The irradiance above the atmosphere on the mean day of each month [W/m2]
MEAN_DAY_DNI_EXTRA: Final = 1367.0 * (1 + 0.033 * np.cos(2 * np.pi * _MEAN_DAYS / 365))
_WINTER_SUNSET: Final = np.radians(81.4)


def daylight_integral(sunset_rad: Floats) -> Floats:
    """Return the integral of `cos(hour angle) - cos(sunset_rad)` from noon to sunset.

    Args:
        sunset_rad: Sunset hour angle [rad].

    Returns:
        `sin(sunset_rad) - sunset_rad cos(sunset_rad)` [-].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 2.20.4d.
    """
    return np.asarray(np.sin(sunset_rad) - sunset_rad * np.cos(sunset_rad))


def hourly_to_daily_diffuse_ratio(hour_angle_rad: Floats, sunset_rad: Floats) -> Floats:
    """Return r_d, the fraction of a day's diffuse radiation that falls in one hour.

    Args:
        hour_angle_rad: Hour angle in the middle of that hour [rad].
        sunset_rad: Sunset hour angle [rad].

    Returns:
        Hourly divided by daily diffuse radiation on the horizontal [-].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 2.13.4.
    """
    height: Floats = np.maximum(np.cos(hour_angle_rad) - np.cos(sunset_rad), 0.0)
    return np.pi / 24 * height / daylight_integral(sunset_rad)


def hourly_to_daily_clearness_ratio(hour_angle_rad: Floats, sunset_rad: Floats) -> Floats:
    """Return r_t / r_d, the clearness index of an hour divided by that of its day.

    Args:
        hour_angle_rad: Hour angle in the middle of that hour [rad].
        sunset_rad: Sunset hour angle [rad].

    Returns:
        The ratio of the two indices [-].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equations 2.13.2 and 2.23.7.
    """
    season = np.sin(sunset_rad - np.pi / 3)
    return np.asarray(0.409 + 0.5016 * season + (0.6609 - 0.4767 * season) * np.cos(hour_angle_rad))


def monthly_diffuse_fraction(clearness: Floats, sunset_rad: Floats) -> Floats:
    """Return the diffuse fraction of a month's radiation on the horizontal.

    Args:
        clearness: Monthly mean clearness index, from 0.3 to 0.8 [-].
        sunset_rad: Sunset hour angle of the month's mean day [rad].

    Returns:
        Diffuse divided by global radiation [-].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 2.12.1.
    """
    winter = np.polyval([-2.137, 4.189, -3.560, 1.391], clearness)
    return np.where(
        sunset_rad <= _WINTER_SUNSET, winter, np.polyval([-1.821, 3.427, -3.022, 1.311], clearness)
    )


def daily_diffuse_fraction(clearness: Floats, sunset_rad: Floats) -> Floats:
    """Return the diffuse fraction of a single day's radiation on the horizontal.

    Args:
        clearness: Clearness index of the day [-].
        sunset_rad: Sunset hour angle [rad].

    Returns:
        Diffuse divided by global radiation [-].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 2.11.1.
    """
    winter = np.polyval([9.3879, -11.9514, 2.4495, -0.2727, 1.0], np.minimum(clearness, 0.715))
    other = np.polyval([0.8448, -2.5557, 0.2832, 1.0], np.minimum(clearness, 0.722))
    return np.minimum(np.where(sunset_rad <= _WINTER_SUNSET, winter, other), 1.0)


def clark_utilizability(
    critical_ratio: Floats,
    tilt_ratio: Floats,
    clearness: Floats,
    tilt_rad: float,
    declination_rad: Floats,
) -> Floats:
    """Return the monthly mean utilizability of one hour of the day.

    Args:
        critical_ratio: Critical irradiance divided by the hour's mean irradiance on the plane [-].
        tilt_ratio: The hour's mean irradiance on the plane divided by that on the horizontal [-].
        clearness: The hour's mean clearness index [-].
        tilt_rad: Tilt of the plane from the horizontal [rad].
        declination_rad: Declination of the sun on the month's mean day [rad].

    Returns:
        The fraction of the hour's radiation that is above the critical level [-].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 2.23.5.
    """
    peak = 1.85 + (0.169 * tilt_ratio - 0.0696 * np.cos(tilt_rad)) / clearness**2
    peak = np.maximum(peak - 0.981 * clearness / np.cos(declination_rad) ** 2, 1.0)
    remainder = np.maximum(1 - critical_ratio / peak, 0.0) ** 2
    # The book's form, multiplied out so that it holds at a peak of 2 as well.
    root = np.sqrt((peak - 1) ** 2 + peak * (2 - peak) * remainder)
    return np.asarray(peak * remainder / np.maximum(peak - 1 + root, 1e-12))


def klein_utilizability_coefficients(
    clearness: Floats, noon_over_mean: Floats
) -> tuple[Floats, Floats]:
    """Return the two coefficients of Klein's daily utilizability.

    The utilizability is `exp(first (X + second X^2))`, where X is the critical irradiance divided
    by the irradiance on the plane at noon.

    Args:
        clearness: Monthly mean clearness index [-].
        noon_over_mean: The ratio of tilted to horizontal radiation at noon, divided by the same
            ratio for the month [-].

    Returns:
        `first` and `second` [-].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 2.24.4.
    """
    a = np.polyval([4.031, -9.271, 2.943], clearness)
    b = np.polyval([-3.602, 8.853, -4.345], clearness)
    c = np.polyval([2.936, -0.306, -0.170], clearness)
    return np.asarray(a + b * noon_over_mean), np.asarray(c, float)


def mean_square_radiation_ratio(
    clearness: Floats, beam_ratio: Floats, tilt_rad: float, albedo: Floats
) -> Floats:
    """Return the monthly mean square of an hour's radiation on a plane, normalised.

    The third term is as the book prints it and as its example has it.

    Args:
        clearness: The hour's mean clearness index [-].
        beam_ratio: Beam radiation on the plane divided by that on the horizontal [-].
        tilt_rad: Tilt of the plane from the horizontal [rad].
        albedo: Reflectance of the ground [-].

    Returns:
        The mean square divided by the square of the extraterrestrial horizontal radiation [-].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 23.7.6.
    """
    sky, ground = 1 + np.cos(tilt_rad), 1 - np.cos(tilt_rad)
    first = (beam_ratio + albedo * ground / 2) ** 2 * (-0.1551 + 0.9226 * clearness)
    second = (sky - 2 * beam_ratio) * (beam_ratio + albedo * ground / 2)
    third = (ground / 2 - beam_ratio) ** 2 * clearness * (0.2769 - 0.318 * clearness)
    return np.asarray(first + second * (0.1456 + 0.0544 * np.log(clearness)) + third)
