"""The Sheet, which holds the headings and cells of a table from any source."""

import re
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Final, Self, TypeVar

import pandas as pd

from trnpy.arrays import Integers
from trnpy.errors import suggest_name
from trnpy.tabular.cells import normalize_name
from trnpy.tabular.errors import ContentError

T = TypeVar("T")

_MAX_CACHED: Final = 64
_BRACKETED: Final = re.compile(r"\[([^\[\]]*)\]\s*$|\(((?:[^()]|\([^()]*\))*)\)\s*$| in (\S+)$")
_INNER_UNIT: Final = re.compile(r"\s*\[([^\[\]]+)\](?=\s+\S)")  # as in `Load [MW] - DE`
_PRICE_IN_WORDS: Final = re.compile(
    r"(?i)(?<![^\W_])(eur|usd|gbp|chf|dkk|nok|sek|ct)_(?:per_)?([km]wh)\b"
)
_LIKE_A_UNIT: Final = re.compile(r"(?i:[kmg]wh?)|Wh?|[kMG]J|[hk]?Pa|°[CF]|deg[CF]|\S+/\S+")

Row = tuple[int, list[str]]  # the line number and the cells


@dataclass(frozen=True)
class Heading:
    """The cells above a column."""

    cells: tuple[str, ...] = ()
    lines: tuple[int, ...] = ()  # the line number of each cell

    @cached_property
    def names(self) -> list[set[str]]:
        """The normalised names that match: the whole heading, without unit, and its first part."""
        whole = {*self.cells, " ".join(self.cells)}
        before = {normalize_name(_INNER_UNIT.split(name)[0]) for name in whole}
        before |= {normalize_name(name.partition(" - ")[0]) for name in whole}
        return [
            set(map(normalize_name, whole)),
            {normalize_name(strip_unit(name)) for name in whole},
            before,
        ]

    @property
    def units(self) -> list[str]:
        """The texts that may be the unit: one in closing brackets, and the lower cells."""
        found = (_BRACKETED.search(cell) for cell in self.cells)
        bracketed = [each[each.lastindex or 0].strip() for each in found if each]
        return [unit for unit in (*bracketed, *self.cells[1:]) if unit]

    @property
    def hints(self) -> list[str]:
        """The words that might be a unit, as in `Power_kW`, `WindKPH` or `Temp, °F (no. 7)`."""
        # After a number, as in `0.1 m/s`, a unit is not that of the values.
        cells = [re.sub(r"(?<![\w.,])\d*[.,]\d+ [^\s()\[\]]+", "", cell) for cell in self.cells]
        parts = r"[\s_,()\[\]]+|(?=°)|(?<=[a-z]{2})(?=[A-Z]{2,3}$)"
        words = (word for cell in cells for word in re.split(parts, cell)[1:])
        inner = (unit for cell in cells for unit in _INNER_UNIT.findall(cell))
        return [*inner, *(word for word in words if len(word) > 1 or word == "W")]

    @property
    def inner_units(self) -> list[str]:
        """The hints that can hardly be anything but a unit."""
        inner = [unit for cell in self.cells for unit in _INNER_UNIT.findall(cell)]
        prices = (found for cell in self.cells for found in _PRICE_IN_WORDS.findall(cell))
        return [
            *inner,
            *(
                f"{'ct' if a.lower() == 'ct' else a.upper()}/{'kWh' if b[0] in 'kK' else 'MWh'}"
                for a, b in prices
            ),
            *filter(_LIKE_A_UNIT.fullmatch, self.hints),
        ]


def strip_unit(heading: str) -> str:
    """Remove the unit from the end of a heading."""
    return _BRACKETED.sub("", heading).strip()


@dataclass(frozen=True)
class Metadata:
    """The facts that a file states about its table, or that its publisher implies."""

    timezone: str = ""  # the zone of the stamps
    local_zone: str = ""  # the zone of the site, which may differ from that
    date_order: str = ""
    stamps: Mapping[int, str] = field(default_factory=dict)  # their position, by column
    units: Mapping[int, str] = field(default_factory=dict)
    publisher: str = ""  # named if its headings have meanings of their own
    site: Mapping[str, float] = field(default_factory=dict)
    missing: tuple[float, ...] = ()
    notes: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class Sheet:
    """A table as headings and columns, before any cell is parsed.

    Each column is a sequence of texts, or a pandas Series of numbers or times. `lines` has the line
    number of each row. Here and throughout this package, `notes` are warnings for the user.
    """

    headings: list[Heading]
    columns: Sequence[Any]
    lines: Integers
    separator: str = ""
    notes: tuple[str, ...] = ()
    surrounding_rows: Sequence[Row] = ()  # the titles, comments and legends
    extra_cell_line: int = 0  # the line of a row with a cell beyond the headings
    metadata: Metadata = field(default_factory=Metadata)
    _cache: dict[Hashable, Any] = field(default_factory=dict, init=False, repr=False)

    def cached(self, key: Hashable, read: Callable[[], T]) -> T:
        """Return the result of `read`, kept under `key` for other columns and later runs."""
        if key not in self._cache:
            if len(self._cache) >= _MAX_CACHED:
                self._cache.clear()
            self._cache[key] = read()
        found: T = self._cache[key]
        return found

    def taken(self, rows: Integers) -> Self:
        """Return a sheet that has only these rows."""
        columns = [
            each.iloc[rows] if isinstance(each, pd.Series) else [each[row] for row in rows.tolist()]
            for each in self.columns
        ]
        return replace(self, columns=columns, lines=self.lines[rows])

    def label(self, index: int) -> str:
        """Return the name by which messages call a column."""
        cells = self.headings[index].cells
        return f"'{' '.join(cells)}'" if cells else f"column {index + 1}"

    def matches(self, name: str) -> list[int]:
        """Return the indices of the columns whose heading matches a name."""
        exact = [i for i, heading in enumerate(self.headings) if name.strip() in heading.cells]
        if exact or not normalize_name(name):
            return exact
        for level, wanted in enumerate([normalize_name(name)] * 3):
            found = [i for i, each in enumerate(self.headings) if wanted in each.names[level]]
            if found:
                return found
        return []

    def find(self, name: str, key: str) -> int:
        """Return the index of the column that the deck's `key` names, by heading or number."""
        found = self.matches(name)
        if not found and name.isdecimal() and 1 <= int(name[:9]) <= len(self.columns):
            return int(name) - 1
        if len(found) == 1:
            return found[0]
        if found:
            numbers = " or ".join(str(index + 1) for index in found)
            raise ContentError(None, f"several columns are '{name}'. Give '{key}' as {numbers}.")
        advice = suggest_name(
            name, [each.cells[0] for each in self.headings if each.cells], "It has"
        )
        raise ContentError(
            None,
            f"there is no column '{name}' for '{key}'. {advice} A number from 1 to "
            f"{len(self.columns)} will do too. If the headings look garbled, give the 'encoding'.",
        )
