"""A flat plate with cells on its absorber, described by its construction."""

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

_ROUNDS: Final = 8  # each takes the error in the plate's temperature to about a third


class CoveredPVThermalCollector(GlazedAbsorber):
    """A glazed flat plate whose absorber carries cells at their greatest power.

    The absorber takes `S`, as in FlatPlateCollector. A square metre of it gives

        power = S / absorptance * packing * efficiency * (1 + gamma_pmp (T - temp_reference))

    and loses `U_L (T - T_sink)`, with the top loss at its mean temperature and `u_back`. The fluid
    gains `efficiency_factor` of what would be left at its own temperature.

    Source: Florschuetz, Extension of the Hottel-Whillier Model to the Analysis of Combined
    Photovoltaic/Thermal Flat Plate Collectors; Duffie, Beckman and Blair, Solar Engineering of
    Thermal Processes, Photovoltaics and Wind, sections 5.5, 6.4 and 6.6.

    Limits: it holds no heat, and the light that the covers absorb is lost. F' does not change with
    `U_L`. The fluid neither boils nor freezes. With a test report, use PVThermalCollector.
    """

    area = Parameter("m2", gt=0, usual=AREA, doc="Area of the absorber")
    efficiency_factor = Parameter(
        gt=0, le=1, usual=(0.2, None), doc="F', the collector efficiency factor"
    )
    u_back = Parameter(
        "W/m2/K", ge=0, usual=U_VALUE, doc="Loss coefficient of the back and the edges"
    )
    packing = Parameter(default=1.0, ge=0, le=1, doc="Share of the absorber that is cells")
    gamma_pmp = Parameter(
        "%/K",
        default=-0.37,
        ge=-1,
        le=1,
        usual=(-0.8, -0.05),
        doc="Temperature coefficient of the power",
    )
    temp_reference = Parameter(
        "degC", default=STANDARD_TEMP, usual=(0, 60), doc="Where `efficiency` holds"
    )

    efficiency = Input(ge=0, le=0.5, doc="Of the bare cells")
    inlet = Inlet()
    outlet = Outlet()

    gain = Output("W", doc="Heat that the fluid carries away")
    power_dc = Output("W", energy="out", doc="Electric power")
    absorbed = Output("W", energy="in", doc="Light that the absorber takes")
    loss = Output("W", energy="out", doc="Heat lost to air and sky")
    temp_cell = Output("degC", doc="Mean temperature of cells and absorber")
    u_value = Output("W/m2/K", doc="U_L, the loss coefficient of top, back and edges")
    tau_alpha = Output(doc="Share of `poa_global` that is absorbed")
    _flow_per_area = collector_flow_alert()

    def evaluate(self) -> None:
        super().evaluate()
        inlet, network = self.inlet, self.network()
        rate = inlet.flow * inlet.cp / self.area
        absorbed = self.normal * self.effective_irradiance()
        rated = absorbed / self.absorptance * self.packing * self.efficiency
        slope = rated * self.gamma_pmp / 100.0
        factor = min(self.efficiency_factor, 1.0 - 1e-9)
        plate = inlet.temp if rate > 0.0 else self.temp_air + absorbed / (8.0 + self.u_back)
        top_sink, drops = self.temp_air, initial_drop_fractions(self.covers)
        u_value = sink = outlet = 0.0
        for _ in range(_ROUNDS):
            top, drops = top_loss_iteration(network, plate, top_sink, drops)
            u_value, top_sink = top.u_value + self.u_back, top.temp_sink
            sink = (top.u_value * top_sink + self.u_back * self.temp_air) / u_value
            conductance = factor * u_value / (1.0 - factor)
            cells = PVTCells(
                rated + slope * (sink - self.temp_reference), slope, conductance, factor
            )
            curve = gain_curve_at_load(
                GainCurve(factor * absorbed, factor * u_value, 0.0), cells, 0.0, 1.0
            )
            course = fluid_profile(curve, inlet.temp - sink, rate)
            plate = (
                sink + course.mean + (curve.source - mean_heat_loss(curve, course)) / conductance
            )
            outlet = sink + course.outlet
        pass_through(inlet, self.outlet, outlet)
        self._flow_per_area = inlet.flow / self.area
        self.gain = inlet.flow * inlet.cp * (outlet - inlet.temp)
        self.power_dc = self.area * (rated + slope * (plate - self.temp_reference))
        self.absorbed = self.area * absorbed
        self.loss = self.area * u_value * (plate - sink)
        self.temp_cell, self.u_value = plate, u_value
        self.tau_alpha = absorbed / self.poa_global if self.poa_global > 0.0 else 0.0
