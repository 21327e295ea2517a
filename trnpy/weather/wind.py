"""The height above the ground at which a file gives the wind speed."""

import re
from typing import Final

STANDARD_WIND_HEIGHT: Final = 10.0  # m; the height at weather stations, and in most files

_NSRDB_HEIGHT: Final = 2.0  # m
_NSRDB: Final = re.compile(r"nsrdb|psm", re.IGNORECASE)
_OLDER_NSRDB: Final = re.compile(r"(?<![\d.])[12]\.\d|psm ?v?2|mts|tmy ?[23]\b", re.IGNORECASE)
_IN_HEADING: Final = re.compile(r"(\d+(?:\.\d+)?)[ _]?m(?![a-z/]| s\b)", re.IGNORECASE)


def height_of_source(source: str) -> float:
    """Return the wind's height in m for a file's source. The NSRDB has 2 m from version 3 on."""
    is_low = _NSRDB.search(source) and not _OLDER_NSRDB.search(source)
    return _NSRDB_HEIGHT if is_low else STANDARD_WIND_HEIGHT


def height_in_heading(heading: str) -> float | None:
    """Return the height in m that a heading such as WS2M or wind_speed_100m states, or None."""
    found = _IN_HEADING.search(heading)
    return float(found[1]) if found and 1 < float(found[1]) <= 500 else None
