"""The checked table that every format is read into."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Final

import numpy as np
from numpy.typing import NDArray

from trnpy.arrays import Floats
from trnpy.component.timeline import DAY, YEAR, Calendar
from trnpy.errors import ParameterError
from trnpy.weather.site import Site
from trnpy.weather.wind import STANDARD_WIND_HEIGHT

RADIATION: Final = ("ghi", "dni", "dhi")


@dataclass(frozen=True, eq=False)
class WeatherTable:
    """Weather in evenly spaced rows, with no value missing.

    Row `i` is stamped `start + (i + 1) * interval` after 1 January, 00:00, on the site's clock. Its
    radiation is the mean over the interval that ends there, and all else is the value at that
    instant, each after its delay. To make a table, give `site`, `interval` and `columns`. To change
    one, use `dataclasses.replace`.

    Attributes:
        site: The place and the clock.
        interval: The time from one row to the next [s].
        radiation_delay: How much later than its stamp the interval of the radiation ends [s].
        instant_delay: How much later than their stamp the other values hold [s].
        columns: An array for each quantity. It needs `ghi`, or both `dni` and `dhi` [W/m2]. It may
            have `infrared` [W/m2], `temp_air` and `temp_dew` [degC], `relative_humidity` [%],
            `pressure` [Pa], `wind_speed` [m/s], `wind_direction` [deg], `opaque_cover` and
            `total_cover` [tenths], and `snow_cover` (0 or 1).
        lacking: For a quantity that the file has but that could not be used, the reason.
        repairs: A sentence for each thing that was filled in or corrected. A run warns of each.
        year: The year from which the stamps count. It is None for whole typical years of 365 days,
            which repeat.
        start: The time from 1 January, 00:00, to the start of the first row's interval [s].
        format: The name of the file's format, such as `EPW`, or `table` for a generic table. It is
            empty for generated weather, whose clock is not checked against the sun.
        is_delay_known: False if `radiation_delay` is a guess, which `WeatherSource` then corrects
            from the sun.
        wind_height: The height of `wind_speed` above the ground [m].
        actual_year: The real year, if one is laid out as a typical year. It gives the weekdays.
        in_solar_time: For each row, whether its radiation is instead the mean up to its stamp in
            true solar time, or None if no row can be. `WeatherSource` moves those rows to the
            clock.
    """

    site: Site
    interval: float
    radiation_delay: float = 0.0
    instant_delay: float = 0.0
    columns: Mapping[str, Floats] = field(default_factory=dict)
    lacking: Mapping[str, str] = field(default_factory=dict)
    repairs: tuple[str, ...] = ()
    year: int | None = None
    start: float = 0.0
    format: str = ""
    is_delay_known: bool = True
    wind_height: float = STANDARD_WIND_HEIGHT
    actual_year: int | None = None
    in_solar_time: NDArray[np.bool_] | None = None

    def __post_init__(self) -> None:
        if not self.interval > 0:
            raise ParameterError("interval", f"it is {self.interval:g} s, but must be above 0.")
        if "ghi" not in self.columns and not {"dni", "dhi"} <= self.columns.keys():
            raise ParameterError("columns", "give ghi, or both dni and dhi.")
        columns = {name: np.asarray(values, float) for name, values in self.columns.items()}
        object.__setattr__(self, "columns", columns)
        for name, values in columns.items():
            if np.shape(values) != (self.count,) or not self.count:
                message = f"{name} has {np.size(values)} values. Give each column one for each row."
                raise ParameterError("columns", message)
            if not np.isfinite(values).all():
                raise ParameterError("columns", f"{name} has missing values. Fill them first.")

    @property
    def count(self) -> int:
        """The number of rows."""
        return len(next(iter(self.columns.values())))

    @property
    def has_whole_years(self) -> bool:
        """Whether the table ends on the date and at the time at which it begins."""
        edges = self.start + DAY + np.array([0.0, self.count * self.interval])
        first, last = Calendar(0.0, self.year).without_leap_days(edges)
        return bool(last > first and (last - first) % YEAR == 0)
