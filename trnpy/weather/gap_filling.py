"""Checking the values of a file's rows, and filling short gaps, to make a WeatherTable."""

from dataclasses import replace
from typing import Final

import numpy as np

from trnpy.arrays import Floats, Integers
from trnpy.component.timeline import HOUR, TYPICAL_YEAR, YEAR
from trnpy.tabular.errors import ContentError, consecutive_runs, format_lines
from trnpy.weather.rows import OPTIONAL_COLUMNS, RawRows
from trnpy.weather.table import RADIATION, WeatherTable
from trnpy.weather.time_grid import MAX_GAP, place_rows

_MAX_FILLED: Final = 0.05  # of the rows of a column
# The range that can occur on earth. A value outside it counts as missing.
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


def build_table(rows: RawRows, format: str) -> WeatherTable:
    """Check the order and the values of a file's rows, and fill its short gaps."""
    placement = place_rows(rows)
    repairs, is_there = [*rows.notes, *placement.repairs], placement.rows >= 0
    # Messages cite a row that is left out by the line before it.
    lines = rows.lines[placement.rows[np.maximum.accumulate(np.arange(is_there.size) * is_there)]]
    period = lines.size if lines.size * rows.interval % YEAR == 0 else None
    columns, lacking = {}, {}
    for name in (name for name in _LIMITS if name in rows.columns):
        values = np.where(is_there, rows.columns[name][placement.rows], np.nan)
        bad = ~((values >= _LIMITS[name][0]) & (values <= _LIMITS[name][1]))
        gaps = np.flatnonzero(bad)
        if bad.all():
            lacking[name] = f"it has no valid {name}"
        elif error := _gap_error(name, values, gaps, lines, rows.interval, bool(period)):
            if name in _ESSENTIAL:
                raise error
            lacking[name] = f"from line {error.line}, {error.message.partition('. ')[0]}"
        else:
            if gaps.size:
                values[gaps] = np.interp(gaps, np.flatnonzero(~bad), values[~bad], period=period)
            if (bad & is_there).any():
                repairs.append(
                    f"{name} is missing or impossible in {format_lines(lines[bad & is_there])}, "
                    "and was interpolated from the rows on either side."
                )
            columns[name] = np.maximum(values, 0.0) + 0.0 if name in RADIATION else values
            columns[name].flags.writeable = False
    for name in (name for name in OPTIONAL_COLUMNS if name in rows.columns):
        values = rows.columns[name][placement.rows]
        is_valid = (values >= 0) & (values <= OPTIONAL_COLUMNS[name])
        if name == "snow_depth":  # most files leave it out for much of the year
            columns["snow_cover"] = 1.0 * (is_valid & (values > 0))
        elif is_valid.mean() >= 1 - _MAX_FILLED:
            latest = np.maximum.accumulate(np.arange(is_valid.size) * is_valid)
            columns[name] = values[np.maximum(latest, is_valid.argmax())]
    if "ghi" not in columns and not ("dni" in columns and "dhi" in columns):
        message = "no row has a valid ghi. Use a file with ghi, or with dni and dhi."
        raise ContentError(lines[0], message)
    delays = rows.radiation_delay, rows.instant_delay
    table = WeatherTable(rows.site, rows.interval, *delays, columns, lacking, tuple(repairs))
    table = replace(table, year=placement.year, start=placement.start, format=format)
    # A part of a year cannot repeat, so it is placed by date like real data.
    year = table.year or (None if table.has_whole_years else TYPICAL_YEAR)
    return replace(
        table,
        year=year,
        is_delay_known=rows.is_delay_known,
        wind_height=rows.wind_height,
        actual_year=placement.actual_year,
        in_solar_time=None if rows.in_solar_time is None else rows.in_solar_time[placement.rows],
    )


def _gap_error(
    name: str, values: Floats, gaps: Integers, lines: Integers, interval: float, repeats: bool
) -> ContentError | None:
    found = consecutive_runs(gaps)
    if repeats and found and found[0][0] == 0 and found[-1][-1] == values.size - 1:
        found = [*found[1:-1], np.concatenate((found[-1], found[0]))]
    long = [run for run in found if run.size * interval > MAX_GAP]
    if long:
        first, extent = long[0][0], f"for {long[0].size * interval / HOUR:g} h"
    elif gaps.size > _MAX_FILLED * values.size and gaps.size * interval > MAX_GAP:
        first, extent = gaps[0], f"in {gaps.size} rows"
    else:
        return None
    shown = "" if np.isnan(values[first]) else f" ({values[first]:g})"
    return ContentError(
        lines[first],
        f"{name} is missing or impossible{shown} {extent}. Gaps are filled only up to "
        f"{MAX_GAP / HOUR:g} h each and {100 * _MAX_FILLED:g} % of the rows. Complete the "
        "file or use another.",
    )
