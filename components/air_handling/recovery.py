"""Heat recovery between two streams of moist air."""

from trnpy import Alert, Choice, Component, Input, MoistPortPair, Output, Parameter, ParameterError
from trnpy.physics.fluids import LIQUID_WATER_CP
from trnpy.physics.heat_transfer import counterflow_effectiveness, crossflow_unmixed_effectiveness
from trnpy.physics.hvac import heat_wheel_factor

from ..base.checks import refuse_unused, require_one_of
from ..base.moist_air import SUPERSATURATED, is_supersaturated, set_drained_outlet
from ..base.streams import air_pressure_input
from ..base.usual_ranges import EXCHANGER_UA


class HeatRecovery(Component):
    """A plate recuperator or a heat wheel between supply and exhaust air.

    `heat = control effectiveness C_min (T_exhaust - T_supply)`, with the temperatures at the
    inlets. The effectiveness is fixed, or follows from `ua` as in a HeatExchanger. A wheel has the
    effectiveness of counterflow times `1 - 1 / (9 (matrix_rate / C_min)^1.93)`. Where a stream
    would leave more than saturated, the surplus water condenses, warms the stream, and is drained.

    Source: Eicker, Solar Technologies for Buildings, section 4.1.5; for the wheel, the fit of Kays
    and London, Compact Heat Exchangers, in place of Eicker's grid.

    Limits: the heat is that of dry surfaces, and so too low while water condenses. No moisture and
    no air pass between the streams, as some do in a real wheel. No frost, and no power for a motor.
    """

    effectiveness = Parameter(default=None, ge=0, le=1, doc="Fixed effectiveness, in place of `ua`")
    arrangement = Choice(
        "counterflow",
        "crossflow",
        "rotary",
        default="counterflow",
        doc="Flow arrangement, used with `ua`",
    )
    matrix_rate = Parameter(
        "W/K",
        default=None,
        gt=0,
        usual=EXCHANGER_UA,
        doc="Capacity rate of a wheel's matrix: its heat capacity times its turns per second",
    )

    ua = Input(
        "W/K",
        default=None,
        ge=0,
        usual=EXCHANGER_UA,
        doc="Conductance between the two streams, in place of `effectiveness`",
    )
    control = Input(
        default=1.0, ge=0, le=1, doc="Fraction of the heat to transfer; 0 is a full bypass"
    )
    pressure = air_pressure_input()
    supply = MoistPortPair(doc="Supply air, on its way to the room")
    exhaust = MoistPortPair(doc="Exhaust air, from the room")

    heat = Output("W", doc="Heat given to the supply air; negative while the supply air is cooled")
    condensate = Output("kg/s", water="out", doc="Flow of condensate that is drained")
    condensate_heat = Output("W", energy="out", doc="Heat in the condensate, counted from 0 degC")
    foggy = Alert(SUPERSATURATED)
    frosting = Alert(
        "water condenses below 0 degC, and frost is not modelled. Preheat the supply air, or "
        "lower 'control'"
    )
    slow_wheel = Alert(
        "'matrix_rate' is below the air's capacity rate, where the fit is rough. Turn it faster"
    )

    def setup(self) -> None:
        require_one_of(self, "effectiveness", "ua")
        if not self.is_given("ua"):
            refuse_unused(self, "with a fixed 'effectiveness'", "arrangement", "matrix_rate")
        elif self.arrangement != "rotary":
            refuse_unused(self, "without 'arrangement: rotary'", "matrix_rate")
        elif self.matrix_rate is None:
            raise ParameterError("matrix_rate", "a wheel needs it, such as 35 kJ/K * 10 / 1 min.")
        self.matrix = self.matrix_rate or 0.0

    def _effectiveness(self, min_rate: float, max_rate: float) -> float:
        fixed, ua = self.effectiveness, self.ua
        if fixed is not None:
            return fixed
        assert ua is not None
        ntu = min(max(ua, 0.0) / min_rate, 1e12)
        if self.arrangement == "crossflow":
            return crossflow_unmixed_effectiveness(ntu, min_rate / max_rate)
        factor = heat_wheel_factor(self.matrix / min_rate) if self.arrangement == "rotary" else 1.0
        return factor * counterflow_effectiveness(ntu, min_rate / max_rate)

    def evaluate(self) -> None:
        fresh, stale, pressure = self.supply.inlet, self.exhaust.inlet, self.pressure
        fresh_rate, stale_rate = fresh.flow * fresh.cp, stale.flow * stale.cp
        min_rate, max_rate = min(fresh_rate, stale_rate), max(fresh_rate, stale_rate)
        heat = rise = drop = 0.0
        if min_rate > 0.0:
            max_heat = min(max(self.control, 0.0), 1.0) * min_rate * (stale.temp - fresh.temp)
            heat = self._effectiveness(min_rate, max_rate) * max_heat
            rise, drop = heat / fresh_rate, heat / stale_rate
        supply, exhaust = self.supply.outlet, self.exhaust.outlet
        from_supply = set_drained_outlet(
            supply, fresh.temp + rise, fresh.flow, fresh.humidity_ratio, pressure
        )
        from_exhaust = set_drained_outlet(
            exhaust, stale.temp - drop, stale.flow, stale.humidity_ratio, pressure
        )
        self.heat, self.condensate = heat, from_supply + from_exhaust
        self.condensate_heat = LIQUID_WATER_CP * (
            from_supply * supply.temp + from_exhaust * exhaust.temp
        )
        self.foggy = is_supersaturated(fresh, pressure) or is_supersaturated(stale, pressure)
        self.frosting = (from_exhaust > 0.0 and exhaust.temp < 0.0) or (
            from_supply > 0.0 and supply.temp < 0.0
        )
        self.slow_wheel = self.arrangement == "rotary" and self.matrix < min_rate
