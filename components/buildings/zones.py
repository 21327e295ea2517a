"""The zones of a ZonedBuilding, the openings between them, and the faces that bound them."""

import math
from typing import NamedTuple

from trnpy import Alert, Input, Output, Parameter, Part, Text, Work

from ..base.zone_air import ZoneAir


class Zone(ZoneAir):
    """A room, or several rooms at one temperature."""

    volume = Parameter("m3", gt=0, usual=(0.1, 1e7), doc="Volume of the zone's air")
    capacity = Parameter(
        "J/K",
        default=0.0,
        ge=0,
        usual=(5000, None),
        doc="Heat capacity of the furniture; about 10 kJ/K for each m2 of floor",
    )
    radiant_fraction = Parameter(
        default=0.5, ge=0, le=1, doc="Fraction of `gains` that is radiated to the surfaces"
    )
    convection = Parameter(
        "W/m2/K",
        default=None,
        gt=0,
        usual=(0.1, 100),
        doc="Fixed convection coefficient of all the zone's surfaces; by default it follows their"
        " temperatures",
    )

    temp_radiant = Output("degC", doc="Mean radiant temperature of the zone's surfaces")
    solar_gain = Output("W", doc="Solar heat gain through the zone's windows")
    escaped = Output("W", energy="out", doc="Part of `solar_gain` that is reflected out again")
    draughty = Alert(
        "its air is changed over 100 times an hour. Check the unit of 'ventilation'",
        highest="ventilation",
    )
    _surplus = Work("W", doc="Net heat gain of the air, without the ideal heater and venting")

    index = 0
    first_face = last_face = 0  # its slice of the building's arrays of faces
    air_capacity = 0.0  # J/K, with the furniture
    lost_beam = lost_diffuse = 0.0  # the fractions of the transmitted light that escape again
    surface_area = 0.0


class Opening(Part):
    """A doorway, a fan or both, through which two zones exchange air."""

    zone = Text(doc="Name of the zone on one side of the opening")
    behind = Text(doc="Name of the zone on the other side of the opening")
    area = Parameter("m2", default=0.0, ge=0, usual=(None, 1000), doc="Area of the doorway")
    height = Parameter("m", default=2.0, gt=0, usual=(0.1, 30), doc="Height of the doorway")

    control = Input(default=1.0, ge=0, le=1, doc="Fraction of the doorway that is open")
    volume_flow = Input(
        "m3/s", default=0.0, ge=0, doc="Volume flow that a fan moves in each direction"
    )

    heat = Output("W", doc="Heat that the exchanged air brings to `zone`")

    home = other = 0  # the indices of `zone` and `behind`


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
        """Return the upward component of the face's normal."""
        return round(math.cos(math.radians(self.tilt)), 12)
