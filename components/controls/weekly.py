"""A value by the day of the week, with holidays."""

import datetime
import re
from collections.abc import Mapping
from typing import Final

import numpy as np
from numpy.typing import NDArray

from trnpy import Output, Parameter, ParameterError, Text, Timeline
from trnpy.arrays import Floats
from trnpy.physics.constants import DAY, HOUR

from ..base.checks import refuse_unused
from .wall_clock import DAY_NAMES, ClockForcing, warn_of_day_fractions

_MONTHS: Final = (
    *("january", "february", "march", "april", "may", "june"),
    *("july", "august", "september", "october", "november", "december"),
)
_YEAR = 10_000  # in a date that is written as the number YYYYMMDD


def _day_values(doc: str) -> Parameter[Floats]:
    return Parameter("{unit}", size="*", default=None, doc=doc)


class WeeklySchedule(ClockForcing):
    """Values through the day, which differ between weekdays, weekends and holidays.

    Each kind of day has a value for each of `times`, or one for the whole day. Before the first
    time, that day's last value holds. Without `times`, the day is divided evenly among its values.

    `holidays` is a text such as `1 Jan, 24 Dec to 2 Jan, 2024-04-01`. A date without a year comes
    every year, and a range includes both ends. With a `timezone`, times and dates are those of that
    zone's clock.

    Source: none is needed; it is data.

    Limits: a year that neither the deck nor its weather names starts on a Monday.
    """

    unit = Text(default="1", doc="The unit of the values, such as kW or degC")
    times = Parameter(
        "h",
        size="*",
        default=None,
        ge=0,
        lt=24,
        doc="Time of day at which each value starts, such as 06:30",
    )
    weekdays = _day_values("Values for Monday to Friday")
    weekend = _day_values("Values for Saturday and Sunday")
    monday = _day_values("Values for Monday, in place of `weekdays`")
    tuesday = _day_values("Values for Tuesday, in place of `weekdays`")
    wednesday = _day_values("Values for Wednesday, in place of `weekdays`")
    thursday = _day_values("Values for Thursday, in place of `weekdays`")
    friday = _day_values("Values for Friday, in place of `weekdays`")
    saturday = _day_values("Values for Saturday, in place of `weekend`")
    sunday = _day_values("Values for Sunday, in place of `weekend`")
    holidays = Text(
        default="", doc="Dates and ranges of dates that are holidays, separated by commas"
    )
    on_holidays = _day_values("Values for holidays; by default those for Sunday")

    value = Output("{unit}", doc="Current value of the schedule")

    def setup(self) -> None:
        super().setup()
        if (np.diff(self.times) <= 0).any():
            raise ParameterError("times", "each must be later than the one before.")
        warn_of_day_fractions(self, self.times, 24.0)
        names = []
        for day in DAY_NAMES:
            group = "weekend" if day in DAY_NAMES[5:] else "weekdays"
            if not (self.is_given(day) or self.is_given(group)):
                raise ParameterError(group, f"{day.title()} has no values. Give this, or '{day}'.")
            names.append(day if self.is_given(day) else group)
        names.append("on_holidays" if self.is_given("on_holidays") else names[-1])
        self._profiles = [self._profile(name) for name in names]
        self._holidays = [
            _parse_date_range(each) for each in self.holidays.split(",") if each.strip()
        ]
        if not self._holidays:
            refuse_unused(self, "without 'holidays'", "on_holidays")

    def _profile(self, name: str) -> tuple[Floats, Floats]:
        """Return the seconds after midnight at which a day's values start, and those values."""
        values: Floats = getattr(self, name)
        if len(values) == 1 or (len(values) and not len(self.times)):
            return np.arange(len(values)) * DAY / len(values), values
        if len(values) != len(self.times) or not len(values):
            count = f"it has {len(values)} values, but 'times' has {len(self.times)}"
            raise ParameterError(name, f"{count}. Pair them, or give one for the whole day.")
        return self.times * HOUR, values

    def edges(self, timeline: Timeline) -> Floats:
        calendar = timeline.calendar
        has_year = calendar.year or calendar.actual_year
        if not has_year and any(first > _YEAR for first, _ in self._holidays):
            message = "a date has a year, but the run has none. Give 'simulation.start' one."
            raise ParameterError("holidays", message)
        starts = np.concatenate([[0.0], *(starts for starts, _ in self._profiles)])
        self._warn_of_labels(timeline)
        clock = self._checked_clock(timeline)
        return clock.repeat(timeline, np.unique(starts), DAY, -calendar.start)

    def sample(self, timeline: Timeline, inputs: Mapping[str, Floats]) -> Mapping[str, Floats]:
        calendar, readings = timeline.calendar, self._clock(timeline).read(timeline.middles)
        seconds = (calendar.start + readings) % DAY
        is_holiday = self._is_holiday(calendar.actual_stamps(readings).astype("datetime64[D]"))
        kinds = np.where(is_holiday, len(DAY_NAMES), calendar.weekdays(readings) - 1)
        found = np.empty(len(seconds))
        for kind, (starts, values) in enumerate(self._profiles):
            rows = kinds == kind
            found[rows] = values[np.searchsorted(starts, seconds[rows], side="right") - 1]
        return {"value": found}

    def _is_holiday(self, stamps: NDArray[np.datetime64]) -> NDArray[np.bool_]:
        months = stamps.astype("datetime64[M]")
        years, month = np.divmod(months.astype(int), 12)
        yearly = 100 * (month + 1) + (stamps - months).astype(int) + 1
        found = np.zeros(len(stamps), bool)
        for first, last in self._holidays:
            dates = yearly + _YEAR * (1970 + years) if first > _YEAR else yearly
            joined = np.logical_and if first <= last else np.logical_or
            found |= joined(dates >= first, dates <= last)
        return found


def _parse_date_range(text: str) -> tuple[int, int]:
    ends = [_parse_date(each) for each in re.split(r"\s(?:to|-)\s", text, maxsplit=1)]
    first, last = ends[0], ends[-1]
    if (first > _YEAR) != (last > _YEAR) or last < first > _YEAR:
        advice = "Give a year to both ends or to none, and the earlier first."
        raise ParameterError("holidays", f"'{text.strip()}' is not a range. {advice}")
    return first, last


def _parse_date(text: str) -> int:
    """Parse a date into the number YYYYMMDD, or MMDD if it has no year."""
    try:
        if found := re.fullmatch(r"(\d\d?)\.? ?([a-z]{3,})(?: (\d{4}))?", text.strip().lower()):
            month = [name.startswith(found[2]) for name in _MONTHS].index(True) + 1
            date = datetime.date(int(found[3] or 2000), month, int(found[1]))
        else:
            date = datetime.date.fromisoformat(text.strip())
    except ValueError:
        advice = "Write such as '1 Jan, 24 Dec to 2 Jan, 2024-04-01'."
        raise ParameterError("holidays", f"'{text.strip()}' is not a date. {advice}") from None
    return (0 if found and not found[3] else _YEAR * date.year) + 100 * date.month + date.day
