"""A supply temperature that follows the weather."""

from trnpy import Component, Input, Output, Parameter, ParameterError
from trnpy.physics.constants import KELVIN


class HeatingCurve(Component):
    """The supply temperature at which radiators just cover a building's loss.

    The load is `q = (temp_room - temp_air) / (temp_room_design - temp_air_design)`, and at least 0.
    The mean water temperature exceeds the room's by `q^(1 / exponent)` times its design excess, and
    supply and return differ by `q` times their design difference. An exponent of 1 gives a straight
    line.

    Source: a steady balance of the building with the radiator equation of EN 442.

    Limits: it assumes a constant flow, and ignores solar and internal gains. The mean temperature
    is the arithmetic one.
    """

    temp_air_design = Parameter(
        "degC", usual=(-60, 15), doc="Outdoor temperature that the heating is sized for"
    )
    temp_supply_design = Parameter(
        "degC", usual=(None, 150), doc="Supply temperature at the design point"
    )
    temp_return_design = Parameter(
        "degC", default=None, doc="Return temperature at the design point; by default the supply's"
    )
    temp_room_design = Parameter(
        "degC", default=20.0, usual=(5, 35), doc="Room temperature at the design point"
    )
    exponent = Parameter(
        default=1.3, ge=1, le=2, doc="Radiator exponent; about 1.1 for a heated floor"
    )
    temp_min = Parameter("degC", default=None, doc="Lowest supply temperature")
    temp_max = Parameter(
        "degC",
        default=None,
        usual=(None, 150),
        doc="Highest supply temperature; by default `temp_supply_design`",
    )

    temp_air = Input("degC", usual=(-90, 60), doc="Outdoor air temperature")
    temp_room = Input(
        "degC",
        default=None,
        usual=(None, 40),
        doc="Set point of the room temperature; by default `temp_room_design`",
    )

    temp_supply = Output("degC", doc="Set point of the supply temperature")
    part_load = Output(ge=0, doc="Heat loss of the building divided by that at the design point")

    def setup(self) -> None:
        supply, room = self.temp_supply_design, self.temp_room_design
        temp_return = supply if self.temp_return_design is None else self.temp_return_design
        self.highest = supply if self.temp_max is None else self.temp_max
        self.lowest = -KELVIN if self.temp_min is None else self.temp_min
        for name, holds, rule in (
            ("temp_air_design", self.temp_air_design < room, f"below the room's {room:g} degC"),
            ("temp_supply_design", supply > room, f"above the room's {room:g} degC"),
            ("temp_return_design", room < temp_return <= supply, "between the room and the supply"),
            ("temp_min", self.lowest <= self.highest, f"at most {self.highest:g} degC"),
        ):
            if not holds:
                raise ParameterError(name, f"it must be {rule}.")
        self.excess, self.half_spread = (
            (supply + temp_return) / 2 - room,
            (supply - temp_return) / 2,
        )

    def evaluate(self) -> None:
        wanted = self.temp_room
        room = self.temp_room_design if wanted is None else wanted
        load = max(room - self.temp_air, 0.0) / (self.temp_room_design - self.temp_air_design)
        supply = room + self.excess * load ** (1 / self.exponent) + self.half_spread * load
        self.temp_supply, self.part_load = min(max(supply, self.lowest), self.highest), load
