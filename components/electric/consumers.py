"""What uses electricity."""

import math

from trnpy import Component, Input, Mode, Output, Parameter


class ElectricLoad(Component):
    """Appliances that want `demand`, and use as much of it as `supply` allows.

    The share `heat_fraction` of the power stays indoors as `heat`, for the `gains` of a Building.

    Source: the first law.

    Limits: real power only. What is not met is lost, and not made up later.
    """

    heat_fraction = Parameter(default=1.0, ge=0, le=1, doc="Share of the power that warms the room")

    demand = Input("W", ge=0, doc="Power that is wanted, from a schedule or a file")
    supply = Input("W", default=None, ge=0, doc="The most that it can get; else unlimited")

    power = Output("W", energy="in", doc="Power that is used")
    unmet = Output("W", doc="The part of the demand that is not")
    heat = Output("W", energy="out", doc="Heat given to the room")
    loss = Output("W", energy="out", doc="What leaves with waste water, light and air")

    def evaluate(self) -> None:
        demand, supply = max(self.demand, 0.0), self.supply
        self.power = demand if supply is None else min(demand, max(supply, 0.0))
        self.unmet = demand - self.power
        self.heat = self.heat_fraction * self.power
        self.loss = (1.0 - self.heat_fraction) * self.power


class PowerDiverter(Component):
    """Sends surplus power to an immersion heater, in place of the grid.

    It offers the heater what `surplus` has beyond `threshold`, up to the heater's `rated_power`:
    smoothly, or in `steps` equal stages. Wire `control` to that of a Tank's heater of this rating,
    and `accepted` to the heater's `on`, so that nothing is drawn while its thermostat is open.
    Count `power` in the Grid's `demand`, but not in `surplus`.

    Source: the first law.

    Limits: it follows the surplus at once, and uses nothing itself.
    """

    rated_power = Parameter("W", gt=0, doc="That of the heater")
    threshold = Parameter("W", default=0.0, ge=0, doc="Surplus that is left for the grid")
    steps = Parameter(integer=True, default=0, ge=0, le=1000, doc="Stages; 0 is smooth")
    efficiency = Parameter(default=1.0, gt=0, le=1, doc="Of its electronics")

    surplus = Input("W", doc="Generation less all other use")
    accepted = Input(default=1.0, ge=0, le=1, doc="0 while the heater's thermostat is open")

    control = Output(ge=0, le=1, doc="Share of `rated_power` that is offered")
    power = Output("W", energy="in", doc="Power that it draws")
    delivered = Output("W", energy="out", doc="Power that reaches the heater")
    loss = Output("W", energy="out", doc="Heat from its electronics")
    stage = Mode(ge=0, doc="The number of stages that are on, with `steps`")

    def _share(self) -> float:
        offered = self.efficiency * (self.surplus - self.threshold)
        return min(max(offered / self.rated_power, 0.0), 1.0)

    def evaluate(self) -> None:
        self.control = self.stage / self.steps if self.steps else self._share()
        self.delivered = self.control * self.rated_power * min(max(self.accepted, 0.0), 1.0)
        self.power = self.delivered / self.efficiency
        self.loss = (1.0 - self.efficiency) * self.power

    def switch(self) -> None:
        self.stage = math.floor(self._share() * self.steps)
