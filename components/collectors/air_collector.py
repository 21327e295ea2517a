"""A glazed solar air heater, described by its construction."""

from trnpy import Alert, Inlet, Outlet, Output, Parameter, ParameterError
from trnpy.physics.collectors import (
    air_channel_conductance,
    estimate_channel_temperature,
    ribbed_channel_coefficients,
    solve_air_heater,
)
from trnpy.physics.heat_transfer import (
    PLATES_POISEUILLE_NUMBER,
    SHEET_STEEL_ROUGHNESS,
    TUBE_POISEUILLE_NUMBER,
    AirProperties,
    duct_pressure_drop,
    hydraulic_diameter,
    parallel_plates_nusselt,
    prandtl_number,
    radiation_coefficient,
    ribbed_channel_nusselt,
)

from ..base.checks import refuse_unused
from ..base.dry_air import NOT_AIR, air_properties_at, air_table, is_not_air
from ..base.streams import pass_through
from ..base.usual_ranges import AREA, CONDUCTIVITY, U_VALUE, collector_flow_alert
from .glazed_absorber import GlazedAbsorber


class AirCollector(GlazedAbsorber):
    """A glazed collector whose air flows behind the absorber, in a plain or a ribbed channel.

    The useful gain is `area F_R (S - U_L (T_in - T_a))`. The absorbed irradiance S follows from the
    optics of the covers and the absorber at each angle. U_L is `u_back` plus the top loss to wind
    and sky, which is iterated with the mean temperature of the absorber. T_a is an effective
    ambient temperature between those of the air and the sky. The efficiency factor is `F' = 1 / (1
    + U_L / (h_plate + 1 / (1 / h_back + 1 / h_radiation)))`. The convection coefficients follow the
    flow, laminar or turbulent, and ribs add their surface to `h_plate`. Without flow, the outlet
    shows the stagnation temperature.

    Source: Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and
    Wind, sections 3.14, 5.5, 6.4, 6.10 and 6.14; Eicker, Solar Technologies for Buildings, sections
    3.2.2 and 3.2.3.

    Limits: the collector is airtight and has no heat capacity, and the flow is uniform. The back
    loses heat as if it were at the absorber's temperature. The air is dry and at sea level, and its
    properties are taken at an estimate of its mean temperature. The pressure drop leaves out
    manifolds. The laminar correlations for ribs hold for passages that are about square.
    """

    area = Parameter("m2", gt=0, usual=AREA, doc="Total area of the absorber")
    length = Parameter(
        "m", gt=0, usual=(0.2, 500), doc="Length of the air's path through all modules in series"
    )
    channel_depth = Parameter(
        "m",
        gt=0,
        le=0.5,
        usual=(0.002, None),
        doc="Depth of the channel from the absorber to the back wall",
    )
    channel_emittance = Parameter(
        default=0.9, gt=0, le=1, doc="Long-wave emittance of both faces of the channel"
    )
    rib_spacing = Parameter(
        "m",
        default=None,
        gt=0,
        usual=(0.002, 2),
        doc="Clear width between ribs that span the channel's depth; omit it for no ribs",
    )
    rib_thickness = Parameter("m", default=0.001, gt=0, le=0.05, doc="Thickness of a rib")
    rib_conductivity = Parameter(
        "W/m/K",
        default=200.0,
        gt=0,
        usual=CONDUCTIVITY,
        doc="Thermal conductivity of the ribs; the default is aluminium",
    )
    u_back = Parameter(
        "W/m2/K",
        ge=0,
        usual=U_VALUE,
        doc="Loss coefficient of the back and the edges, per unit of `area`",
    )

    inlet = Inlet()
    outlet = Outlet()

    gain = Output("W", doc="Heat that the air carries away")
    absorbed = Output("W", energy="in", doc="Absorbed solar radiation S times the whole area")
    loss = Output("W", energy="out", doc="Heat lost through covers, back and edges")
    temp_plate = Output("degC", doc="Mean temperature of the absorber")
    u_value = Output("W/m2/K", doc="Loss coefficient, U_L")
    efficiency_factor = Output(doc="Collector efficiency factor, F'")
    heat_removal_factor = Output(doc="Heat removal factor, F_R")
    pressure_drop = Output("Pa", doc="Pressure drop by friction along the channel")
    not_air = Alert(NOT_AIR, highest="inlet.cp")
    _flow_per_area = collector_flow_alert()

    def setup(self) -> None:
        super().setup()
        self.air = air_table()
        self._set_up_channel()

    def _set_up_channel(self) -> None:
        width, depth = self.area / self.length, self.channel_depth
        if width < depth:
            raise ParameterError(
                "length",
                f"{self.area:g} m2 over {self.length:g} m leaves a channel that is narrower than "
                "it is deep. Check the units of 'area', 'length' and 'channel_depth'.",
            )
        # The channel's flow area, hydraulic diameter and Poiseuille number.
        self.section, self.bore, self.shape = (
            width * depth,
            2 * depth,
            PLATES_POISEUILLE_NUMBER,
        )
        if self.rib_spacing is None:
            refuse_unused(self, "without a 'rib_spacing'", "rib_thickness", "rib_conductivity")
            return
        self.section *= self.rib_spacing / (self.rib_spacing + self.rib_thickness)
        self.bore = hydraulic_diameter(self.rib_spacing, depth)
        self.shape = TUBE_POISEUILLE_NUMBER

    def evaluate(self) -> None:
        super().evaluate()
        inlet = self.inlet
        irradiance = self.effective_irradiance()
        absorbed, capacity_rate = self.normal * irradiance, inlet.flow * inlet.cp / self.area
        temp = estimate_channel_temperature(inlet.temp, self.temp_air, absorbed, capacity_rate)
        air, mass_flux = air_properties_at(self.air, temp), max(inlet.flow, 0.0) / self.section
        heater = solve_air_heater(
            self.network(),
            self._conductance(mass_flux, temp, air),
            self.u_back,
            absorbed,
            self.in_covers * irradiance,
            inlet.temp,
            capacity_rate,
        )
        pass_through(inlet, self.outlet, heater.temp_outlet)
        self.gain = inlet.flow * inlet.cp * (heater.temp_outlet - inlet.temp)
        self.absorbed, self.loss = self.area * heater.absorbed, self.area * heater.loss
        self.temp_plate, self.u_value = heater.temp_plate, heater.u_value
        self.efficiency_factor, self.heat_removal_factor = heater.efficiency_factor, heater.removal
        self.pressure_drop = duct_pressure_drop(
            mass_flux,
            self.bore,
            self.length,
            SHEET_STEEL_ROUGHNESS,
            0.0,
            air,
            self.shape,
        )
        self.not_air = is_not_air(inlet)
        self._flow_per_area = inlet.flow / self.area

    def _conductance(self, mass_flux: float, temp: float, air: AirProperties) -> float:
        """Return the conductance from the absorber to the air in W/(m2 K)."""
        reynolds, prandtl = mass_flux * self.bore / air.viscosity, prandtl_number(air)
        spacing, per_nusselt = self.rib_spacing, air.conductivity / self.bore
        if spacing is None:
            nusselt = parallel_plates_nusselt(reynolds, prandtl, self.length / self.bore)
            from_plate = from_back = nusselt * per_nusselt
        else:
            nusselt = ribbed_channel_nusselt(reynolds, prandtl, self.bore, self.length)
            from_plate, from_back = ribbed_channel_coefficients(
                nusselt * per_nusselt,
                spacing,
                self.channel_depth,
                self.rib_thickness,
                self.rib_conductivity,
            )
        emittance = self.channel_emittance
        radiation = radiation_coefficient(temp, temp, emittance, emittance)
        return air_channel_conductance(from_plate, from_back, radiation)
