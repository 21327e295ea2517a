"""Electric loads, and a diverter of surplus power."""

import math
from typing import Final

from trnpy import Alert, Component, Input, Mode, Output, Parameter

from ..base.electric_ranges import EFFICIENCY, MACHINE_POWER

_MISMATCH_TOLERANCE: Final = 1e-3  # as a fraction of the rated power


class ElectricLoad(Component):
    """Appliances that use the electric power `demand`.

    The `heat_fraction` of the power stays indoors as `heat`, for the `gains` of a Building.
    Where the supply can fall short, give the profile to the dispatcher, and wire `demand` to what
    that delivers.

    Source: the first law.

    Limits: only real power is modelled.
    """

    heat_fraction = Parameter(
        default=1.0, ge=0, le=1, doc="Fraction of the power that warms the room"
    )

    demand = Input("W", ge=0, doc="Power demand, from a schedule, a file or a dispatcher")

    power = Output("W", energy="in", doc="Electric power used")
    heat = Output("W", energy="out", doc="Heat given to the room")
    loss = Output("W", energy="out", doc="Power that leaves with waste water, light and air")

    def evaluate(self) -> None:
        self.power = max(self.demand, 0.0)
        self.heat = self.heat_fraction * self.power
        self.loss = (1.0 - self.heat_fraction) * self.power


class PowerDiverter(Component):
    """A diverter that sends surplus power to an immersion heater instead of the grid.

    It offers the heater the part of `surplus` above `threshold`, up to `rated_power`, either
    continuously or in `steps` equal stages. Wire `control` to that of a Tank's heater of the same
    rating, and `accepted` to the heater's `heat`. It draws what the heater takes, which is nothing
    while the thermostat is open. Count `power` in the Grid's `demand`, but not in `surplus`.

    Source: the first law.

    Limits: it follows the surplus at once, and uses nothing itself.
    """

    rated_power = Parameter("W", gt=0, usual=MACHINE_POWER, doc="Rated power of the heater")
    threshold = Parameter("W", default=0.0, ge=0, doc="Surplus power that is left for the grid")
    steps = Parameter(
        integer=True,
        default=0,
        ge=0,
        le=1000,
        doc="Number of equal stages; 0 means continuous control",
    )
    efficiency = Parameter(
        default=1.0, gt=0, le=1, usual=EFFICIENCY, doc="Efficiency of the diverter's electronics"
    )

    surplus = Input("W", doc="Power generated, less all other use")
    accepted = Input("W", ge=0, doc="Power that the heater takes")

    control = Output(ge=0, le=1, doc="Fraction of `rated_power` that is offered to the heater")
    power = Output("W", energy="in", doc="Power that the diverter draws")
    delivered = Output("W", energy="out", doc="Power that reaches the heater")
    loss = Output("W", energy="out", doc="Heat from the diverter's electronics")
    stage = Mode(ge=0, doc="Number of stages that are on, with `steps`")
    other_rating = Alert(
        "the heater takes another power than it is offered. Give both the same rating, and wire "
        "the heater's 'control' to this one"
    )

    def _offered_fraction(self) -> float:
        offered = self.efficiency * (self.surplus - self.threshold)
        return min(max(offered / self.rated_power, 0.0), 1.0)

    def evaluate(self) -> None:
        self.control = self.stage / self.steps if self.steps else self._offered_fraction()
        self.delivered = max(self.accepted, 0.0)
        mismatch = abs(self.delivered / self.rated_power - self.control)
        self.other_rating = self.delivered > 0 and mismatch > _MISMATCH_TOLERANCE
        self.power = self.delivered / self.efficiency
        self.loss = (1.0 - self.efficiency) * self.power

    def switch(self) -> None:
        self.stage = math.floor(self._offered_fraction() * self.steps)
