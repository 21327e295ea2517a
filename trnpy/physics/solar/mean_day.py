"""The mean day of each month, and the statistics of its radiation.

Equation numbers are those of Duffie, Beckman and Blair, Solar Engineering of Thermal Processes,
Photovoltaics and Wind, 5th edition. Angles are in radians, and `sunset` is an hour angle.
"""

from typing import Final

import numpy as np

from trnpy.arrays import Floats

_MEAN_DAYS: Final = np.array(
    [17, 47, 75, 105, 135, 162, 198, 228, 258, 288, 318, 344]
)  # Table 1.6.1
# The correlations were made with these two forms, so they are kept. Equations 1.6.1a and 1.4.1a.
MEAN_DAY_DECLINATIONS: Final = np.radians(23.45) * np.sin(2 * np.pi * (284 + _MEAN_DAYS) / 365)
MEAN_DAY_DNI_EXTRA: Final = 1367.0 * (1 + 0.033 * np.cos(2 * np.pi * _MEAN_DAYS / 365))  # W/m2
_WINTER_SUNSET: Final = np.radians(81.4)


def daylight_integral(sunset: Floats) -> Floats:
    """Half the integral of `cos(hour) - cos(sunset)` over the day. Equation 2.20.4d."""
    return np.asarray(np.sin(sunset) - sunset * np.cos(sunset))


def hourly_to_daily_diffuse_ratio(hour: Floats, sunset: Floats) -> Floats:
    """r_d, the share of the day's diffuse radiation in the hour around this angle. 2.13.4."""
    height: Floats = np.maximum(np.cos(hour) - np.cos(sunset), 0.0)
    return np.pi / 24 * height / daylight_integral(sunset)


def hourly_to_daily_clearness_ratio(hour: Floats, sunset: Floats) -> Floats:
    """The hour's clearness over the day's, which is r_t / r_d. Equations 2.13.2 and 2.23.7."""
    season = np.sin(sunset - np.pi / 3)
    return np.asarray(0.409 + 0.5016 * season + (0.6609 - 0.4767 * season) * np.cos(hour))


def monthly_diffuse_fraction(clearness: Floats, sunset: Floats) -> Floats:
    """Equation 2.12.1, for a clearness of 0.3 to 0.8."""
    winter = np.polyval([-2.137, 4.189, -3.560, 1.391], clearness)
    return np.where(
        sunset <= _WINTER_SUNSET, winter, np.polyval([-1.821, 3.427, -3.022, 1.311], clearness)
    )


def daily_diffuse_fraction(clearness: Floats, sunset: Floats) -> Floats:
    """Of a single day. Equation 2.11.1."""
    winter = np.polyval([9.3879, -11.9514, 2.4495, -0.2727, 1.0], np.minimum(clearness, 0.715))
    other = np.polyval([0.8448, -2.5557, 0.2832, 1.0], np.minimum(clearness, 0.722))
    return np.minimum(np.where(sunset <= _WINTER_SUNSET, winter, other), 1.0)


def clark_utilizability(
    critical: Floats, ratio: Floats, clearness: Floats, tilt: float, declination: Floats
) -> Floats:
    """The share of an hour's radiation above `critical` times its mean. Equation 2.23.5.

    `ratio` is that mean over the one on the horizontal, and `clearness` is the hour's.
    """
    peak = 1.85 + (0.169 * ratio - 0.0696 * np.cos(tilt)) / clearness**2
    peak = np.maximum(peak - 0.981 * clearness / np.cos(declination) ** 2, 1.0)
    left = np.maximum(1 - critical / peak, 0.0) ** 2
    # The book's form, multiplied out so that it holds at a peak of 2 as well.
    root = np.sqrt((peak - 1) ** 2 + peak * (2 - peak) * left)
    return np.asarray(peak * left / np.maximum(peak - 1 + root, 1e-12))


def klein_utilizability_coefficients(
    clearness: Floats, noon_over_mean: Floats
) -> tuple[Floats, Floats]:
    """With these, the daily utilizability is `exp(first (X + second X^2))`. Equation 2.24.4."""
    a = np.polyval([4.031, -9.271, 2.943], clearness)
    b = np.polyval([-3.602, 8.853, -4.345], clearness)
    c = np.polyval([2.936, -0.306, -0.170], clearness)
    return np.asarray(a + b * noon_over_mean), np.asarray(c, float)


def mean_square_radiation_ratio(
    clearness: Floats, beam_ratio: Floats, tilt: float, albedo: Floats
) -> Floats:
    """Of an hour's radiation on a plane, over the square of that above the air. Equation 23.7.6.

    The third term is as the book prints it and as its example has it.
    """
    sky, ground = 1 + np.cos(tilt), 1 - np.cos(tilt)
    first = (beam_ratio + albedo * ground / 2) ** 2 * (-0.1551 + 0.9226 * clearness)
    second = (sky - 2 * beam_ratio) * (beam_ratio + albedo * ground / 2)
    third = (ground / 2 - beam_ratio) ** 2 * clearness * (0.2769 - 0.318 * clearness)
    return np.asarray(first + second * (0.1456 + 0.0544 * np.log(clearness)) + third)
