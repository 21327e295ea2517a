"""A demand for hot water."""

from trnpy import Component, Inlet, Input, Outlet, Output, Parameter

from ..base.streams import WATER_CP
from ..base.usual_ranges import MAINS_TEMP, SPECIFIC_HEAT


class HotWaterLoad(Component):
    """Both ends of a hot-water circuit: mains water leaves its outlet, and the taps are its inlet.

    `demand = flow cp (temp_set - temp_mains)`, and `delivered` uses the temperature of the arriving
    water in place of `temp_set`.

    Source: Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and
    Wind, section 9.1.

    Limits: the users draw the same mass whatever temperature arrives. Use a TemperingValve to
    draw less from a store that is too hot.
    """

    cp = Parameter(
        "J/kg/K", default=WATER_CP, gt=0, usual=SPECIFIC_HEAT, doc="Specific heat of the water"
    )

    flow = Input("kg/s", ge=0, usual=(None, 100), doc="Mass flow drawn at the taps")
    temp_mains = Input("degC", usual=MAINS_TEMP, doc="Temperature of the cold water")
    temp_set = Input("degC", usual=(None, 100), doc="Temperature that the users want")
    inlet = Inlet(doc="Hot water to the taps")
    outlet = Outlet(doc="Cold water from the mains")

    demand = Output("W", doc="Heat that would bring the draw from the mains to `temp_set`")
    delivered = Output(
        "W", energy="out", doc="Heat in the arriving water, counted from the mains temperature"
    )
    unmet = Output("W", doc="Heat that the arriving water lacks to reach `temp_set`")

    def evaluate(self) -> None:
        self.outlet.temp = self.temp_mains
        self.outlet.flow = self.flow
        self.outlet.cp = self.cp
        rate = self.flow * self.cp
        self.demand = rate * max(self.temp_set - self.temp_mains, 0.0)
        self.delivered = rate * (self.inlet.temp - self.temp_mains)
        self.unmet = rate * max(self.temp_set - self.inlet.temp, 0.0)
