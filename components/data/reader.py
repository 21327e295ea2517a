"""A signal from a table."""

from collections.abc import Mapping

import numpy as np

from trnpy import (
    Choice,
    File,
    Forcing,
    Output,
    Parameter,
    ParameterError,
    Text,
    Timeline,
    TrnpyError,
)
from trnpy.arrays import Floats
from trnpy.tabular import (
    Playback,
    TimeSeries,
    read_plain_series,
    read_time_series,
)

from ..base.checks import refuse_unused
from .table_parameters import DIALECT_KEYS, TableParameters


class DataReader(Forcing, TableParameters):
    """One column of a text file, a workbook, a Parquet file or a pandas object, as a signal.

    A value is held over its row's interval, or interpolated linearly from row to row. The solver
    stops at every change, so a short draw is neither lost nor smeared. Rows with dates are placed
    by them, on the clock of the deck's weather and without daylight saving. Rows without dates
    count from 1 January, 00:00, and a whole year of them repeats.

    Source: none is needed; it is data.

    Limits: a ramp is held at its mean within each step. Gaps up to `max_gap` are bridged, with a
    warning. A run that meets a longer one, or leaves the data, is refused.
    """

    file = File(pandas=True, doc="A table, or in a script a pandas Series or DataFrame")
    column = Text(
        default="",
        doc="Heading of the column, or its number from 1; not needed if there is only one",
    )
    unit = Text(default="1", doc="The unit of the values, such as L/h, if the file states none")
    interpolation = Choice(
        "hold", "linear", default="hold", doc="Interpolation between one row and the next"
    )
    stamps = Choice(
        "start",
        "middle",
        "end",
        default="",
        doc="Position of a stamp in its row's interval; by default the start, or for linear the "
        "middle",
    )
    origin = Choice(
        "year",
        "run",
        default="",
        doc="Zero of time for rows without dates: 1 January, or the start of the run",
    )
    repeat = Choice(
        "true",
        "false",
        "onwards",
        default="",
        doc="Whether the data repeat; with `onwards`, the first value holds until the first row",
    )
    max_gap = Parameter("s", default=10800.0, ge=0, doc="The longest gap that is bridged")
    header_lines = Parameter(
        integer=True,
        default=-1,
        ge=-1,
        doc="Number of lines to skip; if given, bare numbers follow and nothing is detected",
    )
    time_shift = Parameter("s", default=0.0, doc="Time added to that of every row")

    value = Output("{unit}", doc="Current value of the column")

    def setup(self) -> None:
        try:
            series = self._read()
        except ParameterError:
            raise
        except TrnpyError as error:
            raise ParameterError("file", str(error)) from None
        if not self.is_given("unit"):
            if series.unit:
                self.set_data_unit(series.unit)
            elif series.ratio_unit:
                self.unit = series.ratio_unit
        series.check_unit(self.unit, self.warn)
        self._playback = Playback(
            series,
            self.warn,
            interpolation=self.interpolation,
            stamps=self.stamps,
            origin=self.origin,
            repeat=self.repeat,
            max_gap=self.max_gap,
            limit_holds=self.is_given("max_gap"),
        )
        self.set_data_minimum(float(np.nanmin(series.values)))
        if self._playback.beginning is not None:
            self.set_beginning(self._playback.beginning)

    def _read(self) -> TimeSeries:
        if self.header_lines < 0:
            return read_time_series(
                self.file,
                self.column,
                self.dialect(),
                interval=self.interval,
                missing=self.missing,
                time_shift=self.time_shift,
            )
        refuse_unused(self, "beside 'header_lines'", *DIALECT_KEYS, "missing")
        column = int(self.column) if self.column.isdecimal() else 0
        if not (column and self.interval and isinstance(self.file, str)):
            problem = "it needs a file, the number of a 'column', and an 'interval'."
            raise ParameterError("header_lines", problem)
        return read_plain_series(
            self.file,
            column,
            header_lines=self.header_lines,
            interval=self.interval,
            time_shift=self.time_shift,
        )

    def edges(self, timeline: Timeline) -> Floats:
        return self._playback.edges(timeline, self.warn)

    def sample(self, timeline: Timeline, inputs: Mapping[str, Floats]) -> Mapping[str, Floats]:
        return {"value": self._playback.sample(timeline)}
