"""A pump."""

from trnpy import Alert, Component, Inlet, Input, Outlet, Output, Parameter, Text

from ..base.checks import refuse_unused
from ..base.fluid import FLUID_DOC, FROZEN, apply_fluid, freezing_limit
from ..base.streams import WATER_CP
from ..base.usual_ranges import MASS_FLOW, SPECIFIC_HEAT, warn_if_unusual_ratio


class Pump(Component):
    """Sets the flow of a circuit, and may name its fluid.

    The flow is `flow * control` and the electric power `rated_power * control ^ power_exponent`.
    With `power_coefficients`, a polynomial in `control` replaces `control ^ power_exponent`. The
    fraction `heat_fraction` of the electric power warms the fluid, and the rest is lost to the
    room.

    Source: the first law; the affinity laws give an exponent of 3 for a pump with speed control.

    Limits: pressure is not modelled, so the flow does not depend on the circuit.
    """

    flow = Parameter("kg/s", gt=0, usual=MASS_FLOW, doc="Mass flow at full speed")
    fluid = Text(default="", doc=FLUID_DOC)
    cp = Parameter(
        "J/kg/K",
        default=None,
        gt=0,
        usual=SPECIFIC_HEAT,
        doc="Specific heat of the fluid, in place of `fluid`",
    )
    rated_power = Parameter("W", default=0.0, ge=0, doc="Electric power at full speed")
    power_exponent = Parameter(
        default=1.0, ge=1, le=3, doc="Exponent of `control` in the electric power"
    )
    power_coefficients = Parameter(
        size="*",
        default=None,
        doc="Coefficients of a polynomial in `control` for the power over `rated_power`, from the "
        "constant term up, in place of `power_exponent`. The power is 0 while the pump is off",
    )
    heat_fraction = Parameter(
        default=0.0, ge=0, le=1, doc="Fraction of the electric power that warms the fluid"
    )

    control = Input(default=1.0, ge=0, le=1, doc="Relative speed: 0 is off and 1 is full speed")
    inlet = Inlet()
    outlet = Outlet()

    power = Output("W", energy="in", doc="Electric power")
    loss = Output("W", energy="out", doc="Part of the electric power that does not reach the fluid")
    freezing = Alert(FROZEN, lowest="inlet.temp")

    def setup(self) -> None:
        self._take_fluid("cp")
        self._check_power()
        if self.is_given("power_coefficients"):
            refuse_unused(self, "beside 'power_coefficients'", "power_exponent")

    def _take_fluid(self, *names: str) -> None:
        self.coldest = freezing_limit(apply_fluid(self, self.fluid, *names), self.cp)

    def _check_power(self) -> None:
        """Warn of an implausible power. 2 J/kg would lift water by 0.2 m at best."""
        if self.rated_power:
            description = "W for each kg/s of 'flow'"
            warn_if_unusual_ratio(
                self, "rated_power", self.rated_power / self.flow, description, (2, 1e5)
            )

    def evaluate(self) -> None:
        speed = min(max(self.control, 0.0), 1.0)
        power_fraction = speed if speed in (0.0, 1.0) else speed**self.power_exponent
        if len(self.power_coefficients) and speed > 0.0:
            power_fraction = 0.0
            for index in range(len(self.power_coefficients), 0, -1):
                power_fraction = power_fraction * speed + self.power_coefficients[index - 1]
        self._deliver(speed, self.rated_power * power_fraction)

    def _deliver(self, flow_fraction: float, power: float) -> None:
        """Set the outputs for a fraction of the full flow and an electric power."""
        cp = self.cp
        self.outlet.flow = self.flow * flow_fraction
        self.outlet.cp = self.inlet.cp if cp is None else cp
        is_known = cp is not None or self.inlet.cp == WATER_CP
        self.freezing = flow_fraction > 0.0 and is_known and self.inlet.temp < self.coldest
        self.power = power
        self.loss = (1.0 - self.heat_fraction) * power
        rate = self.outlet.flow * self.outlet.cp
        self.outlet.temp = self.inlet.temp
        if self.heat_fraction and rate > 0.0:
            self.outlet.temp += self.heat_fraction * power / rate
        elif self.heat_fraction:
            self.loss = power  # without flow, no stream takes the heat
