"""NREL's TMY3 files."""

import re
from collections.abc import Sequence
from typing import Final

import numpy as np

from trnpy.weather.rows import (
    ContentError,
    Rows,
    data_lines,
    read_numbers,
    read_site,
    split_columns,
    split_fields,
)

# The heading, unit included, and the factor to the table's unit. The code for missing values,
# -9900, lies outside the table's limits.
_COLUMNS: Final = {
    "ghi": ("ghi (w/m^2)", 1.0),
    "dni": ("dni (w/m^2)", 1.0),
    "dhi": ("dhi (w/m^2)", 1.0),
    "opaque_cover": ("opqcld (tenths)", 1.0),
    "temp_air": ("dry-bulb (c)", 1.0),
    "temp_dew": ("dew-point (c)", 1.0),
    "relative_humidity": ("rhum (%)", 1.0),
    "pressure": ("pressure (mbar)", 100.0),
    "wind_speed": ("wspd (m/s)", 1.0),
}
# A spreadsheet drops leading zeros and adds seconds.
_STAMP: Final = re.compile(
    r"(?:(\d\d?)/(\d\d?)/\d{2,4}|\d{4}-(\d\d)-(\d\d)) (\d\d?):(\d\d)(?::00)?"
)


def recognises(lines: Sequence[str]) -> bool:
    """Whether these are the lines of a TMY3 file."""
    return len(lines) > 1 and _headings(lines[1][:80])[:2] == ["datemmddyyyy", "timehhmm"]


def read(lines: Sequence[str]) -> Rows:
    """The rows of a TMY3 file."""
    header = split_fields(lines[0].rstrip(", \t"))
    if len(header) < 7:
        raise ContentError(
            1,
            f"the header has {len(header)} fields, where 7 are expected: station, name, state, "
            "time zone, latitude, longitude and elevation.",
        )
    zone, latitude, longitude, elevation = header[-4:]
    site = read_site(1, (latitude, longitude, zone, elevation))
    headings = _headings(lines[1].rstrip(", \t"))
    numbers, texts = data_lines(lines, 2)
    fields = split_columns(numbers, texts, len(headings), len(headings))
    stamps = np.array([_stamp(*row) for row in zip(numbers.tolist(), *fields[:2], strict=True)])
    columns = {
        name: factor * read_numbers(name, fields[headings.index(_plain(heading))], numbers)
        for name, (heading, factor) in _COLUMNS.items()
        if _plain(heading) in headings
    }
    return Rows(site, 3600.0, numbers, stamps[:, 0], stamps[:, 1], stamps[:, 2], columns)


def _headings(line: str) -> list[str]:
    return [_plain(field) for field in split_fields(line)]


def _plain(heading: str) -> str:
    return re.sub(r"[^a-z0-9%]", "", heading.lower())


def _stamp(number: int, date: str, time: str) -> tuple[float, float, float]:
    text = f"{date.strip()} {time.strip()}"
    found = _STAMP.fullmatch(text)
    if found is None:
        raise ContentError(
            number, f"'{text[:40]}' is not a date and time. Write them as 01/31/1997,13:00."
        )
    month, day, hour, minute = (float(part) for part in found.groups() if part)
    return month, day, 3600 * hour + 60 * minute
