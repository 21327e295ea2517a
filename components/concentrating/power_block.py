"""A steam cycle that a stream of hot oil or salt drives."""

import numpy as np

from trnpy import (
    Alert,
    Component,
    Inlet,
    Input,
    Mode,
    Outlet,
    Output,
    Parameter,
    ParameterError,
    State,
)
from trnpy.numerics import interpolate
from trnpy.physics.electrical import endoreversible_efficiency

from ..base.checks import require_curve
from ..base.streams import pass_through
from ..base.usual_ranges import OUTDOOR_TEMP

_SHUTDOWN_FRACTION = 0.9  # of `min_load`, down to which a running block stays on
_STARVED_FRACTION = 0.5  # of `min_load`
_OVERLOAD_FACTOR = 1.1  # of the last of `loads`


class PowerBlock(Component):
    """A steam generator, turbine and condenser, from their rating and a part-load table.

    While the block is on, it cools the stream to `temp_return`. Its `part_load` is the heat that it
    takes, over the design heat `rated_power / efficiency`. The gross efficiency is `efficiency`,
    times `efficiency_ratios` at that load, times the ratio of `1 - sqrt(T_air / T_in)` to its value
    at the design point. Let the flow follow `flow_needed`, which is `control` times the design
    flow.

    The block comes on when `control` reaches `min_load`, and goes off a tenth below that. A start
    gives no power until `startup_time` has passed and `startup_heat` has been taken. While the
    block is off, its `readiness` decays with the time constant `cooling_time`, so that a short stop
    needs only part of a start.

    Source: the table is the user's. The effect of temperature is that in Curzon and Ahlborn,
    Efficiency of a Carnot Engine at Maximum Power Output.

    Limits: steam states are not modelled, and the condenser's pressure has no limit. The return
    temperature does not fall at part load. The heat of a start is lost, and there is no standby
    mode or ramp rate.
    """

    rated_power = Parameter(
        "W", gt=0, usual=(500, 2e9), doc="Gross electric power at the design point"
    )
    efficiency = Parameter(
        gt=0,
        lt=1,
        usual=(0.02, 0.65),
        doc="Gross electric power over heat input at the design point",
    )
    temp_supply_rated = Parameter(
        "degC", usual=(None, 1500), doc="Inlet temperature of the stream at the design point"
    )
    temp_return = Parameter("degC", doc="Temperature at which the stream leaves")
    temp_air_rated = Parameter(
        "degC", default=25.0, usual=OUTDOOR_TEMP, doc="Value of `temp_air` at the design point"
    )
    loads = Parameter(
        size="*",
        gt=0,
        le=2,
        doc="Part loads of the table, as fractions of the design heat in rising order",
    )
    efficiency_ratios = Parameter(
        size="*",
        ge=0,
        le=1.5,
        doc="Efficiency at each of `loads`, over the efficiency at a load of 1",
    )
    min_load = Parameter(
        default=0.25, gt=0, le=1, doc="Smallest `control` at which the block starts"
    )
    startup_time = Parameter(
        "s", default=1800.0, ge=60, usual=(None, 86_400), doc="Shortest duration of a cold start"
    )
    startup_heat = Parameter(
        "J", default=0.0, ge=0, usual=(1e5, None), doc="Heat that a cold start needs"
    )
    cooling_time = Parameter(
        "s",
        default=3600.0,
        ge=60,
        doc="Time constant with which `readiness` decays while the block is off",
    )
    own_use = Parameter(
        default=0.0,
        ge=0,
        lt=1,
        usual=(None, 0.5),
        doc="Fraction of the gross power that fans and pumps use",
    )

    control = Input(
        default=1.0, ge=0, le=2, doc="Fraction of the design flow that the block should take"
    )
    temp_air = Input(
        "degC",
        usual=OUTDOOR_TEMP,
        doc="Temperature of the air that cools the condenser; the wet bulb for a wet tower",
    )
    inlet = Inlet()
    outlet = Outlet()

    readiness = State(
        initial=0.0, doc="Progress of a start: 0 when cold, and 1 when the start is complete"
    )
    on = Mode(ge=0, le=1, doc="1 while the block takes heat")
    generating = Mode(ge=0, le=1, doc="1 from the end of a start until the block goes off")

    rated_flow = Output("kg/s", doc="Mass flow at the design point")
    flow_needed = Output("kg/s", doc="Mass flow that the block asks for")
    heat = Output("W", doc="Heat taken from the stream")
    part_load = Output(doc="Heat taken from the stream, over the design heat")
    gross_power = Output("W", doc="Gross electric power of the generator")
    power = Output("W", energy="out", doc="Net electric power, after `own_use`")
    loss = Output(
        "W", energy="out", doc="Heat rejected by the condenser, by `own_use` and during starts"
    )
    starved = Alert(
        "it generates on under half of 'min_load', where no turbine would. Lower 'control' to 0 "
        "when the stream runs short or cold",
        lowest="part_load",
    )
    overloaded = Alert(
        "the load is over a tenth above 'loads'. Limit the flow, or extend the table",
        highest="part_load",
    )

    def setup(self) -> None:
        if not self.temp_air_rated < self.temp_return < self.temp_supply_rated:
            raise ParameterError(
                "temp_return", "put it between 'temp_air_rated' and 'temp_supply_rated'."
            )
        self.rated_ideal = endoreversible_efficiency(self.temp_supply_rated, self.temp_air_rated)
        carnot = self.rated_ideal * (2.0 - self.rated_ideal)
        self._read_table()
        if self.efficiency * self.table_values.max() >= carnot:
            message = f"no engine passes {carnot:.3f} at these temperatures. Lower it."
            raise ParameterError("efficiency", message)
        self.rated_heat = self.rated_power / self.efficiency
        needed = self.startup_heat / (self.startup_time * self.rated_heat)
        self.startup_load = max(needed, self.min_load)

    def _read_table(self) -> None:
        require_curve(self, "loads", "efficiency_ratios", least=1)
        if self.loads[0] > self.min_load or self.loads[-1] < 1.0:
            message = f"they must reach from 'min_load', {self.min_load:g}, to 1. Add points."
            raise ParameterError("loads", message)
        if abs(np.interp(1.0, self.loads, self.efficiency_ratios) - 1.0) > 0.01:
            message = "it must be 1 at a load of 1. Divide the efficiencies by 'efficiency'."
            raise ParameterError("efficiency_ratios", message)
        self.table_loads = np.append(0.0, self.loads)
        self.table_values = np.append(0.0, self.efficiency_ratios)

    def evaluate(self) -> None:
        inlet = self.inlet
        # In a loop, the first guess of cp may be 0.
        heat_per_flow = max(inlet.cp, 1.0) * (self.temp_supply_rated - self.temp_return)
        demand = self.control if self.generating else min(self.control, self.startup_load)
        self.rated_flow = self.rated_heat / heat_per_flow
        self.flow_needed = self.rated_flow * max(demand, 0.0) if self.on else 0.0
        drop = max(inlet.temp - self.temp_return, 0.0) if self.on else 0.0
        heat = inlet.flow * inlet.cp * drop
        load, efficiency = heat / self.rated_heat, 0.0
        if self.generating:
            part_load_ratio = interpolate(load, self.table_loads, self.table_values)
            ideal = endoreversible_efficiency(inlet.temp, self.temp_air)
            efficiency = self.efficiency * part_load_ratio * ideal / self.rated_ideal
        self.heat = heat
        self.part_load = load
        self.gross_power = efficiency * heat
        self.power = (1.0 - self.own_use) * self.gross_power
        self.loss = (1.0 - efficiency) * heat + self.own_use * self.gross_power
        self.starved = self.generating > 0 and load < _STARVED_FRACTION * self.min_load
        self.overloaded = load > _OVERLOAD_FACTOR * self.table_loads[-1]
        pass_through(inlet, self.outlet, inlet.temp - drop)

    def derivatives(self) -> None:
        if not self.on:
            self.ddt.readiness = -self.readiness / self.cooling_time
        elif not self.generating and self.heat > 0.0:
            self.ddt.readiness = 1.0 / max(self.startup_time, self.startup_heat / self.heat)

    def switch(self) -> None:
        is_on = self.control >= self.min_load * (_SHUTDOWN_FRACTION if self.on else 1.0)
        self.generating = is_on and (self.generating > 0 or self.readiness >= 1.0)
        self.on = is_on
