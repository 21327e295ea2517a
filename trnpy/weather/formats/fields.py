"""Splitting the lines of a weather file into fields, and parsing those."""

import math
import re
from collections.abc import Sequence
from typing import Final

import numpy as np

from trnpy.arrays import Floats, Integers
from trnpy.tabular.cells import MISSING_WORDS, split_cells
from trnpy.tabular.errors import ContentError
from trnpy.tabular.timestamps.dates import Stamps
from trnpy.weather.formats.lazy_columns import LazyColumns
from trnpy.weather.site import Site

_SITE_LIMITS: Final = {
    "latitude": (-90.0, 90.0),
    "longitude": (-180.0, 180.0),
    "time zone": (-12.0, 14.0),
    "elevation": (-1000.0, 9999.0),
}
_TYPICAL: Final = re.compile(
    r"(?<![a-z])(?:t[mrgd]yx?|iwec|cwec|swera|rmy|cswd|ishrae|igdg|meteonorm|mn\d|typical)(?![a-z])"
)
_ACTUAL: Final = re.compile(r"(?<![a-z])(?:amy|actual)(?![a-z])")


def read_site(line: int | None, texts: Sequence[str | float]) -> Site:
    """Parse and check the latitude, longitude, time zone and elevation from a header."""
    values = []
    for text, (name, (lowest, highest)) in zip(texts, _SITE_LIMITS.items(), strict=True):
        value = to_number(text)
        if not lowest <= value <= highest:
            raise ContentError(
                line,
                f"the {name} is '{str(text)[:40]}', but must be a number from {lowest:g} to "
                f"{highest:g}. Correct the header.",
            )
        values.append(value)
    return Site(*values)


def names_typical_year(header: str) -> bool:
    """Tell whether a header's words about the source of the data name a typical year."""
    return bool(_TYPICAL.search(header.lower())) and not _ACTUAL.search(header.lower())


def to_number(text: object) -> float:
    """Parse the number in a field, or return NaN."""
    try:
        return float(text) if isinstance(text, str | int | float) else math.nan
    except (ValueError, OverflowError):
        return math.nan


def split_fields(line: str) -> list[str]:
    """Split a line at its commas. Any field may be quoted."""
    return split_cells(line, ",")


def data_lines(lines: Sequence[str], start: int) -> tuple[Integers, list[str]]:
    """Return the numbers and texts of the lines that are not empty, from index `start` on."""
    kept = [index for index in range(start, len(lines)) if lines[index].strip(' \t,"\x1a')]
    if not kept:
        raise ContentError(start, "no data follow the header. Download or export the file again.")
    return np.array(kept, dtype=np.int64) + 1, [lines[index] for index in kept]


def split_columns(
    numbers: Integers, texts: Sequence[str], min_count: int, max_count: int, separator: str = ","
) -> Sequence[Sequence[str]]:
    """Split rows into columns of fields. All rows must have equally many."""
    if (
        separator == ","
        and (plain := LazyColumns.of(texts))
        and min_count <= len(plain) <= max_count
    ):
        return plain
    rows = [split_cells(text, separator) for text in texts]
    widths = np.array([len(row) for row in rows])
    usual = int(np.clip(np.bincount(widths).argmax(), min_count, max_count))
    for index in np.flatnonzero(widths != usual):
        # A field too many or too few would move every later value into the wrong column.
        if widths[index] < usual or any(field.strip() for field in rows[index][usual:]):
            raise ContentError(
                numbers[index],
                f"this row has {widths[index]} fields, where {usual} are expected. Look for a "
                "row that is cut short, a decimal comma or a stray separator.",
            )
    return list(zip(*rows, strict=False))


def read_optional(fields: Sequence[str]) -> Floats:
    """Parse one of the OPTIONAL_COLUMNS, in which anything but a number is missing."""
    numbers = {field: to_number(field) for field in set(fields)}
    return np.array([numbers[field] for field in fields])


def read_numbers(name: str, fields: Sequence[str], numbers: Integers) -> Floats:
    """Parse a column of fields. An empty field is missing, and any other text is an error."""
    try:
        return np.fromiter(map(float, fields), float, len(fields))
    except ValueError:
        values = np.array([to_number(field) for field in fields])
    for index in np.flatnonzero(np.isnan(values)).tolist():
        if (text := fields[index].strip()).lower() not in MISSING_WORDS:
            raise ContentError(
                numbers[index],
                f"{name} is '{text[:40]}', which is not a number. Write one with a decimal "
                "point, or leave the field blank.",
            )
    return values


def usual_interval(stamps: Stamps, lines: Integers) -> float:
    """Return the usual time between rows, to the nearest second."""
    steps = np.round(abs(np.diff(stamps.clock)))
    steps = steps[(steps > 0) & (steps <= 3 * 3600)]
    if not steps.size or 2 * steps.size < len(lines) - 1:
        raise ContentError(
            lines[0],
            "its rows are not between 1 s and 3 h apart. For monthly means, use SyntheticWeather.",
        )
    usual = float(np.sort(steps)[steps.size // 2])
    return 60.0 * round(usual / 60) if usual > 55 and min(usual % 60, -usual % 60) < 4 else usual
