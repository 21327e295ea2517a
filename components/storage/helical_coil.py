"""The conductance of a tank's coil, from its construction."""

import math

from trnpy import Component, Input, Output, Parameter, ParameterError
from trnpy.physics.constants import GRAVITY
from trnpy.physics.heat_transfer import helical_tube_nusselt, immersed_coil_conductance

from ..base.streams import WATER_CP, WATER_DENSITY
from ..base.usual_ranges import CONDUCTIVITY, DENSITY, SPECIFIC_HEAT, TUBE_DIAMETER, VISCOSITY


class HelicalCoil(Component):
    """Computes the `ua` of a helical coil in a Tank from its geometry, flow and temperatures.

    The inner film, the tube wall and the outer film are thermal resistances in series. Outside,
    `Nu = multiplier Ra^exponent` on the tube's outer diameter, with the mean difference between its
    surface and the tank. The default properties of both liquids are those of water at 40 degC.

    Source: for the inner film, Xin and Ebadian, The Effects of Prandtl Numbers on Local and Average
    Convective Heat Transfer Characteristics in Helical Pipes.

    Limits: it gives one value for the whole coil, with constant properties, no fins and no fouling.
    The turns do not disturb one another. The component transfers no heat itself, so it has no
    energy balance.
    """

    inner_diameter = Parameter("m", gt=0, usual=TUBE_DIAMETER, doc="Inner diameter of the tube")
    outer_diameter = Parameter("m", gt=0, usual=TUBE_DIAMETER, doc="Outer diameter of the tube")
    length = Parameter("m", gt=0, usual=(0.1, 2000), doc="Length of each tube")
    tubes = Parameter(
        integer=True,
        default=1,
        ge=1,
        doc="Number of identical parallel tubes, which share the flow",
    )
    coil_diameter = Parameter("m", gt=0, usual=(None, 20), doc="Diameter of the helix")
    tube_conductivity = Parameter(
        "W/m/K",
        default=50.0,
        gt=0,
        usual=CONDUCTIVITY,
        doc="Thermal conductivity of the tube wall; the default is for steel",
    )
    multiplier = Parameter(
        default=0.5,
        gt=0,
        usual=(0.05, 5),
        doc="Multiplier in the correlation for the outer Nusselt number",
    )
    exponent = Parameter(
        default=0.25,
        ge=0,
        le=0.5,
        doc="Exponent of the Rayleigh number in the correlation for the outer Nusselt number",
    )
    cp = Parameter(
        "J/kg/K",
        default=WATER_CP,
        gt=0,
        usual=SPECIFIC_HEAT,
        doc="Specific heat of the coil's fluid",
    )
    conductivity = Parameter(
        "W/m/K",
        default=0.63,
        gt=0,
        usual=(0.02, 100),
        doc="Thermal conductivity of the coil's fluid",
    )
    viscosity = Parameter(
        "Pa*s", default=6.5e-4, gt=0, usual=VISCOSITY, doc="Dynamic viscosity of the coil's fluid"
    )
    tank_cp = Parameter(
        "J/kg/K",
        default=WATER_CP,
        gt=0,
        usual=SPECIFIC_HEAT,
        doc="Specific heat of the tank's liquid",
    )
    tank_conductivity = Parameter(
        "W/m/K",
        default=0.63,
        gt=0,
        usual=(0.02, 100),
        doc="Thermal conductivity of the tank's liquid",
    )
    tank_viscosity = Parameter(
        "Pa*s", default=6.5e-4, gt=0, usual=VISCOSITY, doc="Dynamic viscosity of the tank's liquid"
    )
    tank_density = Parameter(
        "kg/m3", default=WATER_DENSITY, gt=0, usual=DENSITY, doc="Density of the tank's liquid"
    )
    tank_expansion = Parameter(
        "1/K",
        default=3.85e-4,
        gt=0,
        usual=(1e-5, 0.005),
        doc="Volumetric expansion coefficient of the tank's liquid",
    )

    temp_inlet = Input("degC", doc="Temperature of the fluid that enters the coil")
    flow = Input("kg/s", ge=0, doc="Mass flow through all the tubes")
    temp_tank = Input("degC", doc="Temperature of the tank around the coil")

    ua = Output("W/K", doc="Conductance between the coil's fluid and the tank")

    def setup(self) -> None:
        if not self.inner_diameter <= self.outer_diameter < self.coil_diameter:
            raise ParameterError(
                "outer_diameter",
                f"{self.outer_diameter:g} m must lie between the tube's inner diameter and that of "
                "the coil. Check all three.",
            )
        # Conductance for a Nusselt number of 1 and a conductivity of 1 W/(m K).
        self.per_nusselt = math.pi * self.length * self.tubes
        log_diameter_ratio = math.log(self.outer_diameter / self.inner_diameter)
        # Thermal resistance of the tube wall.
        self.wall = log_diameter_ratio / (2 * self.per_nusselt * self.tube_conductivity)
        buoyancy = GRAVITY * self.tank_expansion * self.outer_diameter**3 * self.tank_density**2
        # The Rayleigh number for a difference of 1 K.
        self.rayleigh = buoyancy * self.tank_cp / (self.tank_viscosity * self.tank_conductivity)

    def evaluate(self) -> None:
        flow, diameter = max(self.flow, 0.0), self.inner_diameter
        reynolds = 4.0 * flow / (self.tubes * math.pi * diameter * self.viscosity)
        prandtl = self.viscosity * self.cp / self.conductivity
        nusselt = helical_tube_nusselt(reynolds, prandtl, diameter / self.coil_diameter)
        self.ua = immersed_coil_conductance(
            self.temp_inlet - self.temp_tank,
            flow * self.cp,
            self.wall + 1.0 / (self.per_nusselt * self.conductivity * nusselt),
            self.per_nusselt * self.tank_conductivity,
            self.rayleigh,
            self.multiplier,
            self.exponent,
        )
