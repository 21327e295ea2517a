"""One column of any table as a checked series in time."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any, Final, Literal

import numpy as np

from trnpy.arrays import Floats, Integers
from trnpy.component.timeline import DAY, HOUR, YEAR
from trnpy.weather.content import ContentError, blamed_on, listed
from trnpy.weather.tabular.dates import Stamps
from trnpy.weather.tabular.numbers import read_column, usual_codes
from trnpy.weather.tabular.sheet import Sheet
from trnpy.weather.tabular.sources import Dialect, open_sheet
from trnpy.weather.tabular.times import Times, find_times, standard_time

_USUAL_YEARS: Final = {8760: "1 h", 17520: "30 min", 35040: "15 min", 52560: "10 min"}

Axis = Literal["dated", "yearly", "elapsed"]


@dataclass(frozen=True, eq=False)
class Series:
    """Rising times, and values of which the missing ones are NaN."""

    axis: Axis  # the times are seconds since 1970, since 1 January, or since any start
    times: Floats
    values: Floats
    lines: Integers
    zone: float | None = None  # seconds by which dated times are ahead of UTC
    units: tuple[str, ...] = ()  # what the heading may give as the unit
    hints: tuple[str, ...] = ()  # and what it gives less plainly
    marks_ends: bool = False  # its days run from after midnight to 24:00
    notes: tuple[str, ...] = ()
    interval: float = 0.0  # between most rows


def read_series(
    source: Any, column: str, dialect: Dialect, interval: float | None, missing: Floats
) -> Series:
    """A column of a file, a DataFrame or a Series. `interval` is for rows without stamps."""
    with blamed_on(source), np.errstate(all="ignore"):
        sheet = open_sheet(source, dialect)
        key = (column, dialect, interval, tuple(missing))
        return sheet.remembered(key, lambda: _series(sheet, column, dialect, interval, missing))


def _series(
    sheet: Sheet, column: str, dialect: Dialect, interval: float | None, missing: Floats
) -> Series:
    times = sheet.remembered(dialect, lambda: find_times(sheet, dialect))
    if interval and (times or dialect.timezone):
        raise ContentError(None, "'interval' is for rows without stamps or zone. Remove it.")
    index = _column(sheet, column, times)
    values = read_column(sheet, index, dialect.decimal)
    values[np.isin(values, missing) | np.isinf(values)] = np.nan
    if np.isnan(values).all():
        raise ContentError(None, f"every value of {sheet.label(index)} is missing.")
    series = _in_order(_timed(sheet, values, times, dialect, interval))
    notes = (*sheet.notes, *series.notes, *_suspicious(series))
    steps = np.sort(np.diff(series.times))
    if not (interval or steps.size):
        raise ContentError(None, "it has only one row. Write its value into the deck.")
    usual = interval or float(steps[(steps.size - 1) // 2])
    heading = sheet.headings[index]
    series = replace(series, units=tuple(heading.units), hints=tuple(heading.hints))
    clock = times.stamps.with_closing_midnights().clock if times and times.stamps else None
    marks_ends = clock is not None and bool(clock.min() > 0 and clock.max() == DAY)
    return replace(series, notes=notes, interval=usual, marks_ends=marks_ends)


def _column(sheet: Sheet, name: str, times: Times | None) -> int:
    if name:
        return sheet.find(name, "column")
    others = [
        index
        for index, cells in enumerate(sheet.columns)
        if index not in (times.columns if times else ())
        if not isinstance(cells, list | tuple) or any(map(str.strip, cells))
    ]
    if len(others) != 1:
        choices = ", ".join(sheet.label(index) for index in others[:24]) or "but it has only times"
        raise ContentError(None, f"say which 'column' to read: {choices}.")
    return others[0]


def _timed(
    sheet: Sheet, values: Floats, times: Times | None, dialect: Dialect, interval: float | None
) -> Series:
    if times is None:
        if not interval:
            hint = _USUAL_YEARS.get(len(values))
            raise ContentError(
                None,
                "no column holds dates. Name one as 'time_column', or give the 'interval' of the "
                f"{len(values):,} rows{f': {hint} would make them a year' if hint else ''}.",
            )
        return _without_stamps(values, sheet.lines, interval)
    if times.stamps is None:
        assert times.elapsed is not None
        if dialect.timezone:
            raise ContentError(None, "its times have no dates, so 'timezone' cannot apply.")
        return Series("elapsed", times.elapsed, values, sheet.lines)
    order = slice(None, None, -1 if times.stamps.runs_backwards() else 1)
    values, lines = values[order], sheet.lines[order]
    stamps, zone, notes = standard_time(times.stamps.taken(order), lines, dialect.timezone)
    if not _is_typical(stamps):
        if not 1800 < stamps.years.min() <= stamps.years.max() < 2200:
            raise ContentError(lines[0], "its years are not between 1800 and 2200.")
        return Series("dated", stamps.seconds(), values, lines, zone, notes=tuple(notes))
    kept = ~((stamps.months == 2) & (stamps.days == 29) & (stamps.clock > 0))
    if not kept.all():
        notes.append(f"29 February ({listed(lines[~kept])}) was left out of this typical year.")
    seconds = stamps.time_of_year()[kept]
    seconds += YEAR * np.cumsum(np.diff(seconds, prepend=seconds[:1]) < DAY - YEAR)
    if not seconds.size:
        raise ContentError(lines[0], "it holds only 29 February, of no real year.")
    return Series("yearly", seconds, values[kept], lines[kept], zone, notes=tuple(notes))


def _is_typical(stamps: Stamps) -> bool:
    """With no years, or with months that follow each other but come from different years."""
    jumps = np.flatnonzero(np.diff(stamps.years))
    steps = np.diff(stamps.time_of_year())[jumps]
    return not stamps.years.any() or int(((steps > 0) & (steps <= DAY)).sum()) > 1


def _in_order(series: Series) -> Series:
    """Without rows that only repeat earlier ones, as where two exports overlap."""
    times, values = series.times, series.values
    is_new = times > np.maximum.accumulate(np.concatenate(([-np.inf], times[:-1])))
    old = np.flatnonzero(~is_new)
    twins = np.flatnonzero(is_new)[np.searchsorted(times[is_new], times[old])]
    is_same = np.isclose(values[old], values[twins], rtol=0, atol=0, equal_nan=True)
    for row in old[~(is_same & (times[old] == times[twins]))][:1]:
        advice = "Sort the rows, and remove those that disagree."
        if times[:row].max() - times[row] <= HOUR and series.zone is None:
            advice += " If the clock was put back here, give its 'timezone', like Europe/Berlin."
        message = f"the time of this row is not later than that of those before it. {advice}"
        raise ContentError(series.lines[row], message)
    if not old.size:
        return series
    note = f"repeated rows ({listed(series.lines[old])}) were left out."
    kept = replace(series, times=times[is_new], values=values[is_new], lines=series.lines[is_new])
    return replace(kept, notes=(*series.notes, note))


def _suspicious(series: Series) -> Iterator[str]:
    is_code = usual_codes(series.values)
    for code in np.unique(series.values[is_code]):
        if code in (np.nanmin(series.values), np.nanmax(series.values)):
            yield (
                f"{code:g} in {listed(series.lines[series.values == code])} looks like a code for "
                f"missing data, but was used as a value. If it is one, add 'missing: [{code:g}]'."
            )


def _without_stamps(values: Floats, lines: Integers, interval: float) -> Series:
    """An empty row may be a missing value. The length that makes whole days tells."""
    places, notes = lines - lines[0], []
    if places[-1] >= len(lines) and len(lines) * interval % DAY and np.ptp(np.diff(places)):
        if (places[-1] + 1) * interval % DAY == 0:
            filled = np.full(places[-1] + 1, np.nan)
            filled[places] = values
            values, lines = filled, lines[0] + np.arange(len(filled))
        else:
            empty = listed(np.setdiff1d(np.arange(lines[0], lines[-1]), lines))
            notes.append(f"{empty} held no value, and took no time. Write NaN for a missing one.")
    times = np.arange(len(values), dtype=float) * interval
    return Series("elapsed", times, values, lines, notes=tuple(notes))
