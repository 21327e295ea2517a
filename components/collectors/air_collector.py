"""A glazed air heater, from its construction."""

import numpy as np

from trnpy import Alert, Inlet, Input, Outlet, Output, Parameter, ParameterError
from trnpy.physics import air_flow, air_heater, top_loss
from trnpy.physics.covers import cover_absorptance, like_covers, tau_alpha
from trnpy.physics.even_tables import between_rows

from ..air import NOT_AIR, air_at, air_table, is_other_fluid
from ..common import pass_through, refuse_unused
from ..sunlit import POA_PARTS, Sunlit


class AirCollector(Sunlit):
    """A glazed collector whose air flows behind the absorber, in a plain or a ribbed channel.

    `gain = area F_R (S - U_L (T_in - T_a))`. S follows from the optics of covers and absorber at
    each angle. U_L is `u_back` plus the loss through the covers to wind and sky, which is iterated
    with the mean temperature of the absorber, and T_a lies between air and sky accordingly.
    `F' = 1 / (1 + U_L / (h_plate + 1 / (1 / h_back + 1 / h_radiation)))`, where the convection
    follows the flow, laminar or turbulent, and ribs add their surface to `h_plate`. Without flow,
    the outlet shows the stagnation temperature.

    Source: Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and
    Wind, sections 3.14, 5.5, 6.4, 6.10 and 6.14; Eicker, Solar Technologies for Buildings, sections
    3.2.2 and 3.2.3.

    Limits: it is tight, holds no heat, and has an even flow. The back loses heat as if it were at
    the absorber's temperature. The air is dry and at sea level, with its properties taken at an
    estimate of its mean temperature. The pressure drop leaves out manifolds. The laminar laws
    for ribs are for passages that are about square.
    """

    area = Parameter("m2", gt=0, doc="Area of all the absorber")
    length = Parameter("m", gt=0, doc="Of the air's path, through all modules in series")
    channel_depth = Parameter("m", gt=0, le=0.5, doc="From the absorber to the back wall")
    channel_emittance = Parameter(default=0.9, gt=0, le=1, doc="Of both faces of the channel")
    rib_spacing = Parameter(
        "m", default=None, gt=0, doc="Clear width between ribs across that depth; else no ribs"
    )
    rib_thickness = Parameter("m", default=0.001, gt=0, le=0.05, doc="Thickness of a rib")
    rib_conductivity = Parameter("W/m/K", default=200.0, gt=0, doc="The default is aluminium")
    absorptance = Parameter(gt=0, le=1, doc="Of the absorber, at normal incidence")
    emittance = Parameter(gt=0, le=1, doc="Of its sunlit face, for long waves")
    covers = Parameter(integer=True, default=1, ge=1, le=top_loss.MOST_COVERS, doc="How many")
    cover_thickness = Parameter("m", default=0.0032, gt=0, le=0.05, doc="Of each cover")
    refractive_index = Parameter(default=1.526, ge=1, le=3, doc="Of the covers; this is glass")
    extinction = Parameter(
        "1/m", default=4.0, ge=0, le=1000, doc="4 for low-iron glass, and 32 if its edge is green"
    )
    cover_emittance = Parameter(default=0.88, gt=0, le=1, doc="Of the covers, for long waves")
    gap = Parameter("m", default=0.025, ge=0.001, le=0.3, doc="Still air under each cover")
    u_back = Parameter("W/m2/K", ge=0, doc="Loss through back and edges, over `area`")
    wind_length = Parameter(
        "m", default=8.0, gt=0, doc="Cube root of the volume of the building that carries it"
    )

    temp_air = Input("degC", ge=-100, le=100, doc="Temperature of the outdoor air")
    temp_sky = Input("degC", ge=-150, le=100, doc="Temperature of the sky as a black body")
    wind_speed = Input("m/s", ge=0, doc="Speed of the wind")
    inlet = Inlet()
    outlet = Outlet()

    gain = Output("W", doc="Heat that the air carries away")
    absorbed = Output("W", energy="in", doc="S, over the whole area")
    loss = Output("W", energy="out", doc="Heat lost through covers, back and edges")
    temp_plate = Output("degC", doc="Mean temperature of the absorber")
    u_value = Output("W/m2/K", doc="Loss coefficient, U_L")
    efficiency_factor = Output(doc="Collector efficiency factor, F'")
    heat_removal_factor = Output(doc="Heat removal factor, F_R")
    pressure_drop = Output("Pa", doc="By friction along the channel")
    not_air = Alert(NOT_AIR)

    def setup(self) -> None:
        for name in POA_PARTS:
            self.require(name, "the optics and the loss of the covers need it")
        self.air = air_table()
        self._lay_out_channel()
        glass = (self.covers, self.refractive_index, self.extinction * self.cover_thickness)
        self.by_degree = np.array([tau_alpha(aoi, *glass, self.absorptance) for aoi in range(91)])
        self.normal = float(self.by_degree[0])
        self.by_degree /= self.normal
        self.in_covers = cover_absorptance(like_covers(0.0, *glass))

    def _lay_out_channel(self) -> None:
        width, depth = self.area / self.length, self.channel_depth
        if width < depth:
            raise ParameterError(
                "length",
                f"{self.area:g} m2 over {self.length:g} m leaves a channel that is narrower than "
                "it is deep. Check the units of 'area', 'length' and 'channel_depth'.",
            )
        self.section, self.bore, self.shape = width * depth, 2 * depth, air_flow.BETWEEN_PLATES
        if self.rib_spacing is None:
            refuse_unused(self, "without a 'rib_spacing'", "rib_thickness", "rib_conductivity")
            return
        self.section *= self.rib_spacing / (self.rib_spacing + self.rib_thickness)
        self.bore = air_flow.hydraulic_diameter(self.rib_spacing, depth)
        self.shape = air_flow.IN_A_TUBE

    def modifier(self, angle: float) -> float:
        return between_rows(angle, self.by_degree)

    def evaluate(self) -> None:
        super().evaluate()
        inlet = self.inlet
        light = self.poa_global * self.mean_modifier(None) if self.poa_global > 0.0 else 0.0
        sun, rate = self.normal * light, inlet.flow * inlet.cp / self.area
        temp = air_heater.rough_channel_temperature(inlet.temp, self.temp_air, sun, rate)
        air, flux = air_at(self.air, temp), max(inlet.flow, 0.0) / self.section
        heater = air_heater.steady_heater(
            self._network(),
            self._conductance(flux, temp, air),
            self.u_back,
            sun,
            self.in_covers * light,
            inlet.temp,
            rate,
        )
        pass_through(inlet, self.outlet, heater.temp_outlet)
        self.gain = inlet.flow * inlet.cp * (heater.temp_outlet - inlet.temp)
        self.absorbed, self.loss = self.area * heater.absorbed, self.area * heater.loss
        self.temp_plate, self.u_value = heater.temp_plate, heater.u_value
        self.efficiency_factor, self.heat_removal_factor = heater.efficiency_factor, heater.removal
        self.pressure_drop = air_flow.duct_pressure_drop(
            flux, self.bore, self.length, air_flow.SHEET_STEEL, 0.0, air, self.shape
        )
        self.not_air = is_other_fluid(inlet)

    def _network(self) -> top_loss.Network:
        tilt = self.surface_tilt
        assert tilt is not None
        return top_loss.Network(
            self.temp_air,
            top_loss.radiant_temperature(self.temp_sky, self.temp_air, tilt),
            top_loss.wind_coefficient(self.wind_speed, self.wind_length),
            top_loss.slope_of(tilt),
            self.covers,
            self.gap,
            self.emittance,
            self.cover_emittance,
        )

    def _conductance(self, flux: float, temp: float, air: air_flow.Air) -> float:
        """From the absorber to the air, in W/m2K."""
        reynolds, prandtl = flux * self.bore / air.viscosity, air_flow.prandtl_number(air)
        spacing, per_nusselt = self.rib_spacing, air.conductivity / self.bore
        if spacing is None:
            nusselt = air_flow.plates_nusselt(reynolds, prandtl, self.length / self.bore)
            from_plate = from_back = nusselt * per_nusselt
        else:
            nusselt = air_flow.ribbed_nusselt(reynolds, prandtl, self.bore, self.length)
            from_plate, from_back = air_heater.ribbed_coefficients(
                nusselt * per_nusselt,
                spacing,
                self.channel_depth,
                self.rib_thickness,
                self.rib_conductivity,
            )
        emittance = self.channel_emittance
        radiation = top_loss.radiation_coefficient(temp, temp, emittance, emittance)
        return air_heater.channel_conductance(from_plate, from_back, radiation)
