"""Correcting the time of radiation that is in true solar time, or has an unknown delay."""

from dataclasses import replace
from functools import lru_cache
from typing import Final

import numpy as np
from numpy.typing import NDArray

from trnpy.arrays import Floats
from trnpy.physics.constants import DAY, YEAR
from trnpy.weather import WeatherTable

from .period import row_timeline
from .prepared import IRRADIANCES, prepare_weather
from .sun_processor import TYPICAL_YEAR, Observer

_LAG_TOLERANCE: Final = 5.0  # min between the radiation and the sun
_MIN_SHIFT, _MAX_SHIFT = 2, 100  # min; less is noise, and more is another fault
_SLICES: Final = 6  # of a row, in each of which the sun is placed
_TWILIGHT: Final = 1e-4  # the weight of the dark, against the cosine of the zenith


@lru_cache(maxsize=8)
def correct_clock(table: WeatherTable) -> WeatherTable:
    """Use the sun to settle what a table leaves open about the time of its radiation."""
    if table.in_solar_time is not None:
        table = _correct_solar_time(table, table.in_solar_time)
    return table if table.is_delay_known else _align_with_sun(table)


def ignore_solar_time(table: WeatherTable) -> WeatherTable:
    """Return a table whose radiation is all taken as means up to the stamps, in standard time."""
    return replace(table, radiation_delay=table.instant_delay, in_solar_time=None)


def _correct_solar_time(table: WeatherTable, in_solar_time: NDArray[np.bool_]) -> WeatherTable:
    """Move the flagged rows to standard time, or all or none if that fits the sun better."""
    candidates = (
        _shift_to_standard_time(table, in_solar_time),
        _shift_to_standard_time(table, np.ones_like(in_solar_time)),
        ignore_solar_time(table),
    )
    return min(
        candidates,
        key=lambda each: max(abs(prepare_weather(each).alignment.lag or 0), _LAG_TOLERANCE),
    )


def _shift_to_standard_time(table: WeatherTable, in_solar_time: NDArray[np.bool_]) -> WeatherTable:
    """Divide each row's energy among the rows that it overlaps, by extraterrestrial radiation."""
    if not in_solar_time.any():
        return replace(table, in_solar_time=None)
    site, edges = table.site, row_timeline(table).edges
    observer = Observer(site.latitude, site.longitude, site.utc_offset)
    clock_less_solar = observer.clock_less_solar_time(TYPICAL_YEAR, edges % YEAR)
    delays = np.where(
        np.append(in_solar_time[0], in_solar_time), clock_less_solar, table.radiation_delay
    )
    delay = 60.0 * round(float(np.median(delays)) / 60)  # it moves the least energy
    length = table.interval / _SLICES
    slices = np.arange(edges[0] - DAY, edges[-1] + DAY, length)
    sun = observer.sun(TYPICAL_YEAR, (slices - length / 2) % YEAR, np.full(slices.size, length))
    cumulative_weight = np.cumsum(sun.cos_zenith * sun.sunlit + _TWILIGHT)
    old, new = (np.interp(edges + each, slices, cumulative_weight) for each in (delays, delay))

    def redistribute(values: Floats) -> Floats:
        sums: Floats = np.interp(new, old, np.append(0.0, np.cumsum(values)))
        return np.maximum(sums[1:] - sums[:-1], 0.0)

    moved = {
        name: redistribute(table.columns[name]) for name in IRRADIANCES if name in table.columns
    }
    columns = {**table.columns, **moved}
    return replace(table, columns=columns, radiation_delay=delay, in_solar_time=None)


def _align_with_sun(table: WeatherTable) -> WeatherTable:
    """Find the delay of the radiation from the sun, which older files from PVGIS do not state."""
    minutes = round(prepare_weather(table).alignment.lag or 0.0)
    if not _MIN_SHIFT < abs(minutes) <= _MAX_SHIFT:
        return table
    note = (
        f"it states no irradiance time offset. Its radiation was moved by {-minutes:+d} min, which "
        "lines it up with the sun."
    )
    delay = table.radiation_delay - 60 * minutes
    return replace(table, radiation_delay=delay, repairs=(*table.repairs, note))
