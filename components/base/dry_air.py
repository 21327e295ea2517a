"""What the components that carry air share."""

from typing import Final

import numpy as np

from trnpy import Inlet
from trnpy.arrays import Floats
from trnpy.physics.heat_transfer import AirProperties

from .fluid import parse_fluid

NOT_AIR: Final = (
    "the stream does not have the specific heat of air, for which this model is made. Drive it "
    "with a Fan, or give its source 'fluid: air'"
)
_AIR_CP: Final = (950.0, 1200.0)  # J/(kg K); wide enough for hot air and for moist air


def air_table() -> Floats:
    """In `setup`: what `air_properties_at` reads. The rows are evenly spaced in temperature."""
    table = parse_fluid("air").table
    return np.column_stack(
        (table.temp, table.density, table.cp, table.viscosity, table.conductivity)
    )


def air_properties_at(table: Floats, temp: float) -> AirProperties:
    """Dry air at sea level. Beyond the table it is that of the nearer end."""
    last = len(table) - 1
    place = min(max((temp - table[0, 0]) / (table[1, 0] - table[0, 0]), 0.0), float(last))
    row = min(int(place), last - 1) if place > 0.0 else 0
    upper = place - row
    lower = 1.0 - upper
    return AirProperties(
        lower * table[row, 1] + upper * table[row + 1, 1],
        lower * table[row, 2] + upper * table[row + 1, 2],
        lower * table[row, 3] + upper * table[row + 1, 3],
        lower * table[row, 4] + upper * table[row + 1, 4],
    )


def is_not_air(inlet: Inlet) -> bool:
    """Whether something flows in that cannot be air."""
    return inlet.flow > 0.0 and not _AIR_CP[0] < inlet.cp < _AIR_CP[1]
