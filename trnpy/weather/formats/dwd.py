"""The test reference years of the German weather service, in their editions from 2004 on."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Final

import numpy as np

from trnpy.component.timeline import HOUR
from trnpy.numerics import find_root
from trnpy.tabular.cells import WHITESPACE
from trnpy.tabular.errors import ContentError
from trnpy.tabular.timestamps.dates import Stamps
from trnpy.weather.formats.fields import (
    data_lines,
    read_numbers,
    read_optional,
    read_site,
    split_columns,
)
from trnpy.weather.rows import RawRows
from trnpy.weather.site import Site

_MAX_HEADER_LINES: Final = 100
_COLUMNS: Final = {
    "temp_air": "t",
    "pressure": "p",
    "wind_speed": "WG",
    "relative_humidity": "RF",
    "dhi": "D",
    "infrared": "A",
}
_NEEDED: Final = ("MM", "DD", "HH", "B", *_COLUMNS.values())
_PLACE: Final = re.compile(r"Lage:\D*(\d+)\D+(\d+)'\s*N\D*(\d+)\D+(\d+)'\s*O\D*?(-?\d+)\s*Meter")
_GRID: Final = (r"Rechtswert\s*:\s*(\d+)", r"Hochwert\s*:\s*(\d+)", r"henlage\s*:\s*(-?\d+)")
_CENTRAL_EUROPE: Final = 1
_MEASURED: Final = (1, 2, 3)  # the codes under IK for rows in which B, D or both were measured

# The grid is EPSG:3034, a Lambert conformal cone on the GRS 80 ellipsoid.
_RADIUS, _ECCENTRICITY = 6378137.0, 0.0818191910428
_PARALLELS, _ORIGIN, _FALSE_ORIGIN = (35.0, 65.0), (52.0, 10.0), (4e6, 2.8e6)


def recognises(lines: Sequence[str]) -> bool:
    """Tell whether these are the lines of a test reference year."""
    return _end_of_header(lines) is not None


def read(lines: Sequence[str]) -> RawRows:
    """Read the rows. Column B is the beam on the horizontal, and hour 1 ends at 01:00 MEZ."""
    stars = _end_of_header(lines) or 0
    names = lines[stars - 1].split()
    numbers, texts = data_lines(lines, stars + 1)
    fields = split_columns(numbers, texts, len(names), len(names), WHITESPACE)
    values = {name: read_numbers(name, fields[names.index(name)], numbers) for name in _NEEDED}
    columns = {name: values[letter] for name, letter in _COLUMNS.items()}
    columns["pressure"] = 100 * columns["pressure"]
    columns["ghi"] = np.where(values["B"] < 0, np.nan, values["B"] + values["D"])
    if "N" in names:  # in eighths, and 9 where fog hides the sky
        eighths = read_optional(fields[names.index("N")])
        columns["total_cover"] = 1.25 * np.where(eighths == 9, 8, eighths)
    ends = Stamps(np.zeros(len(numbers)), values["MM"], values["DD"], HOUR * values["HH"])
    rows = RawRows(_read_site_in_header("\n".join(lines[:stars])), HOUR, numbers, ends, columns)
    if "IK" not in names:
        return rows
    # The edition of 2010 heads its hours MEZ, but its radiation shows otherwise: what was measured
    # is in true solar time, and what was computed holds at the stamp.
    is_measured = np.isin(read_optional(fields[names.index("IK")]), _MEASURED)
    return replace(rows, radiation_delay=HOUR / 2, in_solar_time=is_measured)


def _inverse_lambert(east: float, north: float) -> tuple[float, float]:
    """Convert grid coordinates to latitude and longitude.

    The equations are from Snyder, Map Projections: A Working Manual, chapter 15.
    """

    def ellipsoid_factor(latitude: float) -> float:
        e_sine = _ECCENTRICITY * math.sin(latitude)
        return math.pow((1 - e_sine) / (1 + e_sine), _ECCENTRICITY / 2)

    def t(degrees: float) -> float:
        return math.tan(math.radians(45 - degrees / 2)) / ellipsoid_factor(math.radians(degrees))

    def m(degrees: float) -> float:
        angle = math.radians(degrees)
        return math.cos(angle) / math.sqrt(1 - (_ECCENTRICITY * math.sin(angle)) ** 2)

    first, second = _PARALLELS
    cone = math.log(m(first) / m(second)) / math.log(t(first) / t(second))
    scale = _RADIUS * m(first) / (cone * math.pow(t(first), cone))
    x = east - _FALSE_ORIGIN[0]
    y = scale * math.pow(t(_ORIGIN[0]), cone) - (north - _FALSE_ORIGIN[1])
    target = math.pow(math.hypot(x, y) / scale, 1 / cone)

    def residual(latitude: float) -> float:
        return math.pi / 2 - 2 * math.atan(target * ellipsoid_factor(latitude)) - latitude

    latitude = find_root(residual, -math.pi / 2, math.pi / 2, tolerance=1e-15)
    return math.degrees(latitude), _ORIGIN[1] + math.degrees(math.atan2(x, y)) / cone


def _end_of_header(lines: Sequence[str]) -> int | None:
    for index, line in enumerate(lines[1:_MAX_HEADER_LINES], start=1):
        if line.lstrip().startswith("***") and set(_NEEDED) <= set(lines[index - 1].split()):
            return index
    return None


def _read_site_in_header(header: str) -> Site:
    grid = [float(found[1][:12]) for form in _GRID if (found := re.search(form, header))]
    if len(grid) == len(_GRID) and max(grid) < 1e7:
        return read_site(None, (*_inverse_lambert(*grid[:2]), _CENTRAL_EUROPE, grid[2]))
    if found := _PLACE.search(header):
        north, north_minutes, east, east_minutes, height = map(float, found.groups())
        place = north + north_minutes / 60, east + east_minutes / 60
        return read_site(None, (*place, _CENTRAL_EUROPE, height))
    raise ContentError(None, "the header gives neither 'Rechtswert' and 'Hochwert' nor 'Lage'.")
