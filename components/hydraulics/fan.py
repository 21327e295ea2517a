"""A fan."""

import math

from trnpy import Alert, Input, Parameter, ParameterError, Text

from ..base.checks import refuse_unused, require_one_of
from ..base.dry_air import NOT_AIR, air_properties_at, air_table, is_not_air
from ..base.fluid import parse_fluid
from .pump import Pump


class Fan(Pump):
    """Sets the flow of an air circuit, and makes air its fluid.

    The mass flow is `control` times `flow`, or times the mass of `volume_flow` at the temperature
    of `fluid`. The electric power is `V pressure_rise / efficiency`, with V the volume that flows
    in. Wire `pressure_rise` to the sum of the circuit's pressure drops, so that it falls with the
    flow. Without it the power is `rated_power * control ^ power_exponent`. The fraction
    `heat_fraction` of the power warms the air. With `fluid: moist_air` it moves the air of an
    AirSource, and the flow is that of the dry air.

    Source: Eicker, Solar Technologies for Buildings, equation 3.141 and table 3.13; the affinity
    laws give the exponent of 3.

    Limits: it has no fan curve, so the mass flow depends on neither the circuit nor the
    temperature, and the efficiency is constant. Volumes are those of dry air at sea level.
    """

    flow = Parameter("kg/s", default=None, gt=0, usual=(None, 2000), doc="Mass flow at full speed")  # type: ignore[assignment]
    volume_flow = Parameter(
        "m3/s",
        default=None,
        gt=0,
        usual=(None, 1500),
        doc="Volume flow at full speed, in place of `flow`",
    )
    fluid = Text(
        default="air",
        doc="Fluid to move: air, which is at 20 degC unless given as air at 50 degC, or moist_air",
    )
    power_exponent = Parameter(
        default=3.0,
        ge=1,
        le=3,
        doc="Exponent of `control` in the electric power, with `rated_power`",
    )
    efficiency = Parameter(
        default=0.5,
        gt=0,
        le=1,
        usual=(0.02, 0.95),
        doc="Efficiency of fan and motor together, with `pressure_rise`; 0.3 to 0.7, by size",
    )
    heat_fraction = Parameter(
        default=1.0,
        ge=0,
        le=1,
        doc="Fraction of the power that warms the air: 1, or the motor's efficiency if the motor "
        "is outside the stream",
    )

    pressure_rise = Input(
        "Pa",
        default=None,
        ge=0,
        le=5000,
        doc="Pressure rise at the present flow, in place of `rated_power`",
    )
    not_air = Alert(NOT_AIR, highest="inlet.cp")

    def setup(self) -> None:
        require_one_of(self, "flow", "volume_flow")
        is_moist = self.fluid == "moist_air"
        fluid = parse_fluid("air" if is_moist else self.fluid or "air")
        if fluid.name != "air":
            raise ParameterError("fluid", f"a fan moves air. Use a Pump for {fluid.name}.")
        if self.is_given("pressure_rise"):
            unused = ("rated_power", "power_exponent", "power_coefficients")
            refuse_unused(self, "beside a 'pressure_rise'", *unused)
        else:
            refuse_unused(self, "without a 'pressure_rise'", "efficiency")
        if self.volume_flow is not None:
            self.flow = self.volume_flow * fluid.density
        if is_moist:
            refuse_unused(self, "in moist air, which brings its own", "cp")
        if not is_moist and (self.cp is None or self.is_given("fluid")):
            super().setup()
        else:
            self._check_power()
        self.coldest = -math.inf
        self.air = air_table()

    def evaluate(self) -> None:
        super().evaluate()
        self.not_air = is_not_air(self.inlet)
        rise = self.pressure_rise
        if rise is not None:
            density = air_properties_at(self.air, self.inlet.temp).density
            specific_work = max(rise, 0.0) / (density * self.efficiency)
            self.power = specific_work * self.outlet.flow
            self.loss = (1.0 - self.heat_fraction) * self.power
            if self.outlet.flow > 0.0:
                self.outlet.temp += self.heat_fraction * specific_work / self.outlet.cp
