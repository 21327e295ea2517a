"""A table's headings and columns, found among titles, notes and empty rows."""

import re
from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Final, TypeVar

import numpy as np

from trnpy.arrays import Integers
from trnpy.errors import suggest
from trnpy.weather.content import ContentError, listed
from trnpy.weather.tabular.cells import (
    BLANKS,
    find_separator,
    plain,
    shape,
    split,
    with_whole_cells,
)

T = TypeVar("T")

_MOST_REMEMBERED: Final = 64
MOST_COLUMNS: Final = 20_000

_MOST_HEADER_ROWS: Final = 3
_BRACKETED: Final = re.compile(r"\[([^\[\]]*)\]\s*$|\(((?:[^()]|\([^()]*\))*)\)\s*$| in (\S+)$")
_STAMP: Final = ("date", "clock")
_VALUES: Final = ("number", "date", "clock")

Row = tuple[int, list[str]]  # with its line


@dataclass(frozen=True)
class Heading:
    """The cells above a column."""

    cells: tuple[str, ...] = ()

    @cached_property
    def names(self) -> list[set[str]]:
        """What it may be called: as it stands, or else without its unit."""
        whole = {*self.cells, " ".join(self.cells)}
        return [{plain(name) for name in whole}, {plain(_BRACKETED.sub("", n)) for n in whole}]

    @property
    def units(self) -> list[str]:
        """What may be its unit: text in closing brackets, or a cell below the first."""
        found = (_BRACKETED.search(cell) for cell in self.cells)
        bracketed = [each[each.lastindex or 0].strip() for each in found if each]
        return [unit for unit in (*bracketed, *self.cells[1:]) if unit]

    @property
    def hints(self) -> list[str]:
        """Words that may be a unit too, as in `Power_kW` or `Temp, °F (no. 7)`."""
        words = (word for cell in self.cells for word in re.split(r"[\s_,()]+|(?=°)", cell)[1:])
        return [word for word in words if len(word) > 1]


@dataclass(frozen=True, eq=False)
class Sheet:
    """Each column is a sequence of texts, or a pandas Series of numbers or times."""

    headings: list[Heading]
    columns: Sequence[Any]
    lines: Integers
    separator: str = ""
    notes: tuple[str, ...] = ()
    _found: dict[Hashable, Any] = field(default_factory=dict, init=False, repr=False)

    def remembered(self, key: Hashable, read: Callable[[], T]) -> T:
        """What was read from it before under this key, for another column or the next run."""
        if key not in self._found:
            if len(self._found) >= _MOST_REMEMBERED:
                self._found.clear()
            self._found[key] = read()
        found: T = self._found[key]
        return found

    def label(self, index: int) -> str:
        """A column as a message names it."""
        cells = self.headings[index].cells
        return f"'{' '.join(cells)}'" if cells else f"column {index + 1}"

    def matches(self, name: str) -> list[int]:
        """The columns with this heading."""
        exact = [i for i, heading in enumerate(self.headings) if name.strip() in heading.cells]
        if exact or not plain(name):
            return exact
        for level, wanted in enumerate([plain(name)] * 2):
            found = [i for i, each in enumerate(self.headings) if wanted in each.names[level]]
            if found:
                return found
        return []

    def find(self, name: str, key: str) -> int:
        """The column that a deck names by its heading or by its number, counted from 1."""
        found = self.matches(name)
        if not found and name.isdecimal() and 1 <= int(name[:9]) <= len(self.columns):
            return int(name) - 1
        if len(found) == 1:
            return found[0]
        if found:
            numbers = " or ".join(str(index + 1) for index in found)
            raise ContentError(None, f"several columns are '{name}'. Give '{key}' as {numbers}.")
        advice = suggest(name, [each.cells[0] for each in self.headings if each.cells], "It has")
        raise ContentError(
            None,
            f"there is no column '{name}' for '{key}'. {advice} A number from 1 to "
            f"{len(self.columns)} will do too. If the headings look garbled, give the 'encoding'.",
        )


def sheet_of_text(lines: Sequence[str], decimal: str) -> Sheet:
    """The table in the lines of a text file."""
    # pandas writes a missing value in a lone column as two quotes.
    lines = with_whole_cells(["NaN" if line == '""' else line for line in lines])
    separator = find_separator(lines, decimal)
    rows = [(number, split(line, separator)) for number, line in enumerate(lines, 1) if line]
    if separator == BLANKS:
        rows = _with_spaced_headings(rows, lines)
    return sheet_of_rows(rows, separator)


def sheet_of_rows(rows: list[Row], separator: str = "") -> Sheet:
    """The table in rows of cells."""
    rows = [row for row in rows if any(map(str.strip, row[1]))]
    pattern = _usual_shapes(rows)
    first = _first_data_row(rows, pattern)
    last = next(i for i in reversed(range(len(rows))) if _is_data(rows[i][1], pattern))
    header = _header_rows(rows[:first], len(pattern))
    repeated = [cells for cells in header if not _is_data(cells, pattern)]
    body = [row for row in rows[first : last + 1] if not _is_comment(row[1], repeated)]
    if not body:
        raise ContentError(None, "all its rows of numbers are comments.")
    width = max(Counter(len(cells) for _, cells in body).most_common(1)[0][0], len(pattern))
    named = max((len(_trimmed(cells)) for cells in header), default=0)
    width = max(width, named)
    for number, cells in body:
        if len(cells) != width:
            cells[:] = _fitted(number, cells, width, separator)
    if named and width > named + 1 and any(map(str.strip, body[0][1][named + 1 :])):
        _fitted(body[0][0], body[0][1], named, separator)
    headings = [
        Heading(tuple(text for row in header if i < len(row) and (text := row[i].strip(" #\t"))))
        for i in range(width)
    ]
    # A row of sums or a legend is no news, but one that was cut short is.
    odd = [n for n, cells in rows[last + 1 :] if cells[0].strip()[:1].isdigit()]
    notes = (f"{listed(np.array(odd))} at the end could not be read.",) if odd else ()
    columns = list(zip(*(cells for _, cells in body), strict=True))
    return Sheet(headings, columns, np.array([number for number, _ in body]), separator, notes)


def _trimmed(cells: list[str]) -> list[str]:
    end = len(cells)
    while end and not cells[end - 1].strip():
        end -= 1
    return cells[:end]


def _is_comment(cells: list[str], headers: list[list[str]]) -> bool:
    start = cells[0].lstrip()
    return cells in headers or (start.startswith(("#", "//", "!")) and shape(start) != "missing")


def _usual_shapes(rows: list[Row]) -> tuple[str, ...]:
    """What the cells of a data row look like."""
    early = rows[:400]
    patterns = [tuple(map(shape, _trimmed(cells[:MOST_COLUMNS]))) for _, cells in early]
    numeric = [pattern for pattern in patterns if not set(pattern).isdisjoint(_VALUES)]
    if not numeric:
        raise ContentError(None, "it holds no rows of numbers. Check that it is the right file.")
    if max(len(cells) for _, cells in early) > MOST_COLUMNS:
        raise ContentError(None, f"it has over {MOST_COLUMNS:,} columns. Put the values in rows.")
    return Counter(reversed(numeric)).most_common(1)[0][0]


def _is_data(cells: list[str], pattern: tuple[str, ...]) -> bool:
    shapes = [*map(shape, cells[: len(pattern)]), *["absent"] * len(pattern)]
    places = [index for index, each in enumerate(pattern) if each in _VALUES]
    key = next((index for index in places if pattern[index] != "number"), places[0])
    is_gap = (pattern[key], shapes[key]) == ("number", "missing") and bool(cells[key].strip())
    is_named_gap = is_gap and (len(places) == 1 or "number" in shapes)
    if shapes[key] != pattern[key] and not is_named_gap:
        return False
    return 2 * sum(shapes[index] in (*_VALUES, "missing") for index in places) > len(places)


def _first_data_row(rows: list[Row], pattern: tuple[str, ...]) -> int:
    """Not a title that happens to be a date or a number, with the headings below it."""
    first = next(i for i in range(len(rows)) if _is_data(rows[i][1], pattern))
    for index in range(first + 1, min(first + 3, len(rows) - 1)):
        cells = _trimmed(rows[index][1])
        is_header = len(cells) > 1 and all(shape(cell) in ("text", "missing") for cell in cells)
        if is_header and not _is_comment(cells, []) and not first:
            later = (i for i in range(index, len(rows)) if _is_data(rows[i][1], pattern))
            return next(later, first)
    return first


def _header_rows(above: list[Row], width: int) -> list[list[str]]:
    found: list[list[str]] = []
    for _, cells in reversed(above[-_MOST_HEADER_ROWS:]):
        filled = sum(bool(cell.strip()) for cell in cells)
        is_sparse = 2 * filled <= width and width > 1
        if found and (is_sparse or len(cells) < width) and len(_trimmed(found[0])) >= width:
            break
        if len(cells) >= width or filled > 1:
            is_marked = cells[0].strip() == "#" and len(_trimmed(cells)) > width  # not a heading
            found.insert(0, cells[is_marked:])
    return found


def _fitted(number: int, cells: list[str], width: int, separator: str) -> list[str]:
    # Too many cells, or with blanks too few, would move values into the wrong column.
    if len(_trimmed(cells)) > width or (separator == BLANKS and len(cells) < width):
        raise ContentError(
            number,
            f"this row has {len(cells)} cells, where {width} are expected. Look for a row that is "
            "cut short, a decimal comma or a stray separator.",
        )
    return [*cells, *[""] * width][:width]


def _with_spaced_headings(rows: list[Row], lines: Sequence[str]) -> list[Row]:
    """Between blanks, a date and its time are one cell, and so are a name and its unit."""
    joined = []
    for number, cells in rows:
        if len(cells) > 1 and ":" in cells[1] and (shape(cells[0]), shape(cells[1])) == _STAMP:
            cells = [f"{cells[0]} {cells[1]}", *cells[2:]]
        elif cells and number < 100 and shape(cells[-1]) == "text":
            line = re.sub(
                r"(?i)\b(date|datum)\s+(time|zeit|uhrzeit)\b", r"\1_\2", lines[number - 1]
            )
            cells = re.findall(r'"[^"]*"|\S+(?: [\[(][^\])]*[\])])?', line)
            cells = [cell.strip('"') for cell in cells]
        joined.append((number, cells))
    if joined and max(len(cells) for _, cells in joined[len(joined) // 2 :]) == 1:
        return [(n, [lines[n - 1].strip().strip('"')] if len(c) > 1 else c) for n, c in joined]
    return joined
