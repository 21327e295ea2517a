"""The weather that the design methods work from."""

import os
from dataclasses import dataclass
from typing import Any, Final, Self

import numpy as np
import pandas as pd

from trnpy.arrays import Floats
from trnpy.deck.build.steps import build_system
from trnpy.deck.deck import Deck
from trnpy.design.values import Monthly, check_monthly, check_number
from trnpy.errors import DeckError, ParameterError, TrnpyError
from trnpy.physics.weather import MONTH_DAYS
from trnpy.solver.assembly.forcing import compute_forcing
from trnpy.weather import STANDARD_WIND_HEIGHT

_BOUNDS: Final = {
    "ghi": (0.0, np.inf),
    "dhi": (0.0, np.inf),
    "temp_air": (-70.0, 50.0),
    "temp_mains": (0.0, 50.0),
    "wind_speed": (0.0, 40.0),
    "wind_deviation": (0.0, 40.0),
    "pressure": (3e4, 1.2e5),
}
_DAILY: Final = 24 / 1000  # kWh/m2/d for each W/m2


@dataclass(frozen=True, eq=False, kw_only=True)
class MonthlyWeather:
    """The monthly means of a site's weather. Give those that a method needs.

    Each mean is twelve values from January on, or one value for all months.

    Attributes:
        latitude: The latitude, positive to the north [deg].
        ghi: The global horizontal irradiation [kWh/m2/d].
        dhi: The diffuse horizontal irradiation [kWh/m2/d]. Without it, it follows from the
            clearness index by equation 2.12.1 of Duffie, Beckman and Blair.
        temp_air: The air temperature [degC].
        temp_mains: The temperature of mains water [degC].
        wind_speed: The wind speed [m/s].
        wind_deviation: The standard deviation of the hourly wind speeds [m/s].
        pressure: The air pressure [Pa].
        wind_height: The height above the ground at which the wind speed holds [m].
        warnings: What was repaired or is doubtful in the file. Each estimate repeats them.
    """

    latitude: float | None = None
    ghi: Monthly | None = None
    dhi: Monthly | None = None
    temp_air: Monthly | None = None
    temp_mains: Monthly | None = None
    wind_speed: Monthly | None = None
    wind_deviation: Monthly | None = None
    pressure: Monthly | None = None
    wind_height: float = STANDARD_WIND_HEIGHT
    warnings: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        if self.latitude is not None:
            check_number("latitude", self.latitude, -90, 90)
        check_number("wind_height", self.wind_height)
        for name, bounds in _BOUNDS.items():
            if (values := getattr(self, name)) is not None:
                object.__setattr__(self, name, check_monthly(name, values, *bounds))

    @classmethod
    def read(cls, file: "str | os.PathLike[str] | pd.DataFrame", **keys: Any) -> Self:
        """Compute the means from the first year of a weather file.

        Args:
            file: Any file or table that a deck's `Weather` reads.
            **keys: Further keys of a `Weather` entry, such as `site` or `columns`.
        """
        system = build_system(Deck().add("weather", "Weather", file=file, **keys), {})
        try:
            drive = compute_forcing(system)
        except DeckError as error:
            if "the simulation's start" not in str(error):
                raise
            covered = str(error).partition(", but the run")[0]
            raise TrnpyError(f"{covered}, but the design methods need a whole year.") from None
        timeline, signals = drive.timeline, drive.signals
        months = timeline.calendar.stamps(timeline.middles).astype("datetime64[M]").astype(int) % 12

        def means(values: Floats) -> Floats:
            sums = np.bincount(months, values * timeline.lengths, 12)
            return np.asarray(sums / np.bincount(months, timeline.lengths, 12))

        found: dict[str, Any] = {
            name: means(signals[f"weather.{name}"]) * (_DAILY if name in ("ghi", "dhi") else 1)
            for name in _BOUNDS
            if f"weather.{name}" in signals
        }
        if "wind_speed" in found:
            spread = signals["weather.wind_speed"] - found["wind_speed"][months]
            found["wind_deviation"] = np.sqrt(means(spread**2))
        found["wind_height"] = system.fields["weather.wind_height"].value
        notes = tuple(each.message for each in system.instances["weather"].component._warnings)
        return cls(latitude=float(signals["weather.latitude"][0]), warnings=notes, **found)

    def degree_days(self, temp_base: Monthly = 18.3) -> Floats:
        """Estimate the heating degree days of each month from the mean temperatures, in K d.

        Args:
            temp_base: The base temperature [degC].

        Source:
            Duffie, Beckman and Blair, Solar Engineering of Thermal Processes,
            equations 9.3.8 to 9.3.10.
        """
        means, root = self._needed("temp_air"), np.sqrt(MONTH_DAYS)
        deviation = np.maximum(1.45 - 0.029 * means + 0.0664 * means.std(ddof=1), 0.1)
        lack = (check_monthly("temp_base", temp_base, -50, 100) - means) / (deviation * root)
        log_cosh = np.logaddexp(1.698 * lack, -1.698 * lack) - np.log(2)
        days: Floats = deviation * root**3 * (lack / 2 + log_cosh / 3.396 + 0.2041)
        return days.clip(0.0)

    def _needed(self, name: str) -> Floats:
        if (values := getattr(self, name)) is None:
            raise ParameterError(name, "this method needs it, but the weather has none. Give it.")
        return np.asarray(values)


WeatherLike = MonthlyWeather | str | os.PathLike[str] | pd.DataFrame


def as_monthly(weather: WeatherLike) -> MonthlyWeather:
    """Return monthly weather as it is, or read it from a file or table."""
    return weather if isinstance(weather, MonthlyWeather) else MonthlyWeather.read(weather)
