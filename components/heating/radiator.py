"""Radiators."""

from trnpy import Component, Inlet, Input, Outlet, Output, Parameter, ParameterError, State
from trnpy.physics.heat_transfer import flow_factor, isothermal_effectiveness, transfer_units
from trnpy.physics.hvac import radiator_conductance, radiator_constant, radiator_node_heat

from ..base.checks import refuse_unused
from ..base.streams import pass_through
from ..base.usual_ranges import (
    AMBIENT_TEMP,
    HOT_WATER_TEMP,
    ROOM_TEMP,
    flow_per_kilowatt,
    flow_per_rating_alert,
)


class Radiator(Component):
    """One radiator, or all those of a zone. Wire its `heat` to the `heat` of a Building.

    Each part of the radiator emits `K (T - temp_room)^exponent`, and the water cools accordingly on
    its way through. K is set so that the radiator gives `rated_heat` at the three rated
    temperatures. With `capacity`, water and metal form a row of mixed nodes, which go on giving
    heat when the flow stops.

    Source: the characteristic equation of EN 442-2, Radiators and Convectors, applied along the
    flow.

    Limits: radiation and convection both go to one room temperature. The same exponent is used at
    any flow, and for water colder than the room. Without `capacity` it gives nothing without flow.
    """

    rated_heat = Parameter("W", gt=0, usual=(50, None), doc="Heat at the rated temperatures")
    temp_supply_rated = Parameter(
        "degC",
        default=75.0,
        usual=HOT_WATER_TEMP,
        doc="Inlet temperature at which `rated_heat` is stated",
    )
    temp_return_rated = Parameter(
        "degC", default=65.0, doc="Outlet temperature at which `rated_heat` is stated"
    )
    temp_room_rated = Parameter(
        "degC",
        default=20.0,
        usual=ROOM_TEMP,
        doc="Room temperature at which `rated_heat` is stated",
    )
    exponent = Parameter(
        default=1.3,
        ge=1,
        le=2,
        doc="Radiator exponent; about 1.3 for panels and 1.4 for convectors",
    )
    capacity = Parameter(
        "J/K",
        default=0.0,
        ge=0,
        usual=(500, None),
        doc="Heat capacity of water and metal; panels have about 30 kJ/K per rated kW",
    )
    nodes = Parameter(
        integer=True,
        default=3,
        ge=1,
        le=1000,
        doc="Number of nodes along the flow, used with `capacity`",
    )

    temp_room = Input("degC", usual=AMBIENT_TEMP, doc="Temperature of the room")
    inlet = Inlet()
    outlet = Outlet()
    temp = State(
        "degC",
        size="state_count",
        initial=20.0,
        usual=HOT_WATER_TEMP,
        doc="Temperatures of the nodes from the inlet to the outlet, with `capacity`",
    )

    heat = Output("W", energy="out", doc="Heat given to the room")
    stored = Output("J", energy="stored", doc="Stored heat, counted from 0 degC")
    _flow_per_rating = flow_per_rating_alert("'rated_heat'")

    def setup(self) -> None:
        if not self.temp_supply_rated > self.temp_return_rated > self.temp_room_rated:
            raise ParameterError(
                "temp_return_rated",
                f"{self.temp_return_rated:g} degC must lie between 'temp_room_rated' "
                f"({self.temp_room_rated:g}) and 'temp_supply_rated' ({self.temp_supply_rated:g}). "
                "Give all three as on the data sheet.",
            )
        if not self.capacity:
            refuse_unused(self, "without a 'capacity'", "nodes", "initial")
        self.state_count = self.nodes if self.capacity else 0
        supply_excess = self.temp_supply_rated - self.temp_room_rated
        return_excess = self.temp_return_rated - self.temp_room_rated
        self.constant = radiator_constant(
            self.rated_heat, supply_excess, return_excess, self.exponent
        )

    def evaluate(self) -> None:
        self._flow_per_rating = flow_per_kilowatt(self.inlet.flow, self.rated_heat)
        if not self.state_count:
            rate, excess = self.inlet.flow * self.inlet.cp, self.inlet.temp - self.temp_room
            ua = radiator_conductance(self.constant, self.exponent, excess, rate)
            ntu = transfer_units(ua, rate)
            self.heat = ua * excess * flow_factor(ntu)
            self.stored = 0.0
            drop = excess * (isothermal_effectiveness(ntu) if rate > 0.0 else 1.0)
            pass_through(self.inlet, self.outlet, self.inlet.temp - drop)
            return
        heat = total = 0.0
        for node in range(self.nodes):
            heat += self._emission(node)
            total += self.temp[node]
        self.heat = heat
        self.stored = self.capacity * total / self.nodes
        pass_through(self.inlet, self.outlet, self.temp[-1])

    def _upstream_temp(self, node: int) -> float:
        return float(self.temp[node - 1] if node else self.inlet.temp)

    def _emission(self, node: int) -> float:
        return radiator_node_heat(
            self.constant / self.nodes,
            self.exponent,
            self._upstream_temp(node) - self.temp_room,
            self.temp[node] - self.temp_room,
            self.inlet.flow * self.inlet.cp,
        )

    def derivatives(self) -> None:
        for node in range(self.state_count):
            heat_in = (
                self.inlet.flow * self.inlet.cp * (self._upstream_temp(node) - self.temp[node])
            )
            self.ddt.temp[node] = (heat_in - self._emission(node)) * self.nodes / self.capacity
