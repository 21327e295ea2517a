"""Natural circulation between a collector and a tank."""

from typing import Final

import numpy as np

from trnpy import Alert, Component, Inlet, Input, Outlet, Output, Parameter, ParameterError, Text
from trnpy.numerics.tables import between_rows
from trnpy.physics.constants import GRAVITY
from trnpy.physics.heat_transfer import (
    TubeResistance,
    fittings_resistance,
    flow_from_pressure_drop,
    tube_resistance,
)

from ..base.checks import refuse_unused
from ..base.fluid import LIQUID_DOC, parse_fluid
from ..base.usual_ranges import TUBE_DIAMETER

# The flow in each of two headers falls evenly to nothing, so each loses as a third of it would.
_HEADER_SHARE: Final = 2.0 / 3.0


class Thermosiphon(Component):
    """Stands in the place of a pump, and sets the flow at which friction equals buoyancy.

    Connect it at the tank's outlet, and wire the collector's outlet and the tank's layers to it.
    Nothing checks its heights against the tank's, so give both through variables.
    `buoyancy` is `g` times the integral of density over height: down through the tank and the
    cold pipe, less up through the collector and the hot pipe. The cold pipe is at the temperature
    of the inlet, and the temperature rises evenly along the collector.

    Each tube loses `f (L / d) rho v^2 / 2`, with `f = 64 / Re` up to 2300 and `0.3164 Re^-0.25`
    from 4000, and the fittings lose `fittings rho v^2 / 2`. Half of `pipe_length` is hot. Density
    and viscosity follow the temperature of each part. Heat losses are left to the Pipes.

    Source: Close, The Performance of Solar Water Heaters with Natural Circulation, as outlined in
    Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
    section 12.6; friction from Eicker, Solar Technologies for Buildings, section 3.2.3.

    Limits: no reverse flow, as if there were an ideal check valve. Without one, a tank that is
    not above the collector loses heat at night. The flow has no inertia, is fully developed, and
    is the same in all risers. A coil's fluid is taken to be as warm as the tank around it. It may
    follow the cold pipe, and so feel that pipe's loss, but the pipe should then hold heat: without,
    the flow at dawn is slow to find. With `temp_hot_pipe`, give the collector a `capacity` too.
    """

    fluid = Text(default="water", doc=LIQUID_DOC)
    collector_height = Parameter(
        "m", ge=0, usual=(None, 20), doc="Of the collector's outlet above its inlet"
    )
    tank_elevation = Parameter(
        "m", usual=(-10, 30), doc="Of the tank's base above the collector's inlet"
    )
    tank_height = Parameter("m", gt=0, usual=(0.1, 10), doc="From its base to its lid")
    inlet_height = Parameter(default=1.0, ge=0, le=1, doc="That of the tank's port")
    outlet_height = Parameter(default=0.0, ge=0, le=1, doc="That of the tank's port")
    nodes = Parameter(integer=True, default=10, ge=1, le=10_000, doc="Layers in `temp_tank`")
    pipe_length = Parameter(
        "m", gt=0, usual=(None, 200), doc="Of the hot and the cold pipe together"
    )
    pipe_diameter = Parameter("m", gt=0, usual=TUBE_DIAMETER, doc="Their bore")
    fittings = Parameter(
        default=1.5,
        ge=0,
        usual=(None, 1000),
        doc="Sum of the loss coefficients; 1.5 is the tank's two openings alone",
    )
    risers = Parameter(integer=True, ge=1, doc="Parallel tubes in the collector")
    riser_length = Parameter("m", gt=0, usual=(None, 50), doc="Length of each")
    riser_diameter = Parameter("m", gt=0, usual=TUBE_DIAMETER, doc="Their bore")
    header_length = Parameter(
        "m", default=0.0, ge=0, usual=(None, 50), doc="Of each of the two headers"
    )
    header_diameter = Parameter(
        "m", default=None, gt=0, usual=TUBE_DIAMETER, doc="Their bore; else `pipe_diameter`"
    )

    temp_collector = Input("degC", doc="At the collector's outlet")
    temp_hot_pipe = Input(
        "degC", default=None, doc="In the pipe to the tank, if it holds heat; else `temp_collector`"
    )
    temp_tank = Input("degC", size="nodes", doc="Of equal layers of the tank, from the top down")
    inlet = Inlet()
    outlet = Outlet()

    buoyancy = Output("Pa", doc="Pressure that drives the flow; negative if it would reverse")
    out_of_range = Alert(
        "the fluid flows while it is frozen or hotter than its properties are known. Those at the "
        "end of the range are used"
    )

    def setup(self) -> None:
        fluid = parse_fluid(self.fluid)
        self.cp, table = fluid.cp, fluid.table
        self.temps, self.densities, self.viscosities = table.temp, table.density, table.viscosity
        self.rows_per_kelvin = float((len(table.temp) - 1) / np.ptp(table.temp))
        if not self.header_length:
            refuse_unused(self, "without a 'header_length'", "header_diameter")
        self.header_bore = self.header_diameter or self.pipe_diameter
        if self.inlet_height < self.outlet_height:
            raise ParameterError(
                "inlet_height", "the hot pipe must not enter below 'outlet_height'. Swap the two."
            )
        edges = np.linspace(1.0, 0.0, self.nodes + 1).clip(self.outlet_height, self.inlet_height)
        self.layer_heights = -np.diff(edges) * self.tank_height
        self.cold_height = self.tank_elevation + self.outlet_height * self.tank_height
        entry = self.tank_elevation + self.inlet_height * self.tank_height
        self.hot_height = entry - self.collector_height
        self._check_lengths()
        if self.hot_height < -1e-9:
            self.warn(
                f"the hot pipe falls by {-self.hot_height:.3g} m to the tank. The model then gives "
                "too little flow, or none, and a real loop traps air. Raise 'tank_elevation'."
            )

    def _check_lengths(self) -> None:
        climbs = {
            "riser_length": (self.riser_length, self.collector_height),
            "pipe_length": (self.pipe_length, abs(self.cold_height) + abs(self.hot_height)),
        }
        for name, (length, climb) in climbs.items():
            if length < climb * (1.0 - 1e-9):
                raise ParameterError(
                    name, f"{length:g} m cannot span heights of {climb:g} m. Check the heights."
                )

    def _row(self, temp: float) -> float:
        return float(temp - self.temps[0]) * self.rows_per_kelvin

    def _density(self, temp: float) -> float:
        return between_rows(self._row(temp), self.densities)

    def _tube(self, length: float, diameter: float, parallel: int, temp: float) -> TubeResistance:
        viscosity = between_rows(self._row(temp), self.viscosities)
        return tube_resistance(length, diameter, parallel, self._density(temp), viscosity)

    def evaluate(self) -> None:
        cold, top, hot = self.inlet.temp, self.temp_collector, self.temp_hot_pipe
        hot, middle = top if hot is None else hot, 0.5 * (cold + top)
        # Counted from the cold pipe's density, so that an even temperature drives exactly nothing.
        base = self._density(cold)
        lighter = 4.0 * (base - self._density(middle)) + base - self._density(top)
        weight = self.collector_height * lighter / 6.0  # Simpson's rule
        weight += self.hot_height * (base - self._density(hot))
        for node in range(self.nodes):
            weight -= self.layer_heights[node] * (base - self._density(self.temp_tank[node]))
        self.buoyancy = GRAVITY * weight
        flow = 0.0
        if weight > 0.0:
            tubes = (
                self._tube(0.5 * self.pipe_length, self.pipe_diameter, 1, cold),
                self._tube(0.5 * self.pipe_length, self.pipe_diameter, 1, hot),
                self._tube(self.riser_length, self.riser_diameter, self.risers, middle),
                self._tube(_HEADER_SHARE * self.header_length, self.header_bore, 1, middle),
            )
            fittings = fittings_resistance(self.fittings, self.pipe_diameter, self._density(middle))
            flow = flow_from_pressure_drop(self.buoyancy, tubes, fittings)
        self.outlet.temp = self.inlet.temp
        self.outlet.flow = flow
        self.outlet.cp = self.cp
        self.out_of_range = flow > 0.0 and (
            min(cold, top, hot) < self.temps[0] or max(cold, top, hot) > self.temps[-1]
        )
