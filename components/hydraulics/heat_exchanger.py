"""A heat exchanger between two streams."""

from trnpy import Choice, Component, Input, Output, Parameter, PortPair
from trnpy.physics.heat_transfer import (
    counterflow_effectiveness,
    crossflow_cmax_mixed_effectiveness,
    crossflow_cmin_mixed_effectiveness,
    crossflow_unmixed_effectiveness,
    parallel_flow_effectiveness,
)

from ..base.checks import refuse_unused, require_one_of
from ..base.streams import pass_through
from ..base.usual_ranges import EXCHANGER_UA


class HeatExchanger(Component):
    """Passes `heat = effectiveness C_min (T_hot - T_cold)` from one stream to another.

    `C` is flow times specific heat, and the temperatures are those at the inlets. The
    effectiveness is fixed, or follows from `NTU = ua / C_min`, `C_min / C_max` and the arrangement.
    If the `cold` stream is the warmer one, the heat is negative.

    Source: Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and
    Wind, section 3.17; Eicker, Solar Technologies for Buildings, section 4.1.5.1.

    Limits: it holds no heat and loses none, and `ua` changes with flow only if the deck makes it a
    function of the flow.
    """

    effectiveness = Parameter(default=None, ge=0, le=1, doc="Fixed effectiveness, in place of `ua`")
    arrangement = Choice(
        "counterflow",
        "parallel",
        "crossflow",
        "crossflow_hot_mixed",
        "crossflow_cold_mixed",
        default="counterflow",
        doc="Flow arrangement, used with `ua`. In plain crossflow neither stream is mixed",
    )

    ua = Input(
        "W/K",
        default=None,
        ge=0,
        usual=EXCHANGER_UA,
        doc="Conductance between the two streams, in place of `effectiveness`",
    )
    hot = PortPair(doc="Stream that gives heat")
    cold = PortPair(doc="Stream that receives heat")

    heat = Output("W", doc="Heat passed from the hot stream to the cold")

    def setup(self) -> None:
        require_one_of(self, "effectiveness", "ua")
        if not self.is_given("ua"):
            refuse_unused(self, "with a fixed 'effectiveness'", "arrangement")

    def evaluate(self) -> None:
        hot, cold = self.hot.inlet, self.cold.inlet
        hot_rate, cold_rate = hot.flow * hot.cp, cold.flow * cold.cp
        heat = drop = rise = 0.0
        if hot_rate > 0.0 and cold_rate > 0.0:
            max_heat = min(hot_rate, cold_rate) * (hot.temp - cold.temp)
            heat = self.effectiveness_at(hot_rate, cold_rate) * max_heat
            drop, rise = heat / hot_rate, heat / cold_rate
        self.heat = heat
        pass_through(hot, self.hot.outlet, hot.temp - drop)
        pass_through(cold, self.cold.outlet, cold.temp + rise)

    def effectiveness_at(self, hot_rate: float, cold_rate: float) -> float:
        """Return the effectiveness at two capacity rates, which are in W/K and above zero."""
        fixed, ua = self.effectiveness, self.ua
        if fixed is not None:
            return fixed
        assert ua is not None
        min_rate = min(hot_rate, cold_rate)
        ntu, ratio = min(max(ua, 0.0) / min_rate, 1e12), min_rate / max(hot_rate, cold_rate)
        if self.arrangement == "counterflow":
            return counterflow_effectiveness(ntu, ratio)
        if self.arrangement == "parallel":
            return parallel_flow_effectiveness(ntu, ratio)
        if self.arrangement == "crossflow":
            return crossflow_unmixed_effectiveness(ntu, ratio)
        if (self.arrangement == "crossflow_hot_mixed") == (hot_rate < cold_rate):
            return crossflow_cmin_mixed_effectiveness(ntu, ratio)
        return crossflow_cmax_mixed_effectiveness(ntu, ratio)
