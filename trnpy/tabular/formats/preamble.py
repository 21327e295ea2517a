"""Reading a table's time zone, site and units from the titles and legends around it."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Final

from trnpy.component.time_zones import parse_utc_offset
from trnpy.tabular.cells import cell_kind, normalize_name
from trnpy.tabular.formats.layout import trim_cells
from trnpy.tabular.sheet import Metadata, Row, Sheet, strip_unit
from trnpy.tabular.timestamps.zones import zone_named_in

_MAX_LINE_LENGTH: Final = 400
_MAX_LINES: Final = 300
_MAX_LEGEND_COLUMNS: Final = 200  # columns
_ZONE_KEYS: Final = ("timezone", "tz", "zeitzone", "timereference", "timestandard", "utcoffset")
_SITE_KEYS: Final = {
    "latitude": (("latitude", "lat"), -90, 90),
    "longitude": (("longitude", "lon"), -180, 180),
    "elevation": (("elevation", "altitude"), -500, 9000),
}
_ALL_TIMES: Final = re.compile(
    r"(?i)(?:\b(?:times?|timestamps?|stamps|zeiten)\b(?: are| is)?|^dates\b.{0,80}) in (.{2,40})"
)
_LOCAL: Final = re.compile(r"local|lokal|lst|standard|ortszeit")
_UNIT: Final = r"([^\s,;()\[\]]+)"


def read_preamble(sheet: Sheet) -> Metadata:
    """Read the metadata in lines like `Time zone: UTC+1`, and in a row of names over values."""
    entries = preamble_entries(sheet)
    site = {}
    for name, (keys, lowest, highest) in _SITE_KEYS.items():
        value = _parse_number(next((entries[key] for key in keys if key in entries), ""))
        if value is not None and lowest <= value <= highest:
            site[name] = value
    texts = preamble_lines(sheet)
    zones = [_parse_zone(entries[key]) for key in _ZONE_KEYS if key in entries]
    zones += [
        zone_named_in(found[1].split(",")[0]) for t in texts if (found := _ALL_TIMES.search(t))
    ]
    zone = next(filter(None, zones), "")
    local = zone
    # Open-Meteo names the site's zone too, but keeps this one offset all year.
    if (seconds := _parse_number(entries.get("utcoffsetseconds", ""))) is not None:
        zone = f"UTC{seconds / 3600:+g}"
    elif "localtimezone" in entries:  # the NSRDB can give its stamps in UTC
        local = _parse_zone(entries["localtimezone"])
    named = next((entries[key] for key in _ZONE_KEYS if key in entries), "")
    unknown = (
        f"its zone, '{named[:60]}', is not understood, so its stamps were taken to be on the run's "
        "clock. Give the 'timezone', like Asia/Kolkata or UTC-8."
    )
    notes = (unknown,) * bool(named and not zone and not _LOCAL.match(normalize_name(named)))
    return Metadata(zone, local, units=dict(_legend_units(sheet, texts)), site=site, notes=notes)


def preamble_lines(sheet: Sheet) -> list[str]:
    """Return the lines around the table, without their comment marks."""
    joint = sheet.separator if sheet.separator in (",", ";") else " "
    rows = (
        trim_cells(cells[:_MAX_LINE_LENGTH]) for _, cells in sheet.surrounding_rows[:_MAX_LINES]
    )
    return [joint.join(cells)[:_MAX_LINE_LENGTH].lstrip("#/! \t") for cells in rows]


def preamble_entries(sheet: Sheet) -> dict[str, str]:
    """Return the values that the lines around the table name, by normalised key."""
    entries = dict(reversed(list(_entries_in_row_pairs(sheet.surrounding_rows[:_MAX_LINES]))))
    for text in preamble_lines(sheet):
        if found := re.match(r"((?:[^:=,;(]|\([^)]*\))+)[:=,;\t]+\s*(.+)", text):
            entries.setdefault(normalize_name(strip_unit(found[1])), found[2].strip(' \t",;'))
    for _, cells in sheet.surrounding_rows[:_MAX_LINES]:
        if len(pair := trim_cells(cells)) == 2:
            entries.setdefault(normalize_name(strip_unit(pair[0].strip(" :"))), pair[1].strip())
    return entries


def _entries_in_row_pairs(rows: Sequence[Row]) -> Iterator[tuple[str, str]]:
    for (_, above), (_, below) in pairwise(rows):
        names, values = trim_cells(above[:_MAX_LINE_LENGTH]), below[:_MAX_LINE_LENGTH]
        is_named = len(names) > 2 and all(cell_kind(name) == "text" for name in names)
        if is_named and len(values) >= len(names) and "number" in map(cell_kind, values):
            yield from zip(map(normalize_name, names), map(str.strip, values), strict=False)


def _parse_number(text: str) -> float | None:
    found = re.fullmatch(r"([-+]?\d+(?:[.,]\d+)?)\s*(?:m|°|deg)?", text.strip())
    return float(found[1].replace(",", ".")) if found else None


def _parse_zone(text: str) -> str:
    """Return the name of the time zone in a text, which may be a plain count of hours."""
    if (hours := _parse_number(text)) is not None:
        return f"UTC{hours:+g}" if abs(hours) <= 14 else ""
    return (
        f"UTC{text}"
        if text[:1] in "+-" and parse_utc_offset(text) is not None
        else zone_named_in(text)
    )


def _legend_units(sheet: Sheet, texts: Sequence[str]) -> Iterator[tuple[int, str]]:
    """Find columns' units in a legend like `GHI: irradiation (Wh/m2)` or `GHI in W/m2`."""
    lines = "\n".join(texts)
    for index, heading in enumerate(sheet.headings[:_MAX_LEGEND_COLUMNS]):
        for name in (re.escape(cell) for cell in heading.cells[:1] if cell in lines):
            legend = rf"(?m)^\s*(?:\d+\.\s*)?{name}\s*[:.=].*[(\[]([^()\[\]\n]+)[)\]]\s*$"
            if found := re.search(legend, lines) or re.search(rf"(?<!\w){name} in {_UNIT}", lines):
                yield index, found[1]
