"""A glazed flat plate with PV cells on its absorber, described by its construction."""

from typing import Final

from trnpy import Inlet, Input, Outlet, Output, Parameter
from trnpy.physics.collectors import (
    GainCurve,
    PVTCells,
    fluid_profile,
    gain_curve_at_load,
    mean_heat_loss,
)
from trnpy.physics.heat_transfer import initial_drop_fractions, top_loss_iteration
from trnpy.physics.pv import STANDARD_TEMP

from ..base.streams import pass_through
from ..base.usual_ranges import AREA, U_VALUE, collector_flow_alert
from .glazed_absorber import GlazedAbsorber

# Each iteration cuts the error in the plate's temperature to about a third. The count is fixed on
# purpose: stopping at a tolerance leaves small jumps, on which an algebraic loop cannot converge.
_ITERATIONS: Final = 8


class CoveredPVThermalCollector(GlazedAbsorber):
    """A glazed flat plate whose absorber carries PV cells at their maximum power point.

    The absorbed irradiance `S` is that of a FlatPlateCollector. Each square metre generates

        power = S / absorptance * packing * efficiency * (1 + gamma_pmp (T - temp_reference))

    and loses `U_L (T - T_sink)`. `U_L` is `u_back` plus the top loss coefficient at the absorber's
    mean temperature. The fluid gains `efficiency_factor` times the heat that would be left if the
    absorber were at the fluid's temperature.

    Source: Florschuetz, Extension of the Hottel-Whillier Model to the Analysis of Combined
    Photovoltaic/Thermal Flat Plate Collectors; Duffie, Beckman and Blair, Solar Engineering of
    Thermal Processes, Photovoltaics and Wind, sections 5.5, 6.4 and 6.6.

    Limits: the collector has no heat capacity, and the light that the covers absorb is lost. F'
    does not change with `U_L`. The fluid neither boils nor freezes. With a test report, use
    PVThermalCollector.
    """

    area = Parameter("m2", gt=0, usual=AREA, doc="Area of the absorber")
    efficiency_factor = Parameter(
        gt=0, le=1, usual=(0.2, None), doc="Collector efficiency factor, F'"
    )
    u_back = Parameter(
        "W/m2/K", ge=0, usual=U_VALUE, doc="Loss coefficient of the back and the edges"
    )
    packing = Parameter(
        default=1.0, ge=0, le=1, doc="Fraction of the absorber that the cells cover"
    )
    gamma_pmp = Parameter(
        "%/K",
        default=-0.37,
        ge=-1,
        le=1,
        usual=(-0.8, -0.05),
        doc="Temperature coefficient of the power",
    )
    temp_reference = Parameter(
        "degC",
        default=STANDARD_TEMP,
        usual=(0, 60),
        doc="Cell temperature at which `efficiency` holds",
    )

    efficiency = Input(ge=0, le=0.5, doc="Efficiency of the bare cells at `temp_reference`")
    inlet = Inlet()
    outlet = Outlet()

    gain = Output("W", doc="Heat that the fluid carries away")
    power_dc = Output("W", energy="out", doc="Electric power")
    absorbed = Output("W", energy="in", doc="Sunlight that the absorber absorbs")
    loss = Output("W", energy="out", doc="Heat lost to air and sky")
    temp_cell = Output("degC", doc="Mean temperature of cells and absorber")
    u_value = Output("W/m2/K", doc="Loss coefficient U_L of top, back and edges")
    tau_alpha = Output(doc="Fraction of `poa_global` that is absorbed")
    _flow_per_area = collector_flow_alert()

    def evaluate(self) -> None:
        super().evaluate()
        inlet, network = self.inlet, self.network()
        capacity_rate = inlet.flow * inlet.cp / self.area
        absorbed = self.normal * self.effective_irradiance()
        power_reference = absorbed / self.absorptance * self.packing * self.efficiency
        slope = power_reference * self.gamma_pmp / 100.0
        factor = min(self.efficiency_factor, 1.0 - 1e-9)
        plate = (
            inlet.temp if capacity_rate > 0.0 else self.temp_air + absorbed / (8.0 + self.u_back)
        )
        top_sink, drops = self.temp_air, initial_drop_fractions(self.covers)
        u_value = sink = outlet = 0.0
        for _ in range(_ITERATIONS):
            top, drops = top_loss_iteration(network, plate, top_sink, drops)
            u_value, top_sink = top.u_value + self.u_back, top.temp_sink
            sink = (top.u_value * top_sink + self.u_back * self.temp_air) / u_value
            conductance = factor * u_value / (1.0 - factor)
            power_at_sink = power_reference + slope * (sink - self.temp_reference)
            cells = PVTCells(power_at_sink, slope, conductance, factor)
            open_circuit = GainCurve(factor * absorbed, factor * u_value, 0.0)
            curve = gain_curve_at_load(open_circuit, cells, 0.0, 1.0)
            profile = fluid_profile(curve, inlet.temp - sink, capacity_rate)
            above_fluid = (curve.source - mean_heat_loss(curve, profile)) / conductance
            plate = sink + profile.mean + above_fluid
            outlet = sink + profile.outlet
        pass_through(inlet, self.outlet, outlet)
        self._flow_per_area = inlet.flow / self.area
        self.gain = inlet.flow * inlet.cp * (outlet - inlet.temp)
        self.power_dc = self.area * (power_reference + slope * (plate - self.temp_reference))
        self.absorbed = self.area * absorbed
        self.loss = self.area * u_value * (plate - sink)
        self.temp_cell, self.u_value = plate, u_value
        self.tau_alpha = absorbed / self.poa_global if self.poa_global > 0.0 else 0.0
