"""The height above the ground at which the wind holds."""

import re
from typing import Final

STANDARD_WIND_HEIGHT: Final = 10.0  # m; that of weather stations, and of most files

_NSRDB_HEIGHT: Final = 2.0  # m
_NSRDB: Final = re.compile(r"nsrdb|psm", re.IGNORECASE)
_OLDER_NSRDB: Final = re.compile(r"(?<![\d.])[12]\.\d|psm ?v?2|mts|tmy ?[23]\b", re.IGNORECASE)
_IN_HEADING: Final = re.compile(r"(\d+(?:\.\d+)?)[ _]?m(?![a-z/]| s\b)", re.IGNORECASE)


def height_of_source(source: str) -> float:
    """From a file's source and its version. The NSRDB's wind is at 2 m from version 3 on."""
    is_low = _NSRDB.search(source) and not _OLDER_NSRDB.search(source)
    return _NSRDB_HEIGHT if is_low else STANDARD_WIND_HEIGHT


def height_in_heading(heading: str) -> float | None:
    """That in a heading such as WS2M or wind_speed_100m."""
    found = _IN_HEADING.search(heading)
    return float(found[1]) if found and 1 < float(found[1]) <= 500 else None
