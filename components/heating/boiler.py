"""A boiler."""

from trnpy import Alert, Component, Inlet, Input, Outlet, Output, Parameter
from trnpy.numerics import interpolate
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

    The burner modulates down to `min_modulation`. Below that it cycles, and burns at its minimum
    output for the fraction `duty` of the time. The efficiency covers all losses while it burns, and
    may follow the temperature of the return, as that of a condensing boiler does. While the burner
    is off, the boiler loses `ua (T_out - temp_ambient)`. The burner makes up this standby loss,
    even without flow. If `control` is 0, the loss is taken from the stream instead.

    Source: the first law, with the losses split between the burner's on and off periods as in the
    boiler cycling method of EN 15316-4-1.

    Limits: it holds no heat, so the cycles of the burner are averaged, and a start costs nothing.
    The efficiency does not depend on the modulation. No electricity is counted.
    """

    max_heat = Parameter("W", gt=0, usual=RATED_HEAT, doc="Heat output at full load")
    min_modulation = Parameter(
        default=1.0,
        gt=0,
        le=1,
        doc="Minimum output as a fraction of `max_heat`; 1 is a single-stage burner",
    )
    efficiency = Parameter(
        default=None,
        gt=0,
        le=1,
        usual=(0.3, None),
        doc="Efficiency on the gross calorific value. For natural gas, it is 0.9 times the "
        "efficiency on the net value",
    )
    efficiency_temps = Parameter(
        "degC",
        size="*",
        default=None,
        usual=(None, 270),
        doc="Return temperatures of a table of efficiencies, in rising order",
    )
    efficiency_values = Parameter(
        size="*",
        default=None,
        gt=0,
        le=1,
        usual=(0.3, None),
        doc="Gross efficiency at each of `efficiency_temps`, in place of `efficiency`",
    )
    ua = Parameter(
        "W/K",
        default=0.0,
        ge=0,
        doc="Standby loss divided by the temperature difference of its test, usually 30 K",
    )

    temp_set = Input("degC", doc="Set point of the outlet temperature")
    control = Input(default=1.0, ge=0, le=1, doc="Fraction of `max_heat` that is allowed; 0 is off")
    temp_ambient = Input(
        "degC", default=20.0, usual=AMBIENT_TEMP, doc="Temperature around the boiler"
    )
    inlet = Inlet()
    outlet = Outlet()

    heat = Output("W", doc="Heat given to the stream")
    power = Output("W", energy="in", doc="Fuel used, by its gross calorific value")
    loss_flue = Output("W", energy="out", doc="Heat lost while the burner is on")
    loss = Output("W", energy="out", doc="Standby loss while the burner is off")
    duty = Output(doc="Fraction of the time for which the burner is on")
    modulation = Output(doc="Output of the burner while it is on, as a fraction of `max_heat`")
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
        rate, min_heat = self.inlet.flow * self.inlet.cp, self.min_modulation * self.max_heat
        standby = self.ua * max(self.temp_set - self.temp_ambient, 0.0)
        required = burner_heat(rate * (self.temp_set - self.inlet.temp), standby, min_heat)
        burner = min(required, self.max_heat * min(max(self.control, 0.0), 1.0))
        self.duty = min(burner / min_heat, 1.0)
        self.modulation = max(burner, min_heat) / self.max_heat if burner > 0.0 else 0.0

        ua, temp = self.ua * (1.0 - self.duty), self.inlet.temp
        if rate + ua > 0.0:
            temp += (burner - ua * (temp - self.temp_ambient)) / (rate + ua)
        self.loss = ua * (temp - self.temp_ambient)
        self.heat = rate * (temp - self.inlet.temp)
        pass_through(self.inlet, self.outlet, temp)
        self._in_kelvin = suspected_kelvin(self.temp_set, self.inlet.cp)
        self._flow_per_rating = flow_per_kilowatt(self.inlet.flow, self.max_heat)
        self._set_fuel_use(burner, self.inlet.temp if rate > 0.0 else temp)

    def _set_fuel_use(self, heat: float, temp_return: float) -> None:
        fixed, temps = self.efficiency, self.efficiency_temps
        if fixed is None:
            nearest = min(max(temp_return, temps[0]), temps[-1])
            efficiency = interpolate(nearest, temps, self.efficiency_values)
            self.outside_table = heat > 0.0 and abs(nearest - temp_return) > 1e-6
        else:
            efficiency = fixed
            self.outside_table = False
        self.power = heat / efficiency
        self.loss_flue = (1.0 - efficiency) * self.power
