"""EnergyPlus weather files."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Final

import numpy as np

from trnpy.arrays import Floats, Integers
from trnpy.component.timeline import HOUR
from trnpy.tabular.errors import ContentError
from trnpy.tabular.timestamps.dates import Stamps
from trnpy.weather.formats.fields import (
    data_lines,
    names_typical_year,
    read_numbers,
    read_optional,
    read_site,
    split_columns,
    split_fields,
    to_number,
)
from trnpy.weather.rows import RawRows
from trnpy.weather.site import Site
from trnpy.weather.wind import height_of_source

_FIELDS: Final = 35  # in a row; older files have fewer
_HEADER_LINES: Final = 20  # the format has eight; editors add blank ones
# The format's codes for missing values (99.9, 999, 9999, ...) all lie outside the table's limits.
_COLUMNS: Final = {
    "temp_air": 6,
    "temp_dew": 7,
    "relative_humidity": 8,
    "pressure": 9,
    "infrared": 12,
    "ghi": 13,
    "dni": 14,
    "dhi": 15,
    "wind_speed": 21,
    "opaque_cover": 23,
}
_OPTIONAL: Final = {"wind_direction": 20, "total_cover": 22, "snow_depth": 30}
_PVGIS_SOURCE: Final = ",unknown,ECMWF/ERA,unknown,"
_PVGIS_OFFSET: Final = re.compile(r"Irradiance Time Offset \(h\)\s*:([^,\"]*)", re.IGNORECASE)


def recognises(lines: Sequence[str]) -> bool:
    """Tell whether these are the lines of an EPW file."""
    is_named = "DATA PERIODS" in map(_keyword, lines[:_HEADER_LINES])
    return _keyword(lines[0]) == "LOCATION" and (
        is_named or "DESIGN" in "".join(lines[1:3]).upper()
    )


def read(lines: Sequence[str]) -> RawRows:
    """Read the rows of an EPW file."""
    site = _read_location(lines[0])
    keywords = [_keyword(line) for line in lines[:_HEADER_LINES]]
    if "DATA PERIODS" not in keywords:
        raise ContentError(None, "the header has no line DATA PERIODS. Restore it as line 8.")
    start = keywords.index("DATA PERIODS") + 1
    per_hour = _records_per_hour(lines[start - 1], start)
    numbers, texts = data_lines(lines, start)
    fields = split_columns(numbers, texts, max(_COLUMNS.values()) + 1, _FIELDS)
    months, days, hours = (
        read_numbers(name, fields[index], numbers)
        for index, name in enumerate(("the month", "the day", "the hour"), start=1)
    )
    clock = (hours - 1) * HOUR + 60 * _closing_minutes(fields[4], numbers, per_hour)
    columns = {name: read_numbers(name, fields[at], numbers) for name, at in _COLUMNS.items()}
    columns |= {
        name: read_optional(fields[at]) for name, at in _OPTIONAL.items() if at < len(fields)
    }
    years = np.array([to_number(field) for field in fields[0]])  # often a placeholder
    ends = Stamps(years, months, days, clock)
    source = " ".join(split_fields(lines[0])[4:5])
    comments = [line for line in lines[:start] if _keyword(line).startswith("COMMENTS")]
    rows = replace(
        RawRows(site, HOUR / per_hour, numbers, ends, columns),
        wind_height=height_of_source(source),
        is_typical=names_typical_year(" ".join((source, *comments))),
    )
    offset, zone = _pvgis_offset(lines[:start]), site.utc_offset or 0.0
    if offset is None and _PVGIS_SOURCE not in lines[0]:
        return rows
    # PVGIS writes UTC, with 00:00 as hour 1.
    return replace(
        rows,
        radiation_delay=((-1.0 if offset is None else offset) + 0.5 + zone) * HOUR,
        instant_delay=(zone - 1) * HOUR,
        is_delay_known=offset is not None,
    )


def _keyword(line: str) -> str:
    return line.partition(",")[0].strip(' \t"').upper()


def _read_location(line: str) -> Site:
    fields = [field.strip() for field in split_fields(line)]
    # The four numbers close the line, unless a note follows; a bare comma in a name moves them.
    while len(fields) > 10 and np.isnan(to_number(fields[-1])):
        fields.pop()
    if len(fields) < 10:
        raise ContentError(
            1,
            f"LOCATION has {len(fields)} fields, where 10 are expected. Its last four must be "
            "latitude, longitude, time zone and elevation.",
        )
    first = 6
    while first + 4 < len(fields) and not abs(to_number(fields[first])) <= 90:
        first += 1
    return read_site(1, fields[first : first + 4])


def _records_per_hour(line: str, number: int) -> int:
    text = [*split_fields(line), "", ""][2].strip()
    count = to_number(text)
    if not (1 <= count <= 60 and count.is_integer() and 60 % count == 0):
        raise ContentError(
            number,
            f"DATA PERIODS gives '{text}' records an hour. Its third field must be a whole "
            "number that divides 60.",
        )
    return int(count)


def _closing_minutes(fields: Sequence[str], numbers: Integers, per_hour: int) -> Floats:
    """Return the minute of the hour at which each row's interval ends."""
    if per_hour == 1:  # written as 0 or 60, with the same meaning
        return np.full(len(fields), 60.0)
    minutes = read_numbers("the minute", fields, numbers)
    if minutes[0] == 0:  # this file labels the parts of an hour by their starts
        return minutes + 60 / per_hour
    return np.where(minutes == 0, 60.0, minutes)


def _pvgis_offset(header: Sequence[str]) -> float | None:
    """Return the hours from the end of a row to the instant of its radiation, if stated."""
    for number, line in enumerate(header, start=1):
        if found := _PVGIS_OFFSET.search(line):
            offset = to_number(found[1])
            if not abs(offset) <= 24:
                raise ContentError(
                    number, f"the irradiance time offset '{found[1]}' must be a number of hours."
                )
            return offset
    return None
