"""The base of the walls and windows of a ZonedBuilding."""

from typing import Final

import numpy as np

from trnpy import (
    Alert,
    Input,
    Output,
    Parameter,
    Part,
    Text,
)
from trnpy.arrays import Floats
from trnpy.physics.buildings import (
    OutdoorConditions,
)
from trnpy.physics.heat_transfer import radiant_temperature

NO_FACE: Final = -1  # in place of the index of a face that is in no zone
EMPTY: Floats = np.empty(0)  # the value of a table before `setup`


class Element(Part):
    """A wall or a window that bounds a zone."""

    area = Parameter(
        "m2", gt=0, usual=(None, 1e6), doc="Area of one face; for a wall, without its windows"
    )
    tilt = Parameter(
        "deg",
        default=None,
        ge=0,
        le=180,
        doc="Tilt of the outer face: 0 for a roof and 180 for a floor. The default is 90, or 180 "
        "on the ground",
    )
    zone = Text(
        default="", doc="Name of the zone that the inner face is in, if there are several zones"
    )

    poa_global = Input(
        "W/m2",
        default=None,
        ge=-50,
        le=2500,
        doc="Irradiance on the outer face, from a Surface, or 0",
    )
    surface_tilt = Input(
        "deg",
        default=None,
        ge=0,
        le=180,
        doc="Tilt of the Surface that gives `poa_global`, to check `tilt` against",
    )

    temp_surface = Output("degC", doc="Temperature of the inner face")
    loss = Output("W", energy="out", doc="Heat lost to the outdoors or the ground")
    tilts_differ = Alert(
        "its 'tilt' is not that of its Surface. Give both the same", highest="surface_tilt"
    )

    face = 0  # the index of its inner face in the building's arrays
    home = 0  # the index of its zone
    slope = 90.0  # `tilt`, or its default

    def irradiance(self) -> float:
        """Return the irradiance on the outer face in W/m2, and check the tilt of its Surface."""
        given, tilt = self.poa_global, self.surface_tilt
        self.tilts_differ = tilt is not None and abs(tilt - self.slope) > 1.0
        return 0.0 if given is None else max(given, 0.0)

    def outdoors(self, temp_air: float, temp_sky: float, wind: float) -> OutdoorConditions:
        """Return the outdoor conditions as the outer face sees them."""
        return OutdoorConditions(
            temp_air, radiant_temperature(temp_sky, temp_air, self.slope), wind
        )


def clip_fraction(value: float) -> float:
    """Limit an input to the range from 0 to 1."""
    return min(max(value, 0.0), 1.0)
