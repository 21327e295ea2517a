"""A demand for space heating."""

from trnpy import Component, Inlet, Input, Outlet, Output, Parameter

from ..base.streams import pass_through
from ..base.usual_ranges import BUILDING_UA, EXCHANGER_UA, OUTDOOR_TEMP, ROOM_TEMP


class SpaceLoad(Component):
    """A building held at `temp_room`: `demand = max(ua (temp_room - temp_air) - gains, 0)`.

    A stream through its ports covers as much of that as its heat exchanger allows,
    `effectiveness C_min (T_in - temp_room)`, and the rest is `auxiliary`. The ports may be left
    unconnected.

    Source: Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and
    Wind, sections 9.3 and 20.3.

    Limits: the degree-day model has no heat capacity, so gains beyond the loss are not stored.
    """

    ua = Parameter(
        "W/K", ge=0, usual=BUILDING_UA, doc="Loss coefficient of the building, with its ventilation"
    )
    effectiveness = Parameter(
        default=1.0,
        ge=0,
        le=1,
        doc="Effectiveness of the heat exchanger between the stream and the room",
    )
    air_capacity_rate = Parameter(
        "W/K",
        default=None,
        gt=0,
        usual=EXCHANGER_UA,
        doc="Capacity rate on the room's side of the heat exchanger; unlimited if not given",
    )

    temp_air = Input("degC", usual=OUTDOOR_TEMP, doc="Temperature of the outdoor air")
    temp_room = Input(
        "degC", default=20.0, usual=ROOM_TEMP, doc="Set point of the room's temperature"
    )
    gains = Input("W", default=0.0, doc="Heat from people, appliances and windows")
    inlet = Inlet(optional=True)
    outlet = Outlet(optional=True)

    demand = Output("W", doc="Heat that holds the room at its temperature")
    delivered = Output("W", energy="out", doc="Part of the demand that the stream covers")
    auxiliary = Output("W", doc="Part of the demand that is left for an auxiliary heater")

    def evaluate(self) -> None:
        self.demand = max(self.ua * (self.temp_room - self.temp_air) - self.gains, 0.0)
        rate, air_rate = self.inlet.flow * self.inlet.cp, self.air_capacity_rate
        min_rate = rate if air_rate is None else min(rate, air_rate)
        available = self.effectiveness * min_rate * max(self.inlet.temp - self.temp_room, 0.0)
        self.delivered = min(available, self.demand)
        self.auxiliary = self.demand - self.delivered
        drop = self.delivered / rate if rate > 0.0 else 0.0
        pass_through(self.inlet, self.outlet, self.inlet.temp - drop)
