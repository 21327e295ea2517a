"""An integral collector-storage (ICS) water heater."""

from trnpy import Inlet, Input, Outlet, Output, Parameter, ParameterError, State, Text

from ..base.fluid import LIQUID_DOC, LiquidVessel, apply_liquid
from ..base.streams import WATER_CP, WATER_DENSITY
from ..base.usual_ranges import (
    AREA,
    DENSITY,
    OPTICAL_EFFICIENCY,
    OUTDOOR_TEMP,
    SPECIFIC_HEAT,
    U_VALUE,
    VOLUME,
    warn_if_unusual_ratio,
)
from .incidence_modifier import IncidenceModifier

_MIN_VOLUME_PER_AREA = 0.002  # m3/m2; a flat plate holds about half of this


class IntegralCollector(IncidenceModifier, LiquidVessel):
    """Integral collector-storage: tanks or wide tubes under a cover, through which the draw flows.

    The liquid is a row of equal, fully mixed nodes in series. Each has an equal part of the area,
    and obeys `m cp dT/dt = area (eta0 G - u_value (T - temp_air)) - flow cp (T - T_upstream)`. `G`
    is the sum of the beam, sky and ground irradiances, each times its incidence angle modifier.

    Source: Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and
    Wind, section 12.7 and equation 6.12.7.

    Limits: one loss coefficient serves day and night, with no wind or sky terms. The nodes exchange
    no heat while there is no draw. Only the liquid stores heat, and it neither boils nor freezes.
    """

    area = Parameter("m2", gt=0, usual=AREA, doc="Area to which `eta0` and `u_value` refer")
    volume = Parameter("m3", gt=0, usual=VOLUME, doc="Volume of the liquid")
    eta0 = Parameter(
        gt=0,
        le=1,
        usual=OPTICAL_EFFICIENCY,
        doc="Transmittance-absorptance product at normal incidence",
    )
    u_value = Parameter(
        "W/m2/K", ge=0, usual=U_VALUE, doc="Loss coefficient of cover, back and edges together"
    )
    nodes = Parameter(
        integer=True, default=1, ge=1, le=1000, doc="Number of tanks or tubes in series"
    )
    fluid = Text(
        default="", doc=f"{LIQUID_DOC}. It sets `density`, `cp`, `temp_freezing` and `temp_boiling`"
    )
    density = Parameter(
        "kg/m3", default=WATER_DENSITY, gt=0, usual=DENSITY, doc="Density of the liquid"
    )
    cp = Parameter(
        "J/kg/K", default=WATER_CP, gt=0, usual=SPECIFIC_HEAT, doc="Specific heat of the liquid"
    )

    temp_air = Input("degC", usual=OUTDOOR_TEMP, doc="Temperature of the ambient air")
    inlet = Inlet()
    outlet = Outlet()
    temp = State(
        "degC",
        size="nodes",
        initial=20.0,
        doc="Temperature of each node, from the inlet to the outlet",
    )

    temp_mean = Output("degC", doc="Mean temperature of the liquid")
    gain = Output("W", doc="Heat that the draw carries away")
    absorbed = Output("W", energy="in", doc="Sunlight that reaches the liquid")
    loss = Output("W", energy="out", doc="Heat lost to the air")
    stored = Output("J", energy="stored", doc="Stored heat, counted from 0 degC")

    def setup(self) -> None:
        super().setup()
        if self.volume < _MIN_VOLUME_PER_AREA * self.area:
            raise ParameterError(
                "volume",
                f"{1000 * self.volume / self.area:.2g} L per m2 is no store. Check the unit, or "
                "use a Collector with a 'capacity'.",
            )
        litres = 1000 * self.volume / self.area
        warn_if_unusual_ratio(self, "volume", litres, "L for each m2 of 'area'", (2, 1000))
        apply_liquid(self, self.fluid)
        self.capacity = self.density * self.cp * self.volume

    def evaluate(self) -> None:
        super().evaluate()
        total, coldest, hottest = 0.0, self.temp[0], self.temp[0]
        for temp in self.temp:
            total, coldest, hottest = total + temp, min(coldest, temp), max(hottest, temp)
        self.temp_mean = total / self.nodes
        self.absorbed = self.area * self.eta0 * self.effective_irradiance()
        self.loss = self.area * self.u_value * (self.temp_mean - self.temp_air)
        self.stored = self.capacity * self.temp_mean
        self.watch_liquid(hottest, coldest)
        self.outlet.temp = self.temp[-1]
        self.outlet.flow = self.inlet.flow
        self.outlet.cp = self.cp
        self.gain = self.inlet.flow * self.cp * (self.outlet.temp - self.inlet.temp)

    def derivatives(self) -> None:
        capacity_rate, upstream = self.inlet.flow * self.cp * self.nodes, self.inlet.temp
        for node in range(self.nodes):
            temp = self.temp[node]
            heat = self.absorbed - self.area * self.u_value * (temp - self.temp_air)
            self.ddt.temp[node] = (heat - capacity_rate * (temp - upstream)) / self.capacity
            upstream = temp
