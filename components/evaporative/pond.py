"""A salt-gradient solar pond."""

import math
from itertools import pairwise
from typing import Final

import numpy as np

from trnpy import Alert, Component, Inlet, Input, Outlet, Output, Parameter, ParameterError, State
from trnpy.numerics.tables import between_rows
from trnpy.physics.fluids import LIQUID_WATER_CP, water_temp_and_ice_mass
from trnpy.physics.heat_transfer import (
    POOL_CONVECTION_RATIO,
    POOL_LATENT_HEAT,
    magnus_humidity_ratio,
    net_radiation,
    pool_evaporation_coefficient,
)
from trnpy.physics.optics import effective_sky_angle
from trnpy.physics.storage import (
    ICE_DENSITY,
    loss_through_ice,
    pond_ground_coefficient,
    pond_transmittance,
    water_surface_transmittance,
)

from ..base.streams import WATER_DENSITY, air_pressure_input, pass_through
from ..base.usual_ranges import (
    DEW_POINT,
    GROUND_TEMP,
    OUTDOOR_TEMP,
    SKY_TEMP,
    WIND_FACTOR,
    WIND_SPEED,
    dew_point_alert,
)
from ..climate.ground import SOIL_CONDUCTIVITY

_ICE_DROP: Final = 5.0  # K, a usual one across the ice, over which the loss is taken as linear
_COLDEST: Final = -10.0  # degC, where brine with 14 % of common salt freezes


class SolarPond(Component):
    """A salt-gradient pond: a mixed upper zone, a gradient zone that only conducts, and storage.

    The surface reflects by Fresnel's equations. Of the light that enters, four bands fade along
    the refracted path x as `0.237 exp(-0.032 x) + 0.193 exp(-0.45 x) + 0.167 exp(-3 x) +
    0.179 exp(-35 x)`, and the rest stays in the upper zone. Diffuse light counts as a beam at 60
    deg. The floor is black. The gradient zone obeys `brine_capacity dT/dt = conductivity d2T/dz2`
    plus the light that it absorbs, and its steady state is exact for any number of nodes.

    The upper zone loses heat as an open Pool does. It stays at 0 degC while it has ice, through
    which the loss must then pass. The storage zone loses `soil_conductivity (area /
    water_table_depth + edge_factor perimeter) (temp_storage - temp_ground)`. A stream takes up
    `effectiveness` of its difference from that zone. The ports may be left loose.

    Source: Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and
    Wind, sections 18.1, 18.2 and 9.7; Rabl and Nielsen, Solar Ponds for Space Heating.

    Limits: the gradient is taken as kept up and stable, so no salt is followed and the zones keep
    their depths. Real ponds are seldom as clear as the default, and the yield falls fast with
    `turbidity`. The soil holds no heat, so a new pond warms too fast and the seasons swing too
    far. Walls are upright and cast no shade. Ice is as clear as water and bears no snow, which
    flatters a cold winter. Make-up water comes at the temperature of the surface.
    """

    area = Parameter("m2", gt=0, usual=(0.5, 1e8), doc="Area of the water")
    perimeter = Parameter("m", default=None, gt=0, doc="Length of the shore; else that of a square")
    upper_depth = Parameter("m", default=0.3, ge=0.1, le=10, doc="Thickness of the upper zone")
    gradient_depth = Parameter("m", ge=0.1, le=10, doc="Thickness of the gradient zone")
    storage_depth = Parameter("m", ge=0.05, le=50, doc="Thickness of the storage zone")
    nodes = Parameter(integer=True, default=9, ge=1, le=200, doc="Within the gradient zone")
    turbidity = Parameter(
        "1/m", default=0.0, ge=0, le=100, doc="Extinction in all bands, beyond that of clear water"
    )
    conductivity = Parameter("W/m/K", default=0.6, gt=0, le=10, doc="Of the gradient zone")
    brine_capacity = Parameter(
        "J/m3/K", default=4.0e6, ge=1e6, le=5e6, doc="Density times specific heat of the brine"
    )
    soil_conductivity = Parameter(
        "W/m/K", default=SOIL_CONDUCTIVITY, ge=0, usual=(None, 10), doc="Conductivity of the soil"
    )
    water_table_depth = Parameter(
        "m", gt=0, usual=(None, 1000), doc="From the floor down to the groundwater"
    )
    edge_factor = Parameter(
        default=0.9,
        ge=0,
        usual=(None, 10),
        doc="The b of equation 18.2.2: about 0.9 for bare upright walls",
    )
    wind_factor = Parameter(
        default=0.5, ge=0, usual=WIND_FACTOR, doc="Wind at the water over `wind_speed`"
    )
    effectiveness = Parameter(
        default=1.0, gt=0, le=1, doc="Of an exchanger in the pond; 1 if the brine itself is drawn"
    )
    temp_boiling = Parameter(
        "degC", default=100.0, usual=(None, 130), doc="Above this, the run warns"
    )

    ghi = Input("W/m2", ge=-50, le=2500, doc="Irradiance on the water")
    dhi = Input("W/m2", ge=-50, le=2500, doc="Its diffuse part")
    solar_zenith = Input("deg", ge=0, le=180, doc="Zenith angle of the sun")
    temp_air = Input("degC", usual=OUTDOOR_TEMP, doc="Temperature of the air")
    temp_dew = Input("degC", usual=DEW_POINT, doc="Its dew point")
    temp_sky = Input("degC", usual=SKY_TEMP, doc="Temperature of the sky as a black body")
    wind_speed = Input("m/s", ge=0, usual=WIND_SPEED, doc="Wind, before `wind_factor`")
    pressure = air_pressure_input()
    temp_ground = Input(
        "degC", usual=GROUND_TEMP, doc="Of the groundwater; about the yearly mean of the air"
    )
    inlet = Inlet(optional=True)
    outlet = Outlet(optional=True)
    _upper = State("degC", doc="Heat of the upper zone over its capacity when thawed")
    temp_gradient = State(
        "degC", size="nodes", doc="From the top down; it starts as a straight line unless given"
    )
    temp_storage = State("degC", initial=20.0, doc="Temperature of the storage zone")

    temp_upper = Output("degC", initial=20.0, doc="Temperature of the upper zone")
    ice = Output("m", doc="Thickness of the ice")
    gain = Output("W", doc="Heat that the stream carries away")
    absorbed = Output("W", energy="in", doc="Sunlight that enters the water")
    loss_top = Output("W", energy="out", doc="Heat lost by evaporation, convection and radiation")
    loss_ground = Output("W", energy="out", doc="Heat lost through floor and walls")
    make_up = Output("kg/s", doc="Water that replaces what evaporates")
    stored = Output("J", energy="stored", doc="Heat held, counted from 0 degC")
    boiling = Alert(
        "the brine is above 'temp_boiling', which would destroy the gradient",
        highest="temp_storage",
    )
    freezing = Alert(
        f"the upper zone is frozen through or the storage zone is below {_COLDEST:g} degC, and "
        "frozen brine is not modelled"
    )
    _dew_excess = dew_point_alert()

    def setup(self) -> None:
        circle = math.sqrt(4 * math.pi * self.area)
        shore = self.perimeter or 4 * math.sqrt(self.area)
        if shore < 0.99 * circle:
            raise ParameterError(
                "perimeter",
                f"even a circle of {self.area:g} m2 has {circle:.3g} m. Check the unit.",
            )
        if self.temp_upper < 0.0:
            raise ParameterError("initial.temp_upper", "a pond starts thawed. Give 0 degC or more.")
        self.ua_ground = self.area * pond_ground_coefficient(
            self.soil_conductivity, self.water_table_depth, shore / self.area, self.edge_factor
        )
        # Nodes lie on the edges of equal layers, so each mixed zone has half a layer with it.
        layer = self.gradient_depth / (self.nodes + 1)
        self.conductance = self.conductivity * self.area / layer
        self.node_capacity = self.brine_capacity * self.area * layer
        self.upper_mass = WATER_DENSITY * self.area * self.upper_depth
        self.upper_capacity = LIQUID_WATER_CP * self.upper_mass + self.node_capacity / 2
        self.storage_capacity = self.brine_capacity * self.area * (self.storage_depth + layer / 2)
        self._tabulate_light(layer)
        self._upper = self.temp_upper
        self.temp_gradient = np.linspace(self.temp_upper, self.temp_storage, self.nodes + 2)[1:-1]

    def _tabulate_light(self, layer: float) -> None:
        """By degree of zenith: what enters, and what goes on from each node to the next."""
        edges = self.upper_depth + layer * np.arange(self.nodes + 2)
        self.entering = np.array([water_surface_transmittance(zenith) for zenith in range(91)])
        self.passing = np.array(
            [
                [pond_transmittance(zenith, top, bottom, self.turbidity) for zenith in range(91)]
                for top, bottom in pairwise(edges)
            ]
        )
        self.sky_entering = between_rows(effective_sky_angle(0.0), self.entering)
        self.sky_passing = np.array(
            [between_rows(effective_sky_angle(0.0), row) for row in self.passing]
        )

    def _light(self) -> tuple[float, float]:
        """Beam and diffuse, in W. With the sun down, all of it is diffuse."""
        total = max(self.ghi, 0.0)
        diffuse = min(max(self.dhi, 0.0), total) if self.solar_zenith < 90.0 else total
        return self.area * (total - diffuse), self.area * diffuse

    def _to_air(self, temp: float) -> tuple[float, float]:
        """All that a surface at this temperature loses in W/m2, and the part that evaporates."""
        excess, wind = temp - self.temp_air, self.wind_factor * max(self.wind_speed, 0.0)
        transfer = pool_evaporation_coefficient(excess, wind, self.pressure)
        saturated = magnus_humidity_ratio(temp, self.pressure)
        evaporation = transfer * (saturated - magnus_humidity_ratio(self.temp_dew, self.pressure))
        convection = transfer * POOL_CONVECTION_RATIO * excess
        return evaporation + convection + net_radiation(temp, self.temp_sky), evaporation

    def evaluate(self) -> None:
        self._dew_excess = self.temp_dew - self.temp_air
        beam, diffuse = self._light()
        entering = between_rows(self.solar_zenith, self.entering)
        self.absorbed = beam * entering + diffuse * self.sky_entering
        held = self.upper_capacity * self._upper
        temp, ice = water_temp_and_ice_mass(held, self.upper_mass, self.node_capacity / 2)
        self.temp_upper, self.ice = temp, ice / (ICE_DENSITY * self.area)
        loss, evaporation = self._to_air(temp)
        if ice > 0.0 and loss > 0.0:
            slope = (loss - self._to_air(temp - _ICE_DROP)[0]) / _ICE_DROP
            loss, evaporation = loss_through_ice(loss, slope, self.ice), 0.0
        self.loss_top = self.area * loss
        self.make_up = self.area * max(evaporation, 0.0) / POOL_LATENT_HEAT
        self.loss_ground = self.ua_ground * (self.temp_storage - self.temp_ground)

        rise = self.effectiveness * (self.temp_storage - self.inlet.temp)
        self.gain = self.inlet.flow * self.inlet.cp * rise
        pass_through(self.inlet, self.outlet, self.inlet.temp + rise)
        hottest = self.temp_storage
        for node in range(self.nodes):
            held += self.node_capacity * self.temp_gradient[node]
            hottest = max(hottest, self.temp_gradient[node])
        self.stored = held + self.storage_capacity * self.temp_storage
        self.boiling = hottest > self.temp_boiling
        self.freezing = ice >= self.upper_mass or self.temp_storage < _COLDEST

    def derivatives(self) -> None:
        beam, diffuse = self._light()
        above, arriving = self.temp_upper, self.absorbed - self.loss_top
        for layer in range(self.nodes + 1):
            below = self.temp_gradient[layer] if layer < self.nodes else self.temp_storage
            light = beam * between_rows(self.solar_zenith, self.passing[layer])
            down = light + diffuse * self.sky_passing[layer] + self.conductance * (above - below)
            if layer == 0:
                self.ddt._upper = (arriving - down) / self.upper_capacity
            else:
                self.ddt.temp_gradient[layer - 1] = (arriving - down) / self.node_capacity
            above, arriving = below, down
        self.ddt.temp_storage = (arriving - self.loss_ground - self.gain) / self.storage_capacity
