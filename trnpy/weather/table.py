"""The one checked table that every format is read into."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Final

import numpy as np

from trnpy.arrays import Floats, Integers
from trnpy.component.timeline import DAY, HOUR, MONTH_STARTS, MONTHS, YEAR
from trnpy.weather.rows import ContentError, Rows, Site

RADIATION: Final = ("ghi", "dni", "dhi")
LONGEST_GAP: Final = 3 * HOUR
MOST_FILLED: Final = 0.05  # of the rows of a column

# What can occur on earth. Anything else is a code for "missing", or as good as one.
_LIMITS: Final = {
    "ghi": (-20.0, 2000.0),  # W/m2; pyranometers read a little below zero at night
    "dni": (-20.0, 1420.0),
    "dhi": (-20.0, 1400.0),
    "infrared": (30.0, 700.0),
    "temp_air": (-90.0, 70.0),  # degC
    "temp_dew": (-95.0, 70.0),
    "relative_humidity": (0.0, 110.0),  # %
    "pressure": (31e3, 120e3),  # Pa
    "wind_speed": (0.0, 90.0),  # m/s
    "opaque_cover": (0.0, 10.0),  # tenths of the sky
}
_ESSENTIAL: Final = (*RADIATION, "temp_air")  # a long gap in these refuses the file
_MONTH_LENGTHS: Final = np.array([31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])
_MOST_LISTED: Final = 8


@dataclass(frozen=True, eq=False)
class Table:
    """A year of 365 days in evenly spaced rows, with no value missing.

    Row `i` is stamped `(i + 1) * interval` after the start of the year. Its radiation is the mean
    over the interval that ends there, and all else is the value at that instant, each after the
    delay given here.
    """

    site: Site
    interval: float  # s
    radiation_delay: float  # s
    instant_delay: float  # s
    columns: Mapping[str, Floats]
    lacking: Mapping[str, str]  # why each other column is not there
    repairs: tuple[str, ...]


def build_table(rows: Rows) -> Table:
    """Check the order and the values of a file's rows, and fill its short gaps."""
    kept, repairs = _one_year(rows)
    lines = rows.lines[kept]
    columns, lacking = {}, {}
    for name, (lowest, highest) in _LIMITS.items():
        values = rows.columns[name][kept] if name in rows.columns else np.full(kept.size, np.nan)
        bad = ~((values >= lowest) & (values <= highest))
        if bad.all():
            lacking[name] = f"it has no valid {name}"
        elif fault := _too_much_missing(name, values, np.flatnonzero(bad), lines, rows.interval):
            if name in _ESSENTIAL:
                raise fault
            lacking[name] = f"from line {fault.line}, {fault.message.partition('. ')[0]}"
        else:
            if bad.any():
                good, gaps = np.flatnonzero(~bad), np.flatnonzero(bad)
                values[gaps] = np.interp(gaps, good, values[good], period=values.size)
                repairs.append(
                    f"{name} is missing or impossible in {_listed(lines[gaps])}, and was "
                    "interpolated from the rows on either side."
                )
            columns[name] = np.maximum(values, 0.0) + 0.0 if name in RADIATION else values
            columns[name].flags.writeable = False
    if "ghi" in lacking and ("dni" in lacking or "dhi" in lacking):
        raise ContentError(
            int(lines[0]), "no row has a valid ghi. Use a file with ghi, or with dni and dhi."
        )
    delays = rows.radiation_delay, rows.instant_delay
    return Table(rows.site, rows.interval, *delays, columns, lacking, tuple(repairs))


def _one_year(rows: Rows) -> tuple[Integers, list[str]]:
    """Which rows make up the year, once they are known to do so in order."""
    months, days, clock = _dates(rows)
    leap_day = (months == 2) & (days == 29)
    repairs = []
    if leap_day.any():
        where = _listed(rows.lines[leap_day])
        repairs.append(f"29 February ({where}) was left out, as a typical year has 365 days.")
    kept = np.flatnonzero(~leap_day)
    stamps = ((np.array(MONTH_STARTS)[months - 1] + days - 1) * DAY + clock)[kept]
    due = np.arange(1, round(YEAR / rows.interval) + 1) * rows.interval
    shared = min(stamps.size, due.size)
    for index in np.flatnonzero(stamps[:shared] != due[:shared])[:1]:
        raise ContentError(
            int(rows.lines[kept[index]]),
            f"this row is for {_describe(stamps[index])}, but the one for {_describe(due[index])} "
            "is due. The rows must run through one whole year in order, with none repeated or "
            "left out.",
        )
    if stamps.size < due.size:
        raise ContentError(
            int(rows.lines[-1]),
            f"the data end here, after {stamps.size} of the {due.size} rows of a year. Use a "
            "file with a whole year; 'simulation' can choose a part of it.",
        )
    if stamps.size > due.size:
        raise ContentError(
            int(rows.lines[kept[due.size]]),
            "the data go on after 31 December. Use a file with one year.",
        )
    return kept, repairs


def _dates(rows: Rows) -> tuple[Integers, Integers, Floats]:
    """Each row's month, day and clock, with midnight as 24:00 of the day that it ends."""
    valid = np.isin(rows.months, np.arange(1, 13))
    months = np.where(valid, rows.months, 1).astype(np.int64)
    valid &= np.isin(rows.days, np.arange(1, 32)) & (rows.days <= _MONTH_LENGTHS[months - 1])
    valid &= (rows.clock >= 0) & (rows.clock <= DAY)
    for index in np.flatnonzero(~valid)[:1]:
        raise ContentError(
            int(rows.lines[index]),
            f"there is no month {rows.months[index]:g}, day {rows.days[index]:g}, hour "
            f"{rows.clock[index] / HOUR:g}. The month comes first, and hours run from 1 to 24.",
        )
    days, clock = rows.days.astype(np.int64), rows.clock.copy()
    midnights = np.flatnonzero(clock[1:] == 0) + 1
    months[midnights], days[midnights] = months[midnights - 1], days[midnights - 1]
    clock[midnights] = DAY
    return months, days, clock


def _too_much_missing(
    name: str, values: Floats, gaps: Integers, lines: Integers, interval: float
) -> ContentError | None:
    runs = _runs(gaps)
    if runs and runs[0][0] == 0 and runs[-1][-1] == values.size - 1:  # the year repeats
        runs = [*runs[1:-1], np.concatenate((runs[-1], runs[0]))]
    long = [run for run in runs if run.size * interval > LONGEST_GAP]
    if long:
        first, extent = long[0][0], f"for {long[0].size * interval / HOUR:g} h"
    elif gaps.size > MOST_FILLED * values.size:
        first, extent = gaps[0], f"in {gaps.size} rows"
    else:
        return None
    shown = "" if np.isnan(values[first]) else f" ({values[first]:g})"
    return ContentError(
        int(lines[first]),
        f"{name} is missing or impossible{shown} {extent}. Gaps are filled only up to "
        f"{LONGEST_GAP / HOUR:g} h each and {100 * MOST_FILLED:g} % of the rows. Complete the "
        "file or use another.",
    )


def _runs(numbers: Integers) -> list[Integers]:
    return np.split(numbers, np.flatnonzero(np.diff(numbers) > 1) + 1) if numbers.size else []


def _listed(lines: Integers) -> str:
    runs = _runs(lines)
    spans = [f"{run[0]}" if run.size == 1 else f"{run[0]}-{run[-1]}" for run in runs]
    more = sum(run.size for run in runs[_MOST_LISTED:])
    text = ", ".join(spans[:_MOST_LISTED]) + (f" and {more} more" if more else "")
    return f"line {text}" if lines.size == 1 else f"lines {text}"


def _describe(stamp: float) -> str:
    day = max(int((stamp - 1) // DAY), 0)
    month = int(np.searchsorted(MONTH_STARTS, day, side="right")) - 1
    hour, minute = divmod(round((stamp - day * DAY) / 60), 60)
    return f"{day - MONTH_STARTS[month] + 1} {MONTHS[month]} {hour:02d}:{minute:02d}"
