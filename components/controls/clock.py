"""The date and the time of day as signals."""

from collections.abc import Mapping
from typing import Final

import numpy as np

from trnpy import Output, Parameter, ParameterError, Timeline, Wiring
from trnpy.arrays import Floats
from trnpy.physics.constants import DAY, HOUR

from .wall_clock import ClockForcing

_MAX_TICKS: Final = 20_000_000


class Clock(ClockForcing):
    """The calendar, read once in each `tick` from the start of the run.

    The hours are those at the end of the tick, and the date is that of its middle. So the last
    tick of a day has the hour 24, and still that day's date. With a `timezone`, every output is
    read from that zone's clock, so `hours` too jumps when it is put forward or back.

    Source: none is needed; it is a definition.

    Limits: a year that neither the deck nor its weather names starts on a Monday.
    """

    tick = Parameter(
        "s", default=3600.0, gt=0, doc="Time for which each reading of the clock holds"
    )

    hours = Output("h", doc="Hours since 1 January, 00:00, of the year in which the run starts")
    hour_of_day = Output("h", doc="Hours since midnight")
    days = Output(
        doc="Number of the day, counted on from 1 on 1 January of the year in which the run starts"
    )
    day_of_year = Output(doc="Day of the year, from 1 to 365; 29 February repeats the 28th")
    day_of_month = Output(doc="Day of the month, from 1")
    weekday = Output(doc="Day of the week, from 1 for Monday to 7 for Sunday")
    month = Output(doc="Month of the year, from 1 to 12")

    _gives_weekday = True

    def after_wiring(self, wiring: Wiring) -> None:
        self._gives_weekday = wiring.is_used("weekday")

    def edges(self, timeline: Timeline) -> Floats:
        if timeline.duration / self.tick > _MAX_TICKS:
            raise ParameterError("tick", f"the run would have over {_MAX_TICKS:,}. Lengthen it.")
        if self._gives_weekday:
            self._warn_of_labels(timeline)
        return self._checked_clock(timeline).repeat(timeline, np.zeros(1), self.tick, 0.0)

    def sample(self, timeline: Timeline, inputs: Mapping[str, Floats]) -> Mapping[str, Floats]:
        calendar = timeline.calendar
        middles = (self._clock(timeline).read(timeline.middles) // self.tick + 0.5) * self.tick
        # Rounded, so that a whole hour is exactly one, whatever the tick.
        hours = np.round((calendar.start + middles + self.tick / 2) / HOUR, 9)
        days = (calendar.start + middles) // DAY
        dates = calendar.stamps(middles).astype("datetime64[D]")
        months = dates.astype("datetime64[M]")
        return {
            "hours": hours,
            "hour_of_day": hours - 24 * days,
            "days": days + 1,
            "day_of_year": calendar.time_of_year(middles) // DAY % 365 + 1,
            "day_of_month": (dates - months).astype(np.int64) + 1.0,
            "weekday": 1.0 * calendar.weekdays(middles),
            "month": months.astype(np.int64) % 12 + 1.0,
        }
