"""A pipe."""

import math

from trnpy import (
    Alert,
    Component,
    Inlet,
    Input,
    Outlet,
    Output,
    Parameter,
    ParameterError,
    State,
    Text,
)
from trnpy.physics.heat_transfer import (
    flow_factor,
    inlet_weight,
    isothermal_effectiveness,
    pipe_loss_coefficient,
    transfer_units,
)

from ..base.checks import refuse_unused, require_one_of
from ..base.fluid import LIQUID_DOC, apply_fluid
from ..base.streams import WATER_CP, WATER_DENSITY, pass_through
from ..base.usual_ranges import AMBIENT_TEMP, INSULATION_CONDUCTIVITY, INSULATION_THICKNESS

_MAX_GAS_CP = 1200.0  # J/(kg K); every liquid that carries heat has more
_AIR_DENSITY = 1.2  # kg/m3
_WATER_CP_TOLERANCE = 0.25  # it admits the glycols, whose density is within 6 % of water's


class InsulatedPipe(Component, register=False):
    """A base class for pipes, with their dimensions, their fluid and their loss per metre."""

    length = Parameter("m", gt=0, usual=(None, 2e5), doc="Length of the pipe")
    diameter = Parameter("m", default=None, gt=0, usual=(0.002, 2), doc="Diameter of the bare pipe")
    insulation = Parameter(
        "m", default=None, ge=0, usual=INSULATION_THICKNESS, doc="Thickness of the insulation"
    )
    conductivity = Parameter(
        "W/m/K",
        default=0.04,
        gt=0,
        usual=INSULATION_CONDUCTIVITY,
        doc="Thermal conductivity of the insulation",
    )
    surface_coefficient = Parameter(
        "W/m2/K",
        default=None,
        gt=0,
        usual=(0.5, None),
        doc="Heat transfer coefficient of the outer surface; without it, only the insulation "
        "resists",
    )
    loss_coefficient = Parameter(
        "W/m/K",
        default=None,
        ge=0,
        usual=(None, 100),
        doc="Loss coefficient per metre of pipe, in place of `insulation`",
    )

    fluid = Text(default="", doc=f"{LIQUID_DOC}. It sets `density`")
    density = Parameter(
        "kg/m3",
        default=WATER_DENSITY,
        gt=0,
        usual=(0.05, 14_000),
        doc="Density of the fluid in the pipe",
    )
    other_fluid = Alert(
        "the circuit's specific heat is not that of the fluid whose density this pipe has, so it "
        "holds the wrong mass. Give it the circuit's 'fluid', or a 'density'",
        highest="inlet.cp",
    )
    _liquid_speed = Alert(
        "the speed of its liquid reaches {value}, but is usually {usual}. Check 'diameter' and the "
        "flow, with their units",
        usual=(None, 10),
        unit="m/s",
    )
    _gas_speed = Alert(
        "the speed of its gas reaches {value}, but is usually {usual}. Check 'diameter' and the "
        "flow, with their units",
        usual=(None, 60),
        unit="m/s",
    )

    def _watch_speed(self, inlet: Inlet) -> None:
        flux, is_gas = inlet.flow * self.per_section, inlet.cp < _MAX_GAS_CP
        self._liquid_speed = 0.0 if is_gas else flux / self.density
        self._gas_speed = flux / self.gas_density if is_gas else 0.0

    def _take_fluid(self) -> None:
        """Set the density, and the specific heat that the circuit is expected to have."""
        fluid = apply_fluid(self, self.fluid, "density")
        self.per_section = 4 / (math.pi * (self.diameter or math.inf) ** 2)
        self.gas_density = self.density if fluid or self.is_given("density") else _AIR_DENSITY
        self.own_cp = fluid.cp if fluid else WATER_CP
        self.cp_margin = (
            math.inf if self.is_given("density") else 0.03 if fluid else _WATER_CP_TOLERANCE
        )

    def _has_other_fluid(self, cp: float) -> bool:
        return abs(cp - self.own_cp) > self.cp_margin * self.own_cp

    def _per_metre(self) -> float:
        """Return the loss coefficient per metre of pipe, in W/(m K)."""
        if self.loss_coefficient is not None:
            refuse_unused(self, "beside 'loss_coefficient'", "conductivity", "surface_coefficient")
            return self.loss_coefficient
        if not (self.insulation or self.surface_coefficient):
            raise ParameterError(
                "surface_coefficient", "a bare pipe needs it. Still air gives about 10 W/m2/K."
            )
        surface = self.surface_coefficient or math.inf
        return pipe_loss_coefficient(
            self.diameter or 0.0, self.insulation or 0.0, self.conductivity, surface
        )


class Pipe(InsulatedPipe):
    """A pipe that loses heat, and with `nodes` also holds heat and delays the flow.

    In the steady state `T_out = T_a + (T_in - T_a) exp(-UA / (flow cp))`. Per metre, UA is
    `loss_coefficient`, or else `pi / (ln(D / d) / (2 k) + 1 / (h D))` with `D = d + 2 insulation`.
    With `nodes`, the fluid and the wall form a row of mixed nodes that have the same steady state
    and cool down when the flow stops.

    Source: Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and
    Wind, section 10.3; Eicker, Solar Technologies for Buildings, section 3.1.4.3.

    Limits: the wall is thin and at the fluid's temperature. The fewer the nodes, the more they
    smear a temperature front. A pipe without nodes loses nothing while the flow is stopped.
    """

    nodes = Parameter(
        integer=True,
        default=0,
        ge=0,
        le=10_000,
        doc="Number of nodes; 0 is a pipe without thermal mass",
    )
    wall_capacity = Parameter(
        "J/m/K",
        default=0.0,
        ge=0,
        usual=(10, None),
        doc="Heat capacity of the wall per metre, used with `nodes`",
    )

    temp_ambient = Input("degC", usual=AMBIENT_TEMP, doc="Temperature around the pipe")
    inlet = Inlet()
    outlet = Outlet()
    temp = State(
        "degC",
        size="nodes",
        initial=20.0,
        doc="Temperatures of the nodes, from the inlet to the outlet",
    )

    loss = Output("W", energy="out", doc="Heat lost to the surroundings")
    stored = Output("J", energy="stored", doc="Stored heat, counted from 0 degC")

    def setup(self) -> None:
        require_one_of(self, "insulation", "loss_coefficient")
        if self.diameter is None and (self.nodes or self.insulation is not None):
            raise ParameterError("diameter", "it is required with 'insulation' or 'nodes'.")
        if not self.nodes:
            refuse_unused(self, "without 'nodes'", "fluid", "density", "wall_capacity", "initial")
        self._take_fluid()
        self.ua = self.length * self._per_metre()
        self.mass = self.density * self.length * math.pi / 4 * (self.diameter or 0.0) ** 2

    def evaluate(self) -> None:
        ntu = transfer_units(self.ua, self.inlet.flow * self.inlet.cp)
        self._watch_speed(self.inlet)
        self.other_fluid = self.nodes > 0 and self._has_other_fluid(self.inlet.cp)
        if not self.nodes:
            excess = self.inlet.temp - self.temp_ambient
            self.loss = self.ua * excess * flow_factor(ntu)
            self.stored = 0.0
            pass_through(
                self.inlet, self.outlet, self.inlet.temp - excess * isothermal_effectiveness(ntu)
            )
            return
        total = 0.0
        for temp in self.temp:
            total += temp
        shift = inlet_weight(ntu / self.nodes) * (self.inlet.temp - self.temp[-1])
        self.loss = self.ua * ((total + shift) / self.nodes - self.temp_ambient)
        self.stored = self._node_capacity() * total
        pass_through(self.inlet, self.outlet, self.temp[-1])

    def _node_capacity(self) -> float:
        return (self.mass * self.inlet.cp + self.wall_capacity * self.length) / self.nodes

    def derivatives(self) -> None:
        if not self.nodes:
            return
        rate, ua = self.inlet.flow * self.inlet.cp, self.ua / self.nodes
        weight, upstream = inlet_weight(transfer_units(ua, rate)), self.inlet.temp
        capacity = self._node_capacity()
        for node in range(self.nodes):
            drop = upstream - self.temp[node]
            loss = ua * (self.temp[node] + weight * drop - self.temp_ambient)
            self.ddt.temp[node] = (rate * drop - loss) / capacity
            upstream = self.temp[node]
