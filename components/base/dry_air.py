"""The properties of dry air, and a check that a stream is air."""

from typing import Final

import numpy as np

from trnpy import Inlet
from trnpy.arrays import Floats
from trnpy.numerics import locate
from trnpy.physics.heat_transfer import AirProperties

from .fluid import parse_fluid

NOT_AIR: Final = (
    "the stream does not have the specific heat of air, for which this model is made. Drive it "
    "with a Fan, or give its source 'fluid: air'"
)
_AIR_CP_RANGE: Final = (950.0, 1200.0)  # J/(kg K); wide enough for hot air and for moist air


def air_table() -> Floats:
    """Build the table that `air_properties_at` reads. Call it in `setup`."""
    table = parse_fluid("air").table
    return np.column_stack(
        (table.temp, table.density, table.cp, table.viscosity, table.conductivity)
    )


def air_properties_at(table: Floats, temp: float) -> AirProperties:
    """Return the properties of dry air at sea level. Outside the table, its end values hold."""
    row, upper = locate(temp, table[:, 0])
    lower = 1.0 - upper
    return AirProperties(
        lower * table[row, 1] + upper * table[row + 1, 1],
        lower * table[row, 2] + upper * table[row + 1, 2],
        lower * table[row, 3] + upper * table[row + 1, 3],
        lower * table[row, 4] + upper * table[row + 1, 4],
    )


def is_not_air(inlet: Inlet) -> bool:
    """Return whether a stream flows in whose specific heat cannot be that of air."""
    return inlet.flow > 0.0 and not _AIR_CP_RANGE[0] < inlet.cp < _AIR_CP_RANGE[1]
