"""Weather that is generated instead of read: a year from monthly means, and cloudless days."""

from calendar import month_abbr
from dataclasses import replace
from functools import lru_cache
from typing import Final

import numpy as np

from trnpy import Choice, Parameter, ParameterError
from trnpy.arrays import Floats
from trnpy.physics.constants import DAY, HOUR, YEAR
from trnpy.physics.solar import (
    HOTTEL_CLIMATES,
    HOTTEL_MAX_ELEVATION,
    SunInInterval,
    clear_sky_irradiance,
    extraterrestrial_horizontal,
)
from trnpy.physics.weather import (
    CLEARNESS_DISTRIBUTIONS,
    MIN_DIFFUSE_FRACTION,
    MONTH_DAYS,
    cloud_cover_from_beam,
    daily_temperature_deviation,
    daily_temperature_profile,
    decompose_ghi,
    interpolate_daily_values,
    max_synthetic_ghi,
    monthly_means,
    relative_humidity_profile,
    scale_to_monthly_means,
    scale_to_total,
    standard_pressure,
    synthetic_ghi,
    synthetic_temperature,
)
from trnpy.weather import Site, WeatherTable

from .source import WeatherSource
from .sun_processor import TYPICAL_YEAR, Observer

_DAILY: Final = "kWh/m2/d"
_WATTS: Final = 1000 / 24  # W/m2 in one kWh/m2/d
_MISTAKEN_UNITS: Final = {
    "MJ/m2/d": 1 / 3.6,
    "W/m2": 1 / _WATTS,
    "Wh/m2/d": 1e-3,
    "kJ/m2/d": 1 / 3600,
}
_MIN_CLEARNESS: Final = 0.15  # a year's clearness; the cloudiest climates have about twice that
_TROPIC: Final = 23.5  # deg
_CLEAR_INTERVAL: Final = 600.0  # s

_Months = tuple[float, ...]  # hashable, so that the cases of a sweep share one year


class SyntheticWeather(WeatherSource):
    """An hourly year that is generated from monthly means, and keeps them.

    The clearness index k of a month's days has the density exp(g k) of Bendt and others, or Gordon
    and Reddy's narrower k^n (1 - k / k_max), with constants from the month's mean. A random series
    with a correlation of 0.3 orders the days. An hour's clearness is normal and autoregressive
    about a + b exp(-c / cos(zenith)), with constants from the day's (Aguiar and Collares-Pereira).
    Days and hours are scaled to their totals, but never above a cloudless sky of clean air or a
    clearness of 0.88. The Erbs correlation splits them, scaled to `monthly_dhi` if that is given.

    The temperature is a seasonal curve, plus random spells of a few days, plus `daily_range` times
    the mean daily profile of Erbs, Klein and Beckman. The air keeps its vapour content through the
    day, and the wind is steady in each month. The sky's temperature takes the fraction of a clear
    day's beam that is missing as the cloud cover. The sun and mains water are as in Weather.

    Source: Eicker, Solar Technologies for Buildings, equations 2.24 to 2.47; Duffie, Beckman and
    Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind, equations 2.9.4, 2.9.6,
    9.3.8 and 9.3.10.

    Limits: the year is plausible, not observed, and no basis for extremes. Sun, temperature and
    wind vary independently. The hourly model was fitted mostly in Europe, and the default
    `temp_deviation` is too wide on a cold coast. Without `monthly_humidity` there is no dew point
    and no sky temperature.
    """

    monthly_ghi = Parameter(
        _DAILY, size=12, ge=0, doc="Mean daily global irradiation on the horizontal, from January"
    )
    monthly_dhi = Parameter(
        _DAILY,
        size=12,
        default=None,
        ge=0,
        doc="Mean daily diffuse irradiation on the horizontal, from January",
    )
    monthly_temp_air = Parameter(
        "degC", size=12, doc="Mean air temperature of each month, from January"
    )
    daily_range = Parameter(
        "K",
        size=12,
        ge=0,
        le=30,
        doc="Daily range of the air temperature, from dawn to afternoon; one value, or twelve",
    )
    temp_deviation = Parameter(
        "K",
        size=12,
        default=None,
        ge=0,
        le=12,
        doc="Standard deviation of the days' mean temperatures; by default from monthly_temp_air",
    )
    monthly_humidity = Parameter(
        "%",
        size=12,
        default=None,
        gt=1,
        le=100,
        usual=(5, None),
        doc="Mean relative humidity of each month, from January",
    )
    monthly_wind_speed = Parameter(
        "m/s",
        size=12,
        default=None,
        ge=0,
        le=40,
        usual=(None, 15),
        doc="Mean wind speed of each month, from January",
    )
    distribution = Choice(
        *CLEARNESS_DISTRIBUTIONS,
        default="bendt",
        doc="Distribution of clear and cloudy days within a month",
    )
    seed = Parameter(
        integer=True,
        default=0,
        ge=0,
        le=2**32 - 1,
        doc="Seed of the random numbers, which chooses the year",
    )

    def setup(self) -> None:
        site = self.required_site()
        _check_ghi(site, self.monthly_ghi)
        _check_temperatures(site, self.monthly_temp_air)
        if self.is_given("monthly_dhi"):
            _check_dhi(self.monthly_ghi, self.monthly_dhi)
        names = ("monthly_ghi", "monthly_dhi", "monthly_temp_air", "daily_range", "temp_deviation")
        given = {
            name: tuple(getattr(self, name))
            for name in (*names, "monthly_humidity", "monthly_wind_speed")
            if self.is_given(name)
        }
        self.use(_generated_year(site, self.seed, self.distribution, **given), "the generated year")
        _withhold_unless_given(self, "monthly_humidity", "monthly_wind_speed")


class ClearSkyWeather(WeatherSource):
    """Cloudless days, for sizing and stagnation. Choose the day with `simulation.start`.

    dni = dni_extra t and dhi = dni_extra cos(zenith) (0.271 - 0.294 t), where the transmittance is
    t = a0 + a1 exp(-k / cos(zenith)). Its constants follow from the site's elevation and the
    `climate` (Hottel; Liu and Jordan). Radiation is worked out for every ten minutes. The air is at
    `temp_mean` plus `daily_range` times the mean daily profile of Erbs, Klein and Beckman, and
    keeps its vapour through the day. The sun, the sky and mains water are as in Weather.

    Source: Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and
    Wind, equations 2.8.1 to 2.8.5.

    Limits: the visibility is 23 km, so the clearest real days are brighter. The fit ends at 2500 m.
    Every day has the same temperatures, and the mains water follows from them as if they were the
    whole year's.
    """

    climate = Choice(*HOTTEL_CLIMATES, default="standard", doc="Hottel's type of atmosphere")
    temp_mean = Parameter(
        "degC", ge=-80, le=55, usual=(-60, 45), doc="Mean air temperature of the day"
    )
    daily_range = Parameter(
        "K", ge=0, le=30, doc="Daily range of the air temperature, from dawn to afternoon"
    )
    mean_humidity = Parameter(
        "%", default=None, gt=1, le=100, usual=(3, None), doc="Mean relative humidity"
    )
    mean_wind = Parameter(
        "m/s", default=None, ge=0, le=40, usual=(None, 20), doc="Wind speed, which is steady"
    )

    def setup(self) -> None:
        site = self.required_site()
        if site.elevation > HOTTEL_MAX_ELEVATION:
            self.warn(
                f"the clear sky is fitted up to {HOTTEL_MAX_ELEVATION:g} m, and is taken at that "
                f"height. At {site.elevation:g} m the real beam is stronger."
            )
        means = self.temp_mean, self.daily_range, self.mean_humidity, self.mean_wind
        self.use(_clear_year(site, self.climate, *means), "the clear sky")
        _withhold_unless_given(self, "mean_humidity", "mean_wind")


@lru_cache(maxsize=8)
def _generated_year(site: Site, seed: int, distribution: str, **given: _Months) -> WeatherTable:
    months = {name: np.array(values) for name, values in given.items()}
    sun, dhi = _sun_of_year(site, HOUR), months.get("monthly_dhi")
    ghi = synthetic_ghi(sun, _WATTS * months["monthly_ghi"], seed, distribution)
    radiation = decompose_ghi(sun, ghi, None if dhi is None else _WATTS * dhi)
    ranges = interpolate_daily_values(np.repeat(months["daily_range"], MONTH_DAYS))
    daily_cycle = ranges * _temperature_profile(site, HOUR)
    means = months["monthly_temp_air"]
    deviations = months.get("temp_deviation", daily_temperature_deviation(means))
    temp = synthetic_temperature(means, deviations, daily_cycle, seed)
    columns = vars(radiation) | {
        "temp_air": temp,
        "pressure": np.full(temp.size, standard_pressure(site.elevation)),
        "opaque_cover": cloud_cover_from_beam(sun, radiation.dni, site.elevation),
    }
    if "monthly_humidity" in months:
        columns["relative_humidity"] = scale_to_monthly_means(
            relative_humidity_profile(temp, daily_cycle),
            np.full(temp.size, 100.0),
            months["monthly_humidity"],
        )
    if "monthly_wind_speed" in months:
        columns["wind_speed"] = np.repeat(months["monthly_wind_speed"], 24 * MONTH_DAYS)
    warnings = () if dhi is None else _dhi_warnings(dhi, monthly_means(radiation.dhi) / _WATTS)
    return WeatherTable(site, HOUR, 0.0, 0.0, columns, {}, warnings)


@lru_cache(maxsize=4)
def _clear_year(
    site: Site,
    climate: str,
    mean: float,
    daily_range: float,
    humidity: float | None,
    wind: float | None,
) -> WeatherTable:
    daily_cycle = daily_range * _temperature_profile(site, _CLEAR_INTERVAL)
    steady = np.ones(daily_cycle.size)
    columns = vars(
        clear_sky_irradiance(_sun_of_year(site, _CLEAR_INTERVAL), site.elevation, climate)
    ) | {
        "temp_air": mean + daily_cycle,
        "pressure": standard_pressure(site.elevation) * steady,
        "opaque_cover": 0 * steady,
    }
    if humidity is not None:
        shape = relative_humidity_profile(mean + daily_cycle, daily_cycle)
        columns["relative_humidity"] = scale_to_total(shape, 100 * steady, humidity * shape.size)
    if wind is not None:
        columns["wind_speed"] = wind * steady
    return WeatherTable(site, _CLEAR_INTERVAL, 0.0, 0.0, columns, {}, ())


@lru_cache(maxsize=4)
def _sun_of_year(site: Site, interval: float) -> SunInInterval:
    middles = np.arange(interval / 2, YEAR, interval)
    observer = Observer(site.latitude, site.longitude, site.utc_offset, site.elevation)
    return observer.sun(TYPICAL_YEAR, middles, np.full(middles.size, interval))


def _temperature_profile(site: Site, interval: float) -> Floats:
    """Return the daily temperature profile at the end of each row of a year.

    It is in mean solar time, so that all days are alike.
    """
    ahead = 0.0 if site.utc_offset is None else site.longitude / 15 - site.utc_offset
    hours = np.arange(interval, DAY + 1, interval) / HOUR
    return np.tile(daily_temperature_profile(hours + ahead), round(YEAR / DAY))


def _withhold_unless_given(source: WeatherSource, humidity: str, wind: str) -> None:
    needs = {humidity: ("relative_humidity", "temp_dew", "temp_sky"), wind: ("wind_speed",)}
    for name, outputs in needs.items():
        for output in () if source.is_given(name) else outputs:
            source.withhold(output, f"it needs '{name}'. Add that, or use a value.")


def _max_monthly_ghi(site: Site) -> Floats:
    return monthly_means(max_synthetic_ghi(_sun_of_year(site, HOUR))) / _WATTS


def _check_ghi(site: Site, ghi: Floats) -> None:
    max_ghi = _max_monthly_ghi(site)
    extraterrestrial = monthly_means(extraterrestrial_horizontal(_sun_of_year(site, HOUR))) / _WATTS

    def is_possible(values: Floats) -> bool:
        return bool(
            (values <= max_ghi).all() and values.sum() >= _MIN_CLEARNESS * extraterrestrial.sum()
        )

    if is_possible(ghi):
        return
    if (ghi <= max_ghi).all():
        raise ParameterError(
            "monthly_ghi",
            f"the year has {100 * ghi.sum() / extraterrestrial.sum():.2g} % of the radiation above "
            "the atmosphere, far less than any climate. Check the unit: a bare number is in "
            f"{_DAILY}.",
        )
    explanations = [
        f"they are in {unit}, write that unit after each"
        for unit, factor in _MISTAKEN_UNITS.items()
        if is_possible(ghi * factor)
    ]
    if is_possible(ghi / MONTH_DAYS):
        explanations.append("they are monthly totals in kWh/m2, divide each by its month's days")
    month = int(np.argmax(ghi - max_ghi))
    if is_possible(np.roll(ghi, 6)) or all(
        ghi <= _max_monthly_ghi(replace(site, latitude=-site.latitude))
    ):
        advice = (
            "The values would suit the other hemisphere: check the sign of site.latitude (north "
            "is positive), and that the list begins with January."
        )
    elif explanations and (ghi > max_ghi).sum() > 2:
        advice = " ".join(f"If {explanation}." for explanation in explanations)
    else:
        advice = "Check the value, its unit and site.latitude, and that the plane is horizontal."
    raise ParameterError(
        "monthly_ghi",
        f"{month_abbr[month + 1]} has {ghi[month]:.4g} {_DAILY}, but at latitude "
        f"{site.latitude:g} the clearest sky gives {max_ghi[month]:.3g}, of "
        f"{extraterrestrial[month]:.3g} above the atmosphere. {advice}",
    )


def _check_dhi(ghi: Floats, dhi: Floats) -> None:
    for month in np.flatnonzero((dhi > ghi) | (dhi < MIN_DIFFUSE_FRACTION * ghi - 0.05)).tolist():
        raise ParameterError(
            "monthly_dhi",
            f"{month_abbr[month + 1]} has {dhi[month]:.4g} {_DAILY}, but the diffuse part is from "
            f"{100 * MIN_DIFFUSE_FRACTION:g} % to all of monthly_ghi, which is "
            f"{ghi[month]:.4g}. Give irradiation, not a fraction, and check its unit.",
        )


def _dhi_warnings(wanted: Floats, reached: Floats) -> tuple[str, ...]:
    missed = np.flatnonzero(reached - wanted > 0.005).tolist()  # less is a table's rounding
    listing = ", ".join(f"{reached[month]:.3g} in {month_abbr[month + 1]}" for month in missed)
    warning = (
        f"monthly_dhi leaves more beam than the sun can give, and was raised to {listing} "
        f"({_DAILY}). Check those values, or leave monthly_dhi out."
    )
    return (warning,) if missed else ()


def _check_temperatures(site: Site, temps: Floats) -> None:
    for month in np.flatnonzero((temps < -80) | (temps > 45)).tolist():
        raise ParameterError(
            "monthly_temp_air",
            f"{month_abbr[month + 1]} has {temps[month]:g} degC, but a month's mean on earth is "
            "from -80 to 45 degC. If the values are in degF or K, write that unit after each.",
        )
    summer_excess = np.sign(site.latitude) * (temps[5:8].mean() - temps[[11, 0, 1]].mean())
    if abs(site.latitude) > _TROPIC and summer_excess < -3:
        raise ParameterError(
            "monthly_temp_air",
            f"at latitude {site.latitude:g} this makes summer {-summer_excess:.1f} K colder than "
            "winter. Check the sign of site.latitude (north is positive), and that the list "
            "begins with January.",
        )
