"""NREL's TMY2 files, whose fields have fixed widths."""

import re
from collections.abc import Sequence
from typing import Final

import numpy as np

from trnpy.tabular.errors import ContentError
from trnpy.tabular.timestamps.dates import Stamps
from trnpy.weather.formats.fields import data_lines, read_numbers, read_optional, read_site
from trnpy.weather.rows import OPTIONAL_COLUMNS, RawRows

# Matched from the end of the line: other writers than NREL shift the columns and omit the state.
_HEADER: Final = re.compile(
    r"\s(?P<zone>[-+]?\d+(?:\.\d+)?)\s*"
    r"(?P<north>[NS])\s*(?P<latitude>\d{1,2})\s+(?P<latitude_minutes>[0-5]?\d)\s*"
    r"(?P<east>[EW])\s*(?P<longitude>\d{1,3})\s+(?P<longitude_minutes>[0-5]?\d)\s+"
    r"(?P<elevation>[-+]?\d+)\s*$"
)
_MAX_HEADER_LENGTH: Final = 200
_WIDTH: Final = 142
# First and last column, counted from 1, and the factor to the table's unit.
_FIELDS: Final = {
    "ghi": (18, 21, 1.0),
    "dni": (24, 27, 1.0),
    "dhi": (30, 33, 1.0),
    "opaque_cover": (64, 65, 1.0),
    "temp_air": (68, 71, 0.1),
    "temp_dew": (74, 77, 0.1),
    "relative_humidity": (80, 82, 1.0),
    "pressure": (85, 88, 100.0),
    "wind_speed": (96, 98, 0.1),
    "total_cover": (60, 61, 1.0),
    "wind_direction": (91, 93, 1.0),
    "snow_depth": (134, 136, 1.0),
}


def recognises(lines: Sequence[str]) -> bool:
    """Tell whether these are the lines of a TMY2 file."""
    return _match_header(lines[0]) is not None


def read(lines: Sequence[str]) -> RawRows:
    """Read the rows of a TMY2 file."""
    header = _match_header(lines[0])
    if header is None:
        raise ContentError(1, "this is not the header of a TMY2 file.")
    latitude, longitude = (
        sign * (int(header[name]) + int(header[f"{name}_minutes"]) / 60)
        for name, sign in (
            ("latitude", 1 if header["north"] == "N" else -1),
            ("longitude", 1 if header["east"] == "E" else -1),
        )
    )
    site = read_site(1, (latitude, longitude, header["zone"], header["elevation"]))
    numbers, texts = data_lines(lines, 1)
    texts = [_align_row(int(number), text) for number, text in zip(numbers, texts, strict=True)]
    months, days, hours = (
        read_numbers(name, [text[at : at + 2] for text in texts], numbers)
        for name, at in (("the month", 3), ("the day", 5), ("the hour", 7))
    )
    columns = {}
    for name, (first, last, factor) in _FIELDS.items():
        fields = [text[first - 1 : last] for text in texts]
        values = (
            read_optional(fields)
            if name in OPTIONAL_COLUMNS
            else read_numbers(name, fields, numbers)
        )
        missing = 10 ** (last - first + 1) - 1  # a field full of nines
        columns[name] = np.where(values == missing, np.nan, values * factor)
    ends = Stamps(np.zeros(len(texts)), months, days, hours * 3600.0)
    return RawRows(site, 3600.0, numbers, ends, columns)


def _match_header(line: str) -> re.Match[str] | None:
    return _HEADER.search(line.rstrip()[:_MAX_HEADER_LENGTH])


def _align_row(number: int, line: str) -> str:
    """Return a row with its fields in their columns, even if its leading blank was trimmed."""
    width = len(line.strip())
    if width != _WIDTH - 1 and len(line.rstrip()) != _WIDTH:
        raise ContentError(
            number,
            f"this row is {len(line.rstrip())} characters wide, where TMY2 has {_WIDTH}. Its "
            "fields are found by position, so restore the row or export the file again.",
        )
    return line.strip().rjust(_WIDTH)
