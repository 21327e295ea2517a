"""Stamps that give the start and the end of a row's interval, such as `00:00 - 01:00`."""

import re
from collections.abc import Sequence
from typing import Final

import numpy as np

from trnpy.arrays import Floats, Integers
from trnpy.component.timeline import DAY, HOUR
from trnpy.tabular.cells import DASH, cell_kind
from trnpy.tabular.errors import ContentError

# Each has the start and the end as its groups. A bare dash after a time is tried last and only
# without a date, since `2024-03-01 04:00-05:00` is far more often an offset from UTC.
_RANGE_PATTERNS: Final = tuple(
    re.compile(form, re.IGNORECASE)
    for form in (
        rf"(.*?\d.*?)\s+(?:{DASH}|to|bis|til|tot)\s+(.*\d.*)",
        r"(\d{4}-?\d\d-?\d\d[^/]*)/(\d[^/]*)",
        r"(.*\d)\s*[\u2013\u2014]\s*(\d.*)",
        r"(\d\d?(?::\d\d){0,2})-(\d\d?(?::\d\d){0,2})",
    )
)
_CLOSE_DASH: Final = re.compile(r"(.*\S[ T]\d\d?:\d\d)-(\d\d?:\d\d)")


def split_ranges(texts: Sequence[str], lines: Integers) -> tuple[list[str], list[str]] | None:
    """Split stamps that are ranges into their starts and ends. Other stamps give None."""
    sample = [text.strip()[:120] for text in texts[:6]]
    form = next((each for each in _RANGE_PATTERNS if _is_range(each.fullmatch(sample[0]))), None)
    if form is None and all(found := [_CLOSE_DASH.fullmatch(text) for text in sample]):
        # An offset holds still, where an end moves on with its row.
        form = _CLOSE_DASH if len({each[2] for each in found if each}) == len(found) > 2 else None
    if form is None:
        return None
    starts, ends = [], []
    for text, line in zip(texts, lines, strict=True):
        if (parts := form.fullmatch(text.strip()[:120])) is None:
            message = f"'{text.strip()[:60]}' is not a range of time, as the first row's stamp is."
            raise ContentError(line, message)
        starts.append(_with_minutes(parts[1]))
        ends.append(_with_minutes(parts[2]))
    return starts, ends


def interval_lengths(starts: Floats, ends: Floats, has_end_dates: bool) -> Floats:
    """Return the seconds that each row covers, from its start and end on the written clock."""
    lengths = ends - starts
    if not has_end_dates:
        lengths = np.where(lengths < -HOUR, lengths + DAY, lengths)
    # Across a change of the clock, the end may seem to come first.
    lengths = np.where((lengths <= 0) & (lengths > -HOUR), lengths + HOUR, lengths)
    # An end such as 00:59 or 00:59:59 includes its last minute or second.
    lengths = np.where((lengths % 60 == 59) & (lengths > 60), lengths + 1, lengths)
    return np.asarray(np.where((lengths % 300 == 240) & (lengths > 300), lengths + 60, lengths))


def _is_range(found: re.Match[str] | None) -> bool:
    """Tell whether a match is a range. `12.03.2024 - 13:00` is one instant, in either order."""
    if found is None:
        return False
    start, end = _with_minutes(found[1]), _with_minutes(found[2])
    is_offset = bool(re.search(r"(?i)(utc|gmt)$", start))
    has_clocks = {":" in start, ":" in end}
    is_whole = cell_kind(start) == "date" or cell_kind(end) != "date"
    return len(has_clocks) == 1 and is_whole and not is_offset


def _with_minutes(text: str) -> str:
    """Add `:00` to a bare hour such as `13` or `2024-03-12 13`."""
    is_hour = re.fullmatch(r"(?:\d+([-./])\d+\1\d+\s+)?\d\d?", text)
    return f"{text}:00" if is_hour else text
