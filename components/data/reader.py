"""A signal from a table."""

import math
from collections.abc import Mapping
from dataclasses import replace
from datetime import datetime, timedelta, timezone
from pathlib import Path
from typing import Any, Final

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
from trnpy.physics.constants import YEAR
from trnpy.tabular.plain import read_plain
from trnpy.tabular.series import Series, read_series
from trnpy.tabular.units import first_unit, unit_conflict

from ..base.checks import refuse_unused
from .dialect import DIALECT_KEYS, TableKeys
from .playback import Playback, Track

_EPOCH: Final = datetime(1970, 1, 1)


class DataReader(Forcing, TableKeys):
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
    column = Text(default="", doc="Its heading, or its number from 1; not needed for a lone one")
    unit = Text(default="1", doc="The unit of the values, such as L/h, if the file states none")
    interpolation = Choice("hold", "linear", default="hold", doc="Between one row and the next")
    stamps = Choice(
        "start",
        "middle",
        "end",
        default="",
        doc="Where a stamp lies in its row's interval; else the start, or for linear the middle",
    )
    origin = Choice(
        "year",
        "run",
        default="",
        doc="Whether rows without dates count from 1 January or the start",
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
        doc="If given, bare numbers follow so many lines, and nothing is detected",
    )
    time_shift = Parameter("s", default=0.0, doc="Added to the time of every row")

    value = Output("{unit}", doc="The value now")

    def setup(self) -> None:
        source, self._label = self.source(self.file)
        try:
            series = self._series(source)
        except ParameterError:
            raise
        except TrnpyError as error:
            raise ParameterError("file", str(error)) from None
        if not self.is_given("unit") and (stated := first_unit([*series.stated, *series.units])):
            if any(stated.dimension):
                self.set_data_unit(stated.text)
            elif stated.text in series.units:
                self.unit = stated.text
        if conflict := unit_conflict(self.unit, series.units):
            raise ParameterError("unit", f"in {self._label}, {conflict}")
        if conflict := unit_conflict(self.unit, [*series.stated, *series.hints]):
            self.warn(f"{self._label}: {conflict}")
        if self.origin and series.axis != "elapsed":
            raise ParameterError("origin", "it has no effect on rows with dates. Remove it.")
        for note in series.notes:
            self.warn(f"{self._label}: {note}")
        is_linear = self.interpolation == "linear"
        stamps = self._stamps(series, is_linear)
        # A day's list of changes may hold a value for hours. A log with dates has broken off.
        longest = self.max_gap if series.axis == "dated" or self.is_given("max_gap") else math.inf
        self._track = Track.of(series, is_linear, stamps, self.interval, longest)
        self.set_data_minimum(float(np.nanmin(self._track.values)))
        if series.axis == "dated" and self.repeat in ("", "false"):
            zone = None if series.zone is None else timezone(timedelta(seconds=series.zone))
            first = _EPOCH + timedelta(seconds=self._track.first + self._track.lead)
            self.set_beginning(first.replace(tzinfo=zone))

    def _stamps(self, series: Series, is_linear: bool) -> str:
        if series.lengths is not None:
            if self.stamps not in ("", "start"):
                self.warn(
                    f"{self._label}: its rows give their start and end, so 'stamps' is unused."
                )
            return "start"
        if self.stamps and series.stamps not in ("", self.stamps):
            self.warn(
                f"{self._label}: its stamps seem to mark the {series.stamps} of each interval, but "
                f"'stamps: {self.stamps}' was used."
            )
        if series.may_mark_ends and not (
            self.stamps or series.stamps or is_linear or self.time_shift
        ):
            self.warn(
                f"{self._label}: its stamps run from just after midnight to midnight, so they may "
                "mark the end of each interval. They were taken for its start. Give 'stamps'."
            )
        return (
            self.stamps or series.stamps or ("end" if series.marks_ends and not is_linear else "")
        )

    def _series(self, source: Any) -> Series:
        if self.header_lines < 0:
            series = read_series(source, self.column, self.dialect(), self.interval, self.missing)
            return replace(series, times=series.times + self.time_shift)
        refuse_unused(self, "beside 'header_lines'", *DIALECT_KEYS, "missing")
        column = int(self.column) if self.column.isdecimal() else 0
        if not (column and self.interval and isinstance(source, Path)):
            problem = "it needs a file, the number of a 'column', and an 'interval'."
            raise ParameterError("header_lines", problem)
        series = read_plain(source, self.header_lines, column, self.interval)
        times, kept = series.times + self.time_shift, slice(None)
        if times[0] < 0 and (len(times) - 1) * self.interval == YEAR:
            kept = slice(1, None)  # a row from before a whole year must not displace its last
        return replace(series, times=times).taken(kept)

    def edges(self, timeline: Timeline) -> Floats:
        playback = self._playback(timeline)
        for warning in playback.check(self.max_gap):
            self.warn(f"{self._label}: {warning}")
        return playback.edges()

    def sample(self, timeline: Timeline, inputs: Mapping[str, Floats]) -> Mapping[str, Floats]:
        playback = self._playback(timeline)
        positions = playback.position(timeline.middles, self.repeat == "onwards")
        return {"value": self._track.at(positions, playback.period)}

    def _playback(self, timeline: Timeline) -> Playback:
        repeat = self.repeat != "false" if self.repeat else None
        return Playback(self._track, timeline, self.origin, repeat, self._label)
