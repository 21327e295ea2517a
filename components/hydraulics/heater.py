"""A heater in a line."""

from trnpy import Component, Inlet, Input, Outlet, Output, Parameter

from ..base.streams import pass_through
from ..base.usual_ranges import AMBIENT_TEMP, HEATER_POWER, kelvin_set_point_alert, suspected_kelvin


class InlineHeater(Component):
    """Raises a stream to `temp_set`: `heat = flow cp (temp_set - T_in)`, within its capacity.

    It never cools. While it heats, it also loses `ua (T_mean - temp_ambient)`, and it uses the sum
    over `efficiency` of fuel or electricity.

    Source: the first law.

    Limits: it modulates ideally, holds no heat and has no standby loss.
    """

    max_heat = Parameter(
        "W", default=None, ge=0, usual=HEATER_POWER, doc="Most that it can give; else unlimited"
    )
    efficiency = Parameter(
        default=1.0, gt=0, le=1, usual=(0.2, None), doc="Heat over fuel or electricity"
    )
    ua = Parameter("W/K", default=0.0, ge=0, doc="Loss coefficient, which takes of `max_heat`")

    temp_ambient = Input(
        "degC", default=20.0, usual=AMBIENT_TEMP, doc="Temperature around it, for `ua`"
    )
    temp_set = Input("degC", doc="Temperature to reach")
    control = Input(default=1.0, ge=0, le=1, doc="Share of that heat to give; 0 is off")
    inlet = Inlet()
    outlet = Outlet()

    heat = Output("W", doc="Heat given to the stream")
    power = Output("W", energy="in", doc="Fuel or electricity used")
    loss = Output("W", energy="out", doc="The part of it that does not reach the stream")
    _in_kelvin = kelvin_set_point_alert()

    def evaluate(self) -> None:
        rate, limit = self.inlet.flow * self.inlet.cp, self.max_heat
        rise = max(self.temp_set - self.inlet.temp, 0.0)
        at_inlet, slope = self.ua * (self.inlet.temp - self.temp_ambient), rate + 0.5 * self.ua
        if limit is not None and rate > 0.0 and slope * rise + at_inlet > limit:
            rise = max(limit - at_inlet, 0.0) / slope
        rise *= min(max(self.control, 0.0), 1.0)
        self.heat = rate * rise
        self._in_kelvin = suspected_kelvin(self.temp_set, self.inlet.cp)
        shed = max(at_inlet + 0.5 * self.ua * rise, -self.heat) if self.heat > 0.0 else 0.0
        self.power = (self.heat + shed) / self.efficiency
        self.loss = (1.0 - self.efficiency) * self.power + shed
        pass_through(self.inlet, self.outlet, self.inlet.temp + rise)
