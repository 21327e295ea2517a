"""The base class of components that depend on time alone."""

from collections.abc import Mapping
from datetime import datetime

import numpy as np

from trnpy.arrays import Floats
from trnpy.component.base import Component
from trnpy.component.timeline import Timeline


class Forcing(Component, register=False):
    """A component that depends on time alone, such as weather or a schedule.

    It is computed for the whole run at once with numpy, before the run starts. A subclass writes
    `edges` and `sample` in place of `evaluate`. Its inputs may be wired only to constants and to
    other forcings.
    """

    _withheld: Mapping[str, str] = {}
    _utc_offset: float | None = None
    _beginning: datetime | None = None
    _stated_unit: str = ""
    _data_minimum: float | None = None
    _year_of_data: int | None = None
    _zone_of_run: str = ""

    def edges(self, timeline: Timeline) -> Floats:
        """Return the instants at which the outputs jump or bend, in seconds since the start.

        Args:
            timeline: The run, which gives the duration and the calendar.
        """
        return np.empty(0)

    def sample(self, timeline: Timeline, inputs: Mapping[str, Floats]) -> Mapping[str, Floats]:
        """Return each output's mean over every interval of the timeline, by the output's name.

        An output or input with a `size` has a row for each interval, and so the shape (intervals,
        size). An output may also be a list with a series for each element.

        Args:
            timeline: The run, cut at the steps and at the edges of all forcings.
            inputs: The value of each input in every interval, by the input's name.
        """
        return {}

    def set_clock(self, utc_offset: float) -> None:
        """Set the offset of the run's clock from UTC. Call it in `setup`.

        Args:
            utc_offset: Hours by which the clock is ahead of UTC.
        """
        self._utc_offset = utc_offset

    def set_timezone(self, name: str) -> None:
        """Give the run a zone's standard time, unless its clock is set. Call it in `setup`.

        Args:
            name: A time zone, such as "Europe/Berlin" or "UTC+1".
        """
        self._zone_of_run = name

    def set_actual_year(self, year: int) -> None:
        """Give a run without a year the weekdays of a real year. Call it in `setup`.

        Args:
            year: The year of measurement of data that repeat like a typical year.
        """
        self._year_of_data = year

    def set_beginning(self, instant: datetime) -> None:
        """Set the start of a run whose deck names no year. Call it in `setup`.

        Args:
            instant: When the data with real dates begin.
        """
        self._beginning = instant

    def set_data_unit(self, unit: str) -> None:
        """State the unit of the data behind outputs that have no unit. Call it in `setup`.

        The outputs stay plain numbers. The deck uses the stated unit to check the expressions that
        read them.

        Args:
            unit: The unit that the data file states, such as "kW".
        """
        self._stated_unit = unit

    def set_data_minimum(self, value: float) -> None:
        """State the lowest value of the data. Call it in `setup`.

        Where a deck gives the outputs the unit K, it tells from this value whether they may be
        absolute temperatures and not differences.

        Args:
            value: The lowest value, in the unit of the outputs.
        """
        self._data_minimum = value

    def withhold(self, output: str, reason: str) -> None:
        """Mark an output as unknown, so that a deck that uses it is refused. Call it in `setup`.

        Args:
            output: Name of the output. `sample` need not return it, and it is not recorded.
            reason: Why it is unknown. The error reads "'<signal>' is not known: <reason>".
        """
        self._withheld = {**self._withheld, output: reason}
