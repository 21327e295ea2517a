"""TRNSYS's user-defined weather format, as its Type 99 reads it."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Final

import numpy as np

from trnpy.arrays import Floats
from trnpy.component.timeline import DAY, HOUR, NEW_TYPICAL_YEAR, YEAR
from trnpy.tabular.cells import WHITESPACE
from trnpy.tabular.errors import ContentError
from trnpy.tabular.timestamps.dates import Stamps
from trnpy.weather.formats.fields import read_numbers, read_site, split_columns, to_number
from trnpy.weather.rows import RawRows
from trnpy.weather.site import Site

_TAG: Final = re.compile(r"<(\w+)>\s*([^<\s]*)")
_VARIABLES: Final = {
    "iglob_h": "ghi",
    "ibeam_n": "dni",
    "idiff_h": "dhi",
    "ibeam_h": "beam_horizontal",
    "tamb": "temp_air",
    "rhum": "relative_humidity",
    "wspeed": "wind_speed",
}
_DEFAULTS: Final = {"col": "0", "add": "0", "mult": "1", "samp": "-1"}
_MIN_NOON_IMPROVEMENT: Final = (
    0.25 * HOUR
)  # by which the other sign must bring noon nearer to the sun's

Tags = tuple[int, dict[str, str]]  # the line number and the tags in it


def recognises(lines: Sequence[str]) -> bool:
    """Tell whether these are the lines of a Type 99 file."""
    return lines[0].strip().lower().startswith("<userdefined>")


def read(lines: Sequence[str]) -> RawRows:
    """Read the rows. `<samp>` says whether a mean ends at its time (-1), spans it (0) or starts
    (1).
    """
    bare = [line.partition("!")[0].strip().lower() for line in lines]
    start = next((i + 1 for i, line in enumerate(bare) if line.startswith("<data>")), None)
    if start is None:
        raise ContentError(None, "there is no line <data>. Put it before the first row.")
    tagged = [(number, dict(_TAG.findall(line))) for number, line in enumerate(bare[:start], 1)]
    header = {name: (n, tags) for n, tags in tagged if "var" not in tags for name in tags}
    interval, first = (
        _hours_to_seconds(_tag_number(header, name)) for name in ("interval", "firsttime")
    )
    if not (1 <= interval <= 3 * HOUR and 0 <= first <= YEAR):
        message = "<interval> must be up to 3 h, and <firsttime> within a year."
        raise ContentError(header["interval"][0], message)
    kept = [index for index in range(start, len(bare)) if bare[index]]
    kept = kept[bool(kept) and bare[kept[0]][0].isalpha() :]  # a row of headings
    if not kept:
        raise ContentError(start, "no rows follow <data>.")
    numbers, texts = np.array(kept) + 1, [bare[index].replace(",", ".") for index in kept]
    fields = split_columns(numbers, texts, 1, 10_000, WHITESPACE)
    columns, samples = {}, {}
    for line, tags in tagged:
        entry = {name: (line, {name: default} | tags) for name, default in _DEFAULTS.items()}
        if (name := _VARIABLES.get(tags.get("var", ""))) and (column := _tag_number(entry, "col")):
            if column not in range(1, len(fields) + 1):
                raise ContentError(line, f"the rows have no column {column:g}.")
            values = read_numbers(name, fields[int(column) - 1], numbers)
            columns[name] = values * _tag_number(entry, "mult") + _tag_number(entry, "add")
            samples[name] = np.sign(_tag_number(entry, "samp")) * interval / 2
    _use_horizontal_beam(columns)
    middle = next((samples[name] for name in _VARIABLES.values() if name in samples), 0.0)
    site, notes = _read_site_in_header(
        header, columns, first + middle + interval * np.arange(len(kept))
    )
    offset = first % interval
    starts = (first - offset - interval + interval * np.arange(len(kept))) % YEAR
    dates = Stamps.at(starts + NEW_TYPICAL_YEAR)
    ends = replace(dates, years=np.zeros(len(kept)), clock=dates.clock + interval)
    delays = offset + middle + interval / 2, offset + samples.get("temp_air", middle)
    return RawRows(site, interval, numbers, ends, columns, *delays, notes)


def _hours_to_seconds(hours: float) -> float:
    """Convert hours to seconds, rounding to a near minute: 0.167 h stands for ten minutes."""
    minutes = 60 * hours
    return float(
        60 * round(minutes) if abs(minutes - round(minutes)) < 0.07 else round(60 * minutes)
    )


def _tag_number(header: dict[str, Tags], name: str) -> float:
    line, tags = header.get(name, (None, {}))
    value = to_number(tags.get(name, "").replace(",", "."))
    if not abs(value) < 1e9:
        raise ContentError(line, f"the header must give a number after <{name}>.")
    return value


def _use_horizontal_beam(columns: dict[str, Floats]) -> None:
    beam = columns.pop("beam_horizontal", None)
    if beam is not None and "dhi" in columns and "ghi" not in columns:
        columns["ghi"] = np.where(beam < -20, np.nan, beam + columns["dhi"])
    elif beam is not None and "ghi" in columns and "dhi" not in columns:
        columns["dhi"] = np.where(beam < -20, np.nan, columns["ghi"] - beam)


def _read_site_in_header(
    header: dict[str, Tags], columns: dict[str, Floats], middles: Floats
) -> tuple[Site, tuple[str, ...]]:
    """Read the site. The format has east negative, and the time of noon shows if the file does."""
    is_solar = header.get("gmt", (0, {}))[1].get("gmt") == "solar"
    zone, west = 0.0 if is_solar else _tag_number(header, "gmt"), _tag_number(header, "longitude")
    site = read_site(header["longitude"][0], (_tag_number(header, "latitude"), -west, zone, 0))
    light = columns.get("ghi", columns.get("dni"))
    if is_solar or light is None:
        return replace(site, utc_offset=None), ()
    weights = np.where((light > 0) & (light < 2000), light, 0.0)
    phasor = np.exp(2j * np.pi * (middles - DAY / 2 - zone * HOUR) / DAY) @ weights
    as_meant, as_written = (
        abs(np.angle(phasor * np.exp(1j * np.radians(east)))) * DAY / (2 * np.pi)
        for east in (-west, west)
    )
    if as_written > as_meant - _MIN_NOON_IMPROVEMENT:
        return site, ()
    note = (
        f"<longitude> is {west:g}, where east should be negative. The radiation shows that the "
        f"site is {abs(west):g} degrees {'east' if west > 0 else 'west'}, which was used."
    )
    return replace(site, longitude=west), (note,)
