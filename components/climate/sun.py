"""The sun processor for radiation that does not come from a weather file."""

from collections.abc import Mapping
from typing import Final

import numpy as np

from trnpy import Choice, Forcing, Input, Output, Parameter, ParameterError, Timeline
from trnpy.arrays import Floats
from trnpy.physics.solar import complete_irradiance

from .sun_processor import Observer, RowGrid, radiation_warnings, utc_offset_warning

_INPUTS: Final = ("global_horizontal", "direct_normal", "diffuse_horizontal")
_MIN_IRRADIANCE: Final = -20.0  # W/m2; pyranometers read a little below zero at night
_MAX_IRRADIANCE: Final = 2000.0
_MAX_AVERAGED: Final = 0.01  # of ghi


class Sun(Forcing):
    """The sun's position and the three components of radiation, from schedules or other data.

    The inputs are taken as means over spans of `interval`, counted from the start of the year.
    The sun is placed, and radiation is spread within a span, as in Weather. A Surface takes
    `latitude` along with the outputs.

    With global radiation alone, the diffuse fraction follows from the clearness index k, which is
    ghi over its value above the atmosphere: 1 - 0.09 k up to k = 0.22, then 0.9511 - 0.1604 k +
    4.388 k^2 - 16.638 k^3 + 12.336 k^4 up to 0.8, and 0.165 beyond (Erbs and others). With two
    components, the third follows from ghi = dni cos(zenith) + dhi. A beam found in either way is at
    most that of clean dry air, and zero with the sun less than 3 degrees high; the rest of the
    global radiation is diffuse.

    Source: Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and
    Wind, equation 2.10.1.

    Limits: the correlation was fitted to hourly data, and is right on average, not hour by hour.
    Refraction is that at sea level.
    """

    latitude = Parameter("deg", ge=-90, le=90, doc="Latitude, positive to the north")
    longitude = Parameter(
        "deg", default=None, ge=-180, le=180, doc="Longitude, positive to the east"
    )
    utc_offset = Parameter(
        "h", default=None, ge=-12, le=14, doc="Time by which local standard time is ahead of UTC"
    )
    clock = Choice(
        "standard",
        "solar",
        default="standard",
        doc="The time that the run keeps; solar time takes no longitude and no utc_offset",
    )
    interval = Parameter(
        "s",
        default=3600.0,
        ge=10,
        le=3 * 3600,
        doc="Length of the spans over which the inputs are means",
    )

    global_horizontal = Input(
        "W/m2",
        default=None,
        ge=0,
        doc="Global horizontal irradiance; required unless both beam and diffuse are given",
    )
    direct_normal = Input("W/m2", default=None, ge=0, doc="Beam irradiance, normal to the sun")
    diffuse_horizontal = Input(
        "W/m2", default=None, ge=0, doc="Diffuse irradiance on the horizontal"
    )

    ghi = Output("W/m2", ge=0, doc="Global irradiance on the horizontal")
    dni = Output("W/m2", ge=0, doc="Beam irradiance, normal to the sun")
    dhi = Output("W/m2", ge=0, doc="Diffuse irradiance on the horizontal")
    dni_extra = Output("W/m2", gt=0, doc="Irradiance above the atmosphere, normal to the sun")
    solar_zenith = Output("deg", ge=0, le=180, doc="Zenith angle of the sun, with refraction")
    solar_azimuth = Output("deg", ge=0, le=360, doc="Azimuth of the sun, clockwise from north")

    def setup(self) -> None:
        if not all(map(self.is_given, _INPUTS[1:])):
            self.require(_INPUTS[0], "only beam and diffuse together can take its place")
        for name in ("longitude", "utc_offset"):
            if self.clock == "solar" and self.is_given(name):
                raise ParameterError(name, "it has no effect with 'clock: solar'. Remove it.")
            if self.clock == "standard" and not self.is_given(name):
                raise ParameterError(
                    name,
                    f"this is required to find the sun from standard time. Add '{name}' (east "
                    "is positive), or set 'clock: solar' if the data are in solar time.",
                )
        if self.longitude is not None and self.utc_offset is not None:
            self.set_clock(self.utc_offset)
            if warning := utc_offset_warning(self.longitude, self.utc_offset):
                self.warn(warning)

    def edges(self, timeline: Timeline) -> Floats:
        return timeline.repeat(np.zeros(1), self.interval)

    def sample(self, timeline: Timeline, inputs: Mapping[str, Floats]) -> Mapping[str, Floats]:
        observer = Observer(self.latitude, self.longitude or 0.0, self.utc_offset)
        grid = RowGrid(observer, timeline, self.interval)
        given = {
            name: _checked_irradiance(name, series, timeline) for name, series in inputs.items()
        }
        means = {name: grid.means(series) for name, series in given.items()}
        first, lengths = next(name for name in _INPUTS if name in given), timeline.lengths
        averaged_away = np.abs(given[first] - means[first][grid.row]) @ lengths
        if averaged_away > _MAX_AVERAGED * (given[first] @ lengths):
            self.warn(
                f"{first} changes within spans of {self.interval:g} s, and was averaged "
                "over each. Set 'interval' to the spacing of the data."
            )
        radiation = complete_irradiance(grid.sun, *map(means.get, _INPUTS))
        for warning in radiation_warnings(grid.sun, radiation):
            self.warn(warning)
        return grid.process(radiation)


def _checked_irradiance(name: str, series: Floats, timeline: Timeline) -> Floats:
    for index in np.flatnonzero(~((series >= _MIN_IRRADIANCE) & (series <= _MAX_IRRADIANCE)))[:1]:
        raise ParameterError(
            name,
            f"it is {series[index]:g} W/m2 at {timeline.calendar.describe(timeline.edges[index])}, "
            f"but sunlight gives from 0 to {_MAX_IRRADIANCE:g} W/m2. Check the unit, and look for "
            "a code that stands for missing data.",
        )
    return np.maximum(series, 0.0)
