"""A typical year of weather from a file."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Final

import numpy as np

from trnpy import File, Forcing, Output, ParameterError, Timeline, TrnpyError
from trnpy.arrays import Floats
from trnpy.physics.climate import mains_temperature, sky_temperature, sky_temperature_from_infrared
from trnpy.physics.radiation import complete
from trnpy.weather.files import read_weather
from trnpy.weather.table import RADIATION, Table

from .processor import DAY, HOUR, TYPICAL_YEAR, YEAR, Place, RowGrid, doubts

_FROM_FILE: Final = ("temp_air", "temp_dew", "relative_humidity", "pressure", "wind_speed")
_SKY_NEEDS: Final = ("temp_air", "temp_dew", "opaque_cover")
_MOST_CACHED: Final = 120_000  # intervals; a year at five minutes, which takes 12 MB


class Weather(Forcing):
    """A typical year from an EPW, TMY2 or TMY3 file, with the sun, the sky and mains water.

    The year repeats, in local standard time. A row's radiation is the mean over the interval
    that ends at its stamp; all else is the value at the stamp, interpolated linearly. The sun
    (Meeus, Astronomical Algorithms) is placed in the middle of the sunlit part of each interval.
    In steps finer than the data, each row keeps its global, beam and diffuse energy: the beam is
    steady while the sun is up, and the diffuse follows the sun's height.

    The sky's temperature is (IR / sigma)^(1/4) where the file has the infrared irradiance IR.
    Otherwise it is T_air (e c)^(1/4) in kelvin, with the clear sky's emissivity
    e = 0.711 + 0.0056 T_dew + 0.000073 T_dew^2 + 0.013 cos(15 hour) of Berdahl and Martin, and
    Clark and Allen's c = 1 + 0.0224 N - 0.0035 N^2 + 0.00028 N^3 for N tenths of opaque cloud.

    Mains water is a yearly sine, 3.3 K above the mean air temperature, whose amplitude and lag
    follow from that mean and the range of the monthly means (Burch and Christensen, Towards
    Development of an Algorithm for Mains Water Temperature). It is half a year later south of
    the equator, and never below 0 degC.

    Source: Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and
    Wind, equation 3.9.2, and the authors named above.

    Limits: the file must hold one whole year. Gaps of up to 3 h are filled, with a warning. An
    output that the file has no data for cannot be used. The mains correlation was fitted in the
    United States, so prefer local measurements.
    """

    file = File(weather=True, doc="An EPW, TMY2 or TMY3 file, or a year such as sample:greensboro")

    ghi = Output("W/m2", ge=0, doc="Global irradiance on the horizontal")
    dni = Output("W/m2", ge=0, doc="Beam irradiance, normal to the sun")
    dhi = Output("W/m2", ge=0, doc="Diffuse irradiance on the horizontal")
    dni_extra = Output("W/m2", gt=0, doc="Irradiance above the atmosphere, normal to the sun")
    temp_air = Output("degC", doc="Dry-bulb temperature")
    temp_dew = Output("degC", doc="Dew point")
    relative_humidity = Output("%", ge=0, doc="Relative humidity")
    pressure = Output("Pa", gt=0, doc="Air pressure at the site")
    wind_speed = Output("m/s", ge=0, doc="Wind speed at the station, usually 10 m above ground")
    temp_sky = Output("degC", doc="Temperature of the sky as a black body")
    temp_mains = Output("degC", ge=0, doc="Temperature of mains water")
    solar_zenith = Output("deg", ge=0, le=180, doc="Zenith angle of the sun, with refraction")
    solar_azimuth = Output("deg", ge=0, le=360, doc="Azimuth of the sun, clockwise from north")
    latitude = Output("deg", ge=-90, le=90, doc="Latitude, positive to the north")
    longitude = Output("deg", ge=-180, le=180, doc="Longitude, positive to the east")

    def setup(self) -> None:
        path = Path(self.file)
        try:
            self._year = _prepare(read_weather(path))
        except TrnpyError as error:
            raise ParameterError("file", str(error)) from None
        for warning in self._year.warnings:
            self.warn(f"{path.name}: {warning}")
        for output, reason in self._year.lacking.items():
            self.withhold(output, f"in {path.name}, {reason}. Use a value or another file.")

    def edges(self, timeline: Timeline) -> Floats:
        table = self._year.table
        offsets = np.unique(np.array([table.radiation_delay, table.instant_delay]) % table.interval)
        return timeline.repeat(offsets, table.interval)

    def sample(self, timeline: Timeline, inputs: Mapping[str, Floats]) -> Mapping[str, Floats]:
        sample = _sample if timeline.edges.size <= _MOST_CACHED else _sample.__wrapped__
        return dict(sample(self._year, timeline))


@dataclass(frozen=True, eq=False)
class _Year:
    """A table with what follows from it, whatever the run."""

    table: Table
    place: Place
    instants: dict[str, Floats]  # outputs at the stamps
    lacking: dict[str, str]
    warnings: tuple[str, ...]


@lru_cache(maxsize=8)
def _prepare(table: Table) -> _Year:
    site, columns = table.site, table.columns
    place = Place(site.latitude, site.longitude, site.utc_offset, site.elevation)
    whole = Timeline(np.linspace(0.0, YEAR, round(YEAR / table.interval) + 1))
    stamps = whole.edges[1:] + table.instant_delay
    instants = {name: columns[name] for name in _FROM_FILE if name in columns}
    lacking = {name: table.lacking[name] for name in _FROM_FILE if name not in columns}
    if "infrared" in columns:
        instants["temp_sky"] = sky_temperature_from_infrared(columns["infrared"])
    elif absent := [name for name in _SKY_NEEDS if name not in columns]:
        lacking["temp_sky"] = f"{table.lacking['infrared']}, and {table.lacking[absent[0]]}"
    else:
        air, dew, cover = (columns[name] for name in _SKY_NEEDS)
        instants["temp_sky"] = sky_temperature(air, dew, stamps / HOUR, cover)
    if "temp_air" in columns:
        air = columns["temp_air"]
        starts = np.searchsorted(whole.edges, whole.calendar.month_edges(YEAR))
        swing = float(np.ptp([month.mean() for month in np.split(air, starts)]))
        mean = float(air.mean())
        instants["temp_mains"] = mains_temperature(stamps / DAY + 0.5, mean, swing, site.latitude)
    else:
        lacking["temp_mains"] = table.lacking["temp_air"]
    warnings = (*table.repairs, *_radiation_warnings(table, place, whole))
    return _Year(table, place, instants, lacking, warnings)


def _radiation_warnings(table: Table, place: Place, whole: Timeline) -> list[str]:
    warnings = []
    if absent := [name for name in RADIATION if name in table.lacking]:
        way = "with the Erbs correlation" if len(absent) > 1 else "from the other two components"
        warnings.append(f"it has no valid {' or '.join(absent)}, which was estimated {way}.")
    sun = place.sun(TYPICAL_YEAR, whole.middles + table.radiation_delay, whole.lengths)
    return [*warnings, *doubts(sun, complete(sun, *map(table.columns.get, RADIATION)))]


@lru_cache(maxsize=4)
def _sample(year: _Year, timeline: Timeline) -> dict[str, Floats]:
    table, count = year.table, round(YEAR / year.table.interval)
    grid = RowGrid(year.place, timeline, table.interval, table.radiation_delay)
    now = timeline.calendar.time_of_year(timeline.middles)
    rows = np.zeros(grid.middles.size, dtype=np.int64)
    rows[grid.row] = np.floor((now - table.radiation_delay) / table.interval) % count
    known = {name: table.columns[name][rows] for name in RADIATION if name in table.columns}
    series = grid.process(complete(grid.sun, *map(known.get, RADIATION)))
    series["latitude"] = np.full(now.size, year.place.latitude)
    series["longitude"] = np.full(now.size, year.place.longitude)
    # No interval spans a stamp, so the value in its middle is its mean.
    passed, part = np.divmod((now - table.instant_delay) / table.interval, 1.0)
    later = passed.astype(np.int64) % count
    for name, values in year.instants.items():
        series[name] = values[later - 1] + part * (values[later] - values[later - 1])
    for values in series.values():
        values.flags.writeable = False
    return series
