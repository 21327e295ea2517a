"""An inline heater."""

from trnpy import Component, Inlet, Input, Outlet, Output, Parameter

from ..base.streams import pass_through
from ..base.usual_ranges import AMBIENT_TEMP, HEATER_POWER, kelvin_set_point_alert, suspected_kelvin


class InlineHeater(Component):
    """Raises a stream to `temp_set`: `heat = flow cp (temp_set - T_in)`, within its capacity.

    It never cools. While it heats, it also loses `ua (T_mean - temp_ambient)`, and its use of fuel
    or electricity is the sum of the heat and that loss, divided by `efficiency`.

    Source: the first law.

    Limits: it modulates ideally, holds no heat and has no standby loss.
    """

    max_heat = Parameter(
        "W",
        default=None,
        ge=0,
        usual=HEATER_POWER,
        doc="Largest heat output; unlimited if not given",
    )
    efficiency = Parameter(
        default=1.0,
        gt=0,
        le=1,
        usual=(0.2, None),
        doc="Heat output divided by the fuel or electricity used",
    )
    ua = Parameter(
        "W/K",
        default=0.0,
        ge=0,
        doc="Loss coefficient while heating; the loss counts towards `max_heat`",
    )

    temp_ambient = Input(
        "degC",
        default=20.0,
        usual=AMBIENT_TEMP,
        doc="Temperature around the heater, used with `ua`",
    )
    temp_set = Input("degC", doc="Set point of the outlet temperature")
    control = Input(
        default=1.0, ge=0, le=1, doc="Fraction of the required heat to deliver; 0 is off"
    )
    inlet = Inlet()
    outlet = Outlet()

    heat = Output("W", doc="Heat given to the stream")
    power = Output("W", energy="in", doc="Fuel or electricity used")
    loss = Output(
        "W", energy="out", doc="Part of the fuel or electricity that does not reach the stream"
    )
    _in_kelvin = kelvin_set_point_alert()

    def evaluate(self) -> None:
        rate, max_heat = self.inlet.flow * self.inlet.cp, self.max_heat
        rise = max(self.temp_set - self.inlet.temp, 0.0)
        loss_at_inlet, slope = self.ua * (self.inlet.temp - self.temp_ambient), rate + 0.5 * self.ua
        if max_heat is not None and rate > 0.0 and slope * rise + loss_at_inlet > max_heat:
            rise = max(max_heat - loss_at_inlet, 0.0) / slope
        rise *= min(max(self.control, 0.0), 1.0)
        self.heat = rate * rise
        self._in_kelvin = suspected_kelvin(self.temp_set, self.inlet.cp)
        jacket_loss = (
            max(loss_at_inlet + 0.5 * self.ua * rise, -self.heat) if self.heat > 0.0 else 0.0
        )
        self.power = (self.heat + jacket_loss) / self.efficiency
        self.loss = (1.0 - self.efficiency) * self.power + jacket_loss
        pass_through(self.inlet, self.outlet, self.inlet.temp + rise)
