"""The rows that a format's reader returns, before any check."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from trnpy.arrays import Floats, Integers
from trnpy.tabular.timestamps.dates import Stamps
from trnpy.weather.site import Site
from trnpy.weather.wind import STANDARD_WIND_HEIGHT

# Few decks use these columns, so their errors cause no refusal or warning. Each has its maximum.
OPTIONAL_COLUMNS = {"wind_direction": 360.0, "total_cover": 10.0, "snow_depth": 998.0}


@dataclass(frozen=True)
class RawRows:
    """The data rows of a file, in its order and in the table's units. NaN stands for missing."""

    site: Site
    interval: float  # seconds from one row to the next
    lines: Integers  # where each row is in the file
    ends: Stamps  # the end of each row's interval
    columns: dict[str, Floats]
    radiation_delay: float = 0.0  # seconds by which the radiation is later than its stamps say
    instant_delay: float = 0.0  # seconds by which the other values are later
    notes: tuple[str, ...] = ()  # warnings about what the reader had to correct
    is_delay_known: bool = True  # if not, the radiation's delay is found from the sun
    wind_height: float = STANDARD_WIND_HEIGHT  # m
    is_typical: bool = False  # whether the file says so, whatever year its rows have
    # The rows whose radiation is instead a mean up to the stamp in true solar time.
    in_solar_time: NDArray[np.bool_] | None = None
