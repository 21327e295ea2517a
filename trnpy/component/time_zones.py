"""Named time zones, and the instants at which their clocks change."""

import re
import zoneinfo
from datetime import UTC, datetime, timedelta, timezone, tzinfo
from functools import cache, lru_cache
from typing import Final

from trnpy.errors import BadValueError, suggest_name

_OFFSET: Final = re.compile(r"(?:utc|gmt|z)?\s*(?:([-+])(\d\d?)(?::?([0-5]\d)|(\.\d+))?)?")
_MAX_OFFSET: Final = 14  # h
_DAY: Final = 86400


def parse_utc_offset(text: str) -> float | None:
    """Return the seconds ahead of UTC that `UTC`, `GMT+1`, `+5.5` or `-05:30` states, or None."""
    found = _OFFSET.fullmatch(text.strip().lower())
    if found is None or not text.strip():
        return None
    hours = int(found[2] or 0) + int(found[3] or 0) / 60 + float(found[4] or 0)
    return (-1 if found[1] == "-" else 1) * hours * 3600.0 if hours <= _MAX_OFFSET else None


def find_zone(name: str) -> tzinfo:
    """Return the zone with a name such as Europe/Berlin, in any case, or such as UTC+5:30."""
    text = name.strip()
    # Decimal hours are refused here, since whoever types UTC+5.30 means 5:30.
    if re.search(r"[-+][\d:]+$", text) and (offset := parse_utc_offset(text)) is not None:
        return timezone(timedelta(seconds=round(offset)))
    known, key = _known_zones(), text.lower().replace(" ", "_")
    if key in known:
        return zoneinfo.ZoneInfo(known[key])
    cities = sorted(full for each, full in known.items() if each.endswith(f"/{key}"))
    advice = f"Did you mean '{cities[0]}'?" if cities else ""
    if not advice and "/" in key:
        advice = suggest_name(text, known.values())
    if not advice.startswith("Did"):
        advice = "Write it like Europe/Berlin or UTC+1."
    raise BadValueError(f"'{name}' is not a time zone. {advice}")


def standard_offset(zone: tzinfo, year: int) -> float:
    """Return the seconds by which a zone's clock is ahead of UTC in the winter of a year."""
    # Not by `dst`, since the database calls Ireland's summer time its standard.
    return min(offset_at(zone, datetime(year, month, 1, tzinfo=UTC)) for month in (1, 7))


def offset_at(zone: tzinfo, instant: datetime) -> float:
    """Return the seconds by which a zone's clock is ahead of UTC at an instant."""
    return (instant.astimezone(zone).utcoffset() or timedelta()).total_seconds()


@lru_cache(maxsize=256)
def offsets_in_year(zone: tzinfo, new_year: datetime) -> tuple[tuple[int, float], ...]:
    """Return each offset of a zone from UTC in one year, after the second from which it holds.

    The first holds from `new_year`, and the others are the changes of the following twelve months.
    """

    def offset(second: int) -> float:
        return offset_at(zone, new_year + timedelta(seconds=second))

    found = [(0, offset(0))]
    for day in range((new_year.replace(year=new_year.year + 1) - new_year).days):
        before, after = day * _DAY, (day + 1) * _DAY
        if offset(after) == found[-1][1]:
            continue
        while after - before > 1:
            middle = (before + after) // 2
            before, after = (middle, after) if offset(middle) == found[-1][1] else (before, middle)
        found.append((after, offset(after)))
    return tuple(found)


@cache
def _known_zones() -> dict[str, str]:
    # "localtime" is that of the machine, so a deck with it would give other results elsewhere.
    # Some builds of the database have it in a folder.
    names = zoneinfo.available_timezones()
    return {name.lower(): name for name in names if not name.endswith("localtime")}
