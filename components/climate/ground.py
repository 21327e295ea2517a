"""The temperature of the ground."""

from collections.abc import Mapping

import numpy as np

from trnpy import Forcing, Output, Parameter, Timeline
from trnpy.arrays import Floats
from trnpy.physics.constants import DAY, YEAR
from trnpy.physics.weather import ground_temperature_wave

SOIL_CONDUCTIVITY = 1.5  # W/(m K), of a moist sand or clay
SOIL_CAPACITY = 2.2e6  # J/(m3 K), of the same soil


class GroundTemperature(Forcing):
    """Undisturbed ground, in which the yearly wave of the surface is damped and delayed with depth.

    `T = temp_mean - amplitude exp(-depth / d) cos(2 pi (t - coldest_day) / year - depth / d)`,
    where `d = sqrt(year soil_conductivity / (pi soil_capacity))`. Without measurements, take the
    mean of the air and half the range of its monthly means, which `trnpy weather` shows.

    Source: Kusuda and Achenbach, Earth Temperature and Thermal Diffusivity at Selected Stations in
    the United States.

    Limits: uniform soil, with no daily wave, frost, snow, groundwater or geothermal gradient. It
    does not follow the deck's weather. The default soil is a moist sand or clay.
    """

    depth = Parameter("m", ge=0, usual=(None, 300), doc="Depth below the surface")
    temp_mean = Parameter("degC", usual=(-60, 40), doc="Yearly mean temperature of the surface")
    amplitude = Parameter(
        "K", ge=0, usual=(None, 35), doc="Half the yearly range of the surface temperature"
    )
    coldest_day = Parameter(
        "d",
        ge=0,
        le=365,
        doc="Time from 1 January until the surface is coldest: about 20, or 200 in the south",
    )
    soil_conductivity = Parameter(
        "W/m/K",
        default=SOIL_CONDUCTIVITY,
        gt=0,
        usual=(0.1, 8),
        doc="Thermal conductivity of the soil",
    )
    soil_capacity = Parameter(
        "J/m3/K",
        default=SOIL_CAPACITY,
        ge=1e4,
        usual=(3e5, 5e6),
        doc="Volumetric heat capacity of the soil: its density times its specific heat",
    )

    temp = Output("degC", doc="Temperature of the ground at `depth`")

    def sample(self, timeline: Timeline, inputs: Mapping[str, Floats]) -> Mapping[str, Floats]:
        since = timeline.calendar.time_of_year(timeline.middles) - self.coldest_day * DAY
        wave = ground_temperature_wave(
            since, self.depth, self.soil_conductivity / self.soil_capacity
        )
        mean_over_middle = np.sinc(timeline.lengths / YEAR)
        return {"temp": self.temp_mean + self.amplitude * wave * mean_over_middle}
