"""Finding the columns of a table that tell the time, and taking daylight saving out."""

import datetime
import re
import zoneinfo
from dataclasses import dataclass, replace
from typing import Final

import numpy as np
import pandas as pd

from trnpy.arrays import Floats, Integers
from trnpy.component.timeline import DAY, HOUR
from trnpy.errors import suggest
from trnpy.weather.content import ContentError, listed
from trnpy.weather.tabular.cells import plain, shape
from trnpy.weather.tabular.dates import Stamps, read_clocks, read_offset, read_stamps
from trnpy.weather.tabular.numbers import read_column
from trnpy.weather.tabular.sheet import Sheet
from trnpy.weather.tabular.sources import Dialect

TIME_UNITS: Final = {"s": 1.0, "min": 60.0, "h": HOUR, "d": DAY}

_UNIT_WORDS: Final = {"sec": "s", "seconds": "s", "minutes": "min", "days": "d"} | dict.fromkeys(
    ("hr", "hour", "hours"), "h"
)
_FIELDS: Final = (
    ("year", "yr", "jahr", "yyyy"),
    ("month", "mo", "monat"),
    ("day", "dy", "tag"),
    ("hour", "hr", "stunde", "hh"),
    ("minute", "min"),
    ("doy", "dayofyear", "julianday", "jday"),
)
_ZONE: Final = re.compile(r"(?<![a-z])(?:utc|gmt)(?: ?[-+]\d\d?(?::?\d\d)?|(?![a-z]))")
_TIME_WORD: Final = re.compile(r"time|date|datum|zeit|stamp|yyyy")
_EXCEL_1970: Final = 25569.0  # its day number


@dataclass(frozen=True)
class Times:
    """Either `stamps`, or the seconds that have `elapsed`."""

    columns: list[int]
    stamps: Stamps | None = None
    elapsed: Floats | None = None


def find_times(sheet: Sheet, dialect: Dialect) -> Times | None:
    """The time of each row, from the columns that the deck names or that look like it."""
    times = _find(sheet, dialect)
    if times and times.stamps and times.stamps.offsets is None and not dialect.timezone:
        heading = " ".join(cell for index in times.columns for cell in sheet.headings[index].cells)
        if (zone := _ZONE.search(heading.lower())) and (offset := read_offset(zone[0])) is not None:
            offsets = np.full(len(sheet.lines), offset)
            return replace(times, stamps=replace(times.stamps, offsets=offsets))
    return times


def _find(sheet: Sheet, dialect: Dialect) -> Times | None:
    if given := dialect.time_column:
        names = [given] if sheet.matches(given) else given.split("+")
        return _read(sheet, [sheet.find(name.strip(), "time_column") for name in names], dialect)
    shapes = [_shape(sheet, index) for index in range(len(sheet.columns))]
    fields = [next((i for name in names for i in sheet.matches(name)), None) for names in _FIELDS]
    if "date" in shapes:
        dates = [index for index, each in enumerate(shapes) if each == "date"]
        date = min(dates, key=lambda index: not isinstance(sheet.columns[index], pd.Series))
        if _has_clock(sheet.columns[date]):
            return _read(sheet, [date], dialect)
        clock = [shapes.index("clock")] if "clock" in shapes else fields[3:5]
        return _read(sheet, [date, *(index for index in clock if index is not None)], dialect)
    if fields[3] is not None and (None not in fields[1:3] or None not in (fields[0], fields[5])):
        return _from_fields(sheet, fields, dialect)
    return _read(sheet, [shapes.index("clock")], dialect) if "clock" in shapes else None


def standard_time(
    stamps: Stamps, lines: Integers, timezone: str
) -> tuple[Stamps, float | None, list[str]]:
    """Rising stamps without daylight saving, their seconds ahead of UTC if known, and notes."""
    stamps, offsets, notes = stamps.with_closing_midnights(), stamps.offsets, list[str]()
    if offsets is not None and timezone:
        raise ContentError(lines[0], "the stamps carry their own zone. Remove 'timezone'.")
    if offsets is not None:
        standard = float(offsets.min())
    elif not timezone or read_offset(timezone) is not None:
        return stamps, read_offset(timezone), []
    else:
        offsets, standard, notes = _offsets_in_zone(stamps, lines, timezone)
    if (offsets == standard).all():
        return replace(stamps, offsets=None), standard, notes
    return Stamps.at(stamps.seconds() - offsets + standard), standard, notes


def _offsets_in_zone(stamps: Stamps, lines: Integers, name: str) -> tuple[Floats, float, list[str]]:
    known = {each.lower(): each for each in zoneinfo.available_timezones()}
    if name.lower() not in known:
        advice = suggest(name, known.values()) if "/" in name else ""
        advice = advice if advice.startswith("Did") else "Write it like Europe/Berlin or UTC+1."
        raise ContentError(None, f"'{name}' is not a time zone. {advice}")
    if not 1800 < stamps.years.min() <= stamps.years.max() < 2200:
        raise ContentError(None, f"without years, '{name}' does not tell when the clocks change.")
    zone, year = zoneinfo.ZoneInfo(known[name.lower()]), int(stamps.years[0])
    seasons = (datetime.datetime(year, month, 1, tzinfo=zone).utcoffset() for month in (1, 7))
    standard = min(offset.total_seconds() for offset in seasons if offset is not None)
    local = stamps.seconds()
    index = pd.to_datetime(np.floor(local), unit="s")
    # An hour that comes twice is summer time when it is first reached.
    is_first = local > np.maximum.accumulate(np.concatenate(([-np.inf], local[:-1])))
    placed = index.tz_localize(zone, ambiguous=is_first, nonexistent="NaT")
    offsets = (index - placed.tz_convert(None)).total_seconds().to_numpy(copy=True)
    skipped = np.flatnonzero(np.isnan(offsets))
    offsets[skipped] = standard
    after = np.minimum(skipped + 1, len(local) - 1)
    # One such stamp may close the last interval before the change.
    if ((local - offsets)[after] <= (local - offsets)[skipped])[after > skipped].any():
        note = (
            f"the times in {listed(lines[skipped])} do not exist in {name}, so the logger keeps no "
            f"daylight saving. All were read as UTC{standard / HOUR:+g}; if its clock shows summer "
            f"time, give 'timezone: UTC{standard / HOUR + 1:+g}'."
        )
        return np.full(len(local), standard), standard, [note]
    return offsets, standard, []


def _shape(sheet: Sheet, index: int) -> str:
    column = sheet.columns[index]
    if isinstance(column, pd.Series):
        return {"M": "date", "m": "clock"}.get(column.dtype.kind, "number")
    cell = column[len(column) // 2].strip()
    is_named = any(_TIME_WORD.search(plain(text)) for text in sheet.headings[index].cells)
    is_compact = is_named and re.fullmatch(r"(?:19|20)\d\d[01]\d[0-3]\d(?:\d\d){0,3}", cell)
    return "date" if is_compact else shape(cell)


def _has_clock(column: object) -> bool:
    if isinstance(column, pd.Series):
        return bool((column.dt.normalize() != column).any())
    assert isinstance(column, list | tuple)
    timed = (re.search(r"\d:\d|\d{9}|\d[Tt_]\d", cell) for cell in column[:100])
    midnight = (re.search(r"\b0?0:00(?::00)?\s*$", cell) for cell in column[:100])
    return any(timed) and not all(midnight)


def _read(sheet: Sheet, columns: list[int], dialect: Dialect) -> Times:
    first, *others = columns
    kind, column = _shape(sheet, first), sheet.columns[first]
    if others and kind != "date":
        return _from_fields(sheet, _named_fields(sheet, columns), dialect)
    if kind == "number" or dialect.time_unit:
        return _from_numbers(sheet, first, dialect)
    if kind == "clock":
        clocks = _clocks(sheet, first, dialect)
        days = np.cumsum(np.diff(clocks, prepend=clocks[0]) < -DAY / 2)
        return Times(columns, elapsed=clocks + DAY * days)
    if not isinstance(column, pd.Series):
        stamps = read_stamps(column, sheet.lines, dialect.date_order)
    else:
        for row in np.flatnonzero(column.isna())[:1]:
            raise ContentError(sheet.lines[row], "this row has no time. Remove it.")
        local = column.dt.tz_localize(None)
        offsets = None if column.dt.tz is None else _seconds(local - column.dt.tz_convert(None))
        stamps = Stamps.at(_seconds(local - pd.Timestamp(0)), offsets)
    for index, scale in zip(others, (HOUR, 60.0, 1.0), strict=False):
        stamps = replace(stamps, clock=stamps.clock + _clocks(sheet, index, dialect, scale))
    return Times(columns, stamps)


def _named_fields(sheet: Sheet, columns: list[int]) -> list[int | None]:
    """By their headings, or else as year, month, day, hour and minute."""
    named = [{i for name in names for i in sheet.matches(name)} & {*columns} for names in _FIELDS]
    fields = [min(found, default=None) for found in named]
    if sum(map(len, named)) < len(columns) and not named[5] and 3 < len(columns) < 6:
        return [*columns, None, None][: len(_FIELDS)]
    if sum(map(len, named)) < len(columns) or (None in fields[1:3] and fields[5] is None):
        message = "'time_column' must start with a date, or join year, month, day and hour."
        raise ContentError(None, message)
    return fields


def _seconds(spans: "pd.Series[pd.Timedelta]") -> Floats:
    return np.round(spans.dt.total_seconds().to_numpy(dtype=float), 3)


def _clocks(sheet: Sheet, index: int, dialect: Dialect, scale: float = HOUR) -> Floats:
    column = sheet.columns[index]
    if _shape(sheet, index) == "number":
        values = _complete(sheet, index, dialect)
        for row in np.flatnonzero((values < 0) | (values > (24 if scale == HOUR else 60)))[:1]:
            raise ContentError(sheet.lines[row], f"{values[row]:g} is no part of a time of day.")
        return scale * values
    return _seconds(column) if isinstance(column, pd.Series) else read_clocks(column, sheet.lines)


def _complete(sheet: Sheet, index: int, dialect: Dialect) -> Floats:
    values = read_column(sheet, index, dialect.decimal)
    for row in np.flatnonzero(~(abs(values) < 1e11))[:1]:
        raise ContentError(sheet.lines[row], f"{sheet.label(index)} gives this row no time.")
    return values


def _from_numbers(sheet: Sheet, index: int, dialect: Dialect) -> Times:
    values = _complete(sheet, index, dialect)
    if dialect.time_unit == "unix":
        return Times([index], Stamps.at(values, np.zeros(len(values))))
    if dialect.time_unit == "excel":
        return Times([index], Stamps.at(np.round((values.clip(0, 1e6) - _EXCEL_1970) * DAY)))
    heading = sheet.headings[index]
    written = [plain(text) for text in (dialect.time_unit, *heading.units, *heading.cells)]
    for unit in (_UNIT_WORDS.get(each, each) for each in written):
        if unit in TIME_UNITS:
            return Times([index], elapsed=np.round(values * TIME_UNITS[unit], 3))
    raise ContentError(
        None,
        f"{sheet.label(index)} holds plain numbers. Give 'time_unit': s, min, h, d, unix, excel.",
    )


def _from_fields(sheet: Sheet, fields: list[int | None], dialect: Dialect) -> Times:
    zeros = np.zeros(len(sheet.lines))
    years, months, days, hours, minutes, count = (
        zeros if index is None else _complete(sheet, index, dialect) for index in fields
    )
    if None in fields[1:3]:
        firsts = Stamps(np.where(years > 0, years, 2001).clip(1, 9999), zeros + 1, zeros + 1, zeros)
        days_in = Stamps.at(firsts.seconds() + DAY * (count.clip(0, 367) - 1))
        months, days = days_in.months, np.where(days_in.years == firsts.years, days_in.days, 0)
    dates = [f"{y:04.0f}-{m:g}-{d:g}" for y, m, d in zip(years, months, days, strict=True)]
    stamps = replace(read_stamps(dates, sheet.lines, "ymd"), clock=HOUR * hours + 60 * minutes)
    return Times([index for index in fields if index is not None], stamps)
