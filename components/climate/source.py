"""The parent of all sources of weather, which has the outputs and samples them from a table."""

from collections.abc import Mapping
from datetime import datetime, timedelta
from typing import Any, Final

import numpy as np

from trnpy import Choice, Forcing, Output, Parameter, ParameterError, Part, Timeline
from trnpy.arrays import Floats
from trnpy.physics.weather import SKY_MODELS
from trnpy.weather import Site, WeatherTable

from .clock_correction import correct_clock
from .period import check_coverage, data_start
from .prepared import PreparedWeather, prepare_weather, sample_weather
from .summary import summarise_weather
from .sun_processor import utc_offset_warning

_MAX_CACHED: Final = 120_000  # intervals; a year at five minutes, which takes 12 MB


class SiteParameters(Part):
    """The place and the clock of the weather."""

    latitude = Parameter(
        "deg", default=None, ge=-90, le=90, doc="Latitude of the site, positive to the north"
    )
    longitude = Parameter(
        "deg", default=None, ge=-180, le=180, doc="Longitude of the site, positive to the east"
    )
    elevation = Parameter(
        "m", default=None, ge=-500, le=9000, doc="Height of the site above sea level"
    )
    utc_offset = Parameter(
        "h", default=None, ge=-12, le=14, doc="Time by which local standard time is ahead of UTC"
    )

    def given(self) -> dict[str, float]:
        """Return the entries that the deck gives."""
        names = ("latitude", "longitude", "elevation", "utc_offset")
        return {name: value for name in names if (value := getattr(self, name)) is not None}


class WeatherSource(Forcing, register=False):
    """The parent of weather components. A subclass calls `use` in its `setup`."""

    site = SiteParameters()
    sky_model = Choice(
        "auto",
        *SKY_MODELS,
        default="auto",
        doc="Model for temp_sky; auto uses the data's infrared, or else berdahl_martin",
    )
    wind_height = Parameter(
        "m",
        default=None,
        gt=0,
        usual=(1, 300),
        doc="Height of wind_speed above the ground; by default 2 m for the NSRDB, and else 10 m",
    )

    ghi = Output("W/m2", ge=0, doc="Global irradiance on the horizontal")
    dni = Output("W/m2", ge=0, doc="Beam irradiance, normal to the sun")
    dhi = Output("W/m2", ge=0, doc="Diffuse irradiance on the horizontal")
    dni_extra = Output("W/m2", gt=0, doc="Irradiance above the atmosphere, normal to the sun")
    temp_air = Output("degC", doc="Dry-bulb temperature")
    temp_dew = Output("degC", doc="Dew point")
    relative_humidity = Output("%", ge=0, doc="Relative humidity")
    pressure = Output("Pa", gt=0, doc="Air pressure at the site")
    wind_speed = Output("m/s", ge=0, doc="Wind speed at `wind_height`")
    temp_sky = Output("degC", doc="Temperature of the sky as a black body")
    temp_mains = Output("degC", ge=0, doc="Temperature of mains water")
    wind_direction = Output(
        "deg", ge=0, le=360, doc="Direction from which the wind comes; 90 is east"
    )
    total_cover = Output(ge=0, le=1, doc="Fraction of the sky under cloud")
    opaque_cover = Output(ge=0, le=1, doc="Fraction of the sky under opaque cloud")
    snow_cover = Output(
        ge=0, le=1, doc="Snow on the ground: 1 while a TMY2 or EPW file reports any, and else 0"
    )
    solar_zenith = Output("deg", ge=0, le=180, doc="Zenith angle of the sun, with refraction")
    solar_azimuth = Output("deg", ge=0, le=360, doc="Azimuth of the sun, clockwise from north")
    latitude = Output("deg", ge=-90, le=90, doc="Latitude, positive to the north")
    longitude = Output("deg", ge=-180, le=180, doc="Longitude, positive to the east")

    def required_site(self) -> Site:
        """Return the deck's site, for a source that has none of its own, or refuse the deck."""
        given = self.site.given()
        for name in ("latitude", "longitude", "utc_offset"):
            if name not in given:
                example = "site: {latitude: 48.8, longitude: 9.2, utc_offset: 1}"
                raise ParameterError(f"site.{name}", f"this is required, as in '{example}'.")
        if warning := utc_offset_warning(given["longitude"], given["utc_offset"]):
            self.warn(warning, about="site")
        elevation = given.get("elevation", 0.0)
        return Site(given["latitude"], given["longitude"], given["utc_offset"], elevation)

    def use(self, table: WeatherTable, label: str) -> None:
        """Take the weather from a `trnpy.weather.WeatherTable`, which messages call `label`."""
        table = correct_clock(table)
        self._climate: PreparedWeather = prepare_weather(table, self.sky_model)
        self._label = label
        if table.actual_year:
            self.set_actual_year(table.actual_year)
        self.wind_height = self.wind_height or table.wind_height
        for warning in self._climate.warnings:
            self.warn(f"{label}: {warning}")
        for output, reason in self._climate.lacking.items():
            self.withhold(output, f"in {label}, {reason}. Use a value or another file.")
        if table.site.utc_offset is not None:
            self.set_clock(table.site.utc_offset)
        if table.year is not None:
            self.set_beginning(datetime(table.year, 1, 1) + timedelta(seconds=data_start(table)))

    def summary(self) -> dict[str, Any]:
        """Return the figures that `trnpy weather` shows."""
        return summarise_weather(self._climate) | {"wind_height": self.wind_height}

    def edges(self, timeline: Timeline) -> Floats:
        table = self._climate.table
        if warning := check_coverage(table, timeline, self._label):
            self.warn(f"{self._label}: {warning}")
        delays = table.start + np.array([table.radiation_delay, table.instant_delay])
        return timeline.repeat(np.unique(delays % table.interval), table.interval)

    def sample(self, timeline: Timeline, inputs: Mapping[str, Floats]) -> Mapping[str, Floats]:
        is_small = timeline.edges.size <= _MAX_CACHED
        sample = sample_weather if is_small else sample_weather.__wrapped__
        return dict(sample(self._climate, timeline))
