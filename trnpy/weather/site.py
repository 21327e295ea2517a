"""The place at which weather was observed."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Site:
    """The place at which weather was observed, and the clock of its data.

    Attributes:
        latitude: Latitude, positive to the north [deg].
        longitude: Longitude, positive to the east [deg].
        utc_offset: How far the clock is ahead of UTC, or None if it shows solar time [h].
        elevation: Height above sea level [m].
    """

    latitude: float
    longitude: float
    utc_offset: float | None
    elevation: float
