"""Simulated time and its calendar."""

import calendar
import datetime
from dataclasses import dataclass, field
from functools import cached_property
from typing import Final

import numpy as np
from numpy.typing import NDArray

from trnpy.arrays import Floats, Integers
from trnpy.component.time_zones import find_zone, offsets_in_year, standard_offset

HOUR: Final = 3600.0
DAY: Final = 86400.0
YEAR: Final = 365 * DAY
TYPICAL_YEAR: Final = 2001  # labels a run that names no year; it starts on a Monday
NEW_TYPICAL_YEAR: Final = 978307200.0  # the start of that year, in seconds since 1970
MONTH_STARTS: Final = (0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334)  # days
MONTHS: Final = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")

_BLOCK = 2**16
_MARCH = MONTH_STARTS[2] * DAY
# Years of 365 days that start on a Monday, a Tuesday and so on, and keep today's daylight saving.
_PRESENT_RULES: Final = (2029, 2030, 2031, 2037, 2038, 2033, 2034)


@dataclass(frozen=True)
class Calendar:
    """The link between seconds since the start of a run and dates in local standard time.

    Without a `year`, every year has 365 days, as a typical year does, and its dates are labelled
    from 2001. They then have the weekdays of `actual_year`, or else start on a Monday.

    Args:
        start: Start of the run, in seconds from 1 January, 00:00.
        year: The real year in which the run starts, or None for a typical year.
        utc_offset: Hours by which the clock is ahead of UTC, or None if that is not known.
        actual_year: The year of real weather data that a run without a `year` uses.
    """

    start: float = 0.0
    year: int | None = None
    utc_offset: float | None = None
    actual_year: int | None = None

    def time_of_year(self, times: Floats) -> Floats:
        """Return the seconds since 1 January in a year of 365 days. 29 February repeats the 28th.

        Args:
            times: Instants in seconds since the start of the run.
        """
        _, leap, within = self._split(times)
        if self.year is None:
            return within
        return np.where(leap & (within >= _MARCH), within - DAY, within)

    def without_leap_days(self, times: Floats) -> Floats:
        """Return the seconds since 1 January of the first year, in years of 365 days.

        Args:
            times: Instants in seconds since the start of the run.
        """
        years, _, _ = self._split(times)
        return self.time_of_year(times) + YEAR * (years - (self.year or TYPICAL_YEAR))

    def since_1970(self, times: Floats) -> Floats:
        """Return the seconds from 1970 to the dates of some instants, on the run's clock.

        Args:
            times: Instants in seconds since the start of the run.
        """
        return self.stamps(times).astype(np.int64) / 1e6

    def actual_stamps(self, times: Floats) -> NDArray[np.datetime64]:
        """Return the dates and times of some instants, from `actual_year` on if there is one.

        Args:
            times: Instants in seconds since the start of the run.
        """
        return self._stamps(times, self._first_actual_year)

    def weekdays(self, times: Floats) -> Integers:
        """Return the day of the week at some instants, from 1 for Monday to 7 for Sunday.

        Args:
            times: Instants in seconds since the start of the run.
        """
        if self.year or self.actual_year:
            since_monday = self.actual_stamps(times).astype("datetime64[D]").astype(np.int64) + 3
        else:
            since_monday = ((self.start + times) // DAY).astype(np.int64)
        return since_monday % 7 + 1

    def clock_changes(self, timezone: str, duration: float) -> tuple[Floats, Floats]:
        """Return when a zone's clock changes, and how far it is then ahead of the run's clock.

        Both arrays are in seconds. They cover the whole of every year that the run touches. Without
        a `utc_offset`, the run's clock is the zone's standard time.

        Args:
            timezone: A time zone, such as "Europe/Berlin".
            duration: Length of the run in seconds.
        """
        zone, found = find_zone(timezone), []
        own = standard_offset(zone, self._year_of_rules(0))
        if self.utc_offset is not None:
            own = HOUR * self.utc_offset
        own_zone = datetime.timezone(datetime.timedelta(seconds=own))
        for index, new_year in enumerate(self._new_years(duration)[1]):
            year = self._year_of_rules(index)
            has_skipped_day = self.year is None and calendar.isleap(year)
            first = datetime.datetime(year, 1, 1, tzinfo=own_zone)
            for second, offset in offsets_in_year(zone, first):
                skipped = min(max(second - _MARCH, 0.0), DAY) * has_skipped_day
                found.append((new_year + second - skipped - self.start, offset - own))
        instants, shifts = np.array(found).T
        return instants, shifts

    def occurrences(self, times_of_year: Floats, duration: float) -> Floats:
        """Return the instants of a run at which `time_of_year` has one of some values, or jumps.

        Args:
            times_of_year: Seconds since 1 January in a year of 365 days.
            duration: Length of the run in seconds.
        """
        found = []
        for year, new_year in zip(*self._new_years(duration), strict=True):
            times = times_of_year
            if self.year is not None and calendar.isleap(year):
                early, late = times[times < _MARCH], times[times >= _MARCH - DAY]
                times = np.concatenate((early, [_MARCH], late + DAY))
            found += [times + new_year - self.start, np.array([new_year - self.start])]
        times = np.concatenate(found)
        return np.asarray(times[(times > 0) & (times < duration)])

    def stamps(self, times: Floats) -> NDArray[np.datetime64]:
        """Return the dates and times of some instants, as results label them.

        Args:
            times: Instants in seconds since the start of the run.
        """
        return self._stamps(times, self.year or TYPICAL_YEAR)

    def month_edges(self, duration: float) -> Floats:
        """Return the starts of the months that fall strictly inside a run, in seconds.

        Args:
            duration: Length of the run in seconds.
        """
        edges: list[float] = []
        for year, new_year in zip(*self._new_years(duration), strict=True):
            leap = self.year is not None and calendar.isleap(year)
            edges += [new_year + (day + (leap and day > 31)) * DAY for day in MONTH_STARTS]
        times = np.array(edges) - self.start
        return np.asarray(times[(times > 0) & (times < duration)])

    def describe(self, time: float) -> str:
        """Return an instant as a message shows it, such as "3 Jul 14:00:00".

        Args:
            time: Seconds since the start of the run.
        """
        stamp = self.stamps(np.array([float(round(time))]))[0].item()
        text = f"{stamp.day} {MONTHS[stamp.month - 1]}"
        if self.year is not None:
            text += f" {stamp.year}"
        elif stamp.year != TYPICAL_YEAR:
            text += f" of year {stamp.year - TYPICAL_YEAR + 1}"
        return f"{text} {stamp:%H:%M:%S}"

    @property
    def _first_actual_year(self) -> int:
        return self.year or self.actual_year or TYPICAL_YEAR

    def _year_of_rules(self, index: int) -> int:
        """Return the year whose daylight saving holds in a year of the run, counted from 0."""
        if self.year or self.actual_year:
            return self._first_actual_year + index
        return _PRESENT_RULES[index % 7]

    def _stamps(self, times: Floats, first_year: int) -> NDArray[np.datetime64]:
        if times.size > _BLOCK and times.ndim == 1:  # which saves the memory of five such arrays
            blocks = np.array_split(times, times.size // _BLOCK + 1)
            return np.concatenate([self._stamps(block, first_year) for block in blocks])
        years, _, within = self._split(times)
        years = years + first_year - (self.year or TYPICAL_YEAR)
        if self.year is None:
            leap = (years % 4 == 0) & ((years % 100 != 0) | (years % 400 == 0))
            within = np.where(leap & (within >= _MARCH), within + DAY, within)
        new_years = (years - 1970).astype("datetime64[Y]").astype("datetime64[us]")
        return np.asarray(new_years + np.rint(within * 1e6).astype("timedelta64[us]"))

    def _new_years(self, until: float) -> tuple[Integers, Floats]:
        years = (self.year or TYPICAL_YEAR) + np.arange(
            max(int((self.start + until) // YEAR), 0) + 1
        )
        lengths = [YEAR + DAY * (self.year is not None and calendar.isleap(int(y))) for y in years]
        return years, np.concatenate(([0.0], np.cumsum(lengths)[:-1]))

    def _split(self, times: Floats) -> tuple[Integers, NDArray[np.bool_], Floats]:
        years, new_years = self._new_years(float(times.max(initial=0.0)))
        index = np.maximum(np.searchsorted(new_years, times + self.start, side="right") - 1, 0)
        leap = np.array([calendar.isleap(year) for year in years])
        return years[index], leap[index], times + self.start - new_years[index]


@dataclass(frozen=True, eq=False)
class Timeline:
    """A run cut into intervals, within each of which every forcing is held at its mean.

    Args:
        edges: Ends of the intervals in seconds since the start. There is one more than intervals.
        calendar: The calendar of the run.
    """

    edges: Floats
    calendar: Calendar = field(default_factory=Calendar)

    @property
    def duration(self) -> float:
        """The length of the run in seconds."""
        return float(self.edges[-1])

    @cached_property
    def lengths(self) -> Floats:
        """The length of each interval in seconds."""
        return np.diff(self.edges)

    @cached_property
    def middles(self) -> Floats:
        """The middle of each interval, in seconds since the start."""
        return self.edges[:-1] + self.lengths / 2

    def repeat(self, offsets: Floats, period: float) -> Floats:
        """Return the instants of the run that lie at some offsets into a repeating period.

        Args:
            offsets: Seconds from the start of a period.
            period: Length of the period in seconds. The first one starts on 1 January, 00:00.
        """
        first = self.calendar.start // period
        count = int((self.calendar.start + self.duration) // period - first) + 1
        starts = (first + np.arange(count)) * period - self.calendar.start
        times = (starts[:, np.newaxis] + offsets).ravel()
        return times[(times > 0) & (times < self.duration)]

    def _key(self) -> tuple[Calendar, bytes]:
        return self.calendar, self.edges.tobytes()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Timeline) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash((self.calendar, self.edges.size, self.duration))
