"""The sun processor of Weather and Sun, which spreads rows of radiation over a run's intervals."""

import datetime
import math
from collections.abc import Iterator
from dataclasses import dataclass, fields
from typing import Final

import numpy as np

from trnpy import Timeline
from trnpy.arrays import Floats, Integers
from trnpy.physics.constants import DAY, YEAR
from trnpy.physics.solar import (
    Irradiance,
    Orbit,
    SunInInterval,
    disaggregate_irradiance,
    solar_orbit,
    sun_in_interval,
)

TYPICAL_YEAR: Final = 2001  # the year by which results label a run that names none

_MAX_CLOCK_ERROR: Final = 3.5  # h; western China is about 3 h off its clock
_TIME_TOLERANCE: Final = 1e-5  # s
_BLOCK: Final = 2**15  # intervals
_MAX_EXCESS: Final = 0.003  # of ghi
_MAX_CLOSURE_ERROR: Final = 0.05
_TWILIGHT_GHI: Final = 10.0  # W/m2 that the sky may give with the sun down


@dataclass(frozen=True)
class Observer:
    """The place from which the sun is seen. With no `utc_offset`, its clock shows solar time."""

    latitude: float
    longitude: float = 0.0
    utc_offset: float | None = None  # h
    elevation: float = 0.0  # m

    def sun(self, year: int, middles: Floats, lengths: Floats) -> SunInInterval:
        """Return the sun of intervals whose middles are given in seconds since a year began."""
        if middles.size > _BLOCK:
            return self._sun_in_blocks(year, middles, lengths)
        sun = self._orbit(year, middles)
        hour_angle = 360 * (middles % DAY) / DAY - 180 + self._sun_ahead(sun)
        return sun_in_interval(self.latitude, sun, hour_angle, 360 * lengths / DAY, self.elevation)

    def clock_less_solar_time(self, year: int, times: Floats) -> Floats:
        """Return the seconds by which the clock is ahead of solar time, at seconds into a year."""
        return -DAY / 360 * self._sun_ahead(self._orbit(year, times))

    def _sun_in_blocks(self, year: int, middles: Floats, lengths: Floats) -> SunInInterval:
        """Return the sun of many intervals, without 30 intermediate arrays of the full length."""
        whole = {each.name: np.empty(middles.size) for each in fields(SunInInterval)}
        for first in range(0, middles.size, _BLOCK):
            block = slice(first, first + _BLOCK)
            sun = self.sun(year, middles[block], lengths[block])
            for name, values in whole.items():
                values[block] = getattr(sun, name)
        return SunInInterval(**whole)

    def _orbit(self, year: int, times: Floats) -> Orbit:
        new_year = (datetime.date(year, 1, 1) - datetime.date(2000, 1, 1)).days - 0.5
        zone = self.longitude / 15 if self.utc_offset is None else self.utc_offset
        return solar_orbit(new_year + times / DAY - zone / 24)

    def _sun_ahead(self, sun: Orbit) -> Floats:
        """Return the degrees by which solar time leads the clock: Duffie and Beckman, 1.5.2."""
        if self.utc_offset is None:
            return np.zeros_like(sun.equation_of_time)
        return self.longitude - 15 * self.utc_offset + sun.equation_of_time


class RowGrid:
    """The data rows that a run touches: one every `interval`, from `delay` after the new year.

    The timeline must have an edge wherever a row begins.
    """

    def __init__(
        self, place: Observer, timeline: Timeline, interval: float, delay: float = 0
    ) -> None:
        origin = delay - timeline.calendar.start
        counts = np.floor((timeline.middles - origin) / interval).astype(np.int64)
        self.place = place
        self.timeline = timeline
        self.interval = interval
        self.row: Integers = counts - counts[0]  # the row of each interval
        self.middles = origin + (np.arange(counts[0], counts[-1] + 1) + 0.5) * interval
        self.sun = self._sun(self.middles, np.full(self.middles.size, interval))

    def means(self, series: Floats) -> Floats:
        """Average a series on the timeline over each row."""
        lengths = self.timeline.lengths
        return np.bincount(self.row, series * lengths) / np.bincount(self.row, lengths)

    def process(self, radiation: Irradiance) -> dict[str, Floats]:
        """Return the radiation and the sun in each interval, from the means of the rows."""
        # The run may begin or end inside a row, whose other part takes its share of the energy.
        outside = self.middles[[0, -1]] + np.array([-0.5, 0.5]) * self.interval
        before = int(outside[0] < -_TIME_TOLERANCE)
        after = int(outside[1] > self.timeline.duration + _TIME_TOLERANCE)
        edges = np.concatenate((outside[:before], self.timeline.edges, outside[2 - after :]))
        row = np.pad(self.row, (before, after), mode="edge")
        lengths = np.diff(edges)
        sun = self.sun
        if row.size > self.middles.size:
            sun = self._sun(edges[:-1] + lengths / 2, lengths)
            radiation = disaggregate_irradiance(
                radiation, self.sun, sun, row, lengths / self.interval
            )
        series = {
            "ghi": radiation.ghi,
            "dni": radiation.dni,
            "dhi": radiation.dhi,
            "dni_extra": sun.dni_extra,
            "solar_zenith": sun.zenith,
            "solar_azimuth": sun.azimuth,
        }
        return {name: values[before : row.size - after] for name, values in series.items()}

    def _sun(self, middles: Floats, lengths: Floats) -> SunInInterval:
        calendar = self.timeline.calendar
        times = middles + calendar.start
        # A run that names no year repeats its first, so that every year gives the same figures.
        if calendar.year is None:
            return self.place.sun(TYPICAL_YEAR, times % YEAR, lengths)
        return self.place.sun(calendar.year, times, lengths)


def utc_offset_warning(longitude: float, utc_offset: float) -> str:
    """Return a warning if no place at this longitude keeps such a clock, unless that is UTC."""
    gap = abs((longitude / 15 - utc_offset + 12) % 24 - 12)
    if gap <= _MAX_CLOCK_ERROR or utc_offset == 0:
        return ""
    return (
        f"at longitude {longitude:g} with utc_offset {utc_offset:g} h, the clock is {gap:.1f} h "
        "off solar time. Both are positive to the east."
    )


def radiation_warnings(sun: SunInInterval, radiation: Irradiance) -> Iterator[str]:
    """Warn if rows of radiation do not fit this sun, or their components do not add up."""
    total = float(radiation.ghi.sum())
    if total <= 0:
        return
    possible = sun.dni_extra * sun.cos_zenith * sun.sunlit + _TWILIGHT_GHI
    excess = float(np.maximum(radiation.ghi - possible, 0.0).sum()) / total
    closure = float((radiation.dni * sun.cos_zenith + radiation.dhi).sum()) / total
    if excess > _MAX_EXCESS:
        yield (
            f"{100 * excess:.1f} % of the global radiation falls while the sun is down or "
            "too low to give it, so radiation on tilted surfaces will be wrong. Check the time "
            "zone, the signs of longitude (east is positive) and latitude, and that the data are "
            "in standard time."
        )
    elif not math.isclose(closure, 1.0, abs_tol=_MAX_CLOSURE_ERROR):
        yield (
            f"beam and diffuse radiation add up to {100 * closure:.0f} % of the global radiation, "
            "and surfaces go by the first two. Check their units, and that the beam is the one "
            "normal to the sun."
        )
