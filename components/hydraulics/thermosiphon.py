"""Natural circulation between a collector and a tank."""

from typing import Final

import numpy as np

from trnpy import Alert, Component, Inlet, Input, Outlet, Output, Parameter, ParameterError, Text
from trnpy.numerics import interpolate, locate
from trnpy.physics.constants import GRAVITY
from trnpy.physics.heat_transfer import (
    fittings_resistance,
    flow_from_pressure_drop,
    tube_resistance,
)

from ..base.checks import refuse_unused
from ..base.fluid import LIQUID_DOC, parse_fluid
from ..base.usual_ranges import TUBE_DIAMETER

# The flow in each of the two headers falls linearly to zero, so a third of each length counts.
_HEADER_LENGTH_FACTOR: Final = 2.0 / 3.0


class Thermosiphon(Component):
    """Replaces the pump of a solar circuit, and sets the flow at which friction equals buoyancy.

    Connect it at the tank's outlet, and wire the collector's outlet and the tank's layers to it.
    Its heights are not checked against those of the tank, so set both from the same deck variables.
    `buoyancy` is `g` times the integral of density over height: down through the tank and the cold
    pipe, less up through the collector and the hot pipe. The cold pipe is at the temperature of the
    inlet, and the temperature rises evenly along the collector.

    Each tube loses `f (L / d) rho v^2 / 2`, with `f = 64 / Re` up to 2300 and `0.3164 Re^-0.25`
    from 4000, and the fittings lose `fittings rho v^2 / 2`. Half of `pipe_length` is hot. Density
    and viscosity follow the temperature of each part. Use Pipe components for the heat losses.

    Source: Close, The Performance of Solar Water Heaters with Natural Circulation, as outlined in
    Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
    section 12.6; friction from Eicker, Solar Technologies for Buildings, section 3.2.3.

    Limits: no reverse flow, as if there were an ideal check valve. Without one, a tank that is not
    above the collector loses heat at night. The flow has no inertia, is fully developed, and is the
    same in all risers. A coil's fluid is taken to be as warm as the tank around it. The component
    may be placed after the cold pipe, so that the pipe's loss affects the buoyancy. That pipe
    should then hold heat, because otherwise the flow at dawn converges slowly. With
    `temp_hot_pipe`, give the collector a `capacity` too.
    """

    fluid = Text(default="water", doc=LIQUID_DOC)
    collector_height = Parameter(
        "m", ge=0, usual=(None, 20), doc="Height of the collector's outlet above its inlet"
    )
    tank_elevation = Parameter(
        "m", usual=(-10, 30), doc="Height of the tank's base above the collector's inlet"
    )
    tank_height = Parameter(
        "m", gt=0, usual=(0.1, 10), doc="Height of the tank, from its base to its top"
    )
    inlet_height = Parameter(
        default=1.0,
        ge=0,
        le=1,
        doc="Relative height of the inlet of the tank's port, from 0 at the bottom to 1",
    )
    outlet_height = Parameter(
        default=0.0,
        ge=0,
        le=1,
        doc="Relative height of the outlet of the tank's port, from 0 at the bottom to 1",
    )
    nodes = Parameter(
        integer=True, default=10, ge=1, le=10_000, doc="Number of layers in `temp_tank`"
    )
    pipe_length = Parameter(
        "m", gt=0, usual=(None, 200), doc="Length of the hot and the cold pipe together"
    )
    pipe_diameter = Parameter(
        "m", gt=0, usual=TUBE_DIAMETER, doc="Inner diameter of the hot and the cold pipe"
    )
    fittings = Parameter(
        default=1.5,
        ge=0,
        usual=(None, 1000),
        doc="Sum of the pressure loss coefficients; 1.5 is for the tank's two openings alone",
    )
    risers = Parameter(integer=True, ge=1, doc="Number of parallel tubes in the collector")
    riser_length = Parameter("m", gt=0, usual=(None, 50), doc="Length of each riser")
    riser_diameter = Parameter("m", gt=0, usual=TUBE_DIAMETER, doc="Inner diameter of the risers")
    header_length = Parameter(
        "m",
        default=0.0,
        ge=0,
        usual=(None, 50),
        doc="Length of each of the collector's two headers",
    )
    header_diameter = Parameter(
        "m",
        default=None,
        gt=0,
        usual=TUBE_DIAMETER,
        doc="Inner diameter of the headers, if it differs from `pipe_diameter`",
    )

    temp_collector = Input("degC", doc="Temperature at the collector's outlet")
    temp_hot_pipe = Input(
        "degC",
        default=None,
        doc="Temperature in the pipe to the tank, if that pipe holds heat; otherwise "
        "`temp_collector` is used",
    )
    temp_tank = Input(
        "degC", size="nodes", doc="Temperatures of equal layers of the tank, from the top down"
    )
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
        self.rows_per_kelvin = float((len(table.temp) - 1) / np.ptp(table.temp))  # for subclasses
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
        spans = {
            "riser_length": (self.riser_length, self.collector_height),
            "pipe_length": (self.pipe_length, abs(self.cold_height) + abs(self.hot_height)),
        }
        for name, (length, height) in spans.items():
            if length < height * (1.0 - 1e-9):
                raise ParameterError(
                    name, f"{length:g} m cannot span heights of {height:g} m. Check the heights."
                )

    def _buoyancy(self, cold: float, middle: float, top: float, hot: float) -> float:
        """Return the driving pressure, from the densities at four points outside the tank."""
        # Counted from the cold pipe's density, so that a uniform temperature gives exactly zero.
        deficit = 4.0 * (cold - middle) + cold - top
        mass = self.collector_height * deficit / 6.0  # Simpson's rule
        mass += self.hot_height * (cold - hot)
        temp_tank, density = self.temp_tank, 0.0
        for node in range(self.nodes):
            if node == 0 or temp_tank[node] != temp_tank[node - 1]:  # mixed layers are equal
                density = interpolate(temp_tank[node], self.temps, self.densities)
            mass -= self.layer_heights[node] * (cold - density)
        return GRAVITY * mass

    def _properties(self, temp: float) -> tuple[float, float]:
        """Return the density and the viscosity, from one search of the fluid's table."""
        row, fraction = locate(temp, self.temps)
        density, viscosity = self.densities[row], self.viscosities[row]
        return (
            density + fraction * (self.densities[row + 1] - density),
            viscosity + fraction * (self.viscosities[row + 1] - viscosity),
        )

    def evaluate(self) -> None:
        cold, top, hot = self.inlet.temp, self.temp_collector, self.temp_hot_pipe
        hot, middle = top if hot is None else hot, 0.5 * (cold + top)
        cold_density, cold_viscosity = self._properties(cold)
        middle_density, middle_viscosity = self._properties(middle)
        hot_density, hot_viscosity = self._properties(hot)
        top_density = hot_density if hot == top else interpolate(top, self.temps, self.densities)
        self.buoyancy = self._buoyancy(cold_density, middle_density, top_density, hot_density)
        flow = 0.0
        if self.buoyancy > 0.0:
            pipe, header = 0.5 * self.pipe_length, _HEADER_LENGTH_FACTOR * self.header_length
            tubes = (
                tube_resistance(pipe, self.pipe_diameter, 1, cold_density, cold_viscosity),
                tube_resistance(pipe, self.pipe_diameter, 1, hot_density, hot_viscosity),
                tube_resistance(
                    self.riser_length,
                    self.riser_diameter,
                    self.risers,
                    middle_density,
                    middle_viscosity,
                ),
                tube_resistance(header, self.header_bore, 1, middle_density, middle_viscosity),
            )
            fittings = fittings_resistance(self.fittings, self.pipe_diameter, middle_density)
            flow = flow_from_pressure_drop(self.buoyancy, tubes, fittings)
        self.outlet.temp = self.inlet.temp
        self.outlet.flow = flow
        self.outlet.cp = self.cp
        self.out_of_range = flow > 0.0 and (
            min(cold, top, hot) < self.temps[0] or max(cold, top, hot) > self.temps[-1]
        )
