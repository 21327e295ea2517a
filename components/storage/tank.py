"""A stratified tank of liquid."""

import math

import numpy as np

from trnpy import Alert, Component, Input, Output, Parameter, Parts, State, Text
from trnpy.physics.constants import HOUR
from trnpy.physics.heat_transfer import isothermal_effectiveness, transfer_units
from trnpy.physics.storage import (
    node_at_height,
    seeking_inlet_node,
)

from ..base.checks import refuse_unused, require_one_of
from ..base.fluid import LIQUID_DOC, LiquidVessel, apply_liquid
from ..base.streams import WATER_CP, WATER_DENSITY, pass_through
from ..base.usual_ranges import (
    AMBIENT_TEMP,
    DENSITY,
    SPECIFIC_HEAT,
    U_VALUE,
    VOLUME,
    suspected_kelvin,
    warn_if_unusual_ratio,
)
from .fittings import Coil, Heater, Sensor, TankPort
from .node_heat import exchange_between_nodes, temp_sum_and_loss

_ROUNDING = 1e-6
TURNOVER = (
    "the flow through it reaches {value} times its contents an hour, but is usually {usual} times. "
    "Check the units of 'volume' and of the flows"
)


class Tank(LiquidVessel):
    """An upright cylinder of liquid in equal, fully mixed nodes. Node 0 is the top.

    Each node obeys `m cp dT/dt = inflows + neighbours + coils + heaters - UA (T - temp_ambient)`.
    The net inflow of the ports above a boundary between nodes flows down through that boundary, and
    heat is conducted across it. A node that would get warmer than the one above mixes with it at
    once. A coil exchanges heat with each node that it passes, with the effectiveness
    `1 - exp(-UA / (flow cp))`. The loss coefficient is divided among the nodes by surface area, so
    the top and bottom nodes lose more.

    Source: Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and
    Wind, section 8.4; conduction from Eicker, Solar Technologies for Buildings, section 3.1.11.

    Limits: constant density and specific heat, and no boiling or freezing. Inlet jets do not stir
    the tank; use fewer nodes to represent more mixing. A coil holds no heat.
    """

    volume = Parameter("m3", gt=0, usual=VOLUME, doc="Volume of the liquid")
    nodes = Parameter(
        integer=True, default=10, ge=1, le=10_000, doc="Number of nodes; 1 is a fully mixed tank"
    )
    aspect_ratio = Parameter(
        default=2.0, gt=0, usual=(0.1, None), doc="Height of the tank divided by its diameter"
    )
    height = Parameter(
        "m",
        default=None,
        gt=0,
        usual=(0.05, 80),
        doc="Height of the tank, in place of `aspect_ratio`",
    )
    u_value = Parameter(
        "W/m2/K",
        default=None,
        ge=0,
        usual=U_VALUE,
        doc="Loss coefficient of the wall, the top and the bottom",
    )
    u_value_top = Parameter(
        "W/m2/K",
        default=None,
        ge=0,
        usual=U_VALUE,
        doc="Loss coefficient of the top, if it differs from `u_value`",
    )
    u_value_bottom = Parameter(
        "W/m2/K",
        default=None,
        ge=0,
        usual=U_VALUE,
        doc="Loss coefficient of the bottom, if it differs from `u_value`",
    )
    ua = Parameter(
        "W/K", default=None, ge=0, doc="Loss coefficient of the whole tank, in place of `u_value`"
    )
    conductivity = Parameter(
        "W/m/K",
        default=0.6,
        ge=0,
        usual=(None, 500),
        doc="Thermal conductivity between nodes; raise it to allow for conduction in the wall",
    )
    fluid = Text(
        default="", doc=f"{LIQUID_DOC}. It sets `density`, `cp`, `temp_freezing` and `temp_boiling`"
    )
    density = Parameter(
        "kg/m3", default=WATER_DENSITY, gt=0, usual=DENSITY, doc="Density of the liquid"
    )
    cp = Parameter(
        "J/kg/K", default=WATER_CP, gt=0, usual=SPECIFIC_HEAT, doc="Specific heat of the liquid"
    )
    ports = Parts(TankPort, doc="Named pairs of an inlet and an outlet for the tank's own liquid")
    coils = Parts(Coil, doc="Named immersed heat exchangers")
    heaters = Parts(Heater, doc="Named immersed heaters")
    sensors = Parts(Sensor, doc="Named temperature sensors")

    temp_ambient = Input("degC", usual=AMBIENT_TEMP, doc="Temperature around the tank")
    temp = State(
        "degC",
        size="nodes",
        initial=20.0,
        stratified=True,
        doc="Temperatures of the nodes, from the top down",
    )

    temp_top = Output("degC", doc="Temperature of the top node")
    temp_bottom = Output("degC", doc="Temperature of the bottom node")
    temp_mean = Output("degC", doc="Mean temperature of the liquid")
    loss = Output("W", energy="out", doc="Heat lost to the surroundings")
    stored = Output("J", energy="stored", doc="Stored heat, counted from 0 degC")
    _turnover = Alert(TURNOVER, usual=(0.004, 500))

    def setup(self) -> None:
        apply_liquid(self, self.fluid)
        height = cylinder_height(self, self.volume, self.aspect_ratio, self.height)
        self.node_capacity = self.density * self.cp * self.volume / self.nodes
        self._shape(height)
        self._place_fittings()

    def _shape(self, height: float) -> None:
        """Set each node's conductance to `temp_ambient`, and that between nodes."""
        require_one_of(self, "u_value", "ua")
        if self.ua is not None:
            refuse_unused(self, "beside 'ua'", "u_value_top", "u_value_bottom")
        section = self.volume / height
        areas = np.full(self.nodes, 2 * math.sqrt(math.pi * section) * height / self.nodes)
        areas[0] += section
        areas[-1] += section
        u_value = self.ua / areas.sum() if self.ua else self.u_value or 0.0
        check_proportions(self, self.volume, height, u_value)
        self.node_ua = areas * u_value
        for node, end_u_value in ((0, self.u_value_top), (-1, self.u_value_bottom)):
            if end_u_value is not None:
                self.node_ua[node] += section * (end_u_value - u_value)
        self.conductance = self.conductivity * section * self.nodes / height

    def _node_at(self, height: float) -> int:
        return node_at_height(height, self.nodes)

    def _place_fittings(self) -> None:
        for port in self.ports:
            port.inlet_node = self._node_at(port.inlet_height)
            port.outlet_node = self._node_at(port.outlet_height)
        for coil in self.coils:
            # An end that lies on a boundary does not reach into the node beyond it.
            inwards = _ROUNDING * (coil.outlet_height - coil.inlet_height)
            coil.inlet_node = self._node_at(coil.inlet_height + inwards)
            span = self._node_at(coil.outlet_height - inwards) - coil.inlet_node
            coil.node_count, coil.direction = abs(span) + 1, 1 if span >= 0 else -1
        for heater in self.heaters:
            sensor_height = heater.height if heater.sensor_height is None else heater.sensor_height
            heater.node = self._node_at(heater.height)
            heater.sensor_node = self._node_at(sensor_height)
        for sensor in self.sensors:
            sensor.node = self._node_at(sensor.height)

    def evaluate(self) -> None:
        temp = self.temp
        total, loss = temp_sum_and_loss(temp, self.node_ua, self.temp_ambient)
        self.temp_top, self.temp_bottom = temp[0], temp[-1]
        self.temp_mean = total / len(temp)
        self.loss = loss
        self.stored = self.node_capacity * total
        self.watch_liquid(temp[0], temp[-1])
        for port in self.ports:
            port.outlet.temp = temp[port.outlet_node]
            port.outlet.flow = port.inlet.flow
            port.outlet.cp = self.cp
            port.heat = port.inlet.flow * self.cp * (port.inlet.temp - port.outlet.temp)
        for coil in self.coils:
            temp_fluid, effectiveness = coil.inlet.temp, _coil_effectiveness(coil)
            for step in range(coil.node_count):
                temp_fluid -= effectiveness * (
                    temp_fluid - temp[coil.inlet_node + step * coil.direction]
                )
            pass_through(coil.inlet, coil.outlet, temp_fluid)
            coil.heat = coil.inlet.flow * coil.inlet.cp * (coil.inlet.temp - temp_fluid)
        for heater in self.heaters:
            heater.heat = heater.power * min(max(heater.control, 0.0), 1.0) * heater.on
            if heater.temp_set is not None:
                heater._in_kelvin = suspected_kelvin(heater.temp_set, self.cp)
        for sensor in self.sensors:
            sensor.temp = temp[sensor.node]
        self._watch_turnover()

    def _watch_turnover(self) -> None:
        flow = 0.0
        for port in self.ports:
            flow += port.inlet.flow
        for coil in self.coils:
            flow += coil.inlet.flow
        self._turnover = HOUR * flow / (self.density * self.volume)

    def _entry(self, port: TankPort) -> tuple[int, float]:
        """Return the node that an inflow enters, and the fraction that enters the node below."""
        if port.entry == "seeking":
            position = seeking_inlet_node(self.temp, port.inlet.temp, port.outlet_node)
            return int(position), position - int(position)
        return port.inlet_node, 0.0

    def derivatives(self) -> None:
        # The rates start at zero. They first hold inflows in W/K, then heat in W, and finally K/s.
        temp, terms = self.temp, self.ddt.temp
        for port in self.ports:
            (node, fraction_below), rate = self._entry(port), port.inlet.flow * self.cp
            terms[node] += (1.0 - fraction_below) * rate
            if fraction_below:
                terms[node + 1] += fraction_below * rate
            terms[port.outlet_node] -= rate
        exchange_between_nodes(temp, terms, self.conductance)
        for port in self.ports:
            (node, fraction_below), rate = self._entry(port), port.inlet.flow * self.cp
            terms[node] += (1.0 - fraction_below) * rate * (port.inlet.temp - temp[node])
            if fraction_below:
                terms[node + 1] += fraction_below * rate * (port.inlet.temp - temp[node + 1])
        for coil in self.coils:
            temp_fluid, effectiveness = coil.inlet.temp, _coil_effectiveness(coil)
            for step in range(coil.node_count):
                node = coil.inlet_node + step * coil.direction
                drop = effectiveness * (temp_fluid - temp[node])
                terms[node] += coil.inlet.flow * coil.inlet.cp * drop
                temp_fluid -= drop
        for heater in self.heaters:
            terms[heater.node] += heater.heat
        per_capacity = 1.0 / self.node_capacity
        for node in range(len(temp)):
            loss = self.node_ua[node] * (temp[node] - self.temp_ambient)
            terms[node] = (terms[node] - loss) * per_capacity

    def switch(self) -> None:
        for heater in self.heaters:
            temp_set = heater.temp_set
            if temp_set is None:
                heater.on = True
            else:
                margin = 0.0 if heater.on else heater.dead_band
                heater.on = self.temp[heater.sensor_node] < temp_set - margin


def cylinder_height(tank: Component, volume: float, ratio: float, height: float | None) -> float:
    """Return the given height, or else the one that follows from the aspect ratio, in `setup`."""
    if height is None:
        return math.pow(4 * volume * ratio**2 / math.pi, 1 / 3)
    refuse_unused(tank, "beside a 'height'", "aspect_ratio")
    return height


def check_proportions(tank: Component, volume: float, height: float, u_value: float) -> None:
    """Warn in `setup` of a very flat or very well insulated tank, as when litres are read as m3."""
    if tank.is_given("height"):
        ratio = height / math.sqrt(4 * volume / (math.pi * height))
        description = f"times the diameter of a tank of {volume:g} m3"
        warn_if_unusual_ratio(tank, "height", ratio, description, (0.12, 30))
    if tank.is_given("ua") and u_value:
        warn_if_unusual_ratio(
            tank, "ua", u_value, f"W/m2/K on a tank of {volume:g} m3", (0.03, 1000)
        )


def _coil_effectiveness(coil: Coil) -> float:
    """Return the effectiveness of the part of a coil that lies in one node."""
    return isothermal_effectiveness(
        transfer_units(coil.ua / coil.node_count, coil.inlet.flow * coil.inlet.cp)
    )
