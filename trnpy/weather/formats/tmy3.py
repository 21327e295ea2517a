"""NREL's TMY3 files, and those of other makers in their form."""

from collections.abc import Sequence

import numpy as np

from trnpy.tabular.cells import normalize_name
from trnpy.tabular.errors import ContentError
from trnpy.tabular.timestamps.dates import read_stamps
from trnpy.weather.formats.fields import read_site, split_fields, to_number, usual_interval
from trnpy.weather.formats.named_columns import headed_sheet, read_quantities
from trnpy.weather.rows import RawRows
from trnpy.weather.site import Site


def recognises(lines: Sequence[str]) -> bool:
    """Tell whether these are the lines of a TMY3 file."""
    headings = (
        [normalize_name(field) for field in split_fields(lines[1][:80])] if len(lines) > 1 else []
    )
    return headings[:2] == ["datemmddyyyy", "timehhmm"]


def read(lines: Sequence[str]) -> RawRows:
    """Read the rows of a TMY3 file. Its code for missing values, -9900, is outside the limits."""
    site, sheet = _read_site_in_header(lines[0]), headed_sheet(lines, 1, 2)
    texts = list(map(" ".join, zip(*sheet.columns[:2], strict=True)))
    # The heading says that the month comes first, but a spreadsheet may have turned the dates.
    is_day_first = "." in texts[0][:3] or any(
        12 < to_number(date[:2]) <= 31 and date[2:3] == "/" for date in set(sheet.columns[0])
    )
    ends = read_stamps(texts, sheet.lines, "dmy" if is_day_first else "mdy")
    interval = usual_interval(ends, sheet.lines)
    return RawRows(
        site, interval, sheet.lines, ends, read_quantities(sheet, interval), is_typical=True
    )


def _read_site_in_header(line: str) -> Site:
    fields = split_fields(line.rstrip(", \t"))
    # A bare comma in the name moves the four numbers, and some makers add notes after them.
    for first in range(2, len(fields) - 3):
        zone, latitude, longitude, elevation = four = fields[first : first + 4]
        if not np.isnan(list(map(to_number, four))).any() and abs(to_number(zone)) <= 14:
            return read_site(1, (latitude, longitude, zone, elevation))
    raise ContentError(
        1, "the header must give station, name, state, time zone, latitude, longitude, elevation."
    )
