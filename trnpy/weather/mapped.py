"""Weather from any table, with what the deck says about its columns, clock and site."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Final

import numpy as np

from trnpy.arrays import Floats
from trnpy.component.timeline import HOUR, NEW_TYPICAL_YEAR, YEAR
from trnpy.weather.content import ContentError
from trnpy.weather.formats.headed import converted, known_columns
from trnpy.weather.quantities import in_table_unit
from trnpy.weather.rows import Rows, Site, usual_interval
from trnpy.weather.tabular.dates import Stamps
from trnpy.weather.tabular.numbers import read_column, usual_codes
from trnpy.weather.tabular.sheet import Sheet
from trnpy.weather.tabular.sources import Dialect
from trnpy.weather.tabular.times import find_times, standard_time

# From a stamp to the middle of the interval that its values stand for, in intervals.
_LAGS: Final = {"start": 0.5, "middle": 0.0, "instant": 0.0, "end": -0.5}


@dataclass(frozen=True)
class Description:
    """What a deck says about a table of weather. Columns and units go by quantity."""

    dialect: Dialect = field(default_factory=Dialect)
    columns: Mapping[str, str] = field(default_factory=dict, hash=False)
    units: Mapping[str, str] = field(default_factory=dict, hash=False)
    site: Mapping[str, float] = field(default_factory=dict, hash=False)
    stamps: str = ""
    interval: float | None = None
    missing: tuple[float, ...] = ()


def read_mapped(sheet: Sheet, description: Description) -> Rows:
    """The rows of a table in no known format."""
    found = known_columns(sheet) | {
        name: sheet.find(heading, f"columns.{name}")
        for name, heading in description.columns.items()
    }
    _require_description(sheet, found, description)
    stamps, zone, notes, order = _stamps(sheet, description)
    lines = sheet.lines[order]
    interval = description.interval or usual_interval(stamps, lines)
    columns = {
        name: _values(sheet, name, i, description, interval)[order] for name, i in found.items()
    }
    site = _site(description.site, zone)
    offset = float(np.median(np.round((stamps.clock + interval / 4) % interval - interval / 4)))
    offset = 0.0 if abs(offset) < 0.05 * interval else offset
    # The end of the interval whose start is nearest below the stamp, or at it for `end`.
    forward = 0.0 if description.stamps == "end" and not offset else interval
    ends = replace(stamps, clock=np.round((stamps.clock - offset + forward) / interval) * interval)
    middle = offset - forward + _LAGS[description.stamps] * interval
    middle += 0.0 if zone is None else (site.utc_offset or 0.0) * HOUR - zone
    notes = [*sheet.notes, *notes]
    return Rows(site, interval, lines, ends, columns, middle + interval / 2, middle, tuple(notes))


def _require_description(sheet: Sheet, found: dict[str, int], description: Description) -> None:
    needs = []
    if "ghi" not in found and not {"dni", "dhi"} <= found.keys():
        headings = ", ".join(sheet.label(index) for index in range(min(len(sheet.columns), 12)))
        needs.append(f"'columns: {{ghi: ..., temp_air: ...}}', from among {headings}")
    if not {"latitude", "longitude"} <= description.site.keys():
        needs.append("'site: {latitude: ..., longitude: ..., utc_offset: ...}'")
    if not description.stamps:
        needs.append(
            "'stamps': whether each marks the start, middle or end of a mean, or an instant"
        )
    if needs:
        raise ContentError(
            None,
            "this is a table, but in none of the known formats (EPW, TMY2, TMY3, SAM and NSRDB "
            f"CSV, PVGIS, DWD TRY, TRNSYS Type 99). To read it, give {'; '.join(needs)}.",
        )


def _stamps(
    sheet: Sheet, description: Description
) -> tuple[Stamps, float | None, list[str], slice]:
    """In standard time and rising order, with their seconds ahead of UTC, notes and that order."""
    times, order = find_times(sheet, description.dialect), slice(None)
    if times and times.stamps:
        stamps = times.stamps
        if stamps.runs_backwards():
            order = slice(None, None, -1)
        return *standard_time(
            stamps.taken(order), sheet.lines[order], description.dialect.timezone
        ), order
    if times and times.elapsed is not None:
        elapsed = times.elapsed
    elif description.interval:
        lag = 0.0 if description.stamps == "instant" else 0.5 - _LAGS[description.stamps]
        elapsed = (np.arange(len(sheet.lines)) + lag) * description.interval
    else:
        message = "no column holds dates. Name one as 'time_column', or give the rows' 'interval'."
        raise ContentError(None, message)
    stamps = replace(Stamps.at(NEW_TYPICAL_YEAR + elapsed % YEAR), years=np.zeros(len(elapsed)))
    return *standard_time(stamps, sheet.lines, description.dialect.timezone), order


def _values(
    sheet: Sheet, name: str, index: int, description: Description, interval: float
) -> Floats:
    values = read_column(sheet, index, description.dialect.decimal)
    values[np.isin(values, description.missing) | usual_codes(values)] = np.nan
    units = [description.units[name]] if name in description.units else sheet.headings[index].units
    if name not in description.units and units and units[0] in ("h", "n"):
        units = []  # as in G(h) and Gb(n)
    hints = sheet.headings[index].hints
    units = [*units, *(h for h in hints if in_table_unit(name, values, h, interval) is not None)]
    try:
        return converted(name, values, units, interval, sheet.label(index))
    except ContentError as error:
        message = f"{error.message} Give it under 'units', as in 'units: {{ghi: W/m2}}'."
        raise ContentError(None, message) from None


def _site(given: Mapping[str, float], zone: float | None) -> Site:
    utc_offset = given.get("utc_offset")
    if utc_offset is None and zone is None:
        raise ContentError(
            None,
            "its stamps name no zone. Give 'timezone' for their clock, such as Europe/Berlin or "
            "UTC, or else 'utc_offset' under 'site' if they are in local standard time.",
        )
    if utc_offset is None and zone is not None:
        # Stamps in UTC say nothing about the local clock, by which schedules run.
        local = round(given["longitude"] / 15)
        utc_offset = local if zone == 0 and abs(local) > 1 else zone / HOUR
    return Site(given["latitude"], given["longitude"], utc_offset, given.get("elevation", 0.0))
