"""Parsing written dates and times of day."""

import datetime
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Final, Self

import numpy as np

from trnpy.arrays import Floats, Integers
from trnpy.component.time_zones import parse_utc_offset
from trnpy.component.timeline import DAY, MONTH_STARTS
from trnpy.tabular.errors import ContentError

_CLOCK: Final = re.compile(
    r"(?<![\d:])(\d{1,5}):([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))?\s*(?:([ap])\.?m\.?|uhr)?\s*"
    r"(z|(?:utc|gmt)?\s*[-+]\d\d?(?::?\d\d)?|utc|gmt)?$"
)
_COMPACT: Final = re.compile(r"(\d{4})(\d\d)(\d\d)(?:[:t_ ]?(\d\d):?(\d\d)?:?(\d\d)?(z)?)?")
_DOTTED_CLOCK: Final = re.compile(r"(\d+([-./])\d\d?\2\d+)\s+(\d\d?(?:\.[0-5]\d){1,2})")
# The beginnings of the months' names in English, German, French, Spanish, Italian and Dutch.
_MONTH_NAMES: Final = (
    *("jan|jän|ene|gen", "feb|f[eé]v", "mar|mär|mrz|mrt|maa|maer", "apr|avr|abr"),
    *("may|mai|mag|mei", "jun|juin|giu", "jul|juil|lug", "aug|ao[uû]|ago"),
    *("sep|set", "o[ck]t|ott", "nov", "de[cz]|déc|dic"),
)
_NO_YEAR: Final = 0
_LEAP_YEAR: Final = 2000
_EXAMPLES: Final = "2024-01-31 13:00, 31.01.2024 13:00 or 1/31/2024 1:00 PM"

Date = tuple[int, int, int]


@dataclass(frozen=True)
class Stamps:
    """The date and time of each row, as written. Without years, `years` is all zero."""

    years: Floats
    months: Floats
    days: Floats
    clock: Floats  # seconds since midnight; 24:00 is 86400
    offsets: Floats | None = None  # seconds ahead of UTC, where the stamps say

    @classmethod
    def at(cls, seconds: Floats, offsets: Floats | None = None) -> Self:
        """Make stamps from seconds since 1970."""
        days = np.floor(seconds / DAY).astype(np.int64).astype("datetime64[D]")
        months = days.astype("datetime64[M]")
        count = months.astype(float)
        day = (days - months).astype(float) + 1
        return cls(1970 + count // 12, count % 12 + 1, day, seconds % DAY, offsets)

    def taken(self, rows: slice | Integers) -> Self:
        """Return the stamps of these rows."""
        fields = (self.years, self.months, self.days, self.clock)
        years, months, days, clock = (each[rows] for each in fields)
        offsets = None if self.offsets is None else self.offsets[rows]
        return type(self)(years, months, days, clock, offsets)

    def with_closing_midnights(self) -> Self:
        """Return the stamps with each 00:00 that follows later rows of its date as 24:00."""
        closes = (np.diff(self.days) == 0) & (self.clock[1:] == 0) & (self.clock[:-1] > DAY / 2)
        return replace(self, clock=self.clock + DAY * np.concatenate(([False], closes)))

    def runs_backwards(self) -> bool:
        """Tell whether the newest row comes first."""
        return bool(np.sign(np.diff(self.time_of_year())).sum() < 0)

    def seconds(self) -> Floats:
        """Return the seconds since 1970, on the clock as written."""
        months = ((self.years - 1970) * 12 + self.months - 1).astype(np.int64)
        first = months.astype("datetime64[M]").astype("datetime64[D]").astype(float)
        return np.asarray((first + self.days - 1) * DAY + self.clock)

    def time_of_year(self) -> Floats:
        """Return the seconds since 1 January, in a year of 365 days."""
        first = np.array(MONTH_STARTS)[self.months.astype(np.int64) - 1]
        return np.asarray((first + self.days - 1) * DAY + self.clock)


def read_stamps(
    texts: Sequence[str], lines: Integers, order: str, key: str = "date_order"
) -> Stamps:
    """Parse dates with times. `order` is `dmy`, `mdy` or `ymd`, or empty to detect it."""
    dates: dict[str, int] = {}
    times: dict[str, tuple[float, float]] = {}
    first_rows, which, clocks, offsets = [], [], [], []
    for row, written in enumerate(texts):
        text = written.strip().lower()[:80]
        date, _, time = text.rpartition(" ")
        if date in dates and time in times:  # most rows, and much quicker
            clock, offset = times[time]
        else:
            head, (date, clock, offset) = date, _split_stamp(text)
            if head == date:
                times[time] = clock, offset
        if clock > DAY:
            raise _unreadable_error(written, lines[row])
        if date not in dates:
            dates[date] = len(dates)
            first_rows.append(row)
        which.append(dates[date])
        clocks.append(clock)
        offsets.append(offset)
    shown = [(texts[row], int(lines[row])) for row in first_rows]
    years, months, days = np.array(_parse_dates(list(dates), shown, order, key), dtype=float)[
        which
    ].T
    zones = np.array(offsets)
    for row in np.flatnonzero(np.isnan(zones) != np.isnan(zones[0]))[:1]:
        raise ContentError(lines[row], "some stamps name their zone and others do not.")
    return Stamps(years, months, days, np.array(clocks), None if np.isnan(zones[0]) else zones)


def read_clocks(texts: Sequence[str], lines: Integers) -> tuple[Floats, Floats]:
    """Parse times without dates. Return their seconds, and their offsets from UTC or NaN."""
    parts = {text: _split_stamp(text.strip().lower()[:80]) for text in dict.fromkeys(texts)}
    for text in (text for text, (date, _, _) in parts.items() if date or not text.strip()):
        message = f"'{text.strip()[:40]}' is not a time such as 13:00."
        raise ContentError(lines[texts.index(text)], message)
    return np.array([parts[text][1] for text in texts]), np.array([parts[t][2] for t in texts])


def _split_stamp(text: str) -> tuple[str, float, float]:
    """Split a stamp into the date's text, the seconds since midnight, and the offset or NaN."""
    if found := _COMPACT.fullmatch(text):
        hour, minute, second = (int(part or 0) for part in found.groups()[3:6])
        date = "-".join(found.groups()[:3])
        return date, 3600.0 * hour + 60 * minute + second, 0.0 if found[7] else np.nan
    if dotted := _DOTTED_CLOCK.fullmatch(text):
        text = f"{dotted[1]} {dotted[3].replace('.', ':')}"
    if (found := _CLOCK.search(text)) is None:
        return text, 0.0, np.nan
    hour = int(found[1]) % 12 + 12 * (found[4] == "p") if found[4] else int(found[1])
    clock = 3600.0 * hour + 60 * int(found[2]) + float((found[3] or "0").replace(",", "."))
    offset = parse_utc_offset(found[5] or "")
    date = re.sub(r"(?<=\d)t$", "", text[: found.start()]).strip(" ,_-")
    if compact := _COMPACT.fullmatch(date):
        date = "-".join(compact.groups()[:3])
    return date, round(clock, 3), np.nan if offset is None else offset


def _parse_dates(
    texts: list[str], shown: list[tuple[str, int]], order: str, key: str
) -> list[Date]:
    orders = [order] if order else ["dmy", "mdy", "ymd"]
    readings = {each: [_parse_date(text, each) for text in texts] for each in orders}
    valid = {each: [d for d in dates if d] for each, dates in readings.items() if all(dates)}
    if not valid:
        row = max(dates.index(None) for dates in readings.values())
        raise _unreadable_error(*shown[row], f" with '{key}: {order}'" if order else "")
    if "dmy" in valid and "." in texts[0]:
        return valid["dmy"]  # nobody writes the month first with dots
    valid = {k: dates for k, dates in valid.items() if not _skips_years(dates)} or valid
    if len(valid) > 1 and "-" not in texts[0]:
        valid.pop("ymd", None)
    valid = {k: d for k, d in valid.items() if d in (sorted(d), sorted(d)[::-1])} or valid
    first, *others = valid.values()
    for row in (i for other in others for i in range(len(first)) if other[i] != first[i]):
        choices = " or ".join(f"'{key}: {each}'" for each in valid)
        raise ContentError(
            shown[row][1],
            f"day and month are ambiguous in '{shown[row][0].strip()}', and no other row settles "
            f"it. Say which comes first with {choices}.",
        )
    return first


def _skips_years(dates: list[Date]) -> bool:
    return len(dates) > 1 and all(a[0] != b[0] for a, b in pairwise(dates))


def _parse_date(text: str, order: str) -> Date | None:
    numbers = re.findall(r"[0-9]+", text)
    words = [w for w in re.findall(r"[^\W\d_]+", text) if w not in ("st", "nd", "rd", "th", "of")]
    named = [n for w in words for n, form in enumerate(_MONTH_NAMES, 1) if re.match(form, w)]
    if len(words) > 1 + bool(named) or any(len(number) > 4 for number in numbers):
        return None
    if numbers and len(numbers[0]) == 4:
        order = "yd" if named else "ymd"
    elif named:
        order = "dy"
    elif order == "ymd" and (len(numbers) == 2 or (numbers and len(numbers[-1]) == 4)):
        return None
    if len(numbers) not in (len(order), len(order) - order.endswith("y")):
        return None
    fields = dict(zip(order, numbers, strict=False))
    year = int(fields.get("y", _NO_YEAR))
    if "y" in fields and len(fields["y"]) <= 2:
        year += 1900 if year >= 60 else 2000
    month, day = named[-1] if named else int(fields["m"]), int(fields["d"])
    try:
        datetime.date(year or _LEAP_YEAR, month, day)
    except ValueError:
        return None
    return year, month, day


def _unreadable_error(text: str, line: int, how: str = "") -> ContentError:
    message = f"'{text.strip()[:40]}' is not a date and time{how}. Examples are {_EXAMPLES}."
    return ContentError(line, message)
