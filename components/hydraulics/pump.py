"""A pump."""

from trnpy import Alert, Component, Inlet, Input, Outlet, Output, Parameter, Text

from ..base.checks import refuse_unused
from ..base.fluid import FLUID_DOC, FROZEN, apply_fluid, freezing_limit
from ..base.streams import WATER_CP
from ..base.usual_ranges import MASS_FLOW, SPECIFIC_HEAT, warn_if_unusual_ratio


class Pump(Component):
    """Sets the flow of a circuit, and may name its fluid.

    The flow is `flow * control` and the electric power `rated_power * control ^ power_exponent`.
    With `power_coefficients`, their polynomial in `control` takes the place of that power of it.
    The share `heat_fraction` of that power warms the fluid, and the rest is lost to the room.

    Source: the first law; the affinity laws give an exponent of 3 for a pump that is slowed.

    Limits: pressure is not modelled, so the flow does not depend on the circuit.
    """

    flow = Parameter("kg/s", gt=0, usual=MASS_FLOW, doc="Mass flow at full speed")
    fluid = Text(default="", doc=FLUID_DOC)
    cp = Parameter(
        "J/kg/K",
        default=None,
        gt=0,
        usual=SPECIFIC_HEAT,
        doc="Its specific heat, in place of `fluid`",
    )
    rated_power = Parameter("W", default=0.0, ge=0, doc="Electric power at full speed")
    power_exponent = Parameter(default=1.0, ge=1, le=3, doc="How power follows `control`")
    power_coefficients = Parameter(
        size="*", default=None, doc="In its place, from the constant term up; nothing while off"
    )
    heat_fraction = Parameter(
        default=0.0, ge=0, le=1, doc="Share of the power that warms the fluid"
    )

    control = Input(default=1.0, ge=0, le=1, doc="0 is off and 1 is full speed")
    inlet = Inlet()
    outlet = Outlet()

    power = Output("W", energy="in", doc="Electric power")
    loss = Output("W", energy="out", doc="The part of it that does not reach the fluid")
    freezing = Alert(FROZEN, lowest="inlet.temp")

    def setup(self) -> None:
        self._take_fluid("cp")
        self._check_power()
        if self.is_given("power_coefficients"):
            refuse_unused(self, "beside 'power_coefficients'", "power_exponent")

    def _take_fluid(self, *names: str) -> None:
        self.coldest = freezing_limit(apply_fluid(self, self.fluid, *names), self.cp)

    def _check_power(self) -> None:
        """Two joules for each kilogram would raise water by 0.2 m at best."""
        if self.rated_power:
            what = "W for each kg/s of 'flow'"
            warn_if_unusual_ratio(self, "rated_power", self.rated_power / self.flow, what, (2, 1e5))

    def evaluate(self) -> None:
        speed = min(max(self.control, 0.0), 1.0)
        load = speed if speed in (0.0, 1.0) else speed**self.power_exponent
        if len(self.power_coefficients) and speed > 0.0:
            load = 0.0
            for index in range(len(self.power_coefficients), 0, -1):
                load = load * speed + self.power_coefficients[index - 1]
        self._deliver(speed, self.rated_power * load)

    def _deliver(self, share: float, power: float) -> None:
        """Set the outputs for this share of the full flow."""
        cp = self.cp
        self.outlet.flow = self.flow * share
        self.outlet.cp = self.inlet.cp if cp is None else cp
        is_known = cp is not None or self.inlet.cp == WATER_CP
        self.freezing = share > 0.0 and is_known and self.inlet.temp < self.coldest
        self.power = power
        self.loss = (1.0 - self.heat_fraction) * power
        rate = self.outlet.flow * self.outlet.cp
        self.outlet.temp = self.inlet.temp
        if self.heat_fraction and rate > 0.0:
            self.outlet.temp += self.heat_fraction * power / rate
        elif self.heat_fraction:
            self.loss = power  # there is no stream to take any
