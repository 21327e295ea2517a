"""The typical years and hourly series of PVGIS, as CSV or JSON. Their stamps are in UTC."""

import json
import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, Final

import numpy as np

from trnpy.component.timeline import HOUR
from trnpy.tabular.errors import ContentError
from trnpy.tabular.sheet import Heading, Sheet
from trnpy.tabular.timestamps.dates import read_stamps
from trnpy.weather.formats.fields import read_numbers, read_site, to_number
from trnpy.weather.formats.named_columns import headed_sheet, read_quantities
from trnpy.weather.rows import RawRows

_MAX_HEADER_LINES: Final = 60
_LABELS: Final = ("latitude", "longitude", "elevation", "irradiance time offset", "slope")
_ROW: Final = re.compile(r'\s*"?\d{8}:\d{4}')


def recognises(lines: Sequence[str]) -> bool:
    """Tell whether these are the lines of a file from PVGIS."""
    if lines[0].lstrip().startswith("{"):
        return any('"inputs"' in line or '"outputs"' in line for line in lines[:5])
    return lines[0].lstrip(' "').lower().startswith("latitude (decimal degrees)")


def read(lines: Sequence[str]) -> RawRows:
    """Read the rows, and move them to the zone of the longitude, since the file names none."""
    is_json = lines[0].lstrip().startswith("{")
    header, sheet = _parse_json(lines) if is_json else _parse_csv(lines)
    longitude = to_number(header.get("longitude"))
    zone = round(longitude / 15) if abs(longitude) <= 180 else 0
    texts = [header.get(name, "") for name in _LABELS[:2]]
    site = read_site(None, (*texts, zone, header.get("elevation", 0)))
    stamps = read_stamps(sheet.columns[0], sheet.lines, "ymd")
    late = HOUR * to_number(header.get("irradiance time offset", 0))
    if not abs(late) <= 24 * HOUR:
        raise ContentError(None, "the irradiance time offset must be a number of hours.")
    minutes = float(stamps.clock[0] % HOUR)  # a series has the offset in its stamps
    columns = read_quantities(sheet, HOUR, {}) | _horizontal_radiation(sheet, header)
    ends = replace(stamps, clock=stamps.clock - minutes + HOUR)
    delays = (zone - 0.5) * HOUR + late + minutes, (zone - 1) * HOUR
    is_known = "irradiance time offset" in header or minutes > 0
    return RawRows(site, HOUR, sheet.lines, ends, columns, *delays, is_delay_known=is_known)


def _horizontal_radiation(sheet: Sheet, header: dict[str, Any]) -> dict[str, Any]:
    """Read the radiation of an hourly series, whose plane must be horizontal."""
    parts = {
        name: read_numbers(name, sheet.columns[found[0]], sheet.lines)
        for name in ("G(i)", "Gb(i)", "Gd(i)")
        if (found := sheet.matches(name))
    }
    slope = str(header.get("slope", "tracking")).partition("deg")[0]
    if parts and to_number(slope) != 0:
        message = "its radiation is that on a tilted plane. Download the series with a slope of 0."
        raise ContentError(None, message)
    if "Gb(i)" in parts and "Gd(i)" in parts:
        return {"ghi": parts["Gb(i)"] + parts["Gd(i)"], "dhi": parts["Gd(i)"]}
    return {"ghi": parts["G(i)"]} if "G(i)" in parts else {}


def _parse_csv(lines: Sequence[str]) -> tuple[dict[str, Any], Sheet]:
    header: dict[str, Any] = {}
    for index, line in enumerate(lines[:_MAX_HEADER_LINES]):
        label, _, value = line.lower().strip(' ",').partition(":")
        if label.startswith("time"):
            last = max((i for i, each in enumerate(lines) if _ROW.match(each)), default=0)
            return header, headed_sheet(lines[: max(last, index) + 1], index, index + 1)
        header |= {name: value.strip(' \t,"') for name in _LABELS if label.startswith(name)}
    raise ContentError(None, "no line of headings starts with 'time'. Download the file again.")


def _parse_json(lines: Sequence[str]) -> tuple[dict[str, Any], Sheet]:
    try:
        data = json.loads("\n".join(lines))
        location, outputs = data["inputs"]["location"], data["outputs"]
        records = outputs.get("tmy_hourly") or outputs["hourly"]
        names = sorted(records[0], key=lambda name: not name.startswith("time"))
        columns = [[str(record.get(name)) for record in records] for name in names]
        header = {name.replace("_", " "): value for name, value in location.items()}
        fixed = data["inputs"].get("mounting_system", {}).get("fixed")
        header |= {"slope": fixed["slope"]["value"]} if fixed else {}
        sheet = Sheet([Heading((name,)) for name in names], columns, np.arange(len(records)) + 1)
        return header, sheet
    except json.JSONDecodeError as error:
        raise ContentError(
            error.lineno, f"not valid JSON: {error.msg}. Download it again."
        ) from None
    except (LookupError, TypeError, AttributeError, ValueError, RecursionError):
        message = "this JSON is neither a typical year nor an hourly series from PVGIS."
        raise ContentError(None, message) from None
