"""Monthly radiation on a tilted plane. Sections 2.19, 2.20 and 5.10."""

from dataclasses import dataclass
from typing import Final

import numpy as np

from trnpy.arrays import Floats
from trnpy.design.estimate import Estimate, RangeWarnings, make_estimate
from trnpy.design.values import Monthly, check_monthly, check_number, safe_divide
from trnpy.design.weather import WeatherLike, as_monthly
from trnpy.errors import ParameterError, suggest_name
from trnpy.physics.optics import ashrae_modifier, effective_ground_angle, effective_sky_angle
from trnpy.physics.solar import (
    MEAN_DAY_DECLINATIONS,
    MEAN_DAY_DNI_EXTRA,
    daylight_integral,
    hourly_to_daily_clearness_ratio,
    hourly_to_daily_diffuse_ratio,
    monthly_diffuse_fraction,
    sky_view_factor,
)
from trnpy.physics.weather import MONTH_DAYS

HOUR_ANGLES: Final = np.radians(15 * (np.arange(24) - 11.5))  # the middle of each, in solar time
_METHODS: Final = ("liu_jordan", "klein_theilacker")
_SLICES: Final = (np.arange(360) + 0.5) / 180 - 1  # of the day, from sunrise to sunset
_POLAR_CIRCLE: Final = 66.0
_MAX_CLEARNESS: Final = 0.9  # no month on earth is clearer
_modifier = np.vectorize(ashrae_modifier, otypes=[float])


@dataclass(frozen=True, eq=False, kw_only=True)
class Plane:
    """A fixed plane, such as that of a collector or a window.

    Attributes:
        tilt: The angle from the horizontal [deg].
        azimuth: The direction in which it faces, clockwise from north [deg]. The default is the
            direction of the equator.
        albedo: The reflectance of the ground, as one value or one for each month [-].
        b0: The coefficient of the cover's incidence angle modifier, as for a `Collector` [-].
        method: "liu_jordan" or "klein_theilacker". The design methods were made with the first,
            which is the default up to 15 deg from the equator's direction. Beyond, the second is.
    """

    tilt: float
    azimuth: float | None = None
    albedo: Monthly = 0.2
    b0: float = 0.0
    method: str | None = None

    def __post_init__(self) -> None:
        check_number("tilt", self.tilt, 0, 180)
        check_number("azimuth", self.azimuth or 0, 0, 360)
        check_number("b0", self.b0, 0, 1)
        check_monthly("albedo", self.albedo, 0, 1)
        if self.method is not None and self.method not in _METHODS:
            raise ParameterError(
                "method", f"it is not known. {suggest_name(self.method, _METHODS)}"
            )


class MeanDayRadiation:
    """The radiation on a plane on the mean day of each month, in kWh/m2 a day."""

    def __init__(self, weather: WeatherLike, plane: Plane) -> None:
        if not isinstance(plane, Plane):
            raise ParameterError("plane", "give one such as Plane(tilt=45).")
        self.weather, self.plane = as_monthly(weather), plane
        self.notes, self.ghi = RangeWarnings(self.weather.warnings), self.weather._needed("ghi")
        self.albedo, self.tilt = check_monthly("albedo", plane.albedo), np.radians(plane.tilt)
        degrees = float(self.weather._needed("latitude"))
        if abs(degrees) > _POLAR_CIRCLE:
            raise ParameterError("latitude", "the methods need a sunrise on each day. Simulate it.")
        equator = 180.0 if degrees >= 0 else 0.0
        self.azimuth = equator if plane.azimuth is None else plane.azimuth
        # A level plane faces nowhere.
        self.turn = abs((self.azimuth - equator + 180) % 360 - 180) * (plane.tilt > 0)
        self.latitude = latitude = np.radians(degrees)
        self.sunset = np.arccos(-np.tan(latitude) * np.tan(MEAN_DAY_DECLINATIONS))
        height = np.cos(latitude) * np.cos(MEAN_DAY_DECLINATIONS) * daylight_integral(self.sunset)
        self.extraterrestrial = 24 / np.pi * MEAN_DAY_DNI_EXTRA / 1000 * height  # equation 1.10.3
        self.clearness = self.ghi / self.extraterrestrial
        if self.clearness.max() > _MAX_CLEARNESS:
            raise ParameterError(
                "ghi",
                f"month {self.clearness.argmax() + 1} has {self.clearness.max():.2f} of the "
                "radiation above the air. Give kWh/m2 a day, and check the latitude's sign.",
            )
        self.diffuse = self._diffuse_fraction()
        self._integrate_day()

    def _diffuse_fraction(self) -> Floats:
        if self.weather.dhi is not None:
            if (found := safe_divide(np.asarray(self.weather.dhi), self.ghi)).max() > 1.05:
                raise ParameterError("dhi", "it is above 'ghi', of which it is a part. Check both.")
            return np.minimum(found, 1.0)
        self.notes.outside("for the diffuse share, the clearness", self.clearness, 0.3, 0.8)
        return np.clip(monthly_diffuse_fraction(self.clearness, self.sunset), 0.0, 1.0)

    def angles(self, hours: Floats) -> tuple[Floats, Floats]:
        """Return R_b and the beam's modifier at each month's hour angles. Equation 1.6.2."""
        declination, latitude = MEAN_DAY_DECLINATIONS[:, np.newaxis], self.latitude
        level = np.cos(declination) * np.cos(hours)
        up = np.cos(latitude) * level + np.sin(latitude) * np.sin(declination)
        north = np.cos(latitude) * np.sin(declination) - np.sin(latitude) * level
        east, facing = -np.cos(declination) * np.sin(hours), np.radians(self.azimuth)
        outwards = north * np.cos(facing) + east * np.sin(facing)
        cosine = np.clip(up * np.cos(self.tilt) + outwards * np.sin(self.tilt), 0.0, 1.0) * (up > 0)
        return safe_divide(cosine, up), _modifier(np.degrees(np.arccos(cosine)), self.plane.b0)

    def _scattered(self, total: Floats, diffuse: Floats, albedo: Floats) -> tuple[Floats, Floats]:
        """Return the radiation from sky and ground, before and after the modifier."""
        tilt, b0 = self.plane.tilt, self.plane.b0
        sky, ground = diffuse * sky_view_factor(tilt), total * albedo * (1 - sky_view_factor(tilt))
        modified = sky * ashrae_modifier(effective_sky_angle(tilt), b0)
        return sky + ground, modified + ground * ashrae_modifier(effective_ground_angle(tilt), b0)

    def _integrate_day(self) -> None:
        """Integrate equations 2.19.3 and 2.20.5 numerically, which suits any plane."""
        sunset = self.sunset[:, np.newaxis]
        hours = sunset * _SLICES
        fractions = hourly_to_daily_diffuse_ratio(hours, sunset)
        fractions /= fractions.sum(axis=1, keepdims=True)
        if self.turn > 45:
            self.notes.append(
                f"the plane is turned {self.turn:g} deg from the equator. The method takes "
                "mornings as like afternoons, and can be 10 % off on an east or west wall."
            )
        if (self.plane.method or _METHODS[self.turn > 15]) == "liu_jordan":
            if self.turn > 15:
                self.notes.append(
                    f"the plane is turned {self.turn:g} deg from the equator, and beyond 15 deg "
                    "method='klein_theilacker' is better."
                )
            fractions *= 1 - self.diffuse[:, np.newaxis]
        else:
            fractions *= (
                hourly_to_daily_clearness_ratio(hours, sunset) - self.diffuse[:, np.newaxis]
            )
        ratios, modifiers = self.angles(hours)
        beam, passed = (
            np.maximum((fractions * ratios * k).sum(axis=1), 0.0) for k in (1, modifiers)
        )
        scattered, modified = self._scattered(np.ones(12), self.diffuse, self.albedo)
        self.ratio: Floats = beam + scattered
        self.daily = self.ratio * self.ghi
        self.total: Floats = self.daily * MONTH_DAYS  # kWh/m2 in the month
        self.modifier = safe_divide(passed + modified, self.ratio)  # equation 5.10.4

    def by_hour(self, hours: Floats, diffuse: Floats) -> tuple[Floats, Floats, Floats]:
        """Return the mean W/m2 on the horizontal, on the plane, and after the modifier.

        This is equation 2.23.3.
        """
        sunset, day = self.sunset[:, np.newaxis], 1000 * self.ghi[:, np.newaxis]
        fractions = day * hourly_to_daily_diffuse_ratio(hours, sunset)
        horizontal = fractions * hourly_to_daily_clearness_ratio(hours, sunset)
        sky = np.minimum(fractions * diffuse[:, np.newaxis], horizontal)
        ratios, modifiers = self.angles(hours)
        scattered, modified = self._scattered(horizontal, sky, self.albedo[:, np.newaxis])
        beam = (horizontal - sky) * ratios
        return horizontal, beam + scattered, beam * modifiers + modified

    def require_equator(self, within: float) -> None:
        """Warn if the plane is turned too far for a correlation that is symmetric about noon."""
        self.notes.outside("the plane's turn from the equator, in deg,", self.turn, 0, within)


def tilted_radiation(weather: WeatherLike, plane: Plane) -> Estimate:
    """Estimate the monthly radiation on a plane under an isotropic sky.

    Args:
        weather: A `MonthlyWeather`, or a weather file or table as a deck takes it.
        plane: The orientation of the surface.

    Returns:
        An estimate in which `daily_irradiation` is that of the mean day, `plane_irradiation` that
        of the month, and `modifier` the mean incidence angle modifier.

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, sections 2.19 and 2.20.
    """
    sun = MeanDayRadiation(weather, plane)
    columns = {
        "plane_irradiation": (sun.total, "kWh/m2"),
        "daily_irradiation": (sun.daily, "kWh/m2/d"),
        "modifier": (sun.modifier, "1"),
        "clearness": (sun.clearness, "1"),
        "diffuse_fraction": (sun.diffuse, "1"),
    }
    return make_estimate(columns, sun.notes)
