"""What uses electricity."""

import math
from typing import Final

from trnpy import Alert, Component, Input, Mode, Output, Parameter

from ..base.electric_ranges import EFFICIENCY, MACHINE_POWER

_MISMATCH: Final = 1e-3  # of the rated power


class ElectricLoad(Component):
    """Appliances that use `demand`.

    The share `heat_fraction` of the power stays indoors as `heat`, for the `gains` of a Building.
    Where the supply can fall short, give the profile to the dispatcher, and wire `demand` to what
    that delivers.

    Source: the first law.

    Limits: real power only.
    """

    heat_fraction = Parameter(default=1.0, ge=0, le=1, doc="Share of the power that warms the room")

    demand = Input("W", ge=0, doc="From a schedule, a file or a dispatcher")

    power = Output("W", energy="in", doc="Power that is used")
    heat = Output("W", energy="out", doc="Heat given to the room")
    loss = Output("W", energy="out", doc="What leaves with waste water, light and air")

    def evaluate(self) -> None:
        self.power = max(self.demand, 0.0)
        self.heat = self.heat_fraction * self.power
        self.loss = (1.0 - self.heat_fraction) * self.power


class PowerDiverter(Component):
    """Sends surplus power to an immersion heater, in place of the grid.

    It offers the heater what `surplus` has beyond `threshold`, up to the heater's `rated_power`:
    smoothly, or in `steps` equal stages. Wire `control` to that of a Tank's heater of this rating,
    and `accepted` to the heater's `heat`. It draws what the heater takes, and so nothing while the
    thermostat is open. Count `power` in the Grid's `demand`, but not in `surplus`.

    Source: the first law.

    Limits: it follows the surplus at once, and uses nothing itself.
    """

    rated_power = Parameter("W", gt=0, usual=MACHINE_POWER, doc="That of the heater")
    threshold = Parameter("W", default=0.0, ge=0, doc="Surplus that is left for the grid")
    steps = Parameter(integer=True, default=0, ge=0, le=1000, doc="Stages; 0 is smooth")
    efficiency = Parameter(default=1.0, gt=0, le=1, usual=EFFICIENCY, doc="Of its electronics")

    surplus = Input("W", doc="Generation less all other use")
    accepted = Input("W", ge=0, doc="Power that the heater takes")

    control = Output(ge=0, le=1, doc="Share of `rated_power` that is offered")
    power = Output("W", energy="in", doc="Power that it draws")
    delivered = Output("W", energy="out", doc="Power that reaches the heater")
    loss = Output("W", energy="out", doc="Heat from its electronics")
    stage = Mode(ge=0, doc="The number of stages that are on, with `steps`")
    other_rating = Alert(
        "the heater takes another power than it is offered. Give both the same rating, and wire "
        "the heater's 'control' to this one"
    )

    def _share(self) -> float:
        offered = self.efficiency * (self.surplus - self.threshold)
        return min(max(offered / self.rated_power, 0.0), 1.0)

    def evaluate(self) -> None:
        self.control = self.stage / self.steps if self.steps else self._share()
        self.delivered = max(self.accepted, 0.0)
        mismatch = abs(self.delivered / self.rated_power - self.control)
        self.other_rating = self.delivered > 0 and mismatch > _MISMATCH
        self.power = self.delivered / self.efficiency
        self.loss = (1.0 - self.efficiency) * self.power

    def switch(self) -> None:
        self.stage = math.floor(self._share() * self.steps)
