"""Playing a series in time as a signal of a run."""

import math
from collections.abc import Callable
from datetime import datetime, timedelta, timezone
from typing import Final

from trnpy.arrays import Floats
from trnpy.component.timeline import HOUR, Timeline
from trnpy.errors import ParameterError
from trnpy.tabular.errors import check_choice
from trnpy.tabular.timeseries.profile import Profile
from trnpy.tabular.timeseries.series import TimeSeries
from trnpy.tabular.timeseries.time_mapping import TimeMapping

_EPOCH: Final = datetime(1970, 1, 1)


class Playback:
    """A TimeSeries as a signal, for the `edges` and `sample` of a Forcing.

    Rows with dates are placed by those dates, on the run's clock. Rows without dates count from
    1 January, 00:00, and a whole year of them repeats. Errors name the keys of `DataReader`, so a
    component does best to use the same ones.

    Args:
        series: The series to play.
        warn: Is called with each warning about the series and its stamps. Give the component's
            own `warn`.
        interpolation: `hold` keeps a value over its row's interval, and `linear` joins the rows.
        stamps: Where a stamp lies in its row's interval: `start`, `middle` or `end`. By default
            the file decides. Failing that it is the start, or the middle for `linear`.
        origin: Whether rows without dates count from 1 January (`year`) or from the start of the
            run (`run`). It is required if the two differ and the rows are not a whole year.
        repeat: Whether the data repeat: `true`, `false`, or `onwards`, which holds the first value
            until the first row. By default, only a whole year without real dates repeats.
        max_gap: The longest gap that is bridged [s].
        limit_holds: Whether `max_gap` also limits the time between rows without dates. Otherwise
            a list of changes may hold a value for any time.

    Attributes:
        beginning: When data with real dates begin, for `Forcing.set_beginning`. It is None if they
            have no such dates, or if they repeat.
    """

    def __init__(
        self,
        series: TimeSeries,
        warn: Callable[[str], None],
        *,
        interpolation: str = "hold",
        stamps: str = "",
        origin: str = "",
        repeat: str = "",
        max_gap: float = 3 * HOUR,
        limit_holds: bool = False,
    ) -> None:
        check_choice("interpolation", interpolation, "hold", "linear")
        check_choice("stamps", stamps, "", "start", "middle", "end")
        check_choice("origin", origin, "", "year", "run")
        check_choice("repeat", repeat, "", "true", "false", "onwards")
        if origin and series.axis != "elapsed":
            raise ParameterError("origin", "it has no effect on rows with dates. Remove it.")
        self._label, self._max_gap = series.label, max_gap
        self._origin, self._repeat = origin, repeat
        is_linear = interpolation == "linear"
        stamps, warning = _stamp_position(series, stamps, is_linear)
        for text in filter(None, (*series.warnings, warning)):
            warn(f"{series.label}: {text}")
        # A day's list of changes may hold a value for hours. A log with dates has broken off.
        max_hold = max_gap if series.axis == "dated" or limit_holds else math.inf
        column = series._column
        self._profile = Profile.of(column, is_linear, stamps, series._given_interval, max_hold)
        self.beginning: datetime | None = None
        if series.axis == "dated" and repeat in ("", "false"):
            zone = None if column.zone is None else timezone(timedelta(seconds=column.zone))
            first = _EPOCH + timedelta(seconds=self._profile.first + self._profile.lead)
            self.beginning = first.replace(tzinfo=zone)

    def edges(self, timeline: Timeline, warn: Callable[[str], None]) -> Floats:
        """Check that the data cover a run, and return the instants at which the signal changes.

        Call it from the component's `edges`, since `sample` makes no such check.

        Args:
            timeline: The run, as `Forcing.edges` receives it.
            warn: Is called with a message about each kind of gap that was bridged.

        Returns:
            The times since the start of the run [s].

        Raises:
            ParameterError: For `file`, if the run leaves the data or meets a gap above `max_gap`.
        """
        mapping = self._mapping(timeline)
        for warning in mapping.check(self._max_gap):
            warn(f"{self._label}: {warning}")
        return mapping.edges()

    def sample(self, timeline: Timeline) -> Floats:
        """Return the mean of the signal over each interval of a run.

        Args:
            timeline: The run, as `Forcing.sample` receives it.

        Returns:
            One value for each interval, in the unit of the series.
        """
        mapping = self._mapping(timeline)
        positions = mapping.position(timeline.middles, self._repeat == "onwards")
        return self._profile.at(positions, mapping.period)

    def _mapping(self, timeline: Timeline) -> TimeMapping:
        repeat = self._repeat != "false" if self._repeat else None
        return TimeMapping(self._profile, timeline, self._origin, repeat, self._label)


def _stamp_position(series: TimeSeries, given: str, is_linear: bool) -> tuple[str, str]:
    """Return where the stamps lie in their intervals, and a warning. Either may be empty."""
    column, warning = series._column, ""
    if column.lengths is not None:
        if given not in ("", "start"):
            warning = "its rows give their start and end, so 'stamps' is unused."
        return "start", warning
    if given and column.stamps not in ("", given):
        warning = (
            f"its stamps seem to mark the {column.stamps} of each interval, but "
            f"'stamps: {given}' was used."
        )
    elif column.may_mark_ends and not (given or column.stamps or is_linear or series._time_shift):
        warning = (
            "its stamps run from just after midnight to midnight, so they may mark the end of "
            "each interval. They were taken for its start. Give 'stamps'."
        )
    return given or column.stamps or ("end" if column.marks_ends and not is_linear else ""), warning
