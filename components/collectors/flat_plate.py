"""A liquid flat-plate collector, described by its construction."""

import math
from typing import Final

from trnpy import Alert, Choice, Inlet, Outlet, Output, Parameter, ParameterError, Text
from trnpy.numerics import interpolate
from trnpy.physics.collectors import (
    SheetAndTube,
    estimate_fluid_temperature,
    is_outside_serpentine_range,
    solve_flat_plate,
)
from trnpy.physics.heat_transfer import liquid_tube_nusselt

from ..base.checks import refuse_unused
from ..base.fluid import LIQUID_DOC, parse_fluid
from ..base.streams import pass_through
from ..base.usual_ranges import (
    CONDUCTIVITY,
    INSULATION_CONDUCTIVITY,
    TUBE_DIAMETER,
    collector_flow_alert,
)
from .glazed_absorber import GlazedAbsorber

_CP_TOLERANCE: Final = 0.03  # the fraction by which the two specific heats may differ


class FlatPlateCollector(GlazedAbsorber):
    """A field of glazed sheet-and-tube collectors, from their dimensions and materials.

    A module's absorber has the area `length tubes tube_spacing`, and gains
    `F_R (S - U_L (T_in - T_sink))` per square metre. `S` follows from reflection and absorption in
    the covers, at the angles of the beam, the sky and the ground. Part of the light that the covers
    absorb counts too. `U_L` is the sum of the top, back and edge loss coefficients. The top loss is
    iterated with the mean plate temperature. It follows from convection and radiation in each gap,
    the wind, and the sky and ground that the cover sees. Under a cold sky, `T_sink` is a little
    below the air temperature. `F_R` follows from the fin, the bond, the convection in the tubes and
    the flow, and in a serpentine also from the heat that crosses between its passes. Without flow,
    the outlet shows the stagnation temperature.

    Source: Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and
    Wind, sections 3.11, 3.14, 3.15, 5.1 to 5.9, 6.4 to 6.10 and 6.13.

    Limits: the collector has no heat capacity. The covers are identical and opaque to long-wave
    radiation. One `U_L` serves a whole module, and the risers share the flow equally. The model of
    a serpentine is exact for two passes, and is scaled from that for more. Dust and the shade of
    the frame are left out; scale `poa_global` for those. The fluid neither boils nor freezes.
    """

    length = Parameter(
        "m", gt=0, usual=(0.2, 30), doc="Length of one module's absorber, along the tubes"
    )
    tubes = Parameter(
        integer=True, ge=1, doc="Number of risers in a module, or of passes of its serpentine"
    )
    tube_spacing = Parameter(
        "m", gt=0, le=1, usual=(0.005, None), doc="Distance between the centres of the tubes"
    )
    layout = Choice(
        "parallel",
        "serpentine",
        default="parallel",
        doc="Layout of the tubes: parallel risers, or one serpentine",
    )
    series = Parameter(
        integer=True, default=1, ge=1, le=1000, doc="Number of modules in series in each string"
    )
    parallel = Parameter(
        integer=True,
        default=1,
        ge=1,
        doc="Number of parallel strings, which share the flow equally",
    )

    sheet_thickness = Parameter(
        "m", gt=0, le=0.05, usual=(None, 0.01), doc="Thickness of the absorber sheet"
    )
    sheet_conductivity = Parameter(
        "W/m/K",
        default=385.0,
        gt=0,
        usual=CONDUCTIVITY,
        doc="Thermal conductivity of the absorber sheet; the default is copper",
    )
    tube_diameter = Parameter("m", gt=0, usual=TUBE_DIAMETER, doc="Outer diameter of the tubes")
    tube_wall = Parameter("m", default=0.0005, ge=0, doc="Wall thickness of the tubes")
    bond_conductance = Parameter(
        "W/m/K",
        default=None,
        gt=0,
        doc="Conductance of the bond per metre of tube; by default the bond is perfect",
    )
    fluid = Text(
        default="", doc=f"{LIQUID_DOC}. It sets the convection in the tubes; by default water"
    )
    tube_coefficient = Parameter(
        "W/m2/K",
        default=None,
        gt=0,
        usual=(20, None),
        doc="Fixed convection coefficient inside the tubes, in place of `fluid`",
    )

    back_insulation = Parameter(
        "m", gt=0, le=1, usual=(0.002, None), doc="Thickness of the insulation behind the absorber"
    )
    edge_insulation = Parameter(
        "m",
        default=None,
        gt=0,
        le=1,
        usual=(0.002, None),
        doc="Thickness of the insulation around each module; by default `back_insulation`",
    )
    insulation_conductivity = Parameter(
        "W/m/K",
        default=0.04,
        ge=0,
        usual=INSULATION_CONDUCTIVITY,
        doc="Thermal conductivity of the back and edge insulation",
    )

    inlet = Inlet()
    outlet = Outlet()

    gain = Output("W", doc="Heat that the fluid carries away")
    absorbed = Output(
        "W", energy="in", doc="Absorbed solar radiation S times the area of the whole field"
    )
    loss = Output("W", energy="out", doc="Heat lost to air and sky")
    temp_plate = Output("degC", doc="Mean temperature of the absorbers")
    u_value = Output("W/m2/K", doc="Loss coefficient U_L, averaged over the modules")
    heat_removal_factor = Output(
        doc="Heat removal factor F_R of one module, averaged over the modules"
    )
    _flow_per_area = collector_flow_alert()
    other_fluid = Alert(
        "the specific heat of the circuit is not that of this collector's 'fluid', so the film in "
        "its tubes is that of another liquid. Name the same 'fluid' here and at the pump",
        highest="inlet.cp",
    )
    trickling = Alert(
        "the flow is so low that the passes of the serpentine warm each other strongly, and the "
        "model may understate the gain. Raise the flow",
        lowest="inlet.flow",
    )

    def setup(self) -> None:
        super().setup()
        self._set_up_tubes()
        width = self.tubes * self.tube_spacing
        self.module_area = self.length * width
        edge = 2 * (self.length + width) * (self.back_insulation + self.covers * self.gap)
        self.u_casing = self.insulation_conductivity * (
            1 / self.back_insulation
            + edge / self.module_area / (self.edge_insulation or self.back_insulation)
        )

    def _set_up_tubes(self) -> None:
        if self.tube_diameter >= self.tube_spacing:
            raise ParameterError(
                "tube_diameter",
                f"tubes of {self.tube_diameter:g} m leave no sheet at a 'tube_spacing' of "
                f"{self.tube_spacing:g} m. Check both units.",
            )
        self.bore = self.tube_diameter - 2 * self.tube_wall
        if self.bore <= 0:
            raise ParameterError(
                "tube_wall", f"{self.tube_wall:g} m leaves no bore. Check it and 'tube_diameter'."
            )
        if self.tube_coefficient is not None:
            refuse_unused(self, "beside a 'tube_coefficient'", "fluid")
        fluid = parse_fluid(self.fluid or "water")
        if fluid.name == "air":
            raise ParameterError("fluid", "this collector is for liquids. Use an air collector.")
        table, self.fluid_cp = fluid.table, fluid.cp
        self._table_temps = table.temp
        # For subclasses: the first temperature of the fluid's table, and its step.
        self.coldest, self.row_width = float(table.temp[0]), float(table.temp[1] - table.temp[0])
        self.viscosities, self.conductivities = table.viscosity, table.conductivity
        self.passes = self.tubes if self.layout == "serpentine" else 1
        self.bond_resistance = 1 / (self.bond_conductance or math.inf)

    def film_coefficient(self, temp: float) -> float:
        """Return the convection coefficient in the tubes in W/(m2 K), at this fluid temperature."""
        if self.tube_coefficient is not None:
            return self.tube_coefficient
        viscosity = interpolate(temp, self._table_temps, self.viscosities)
        conductivity = interpolate(temp, self._table_temps, self.conductivities)
        flow = max(self.inlet.flow, 0.0) * self.passes / (self.parallel * self.tubes)
        reynolds = 4.0 * flow / (math.pi * self.bore * viscosity)
        prandtl = viscosity * self.fluid_cp / conductivity
        # Each bend of a serpentine mixes the fluid, so the profile starts anew in every pass.
        nusselt = liquid_tube_nusselt(reynolds, prandtl, self.length / self.bore)
        return nusselt * conductivity / self.bore

    def _absorber(self, temp: float) -> SheetAndTube:
        film = 1.0 / (math.pi * self.bore * self.film_coefficient(temp))
        sheet, resistance = self.sheet_conductivity * self.sheet_thickness, self.bond_resistance
        return SheetAndTube(
            self.tube_spacing, self.tube_diameter, sheet, resistance + film, self.passes
        )

    def evaluate(self) -> None:
        super().evaluate()
        irradiance = self.effective_irradiance()
        by_plate, by_covers = self.normal * irradiance, self.in_covers * irradiance
        network = self.network()
        capacity_rate = self.inlet.flow * self.inlet.cp
        rate_per_area = capacity_rate / (self.module_area * self.parallel)
        count = self.series if rate_per_area > 0.0 else 1  # without flow, all modules are alike
        temp = self.inlet.temp
        absorbed = loss = plate = u_value = removal = 0.0
        self.trickling = False
        for _ in range(count):
            temp_fluid = estimate_fluid_temperature(temp, self.temp_air, by_plate, rate_per_area)
            absorber = self._absorber(temp_fluid)
            module = solve_flat_plate(
                network, absorber, self.u_casing, by_plate, by_covers, temp, rate_per_area
            )
            temp = module.temp_outlet
            absorbed, loss = absorbed + module.absorbed, loss + module.loss
            plate, u_value = plate + module.temp_plate, u_value + module.u_value
            removal += module.removal
            if is_outside_serpentine_range(absorber, module.u_value, rate_per_area):
                self.trickling = True
        area = self.module_area * self.series * self.parallel
        self.absorbed, self.loss = area * absorbed / count, area * loss / count
        self.temp_plate, self.u_value = plate / count, u_value / count
        self.heat_removal_factor = removal / count
        self.gain = capacity_rate * (temp - self.inlet.temp)
        pass_through(self.inlet, self.outlet, temp)
        self._flow_per_area = self.inlet.flow / area
        differs = abs(self.inlet.cp / self.fluid_cp - 1.0) > _CP_TOLERANCE
        self.other_fluid = differs and rate_per_area > 0.0 and self.tube_coefficient is None
