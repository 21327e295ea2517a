"""Finding the columns of a table that give the time, and where a stamp lies in its interval."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Final

import numpy as np
import pandas as pd

from trnpy.arrays import Floats
from trnpy.component.time_zones import parse_utc_offset
from trnpy.component.timeline import DAY, HOUR
from trnpy.tabular.cells import cell_kind, normalize_name
from trnpy.tabular.dialect import Dialect
from trnpy.tabular.errors import ContentError
from trnpy.tabular.numbers import read_column
from trnpy.tabular.sheet import Sheet
from trnpy.tabular.timestamps import zones
from trnpy.tabular.timestamps.dates import Stamps, read_clocks, read_stamps
from trnpy.tabular.timestamps.numeric import (
    FieldColumns,
    dates_from_fields,
    fields_by_heading,
    identify_fields,
    is_time_of_day,
    is_unix_time,
    read_time_numbers,
    seconds_from_numbers,
    stamps_from_epoch,
)
from trnpy.tabular.timestamps.ranges import interval_lengths, split_ranges

_TIME_UNITS: Final = {"s": 1.0, "min": 60.0, "h": HOUR, "d": DAY}

_UNIT_WORDS: Final = {"sec": "s", "seconds": "s", "minutes": "min", "days": "d"} | dict.fromkeys(
    ("hr", "hour", "hours"), "h"
)
_TIME_WORD: Final = re.compile(r"time|date|datum|zeit|stamp|yyyy")
_COUNT_WORD: Final = re.compile(rf"{_TIME_WORD.pattern}|epoch|unix|^(?:t|ts|dt|utc)(?:m?s)?$")
_POSITION_WORDS: Final = {
    "start": {"start", "starting", "begin", "beginning", "from", "beginn", "von", "fra", "van"},
    "end": {"end", "ending", "to", "until", "ende", "bis", "til", "tot"},
}
_ZONE_HEADING: Final = re.compile(r"timezone|zeitzone|tz(?:cd|name)?|(?:utc|gmt)offset")
_COMPACT: Final = re.compile(r"(?:19|20)\d\d[01]\d[0-3]\d(?:\d\d){0,3}")
_SCALES: Final = (HOUR, 60.0, 1.0)
_MAX_COUNT: Final = 1e20  # of nanoseconds


@dataclass(frozen=True)
class RowTimes:
    """The time of each row, as either `stamps` or the seconds that have `elapsed`."""

    columns: list[int]
    stamps: Stamps | None = None
    elapsed: Floats | None = None
    lengths: Floats | None = None  # the rows' durations, if each has a start and an end
    position: str = ""  # `start` or `end`, if a heading says so
    timezone: str = ""  # in which to read stamps that carry no offset
    labels: Sequence[str] = ()  # the zone's name after each stamp
    notes: tuple[str, ...] = ()


def find_times(sheet: Sheet, dialect: Dialect, has_interval: bool = False) -> RowTimes | None:
    """Find the time of each row, in the columns that the deck names or that look like times.

    With `has_interval` the deck spaces the rows itself, so no plain numbers are taken for stamps.
    """
    dialect = replace(dialect, date_order=dialect.date_order or sheet.metadata.date_order)
    if given := dialect.time_column:
        names = [given] if sheet.matches(given) else given.split("+")
        times = _read_times(
            sheet, [sheet.find(name.strip(), "time_column") for name in names], dialect
        )
    elif (found := _detect_times(sheet, dialect, has_interval)) is not None:
        times = found
    else:
        return None
    return _with_zone(sheet, _with_position(sheet, times), dialect)


def stamp_position(
    sheet: Sheet, times: RowTimes, index: int, dialect: Dialect
) -> tuple[str, list[str]]:
    """Return where the file says a column's stamps lie in their intervals, and warnings."""
    position = times.position or sheet.metadata.stamps.get(index, "")
    if times.lengths is not None:
        return "start", []
    if dialect.is_shifted and position not in ("", "start", "instant"):
        note = (
            f"its stamps mark the {position} of each interval, which 'time_shift' may allow for "
            "already, so that was not used. Give 'stamps' to be sure."
        )
        return "", [note]
    return position, []


def column_kind(sheet: Sheet, index: int) -> str:
    """Classify a column as `cell_kind` does, by the cell in its middle."""
    column = sheet.columns[index]
    if isinstance(column, pd.Series):
        return {"M": "date", "m": "clock"}.get(column.dtype.kind, "number")
    cell = column[len(column) // 2].strip()
    is_named = any(_TIME_WORD.search(normalize_name(text)) for text in sheet.headings[index].cells)
    return "date" if is_named and _COMPACT.fullmatch(cell) else cell_kind(cell)


def _detect_times(sheet: Sheet, dialect: Dialect, has_interval: bool) -> RowTimes | None:
    kinds = [column_kind(sheet, index) for index in range(len(sheet.columns))]
    fields = fields_by_heading(sheet)
    hours = [fields[key] for key in ("hour", "minute", "second") if key in fields]
    if "date" in kinds:
        dates = [index for index, each in enumerate(kinds) if each == "date"]
        date = min(dates, key=lambda index: not isinstance(sheet.columns[index], pd.Series))
        if _has_clock(sheet.columns[date]):
            return _read_times(sheet, [date], dialect)
        if "clock" in kinds:
            return _read_times(sheet, [date, kinds.index("clock")], dialect)
        # Dates that repeat have their time of day in the next column, if that is headed so.
        is_next = date + 1 < len(kinds) and is_time_of_day(sheet.headings[date + 1])
        if not hours and is_next and len(set(sheet.columns[date][:50])) < len(sheet.lines[:50]):
            hours = [date + 1]
        return _read_times(sheet, [date, *hours], dialect)
    if {"month", "day"} <= fields.keys() or {"year", "day_of_year"} <= fields.keys():
        named = (i for i, heading in enumerate(sheet.headings) if is_time_of_day(heading))
        hour = kinds.index("clock") if "clock" in kinds else next(named, None)
        if "hour" not in fields and hour is not None and not has_interval:
            fields = {key: i for key, i in fields.items() if i not in hours} | {"hour": hour}
        if "hour" in fields:
            return _from_fields(sheet, fields, dialect)
    if "clock" in kinds and not (has_interval and _are_ranges(sheet, kinds.index("clock"))):
        return _read_times(sheet, [kinds.index("clock")], dialect)
    counts = (i for i, each in enumerate(kinds) if each == "number" and _is_unix(sheet, i, dialect))
    return None if has_interval else next((_read_times(sheet, [i], dialect) for i in counts), None)


def _is_unix(sheet: Sheet, index: int, dialect: Dialect) -> bool:
    if not any(_COUNT_WORD.search(normalize_name(text)) for text in sheet.headings[index].cells):
        return False
    values = read_column(sheet.taken(np.array([len(sheet.lines) // 2])), index, dialect.decimal)
    return is_unix_time(values.values)


def _are_ranges(sheet: Sheet, index: int) -> bool:
    column = sheet.columns[index]
    return not isinstance(column, pd.Series) and bool(split_ranges(column[:1], sheet.lines[:1]))


def _has_clock(column: object) -> bool:
    if isinstance(column, pd.Series):
        return bool((column.dt.normalize() != column).any())
    assert isinstance(column, list | tuple)
    timed = (
        re.search(r"\d:\d|\d{9}|\d[Tt_]\d|\d \d\d?(?:\.| ?- ?)\d\d\b", c) for c in column[:100]
    )
    midnight = (re.search(r"\b0?0:00(?::00)?\s*$", cell) for cell in column[:100])
    return any(timed) and not all(midnight)


def _read_times(sheet: Sheet, columns: list[int], dialect: Dialect) -> RowTimes:
    first, *others = columns
    kind, column = column_kind(sheet, first), sheet.columns[first]
    if others and not isinstance(column, pd.Series) and _COMPACT.fullmatch(column[0].strip()):
        kind = "date"
    if others and kind != "date":
        return _from_fields(sheet, identify_fields(sheet, columns, dialect.decimal), dialect)
    if kind == "number" or dialect.time_unit:
        return _from_numbers(sheet, first, dialect)
    if kind == "clock":
        zeros = np.zeros(len(sheet.lines))
        times = _with_clocks(
            sheet, RowTimes([], Stamps(zeros, zeros, zeros, zeros)), columns, dialect
        )
        assert times.stamps is not None
        clocks = times.stamps.clock
        days = np.cumsum(np.diff(clocks, prepend=clocks[0]) < -DAY / 2)
        return RowTimes(columns, elapsed=clocks + DAY * days, lengths=times.lengths)
    if not isinstance(column, pd.Series):
        return _with_clocks(sheet, _from_texts(sheet, first, dialect), others, dialect)
    for row in np.flatnonzero(column.isna())[:1]:
        raise ContentError(sheet.lines[row], "this row has no time. Remove it.")
    local = column.dt.tz_localize(None)
    offsets = None if column.dt.tz is None else _seconds(local - column.dt.tz_convert(None))
    stamps = Stamps.at(_seconds(local - pd.Timestamp(0)), offsets)
    return _with_clocks(sheet, RowTimes([first], stamps), others, dialect)


def _from_texts(sheet: Sheet, index: int, dialect: Dialect) -> RowTimes:
    texts, lines, order = sheet.columns[index], sheet.lines, dialect.date_order
    starts, ends = split_ranges(texts, lines) or (texts, None)
    bare, labels = zones.split_zone_labels(starts)
    if ends is None:
        return RowTimes([index], read_stamps(bare, lines, order), labels=labels)
    closes, closing_labels = zones.split_zone_labels(ends)
    labels = labels or closing_labels  # one name after both ends
    if cell_kind(closes[0]) == "clock":
        stamps = read_stamps(bare, lines, order)
        lengths = interval_lengths(stamps.clock, read_clocks(closes, lines)[0], has_end_dates=False)
        return RowTimes([index], stamps, lengths=lengths, labels=labels)
    # Both ends together, since one may show the order of day and month where the other does not.
    paired = [text for pair in zip(bare, closes, strict=True) for text in pair]
    both = read_stamps(paired, np.repeat(lines, 2), order)
    seconds = both.seconds() if both.years.any() else both.time_of_year()
    lengths = interval_lengths(seconds[::2], seconds[1::2], has_end_dates=True)
    if not any(":" in text for text in paired[:2]) and (seconds[2::2] > seconds[1:-1:2]).all():
        lengths = seconds[1::2] - seconds[::2] + DAY  # 1 to 31 January includes the 31st
    return RowTimes([index], both.taken(slice(None, None, 2)), lengths=lengths, labels=labels)


def _with_clocks(sheet: Sheet, times: RowTimes, columns: list[int], dialect: Dialect) -> RowTimes:
    """Add the time of day to dates, from columns of hours, minutes and seconds in that order."""
    for index, scale in zip(columns, _SCALES, strict=False):
        assert times.stamps is not None
        column, offsets = sheet.columns[index], times.stamps.offsets
        if column_kind(sheet, index) == "number":
            clock = seconds_from_numbers(sheet, index, dialect.decimal, scale)
        elif isinstance(column, pd.Series):
            clock = _seconds(column)
        else:
            starts, ends = split_ranges(column, sheet.lines) or (column, None)
            bare, labels = zones.split_zone_labels(starts)
            clock, written = read_clocks(bare, sheet.lines)
            offsets = offsets if np.isnan(written).any() else written
            times = replace(times, labels=labels or times.labels)
            if ends is not None:
                bare, labels = zones.split_zone_labels(ends)
                lengths = interval_lengths(
                    clock, read_clocks(bare, sheet.lines)[0], has_end_dates=False
                )
                times = replace(times, lengths=lengths, labels=times.labels or labels)
        assert times.stamps is not None
        stamps = replace(times.stamps, clock=times.stamps.clock + clock, offsets=offsets)
        times = replace(times, columns=[*times.columns, index], stamps=stamps)
    return times


def _from_fields(sheet: Sheet, fields: FieldColumns, dialect: Dialect) -> RowTimes:
    parts = [fields[key] for key in ("hour", "minute", "second") if key in fields]
    dates = [index for index in fields.values() if index not in parts]
    times = RowTimes(dates, dates_from_fields(sheet, fields, dialect.decimal))
    return _with_clocks(sheet, times, parts, dialect)


def _from_numbers(sheet: Sheet, index: int, dialect: Dialect) -> RowTimes:
    values = read_time_numbers(sheet, index, dialect.decimal, _MAX_COUNT)
    if dialect.time_unit in ("unix", "excel"):
        return RowTimes([index], stamps_from_epoch(values, dialect.time_unit))
    heading = sheet.headings[index]
    written = [normalize_name(text) for text in (dialect.time_unit, *heading.units, *heading.cells)]
    is_unix = not dialect.time_unit and is_unix_time(values)
    for unit in (_UNIT_WORDS.get(each, each) for each in written):
        if unit in _TIME_UNITS and not is_unix:
            elapsed = read_time_numbers(sheet, index, dialect.decimal) * _TIME_UNITS[unit]
            return RowTimes([index], elapsed=np.round(elapsed, 3))
    if is_unix:
        return RowTimes([index], stamps_from_epoch(values, "unix"))
    raise ContentError(
        None,
        f"{sheet.label(index)} holds plain numbers. Give 'time_unit': s, min, h, d, unix, excel.",
    )


def _seconds(spans: "pd.Series[pd.Timedelta]") -> Floats:
    return np.round(spans.dt.total_seconds().to_numpy(dtype=float), 3)


def _with_position(sheet: Sheet, times: RowTimes) -> RowTimes:
    """Take the stamps' position from a heading such as `Interval end`.

    A column of starts may have a column of ends beside it, which is then a column of time too.
    """
    if times.lengths is not None or times.stamps is None:
        return times
    named = next(
        (index for index in reversed(times.columns) if _position_in_heading(sheet, index)), None
    )
    if named is None:
        return times
    position, kind = _position_in_heading(sheet, named), column_kind(sheet, named)
    opposite_ends = [
        index
        for index in range(len(sheet.columns))
        if _position_in_heading(sheet, index) not in ("", position)
        and column_kind(sheet, index) == kind
    ]
    return replace(times, position=position, columns=[*times.columns, *opposite_ends])


def _position_in_heading(sheet: Sheet, index: int) -> str:
    text = " ".join(sheet.headings[index].cells)
    words = {word.lower() for word in re.findall(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])", text)}
    found = [position for position, names in _POSITION_WORDS.items() if words & names]
    return found[0] if len(found) == 1 else ""


def _with_zone(sheet: Sheet, times: RowTimes, dialect: Dialect) -> RowTimes:
    """Settle the zone of the stamps. The deck's goes before one in a heading or a title."""
    stamps, zone = times.stamps, dialect.timezone
    if stamps is None or stamps.offsets is not None:
        return replace(times, timezone=zone)
    heading = " ".join(cell for index in times.columns for cell in sheet.headings[index].cells)
    headed = zones.zone_named_in(heading)
    is_offset = headed.startswith("UTC")
    joined = "UTC" * bool(re.search(r"[a-z](?:UTC|GMT)\b", heading))  # as in HourUTC
    name = headed if is_offset else sheet.metadata.timezone or headed or joined
    if not (zone or name or times.labels) and (listed := _zone_column(sheet)):
        return _with_zone_column(sheet, times, listed, dialect)
    if not (is_offset or stamps.clock.any()):
        name = ""  # whole days
    stated, notes = zones.resolve_stated_zone(name, stamps) if name else ("", [])
    if zone:
        is_plain = not notes and not is_offset and zones.zones_disagree(zone, stated, stamps)
        notes = [f"the file gives its zone as {name}, but it was read in {zone}."] * is_plain
    elif dialect.is_shifted and stated and not is_offset:
        notes = [
            f"the file gives its zone as {name}, which 'time_shift' may allow for already, so "
            "that was not used. Give 'timezone' to be sure."
        ]
    else:
        zone = stated
    stamps, zone, more = zones.apply_zone_labels(stamps, list(times.labels), sheet.lines, zone)
    notes = more if times.labels else [*notes, *sheet.metadata.notes * (not dialect.timezone)]
    return replace(times, stamps=stamps, timezone=zone, notes=tuple(notes))


def _zone_column(sheet: Sheet) -> list[str]:
    """Return the cells of a column that gives each row's zone, or an empty list."""
    for heading, column in zip(sheet.headings, sheet.columns, strict=True):
        if any(_ZONE_HEADING.fullmatch(normalize_name(cell)) for cell in heading.cells):
            return [str(cell).strip() for cell in column]
    return []


def _with_zone_column(
    sheet: Sheet, times: RowTimes, names: list[str], dialect: Dialect
) -> RowTimes:
    assert times.stamps is not None
    advice = "so it was not used. Give 'timezone' to be sure."
    if dialect.is_shifted:
        note = f"a column gives its zone as {names[0]}, which 'time_shift' may allow for, {advice}"
        return replace(times, notes=(note,))
    offsets = {name: parse_utc_offset(name) for name in set(names)}
    if None not in offsets.values():
        seconds = np.array([offsets[name] for name in names], dtype=float)
        return replace(times, stamps=replace(times.stamps, offsets=seconds))
    try:
        stamps, zone, notes = zones.apply_zone_labels(times.stamps, names, sheet.lines, "")
    except ContentError:
        return replace(
            times, notes=(f"the zone '{names[0][:40]}' in its rows is unclear, {advice}",)
        )
    return replace(times, stamps=stamps, timezone=zone, notes=tuple(notes))
