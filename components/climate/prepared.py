"""Deriving what a table of weather lacks, and sampling it on the intervals of a run."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Final

import numpy as np

from trnpy import Timeline
from trnpy.arrays import Floats, Integers
from trnpy.physics.constants import DAY, HOUR, YEAR
from trnpy.physics.solar import complete_irradiance
from trnpy.physics.weather import (
    berdahl_martin_emissivity,
    clark_allen_emissivity,
    magnus_dew_point,
    magnus_relative_humidity,
    mains_temperature,
    sky_temperature,
    sky_temperature_from_infrared,
)
from trnpy.weather import WeatherTable

from .alignment import Alignment, check_alignment
from .period import locate_rows, row_timeline
from .sun_processor import TYPICAL_YEAR, Observer, RowGrid, radiation_warnings

IRRADIANCES: Final = ("ghi", "dni", "dhi")

_INSTANTANEOUS: tuple[str, ...] = (
    "temp_air",
    "temp_dew",
    "relative_humidity",
    "pressure",
    "wind_speed",
)
# Held over their rows, with the factors to the units of the outputs.
_HELD: Final = {"wind_direction": 1.0, "total_cover": 0.1, "opaque_cover": 0.1}
_COVERS: Final = {"opaque_cover", "total_cover"}


@dataclass(frozen=True, eq=False)
class PreparedWeather:
    """A table of weather with all that follows from it and does not depend on the run."""

    table: WeatherTable
    place: Observer
    ghi: Floats  # found from the other two, if the table has none
    instants: dict[str, Floats]  # outputs at the stamps
    lacking: dict[str, str]  # for each output that cannot be given, the reason
    alignment: Alignment
    warnings: tuple[str, ...]


@lru_cache(maxsize=8)
def prepare_weather(table: WeatherTable, sky_model: str = "auto") -> PreparedWeather:
    """Derive what the table lacks, and check its radiation against the sun."""
    site, own_timeline = table.site, row_timeline(table)
    place = Observer(site.latitude, site.longitude, site.utc_offset, site.elevation)
    instants, lacking = _instantaneous_outputs(table, own_timeline, sky_model)
    middles = own_timeline.middles + table.radiation_delay
    sun = place.sun(
        table.year or TYPICAL_YEAR, middles if table.year else middles % YEAR, own_timeline.lengths
    )
    radiation = complete_irradiance(sun, *map(table.columns.get, IRRADIANCES))
    alignment = Alignment(None, tuple(radiation_warnings(sun, radiation)))
    if table.format:  # a generated table has no clock that could be wrong
        alignment = check_alignment(sun, radiation.ghi, table.interval, list(alignment.doubts))
    warnings = list(table.repairs)
    absent = [name for name in IRRADIANCES if name not in table.columns]
    if len(absent) > 1 or table.lacking.keys() & absent:
        way = "with the Erbs correlation" if len(absent) > 1 else "from the other two components"
        warnings.append(f"it has no valid {' or '.join(absent)}, which was estimated {way}.")
    warnings += alignment.doubts
    return PreparedWeather(
        table, place, radiation.ghi, instants, lacking, alignment, tuple(warnings)
    )


@lru_cache(maxsize=4)
def sample_weather(weather: PreparedWeather, timeline: Timeline) -> dict[str, Floats]:
    """Return each output's mean over every interval of a run."""
    table, count = weather.table, timeline.middles.size
    grid = RowGrid(weather.place, timeline, table.interval, table.start + table.radiation_delay)
    rows = np.zeros(grid.middles.size, dtype=np.int64)
    rows[grid.row] = locate_rows(table, timeline, table.radiation_delay)[0]
    known = {name: table.columns[name][rows] for name in IRRADIANCES if name in table.columns}
    series = grid.process(complete_irradiance(grid.sun, *map(known.get, IRRADIANCES)))
    series["snow_cover"] = np.broadcast_to(0.0, count)
    for name in (name for name in (*_HELD, "snow_cover") if name in table.columns):
        series[name] = table.columns[name][rows[grid.row]] * _HELD.get(name, 1.0)
    series["latitude"] = np.broadcast_to(weather.place.latitude, count)
    series["longitude"] = np.broadcast_to(weather.place.longitude, count)
    # No interval spans a stamp, so the value in its middle is its mean.
    later, earlier, fraction = locate_rows(table, timeline, table.instant_delay)
    for name, values in weather.instants.items():
        series[name] = values[earlier] + fraction * (values[later] - values[earlier])
    if "wind_speed" in series:  # interpolated, it would lose 3 to 6 % of its cube
        series["wind_speed"] = weather.instants["wind_speed"][rows[grid.row]]
    for values in series.values():
        values.flags.writeable = False
    return series


def _months_of(timeline: Timeline) -> Integers:
    """Return the month of each interval, from 0 to 11."""
    months = timeline.calendar.stamps(timeline.middles).astype("datetime64[M]")
    return months.astype(np.int64) % 12


def _instantaneous_outputs(
    table: WeatherTable, own_timeline: Timeline, sky_model: str
) -> tuple[dict[str, Floats], dict[str, str]]:
    """Return the outputs that hold at the stamps, and the reason for each that is lacking."""

    def reason(name: str) -> str:
        return table.lacking.get(name, f"it has no {name}")

    known = dict(table.columns)
    if (air := known.get("temp_air")) is not None:
        if "relative_humidity" in known and "temp_dew" not in known:
            known["temp_dew"] = magnus_dew_point(air, known["relative_humidity"])
        elif "temp_dew" in known and "relative_humidity" not in known:
            known["relative_humidity"] = magnus_relative_humidity(air, known["temp_dew"])
    instants = {name: known[name] for name in _INSTANTANEOUS if name in known}
    lacking = {name: reason(name) for name in _INSTANTANEOUS if name not in known}
    unread = "it has none, or is in a format from which trnpy does not read it"
    lacking |= {name: table.lacking.get(name, unread) for name in _HELD if name not in known}
    stamps = own_timeline.calendar.time_of_year(own_timeline.edges[1:]) + table.instant_delay
    cover = "total_cover" if known.keys() & _COVERS == {"total_cover"} else "opaque_cover"
    if sky_model == "auto" and "infrared" in known:
        instants["temp_sky"] = sky_temperature_from_infrared(known["infrared"])
    elif absent := [name for name in ("temp_air", "temp_dew", cover) if name not in known]:
        first = reason("infrared") if sky_model == "auto" else f"'sky_model' is {sky_model}"
        lacking["temp_sky"] = f"{first}, and {reason(absent[0])}"
    else:
        dew, cloud_fraction = known["temp_dew"], known[cover] / 10
        if sky_model == "clark_allen":
            emissivity = clark_allen_emissivity(dew, cloud_fraction)
        else:
            emissivity = berdahl_martin_emissivity(dew, stamps / HOUR, cloud_fraction)
        instants["temp_sky"] = sky_temperature(known["temp_air"], emissivity)
    if air is None:
        lacking["temp_mains"] = reason("temp_air")
    elif table.count * table.interval < YEAR - DAY:
        lacking["temp_mains"] = "the data cover less than the year that its correlation needs"
    else:
        months = _months_of(own_timeline)
        monthly_range = float(np.ptp(np.bincount(months, air) / np.bincount(months)))
        mean, latitude = float(air.mean()), table.site.latitude
        instants["temp_mains"] = mains_temperature(
            stamps / DAY + 0.5, mean, monthly_range, latitude
        )
    return instants, lacking
