"""A solar basin still."""

from typing import Final

from trnpy import Alert, Input, Output, Parameter, ParameterError, State, Work
from trnpy.physics.collectors import (
    StillBasin,
    StillSurroundings,
    basin_to_cover_fluxes,
    still_cover_loss,
    still_cover_temperature,
)
from trnpy.physics.fluids import (
    LIQUID_WATER_CP,
    saturation_pressure,
    water_temperature_and_ice_mass,
)
from trnpy.physics.heat_transfer import wind_coefficient

from ..base.streams import WATER_DENSITY
from ..base.usual_ranges import (
    AREA,
    OPTICAL_EFFICIENCY,
    OUTDOOR_TEMP,
    SKY_TEMP,
    U_VALUE,
    WIND_SPEED,
)
from ..collectors.incidence_modifier import IncidenceModifier

_MIN_WATER_FILM: Final = 2.0  # kg/m2, below which the floor has dry patches
_OVERFLOW_TIME_CONSTANT: Final = 1200.0  # s


class BasinStill(IncidenceModifier):
    """A black basin of salt water under a nearly horizontal cover, on which the vapour condenses.

    The basin absorbs `eta0 G`, where G is the irradiance times its incidence angle modifiers; wire
    it to a horizontal Surface. It passes heat to the cover by radiation,
    `0.9 sigma (T^4 - T_cover^4)`, by convection with
    `h = 0.884 (T - T_cover + T (p - p_cover) / (2016 - p))^(1/3)`, and with the distillate,
    `9.15e-7 h (p - p_cover)` in kg/(m2 s). T is in kelvin and the vapour pressures are in mm Hg.
    The cover has no heat capacity, and loses all of this heat to wind and sky.

    The water level rises with `feed` and falls with the distillate. Water above `depth` overflows
    as `brine`, with a time constant of 20 minutes. The water may freeze. Below a depth of 2 mm,
    only a fraction of the floor evaporates, and the run warns.

    Source: Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and
    Wind, equations 18.4.1 to 18.4.10, after Dunkle.

    Limits: no vapour leaks, and all the condensate is collected at once, even as frost, so real
    stills yield less. The cover absorbs no sunlight, and the ground has no heat capacity. Salt is
    not modelled: feed about twice the distillate to carry it away. The brine freezes as pure water
    does. The relations hold for sea level and a basin near 50 degC.
    """

    area = Parameter("m2", gt=0, usual=AREA, doc="Area of the basin")
    depth = Parameter("m", ge=0.005, le=1, doc="Depth of the water at the overflow")
    eta0 = Parameter(
        gt=0,
        le=1,
        usual=OPTICAL_EFFICIENCY,
        doc="Transmittance-absorptance product at normal incidence",
    )
    u_back = Parameter(
        "W/m2/K",
        ge=0,
        usual=U_VALUE,
        doc="Loss coefficient of the floor and the edges, per unit of `area`",
    )
    basin_capacity = Parameter(
        "J/m2/K",
        default=5000.0,
        ge=1000,
        doc="Heat capacity of the empty basin, per unit of `area`",
    )
    water_activity = Parameter(
        default=0.98,
        ge=0.5,
        le=1,
        doc="Vapour pressure of the brine over that of pure water; the default is sea water",
    )
    cover_emittance = Parameter(default=0.88, gt=0, le=1, doc="Long-wave emittance of the cover")
    wind_length = Parameter(
        "m",
        default=8.0,
        gt=0,
        usual=(None, 300),
        doc="Cube root of the volume of the structure that the wind meets",
    )

    temp_air = Input(
        "degC", ge=-100, le=100, usual=OUTDOOR_TEMP, doc="Temperature of the air and the ground"
    )
    temp_sky = Input(
        "degC", ge=-150, le=100, usual=SKY_TEMP, doc="Temperature of the sky as a black body"
    )
    wind_speed = Input("m/s", ge=0, usual=WIND_SPEED, doc="Wind speed")
    feed = Input("kg/s", ge=0, water="in", doc="Mass flow of salt water into the basin")
    temp_feed = Input("degC", ge=0, le=100, doc="Temperature of the feed water")
    _heat = State("degC", doc="Heat of the basin over its heat capacity when full and thawed")
    _fill = State(initial=1.0, scale=1.0, doc="Mass of water over that of the full basin")

    temp = Output("degC", initial=20.0, doc="Temperature of the basin")
    temp_cover = Output("degC", doc="Temperature of the cover")
    distillate = Output("kg/s", water="out", doc="Mass flow of fresh water that condenses")
    brine = Output("kg/s", water="out", doc="Mass flow of salt water that overflows")
    mass = Output("kg", water="stored", doc="Mass of water and ice in the basin, which starts full")
    absorbed = Output("W", energy="in", doc="Sunlight that the basin absorbs")
    loss_top = Output("W", energy="out", doc="Heat that the cover gives to wind and sky")
    loss_ground = Output("W", energy="out", doc="Heat lost through floor and edges")
    loss_water = Output(
        "W", energy="out", doc="Heat of distillate and brine, less that of the feed"
    )
    stored = Output("J", energy="stored", doc="Stored heat, counted from liquid water at 0 degC")
    _to_cover = Work("W", doc="Heat that the basin gives to the cover")
    dry = Alert("the basin is running dry, and salt would crust its floor. Raise 'feed'")
    boiling = Alert("the basin is above 100 degC, and boiling is not modelled", highest="temp")

    def setup(self) -> None:
        super().setup()
        if self.temp < 0.0:
            raise ParameterError("initial.temp", "a still starts thawed. Give 0 degC or more.")
        self.full_mass = WATER_DENSITY * self.area * self.depth
        self.vessel = self.basin_capacity * self.area  # heat capacity of the empty basin
        self.capacity = self.vessel + LIQUID_WATER_CP * self.full_mass
        self._heat = self.temp

    def evaluate(self) -> None:
        super().evaluate()
        self.mass, self.stored = self.full_mass * self._fill, self.capacity * self._heat
        mass = max(self.mass, 0.0)
        temp, ice = water_temperature_and_ice_mass(self.stored, mass, self.vessel)
        wetted = min(mass / (_MIN_WATER_FILM * self.area), 1.0)
        basin = StillBasin(temp, self.water_activity * saturation_pressure(temp), wetted)
        wind = wind_coefficient(self.wind_speed, self.wind_length)
        surroundings = StillSurroundings(self.temp_air, self.temp_sky, wind, self.cover_emittance)
        self.temp, self.temp_cover = temp, still_cover_temperature(basin, surroundings)
        heat, water = basin_to_cover_fluxes(basin, self.temp_cover)
        self._to_cover, self.distillate = self.area * heat, self.area * water
        self.brine = max(mass - max(self.full_mass, ice), 0.0) / _OVERFLOW_TIME_CONSTANT
        self.absorbed = self.area * self.eta0 * self.effective_irradiance()
        self.loss_top = self.area * still_cover_loss(surroundings, self.temp_cover)
        self.loss_ground = self.area * self.u_back * (temp - self.temp_air)
        leaving = (self.distillate + self.brine) * temp
        self.loss_water = LIQUID_WATER_CP * (leaving - self.feed * self.temp_feed)
        self.dry, self.boiling = wetted < 1.0, temp > 100.0

    def derivatives(self) -> None:
        losses = self._to_cover + self.loss_ground + self.loss_water
        self.ddt._heat = (self.absorbed - losses) / self.capacity
        self.ddt._fill = (self.feed - self.distillate - self.brine) / self.full_mass
