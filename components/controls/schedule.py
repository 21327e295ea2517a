"""A value that repeats."""

import math
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from trnpy import Calendar, Choice, Output, Parameter, ParameterError, Text, Timeline
from trnpy.arrays import Floats
from trnpy.physics.constants import DAY, HOUR, YEAR

from .wall_clock import DAY_NAMES, ClockForcing, warn_of_day_fractions

_MAX_CHANGES = 20_000_000


class Schedule(ClockForcing):
    """A list of values that repeats every `period`, counted from 1 January, 00:00, plus `offset`.

    The values share the period evenly, or each starts at its entry in `times`. The solver stops at
    every change, so a short draw is neither lost nor smeared by a long step. With `mean`, the
    values give only the shape, and are scaled to that mean. Between `linear` values, a time that
    is given twice makes a jump, and the last may be the end of the period.

    With a `timezone` it follows that zone's clock. A period of whole years stays on its dates, and
    29 February repeats the 28th, unless `follows` is `hours`.

    Source: none is needed; it is data.

    Limits: a period of a week starts on the weekday of 1 January, so for days of the week use a
    WeeklySchedule. A ramp is held at its mean within each step.
    """

    unit = Text(default="1", doc="The unit of the values, such as kg/h or degC")
    values = Parameter("{unit}", size="*", doc="Values of one period, in order")
    times = Parameter(
        "h",
        size="*",
        default=None,
        ge=0,
        doc="Time within the period at which each value starts, such as 06:30",
    )
    period = Parameter("h", default=24.0, gt=0, doc="Time after which the values repeat")
    offset = Parameter(
        "h", default=0.0, doc="Time from 1 January, 00:00, to the start of the first period"
    )
    interpolation = Choice(
        "hold", "linear", default="hold", doc="Interpolation between one value and the next"
    )
    mean = Parameter(
        "{unit}", default=None, doc="Mean to which the values are scaled, if it is given"
    )
    tick = Parameter(
        "s",
        default=None,
        gt=0,
        doc="Sampling interval; if given, each interval holds the value that is due at its end",
    )
    follows = Choice(
        "calendar",
        "hours",
        default="calendar",
        doc="Whether a period of 8760 h or 168 h is a calendar year or week, or just so many hours",
    )

    value = Output("{unit}", doc="Current value of the schedule")

    def setup(self) -> None:
        super().setup()
        count = len(self.values)
        if not count:
            raise ParameterError("values", "the list is empty. Give at least one value.")
        self._starts = (
            self.times if self.is_given("times") else np.arange(count) * self.period / count
        )
        if len(self._starts) != count:
            raise ParameterError(
                "times", f"it has {len(self.times)} entries, but 'values' has {count}. Pair them."
            )
        spans = np.diff(self._starts, append=self.period)
        if (spans < 0 if self.interpolation == "linear" else spans <= 0).any():
            raise ParameterError(
                "times",
                f"each must be later than the one before, and before the end of the period "
                f"({self.period:g} h). Write midnight as 00:00, at the start.",
            )
        warn_of_day_fractions(self, self.times, self.period)
        self._scale = 1.0 if self.mean is None else self._scale_to(self.mean)

    def _scale_to(self, mean: float) -> float:
        spans = np.diff(self._starts, append=self._starts[0] + self.period)
        own = float(spans @ self._at(self._starts + spans / 2)) / self.period
        if not own > 0:
            raise ParameterError(
                "mean", f"the values have a mean of {own:g}, and cannot be scaled."
            )
        return mean / own

    def _at(self, hours: Floats) -> Floats:
        if self.interpolation == "linear":
            starts, period = self._starts, self.period
            times = np.concatenate(([starts[-1] - period], starts, [starts[0] + period]))
            return np.asarray(np.interp(hours % period, times, np.pad(self.values, 1, "wrap")))
        return self.values[np.searchsorted(self._starts, hours % self.period, side="right") - 1]

    def edges(self, timeline: Timeline) -> Floats:
        changes = len(self.values) * timeline.duration / (self.period * HOUR)
        if self.tick is not None:
            changes = timeline.duration / self.tick
        if changes > _MAX_CHANGES:
            raise ParameterError(
                "period" if self.tick is None else "tick",
                f"the value would change {changes:,.0f} times, and the limit is {_MAX_CHANGES:,}. "
                "Use a longer period or a shorter run.",
            )
        calendar, clock = timeline.calendar, self._checked_clock(timeline)
        self._warn_of_weekdays(timeline)
        if self.tick is not None:
            return clock.repeat(timeline, np.zeros(1), self.tick, 0.0)
        starts = (self._starts + self.offset) % self.period * HOUR
        if not self._lasts_whole(YEAR):
            return clock.repeat(timeline, starts, self.period * HOUR, -calendar.start)
        # From the new year, since the zone's clock may show a time before the start.
        starts, end = np.unique(starts % YEAR), calendar.start + clock.span(timeline)[1]
        dates = replace(calendar, start=0.0).occurrences(starts, end)
        return clock.when_it_shows(np.concatenate((starts - YEAR, [0.0], dates)) - calendar.start)

    def _lasts_whole(self, length: float) -> bool:
        """Tell whether the period is a whole number of calendar years or weeks of this `length`."""
        count = self.period * HOUR / length
        return self.follows == "calendar" and math.isclose(count, round(count), rel_tol=1e-12)

    def _warn_of_weekdays(self, timeline: Timeline) -> None:
        if self.is_given("offset") or not self._lasts_whole(7 * DAY) or self._lasts_whole(YEAR):
            return
        calendar, times = timeline.calendar, timeline.edges[:-1]
        firsts = (calendar.weekdays(times) - 1 - (calendar.start + times) // DAY) % 7
        for first in firsts[firsts > 0][:1]:
            self.warn(
                f"its period counts from 1 January, so in this run it starts on a "
                f"{DAY_NAMES[int(first)].title()}. For a week from Monday, use a WeeklySchedule. "
                "If it is meant, write 'follows: hours'."
            )

    def _hours(self, calendar: Calendar, readings: Floats) -> Floats:
        """Return the hours since the first period began, at these readings of the clock."""
        if self._lasts_whole(YEAR):
            return calendar.without_leap_days(readings) / HOUR - self.offset
        return (calendar.start + readings) / HOUR - self.offset

    def sample(self, timeline: Timeline, inputs: Mapping[str, Floats]) -> Mapping[str, Floats]:
        readings = self._clock(timeline).read(timeline.middles)
        if self.tick is None:
            hours = self._hours(timeline.calendar, readings)
        else:
            ends = (readings // self.tick + 1) * self.tick
            hours = self._hours(timeline.calendar, ends) % self.period
            # Rounding must not put an end just before a jump that falls on it.
            jumps = np.append(self._starts, self.period)
            following = jumps[np.searchsorted(jumps[:-1], hours)]
            hours = np.where(following - hours < 1e-9, following, hours)
        return {"value": self._scale * self._at(hours)}
