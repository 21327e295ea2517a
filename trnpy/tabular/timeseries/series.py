"""Reading one column of a table as a series in time."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np

from trnpy.arrays import Floats
from trnpy.component.timeline import HOUR, YEAR
from trnpy.errors import BadValueError, ParameterError
from trnpy.tabular.dialect import Dialect
from trnpy.tabular.timeseries.fortran import read_fortran_column
from trnpy.tabular.timeseries.timed_column import TimedColumn, read_timed_column
from trnpy.tabular.units import first_unit, unit_conflict


class TimeSeries:
    """One column of a table, with the time of each row.

    `read_time_series` and `read_plain_series` make it. The arrays are read-only.

    Attributes:
        label: The name by which messages call the source, such as `load.csv` or `the DataFrame`.
        axis: Where `times` count from. `dated` is 1 January 1970, `yearly` is 1 January of a
            typical year, and `elapsed` is the zero of rows that have no dates.
        times: The rising time of each row, without daylight saving [s].
        values: The value of each row in the file's own unit, or NaN where it is missing.
        interval: The usual time from one row to the next [s].
        utc_offset: How far `times` are ahead of UTC, or None if their zone is not known [h].
        unit: The unit that the file states, such as `kW`. It is empty if the file states none, or
            one without a dimension.
        ratio_unit: A unit without a dimension that the heading states, such as `%`, or else empty.
        warnings: What was assumed or left out while reading. A `Playback` reports them.
    """

    def __init__(
        self, source: Any, column: TimedColumn, interval: float | None, time_shift: float
    ) -> None:
        self._column, self._given_interval, self._time_shift = column, interval, time_shift
        self.label = source.name if isinstance(source, Path) else f"the {type(source).__name__}"
        self.axis: str = column.axis
        self.times, self.values = _read_only(column.times), _read_only(column.values)
        self.interval = column.interval
        self.utc_offset = None if column.zone is None else column.zone / HOUR
        self.warnings = column.notes
        self.unit = self.ratio_unit = ""
        if stated := first_unit([*column.stated, *column.units]):
            if any(stated.dimension):
                self.unit = stated.text
            elif stated.text in column.units:
                self.ratio_unit = stated.text

    def check_unit(self, unit: str, warn: Callable[[str], None]) -> None:
        """Compare the unit in which a component takes the values with what the file states.

        Args:
            unit: The unit that the component gives the values. They are never converted.
            warn: Is called with a message if a legend or a word in the heading contradicts `unit`.

        Raises:
            ParameterError: For `unit`, if the heading plainly states the same quantity on another
                scale, or an amount where `unit` is a rate.
        """
        if conflict := unit_conflict(unit, self._column.units):
            raise ParameterError("unit", f"in {self.label}, {conflict}")
        if conflict := unit_conflict(unit, [*self._column.stated, *self._column.hints]):
            warn(f"{self.label}: {conflict}")


def read_time_series(
    source: Any,
    column: str = "",
    dialect: Dialect | None = None,
    *,
    interval: float | None = None,
    missing: Sequence[float] | Floats = (),
    time_shift: float = 0.0,
) -> TimeSeries:
    """Read one column of a table, and find the time of each row.

    The separator, headings, decimal mark, dates and time zone are detected. A file is parsed only
    once while it is unchanged.

    Args:
        source: The path of a file, or a pandas DataFrame or Series.
        column: The column's heading, its number from 1, or the label of its rows. It may be empty
            if the table has only one column of values.
        dialect: How the table is written, where detection cannot tell.
        interval: The time between rows, for a table without timestamps [s].
        missing: The numbers that stand for a missing value.
        time_shift: A time to add to that of every row [s].

    Returns:
        The column as a series in time.

    Raises:
        TrnpyError: If the table cannot be read or is ambiguous. The message names file and line.
    """
    if interval is not None:
        _check_interval(interval)
    source = Path(source) if isinstance(source, str | PathLike) else source
    dialect = dialect or Dialect()
    dialect = replace(dialect, is_shifted=dialect.is_shifted or bool(time_shift))
    found = read_timed_column(source, str(column), dialect, interval, np.asarray(missing, float))
    return TimeSeries(source, replace(found, times=found.times + time_shift), interval, time_shift)


def read_plain_series(
    path: str | PathLike[str],
    column: int,
    *,
    header_lines: int,
    interval: float,
    time_shift: float = 0.0,
) -> TimeSeries:
    """Read one column of bare numbers by its position, as TRNSYS's Type 9 does.

    Nothing is detected. Blanks, tabs or commas separate the columns, and `!` starts a comment.

    Args:
        path: The path of a text file.
        column: The number of the column, from 1.
        header_lines: The number of lines to skip at the top.
        interval: The time between rows [s].
        time_shift: A time to add to that of every row [s].

    Returns:
        The column as a series whose `axis` is `elapsed`.

    Raises:
        TrnpyError: If a row has no number in that column. The message names file and line.
    """
    _check_interval(interval)
    if column < 1 or header_lines < 0:
        raise BadValueError("'column' counts from 1, and 'header_lines' from 0.")
    found = read_fortran_column(Path(path), header_lines, column, interval)
    found = replace(found, times=found.times + time_shift)
    if found.times[0] < 0 and (len(found.times) - 1) * interval == YEAR:
        # A row from before a whole year must not displace the last row of that year.
        found = found.taken(slice(1, None))
    return TimeSeries(Path(path), found, interval, time_shift)


def _check_interval(interval: float) -> None:
    if not interval > 0:
        raise BadValueError(f"'interval' is {interval:g} s, but must be above 0.")


def _read_only(values: Floats) -> Floats:
    """Protect an array that the cache of parsed files shares."""
    view = values.view()
    view.flags.writeable = False
    return view
