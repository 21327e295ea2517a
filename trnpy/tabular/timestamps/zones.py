"""Finding the time zone of a table's stamps, and removing daylight saving from them."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Final

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from trnpy.arrays import Floats, Integers
from trnpy.component.time_zones import find_zone, parse_utc_offset, standard_offset
from trnpy.component.timeline import HOUR
from trnpy.errors import BadValueError
from trnpy.tabular.errors import ContentError, format_lines
from trnpy.tabular.timestamps.dates import Stamps

# A zone whose clock goes by these names, its hours ahead of UTC in winter, and those names in
# winter and in summer. Names that several countries share, such as IST, are not among them.
_ZONES: Final = (
    ("Europe/London", 0, ("GMT",), ("BST",)),
    ("Europe/Lisbon", 0, ("WET", "WEZ"), ("WEST", "WESZ")),
    ("Europe/Berlin", 1, ("CET", "MEZ"), ("CEST", "MESZ")),
    ("Europe/Helsinki", 2, ("EET", "OEZ"), ("EEST", "OESZ")),
    ("America/Halifax", -4, ("AST",), ("ADT",)),
    ("America/New_York", -5, ("EST",), ("EDT",)),
    ("America/Chicago", -6, ("CST",), ("CDT",)),
    ("America/Denver", -7, ("MST",), ("MDT",)),
    ("America/Los_Angeles", -8, ("PST",), ("PDT",)),
    ("America/Anchorage", -9, ("AKST",), ("AKDT",)),
    ("Australia/Adelaide", 9.5, ("ACST",), ("ACDT",)),
    ("Australia/Sydney", 10, ("AEST",), ("AEDT",)),
    ("Pacific/Auckland", 12, ("NZST",), ("NZDT",)),
    *(("", hours, (name,), ()) for name, hours in (("UTC", 0), ("UT", 0), ("HST", -10))),
    *(("", hours, (name,), ()) for name, hours in (("WAT", 1), ("SAST", 2), ("EAT", 3))),
    *(("", hours, (name,), ()) for name, hours in (("MSK", 3), ("SGT", 8), ("HKT", 8))),
    *(("", hours, (name,), ()) for name, hours in (("AWST", 8), ("JST", 9), ("KST", 9))),
)
_BY_NAME: Final = {
    name: (zone, hours * HOUR, (hours + (name in summer)) * HOUR)
    for zone, hours, winter, summer in _ZONES
    for name in (*winter, *summer)
}
_AMBIGUOUS: Final = ("CST", "AST", "IST")  # alone, these are also China's, Arabia's and Israel's
_USED_ALL_YEAR: Final = ("CET", "MEZ", "EET", "WET")  # people call their summer time so too
_REGION: Final = r"(?:Africa|America|Asia|Atlantic|Australia|Europe|Indian|Pacific|Etc|US)/[\w/+-]+"
_OFFSET: Final = re.compile(r"(?i)(?<![a-z])(?:utc|gmt)(?: ?[-+]\d\d?(?::?\d\d|\.\d+)?|(?![a-z]))")
_LABEL: Final = re.compile(
    rf"(?m)(:\d\d(?:[.,]\d+)?(?: ?[AaPp][Mm])?(?:Z| ?[-+]\d\d:?\d\d)?) *[\[(]?"
    rf"({_REGION}|(?![AP]M\b)[A-Z]{{2,5}}(?:/[A-Z]{{3,4}})?)[\])]? *$"
)


def zone_named_in(text: str) -> str:
    """Find the zone that a heading or a title names: a region, an abbreviation or an offset."""
    if region := re.search(_REGION, text):
        return region[0]
    words = [word for word in re.findall(r"[A-Za-z]+", text) if word in (*_BY_NAME, *_AMBIGUOUS)]
    seasonal = [word for word in dict.fromkeys(words) if word not in ("UTC", "UT")]
    if len(seasonal) == 2 and len({_BY_NAME.get(word, ("",))[0] for word in seasonal}) == 1:
        return _BY_NAME[seasonal[0]][0] or seasonal[0]
    if offset := _OFFSET.search(text):
        return offset[0].upper().replace("GMT", "UTC")
    return words[0] if words else ""


def split_zone_labels(texts: Sequence[str]) -> tuple[Sequence[str], list[str]]:
    """Split the name of a zone off the end of each stamp. Without any, the names are []."""
    if not re.search(r"(?m)[A-Z][A-Za-z_]*[B-LN-Ya-z][\])]? *$", "\n".join(texts)):
        return texts, []
    found = [_LABEL.search(text[:120]) for text in texts]
    labels = [each[2] if each else "" for each in found]
    bare = [t[: each.end(1)] if each else t for t, each in zip(texts, found, strict=True)]
    return (bare, labels) if any(labels) else (texts, [])


def apply_zone_labels(
    stamps: Stamps, labels: list[str], lines: Integers, zone: str
) -> tuple[Stamps, str, list[str]]:
    """Apply the zone that ends each stamp. Return stamps, the zone to read them in, and warnings.

    `zone` is the one that the deck or the heading gives, if any.
    """
    names = set(labels)
    if not names or stamps.offsets is not None:
        return stamps, zone, []
    if len(names) == 1 and "/" in labels[0]:
        return stamps, zone_named_in(labels[0]) or labels[0], []
    if len(names) == 1 and labels[0] in _USED_ALL_YEAR and not zone:
        return stamps, *resolve_stated_zone(labels[0], stamps)
    if names <= _BY_NAME.keys() and not names <= set(_AMBIGUOUS):
        standards = {_BY_NAME[name][1] for name in names}
        offsets, standard = np.array([_BY_NAME[label][2] for label in labels]), min(standards)
        is_named_all_year = len(names) == 1 and zone and labels[0] in _USED_ALL_YEAR
        if is_named_all_year or (zone and (offsets == _offsets(stamps, zone)[0]).all()):
            return stamps, zone, []
        notes = [f"its stamps name their own zone, so '{zone}' was not used."] * bool(zone)
        if (offsets != standard).any():
            stamps = Stamps.at(stamps.seconds() - offsets + standard)
        return stamps, _format_offset(standard), notes
    if zone:  # some exports name it only around a change of the clock
        return stamps, zone, []
    row = next(i for i, label in enumerate(labels) if label not in _BY_NAME or label in _AMBIGUOUS)
    problem = "some stamps name their zone and others do not"
    if labels[row]:
        problem = f"'{labels[row]}' does not tell one time zone from another"
    raise ContentError(lines[row], f"{problem}. Give the 'timezone', like Asia/Kolkata or UTC-6.")


def resolve_stated_zone(name: str, stamps: Stamps) -> tuple[str, list[str]]:
    """Return the zone in which to read stamps that the file says are in `name`, and warnings.

    Under an abbreviation such as CET, the rows may keep summer time or not. They show it where
    the clock changes.
    """
    if name in _AMBIGUOUS:
        return "", [
            f"the file gives its zone as {name}, which several countries use, so its stamps were "
            "taken to be on the run's clock. Give the 'timezone', like UTC-6, to be sure."
        ]
    if name not in _BY_NAME:
        return name if parse_utc_offset(name) is not None or _has_years(stamps) else "", []
    region, standard, offset = _BY_NAME[name]
    if not region or name == "GMT" or offset != standard or not _has_years(stamps):
        return _format_offset(offset), []
    local = np.sort(stamps.seconds())
    index = pd.to_datetime(np.floor(local), unit="s")
    placed = index.tz_localize(find_zone(region), ambiguous="NaT", nonexistent="NaT")
    is_summer = (index - placed.tz_convert(None)).total_seconds().to_numpy() > standard
    is_fine = bool(len(local) > 1 and np.median(np.diff(local)) <= HOUR)
    if is_fine and is_summer.any() and not is_summer.all():
        odd = local[np.asarray(placed.isna())]  # in an hour that is skipped, or comes twice
        is_kept = len(np.unique(odd)) < len(odd) or not odd.size
        return region if is_kept else _format_offset(standard), []
    notes = [
        f"the file gives its zone as {name}, which was read as {_format_offset(standard)} in "
        f"summer too. If its clock shows summer time, give 'timezone: {region}'."
    ]
    return _format_offset(standard), notes * bool(name in _USED_ALL_YEAR and is_summer.any())


def zones_disagree(first: str, second: str, stamps: Stamps) -> bool:
    """Tell whether two zones turn these stamps into different instants."""
    if not (first and second and _has_years(stamps)):
        return False
    return bool((abs(_offsets(stamps, first)[0] - _offsets(stamps, second)[0]) > 0).any())


def standard_offset_of(name: str, stamps: Stamps) -> float | None:
    """Return the seconds by which a zone's standard time is ahead of UTC, or None if unknown."""
    if name in _BY_NAME and name not in _AMBIGUOUS:
        return _BY_NAME[name][1]
    with suppress(ContentError):
        return _offsets(stamps.taken(slice(1)), name)[1] if name else None
    return None


def is_skipped_hour(stamps: Stamps, timezone: str) -> NDArray[np.bool_]:
    """Mark the rows in the hour that the zone's clock skips in spring."""
    if stamps.offsets is not None or not (timezone and _has_years(stamps)):
        return np.zeros(len(stamps.clock), dtype=bool)
    return np.isnan(_offsets(stamps, timezone)[0])


def to_standard_time(
    stamps: Stamps, lines: Integers, timezone: str
) -> tuple[Stamps, float | None, list[str]]:
    """Remove daylight saving from rising stamps.

    Return the stamps, the seconds by which they are ahead of UTC if that is known, and warnings.
    """
    stamps, offsets, notes = stamps.with_closing_midnights(), stamps.offsets, list[str]()
    if offsets is not None and timezone:
        raise ContentError(lines[0], "the stamps carry their own zone. Remove 'timezone'.")
    if offsets is not None:
        standard = float(offsets.min())
    elif not timezone or parse_utc_offset(timezone) is not None:
        return stamps, parse_utc_offset(timezone), []
    else:
        offsets, standard, notes = _offsets_in_zone(stamps, lines, timezone)
    if (offsets == standard).all():
        return replace(stamps, offsets=None), standard, notes
    return Stamps.at(stamps.seconds() - offsets + standard), standard, notes


def _has_years(stamps: Stamps) -> bool:
    return bool(1800 < stamps.years.min() <= stamps.years.max() < 2200)


def _format_offset(offset: float) -> str:
    return f"UTC{offset / HOUR:+g}"


def _offsets(stamps: Stamps, name: str) -> tuple[Floats, float]:
    """Return each stamp's seconds ahead of UTC (NaN in a skipped hour), and the standard offset."""
    if (fixed := parse_utc_offset(name)) is not None:
        return np.full(len(stamps.clock), fixed), fixed
    try:
        zone = find_zone(name)
    except BadValueError as error:
        raise ContentError(None, str(error)) from None
    if not _has_years(stamps):
        raise ContentError(None, f"without years, '{name}' does not tell when the clocks change.")
    order = slice(None, None, -1 if stamps.runs_backwards() else 1)
    local = stamps.seconds()[order]
    index = pd.to_datetime(np.floor(local), unit="s")
    # An hour that comes twice is summer time when it is first reached.
    is_first = local > np.maximum.accumulate(np.concatenate(([-np.inf], local[:-1])))
    placed = index.tz_localize(zone, ambiguous=is_first, nonexistent="NaT")
    offsets = (index - placed.tz_convert(None)).total_seconds().to_numpy(copy=True)
    return offsets[order], standard_offset(zone, int(stamps.years[0]))


def _offsets_in_zone(stamps: Stamps, lines: Integers, name: str) -> tuple[Floats, float, list[str]]:
    (offsets, standard), local = _offsets(stamps, name), stamps.seconds()
    skipped = np.flatnonzero(np.isnan(offsets))
    offsets[skipped] = standard
    after = np.minimum(skipped + 1, len(local) - 1)
    # One such stamp may close the last interval before the change.
    if ((local - offsets)[after] <= (local - offsets)[skipped])[after > skipped].any():
        note = (
            f"the times in {format_lines(lines[skipped])} do not exist in {name}, so the logger "
            f"keeps no daylight saving. All were read as {_format_offset(standard)}; if its clock "
            f"shows summer time, give 'timezone: {_format_offset(standard + HOUR)}'."
        )
        return np.full(len(local), standard), standard, [note]
    return offsets, standard, []
