"""Reading one column of a table with the time of each row, and checking both."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any, Final, Literal, Self

import numpy as np
from numpy.typing import NDArray

from trnpy.arrays import Floats, Integers
from trnpy.component.timeline import DAY, HOUR, YEAR
from trnpy.tabular.column_checks import check_extra_cells, check_heading, check_percent
from trnpy.tabular.dialect import Dialect
from trnpy.tabular.errors import ContentError, errors_naming, format_lines
from trnpy.tabular.formats.opening import open_sheet
from trnpy.tabular.numbers import is_missing_code, read_column
from trnpy.tabular.sheet import Sheet
from trnpy.tabular.timeseries.selection import Selection, select_column
from trnpy.tabular.timestamps.dates import Stamps
from trnpy.tabular.timestamps.detection import RowTimes, stamp_position
from trnpy.tabular.timestamps.zones import is_skipped_hour, to_standard_time

_INTERVAL_BY_ROW_COUNT: Final = {8760: "1 h", 17520: "30 min", 35040: "15 min", 52560: "10 min"}

Axis = Literal["dated", "yearly", "elapsed"]


@dataclass(frozen=True, eq=False)
class TimedColumn:
    """Rising times and their values, with all that the file says about them.

    Missing values are NaN. The public `TimeSeries` wraps it.
    """

    axis: Axis  # the times are seconds since 1970, since 1 January, or since any start
    times: Floats
    values: Floats
    lines: Integers
    zone: float | None = None  # seconds by which dated times are ahead of UTC
    units: tuple[str, ...] = ()  # what the heading may give as the unit
    hints: tuple[str, ...] = ()  # words of the heading that might be a unit
    stated: tuple[str, ...] = ()  # what a legend or a column of units gives
    marks_ends: bool = False  # whether the days run from after midnight to 24:00
    may_mark_ends: bool = False  # whether they run from after midnight to 00:00
    notes: tuple[str, ...] = ()
    interval: float = 0.0  # the usual seconds between rows
    stamps: str = ""  # `start`, `middle` or `end`, if the file states their position
    lengths: Floats | None = None  # the rows' durations, if the stamps are ranges
    unreadable: tuple[ContentError, ...] = ()  # text at either end, in rows that count as missing

    def taken(self, rows: slice | NDArray[np.bool_]) -> Self:
        """Return the column with only these rows."""
        lengths = None if self.lengths is None else self.lengths[rows]
        times, values, lines = self.times[rows], self.values[rows], self.lines[rows]
        return replace(self, times=times, values=values, lines=lines, lengths=lengths)


def read_timed_column(
    source: Any, column: str, dialect: Dialect, interval: float | None, missing: Floats
) -> TimedColumn:
    """Read a column of a file or a pandas object. `interval` is for rows without stamps."""
    with errors_naming(source), np.errstate(all="ignore"):
        sheet = open_sheet(source, dialect)
        key = (column, dialect, interval, tuple(missing))
        return sheet.cached(
            key, lambda: _read_from_sheet(sheet, column, dialect, interval, missing)
        )


def _read_from_sheet(
    sheet: Sheet, column: str, dialect: Dialect, interval: float | None, missing: Floats
) -> TimedColumn:
    chosen = select_column(sheet, column, "column", dialect, bool(interval))
    sheet, index, times = chosen.sheet, chosen.index, chosen.times
    if interval and (times or dialect.timezone):
        raise ContentError(None, "'interval' is for rows without stamps or zone. Remove it.")
    notes = [*sheet.notes, *check_extra_cells(sheet, index, column, times.columns if times else ())]
    numbers = read_column(sheet, index, dialect.decimal)
    notes += check_percent(sheet, index)
    values = numbers.values
    values[np.isin(values, [*missing, *sheet.metadata.missing]) | np.isinf(values)] = np.nan
    if np.isnan(values).all():
        raise ContentError(None, f"every value of {sheet.label(index)} is missing.")
    if times is None:
        # The rows of other quantities are no gaps.
        series = _without_stamps(values, sheet.lines, interval, not chosen.label.cells)
        if len(series.times) * series.interval % DAY:
            notes += check_heading(sheet, index, column)
    else:
        series = _with_interval(_drop_repeated_rows(_with_stamps(sheet, values, times), chosen))
        position, position_notes = stamp_position(sheet, times, index, dialect)
        series = replace(series, stamps="" if position == "instant" else position)
        notes += [*times.notes, *position_notes]
    return replace(
        series,
        units=(*numbers.units, *chosen.units),
        stated=tuple(chosen.stated_units),
        hints=tuple(sheet.headings[index].hints),
        notes=(*notes, *numbers.notes, *chosen.notes(), *series.notes, *_value_warnings(series)),
        unreadable=numbers.unreadable,
    )


def _with_stamps(sheet: Sheet, values: Floats, times: RowTimes) -> TimedColumn:
    if times.stamps is None:
        assert times.elapsed is not None
        if times.timezone:
            raise ContentError(None, "its times have no dates, so 'timezone' cannot apply.")
        return TimedColumn("elapsed", times.elapsed, values, sheet.lines, lengths=times.lengths)
    # Exports of prices keep an empty row for the hour that spring skips.
    rows = np.flatnonzero(~(is_skipped_hour(times.stamps, times.timezone) & np.isnan(values)))
    rows = rows[::-1] if times.stamps.runs_backwards() else rows
    lines, lengths = sheet.lines[rows], None if times.lengths is None else times.lengths[rows]
    stamps, zone, notes = to_standard_time(times.stamps.taken(rows), lines, times.timezone)
    clock = times.stamps.with_closing_midnights().clock
    series = TimedColumn("dated", stamps.seconds(), values[rows], lines, zone, lengths=lengths)
    series = replace(series, marks_ends=bool(clock.min() > 0 and clock.max() == DAY))
    written = times.stamps.clock[rows]
    if len(written) > 2 and written[-1] == 0 < written[0] == written[1] / 2:
        series = replace(series, may_mark_ends=not series.marks_ends)
    if not _is_typical_year(stamps):
        if not 1800 < stamps.years.min() <= stamps.years.max() < 2200:
            raise ContentError(lines[0], "its years are not between 1800 and 2200.")
        return replace(series, notes=tuple(notes))
    kept = ~((stamps.months == 2) & (stamps.days == 29) & (stamps.clock > 0))
    if not kept.all():
        notes.append(
            f"29 February ({format_lines(lines[~kept])}) was left out of this typical year."
        )
    seconds = stamps.time_of_year()[kept]
    seconds += YEAR * np.cumsum(np.diff(seconds, prepend=seconds[:1]) < DAY - YEAR)
    if not seconds.size:
        raise ContentError(lines[0], "it holds only 29 February, of no real year.")
    return replace(series.taken(kept), axis="yearly", times=seconds, notes=tuple(notes))


def _with_interval(series: TimedColumn) -> TimedColumn:
    steps = np.diff(series.times)
    if series.lengths is not None:
        for row in np.flatnonzero(series.lengths <= 0)[:1]:
            raise ContentError(series.lines[row], "this row ends before it starts. Correct it.")
        # On the clock, the range in which summer time begins is an hour longer than it is.
        steps = np.minimum(series.lengths, np.append(steps, np.inf))
        for row in np.flatnonzero(series.lengths > steps + HOUR)[:1]:
            raise ContentError(
                series.lines[row], "this row ends after the next starts. Correct it."
            )
        series = replace(series, lengths=steps)
    if not steps.size:
        raise ContentError(None, "it has only one row. Write its value into the deck.")
    return replace(series, interval=float(np.sort(steps)[(steps.size - 1) // 2]))


def _is_typical_year(stamps: Stamps) -> bool:
    """Tell whether stamps have no years, or consecutive months from different years."""
    jumps = np.flatnonzero(np.diff(stamps.years))
    steps = np.diff(stamps.time_of_year())[jumps]
    return not stamps.years.any() or int(((steps > 0) & (steps <= DAY)).sum()) > 1


def _drop_repeated_rows(series: TimedColumn, chosen: Selection) -> TimedColumn:
    """Drop rows that repeat earlier ones, as where two exports overlap, and refuse disorder."""
    times, values = series.times, series.values
    is_new = times > np.maximum.accumulate(np.concatenate(([-np.inf], times[:-1])))
    old = np.flatnonzero(~is_new)
    originals = np.flatnonzero(is_new)[np.searchsorted(times[is_new], times[old])]
    is_same = np.isclose(values[old], values[originals], rtol=0, atol=0, equal_nan=True)
    for row in old[~(is_same & (times[old] == times[originals]))][:1]:
        chosen.refuse_mixed_series(series.lines, times)
        advice = "Sort the rows, and remove those that disagree."
        if times[:row].max() - times[row] <= HOUR and series.zone is None:
            advice += " If the clock was put back here, give its 'timezone', like Europe/Berlin."
        if series.axis != "elapsed" and not (times % DAY).any():
            advice = "If another column gives the time of day, join both as 'time_column: 1+2'."
        message = f"the time of this row is not later than that of those before it. {advice}"
        raise ContentError(series.lines[row], message)
    if not old.size:
        return series
    note = f"repeated rows ({format_lines(series.lines[old])}) were left out."
    return replace(series.taken(is_new), notes=(*series.notes, note))


def _value_warnings(series: TimedColumn) -> Iterator[str]:
    is_code = is_missing_code(series.values)
    for code in np.unique(series.values[is_code]):
        if code in (np.nanmin(series.values), np.nanmax(series.values)):
            yield (
                f"{code:g} in {format_lines(series.lines[series.values == code])} looks like a "
                "code for missing data, but was used as a value. If it is one, add 'missing: "
                f"[{code:g}]'."
            )
    *others, last = series.values[~np.isnan(series.values)].tolist()
    if sum(map(bool, others)) > 3 and last > 0 and math.isclose(last, sum(others), rel_tol=1e-4):
        yield (
            f"its last value ({last:g}) is the sum of all the others, but was used as a row of "
            "data. If it is a total, remove it."
        )


def _without_stamps(
    values: Floats, lines: Integers, interval: float | None, has_all_rows: bool
) -> TimedColumn:
    """Space the rows by `interval`.

    An empty row counts as a missing value if only that makes the data last whole days.
    """
    if not interval:
        hint = _INTERVAL_BY_ROW_COUNT.get(len(values))
        raise ContentError(
            None,
            "no column holds dates. Name one as 'time_column', or give the 'interval' of the "
            f"{len(values):,} rows{f': {hint} would make them a year' if hint else ''}.",
        )
    indices, notes = lines - lines[0], []
    has_empty_rows = has_all_rows and indices[-1] >= len(lines) and np.ptp(np.diff(indices))
    if has_empty_rows and len(lines) * interval % DAY:
        if (indices[-1] + 1) * interval % DAY == 0:
            filled = np.full(indices[-1] + 1, np.nan)
            filled[indices] = values
            values, lines = filled, lines[0] + np.arange(len(filled))
        else:
            empty = format_lines(np.setdiff1d(np.arange(lines[0], lines[-1]), lines))
            notes.append(f"{empty} held no value, and took no time. Write NaN for a missing one.")
    times = np.arange(len(values), dtype=float) * interval
    return TimedColumn("elapsed", times, values, lines, notes=tuple(notes), interval=interval)
