"""A heater in a line."""

from trnpy import Component, Inlet, Input, Outlet, Output, Parameter

from ..common import pass_through


class InlineHeater(Component):
    """Raises a stream to `temp_set`: `heat = flow cp (temp_set - T_in)`, within its capacity.

    It never cools, and it uses `heat / efficiency` of fuel or electricity.

    Source: the first law.

    Limits: it modulates ideally, holds no heat and has no standby loss.
    """

    max_heat = Parameter("W", default=None, ge=0, doc="Most that it can give; else unlimited")
    efficiency = Parameter(default=1.0, gt=0, le=1, doc="Heat over fuel or electricity")

    temp_set = Input("degC", doc="Temperature to reach")
    control = Input(default=1.0, ge=0, le=1, doc="Share of that heat to give; 0 is off")
    inlet = Inlet()
    outlet = Outlet()

    heat = Output("W", doc="Heat given to the stream")
    power = Output("W", energy="in", doc="Fuel or electricity used")
    loss = Output("W", energy="out", doc="The part of it that does not reach the stream")

    def evaluate(self) -> None:
        rate, limit = self.inlet.flow * self.inlet.cp, self.max_heat
        rise = max(self.temp_set - self.inlet.temp, 0.0)
        if limit is not None and rate * rise > limit:
            rise = limit / rate
        rise *= min(max(self.control, 0.0), 1.0)
        self.heat = rate * rise
        self.power = self.heat / self.efficiency
        self.loss = (1.0 - self.efficiency) * self.power
        pass_through(self.inlet, self.outlet, self.inlet.temp + rise)
