"""The rooms of a ZonedBuilding, the openings between them, and the faces that bound them."""

import math
from typing import NamedTuple

from trnpy import Alert, Input, Output, Parameter, Part, Text

from ..base.zone_air import ZoneAir


class Zone(ZoneAir):
    """A room, or several at one temperature."""

    volume = Parameter("m3", gt=0, usual=(0.1, 1e7), doc="Of its air")
    capacity = Parameter(
        "J/K",
        default=0.0,
        ge=0,
        usual=(5000, None),
        doc="Of furniture; about 10 kJ/K for each m2 of floor",
    )
    radiant_fraction = Parameter(
        default=0.5, ge=0, le=1, doc="Share of `gains` that goes to the surfaces"
    )
    convection = Parameter(
        "W/m2/K",
        default=None,
        gt=0,
        usual=(0.1, 100),
        doc="At all its surfaces; else it follows their temperature",
    )

    temp_radiant = Output("degC", doc="Mean temperature of its surfaces")
    solar_gain = Output("W", doc="Heat that the sun brings through its windows")
    escaped = Output("W", energy="out", doc="The part of that which is reflected out again")
    draughty = Alert(
        "its air is changed over 100 times an hour. Check the unit of 'ventilation'",
        highest="ventilation",
    )
    _surplus = Output("W", doc="What warms the air, without heater and venting")

    index = first_face = last_face = 0
    air_capacity = lost_beam = lost_diffuse = surface_area = 0.0


class Opening(Part):
    """A doorway, a fan or both, through which two zones exchange air."""

    zone = Text(doc="One of the two")
    behind = Text(doc="The other")
    area = Parameter("m2", default=0.0, ge=0, usual=(None, 1000), doc="Of the doorway")
    height = Parameter("m", default=2.0, gt=0, usual=(0.1, 30), doc="Of the doorway")

    control = Input(default=1.0, ge=0, le=1, doc="Share of the doorway that is open")
    volume_flow = Input("m3/s", default=0.0, ge=0, doc="That a fan moves each way")

    heat = Output("W", doc="Heat that it brings `zone`")

    home = other = 0


class Face(NamedTuple):
    """One side of an element, as its zone sees it."""

    zone: int
    area: float
    tilt: float  # of its normal from the vertical
    emittance: float
    absorptance: float
    transmittance: float = 0.0

    @property
    def upwards(self) -> float:
        """The upward part of its normal."""
        return round(math.cos(math.radians(self.tilt)), 12)
