"""The one checked table that every format is read into."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Final

import numpy as np
from numpy.typing import NDArray

from trnpy.arrays import Floats, Integers
from trnpy.component.timeline import DAY, HOUR, TYPICAL_YEAR, YEAR, Calendar
from trnpy.tabular.content import ContentError, listed, runs
from trnpy.weather.placement import LONGEST_GAP, place_rows
from trnpy.weather.rows import EXTRAS, Rows, Site
from trnpy.weather.wind import STANDARD_HEIGHT

RADIATION: Final = ("ghi", "dni", "dhi")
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


@dataclass(frozen=True, eq=False)
class Table:
    """Weather in evenly spaced rows, with no value missing.

    Row `i` is stamped `start + (i + 1) * interval` after the start of the year. Its radiation is
    the mean over the interval that ends there, and all else is the value at that instant, each
    after the delay given here.
    """

    site: Site
    interval: float  # s
    radiation_delay: float  # s
    instant_delay: float  # s
    columns: Mapping[str, Floats]
    lacking: Mapping[str, str]  # why other columns are not there
    repairs: tuple[str, ...]
    year: int | None = None  # None for typical years, which have 365 days
    start: float = 0.0  # s
    format: str = ""
    is_delay_known: bool = True
    wind_height: float = STANDARD_HEIGHT  # m
    actual_year: int | None = None  # of one real year that is laid out as a typical one
    in_solar_time: NDArray[np.bool_] | None = None  # as in Rows

    @property
    def count(self) -> int:
        """The number of rows."""
        return len(next(iter(self.columns.values())))

    @property
    def has_whole_years(self) -> bool:
        """Whether it ends on the date and at the time at which it begins."""
        edges = self.start + DAY + np.array([0.0, self.count * self.interval])
        first, last = Calendar(0.0, self.year).without_leap_days(edges)
        return bool(last > first and (last - first) % YEAR == 0)


def build_table(rows: Rows, format: str) -> Table:
    """Check the order and the values of a file's rows, and fill its short gaps."""
    placement = place_rows(rows)
    repairs, is_there = [*rows.notes, *placement.repairs], placement.rows >= 0
    # A row that is left out goes by the line before it.
    lines = rows.lines[placement.rows[np.maximum.accumulate(np.arange(is_there.size) * is_there)]]
    period = lines.size if lines.size * rows.interval % YEAR == 0 else None
    columns, lacking = {}, {}
    for name in (name for name in _LIMITS if name in rows.columns):
        values = np.where(is_there, rows.columns[name][placement.rows], np.nan)
        bad = ~((values >= _LIMITS[name][0]) & (values <= _LIMITS[name][1]))
        gaps = np.flatnonzero(bad)
        if bad.all():
            lacking[name] = f"it has no valid {name}"
        elif fault := _too_much_missing(name, values, gaps, lines, rows.interval, bool(period)):
            if name in _ESSENTIAL:
                raise fault
            lacking[name] = f"from line {fault.line}, {fault.message.partition('. ')[0]}"
        else:
            if gaps.size:
                values[gaps] = np.interp(gaps, np.flatnonzero(~bad), values[~bad], period=period)
            if (bad & is_there).any():
                repairs.append(
                    f"{name} is missing or impossible in {listed(lines[bad & is_there])}, and was "
                    "interpolated from the rows on either side."
                )
            columns[name] = np.maximum(values, 0.0) + 0.0 if name in RADIATION else values
            columns[name].flags.writeable = False
    for name in (name for name in EXTRAS if name in rows.columns):
        values = rows.columns[name][placement.rows]
        is_valid = (values >= 0) & (values <= EXTRAS[name])
        if name == "snow_depth":  # most files leave it out for much of the year
            columns["snow_cover"] = 1.0 * (is_valid & (values > 0))
        elif is_valid.mean() >= 1 - MOST_FILLED:
            latest = np.maximum.accumulate(np.arange(is_valid.size) * is_valid)
            columns[name] = values[np.maximum(latest, is_valid.argmax())]
    if "ghi" not in columns and not ("dni" in columns and "dhi" in columns):
        message = "no row has a valid ghi. Use a file with ghi, or with dni and dhi."
        raise ContentError(lines[0], message)
    delays = rows.radiation_delay, rows.instant_delay
    table = Table(rows.site, rows.interval, *delays, columns, lacking, tuple(repairs))
    table = replace(table, year=placement.year, start=placement.start, format=format)
    # A part of a year cannot repeat, so it goes by dates like real data.
    year = table.year or (None if table.has_whole_years else TYPICAL_YEAR)
    return replace(
        table,
        year=year,
        is_delay_known=rows.is_delay_known,
        wind_height=rows.wind_height,
        actual_year=placement.actual_year,
        in_solar_time=None if rows.in_solar_time is None else rows.in_solar_time[placement.rows],
    )


def _too_much_missing(
    name: str, values: Floats, gaps: Integers, lines: Integers, interval: float, repeats: bool
) -> ContentError | None:
    found = runs(gaps)
    if repeats and found and found[0][0] == 0 and found[-1][-1] == values.size - 1:
        found = [*found[1:-1], np.concatenate((found[-1], found[0]))]
    long = [run for run in found if run.size * interval > LONGEST_GAP]
    if long:
        first, extent = long[0][0], f"for {long[0].size * interval / HOUR:g} h"
    elif gaps.size > MOST_FILLED * values.size and gaps.size * interval > LONGEST_GAP:
        first, extent = gaps[0], f"in {gaps.size} rows"
    else:
        return None
    shown = "" if np.isnan(values[first]) else f" ({values[first]:g})"
    return ContentError(
        lines[first],
        f"{name} is missing or impossible{shown} {extent}. Gaps are filled only up to "
        f"{LONGEST_GAP / HOUR:g} h each and {100 * MOST_FILLED:g} % of the rows. Complete the "
        "file or use another.",
    )
