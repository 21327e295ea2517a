"""An outdoor swimming pool."""

from typing import Final

from trnpy import Alert, Choice, Component, Inlet, Input, Outlet, Output, Parameter, State
from trnpy.physics.heat_transfer import (
    POOL_CONVECTION_RATIO,
    POOL_LATENT_HEAT,
    net_radiation,
    pool_evaporation_coefficient,
)
from trnpy.physics.weather import magnus_humidity_ratio

from ..base.checks import refuse_unused
from ..base.streams import WATER_CP, WATER_DENSITY, air_pressure_input
from ..base.usual_ranges import (
    DEW_POINT,
    MAINS_TEMP,
    OUTDOOR_TEMP,
    SKY_TEMP,
    WIND_FACTOR,
    WIND_SPEED,
    dew_point_alert,
)

_WATER_TRANSMITTANCE: Final = 0.92
_MAX_TEMP: Final = 45.0  # degC


class Pool(Component):
    """An outdoor pool, fully mixed. Its ports may be left unconnected.

    Open water loses `q = P (35 V + 43 (T - temp_air)^(1/3)) (w_pool - w_air)` in W/m2 by
    evaporation, with the pressure P in kPa, the wind V at the pool, and the humidity ratios of
    saturated air at the pool's temperature and of the outdoor air. Convection is
    `0.0006 q (T - temp_air) / (w_pool - w_air)`, and the surface radiates to the sky as a black
    body. It absorbs `0.92 absorptance ghi`. Mains water replaces what evaporates, and `drain`.

    Where the cover lies, nothing evaporates, and `cover_transmittance` replaces the factor 0.92. A
    bubble cover stops convection too.

    Source: Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and
    Wind, section 9.7, after Wei and others.

    Limits: the wind at a pool is seldom known, and the losses follow it closely. No loss to the
    ground, no rain, no ice, and no swimmers, who raise evaporation. A cover does not lessen the
    radiation. Water colder than the air exchanges heat with it through the wind alone.
    """

    area = Parameter("m2", gt=0, usual=(1, 1e6), doc="Area of the water surface")
    depth = Parameter("m", gt=0, usual=(0.1, 20), doc="Mean depth of the water")
    wind_factor = Parameter(
        ge=0,
        usual=WIND_FACTOR,
        doc="Wind at the pool as a fraction of `wind_speed`; 0.1 to 0.2 for a weather station's "
        "wind and usual shelter",
    )
    absorptance = Parameter(
        default=0.6,
        ge=0,
        le=1,
        doc="Fraction of the entering light that the pool absorbs; estimates run from 0.6 to 0.9",
    )
    cover_kind = Choice(
        "film", "bubble", default="film", doc="Kind of cover; a bubble cover also stops convection"
    )
    cover_transmittance = Parameter(
        default=0.75,
        ge=0,
        le=1,
        doc="Transmittance of the cover and the water surface together; 0 for an opaque cover",
    )

    ghi = Input("W/m2", ge=-50, le=2500, doc="Irradiance on the water")
    temp_air = Input("degC", usual=OUTDOOR_TEMP, doc="Temperature of the air")
    temp_dew = Input("degC", usual=DEW_POINT, doc="Dew point of the air")
    temp_sky = Input("degC", usual=SKY_TEMP, doc="Temperature of the sky as a black body")
    wind_speed = Input(
        "m/s", ge=0, usual=WIND_SPEED, doc="Wind speed, before `wind_factor` is applied"
    )
    pressure = air_pressure_input()
    temp_mains = Input("degC", usual=MAINS_TEMP, doc="Temperature of the make-up water")
    drain = Input("kg/s", default=0.0, ge=0, doc="Water lost by splashing and washing the filter")
    cover = Input(default=0.0, ge=0, le=1, doc="Fraction of the water surface that is covered")
    inlet = Inlet(optional=True)
    outlet = Outlet(optional=True)
    temp = State("degC", initial=20.0, doc="Temperature of the water")

    heat = Output("W", doc="Heat that the stream brings")
    absorbed = Output("W", energy="in", doc="Solar radiation absorbed by the pool")
    loss_evaporation = Output("W", energy="out", doc="Heat lost by evaporation")
    loss_convection = Output("W", energy="out", doc="Heat lost to the air by convection")
    loss_radiation = Output("W", energy="out", doc="Heat radiated to the sky")
    loss_make_up = Output("W", energy="out", doc="Heat that warms the make-up water")
    make_up = Output("kg/s", doc="Flow of make-up water")
    demand = Output(
        "W", doc="Heat that would hold the temperature: the losses less the absorbed radiation"
    )
    stored = Output("J", energy="stored", doc="Stored heat, counted from 0 degC")
    freezing = Alert("the water is below 0 degC, and ice is not modelled", lowest="temp")
    overheated = Alert(
        f"the water is above {_MAX_TEMP:g} degC, far from where the equations hold", highest="temp"
    )
    _dew_excess = dew_point_alert()

    def setup(self) -> None:
        if not self.is_given("cover"):
            refuse_unused(self, "without a 'cover'", "cover_kind", "cover_transmittance")
        self.capacity = WATER_DENSITY * WATER_CP * self.area * self.depth

    def evaluate(self) -> None:
        self._dew_excess = self.temp_dew - self.temp_air
        covered = min(max(self.cover, 0.0), 1.0)
        transmittance = (1.0 - covered) * _WATER_TRANSMITTANCE + covered * self.cover_transmittance
        self.absorbed = self.area * transmittance * self.absorptance * max(self.ghi, 0.0)
        self._set_air_losses(covered)
        self.loss_radiation = self.area * net_radiation(self.temp, self.temp_sky)
        self.make_up = max(self.loss_evaporation / POOL_LATENT_HEAT + self.drain, 0.0)
        self.loss_make_up = self.make_up * WATER_CP * (self.temp - self.temp_mains)
        to_air = self.loss_evaporation + self.loss_convection
        self.demand = to_air + self.loss_radiation + self.loss_make_up - self.absorbed
        self.heat = self.inlet.flow * self.inlet.cp * (self.inlet.temp - self.temp)
        self.stored = self.capacity * self.temp
        self.freezing = self.temp < 0.0
        self.overheated = self.temp > _MAX_TEMP
        self.outlet.temp = self.temp
        self.outlet.flow = self.inlet.flow
        self.outlet.cp = WATER_CP

    def _set_air_losses(self, covered: float) -> None:
        excess, wind = self.temp - self.temp_air, self.wind_factor * max(self.wind_speed, 0.0)
        transfer = self.area * pool_evaporation_coefficient(excess, wind, self.pressure)
        saturated = magnus_humidity_ratio(self.temp, self.pressure)
        humidity_difference = saturated - magnus_humidity_ratio(self.temp_dew, self.pressure)
        insulated = covered if self.cover_kind == "bubble" else 0.0
        self.loss_evaporation = (1.0 - covered) * transfer * humidity_difference
        self.loss_convection = (1.0 - insulated) * transfer * POOL_CONVECTION_RATIO * excess

    def derivatives(self) -> None:
        self.ddt.temp = (self.heat - self.demand) / self.capacity
