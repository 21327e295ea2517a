"""Weather from a file."""

from dataclasses import replace
from functools import lru_cache
from typing import Final

from trnpy import Choice, File, Parameter, ParameterError, Part, Text, TrnpyError
from trnpy.weather import TableDescription, WeatherTable, read_weather

from ..data.table_parameters import DIALECT_KEYS, TableParameters
from .clock_correction import ignore_solar_time
from .source import WeatherSource

_GENERIC_TABLE_KEYS: Final = {*DIALECT_KEYS, "columns", "units", "stamps", "interval", "missing"}


class QuantityTexts(Part):
    """A text for each quantity that a table of weather may hold: its column, or its unit."""

    ghi = Text(default="", doc="Column or unit of the global horizontal irradiance")
    dni = Text(default="", doc="Column or unit of the direct normal irradiance")
    dhi = Text(default="", doc="Column or unit of the diffuse horizontal irradiance")
    infrared = Text(default="", doc="Column or unit of the long-wave irradiance from the sky")
    temp_air = Text(default="", doc="Column or unit of the air temperature")
    temp_dew = Text(default="", doc="Column or unit of the dew point")
    relative_humidity = Text(default="", doc="Column or unit of the relative humidity")
    pressure = Text(default="", doc="Column or unit of the air pressure")
    wind_speed = Text(default="", doc="Column or unit of the wind speed")
    opaque_cover = Text(default="", doc="Column or unit of the opaque cloud cover")

    def given(self) -> dict[str, str]:
        """Return the entries that the deck gives."""
        names = (name for name, member in vars(QuantityTexts).items() if isinstance(member, Text))
        return {name: text for name in names if (text := getattr(self, name))}


class Weather(WeatherSource, TableParameters):
    """Weather from a file or a DataFrame, with the sun, the sky and mains water.

    The run keeps local standard time. A typical year repeats, and real years are followed by date.
    A row's radiation and wind hold over its interval; all else is interpolated linearly. The sun
    (Meeus) is placed in the middle of the sunlit part of each interval.
    In steps finer than the data, each row keeps its global, beam and diffuse energy: the beam is
    steady while the sun is up, and the diffuse follows the sun's height.

    The sky's temperature is (IR / sigma)^(1/4) where the file has the infrared irradiance IR.
    Otherwise, or if a `sky_model` is named, it is T_air e^(1/4) in kelvin. With a fraction n of the
    sky under opaque cloud, `berdahl_martin` has e = c + 0.8 (1 - c) n, where the clear sky has c =
    0.711 + 0.0056 T_dew + 0.000073 T_dew^2 + 0.013 cos(15 hour). `clark_allen`, the model of
    EnergyPlus, has e = (0.787 + 0.764 ln(T_dew / 273 K)) (1 + 0.224 n - 0.35 n^2 + 0.28 n^3).

    Mains water is a yearly sine, 3.3 K above the mean air temperature, whose amplitude and lag
    follow from that mean and the range of the monthly means (Burch and Christensen). It is half a
    year later south of the equator, and never below 0 degC.

    Source: Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and
    Wind, equation 3.9.2; Meeus, Astronomical Algorithms; Burch and Christensen, Towards
    Development of an Algorithm for Mains Water Temperature.

    Limits: gaps of up to 3 h are filled, with a warning. An output that the file has no data for
    cannot be used. The mains correlation needs a whole year, and was fitted in the United States,
    so prefer local measurements.
    """

    file = File(
        weather=True,
        pandas=True,
        doc="A weather file, a table, or a year such as sample:greensboro",
    )
    time_shift = Parameter(
        "s",
        default=0.0,
        ge=-86400,
        le=86400,
        doc="Time added to every stamp, to correct a wrong clock",
    )
    columns = QuantityTexts()
    units = QuantityTexts()
    stamps = Choice(
        "start",
        "middle",
        "end",
        "instant",
        default="",
        doc="Position of a generic table's stamps in the interval of a mean, or `instant`",
    )

    def setup(self) -> None:
        source, label = self.source(self.file)
        site = self.site.given()
        description = TableDescription(
            self.dialect(),
            self.columns.given(),
            self.units.given(),
            site,
            self.stamps,
            self.interval,
            tuple(self.missing),
        )
        try:
            table = read_weather(source, description)
        except TrnpyError as error:
            raise ParameterError("file", str(error)) from None
        if table.format != "table":
            if unused := [
                key for key in sorted(_GENERIC_TABLE_KEYS - {"encoding"}) if self.is_given(key)
            ]:
                self.warn(f"{label} is read as {table.format}, without {', '.join(unused)}.")
        else:
            site = {}
        self.use(_with_site_and_shift(table, tuple(site.items()), self.time_shift), label)


@lru_cache(maxsize=8)
def _with_site_and_shift(
    table: WeatherTable, site: tuple[tuple[str, float], ...], shift: float
) -> WeatherTable:
    """Return a table with the deck's site in place of the header's, and its `time_shift`."""
    corrected = replace(table.site, **dict(site))
    if table.format == "PVGIS":  # its stamps are in UTC, whatever the local clock
        shift += 3600 * ((corrected.utc_offset or 0.0) - (table.site.utc_offset or 0.0))
    if shift and table.in_solar_time is not None:  # such a deck corrects the clock itself
        table = ignore_solar_time(table)
    radiation, instant = table.radiation_delay + shift, table.instant_delay + shift
    return replace(table, site=corrected, radiation_delay=radiation, instant_delay=instant)
