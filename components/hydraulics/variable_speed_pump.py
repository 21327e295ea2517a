"""A pump that modulates between a minimum and a full flow."""

from trnpy import Input, Parameter, ParameterError
from trnpy.numerics import interpolate

from ..base.checks import refuse_unused, require_curve, require_one_of
from ..base.streams import WATER_DENSITY
from ..base.usual_ranges import DENSITY
from .pump import Pump


class VariableSpeedPump(Pump):
    """A pump whose `control` sets the flow between `min_flow` and `flow` while it is `enabled`.

    Let `x` be the flow divided by the full flow. With `rated_power`, the electric power is that
    times a part-load curve, which is a table or else `x ^ power_exponent`. With `rated_pressure`,
    it is `volume flow * pressure / efficiency`, where the circuit needs the pressure
    `static_pressure + (rated_pressure - static_pressure) x^2`.

    Source: Eicker, Solar Technologies for Buildings, equation 3.7.

    Limits: the flow follows the signal at once, whatever the circuit. `efficiency` is constant,
    though a small pump's falls with its speed: a table from the data sheet is better there.
    """

    min_flow = Parameter("kg/s", default=0.0, ge=0, doc="Mass flow at the lowest speed")
    flow_fractions = Parameter(
        size="*",
        default=None,
        ge=0,
        le=1,
        doc="Flows of a part-load table as fractions of `flow`, in rising order",
    )
    power_fractions = Parameter(
        size="*",
        default=None,
        ge=0,
        usual=(None, 2),
        doc="Power at each of `flow_fractions`, as a fraction of `rated_power`",
    )
    rated_pressure = Parameter(
        "Pa",
        default=None,
        gt=0,
        usual=(1000, 3e7),
        doc="Pressure rise at full flow, in place of `rated_power`",
    )
    static_pressure = Parameter(
        "Pa",
        default=0.0,
        ge=0,
        doc="Part of `rated_pressure` that does not fall with the flow, such as a static lift",
    )
    efficiency = Parameter(
        default=None,
        gt=0,
        le=1,
        usual=(0.01, 0.95),
        doc="Hydraulic power divided by electric power, used with `rated_pressure`",
    )
    density = Parameter(
        "kg/m3",
        default=WATER_DENSITY,
        gt=0,
        usual=DENSITY,
        doc="Density of the fluid, in place of `fluid`",
    )

    control = Input(
        default=1.0, ge=0, le=1, doc="Speed signal: 0 is `min_flow` and 1 is full speed"
    )
    enabled = Input(
        default=1.0, ge=0, le=1, doc="On/off signal; the pump runs while it is above 0.5"
    )

    def setup(self) -> None:
        self._take_fluid("cp", "density")
        refuse_unused(self, "in this pump, which takes a table instead", "power_coefficients")
        if self.min_flow > self.flow:
            raise ParameterError(
                "min_flow", f"{self.min_flow:g} kg/s is above the full 'flow', {self.flow:g} kg/s."
            )
        self.least = self.min_flow / self.flow  # smallest fraction of the full flow
        self.has_table = bool(len(self.flow_fractions) or len(self.power_fractions))
        self.power_per_pascal = 0.0
        require_one_of(self, "rated_power", "rated_pressure")
        if self.rated_pressure is not None:
            self._set_up_head(self.rated_pressure)
            return
        refuse_unused(
            self, "without a 'rated_pressure'", "static_pressure", "efficiency", "density"
        )
        self._check_power()
        if self.has_table:
            self._check_table()

    def _set_up_head(self, rated_pressure: float) -> None:
        curve = ("power_exponent", "flow_fractions", "power_fractions")
        refuse_unused(self, "beside a 'rated_pressure'", *curve)
        if self.efficiency is None:
            raise ParameterError(
                "efficiency", "it is required with 'rated_pressure'. Small pumps reach 0.05 to 0.2."
            )
        if self.static_pressure > rated_pressure:
            raise ParameterError(
                "static_pressure",
                f"it is a part of 'rated_pressure', so at most {rated_pressure:g} Pa.",
            )
        self.power_per_pascal = self.flow / self.density / self.efficiency

    def _check_table(self) -> None:
        refuse_unused(self, "beside a part-load table", "power_exponent")
        flows = self.flow_fractions
        require_curve(self, "flow_fractions", "power_fractions")
        if flows[0] > self.least + 1e-9 or flows[-1] < 1.0:
            raise ParameterError(
                "flow_fractions",
                f"the table must cover every flow of the pump, from {self.least:.4g} to 1.",
            )

    def _power(self, flow_fraction: float) -> float:
        rated_pressure, static = self.rated_pressure, self.static_pressure
        if rated_pressure is not None:
            return (
                self.power_per_pascal
                * flow_fraction
                * (static + (rated_pressure - static) * flow_fraction**2)
            )
        if self.has_table:
            flows, powers = self.flow_fractions, self.power_fractions
            return self.rated_power * interpolate(flow_fraction, flows, powers, extrapolate=True)
        return float(self.rated_power * flow_fraction**self.power_exponent)

    def evaluate(self) -> None:
        if self.enabled > 0.5:
            flow_fraction = self.least + (1.0 - self.least) * min(max(self.control, 0.0), 1.0)
            self._deliver(flow_fraction, self._power(flow_fraction))
        else:
            self._deliver(0.0, 0.0)
