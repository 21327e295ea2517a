"""A pump that modulates between a least and a full flow."""

from trnpy import Input, Parameter, ParameterError
from trnpy.numerics.tables import look_up

from ..base.checks import refuse_unused, require_curve, require_one_of
from ..base.streams import WATER_DENSITY
from ..base.usual_ranges import DENSITY
from .pump import Pump


class VariableSpeedPump(Pump):
    """While it is `enabled`, `control` sets its flow between `min_flow` and `flow`.

    With `x` the flow over the full flow, the electric power is one of these:
    `rated_power` times a part-load curve, which is a table or else `x ^ power_exponent`; or
    `volume flow * pressure / efficiency`, where the circuit needs the pressure
    `static_pressure + (rated_pressure - static_pressure) x^2`.

    Source: Eicker, Solar Technologies for Buildings, equation 3.7.

    Limits: the flow follows the signal at once, whatever the circuit. `efficiency` is constant,
    though a small pump's falls with its speed: a table from the data sheet is better there.
    """

    min_flow = Parameter("kg/s", default=0.0, ge=0, doc="Mass flow at the lowest speed")
    flow_fractions = Parameter(
        size="*", default=None, ge=0, le=1, doc="Rising flows of a part-load table, over `flow`"
    )
    power_fractions = Parameter(
        size="*",
        default=None,
        ge=0,
        usual=(None, 2),
        doc="Power at each of them, over `rated_power`",
    )
    rated_pressure = Parameter(
        "Pa",
        default=None,
        gt=0,
        usual=(1000, 3e7),
        doc="Head at full flow, in place of `rated_power`",
    )
    static_pressure = Parameter(
        "Pa", default=0.0, ge=0, doc="The part of it that does not fall with the flow, as a lift"
    )
    efficiency = Parameter(
        default=None, gt=0, le=1, usual=(0.01, 0.95), doc="Hydraulic over electric power"
    )
    density = Parameter(
        "kg/m3", default=WATER_DENSITY, gt=0, usual=DENSITY, doc="In place of `fluid`"
    )

    control = Input(default=1.0, ge=0, le=1, doc="0 is `min_flow` and 1 is full speed")
    enabled = Input(default=1.0, ge=0, le=1, doc="It runs while this is above one half")

    def setup(self) -> None:
        self._take_fluid("cp", "density")
        refuse_unused(self, "in this pump, which takes a table instead", "power_coefficients")
        if self.min_flow > self.flow:
            raise ParameterError(
                "min_flow", f"{self.min_flow:g} kg/s is above the full 'flow', {self.flow:g} kg/s."
            )
        self.least = self.min_flow / self.flow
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

    def _power(self, share: float) -> float:
        rated_pressure, static = self.rated_pressure, self.static_pressure
        if rated_pressure is not None:
            return self.power_per_pascal * share * (static + (rated_pressure - static) * share**2)
        if self.has_table:
            return self.rated_power * look_up(share, self.flow_fractions, self.power_fractions)
        return float(self.rated_power * share**self.power_exponent)

    def evaluate(self) -> None:
        if self.enabled > 0.5:
            share = self.least + (1.0 - self.least) * min(max(self.control, 0.0), 1.0)
            self._deliver(share, self._power(share))
        else:
            self._deliver(0.0, 0.0)
