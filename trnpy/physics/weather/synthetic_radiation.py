"""An hourly year of radiation from its monthly means, in W/m2 over day and night.

Equations are those of Eicker, Solar Technologies for Buildings, unless another book is named. The
clearness index is radiation divided by its extraterrestrial value.
"""

from typing import Final

import numpy as np

from trnpy.arrays import Floats
from trnpy.physics.solar import (
    Irradiance,
    SunInInterval,
    clean_air_dni,
    clear_sky_diffuse_transmittance,
    clear_sky_irradiance,
    complete_irradiance,
    extraterrestrial_horizontal,
)
from trnpy.physics.weather.hourly_year import (
    MONTH_DAYS,
    YEAR_DAYS,
    YEAR_HOURS,
    autoregressive_series,
    interpolate_daily_values,
    monthly_means,
    scale_to_monthly_means,
    scale_to_total,
    uniform_series,
)

MIN_DIFFUSE_FRACTION: Final = 0.05  # of ghi; about what clean dry air scatters down

_DAILY_AUTOCORRELATION: Final = 0.3  # Gordon and Reddy's usual value
_MAX_CLEARNESS: Final = 0.88  # the peak of equation 2.45
_MIN_CLEARNESS: Final = 1e-6  # above zero, so that any sunlit hour can be scaled up
_HORIZON_GHI: Final = 10.0  # W/m2 with the sun on the horizon
_CIVIL_TWILIGHT: Final = 6.0  # degrees below the horizon at which civil twilight ends
_DAY_STREAM, _HOUR_STREAM = 0, 1


def _gordon_reddy_clearness(probability: Floats, monthly: float) -> Floats:
    """Return the quantiles of the daily clearness index by Gordon and Reddy, given the month's.

    Equations 2.28 to 2.35. Gordon and Reddy's density is that of a beta distribution.
    """
    from scipy.special import betaincinv

    variance = np.clip(0.269 - 0.382 * monthly, 0.01, 0.1926)
    n = -2.5 + 0.5 * np.sqrt(9 + 8 / variance)
    return np.asarray(monthly * (n + 3) / (n + 1) * betaincinv(n + 1, 2, probability))


def _bendt_clearness(probability: Floats, monthly: float) -> Floats:
    """Return the quantiles of the daily clearness index by Bendt and others, given the month's.

    They fitted the wider curves of Liu and Jordan: Duffie, Beckman and Blair, equations 2.9.4 and
    2.9.6. Where the fit breaks down, the nearest curve is scaled.
    """
    mean = min(max(monthly, 0.15), 0.8)
    lowest, highest = 0.05, 0.6313 + 0.267 * mean - 11.9 * (mean - 0.75) ** 8
    span = highest - lowest
    xi = span / (highest - mean)
    gamma = (-1.498 + (1.184 * xi - 27.182 * np.exp(-1.5 * xi)) / span) or 1e-12
    clearness = lowest + np.log1p(probability * np.expm1(gamma * span)) / gamma
    return np.asarray(clearness * monthly / mean)


# The names that `synthetic_ghi` takes, each with its quantile function.
CLEARNESS_DISTRIBUTIONS: Final = {
    "bendt": _bendt_clearness,
    "gordon_reddy": _gordon_reddy_clearness,
}


def _expected_clearness(daily: Floats, cos_zenith: Floats) -> Floats:
    """Return an hour's mean clearness index, given the day's.

    This is the model of Aguiar and Collares-Pereira, equations 2.39 to 2.42.
    """
    base = -0.19 + 1.12 * daily + 0.24 * np.exp(-8 * daily)
    gain = 0.32 - 1.6 * (daily - 0.5) ** 2
    depth = 0.19 + 2.27 * daily**2 - 2.51 * daily**3
    return np.asarray(base + gain * np.exp(-depth / np.maximum(cos_zenith, 1e-3)))


def _clearness_deviation(daily: Floats, cos_zenith: Floats) -> Floats:
    """Return the standard deviation of an hour's clearness index: equation 2.43."""
    overhead = 0.14 * np.exp(-20 * (daily - 0.35) ** 2)
    growth = 3 * (daily - 0.45) ** 2 + 16 * daily**5
    return np.asarray(overhead * np.exp(growth * (1 - cos_zenith)))


def _hourly_autocorrelation(daily: Floats) -> Floats:
    """Return the lag-one autocorrelation of the hourly clearness index: equation 2.38."""
    return np.asarray(0.38 + 0.06 * np.cos(7.4 * daily - 2.5))


def _hourly_clearness(
    daily: Floats, cos_zenith: Floats, max_clearness: Floats, uniforms: Floats
) -> Floats:
    """Draw the clearness index of each hour, in a row for each day: equations 2.36 and 2.44.

    The book draws again when a value is outside the range from 0 to `max_clearness`. Drawing from
    the range alone has the same distribution, and rounding cannot change how many numbers it uses.
    """
    from scipy.special import ndtr, ndtri

    autocorrelation = _hourly_autocorrelation(daily)
    clearness, departure = np.zeros(uniforms.shape), np.zeros(daily.size)
    for hour, (cosine, top) in enumerate(zip(cos_zenith.T, max_clearness.T, strict=True)):
        mean, deviation = _expected_clearness(daily, cosine), _clearness_deviation(daily, cosine)
        centre = mean + deviation * autocorrelation * departure
        width = deviation * np.sqrt(1 - autocorrelation**2)
        low, high = ndtr(-centre / width), ndtr((top - centre) / width)
        drawn = centre + width * ndtri(low + uniforms[:, hour] * (high - low))
        clearness[:, hour] = np.where(cosine > 0, np.clip(drawn, _MIN_CLEARNESS, top), 0.0)
        departure = np.where(cosine > 0, (clearness[:, hour] - mean) / deviation, 0.0)
    return clearness


def _max_clearness(sun: SunInInterval) -> Floats:
    """Return the clearness index of a cloudless sky of clean dry air, up to 0.88.

    Equation 2.45 goes by the hour of the day instead, which would dim the midnight sun at a pole.
    """
    beam = clean_air_dni(sun) / sun.dni_extra
    return np.minimum(beam + clear_sky_diffuse_transmittance(beam), _MAX_CLEARNESS)


def _twilight_ghi(sun: SunInInterval) -> Floats:
    """Return the largest irradiance, in W/m2, that a sun just above or below the horizon adds."""
    return _HORIZON_GHI * np.maximum(1 - np.abs(sun.zenith - 90) / _CIVIL_TWILIGHT, 0.0)


def max_synthetic_ghi(sun: SunInInterval) -> Floats:
    """Return the global horizontal irradiance that no hour of a generated year exceeds.

    It is that of a cloudless sky of clean dry air, with a clearness index of at most 0.88, plus
    twilight.

    Args:
        sun: The sun in each interval.

    Returns:
        The upper limit for each interval [W/m2].

    Source:
        Eicker, Solar Technologies for Buildings, equation 2.45, for the largest index;
        `clean_air_dni` for the clear sky.
    """
    return _max_clearness(sun) * extraterrestrial_horizontal(sun) + _twilight_ghi(sun)


def synthetic_ghi(sun: SunInInterval, monthly_ghi: Floats, seed: int, distribution: str) -> Floats:
    """Generate an hourly year of global horizontal irradiance with given monthly means.

    Args:
        sun: The sun in each of the 8760 hours of the year.
        monthly_ghi: The twelve monthly means over day and night [W/m2]. A mean above that of
            `max_synthetic_ghi` is not reached.
        seed: The seed of the random numbers, which chooses the year.
        distribution: The distribution of the daily clearness index within a month: `bendt` or
            `gordon_reddy`.

    Returns:
        The mean irradiance of each hour [W/m2].

    Source:
        Eicker, Solar Technologies for Buildings, equations 2.24 to 2.45; Duffie, Beckman and Blair,
        Solar Engineering of Thermal Processes, Photovoltaics and Wind, 5th edition, equations 2.9.4
        and 2.9.6.
    """
    extraterrestrial, max_clearness = extraterrestrial_horizontal(sun), _max_clearness(sun)
    ceiling = max_clearness * extraterrestrial
    daily = _daily_totals(
        _by_day(extraterrestrial).sum(1), _by_day(ceiling).sum(1), monthly_ghi, seed, distribution
    )
    clearness = _hourly_clearness(
        daily / np.maximum(_by_day(extraterrestrial).sum(1), 1e-300),
        _by_day(sun.cos_zenith),
        _by_day(max_clearness),
        _by_day(uniform_series(seed, _HOUR_STREAM, YEAR_HOURS)),
    )
    days = zip(clearness * _by_day(extraterrestrial), _by_day(ceiling), daily, strict=True)
    ghi = np.concatenate([scale_to_total(*day) for day in days])
    # Around the polar night, a month can have more light than its few sunlit hours explain.
    glow = _twilight_ghi(sun)
    return ghi + scale_to_monthly_means(
        glow, glow, np.maximum(monthly_ghi - monthly_means(ceiling), 0.0)
    )


def decompose_ghi(sun: SunInInterval, ghi: Floats, monthly_dhi: Floats | None = None) -> Irradiance:
    """Split an hourly year of global irradiance into beam and diffuse.

    The Erbs correlation gives the split. With `monthly_dhi`, the component that falls short in a
    month is then scaled up, so overcast hours stay without beam and clear hours keep theirs for
    longest.

    Args:
        sun: The sun in each of the 8760 hours of the year.
        ghi: Mean global horizontal irradiance of each hour [W/m2].
        monthly_dhi: The twelve monthly means of diffuse irradiance to aim for, or None [W/m2].

    Returns:
        The three components for each hour [W/m2].

    Source:
        Eicker, Solar Technologies for Buildings, equation 2.47.
    """
    erbs = complete_irradiance(sun, ghi, None, None)
    if monthly_dhi is None:
        return erbs
    max_beam = ghi - complete_irradiance(sun, ghi, None, MIN_DIFFUSE_FRACTION * ghi).dhi
    beam = scale_to_monthly_means(ghi - erbs.dhi, max_beam, monthly_means(ghi) - monthly_dhi)
    needs_more_diffuse = np.repeat(monthly_dhi > monthly_means(erbs.dhi), 24 * MONTH_DAYS)
    dhi = np.where(
        needs_more_diffuse, scale_to_monthly_means(erbs.dhi, ghi, monthly_dhi), ghi - beam
    )
    return complete_irradiance(sun, ghi, None, dhi)


def cloud_cover_from_beam(sun: SunInInterval, dni: Floats, elevation: float) -> Floats:
    """Estimate the opaque cloud cover as the fraction of a clear day's beam that is missing.

    Args:
        sun: The sun in each of the 8760 hours of the year.
        dni: Mean direct normal irradiance of each hour [W/m2].
        elevation: Height of the site above sea level [m].

    Returns:
        The cloud cover at the end of each hour [tenths].

    Source:
        trnpy's own estimate, against `clear_sky_irradiance`.
    """
    beam = _by_day(dni * sun.cos_zenith).sum(1)
    clear = _by_day(clear_sky_irradiance(sun, elevation).dni * sun.cos_zenith).sum(1)
    # A sun that stays below 10 degrees tells little, so such days take after their neighbours.
    days = np.flatnonzero(_by_day(sun.zenith).min(1) < 80)
    hidden = np.clip(1 - beam[days] / clear[days], 0.0, 1.0)
    return 10 * interpolate_daily_values(
        np.interp(np.arange(YEAR_DAYS), days, hidden, period=YEAR_DAYS)
    )


def _daily_totals(
    extraterrestrial: Floats, ceiling: Floats, means: Floats, seed: int, distribution: str
) -> Floats:
    """Return each day's irradiation in Wh/m2.

    The random series only orders a month's days. They take evenly spaced quantiles, so that
    every month has the whole distribution and little is left to scale.
    """
    series = autoregressive_series(
        uniform_series(seed, _DAY_STREAM, YEAR_DAYS), _DAILY_AUTOCORRELATION
    )
    totals = np.zeros(YEAR_DAYS)
    for days, mean in zip(
        np.split(np.arange(YEAR_DAYS), MONTH_DAYS.cumsum()[:-1]), means, strict=True
    ):
        total = min(24 * days.size * mean, ceiling[days].sum())
        if total > 0:
            ranks = series[days].argsort().argsort()
            monthly = total / extraterrestrial[days].sum()
            clearness = CLEARNESS_DISTRIBUTIONS[distribution]((ranks + 0.5) / days.size, monthly)
            totals[days] = scale_to_total(clearness * extraterrestrial[days], ceiling[days], total)
    return totals


def _by_day(hourly: Floats) -> Floats:
    return hourly.reshape(YEAR_DAYS, 24)
