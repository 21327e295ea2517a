"""Placing a file's rows on an even grid of time, in real years or in a typical one."""

import calendar
from dataclasses import dataclass, replace
from typing import Final

import numpy as np

from trnpy.arrays import Floats, Integers
from trnpy.component.timeline import DAY, HOUR, MONTH_STARTS, MONTHS, YEAR
from trnpy.tabular.errors import ContentError, format_lines
from trnpy.tabular.timestamps.dates import Stamps
from trnpy.weather.rows import RawRows

MAX_GAP: Final = 3 * HOUR

_MONTH_LENGTHS: Final = np.array([31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])
# What programs write for a typical year: Python's default, Unix's, and PVsyst's and pvlib's.
_NOMINAL_YEARS: Final = (1900, 1970, 1990)
_JITTER: Final = 0.1  # of the interval, by which a logger's stamp may miss the grid


@dataclass(frozen=True)
class TimeGrid:
    """Evenly spaced intervals, each with the row of the file that belongs to it."""

    year: int | None  # None for years of 365 days
    start: float  # seconds from 1 January to the start of the first interval
    rows: Integers  # for each interval, its row in the file; -1 where that is left out
    repairs: list[str]
    actual_year: int | None = None  # if the 365 days are those of one real year


def place_rows(rows: RawRows) -> TimeGrid:
    """Check that the rows run in order, and find those that are left out."""
    if DAY % rows.interval:
        message = f"its rows are {rows.interval:g} s apart, which does not divide a day."
        raise ContentError(rows.lines[0], message)
    ends = _checked_stamps(rows)
    kept, repairs, year = np.arange(len(rows.lines)), [], _first_year(ends)
    if year is None:
        leap_day = (ends.months == 2) & (ends.days == 29)
        if leap_day.all():
            raise ContentError(rows.lines[0], "it holds only 29 February, of no real year.")
        if leap_day.any():
            where = format_lines(rows.lines[leap_day])
            repairs.append(f"29 February ({where}) was left out, as a typical year has 365 days.")
        kept = kept[~leap_day]
        times = ends.time_of_year()[kept]
        times += YEAR * np.cumsum(np.diff(times, prepend=times[0]) < DAY - YEAR)
    else:
        times = ends.seconds() - _new_year(year)
    indices = np.round((times - times[0]) / rows.interval).astype(np.int64)
    _require_order(rows, kept, times, indices, year)
    found = np.full(indices[-1] + 1, -1)
    found[indices] = kept
    start = float(times[0] - rows.interval)
    if year is not None:
        is_plain_year = len(kept) * rows.interval == YEAR and abs(start) <= DAY
        if is_plain_year and not ((ends.months == 2) & (ends.days == 29) & (ends.clock > 0)).any():
            is_nominal = rows.is_typical or year in _NOMINAL_YEARS
            return TimeGrid(None, start, kept, repairs, None if is_nominal else year)
        repairs += _fill_leap_days(found, start, rows.interval, year)
    short = round(YEAR / rows.interval) - len(found)
    if 0 < short * rows.interval <= MAX_GAP and 0 <= start <= short * rows.interval:
        before = round(start / rows.interval)
        repairs.append(
            f"{short} row(s) at the ends of the year are left out, and were interpolated."
        )
        padding = before, short - before
    else:
        before, padding = 0, (0, 0)
    if (left_out := np.flatnonzero(found < 0)).size:
        following = rows.lines[kept[np.searchsorted(indices, left_out)]]
        repairs.append(
            f"rows are left out before {format_lines(following)}, and were interpolated."
        )
    found = np.pad(found, padding, constant_values=-1)
    return TimeGrid(year, start - before * rows.interval, found, repairs)


def _checked_stamps(rows: RawRows) -> Stamps:
    """Refuse impossible dates, and turn a midnight that follows its day's rows into 24:00."""
    ends = rows.ends
    valid = np.isin(ends.months, np.arange(1, 13))
    months = np.where(valid, ends.months, 1).astype(np.int64)
    valid &= np.isin(ends.days, np.arange(1, 32)) & (ends.days <= _MONTH_LENGTHS[months - 1])
    valid &= (ends.clock >= 0) & (ends.clock <= DAY + rows.interval)
    for index in np.flatnonzero(~valid)[:1]:
        raise ContentError(
            rows.lines[index],
            f"there is no month {ends.months[index]:g}, day {ends.days[index]:g}, hour "
            f"{ends.clock[index] / HOUR:g}. Check the order of these fields.",
        )
    closing = (ends.clock[1:] == 0) & (ends.clock[:-1] == DAY - rows.interval)
    source = np.arange(len(valid)) - np.concatenate(([False], closing))
    clock = np.where(source < np.arange(len(valid)), DAY, ends.clock)
    return replace(ends.taken(source), clock=clock)


def _first_year(ends: Stamps) -> int | None:
    """Return the first row's year, or None for a typical year, which mixes months of many."""
    if not np.isin(ends.years, np.arange(1800, 2200)).all():
        return None
    is_new_year = (ends.months[1:] == 1) & (ends.months[:-1] == 12)
    leap_years = np.unique(ends.years[(ends.months == 2) & (ends.days == 29)])
    if (np.diff(ends.years) != is_new_year).any() or not all(map(_is_leap, leap_years)):
        return None
    return int(ends.years[0])


def _is_leap(year: float) -> bool:
    return calendar.isleap(int(year))


def _new_year(year: int) -> float:
    return float(np.datetime64(str(year), "s").astype(np.int64))


def _require_order(
    rows: RawRows, kept: Integers, times: Floats, indices: Integers, year: int | None
) -> None:
    steps = np.diff(indices)
    off_grid = abs(times - times[0] - indices * rows.interval)[1:] > _JITTER * rows.interval
    is_long = (steps - 1) * rows.interval > MAX_GAP
    if year is not None:
        first_missing = Stamps.at(_new_year(year) + times[:-1] + rows.interval / 2)
        is_leap_day = (first_missing.months == 2) & (first_missing.days == 29)
        is_long &= ~(is_leap_day & ((steps - 1) * rows.interval == DAY))
    for index in np.flatnonzero((steps < 1) | off_grid | is_long)[:1]:
        found, due = (
            _format_time(t, year) for t in (times[index + 1], times[index] + rows.interval)
        )
        advice = f"Rows must run in order, and at most {MAX_GAP / HOUR:g} h may be left out."
        if -HOUR <= times[index + 1] - times[index] - rows.interval < 0:
            advice += " If the clock was put back here, give the table's 'timezone'."
        raise ContentError(
            rows.lines[kept[index + 1]],
            f"this row runs up to {found}, but the one up to {due} is due. {advice}",
        )


def _fill_leap_days(found: Integers, start: float, interval: float, year: int) -> list[str]:
    gaps, per_day = np.flatnonzero(found < 0), round(DAY / interval)
    dates = Stamps.at(_new_year(year) + start + (gaps + 0.5) * interval)
    is_leap_day = (dates.months == 2) & (dates.days == 29) & (gaps >= per_day)
    repairs = []
    for each in np.unique(dates.years[is_leap_day]):
        day = gaps[is_leap_day & (dates.years == each)]
        if day.size == per_day:
            found[day] = found[day - per_day]
            repairs.append(f"it has no 29 February {each:.0f}, so the 28th is repeated.")
    return repairs


def _format_time(time: float, year: int | None) -> str:
    if year is not None:
        at = np.datetime64(round(_new_year(year) + time), "s").item()
        return f"{at.day} {MONTHS[at.month - 1]} {at.year} {at:%H:%M}"
    day, minutes = divmod(round(time % YEAR / 60), 1440)
    month = int(np.searchsorted(MONTH_STARTS, day, side="right")) - 1
    return f"{day - MONTH_STARTS[month] + 1} {MONTHS[month]} {minutes // 60:02d}:{minutes % 60:02d}"
