"""The temperature of the sky, for data that say nothing of clouds."""

from typing import Final

from trnpy import Alert, Choice, Component, Input, Output, State
from trnpy.physics.weather import (
    SKY_MODELS,
    berdahl_martin_emissivity,
    clark_allen_emissivity,
    cloud_cover_from_diffuse_fraction,
    sky_temperature,
)

_AVERAGING_IRRADIATION: Final = 1e6  # J/m2, about an hour of weak sun
_SENSOR_ERROR: Final = 2.0  # K


class SkyTemperature(Component):
    """The sky as a black body, with the cloud cover estimated from the diffuse fraction.

    The cover N obeys `dhi / ghi = 0.3 + 0.7 N^2`. It follows that value with a lag of 1 MJ/m2 of
    global irradiation, so the afternoon's clouds stay through the night. The temperature is then
    found as in Weather.

    Source: Kasten and Czeplak, Solar and Terrestrial Radiation Dependent on the Amount and Type of
    Cloud; Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and
    Wind, equation 3.9.2.

    Limits: a low sun is diffuse even in a clear sky, so it overstates the clouds of winter. Where
    a weather file has clouds or infrared, its own `temp_sky` is better.
    """

    sky_model = Choice(*SKY_MODELS, default="berdahl_martin", doc="Model of the sky's emissivity")

    temp_air = Input("degC", ge=-100, le=100, usual=(-90, 60), doc="Temperature of the air")
    temp_dew = Input("degC", ge=-100, le=100, usual=(-95, 40), doc="Dew point")
    ghi = Input("W/m2", ge=0, usual=(None, 2000), doc="Global irradiance on the horizontal")
    dhi = Input("W/m2", ge=0, usual=(None, 1400), doc="Diffuse irradiance on the horizontal")
    hour_of_day = Input(
        "h",
        default=6.0,
        ge=0,
        le=24,
        doc="Hour of the day, from a Clock; the default gives the sky's daily mean",
    )

    cloud_cover = State(initial=0.5, scale=10.0, doc="Fraction of the sky under cloud")
    temp_sky = Output("degC", doc="Temperature of the sky as a black body")
    foggy = Alert(
        "'temp_dew' is above 'temp_air', which cannot be. Check that it is a dew point",
        highest="temp_dew",
    )

    def evaluate(self) -> None:
        self.foggy = self.temp_dew > self.temp_air + _SENSOR_ERROR
        if self.sky_model == "clark_allen":
            emissivity = clark_allen_emissivity(self.temp_dew, self.cloud_cover)
        else:
            emissivity = berdahl_martin_emissivity(
                self.temp_dew, self.hour_of_day, self.cloud_cover
            )
        self.temp_sky = sky_temperature(self.temp_air, emissivity)

    def derivatives(self) -> None:
        if self.ghi > 0.0:
            self.ddt.cloud_cover = (
                (cloud_cover_from_diffuse_fraction(self.dhi / self.ghi) - self.cloud_cover)
                * self.ghi
                / _AVERAGING_IRRADIATION
            )
