"""The valid rows of a column as a function of time, with the gaps between them."""

from dataclasses import dataclass
from typing import Final, Self

import numpy as np

from trnpy.arrays import Floats, Integers
from trnpy.component.timeline import DAY
from trnpy.tabular.timeseries.timed_column import TimedColumn

_LATE: Final = 1.5  # intervals after which a row counts as left out
_STAMP_FRACTIONS: Final = {"start": 0.0, "middle": 0.5, "end": 1.0}


@dataclass(frozen=True, eq=False)
class Profile:
    """The valid rows of a column. `knots` are the times where a hold starts or a ramp turns."""

    series: TimedColumn
    is_linear: bool
    knots: Floats
    values: Floats
    first: float
    last: float
    period: float  # the seconds after which it would repeat
    gaps: tuple[Floats, Floats, Integers]  # the start, end and first line of each
    lead: float = 0.0  # the seconds by which the first interval starts before midnight

    @classmethod
    def of(
        cls,
        series: TimedColumn,
        is_linear: bool,
        stamps: str,
        interval: float | None,
        max_hold: float,
    ) -> Self:
        """Build the profile of a column.

        `interval` is given if the rows have no stamps. A hold longer than `max_hold` is a gap.
        """
        usual_interval, is_valid = series.interval, ~np.isnan(series.values)
        fraction = _STAMP_FRACTIONS[stamps or ("middle" if is_linear else "start")]
        times = series.times + (usual_interval * fraction if interval and stamps else 0.0)
        lengths = np.full(len(times), usual_interval) if series.lengths is None else series.lengths
        starts = times if is_linear and not stamps else times - fraction * lengths  # or instants
        first, last = starts[0], starts[-1] + lengths[-1]
        valid = times[is_valid]
        knots = valid + (0.5 - fraction) * lengths[is_valid]
        if not is_linear:
            knots = np.concatenate(([first], valid[1:] - fraction * np.diff(valid)))
        # Every valid row stands for its own interval; what lies between them is a gap.
        gap_starts = np.concatenate(([first], (starts + lengths)[is_valid]))
        gap_ends = np.concatenate((starts[is_valid], [last]))
        rows = np.concatenate(([-1], np.flatnonzero(is_valid), [len(times)]))
        # A log of changes has no usual interval, and so no rows that could be left out.
        is_regular = 2 * np.sum(abs(np.diff(times) - usual_interval) < 0.2 * usual_interval) >= len(
            times
        )
        is_regular |= series.lengths is not None
        is_gap = (np.diff(rows) > 1) | (
            is_regular & (gap_ends - gap_starts > (_LATE - 1) * usual_interval)
        )
        is_gap |= gap_ends - gap_starts > max_hold + 1e-3
        lines = series.lines[np.minimum(rows[:-1] + 1, len(times) - 1)]
        gaps = gap_starts[is_gap], gap_ends[is_gap], lines[is_gap]
        extent, period = times[-1] - times[0], last - first
        # A last stamp of 24:00 closes the day, and a list of changes stands for whole days.
        is_closed = extent % DAY == 0 and series.lengths is None
        if not interval and usual_interval < DAY and (is_closed or not is_regular):
            period = DAY * np.ceil(extent / DAY)
        # A publisher's means up to 00:00, or around 00:10, are an export of the days from then on.
        lead = -first % DAY if series.stamps == stamps and -first % DAY <= times[0] - first else 0.0
        values = series.values[is_valid]
        return cls(series, is_linear, knots, values, first, last, period, gaps, lead)

    def changes(self) -> Floats:
        """Return the knots at which the value or its slope changes."""
        differs = np.diff(self.values) != 0
        after = np.append(differs, True) if self.is_linear else False
        return np.asarray(self.knots[np.concatenate(([True], differs)) | after])

    def at(self, positions: Floats, period: float | None) -> Floats:
        """Return the values at these times on the column's own axis."""
        if self.is_linear:
            return np.interp(positions, self.knots, self.values, period=period)
        return self.values[np.maximum(np.searchsorted(self.knots, positions, side="right") - 1, 0)]
