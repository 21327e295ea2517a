"""A boiler."""

from trnpy import Alert, Component, Inlet, Input, Outlet, Output, Parameter
from trnpy.numerics.tables import look_up
from trnpy.physics.hvac import burner_heat

from ..base.checks import refuse_unused, require_curve, require_one_of
from ..base.streams import pass_through
from ..base.usual_ranges import (
    AMBIENT_TEMP,
    RATED_HEAT,
    flow_per_kilowatt,
    flow_per_rating_alert,
    kelvin_set_point_alert,
    suspected_kelvin,
)


class Boiler(Component):
    """Burns fuel to hold its outlet at `temp_set`, with at most `control * max_heat`.

    The burner modulates down to `min_modulation`. Below that it burns at its least flame for the
    share `duty` of the time. The efficiency covers all losses while it burns, and may follow the
    temperature of the return, as that of a condensing boiler does. In the pauses the boiler loses
    `ua (T_out - temp_ambient)`. The burner makes that up, also without flow, unless `control` is 0:
    then it comes out of the stream.

    Source: the first law, with the losses split between burning and pauses as in the boiler
    cycling method of EN 15316-4-1.

    Limits: it holds no heat, so the cycles of the burner are averaged, and a start costs nothing.
    The efficiency does not follow the size of the flame. No electricity is counted.
    """

    max_heat = Parameter("W", gt=0, usual=RATED_HEAT, doc="Heat at full flame")
    min_modulation = Parameter(
        default=1.0, gt=0, le=1, doc="Least flame over full flame; 1 is a burner with one stage"
    )
    efficiency = Parameter(
        default=None,
        gt=0,
        le=1,
        usual=(0.3, None),
        doc="On the gross calorific value. For natural gas, that is 0.9 of the net figure",
    )
    efficiency_temps = Parameter(
        "degC",
        size="*",
        default=None,
        usual=(None, 270),
        doc="Rising return temperatures of a table of efficiencies",
    )
    efficiency_values = Parameter(
        size="*",
        default=None,
        gt=0,
        le=1,
        usual=(0.3, None),
        doc="Gross efficiency at each, in place of `efficiency`",
    )
    ua = Parameter(
        "W/K", default=0.0, ge=0, doc="Standby loss over the excess of its test, usually 30 K"
    )

    temp_set = Input("degC", doc="Temperature to reach")
    control = Input(default=1.0, ge=0, le=1, doc="Share of `max_heat` that is allowed; 0 is off")
    temp_ambient = Input(
        "degC", default=20.0, usual=AMBIENT_TEMP, doc="Temperature around the boiler"
    )
    inlet = Inlet()
    outlet = Outlet()

    heat = Output("W", doc="Heat given to the stream")
    power = Output("W", energy="in", doc="Fuel used, by its gross calorific value")
    loss_flue = Output("W", energy="out", doc="Heat lost while it burns")
    loss = Output("W", energy="out", doc="Heat lost in the pauses")
    duty = Output(doc="Share of the time that it burns")
    modulation = Output(doc="Its flame meanwhile, over full flame")
    _in_kelvin = kelvin_set_point_alert()
    _flow_per_rating = flow_per_rating_alert("'max_heat'")
    outside_table = Alert(
        "it burns at a return temperature outside 'efficiency_temps', and the nearest efficiency "
        "is used. Extend the table"
    )

    def setup(self) -> None:
        require_one_of(self, "efficiency", "efficiency_values")
        if not self.is_given("ua"):
            refuse_unused(self, "without a 'ua'", "temp_ambient")
        if self.efficiency is not None:
            refuse_unused(self, "beside one 'efficiency'", "efficiency_temps")
        else:
            require_curve(self, "efficiency_temps", "efficiency_values")

    def evaluate(self) -> None:
        rate, least = self.inlet.flow * self.inlet.cp, self.min_modulation * self.max_heat
        standby = self.ua * max(self.temp_set - self.temp_ambient, 0.0)
        wanted = burner_heat(rate * (self.temp_set - self.inlet.temp), standby, least)
        burner = min(wanted, self.max_heat * min(max(self.control, 0.0), 1.0))
        self.duty = min(burner / least, 1.0)
        self.modulation = max(burner, least) / self.max_heat if burner > 0.0 else 0.0

        ua, temp = self.ua * (1.0 - self.duty), self.inlet.temp
        if rate + ua > 0.0:
            temp += (burner - ua * (temp - self.temp_ambient)) / (rate + ua)
        self.loss = ua * (temp - self.temp_ambient)
        self.heat = rate * (temp - self.inlet.temp)
        pass_through(self.inlet, self.outlet, temp)
        self._in_kelvin = suspected_kelvin(self.temp_set, self.inlet.cp)
        self._flow_per_rating = flow_per_kilowatt(self.inlet.flow, self.max_heat)
        self._burn(burner, self.inlet.temp if rate > 0.0 else temp)

    def _burn(self, heat: float, temp_return: float) -> None:
        fixed, temps = self.efficiency, self.efficiency_temps
        if fixed is None:
            nearest = min(max(temp_return, temps[0]), temps[-1])
            efficiency = look_up(nearest, temps, self.efficiency_values)
            self.outside_table = heat > 0.0 and abs(nearest - temp_return) > 1e-6
        else:
            efficiency = fixed
            self.outside_table = False
        self.power = heat / efficiency
        self.loss_flue = (1.0 - efficiency) * self.power
