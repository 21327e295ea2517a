"""A basin still."""

from typing import Final

from trnpy import Alert, Input, Output, Parameter, ParameterError, State
from trnpy.physics.collectors import (
    StillBasin,
    StillSurroundings,
    basin_to_cover_fluxes,
    still_cover_loss,
    still_cover_temperature,
)
from trnpy.physics.fluids import LIQUID_WATER_CP, saturation_pressure, water_temp_and_ice_mass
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

_FILM: Final = 2.0  # kg/m2, below which the floor has dry patches
_OVERFLOW_LAG: Final = 1200.0  # s


class BasinStill(IncidenceModifier):
    """A black basin of salt water under a nearly level cover, on which the vapour condenses.

    The basin takes up `eta0 G`, with G the irradiance times its incidence angle modifiers; wire
    it to a level Surface. It passes heat to the cover by radiation, `0.9 sigma (T^4 - T_cover^4)`,
    by convection, `h = 0.884 (T - T_cover + T (p - p_cover) / (2016 - p))^(1/3)`, and with the
    distillate, `9.15e-7 h (p - p_cover)` in kg/(m2 s). T is in kelvin and the vapour pressures are
    in mm Hg. The cover holds no heat, and gives all of this to wind and sky.

    The level rises with `feed` and falls with the distillate. What stands above `depth` runs off
    as `brine`, with a lag of 20 minutes. The water may freeze. Under 2 mm, only a share of the
    floor evaporates, and the run warns.

    Source: Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and
    Wind, equations 18.4.1 to 18.4.10, after Dunkle.

    Limits: no vapour leaks, and all the condensate is collected at once, even as frost, so real
    stills give less. The cover absorbs no sun, and the ground holds no heat. The salt is not
    followed: feed about twice the distillate to carry it away. The brine freezes as pure water
    does. The relations are for sea level and a basin near 50 degC.
    """

    area = Parameter("m2", gt=0, usual=AREA, doc="Area of the basin")
    depth = Parameter("m", ge=0.005, le=1, doc="Of the water at the overflow")
    eta0 = Parameter(
        gt=0,
        le=1,
        usual=OPTICAL_EFFICIENCY,
        doc="Transmittance-absorptance product at normal incidence",
    )
    u_back = Parameter(
        "W/m2/K", ge=0, usual=U_VALUE, doc="Loss through floor and edges, over `area`"
    )
    basin_capacity = Parameter(
        "J/m2/K", default=5000.0, ge=1000, doc="Heat capacity of the empty basin, over `area`"
    )
    water_activity = Parameter(
        default=0.98, ge=0.5, le=1, doc="Vapour pressure over that of pure water; this is sea water"
    )
    cover_emittance = Parameter(default=0.88, gt=0, le=1, doc="Of the cover, for long waves")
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
    wind_speed = Input("m/s", ge=0, usual=WIND_SPEED, doc="Speed of the wind")
    feed = Input("kg/s", ge=0, water="in", doc="Salt water that is let in")
    temp_feed = Input("degC", ge=0, le=100, doc="Its temperature")
    _heat = State("degC", doc="Heat of the basin over its capacity when full and thawed")
    _fill = State(initial=1.0, scale=1.0, doc="Water over that of the full basin")

    temp = Output("degC", initial=20.0, doc="Temperature of the basin")
    temp_cover = Output("degC", doc="Temperature of the cover")
    distillate = Output("kg/s", water="out", doc="Fresh water that condenses")
    brine = Output("kg/s", water="out", doc="Salt water that overflows")
    mass = Output("kg", water="stored", doc="Water and ice in the basin, which starts full")
    absorbed = Output("W", energy="in", doc="Sunlight that the basin takes up")
    loss_top = Output("W", energy="out", doc="Heat that the cover gives to wind and sky")
    loss_ground = Output("W", energy="out", doc="Heat lost through floor and edges")
    loss_water = Output(
        "W", energy="out", doc="Heat of distillate and brine, less that of the feed"
    )
    stored = Output("J", energy="stored", doc="Heat held, counted from water at 0 degC")
    _to_cover = Output("W", doc="Heat that the basin gives to the cover")
    dry = Alert("the basin is running dry, and salt would crust its floor. Raise 'feed'")
    boiling = Alert("the basin is above 100 degC, and boiling is not modelled", highest="temp")

    def setup(self) -> None:
        super().setup()
        if self.temp < 0.0:
            raise ParameterError("initial.temp", "a still starts thawed. Give 0 degC or more.")
        self.full_mass = WATER_DENSITY * self.area * self.depth
        self.vessel = self.basin_capacity * self.area
        self.capacity = self.vessel + LIQUID_WATER_CP * self.full_mass
        self._heat = self.temp

    def evaluate(self) -> None:
        super().evaluate()
        self.mass, self.stored = self.full_mass * self._fill, self.capacity * self._heat
        mass = max(self.mass, 0.0)
        temp, ice = water_temp_and_ice_mass(self.stored, mass, self.vessel)
        wetted = min(mass / (_FILM * self.area), 1.0)
        basin = StillBasin(temp, self.water_activity * saturation_pressure(temp), wetted)
        wind = wind_coefficient(self.wind_speed, self.wind_length)
        outdoors = StillSurroundings(self.temp_air, self.temp_sky, wind, self.cover_emittance)
        self.temp, self.temp_cover = temp, still_cover_temperature(basin, outdoors)
        heat, water = basin_to_cover_fluxes(basin, self.temp_cover)
        self._to_cover, self.distillate = self.area * heat, self.area * water
        self.brine = max(mass - max(self.full_mass, ice), 0.0) / _OVERFLOW_LAG
        self.absorbed = self.area * self.eta0 * self.effective_irradiance()
        self.loss_top = self.area * still_cover_loss(outdoors, self.temp_cover)
        self.loss_ground = self.area * self.u_back * (temp - self.temp_air)
        leaving = (self.distillate + self.brine) * temp
        self.loss_water = LIQUID_WATER_CP * (leaving - self.feed * self.temp_feed)
        self.dry, self.boiling = wetted < 1.0, temp > 100.0

    def derivatives(self) -> None:
        losses = self._to_cover + self.loss_ground + self.loss_water
        self.ddt._heat = (self.absorbed - losses) / self.capacity
        self.ddt._fill = (self.feed - self.distillate - self.brine) / self.full_mass
