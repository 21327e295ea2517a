"""An air duct."""

import math

from trnpy import Alert, Component, Inlet, Input, Outlet, Output, Parameter, ParameterError
from trnpy.physics.heat_transfer import (
    SHEET_STEEL_ROUGHNESS,
    duct_nusselt,
    duct_pressure_drop,
    flow_factor,
    pipe_loss_coefficient,
    prandtl_number,
    transfer_units,
)

from ..base.checks import refuse_unused, require_one_of
from ..base.dry_air import NOT_AIR, air_properties_at, air_table, is_not_air
from ..base.streams import pass_through
from ..base.usual_ranges import (
    AMBIENT_TEMP,
    FILM_COEFFICIENT,
    INSULATION_CONDUCTIVITY,
    INSULATION_THICKNESS,
    U_VALUE,
)


class Duct(Component):
    """A round or rectangular air duct that loses heat and pressure.

    `T_out = T_a + (T_in - T_a) exp(-UA / (flow cp))`. UA is `u_value` times the inner surface, or
    else comes from three resistances in series: the inner air film, which depends on the flow, the
    insulation and the outer surface. The insulation is treated as that of a round duct of the same
    perimeter. The pressure drops by `(f length / d + fittings) density v^2 / 2`, with the hydraulic
    diameter d and Colebrook's f.

    Source: Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and
    Wind, sections 3.14 and 10.3; Eicker, Solar Technologies for Buildings, sections 3.2.2.3 and
    3.2.3.

    Limits: it is airtight and holds no heat, so nothing is lost without flow. The air is dry and at
    sea level, with the properties that it has at the inlet. Laminar flow is taken as in a round
    duct.
    """

    length = Parameter("m", gt=0, usual=(None, 5000), doc="Length of the duct")
    diameter = Parameter(
        "m", default=None, gt=0, usual=(0.02, 6), doc="Inner diameter of a round duct"
    )
    width = Parameter(
        "m", default=None, gt=0, usual=(0.005, 15), doc="Inner width of a rectangular duct"
    )
    height = Parameter(
        "m", default=None, gt=0, usual=(0.005, 15), doc="Inner height of a rectangular duct"
    )
    insulation = Parameter(
        "m", default=None, ge=0, usual=INSULATION_THICKNESS, doc="Thickness of the insulation"
    )
    conductivity = Parameter(
        "W/m/K",
        default=0.04,
        gt=0,
        usual=INSULATION_CONDUCTIVITY,
        doc="Thermal conductivity of the insulation",
    )
    surface_coefficient = Parameter(
        "W/m2/K",
        default=10.0,
        gt=0,
        usual=FILM_COEFFICIENT,
        doc="Heat transfer coefficient of the outer surface; the default is for still air",
    )
    u_value = Parameter(
        "W/m2/K",
        default=None,
        ge=0,
        usual=U_VALUE,
        doc="Loss coefficient from the air inside to the surroundings, in place of `insulation`",
    )
    roughness = Parameter(
        "m",
        default=SHEET_STEEL_ROUGHNESS,
        ge=0,
        le=0.02,
        doc="Roughness of the inner surface; the default is for galvanised steel",
    )
    fittings = Parameter(
        default=0.0,
        ge=0,
        usual=(None, 1000),
        doc="Sum of the pressure loss coefficients of bends and other fittings",
    )

    temp_ambient = Input("degC", usual=AMBIENT_TEMP, doc="Temperature around the duct")
    inlet = Inlet()
    outlet = Outlet()

    loss = Output("W", energy="out", doc="Heat lost to the surroundings")
    velocity = Output("m/s", usual=(None, 40), doc="Mean speed of the air")
    pressure_drop = Output("Pa", doc="Pressure drop from friction and fittings")
    not_air = Alert(NOT_AIR, highest="inlet.cp")

    def setup(self) -> None:
        require_one_of(self, "insulation", "u_value")
        self.air = air_table()
        self.section, perimeter = self._section_and_perimeter()
        self.bore = 4 * self.section / perimeter  # hydraulic diameter
        self.surface = perimeter * self.length
        if self.u_value is not None:
            refuse_unused(self, "beside a 'u_value'", "conductivity", "surface_coefficient")
            self.wall_ua = self.u_value * self.surface
        else:
            self.wall_ua = self.length * pipe_loss_coefficient(
                perimeter / math.pi,
                self.insulation or 0.0,
                self.conductivity,
                self.surface_coefficient,
            )

    def _section_and_perimeter(self) -> tuple[float, float]:
        """Return the area and the perimeter of the cross-section."""
        if self.diameter is not None:
            refuse_unused(self, "beside a 'diameter'", "width", "height")
            return math.pi / 4 * self.diameter**2, math.pi * self.diameter
        if self.width is None or self.height is None:
            missing = "width" if self.height else "height" if self.width else "diameter"
            raise ParameterError(missing, "give 'diameter', or both 'width' and 'height'.")
        return self.width * self.height, 2 * (self.width + self.height)

    def evaluate(self) -> None:
        air = air_properties_at(self.air, self.inlet.temp)
        flux = max(self.inlet.flow, 0.0) / self.section
        ua = self.wall_ua
        if self.u_value is None and flux > 0.0:
            nusselt = duct_nusselt(
                flux * self.bore / air.viscosity,
                prandtl_number(air),
                self.length / self.bore,
            )
            ua /= 1.0 + ua * self.bore / (nusselt * air.conductivity * self.surface)
        ntu = transfer_units(ua, self.inlet.flow * self.inlet.cp)
        excess = self.inlet.temp - self.temp_ambient
        self.loss = ua * excess * flow_factor(ntu)
        self.velocity = flux / air.density
        self.pressure_drop = duct_pressure_drop(
            flux, self.bore, self.length, self.roughness, self.fittings, air
        )
        self.not_air = is_not_air(self.inlet)
        pass_through(self.inlet, self.outlet, self.temp_ambient + excess * math.exp(-ntu))
