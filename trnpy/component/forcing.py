"""The base class of components that depend on time alone."""

from collections.abc import Mapping
from datetime import datetime

import numpy as np

from trnpy.arrays import Floats
from trnpy.component.base import Component
from trnpy.component.timeline import Timeline


class Forcing(Component, register=False):
    """A component that depends on time alone, computed for the whole run at once with numpy.

    Its inputs may be wired to constants and to other forcings only.
    """

    _withheld: Mapping[str, str] = {}
    _utc_offset: float | None = None
    _beginning: datetime | None = None
    _stated_unit: str = ""
    _data_minimum: float | None = None
    _year_of_data: int | None = None
    _zone_of_run: str = ""

    def edges(self, timeline: Timeline) -> Floats:
        """The instants, in seconds since the start, at which the outputs jump or bend."""
        return np.empty(0)

    def sample(self, timeline: Timeline, inputs: Mapping[str, Floats]) -> Mapping[str, Floats]:
        """Each output's mean over every interval of the timeline, by name."""
        return {}

    def set_clock(self, utc_offset: float) -> None:
        """In `setup`: say by how many hours the run's clock is ahead of UTC."""
        self._utc_offset = utc_offset

    def set_timezone(self, name: str) -> None:
        """In `setup`: give the run this zone's standard time, if nothing else sets its clock."""
        self._zone_of_run = name

    def set_actual_year(self, year: int) -> None:
        """In `setup`: say that data which repeat like a typical year have this year's weekdays."""
        self._year_of_data = year

    def set_beginning(self, instant: datetime) -> None:
        """In `setup`: say when data with real dates begin, for a deck that names no year."""
        self._beginning = instant

    def set_data_unit(self, unit: str) -> None:
        """In `setup`: name the unit that the data state, where the deck gives the outputs none."""
        self._stated_unit = unit

    def set_data_minimum(self, value: float) -> None:
        """In `setup`: give the lowest value of the data."""
        self._data_minimum = value

    def withhold(self, output: str, reason: str) -> None:
        """In `setup`: mark an output as unknown, so that a deck that uses it is refused."""
        self._withheld = {**self._withheld, output: reason}
