"""Mapping the time of a run to the time axis of a column, and checking that the data cover it."""

from calendar import isleap
from collections.abc import Iterator
from typing import Final

import numpy as np

from trnpy.arrays import Floats, Integers
from trnpy.component.timeline import DAY, HOUR, YEAR, Calendar, Timeline
from trnpy.errors import ParameterError
from trnpy.tabular.errors import format_lines
from trnpy.tabular.timeseries.profile import Profile

_MAX_CHANGES: Final = 20_000_000


class TimeMapping:
    """Converts instants of a run to times on a profile's axis, and back."""

    def __init__(
        self, profile: Profile, timeline: Timeline, origin: str, repeat: bool | None, label: str
    ) -> None:
        self.track, self.timeline, self.label = profile, timeline, label
        self.calendar, series = timeline.calendar, profile.series
        span = profile.last - profile.first
        is_year = -0.1 <= (span - YEAR) / series.interval <= 1.01 and span > 300 * DAY
        # In a leap year, the last of 366 days is no row that only closes the year.
        is_leap = (
            span == YEAR + DAY and series.axis == "elapsed" and isleap(self.calendar.year or 1)
        )
        is_leap &= self.calendar.start + timeline.duration <= span
        is_year &= not is_leap
        repeats = repeat if repeat is not None else is_year and series.axis != "dated"
        self.period = (YEAR if is_year else profile.period) if repeats else None
        self.by_time_of_year = series.axis == "yearly" or (is_year and repeats and origin != "run")
        shift = 0.0
        if series.zone is not None and self.calendar.utc_offset is not None:
            shift = series.zone - HOUR * self.calendar.utc_offset
        self.offset = shift  # from the run's time, or its time of year, to the series' axis
        if series.axis == "dated" and self.by_time_of_year:
            middle = np.datetime64(round(profile.first + span / 2), "s").astype("datetime64[Y]")
            self.offset += float(middle.astype("datetime64[s]").astype(np.int64))
        elif series.axis == "dated":
            self.offset += float(self.calendar.since_1970(np.zeros(1))[0])
        elif not self.by_time_of_year and origin != "run":
            if self.calendar.start and not origin and not (is_year or is_leap):
                raise ParameterError(
                    "origin",
                    f"the rows of {label} have no dates, and the run does not start on 1 January. "
                    "Say where they count from, with 'origin: run' or 'origin: year'.",
                )
            self.offset = self.calendar.start
        begin, end = self._unwrapped(np.array([0.0, timeline.duration]))
        # A real year on another clock than the run's misses some hours at one end.
        self.wrapped = max(profile.first - begin, end - profile.last - profile.lead, 0.0)
        is_real_year = series.axis == "dated" and span in (YEAR, YEAR + DAY)
        if (
            repeat is None
            and is_real_year
            and self._tolerance() < self.wrapped <= abs(shift) + 1e-3
        ):
            self.period = span
        else:
            self.wrapped = 0.0

    def position(self, times: Floats, has_beginning: bool) -> Floats:
        """Convert instants of the run to times on the profile's axis.

        With `has_beginning`, the time before the first row maps to that row and does not wrap.
        """
        found = self._unwrapped(times)
        if has_beginning:
            found = np.maximum(found, self.track.knots[0])
        first = self.track.first
        return first + (found - first) % self.period if self.period else found

    def edges(self) -> Floats:
        """Return the instants of the run at which the profile changes."""
        changes, duration = self.track.changes() - self.offset, self.timeline.duration
        if self.period and len(changes) * duration / self.period > _MAX_CHANGES:
            message = f"the value would change over {_MAX_CHANGES:,} times. Use a shorter run."
            raise ParameterError("repeat", message)
        if self.by_time_of_year:
            return self.calendar.occurrences(np.unique(changes % YEAR), duration)
        if not self.period:
            return changes
        starts = np.arange(int(duration // self.period) + 1) * self.period
        return np.asarray((starts[:, np.newaxis] + changes % self.period).ravel())

    def check(self, max_gap: float) -> Iterator[str]:
        """Refuse a run that leaves the data or meets a long gap, and warn of short gaps."""
        profile, usual, tolerance = self.track, self.track.series.interval, self._tolerance()
        begin, end = self._unwrapped(np.array([0.0, self.timeline.duration]))
        last = profile.last + profile.lead
        if not self.period and (begin < profile.first - tolerance or end > last + tolerance):
            raise ParameterError(
                "file",
                f"{self.label} has data from {self._describe(profile.first)} to "
                f"{self._describe(profile.last)}, but the run goes from {self._describe(begin)} to "
                f"{self._describe(end)}. Set the run's start and duration, or 'repeat: true'.",
            )
        if self.wrapped:
            yield (
                f"its year is on another clock than the run, so {self.wrapped / HOUR:.3g} h at one "
                "end of the run were taken from the other end of the data."
            )
        elif not self.period and end - profile.last > usual / 2 + tolerance and profile.values[-1]:
            ending = self._describe(profile.last)
            yield f"its last interval ends at {ending}, so its value was held."
        gap_starts, gap_ends, lines = profile.gaps
        if self.period:
            shifts = self.period * np.ceil((begin - gap_ends) / self.period + 1e-12)
            gap_starts, gap_ends = gap_starts + shifts, gap_ends + shifts
        is_met = (gap_starts < end) & (gap_ends > begin)
        self._refuse_text(lines[is_met])
        for gap in np.flatnonzero(is_met & (gap_ends - gap_starts > max_gap + 1e-3))[:1]:
            raise ParameterError(
                "file",
                f"{self.label}, line {lines[gap]}: data are missing for "
                f"{(gap_ends[gap] - gap_starts[gap]) / HOUR:.3g} h from "
                f"{self._describe(gap_starts[gap])}. Only {max_gap / HOUR:g} h are bridged: raise "
                "'max_gap', or run another period.",
            )
        if is_met.any():
            way = "interpolated" if profile.is_linear else "filled with a neighbouring value"
            hours = (gap_ends - gap_starts)[is_met].sum() / HOUR
            text = f"gaps at {format_lines(lines[is_met])} ({hours:.3g} h in all) were {way}."
            is_one_hour = (abs(gap_ends - gap_starts - HOUR) < 1)[is_met].any()
            if is_one_hour and profile.series.axis == "dated" and profile.series.zone is None:
                text += " If the clock was put forward there, give its 'timezone'."
            yield text

    def _refuse_text(self, gap_lines: Integers) -> None:
        """Refuse text in the first or last rows, if the run meets the gap that it left."""
        series = self.track.series
        rows = np.cumsum(~np.isnan(series.values))  # the same throughout a gap
        met = rows[np.isin(series.lines, gap_lines) & np.isnan(series.values)]
        lines = set(series.lines[np.isin(rows, met)].tolist())
        for error in (each for each in series.unreadable if each.line in lines):
            raise ParameterError("file", f"{self.label}, line {error.line}: {error.message}")

    def _tolerance(self) -> float:
        return (1.0 if self.track.is_linear else 0.1) * self.track.series.interval + 1e-3

    def _unwrapped(self, times: Floats) -> Floats:
        if self.by_time_of_year:
            return self.calendar.without_leap_days(times) + self.offset
        return times + self.offset

    def _describe(self, position: float) -> str:
        series, clock = self.track.series, self.calendar.utc_offset
        if series.axis == "elapsed":
            return f"{position / HOUR:g} h"
        if series.zone is not None and clock is not None:
            position += HOUR * clock - series.zone
        if series.axis == "yearly":
            return Calendar().describe(max(position, 0.0))
        year = np.datetime64(round(position), "s").astype("datetime64[Y]")
        new_year = year.astype("datetime64[s]").astype(np.int64)
        return Calendar(0.0, year.item().year).describe(position - new_year)
