"""A mixed tank whose level changes."""

from trnpy import (
    Input,
    Mode,
    Outlet,
    Output,
    Parameter,
    Part,
    PortPair,
    State,
    Text,
)

from ..base.fluid import LIQUID_DOC, LiquidVessel, apply_liquid
from ..base.streams import WATER_CP, WATER_DENSITY
from ..base.usual_ranges import AMBIENT_TEMP, DENSITY, MASS_FLOW, SPECIFIC_HEAT, VOLUME

_ROUNDING = 1e-6
_HYSTERESIS = 5e-4  # of the volume; so a controller's reaction does not end the mode at once
_OVERSHOOT = 1e-4  # of the volume, past which a limit acts even while `min_dwell` holds its mode


class Overflow(Part):
    """The outlet through which a full tank spills."""

    outlet = Outlet(
        optional=True, doc="Overflow of a full tank, which goes to waste if left unconnected"
    )


class VariableVolumeTank(LiquidVessel):
    """A fully mixed tank that takes whatever flows in, and delivers the requested `flow`.

    `dm/dt = inflow - outflow - overflow` and `d(m cp T)/dt = inflow cp T_in - (outflow + overflow)
    cp T + heat - UA (T - temp_ambient)`, where UA is linear in the level. At `min_level` no more
    leaves than enters. When the tank is full, the surplus overflows at the tank's temperature. The
    tank sets the flow behind it, so that part of the circuit needs no Pump:
    `source -> tank.main -> load -> sink`.

    Source: the balances of mass and energy; Duffie, Beckman and Blair, Solar Engineering of Thermal
    Processes, Photovoltaics and Wind, sections 8.3 and 16.6.

    Limits: no stratification, evaporation, boiling or freezing, and the wall holds no heat.
    """

    holds_mass = True

    volume = Parameter("m3", gt=0, usual=VOLUME, doc="Volume of the liquid when the tank is full")
    min_level = Parameter(
        default=0.05, ge=1e-3, lt=1, doc="Fraction of `volume` that cannot be drawn"
    )
    ua = Parameter("W/K", ge=0, doc="Loss coefficient of the full tank")
    ua_empty = Parameter(
        "W/K", default=None, ge=0, doc="Loss coefficient of the empty tank, if it differs from `ua`"
    )
    fluid = Text(
        default="", doc=f"{LIQUID_DOC}. It sets `density`, `cp`, `temp_freezing` and `temp_boiling`"
    )
    density = Parameter(
        "kg/m3", default=WATER_DENSITY, gt=0, usual=DENSITY, doc="Density of the liquid"
    )
    cp = Parameter(
        "J/kg/K", default=WATER_CP, gt=0, usual=SPECIFIC_HEAT, doc="Specific heat of the liquid"
    )

    flow = Input("kg/s", ge=0, usual=MASS_FLOW, doc="Requested outflow")
    temp_ambient = Input("degC", usual=AMBIENT_TEMP, doc="Temperature around the tank")
    heat = Input("W", default=0.0, energy="in", doc="Heat from a heater in the tank")
    main = PortPair(doc="Inflow that fills the tank, and outflow that is drawn from it")
    overflow = Overflow()

    level = State(
        initial=0.5, gt=0, le=1 + 10 * _OVERSHOOT, doc="Fraction of `volume` that is filled"
    )
    # The integrator conserves energy because this, and not the temperature, is the state.
    _content = State("K", scale=5.0, doc="Level times the temperature in degC")
    empty = Mode(ge=0, le=1, doc="1 while the level is at `min_level`")
    full = Mode(ge=0, le=1, doc="1 while the level is at 1")

    temp = Output("degC", initial=20.0, doc="Temperature of the liquid")
    shortfall = Output("kg/s", doc="Part of the requested `flow` that an empty tank cannot deliver")
    loss = Output("W", energy="out", doc="Heat lost to the surroundings")
    stored = Output("J", energy="stored", doc="Stored heat, counted from 0 degC")

    def setup(self) -> None:
        apply_liquid(self, self.fluid)
        self.full_mass = self.density * self.volume
        self.ua_dry = self.ua if self.ua_empty is None else self.ua_empty
        self._content = self.level * self.temp

    def evaluate(self) -> None:
        level, inflow = self.level, self.main.inlet.flow
        # Only a trial point goes far below the lowest level.
        temp = self._content / level if level > _ROUNDING else self.temp_ambient
        outflow, overflow_rate = max(self.flow, 0.0), 0.0
        if self.empty or level < self.min_level - _OVERSHOOT:
            outflow = min(outflow, inflow)
        if self.full or level > 1.0 + _OVERSHOOT:
            overflow_rate = max(inflow - outflow, 0.0)
        _set_outlet(self.main.outlet, temp, outflow, self.cp)
        _set_outlet(self.overflow.outlet, temp, overflow_rate, self.cp)
        self.temp = temp
        self.shortfall = max(self.flow, 0.0) - outflow
        self.loss = (self.ua_dry + level * (self.ua - self.ua_dry)) * (temp - self.temp_ambient)
        self.stored = self.full_mass * self.cp * self._content
        self.watch_liquid(temp, temp)

    def derivatives(self) -> None:
        inlet, leaving = self.main.inlet, self.main.outlet.flow + self.overflow.outlet.flow
        self.ddt.level = (inlet.flow - leaving) / self.full_mass
        carried = inlet.flow * inlet.temp - leaving * self.temp
        self.ddt._content = (carried + (self.heat - self.loss) / self.cp) / self.full_mass

    def switch(self) -> None:
        self.empty = self.level <= self.min_level + (_HYSTERESIS if self.empty else 0.0)
        self.full = self.level >= 1.0 - (_HYSTERESIS if self.full else 0.0)


def _set_outlet(outlet: Outlet, temp: float, flow: float, cp: float) -> None:
    outlet.temp = temp
    outlet.flow = flow
    outlet.cp = cp
