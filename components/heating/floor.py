"""A heated floor."""

from typing import Final

from trnpy import Component, Inlet, Input, Outlet, Output, Parameter, ParameterError, State
from trnpy.physics.heat_transfer import isothermal_effectiveness, transfer_units
from trnpy.physics.hvac import pipe_row_resistance

from ..base.checks import refuse_unused
from ..base.streams import pass_through
from ..base.usual_ranges import AMBIENT_TEMP, AREA, DENSITY, SPECIFIC_HEAT, U_VALUE

# The range in which the resistance method is valid, as fractions of the pipes' spacing.
_MAX_DIAMETER_RATIO: Final = 0.2
_MIN_DEPTH_RATIO: Final = 0.3


class FloorHeating(Component):
    """A slab with pipes in it. Wire its `heat` to the `heat` of a Building.

    The slab is a row of nodes along the pipe, each at the mean temperature of the pipes' plane. Per
    square metre the water reaches that plane through the resistance `spacing (pipe_resistance +
    ln(spacing / (pi diameter)) / (2 pi
    conductivity))`, and the plane reaches the room through `depth / conductivity + covering + 1 /
    surface_coefficient`. The water exchanges heat with each node with the effectiveness `1 -
    exp(-UA / (flow cp))`.

    Source: the resistance method of EN 15377-1, Design of Embedded Water Based Surface Heating
    and Cooling Systems, annex B, with the surface coefficient of EN 1264.

    Limits: the slab has one temperature through its thickness, so the model is not suited for
    changes within an hour or for slabs over about 15 cm. The water holds no heat. The surface
    coefficient is constant, and no sun falls on the floor. The method gives up to 3 % more heat
    than conduction in two dimensions. If the water loses two thirds of its temperature difference
    from the room, four nodes give 1 % too little heat.
    """

    area = Parameter("m2", gt=0, usual=AREA, doc="Heated area")
    thickness = Parameter(
        "m", default=0.07, gt=0, usual=(0.005, 1), doc="Thickness of the slab, above its insulation"
    )
    depth = Parameter(
        "m", default=0.05, gt=0, doc="Depth of the pipes' centres below the top of the slab"
    )
    conductivity = Parameter(
        "W/m/K",
        default=1.2,
        gt=0,
        usual=(0.05, 10),
        doc="Thermal conductivity of the slab; the default is for cement screed",
    )
    density = Parameter("kg/m3", default=2000.0, gt=0, usual=DENSITY, doc="Density of the slab")
    cp = Parameter(
        "J/kg/K", default=1000.0, gt=0, usual=SPECIFIC_HEAT, doc="Specific heat of the slab"
    )
    spacing = Parameter(
        "m", default=0.15, gt=0, usual=(0.01, 1), doc="Distance from one pipe to the next"
    )
    diameter = Parameter(
        "m", default=0.016, gt=0, usual=(0.002, 0.1), doc="Outer diameter of the pipe"
    )
    pipe_resistance = Parameter(
        "m*K/W",
        default=0.15,
        ge=0,
        usual=(None, 5),
        doc="Thermal resistance of the wall and inner film of a metre of pipe; the default is for "
        "16 x 2 mm plastic",
    )
    covering = Parameter(
        "m2*K/W",
        default=0.0,
        ge=0,
        usual=(None, 1),
        doc="Thermal resistance of the floor covering; parquet has 0.05 and carpet 0.1",
    )
    surface_coefficient = Parameter(
        "W/m2/K",
        default=10.8,
        gt=0,
        usual=(2, 30),
        doc="Coefficient of radiation and convection to the room; about 7 for a cooled floor",
    )
    u_value = Parameter(
        "W/m2/K",
        default=0.0,
        ge=0,
        usual=U_VALUE,
        doc="Loss coefficient from the slab down to `temp_below`",
    )
    nodes = Parameter(integer=True, default=4, ge=1, le=1000, doc="Number of nodes along the pipe")

    temp_room = Input("degC", usual=AMBIENT_TEMP, doc="Temperature of the room")
    temp_below = Input(
        "degC",
        default=None,
        usual=AMBIENT_TEMP,
        doc="Temperature of the ground or cellar below, used with `u_value`",
    )
    inlet = Inlet()
    outlet = Outlet()
    temp = State(
        "degC",
        size="nodes",
        initial=20.0,
        usual=AMBIENT_TEMP,
        doc="Temperatures of the slab's nodes, from the inlet to the outlet",
    )

    heat = Output("W", energy="out", doc="Heat given to the room")
    loss = Output("W", energy="out", doc="Heat lost downwards")
    stored = Output("J", energy="stored", doc="Stored heat, counted from 0 degC")
    temp_surface = Output("degC", doc="Mean temperature of the floor's surface")

    def setup(self) -> None:
        self._check_geometry()
        if self.u_value:
            self.require("temp_below", "the 'u_value' needs it")
        elif not self.is_given("u_value"):
            refuse_unused(self, "without a 'u_value'", "temp_below")
        node_area = self.area / self.nodes
        row_resistance = pipe_row_resistance(self.spacing, self.diameter, self.conductivity)
        top_resistance = (
            self.depth / self.conductivity + self.covering + 1.0 / self.surface_coefficient
        )
        self.ua_pipe = node_area / (self.spacing * self.pipe_resistance + row_resistance)
        self.ua_up, self.ua_down = node_area / top_resistance, node_area * self.u_value
        self.node_capacity = node_area * self.thickness * self.density * self.cp

    def _check_geometry(self) -> None:
        if not self.diameter / 2 <= self.depth <= self.thickness:
            raise ParameterError(
                "depth",
                f"pipes at {self.depth:g} m do not lie within a slab of {self.thickness:g} m. "
                "Give 'depth' and 'thickness' together.",
            )
        if self.diameter > _MAX_DIAMETER_RATIO * self.spacing:
            raise ParameterError(
                "spacing",
                "the model needs at least five diameters, "
                f"{self.diameter / _MAX_DIAMETER_RATIO:g} m.",
            )
        if self.depth < _MIN_DEPTH_RATIO * self.spacing:
            self.warn(
                f"'depth' is under {_MIN_DEPTH_RATIO:g} of the 'spacing', which is outside the "
                "range of the resistance method. The heat may be some per cent too high."
            )

    def _effectiveness(self) -> float:
        return isothermal_effectiveness(
            transfer_units(self.ua_pipe, self.inlet.flow * self.inlet.cp)
        )

    def _loss(self, node: int) -> float:
        below = self.temp_below
        return 0.0 if below is None else float(self.ua_down * (self.temp[node] - below))

    def evaluate(self) -> None:
        temp_water, effectiveness = self.inlet.temp, self._effectiveness()
        total = loss = 0.0
        for node in range(self.nodes):
            temp_water -= effectiveness * (temp_water - self.temp[node])
            total += self.temp[node]
            loss += self._loss(node)
        self.heat = self.ua_up * (total - self.nodes * self.temp_room)
        self.loss = loss
        self.stored = self.node_capacity * total
        self.temp_surface = self.temp_room + self.heat / (self.area * self.surface_coefficient)
        pass_through(self.inlet, self.outlet, temp_water)

    def derivatives(self) -> None:
        temp_water, effectiveness = self.inlet.temp, self._effectiveness()
        for node in range(self.nodes):
            drop = effectiveness * (temp_water - self.temp[node])
            heat_out = self.ua_up * (self.temp[node] - self.temp_room) + self._loss(node)
            heat_in = self.inlet.flow * self.inlet.cp * drop
            self.ddt.temp[node] = (heat_in - heat_out) / self.node_capacity
            temp_water -= drop
