"""Weather from a table in no known format, read with the help of a TableDescription."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Final

import numpy as np

from trnpy.arrays import Floats, Integers
from trnpy.component.timeline import HOUR, NEW_TYPICAL_YEAR, YEAR
from trnpy.tabular.column_checks import check_extra_cells
from trnpy.tabular.errors import ContentError, format_lines
from trnpy.tabular.numbers import is_missing_code, read_column
from trnpy.tabular.sheet import Sheet
from trnpy.tabular.timeseries.selection import Selection, filter_rows, has_label, select_column
from trnpy.tabular.timestamps.dates import Stamps
from trnpy.tabular.timestamps.detection import stamp_position
from trnpy.tabular.timestamps.zones import standard_offset_of, to_standard_time
from trnpy.weather.description import TableDescription
from trnpy.weather.formats.fields import usual_interval
from trnpy.weather.formats.named_columns import convert_column, known_columns
from trnpy.weather.quantities import HEADINGS, PUBLISHER_HEADINGS, to_table_unit
from trnpy.weather.rows import RawRows
from trnpy.weather.site import Site
from trnpy.weather.table import RADIATION
from trnpy.weather.wind import STANDARD_WIND_HEIGHT, height_in_heading

_MAX_SITE_DIFFERENCE: Final = 1.0  # degrees between the deck's site and the file's
# From a stamp to the middle of the interval that its values stand for, in intervals.
_STAMP_TO_MIDDLE: Final = {"start": 0.5, "middle": 0.0, "instant": 0.0, "end": -0.5}


@dataclass(frozen=True)
class _StandardStamps:
    """The stamps of a table in standard time and rising order."""

    stamps: Stamps
    zone: float | None  # seconds ahead of UTC
    notes: list[str]
    rows: Integers  # the row of the sheet that each comes from


def read_generic(sheet: Sheet, description: TableDescription) -> RawRows:
    """Read the rows of a table in no known format."""
    chosen = _select_quantities(sheet, description)
    radiation = next((chosen[name] for name in RADIATION if name in chosen), None)
    position, notes = (
        _stamp_position(radiation, description) if radiation else (description.stamps, [])
    )
    given = {**sheet.metadata.site, **description.site}
    _require_description(sheet, chosen, given, position)
    assert radiation is not None
    clock = _standard_stamps(radiation, description, position)
    stamps, lines = clock.stamps, radiation.sheet.lines[clock.rows]
    interval = description.interval or usual_interval(stamps, lines)
    columns = {}
    for name, each in chosen.items():
        values = _read_quantity(each, name, description, interval, notes)
        if each.sheet is radiation.sheet:
            columns[name] = values[clock.rows]
        else:
            columns[name] = _align_to_stamps(
                values, each, _standard_stamps(each, description, position), stamps, notes
            )
    site = _resolve_site(
        given, clock, "" if description.dialect.timezone else sheet.metadata.local_zone
    )
    offset = float(np.median(np.round((stamps.clock + interval / 4) % interval - interval / 4)))
    offset = 0.0 if abs(offset) < 0.05 * interval else offset
    # The end of the interval whose start is nearest below the stamp, or at it for `end`.
    forward = 0.0 if position == "end" and not offset else interval
    ends = replace(stamps, clock=np.round((stamps.clock - offset + forward) / interval) * interval)
    delay = offset - forward
    delay += 0.0 if clock.zone is None else (site.utc_offset or 0.0) * HOUR - clock.zone
    air_position = _stamp_position(chosen.get("temp_air", radiation), description)[0] or position
    delays = (
        delay + (_STAMP_TO_MIDDLE[position] + 0.5) * interval,
        delay + _STAMP_TO_MIDDLE[air_position] * interval,
    )
    notes = [*sheet.notes, *clock.notes, *notes, *_site_warnings(sheet.metadata.site, given)]
    rows = RawRows(site, interval, lines, ends, columns, *delays, tuple(dict.fromkeys(notes)))
    height = height_in_heading(description.columns.get("wind_speed", ""))
    return replace(rows, wind_height=height or STANDARD_WIND_HEIGHT)


def _select_quantities(sheet: Sheet, description: TableDescription) -> dict[str, Selection]:
    """Select the quantities that the deck names, and those with a usual heading or row label."""
    rows, _ = filter_rows(sheet, description.dialect)
    published = PUBLISHER_HEADINGS.get(sheet.metadata.publisher, {})
    names = {key: name for key, name in published.items() if rows.matches(name)}
    names |= {key: str(index + 1) for key, index in known_columns(rows).items()}
    if not names.keys() & RADIATION and not any(map(rows.matches, description.columns.values())):
        labels = (
            (key, name) for key in HEADINGS for name in HEADINGS[key] if has_label(rows, name)
        )
        names = dict(labels) | names
    return {
        key: select_column(
            sheet, name, f"columns.{key}", description.dialect, bool(description.interval)
        )
        for key, name in (names | dict(description.columns)).items()
    }


def _stamp_position(chosen: Selection, description: TableDescription) -> tuple[str, list[str]]:
    """Return where the stamps lie in their intervals, and warnings.

    Ranges leave no doubt. Otherwise the deck goes before the file.
    """
    if chosen.times is None:
        return description.stamps, []
    position, notes = stamp_position(chosen.sheet, chosen.times, chosen.index, description.dialect)
    if chosen.times.lengths is None:
        return (description.stamps, []) if description.stamps else (position, notes)
    is_unused = description.stamps not in ("", position)
    return position, ["its rows give their start and end, so 'stamps' is unused."] * is_unused


def _require_description(
    sheet: Sheet, found: Mapping[str, Selection], site: Mapping[str, float], position: str
) -> None:
    needs = []
    if "ghi" not in found and not {"dni", "dhi"} <= found.keys():
        headings = ", ".join(sheet.label(index) for index in range(min(len(sheet.columns), 12)))
        needs.append(f"'columns: {{ghi: ..., temp_air: ...}}', from among {headings}")
    if not {"latitude", "longitude"} <= site.keys():
        needs.append("'site: {latitude: ..., longitude: ..., utc_offset: ...}'")
    if not position:
        needs.append(
            "'stamps': whether each marks the start, middle or end of a mean, or an instant"
        )
    if needs:
        raise ContentError(
            None,
            "this is a table, but in none of the known formats (EPW, TMY2, TMY3, SAM and NSRDB "
            f"CSV, PVGIS, DWD TRY, TRNSYS Type 99). To read it, give {'; '.join(needs)}.",
        )


def _standard_stamps(
    chosen: Selection, description: TableDescription, position: str
) -> _StandardStamps:
    times, lines = chosen.times, chosen.sheet.lines
    rows = np.arange(len(lines))
    if times and times.stamps:
        rows = rows[::-1] if times.stamps.runs_backwards() else rows
        stamps, zone, notes = to_standard_time(
            times.stamps.taken(rows), lines[rows], times.timezone
        )
        if len(np.unique(stamps.seconds())) <= 0.8 * len(rows):
            chosen.refuse_mixed_series(lines[rows], stamps.seconds())
        return _StandardStamps(stamps, zone, [*times.notes, *notes], rows)
    if times and times.elapsed is not None:
        elapsed = times.elapsed
    elif description.interval:
        elapsed = (
            rows + (0.0 if position == "instant" else 0.5 - _STAMP_TO_MIDDLE[position])
        ) * description.interval
    else:
        message = "no column holds dates. Name one as 'time_column', or give the rows' 'interval'."
        raise ContentError(None, message)
    stamps = replace(Stamps.at(NEW_TYPICAL_YEAR + elapsed % YEAR), years=np.zeros(len(elapsed)))
    return _StandardStamps(*to_standard_time(stamps, lines, description.dialect.timezone), rows)


def _align_to_stamps(
    values: Floats, chosen: Selection, own: _StandardStamps, stamps: Stamps, notes: list[str]
) -> Floats:
    """Return a quantity that has rows of its own at the stamps of the radiation."""
    seconds, wanted = own.stamps.seconds(), stamps.seconds()
    by_time = dict(zip(seconds.tolist(), values[own.rows].tolist(), strict=True))
    lines = chosen.sheet.lines[own.rows]
    if len(by_time) < len(seconds):
        first = np.unique(seconds, return_index=True)[1]
        raise ContentError(np.delete(lines, first)[0], "its time comes twice. Remove one row.")
    if (unused := lines[~np.isin(seconds, wanted)]).size:
        notes.append(
            f"{format_lines(unused)} were left out, as the radiation has no row at that time."
        )
    return np.array([by_time.get(each, np.nan) for each in wanted.tolist()])


def _read_quantity(
    chosen: Selection, name: str, description: TableDescription, interval: float, notes: list[str]
) -> Floats:
    sheet, index = chosen.sheet, chosen.index
    times = chosen.times.columns if chosen.times else ()
    notes += check_extra_cells(sheet, index, description.columns.get(name, ""), times)
    numbers = read_column(sheet, index, description.dialect.decimal)
    notes += (*numbers.notes, *chosen.notes())
    values, missing = numbers.values, (*description.missing, *sheet.metadata.missing)
    values[np.isin(values, missing) | is_missing_code(values)] = np.nan
    units = (
        [description.units[name]] if name in description.units else [*numbers.units, *chosen.units]
    )
    if name not in description.units and units and units[0] in ("h", "n", "-"):
        units = []  # as in G(h) and Gb(n), or a unit that was left open
    hints = [*sheet.headings[index].hints, *chosen.stated_units]
    units = [*units, *(h for h in hints if to_table_unit(name, values, h, interval) is not None)]
    try:
        return convert_column(name, values, units, interval, sheet.label(index))
    except ContentError as error:
        message = f"{error.message} Give it under 'units', as in 'units: {{{name}: ...}}'."
        raise ContentError(None, message) from None


def _site_warnings(stated: Mapping[str, float], given: Mapping[str, float]) -> Iterator[str]:
    for key in ("latitude", "longitude"):
        if abs(stated.get(key, given[key]) - given[key]) > _MAX_SITE_DIFFERENCE:
            yield f"it gives its {key} as {stated[key]:g}, but the deck's {given[key]:g} was used."


def _resolve_site(given: Mapping[str, float], clock: _StandardStamps, local_zone: str) -> Site:
    utc_offset, zone = given.get("utc_offset"), clock.zone
    if zone is not None:
        zone = standard_offset_of(local_zone, clock.stamps) or zone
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
