"""Dates that are given as numbers: in a column for each field, or counted from an epoch."""

import re
from dataclasses import replace
from typing import Final

import numpy as np

from trnpy.arrays import Floats
from trnpy.component.timeline import DAY, HOUR
from trnpy.tabular.cells import normalize_name
from trnpy.tabular.errors import ContentError
from trnpy.tabular.numbers import read_column
from trnpy.tabular.sheet import Heading, Sheet
from trnpy.tabular.timestamps.dates import Stamps, read_stamps
from trnpy.tabular.timestamps.zones import zone_named_in

_FIELD_HEADINGS: Final = {
    "year": ("year", "yr", "jahr", "yyyy"),
    "month": ("month", "mo", "monat"),
    "day": ("day", "dy", "tag"),
    "day_of_year": ("doy", "dayofyear", "julianday", "jday", "jd"),
    "hour": ("hour", "hr", "stunde", "hh", "hora", "heure", "uur"),
    "minute": ("minute", "min"),
    "second": ("second", "sec", "sekunde"),
}
_TIME_OF_DAY: Final = re.compile(r".*hh?mm|hrmn|hourmin(?:ute)?|(?:local)?time|(?:uhr)?zeit")
_EXCEL_1970: Final = 25569.0  # Excel's day number of 1 January 1970
_MAX_UNIX_SECONDS: Final = 1e11  # seconds since 1970; a larger count is in a finer unit

FieldColumns = dict[str, int]  # the column of each field, such as `month`


def fields_by_heading(sheet: Sheet) -> FieldColumns:
    """Find the columns whose headings name a part of a date or a time."""
    found = {
        key: [i for name in names for i in sheet.matches(name)]
        for key, names in _FIELD_HEADINGS.items()
    }
    fields = {key: columns[0] for key, columns in found.items() if columns}
    return {key: i for key, i in fields.items() if key != "second" or "minute" in fields}


def is_time_of_day(heading: Heading) -> bool:
    """Tell whether a heading names the time of day, or its zone as in NREL's MIDC logs."""
    return any(
        _TIME_OF_DAY.fullmatch(normalize_name(c)) or zone_named_in(c) == c for c in heading.cells
    )


def identify_fields(sheet: Sheet, columns: list[int], decimal: str) -> FieldColumns:
    """Tell which field each column of `time_column` holds, by its heading or else its order."""
    fields = {
        key: min(found)
        for key, names in _FIELD_HEADINGS.items()
        if (found := {i for name in names for i in sheet.matches(name)} & {*columns})
    }
    others = [index for index in columns if index not in fields.values()]
    if {"month", "day"} <= fields.keys() or "day_of_year" in fields:
        if not others:
            return fields
        if len(others) == 1 and "hour" not in fields:
            return fields | {"hour": others[0]}
    if 2 < len(columns) < 7:
        second, third = (read_time_numbers(sheet, index, decimal) for index in columns[1:3])
        if second.max() > 12 or third.max() > 31 or third.min() < 1:
            keys = ["year", "day_of_year", "hour", "minute", "second"]
        else:
            keys = ["year", "month", "day", "hour", "minute", "second"]
        if len(columns) <= len(keys):
            return dict(zip(keys, columns, strict=False))
    raise ContentError(
        None,
        "'time_column' must start with a date, or join year, month, day and hour, or year, day "
        "of the year and time.",
    )


def dates_from_fields(sheet: Sheet, fields: FieldColumns, decimal: str) -> Stamps:
    """Assemble the dates. A fraction of a day of the year gives the time of day too."""
    zeros = np.zeros(len(sheet.lines))
    years, months, days, count = (
        read_time_numbers(sheet, fields[key], decimal) if key in fields else zeros
        for key in ("year", "month", "day", "day_of_year")
    )
    clock = zeros
    if not {"month", "day"} <= fields.keys():
        firsts = Stamps(np.where(years > 0, years, 2001).clip(1, 9999), zeros + 1, zeros + 1, zeros)
        days_in = Stamps.at(firsts.seconds() + np.round(DAY * (count.clip(0, 367) - 1)))
        months, days = days_in.months, np.where(days_in.years == firsts.years, days_in.days, 0)
        clock = zeros if "hour" in fields else days_in.clock
    dates = [f"{y:04.0f}-{m:g}-{d:g}" for y, m, d in zip(years, months, days, strict=True)]
    return replace(read_stamps(dates, sheet.lines, "ymd"), clock=clock)


def seconds_from_numbers(sheet: Sheet, index: int, decimal: str, scale: float) -> Floats:
    """Convert a column of hours, minutes or seconds to seconds. Hours may be written hhmm."""
    values = read_time_numbers(sheet, index, decimal)
    is_hhmm = not (values % 1).any() and (values % 100 < 60).all() and values.max() <= 2400
    if scale == HOUR and is_hhmm and values.max() > 24 and values.min() >= 0:
        return np.asarray(values // 100 * HOUR + values % 100 * 60)
    for row in np.flatnonzero((values < 0) | (values > (24 if scale == HOUR else 60)))[:1]:
        raise ContentError(sheet.lines[row], f"{values[row]:g} is no part of a time of day.")
    return scale * values


def is_unix_time(values: Floats) -> bool:
    """Tell whether numbers are Unix times between 1990 and 2100, in seconds or a finer unit."""
    seconds = _unix_seconds(values)
    return bool(((seconds > 6e8) & (seconds < 4.2e9)).all())


def stamps_from_epoch(values: Floats, epoch: str) -> Stamps:
    """Make stamps from `unix` time, or from the day numbers of `excel`."""
    if epoch == "unix":
        return Stamps.at(
            _unix_seconds(values).clip(-_MAX_UNIX_SECONDS, _MAX_UNIX_SECONDS), np.zeros(len(values))
        )
    return Stamps.at(np.round((values.clip(0, 1e6) - _EXCEL_1970) * DAY))


def read_time_numbers(
    sheet: Sheet, index: int, decimal: str, max_value: float = _MAX_UNIX_SECONDS
) -> Floats:
    """Parse a column that gives the time as numbers, of which none may be missing."""
    numbers = read_column(sheet, index, decimal)
    for error in numbers.unreadable:
        raise error
    for row in np.flatnonzero(~(abs(numbers.values) < max_value))[:1]:
        raise ContentError(sheet.lines[row], f"{sheet.label(index)} gives this row no time.")
    return numbers.values


def _unix_seconds(values: Floats) -> Floats:
    """Convert Unix times to seconds. Their size tells milli-, micro- and nanoseconds apart."""
    size = float(np.median(values))
    steps = sum(size >= _MAX_UNIX_SECONDS * 1000.0**power for power in range(3))
    return np.asarray(np.round(values / 1000.0**steps, 3))
