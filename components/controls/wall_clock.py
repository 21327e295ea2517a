"""The parent of the components that follow the clock of a time zone, and the days of the week."""

from dataclasses import dataclass, replace
from typing import Final

import numpy as np

from trnpy import Calendar, Forcing, ParameterError, Text, Timeline, TrnpyError
from trnpy.arrays import Floats
from trnpy.physics.constants import HOUR

DAY_NAMES: Final = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")

_MAX_ZONE_DIFFERENCE: Final = 3.5 * HOUR  # western China is about 3 h off its clock


@dataclass(frozen=True)
class WallClock:
    """A clock that is `shifts[i]` seconds ahead of the run's from `instants[i]` on.

    Its readings count from the same zero as the run's seconds, so the run's calendar dates them.
    """

    instants: Floats
    shifts: Floats

    def shift_at(self, times: Floats) -> Floats:
        """Return the seconds by which the clock is ahead at these instants of the run."""
        return self.shifts[np.maximum(np.searchsorted(self.instants, times, side="right") - 1, 0)]

    def shift_when_showing(self, readings: Floats) -> Floats:
        """Return the seconds by which the clock is ahead when it shows these readings.

        For a reading that is skipped or repeated, it is the shift on either side.
        """
        return self.shift_at(readings - self.shift_at(readings))

    def read(self, times: Floats) -> Floats:
        """Return the clock's readings at these instants of the run."""
        return times + self.shift_at(times)

    def span(self, timeline: Timeline) -> tuple[float, float]:
        """Return two readings between which all the readings of a run lie."""
        return float(self.shifts.min()), timeline.duration + float(self.shifts.max())

    def when_it_shows(self, readings: Floats) -> Floats:
        """Return the instants of these readings, and those at which the clock is changed."""
        found = [self.instants[1:][np.diff(self.shifts) != 0]]
        for shift in np.unique(self.shifts):
            found.append((readings - shift)[self.shift_at(readings - shift) == shift])
        return np.concatenate(found)

    def repeat(self, timeline: Timeline, offsets: Floats, period: float, origin: float) -> Floats:
        """Return the instants of the readings that lie `offsets` into each period since `origin`.

        The instants at which the clock is changed are among them.
        """
        first, last = ((each - origin) // period for each in self.span(timeline))
        starts = origin + np.arange(first, last + 1) * period
        times = self.when_it_shows((starts[:, np.newaxis] + offsets).ravel())
        return times[(times > 0) & (times < timeline.duration)]


class ClockForcing(Forcing, register=False):
    """A forcing that follows the time of day. A subclass's `setup` must call this one."""

    timezone = Text(
        default="",
        doc="Time zone such as Europe/Berlin, to follow daylight saving; by default the run's "
        "standard time",
    )

    def setup(self) -> None:
        try:
            self._wall_clock(Calendar(), 0.0)
        except TrnpyError as error:
            raise ParameterError("timezone", str(error)) from None
        self.set_timezone(self.timezone)

    def _wall_clock(self, calendar: Calendar, duration: float) -> WallClock:
        if not self.timezone:
            return WallClock(np.zeros(1), np.zeros(1))
        return WallClock(*calendar.clock_changes(self.timezone, duration))

    def _clock(self, timeline: Timeline) -> WallClock:
        return self._wall_clock(timeline.calendar, timeline.duration)

    def _checked_clock(self, timeline: Timeline) -> WallClock:
        """Return the clock, and warn if its zone is far from the run's. This is for `edges`."""
        clock, own = self._clock(timeline), timeline.calendar.utc_offset
        gap = float(abs(clock.shifts).min())
        if own and gap > _MAX_ZONE_DIFFERENCE:  # a run in UTC says nothing about the site
            self.warn(
                f"its timezone, {self.timezone}, is {gap / HOUR:g} h off the run's standard time "
                f"of UTC{own:+g}. Check that it is the zone of the site."
            )
        return clock

    def _warn_of_labels(self, timeline: Timeline) -> None:
        """Warn if the run's weekdays are not those of the dates that label its results."""
        calendar, times = timeline.calendar, timeline.edges[:-1]
        if (calendar.weekdays(times) != replace(calendar, actual_year=None).weekdays(times)).any():
            start = calendar.actual_stamps(times[:1])[0].item()
            text = f"{start:%Y-%m-%d %H:%M}".removesuffix(" 00:00")
            self.warn(
                f"it has the weekdays of {calendar.actual_year}, the year of the weather, but the "
                "results are labelled with dates of 2001, which fall on other weekdays. For the "
                f"real dates, write 'start: {text}' under 'simulation'."
            )


def warn_of_day_fractions(schedule: Forcing, times: Floats, period: float) -> None:
    """Warn of times that look like fractions of a day, as a spreadsheet holds 18:00 as 0.75."""
    if period == 24 and np.count_nonzero(times) > 2 and 0.5 < times.max() < 1:
        schedule.warn(
            f"all lie in the first hour of the day, and the last is {times.max():g} h. If they are "
            "shares of a day, write 'd' after each, or write them like '06:30'.",
            about="times",
        )
