"""SAM's CSV format, in which the NSRDB gives its PSM3 and PSM4 data too."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Final

import numpy as np

from trnpy.arrays import Floats
from trnpy.component.timeline import HOUR
from trnpy.tabular.cells import normalize_name
from trnpy.tabular.errors import ContentError
from trnpy.tabular.sheet import Sheet
from trnpy.tabular.timestamps.dates import Stamps
from trnpy.weather.formats.fields import (
    names_typical_year,
    read_numbers,
    read_site,
    split_fields,
    usual_interval,
)
from trnpy.weather.formats.named_columns import headed_sheet, read_quantities
from trnpy.weather.rows import RawRows
from trnpy.weather.wind import height_of_source

_SITE: Final = (
    ("latitude", "lat"),
    ("longitude", "lon", "long", "lng"),
    ("timezone", "tz"),
    ("elevation", "elev", "el", "siteelevation", "altitude"),
)
_TIME: Final = (("year", "yr"), ("month", "mo"), ("day",), ("hour", "hr"), ("minute", "min"))


def recognises(lines: Sequence[str]) -> bool:
    """Tell whether these are the lines of a SAM CSV file."""
    labels = {normalize_name(field) for field in split_fields(lines[0][:5000])}
    has_site = all(labels.intersection(names) for names in _SITE[:3])
    return has_site and _headings_line(lines) is not None


def read(lines: Sequence[str]) -> RawRows:
    """Read the rows. Values hold at their stamps, or without a minute column are hourly means."""
    header = dict(
        zip(map(normalize_name, split_fields(lines[0])), split_fields(lines[1]), strict=False)
    )
    texts = [next((header[name] for name in names if name in header), "0") for names in _SITE]
    written = site = read_site(2, texts)
    if header.get("localtimezone", "").strip():  # the NSRDB can give its stamps in UTC
        site = read_site(2, [*texts[:2], header["localtimezone"], texts[3]])
    top = _headings_line(lines) or 0
    has_units = not any(cell.strip().isdecimal() for cell in split_fields([*lines, ""][top + 1]))
    sheet = headed_sheet(lines, top, top + 1 + has_units)
    years, months, days, hours, minutes = (_read_time_field(sheet, names) for names in _TIME)
    if months is None or days is None or hours is None:
        raise ContentError(
            top + 1, "the columns Month, Day and Hour are required. Check the headings."
        )
    clock = HOUR * hours + (HOUR / 2 if minutes is None else 60 * minutes)
    if hours.min() == 1 and hours.max() == 24:  # against the format, but it leaves no doubt
        clock -= HOUR
    stamps = Stamps(np.zeros(len(clock)) if years is None else years, months, days, clock)
    interval = usual_interval(stamps, sheet.lines)
    offset = float(clock[0] % interval)
    shift = ((site.utc_offset or 0.0) - (written.utc_offset or 0.0)) * HOUR + offset
    names = [normalize_name(heading.cells[0]) for heading in sheet.headings]
    units = {index: header.get(f"{name}units", "") for index, name in enumerate(names)}
    if has_units:
        units |= {i: unit for i, unit in enumerate(split_fields(lines[top + 1])) if unit.strip()}
    ends = replace(stamps, clock=clock - offset + interval)
    columns = read_quantities(sheet, interval, units)
    rows = RawRows(
        site, interval, sheet.lines, ends, columns, shift - interval / 2, shift - interval
    )
    source = f"{header.get('source', '')} {header.get('version', '')}"
    return replace(
        rows, wind_height=height_of_source(source), is_typical=names_typical_year(source)
    )


def _headings_line(lines: Sequence[str]) -> int | None:
    below = enumerate(lines[2:12], start=2)
    return next(
        (i for i, line in below if "day" in map(normalize_name, split_fields(line[:5000]))), None
    )


def _read_time_field(sheet: Sheet, names: Sequence[str]) -> Floats | None:
    for index in (index for name in names for index in sheet.matches(name)):
        return read_numbers(f"the {names[0]}", sheet.columns[index], sheet.lines)
    return None
