"""Mapping the rows of a table of weather to the instants of a run."""

import numpy as np

from trnpy import Calendar, ParameterError, Timeline
from trnpy.arrays import Floats, Integers
from trnpy.physics.constants import DAY, YEAR
from trnpy.weather import WeatherTable


def data_start(table: WeatherTable) -> float:
    """Return the seconds from 1 January to the first data, or to a midnight within one row."""
    first = table.start + (0.0 if table.has_whole_years else table.radiation_delay)
    midnight = round(first / DAY) * DAY
    return midnight if abs(first - midnight) <= table.interval else first


def row_timeline(table: WeatherTable) -> Timeline:
    """Return the table's rows as a timeline that counts from 1 January."""
    edges = table.start + np.arange(table.count + 1) * table.interval
    return Timeline(edges, Calendar(0.0, table.year))


def describe_period(table: WeatherTable) -> tuple[str, str]:
    """Return the first and the last instant of a table as text."""
    calendar, first = Calendar(0.0, table.year), data_start(table)
    last = first + table.count * table.interval
    end = calendar.describe(last)
    if last % DAY == 0:
        end = calendar.describe(last - DAY).replace("00:00:00", "24:00:00")
    # Days in UTC may start on the site's 31 December. A whole year is named from its 1 January.
    is_dated_part = table.year is not None and not table.has_whole_years
    return calendar.describe(first if is_dated_part else max(first, 0.0)), end


def check_coverage(table: WeatherTable, timeline: Timeline, label: str) -> str:
    """Refuse a run that the data do not cover. Return a warning if real years are repeated."""
    if table.year is None or _covers(table, timeline):
        return ""
    first, last = describe_period(table)
    if table.has_whole_years:
        return (
            f"its data run from {first} to {last}, and the run lies outside them. Its years "
            "are repeated as typical ones, without 29 February."
        )
    calendar = timeline.calendar
    raise ParameterError(
        "file",
        f"{label} has data from {first} to {last}, but the run goes from {calendar.describe(0)} "
        f"to {calendar.describe(timeline.duration)}. Set the simulation's start and duration.",
    )


def locate_rows(
    table: WeatherTable, timeline: Timeline, delay: float
) -> tuple[Integers, Integers, Floats]:
    """Return for each interval's middle its row, the row before, and the fraction between them."""
    calendar, rows, start = timeline.calendar, np.arange(table.count), table.start
    if table.year is not None and _covers(table, timeline):
        now = _since_new_year(table, timeline, timeline.middles)
    else:
        now = calendar.without_leap_days(timeline.middles)
        if table.year is not None:
            own = row_timeline(table)
            days = np.datetime_as_string(own.calendar.stamps(own.middles), "D")
            rows = rows[~np.char.endswith(days, "02-29")]
            start = float(own.calendar.without_leap_days(own.edges[:1])[0])
            now = now + YEAR * ((calendar.year or table.year) - table.year)
    passed, fraction = np.divmod((now - start - delay) / table.interval, 1.0)
    later = passed.astype(np.int64)
    if table.has_whole_years:
        return rows[later % rows.size], rows[(later - 1) % rows.size], fraction
    return rows.take(later, mode="clip"), rows.take(later - 1, mode="clip"), fraction


def _since_new_year(table: WeatherTable, timeline: Timeline, times: Floats) -> Floats:
    origin = np.datetime64(str(table.year), "s").astype(np.int64)
    return np.asarray(timeline.calendar.since_1970(times) - origin)


def _covers(table: WeatherTable, timeline: Timeline) -> bool:
    first, last = _since_new_year(table, timeline, timeline.edges[[0, -1]]) - data_start(table)
    tolerance = table.interval / 2 + 1e-3
    return bool(first >= -tolerance and last <= table.count * table.interval + tolerance)
