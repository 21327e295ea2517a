"""A salt-gradient solar pond."""

import math
from itertools import pairwise
from typing import Final

import numpy as np

from trnpy import Alert, Component, Inlet, Input, Outlet, Output, Parameter, ParameterError, State
from trnpy.numerics import interpolate, locate
from trnpy.physics.fluids import LIQUID_WATER_CP, water_temperature_and_ice_mass
from trnpy.physics.heat_transfer import (
    POOL_CONVECTION_RATIO,
    POOL_LATENT_HEAT,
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
from trnpy.physics.weather import magnus_humidity_ratio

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

_ICE_TEMP_DROP: Final = 5.0  # K; a typical drop across the ice, over which the loss is linearised
_BRINE_FREEZING_POINT: Final = -10.0  # degC, where brine with 14 % of common salt freezes


class SolarPond(Component):
    """A salt-gradient pond with a mixed upper zone, a non-convecting zone and a storage zone.

    The surface reflects light by Fresnel's equations. Of the light that enters, four spectral bands
    decay along the refracted path x as `0.237 exp(-0.032 x) + 0.193 exp(-0.45 x) + 0.167 exp(-3 x)
    + 0.179 exp(-35 x)`, and the upper zone absorbs the rest. Diffuse light counts as a beam at 60
    deg. The floor is black. The gradient zone obeys `brine_capacity dT/dt = conductivity d2T/dz2`
    plus the light that it absorbs, and its steady state is exact for any number of nodes.

    The upper zone loses heat as an open Pool does. While it has ice it stays at 0 degC, and its
    loss must pass through the ice. The storage zone loses `soil_conductivity (area /
    water_table_depth + edge_factor perimeter) (temp_storage -
    temp_ground)`. A stream is warmed by `effectiveness` times its temperature difference from that
    zone. The ports may be left unconnected.

    Source: Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and
    Wind, sections 18.1, 18.2 and 9.7; Rabl and Nielsen, Solar Ponds for Space Heating.

    Limits: the gradient is assumed to be maintained and stable, so salt is not modelled and the
    zones keep their depths. Real ponds are seldom as clear as the default, and the yield falls fast
    with `turbidity`. The soil has no heat capacity, so a new pond warms too fast and the seasonal
    swing is too large. The walls are vertical and cast no shade. Ice is as clear as water and bears
    no snow, so the results for a cold winter are optimistic. Make-up water enters at the
    temperature of the surface.
    """

    area = Parameter("m2", gt=0, usual=(0.5, 1e8), doc="Area of the water surface")
    perimeter = Parameter(
        "m", default=None, gt=0, doc="Length of the shore; by default that of a square pond"
    )
    upper_depth = Parameter("m", default=0.3, ge=0.1, le=10, doc="Thickness of the upper zone")
    gradient_depth = Parameter("m", ge=0.1, le=10, doc="Thickness of the gradient zone")
    storage_depth = Parameter("m", ge=0.05, le=50, doc="Thickness of the storage zone")
    nodes = Parameter(
        integer=True, default=9, ge=1, le=200, doc="Number of nodes in the gradient zone"
    )
    turbidity = Parameter(
        "1/m",
        default=0.0,
        ge=0,
        le=100,
        doc="Extinction coefficient that adds to that of clear water in all bands",
    )
    conductivity = Parameter(
        "W/m/K", default=0.6, gt=0, le=10, doc="Thermal conductivity of the gradient zone"
    )
    brine_capacity = Parameter(
        "J/m3/K", default=4.0e6, ge=1e6, le=5e6, doc="Density times specific heat of the brine"
    )
    soil_conductivity = Parameter(
        "W/m/K",
        default=SOIL_CONDUCTIVITY,
        ge=0,
        usual=(None, 10),
        doc="Thermal conductivity of the soil",
    )
    water_table_depth = Parameter(
        "m",
        gt=0,
        usual=(None, 1000),
        doc="Distance from the floor of the pond down to the groundwater",
    )
    edge_factor = Parameter(
        default=0.9,
        ge=0,
        usual=(None, 10),
        doc="Edge loss factor b of Duffie and Beckman's equation 18.2.2; about 0.9 for bare "
        "vertical walls",
    )
    wind_factor = Parameter(
        default=0.5, ge=0, usual=WIND_FACTOR, doc="Ratio of the wind at the water to `wind_speed`"
    )
    effectiveness = Parameter(
        default=1.0,
        gt=0,
        le=1,
        doc="Effectiveness of a heat exchanger in the pond; 1 if the brine itself is drawn",
    )
    temp_boiling = Parameter(
        "degC",
        default=100.0,
        usual=(None, 130),
        doc="Boiling point of the brine, above which the run warns",
    )

    ghi = Input("W/m2", ge=-50, le=2500, doc="Global horizontal irradiance on the water")
    dhi = Input("W/m2", ge=-50, le=2500, doc="Diffuse horizontal irradiance")
    solar_zenith = Input("deg", ge=0, le=180, doc="Zenith angle of the sun")
    temp_air = Input("degC", usual=OUTDOOR_TEMP, doc="Temperature of the ambient air")
    temp_dew = Input("degC", usual=DEW_POINT, doc="Dew point of the ambient air")
    temp_sky = Input("degC", usual=SKY_TEMP, doc="Temperature of the sky as a black body")
    wind_speed = Input(
        "m/s", ge=0, usual=WIND_SPEED, doc="Wind speed, before `wind_factor` is applied"
    )
    pressure = air_pressure_input()
    temp_ground = Input(
        "degC",
        usual=GROUND_TEMP,
        doc="Temperature of the groundwater; about the yearly mean of the air",
    )
    inlet = Inlet(optional=True)
    outlet = Outlet(optional=True)
    _upper = State("degC", doc="Heat of the upper zone over its heat capacity when thawed")
    temp_gradient = State(
        "degC",
        size="nodes",
        doc="Temperatures of the gradient zone from the top down; they start as a straight line "
        "unless given",
    )
    temp_storage = State("degC", initial=20.0, doc="Temperature of the storage zone")

    temp_upper = Output("degC", initial=20.0, doc="Temperature of the upper zone")
    ice = Output("m", doc="Thickness of the ice")
    gain = Output("W", doc="Heat that the stream carries away")
    absorbed = Output("W", energy="in", doc="Sunlight that enters the water")
    loss_top = Output("W", energy="out", doc="Heat lost by evaporation, convection and radiation")
    loss_ground = Output("W", energy="out", doc="Heat lost through floor and walls")
    make_up = Output("kg/s", doc="Make-up water that replaces the evaporation")
    stored = Output("J", energy="stored", doc="Stored heat, counted from 0 degC")
    boiling = Alert(
        "the brine is above 'temp_boiling', which would destroy the gradient",
        highest="temp_storage",
    )
    freezing = Alert(
        f"the upper zone is frozen through or the storage zone is below {_BRINE_FREEZING_POINT:g} "
        "degC, and frozen brine is not modelled"
    )
    _dew_excess = dew_point_alert()

    def setup(self) -> None:
        min_perimeter = math.sqrt(4 * math.pi * self.area)
        perimeter = self.perimeter or 4 * math.sqrt(self.area)
        if perimeter < 0.99 * min_perimeter:
            raise ParameterError(
                "perimeter",
                f"even a circle of {self.area:g} m2 has {min_perimeter:.3g} m. Check the unit.",
            )
        if self.temp_upper < 0.0:
            raise ParameterError("initial.temp_upper", "a pond starts thawed. Give 0 degC or more.")
        self.ua_ground = self.area * pond_ground_coefficient(
            self.soil_conductivity, self.water_table_depth, perimeter / self.area, self.edge_factor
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
        """Tabulate, by zenith angle, the transmittances of the surface and down to each layer."""
        edges = self.upper_depth + layer * np.arange(self.nodes + 2)
        self._zeniths = np.arange(91.0)
        zeniths, sky_angle = self._zeniths.tolist(), effective_sky_angle(0.0)
        self.entering = np.array([water_surface_transmittance(zenith) for zenith in zeniths])
        self.passing = np.array(
            [
                [pond_transmittance(zenith, top, bottom, self.turbidity) for zenith in zeniths]
                for top, bottom in pairwise(edges)
            ]
        )
        self.sky_entering = interpolate(sky_angle, self._zeniths, self.entering)
        self.sky_passing = np.array(
            [interpolate(sky_angle, self._zeniths, row) for row in self.passing]
        )

    def _sunlight(self) -> tuple[float, float]:
        """Return the beam and the diffuse sunlight in W. With the sun down, all is diffuse."""
        total = max(self.ghi, 0.0)
        diffuse = min(max(self.dhi, 0.0), total) if self.solar_zenith < 90.0 else total
        return self.area * (total - diffuse), self.area * diffuse

    def _surface_loss(self, temp: float) -> tuple[float, float]:
        """Return the total and the evaporative loss in W/m2 of a surface at this temperature."""
        excess, wind = temp - self.temp_air, self.wind_factor * max(self.wind_speed, 0.0)
        transfer = pool_evaporation_coefficient(excess, wind, self.pressure)
        saturated = magnus_humidity_ratio(temp, self.pressure)
        evaporation = transfer * (saturated - magnus_humidity_ratio(self.temp_dew, self.pressure))
        convection = transfer * POOL_CONVECTION_RATIO * excess
        return evaporation + convection + net_radiation(temp, self.temp_sky), evaporation

    def evaluate(self) -> None:
        self._dew_excess = self.temp_dew - self.temp_air
        beam, diffuse = self._sunlight()
        entering = interpolate(self.solar_zenith, self._zeniths, self.entering)
        self.absorbed = beam * entering + diffuse * self.sky_entering
        heat = self.upper_capacity * self._upper
        temp, ice = water_temperature_and_ice_mass(heat, self.upper_mass, self.node_capacity / 2)
        self.temp_upper, self.ice = temp, ice / (ICE_DENSITY * self.area)
        loss, evaporation = self._surface_loss(temp)
        if ice > 0.0 and loss > 0.0:
            slope = (loss - self._surface_loss(temp - _ICE_TEMP_DROP)[0]) / _ICE_TEMP_DROP
            loss, evaporation = loss_through_ice(loss, slope, self.ice), 0.0
        self.loss_top = self.area * loss
        self.make_up = self.area * max(evaporation, 0.0) / POOL_LATENT_HEAT
        self.loss_ground = self.ua_ground * (self.temp_storage - self.temp_ground)

        rise = self.effectiveness * (self.temp_storage - self.inlet.temp)
        self.gain = self.inlet.flow * self.inlet.cp * rise
        pass_through(self.inlet, self.outlet, self.inlet.temp + rise)
        hottest = self.temp_storage
        for node in range(self.nodes):
            heat += self.node_capacity * self.temp_gradient[node]
            hottest = max(hottest, self.temp_gradient[node])
        self.stored = heat + self.storage_capacity * self.temp_storage
        self.boiling = hottest > self.temp_boiling
        self.freezing = ice >= self.upper_mass or self.temp_storage < _BRINE_FREEZING_POINT

    def derivatives(self) -> None:
        beam, diffuse = self._sunlight()
        index, fraction = locate(self.solar_zenith, self._zeniths)
        above, arriving = self.temp_upper, self.absorbed - self.loss_top
        for layer in range(self.nodes + 1):
            below = self.temp_gradient[layer] if layer < self.nodes else self.temp_storage
            first, second = self.passing[layer, index], self.passing[layer, index + 1]
            light = beam * (first + fraction * (second - first))
            down = light + diffuse * self.sky_passing[layer] + self.conductance * (above - below)
            if layer == 0:
                self.ddt._upper = (arriving - down) / self.upper_capacity
            else:
                self.ddt.temp_gradient[layer - 1] = (arriving - down) / self.node_capacity
            above, arriving = below, down
        self.ddt.temp_storage = (arriving - self.loss_ground - self.gain) / self.storage_capacity
